"""Beams of frames with full ductility: article 2.2 of Part II."""

import math

import numpy as np

from design.codes.clause import clause
from design.model.units import Flags, Values

EDITION = "INPRES-CIRSOC 103-II 2005"

# Proportions


@clause(EDITION, "1.2.1")
def concrete_strength_limits() -> tuple[float, float]:
    """Those of zones 3 and 4. For zones 1 and 2 the words and the formula differ, and these meet both."""
    return 20.0, 40.0


@clause(EDITION, "1.2.2")
def max_bar_yield() -> float:
    return 420.0


@clause(EDITION, "2.2.1")
def min_web_width(*, clear_span: float, h: float, flanged: bool, cantilever: bool) -> float:
    return max(200.0, (0.7 if flanged else 1.0) * clear_span / (15 if cantilever else 25))


@clause(EDITION, "2.2.1")
def max_depth(*, bw: float, clear_span: float, cantilever: bool) -> float:
    return (60 if cantilever else 100) * bw**2 / clear_span


@clause(EDITION, "2.2.1")
def min_clear_span(*, d: float, h: float) -> float:
    return 0.0


@clause(EDITION, "2.2.1.5")
def max_web_width(*, bc: float, hc: float, h: float) -> float:
    return min(bc + hc / 2, 2 * bc)


# Hinges


@clause(EDITION, "2.2.3.3")
def max_redistribution() -> float:
    return 0.30


@clause(EDITION, "2.2.4.2")
def slab_reach(*, span: float, bw: float, overhang: float, gap: float, edge: float) -> float:
    return min(span / 4, gap / 2, edge)


@clause(EDITION, "2.2.4.2")
def edge_reach(*, edge_span: float, bc: float) -> float:
    return edge_span / 4 if edge_span else bc


@clause(EDITION, "2.2.8.1")
def overstrength_factor() -> float:
    return 1.4


@clause(EDITION, "2.3.3")
def overstrength_moment(*, mn: Values, hardened: Values) -> Values:
    """λo·Mn, which is never under the moment at 1.4 fy that 2.2.8.1 speaks of."""
    return overstrength_factor() * mn


@clause(EDITION, "2.2.5")
def hinge_length(*, h: float) -> float:
    return 2 * h


@clause(EDITION, "2.2.5")
def hinges_within_span() -> bool:
    return True


# Longitudinal bars


@clause(EDITION, "2.2.6(a)")
def max_steel_ratio(*, fc: float, fy: float, r: Values = 0.0) -> Values:
    return min((fc + 10) / (6 * fy), 0.025)


@clause(EDITION, "2.2.6(c)")
def min_steel(*, fc: float, fy: float, bw: float, d: Values) -> Values:
    return math.sqrt(fc) / (4 * fy) * bw * d


@clause(EDITION, "2.2.6(b)")
def min_compression_steel(*, tension: Values) -> Values:
    return tension / 2


@clause(EDITION, "2.2.6(b)")
def min_sagging_strength(*, hogging: Values) -> Values:
    """The rule is on areas."""
    return 0.0 * hogging


@clause(EDITION, "2.2.6(d)")
def min_strength_along(*, greatest: Values) -> Values:
    """The rule is on areas."""
    return 0.0 * greatest


@clause(EDITION, "2.2.6(d)")
def min_running_top_steel(*, greatest: Values) -> Values:
    return greatest / 4


@clause(EDITION, "2.2.6(d)")
def min_running_bars() -> tuple[int, float]:
    return 2, 12.0


@clause(EDITION, "2.2.6(e)")
def min_share_in_core() -> float:
    return 0.75


@clause(EDITION, "2.2.9.2")
def curtailment_overstrength() -> float:
    return overstrength_factor()


@clause(EDITION, "2.2.9.3")
def bar_extensions(*, d: float, db: float, ld: float) -> tuple[float, float]:
    return ld + d, 1.3 * d


@clause(EDITION, "2.2.10.1")
def lap_free_length(*, h: float) -> float:
    return h


@clause(EDITION, "2.2.10.3")
def lap_hoops(*, db: float, fy: float, fyt: float) -> float:
    return db * fy / (48 * fyt)


@clause(EDITION, "2.2.10.3")
def max_lap_hoop_spacing(*, d: float) -> float:
    return math.inf


# Hoops


@clause(EDITION, "2.2.7(b)")
def min_hoop_diameter(*, db: float = math.inf) -> float:
    return 6.0


@clause(EDITION, "2.2.9.10")
def hoop_hook() -> int:
    return 135


@clause(EDITION, "2.2.7(a)")
def cross_tie_hook() -> int:
    return 180


@clause(EDITION, "2.2.7(d)")
def max_first_hoop_distance() -> float:
    return 50.0


@clause(EDITION, "2.2.7(d), (e)")
def max_hoop_spacing(*, d: float, h: float, db: float, reversing: bool) -> float:
    return min(6 * db, d / 4) if reversing else min(10 * db, d / 3)


@clause(EDITION, "2.2.7(b)")
def tie_leg(*, held: Values, db: Values, fy: float, fyt: float) -> Values:
    return held * fy / (16 * fyt * 6 * db)


@clause(EDITION, "2.2.7(a)")
def max_held_bar_pitch(*, between: int, db: float, hoop: float = 6.0) -> float:
    return 200.0 if between else math.inf


@clause(EDITION, "2.2.7(b), (c)")
def tied_depths(*, h: float) -> tuple[float, float, float]:
    return 75.0, 100.0, h / 4


# Shear


@clause(EDITION, "2.2.8.1")
def capacity_shear(*, moments: Values, length: Values, gravity: Values, combined: Values = 0.0) -> Values:
    return moments / length + gravity


@clause(EDITION, "1.6")
def phi_capacity_shear() -> float:
    return 1.0


@clause(EDITION, "2.2.8.2")
def concrete_shear_stress(*, fc: float, rho_w: Values) -> Values:
    return np.minimum(0.07 + 10 * rho_w, 0.2) * math.sqrt(fc)


@clause(EDITION, "2.2.8.2(b)")
def hinge_concrete_share(*, sway_share: Values) -> Values:
    return 0.0 * sway_share


@clause(EDITION, "2.2.8.3.2(a)")
def max_shear_stress(*, fc: float, vc: Values, pulled: Flags = False) -> Values:
    return min(0.16 * fc, 0.85 * math.sqrt(fc)) + 0.0 * vc


@clause(EDITION, "2.2.8.3.1")
def max_stirrup_spacing(*, fc: float, d: Values, h: float, vs: Values) -> Values:
    return np.minimum(d / 2, 600.0) * np.where(vs > 0.07 * fc, 0.5, 1.0)


@clause(EDITION, "2.2.8.3.2(b)")
def max_sliding_stress(*, fc: float, r: Values) -> Values:
    return np.where(r <= -0.2, 0.25 * (2 + r) * math.sqrt(fc), np.inf)


@clause(EDITION, "2.2.8.3.2(b)")
def diagonal_shear(*, fc: float, vn: Values, r: Values, shear: Values) -> Values:
    """Equation 2.2-14."""
    taken = 0.7 * (vn / math.sqrt(fc) + 0.4) * -r * shear
    return np.where(vn > max_sliding_stress(fc=fc, r=r), taken, 0.0)


@clause(EDITION, "2.2.8.2")
def shear_relief(*, fc: float, vn: Values, hinge: Flags, pulled: Flags) -> Values:
    return 0.0 * vn
