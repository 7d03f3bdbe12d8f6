"""The bars of a building one by one, as they are being moved."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np

from design.detailing.clashes.cover import Concrete
from design.model.bars import BarGroup, Role
from design.model.units import Array
from design.sections.bar_axes import Indices, Mask, expanded
from design.sections.bar_index import BarIndex

_ROAM = 250.0
"""No bar ends further than this from the box round its group."""
_FLAT = 0.5


class Move(StrEnum):
    SLIDE = "slide"
    """Along its run."""
    SEAT = "seat"
    """A stirrup or a tie is turned over, or set on the bars that it holds."""
    SEAT_ALL = "seat_all"
    """The same, with all of the member's alike, so that their legs stay in one row."""
    SHIFT = "shift"
    """Sideways."""
    LAYER = "layer"
    """Up or down."""
    TURN = "turn"
    """Its hooks, about the bar."""
    SLIP = "slip"
    """Along its own axis."""
    EASE = "ease"
    DRAW = "draw"
    SHORTEN = "shorten"
    """One end goes less far: slightly, by a bar's width, or by more. Each takes in those before it."""
    EXTEND = "extend"


class Room(NamedTuple):
    """What the bars of a group keep round them."""

    clear: float
    """From others of their cage that run beside them."""
    cover: float


@dataclass(frozen=True, eq=False)
class Pieces:
    """Straight pieces of several bars."""

    start: Array
    end: Array
    radius: Array
    bar: Indices

    def __getitem__(self, kept: Mask | Indices) -> "Pieces":
        return Pieces(self.start[kept], self.end[kept], self.radius[kept], self.bar[kept])

    @cached_property
    def low(self) -> Array:
        return np.asarray(np.minimum(self.start, self.end) - self.radius[:, None])

    @cached_property
    def high(self) -> Array:
        return np.asarray(np.maximum(self.start, self.end) + self.radius[:, None])

    @cached_property
    def direction(self) -> Array:
        step = self.end - self.start
        return np.asarray(step / np.linalg.norm(step, axis=1, keepdims=True))

    def seen_from(self, origin: Array, axes: Array) -> "Pieces":
        """Rounded, so that where the building stands decides no tie."""
        start, end = (((points - origin) @ axes.T).round(3) for points in (self.start, self.end))
        return Pieces(start, end, self.radius, self.bar)


@dataclass(frozen=True, eq=False)
class Pose:
    """Where a moved bar now lies."""

    corners: Array
    mandrels: tuple[float, ...]
    moves: frozenset[Move]
    chain: tuple[int, ...] = ()
    """The bars that lap with it and were moved with it."""


class Site:
    """In the axes of the index. Bars that are added to a run are numbered after those that came."""

    def __init__(self, groups: Sequence[BarGroup], rooms: Sequence[Room], concrete: Concrete) -> None:
        self.rooms, self._concrete = rooms, concrete
        self.groups, self.index = groups, BarIndex(groups)
        index, numbers = self.index, dict[str, int]()
        self.given = len(index.group)
        self.cages = np.array([numbers.setdefault(group.cage, len(numbers)) for group in groups])
        self.radii = np.array([group.diameter / 2 for group in groups])
        self.hoops = np.array([group.role.transverse for group in groups])
        self.cross_ties = np.array([group.role is Role.CROSSTIE for group in groups])
        self.normals = np.array([_slides_along(group) for group in groups]) @ index.axes.T
        """Of each group: the way in which its bars may slide, or zero."""
        self.effort = 0
        """Spent on running bars. It is counted and not timed, so that a run repeats."""
        self.poses: dict[int, Pose] = {}
        self.barred: set[tuple[int, Move]] = set()
        self.copies: dict[int, int] = {}
        """Each added bar, and the one whose copy it is."""

        axes = [index.shapes.axis(shape) for shape in index.shape[index.first].tolist()]
        sizes = np.array([len(axis) for axis in axes])
        self.group, self._size = index.group.copy(), sizes[index.group]
        self._first = np.cumsum(self._size) - self._size
        bar, step = expanded(self._size)
        self._points = np.vstack(axes)[(np.cumsum(sizes) - sizes)[self.group[bar]] + step] + index.place[bar]
        self._boxes, self._next = index.boxes.copy(), self.given
        self._hulls = np.ascontiguousarray((index.hulls() + np.repeat([-_ROAM, _ROAM], 3)).T)
        self._regrouped = [[(group, list(self.bars_of(number)))] for number, group in enumerate(groups)]
        self._stale: set[int] = set()
        self._ends: dict[int, tuple[Array, Array]] = {}
        self._limits: dict[tuple[int, bytes], Array] = {}

    @cached_property
    def cage_boxes(self) -> tuple[list[str], Array]:
        """The name of each cage, and a box round it with room to spare."""
        names = list(dict.fromkeys(group.cage for group in self.groups))
        low, high = np.full((len(names), 3), np.inf), np.full((len(names), 3), -np.inf)
        np.minimum.at(low, self.cages, self._hulls[:3].T)
        np.maximum.at(high, self.cages, self._hulls[3:].T)
        return names, np.hstack([low, high])

    def group_of(self, bar: int) -> BarGroup:
        return self.groups[int(self.group[bar])]

    def bars_of(self, group: int) -> range:
        return range(self.index.first[group], self.index.first[group] + self.index.count[group])

    def axis(self, bar: int) -> Array:
        return np.asarray(self._points[self._first[bar] : self._first[bar] + self._size[bar]])

    def starts(self, bars: Indices) -> Array:
        return np.asarray(self._points[self._first[bars]])

    def first_axis(self, bar: int) -> Array:
        """As it was detailed."""
        return np.asarray(self.index.shapes.axis(self.index.shape[bar]) + self.index.place[bar])

    def first_corners(self, bar: int) -> Array:
        line = self.group_of(bar).centreline
        return np.asarray((line - line[0]) @ self.index.axes.T + self.index.place[bar])

    def pose(self, bar: int) -> Pose:
        return self.poses.get(bar) or Pose(self.first_corners(bar), self.group_of(bar).mandrels, frozenset())

    def put(self, bar: int, pose: Pose, axis: Array) -> None:
        self.poses[bar] = pose
        self._stale.add(int(self.group[bar]))
        self._lay(bar, axis)

    def put_back(self, bar: int) -> None:
        if self.poses.pop(bar, None) is None:
            return
        self._stale.add(int(self.group[bar]))
        if self.copies.pop(bar, None) is None:
            self._lay(bar, self.first_axis(bar))
        else:
            self._boxes[bar] = np.inf

    def add(self, like: int, pose: Pose, axis: Array) -> None:
        bar, self._next = self._next, self._next + 1
        if bar == len(self.group):
            self._grow(max(256, bar // 16))
        self.group[bar], self._size[bar] = self.group[like], len(axis)
        self._first[bar] = self._first[bar - 1] + self._size[bar - 1]
        if self._first[bar] + len(axis) > len(self._points):
            self._points = np.vstack([self._points, np.zeros((len(self._points) // 16 + len(axis), 3))])
        self.copies[bar] = like
        self.put(bar, pose, axis)

    def _grow(self, more: int) -> None:
        self.group, self._size, self._first = (
            np.pad(each, (0, more)) for each in (self.group, self._size, self._first)
        )
        self._boxes = np.pad(self._boxes, ((0, more), (0, 0)), constant_values=np.inf)

    def _lay(self, bar: int, axis: Array) -> None:
        self.axis(bar)[:] = axis
        radius = self.radii[self.group[bar]]
        self._boxes[bar, :3], self._boxes[bar, 3:] = axis.min(axis=0) - radius, axis.max(axis=0) + radius

    def box(self, bars: Sequence[int]) -> tuple[Array, Array]:
        boxes = self._boxes[list(bars)]
        return boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0)

    def bars_in(self, low: Array, high: Array) -> Indices:
        x0, y0, z0, x1, y1, z1 = self._hulls
        level = np.flatnonzero((z0 < high[2]) & (z1 > low[2]))
        groups = level[
            (x0[level] < high[0]) & (x1[level] > low[0]) & (y0[level] < high[1]) & (y1[level] > low[1])
        ]
        row, step = expanded(self.index.count[groups])
        bars = np.concatenate([self.index.first[groups][row] + step, np.arange(self.given, self._next)])
        boxes = self._boxes[bars]
        return np.asarray(bars[_within(boxes[:, :3], boxes[:, 3:], low, high)])

    def pieces(self, bars: Indices, low: Array, high: Array) -> Pieces:
        """Those of these bars that reach into a box."""
        row, step = expanded(self._size[bars] - 1)
        at = self._first[bars][row] + step
        found = Pieces(self._points[at], self._points[at + 1], self.radii[self.group[bars]][row], bars[row])
        return found[_within(found.low, found.high, low, high)]

    def passing(self, bars: Sequence[int], spot: tuple[float, float], reach: float) -> list[int]:
        """Those of these bars whose box comes within reach of a point of the world, in plan."""
        at = (np.r_[spot, 0.0] - self.index.catalogue.to_world(np.zeros(3))) @ self.index.axes[:2].T
        boxes = self._boxes[list(bars)]
        near = ((boxes[:, :2] < at + reach) & (boxes[:, 3:5] > at - reach)).all(axis=1)
        return [bar for bar, kept in zip(bars, near.tolist(), strict=True) if kept]

    def keeps_cover(self, bar: int, before: Array, after: Array, ways: Array) -> Mask:
        """For points of a bar, and the places to which they might go; shapes (..., 3) and (place, ..., 3)."""
        group, world = int(self.group[bar]), self.index.catalogue.to_world
        ways = np.concatenate([ways, -ways]) @ self.index.axes
        return self._concrete.kept(
            world(before), world(after), ways, self.radii[group], self.rooms[group].cover
        )

    def limits(self, bar: int, axes: Array) -> Array:
        """Along these axes, the box that its cage took up as detailed; shape (2, 3)."""
        cage = int(self.cages[self.group[bar]])
        if (key := (cage, (axes.round(4) + 0.0).tobytes())) not in self._limits:
            points, radii = self._ends[cage] = self._ends.get(cage) or self._outermost(cage)
            seen = points @ axes.T
            self._limits[key] = np.array([(seen - radii).min(axis=0), (seen + radii).max(axis=0)])
        return self._limits[key]

    def _outermost(self, cage: int) -> tuple[Array, Array]:
        own = np.flatnonzero(self.cages == cage)
        bars = np.union1d(self.index.first[own], self.index.first[own] + self.index.count[own] - 1)
        axes = [self.first_axis(bar) for bar in bars.tolist()]
        return np.vstack(axes), np.repeat(self.radii[self.group[bars]], [len(each) for each in axes])[:, None]

    def regrouped(self) -> list[list[tuple[BarGroup, list[int]]]]:
        """Each group as it now lies, with its bars. One whose bars now differ comes in parts."""
        added: dict[int, list[int]] = {}
        for bar in self.copies:
            added.setdefault(int(self.group[bar]), []).append(bar)
        for number in self._stale:
            bars = [*self.bars_of(number), *added.get(number, ())]
            moved = any(bar in self.poses for bar in bars)
            self._regrouped[number] = (
                list(self._parts(number, bars)) if moved else [(self.groups[number], bars)]
            )
        self._stale.clear()
        return list(self._regrouped)

    def _parts(self, number: int, bars: list[int]) -> Iterator[tuple[BarGroup, list[int]]]:
        group, first, places = self.groups[number], self.first_corners(bars[0]), self.index.place
        poses = [self.poses.get(bar) for bar in bars]
        corners = np.array(
            [
                pose.corners if pose else first + (places[bar] - first[0])
                for bar, pose in zip(bars, poses, strict=True)
            ]
        )
        shapes = np.rint((corners - corners[:, :1]) * 20 + 0.13).astype(np.int32)
        order = np.argsort((corners[:, 0] @ self.normals[number]).round(2), kind="stable")
        alike: dict[tuple[bytes, tuple[float, ...]], list[int]] = {}
        for i in order.tolist():
            pose = poses[i]
            alike.setdefault((shapes[i].tobytes(), pose.mandrels if pose else group.mandrels), []).append(i)
        lot = number + 1 if len(alike) > 1 else 0
        for (_, mandrels), own in alike.items():
            line = self.index.catalogue.to_world(corners[own[0]])
            offsets = (corners[own, 0] - corners[own[0], 0]) @ self.index.axes
            yield (
                replace(group, centreline=line, mandrels=mandrels, offsets=offsets, lot=lot),
                [bars[i] for i in own],
            )


def _within(lows: Array, highs: Array, low: Array, high: Array) -> Mask:
    inside = (lows < high) & (highs > low)
    return np.asarray(inside[:, 0] & inside[:, 1] & inside[:, 2])


def _slides_along(group: BarGroup) -> Array:
    """Square to the plane of a stirrup or a tie, or across the bars of a mesh."""
    line, offsets = group.centreline - group.centreline[0], group.offsets
    if group.role in (Role.SPIRAL, Role.PUNCHING) or not (group.role.transverse or group.spacing):
        return np.zeros(3)
    (ax, ay, az), (bx, by, bz) = line[1].tolist(), line[:3][-1].tolist()
    if len(line) > 2:
        normal = np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])
    elif abs(az) < _FLAT and np.abs(offsets[:, 2]).max() < _FLAT and not group.role.transverse:
        normal = np.array([-ay, ax, 0.0])
    else:
        normal = _longest_way(offsets)
    size = float(np.sqrt(normal @ normal))
    if size < 1e-6 or np.abs(line @ normal).max() > _FLAT * size:
        return np.zeros(3)
    if len(offsets) > 1 and np.abs(offsets @ normal).max() < _FLAT * size:
        return np.zeros(3)
    return np.asarray(normal / size * np.sign(normal @ [0.83, 0.51, 0.23]))


def _longest_way(offsets: Array) -> Array:
    """Along a row of bars, or along two rows side by side, as in the faces of a wall."""
    ways = offsets[1:] / np.maximum(np.linalg.norm(offsets[1:], axis=1, keepdims=True), 1e-9)
    if not len(ways):
        return np.zeros(3)
    in_line = (np.abs(ways @ ways.T) > 1 - 1e-8).sum(axis=1)
    return np.asarray(ways[in_line.argmax()] * (in_line.max() > 1 or len(ways) == 1))
