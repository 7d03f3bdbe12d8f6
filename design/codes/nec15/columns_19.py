"""Columns of special moment frames: ACI 318-19, 18.7.

For bars of 420 MPa its rules are those of 2014. Its concrete takes more shear under axial load; the older
and lower value is kept.
"""

from design.codes.clause import clause
from design.codes.nec15 import columns
from design.codes.nec15.beams_19 import EDITION

moment_factor = clause(EDITION, "18.7.3")(columns.moment_factor)
shear_factor = clause(EDITION, "18.7.6.1.1")(columns.shear_factor)
dynamic_factor = clause(EDITION, "18.7.3")(columns.dynamic_factor)
roof_may_hinge = clause(EDITION, "18.7.3.1")(columns.roof_may_hinge)
cantilever_overstrength = clause(EDITION, "18.7.3")(columns.cantilever_overstrength)
beam_shear = clause(EDITION, "18.7.6.1.1")(columns.beam_shear)
end_moment = clause(EDITION, "18.7.6.1.1")(columns.end_moment)
protected_moment = clause(EDITION, "18.7.3.2")(columns.protected_moment)
moment_relief = clause(EDITION, "18.7.3.2")(columns.moment_relief)
base_moment_factor = clause(EDITION, "18.7.3")(columns.base_moment_factor)
strong_column_moment = clause(EDITION, "18.7.3.2")(columns.strong_column_moment)
design_axial_load = clause(EDITION, "18.7.3.2")(columns.design_axial_load)
hardening = clause(EDITION, "18.7.6.1.1")(columns.hardening)
overstrength_moment = clause(EDITION, "18.7.6.1.1")(columns.overstrength_moment)
design_shear = clause(EDITION, "18.7.6.1.1")(columns.design_shear)
foundation_overstrength = clause(EDITION, "18.13.2")(columns.foundation_overstrength)
min_width = clause(EDITION, "18.7.2.1")(columns.min_width)
steel_limits = clause(EDITION, "18.7.4.1 (NEC-SE-HM 4.3.3)")(columns.steel_limits)
min_bar_ratio = clause(EDITION, "18.7.4")(columns.min_bar_ratio)
min_bar_count = clause(EDITION, "18.7.4.2")(columns.min_bar_count)
phi_combinations = clause(EDITION, "21.2.2")(columns.phi_combinations)
max_axial_load = clause(EDITION, "22.4.2.1")(columns.max_axial_load)
anchorage_start = clause(EDITION, "18.8.2.2, 18.13.2.2")(columns.anchorage_start)
min_hook_reach = clause(EDITION, "18.8.2.2")(columns.min_hook_reach)
max_crank_in_joint = clause(EDITION, "10.7.4.1")(columns.max_crank_in_joint)
max_lap_eccentricity = clause(EDITION, "18.7.4.4")(columns.max_lap_eccentricity)
end_zone_length = clause(EDITION, "18.7.5.1")(columns.end_zone_length)
confinement = clause(EDITION, "18.7.5.4")(columns.confinement)
tie_leg = clause(EDITION, "18.7.5.2")(columns.tie_leg)
ring_ratio = clause(EDITION, "18.7.5.2")(columns.ring_ratio)
min_hoop_diameter = clause(EDITION, "25.7.2.2")(columns.min_hoop_diameter)
hoop_hook = clause(EDITION, "18.7.5.2")(columns.hoop_hook)
max_hoop_spacing = clause(EDITION, "18.7.5.3, 18.7.5.5 (NEC-SE-HM 4.3.4)")(columns.max_hoop_spacing)
max_first_hoop_distance = clause(EDITION, "10.7.6.2.1")(columns.max_first_hoop_distance)
max_held_bar_pitch = clause(EDITION, "18.7.5.2(e), (f)")(columns.max_held_bar_pitch)
crank_hoops = clause(EDITION, "10.7.6.4")(columns.crank_hoops)
max_lap_hoop_spacing = clause(EDITION, "18.7.4.4")(columns.max_lap_hoop_spacing)
phi_shear = clause(EDITION, "21.2.4.1")(columns.phi_shear)
shear_depth = clause(EDITION, "22.5.2")(columns.shear_depth)
concrete_shear_stress = clause(EDITION, "18.7.6.2.1, 22.5.5.1")(columns.concrete_shear_stress)
max_shear_stress = clause(EDITION, "22.5.1.2")(columns.max_shear_stress)
max_shear_spacing = clause(EDITION, "10.7.6.5.2")(columns.max_shear_spacing)
max_sliding_stress = clause(EDITION, "18.7.6")(columns.max_sliding_stress)
