"""What is checked in a discontinuity region."""

from design.messages import beam_checks as beams
from design.messages import checks as common
from design.messages import regions as say
from design.model.checks import Criterion, Unit

EQUILIBRIUM = Criterion("truss_equilibrium", say.EQUILIBRIUM, Unit.KN)
STRUT = Criterion("strut", say.STRUT, Unit.KN)
TIE = Criterion("tie", say.TIE, Unit.KN)
NODE = Criterion("nodal_zone", say.NODE, Unit.KN)
BEARING = Criterion("bearing", say.BEARING, Unit.KN)
ANGLE = Criterion("strut_angle", say.ANGLE, Unit.NONE)
TIE_POSITION = Criterion("tie_position", say.TIE_POSITION, Unit.MM)
MESH = Criterion("strut_mesh", say.MESH, Unit.NONE)
MESH_SPACING = Criterion("web_steel_spacing", say.MESH_SPACING, Unit.MM)
UPRIGHT_STEEL = Criterion("web_steel_vertical", say.UPRIGHT_STEEL, Unit.MM2_PER_M)
LEVEL_STEEL = Criterion("web_steel_horizontal", say.LEVEL_STEEL, Unit.MM2_PER_M)
DEEP_SHEAR = Criterion("deep_beam_shear", common.SHEAR_SECTION, Unit.KN)
CORBEL_SHEAR = Criterion("corbel_shear", common.SHEAR_SECTION, Unit.KN)
CORBEL_STEEL = Criterion("corbel_steel", say.CORBEL_STEEL, Unit.MM2)
CORBEL_HOOPS = Criterion("corbel_hoops", say.CORBEL_HOOPS, Unit.MM2)
CORBEL_TIP = Criterion("corbel_tip_depth", say.CORBEL_TIP, Unit.MM)
FRICTION = Criterion("shear_friction", say.FRICTION, Unit.MM2)
BEARING_REACH = Criterion("bearing_reach", say.BEARING_REACH, Unit.MM)
ANCHORAGE = Criterion("anchorage", say.ANCHORAGE, Unit.MM)
CORNER_MANDREL = Criterion("corner_mandrel", say.CORNER_MANDREL, Unit.MM)
CORNER_DIAGONALS = Criterion("corner_diagonals", say.CORNER_DIAGONALS, Unit.MM2)
CAP_DEPTH = Criterion("min_depth", say.CAP_DEPTH, Unit.MM)
MIN_DEPTH = Criterion("min_depth", beams.MIN_DEPTH, Unit.MM)
MIN_STEEL = Criterion("min_steel", beams.MIN_STEEL, Unit.MM2)
CRACK_SPACING = Criterion("crack_spacing", beams.CRACK_SPACING, Unit.MM)
COVER = Criterion("cover", common.COVER, Unit.MM)
CLEAR_SPACING = Criterion("clear_spacing", common.CLEAR_SPACING, Unit.MM)
MANDREL = Criterion("mandrel", common.MANDREL, Unit.MM)
STOCK_LENGTH = Criterion("stock_length", common.STOCK_LENGTH, Unit.MM)
CONCRETE_STRENGTH = Criterion("concrete_strength", common.CONCRETE_STRENGTH, Unit.MPA)
OPENING_TIE = Criterion("opening_tie", say.OPENING_TIE, Unit.KN)
OPENING_COVER = Criterion("opening_cover", say.OPENING_COVER, Unit.MM)
OPENING_TRIMMERS = Criterion("opening_bars", say.OPENING_TRIMMERS, Unit.NONE)
OPENING_HOOPS = Criterion("opening_hoop_spacing", say.OPENING_HOOPS, Unit.MM)
OPENING_TORSION = Criterion("opening_torsion", say.OPENING_TORSION, Unit.KN)
CORNER_SHEAR = Criterion("knee_shear", say.CORNER_SHEAR, Unit.KN)
CORNER_STEEL = Criterion("knee_steel", say.CORNER_STEEL, Unit.MM2)
CORNER_LOOPS = Criterion("knee_loops", say.CORNER_LOOPS, Unit.MM2)
CORNER_BEND = Criterion("knee_bend", say.CORNER_BEND, Unit.MM)

DRAWN = (TIE, STRUT, OPENING_TIE, CORNER_STEEL, CORNER_LOOPS)
"""Their checks keep their truss, for the sheets."""
