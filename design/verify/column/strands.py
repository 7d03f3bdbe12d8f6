"""The vertical bars of a stack, joined by their laps into strands, and what they can carry at each level."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise

import numpy as np
from scipy.optimize import linear_sum_assignment

from design.codes.protocol import Code
from design.model.bars import bar_area
from design.model.building import Point3
from design.model.column_shapes import depth_inside
from design.model.structure import Base, ColumnStack, Lift
from design.model.units import Array
from design.verify.cage import SLACK
from design.verify.column.concrete import host_at, in_lift, side_depth
from design.verify.column.groups import Group

_AT_OPEN_END = 100.0
"""A bar this near an end that the model leaves open is taken as anchored there; a note says so."""
_ALONGSIDE = 500.0
"""Bars that end within this height of one another are developed together."""
_CONTACT = 10.0
_NO_LAP = 1e6


@dataclass(frozen=True, eq=False)
class Vertical:
    """One bar."""

    points: Array
    """Its corners, rising."""
    diameter: float
    hooked: tuple[bool, bool]

    @cached_property
    def start(self) -> float:
        return float(self.points[0, 0]) - self.hooked[0] * self.diameter / 2

    @cached_property
    def end(self) -> float:
        return float(self.points[-1, 0]) + self.hooked[1] * self.diameter / 2

    def at(self, level: float) -> Array:
        return np.array(self.place(level))

    def place(self, level: float) -> Point3:
        """As `at`. Bars are asked this so often that plain numbers pay."""
        corners = self._corners
        for (low, y0, z0), (high, y1, z1) in pairwise(corners):
            if level < high:
                share = max(level - low, 0.0) / (high - low)
                return level, y0 + share * (y1 - y0), z0 + share * (z1 - z0)
        return level, corners[-1][1], corners[-1][2]

    @cached_property
    def _corners(self) -> list[list[float]]:
        return list(self.points.tolist())

    def between(self, low: float, high: float) -> Point3:
        """The middle of the leg that has most of its length between two levels."""
        levels = [min(max(corner[0], low), high) for corner in self._corners]
        return self.place(sum(max(pairwise(levels), key=lambda leg: leg[1] - leg[0])) / 2)


@dataclass(frozen=True, eq=False)
class Lap:
    lower: Vertical
    upper: Vertical
    lift: Lift

    @property
    def length(self) -> float:
        return self.lower.end - self.upper.start

    @property
    def middle(self) -> float:
        return (self.lower.end + self.upper.start) / 2


@dataclass(frozen=True)
class Anchorage:
    """The end of a strand, and the lengths from it that develop the yield stress."""

    level: float
    """Infinite where the anchorage is assumed."""
    pulled: tuple[tuple[float, float], ...]
    """The full length and the least that counts at all, for each way of developing it in tension."""
    pushed: tuple[float, float]

    def shares(self, level: float) -> tuple[float, float]:
        """The excess-steel rule turned round: a bar with part of its length takes that part of its force."""
        reach = abs(level - self.level)

        def share(full: float, least: float) -> float:
            return 1.0 if reach >= full - SLACK else reach / full if reach >= least - SLACK else 0.0

        return max(share(*way) for way in self.pulled), share(*self.pushed)


@dataclass(frozen=True, eq=False)
class Strand:
    """Bars that lap one after another. They count as one bar; each lap has its own check."""

    bars: tuple[Vertical, ...]
    low: Anchorage
    high: Anchorage

    def passes(self, low: float, high: float | None = None) -> bool:
        return self.low.level < low - SLACK and self.high.level > (low if high is None else high) + SLACK

    def bar_at(self, level: float, *, upper: bool = False) -> Vertical:
        """In a lap, the bar that reaches further past the level, or else the `upper` one."""
        for bar, following in zip(self.bars, self.bars[1:], strict=False):
            if level <= (following.start if upper else (following.start + bar.end) / 2):
                return bar
        return self.bars[-1]


@dataclass(frozen=True, eq=False)
class Cut:
    """The bars that work in a section of a lift, in its axes."""

    plan: Array
    diameters: Array
    shares: Array
    """Of the yield stress, in tension and in compression; shape (2, bar)."""

    @property
    def areas(self) -> Array:
        return math.pi / 4 * self.diameters**2


@dataclass(frozen=True, eq=False)
class Strands:
    stack: ColumnStack
    bars: tuple[Vertical, ...]
    laps: tuple[Lap, ...]
    strands: tuple[Strand, ...]
    _cuts: dict[tuple[float, float, bool], Cut] = field(default_factory=dict, init=False)

    def cut(self, lift: Lift, level: float, *, upper: bool = False) -> Cut:
        if (key := (lift.bottom, level, upper)) not in self._cuts:
            self._cuts[key] = self._across(lift, level, upper)
        return self._cuts[key]

    def _across(self, lift: Lift, level: float, upper: bool) -> Cut:
        passing = [strand for strand in self.strands if strand.passes(level)]
        bars = [strand.bar_at(level, upper=upper) for strand in passing]
        shares = [_shares(strand.low, strand.high, level) for strand in passing]
        return self._cut(lift, [bar.place(level) for bar in bars], bars, shares)

    def own(self, lift: Lift, level: float | None = None) -> Cut:
        """The bars that run the whole clear height, at a level or else where they stand for most of it."""
        through = [strand for strand in self.strands if strand.passes(lift.foot + 1, lift.head - 1)]
        bars = [strand.bar_at(lift.head - 1 if level is None else level, upper=True) for strand in through]
        points = [bar.between(lift.foot, lift.head) if level is None else bar.place(level) for bar in bars]
        return self._cut(lift, points, bars, [(1.0, 1.0)] * len(bars))

    def _cut(
        self, lift: Lift, points: list[Point3], bars: list[Vertical], shares: list[tuple[float, float]]
    ) -> Cut:
        local = in_lift(self.stack, lift, np.reshape(points, (-1, 3)))
        inside = depth_inside(lift.section, local[:, 1:]) > 0
        diameters = np.array([bar.diameter for bar in bars], dtype=float)
        return Cut(local[inside, 1:].round(3), diameters[inside], np.reshape(shares, (-1, 2)).T[:, inside])


@lru_cache(maxsize=1024)
def _shares(low: Anchorage, high: Anchorage, level: float) -> tuple[float, float]:
    below, above = low.shares(level), high.shares(level)
    return min(below[0], above[0]), min(below[1], above[1])


def read_strands(stack: ColumnStack, groups: Sequence[Group], code: Code) -> Strands:
    bars = [
        Vertical(
            run.points + offset, bent.group.diameter, (run.hooks[0] is not None, run.hooks[1] is not None)
        )
        for bent in groups
        for run in bent.runs(code)
        for offset in bent.offsets
    ]
    laps = [lap for lift in stack.lifts for lap in _laps(bars, lift, code)]
    following = {lap.lower: lap.upper for lap in laps}
    led = set(following.values())
    chains = [[bar] for bar in bars if bar not in led]
    for chain in chains:
        while chain[-1] in following:
            chain.append(following[chain[-1]])
    lows = _anchorages(stack, [chain[0] for chain in chains], 0, code)
    highs = _anchorages(stack, [chain[-1] for chain in chains], 1, code)
    strands = (Strand(tuple(chain), low, high) for chain, low, high in zip(chains, lows, highs, strict=True))
    return Strands(stack, tuple(bars), tuple(laps), tuple(strands))


def steel_area(bars: Sequence[Vertical]) -> float:
    return sum(bar_area(bar.diameter) for bar in bars)


def _laps(bars: list[Vertical], lift: Lift, code: Code) -> list[Lap]:
    """Straight ends that pass each other within a lift, each with the nearest."""
    lowers = [bar for bar in bars if not bar.hooked[1] and lift.bottom < bar.end <= lift.top]
    uppers = [bar for bar in bars if not bar.hooked[0] and lift.bottom - SLACK <= bar.start < lift.head]
    if not lowers or not uppers:
        return []
    low, low_end, thick = np.array([(bar.start, bar.end, bar.diameter) for bar in lowers]).T[..., None]
    high, high_end, thin = np.array([(bar.start, bar.end, bar.diameter) for bar in uppers]).T
    tips, heels = (
        np.array([bar.points[-1, 1:] for bar in lowers]),
        np.array([bar.points[0, 1:] for bar in uppers]),
    )
    apart = np.linalg.norm(tips[:, None] - heels, axis=2)
    shortest = np.array(
        [code.compression_lap(db=db, fc=lift.spec.fc, fy=lift.spec.fy) for db in thin.tolist()]
    )
    # Bars that neither touch nor overlap by a lap are two bars, each developed by itself.
    touching = apart <= (thick + thin) / 2 + _CONTACT
    near = (apart <= [code.max_lap_offset(lap=lap) for lap in shortest.tolist()]) & (
        low_end - high >= shortest - SLACK
    )
    # A bar that is anchored in the joint does not lap with a starter that comes down past it.
    in_shaft = (low_end <= lift.head) | (high <= lift.foot + SLACK)
    possible = (low < high) & (high < low_end) & (low_end <= high_end + SLACK) & (touching | near) & in_shaft
    rows, columns = linear_sum_assignment(np.where(possible, apart + high - lift.bottom, _NO_LAP))
    return [Lap(lowers[i], uppers[j], lift) for i, j in zip(rows, columns, strict=True) if possible[i, j]]


def _anchorages(stack: ColumnStack, bars: list[Vertical], end: int, code: Code) -> list[Anchorage]:
    """Of the low (0) or the high (1) end of each bar."""
    tips = np.reshape([bar.points[-end] for bar in bars], (-1, 3))
    apart = np.linalg.norm(tips[:, None, 1:] - tips[:, 1:], axis=2)
    apart[np.abs(tips[:, None, 0] - tips[:, 0]) > _ALONGSIDE] = math.inf
    np.fill_diagonal(apart, math.inf)
    return [_anchorage(stack, bar, end, float(row.min()), code) for bar, row in zip(bars, apart, strict=True)]


def _anchorage(stack: ColumnStack, bar: Vertical, end: int, pitch: float, code: Code) -> Anchorage:
    level, db = (bar.start, bar.end)[end], bar.diameter
    host = host_at(stack, level)
    lift = stack.lifts[0] if isinstance(host, Base) else host
    fc, fy = host.fc if isinstance(host, Base) else host.spec.fc, lift.spec.fy
    edge = float(side_depth(stack, host, bar.points[-end][None])[0])
    straight = code.development_length(db=db, fc=fc, fy=fy, top=False, cb=min(edge, pitch / 2))
    pulled = [(straight, code.min_development_length())]
    if bar.hooked[end]:
        hook = code.hook_length(
            db=db,
            fc=fc,
            fy=fy,
            side_cover=edge - db / 2,
            tail_cover=lift.top - level if end else level - host.bottom,
            pitch=pitch,
            in_column=isinstance(host, Lift),
        )
        pulled.append((hook, code.min_hook_length(db=db) if code.hook_takes_excess_steel() else hook))
    pushed = (
        code.compression_development_length(db=db, fc=fc, fy=fy),
        code.min_compression_development_length(),
    )
    return Anchorage(_in_concrete(stack, level, end, edge), tuple(pulled), pushed)


def _in_concrete(stack: ColumnStack, level: float, end: int, edge: float) -> float:
    """As far as the concrete holds the end of a bar."""
    first, last = stack.lifts[0], stack.lifts[-1]
    if end:
        at_top = level >= last.top - _AT_OPEN_END - (last.spec.cover or 0.0)
        is_open = at_top and (last.top - last.head < 1.0 or stack.goes_on)
        return math.inf if is_open else min(level, last.top)
    if stack.base is None:
        return -math.inf if level <= first.bottom + _AT_OPEN_END else level
    return max(level, stack.base.bottom if edge > 0 else first.bottom)
