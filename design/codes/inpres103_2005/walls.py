"""Walls with full ductility: chapter 3 of Part II, and article 4.3 for those of dual systems."""

import math

import numpy as np

from design.codes.chapters.ductile_walls import Cantilever
from design.codes.clause import clause
from design.codes.formulas.walls import DEPTH, cracking_stress
from design.codes.inpres103_2005 import beams
from design.model.units import Values

EDITION = beams.EDITION
_OVERSTRENGTH = beams.overstrength_factor()


@clause(EDITION, "Tabla 3.1")
def ductility(wall: Cantilever) -> float:
    """μ, from the R of Part I: 5/z there is 4/z here, and 7 is 6."""
    return float(np.interp(wall.reduction, [1.25, 5.0, 7.0], [1.0, 4.0, 6.0]))


# Proportions


@clause(EDITION, "3.5.2")
def flange_overhangs(*, hw: float) -> tuple[float, float]:
    return hw / 2, 0.15 * hw


@clause(EDITION, "3.5.6.2(a)")
def hinge_height(wall: Cantilever) -> float:
    return max(wall.lw, wall.hw / 6)


@clause(EDITION, "3.3.4")
def min_edge_thickness(wall: Cantilever, *, clear_height: float, c: float) -> float:
    return 0.04 * (1 + ductility(wall) / 10) * clear_height * (wall.storeys > 2)


@clause(EDITION, "3.3.1, 3.3.2")
def buckling_thickness(wall: Cantilever, *, clear_height: float, rho: float, curtains: int) -> float:
    xi = max(0.3 - rho * wall.fy / (2.5 * wall.fc), 0.1)
    kcr = min(clear_height / ((0.25 + 0.055 * wall.aspect) * wall.lw), 1.0)
    critical = kcr * (ductility(wall) + 2) * (wall.aspect + 2) * wall.lw / (1700 * math.sqrt(xi))
    return critical * (1.25 if curtains == 1 else 1.0) * (wall.storeys > 2)


@clause(EDITION, "3.3.3")
def min_boundary_area(wall: Cantilever, *, thickness: float) -> float:
    return thickness * max(thickness, wall.lw / 10)


@clause(EDITION, "3.5.4.2, 3.3.2, 3.5.6.3")
def min_curtains(wall: Cantilever, *, shear_stress: float, c: float) -> int:
    yields_far = c > 0 and ductility(wall) > 4 and wall.storeys > 2
    return 2 if wall.bw > 200 or yields_far or c > 0.8 * critical_depth(wall) else 1


# Bars


@clause(EDITION, "3.5.4.3")
def max_bar(*, thickness: float) -> float:
    return thickness / 10


@clause(EDITION, "3.5.4.1, 3.6.2.5")
def min_steel(*, fc: float, fy: float, shear_stress: float) -> tuple[float, float]:
    return 0.7 / fy, 0.7 / fy


@clause(EDITION, "3.9.3")
def min_vertical_for_shear(wall: Cantilever, *, rho_t: float, axial_stress: float = 0.0) -> float:
    return 0.0


@clause(EDITION, "3.5.4.1")
def min_edge_steel(wall: Cantilever) -> tuple[float, float]:
    return 0.0, wall.lw


@clause(EDITION, "3.5.4.1")
def max_steel(*, fy: float, lapped: bool) -> float:
    return (21 if lapped else 16) / fy


@clause(EDITION, "3.6.2.5")
def max_spacing(*, bw: float, lw: float) -> tuple[float, float]:
    return min(lw / 3, 3 * bw, 450.0), min(lw / 5, 3 * bw, 450.0)


@clause(EDITION, "3.7.1")
def max_lapped_share() -> float:
    return 1 / 3


@clause(EDITION, "3.5.5")
def yield_anchorage() -> float:
    return 1.0


# Strength


@clause(EDITION, "3.5.3")
def phi_flexure(*, ordinary: Values) -> Values:
    return 0.9 + 0.0 * ordinary


@clause(EDITION, "3.5.5")
def moment_envelope(wall: Cantilever, *, height: float) -> float:
    return min(1 - (height - wall.lw) / wall.hw, 1.0)


@clause(EDITION, "3.5.6.3")
def overstrength(wall: Cantilever) -> float:
    return beams.overstrength_factor() * wall.strength


@clause(EDITION, "3.6.1, 4.3.2.1")
def shear_factor(wall: Cantilever) -> float:
    """Its limit μ/φ is not let fall under the elastic response of Part I."""
    n = wall.storeys
    dynamic = (0.9 + n / 10 if n <= 6 else min(1.3 + n / 30, 1.8)) if wall.static else 1.0
    raised = (1 + (dynamic - 1) * wall.wall_share) * overstrength(wall)
    return max(min(raised, max(ductility(wall) / 0.85, wall.reduction)), 1.0)


@clause(EDITION, "4.3.2.2")
def shear_envelope(wall: Cantilever, *, height: float) -> float:
    if wall.wall_share >= 1:
        return 0.0
    return float(np.interp(height, [wall.lw, max(wall.hw / 3, wall.lw) + wall.hw / 3], [1.0, 0.5]))


@clause(EDITION, "3.6.2.4, 3.9.2")
def concrete_shear_stress(
    wall: Cantilever, *, hinge: bool, axial_stress: Values, shear_span: Values
) -> Values:
    if wall.aspect <= 1:
        return 0.0 * axial_stress
    if hinge:
        return DEPTH * 0.6 * np.sqrt(np.maximum(axial_stress, 0.0))
    return DEPTH * cracking_stress(fc=wall.fc, axial_stress=axial_stress, shear_span=shear_span)


@clause(EDITION, "3.6.2.5")
def shear_strength(wall: Cantilever, *, vc: Values, rho_t: Values, fyt: float) -> Values:
    return vc + DEPTH * rho_t * fyt


@clause(EDITION, "3.6.2.2, 3.6.2.3")
def max_shear_stress(wall: Cantilever, *, hinge: bool) -> float:
    """The text takes the greatest of its three limits, which would leave only one: the least is safe."""
    root = math.sqrt(wall.fc)
    yielding = (overstrength(wall) / ductility(wall) + 0.15) * root if hinge else math.inf
    return DEPTH * min(0.2 * wall.fc, 1.1 * root, 9.0, yielding)


@clause(EDITION, "3.6.2.5(b)")
def joint_strength(wall: Cantilever, *, rho: Values, axial_stress: Values) -> Values:
    return np.clip(rho * wall.fy + axial_stress, 0.0, min(0.2 * wall.fc, 5.5))


@clause(EDITION, "3.9.1")
def sliding_strength(wall: Cantilever, *, rho: Values, c: Values) -> Values:
    """Flanges are left out of the area that takes friction."""
    return 0.25 * (rho * wall.fy + wall.fc * c / wall.lw) + (0.0 if wall.aspect < 3 else math.inf)


# Edges


@clause(EDITION, "3.5.6.3(i)")
def critical_depth(wall: Cantilever) -> float:
    return 0.3 * overstrength(wall) / ductility(wall) * wall.lw


@clause(EDITION, "3.5.6.3(ii)")
def confined_length(wall: Cantilever, *, hinge: bool, c: float, edge_stress: float) -> float:
    critical = critical_depth(wall)
    return max(c - 0.7 * critical, c / 2) if hinge and c > critical else 0.0


@clause(EDITION, "3.5.6.3(iii)")
def confining_steel(wall: Cantilever, *, c: float, gross_over_core: float, fyt: float) -> float:
    return (ductility(wall) / 40 + 0.1) * gross_over_core * wall.fc / fyt * max(c / wall.lw - 0.07, 0.0)


@clause(EDITION, "3.5.6.3(iv)")
def max_confining_spacing(wall: Cantilever, *, c: float, db: float, thickness: float) -> float:
    return min(6 * db, thickness / 2, 150.0)


@clause(EDITION, "3.5.6.3")
def max_confined_pitch(*, thickness: float) -> float:
    return math.inf


@clause(EDITION, "3.5.6.2")
def max_untied_steel(*, fy: float) -> float:
    return 2 / fy


@clause(EDITION, "3.5.6.2")
def max_tie_spacing(*, db: float, hinge: bool) -> float:
    return (6 if hinge else 12) * db


@clause(EDITION, "3.5.6.2(a)")
def tie_leg(*, db: float, fy: float, fyt: float, hinge: bool) -> float:
    return float(beams.tie_leg(held=math.pi / 4 * db**2, db=db, fy=fy, fyt=fyt)) * hinge


@clause(EDITION, "3.5.6.2(b)")
def min_tie_diameter(*, db: float) -> float:
    return max(db / 4, beams.min_hoop_diameter())


@clause(EDITION, "3.5.6.2(a)")
def max_held_bar_pitch() -> float:
    return 200.0


# Coupling beams


@clause(EDITION, "3.8.1.2")
def max_conventional_stress(*, fc: float, span: float, h: float) -> float:
    return DEPTH * 0.1 * span / h * math.sqrt(fc)


@clause(EDITION, "3.8.1.4")
def diagonal_strength(*, area: float, fy: float, sine: float, fc: float, section: float) -> float:
    return 2 * 0.9 * area * fy * sine


@clause(EDITION, "3.8.1.4")
def diagonal_tie_spacing(*, db: float) -> float:
    return min(6 * db, 100.0)


@clause(EDITION, "3.8.1.4")
def min_diagonal_bars() -> int:
    return 2


@clause(EDITION, "3.8.1.4")
def diagonal_confinement(*, fc: float, fyt: float) -> float:
    return 0.0


@clause(EDITION, "3.8.1.5")
def coupling_anchorage() -> float:
    return 1.5


@clause(EDITION, "3.8.1.4")
def coupling_mesh(*, fy: float, bw: float) -> float:
    return 0.7 / fy


@clause(EDITION, "3.8.2.1")
def coupling_overstrength(*, beams: int, coupled: bool) -> float:
    return (1 - min(beams, 20) / 80) * _OVERSTRENGTH * coupled
