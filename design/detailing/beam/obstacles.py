"""The bars that are already in place, as a beam line meets them."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from design.capacity.beam_steel import bounding_boxes
from design.model.bars import BarGroup, Role
from design.model.structure import BeamLine
from design.model.twins import Family
from design.model.units import Array

Interval = tuple[float, float]
_SLANT = 0.3
"""A piece that goes this share of its length along an axis is in the way on that axis."""
_BEND_STEP = np.pi / 4


@dataclass(frozen=True, eq=False)
class Obstacles:
    """Straight pieces of bar."""

    start: Array
    end: Array
    radius: Array
    main: NDArray[np.bool_]
    """False for stirrups and ties."""

    @classmethod
    def of(cls, axis: Array, offsets: Array, diameter: float, main: bool = True) -> "Obstacles":
        start, end = ((offsets[:, None] + points).reshape(-1, 3) for points in (axis[:-1], axis[1:]))
        return cls(start, end, np.full(len(start), diameter / 2), np.full(len(start), main))

    @classmethod
    def joined(cls, parts: Iterable["Obstacles"]) -> "Obstacles":
        every = [cls.of(np.zeros((1, 3)), np.zeros((1, 3)), 0.0), *parts]
        return cls(
            np.concatenate([part.start for part in every]),
            np.concatenate([part.end for part in every]),
            np.concatenate([part.radius for part in every]),
            np.concatenate([part.main for part in every]),
        )

    @cached_property
    def low(self) -> Array:
        return np.asarray(np.minimum(self.start, self.end) - self.radius[:, None])

    @cached_property
    def high(self) -> Array:
        return np.asarray(np.maximum(self.start, self.end) + self.radius[:, None])

    def only(self, kept: NDArray[np.bool_] | NDArray[np.intp]) -> "Obstacles":
        return Obstacles(self.start[kept], self.end[kept], self.radius[kept], self.main[kept])

    def within(self, x: Interval, y: Interval, z: Interval) -> "Obstacles":
        low, high = self.low, self.high
        near = ((high[:, 0] > x[0]) & (low[:, 0] < x[1])).nonzero()[0]
        (_, y0, z0), (_, y1, z1) = low[near].T, high[near].T
        return self.only(near[(y1 > y[0]) & (y0 < y[1]) & (z1 > z[0]) & (z0 < z[1])])

    def running_along(self, axis: int) -> "Obstacles":
        step = self.end - self.start
        return self.only(np.abs(step[:, axis]) > _SLANT * np.linalg.norm(step, axis=1))

    def between_levels(self, z: Interval) -> "Obstacles":
        """Of upright pieces, the part that lies between two levels."""
        step = self.end - self.start
        first, last = (np.clip((level - self.start[:, 2:]) / step[:, 2:], 0.0, 1.0) for level in z)
        return Obstacles(self.start + first * step, self.start + last * step, self.radius, self.main)

    def uprights(self, x: Interval, y: Interval, levels: Iterable[float]) -> list[Interval]:
        """The stretch of y that each upright piece covers between two levels."""
        low, high = sorted(levels)
        return self.within(x, y, (low, high)).running_along(2).between_levels((low, high)).shadows()

    def shadows(self) -> list[Interval]:
        """The stretch of y that each piece covers."""
        low, high = (np.round(side[:, 1]).tolist() for side in (self.low, self.high))
        return list(zip(low, high, strict=True))

    def touched_by(self, points: Array, radius: float) -> NDArray[np.bool_]:
        """Whether a bar through each point would cut into each piece; the piece is the last axis."""
        step = self.end - self.start
        square, origin = (step * step).sum(axis=-1), points.reshape(-1, 3)[:1]
        points, start = points - origin, self.start - origin
        ahead = points @ step.T - (start * step).sum(axis=-1)
        along = np.clip(ahead / np.maximum(square, 1e-9), 0, 1)
        away = (points * points).sum(axis=-1)[..., None] - 2 * points @ start.T + (start * start).sum(axis=-1)
        gaps = away - along * (2 * ahead - along * square) - (self.radius + radius - 0.5) ** 2
        return np.asarray(gaps < -1e-6)


def merged(intervals: Iterable[Interval], gap: float = 0.0) -> list[Interval]:
    """In order, with those that come within `gap` of each other made one."""
    result: list[Interval] = []
    for low, high in sorted(intervals):
        if result and low <= result[-1][1] + gap:
            result[-1] = (result[-1][0], max(result[-1][1], high))
        else:
            result.append((low, high))
    return result


def hits(shadows: Iterable[Interval], low: float, high: float) -> int:
    low, high = low + 0.5, high - 0.5
    return len([start for start, end in shadows if start < high and end > low])


def rounded(corners: Array, radii: Array) -> Array:
    """An axis that goes round its bends in chords."""
    points = [corners[0]]
    for before, corner, after, radius in zip(corners, corners[1:], corners[2:], radii, strict=False):
        u, v = ((b - a) / np.linalg.norm(b - a) for a, b in ((before, corner), (corner, after)))
        turn = float(np.arccos(np.clip(u @ v, -1.0, 1.0)))
        if turn < _BEND_STEP:
            points.append(corner)
            continue
        inward = (v - u * (u @ v)) / np.sin(turn)
        angles = np.linspace(0.0, turn, 4)[:, None]
        points.extend(
            corner + radius * (u * (np.sin(angles) - np.tan(turn / 2)) + inward * (1 - np.cos(angles)))
        )
    return np.array([*points, corners[-1]])


class PlacedBars:
    """All bars so far, indexed by their bounding boxes in the world."""

    def __init__(self, bars: Iterable[BarGroup]) -> None:
        self._bars: list[BarGroup] = []
        self._pieces: dict[int, Obstacles] = {}
        self._boxes: Array = np.zeros((0, 6))
        self.add(bars)

    def add(self, bars: Iterable[BarGroup]) -> None:
        if fresh := list(bars):
            radii = np.array([[bar.diameter / 2] for bar in fresh])
            boxes = bounding_boxes(fresh).reshape(-1, 6) + radii * [-1, -1, -1, 1, 1, 1]
            self._bars += fresh
            self._boxes = np.vstack([self._boxes, boxes])

    def between(self, levels: Iterable[Interval]) -> "PlacedBars":
        """Those that reach any of these stretches of height, to be added to apart from the rest."""
        some, (lows, highs) = PlacedBars(()), np.array(list(levels)).T
        kept = np.flatnonzero(((self._boxes[:, 5:] > lows) & (self._boxes[:, 2:3] < highs)).any(axis=1))
        some._bars, some._boxes = [self._bars[i] for i in kept.tolist()], self._boxes[kept]
        return some

    def _pieces_at(self, index: int) -> Obstacles:
        if index not in self._pieces:
            self._pieces[index] = _pieces_of(self._bars[index])
        return self._pieces[index]

    def around_all(self, family: Family, aside: float = 0.0) -> Obstacles:
        """What any line of a family meets, in the axes of the first."""
        if len(family) == 1:
            return self.around(family[0].line, aside)
        every = [(self.around(twin.line, aside), twin.flip) for twin in family]
        met = Obstacles.joined(
            replace(own, start=own.start * flip, end=own.end * flip) for own, flip in every
        )
        rows = np.column_stack([met.start, met.end, met.radius, met.main]).round(1) + 0.0
        _, firsts = np.unique(rows.view(f"V{rows.strides[0]}"), return_index=True)
        return met.only(np.sort(firsts))

    def around(self, line: BeamLine, aside: float = 0.0, *, upright: bool = False) -> Obstacles:
        """In the line's axes. With `upright`, the main bars of columns alone."""
        ends = [line.spans[0].x0, line.spans[-1].x1, *(x for s in line.supports for x in (s.x0, s.x1))]
        x = (min(ends), max(ends))
        y = (min(s.y - s.b / 2 for s in line.spans) - aside, max(s.y + s.b / 2 for s in line.spans) + aside)
        z = (min(s.bottom for s in line.spans), max(s.top for s in line.spans))
        box = line.to_world(np.array(list(product(x, y, z))))
        low, high = box.min(axis=0), box.max(axis=0)
        level = np.flatnonzero((self._boxes[:, 5] > low[2]) & (self._boxes[:, 2] < high[2]))
        near = ((self._boxes[level, 3:] > low) & (self._boxes[level, :3] < high)).all(axis=1)
        found = level[near].tolist()
        if upright:
            found = [i for i in found if self._bars[i].role in (Role.LONGITUDINAL, Role.STARTER)]
        world = Obstacles.joined(map(self._pieces_at, found))
        # Rounded, so that where the model stands in the world decides no tie.
        start, end = (line.to_local(points).round(2) for points in (world.start, world.end))
        local = Obstacles(start, end, world.radius, world.main)
        return local.within(x, y, z)


def _pieces_of(bar: BarGroup) -> Obstacles:
    if bar.role.transverse:
        return Obstacles.of(bar.centreline, bar.offsets, bar.diameter, main=False)
    if not bar.mandrels:
        return Obstacles.of(bar.centreline, bar.offsets, bar.diameter)
    first = bar.centreline[0]
    axis = _rounded_shape(((bar.centreline - first).round(6) + 0.0).tobytes(), tuple(bar.radii.tolist()))
    return Obstacles.of(first + axis, bar.offsets, bar.diameter)


@lru_cache(maxsize=4096)
def _rounded_shape(corners: bytes, radii: tuple[float, ...]) -> Array:
    return rounded(np.frombuffer(corners).reshape(-1, 3), np.array(radii))
