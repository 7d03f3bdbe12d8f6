"""What is checked in a beam. The ids are part of the output contract."""

from design.messages import beam_checks as say
from design.messages import checks as shared
from design.model.checks import Criterion, Unit

NO_BARS = Criterion("bars", say.NO_BARS, Unit.NONE)
SAGGING = Criterion("flexure", say.SAGGING, Unit.KNM)
HOGGING = Criterion("flexure", say.HOGGING, Unit.KNM)
BIAXIAL_BENDING = Criterion("biaxial_bending", say.BIAXIAL_BENDING, Unit.NONE)
STRAIN = Criterion("strain", say.STRAIN, Unit.NONE)
MIN_STEEL = Criterion("min_steel", say.MIN_STEEL, Unit.MM2)
AXIAL_LOAD = Criterion("axial_load", say.AXIAL_LOAD, Unit.KN)
AXIAL_TENSION = Criterion("axial_tension", say.AXIAL_TENSION, Unit.KN)
COMPRESSION_TIES = Criterion("compression_ties", say.COMPRESSION_TIES, Unit.MM)
COMPRESSION_TIE_SIZE = Criterion("compression_tie_size", say.COMPRESSION_TIE_SIZE, Unit.MM)
COMPRESSION_BAR_HOLD = Criterion("compression_bar_hold", say.COMPRESSION_BAR_HOLD, Unit.MM)
BRACING = Criterion("lateral_bracing", say.BRACING, Unit.MM)

SHEAR = Criterion("shear", shared.SHEAR, Unit.KN)
SHEAR_SECTION = Criterion("shear_section", shared.SHEAR_SECTION, Unit.KN)
BIAXIAL_SHEAR = Criterion("biaxial_shear", say.BIAXIAL_SHEAR, Unit.NONE)
MIN_STIRRUPS = Criterion("min_stirrups", shared.MIN_STIRRUPS, Unit.MM2_PER_M)
STIRRUP_SPACING = Criterion("stirrup_spacing", shared.STIRRUP_SPACING, Unit.MM)
LEG_SPACING = Criterion("leg_spacing", say.LEG_SPACING, Unit.MM)
HANGER = Criterion("hanger", say.HANGER, Unit.MM2)
SHELF_HOOPS = Criterion("widening_hoops", say.SHELF_HOOPS, Unit.MM2)
SHELF_TORSION = Criterion("widening_torsion", say.SHELF_TORSION, Unit.KNM)

TORSION = Criterion("torsion", say.TORSION, Unit.MM2_PER_M)
TORSION_SECTION = Criterion("torsion_section", say.TORSION_SECTION, Unit.MPA)
TORSION_STEEL = Criterion("torsion_steel", say.TORSION_STEEL, Unit.MM2)
TORSION_SPACING = Criterion("torsion_spacing", say.TORSION_SPACING, Unit.MM)
TORSION_BAR_SPACING = Criterion("torsion_bar_spacing", say.TORSION_BAR_SPACING, Unit.MM)

CUT_IN_TENSION = Criterion("cut_in_tension", say.CUT_IN_TENSION, Unit.KN)
BAR_EXTENSION = Criterion("bar_extension", say.BAR_EXTENSION, Unit.KNM)
CONTINUING_BARS = Criterion("continuing_bars", say.CONTINUING_BARS, Unit.KNM)
INTO_SUPPORT = Criterion("steel_into_support", say.INTO_SUPPORT, Unit.MM2)
PAST_INFLECTION = Criterion("steel_past_inflection", say.PAST_INFLECTION, Unit.MM2)
ZERO_MOMENT = Criterion("development_at_zero_moment", say.ZERO_MOMENT, Unit.MM)
END_ANCHORAGE = Criterion("end_anchorage", say.END_ANCHORAGE, Unit.KN)
LAP = Criterion("lap", shared.LAP, Unit.MM)
INTEGRITY_TOP = Criterion("integrity_top", say.INTEGRITY_TOP, Unit.MM2)
INTEGRITY_BOTTOM = Criterion("integrity_bottom", say.INTEGRITY_BOTTOM, Unit.MM2)
INTEGRITY_STIRRUPS = Criterion("integrity_stirrups", say.INTEGRITY_STIRRUPS, Unit.MM)

CRACK_SPACING = Criterion("crack_spacing", say.CRACK_SPACING, Unit.MM)
SKIN_STEEL = Criterion("skin_steel", say.SKIN_STEEL, Unit.MM)
FLANGE_STEEL = Criterion("flange_steel", say.FLANGE_STEEL, Unit.MM)

COVER = Criterion("cover", shared.COVER, Unit.MM)
CLEAR_SPACING = Criterion("clear_spacing", shared.CLEAR_SPACING, Unit.MM)
BAR_CLASH = Criterion("bar_clash", say.BAR_CLASH, Unit.MM)
MANDREL = Criterion("mandrel", shared.MANDREL, Unit.MM)
STIRRUP_HOOKS = Criterion("stirrup_hooks", shared.STIRRUP_HOOKS, Unit.MM)
CORNER_BARS = Criterion("corner_bars", say.CORNER_BARS, Unit.NONE)
STIRRUP_DIAMETER = Criterion("stirrup_diameter", shared.STIRRUP_DIAMETER, Unit.MM)
STOCK_LENGTH = Criterion("stock_length", shared.STOCK_LENGTH, Unit.MM)
CONCRETE_STRENGTH = Criterion("concrete_strength", shared.CONCRETE_STRENGTH, Unit.MPA)

MIN_DEPTH = Criterion("min_depth", say.MIN_DEPTH, Unit.MM)
LIVE_DEFLECTION = Criterion("live_deflection", say.LIVE_DEFLECTION, Unit.MM)
LONG_TERM_DEFLECTION = Criterion("long_term_deflection", say.LONG_TERM_DEFLECTION, Unit.MM)
