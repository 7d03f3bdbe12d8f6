"""The directional procedure for wind, which the editions of CIRSOC 102 share."""

import math
from dataclasses import dataclass

import numpy as np

from design.model.units import KPA, Array, M, Values

_DIRECTIONALITY = 0.85
_RIGID_GUST = 0.85
_PEAK = 3.4


@dataclass(frozen=True)
class Terrain:
    """The constants of an exposure: α, zg, ᾱ, b̄, c, ℓ, ε̄ and zmin, with lengths in metres."""

    alpha: float
    gradient: float
    mean_power: float
    mean_factor: float
    turbulence: float
    scale: float
    scale_power: float
    lowest: float


def velocity_pressure(*, height: Values, speed: float, terrain: Terrain, greatest: float) -> Array:
    """`greatest` is Kz at the gradient height."""
    kz = greatest * (np.clip(height / M, 5, terrain.gradient) / terrain.gradient) ** (2 / terrain.alpha)
    return np.asarray(0.613 * kz * _DIRECTIONALITY * speed**2 * KPA / 1000)


def gust_factor(
    *,
    height: float,
    width: float,
    depth: float,
    period: float,
    speed: float,
    terrain: Terrain,
    damping: float = 0.02,
) -> float:
    """0.85 for a rigid building. One of under 1 Hz resonates, and is never given less."""
    if period <= 1:
        return _RIGID_GUST
    h, b, d, n = height / M, width / M, depth / M, 1 / period
    z = max(0.6 * h, terrain.lowest) / 10
    intensity, length = terrain.turbulence / z ** (1 / 6), terrain.scale * z**terrain.scale_power
    mean = terrain.mean_factor * z**terrain.mean_power * speed
    background = 1 / (1 + 0.63 * ((b + h) / length) ** 0.63)
    reduced = n * length / mean
    rh, rb, rl = (_admittance(size * n / mean) for size in (4.6 * h, 4.6 * b, 15.4 * d))
    resonant = 7.47 * reduced / (1 + 10.3 * reduced) ** (5 / 3) * rh * rb * (0.53 + 0.47 * rl) / damping
    root = math.sqrt(2 * math.log(max(3600 * n, 2.0)))
    peak = math.sqrt(_PEAK**2 * background + (root + 0.577 / root) ** 2 * resonant)
    return max(_RIGID_GUST, float(0.925 * (1 + 1.7 * intensity * peak) / (1 + 1.7 * _PEAK * intensity)))


def _admittance(eta: float) -> float:
    return 1 / eta - (1 - math.exp(-2 * eta)) / (2 * eta**2) if eta > 1e-4 else 1.0


def wall_coefficients(*, width: float, depth: float) -> tuple[float, float]:
    """The pressure on the windward wall, and the suction on the leeward one."""
    return 0.8, float(np.interp(depth / width, [1, 2, 4], [0.5, 0.3, 0.2]))


def parapet_coefficient() -> float:
    """The windward and the leeward parapet together, gusts included."""
    return 1.5 + 1.0
