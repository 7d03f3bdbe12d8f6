"""A deck's bars read by their shape: level lengths with their hooks, and upright legs."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.protocol import Code
from design.model.bars import BarGroup
from design.model.slabs import Deck
from design.model.units import Array
from design.verify.cage import SLACK, Bent

_LEVEL, _UPRIGHT = 0.02, 0.95
_SHORTEST = 250.0
"""A level leg under this belongs to a hook or a stirrup."""
_LONE_PITCH, _WIDEST_PITCH = 50.0, 600.0
_SQUARE = math.radians(88)


@dataclass(frozen=True, eq=False)
class Lengths:
    """Level, straight lengths of bar, one entry each."""

    ends: Array
    """Shape (length, 2, 2), in plan."""
    z: Array
    db: Array
    hooked: Array
    """Shape (length, 2): 1 at an end with a standard hook."""
    pitch: Array
    """The width that it stands for: that of its mesh, if it has one."""
    run: Array
    """A number that the groups of one run share."""


@dataclass(frozen=True, eq=False)
class Legs:
    """The upright legs of links and stirrups that are hooked or closed at both ends."""

    points: Array
    height: Array
    db: Array

    @property
    def area(self) -> Array:
        return math.pi / 4 * self.db**2


@dataclass(frozen=True)
class _Shape:
    levels: tuple[tuple[int, bool, bool], ...]
    """The number of each leg, and whether its two ends are hooked."""
    uprights: tuple[int, ...]
    fits: bool
    """Its legs have room for its bends."""


@dataclass(frozen=True, eq=False)
class DeckBars:
    deck: Deck
    groups: Sequence[BarGroup]
    code: Code

    @cached_property
    def bent(self) -> list[Bent]:
        axes, origin = self.deck.axes.T, np.array(self.deck.origin)
        return [Bent(each, (each.centreline - origin) @ axes, each.offsets @ axes) for each in self.groups]

    @cached_property
    def shapes(self) -> list[_Shape]:
        known: dict[object, _Shape] = {}
        found = []
        for bar in self.bent:
            chords = np.diff(bar.corners, axis=0)
            legs = np.minimum(np.linalg.norm(chords, axis=1), 2 * _WIDEST_PITCH)
            key = np.round(np.r_[legs, chords[:, 2]], 1).tobytes(), bar.group.diameter, bar.group.mandrels
            if key not in known:
                known[key] = self._read(bar)
            found.append(known[key])
        return found

    def _read(self, bar: Bent) -> _Shape:
        legs, slope = bar.group.legs, np.abs(bar.directions[:, 2])
        level = np.flatnonzero((slope <= _LEVEL) & (legs >= max(_SHORTEST, legs.max() / 10)))
        fits = bool(bar.straights.min() >= -SLACK)
        if len(level) and not (bar.group.role.transverse and len(legs) > 3):
            hooks = ((i, self._anchors(bar, i, -1), self._anchors(bar, i, 1)) for i in level.tolist())
            return _Shape(tuple(hooks), (), fits)
        held = all(bar.end_hook(end, self.code, stirrup=True) for end in (0, 1))
        upright = (slope >= _UPRIGHT) & (legs >= 0.8 * legs[slope >= _UPRIGHT].max(initial=0.0))
        upright[[0, -1]] = False
        return _Shape((), tuple(np.flatnonzero(upright).tolist()) if held else (), fits)

    def _anchors(self, bar: Bent, leg: int, step: int) -> bool:
        """What follows a leg is a standard hook, or more."""
        turns = bar.group.turns[leg:] if step > 0 else bar.group.turns[:leg][::-1]
        straights = bar.straights[leg + 1 :] if step > 0 else bar.straights[:leg][::-1]
        tails = [
            self.code.hook_tail(db=bar.group.diameter, degrees=each, stirrup=False) - SLACK
            for each in (90, 180)
        ]
        square = len(turns) > 0 and turns[0] >= _SQUARE and straights[0] >= tails[0]
        return bool(
            square or (len(turns) > 1 and turns[:2].sum() >= 2 * _SQUARE and straights[1] >= tails[1])
        )

    @cached_property
    def lengths(self) -> Lengths:
        rows, runs = [np.zeros((0, 10))], {run: n for n, run in enumerate(each.run for each in self.groups)}
        for bar, shape in zip(self.bent, self.shapes, strict=True):
            for leg, *hooked in shape.levels:
                start, end = bar.corners[leg : leg + 2]
                row = np.empty((len(bar.offsets), 10))
                row[:, 9] = runs[bar.group.run]
                row[:, :9] = [
                    *start[:2],
                    *end[:2],
                    start[2],
                    bar.group.diameter,
                    *hooked,
                    _pitch(bar, end - start),
                ]
                row[:, :5] += bar.offsets[:, [0, 1, 0, 1, 2]]
                rows.append(row)
        table = np.vstack(rows)
        return Lengths(
            table[:, :4].reshape(-1, 2, 2), table[:, 4], table[:, 5], table[:, 6:8], *table[:, 8:].T
        )

    @cached_property
    def legs(self) -> Legs:
        rows = [np.zeros((0, 4))]
        for bar, shape in zip(self.bent, self.shapes, strict=True):
            for leg in shape.uprights:
                ends = bar.corners[leg : leg + 2]
                sizes = np.tile([np.ptp(ends[:, 2]), bar.group.diameter], (len(bar.offsets), 1))
                rows.append(np.hstack([ends.mean(axis=0)[:2] + bar.offsets[:, :2], sizes]))
        table = np.vstack(rows)
        return Legs(table[:, :2], table[:, 2], table[:, 3])


def _pitch(bar: Bent, chord: Array) -> float:
    """That of the label, or else the least step across the group. It spreads the area and adds none."""
    if bar.group.spacing:
        return min(bar.group.spacing, _WIDEST_PITCH)
    steps = np.diff(np.sort(bar.offsets[:, :2] @ np.array([-chord[1], chord[0]]))) / math.hypot(*chord[:2])
    return float(min(steps[steps > 1.0].min(), _WIDEST_PITCH)) if (steps > 1.0).any() else _LONE_PITCH
