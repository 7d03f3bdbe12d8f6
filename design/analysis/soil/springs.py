"""A footing on springs that take no tension: a rigid body, or a beam that is rigid across its width."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from design.analysis.bars import Indices, Mask
from design.model.units import Array

_ROUNDS = 40
_LIFTED = 1e-9
"""What a spring keeps of its stiffness once it is let go, so that overturning can be found."""
_BALANCE = 1e-3
_BEAM = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])


@dataclass(frozen=True, eq=False)
class Sinking:
    """The ways in which a footing may sink. With no `nodes` it stays plane."""

    nodes: Array | None = None
    """Evenly spaced along x."""
    rigidity: float = 0.0

    @property
    def size(self) -> int:
        return 3 if self.nodes is None else 2 * len(self.nodes) + 1

    @cached_property
    def stiffness(self) -> Array:
        matrix = np.zeros((self.size, self.size))
        if self.nodes is not None:
            block = self.rigidity / (self.nodes[1] - self.nodes[0]) ** 3 * _BEAM
            for first in range(0, self.size - 3, 2):
                matrix[first : first + 4, first : first + 4] += block
        return matrix

    def terms(self, points: Array) -> tuple[Indices, Array]:
        """For each point, the unknowns that move it and their factors."""
        x, y = points.T
        if self.nodes is None:
            return np.tile(np.arange(3), (len(x), 1)), np.column_stack([np.ones(len(x)), x / 1e3, y / 1e3])
        place = (x - self.nodes[0]) / (self.nodes[1] - self.nodes[0])
        element = np.clip(place.astype(np.intp), 0, len(self.nodes) - 2)
        t = place - element
        cubics = [1 - 3 * t**2 + 2 * t**3, t * (1 - t) ** 2, t**2 * (3 - 2 * t), t**2 * (t - 1)]
        unknowns = np.column_stack([2 * element[:, None] + np.arange(4), np.full(len(x), self.size - 1)])
        return unknowns, np.column_stack([*cubics, y / 1e3])

    def at(self, points: Array) -> sparse.csr_array:
        """Shape (point, unknown)."""
        return _rows(*self.terms(points), self.size)


def _rows(columns: Indices, values: Array, size: int) -> sparse.csr_array:
    starts = np.arange(len(values) + 1) * values.shape[1]
    return sparse.csr_array((values.ravel(), columns.ravel(), starts), shape=(len(values), size))


def settle(sinking: Sinking, points: Array, springs: Array, loads: Array, rows: Mask) -> tuple[Array, Mask]:
    """The unknowns for `loads`, both of shape (row, unknown), and the rows that find a balance.

    Only `rows` are tried. Springs in tension are let go until the set that bears stays the same.
    """
    size, (unknowns, factors) = sinking.size, sinking.terms(points)
    pairs = (unknowns[:, :, None] * size + unknowns[:, None, :]).reshape(len(points), -1)
    products = _rows(pairs, (factors[:, :, None] * factors[:, None, :]).reshape(len(points), -1), size**2).T
    shapes = _rows(unknowns, factors, size)
    whole = sinking.stiffness + (products @ springs).reshape(size, size)
    moved = np.linalg.solve(whole, loads.T).T * rows[:, None]
    bearing = np.ones((len(loads), len(points)), bool)
    for _ in range(_ROUNDS):
        pressed = (shapes @ moved.T).T > 0
        if not (changed := rows & (pressed != bearing).any(axis=1)).any():
            break
        bearing = pressed
        beds = products @ (springs * np.where(bearing[changed], 1.0, _LIFTED)).T
        matrices = sinking.stiffness + beds.T.reshape(-1, size, size)
        moved[changed] = np.linalg.solve(matrices, loads[changed, :, None])[..., 0]
    pushes = springs * np.maximum((shapes @ moved.T).T, 0.0)
    wrong = np.abs(loads - moved @ sinking.stiffness - (shapes.T @ pushes.T).T).sum(axis=1)
    stable = rows & (wrong <= _BALANCE * np.abs(loads).sum(axis=1))
    return moved * stable[:, None], stable
