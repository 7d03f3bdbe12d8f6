"""Special structural walls: ACI 318-19, 18.10. It amplifies the shear, and keeps laps out of the hinge."""

import math

from design.codes.chapters.ductile_walls import Cantilever
from design.codes.clause import clause
from design.codes.nec15 import walls
from design.codes.nec15.beams_19 import EDITION
from design.model.units import Values

flange_overhangs = clause(EDITION, "18.10.5.2")(walls.flange_overhangs)
hinge_height = clause(EDITION, "18.10.6.2(b)")(walls.hinge_height)
buckling_thickness = clause(EDITION, "18.10.6.4(c)")(walls.buckling_thickness)
min_boundary_area = clause(EDITION, "18.10.6.4(c)")(walls.min_boundary_area)
min_curtains = clause(EDITION, "18.10.2.2")(walls.min_curtains)
min_steel = clause(EDITION, "18.10.2.1")(walls.min_steel)
max_bar = clause(EDITION, "18.10.2")(walls.max_bar)
min_vertical_for_shear = clause(EDITION, "18.10.4.3")(walls.min_vertical_for_shear)
max_steel = clause(EDITION, "18.7.4.1")(walls.max_steel)
max_spacing = clause(EDITION, "18.10.2.1")(walls.max_spacing)
yield_anchorage = clause(EDITION, "18.10.2.3(b)")(walls.yield_anchorage)
phi_flexure = clause(EDITION, "18.10.5.1")(walls.phi_flexure)
moment_envelope = clause(EDITION, "18.10.2.3(a)")(walls.moment_envelope)
overstrength = clause(EDITION, "18.10.3")(walls.overstrength)
shear_envelope = clause(EDITION, "18.10.3")(walls.shear_envelope)
concrete_shear_stress = clause(EDITION, "18.10.4.1")(walls.concrete_shear_stress)
joint_strength = clause(EDITION, "18.10.10, 22.9")(walls.joint_strength)
sliding_strength = clause(EDITION, "18.10.10")(walls.sliding_strength)
confined_length = clause(EDITION, "18.10.6.2, 18.10.6.3")(walls.confined_length)
confining_steel = clause(EDITION, "18.10.6.4(g)")(walls.confining_steel)
max_confining_spacing = clause(EDITION, "18.10.6.4(e)")(walls.max_confining_spacing)
max_confined_pitch = clause(EDITION, "18.10.6.4(f)")(walls.max_confined_pitch)
max_untied_steel = clause(EDITION, "18.10.6.5(b)")(walls.max_untied_steel)
max_tie_spacing = clause(EDITION, "18.10.6.5(b)")(walls.max_tie_spacing)
tie_leg = clause(EDITION, "18.10.6.5(b)")(walls.tie_leg)
min_tie_diameter = clause(EDITION, "25.7.2.2")(walls.min_tie_diameter)
max_held_bar_pitch = clause(EDITION, "18.7.5.2(e)")(walls.max_held_bar_pitch)
max_conventional_stress = clause(EDITION, "18.10.7.2")(walls.max_conventional_stress)
diagonal_strength = clause(EDITION, "18.10.7.4(a)")(walls.diagonal_strength)
diagonal_tie_spacing = clause(EDITION, "18.10.7.4(c)")(walls.diagonal_tie_spacing)
min_diagonal_bars = clause(EDITION, "18.10.7.4(b)")(walls.min_diagonal_bars)
diagonal_confinement = clause(EDITION, "18.10.7.4(c)")(walls.diagonal_confinement)
coupling_overstrength = clause(EDITION, "18.10.7")(walls.coupling_overstrength)
coupling_anchorage = clause(EDITION, "18.10.7.4(b)")(walls.coupling_anchorage)
coupling_mesh = clause(EDITION, "18.10.7.4(c)")(walls.coupling_mesh)


@clause(EDITION, "18.10.6.2(b), 18.10.6.4(b), (c)")
def min_edge_thickness(wall: Cantilever, *, clear_height: float, c: float) -> float:
    by_drift = math.sqrt(0.025 * c * wall.lw) * (wall.aspect >= 2)
    return max(walls.min_edge_thickness(wall, clear_height=clear_height, c=c), by_drift)


@clause(EDITION, "18.10.2.4")
def min_edge_steel(wall: Cantilever) -> tuple[float, float]:
    return 0.5 * math.sqrt(wall.fc) / wall.fy * (wall.aspect >= 2), 0.15 * wall.lw


@clause(EDITION, "18.10.2.3(c)")
def max_lapped_share() -> float:
    """The rule is for the boundary regions. It is put on the whole section."""
    return 0.0


@clause(EDITION, "18.10.3.1")
def shear_factor(wall: Cantilever) -> float:
    n = max(wall.storeys, 0.00028 * wall.hw)
    dynamic = 1.0 if wall.aspect < 2 else 0.9 + n / 10 if n <= 6 else min(1.3 + n / 30, 1.8)
    raised = max(overstrength(wall), 1.5) if wall.aspect > 1.5 else 1.0
    return min(max(dynamic, 1.0) * raised, 3.0)


def _phi(wall: Cantilever) -> float:
    """0.75 where the design shear is no less than that at the wall's nominal moment."""
    return 0.75 if shear_factor(wall) >= wall.strength else walls.PHI_SHEAR


@clause(EDITION, "18.10.4.1, 21.2.4.1")
def shear_strength(wall: Cantilever, *, vc: Values, rho_t: Values, fyt: float) -> Values:
    return _phi(wall) * (vc + rho_t * min(fyt, 420.0))


@clause(EDITION, "18.10.4.4")
def max_shear_stress(wall: Cantilever, *, hinge: bool) -> float:
    return _phi(wall) * 0.66 * math.sqrt(wall.fc)
