"""Struts and ties to CIRSOC 201-2005."""

from design.codes.clause import clause
from design.codes.formulas import trusses

EDITION = "CIRSOC 201-2005"

equilibrium = clause(EDITION, "A.2.2")(trusses.equilibrium)
min_strut_angle = clause(EDITION, "A.2.5")(trusses.min_strut_angle)
strut_stress = clause(EDITION, "A.3.2")(trusses.strut_stress)
node_stress = clause(EDITION, "A.5.2")(trusses.node_stress)
tie_strength = clause(EDITION, "A.4.1")(trusses.tie_strength)
tendon_stress = clause(EDITION, "A.4.1")(trusses.tendon_stress)
tie_offset = clause(EDITION, "A.4.2")(trusses.tie_offset)
strut_mesh = clause(EDITION, "A.3.3.1")(trusses.mesh_by_sum)
max_mesh_spacing = clause(EDITION, "A.3.3")(trusses.max_mesh_spacing)
friction_steel = clause(EDITION, "11.7.4.1")(trusses.friction_steel)
min_corbel_pull = clause(EDITION, "11.9.3.4")(trusses.min_corbel_pull)
corbel_steel = clause(EDITION, "11.9.3.5, 11.9.5")(trusses.corbel_steel)
corbel_hoops = clause(EDITION, "11.9.4")(trusses.corbel_hoops)
corbel_tip_depth = clause(EDITION, "11.9.2")(trusses.corbel_tip_depth)
corbel_bearing_reach = clause(EDITION, "11.9.7")(trusses.corbel_bearing_reach)
corner_mandrel = clause(EDITION, "7.2")(trusses.corner_mandrel)
corner_diagonals = clause(EDITION, "7.9")(trusses.corner_diagonals)
corner_shear = clause(EDITION, "A.3.2")(trusses.corner_shear)
hooked_corner_steel = clause(EDITION, "7.9")(trusses.hooked_corner_steel)
max_corner_mandrel = clause(EDITION, "7.9")(trusses.max_corner_mandrel)
min_cap_depth = clause(EDITION, "15.7")(trusses.min_cap_depth)
min_cap_steel = clause(EDITION, "7.12.2.1")(trusses.min_cap_steel)
min_tension_steel = clause(EDITION, "10.5.1")(trusses.min_tension_steel)


@clause(EDITION, "11.9.3.2.1")
def max_corbel_shear(*, fc: float, b: float, d: float) -> float:
    return trusses.PHI * min(0.2 * fc, 5.5) * b * d
