"""The lines along which the bars of one direction may lie, and how far each goes."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.model.building import Kind
from design.model.slabs import Deck
from design.model.units import Array
from design.sections.deck_plan import plan_of
from design.sections.slices import ranges

Interval = tuple[float, float]
_PARALLEL = 5.0
"""An edge whose ends differ by less than this across the bars runs along them."""
_LEAST_BAND = 3
"""Pitches. A face that is nearer than this to another does not start a band of its own."""
_SHORTEST = 250.0
_ALONG_SUPPORT = 1500.0
"""A lane that stays this long in a beam or wall runs along it."""
_ASIDE, _INWARDS = 65.0, 100.0
"""The concrete that a hook needs round the end of its lane."""
_AT_EDGE = 140.0
_BETWEEN_LANES, _IN_THE_COVER = 80.0, 15.0
"""Room for an added bar; and how far a lane may lie within a column and still miss its hoops."""
_CRACK = 2.0
"""Outlines that should touch may be this far apart."""


class Stop(NamedTuple):
    """Where a lane ends."""

    at: float
    bearing: float = 0.0
    """Length inside the support that it ends in; 0 at a free edge."""
    depth: float = 0.0
    """Of the concrete there, from the top face; 0 where the lane is buried in a beam or in another deck."""
    held: bool = True
    """In a support or at the edge of the deck, rather than in the span."""


Stretch = tuple[Stop, Stop]


@dataclass(frozen=True, eq=False)
class Lanes:
    across: Array
    """Rising."""
    pitch: float
    stretches: tuple[tuple[Stretch, ...], ...]


def turned(shape: BaseGeometry, axis: int) -> BaseGeometry:
    """With the direction of the bars as first coordinate."""
    return shapely.transform(shape, lambda points: points[:, ::-1]) if axis else shape


def closed_up(shapes: Iterable[BaseGeometry]) -> BaseGeometry:
    grown = shapely.buffer(np.array(list(shapes), dtype=object), _CRACK, join_style="mitre")
    return shapely.union_all(grown).buffer(-_CRACK, join_style="mitre")


def sides_of(shape: BaseGeometry) -> Array:
    """Shape (side, end, 2), with the inside on the left."""
    polygons = [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon)]
    polygons = [part for part in polygons if not part.is_empty]
    rings = shapely.get_rings(np.array([shapely.geometry.polygon.orient(p) for p in polygons], dtype=object))
    points, ring = shapely.get_coordinates(rings, return_index=True)
    return np.asarray(np.stack([points[:-1], points[1:]], axis=1)[ring[:-1] == ring[1:]])


def chords(sides: Array, across: Array) -> list[list[Interval]]:
    """What each line has inside the shape with these sides."""
    (u0, v0), (u1, v1) = sides[:, 0].T, sides[:, 1].T
    rank = np.argsort(across, kind="stable")
    side, line = ranges(*np.searchsorted(across[rank], [np.minimum(v0, v1), np.maximum(v0, v1)]))
    line = rank[line]
    along = u0[side] + (across[line] - v0[side]) / (v1 - v0)[side] * (u1 - u0)[side]
    order = np.lexsort((along, line))
    found: list[list[Interval]] = [[] for _ in across]
    for i, (start, end) in zip(line[order][::2].tolist(), along[order].reshape(-1, 2).tolist(), strict=True):
        found[i].append((start, end))
    return found


def ribbons(sides: Array, across: Array, reach: float) -> list[list[Interval]]:
    """The same, for lines that are `reach` wide to each side."""
    return [
        [(max(a, c), min(b, d)) for a, b in left for c, d in right if max(a, c) < min(b, d)]
        for left, right in zip(chords(sides, across - reach), chords(sides, across + reach), strict=True)
    ]


@dataclass(frozen=True, eq=False)
class Way:
    """A deck as the bars of one direction see it: coordinates are along them, then across."""

    deck: Deck
    axis: int

    @cached_property
    def _supports(self) -> list[BaseGeometry]:
        return [turned(support.outline, self.axis) for support in self.deck.supports]

    @cached_property
    def _tree(self) -> shapely.STRtree:
        return shapely.STRtree(self._supports)

    @cached_property
    def _held(self) -> Array:
        return sides_of(closed_up(self._supports))

    @cached_property
    def _edges(self) -> Array:
        return sides_of(turned(self.deck.outline, self.axis))

    @cached_property
    def _inland(self) -> BaseGeometry:
        return turned(self.deck.outline.buffer(-_AT_EDGE, join_style="mitre"), self.axis)

    @cached_property
    def _caged(self) -> list[BaseGeometry]:
        """Beams and walls, whose own bars stand in for the mesh. Under those on a raft it goes on."""
        pairs = zip(self.deck.supports, self._supports, strict=True)
        return [shape for each, shape in pairs if each.kind is not Kind.COLUMN and not self.deck.on_soil]

    def supports_crossed(self, across: float) -> list[Interval]:
        return chords(self._held, np.array([across]))[0]

    def cells(self, pitch: float, margin: float) -> Array:
        """Shape (cell, 2): the width that each bar of a mesh serves, none wider than `pitch`.

        Cells start anew at each beam or edge that runs along the bars, as a fixer sets them out bay by bay.
        No cell has its middle nearer than `margin` to such an edge.
        """
        edges = self._edges
        spare = max(margin - 0.4 * pitch, 0.0)
        limits = [float(edges[..., 1].min()) + spare, float(edges[..., 1].max()) - spare]
        for faces in self._faces(edges, spare):
            fresh = [v for v in faces if limits[0] < v < limits[1] and min(abs(v - w) for w in limits) > 90]
            # Columns often stand out past an edge beam.
            rivals = limits[2:] if len(faces) == 2 else limits
            others = [w for w in rivals if not faces[0] - 90 <= w <= faces[-1] + 90]
            if all(abs(v - w) > _LEAST_BAND * pitch for v in fresh for w in others):
                limits += fresh
        bounds = [
            np.linspace(low, high, max(math.ceil((high - low) / pitch - 1e-3), 1) + 1)
            for low, high in pairwise(sorted(limits))
        ]
        return np.concatenate([np.column_stack([each[:-1], each[1:]]) for each in bounds])

    def past_columns(self, across: Array, pitch: float) -> Array:
        """The lane beside a beam goes round the columns that stand out from it, up to a pitch away."""
        moved, order = across.copy(), np.arange(len(across))
        columns = np.array([turned(each.outline, self.axis) for each in plan_of(self.deck).columns])
        for shape in self._caged if len(columns) else ():
            u0, v0, u1, v1 = shape.bounds
            sides = shapely.bounds(columns[shapely.dwithin(shape, columns, _CRACK)])
            for way, face, faces in (
                ((-1, v0, sides[:, 1]), (1, v1, sides[:, 3])) if u1 - u0 > v1 - v0 else ()
            ):
                beside, out = order[(across - face) * way > 0][::way][:2], (faces - face) * way
                if len(beside) == 2:
                    first, second = (moved[beside] - face) * way
                    furthest = min(pitch, second - _BETWEEN_LANES)
                    to = min(out[out <= furthest + _IN_THE_COVER].max(initial=0.0), furthest)
                    moved[beside[0]] = face + way * max(first, to)
        return moved

    def _faces(self, edges: Array, spare: float) -> list[tuple[float, ...]]:
        """Both faces of each support that runs along the bars, and each such edge; the longest first."""
        lengths: dict[tuple[float, ...], float] = {}
        for shape in self._caged:
            u0, v0, u1, v1 = shape.bounds
            if u1 - u0 > v1 - v0 and shape.convex_hull.area > 0.9 * (u1 - u0) * (v1 - v0):
                key: tuple[float, ...] = (round(v0, 0), round(v1, 0))
                lengths[key] = lengths.get(key, 0.0) + 2 * (u1 - u0)
        for (u0, v0), (u1, v1) in edges.tolist():
            if abs(v1 - v0) < _PARALLEL and abs(u1 - u0) > _ALONG_SUPPORT:
                key = (round(v0 + math.copysign(spare, u1 - u0), 0),)
                lengths[key] = lengths.get(key, 0.0) + abs(u1 - u0)
        return sorted(lengths, key=lambda key: (-round(lengths[key]), key))

    def lanes(self, across: Array, pitch: float, room: Array, girth: float, buried: float) -> Lanes:
        """`room` has the sides of where steel may be, and `girth` what a lane takes to each side.

        A lane that runs into the end of a beam stops `buried` inside it.
        """
        spans = ribbons(room, across, girth)
        if self.deck.neighbours:
            spans = [
                [(a, b) for a, b in own if any(min(b, d) - max(a, c) > _SHORTEST for c, d in home)]
                for own, home in zip(spans, chords(self._edges, across), strict=True)
            ]
        along = self._along_supports(across, pitch) if buried < math.inf else [[] for _ in across]
        held = chords(self._held, across)
        tips = [
            (u, v, inwards)
            for v, own in zip(across.tolist(), spans, strict=True)
            for span in own
            for u, inwards in zip(span, (1, -1), strict=True)
        ]
        depths = iter(self._depths(np.reshape(tips, (-1, 3))).tolist())
        inland = iter(shapely.contains_xy(self._inland, *np.reshape(tips, (-1, 3)).T[:2]).tolist())
        stretches = []
        for own, inside, skipped in zip(spans, held, along, strict=True):
            ends = [
                (
                    _stop(start, 1, inside, next(depths), next(inland)),
                    _stop(end, -1, inside, next(depths), next(inland)),
                )
                for start, end in own
            ]
            ends = [each for each in ends if not any(a <= each[0].at and each[1].at <= b for a, b in inside)]
            stretches.append(tuple(part for each in ends for part in _without(each, skipped, buried)))
        return Lanes(across, pitch, tuple(stretches))

    @cached_property
    def _cages(self) -> Array:
        return self._held if self._caged else np.zeros((0, 2, 2))

    def _along_supports(self, across: Array, pitch: float) -> list[list[Interval]]:
        """Where all the width that a lane serves is inside a beam or wall."""
        gaps = np.diff(across, prepend=-np.inf, append=np.inf)
        reach = np.minimum(np.minimum(gaps[:-1], gaps[1:]), pitch) / 2 - 2 * _CRACK
        left, right = (
            [
                [span for span in own if span[1] - span[0] > _ALONG_SUPPORT]
                for own in chords(self._cages, across + side * reach)
            ]
            for side in (-1, 1)
        )
        return [
            [(max(a, c), min(b, d)) for a, b in one for c, d in two if min(b, d) - max(a, c) > _ALONG_SUPPORT]
            for one, two in zip(left, right, strict=True)
        ]

    def _depths(self, tips: Array) -> Array:
        """For a hook at each end of a lane, even if moved aside. `tips` are along, across and inwards."""
        spread = np.array([[0, -_ASIDE], [0, _ASIDE], [_INWARDS, -_ASIDE], [_INWARDS, _ASIDE]])
        points = (
            tips[:, None, :2] + spread * np.column_stack([tips[:, 2], tips[:, 2] ** 2])[:, None]
        ).reshape(-1, 2)
        depths = np.full(len(points), self.deck.thickness)
        if self._supports and len(points):
            point, support = self._tree.query(shapely.points(points), predicate="intersects")
            bottoms = np.array([each.bottom for each in self.deck.supports])
            np.maximum.at(depths, point, -bottoms[support])
        own = shapely.intersects_xy(self.deck.outline, tips[:, self.axis], tips[:, 1 - self.axis])
        inside = shapely.intersects_xy(self.deck.outline, points[:, self.axis], points[:, 1 - self.axis])
        depths = np.where(inside, depths, np.inf).reshape(-1, 4).min(axis=1)
        return np.where(own & np.isfinite(depths), depths, 0.0)


def _stop(at: float, inwards: int, held: Sequence[Interval], depth: float, inland: bool) -> Stop:
    bearing = next((end - at if inwards > 0 else at - start for start, end in held if start <= at <= end), 0)
    whole = math.ceil(at - 0.01) if inwards > 0 else math.floor(at + 0.01)
    # Capped and rounded, so that lanes which end alike are equal.
    return Stop(
        float(whole),
        min(10.0 * (bearing // 10), 400.0),
        min(10.0 * (depth // 10), 600.0),
        bearing > 0 or not inland,
    )


def _without(stretch: Stretch, skipped: Sequence[Interval], buried: float) -> list[Stretch]:
    start, last = stretch
    parts = []
    for low, high in skipped:
        if high <= start.at or low >= last.at:
            continue
        if low > start.at + 1 and high < last.at - 1 and high - low < 3 * buried:
            continue
        if low > start.at + 1:
            parts.append((start, min(Stop(float(round(low + buried)), 400.0), last)))
        if high >= last.at - 1:
            break
        start = max(Stop(float(round(high - buried)), 400.0), start)
    else:
        parts.append((start, last))
    return [part for part in parts if part[1].at - part[0].at >= _SHORTEST]
