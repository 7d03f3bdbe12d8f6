"""Struts and ties to ACI 318-19."""

from design.codes.clause import clause
from design.codes.formulas import trusses

EDITION = "ACI 318-19"

equilibrium = clause(EDITION, "23.2.4")(trusses.equilibrium)
min_strut_angle = clause(EDITION, "23.2.7")(trusses.min_strut_angle)
strut_stress = clause(EDITION, "23.4.3")(trusses.strut_stress_by_mesh)
node_stress = clause(EDITION, "23.9.2")(trusses.node_stress)
tie_strength = clause(EDITION, "23.7.2")(trusses.tie_strength)
tendon_stress = clause(EDITION, "23.7.2.1")(trusses.tendon_stress)
tie_offset = clause(EDITION, "23.8.1")(trusses.tie_offset)
strut_mesh = clause(EDITION, "23.5.1")(trusses.mesh_by_direction)
max_mesh_spacing = clause(EDITION, "23.5.2")(trusses.max_mesh_spacing)
friction_steel = clause(EDITION, "22.9.4.2")(trusses.friction_steel)
min_corbel_pull = clause(EDITION, "16.2.2.3")(trusses.min_corbel_pull)
max_corbel_shear = clause(EDITION, "16.5.2.4")(trusses.max_corbel_shear)
corbel_steel = clause(EDITION, "16.5.5.1")(trusses.corbel_steel)
corbel_hoops = clause(EDITION, "16.5.5.2")(trusses.corbel_hoops)
corbel_tip_depth = clause(EDITION, "16.5.2.2")(trusses.corbel_tip_depth)
corbel_bearing_reach = clause(EDITION, "16.5.2.3")(trusses.corbel_bearing_reach)
corner_mandrel = clause(EDITION, "23.10.2")(trusses.curved_bar_mandrel)
corner_diagonals = clause(EDITION, "23.2.3")(trusses.corner_diagonals)
corner_shear = clause(EDITION, "15.4.2.3")(trusses.corner_shear)
hooked_corner_steel = clause(EDITION, "15.2.5")(trusses.hooked_corner_steel)
max_corner_mandrel = clause(EDITION, "15.2.5")(trusses.max_corner_mandrel)
min_cap_depth = clause(EDITION, "13.4.6.1")(trusses.min_cap_depth)
min_cap_steel = clause(EDITION, "24.4.3.2")(trusses.min_cap_steel)
min_tension_steel = clause(EDITION, "9.6.1.2")(trusses.min_tension_steel)
