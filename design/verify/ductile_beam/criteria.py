"""What is checked in the beam of a ductile frame. The ids are part of the output contract."""

from design.messages import ductile_beams as say
from design.model.checks import Criterion, Unit

LEAST_STRENGTH = Criterion("seismic_concrete_strength", say.LEAST_STRENGTH, Unit.MPA)
MOST_STRENGTH = Criterion("seismic_concrete_strength", say.MOST_STRENGTH, Unit.MPA)
BAR_YIELD = Criterion("seismic_bar_yield", say.BAR_YIELD, Unit.MPA)
WEB_WIDTH = Criterion("seismic_width", say.WEB_WIDTH, Unit.MM)
DEPTH = Criterion("seismic_depth", say.DEPTH, Unit.MM)
CLEAR_SPAN = Criterion("seismic_clear_span", say.CLEAR_SPAN, Unit.MM)
WIDTH_AT_COLUMN = Criterion("width_at_column", say.WIDTH_AT_COLUMN, Unit.MM)

REDISTRIBUTION = Criterion("redistribution", say.REDISTRIBUTION, Unit.NONE)
MAX_STEEL = Criterion("hinge_max_steel", say.MAX_STEEL, Unit.MM2)
MIN_STEEL = Criterion("seismic_min_steel", say.MIN_STEEL, Unit.MM2)
COMPRESSION_STEEL = Criterion("hinge_compression_steel", say.COMPRESSION_STEEL, Unit.MM2)
SAGGING_STRENGTH = Criterion("hinge_sagging_strength", say.SAGGING_STRENGTH, Unit.KNM)
STRENGTH_ALONG = Criterion("strength_along_span", say.STRENGTH_ALONG, Unit.KNM)
RUNNING_TOP = Criterion("running_top_steel", say.RUNNING_TOP, Unit.MM2)
RUNNING_BARS = Criterion("running_bars", say.RUNNING_BARS, Unit.NONE)
IN_CORE = Criterion("bars_in_core", say.IN_CORE, Unit.MM2)
CURTAILMENT = Criterion("hinge_curtailment", say.CURTAILMENT, Unit.MM2)
LAP_PLACE = Criterion("lap_place", say.LAP_PLACE, Unit.MM)
LAP_HOOPS = Criterion("lap_hoops", say.LAP_HOOPS, Unit.MM2_PER_M)
LAP_HOOP_SPACING = Criterion("lap_hoop_spacing", say.LAP_HOOP_SPACING, Unit.MM)

HOOP_SPACING = Criterion("hinge_hoop_spacing", say.HOOP_SPACING, Unit.MM)
FIRST_HOOP = Criterion("first_hoop", say.FIRST_HOOP, Unit.MM)
HOOP_DIAMETER = Criterion("hinge_hoop_diameter", say.HOOP_DIAMETER, Unit.MM)
TIE_LEG = Criterion("anti_buckling", say.TIE_LEG, Unit.MM2_PER_M)
HELD_BARS = Criterion("hinge_held_bars", say.HELD_BARS, Unit.MM)
INNER_LAYER = Criterion("hinge_inner_layer", say.INNER_LAYER, Unit.MM)

CAPACITY_SHEAR = Criterion("capacity_shear", say.CAPACITY_SHEAR, Unit.KN)
CAPACITY_SECTION = Criterion("capacity_shear_stress", say.CAPACITY_SECTION, Unit.MPA)
STIRRUP_SPACING = Criterion("capacity_stirrup_spacing", say.STIRRUP_SPACING, Unit.MM)
DIAGONAL_BARS = Criterion("diagonal_bars", say.DIAGONAL_BARS, Unit.KN)
