"""Struts, ties and nodes; corbels; frame corners."""

import math

import numpy as np

from design.model.units import Values

PHI = 0.75
_FRICTION = 1.4
_FRICTION_YIELD = 420.0


def equilibrium() -> float:
    return 1e-4


def min_strut_angle() -> float:
    return math.radians(25)


def strut_stress(*, fc: float, boundary: bool, meshed: bool, in_cap: bool = False) -> float:
    return PHI * 0.85 * fc * (1.0 if boundary else 0.75 if meshed and not in_cap else 0.60)


def strut_stress_by_mesh(*, fc: float, boundary: bool, meshed: bool, in_cap: bool = False) -> float:
    """No credit is taken for confinement under a bearing."""
    return PHI * 0.85 * fc * (1.0 if boundary else 0.60 if in_cap else 0.75 if meshed else 0.40)


def node_stress(*, fc: float, ties: int) -> float:
    return PHI * 0.85 * fc * (1.0, 0.80, 0.60)[min(ties, 2)]


def tie_strength(*, area: Values, fy: float, tendon: float = 0.0) -> Values:
    return PHI * (area * fy + tendon)


def tendon_stress(*, fse: float, fpy: float, bonded: bool) -> float:
    return min(fse + (420.0 if bonded else 70.0), fpy)


def tie_offset() -> float:
    """The codes ask that the two coincide. This is the tolerance on an effective depth."""
    return 10.0


def mesh_by_sum(*, upright: float, level: float, slope: float) -> float:
    """Bars in one direction only must cross the strut at 40° or more."""
    crossing = [(upright, math.cos(slope)), (level, math.sin(slope))]
    alone = min(upright, level) <= 0
    return (
        sum(rho * sine for rho, sine in crossing if not alone or sine >= math.sin(math.radians(40))) / 0.003
    )


def mesh_by_direction(*, upright: float, level: float, slope: float) -> float:
    crossing = [(upright, math.cos(slope)), (level, math.sin(slope))]
    alone = [rho * sine**2 for rho, sine in crossing if sine >= math.sin(math.radians(40))]
    return max(min(upright, level), *alone) / 0.0025


def max_mesh_spacing() -> float:
    return 300.0


def friction_steel(*, vu: Values, fy: float) -> Values:
    return vu / (PHI * _FRICTION * min(fy, _FRICTION_YIELD))


def min_corbel_pull(*, vu: Values) -> Values:
    return 0.2 * vu


def max_corbel_shear(*, fc: float, b: float, d: float) -> float:
    return PHI * min(0.2 * fc, 3.3 + 0.08 * fc, 11.0) * b * d


def corbel_steel(
    *, vu: Values, nuc: Values, av: float, h: float, d: float, b: float, fc: float, fy: float
) -> Values:
    moment = (vu * av + nuc * (h - d)) / PHI
    block = d - np.sqrt(np.maximum(d**2 - 2 * moment / (0.85 * fc * b), 0.0))
    flexure, direct = moment / (fy * (d - block / 2)), nuc / (PHI * fy)
    main = np.maximum(flexure, 2 / 3 * friction_steel(vu=vu, fy=fy)) + direct
    return np.asarray(np.maximum(main, 0.04 * fc / fy * b * d))


def corbel_hoops(*, asc: Values, nuc: Values, fy: float) -> Values:
    return 0.5 * (asc - nuc / (PHI * fy))


def corbel_tip_depth(*, d: float) -> float:
    return 0.5 * d


def corbel_bearing_reach(*, straight: float) -> float:
    return straight


def corner_mandrel(
    *, db: float, area: float, b: float, side: float, pitch: float, fc: float, fy: float, used: float
) -> float:
    """Leonhardt's limit against splitting inside the bend, and the least for the bars of a frame corner."""
    splitting = max(2.5 * math.sqrt(db / min(side, pitch)), 1.3) * db * fy / fc * used
    return max(splitting, db * (9 if db <= 25 else 12 if db <= 32 else 15))


def curved_bar_mandrel(
    *, db: float, area: float, b: float, side: float, pitch: float, fc: float, fy: float, used: float
) -> float:
    """That of a curved-bar node, and no less than the older rule."""
    radius = 2 * area * used * fy / (b * fc) * max(1.0, 2 * db / max(side - db / 2, 1.0))
    return max(
        2 * radius, corner_mandrel(db=db, area=area, b=b, side=side, pitch=pitch, fc=fc, fy=fy, used=used)
    )


def corner_diagonals(*, area: float, b: float, d: float) -> float:
    """Leonhardt's rule: the codes leave the detail to the designer."""
    ratio = area / (b * d)
    return area * (0.0 if ratio < 0.004 else 0.5 if ratio < 0.01 else 1.0)


def min_cap_depth() -> float:
    return 300.0


def min_cap_steel(*, h: float) -> float:
    return 0.0018 * h


def min_tension_steel(*, fc: float, fy: float, area: float) -> float:
    """Enough that the bars do not yield as the concrete cracks."""
    return math.sqrt(fc) / (1.8 * fy) * area


def corner_shear(*, fc: float, b: float, hc: float, hb: float) -> float:
    """That of a joint that nothing confines. The rule stops at a beam twice as deep as its column."""
    return PHI * math.sqrt(fc) * b * hc * min(1.0, 2 * hc / hb)


def hooked_corner_steel(*, fc: float, fy: float, b: float, d: float, closing: bool) -> float:
    """Leonhardt's limit for a splice within a closing corner; else Nilsson's against a diagonal crack."""
    return (
        b * d * (0.005 * min(1.0, 420.0 / fy) if closing else 0.38 * PHI * 0.56 * math.sqrt(fc) / (0.9 * fy))
    )


def max_corner_mandrel(*, d: float) -> float:
    """A radius over the lever arm would shorten it."""
    return 1.6 * d
