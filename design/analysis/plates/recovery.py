"""From the movements of a mesh to moments and shears that are fit to design from."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from design.analysis.bars import Indices, Mask
from design.analysis.plates import element
from design.analysis.plates.mesh import Mesh
from design.analysis.solver import factorised
from design.model.units import Array

_STRAIGHT = 0.98
"""The cosine of the greatest turn between two sides that lie along one face."""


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

    @cached_property
    def forces(self) -> Array:
        """Shape (case, point, 3): what loads and supports together put on each point."""
        forces = element.stiffness(self.mesh, self.rigidity) @ self.movements.T
        return np.asarray(forces.T.reshape(len(self.movements), -1, 3))

    @cached_property
    def moments(self) -> Array:
        """Shape (case, triangle, corner, 3). Triangles of one rigidity agree where they meet."""
        mesh, cases = self.mesh, len(self.movements)
        kind = np.unique(self.rigidity.reshape(-1, 9).round(), axis=0, return_inverse=True)[1].ravel()
        places, place = np.unique(mesh.triangles + len(mesh.points) * kind[:, None], return_inverse=True)
        place, weights = place.ravel(), np.repeat(mesh.areas, 3)
        weights /= np.bincount(place, weights)[place]
        mean = sparse.csr_array((weights, (place, np.arange(len(place)))))
        raw = element.corner_moments(mesh, self.rigidity) @ self.movements.T
        at_places = (mean @ raw.reshape(len(place), -1)).reshape(len(places), 3, cases)
        self._balance_faces(at_places, places % len(mesh.points))
        return np.asarray(at_places[place].transpose(2, 0, 1).reshape(cases, -1, 3, 3))

    def _balance_faces(self, moments: Array, point: Indices) -> None:
        """In place: along a straight face or edge, the moment across it is what its nodes really pass on."""
        triangle, corner = self._rim
        ends = self.mesh.triangles[triangle[:, None], (corner[:, None] + np.arange(2)) % 3]
        sides = np.diff(self.mesh.points[ends], axis=1)[:, 0]
        outward, length = np.zeros((len(self.held), 2)), np.zeros(len(self.held))
        np.add.at(outward, ends, (sides[:, ::-1] * [0.5, -0.5])[:, None])
        np.add.at(length, ends, np.linalg.norm(sides, axis=1)[:, None] / 2)
        straight = np.linalg.norm(outward, axis=1) > _STRAIGHT * length
        # Where a face ends, its last node takes the moment of the free edge beside it too.
        straight[ends[self.held[ends].sum(axis=1) == 1]] = False
        rows = np.flatnonzero(straight[point] & (np.bincount(point)[point] == 1))
        normal = outward[point[rows]] / np.linalg.norm(outward[point[rows]], axis=1, keepdims=True)
        passed = np.einsum("cpd,pd->pc", self.forces[:, point[rows], 1:], normal) / length[point[rows], None]
        square = np.column_stack([normal**2, normal.prod(axis=1)])
        found = np.einsum("pmc,pm->pc", moments[rows], square * [1, 1, 2])
        moments[rows] += square[:, :, None] * (passed - found)[:, None]

    @cached_property
    def _rim(self) -> tuple[Indices, Indices]:
        """The sides with a triangle on one hand only: that triangle, and the corner where the side starts."""
        starts, ends = self.mesh.triangles, np.roll(self.mesh.triangles, -1, axis=1)
        count = len(self.mesh.points)
        triangle, corner = np.nonzero(~np.isin(starts * count + ends, ends * count + starts))
        return triangle, corner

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
        triangle, corner = self._rim
        corners = (corner[:, None] + np.arange(2)) % 3
        ends = self.mesh.triangles[triangle[:, None], corners]
        along = np.diff(self.mesh.points[ends], axis=1)[:, 0]
        x, y = (along / np.linalg.norm(along, axis=1, keepdims=True)).T * self.held[ends].all(axis=1)
        mean = self.moments[:, triangle[:, None], corners].mean(axis=2)
        twist = np.einsum("csm,ms->sc", mean, np.array([x * y, -x * y, y * y - x * x]))
        found = np.zeros((len(self.mesh.points), len(self.movements)))
        np.add.at(found, ends[:, 1], twist)
        np.subtract.at(found, ends[:, 0], twist)
        return found


def resultant(forces: Array, offsets: Array) -> Array:
    """Shape (case, 3), the force along z and the moments about x and y, of `forces` (case, point, 3)."""
    up, by_x, by_y = forces.transpose(2, 0, 1)
    about_x, about_y = up * offsets[:, 1] + by_y, -up * offsets[:, 0] - by_x
    return np.column_stack([up.sum(axis=1), about_x.sum(axis=1), about_y.sum(axis=1)])
