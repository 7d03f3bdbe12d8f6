"""The strength of a floor in its own plane, in the form that ACI 318 and CIRSOC 201 share."""

import math

import numpy as np

from design.model.units import Values

_PHI_SHEAR, _PHI_TENSION = 0.75, 0.9
_FRICTION = 1.0
"""Of a joint that is made rough: the slab may be cast after the wall."""


def amplification(*, overstrength: float) -> float:
    return overstrength


def least_acceleration(*, plateau: float, coefficient: float) -> float:
    return min(max(coefficient, 0.2 * plateau), 0.4 * plateau)


def min_thickness() -> float:
    return 50.0


def shear_stress(*, shear: Values, h: float, length: float) -> Values:
    return shear / (h * length)


def max_shear_stress(*, fc: float, fy: float, rho: Values) -> Values:
    return _PHI_SHEAR * 0.66 * math.sqrt(fc)


def shear_steel(*, fc: float, fy: float, stress: Values) -> Values:
    return np.maximum(stress / _PHI_SHEAR - math.sqrt(fc) / 6, 0.0) / fy


def tension_steel(*, fy: float, force: Values) -> Values:
    return force / (_PHI_TENSION * fy)


def connection_steel(*, fy: float, stress: Values) -> Values:
    return stress / (_PHI_SHEAR * _FRICTION * min(fy, 420.0))
