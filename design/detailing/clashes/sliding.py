"""Sliding the stirrups and ties of a cage, or the bars of a mesh, along their run."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.detailing.clashes.cover import samples
from design.detailing.clashes.seats import Flat, Seat, hoop_seats, tie_seats
from design.detailing.clashes.site import Move, Pieces, Pose, Site
from design.detailing.clashes.spacing import SLIDES, Gaps, respaced
from design.model.units import Array
from design.sections.bar_axes import TOUCH, Mask, gaps

_MEETING = 1000.0
"""Its price, in millimetres of movement."""
_FORBIDDEN = 5000.0
"""In meetings."""
_DISTURBED = 3.0
_ODD_ONE = 25.0
"""The price of a bar that sits otherwise than the rest of its group."""
_ANOTHER_HOOP, _ANOTHER_BAR = 150.0, 600.0
_BESIDE = 90.0
_TIED = 3.0
_AT_A_FACE = 50.0
_TOWARDS_A_FACE = 24.0
_MIDWAY = 15
"""Of the least slides, how many are tried for an added bar."""
_PLAY = 0.05


@dataclass(frozen=True, eq=False)
class _Blocked:
    """Stretches of a run in which a bar would meet another, sorted by each end, with running sums."""

    lows: Array
    highs: Array
    entered: Array
    left: Array

    @classmethod
    def of(cls, low: Array, high: Array, weights: Array) -> "_Blocked":
        a, b = np.argsort(low), np.argsort(high)
        sums = (np.concatenate([[0.0], np.cumsum(weights[order])]) for order in (a, b))
        return cls(low[a], high[b], *sums)

    def at(self, places: Array) -> Array:
        entered, left = np.searchsorted(self.lows, places), np.searchsorted(self.highs, places)
        return np.asarray((self.entered[entered] - self.left[left]).round(6))


@dataclass(eq=False)
class _Family:
    """Bars of a run that look the same along it."""

    rows: list[int]
    seats: list[Seat]
    blocked: list[_Blocked]
    prices: Array
    """Shape (seat, bar)."""

    def costs(self, places: Array, which: Sequence[int] | slice = slice(None)) -> Array:
        """`places` is (bar, place); the result is (seat, bar, place)."""
        met = np.array([each.at(places) for each in self.blocked])
        return np.asarray(_MEETING * (np.minimum(met, 1.0) + met / 4) + self.prices[:, which, None])


class Run:
    """Its axes: x along it. Bars that touch, as a hoop and its ties or two that lap, are one station."""

    def __init__(self, site: Site, groups: Sequence[int], *, yielding: float, hinges: bool) -> None:
        self.site, self.yielding, self.hinges = site, yielding, hinges
        self.clear = max(site.rooms[group].clear for group in groups)
        self.hoops, self.axes = bool(site.hoops[groups[0]]), _axes_across(site.normals[groups[0]])
        bars = np.concatenate([np.array(site.bars_of(group)) for group in groups])
        self.origin = site.index.place[bars[0]]
        x = ((site.index.place[bars] - self.origin) @ self.axes[0]).round(3)
        order = np.argsort(x, kind="stable")
        self.bars, self.x = bars[order], x[order]
        self.radius = site.radii[site.group[self.bars]]
        apart = np.diff(self.x) > self.radius[1:] + self.radius[:-1] + _TIED
        self.starts = np.flatnonzero(np.r_[True, apart])
        self.station = np.cumsum(np.r_[0, apart])

    def slide(self) -> None:
        site, own = self.site, set(self.bars.tolist())
        for bar in [bar for bar, like in site.copies.items() if like in own]:
            site.put_back(bar)
        families = self._families()
        prices = np.zeros((len(self.starts), len(SLIDES))) + np.abs(SLIDES) / 4 + _DISTURBED * (SLIDES != 0)
        for family in families:
            costs = family.costs(self.x[family.rows, None] + SLIDES).min(axis=0)
            np.add.at(prices, self.station[family.rows], costs)
        prices[~self._free] = np.inf
        spaces = replace(self._gaps, filler=self._gaps.filler + self._midway(families))
        chosen, filled = respaced(prices.round(3), spaces)
        while not self.hoops and (bare := self._uncovered(SLIDES[chosen])):
            for station in bare:
                prices[station, SLIDES / SLIDES[chosen[station]] > 0.5] = np.inf
            chosen, filled = respaced(prices.round(3), spaces)
        places = self.x + SLIDES[chosen][self.station]
        for family in families:
            self._place(family, places)
        for gap in filled:
            self._fill(gap, families, places)

    def _midway(self, families: Sequence[_Family]) -> Array:
        """What one more bar would meet in each gap, at the best."""
        halves, found = np.r_[self._gaps.now / 2, 0.0], np.zeros((len(self.starts), _MIDWAY))
        for family in families:
            stations = self.station[family.rows]
            places = (self.x[family.rows] + halves[stations])[:, None] + SLIDES[:_MIDWAY]
            np.add.at(found, stations, family.costs(places).min(axis=0))
        return np.asarray(found.min(axis=1)[:-1].round(-1))

    def _uncovered(self, slides: Array) -> list[int]:
        """The stations of a mesh that would come too near an edge or an opening."""
        rows = np.flatnonzero(slides[self.station])
        if not len(rows):
            return []
        axes = [self.site.first_axis(bar) for bar in self.bars[rows].tolist()]
        points = [samples(axis) @ axis for axis in axes]
        stations, before = (
            np.repeat(self.station[rows], [len(each) for each in points]),
            np.concatenate(points),
        )
        after = before + slides[stations, None] * self.axes[0]
        kept = self.site.keeps_cover(int(self.bars[0]), before, after[None], self.axes[:1])[0]
        return list(np.unique(stations[~kept]).tolist())

    @cached_property
    def _labels(self) -> Array:
        """The pitch of each station, or 0."""
        pitches = [self.site.groups[group].spacing or 0.0 for group in self.site.group[self.bars].tolist()]
        return np.asarray(np.maximum.reduceat(pitches, self.starts))

    @cached_property
    def _extents(self) -> tuple[Array, Array]:
        return np.minimum.reduceat(self.x - self.radius, self.starts), np.maximum.reduceat(
            self.x + self.radius, self.starts
        )

    @cached_property
    def _gaps(self) -> Gaps:
        (low, high), labels = self._extents, self._labels
        thickness, between = high - low, low[1:] - high[:-1]
        now = np.diff(low + high) / 2
        label = np.minimum(labels[1:], labels[:-1])
        most = np.where(self._breaks, np.inf, np.maximum(now, label))
        filler = np.where(label > 0, _ANOTHER_HOOP if self.hoops else _ANOTHER_BAR, 2 * _ANOTHER_HOOP)
        split = now - between + np.maximum(thickness[1:], thickness[:-1]) + 2 * self.clear
        return Gaps(
            now=now, least=now - np.maximum(between - self.clear, 0.0), most=most, filler=filler, split=split
        )

    @cached_property
    def _breaks(self) -> Mask:
        """Gaps that are no pitch: a support between two spans, or an opening."""
        label = np.maximum(self._labels[1:], self._labels[:-1])
        level = abs(self.axes[0, 2]) < 0.9
        return np.asarray((np.diff(self.x[self.starts]) > 1.5 * label) & (label > 0) & level)

    @cached_property
    def _free(self) -> Mask:
        """The slides that each station may take. One at a face of a support has to stay near it."""
        site, (low, high) = self.site, self._extents
        first, last = site.limits(int(self.bars[0]), self.axes)[:, 0] - self.origin @ self.axes[0]
        back, ahead = np.maximum(low - first, 0.0), np.maximum(last - high, 0.0)
        lying = not self.hinges and abs(self.axes[0, 2]) < 0.9
        outwards = _TOWARDS_A_FACE * self.hoops
        inwards = np.maximum(self._labels / 2 - _AT_A_FACE, 0.0) * lying if self.hoops else np.inf
        opens, closes = np.r_[True, self._breaks], np.r_[self._breaks, True]
        back = np.minimum(
            back, np.minimum(np.where(opens, outwards, np.inf), np.where(closes, inwards, np.inf))
        )
        ahead = np.minimum(
            ahead, np.minimum(np.where(closes, outwards, np.inf), np.where(opens, inwards, np.inf))
        )
        barred = [(bar, Move.SLIDE) in site.barred for bar in self.bars.tolist()]
        loose = ~np.logical_or.reduceat(barred, self.starts)
        return np.asarray(
            (-(back * loose)[:, None] - _PLAY <= SLIDES) & ((ahead * loose)[:, None] + _PLAY >= SLIDES)
        )

    @cached_property
    def _around(self) -> Pieces:
        low, high = self.site.box(self.bars.tolist())
        reach = np.abs(self.axes.T) @ [_BESIDE, 20.0 * self.hoops, 20.0 * self.hoops] + 1.0
        near = np.setdiff1d(self.site.bars_in(low - reach, high + reach), self.bars, assume_unique=True)
        return self.site.pieces(near, low - reach, high + reach).seen_from(self.origin, self.axes)

    def _flat(self, points: Array) -> Flat:
        return np.asarray(((points - self.origin) @ (self.axes[1] + 1j * self.axes[2])).round(4))

    def _families(self) -> list[_Family]:
        """A stirrup starts again from how it was detailed; a mesh bar keeps its nudges."""
        site, alike = self.site, dict[tuple[object, ...], list[int]]()
        places = self._flat(site.index.place[self.bars]).round(1).tolist()
        for row, (bar, shape) in enumerate(
            zip(self.bars.tolist(), site.index.shape[self.bars].tolist(), strict=True)
        ):
            nudged = not self.hoops and bar in site.poses and site.poses[bar].moves != {Move.SLIDE}
            key = (bar,) if nudged else (shape, places[row], self._seating(bar))
            alike.setdefault(key, []).append(row)
        return [self._family(rows) for rows in alike.values()]

    def _seating(self, bar: int) -> tuple[Move | None, str]:
        """How it may sit otherwise, and the member with whose other bars it must then agree."""
        if (bar, Move.SEAT) not in self.site.barred:
            return Move.SEAT, ""
        return None if (bar, Move.SEAT_ALL) in self.site.barred else Move.SEAT_ALL, self.site.group_of(
            bar
        ).member

    def _family(self, rows: list[int]) -> _Family:
        site, bar = self.site, int(self.bars[rows[0]])
        group, x = site.group_of(bar), self.x[rows]
        corners, axis = (
            (site.first_corners(bar), site.first_axis(bar))
            if self.hoops
            else (site.pose(bar).corners, site.axis(bar))
        )
        seats = [Seat(self._flat(corners), self._flat(axis), group.mandrels)]
        around = self._around
        around = around[(around.high[:, 0] > x[0] - _BESIDE) & (around.low[:, 0] < x[-1] + _BESIDE)]
        blocked = [self._blocked(seats[0], group.diameter / 2, around, x)]
        seating = self._seating(bar)[0]
        if self.hoops and seating and blocked[0].at(x).any():
            held = around[self._of_the_cage(around) & (np.abs(around.direction[:, 0]) > 0.999)]
            spots = held.start[:, 1] + 1j * held.start[:, 2]
            seats += [*hoop_seats(seats[0]), *tie_seats(seats[0], group, spots, held.radius)]
            blocked += [self._blocked(seat, group.diameter / 2, around, x) for seat in seats[1:]]
        own = np.array([seat.price for seat in seats])[:, None]
        family = _Family(rows, seats, blocked, own / 10 + np.zeros(len(rows)))
        if seating is Move.SEAT_ALL:
            usual = family.costs(x[:, None]).sum(axis=(1, 2)).argmin()
            family.prices[np.arange(len(seats)) != usual] += _FORBIDDEN * _MEETING
        elif len(seats) > 1:
            costs, groups = family.costs(x[:, None])[..., 0], site.group[self.bars[rows]]
            for each in np.unique(groups):
                usual = costs[:, groups == each].sum(axis=1).argmin()
                family.prices[:, groups == each] += _ODD_ONE * (np.arange(len(seats)) != usual)[:, None]
        return family

    def _of_the_cage(self, pieces: Pieces) -> Mask:
        site, groups = self.site, self.site.group[pieces.bar]
        return np.asarray((site.cages[groups] == site.cages[site.group[self.bars[0]]]) & ~site.hoops[groups])

    def _blocked(self, seat: Seat, radius: float, around: Pieces, x: Array) -> _Blocked:
        points = np.column_stack([np.zeros(len(seat.axis)), seat.axis.real, seat.axis.imag])
        low, high = np.minimum(points[:-1], points[1:]), np.maximum(points[:-1], points[1:])
        near = np.ones((len(low), len(around.bar)), bool)
        for k in (1, 2):
            near &= (low[:, k, None] - radius + TOUCH < around.high[:, k]) & (
                high[:, k, None] + radius - TOUCH > around.low[:, k]
            )
        i, j = np.nonzero(near)
        reach = radius + around.radius[j] - TOUCH + _PLAY
        start, end = _clipped(
            around.start[j], around.end[j], low[i] - reach[:, None], high[i] + reach[:, None]
        )
        own = points[i + 1] - points[i]
        aside = gaps(points[i], own, start * [0, 1, 1], (end - start) * [0, 1, 1])
        cuts = aside < reach
        j, own, width = j[cuts], own[cuts], np.sqrt(reach[cuts] ** 2 - aside[cuts] ** 2)
        first, last = (
            np.minimum(start[cuts, 0], end[cuts, 0]) - width,
            np.maximum(start[cuts, 0], end[cuts, 0]) + width,
        )
        if self.hoops:
            return _Blocked.of(first, last, np.ones(len(j)))
        groups, lengths = self.site.group[around.bar[j]], np.linalg.norm(own, axis=1)
        normals = self.site.normals[groups] @ self.axes.T
        yields = (
            self.site.hoops[groups]
            & normals.any(axis=1)
            & (np.abs((normals * own).sum(axis=1)) < lengths / 2)
        )
        beside = np.abs((around.direction[j] * own).sum(axis=1)) > 0.999 * lengths
        beside &= self._of_the_cage(around)[j] & (lengths > 2 * _BESIDE)
        weights = np.where(yields, self.yielding, 1.0)
        weights[beside] = _FORBIDDEN * ~_holds_any(first[beside], last[beside], x) + 1
        # Beside a bar of its cage it either touches or leaves room for the concrete.
        tied, clear = TOUCH + _TIED - 2 * _PLAY, TOUCH + self.clear + _TIED
        lows, highs = (
            np.r_[first[beside] - clear, last[beside] + tied],
            np.r_[first[beside] - tied, last[beside] + clear],
        )
        barred = _FORBIDDEN * ~_holds_any(lows, highs, x)
        barred_too = (
            np.r_[first[beside] - TOUCH + 0.5, last[beside]],
            np.r_[first[beside], last[beside] + TOUCH - 0.5],
        )
        return _Blocked.of(
            np.r_[first, lows, barred_too[0]],
            np.r_[last, highs, barred_too[1]],
            np.r_[weights, barred, _FORBIDDEN * ~_holds_any(*barred_too, x)],
        )

    def _points(self, flat: Flat, x: float) -> Array:
        return np.asarray(
            self.origin
            + x * self.axes[0]
            + flat.real[:, None] * self.axes[1]
            + flat.imag[:, None] * self.axes[2]
        )

    def _place(self, family: _Family, places: Array) -> None:
        site = self.site
        seats = family.costs(places[family.rows, None])[..., 0].argmin(axis=0).tolist()
        for row, k in zip(family.rows, seats, strict=True):
            bar, seat, slide = int(self.bars[row]), family.seats[k], float(places[row] - self.x[row])
            if not (k or slide or bar in site.poses):
                continue
            moves = frozenset([Move.SLIDE] * bool(slide) + [self._seating(bar)[0] or Move.SEAT] * bool(k))
            if self.hoops and moves:
                site.put(
                    bar,
                    Pose(self._points(seat.corners, places[row]), seat.mandrels, moves),
                    self._points(seat.axis, places[row]),
                )
            elif self.hoops or not (moves := moves | (site.pose(bar).moves - {Move.SLIDE})):
                site.put_back(bar)
            else:
                pose, axis = site.pose(bar), site.axis(bar)
                step = (places[row] - (axis[len(axis) // 2] - self.origin) @ self.axes[0]) * self.axes[0]
                site.put(bar, Pose(pose.corners + step, pose.mandrels, moves, pose.chain), axis + step)

    def _fill(self, gap: int, families: Sequence[_Family], places: Array) -> None:
        """With a copy of the station at one side of it, as near the middle as is free."""
        gaps, (low, high) = self._gaps, self._extents
        station = gap + int(0 < self._labels[gap + 1] < self._labels[gap] or not self._labels[gap])
        centres = ((low + high) / 2 + (places - self.x)[self.starts])[gap : gap + 2]
        width = centres[1] - centres[0]
        play = min((width - gaps.split[gap]) / 2, gaps.most[gap] - width / 2)
        steps = centres.mean() - (low + high)[station] / 2 + SLIDES[np.abs(SLIDES) <= max(play, 0.0)]
        own = [
            (family, k, row)
            for family in families
            for k, row in enumerate(family.rows)
            if self.station[row] == station
        ]
        costs = [family.costs(self.x[row] + steps[None], [k])[:, 0] for family, k, row in own]
        best = int(np.sum([each.min(axis=0) for each in costs], axis=0).argmin())
        for (family, _, row), cost in zip(own, costs, strict=True):
            seat, x = family.seats[int(cost[:, best].argmin())], float(self.x[row] + steps[best])
            pose = Pose(self._points(seat.corners, x), seat.mandrels, frozenset([Move.SLIDE]))
            self.site.add(int(self.bars[row]), pose, self._points(seat.axis, x))


def _holds_any(low: Array, high: Array, places: Array) -> Mask:
    return np.asarray(np.searchsorted(places, low) < np.searchsorted(places, high))


def _axes_across(normal: Array) -> Array:
    x, y, z = normal
    flat = float(np.hypot(x, y))
    c, s = (x / flat, y / flat) if flat > 1e-3 else (1.0, 0.0)
    return np.array([[x, y, z], [-s, c, 0.0], [-z * c, -z * s, x * c + y * s]])


def _clipped(start: Array, end: Array, low: Array, high: Array) -> tuple[Array, Array]:
    """The part of each piece that lies within a box in y and z."""
    step = end - start
    across = np.where(np.abs(step[:, 1:]) < 1e-6, 1e-6, step[:, 1:])
    a, b = (low[:, 1:] - start[:, 1:]) / across, (high[:, 1:] - start[:, 1:]) / across
    first = np.clip(np.minimum(a, b).max(axis=1, keepdims=True), 0.0, 1.0)
    last = np.clip(np.maximum(a, b).min(axis=1, keepdims=True), first, 1.0)
    return start + first * step, start + last * step
