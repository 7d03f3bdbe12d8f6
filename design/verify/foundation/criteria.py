"""What the checks of a foundation are about. The ids are part of the output."""

from design.messages import checks as shared
from design.messages import foundations as own
from design.model.checks import Criterion, Unit

SOIL_PRESSURE = Criterion("soil_pressure", own.SOIL_PRESSURE, Unit.KPA)
MEAN_SOIL_PRESSURE = Criterion("mean_soil_pressure", own.MEAN_SOIL_PRESSURE, Unit.KPA)
SOIL_STRENGTH = Criterion("soil_strength", own.SOIL_STRENGTH, Unit.KPA)
OVERTURNING = Criterion("overturning", own.OVERTURNING, Unit.NONE)
SLIDING = Criterion("sliding", own.SLIDING, Unit.KN)
TIES = Criterion("foundation_ties", own.TIES, Unit.NONE)
FLEXURE = Criterion("flexure", own.FLEXURE, Unit.KNM)
TOP_FLEXURE = Criterion("top_flexure", own.TOP_FLEXURE, Unit.KNM)
BAND = Criterion("band_steel", own.BAND, Unit.KNM)
MIN_STEEL = Criterion("min_steel", own.MIN_STEEL, Unit.MM2)
DUCTILITY = Criterion("ductility", own.DUCTILITY, Unit.NONE)
ANCHORAGE = Criterion("anchorage", own.ANCHORAGE, Unit.MM)
SHEAR = Criterion("shear", shared.SHEAR, Unit.KN)
MIN_STIRRUPS = Criterion("min_stirrups", shared.MIN_STIRRUPS, Unit.MM2_PER_M)
STIRRUP_SPACING = Criterion("stirrup_spacing", shared.STIRRUP_SPACING, Unit.MM)
LEG_SPACING = Criterion("leg_spacing", own.LEG_SPACING, Unit.MM)
TORSION = Criterion("torsion", own.TORSION, Unit.KNM)
TORSION_STIRRUPS = Criterion("torsion_stirrups", own.TORSION_STIRRUPS, Unit.MM2_PER_M)
TORSION_STEEL = Criterion("torsion_steel", own.TORSION_STEEL, Unit.MM2)
SHEAR_TORSION = Criterion("shear_torsion", own.SHEAR_TORSION, Unit.MPA)
PUNCHING = Criterion("punching", own.PUNCHING, Unit.MPA)
BEARING = Criterion("bearing", own.BEARING, Unit.KN)
MIN_DEPTH = Criterion("min_depth", own.MIN_DEPTH, Unit.MM)
BAR_SPACING = Criterion("bar_spacing", own.BAR_SPACING, Unit.MM)
SKIN_STEEL = Criterion("skin_steel", own.SKIN_STEEL, Unit.MM)
CLEAR_SPACING = Criterion("clear_spacing", shared.CLEAR_SPACING, Unit.MM)
LAP = Criterion("lap", shared.LAP, Unit.MM)
COVER = Criterion("cover", shared.COVER, Unit.MM)
MANDREL = Criterion("mandrel", shared.MANDREL, Unit.MM)
STOCK_LENGTH = Criterion("stock_length", shared.STOCK_LENGTH, Unit.MM)
CONCRETE_STRENGTH = Criterion("concrete_strength", shared.CONCRETE_STRENGTH, Unit.MPA)

OF_THE_SOIL = (SOIL_PRESSURE, MEAN_SOIL_PRESSURE, SOIL_STRENGTH, OVERTURNING, SLIDING)
