"""Finding a way for a new bar among those that are in place."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from design.model.bars import BarGroup
from design.model.regions import Region
from design.model.units import Array
from design.sections.bar_axes import gaps

_ARC = np.linspace(0.0, 1.0, 5)[:, None]
_WIDE = 80.0
_TOUCH = 0.5


def bent_axis(corners: Array, radii: Array) -> Array:
    """Round its bends in chords. A wide bend also has the coarser chords on which clashes are listed."""
    steps = np.diff(corners, axis=0)
    units, points = steps / np.linalg.norm(steps, axis=1)[:, None], [corners[:1]]
    for corner, before, after, radius in zip(corners[1:-1], units[:-1], units[1:], radii, strict=True):
        turn = float(np.arccos(np.clip(before @ after, -1.0, 1.0)))
        inward, swept = (after - before * np.cos(turn)) / max(np.sin(turn), 1e-9), turn * _ARC
        arc = corner + radius * (before * (np.sin(swept) - np.tan(turn / 2)) + inward * (1 - np.cos(swept)))
        points.append(arc[[0, 1, 2, 3, 4, 2, 0, 2, 4]] if radius > _WIDE else arc)
    return np.vstack([*points, corners[-1:]])


def outwards(reach: float, step: float) -> Array:
    """0, then ever further to both sides."""
    sizes = np.arange(step, reach + step / 2, step)
    return np.asarray(np.r_[0.0, np.c_[sizes, -sizes].ravel()])


def bars_near(region: Region, placed: Sequence[BarGroup]) -> list[BarGroup]:
    reach, centre = np.abs(region.outline.bounds).max() + region.width, np.array(region.origin)
    return [
        it
        for it in placed
        if (it.centreline.min(axis=0) + it.offsets.min(axis=0) < centre + reach).all()
        and (it.centreline.max(axis=0) + it.offsets.max(axis=0) > centre - reach).all()
    ]


def _meet(low: Array, high: Array, first: Array, last: Array) -> NDArray[np.bool_]:
    """Boxes from `low` to `high`, and boxes from `first` to `last`."""
    within = (low < last) & (high > first)
    return np.asarray(within[..., 0] & within[..., 1] & within[..., 2])


@dataclass(eq=False)
class Thicket:
    """Straight pieces of bar, in a region's axes."""

    start: Array
    end: Array
    radius: Array

    @classmethod
    def of(cls, groups: Iterable[BarGroup], to_local: Callable[[Array], Array]) -> "Thicket":
        found = cls(np.zeros((0, 3)), np.zeros((0, 3)), np.zeros(0))
        for group in groups:
            axis = to_local(bent_axis(group.centreline, group.radii))
            found.add(axis, group.diameter, to_local(group.centreline[0] + group.offsets) - axis[0])
        return found

    def __add__(self, other: "Thicket") -> "Thicket":
        pairs = (self.start, other.start), (self.end, other.end), (self.radius, other.radius)
        return Thicket(*map(np.concatenate, pairs))

    def add(self, axis: Array, db: float, shifts: Array) -> None:
        start, end = ((shifts[:, None] + points).reshape(-1, 3) for points in (axis[:-1], axis[1:]))
        self.start, self.end = np.vstack([self.start, start]), np.vstack([self.end, end])
        self.radius = np.r_[self.radius, np.full(len(start), db / 2)]

    def cuts(self, axis: Array, db: float, shifts: Array) -> Array:
        """For each shift of a bar, the sum of the depths by which it would cut into others."""
        reach = (self.radius + db / 2)[:, None]
        low, high = np.minimum(self.start, self.end) - reach, np.maximum(self.start, self.end) + reach
        least, most = shifts.min(axis=0), shifts.max(axis=0)
        near = np.flatnonzero(_meet(low, high, axis.min(axis=0) + least, axis.max(axis=0) + most))
        first, last = np.minimum(axis[:-1], axis[1:]), np.maximum(axis[:-1], axis[1:])
        leg, other = _meet(low[near], high[near], first[:, None] + least, last[:, None] + most).nonzero()
        other, moved = near[other], shifts[:, None]
        shift, pair = _meet(low[other], high[other], first[leg] + moved, last[leg] + moved).nonzero()
        leg, other = leg[pair], other[pair]
        start, along = self.start[other], self.end[other] - self.start[other]
        apart = gaps(shifts[shift] + axis[leg], axis[leg + 1] - axis[leg], start, along)
        depth = np.maximum(reach[other, 0] - _TOUCH - apart, 0.0)
        return np.asarray(np.bincount(shift, depth, len(shifts)).round(1))

    def place(self, axis: Array, db: float, shifts: Array) -> Array:
        """Takes in the bar at the first shift that is free, or else at the freest, and returns that shift."""
        shift = shifts[self.cuts(axis, db, shifts).argmin()]
        self.add(axis, db, shift[None])
        return np.asarray(shift)
