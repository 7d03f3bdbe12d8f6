"""The bars that cross a section of a beam or of the slab beside it, read from their geometry.

It serves to find how strong a hinge may be, so every doubt counts a bar in.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import product

import numpy as np
from numpy.typing import NDArray

from design.codes.protocol import Code
from design.model.bars import BarGroup, Role
from design.model.spec import MemberSpec
from design.model.structure import BeamLine
from design.model.units import Array

_HOOKED = np.radians(80.0)
_BEST_BOND = 2.5
"""cb over db, past which no regulation shortens an anchorage."""
_TAIL, _IN_CONTACT = 30.0, 1.5
"""In diameters: how far past a section a tail goes at most, and how near its lap lies."""
_SHORTEST = 100.0
"""A slab bar that goes less far along a line lies across it."""
_LEAST_COSINE = 0.3
"""Between the line and a leg that is counted."""
_MOVES = np.hstack([np.eye(3), np.eye(3), np.zeros((3, 3)), np.eye(3)[:, [0, 0]], np.zeros((3, 2))])
"""What a translation adds to each figure of a leg."""


@dataclass(frozen=True, eq=False)
class Legs:
    """Straight legs of single bars in a line's axes, each from its low x to its high x."""

    low: Array
    high: Array
    db: Array
    beyond: Array
    """The length of bar past the low and the high end; `inf` past a hook. Shape (leg, 2)."""
    ends: Array
    """The least and the greatest x of the whole bar's axis."""
    hooks: Array
    """How far the bar's own end on each side lies above the leg, where it is hooked; else 0."""

    @classmethod
    def of(cls, groups: Sequence[BarGroup], line: BeamLine) -> "Legs":
        rows = np.vstack([np.zeros((0, 13)), *(_rows(group, line) for group in groups)])
        return cls(rows[:, :3], rows[:, 3:6], rows[:, 6], rows[:, 7:9], rows[:, 9:11], rows[:, 11:])

    def __getitem__(self, chosen: NDArray[np.bool_]) -> "Legs":
        kept = chosen.nonzero()[0]
        parts = (self.low, self.high, self.db, self.beyond, self.ends, self.hooks)
        return Legs(*(part[kept] for part in parts))

    @cached_property
    def area(self) -> Array:
        return np.pi / 4 * self.db**2

    @cached_property
    def directions(self) -> Array:
        step = self.high - self.low
        return np.asarray(step / np.linalg.norm(step, axis=1)[:, None])

    def crossing(self, x: float) -> "Legs":
        return self[(self.low[:, 0] <= x) & (self.high[:, 0] > x)]

    def at(self, x: float) -> Array:
        """y and z; shape (leg, 2)."""
        along = (x - self.low[:, :1]) / self.directions[:, :1]
        return np.asarray(self.low[:, 1:] + along * self.directions[:, 1:])

    def embedment(self, x: float) -> Array:
        """The shorter of the two lengths of bar from the section."""
        within = np.column_stack([x - self.low[:, 0], self.high[:, 0] - x]) / self.directions[:, :1]
        return np.asarray((within + self.beyond).min(axis=1))

    def lapped_tails(self, x: float, pulling: Array) -> NDArray[np.bool_]:
        """The straight ends that only lap a stronger bar beside them. The slab yields just past them."""
        places, short = self.at(x), self.embedment(x) < _TAIL * self.db
        apart = np.linalg.norm(places[short, None] - places, axis=-1)
        beside = (apart <= _IN_CONTACT * self.db) & (pulling > pulling[short, None]) & ~short
        short[short] = beside.any(axis=1)
        return short

    def pulling(self, x: float, spec: MemberSpec, code: Code) -> Array:
        """The area that may yield at the section, resolved along the line."""
        sizes = self.db.tolist()
        ld = {db: _shortest_anchorage(db, spec.fc, spec.fy, code) for db in set(sizes)}
        share = np.minimum(self.embedment(x) / [ld[db] for db in sizes], 1.0)
        return np.asarray(self.area * share * self.directions[:, 0])


@lru_cache(maxsize=256)
def _shortest_anchorage(db: float, fc: float, fy: float, code: Code) -> float:
    return code.development_length(db=db, fc=fc, fy=fy, top=False, cb=_BEST_BOND * db)


def _rows(group: BarGroup, line: BeamLine) -> Array:
    corners = line.to_local(group.centreline)
    one = _of_shape(((corners - corners[0]).round(6) + 0.0).tobytes(), group.diameter)
    shifts = (corners[0] + group.offsets @ line.axes.T) @ _MOVES
    return np.asarray(one[:, None] + shifts).reshape(-1, 13)


@lru_cache(maxsize=8192)
def _of_shape(packed: bytes, db: float) -> Array:
    """The rows of one bar that starts at the origin."""
    corners = np.frombuffer(packed).reshape(-1, 3)
    vectors = np.diff(corners, axis=0)
    steps, legs = vectors[:, 0], np.linalg.norm(vectors, axis=1)
    unit = vectors / legs[:, None]
    along = np.append(0.0, legs.cumsum())
    turns = np.arccos(np.clip((unit[:-1] * unit[1:]).sum(axis=1), -1.0, 1.0)).tolist()
    rows = []
    for leg in np.flatnonzero(np.abs(steps) > _LEAST_COSINE * legs).tolist():
        hooked = [max(part, default=0.0) > _HOOKED for part in (turns[:leg], turns[leg:])]
        beyond = np.where(hooked, np.inf, (along[leg], along[-1] - along[leg + 1]))
        rises = np.where(hooked, corners[[0, -1], 2] - corners[[leg, leg + 1], 2], 0.0)
        way = 1 if steps[leg] > 0 else -1
        ends = corners[:, 0].min(), corners[:, 0].max()
        rows.append([*corners[leg : leg + 2][::way].ravel(), db, *beyond[::way], *ends, *rises[::way]])
    return np.reshape(rows, (-1, 13))


def is_longitudinal(group: BarGroup) -> bool:
    sound = np.isfinite(group.centreline).all() and np.isfinite(group.offsets).all()
    return bool(sound) and not group.role.transverse and group.role is not Role.PUNCHING


def bounding_boxes(groups: Sequence[BarGroup]) -> Array:
    """The least and the greatest corner of the axes of each group; shape (group, 2, 3)."""
    return _boxes([g.centreline for g in groups]) + _boxes([g.offsets for g in groups])


def _boxes(parts: Sequence[Array]) -> Array:
    if not parts:
        return np.zeros((0, 2, 3))
    points, starts = np.concatenate(parts, dtype=float), np.cumsum([0, *map(len, parts[:-1])])
    return np.stack([np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)], axis=1)


class SlabBars:
    """The bars of all the slabs, indexed by their bounding boxes."""

    def __init__(self, groups: Sequence[BarGroup]) -> None:
        self._groups = [g for g in groups if not g.role.transverse and g.role is not Role.PUNCHING]
        self._boxes = bounding_boxes(self._groups)
        self._extents = np.ptp(_boxes([g.centreline for g in self._groups]), axis=1)

    def beside(self, line: BeamLine, reach: float) -> list[BarGroup]:
        """Those that run along a line, within this distance of its webs."""
        spans = line.spans
        x = (spans[0].x0, spans[-1].x1)
        y = (min(s.y for s in spans) - reach, max(s.y for s in spans) + reach)
        z = (min(s.bottom for s in spans), max(s.top for s in spans))
        box = line.to_world(np.array(list(product(x, y, z))))
        near = ((self._boxes[:, 1] >= box.min(axis=0)) & (self._boxes[:, 0] <= box.max(axis=0))).all(axis=1)
        near[near] = self._extents[near] @ np.abs(line.axes[0]) > _SHORTEST
        groups = (self._groups[i] for i in np.flatnonzero(near).tolist())
        along = ((g, (g.centreline @ line.axes[0]).tolist()) for g in groups)
        return [g for g, x in along if max(x) - min(x) > _SHORTEST]
