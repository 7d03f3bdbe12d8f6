"""The bars of a stair as they lie in the section of one strip."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from design.codes.clause import cite
from design.codes.protocol import Code
from design.messages import stairs as say
from design.model.bars import BarGroup
from design.model.checks import Check, Criterion
from design.model.stairs import Segment, Stair, Strip
from design.model.units import Array, Values
from design.sections.strip import BOTTOM, TOP
from design.verify.governing import worst

_AT_AN_END, _IN_LEVEL = 320.0, 25.0
"""By how much the bars of one row may differ."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Running:
    """The bars of a group that run along the strip and within its width."""

    bar: BarGroup
    path: Array
    """In section (x, z)."""
    y: Array
    row: Array
    """`y`, with that of the bars which differ from these only by a nudge."""

    @property
    def area(self) -> float:
        return self.bar.area * len(self.y)

    @property
    def pitch(self) -> float:
        return float(np.diff(self.row).min(initial=np.inf))


@dataclass(frozen=True, kw_only=True, eq=False)
class Leg:
    """A straight part of a bar that follows a face of one segment."""

    of: Running
    segment: Segment
    face: int
    height: float
    """Over the soffit."""
    ends: tuple[float, float]
    """Along the segment, rising."""
    beyond: tuple[float, float]
    """The length of bar that goes on past each end."""

    @property
    def inset(self) -> float:
        return self.height if self.face == BOTTOM else self.segment.thickness - self.height


@dataclass(frozen=True, eq=False)
class StripCage:
    stair: Stair
    index: int
    bars: Sequence[BarGroup]
    code: Code

    @property
    def strip(self) -> Strip:
        return self.stair.strips[self.index]

    @cached_property
    def running(self) -> list[Running]:
        found = []
        for bar in self.bars:
            local = self.strip.to_local(bar.centreline)
            moves = bar.offsets @ self.strip.axes.T
            # A row that climbs lies across a flight, though it may run along the landing beside it.
            lengthwise = np.ptp(local[:, 1]) < 5 and np.ptp(moves[:, 2]) <= _AT_AN_END
            moves = moves[np.abs(local[0, 1] + moves[:, 1]) < self.strip.width / 2]
            for own in _in_line(moves) if lengthwise else ():
                path, y = local[:, ::2] + own[0, ::2], np.sort(local[0, 1] + own[:, 1])
                if shapely.LineString(path).intersects(self.strip.profile):
                    found.append(Running(bar=bar, path=path, y=y, row=y))
        return [
            replace(each, row=np.sort(np.concatenate([it.y for it in found if _alike(each, it)])))
            for each in found
        ]

    @cached_property
    def legs(self) -> list[Leg]:
        return [
            leg for each in self.running for segment in self.strip.segments for leg in _legs(each, segment)
        ]

    def bond(self, leg: Leg, rule: Callable[..., float]) -> float:
        spec, high = self.stair.spec, leg.height > 300
        return rule(
            db=leg.of.bar.diameter, fc=spec.fc, fy=spec.fy, top=high, cb=min(leg.inset, leg.of.pitch / 2)
        )

    def steel(self, x: Array, face: int) -> tuple[Array, Array, Array]:
        """At each station: the area there, the part of it that is developed, and the depth of that part."""
        there, developed, moment = np.zeros((3, len(x)))
        depth = np.array([self.strip.waist_at(at) for at in x])
        for segment in self.strip.segments:
            own = np.array([self.strip.segment_at(at) is segment for at in x], dtype=bool)
            for leg in (leg for leg in self.legs if leg.segment is segment and leg.face == face):
                points = np.array([segment.at(at, leg.height) for at in x]).reshape(-1, 2)
                s, (start, end) = points @ segment.along, leg.ends
                # A bar that bends round a fold is still there, though its corner is not over the soffit's.
                slack = [segment.thickness * (length > 0) for length in leg.beyond]
                covers = own & (s >= start - slack[0]) & (s <= end + slack[1])
                held = np.minimum(s - start + leg.beyond[0], end - s + leg.beyond[1])
                area = (
                    covers * leg.of.area * np.clip(held / self.bond(leg, self.code.development_length), 0, 1)
                )
                d = depth - leg.inset
                there, developed, moment = there + covers * leg.of.area, developed + area, moment + area * d
        return there, developed, moment / np.maximum(developed, 1e-9)

    def checks(
        self,
        criterion: Criterion,
        rule: Callable[..., object],
        demand: Values,
        capacity: Values,
        x: Values,
        combination: str = "",
    ) -> Iterator[Check]:
        """The governing place within each element."""
        asked, given, at = np.broadcast_arrays(np.atleast_1d(demand), capacity, x)
        owners = np.array([self.strip.segment_at(each).guid for each in at], dtype=object)
        for guid in dict.fromkeys(owners):
            if (index := worst(asked, given, owners == guid)) is not None:
                yield Check(
                    member=guid,
                    criterion=criterion,
                    clause=cite(rule),
                    demand=float(asked[index]),
                    capacity=float(given[index]),
                    combination=combination,
                    place=say.AT(strip=self.index + 1, x=float(at[index] - self.strip.x0) / 1000),
                )


def _in_line(moves: Array) -> Iterator[Array]:
    """Those that look the same in section."""
    while len(moves):
        same = np.abs(moves[:, ::2] - moves[0, ::2]).max(axis=1) < 1
        yield moves[same]
        moves = moves[~same]


def _alike(one: Running, other: Running) -> bool:
    if one.bar.diameter != other.bar.diameter or one.path.shape != other.path.shape:
        return False
    apart, longest = np.abs(one.path - other.path), int(one.bar.legs.argmax())
    (dx, dz), (x, z) = np.diff(one.path, axis=0)[longest], (other.path - one.path)[longest]
    return bool(apart.max() <= _AT_AN_END and abs(dx * z - dz * x) <= _IN_LEVEL * np.hypot(dx, dz))


def _legs(running: Running, segment: Segment) -> Iterator[Leg]:
    s, height = running.path @ segment.along, (running.path - segment.at(segment.x0)) @ segment.up
    bar = running.bar
    saved = bar.radii * (2 * np.tan(bar.turns / 2) - bar.turns)
    for i in range(len(bar.legs)):
        x0, x1 = sorted(running.path[i : i + 2, 0])
        follows = abs(height[i + 1] - height[i]) < 2 and 0 < height[i] < segment.thickness
        if follows and x1 > segment.x0 and x0 < segment.x1:
            beyond = (
                float(bar.legs[:i].sum() - saved[:i].sum()),
                float(bar.legs[i + 1 :].sum() - saved[i:].sum()),
            )
            rising = s[i] < s[i + 1]
            yield Leg(
                of=running,
                segment=segment,
                face=BOTTOM if height[i] < segment.thickness / 2 else TOP,
                height=float(height[i]),
                ends=(float(min(s[i : i + 2])), float(max(s[i : i + 2]))),
                beyond=beyond if rising else (beyond[1], beyond[0]),
            )
