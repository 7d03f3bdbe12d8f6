"""Cuts along the sides of cells. Their forces are sums of those at the nodes, so they balance exactly."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from scipy import sparse

from design.analysis.bars import Indices
from design.analysis.walls.mesh import VOID, Mesh
from design.model.units import Array

_UPWARDS = ((0, 1), (3, 2))
_ALONG = ((0, 3), (1, 2))
"""The corners on the side of a cell at which a row of cuts enters it, and those at which it leaves."""
_SIGNS = np.array([1.0, 1.0, 1.0, -1.0, 1.0, -1.0])


def as_member_forces(cuts: Array) -> Array:
    """From what acts on the concrete past each cut, to N, VY, VZ, T, MY and MZ."""
    return np.asarray(cuts * _SIGNS)


@dataclass(eq=False)
class Cuts:
    """All are added before any is read."""

    mesh: Mesh
    count: int = 0
    _terms: list[tuple[Indices, Indices, Array]] = field(default_factory=list)
    _centres: list[Array] = field(default_factory=list)
    _axes: list[Array] = field(default_factory=list)

    def across(self, cells: Indices, centres: Array, axes: Array) -> Indices:
        """Level cuts under each row of `cells` (column, row), and over the last. Returns their numbers."""
        return self._add(cells, _UPWARDS, centres, axes)

    def upright(self, cells: Indices, centres: Array, axes: Array) -> Indices:
        """Likewise to the left of each column, and to the right of the last."""
        return self._add(cells.T, _ALONG, centres, axes)

    def _add(
        self, cells: Indices, sides: tuple[tuple[int, int], ...], centres: Array, axes: Array
    ) -> Indices:
        cells = np.column_stack([cells, cells[:, -1]])
        place, station = np.nonzero(cells != VOID)
        last = (station == cells.shape[1] - 1).astype(np.intp)
        corners = 4 * cells[place, station, None] + np.array(sides)[last]
        self._terms.append(
            (np.repeat(self.count + station, 2), corners.ravel(), np.repeat(1.0 - 2 * last, 2))
        )
        self._centres.append(centres)
        self._axes.append(np.broadcast_to(axes, (len(centres), 3, 3)))
        self.count += len(centres)
        return np.arange(self.count - len(centres), self.count)

    @cached_property
    def _sums(self) -> sparse.csr_array:
        rows, columns, signs = (np.concatenate(part) for part in zip(*self._terms, strict=True))
        return sparse.coo_array((signs, (rows, columns)), shape=(self.count, self.mesh.nodes.size)).tocsr()

    def read(self, forces: Array, places: Array) -> Array:
        """Shape (case, cut, 6), from world forces (cell, corner, 6, case) at `places` (cell, corner, 3)."""
        origin, cases = self.mesh.points[0], forces.shape[-1]
        moved = forces.copy()
        moved[:, :, 3:] += np.cross((places - origin)[..., None], forces[:, :, :3], axis=2)
        sums = (self._sums @ moved.reshape(-1, 6 * cases)).reshape(-1, 2, 3, cases)
        sums[:, 1] -= np.cross((np.concatenate(self._centres) - origin)[..., None], sums[:, 0], axis=1)
        return np.asarray(
            (np.concatenate(self._axes)[:, None] @ sums).reshape(-1, 6, cases).transpose(2, 0, 1)
        )
