"""What is checked in a slab. The ids are part of the output contract."""

from design.messages import beam_checks as beams
from design.messages import checks as shared
from design.messages import slab_checks as say
from design.model.checks import Criterion, Unit

SAGGING = Criterion("flexure", beams.SAGGING, Unit.KNM_PER_M)
HOGGING = Criterion("flexure", beams.HOGGING, Unit.KNM_PER_M)
STRAIN = Criterion("strain", beams.STRAIN, Unit.NONE)
MIN_STEEL = Criterion("min_steel", beams.MIN_STEEL, Unit.MM2_PER_M)
SHRINKAGE = Criterion("shrinkage_steel", say.SHRINKAGE, Unit.MM2_PER_M)
CORNER_STEEL = Criterion("corner_steel", say.CORNER_STEEL, Unit.KNM_PER_M)
INTO_SUPPORT = Criterion("steel_into_support", beams.INTO_SUPPORT, Unit.MM2_PER_M)
SHEAR = Criterion("shear", say.ONE_WAY_SHEAR, Unit.KN_PER_M)

PUNCHING = Criterion("punching", say.PUNCHING, Unit.MPA)
PUNCHING_LIMIT = Criterion("punching_section", say.PUNCHING_LIMIT, Unit.MPA)
BEYOND_LINKS = Criterion("punching_beyond_links", say.BEYOND_LINKS, Unit.MPA)
BEYOND_DROP = Criterion("punching_beyond_drop", say.BEYOND_DROP, Unit.MPA)
LINK_DEPTH = Criterion("link_depth", say.LINK_DEPTH, Unit.MM)
LINK_SPACING = Criterion("link_spacing", say.LINK_SPACING, Unit.MM)
DRIFT_LINKS = Criterion("drift_links", say.DRIFT_LINKS, Unit.MPA)
DRIFT_LINK_REACH = Criterion("drift_link_reach", say.DRIFT_LINK_REACH, Unit.MM)
TRANSFER = Criterion("moment_transfer", say.TRANSFER, Unit.KNM_PER_M)
STEEL_OVER_COLUMN = Criterion("steel_over_column", say.STEEL_OVER_COLUMN, Unit.MM2_PER_M)
TOP_EXTENSION = Criterion("top_extension", say.TOP_EXTENSION, Unit.MM2)
INTEGRITY_BARS = Criterion("integrity_bars", say.INTEGRITY_BARS, Unit.NONE)
CONTINUOUS_BOTTOM = Criterion("integrity_bottom", say.CONTINUOUS_BOTTOM, Unit.MM2)

SPACING = Criterion("bar_spacing", say.SPACING, Unit.MM)
CLEAR_SPACING = Criterion("clear_spacing", shared.CLEAR_SPACING, Unit.MM)
LAP = Criterion("lap", shared.LAP, Unit.MM)
TRIMMING = Criterion("opening_trimmers", say.TRIMMING, Unit.MM)
COVER = Criterion("cover", shared.COVER, Unit.MM)
MANDREL = Criterion("mandrel", shared.MANDREL, Unit.MM)
STOCK_LENGTH = Criterion("stock_length", shared.STOCK_LENGTH, Unit.MM)
CONCRETE_STRENGTH = Criterion("concrete_strength", shared.CONCRETE_STRENGTH, Unit.MPA)

RIB_BARS = Criterion("rib_bars", say.RIB_BARS, Unit.MM)
RIB_COVER = Criterion("rib_cover", say.RIB_COVER, Unit.MM)
TOPPING = Criterion("topping", say.TOPPING, Unit.MM)

MIN_THICKNESS = Criterion("min_depth", say.MIN_THICKNESS, Unit.MM)
LIVE_DEFLECTION = Criterion("live_deflection", beams.LIVE_DEFLECTION, Unit.MM)
LONG_TERM_DEFLECTION = Criterion("long_term_deflection", beams.LONG_TERM_DEFLECTION, Unit.MM)
DIAPHRAGM_STEEL = Criterion("diaphragm_min_steel", say.DIAPHRAGM_STEEL, Unit.MM2_PER_M)
DIAPHRAGM_THICKNESS = Criterion("diaphragm_thickness", say.DIAPHRAGM_THICKNESS, Unit.MM)
DIAPHRAGM_SHEAR = Criterion("diaphragm_shear", say.DIAPHRAGM_SHEAR, Unit.MPA)
DIAPHRAGM_TENSION = Criterion("diaphragm_steel", say.DIAPHRAGM_TENSION, Unit.MM2_PER_M)
DIAPHRAGM_TRANSFER = Criterion("diaphragm_transfer", say.DIAPHRAGM_TRANSFER, Unit.MM2_PER_M)
