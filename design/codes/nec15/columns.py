"""Columns of special moment frames: ACI 318-14, 18.7, with the stricter limit on steel of NEC-SE-HM."""

import math

import numpy as np

from design.codes.chapters.ductile_columns import Core, End, Level, Shears
from design.codes.clause import clause
from design.codes.formulas.basis import root_strength
from design.codes.formulas.flexure import PHI_TIED
from design.codes.nec15 import beams
from design.codes.nec15.beams import EDITION
from design.model.units import Values

_HEAVY_LOAD, _STRONG_CONCRETE = 0.3, 70.0


def _is_brittle(load: float, fc: float) -> bool:
    return load > _HEAVY_LOAD or fc > _STRONG_CONCRETE


def presized_area(*, pu: float, fc: float, fy: float) -> float:
    """A first Ag: a tied column with 1 % of steel under 1.3 Pu, the 30 % standing for its moments."""
    return 1.3 * pu / (0.8 * PHI_TIED * (0.85 * fc * 0.99 + 0.01 * fy))


# Actions


@clause(EDITION, "18.7.3")
def moment_factor() -> float:
    return 1.0


@clause(EDITION, "18.7.6.1.1")
def shear_factor() -> float:
    return 1.0


@clause(EDITION, "18.7.3")
def dynamic_factor(*, period: float, space: bool, level: Level) -> float:
    return 1.0


@clause(EDITION, "18.7.3.1")
def roof_may_hinge(*, load: float) -> bool:
    """The exception is that of the 2019 edition; the 2014 one is silent on roofs."""
    return load < 0.1


@clause(EDITION, "18.7.3")
def cantilever_overstrength(*, mn: Values, me: Values) -> Values:
    return 0.0 * mn


@clause(EDITION, "18.7.6.1.1")
def beam_shear(*, amplified: Values, elastic: Values, space: bool) -> Values:
    return amplified


@clause(EDITION, "18.7.6.1.1")
def end_moment(*, amplified: Values, elastic: Values, omega: float, hb: float, vu: Values) -> Values:
    return np.maximum(amplified - hb / 2 * vu, 0.0)


@clause(EDITION, "18.7.3.2")
def protected_moment(*, moment: Values) -> Values:
    """The rule is on the sum of the two ends."""
    return 0.0 * moment


@clause(EDITION, "18.7.3.2")
def moment_relief(*, omega: float, load: Values) -> Values:
    return 1.0 + 0.0 * load


@clause(EDITION, "18.7.3")
def base_moment_factor(*, space: bool) -> float:
    return 1.0


@clause(EDITION, "18.7.3.2")
def strong_column_moment(*, beams: Values) -> Values:
    return 1.2 * beams


@clause(EDITION, "18.7.3.2")
def design_axial_load(
    *, gravity: Values, combined: Values, beam_shears: Values, omega: float, floors_above: int
) -> Values:
    return combined


hardening = clause(EDITION, "18.7.6.1.1")(beams.overstrength_factor)


@clause(EDITION, "18.7.6.1.1")
def overstrength_moment(*, mn: Values, load: Values) -> Values:
    return mn


@clause(EDITION, "18.7.6.1.1")
def design_shear(*, shears: Shears) -> Values:
    """Whichever mechanism forms first keeps the other from forming."""
    return np.maximum(np.minimum(shears.hinges, shears.mechanism), shears.combined)


@clause(EDITION, "18.13.2")
def foundation_overstrength(*, hinge: Values, elastic: Values) -> Values:
    return 0.0 * hinge


# Sections


@clause(EDITION, "18.7.2.1")
def min_width(*, depth: float, clear: float, cantilever: bool, storeys: float = math.inf) -> float:
    return max(300.0, 0.4 * depth)


@clause(EDITION, "18.7.4.1 (NEC-SE-HM 4.3.3)")
def steel_limits(*, fy: float) -> tuple[float, float, float]:
    return 0.01, 0.03, 0.06


@clause(EDITION, "18.7.4")
def min_bar_ratio() -> float:
    return 0.0


@clause(EDITION, "18.7.4.2")
def min_bar_count(*, circular: bool) -> int:
    return 6 if circular else 4


@clause(EDITION, "21.2.2")
def phi_combinations(*, ordinary: Values, fc: float) -> Values:
    return ordinary


@clause(EDITION, "22.4.2.1")
def max_axial_load(*, fc: float, fy: float, ag: float, ast: Values, end: End) -> Values:
    return 0.8 * PHI_TIED * (0.85 * fc * (ag - ast) + fy * ast)


@clause(EDITION, "18.8.2.2, 18.13.2.2")
def anchorage_start(*, db: float, depth: float, end: End) -> float:
    return 0.0


@clause(EDITION, "18.8.2.2")
def min_hook_reach(*, depth: float) -> float:
    """The clause asks for the far face of the core, with no figure. This leaves room for the beams' bars."""
    return min(0.75 * depth, depth - 100.0)


@clause(EDITION, "10.7.4.1")
def max_crank_in_joint(*, end: End) -> float:
    return 1 / 6


@clause(EDITION, "18.7.4.3")
def max_lap_eccentricity(*, clear: float, lap: float, hinging: bool) -> float:
    """The whole lap lies in the centre half."""
    return clear / 4 - lap / 2


# Hoops


@clause(EDITION, "18.7.5.1")
def end_zone_length(*, load: float, side: float, clear: float, lever: float, end: End) -> float:
    return max(side, clear / 6, 450.0)


@clause(EDITION, "18.7.5.4")
def confinement(*, core: Core, load: float, end: End, middle: bool) -> float:
    if middle:
        return 0.0
    spalling, least, heavy = (0.45, 0.12, 0.35) if core.circular else (0.3, 0.09, 0.2)
    ratios = [spalling * (core.ag / core.ac - 1), least]
    if _is_brittle(load, core.fc):
        kf = max(core.fc / 175 + 0.6, 1.0)
        kn = 1.0 if core.circular else core.held_bars / max(core.held_bars - 2, 1)
        ratios.append(heavy * kf * kn * load * core.ag / core.ac)
    return max(ratios) * core.fc / core.fyt


@clause(EDITION, "18.7.5.2")
def tie_leg(*, held: Values, db: float, fy: float, fyt: float, end: End, middle: bool) -> Values:
    return 0.0 * held


@clause(EDITION, "18.7.5.2")
def ring_ratio(*, core: Core, diameter: float, db: float, end: End, middle: bool) -> float:
    return 0.0


@clause(EDITION, "25.7.2.2")
def min_hoop_diameter(*, middle: bool = False) -> float:
    return 10.0


hoop_hook = clause(EDITION, "18.7.5.2")(beams.hoop_hook)


@clause(EDITION, "18.7.5.3, 18.7.5.5 (NEC-SE-HM 4.3.4)")
def max_hoop_spacing(*, side: float, db: float, middle: bool, ring: float = math.inf) -> float:
    """ACI lets so reach 150 mm where the legs are close; NEC-SE-HM stops at 100."""
    return min(6 * db, 150.0) if middle else min(side / 4, 6 * db, 100.0)


@clause(EDITION, "10.7.6.2.1")
def max_first_hoop_distance(*, spacing: float) -> float:
    return spacing / 2


@clause(EDITION, "18.7.5.2(e), (f)")
def max_held_bar_pitch(*, side: float, between: int, load: float, fc: float) -> float:
    if _is_brittle(load, fc):
        return 0.0 if between else 200.0
    return 350.0


@clause(EDITION, "10.7.6.4")
def crank_hoops(*, thrust: float, shear: float) -> float:
    return thrust


@clause(EDITION, "18.7.4.3")
def max_lap_hoop_spacing(*, db: float, leg: float, fy: float, fyt: float, at_ends: float) -> float:
    return at_ends


# Shear


@clause(EDITION, "21.2.4.1")
def phi_shear() -> float:
    """The lower value, since a shear that the beams limit is under the one of the column's own hinges."""
    return 0.6


@clause(EDITION, "22.5.2")
def shear_depth(*, h: float, d: float) -> float:
    return d


@clause(EDITION, "18.7.6.2.1, 22.5.6.1")
def concrete_shear_stress(*, fc: float, rho_w: float, load: Values, middle: bool, vn: Values = 0.0) -> Values:
    """The earthquake is taken to give at least half of the shear."""
    return np.where(load < (0.0 if middle else 0.05), 0.0, 0.17 * (1 + load * fc / 14) * root_strength(fc))


max_shear_stress = clause(EDITION, "22.5.1.2")(beams.max_shear_stress)


@clause(EDITION, "10.7.6.5.2")
def max_shear_spacing(*, fc: float, h: float, d: float, vs: Values, load: Values) -> Values:
    return min(d / 2, 600.0) * np.where(vs > 0.33 * root_strength(fc), 0.5, 1.0)


@clause(EDITION, "18.7.6")
def max_sliding_stress(*, fc: float, load: Values, spread: bool) -> Values:
    return math.inf
