"""Sheets: the walls that adjoin in one plane, laid out in one elevation."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.plan import GAP, groups, heading, left_of, polygons_of, snap
from design.analysis.skeleton import Skeleton, Zone
from design.analysis.uprights import Post, Upright
from design.analysis.walls.bonds import in_one_plane
from design.model.building import Wall
from design.model.units import Array

_SLEEVE = 405.0
"""A hole with no side over this is trimmed by bars, and does not divide the wall."""
_THICKEST_CROSSING = 605.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Pane:
    """One wall element in the axes of its sheet."""

    upright: Upright
    zones: Sequence[Zone]
    y: float
    outline: BaseGeometry
    """Its own concrete."""
    solid: BaseGeometry
    """What works: from its foot, and on through the beams and slabs that it meets."""

    @property
    def post(self) -> Post:
        return self.upright.posts[0]

    @property
    def thickness(self) -> float:
        return self.post.section.h

    @cached_property
    def levels(self) -> list[float]:
        """Its foot, and the top of each floor or beam over that."""
        _, foot, _, head = self.solid.bounds
        return [foot, *(zone.high for zone in self.zones[1:-1]), head]


@dataclass(frozen=True, kw_only=True, eq=False)
class Sheet:
    origin: Array
    angle: float
    panes: tuple[Pane, ...]

    @cached_property
    def axes(self) -> Array:
        """Rows are along it, to its left, and up."""
        c, s = heading(self.angle).round(15)
        return np.array([[c, s, 0.0], [-s, c, 0.0], [0.0, 0.0, 1.0]])

    def local(self, plan: Array) -> Array:
        return np.asarray((plan - self.origin) @ self.axes[:2, :2].T)

    def world(self, x: Array | float, y: Array | float, z: Array | float) -> Array:
        return np.asarray(np.stack(np.broadcast_arrays(x, y, z), axis=-1) @ self.axes + [*self.origin, 0.0])


def find_sheets(skeleton: Skeleton, angle: float) -> list[list[Sheet]]:
    """Gathered by the bonds between them. `angle` is the building's."""
    walls = [upright for upright in skeleton.zones if upright.is_wall]
    index = {wall: i for i, wall in enumerate(walls)}
    met: dict[Upright, list[Upright]] = defaultdict(list)
    for a, b in skeleton.bonds:
        met[a].append(b)
        met[b].append(a)
    plane = [pair for pair in skeleton.bonds if in_one_plane(*pair)]
    plane += [pair for near in met.values() for pair in combinations(near, 2) if _go_on(*pair)]
    bonded = groups(len(walls), [(index[a], index[b]) for a, b in skeleton.bonds])
    group_of = {i: number for number, group in enumerate(bonded) for i in group}
    found: list[list[Sheet]] = [[] for _ in bonded]
    for own in groups(len(walls), [(index[a], index[b]) for a, b in plane]):
        found[group_of[own[0]]].append(sheet_of({walls[i]: skeleton.zones[walls[i]] for i in own}, angle))
    return found


def _go_on(a: Upright, b: Upright) -> bool:
    """Whether two walls are one that another cuts through."""
    level = min(a.top, b.top) - max(a.bottom, b.bottom) > GAP
    return level and in_one_plane(a, b) and a.footprint.distance(b.footprint) < _THICKEST_CROSSING


def sheet_of(walls: dict[Upright, list[Zone]], building: float) -> Sheet:
    posts = [wall.posts[0] for wall in walls]
    main = max(posts, key=lambda post: round(post.section.b * (post.top - post.bottom), -4))
    angle = building + (main.angle - building + 0.77) % np.pi - 0.77
    along = heading(angle)
    start = min((post.centre - main.centre) @ along - post.section.b / 2 for post in posts)
    origin = main.centre + start * along
    panes = tuple(_pane(wall, walls, origin, along) for wall in walls)
    return Sheet(origin=origin, angle=float(angle), panes=panes)


def _pane(wall: Upright, walls: dict[Upright, list[Zone]], origin: Array, along: Array) -> Pane:
    post, zones = wall.posts[0], walls[wall]
    outline = _elevation(post, origin, along)
    foot = zones[0].high if len(zones) > 1 else post.bottom
    foot = min([foot, *(walls[lower][-1].high for lower in wall.below if lower in walls)])
    foot = wall.bottom if wall.grounded else foot
    plain = shapely.union_all([_squared(part) for part in polygons_of(outline)])
    joints = [(zone.low - GAP, zone.high) for zone in zones[1:] if zone.high > zone.low]
    fillers = [band(plain, low, low, high) for low, high in joints]
    if foot < post.bottom:
        fillers.append(band(plain, post.bottom + GAP, foot, post.bottom + GAP))
    x0, _, x1, _ = outline.bounds
    solid = shapely.union_all([plain, *fillers]).intersection(shapely.box(x0, foot, x1, zones[-1].high + GAP))
    y = snap(float((post.centre - origin) @ left_of(along)))
    solid = shapely.union_all(polygons_of(solid)).simplify(1.0) if solid.area else plain
    return Pane(upright=wall, zones=zones, y=y, outline=outline, solid=solid)


def _elevation(post: Post, origin: Array, along: Array) -> BaseGeometry:
    element, middle, half = post.element, float((post.centre - origin) @ along), post.section.b / 2
    if not isinstance(element, Wall) or element.elevation is None:
        return shapely.box(snap(middle - half), post.bottom, snap(middle + half), post.top)
    way = np.sign(heading(post.angle) @ along)
    moved = shapely.transform(element.elevation, lambda at: (at - [half, 0]) * [way, 1] + [middle, 0])
    return shapely.set_precision(shapely.set_precision(moved, 0.1), 0)


def _squared(part: shapely.Polygon) -> BaseGeometry:
    holes = [ring.envelope for ring in part.interiors]
    large = [hole for hole in holes if np.ptp(np.reshape(hole.bounds, (2, 2)), axis=0).max() > _SLEEVE]
    return shapely.Polygon(part.exterior).difference(shapely.union_all(large))


def stretches_at(shape: BaseGeometry, level: float) -> list[tuple[float, float]]:
    """The lengths of an elevation that are concrete at a level."""
    x0, _, x1, _ = shape.bounds
    cut = shape.intersection(shapely.LineString([(x0 - 1, level), (x1 + 1, level)]))
    return sorted((part.bounds[0], part.bounds[2]) for part in shapely.get_parts(cut) if part.length > 1)


def band(shape: BaseGeometry, level: float, bottom: float, top: float) -> BaseGeometry:
    """From `bottom` to `top`, wherever `shape` is concrete at `level`."""
    return shapely.union_all([shapely.box(a, bottom, b, top) for a, b in stretches_at(shape, level)])
