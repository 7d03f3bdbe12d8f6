"""A rectangle with tendons and bars, by strain compatibility. Depths are from the compressed face."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import brentq

from design.model.units import Array

_FAR = 0.2
"""A strain that no section reaches."""


@dataclass(frozen=True, kw_only=True, eq=False)
class PrestressedSection:
    """Arrays have a value for each tendon and each layer of bars. Tension is positive."""

    b: float
    h: float
    ec: float
    depth: Array
    area: Array
    modulus: Array
    strength: Array
    prestress: Array
    """After losses; 0 in a bar."""
    bonded: NDArray[np.bool_]
    """A tendon that is not bonded keeps its prestress."""

    def flipped(self) -> "PrestressedSection":
        return replace(self, depth=self.h - self.depth)

    def precompression(self, depth: Array | float) -> Array:
        """Of the concrete, under the tendons alone."""
        forces, below = self.area * self.prestress, self.depth - self.h / 2
        bending = forces @ below * (np.asarray(depth) - self.h / 2) / (self.b * self.h**3 / 12)
        return np.asarray(forces.sum() / (self.b * self.h) + bending)

    def cracking_moment(self, rupture: float) -> float:
        return float(rupture + self.precompression(self.h)) * self.b * self.h**2 / 6

    def stresses(self, top: float, curvature: float) -> Array:
        """Of the steel, with the strain `top` at the compressed face."""
        released = (self.prestress > 0) * self.precompression(self.depth) / self.ec
        grown = self.bonded * self.modulus * (top + curvature * self.depth + released)
        return np.asarray(np.clip(self.prestress + grown, -self.strength, self.strength))

    def at_failure(self, stress: float, share: float, strain: float) -> tuple[float, Array]:
        """The neutral axis's depth, and the moment of each steel's force about the middle of the block."""

        def forces(x: float) -> Array:
            return self.area * self.stresses(-strain, strain / x)

        def unbalanced(x: float) -> float:
            return float(forces(x).sum()) - stress * self.b * min(share * x, self.h)

        deepest = self.h / share
        if unbalanced(deepest) > 0:
            return deepest, np.zeros_like(self.area)
        x = float(brentq(unbalanced, 1e-6, deepest))
        return x, forces(x) * (self.depth - share * x / 2)

    def in_service(self, moment: float) -> Array:
        """The stresses of the steel, with elastic concrete that takes no tension."""
        levels = (np.arange(400) + 0.5) * self.h / 400

        def resultants(top: float, curvature: float) -> tuple[float, float]:
            concrete = np.minimum(top + curvature * levels, 0.0) * self.ec * self.b * self.h / len(levels)
            steel = self.area * self.stresses(top, curvature)
            return float(concrete.sum() + steel.sum()), float(concrete @ levels + steel @ self.depth)

        def balanced(curvature: float) -> float:
            return float(brentq(lambda top: resultants(top, curvature)[0], -2 * _FAR, 2 * _FAR))

        def short(curvature: float) -> float:
            return resultants(balanced(curvature), curvature)[1] - moment

        most = _FAR / self.h
        if short(most) < 0:
            return self.strength
        curvature = float(brentq(short, -most, most, xtol=1e-14)) if short(-most) < 0 else -most
        return self.stresses(balanced(curvature), curvature)
