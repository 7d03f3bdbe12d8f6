"""Triangles over any outline with openings, whose sides follow given lines."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import Delaunay, KDTree
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Indices, Mask
from design.analysis.plan import GAP, heading, left_of
from design.model.memory import Memory
from design.model.units import Array

_CLOSEST = 1.1 * GAP
"""Points nearer than this are one."""
_ROUNDS = 4
_FLATTEST = 0.01
"""Height over base of a triangle that is only three points of the outline in a row."""
_FINE_REACH = 1.3
"""The mesh is twice as fine within this many sizes of what asks for it."""


@dataclass(frozen=True, eq=False)
class Mesh:
    points: Array
    """Shape (point, 2)."""
    triangles: Indices
    """Shape (triangle, 3), anticlockwise."""

    @cached_property
    def corners(self) -> Array:
        return self.points[self.triangles]

    @cached_property
    def centroids(self) -> Array:
        return np.asarray(self.corners.mean(axis=1))

    @cached_property
    def _opposite(self) -> Array:
        return np.asarray(self.corners[:, [2, 0, 1]] - self.corners[:, [1, 2, 0]])

    @cached_property
    def areas(self) -> Array:
        a, b = self._opposite[:, 0], self._opposite[:, 1]
        return np.asarray(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) / 2

    @cached_property
    def areas_at_points(self) -> Array:
        return np.asarray(np.bincount(self.triangles.ravel(), np.repeat(self.areas / 3, 3)), dtype=float)

    @cached_property
    def bases(self) -> Array:
        """The longest side of each triangle."""
        return np.asarray(np.linalg.norm(self._opposite, axis=2).max(axis=1))

    @cached_property
    def longest(self) -> float:
        return float(self.bases.max(initial=0.0))

    @cached_property
    def rim(self) -> tuple[Indices, Indices]:
        """The sides with a triangle on their left only, as an index of shape (side, 2) into `triangles`."""
        starts, ends, count = self.triangles, np.roll(self.triangles, -1, axis=1), len(self.points)
        triangle, corner = np.nonzero(~np.isin(starts * count + ends, ends * count + starts))
        return triangle[:, None], (corner[:, None] + np.arange(2)) % 3

    @cached_property
    def gradients(self) -> Array:
        """Shape (triangle, 3, 2): of the area coordinates."""
        return np.asarray(self._opposite[:, :, ::-1] * [-1, 1] / (2 * self.areas[:, None, None]))

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(np.asarray(shapely.polygons(self.corners)))

    def cover(self, shape: BaseGeometry) -> tuple[Array, Array]:
        """The centroid and area of each piece that the triangles cut from `shape`. They add up to it."""
        found = np.sort(self._tree.query(shape, "intersects"))
        pieces = self._tree.geometries[found].copy()
        shapely.prepare(shape)
        cut = ~shapely.contains_properly(shape, pieces)
        pieces[cut] = shapely.intersection(pieces[cut], shape)
        pieces = pieces[shapely.area(pieces) > 1.0]
        if not len(pieces):
            pieces = np.array([shape])
        areas = shapely.area(pieces)
        return shapely.get_coordinates(shapely.centroid(pieces)), areas * shape.area / areas.sum()

    def _locate(self, points: Array) -> tuple[Indices, Indices]:
        """Those of `points` that lie on the mesh, and the triangle of each."""

        def search() -> tuple[Indices, Indices]:
            point, triangle = self._tree.query(shapely.points(points), "intersects")
            point, first = np.unique(point, return_index=True)
            return point, triangle[first]

        return self._located.get(points.tobytes(), search)

    @cached_property
    def _located(self) -> Memory[tuple[Indices, Indices]]:
        return Memory(1)

    def spread(self, points: Array) -> sparse.csr_array:
        """Shape (triangle, load): a unit force at each of `points`, as a pressure on its triangle."""
        load, triangle = self._locate(points)
        shape = (len(self.triangles), len(points))
        return sparse.coo_array((1 / self.areas[triangle], (triangle, load)), shape=shape).tocsr()

    def shares(self, points: Array) -> sparse.csr_array:
        """Shape (freedom, load): a unit force at each of `points`, as loads with the same resultant.

        One that lies off the mesh goes to the nearest node, with the moment of its offset.
        """
        load, triangle = self._locate(points)
        offsets = points[load] - self.centroids[triangle]
        weights = 1 / 3 + np.einsum("lcd,ld->lc", self.gradients[triangle], offsets)
        off = np.setdiff1d(np.arange(len(points)), load)
        node = np.asarray(KDTree(self.points).query(points[off])[1])
        levers = np.column_stack([np.ones(len(off)), points[off] - self.points[node]])
        rows = np.vstack([3 * self.triangles[triangle], 3 * node[:, None] + np.arange(3)]).ravel()
        columns = np.repeat(np.concatenate([load, off]), 3)
        shape = (3 * len(self.points), len(points))
        return sparse.coo_array((np.vstack([weights, levers]).ravel(), (rows, columns)), shape=shape).tocsr()


def triangulate(
    outline: BaseGeometry,
    size: float,
    *,
    lines: Sequence[Sequence[BaseGeometry]] = (),
    fine: Sequence[BaseGeometry] = (),
    angle: float = 0.0,
) -> Mesh:
    """Triangles with sides of about `size`, in rows that run at `angle`, and half that size round `fine`.

    `lines` are sets of lines for the sides to follow. Where two lie within a gap of each other, that of the
    earlier set stands for both; the outline comes last.
    """
    axes = np.array([heading(angle), left_of(heading(angle))])
    origin = (shapely.get_coordinates(outline) @ axes.T).min(axis=0)

    def local(shape: BaseGeometry) -> BaseGeometry:
        # Rounded, so that a turned or distant copy gets the same mesh.
        return shapely.transform(shape, lambda points: (points @ axes.T - origin + 1e-4).round(2))

    region = local(outline).buffer(0)
    close = local(shapely.GeometryCollection(list(fine))).buffer(_FINE_REACH * size, quad_segs=3)
    shapely.prepare([region, close])
    sets = [local(shapely.GeometryCollection(list(each))) for each in lines]
    segments = _divided(_segments([*sets, region.simplify(GAP / 10).boundary], region), size, close)
    inner = _lattice(region, size, close, segments)
    points, triangles = _conforming(segments, inner)
    mesh = Mesh(points, triangles)
    sound = 2 * mesh.areas > _FLATTEST * mesh.bases**2
    kept = triangles[sound & shapely.contains_xy(region, *mesh.centroids.T)]
    used, numbers = np.unique(kept, return_inverse=True)
    return Mesh((points[used] + origin) @ axes, numbers.reshape(-1, 3))


def _segments(sets: Sequence[BaseGeometry], region: BaseGeometry) -> Array:
    """Shape (segment, 2, 2)."""
    room: BaseGeometry = region.buffer(GAP, join_style="mitre")
    earlier: BaseGeometry = shapely.MultiLineString()
    found = []
    for each in (each for each in sets if not each.is_empty):
        noded = shapely.union_all(shapely.get_parts(each))
        points, line = shapely.get_coordinates(shapely.get_parts(noded.intersection(room)), return_index=True)
        if (cut := shapely.dwithin(earlier, shapely.points(points), GAP + 0.1)).any():
            points[cut] = shapely.get_coordinates(
                shapely.shortest_line(earlier, shapely.points(points[cut]))
            )[::2]
        earlier = earlier.union(noded)
        found.append(np.stack([points[:-1], points[1:]], axis=1)[line[:-1] == line[1:]])
        room = room.difference(noded.buffer(GAP, quad_segs=2))
    return np.concatenate(found)


def _lengths(segments: Array) -> Array:
    return np.asarray(np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1))


def _split(segments: Array, parts: Indices) -> Array:
    owner = np.repeat(np.arange(len(segments)), parts)
    rank = np.arange(len(owner)) - np.repeat(np.cumsum(parts) - parts, parts)
    shares = (rank[:, None] + np.arange(2)) / parts[owner, None]
    start, end = segments[owner, :1], segments[owner, 1:]
    return np.asarray(start + shares[:, :, None] * (end - start))


def _divided(segments: Array, size: float, close: BaseGeometry) -> Array:
    segments = _split(segments, np.ceil(_lengths(segments) / (1.013 * size)).astype(np.intp))
    near = shapely.contains_xy(close, *segments.mean(axis=1).T)
    return _split(segments, 1 + (near & (_lengths(segments) > 0.53 * size)))


def _lattice(region: BaseGeometry, size: float, close: BaseGeometry, segments: Array) -> Array:
    """The corners of equilateral triangles, but for those that would crowd a segment."""
    step = size / 2 * np.array([1.0, np.sqrt(3) / 2])
    columns, rows = np.ceil(np.array(region.bounds[2:]) / step).astype(int) + 1
    i, j = (each.ravel() for each in np.meshgrid(np.arange(columns), np.arange(rows)))
    points = np.column_stack([i + j % 2 / 2, j]) * step
    near = shapely.contains_xy(close, *points.T)
    coarse = (j % 2 == 0) & ((i + j // 2) % 2 == 0)
    keep = (near | coarse) & shapely.contains_xy(region, *points.T)
    points, clear = points[keep], np.where(near[keep], 0.27, 0.53) * size
    lines = shapely.STRtree(np.asarray(shapely.linestrings(segments)))
    crowded = lines.query(shapely.points(points), "dwithin", clear)
    return np.asarray(np.delete(points, crowded[0], axis=0))


def _conforming(segments: Array, inner: Array) -> tuple[Array, Indices]:
    """Delaunay triangles. A segment that is not among their sides is halved until it is, or is too short."""
    for left in reversed(range(_ROUNDS)):
        points, ends = _merged(segments.reshape(-1, 2))
        points = np.vstack([points, inner])
        # A slight shear settles the diagonal of a rectangle, which round-off would otherwise choose.
        triangles = Delaunay(points @ np.array([[1.0, 1e-3], [0.0, 1.0]])).simplices.astype(np.intp)
        missing = ~_among_sides(ends.reshape(-1, 2), triangles) & (_lengths(segments) > 2.5 * _CLOSEST)
        if not left or not missing.any():
            break
        segments = _split(segments, 1 + missing)
    return points, triangles


def _merged(points: Array) -> tuple[Array, Indices]:
    """Of points that are close the first is kept; and the number of the one that stands for each."""
    leader = np.full(len(points), -1)
    for index, near in enumerate(np.asarray(KDTree(points).query_ball_point(points, _CLOSEST))):
        if leader[index] < 0:
            leader[[other for other in near if leader[other] < 0]] = index
    kept, numbers = np.unique(leader, return_inverse=True)
    return points[kept], numbers


def _among_sides(pairs: Indices, triangles: Indices) -> Mask:
    sides = np.stack([triangles, np.roll(triangles, 1, axis=1)], axis=2).reshape(-1, 2)
    key = np.array([max(triangles.max(), pairs.max()) + 1, 1])
    return np.isin(np.sort(pairs) @ key, np.sort(sides) @ key)
