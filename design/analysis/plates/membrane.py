"""A floor in its own plane: triangles of constant strain, held by nothing but their inertia."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import SuperLU

from design.analysis.bars import Indices
from design.analysis.plates.mesh import Mesh
from design.analysis.solver import factorised
from design.model.units import CONCRETE_POISSON, Array

_ELASTIC = np.array([[1, CONCRETE_POISSON, 0], [CONCRETE_POISSON, 1, 0], [0, 0, (1 - CONCRETE_POISSON) / 2]])
"""Forces do not depend on the modulus or on the thickness, while these are even."""
_SLACK = 1e-10
"""Springs at every node, which loads in balance do not feel."""


@dataclass(frozen=True, eq=False)
class Sheet:
    mesh: Mesh

    def forces(self, points: Array, loads: Array) -> Array:
        """Shape (case, triangle, 3): Nx, Ny and Nxy, from `loads` (case, point, 2). Tension is positive.

        What the loads leave out of balance accelerates the floor, whose mass is even.
        """
        shares = self.mesh.shares(points)[::3]
        nodal = np.array([shares @ each for each in loads])
        nodal -= self._inertia(nodal)
        moved = self._factors.solve(nodal.reshape(len(nodal), -1).T)
        return np.asarray((_ELASTIC @ self._strains @ moved[self._freedoms]).transpose(2, 0, 1))

    def _inertia(self, nodal: Array) -> Array:
        """With the resultant of `nodal`, piece by piece: as the piece moves and turns."""
        mesh, found = self.mesh, np.zeros_like(nodal)
        count, piece = connected_components(self._stiffness[::2, ::2], directed=False)
        for own in (piece == number for number in range(count)):
            mass = mesh.areas_at_points[own]
            x, y = (mesh.points[own] - np.average(mesh.points[own], axis=0, weights=mass)).T
            turning = np.column_stack([-y, x])
            spin = np.einsum("cpk,pk->c", nodal[:, own], turning) / (mass @ (x * x + y * y))
            drift = nodal[:, own].sum(axis=1, keepdims=True) / mass.sum()
            found[:, own] = mass[:, None] * (drift + spin[:, None, None] * turning)
        return found

    @cached_property
    def _freedoms(self) -> Indices:
        return np.asarray((2 * self.mesh.triangles[:, :, None] + np.arange(2)).reshape(-1, 6))

    @cached_property
    def _strains(self) -> Array:
        slopes, found = self.mesh.gradients, np.zeros((len(self.mesh.triangles), 3, 3, 2))
        found[:, 0, :, 0], found[:, 1, :, 1], found[:, 2] = slopes[..., 0], slopes[..., 1], slopes[..., ::-1]
        return found.reshape(-1, 3, 6)

    @cached_property
    def _stiffness(self) -> sparse.csr_array:
        blocks = self._strains.transpose(0, 2, 1) @ _ELASTIC @ self._strains * self.mesh.areas[:, None, None]
        rows, columns = np.repeat(self._freedoms, 6, axis=1), np.tile(self._freedoms, 6)
        return sparse.coo_array((blocks.ravel(), (rows.ravel(), columns.ravel()))).tocsr()

    @cached_property
    def _factors(self) -> SuperLU:
        springs = sparse.diags_array(np.full(2 * len(self.mesh.points), _SLACK))
        return factorised(sparse.csr_array(self._stiffness + springs))
