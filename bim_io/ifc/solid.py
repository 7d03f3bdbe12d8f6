"""A triangle mesh in world millimetres, and what can be measured on it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import LineString, MultiPolygon, Polygon

from design.model.units import Array

Mask = NDArray[np.bool_]
Outline = Polygon | MultiPolygon

TOUCH = 15.0
"""Solids this close are taken to touch."""
_OFF_EDGE = np.array([0.0137, 0.0291])
"""Keeps a ray off the edge between two triangles, where it would count twice."""
_NUDGES = ((0.0, 0.0), (1.3, 0.7), (-0.7, 1.3))
"""Two of them are off any seam between two solids."""
_GRID = 0.01


@dataclass(frozen=True)
class Box:
    """The rectangle round an outline: `length` along `angle`, `width` across it."""

    centre: tuple[float, float]
    angle: float
    length: float
    width: float

    @property
    def axes(self) -> Array:
        return plan_axes(self.angle)

    @property
    def outline(self) -> Polygon:
        corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [self.length / 2, self.width / 2]
        return Polygon(corners @ self.axes + self.centre)


def plan_axes(angle: float) -> Array:
    """Rows are the unit vectors along `angle` and to its left."""
    c, s = math.cos(angle), math.sin(angle)
    return np.array([[c, s], [-s, c]])


def narrowest_box(points: Array) -> Box:
    """The narrowest rectangle, which follows the sides of a beam however its ends are cut."""
    return _best_box(points, by_area=False)


def smallest_box(points: Array) -> Box:
    return _best_box(points, by_area=True)


def _best_box(points: Array, *, by_area: bool) -> Box:
    origin = points[0]
    hull = shapely.get_coordinates(shapely.convex_hull(shapely.linestrings(points - origin)))
    edges = np.diff(hull, axis=0, append=hull[:1])
    angles = np.arctan2(edges[:, 1], edges[:, 0])
    along = hull @ np.array([np.cos(angles), np.sin(angles)])
    across = hull @ np.array([-np.sin(angles), np.cos(angles)])
    lengths, widths = np.ptp(along, axis=0), np.ptp(across, axis=0)
    best = int(np.argmin(lengths * widths if by_area else widths))
    middle = [(v[:, best].min() + v[:, best].max()) / 2 for v in (along, across)]
    x, y = origin + np.array(middle) @ plan_axes(angles[best])
    angle, length, width = float(angles[best]), float(lengths[best]), float(widths[best])
    if width > length:
        angle, length, width = angle + math.pi / 2, width, length
    return Box((float(x), float(y)), angle, length, width)


def polygons(geometry: shapely.Geometry) -> list[Polygon]:
    return [part for part in shapely.get_parts(geometry) if isinstance(part, Polygon) and not part.is_empty]


def shadow(triangles: Array) -> Outline:
    """The union of plane triangles, without the hairline cracks that a mesh leaves between them."""
    origin = triangles[0, 0]
    pieces = shapely.polygons(triangles - origin)
    union = shapely.union_all(pieces[shapely.area(pieces) > 1e-3], grid_size=_GRID)
    union = shapely.set_precision(union, 0)
    closed = union.buffer(0.25, join_style="mitre").buffer(-0.25, join_style="mitre").simplify(0.05)
    return _outline(polygons(shapely.transform(closed, lambda points: points + origin)))


def _outline(parts: Sequence[Polygon]) -> Outline:
    return MultiPolygon(parts) if len(parts) > 1 else parts[0] if parts else Polygon()


def _cross(a: Array, b: Array) -> Array:
    return np.asarray(a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0])


@dataclass(frozen=True, eq=False)
class Solid:
    """Everything is measured with vertical rays, which tolerate the leaky meshes of real exports."""

    vertices: Array
    faces: NDArray[np.int64]

    @cached_property
    def triangles(self) -> Array:
        return self.vertices[self.faces]

    @cached_property
    def bottom(self) -> float:
        return round(float(self.vertices[:, 2].min()), 2)

    @cached_property
    def top(self) -> float:
        return round(float(self.vertices[:, 2].max()), 2)

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @cached_property
    def box(self) -> Box:
        return narrowest_box(self.vertices[:, :2])

    @cached_property
    def footprint(self) -> Outline:
        if len(self.vertices) == 8 and len(self.faces) == 12:
            hull = LineString(self.vertices[:, :2]).convex_hull.simplify(0.05)
            if abs(hull.area * self.height - self.volume) < 1e-4 * self.volume:
                return _outline(polygons(hull))
        one_side = self._lids[self._facing > 0]
        return shadow(one_side[:, :, :2]) if len(one_side) else Polygon()

    @cached_property
    def volume(self) -> float:
        heights = self._lids[:, :, 2].mean(axis=1) - self.bottom
        return abs(float((np.abs(self._lid_areas) * self._facing * heights).sum()))

    @cached_property
    def gauge(self) -> float:
        """Twice the volume over the surface: the thickness of a sheet, or half the side of a square bar."""
        a, b, c = np.moveaxis(self.triangles, 1, 0)
        return 4 * self.volume / max(float(np.linalg.norm(np.cross(b - a, c - a), axis=1).sum()), 1e-9)

    @property
    def upright_prism(self) -> bool:
        return abs(self.footprint.area * self.height - self.volume) < 1e-3 * self.volume

    def contains(self, points: Array) -> Mask:
        ray, lid, level = self._crossings(points[:, :2])
        above = level > points[ray, 2]
        return np.asarray(np.bincount(ray[above], self._facing[lid[above]], len(points)) != 0)

    def contains_levels(self, plan: Array, levels: Array) -> Mask:
        """`contains` for a row of `levels` over each point of `plan`."""
        ray, lid, level = self._crossings(plan)
        winding = np.zeros(levels.shape)
        np.add.at(winding, ray, (level[:, None] > levels[ray]) * self._facing[lid, None])
        return np.asarray(winding != 0)

    def extent(self, plan: Array) -> tuple[Array, Array]:
        """The lowest and highest level of the solid over each point; NaN beside it."""
        ray, _, level = self._crossings(plan)
        low, high = np.full((2, len(plan)), np.nan)
        np.fmin.at(low, ray, level)
        np.fmax.at(high, ray, level)
        return low, high

    def lowest_layer(self, plan: Array) -> Array:
        """Where a ray from under each point first leaves the solid, though another may lie right on it."""
        ray, lid, level = self._crossings(plan)
        inwards = self._facing[lid] * -np.sign(
            (np.abs(self._lid_areas) * self._facing) @ self._lids[:, :, 2].sum(axis=1)
        )
        order = np.lexsort((level + 0.5 * inwards, ray))
        ray, level, depth = ray[order], level[order], np.cumsum(inwards[order])
        depth -= (depth - inwards[order])[np.searchsorted(ray, ray)]
        found = np.full(len(plan), np.nan)
        np.fmin.at(found, ray[depth <= 0], level[depth <= 0])
        return found

    def cut(self, level: float) -> Outline:
        """The horizontal section at a level at which the mesh has no vertex."""
        start, end = self.triangles, np.roll(self.triangles, -1, axis=1)
        crossing = (start[:, :, 2] > level) != (end[:, :, 2] > level)
        a, b = start[crossing], end[crossing]
        if not len(a):
            return Polygon()
        origin = self.vertices[0, :2]
        points = (a + (b - a) * ((level - a[:, 2]) / (b[:, 2] - a[:, 2]))[:, None])[:, :2] - origin
        edges = shapely.union_all(shapely.linestrings(points.reshape(-1, 2, 2)), grid_size=_GRID)
        cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(edges)))
        probes = shapely.get_coordinates(shapely.point_on_surface(cells)) + origin
        inside = self.contains(np.column_stack([probes, np.full(len(probes), level)]))
        section = shapely.set_precision(shapely.union_all(cells[inside]), 0).simplify(0.05)
        return _outline(polygons(shapely.transform(section, lambda points: points + origin)))

    @cached_property
    def _lids(self) -> Array:
        """The triangles that are not upright."""
        a, b, c = np.moveaxis(self.triangles, 1, 0)
        normals = np.cross(b - a, c - a)
        return np.asarray(self.triangles[np.abs(normals[:, 2]) > 1e-5 * np.linalg.norm(normals, axis=1)])

    @cached_property
    def _lid_areas(self) -> Array:
        a, b, c = np.moveaxis(self._lids, 1, 0)
        return _cross(b - a, c - a) / 2

    @cached_property
    def _lid_tree(self) -> shapely.STRtree:
        return shapely.STRtree(np.asarray(shapely.polygons(self._lids[:, :, :2])))

    @cached_property
    def _facing(self) -> Array:
        """+1 for a lid with the solid under it, -1 over it; or all the other way round."""
        start, end = self.faces.ravel(), np.roll(self.faces, -1, axis=1).ravel()
        count = len(self.vertices)
        if np.array_equal(np.sort(start * count + end), np.sort(end * count + start)):
            return np.sign(self._lid_areas)
        # Faces wound at random: a lid faces up if an even number of others lie over it.
        centres = self._lids.mean(axis=1)
        ray, lid, level = self._crossings(centres[:, :2])
        rise = level - centres[ray, 2]
        over = (lid != ray) & np.where(np.abs(rise) < 0.1, lid > ray, rise > 0)
        return 1.0 - 2.0 * (np.bincount(ray[over], minlength=len(centres)) % 2)

    def _crossings(self, plan: Array) -> tuple[NDArray[np.intp], NDArray[np.intp], Array]:
        """Each place where the vertical through a point meets a lid: which point, which lid, what level."""
        plan = plan + _OFF_EDGE
        if len(plan) * len(self._lids) < 3000:
            ray, lid = np.indices((len(plan), len(self._lids))).reshape(2, -1)
        else:
            ray, lid = self._lid_tree.query(shapely.points(plan))
        corners = self._lids[lid]
        spokes = corners[:, :, :2] - plan[ray, None]
        weights = _cross(spokes[:, [1, 2, 0]], spokes[:, [2, 0, 1]]) / (2 * self._lid_areas[lid, None])
        hit = (weights >= 0).all(axis=1)
        return ray[hit], lid[hit], (weights[hit] * corners[hit, :, 2]).sum(axis=1)


class Surroundings:
    """A set of solids that can be asked what lies at a place."""

    def __init__(self, solids: Sequence[Solid]) -> None:
        self._solids = solids
        self._tree = shapely.STRtree([solid.footprint for solid in solids])
        self._levels = np.array([[solid.bottom, solid.top] for solid in solids]).reshape(-1, 2)

    @property
    def lowest(self) -> float:
        return float(self._levels.min(initial=np.inf))

    def near(self, outline: shapely.Geometry, bottom: float, top: float) -> list[Solid]:
        found = np.sort(self._tree.query(outline, "dwithin", TOUCH))
        found = found[(self._levels[found, 0] <= top + TOUCH) & (self._levels[found, 1] >= bottom - TOUCH)]
        return [self._solids[i] for i in found]

    def fill(self, points: Array, *, besides: Solid) -> Mask:
        """Whether each point lies in one of the solids, or in a hairline gap beside, over or under one."""
        filled = np.zeros(len(points), dtype=bool)
        if not len(points):
            return filled
        low, high = points.min(axis=0), points.max(axis=0)
        near = self.near(shapely.box(*(low[:2] - 1), *(high[:2] + 1)), low[2], high[2])
        for nudge, solid in product(_NUDGES, near):
            if solid is not besides and not filled.all():
                plan = points[:, :2] + nudge
                left = np.flatnonzero(~filled & shapely.intersects_xy(solid.footprint, plan))
                if len(left):
                    levels = points[left, 2:] + [-TOUCH, 0.0, TOUCH]
                    filled[left] = solid.contains_levels(plan[left], levels).any(axis=1)
        return filled
