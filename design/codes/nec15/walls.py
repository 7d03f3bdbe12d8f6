"""Special structural walls: ACI 318-14, 18.10, which NEC-SE-HM follows."""

import math

import numpy as np

from design.codes.chapters.ductile_walls import Cantilever
from design.codes.clause import clause
from design.codes.formulas.walls import aspect_factor
from design.codes.nec15.beams import EDITION
from design.model.units import Values

# Proportions


@clause(EDITION, "18.10.5.2")
def flange_overhangs(*, hw: float) -> tuple[float, float]:
    return hw / 4, hw / 4


@clause(EDITION, "18.10.6.2(b)")
def hinge_height(wall: Cantilever) -> float:
    """hw/4 is Mu/(4Vu) under one force at the top, which gives the most."""
    return max(wall.lw, wall.hw / 4)


@clause(EDITION, "18.10.6.4(b), (c)")
def min_edge_thickness(wall: Cantilever, *, clear_height: float, c: float) -> float:
    deep = wall.aspect >= 2 and c >= 3 / 8 * wall.lw
    return max(clear_height / 16, 300.0 * deep) * (c > 0)


@clause(EDITION, "18.10.6.4(c)")
def buckling_thickness(wall: Cantilever, *, clear_height: float, rho: float, curtains: int) -> float:
    return 0.0


@clause(EDITION, "18.10.6.4(c)")
def min_boundary_area(wall: Cantilever, *, thickness: float) -> float:
    return 0.0


@clause(EDITION, "18.10.2.2")
def min_curtains(wall: Cantilever, *, shear_stress: float, c: float) -> int:
    return 2 if shear_stress > 0.17 * math.sqrt(wall.fc) or wall.aspect >= 2 else 1


# Bars


@clause(EDITION, "18.10.2")
def max_bar(*, thickness: float) -> float:
    return math.inf


@clause(EDITION, "18.10.2.1")
def min_steel(*, fc: float, fy: float, shear_stress: float) -> tuple[float, float]:
    return (0.0025, 0.0025) if shear_stress > 0.083 * math.sqrt(fc) else (0.0, 0.0)


@clause(EDITION, "18.10.4.3")
def min_vertical_for_shear(wall: Cantilever, *, rho_t: float, axial_stress: float = 0.0) -> float:
    return rho_t * (wall.aspect <= 2)


@clause(EDITION, "18.10.2")
def min_edge_steel(wall: Cantilever) -> tuple[float, float]:
    return 0.0, wall.lw


@clause(EDITION, "18.7.4.1")
def max_steel(*, fy: float, lapped: bool) -> float:
    """That of columns, since walls have none."""
    return 0.08 if lapped else 0.06


@clause(EDITION, "18.10.2.1")
def max_spacing(*, bw: float, lw: float) -> tuple[float, float]:
    return 450.0, 450.0


@clause(EDITION, "18.10.2.3")
def max_lapped_share() -> float:
    return 1.0


@clause(EDITION, "18.10.2.3(c)")
def yield_anchorage() -> float:
    return 1.25


# Strength


@clause(EDITION, "18.10.5.1")
def phi_flexure(*, ordinary: Values) -> Values:
    return ordinary


@clause(EDITION, "18.10.2.3(a)")
def moment_envelope(wall: Cantilever, *, height: float) -> float:
    return 0.0


@clause(EDITION, "18.10.3")
def overstrength(wall: Cantilever) -> float:
    return 1.25 * wall.strength


@clause(EDITION, "18.10.3")
def shear_factor(wall: Cantilever) -> float:
    return 1.0


@clause(EDITION, "18.10.3")
def shear_envelope(wall: Cantilever, *, height: float) -> float:
    return 0.0


@clause(EDITION, "18.10.4.1")
def concrete_shear_stress(
    wall: Cantilever, *, hinge: bool, axial_stress: Values, shear_span: Values
) -> Values:
    """Lowered in tension, as the later edition does for ordinary walls."""
    return np.asarray(
        aspect_factor(wall.aspect) * math.sqrt(wall.fc) * np.clip(1 + axial_stress / 3.5, 0.0, 1.0)
    )


PHI_SHEAR = 0.6
"""21.2.4.1, for a wall that may be weaker in shear than in bending."""


@clause(EDITION, "18.10.4.1, 21.2.4.1")
def shear_strength(wall: Cantilever, *, vc: Values, rho_t: Values, fyt: float) -> Values:
    return PHI_SHEAR * (vc + rho_t * min(fyt, 420.0))


@clause(EDITION, "18.10.4.4")
def max_shear_stress(wall: Cantilever, *, hinge: bool) -> float:
    """The limit on the mean of a storey's walls is put on each."""
    return PHI_SHEAR * 0.66 * math.sqrt(wall.fc)


@clause(EDITION, "18.10.9, 22.9")
def joint_strength(wall: Cantilever, *, rho: Values, axial_stress: Values) -> Values:
    return np.asarray(
        PHI_SHEAR * np.clip(rho * min(wall.fy, 420.0) + axial_stress, 0.0, min(0.2 * wall.fc, 5.5))
    )


@clause(EDITION, "18.10.9")
def sliding_strength(wall: Cantilever, *, rho: Values, c: Values) -> Values:
    return math.inf + 0.0 * c


# Edges


@clause(EDITION, "18.10.6.2, 18.10.6.3")
def confined_length(wall: Cantilever, *, hinge: bool, c: float, edge_stress: float) -> float:
    """By displacement in a slender wall, and in another by the stress at which it may stop."""
    if wall.aspect >= 2:
        needed = hinge and c >= wall.lw / (600 * 1.5 * max(wall.drift, 0.005))
    else:
        needed = edge_stress > 0.15 * wall.fc
    return max(c - 0.1 * wall.lw, c / 2) if needed else 0.0


@clause(EDITION, "18.10.6.4(f)")
def confining_steel(wall: Cantilever, *, c: float, gross_over_core: float, fyt: float) -> float:
    return max(0.3 * (gross_over_core - 1), 0.09) * wall.fc / fyt


@clause(EDITION, "18.10.6.4(e)")
def max_confining_spacing(wall: Cantilever, *, c: float, db: float, thickness: float) -> float:
    """so is that of the widest hx allowed."""
    so = min(100 + (350 - max_confined_pitch(thickness=thickness)) / 3, 150.0)
    return min(6 * db, thickness / 3, so)


@clause(EDITION, "18.10.6.4(e)")
def max_confined_pitch(*, thickness: float) -> float:
    return min(350.0, 2 * thickness / 3)


@clause(EDITION, "18.10.6.5")
def max_untied_steel(*, fy: float) -> float:
    return 2.8 / fy


@clause(EDITION, "18.10.6.5")
def max_tie_spacing(*, db: float, hinge: bool) -> float:
    return min(6 * db, 150.0) if hinge else min(8 * db, 200.0)


@clause(EDITION, "18.10.6.5")
def tie_leg(*, db: float, fy: float, fyt: float, hinge: bool) -> float:
    return 0.0


@clause(EDITION, "25.7.2.2")
def min_tie_diameter(*, db: float) -> float:
    return 10.0 if db <= 32 else 12.0


@clause(EDITION, "18.7.5.2(e)")
def max_held_bar_pitch() -> float:
    return 350.0


# Coupling beams


@clause(EDITION, "18.10.7.2")
def max_conventional_stress(*, fc: float, span: float, h: float) -> float:
    return (0.33 if span < 2 * h else 0.85 * 0.83) * math.sqrt(fc)


@clause(EDITION, "18.10.7.4(a)")
def diagonal_strength(*, area: float, fy: float, sine: float, fc: float, section: float) -> float:
    return 0.85 * min(2 * area * fy * sine, 0.83 * math.sqrt(fc) * section)


@clause(EDITION, "18.10.7.4(c)")
def diagonal_tie_spacing(*, db: float) -> float:
    return min(6 * db, 100.0)


@clause(EDITION, "18.10.7.4(b)")
def min_diagonal_bars() -> int:
    return 4


@clause(EDITION, "18.10.7.4(c)")
def diagonal_confinement(*, fc: float, fyt: float) -> float:
    return 0.09 * fc / fyt


@clause(EDITION, "18.10.7.4(b)")
def coupling_anchorage() -> float:
    return 1.25


@clause(EDITION, "18.10.7.4(c)")
def coupling_mesh(*, fy: float, bw: float) -> float:
    return 0.002


@clause(EDITION, "18.10.7")
def coupling_overstrength(*, beams: int, coupled: bool) -> float:
    """The code asks for none. The probable strength is taken, to find the shear and the confinement."""
    return 1.25 * coupled
