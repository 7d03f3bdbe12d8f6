"""Whether a bar that moves keeps its cover. Verification has the last word; this spares it most refusals."""

from collections.abc import Callable, Iterable

import numpy as np
import shapely

from design.model.building import CorneredWall, Element, Material, Wall
from design.model.slabs import Deck
from design.model.stairs import Strip
from design.model.structure import BeamLine
from design.model.units import Array
from design.model.walls import Pier, Spandrel, WallStack
from design.sections.bar_axes import Mask
from design.sections.deck_plan import inside, plan_of

_COVERS = np.array([50.0, 40.0, 35.0, 30.0, 25.0, 20.0, 15.0, 0.0])
"""A point that has less than the usual cover keeps the greatest of these that it has."""
_SLACK, _CRACK = 0.2, 30.0

Body = Callable[[Array], Mask]
"""Whether it holds each point of the world."""


class Concrete:
    """The elements as upright prisms, in the world."""

    def __init__(self, elements: Iterable[Element]) -> None:
        solid = [e for e in elements if e.material is Material.CONCRETE and not e.footprint.is_empty]
        legs = (leg for e in solid for leg in (e.legs if isinstance(e, CorneredWall) else (e,)))
        self._solids = sorted(legs, key=lambda each: -each.volume)
        boxes = [(*e.footprint.bounds[:2], e.bottom, *e.footprint.bounds[2:], e.top) for e in self._solids]
        self._low, self._high = np.reshape(boxes, (-1, 2, 3)).transpose(1, 0, 2)
        self._low, self._high = self._low - _SLACK, self._high + _SLACK
        # Grown a little, to close the seams between them.
        self._plans = shapely.buffer([e.footprint for e in self._solids], _SLACK, join_style="mitre")
        shapely.prepare(self._plans)

    def holds(self, points: Array) -> Mask:
        flat = points.reshape(-1, 3)
        left, outside = np.arange(len(flat)), np.ones(len(flat), bool)
        x, y, z = np.ascontiguousarray(flat.T)
        low, high = (
            [each.min(initial=np.inf) for each in (x, y, z)],
            [each.max(initial=-np.inf) for each in (x, y, z)],
        )
        for i in np.flatnonzero(((self._low < high) & (self._high > low)).all(axis=1)).tolist():
            (x0, y0, z0), (x1, y1, z1) = self._low[i].tolist(), self._high[i].tolist()
            own = np.flatnonzero((z > z0) & (z < z1) & (x > x0) & (x < x1) & (y > y0) & (y < y1))
            if len(own):
                outside[left[own[self._in_plan(i, x[own], y[own], z[own])]]] = False
                still = outside[left]
                left, x, y, z = left[still], x[still], y[still], z[still]
            if not len(left):
                break
        return ~outside.reshape(points.shape[:-1])

    def _in_plan(self, i: int, x: Array, y: Array, z: Array) -> Mask:
        found = shapely.contains_xy(self._plans[i], x, y)
        if isinstance(wall := self._solids[i], Wall) and wall.elevation is not None:
            along = np.subtract(wall.end, wall.start)
            at = (np.column_stack([x, y]) - wall.start) @ along / np.linalg.norm(along)
            found &= shapely.intersects_xy(wall.elevation, at, z)
        return np.asarray(found)


def within_deck(deck: Deck) -> Body:
    """With its supports, and without the voids between its ribs."""
    plan, ribs = plan_of(deck), deck.ribs
    supports = shapely.STRtree([each.outline for each in deck.supports])
    bottoms = np.array([each.bottom for each in deck.supports])

    def holds(points: Array) -> Mask:
        local = deck.to_local(points.reshape(-1, 3))
        places, z = local[:, :2], local[:, 2]
        found = (z < 0) & inside(plan.concrete, places)
        low = np.flatnonzero(found & (z < -(ribs.topping if ribs else deck.thickness)))
        if len(low):
            depth, solid = plan.thickness_at(places[low])
            found[low] = z[low] > -depth
            if ribs:
                off = np.abs((places[low] - ribs.origin + ribs.spacing / 2) % ribs.spacing - ribs.spacing / 2)
                found[low] &= solid | ((off < ribs.width / 2) & [ribs.along_y, ribs.along_x]).any(axis=1)
            low = low[~found[low]]
            point, support = supports.query(shapely.points(places[low]), "intersects")
            found[low[point[z[low[point]] > bottoms[support]]]] = True
        return np.asarray(found.reshape(points.shape[:-1]))

    return holds


def over_soffit(deck: Deck, more: float) -> Body:
    """Of a deck that has so much more cover under it than over it."""
    return lambda points: deck.to_local(points)[..., 2] > more - deck.thickness - _SLACK


def within_wall(wall: WallStack) -> Body:
    """The concrete that adjoins a wall is no cover for the bars within it."""
    shapely.prepare(wall.outline)
    parts: list[Pier | Spandrel] = [*wall.piers, *wall.spandrels]
    x0, x1, z0, z1, middle, half = np.reshape(
        [(it.x0, it.x1, it.bottom, it.top, it.y, it.thickness / 2) for it in parts], (-1, 6)
    ).T

    def holds(points: Array) -> Mask:
        x, y, z = wall.to_local(points.reshape(-1, 3)).T[..., None]
        beyond = (x > x0) & (x < x1) & (z > z0) & (z < z1) & (np.abs(y - middle) > half)
        found = shapely.intersects_xy(wall.outline, x[:, 0], z[:, 0]) & ~beyond.any(axis=1)
        return np.asarray(found.reshape(points.shape[:-1]))

    return holds


def outside_spandrels(wall: WallStack) -> Body:
    """The bars at the edge of a pier count only while they stand in it."""
    x0, x1, z0, z1 = np.reshape([(it.x0, it.x1, it.bottom, it.top) for it in wall.spandrels], (-1, 4)).T

    def holds(points: Array) -> Mask:
        x, _, z = np.moveaxis(wall.to_local(points), -1, 0)[..., None]
        return np.asarray(~((x > x0) & (x < x1) & (z > z0) & (z < z1)).any(axis=-1))

    return holds


def within_strip(strip: Strip) -> Body:
    """With what it rests on. Steps are no cover for the bars of a stair, nor is a wall beside it."""
    parts = np.array([strip.profile, *(bearing.concrete for bearing in strip.bearings)], dtype=object)
    section = shapely.union_all(shapely.buffer(parts, _CRACK, join_style="mitre"))
    section = section.buffer(_SLACK - _CRACK, join_style="mitre")
    shapely.prepare(section)

    def holds(points: Array) -> Mask:
        x, y, z = np.moveaxis(strip.to_local(points), -1, 0)
        return np.asarray((np.abs(y) < strip.width / 2) & shapely.contains_xy(section, x, z))

    return holds


def within_line(line: BeamLine) -> Body:
    """The section of the nearest span, as far as the supports go."""
    ends, half, top, bottom = np.array([(it.x1, it.b / 2, it.top, it.top - it.h) for it in line.spans]).T
    middle = np.array([span.y for span in line.spans])
    reach = [line.spans[0].x0, line.spans[-1].x1, *(x for it in line.supports for x in (it.x0, it.x1))]

    def holds(points: Array) -> Mask:
        x, y, z = np.moveaxis(line.to_local(points), -1, 0)
        span = np.searchsorted(ends[:-1], x)
        found = (np.abs(y - middle[span]) < half[span]) & (z > bottom[span]) & (z < top[span])
        return np.asarray(found & (x > min(reach)) & (x < max(reach)))

    return holds


def kept(holds: Body, before: Array, after: Array, axes: Array, radius: Array | float, cover: float) -> Mask:
    """Whether each point keeps its cover both ways along these axes. `after` has one more axis in front."""
    ways, radius = np.vstack([axes, -axes]), np.broadcast_to(radius, len(before)) - _SLACK
    lost = ~holds(after[:, :, None] + ways * (radius + cover)[:, None, None])
    move, point, way = np.nonzero(lost)
    if len(move):
        asked, row = np.unique(point * len(ways) + way, return_inverse=True)
        each, its = np.divmod(asked, len(ways))
        reach = radius[each, None] + np.r_[cover, _COVERS[cover > _COVERS]]
        had = holds(before[each, None] + ways[its, None] * reach[..., None])
        least = reach[np.arange(len(reach)), had.argmax(axis=1)][row, None]
        lost[move, point, way] = np.asarray(had.any(axis=1))[row] & ~holds(
            after[move, point] + ways[way] * least
        )
    return np.asarray(~lost.any(axis=-1))
