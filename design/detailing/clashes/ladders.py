"""The stirrups or ties of a cage, in their order along it. Those that touch are a station."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations, product

import numpy as np

from design.codes.protocol import Code
from design.detailing.clashes.rods import Rods, runs_along
from design.detailing.clashes.seats import (
    Seat,
    bent_on,
    eased,
    folded,
    from_the_other_side,
    round_lanes,
    turned_over,
)
from design.model.bars import Role
from design.model.structure import BeamLine, ColumnStack
from design.model.units import Array
from design.sections.bar_axes import TOUCH, Indices, Pieces, gaps, signature

MEETING = 400.0
"""Its price, in millimetres of movement."""
HOOP, LAYERS = 8, 17
_TANGLED = 5 * MEETING
"""Two ties never cross to let another bar pass: that one has more ways out."""
_TIED = 3.0
_AT_A_HINGE = 50.0
"""From the face of a support to the first hoop, at most."""
_MOST_EASED = 3
_MOST_FREE = 6
"""Of more cross-ties side by side than this, all face one way."""


@dataclass(frozen=True, eq=False)
class Rung:
    """Bars that lie in one plane, and how they may sit together."""

    seats: Sequence[Seat]
    ways: Indices
    """The seat of each bar; shape (way, bar)."""
    prices: Array

    @classmethod
    def of(cls, kinds: Sequence[Sequence[Sequence[Seat]]]) -> "Rung":
        """All its bars take their seats from one of the `kinds`, which has the same number for each."""
        seats = [seat for kind in kinds for own in kind for seat in own]
        bars, each = len(kinds[0]), len(kinds[0][0])
        free = np.array(list(product(range(each), repeat=bars if bars <= _MOST_FREE else 1)))
        ways = np.vstack([free + each * (np.arange(bars) + bars * kind) for kind in range(len(kinds))])
        prices = np.array([seat.price for seat in seats])[ways].sum(axis=1)
        for one, other in combinations(ways.T, 2):
            for a, b in set(zip(one.tolist(), other.tolist(), strict=True)):
                prices += _TANGLED * ((one == a) & (other == b)) * _cross(seats[a], seats[b])
        return cls(seats, ways, prices)

    @cached_property
    def taken(self) -> Array:
        """1 for the seats of each way."""
        return np.asarray(np.eye(len(self.seats))[self.ways].sum(axis=1))

    @cached_property
    def pieces(self) -> Pieces:
        """At x = 0, each numbered by its seat."""
        axes = [seat.axis for seat in self.seats]
        seat = np.repeat(np.arange(len(axes)), [len(axis) - 1 for axis in axes])
        start, end = (np.concatenate([axis[part] for axis in axes]) for part in np.s_[:-1, 1:])
        return Pieces(start, end, np.array([each.diameter / 2 for each in self.seats])[seat], seat)


def _cross(one: Seat, other: Seat) -> bool:
    a, b = one.axis, other.axis
    reach = (one.diameter + other.diameter) / 2 - TOUCH + 0.05
    if (a.min(axis=0) > b.max(axis=0) + reach).any() or (b.min(axis=0) > a.max(axis=0) + reach).any():
        return False
    i, j = np.indices((len(a) - 1, len(b) - 1)).reshape(2, -1)
    return bool(gaps(a[i], a[i + 1] - a[i], b[j], b[j + 1] - b[j]).min() < reach)


class Ladder:
    """Arrays go with its `bars`, which take in all that were ever added."""

    def __init__(self, rods: Rods, rungs: dict[object, Rung]) -> None:
        self.rods, self.site, self.cage, self._rungs = rods, rods.site, rods.cage, rungs
        site, own = rods.site, rods.site.detailed(rods.cage)
        spiral = [number for number in np.unique(site.group[own]) if site.groups[number].role is Role.SPIRAL]
        own = own[site.hoop[own] & ~np.isin(site.group[own], spiral)]
        x = site.starts(self.cage, own, detailed=True)[:, 0]
        order = np.argsort(x, kind="stable")
        self.bars, self.home, radius = own[order], x[order], site.radius[own[order]]
        apart = np.diff(self.home, prepend=-np.inf) > radius + np.roll(radius, 1) + _TIED
        self.station = 2 * (np.cumsum(apart) - 1)
        """Even numbers. The one added after a station has the odd number that follows."""
        hoops = np.zeros(2 * int(apart.sum()))
        hoops[self.station] = self.home
        hoops[self.station[~site.cross_tie[self.bars]]] = self.home[~site.cross_tie[self.bars]]
        steps = np.rint((self.home - hoops[self.station]) / radius).astype(np.intp)
        self.layer = np.clip(HOOP + steps, 0, LAYERS - 1)
        """`HOOP`, or less or more for the cross-ties before and after it."""
        self.label = np.zeros(len(hoops))
        numbers, group = np.unique(site.group[self.bars], return_inverse=True)
        pitches = np.array([site.groups[number].spacing or 0.0 for number in numbers.tolist()])
        np.maximum.at(self.label, self.station, pitches[group])
        self.label[1::2] = self.label[::2]
        self._turn = signature(1e3 * site.axes[self.cage])
        self.pinned = np.zeros(len(hoops), bool)
        host = site.hosts[self.cage]
        self.bay, self.limits = (
            self._in_beam(host, hoops, rods.code)
            if isinstance(host, BeamLine)
            else self._in_column(host, hoops, rods.code)
        )
        """By station: the span or the part of a lift, and the least and greatest x of its hoop."""

    def _bounded(self, x: Array, faces: Array, first: Array) -> tuple[Indices, Array]:
        """Each stays between its two `faces`. One next to a face stays within `first` of it."""
        x[1::2] = x[::2]
        bay = np.clip(np.searchsorted(faces[:, 0], x, side="right") - 1, 0, len(faces) - 1)
        low, high = np.minimum(faces[bay, 0] + 4.0, x), np.maximum(faces[bay, 1] - 4.0, x)
        even = np.arange(len(x)) % 2 == 0
        opens, closes = (
            even & (np.diff(bay, prepend=-1) != 0),
            even & (np.roll(np.diff(bay, append=-1), -1) != 0),
        )
        high = np.where(opens, np.minimum(high, np.maximum(faces[bay, 0] + first, x)), high)
        low = np.where(closes, np.maximum(low, np.minimum(faces[bay, 1] - first, x)), low)
        return bay, np.array([low, high])

    def _in_beam(self, line: BeamLine, x: Array, code: Code) -> tuple[Indices, Array]:
        cover = code.min_cover(exposure=line.spans[0].spec.exposure, db=12.0, stirrup=True) + 12.0
        faces = np.array([(s.x0 + cover * (not s.start), s.x1 - cover * (not s.end)) for s in line.spans])
        return self._bounded(x, faces, np.maximum(self.label / 2 * (not self.rods.hinges), _AT_A_HINGE))

    def _in_column(self, stack: ColumnStack, x: Array, code: Code) -> tuple[Indices, Array]:
        """Bays are the base, and then the shaft and the joint of each lift."""
        faces, radius = [(-np.inf, stack.lifts[0].bottom)], self.site.radius[self.bars[-1]]
        crossed = self.site.cross_tie[self.bars[self.station == self.station[-1]]].any()
        for lift, above in zip(stack.lifts, (*stack.lifts[1:], None), strict=True):
            covered = above is not None and (above.section, above.centre) == (lift.section, lift.centre)
            cover = code.min_cover(exposure=lift.spec.exposure, db=12.0, stirrup=True)
            thickness = radius * (3 if above or crossed else 1)
            ceiling = lift.top - (max(cover, lift.spec.cover or 0.0) + thickness - 4.0) * (not covered)
            faces += [(lift.bottom, lift.head), (lift.head, ceiling)]
        shaft = np.searchsorted(np.array(faces)[:, 0], np.repeat(x[::2], 2), side="right") % 2 == 0
        bay, limits = self._bounded(x, np.array(faces), np.where(shaft, self.label / 2, 1e6))
        limits[0, -2:] = np.maximum(limits[0, -2:], np.minimum(stack.lifts[-1].top - self.label[-2:], x[-2:]))
        return bay, limits

    def pin(self, bar: int) -> None:
        """Its station stays where it was detailed, and gets no other beside it."""
        station = self.station[self.bars == bar][0] // 2 * 2
        self.limits[:, station] = self.home[(self.station == station) & (self.layer == HOOP)][:1]
        self.pinned[station] = True

    def present(self) -> Indices:
        """The rows of the bars that are there."""
        added = self.site.added(self.cage)
        return np.flatnonzero((self.bars < self.site.given) | np.isin(self.bars, added))

    def add(self, row: int, station: int, seat: Seat, x: float) -> None:
        bar = self.site.copy_of(int(self.bars[row]))
        self.bars, self.home = np.append(self.bars, bar), np.append(self.home, x)
        self.station, self.layer = np.append(self.station, station), np.append(self.layer, self.layer[row])
        self.site.put(bar, seat.at(x))

    def rung(self, rows: Indices, starts: Array, *, stuck: bool = False) -> Rung:
        """A cross-tie changes sides only in a joint: elsewhere its leg must stay in its row.

        A few that are `stuck` there may also be eased aside.
        """
        site, bars = self.site, self.bars[rows]
        in_joint = self.rods.upright and self.bay[self.station[rows[0]]] % 2 == 0
        stuck = stuck and in_joint and len(bars) <= _MOST_EASED
        key = site.shape[bars].tobytes(), signature(starts[:, 1:]), self._turn, in_joint, stuck
        if key not in self._rungs:
            seats = [self._seat(bar) for bar in bars.tolist()]
            if not site.cross_tie[bars].any():
                shapes = (
                    [seats]
                    if self.rods.upright
                    else [seats, *([bent_on(s, end) for s in seats] for end in (0, 1))]
                )
                kinds = [[[seat, *turned_over(seat)] for seat in own] for own in shapes]
            elif self.rods.upright and site.cross_tie[bars].all():
                kinds = [
                    [[seat, from_the_other_side(seat)] if in_joint else [seat] for seat in own]
                    for own in (seats, map(folded, seats))
                ]
                if stuck:
                    kinds = [[[it for seat in own for it in eased(seat)] for own in kind] for kind in kinds]
            else:
                kinds = [[[seat] for seat in seats]]
            self._rungs[key] = Rung.of(kinds)
        return self._rungs[key]

    def _seat(self, bar: int, *, detailed: bool = False) -> Seat:
        pose = self.site.first_pose(bar) if detailed else self.site.pose(bar)
        return Seat.of(pose, 2 * self.site.radius[bar])

    def seat_cross_ties(self) -> None:
        """Of a beam: each row of a span takes one shape, which goes round its bars and their laps."""
        site, rows = self.site, self.present()
        rows = rows[site.cross_tie[self.bars[rows]]]
        if self.rods.upright or not len(rows):
            return
        now, first = site.pieces(self.cage, self.rods.bars), self.rods.first
        now, first = now[runs_along(now)], first[runs_along(first)]
        lanes = site.starts(self.cage, self.bars[rows], detailed=True)[:, 1].round()
        keys = self.bay[self.station[rows]] * 1e5 + lanes
        for key in np.unique(keys):
            bars = self.bars[rows[keys == key]]
            x = site.starts(self.cage, bars)[:, 0]
            passed = ((now.low[:, :1] < x) & (now.high[:, :1] > x)).sum(axis=1)
            seat = _holding(
                self._seat(int(bars[0]), detailed=True), first, now[passed > 0], passed[passed > 0]
            )
            if signature(seat.corners) != signature(self._seat(int(bars[0])).corners):
                site.put_alike(bars.tolist(), seat.along(x))


def _holding(tie: Seat, first: Pieces, now: Pieces, passed: Indices) -> Seat:
    """`first` are the running bars as detailed, and `passed` counts the ties on each of those `now`."""
    lanes, spread, reach = [], 0.0, tie.mandrels[0] / 2 + 3 * first.radius
    for y, z in tie.bends.tolist():
        held = (np.abs(first.start[:, 1] - y) < 2 * first.radius + 1) & (
            np.abs(first.start[:, 2] - z) < reach
        )
        ys = now.start[np.isin(now.bar, first.bar[held]), 1]
        lanes.append(round(float(ys.min() + ys.max()) / 2, 1) if len(ys) else y)
        spread = max(spread, float(np.ptp(ys)) if len(ys) else 0.0)

    def cuts(seat: Seat) -> int:
        i, j = np.indices((len(seat.axis) - 1, len(passed))).reshape(2, -1)
        points = now.start[j] * [0, 1, 1]
        apart = gaps(seat.axis[i], np.diff(seat.axis, axis=0)[i], points, 0 * points) - now.radius[j]
        return int(passed[np.unique(j[apart < seat.diameter / 2 - TOUCH + 0.3])].sum())

    if np.abs(tie.bends[:, 0] - lanes).max() <= now.radius.max(initial=0.0) + 0.1 and not cuts(tie):
        return tie
    tried = []
    for seat in round_lanes(tie, lanes, spread):
        tried.append((cuts(seat), seat))
        if not tried[-1][0]:
            break
    return min(tried, key=lambda each: each[0])[1]
