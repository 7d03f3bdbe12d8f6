"""The steel round the bars of a lift: hoops, cross-ties and spirals, in the lift's axes."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from design.codes.protocol import Code
from design.model.bars import BarGroup
from design.model.structure import Lift
from design.model.units import Array
from design.verify.cage import SLACK, Bent
from design.verify.column.strands import Cut

_STEEPEST = 0.3
"""Of a bar that goes round the column rather than up it."""
_ROUND_CORNERS = 6
_IN_BEND = 3.0
_HOLDING_TURN = math.radians(44)
_LEG_SHARE = 0.7
"""A leg takes shear if it spans this much of the distance between the outer bars."""
_SAME_LEG = 10.0


@dataclass(frozen=True, eq=False)
class Tie:
    """Equal flat bars, one above another, with a standard hook at both ends."""

    group: BarGroup
    plan: Array
    levels: Array
    hoop: bool
    """It is closed, and goes round all the bars."""
    ring: bool
    degrees: int
    """Of the lesser of its hooks."""

    @cached_property
    def each(self) -> list[tuple[float, float]]:
        """Level and diameter."""
        return [(level, self.group.diameter) for level in self.levels.tolist()]

    @cached_property
    def outside(self) -> tuple[float, float]:
        """Of a hoop, along y and z."""
        if self.ring:
            return (2 * float(np.median(self.group.radii)) + self.group.diameter,) * 2
        along_y, along_z = (np.ptp(self.plan[2:-2], axis=0) + self.group.diameter).tolist()
        return along_y, along_z

    @cached_property
    def bend_centres(self) -> Array:
        """Of the bends that are sharp enough to hold a bar, with their inside radius."""
        along = np.diff(self.plan, axis=0) / self.group.legs[:, None]
        sharp = self.group.turns >= _HOLDING_TURN
        inward = (along[1:] - along[:-1])[sharp]
        reach = self.group.radii[sharp] / np.cos(self.group.turns[sharp] / 2) / np.linalg.norm(inward, axis=1)
        return np.column_stack(
            [self.plan[1:-1][sharp] + inward * reach[:, None], np.array(self.group.mandrels)[sharp] / 2]
        )


@dataclass(frozen=True, eq=False)
class Helix:
    """One length of a spiral."""

    diameter: float
    radius: float
    turns: Array
    levels: Array
    """The last two are of its points, rising; `turns` counts from the y axis."""

    @property
    def crossings(self) -> Array:
        whole = np.arange(math.ceil(self.turns[0] - 1e-6), math.floor(self.turns[-1] + 1e-6) + 1)
        return np.asarray(np.interp(whole, self.turns, self.levels))

    def length_between(self, low: float, high: float) -> float:
        turns = np.interp([low, high], self.levels, self.turns)
        return float(turns[1] - turns[0]) * 2 * math.pi * self.radius


@dataclass(frozen=True, eq=False)
class Hoops:
    lift: Lift
    ties: tuple[Tie, ...]
    spiral: tuple[Helix, ...]
    """From the lowest up."""

    @cached_property
    def rounds(self) -> Array:
        """Level and diameter of each hoop and turn of spiral, rising; shape (round, 2)."""
        found = [(level, tie.group.diameter) for tie in self.ties if tie.hoop for level in tie.levels]
        found += [(level, helix.diameter) for helix in self.spiral for level in helix.crossings]
        return np.reshape(sorted(found), (-1, 2))

    def widest_gap(self, levels: Array) -> float:
        """Over the clear height."""
        if not len(levels):
            return math.inf
        foot, head = self.lift.foot, self.lift.head
        return float(np.diff(np.r_[foot, np.clip(np.sort(levels), foot, head), head]).max())

    def lines(self, plane: int, bars: Cut) -> list[Array]:
        """Level and diameter of the legs along y (0) or z (1) that stand one over another."""
        if self.lift.section.circular:
            return [self.rounds] * 2
        found: dict[int, list[tuple[float, float]]] = {}
        for tie, place in self._legs(plane, bars):
            line = next((key for key in found if abs(key - place) <= _SAME_LEG), round(place))
            found.setdefault(line, []).extend(tie.each)
        return [np.array(line) for line in found.values()]

    def shear_steel(self, plane: int, bars: Cut) -> float:
        """Av/s: each line of legs at its widest gap."""
        lines = (line for line in self.lines(plane, bars) if len(line))
        return sum(math.pi / 4 * line[:, 1].min() ** 2 / self.widest_gap(line[:, 0]) for line in lines)

    def holds(self, bars: Cut) -> list[list[tuple[float, float]]]:
        """For each bar, level and diameter of every tie that holds it in a bend."""
        turns = [(level, helix.diameter) for helix in self.spiral for level in helix.crossings]
        held = [list(turns) for _ in bars.diameters]
        if not self.ties:
            return held
        centres = np.vstack([tie.bend_centres for tie in self.ties])
        owners = np.repeat(np.arange(len(self.ties)), [len(tie.bend_centres) for tie in self.ties])
        apart = np.linalg.norm(bars.plan[:, None] - centres[:, :2], axis=2)
        bar, bend = np.nonzero(apart <= np.maximum(centres[:, 2], bars.diameters[:, None] / 2) + _IN_BEND)
        rings = [(i, j) for j, tie in enumerate(self.ties) if tie.ring and tie.hoop for i in range(len(held))]
        for i, j in sorted({*zip(bar.tolist(), owners[bend].tolist(), strict=True), *rings}):
            held[i] += self.ties[j].each
        return held

    def gaps_of_hold(self, bars: Cut) -> Array:
        """For each bar, the greatest length of it that no bend of a tie holds."""
        return np.array([self.widest_gap(np.array([level for level, _ in own])) for own in self.holds(bars)])

    def _legs(self, plane: int, bars: Cut) -> Iterator[tuple[Tie, float]]:
        spread = float(np.ptp(bars.plan[:, plane])) if len(bars.plan) else 0.0
        for tie in self.ties:
            steps = np.abs(np.diff(tie.plan, axis=0))
            along = (steps[:, plane] >= _LEG_SHARE * spread) & (steps[:, 1 - plane] <= 0.1 * steps[:, plane])
            for leg in np.flatnonzero(along):
                yield tie, float(tie.plan[leg, 1 - plane])


def goes_round(group: BarGroup) -> bool:
    return bool((np.abs(np.diff(group.centreline[:, 2])) <= _STEEPEST * group.legs).all())


def read_hoops(lift: Lift, groups: Sequence[BarGroup], bars: Cut, code: Code) -> Hoops:
    ties: list[Tie] = []
    spiral: list[Helix] = []
    for group in groups:
        levels = float(group.centreline[:, 2].mean()) + group.offsets[:, 2]
        here = (levels >= lift.bottom) & (levels < lift.top)
        if not here.any():
            continue
        bent = Bent.of(group, lift.to_local)
        if _round_turns(bent.corners[:, 1:]) and np.ptp(bent.corners[:, 0]) > SLACK:
            spiral += [_helix(group, bent.corners + offset) for offset in bent.offsets[here]]
        elif (first := bent.end_hook(0, code, stirrup=True)) and (
            last := bent.end_hook(1, code, stirrup=True)
        ):
            shifts = bent.offsets[:, 1:].round(1)
            for shift in np.unique(shifts[here], axis=0):
                own = levels[here & (shifts == shift).all(axis=1)]
                ties.append(_tie(bent, shift, own, bars, code, min(first.degrees, last.degrees)))
    spiral = [helix for helix in spiral if helix.radius > np.linalg.norm(bars.plan, axis=1).max(initial=0.0)]
    return Hoops(lift, tuple(ties), tuple(sorted(spiral, key=lambda helix: helix.levels[0])))


def _round_turns(plan: Array) -> float:
    """How often a polygon goes round the column's axis at one radius; 0 if it does not."""
    radii = np.linalg.norm(plan[1:-1], axis=1)
    if len(radii) < _ROUND_CORNERS or np.ptp(radii) > 0.02 * radii.mean():
        return 0.0
    return float(np.ptp(np.unwrap(np.arctan2(plan[:, 1], plan[:, 0])))) / (2 * math.pi)


def _helix(group: BarGroup, corners: Array) -> Helix:
    corners = corners if corners[0, 0] <= corners[-1, 0] else corners[::-1]
    turns = np.unwrap(np.arctan2(corners[:, 2], corners[:, 1])) / (2 * math.pi)
    return Helix(
        group.diameter, float(np.median(group.radii)), turns * np.sign(turns[-1] - turns[0]), corners[:, 0]
    )


def _tie(bent: Bent, shift: Array, levels: Array, bars: Cut, code: Code, degrees: int) -> Tie:
    plan = bent.corners[:, 1:] + shift
    turns = _round_turns(plan[1:-1])
    overlap = (turns - 1) * 2 * math.pi * float(np.median(bent.group.radii))
    closed = overlap >= code.ring_overlap() - SLACK if turns else bent.is_hoop(code)
    hoop = closed and bool(np.all(shapely.contains_xy(shapely.linestrings(plan).convex_hull, *bars.plan.T)))
    return Tie(bent.group, plan, levels, hoop, turns > 0, degrees)
