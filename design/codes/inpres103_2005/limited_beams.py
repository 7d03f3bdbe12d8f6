"""Beams of frames with limited ductility: article 7.3.2 of Part II, and chapter 2 for all else.

7.3.2.6.2 would let the shear stop at that of an elastic response. No credit is taken for it.
"""

from design.codes.clause import clause
from design.codes.inpres103_2005 import beams
from design.model.units import Values

EDITION = beams.EDITION


@clause(EDITION, "7.3.2.4.1")
def min_compression_steel(*, tension: Values) -> Values:
    return 3 / 8 * tension


@clause(EDITION, "7.3.2.5")
def max_hoop_spacing(*, d: float, h: float, db: float, reversing: bool) -> float:
    return min(10 * db, d / (4 if reversing else 3))


@clause(EDITION, "7.3.2.6.3")
def hinge_concrete_share(*, sway_share: Values) -> Values:
    return 0.5 + 0.0 * sway_share


concrete_strength_limits = beams.concrete_strength_limits
max_bar_yield = beams.max_bar_yield
min_web_width = beams.min_web_width
max_depth = beams.max_depth
min_clear_span = beams.min_clear_span
max_web_width = beams.max_web_width
max_redistribution = beams.max_redistribution
slab_reach = beams.slab_reach
edge_reach = beams.edge_reach
overstrength_factor = beams.overstrength_factor
overstrength_moment = beams.overstrength_moment
hinge_length = beams.hinge_length
max_steel_ratio = beams.max_steel_ratio
min_steel = beams.min_steel
min_sagging_strength = beams.min_sagging_strength
min_strength_along = beams.min_strength_along
min_running_top_steel = beams.min_running_top_steel
min_running_bars = beams.min_running_bars
min_share_in_core = beams.min_share_in_core
curtailment_overstrength = beams.curtailment_overstrength
bar_extensions = beams.bar_extensions
lap_free_length = beams.lap_free_length
lap_hoops = beams.lap_hoops
max_lap_hoop_spacing = beams.max_lap_hoop_spacing
min_hoop_diameter = beams.min_hoop_diameter
hoop_hook = beams.hoop_hook
cross_tie_hook = beams.cross_tie_hook
max_first_hoop_distance = beams.max_first_hoop_distance
tie_leg = beams.tie_leg
max_held_bar_pitch = beams.max_held_bar_pitch
tied_depths = beams.tied_depths
capacity_shear = beams.capacity_shear
phi_capacity_shear = beams.phi_capacity_shear
concrete_shear_stress = beams.concrete_shear_stress
max_shear_stress = beams.max_shear_stress
max_stirrup_spacing = beams.max_stirrup_spacing
max_sliding_stress = beams.max_sliding_stress
diagonal_shear = beams.diagonal_shear
hinges_within_span = beams.hinges_within_span
shear_relief = beams.shear_relief
