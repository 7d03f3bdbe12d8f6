"""The bars that cross a section of a beam or of the slab beside it, read from their geometry.

It serves to find how strong a hinge may be, so every doubt counts a bar in.
"""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from functools import cached_property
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
_SHORTEST = 100.0
"""A slab bar that goes less far along a line lies across it."""
_LEAST_COSINE = 0.3
"""Between the line and a leg that is counted."""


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
        return Legs(*(getattr(self, field.name)[chosen] for field in fields(self)))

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

    def pulling(self, x: float, spec: MemberSpec, code: Code) -> Array:
        """The area that may yield at the section, resolved along the line."""
        sizes, which = np.unique(self.db, return_inverse=True)
        ld = [
            code.development_length(db=db, fc=spec.fc, fy=spec.fy, top=False, cb=_BEST_BOND * db)
            for db in sizes.tolist()
        ]
        share = np.minimum(self.embedment(x) / np.array(ld)[which], 1.0)
        return np.asarray(self.area * share * self.directions[:, 0])


def _rows(group: BarGroup, line: BeamLine) -> Array:
    corners = line.to_local(group.centreline)
    steps = np.diff(corners[:, 0])
    along, turns = np.append(0.0, group.legs.cumsum()), group.turns.tolist()
    rows = []
    for leg in np.flatnonzero(np.abs(steps) > _LEAST_COSINE * group.legs).tolist():
        hooked = [max(part, default=0.0) > _HOOKED for part in (turns[:leg], turns[leg:])]
        beyond = np.where(hooked, np.inf, (along[leg], along[-1] - along[leg + 1]))
        rises = np.where(hooked, corners[[0, -1], 2] - corners[[leg, leg + 1], 2], 0.0)
        way = 1 if steps[leg] > 0 else -1
        ends = corners[:, 0].min(), corners[:, 0].max()
        rows.append(
            [*corners[leg : leg + 2][::way].ravel(), group.diameter, *beyond[::way], *ends, *rises[::way]]
        )
    moves = group.offsets @ line.axes.T
    shifts = np.zeros((len(moves), 13))
    shifts[:, :3] = shifts[:, 3:6] = moves
    shifts[:, 9:11] = moves[:, :1]
    return np.asarray(np.reshape(rows, (-1, 1, 13)) + shifts).reshape(-1, 13)


def is_longitudinal(group: BarGroup) -> bool:
    sound = np.isfinite(group.centreline).all() and np.isfinite(group.offsets).all()
    return bool(sound) and not group.role.transverse and group.role is not Role.PUNCHING


def bounding_boxes(groups: Sequence[BarGroup]) -> Array:
    """The least and the greatest corner of the axes of each group; shape (group, 2, 3)."""
    boxes = np.zeros((len(groups), 2, 3))
    for parts in ([g.centreline for g in groups], [g.offsets for g in groups]) if groups else ():
        points, starts = np.concatenate(parts), np.cumsum([0, *map(len, parts[:-1])])
        boxes += np.stack([np.minimum.reduceat(points, starts), np.maximum.reduceat(points, starts)], axis=1)
    return boxes


class SlabBars:
    """The bars of all the slabs, indexed by their bounding boxes."""

    def __init__(self, groups: Sequence[BarGroup]) -> None:
        self._groups = [g for g in groups if not g.role.transverse and g.role is not Role.PUNCHING]
        self._boxes = bounding_boxes(self._groups)

    def beside(self, line: BeamLine, reach: float) -> Legs:
        """Those that run along a line, within this distance of its webs."""
        spans = line.spans
        x = (spans[0].x0, spans[-1].x1)
        y = (min(s.y for s in spans) - reach, max(s.y for s in spans) + reach)
        z = (min(s.bottom for s in spans), max(s.top for s in spans))
        box = line.to_world(np.array(list(product(x, y, z))))
        near = ((self._boxes[:, 1] >= box.min(axis=0)) & (self._boxes[:, 0] <= box.max(axis=0))).all(axis=1)
        groups = (self._groups[i] for i in np.flatnonzero(near))
        return Legs.of([g for g in groups if np.ptp(g.centreline @ line.axes[0]) > _SHORTEST], line)
