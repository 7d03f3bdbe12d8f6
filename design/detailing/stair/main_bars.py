"""The bars that run along a strip. At a re-entrant fold they cross, and each is anchored at the far face."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.codes.protocol import Code
from design.detailing.stair.ends import end_bearing, ending, reach, room_for_bars
from design.members.stair import Mats
from design.model.bars import Role
from design.model.spec import MemberSpec
from design.model.stairs import Segment, Strip, crossing
from design.model.units import Array
from design.sections.strip import BOTTOM

_SPARE = 60.0
"""Over a development length, for what the bends take."""


@dataclass(frozen=True, eq=False)
class MainBar:
    role: Role
    face: int
    path: Array
    """In section (x, z)."""
    lane: int
    """Which of four lines, side by side, it keeps to."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Mat:
    """The bars of one face."""

    strip: Strip
    mats: Mats
    face: int
    spec: MemberSpec
    code: Code

    @property
    def db(self) -> float:
        return self.mats.diameters[self.face]

    @property
    def development(self) -> float:
        cb = min(self.mats.inset(self.face), self.mats.spacing / 2)
        return self.code.development_length(
            db=self.db, fc=self.spec.fc, fy=self.spec.fy, top=self._high, cb=cb
        )

    @property
    def _high(self) -> bool:
        return self.face != BOTTOM and max(each.thickness for each in self.strip.segments) > 330

    def bars(self) -> list[MainBar]:
        room = room_for_bars(self.strip, self.mats.cover + self.db / 2)
        paths = list(self._paths(room))
        role = Role.BOTTOM if self.face == BOTTOM else Role.TOP
        starter, paths[0] = self._started(paths[0])
        bars = [MainBar(role, self.face, path, 2 * self.face + i % 2) for i, path in enumerate(paths)]
        return (
            bars if starter is None else [MainBar(Role.STARTER, self.face, starter, 2 * self.face + 1), *bars]
        )

    def _height(self, segment: Segment, *, far: bool = False) -> float:
        inset = self.mats.inset(self.face)
        return inset if (self.face == BOTTOM) != far else segment.thickness - inset

    def _paths(self, room: BaseGeometry) -> Iterator[Array]:
        segments = self.strip.segments
        path = list(self._end(room, -1)[::-1])
        for before, after in pairwise(segments):
            fold = crossing(before, self._height(before), after, self._height(after))
            if (before.slope > after.slope) == (self.face == BOTTOM):
                yield np.array([*path, *self._past(room, fold, before, after, 1)])
                path = self._past(room, fold, after, before, -1)[::-1]
            else:
                path.append(fold)
        yield np.array([*path, *self._end(room, 1)])

    def _end(self, room: BaseGeometry, way: int) -> Array:
        last = self.strip.segments[0 if way < 0 else -1]
        start = last.at((last.x0 + last.x1) / 2, self._height(last))
        return ending(self.strip, room, start, way, self.db, self.development + _SPARE)

    def _past(self, room: BaseGeometry, fold: Array, own: Segment, other: Segment, way: int) -> list[Array]:
        """From where it crosses its fellow: straight on to the far face, and then along that."""
        pair = ((own, self._height(own)), (other, self._height(other, far=True)))[::way]
        corner = crossing(*pair[0], *pair[1])
        straight, wanted = float(np.hypot(*(corner - fold))), self.development + _SPARE + own.thickness / 2
        free = reach(room, fold, way * own.along)
        if min(free, wanted) < straight + 1 and (wanted <= straight or free < straight - 2):
            return [fold + min(free, wanted) * way * own.along]
        tail = min(max(wanted - straight, 15 * self.db), reach(room, corner, way * other.along))
        return [corner, corner + tail * way * other.along] if tail > 6 * self.db else [corner]

    def _started(self, path: Array) -> tuple[Array | None, Array]:
        """A flight that stands on a floor laps on starters that are cast with the floor."""
        bearing, first = end_bearing(self.strip, -1), self.strip.segments[0]
        if bearing is None or not bearing.underfoot:
            return None, path
        on_line = np.abs((path - first.at(first.x0, self._height(first))) @ first.up) < 0.5
        index = int(on_line.argmax())
        floor = bearing.concrete.bounds[3] + self.mats.cover + self.db / 2
        start = path[index] + max(0.0, floor - path[index, 1]) / first.along[1] * first.along
        cb = min(self.mats.inset(self.face), self.mats.spacing / 2)
        lap = self.code.tension_lap(db=self.db, fc=self.spec.fc, fy=self.spec.fy, top=self._high, cb=cb) + 10
        end = start + 50 * np.ceil(lap / 50) * first.along
        if end[0] > min(first.x1, path[index + 1, 0]) - first.thickness:
            return None, path
        return np.array([*path[: index + 1], end]), np.array([start, *path[index + 1 :]])


def obstacle(bars: list[MainBar]) -> BaseGeometry:
    return shapely.multilinestrings([shapely.LineString(bar.path) for bar in bars])
