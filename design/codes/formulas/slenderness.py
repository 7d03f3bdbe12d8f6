"""Effective length and moment magnification."""

import math
from functools import lru_cache

import numpy as np
from scipy.optimize import brentq

from design.model.units import STEEL_MODULUS, Values


def stability_index(*, load: Values, drift: Values, shear: Values, height: float) -> Values:
    return load * drift / (shear * height)


def max_non_sway_index() -> float:
    return 0.05


def radius_of_gyration(*, side: float, circular: bool) -> float:
    return (0.25 if circular else 0.30) * side


@lru_cache(maxsize=4096)
def effective_length_factor(*, psi_a: float, psi_b: float, sway: bool) -> float:
    """Solves the equation of the Jackson and Moreland charts. ψ is 0 if fixed, `inf` if pinned."""
    a, b = (min(max(psi, 1e-6), 1e6) for psi in (psi_a, psi_b))

    def braced(x: float) -> float:
        return a * b / 4 * x**2 + (a + b) / 2 * (1 - x / math.tan(x)) + 2 * math.tan(x / 2) / x - 1

    def unbraced(x: float) -> float:
        return (a * b * x**2 - 36) / (6 * (a + b)) - x / math.tan(x)

    equation, start = (unbraced, 0.0) if sway else (braced, math.pi)
    return math.pi / float(brentq(equation, start + 1e-9, start + math.pi - 1e-9, xtol=1e-8))


def slenderness_limit(*, end_ratio: Values, sway: bool) -> Values:
    if sway:
        return np.full(np.shape(end_ratio), 22.0)[()]
    return np.minimum(34 - 12 * end_ratio, 40.0)


def buckling_stiffness(*, ec: float, ig: float, ise: Values, sustained: Values) -> Values:
    """Either expression is allowed, so the larger is taken."""
    return np.maximum(0.2 * ec * ig + STEEL_MODULUS * ise, 0.4 * ec * ig) / (1 + sustained)


def critical_load(*, ei: Values, length: Values) -> Values:
    return math.pi**2 * ei / length**2


def min_column_moment(*, pu: Values, h: float) -> Values:
    return np.maximum(pu, 0.0) * (15 + 0.03 * h)


def _magnified(base: Values, share: Values) -> Values:
    with np.errstate(divide="ignore"):
        return np.maximum(base / np.maximum(1 - share, 0.0), 1.0)


def non_sway_magnifier(*, cm: Values, pu: Values, pc: Values) -> Values:
    return _magnified(cm, pu / (0.75 * pc))


def sway_magnifier(*, q: Values) -> Values:
    return _magnified(1.0, q)


def max_sway_magnifier() -> float:
    return 1.5


def max_second_order_ratio() -> float:
    return 1.4
