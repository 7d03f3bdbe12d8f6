"""Bars read by their shape alone, in a member's own axes (x along it): runs, hooks and hoops."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from design.codes.protocol import Code
from design.model.bars import BarGroup
from design.model.units import Array

SLACK = 0.5
"""Millimetres by which geometry may be out before it fails anything."""

_ANGLE_SLACK = 2.0
_STEEPEST_RUN = 1 / 6 + 0.005
_STEEPEST_HOOP = 0.1
_ARC_STEPS = 6


@dataclass(frozen=True)
class Hook:
    """A standard hook: it turns at least this much, and has the tail that goes with the angle."""

    degrees: int
    tail: float = field(default=0.0, compare=False)
    """Its straight length."""


@dataclass(frozen=True, eq=False)
class Run:
    """A length of a group's first bar that follows the member's axis, with any cranks in it."""

    points: Array
    """Its corners in the order of rising x; shape (point, 3)."""
    hooks: tuple[Hook | None, Hook | None]
    """At the low and the high end. A hook's outer face is half a diameter beyond the end point."""


@dataclass(frozen=True, eq=False)
class Bent:
    """A group of bars in the axes of the member that is being checked."""

    group: BarGroup
    corners: Array
    offsets: Array

    @classmethod
    def of(cls, group: BarGroup, to_local: Callable[[Array], Array]) -> "Bent":
        corners = to_local(group.centreline)
        return cls(group, corners, to_local(group.centreline[0] + group.offsets) - corners[0])

    @cached_property
    def directions(self) -> Array:
        return np.asarray(np.diff(self.corners, axis=0) / self.group.legs[:, None])

    @cached_property
    def straights(self) -> Array:
        """What the bends leave straight of each leg; negative where they do not fit."""
        tangents = self.group.radii * np.tan(self.group.turns / 2)
        return np.asarray(self.group.legs - np.r_[0, tangents] - np.r_[tangents, 0])

    @cached_property
    def path(self) -> Array:
        """Points on the first bar's real axis, round its bends; shape (point, 3)."""
        turns, radii = self.group.turns[:, None], self.group.radii[:, None]
        before, after = self.directions[:-1], self.directions[1:]
        inward = (after - before * np.cos(turns)) / np.maximum(np.sin(turns), 1e-12)
        starts = self.corners[1:-1] - before * radii * np.tan(turns / 2)
        swept = (turns * np.linspace(0, 1, _ARC_STEPS + 1))[..., None]
        arcs = radii[:, None] * (before[:, None] * np.sin(swept) + inward[:, None] * (1 - np.cos(swept)))
        return np.vstack([self.corners[0], (starts[:, None] + arcs).reshape(-1, 3), self.corners[-1]])

    @cached_property
    def transverse(self) -> bool:
        """It lies across the member, as a stirrup or a tie does."""
        return bool((np.abs(self.directions[:, 0]) <= _STEEPEST_HOOP).all())

    def end_hook(self, end: int, code: Code, *, stirrup: bool) -> Hook | None:
        """The standard hook at the bar's first (0) or last (1) end, if it has one."""
        return self._hook(end, self.hook_corners(end), code, stirrup=stirrup)

    def is_hoop(self, code: Code, *, degrees: int = 90) -> bool:
        """It goes right round, and both ends hook by at least `degrees` about the same corner."""
        hooks = [self.end_hook(end, code, stirrup=True) for end in (0, 1)]
        if not self.transverse or any(hook is None or hook.degrees < degrees for hook in hooks):
            return False
        apart = float(np.linalg.norm(self.corners[1, 1:] - self.corners[-2, 1:]))
        bend = max(self.group.mandrels) + self.group.diameter
        return bool(math.degrees(self.group.turns.sum()) >= 450 - 5 * _ANGLE_SLACK and apart <= 2 * bend)

    def runs(self, code: Code) -> list[Run]:
        """Its lengths along x. A leg steeper than a crank ends a run."""
        sideways = np.hypot(self.directions[:, 1], self.directions[:, 2])
        along = sideways <= _STEEPEST_RUN * np.abs(self.directions[:, 0])
        last = len(along)
        # The tail of a 180° hook lies along x too, and is no bar.
        for end, leg, other in ((0, 0, 2), (1, last - 1, last - 3)):
            if self.hook_corners(end) == 2 and self.group.legs[leg] < self.group.legs[other]:
                along[leg] = False
        edges = np.flatnonzero(np.diff(np.r_[0, along, 0]))
        return [self._run(int(first), int(stop), code) for first, stop in edges.reshape(-1, 2)]

    def _run(self, first: int, stop: int, code: Code) -> Run:
        points = self.corners[first : stop + 1]
        low = self._hook(0, first, code, stirrup=False)
        high = self._hook(1, len(self.corners) - 1 - stop, code, stirrup=False)
        return Run(points, (low, high)) if points[0, 0] < points[-1, 0] else Run(points[::-1], (high, low))

    def hook_corners(self, end: int) -> int:
        """Two where the last two bends make one half turn, with next to no straight between them."""
        step = -1 if end else 1
        turns, straights = self.group.turns[::step], self.straights[::step]
        half_turn = len(turns) >= 2 and abs(math.degrees(turns[:2].sum()) - 180) <= _ANGLE_SLACK
        return 2 if half_turn and straights[1] <= 2 * self.group.diameter else min(1, len(turns))

    def _hook(self, end: int, corners: int, code: Code, *, stirrup: bool) -> Hook | None:
        """The hook made by this many corners at one end."""
        if corners == 0:
            return None
        step = -1 if end else 1
        turns, straights = np.degrees(self.group.turns[::step]), self.straights[::step]
        if corners == 2 == self.hook_corners(end):
            turn, tail = float(turns[:2].sum()), straights[0]
        else:
            turn, tail = float(turns[corners - 1]), straights[corners - 1]
        for degrees in (180, 135, 90) if stirrup else (180, 90):
            needed = code.hook_tail(db=self.group.diameter, degrees=degrees, stirrup=stirrup)
            if turn >= degrees - _ANGLE_SLACK and tail >= needed - SLACK:
                return Hook(degrees, float(tail))
        return None
