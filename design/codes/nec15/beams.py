"""Beams of special moment frames: ACI 318-14, 18.6, which NEC-SE-HM follows."""

import math

import numpy as np

from design.codes.clause import clause
from design.codes.formulas import flexure
from design.codes.formulas.basis import root_strength
from design.model.units import Flags, Values

EDITION = "ACI 318-14"

# Proportions


@clause(EDITION, "19.2.1.1")
def concrete_strength_limits() -> tuple[float, float]:
    """21 MPa is sold in Ecuador as 210 kgf/cm², which is 20.6 MPa."""
    return 20.5, math.inf


@clause(EDITION, "20.2.2.4")
def max_bar_yield() -> float:
    return 420.0


@clause(EDITION, "18.6.2.1(b) (NEC-SE-HM 4.2.1)")
def min_web_width(*, clear_span: float, h: float, flanged: bool, cantilever: bool) -> float:
    """ACI 318 takes the lesser of 0.3h and 250 mm. NEC asks for the 250 mm whatever the depth."""
    return 0.0 if cantilever else 250.0


@clause(EDITION, "18.6.2.1")
def max_depth(*, bw: float, clear_span: float, cantilever: bool) -> float:
    return math.inf


@clause(EDITION, "18.6.2.1(a)")
def min_clear_span(*, d: float, h: float) -> float:
    return 4 * d


@clause(EDITION, "18.6.2.1(c)")
def max_web_width(*, bc: float, hc: float, h: float) -> float:
    return bc + 2 * min(bc, 0.75 * hc)


# Hinges


@clause(EDITION, "6.6.5")
def max_redistribution() -> float:
    """What the clause allows is for patterns of gravity load."""
    return 0.0


@clause(EDITION, "18.7.3.2")
def slab_reach(*, span: float, bw: float, overhang: float, gap: float, edge: float) -> float:
    return bw / 2 + overhang


@clause(EDITION, "18.7.3.2")
def edge_reach(*, edge_span: float, bc: float) -> float:
    return math.inf


@clause(EDITION, "18.6.5.1")
def overstrength_factor() -> float:
    return 1.25


@clause(EDITION, "18.6.5.1")
def overstrength_moment(*, mn: Values, hardened: Values) -> Values:
    """Mpr."""
    return hardened


@clause(EDITION, "18.6.4.1")
def hinge_length(*, h: float) -> float:
    return 2 * h


@clause(EDITION, "18.6.4.1")
def hinges_within_span() -> bool:
    return True


# Longitudinal bars


@clause(EDITION, "18.6.3.1")
def max_steel_ratio(*, fc: float, fy: float, r: Values = 0.0) -> Values:
    return 0.025


min_steel = clause(EDITION, "18.6.3.1")(flexure.min_flexural_steel)


@clause(EDITION, "18.6.3.2")
def min_compression_steel(*, tension: Values) -> Values:
    """The rule is on strengths."""
    return 0.0 * tension


@clause(EDITION, "18.6.3.2")
def min_sagging_strength(*, hogging: Values) -> Values:
    return hogging / 2


@clause(EDITION, "18.6.3.2")
def min_strength_along(*, greatest: Values) -> Values:
    return greatest / 4


@clause(EDITION, "18.6.3.2")
def min_running_top_steel(*, greatest: Values) -> Values:
    """The rule is on strengths."""
    return 0.0 * greatest


@clause(EDITION, "18.6.3.1")
def min_running_bars() -> tuple[int, float]:
    return 2, 10.0


@clause(EDITION, "18.8.3.3")
def min_share_in_core() -> float:
    """Bars may pass outside the core, where the hoops of the beam confine them."""
    return 0.0


@clause(EDITION, "9.7.3")
def curtailment_overstrength() -> float:
    return 0.0


@clause(EDITION, "9.7.3.3, 9.7.3.4")
def bar_extensions(*, d: float, db: float, ld: float) -> tuple[float, float]:
    return ld, max(d, 12 * db)


@clause(EDITION, "18.6.3.3")
def lap_free_length(*, h: float) -> float:
    return 2 * h


@clause(EDITION, "18.6.3.3")
def lap_hoops(*, db: float, fy: float, fyt: float) -> float:
    return 0.0


@clause(EDITION, "18.6.3.3")
def max_lap_hoop_spacing(*, d: float) -> float:
    return min(d / 4, 100.0)


# Hoops


@clause(EDITION, "18.6.4.2")
def min_hoop_diameter(*, db: float = math.inf) -> float:
    return 10.0


@clause(EDITION, "18.6.4.3")
def hoop_hook() -> int:
    return 135


@clause(EDITION, "18.6.4.3")
def cross_tie_hook() -> int:
    """A 90° hook at one end, on alternate sides, would do as well."""
    return 135


@clause(EDITION, "18.6.4.4")
def max_first_hoop_distance() -> float:
    return 50.0


@clause(EDITION, "18.6.4.4")
def max_hoop_spacing(*, d: float, h: float, db: float, reversing: bool) -> float:
    return min(d / 4, 6 * db, 150.0)


@clause(EDITION, "18.6.4.2")
def tie_leg(*, held: Values, db: Values, fy: float, fyt: float) -> Values:
    return 0.0 * held


@clause(EDITION, "18.6.4.2")
def max_held_bar_pitch(*, between: int, db: float, hoop: float = 6.0) -> float:
    """Every other bar is held. One that is not lies within 150 mm clear of those that are."""
    return (350.0, min(350.0, 2 * (150.0 + db)), 0.0)[min(between, 2)]


@clause(EDITION, "18.6.4.2")
def tied_depths(*, h: float) -> tuple[float, float, float]:
    return 0.0, math.inf, 0.0


# Shear


@clause(EDITION, "18.6.5.1")
def capacity_shear(*, moments: Values, length: Values, gravity: Values, combined: Values = 0.0) -> Values:
    return moments / length + gravity


@clause(EDITION, "21.2.4.1")
def phi_capacity_shear() -> float:
    """The 0.60 of that clause is for members that are weaker in shear than in flexure."""
    return 0.75


@clause(EDITION, "22.5.5.1")
def concrete_shear_stress(*, fc: float, rho_w: Values) -> Values:
    return 0.17 * root_strength(fc) + 0.0 * rho_w


@clause(EDITION, "18.6.5.2")
def hinge_concrete_share(*, sway_share: Values) -> Values:
    """No credit is taken for axial compression."""
    return np.where(sway_share >= 0.5, 0.0, 1.0)


@clause(EDITION, "22.5.1.2")
def max_shear_stress(*, fc: float, vc: Values, pulled: Flags = False) -> Values:
    return vc + 0.66 * root_strength(fc)


@clause(EDITION, "18.6.4.6")
def max_stirrup_spacing(*, fc: float, d: Values, h: float, vs: Values) -> Values:
    return np.minimum(d / 2, 600.0) * np.where(vs > 0.33 * root_strength(fc), 0.5, 1.0)


@clause(EDITION, "18.6.5")
def max_sliding_stress(*, fc: float, r: Values) -> Values:
    return np.full(np.shape(r), np.inf)


@clause(EDITION, "18.6.5")
def diagonal_shear(*, fc: float, vn: Values, r: Values, shear: Values) -> Values:
    return 0.0 * shear


@clause(EDITION, "18.6.5.2")
def shear_relief(*, fc: float, vn: Values, hinge: Flags, pulled: Flags) -> Values:
    return 0.0 * vn
