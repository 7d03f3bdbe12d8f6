"""What is checked in a stair."""

from design.messages import beam_checks as beams
from design.messages import checks as common
from design.messages import stairs as say
from design.model.checks import Criterion, Unit

FLEXURE = (
    Criterion("flexure", beams.SAGGING, Unit.KNM),
    Criterion("flexure_hogging", beams.HOGGING, Unit.KNM),
)
PARTIAL_FIXITY = Criterion("partial_fixity", say.PARTIAL_FIXITY, Unit.KNM)
STRAIN = Criterion("strain", beams.STRAIN, Unit.NONE)
MIN_STEEL = Criterion("min_steel", beams.MIN_STEEL, Unit.MM2)
SHEAR = Criterion("shear", common.SHEAR, Unit.KN)
MIN_DEPTH = Criterion("min_depth", beams.MIN_DEPTH, Unit.MM)
LIVE_DEFLECTION = Criterion("live_deflection", beams.LIVE_DEFLECTION, Unit.MM)
LONG_TERM_DEFLECTION = Criterion("long_term_deflection", beams.LONG_TERM_DEFLECTION, Unit.MM)
INTO_SUPPORT = Criterion("into_support", beams.INTO_SUPPORT, Unit.MM)
FOLD = Criterion("fold", say.FOLD, Unit.MM)
LAP = Criterion("lap", common.LAP, Unit.MM)
COVER = Criterion("cover", common.COVER, Unit.MM)
BAR_SPACING = Criterion("bar_spacing", say.BAR_SPACING, Unit.MM)
CLEAR_SPACING = Criterion("clear_spacing", common.CLEAR_SPACING, Unit.MM)
MANDREL = Criterion("mandrel", common.MANDREL, Unit.MM)
STOCK_LENGTH = Criterion("stock_length", common.STOCK_LENGTH, Unit.MM)
CONCRETE_STRENGTH = Criterion("concrete_strength", common.CONCRETE_STRENGTH, Unit.MPA)
DISTRIBUTION = Criterion("shrinkage_steel", say.DISTRIBUTION, Unit.MM2_PER_M)
DISTRIBUTION_SPACING = Criterion("shrinkage_spacing", say.DISTRIBUTION_SPACING, Unit.MM)
OVERHANG = Criterion("landing_flexure", say.OVERHANG, Unit.KNM_PER_M)
