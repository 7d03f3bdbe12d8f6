"""Columns of frames with full ductility: article 2.3 of Part II."""

import math

import numpy as np

from design.codes.chapters.ductile_columns import Core, End, Level, Shears
from design.codes.clause import clause
from design.codes.inpres103_2005 import beams
from design.codes.inpres103_2005.beams import EDITION
from design.model.units import Values

_PHI = 0.90
_OMEGAS = (1.3, 1.5, 1.6, 1.7, 1.8, 1.9)
_RV = np.array(
    [
        [1.00, 1.00, 1.00, 1.00, 1.00, 1.00],
        [0.97, 0.97, 0.96, 0.96, 0.96, 0.95],
        [0.94, 0.94, 0.93, 0.92, 0.91, 0.91],
        [0.91, 0.90, 0.89, 0.88, 0.87, 0.86],
        [0.88, 0.87, 0.86, 0.84, 0.83, 0.81],
        [0.85, 0.84, 0.82, 0.80, 0.79, 0.77],
        [0.82, 0.81, 0.78, 0.76, 0.74, 0.72],
        [0.79, 0.77, 0.75, 0.72, 0.70, 0.67],
        [0.76, 0.74, 0.71, 0.68, 0.66, 0.63],
        [0.73, 0.71, 0.68, 0.64, 0.61, 0.58],
        [0.70, 0.68, 0.64, 0.61, 0.57, 0.54],
    ]
)
"""Tabla 2.4: a row for every second floor above, a column for each of `_OMEGAS`."""


_RM = np.array(
    [
        [1.00, 1.00, 1.00, 1.00, 1.00],
        [0.94, 0.95, 0.97, 0.98, 1.00],
        [0.89, 0.92, 0.94, 0.97, 1.00],
        [0.85, 0.88, 0.92, 0.96, 1.00],
        [0.81, 0.86, 0.90, 0.95, 1.00],
        [0.76, 0.83, 0.89, 0.94, 1.00],
        [0.75, 0.81, 0.88, 0.94, 1.00],
        [0.73, 0.79, 0.86, 0.93, 1.00],
        [0.70, 0.78, 0.85, 0.93, 1.00],
        [0.68, 0.76, 0.84, 0.92, 1.00],
    ]
)
"""Tabla 2.3 in compression: a row for each tenth of ω from 1, a column for each 0.025 of the load."""


def phi_of(end: End) -> float:
    """1.6: only a hinge is designed for the combinations."""
    return _PHI if end is End.HINGE else 1.0


# Actions


@clause(EDITION, "2.3.6.2")
def moment_factor() -> float:
    return 1.0


@clause(EDITION, "2.3.10")
def shear_factor() -> float:
    return 1.0


@clause(EDITION, "2.3.4.1-2.3.4.4, 4.2.2.1")
def dynamic_factor(*, period: float, space: bool, level: Level) -> float:
    extreme, least, most = (1.1, 1.5, 1.9) if space else (1.0, 1.3, 1.8)
    full = min(max(0.5 * period + 1.1 if space else 0.6 * period + 0.85, least), most)
    if level.walls:
        least, full = 1.2, full - level.walls * (full - 1.2)
    if level.floors_above <= 1 and level.height > 0:
        return least if level.floors_above else extreme
    full_from = max(level.inflection or 0.3 * level.roof, level.first_floor + 1.0)
    return float(np.interp(level.height, [0.0, level.first_floor, full_from], [extreme, least, full]))


@clause(EDITION, "2.3.4.6")
def roof_may_hinge(*, load: float) -> bool:
    return True


@clause(EDITION, "2.3.4.4")
def cantilever_overstrength(*, mn: Values, me: Values) -> Values:
    """Equation 2.3-10."""
    return beams.overstrength_factor() * mn / me


@clause(EDITION, "2.3.10.1(a)")
def beam_shear(*, amplified: Values, elastic: Values, space: bool) -> Values:
    """Equations 2.3-19 and 2.3-20."""
    return (1.6 if space else 1.3) * amplified


@clause(EDITION, "2.3.4.1")
def end_moment(*, amplified: Values, elastic: Values, omega: float, hb: float, vu: Values) -> Values:
    """Equation 2.3-7."""
    return np.maximum(omega * amplified - 0.3 * hb * vu, 0.0)


@clause(EDITION, "2.3.4.1, 2.3.6.1")
def protected_moment(*, moment: Values) -> Values:
    return moment


@clause(EDITION, "2.3.4.5")
def moment_relief(*, omega: float, load: Values) -> Values:
    """Rm. A storey of a frame may shed a tenth of its moments, which holds if no column sheds more."""
    by_load = [np.interp(omega, 1 + 0.1 * np.arange(len(_RM)), column) for column in _RM.T]
    return np.maximum(np.interp(load, 0.025 * np.arange(len(by_load)), by_load), 0.9)


@clause(EDITION, "2.3.4.6")
def base_moment_factor(*, space: bool) -> float:
    return 1.0


@clause(EDITION, "2.3.4.1")
def strong_column_moment(*, beams: Values) -> Values:
    """Each end has a moment of its own instead."""
    return 0.0 * beams


@clause(EDITION, "2.3.5.2, 4.2.2.2")
def axial_reduction(*, omega: float, floors_above: int) -> float:
    """Rv. Equation 4-3, for frames beside walls, is the column of the least ω."""
    by_floors = [np.interp(floors_above, 2 * np.arange(len(_RV)), column) for column in _RV.T]
    return float(np.interp(omega, _OMEGAS, by_floors))


@clause(EDITION, "2.3.5")
def design_axial_load(
    *, gravity: Values, combined: Values, beam_shears: Values, omega: float, floors_above: int
) -> Values:
    """Equation 2.3-12."""
    return gravity + axial_reduction(omega=omega, floors_above=floors_above) * beam_shears


@clause(EDITION, "2.3.10.1")
def hardening() -> float:
    return 1.0


@clause(EDITION, "2.3.10.1")
def overstrength_moment(*, mn: Values, load: Values) -> Values:
    """Equation 2.3-23. Its second term is for confined concrete, and so gives nothing in tension."""
    return (beams.overstrength_factor() + 2 * (np.maximum(load, 0.0) - 0.1) ** 2) * mn


@clause(EDITION, "4.2.2.3")
def shear_beside_walls(*, shears: Shears) -> Values:
    """Equations 4-4. No column takes more than it does with both its ends hinged."""
    shear = (2.5 if shears.first_storey else 2.0 if shears.top_storey else 1.3) * shears.beams
    if shears.first_storey:
        shear = np.maximum(shear, shears.foot + 1.3 * shears.head)
    return np.minimum(np.maximum(shear, shears.mechanism * shears.hinging), shears.hinges)


@clause(EDITION, "2.3.10")
def design_shear(*, shears: Shears) -> Values:
    if shears.beside_walls:
        shear = shear_beside_walls(shears=shears)
    elif shears.first_storey:
        shear = shears.hinges
    elif shears.hinging:
        shear = shears.mechanism
    else:
        shear = beam_shear(amplified=shears.beams, elastic=shears.elastic, space=shears.space)
    return np.maximum(shear, 1.7 * shears.seismic)


@clause(EDITION, "6.3")
def foundation_overstrength(*, hinge: Values, elastic: Values) -> Values:
    return np.minimum(hinge, elastic / _PHI)


# Sections


@clause(EDITION, "2.3.1")
def min_width(*, depth: float, clear: float, cantilever: bool, storeys: float = math.inf) -> float:
    slenderness, buckling = (15, 60) if cantilever else (25, 100)
    return max(200.0, clear / slenderness, math.sqrt(depth * clear / buckling))


@clause(EDITION, "2.3.8")
def steel_limits(*, fy: float) -> tuple[float, float, float]:
    return 0.008, 18 / fy, 24 / fy


@clause(EDITION, "2.3.8(c)")
def min_bar_ratio() -> float:
    return 2 / 3


@clause(EDITION, "2.3.8(a)")
def min_bar_count(*, circular: bool) -> int:
    return 6 if circular else 4


@clause(EDITION, "2.3.6.2")
def phi_combinations(*, ordinary: Values, fc: float) -> Values:
    return _PHI + 0.0 * ordinary


@clause(EDITION, "2.3.6.3")
def max_axial_load(*, fc: float, fy: float, ag: float, ast: Values, end: End) -> Values:
    """Equation 2.3-15 is printed with no cap, but it is a reduction for f'c over 55 MPa."""
    alpha = min(0.85, 0.85 - 0.004 * (fc - 55))
    return 0.7 * phi_of(end) * (alpha * fc * (ag - ast) + fy * ast)


@clause(EDITION, "2.3.12.1, 2.3.12.2")
def anchorage_start(*, db: float, depth: float, end: End) -> float:
    return min(depth / 2, 8 * db) if end is End.HINGE else 0.0


@clause(EDITION, "2.3.12.3")
def min_hook_reach(*, depth: float) -> float:
    return 0.75 * depth


@clause(EDITION, "2.3.12.5")
def max_crank_in_joint(*, end: End) -> float:
    return 0.0 if end is End.HINGE else 1 / 6


@clause(EDITION, "2.3.13.1")
def max_lap_eccentricity(*, clear: float, lap: float, hinging: bool) -> float:
    return clear / 8 if hinging else math.inf


# Hoops


@clause(EDITION, "2.3.7")
def end_zone_length(*, load: float, side: float, clear: float, lever: float, end: End) -> float:
    sides = 1 + (load > 0.25 * phi_of(end)) + (load > 0.5 * phi_of(end))
    return max(sides * side, (0.1 + 0.1 * sides) * lever)


def confining_ratio(core: Core, load: float, end: End, first_term: float, relief: float) -> float:
    """What 2.3-16, 2.3-18, 7-11 and 7-12 share. `relief` is their last term for a rectangle."""
    steel = min(core.ast / core.ag * core.fy / (0.85 * core.fc), 0.4)
    demand = (first_term - steel) * max(core.ag / core.ac, 1.2) * core.fc / core.fyt * load / phi_of(end)
    return demand / 2.4 - 0.0084 if core.circular else demand / 3.3 - relief


def _outside(middle: bool) -> float:
    """2.3.9.2(ii)."""
    return 0.7 if middle else 1.0


@clause(EDITION, "2.3.9")
def confinement(*, core: Core, load: float, end: End, middle: bool) -> float:
    """Negative where the load is too low to need any."""
    share = 0.7 if end is End.PROTECTED else 1.0
    return share * _outside(middle) * confining_ratio(core, load, end, 1.3, 0.006)


@clause(EDITION, "2.3.9.1(b), 2.2.7(b)")
def tie_leg(*, held: Values, db: float, fy: float, fyt: float, end: End, middle: bool) -> Values:
    return _outside(middle) * beams.tie_leg(held=held, db=db, fy=fy, fyt=fyt)


@clause(EDITION, "2.3.9.1(a)")
def ring_ratio(*, core: Core, diameter: float, db: float, end: End, middle: bool) -> float:
    """Equation 2.3-17."""
    return _outside(middle) * core.ast * core.fy / (110 * diameter * core.fyt * db)


@clause(EDITION, "2.2.7(b)")
def min_hoop_diameter(*, middle: bool = False) -> float:
    return beams.min_hoop_diameter()


hoop_hook = clause(EDITION, "2.3.12.6")(beams.hoop_hook)


@clause(EDITION, "2.3.9.1, 2.3.9.2")
def max_hoop_spacing(*, side: float, db: float, middle: bool, ring: float = math.inf) -> float:
    return min(side / 3, 10 * db) if middle else min(side / 4, 6 * db)


@clause(EDITION, "2.3.9.1(d)")
def max_first_hoop_distance(*, spacing: float) -> float:
    """The figure is the one that the regulation's worked example gives for this clause."""
    return 75.0


@clause(EDITION, "2.3.9.1(b)(iii)")
def max_held_bar_pitch(*, side: float, between: int, load: float, fc: float) -> float:
    return max(side / 4, 200.0) if between else math.inf


@clause(EDITION, "2.3.12.5")
def crank_hoops(*, thrust: float, shear: float) -> float:
    return thrust + shear


@clause(EDITION, "2.3.13.2, 2.2.10.3")
def max_lap_hoop_spacing(*, db: float, leg: float, fy: float, fyt: float, at_ends: float) -> float:
    return leg / beams.lap_hoops(db=db, fy=fy, fyt=fyt)


# Shear

phi_shear = clause(EDITION, "1.6")(beams.phi_capacity_shear)


@clause(EDITION, "2.3.11")
def shear_depth(*, h: float, d: float) -> float:
    return min(0.8 * h, d)


@clause(EDITION, "2.3.11.1")
def concrete_shear_stress(*, fc: float, rho_w: float, load: Values, middle: bool, vn: Values = 0.0) -> Values:
    """Equations 2.3-24 to 2.3-26."""
    vb = beams.concrete_shear_stress(fc=fc, rho_w=rho_w)
    if middle:
        return vb * np.maximum(1 + np.where(load > 0, 3, 12) * load, 0.0)
    return 4 * vb * np.sqrt(np.maximum(load - 0.1, 0.0))


max_shear_stress = clause(EDITION, "2.3.11.2.2")(beams.max_shear_stress)


@clause(EDITION, "2.3.11.2.1")
def max_shear_spacing(*, fc: float, h: float, d: float, vs: Values, load: Values) -> Values:
    return np.where(load > 0.12, min(0.75 * h, 600.0), beams.max_stirrup_spacing(fc=fc, d=d, h=h, vs=vs))


@clause(EDITION, "2.3.11.2.3")
def max_sliding_stress(*, fc: float, load: Values, spread: bool) -> Values:
    """Above it diagonal bars would be needed. A column's shear reverses in full, so r is -1."""
    return np.where((load < 0.1) & (not spread), 0.25 * math.sqrt(fc), np.inf)
