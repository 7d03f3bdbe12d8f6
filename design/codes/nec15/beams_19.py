"""Beams of special moment frames: ACI 318-19, 18.6.

For bars of 420 MPa its rules are those of 2014. The stronger bars that it admits come with other limits,
which are not written here, so `max_bar_yield` keeps them out.
"""

from design.codes.clause import clause
from design.codes.nec15 import beams

EDITION = "ACI 318-19"

concrete_strength_limits = clause(EDITION, "19.2.1.1")(beams.concrete_strength_limits)
max_bar_yield = clause(EDITION, "20.2.2.4")(beams.max_bar_yield)
min_web_width = clause(EDITION, "18.6.2.1(b) (NEC-SE-HM 4.2.1)")(beams.min_web_width)
max_depth = clause(EDITION, "18.6.2.1")(beams.max_depth)
min_clear_span = clause(EDITION, "18.6.2.1(a)")(beams.min_clear_span)
max_web_width = clause(EDITION, "18.6.2.1(c)")(beams.max_web_width)
max_redistribution = clause(EDITION, "6.6.5")(beams.max_redistribution)
slab_reach = clause(EDITION, "18.7.3.2")(beams.slab_reach)
edge_reach = clause(EDITION, "18.7.3.2")(beams.edge_reach)
overstrength_factor = clause(EDITION, "18.6.5.1")(beams.overstrength_factor)
overstrength_moment = clause(EDITION, "18.6.5.1")(beams.overstrength_moment)
hinge_length = clause(EDITION, "18.6.4.1")(beams.hinge_length)
max_steel_ratio = clause(EDITION, "18.6.3.1")(beams.max_steel_ratio)
min_steel = clause(EDITION, "18.6.3.1")(beams.min_steel)
min_compression_steel = clause(EDITION, "18.6.3.2")(beams.min_compression_steel)
min_sagging_strength = clause(EDITION, "18.6.3.2")(beams.min_sagging_strength)
min_strength_along = clause(EDITION, "18.6.3.2")(beams.min_strength_along)
min_running_top_steel = clause(EDITION, "18.6.3.2")(beams.min_running_top_steel)
min_running_bars = clause(EDITION, "18.6.3.1")(beams.min_running_bars)
min_share_in_core = clause(EDITION, "18.8.3")(beams.min_share_in_core)
curtailment_overstrength = clause(EDITION, "9.7.3")(beams.curtailment_overstrength)
bar_extensions = clause(EDITION, "9.7.3.3, 9.7.3.4")(beams.bar_extensions)
lap_free_length = clause(EDITION, "18.6.3.3")(beams.lap_free_length)
lap_hoops = clause(EDITION, "18.6.3.3")(beams.lap_hoops)
max_lap_hoop_spacing = clause(EDITION, "18.6.3.3")(beams.max_lap_hoop_spacing)
min_hoop_diameter = clause(EDITION, "18.6.4.2")(beams.min_hoop_diameter)
hoop_hook = clause(EDITION, "18.6.4.3")(beams.hoop_hook)
cross_tie_hook = clause(EDITION, "18.6.4.3")(beams.cross_tie_hook)
max_first_hoop_distance = clause(EDITION, "18.6.4.4")(beams.max_first_hoop_distance)
max_hoop_spacing = clause(EDITION, "18.6.4.4")(beams.max_hoop_spacing)
tie_leg = clause(EDITION, "18.6.4.2")(beams.tie_leg)
max_held_bar_pitch = clause(EDITION, "18.6.4.2")(beams.max_held_bar_pitch)
tied_depths = clause(EDITION, "18.6.4.2")(beams.tied_depths)
capacity_shear = clause(EDITION, "18.6.5.1")(beams.capacity_shear)
phi_capacity_shear = clause(EDITION, "21.2.4.1")(beams.phi_capacity_shear)
concrete_shear_stress = clause(EDITION, "22.5.5.1")(beams.concrete_shear_stress)
hinge_concrete_share = clause(EDITION, "18.6.5.2")(beams.hinge_concrete_share)
max_shear_stress = clause(EDITION, "22.5.1.2")(beams.max_shear_stress)
max_stirrup_spacing = clause(EDITION, "18.6.4.6")(beams.max_stirrup_spacing)
max_sliding_stress = clause(EDITION, "18.6.5")(beams.max_sliding_stress)
diagonal_shear = clause(EDITION, "18.6.5")(beams.diagonal_shear)
hinges_within_span = clause(EDITION, "18.6.4.1")(beams.hinges_within_span)
shear_relief = clause(EDITION, "18.6.5.2")(beams.shear_relief)
