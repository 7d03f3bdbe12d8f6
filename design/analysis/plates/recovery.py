"""From the movements of a mesh to moments and shears that are fit to design from."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from design.analysis.bars import Indices, Mask
from design.analysis.plates import element
from design.analysis.plates.faces import Faces
from design.analysis.plates.mesh import Mesh
from design.analysis.solver import factorised
from design.model.units import Array

_BETWEEN_NODES = 1 / 16
"""Loads that are lumped at nodes give moments along the chords of the true parabola. The mean gap, q·Δ²/12
for rows Δ apart, is about this share of a node's load."""


@dataclass(frozen=True, eq=False)
class Bent:
    """A plate that has been solved."""

    mesh: Mesh
    """Only the triangles that bend. Some points may belong to none."""
    rigidity: Array
    held: Mask
    """Of each point: it follows a support."""
    movements: Array
    """Shape (case, freedom)."""

    def forget(self) -> None:
        """Frees the memory of what has been worked out. It is worked out again if it is asked for."""
        for name in ("forces", "_by_corner", "moments", "shears"):
            vars(self).pop(name, None)

    @cached_property
    def forces(self) -> Array:
        """Shape (case, point, 3): what loads and supports together put on each point."""
        corners, cases = self.mesh.triangles.ravel(), len(self.movements)
        shape = (len(self.held), len(corners))
        gather = sparse.csr_array((np.ones(len(corners)), (corners, np.arange(len(corners)))), shape=shape)
        forces = np.asarray(gather @ self._by_corner.reshape(len(corners), 3 * cases))
        return np.asarray(forces.reshape(-1, 3, cases).transpose(2, 0, 1))

    @cached_property
    def _by_corner(self) -> Array:
        return element.corner_forces(self.mesh, self.rigidity, self.movements)

    @cached_property
    def moments(self) -> Array:
        """Shape (case, triangle, corner, 3). Triangles of one rigidity agree where they meet."""
        mesh, cases = self.mesh, len(self.movements)
        kind = _kinds(self.rigidity.reshape(-1, 9).round())
        places, place = np.unique(mesh.triangles + len(mesh.points) * kind[:, None], return_inverse=True)
        place, weights = place.ravel(), np.repeat(mesh.areas, 3)
        weights /= np.bincount(place, weights)[place]
        mean = sparse.csr_array((weights, (place, np.arange(len(place)))))
        raw = element.corner_moments(mesh, self.rigidity) @ self.movements.T
        at_places = (mean @ raw.reshape(len(place), -1)).reshape(len(places), 3, cases)
        point = places % len(mesh.points)
        bending = mean @ np.repeat(self.rigidity[:, [0, 1], [0, 1]], 3, axis=0)
        lumped = -(self.forces[:, point, 0] * ~self.held[point]).T * _BETWEEN_NODES
        at_places[:, :2] += (bending / bending.max(axis=1, keepdims=True))[:, :, None] * lumped[:, None]
        faces = Faces(
            mesh=mesh, held=self.held, forces=self._by_corner, place=place.reshape(-1, 3), point=point
        )
        faces.balance(at_places)
        return np.asarray(at_places[place].transpose(2, 0, 1).reshape(cases, -1, 3, 3))

    @cached_property
    def shears(self) -> Array:
        """Shape (case, triangle, 2): dMx/dx + dMxy/dy, and its like along y.

        Slopes of the element's moments would be rough and out of balance. In a thin plate the shear is the
        gradient of a potential, so it is found as the smoothest flow that balances every node.
        """
        mesh, count = self.mesh, len(self.mesh.points)
        spherical = self.rigidity[:, :, :2].sum(axis=2)
        ease = spherical[:, [[0, 2], [2, 1]]] / spherical[:, :2].sum(axis=1)[:, None, None]
        flows = mesh.gradients @ ease
        blocks = flows @ mesh.gradients.transpose(0, 2, 1) * mesh.areas[:, None, None]
        rows, columns = np.repeat(mesh.triangles, 3, axis=1).ravel(), np.tile(mesh.triangles, 3).ravel()
        matrix = sparse.coo_array((blocks.ravel(), (rows, columns)), shape=(count, count)).tocsr()
        datum = np.zeros(count)
        datum[np.unique(connected_components(matrix, directed=False)[1], return_index=True)[1]] = 1.0
        sources = self._twisting_forces() - self.forces[:, :, 0].T
        potential = factorised(sparse.csr_array(matrix + sparse.diags_array(datum))).solve(sources)
        return np.asarray((potential[mesh.triangles].transpose(0, 2, 1) @ flows).transpose(1, 0, 2))

    def _twisting_forces(self) -> Array:
        """Shape (point, case): the part of the reactions that is twisting moment along a face, not shear."""
        triangle, corners = self.mesh.rim
        ends = self.mesh.triangles[triangle, corners]
        along = np.diff(self.mesh.points[ends], axis=1)[:, 0]
        x, y = (along / np.linalg.norm(along, axis=1, keepdims=True)).T * self.held[ends].all(axis=1)
        mean = self.moments[:, triangle, corners].mean(axis=2)
        twist = np.einsum("csm,ms->sc", mean, np.array([x * y, -x * y, y * y - x * x]))
        found = np.zeros((len(self.mesh.points), len(self.movements)))
        np.add.at(found, ends[:, 1], twist)
        np.subtract.at(found, ends[:, 0], twist)
        return found


def _kinds(rows: Array) -> Indices:
    """Equal for equal rows, which mostly follow one another."""
    fresh = np.r_[True, (rows[1:] != rows[:-1]).any(axis=1)][: len(rows)]
    return np.asarray(np.unique(rows[fresh], axis=0, return_inverse=True)[1].ravel()[fresh.cumsum() - 1])


def resultant(forces: Array, offsets: Array) -> Array:
    """Shape (case, 3), the force along z and the moments about x and y, of `forces` (case, point, 3)."""
    up, by_x, by_y = forces.transpose(2, 0, 1)
    about_x, about_y = up * offsets[:, 1] + by_y, -up * offsets[:, 0] - by_x
    return np.column_stack([up.sum(axis=1), about_x.sum(axis=1), about_y.sum(axis=1)])
