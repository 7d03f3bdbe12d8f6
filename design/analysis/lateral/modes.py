"""The natural modes of a block, and the quadratic combination of what each one does."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.sparse.linalg import LinearOperator, eigsh

from design.analysis.lateral.masses import Masses
from design.analysis.solver import Solver
from design.model.units import Array

GRAVITY = 9806.65
MASS_SHARE = 0.90
_USUAL = 15
"""So many modes are kept even where fewer hold the mass: the top storeys feel the higher ones."""
_DENSE = 360
_SEARCHES = (40, 120, 300)
_TWINS = 1e-6
_DAMPING = 0.05


@dataclass(frozen=True, eq=False)
class Modes:
    periods: Array
    shapes: Array
    """Shape (mode, lump, 3), scaled so that the sum of weight times their square is 1."""
    participation: Array
    """Shape (mode, 3): in moving along x, along y, and in turning."""
    shares: Array
    """Likewise, of the mass."""

    def fundamental(self, axis: int) -> int:
        return int(np.argmax(self.shares[:, axis].round(6)))

    def forces(self, masses: Masses, axis: int, coefficients: Array) -> Array:
        """Shape (mode, lump, 3), for a ground motion along `axis` and each mode's acceleration in g."""
        size = self.participation[:, axis] * coefficients
        return np.asarray(size[:, None, None] * self.shapes * masses.by_freedom)


def find_modes(solver: Solver, masses: Masses) -> Modes:
    """From the flexibility of the freedoms that have mass, which are few beside those of the frame."""
    massed = np.flatnonzero(masses.by_freedom)
    roots, count = np.sqrt(masses.by_freedom.ravel()[massed]), len(massed)
    pushes = solver.expansion.T @ masses.on_nodes[:, massed]

    def flexibility(vectors: Array) -> Array:
        forces = roots[:, None] * vectors.reshape(count, -1)
        return np.asarray(roots[:, None] * (pushes.T @ solver.factors.solve(pushes @ forces)))

    motions = np.stack([*(np.tile(each, (len(masses.node), 1)) for each in np.eye(3)[:2]), masses.turning()])
    motions = (motions.reshape(3, -1)[:, massed] * roots).T
    totals = np.maximum((motions**2).sum(axis=0), 1e-9)
    for wanted in _SEARCHES:
        values, vectors = _greatest(flexibility, count, wanted)
        vectors = _untangled(values, vectors, motions)
        participation = vectors.T @ motions
        short = np.cumsum(participation**2 / totals, axis=0)[:, :2].min(axis=1) < MASS_SHARE
        if not short[-1] or count <= _DENSE:
            break
    last = min(max(int(short.sum()) + 1, _USUAL), len(values)) - 1
    kept = (values > values[last] * (1 - _TWINS)) & (values > 0)
    shapes = np.zeros((kept.sum(), masses.by_freedom.size))
    shapes[:, massed] = vectors.T[kept] / roots
    periods = 2 * np.pi * np.sqrt(values[kept] / GRAVITY)
    return Modes(
        periods, shapes.reshape(len(shapes), -1, 3), participation[kept], participation[kept] ** 2 / totals
    )


def _greatest(operator: Callable[[Array], Array], count: int, wanted: int) -> tuple[Array, Array]:
    if count <= _DENSE:
        values, vectors = np.linalg.eigh(operator(np.eye(count)))
    else:
        start = np.cos(np.arange(count) ** 2.0)
        values, vectors = eigsh(LinearOperator((count, count), operator, dtype=float), wanted, v0=start)
    order = np.argsort(-values, kind="stable")
    return values[order], vectors[:, order]


def _untangled(values: Array, vectors: Array, motions: Array) -> Array:
    """Any mixture of two modes of one period is a mode too. Choose those along the axes."""
    vectors = vectors.copy()
    breaks = np.flatnonzero(values[1:] < values[:-1] * (1 - _TWINS)) + 1
    for twins in np.split(np.arange(len(values)), breaks):
        if len(twins) > 1:
            vectors[:, twins] @= np.linalg.qr(vectors[:, twins].T @ motions, mode="complete")[0]
    return vectors


def correlation(periods: Array) -> Array:
    """Of Der Kiureghian, for the complete quadratic combination."""
    r, z = periods[:, None] / periods, _DAMPING
    return np.asarray(8 * z**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * z**2 * r * (1 + r) ** 2))


def well_apart(periods: Array, shares: Array) -> bool:
    """Whether the modes that hold some mass differ by more than 10 % in period, as SRSS asks."""
    own = periods[shares > 1e-3]
    return bool((own[:-1] > 1.1 * own[1:]).all())


def uncorrelated(by_mode: Array, correlations: Array) -> Array:
    """Mixtures of the modes such that, of any effect, the root of the sum of their squares is its CQC."""
    values, vectors = np.linalg.eigh(correlations)
    return np.tensordot((vectors * np.sqrt(np.maximum(values, 0.0))).T, by_mode, axes=1)
