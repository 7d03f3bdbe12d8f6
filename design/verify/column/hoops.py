"""The steel round the bars of a lift: hoops, cross-ties and spirals, in the lift's axes."""

import math
import operator
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import chain, compress

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.codes.protocol import Code
from design.model.bars import BarGroup
from design.model.structure import Lift
from design.model.units import Array
from design.sections.blocks import Box
from design.verify.cage import SLACK, Bent
from design.verify.column.groups import Group
from design.verify.column.strands import Cut

_ROUND_CORNERS = 6
_IN_BEND = 3.0
_HOLDING_TURN = math.radians(44)
_LEG_SHARE = 0.7
"""A leg takes shear if it spans this much of the distance between the outer bars."""
_SAME_LEG = 10.0


@dataclass(frozen=True, eq=False)
class Outline:
    """A flat bar with a standard hook at both ends, in its place in plan."""

    shape: Bent
    plan: Array
    closed: bool
    ring: bool
    degrees: int
    """Of the lesser of its hooks."""

    @cached_property
    def hull(self) -> BaseGeometry:
        return shapely.LineString(self.plan).convex_hull

    def encloses(self, plan: Array) -> bool:
        return self.closed and bool(np.all(shapely.contains_xy(self.hull, *plan.T)))

    @cached_property
    def outside(self) -> tuple[float, float]:
        """Of a hoop, along y and z."""
        group = self.shape.group
        if self.ring:
            return (2 * float(np.median(group.radii)) + group.diameter,) * 2
        along_y, along_z = (np.ptp(self.plan[2:-2], axis=0) + group.diameter).tolist()
        return along_y, along_z

    @cached_property
    def bend_centres(self) -> Array:
        """Of the bends that are sharp enough to hold a bar, with their inside radius."""
        group = self.shape.group
        along = np.diff(self.plan, axis=0) / group.legs[:, None]
        sharp = group.turns >= _HOLDING_TURN
        inward = (along[1:] - along[:-1])[sharp]
        reach = group.radii[sharp] / np.cos(group.turns[sharp] / 2) / np.linalg.norm(inward, axis=1)
        return np.column_stack(
            [self.plan[1:-1][sharp] + inward * reach[:, None], np.array(group.mandrels)[sharp] / 2]
        )

    @cached_property
    def legs(self) -> tuple[list[tuple[float, float]], ...]:
        """Along y and along z: the length of each leg, and where it stands across."""
        steps = np.abs(np.diff(self.plan, axis=0)).tolist()
        return tuple(
            [
                (step[p], at[1 - p])
                for step, at in zip(steps, self.plan.tolist(), strict=False)
                if step[1 - p] <= 0.1 * step[p]
            ]
            for p in (0, 1)
        )


@dataclass(frozen=True, eq=False)
class Tie:
    """Equal flat bars, one above another."""

    outline: Outline
    diameter: float
    levels: list[float]
    hoop: bool
    """It is closed, and goes round all the bars, or all those of the first limb."""

    @cached_property
    def each(self) -> list[tuple[float, float]]:
        """Level and diameter."""
        return [(level, self.diameter) for level in self.levels]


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
    _holds: dict[frozenset[Outline], tuple[tuple[float, float], ...]] = field(default_factory=dict)

    @cached_property
    def rounds(self) -> Array:
        """Level and diameter of each hoop and turn of spiral, rising; shape (round, 2)."""
        found = [each for tie in self.ties if tie.hoop for each in tie.each]
        found += [(level, helix.diameter) for helix in self.spiral for level in helix.crossings]
        return np.reshape(sorted(found), (-1, 2))

    def round_limb(self, limb: Box, bars: Cut) -> list[Tie]:
        return [tie for tie in self.ties if tie.outline.encloses(_within(limb, bars.plan))]

    def widest_gap(self, levels: Iterable[float]) -> float:
        """Over the clear height."""
        if not (rising := sorted(levels)):
            return math.inf
        foot, head = self.lift.foot, self.lift.head
        within = [foot, *rising[bisect_right(rising, foot) : bisect_left(rising, head)], head]
        return float(max(map(operator.sub, within[1:], within)))

    def lines(self, plane: int, bars: Cut) -> list[list[tuple[float, float]]]:
        """Level and diameter of the legs along y (0) or z (1) that stand one over another."""
        if self.lift.section.circular:
            return [[(level, db) for level, db in self.rounds.tolist()]] * 2
        found: dict[int, list[tuple[float, float]]] = {}
        for tie, place in self._legs(plane, bars):
            line = next((key for key in found if abs(key - place) <= _SAME_LEG), round(place))
            found.setdefault(line, []).extend(tie.each)
        return list(found.values())

    def shear_steel(self, plane: int, bars: Cut) -> float:
        """Av/s: each line of legs at its widest gap."""
        lines = (line for line in self.lines(plane, bars) if len(line))
        return sum(
            math.pi / 4 * min(db for _, db in line) ** 2 / self.widest_gap(at for at, _ in line)
            for line in lines
        )

    def holds(self, bars: Cut) -> list[tuple[tuple[float, float], ...]]:
        """For each bar, level and diameter of every tie that holds it in a bend, rising."""
        outlines = list(dict.fromkeys(tie.outline for tie in self.ties))
        centres = np.vstack([np.zeros((0, 3)), *(outline.bend_centres for outline in outlines)])
        owners = [outline for outline in outlines for _ in outline.bend_centres]
        apart = np.hypot(bars.plan[:, :1] - centres[:, 0], bars.plan[:, 1:] - centres[:, 1])
        inside = apart <= np.maximum(centres[:, 2], bars.diameters[:, None] / 2) + _IN_BEND
        return [self._held_by(frozenset(compress(owners, row))) for row in inside.tolist()]

    def _held_by(self, outlines: frozenset[Outline]) -> tuple[tuple[float, float], ...]:
        if outlines not in self._holds:
            turns = [(float(level), helix.diameter) for helix in self.spiral for level in helix.crossings]
            ties = (t for t in self.ties if t.outline in outlines or (t.outline.ring and t.hoop))
            self._holds[outlines] = tuple(sorted(chain(turns, *(tie.each for tie in ties))))
        return self._holds[outlines]

    def gaps_of_hold(self, bars: Cut) -> Array:
        """For each bar, the greatest length of it that no bend of a tie holds."""
        holds = self.holds(bars)
        gaps = {id(own): own for own in holds}
        widest = {key: self.widest_gap([level for level, _ in own]) for key, own in gaps.items()}
        found = np.array([widest[id(own)] for own in holds])
        return np.minimum(found, self._gaps_at_crossings(bars)) if self.lift.section.limbs else found

    def _gaps_at_crossings(self, bars: Cut) -> Array:
        """Where the hoops of two limbs cross, their legs make a corner as a bend would."""
        gaps, points = np.zeros(len(bars.plan)), shapely.points(bars.plan)
        for plane, limb in enumerate(self.lift.section.limbs):
            beside: list[list[float]] = [[] for _ in bars.plan]
            for tie in self.round_limb(limb, bars):
                sides = np.array([at for length, at in tie.outline.legs[plane]])
                apart = np.abs(bars.plan[:, 1 - plane, None] - sides).min(axis=1, initial=np.inf)
                touch = apart <= (bars.diameters + tie.diameter) / 2 + _IN_BEND
                for bar in np.flatnonzero(touch & shapely.contains(tie.outline.hull, points)).tolist():
                    beside[bar] += tie.levels
            gaps = np.maximum(gaps, [self.widest_gap(levels) for levels in beside])
        return gaps

    def _legs(self, plane: int, bars: Cut) -> Iterator[tuple[Tie, float]]:
        spread = float(np.ptp(bars.plan[:, plane])) if len(bars.plan) else 0.0
        for tie in self.ties:
            yield from ((tie, at) for length, at in tie.outline.legs[plane] if length >= _LEG_SHARE * spread)


def read_hoops(lift: Lift, groups: Sequence[Group], bars: Cut, code: Code) -> Hoops:
    """`groups` are in the lift's axes."""
    ties: list[Tie] = []
    spiral: list[Helix] = []
    encloses: dict[Outline, bool] = {}
    inner = _within(lift.section.limbs[0], bars.plan) if lift.section.limbs else bars.plan
    for group in groups:
        corners, rises = group.corners, group.corners[:, 0].tolist()
        level = sum(rises) / len(rises)
        here = [each for each in group.offsets.tolist() if lift.bottom <= level + each[0] < lift.top]
        if max(rises) - min(rises) > SLACK and _round_turns(corners[:, 1:]):
            spiral += [_helix(group.group, corners + offset) for offset in here]
            continue
        y0, z0 = corners[0, 1:].tolist()
        by_place: dict[tuple[float, float], list[float]] = {}
        for rise, y, z in here:
            by_place.setdefault((round(y, 1), round(z, 1)), []).append(level + rise)
        for (y, z), levels in sorted(by_place.items()):
            if outline := _outline(group.shape, round(y0 + y, 6), round(z0 + z, 6), code):
                if outline not in encloses:
                    encloses[outline] = outline.encloses(inner)
                ties.append(Tie(outline, group.group.diameter, levels, encloses[outline]))
    spiral = [helix for helix in spiral if helix.radius > np.linalg.norm(bars.plan, axis=1).max(initial=0.0)]
    return Hoops(lift, tuple(ties), tuple(sorted(spiral, key=lambda helix: helix.levels[0])))


def _within(limb: Box, plan: Array) -> Array:
    return np.asarray(plan[((plan > limb[:2]) & (plan < limb[2:])).all(axis=1)])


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


@lru_cache(maxsize=8192)
def _outline(shape: Bent, y: float, z: float, code: Code) -> Outline | None:
    """Of a bar whose first corner stands there; None if it lacks a hook."""
    first, last = (shape.end_hook(end, code, stirrup=True) for end in (0, 1))
    if first is None or last is None:
        return None
    plan = shape.corners[:, 1:] + [y, z]
    turns = _round_turns(plan[1:-1])
    overlap = (turns - 1) * 2 * math.pi * float(np.median(shape.group.radii))
    closed = overlap >= code.ring_overlap() - SLACK if turns else shape.is_hoop(code)
    return Outline(shape, plan, closed, turns > 0, min(first.degrees, last.degrees))
