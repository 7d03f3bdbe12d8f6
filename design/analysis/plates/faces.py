"""The moments at the faces of supports, made to balance.

Moments that are averaged between elements fall short there, by a tenth at a column, whose corners are
singular. The forces that the elements pass to their nodes do balance, so they give what each face must carry.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.spatial import KDTree

from design.analysis.bars import Indices, Mask
from design.analysis.plan import left_of
from design.analysis.plates.mesh import Mesh
from design.model.units import Array

_STRAIGHT = 0.98
"""The cosine of the greatest turn between two sides that lie along one face."""
_CORNER = 0.5
"""The sine of the least turn at a corner."""
_FADE, _LEAST_FADE = 4.0, 600.0
"""A face is balanced with the slab beside it, to so many sides of the mesh away."""
_LONGEST = 8
_OFF = 0.5


@dataclass(frozen=True, kw_only=True, eq=False)
class Faces:
    mesh: Mesh
    held: Mask
    forces: Array
    """Shape (triangle, corner, 3, case): what its nodes put on each triangle."""
    place: Indices
    """Shape (triangle, 3): the row of each corner among the moments."""
    point: Indices
    """Of each such row."""

    def balance(self, moments: Array) -> None:
        """In place; their shape is (row, 3, case)."""
        self._straight(moments)
        for face in self._at_corners():
            self._beside_corner(moments, face)

    @cached_property
    def _ends(self) -> Indices:
        return np.asarray(self.mesh.triangles[self.mesh.rim])

    @cached_property
    def _sides(self) -> Array:
        return np.asarray(np.diff(self.mesh.points[self._ends], axis=1)[:, 0])

    @cached_property
    def _near(self) -> KDTree:
        return KDTree(self.mesh.centroids)

    def _straight(self, moments: Array) -> None:
        """Along a straight face or edge, the moment across it is what each node passes on."""
        ends, sides, point = self._ends, self._sides, self.point
        outward, length = np.zeros((len(self.held), 2)), np.zeros(len(self.held))
        np.add.at(outward, ends, (sides[:, ::-1] * [0.5, -0.5])[:, None])
        np.add.at(length, ends, np.linalg.norm(sides, axis=1)[:, None] / 2)
        straight = np.linalg.norm(outward, axis=1) > _STRAIGHT * length
        # Where a face ends, its last node takes the moment of the free edge beside it too.
        straight[ends[self.held[ends].sum(axis=1) == 1]] = False
        rows = np.flatnonzero(straight[point] & (np.bincount(point)[point] == 1))
        on = straight[self.mesh.triangles]
        nodal = np.zeros((len(self.held), 2, self.forces.shape[-1]))
        np.add.at(nodal, self.mesh.triangles[on], self.forces[on][:, 1:])
        normal = outward[point[rows]] / np.linalg.norm(outward[point[rows]], axis=1, keepdims=True)
        passed = np.einsum("pdc,pd->pc", nodal[point[rows]], normal) / length[point[rows], None]
        square = np.column_stack([normal**2, normal.prod(axis=1)])
        found = np.einsum("pmc,pm->pc", moments[rows], square * [1, 1, 2])
        moments[rows] += square[:, :, None] * (passed - found)[:, None]

    def _at_corners(self) -> Iterator[tuple[list[int], Array, float]]:
        """Each face at a corner that juts into the slab: its points, its direction and its mean side."""
        held = np.flatnonzero(self.held[self._ends].all(axis=1)).tolist()
        lengths = np.linalg.norm(self._sides, axis=1)
        along, ends = self._sides / lengths[:, None], self._ends.tolist()
        starting = {ends[side][0]: side for side in held}
        following = {side: starting[ends[side][1]] for side in held if ends[side][1] in starting}
        straight = {a: b for a, b in following.items() if along[a] @ along[b] > _STRAIGHT}
        jutting = {ends[a][1] for a, b in following.items() if left_of(along[a]) @ along[b] < -_CORNER}
        for first in sorted(set(held) - set(straight.values())):
            chain = [first]
            while chain[-1] in straight and len(chain) <= len(held):
                chain.append(straight[chain[-1]])
            points = [ends[first][0], *(ends[side][1] for side in chain)]
            corners = [(p, side) for p, side in ((points[0], first), (points[-1], chain[-1])) if p in jutting]
            if corners and len(chain) <= _LONGEST:
                yield points, along[first], float(lengths[chain].mean())
            else:
                yield from (([p], along[side], float(lengths[side])) for p, side in corners)

    def _beside_corner(self, moments: Array, face: tuple[list[int], Array, float]) -> None:
        """The face takes what a cut along it lacks, with weights that fade away to either hand."""
        points, along, side = face
        mesh, inward, fade = self.mesh, left_of(along), max(_FADE * side, _LEAST_FADE)
        first, last = mesh.points[points[0]], mesh.points[points[-1]]
        middle, half = (first + last) / 2, float(np.linalg.norm(last - first)) / 2
        near = np.array(sorted(self._near.query_ball_point(middle, half + fade + mesh.longest)), np.intp)
        offsets = mesh.corners[near] - middle
        x, y = offsets @ along, offsets @ inward
        triangles = mesh.triangles[near]
        on_face = self._among(triangles, points)
        y -= y[on_face].max()

        def weight(at: Array) -> Array:
            return np.asarray(np.clip(1 - (np.abs(at) - half) / fade, 0, 1))

        beyond = y.mean(axis=1) > 0
        parting = beyond[:, None] & (self._among(triangles, triangles[~beyond]) | (y < _OFF))
        levers = (
            np.column_stack([y[parting], np.tile(inward, (parting.sum(), 1))]) * weight(x[parting])[:, None]
        )
        wanted = -np.einsum("nfc,nf->c", self.forces[near][parting], levers)
        shares, at = _along_cut(x, y - _OFF)
        shares = (shares * weight(at)[:, :, None]).sum(axis=1)
        square = np.array([*inward**2, inward.prod()])
        found = square * [1, 1, 2] @ np.einsum("tkmc,tk->mc", moments[self.place[near]], shares)
        if (reach := shares[on_face].sum()) > side / 4:
            moments[np.unique(self.place[near][on_face])] += square[:, None] * (wanted - found) / reach

    def _among(self, points: Indices, chosen: Indices | list[int]) -> Mask:
        marked = np.zeros(len(self.held), bool)
        marked[chosen] = True
        return marked[points]


def _along_cut(x: Array, y: Array) -> tuple[Array, Array]:
    """Two Gauss points on the line y = 0 in each triangle: each corner's weight (triangle, 2, 3), and x."""
    following, after = np.eye(3)[[1, 2, 0]], y[:, [1, 2, 0]]
    crossed = (y > 0) != (after > 0)
    share = np.divide(y, y - after, out=np.zeros_like(y), where=crossed)[:, :, None]
    crossings = (1 - share) * np.eye(3) + share * following
    ends = np.take_along_axis(crossings, np.argsort(~crossed, axis=1, kind="stable")[:, :2, None], axis=1)
    gauss = (0.5 + np.array([[1, -1], [-1, 1]]) / np.sqrt(12)) @ ends
    length = np.abs(np.einsum("tk,tk->t", ends[:, 1] - ends[:, 0], x)) * crossed.any(axis=1)
    return gauss * length[:, None, None] / 2, np.einsum("tgk,tk->tg", gauss, x)
