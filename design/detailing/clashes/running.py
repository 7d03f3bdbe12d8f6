"""Freeing a running bar by the nudge that leaves it the lightest meetings.

A meeting that lasts grows heavier, until a bar would rather meet another, which then has to move in its turn.
"""

from collections import Counter
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import numpy as np

from design.detailing.clashes import nudges
from design.detailing.clashes.rods import Rods, runs_along
from design.detailing.clashes.site import Seen, Site
from design.model.units import Array
from design.sections.bar_axes import TOUCH, Indices, Pieces, distinct, gaps

Pair = tuple[int, int]
"""A running bar, and another or a number for all the stirrups, or all the cross-ties, of a cage."""

_WORTH = 400.0
"""Of one meeting, in millimetres of movement."""
_SLIDES, _TURNS_OVER, _CHANGES_SIDE, _GRAZES = 0.04, 0.1, 0.25, 0.005
"""What a meeting counts if the other bar can get out of it in one of these ways, or if the two only touch."""
_HALFWAY = 0.01
"""For each millimetre of a meeting that lasts: where neither bar can go all the way, each goes a part."""
_BARS_AS_ONE = 3
_STUCK = 0.9
_END = 400.0
_ALONG = 110.0


@dataclass
class Weights:
    lasted: dict[Pair, float] = field(default_factory=dict)
    crowding: float = 1.5
    """What it counts that two bars of a cage are too near each other."""
    spent: Counter[int] = field(default_factory=Counter)
    """The work done for each cage. It is counted and not timed, so that a run repeats exactly."""


def rivals(site: Site, bars: Indices) -> Indices:
    """What each bar stands for in a `Pair`."""
    return np.where(site.hoop[bars], -1 - 2 * site.cage[bars] - site.cross_tie[bars], bars)


class _Choice(NamedTuple):
    gain: float
    left: float
    bars: Sequence[int]
    nudges: Array


class Spot:
    """Some running bars of a cage, and what lies round them."""

    def __init__(
        self, rods: Rods, bars: Sequence[int], weights: Weights, carried: Sequence[int] = ()
    ) -> None:
        """`carried` are cross-ties that go where these go."""
        self.rods, self.bars, self.weights = rods, bars, weights
        weights.spent[rods.cage] += 1 + len(bars) // _BARS_AS_ONE
        site, own = rods.site, [rods[bar] for bar in bars]
        self._owner = np.repeat(np.arange(len(bars)), [len(rod.axis.points) for rod in own])
        self._path = [np.concatenate([getattr(rod.axis, part) for rod in own]) for part in _PARTS]
        self._boxes = np.concatenate([rod.boxes for rod in own], axis=1)
        self._limits = np.stack([rod.limits for rod in own], axis=1)
        self._now = np.array([rods.nudge_of(bar) for bar in bars])
        self._starts = np.flatnonzero(np.diff(self._owner) == 0)
        points, numbers = self._points(self._now[None])[0], np.array(bars)[self._owner[self._starts]]
        self.own = Pieces(points[self._starts], points[self._starts + 1], site.radius[numbers], numbers)
        zones = self._zones()
        tips = [
            x
            for rod in own
            for x, hook in zip(rod.axis.tips, rod.axis.hooked, strict=True)
            if hook or not rods.upright
        ]
        near = self._standing_for(site.near(rods.cage, zones, [*bars, *carried]), tips)
        self.around, self._tails = site.pieces_within(rods.cage, near, zones)

    def _zones(self) -> Array:
        """Where its straight parts can get to, and the hooks of each end."""
        (points, ends, roots), upright = self._path, self.rods.upright
        room = (self._limits - self._now)[..., :2].reshape(-1, 2)
        least, most = (
            np.r_[-_ALONG, room.min(axis=0, initial=0.0)],
            np.r_[_ALONG, room.max(axis=0, initial=0.0)],
        )
        swing = np.abs(points[:, 1:] - roots).max() * np.array(
            [0.0, 2.0, 2.0] if upright else [0.0, 0.75, 0.3]
        )
        gap = self.rods.widest_gap
        hooks, boxes = (ends[self._starts] * ends[self._starts + 1] > 0).T, []
        for own, more in ((~hooks.any(axis=0), 0.0), (hooks[0], swing), (hooks[1], swing)):
            if own.any():
                low, high = self.own.low[own].min(axis=0) + least, self.own.high[own].max(axis=0) + most
                boxes.append(np.concatenate([low - more - gap, high + more + gap]))
        return self.rods.site.zones(self.rods.cage, np.array(boxes))

    def _standing_for(self, near: Seen, tips: Sequence[float]) -> Seen:
        """Between the ends of a bar, equal hoops of its cage all look the same to it: one counts for all."""
        site, cage = self.rods.site, self.rods.cage
        hoops = np.flatnonzero(site.hoop[near.bars] & (site.cage[near.bars] == cage))
        starts, ends = site.starts(cage, near.bars[hoops]), np.sort(tips)
        far = np.abs(starts[:, :1] - ends).min(axis=1, initial=np.inf) > _END
        between = np.searchsorted(ends, starts[far, 0])
        first, _ = distinct(site.shape[near.bars[hoops[far]]], between, starts[far, 1:])
        return near[np.delete(np.arange(len(near.bars)), np.delete(hoops[far], first))]

    def _points(self, tried: Array) -> Array:
        return nudges.applied(tried[:, self._owner], *self._path)

    def best(self, table: Array) -> _Choice | None:
        """The same change for all its bars."""
        self.weights.spent[self.rods.cage] += 1 + len(self.bars) // _BARS_AS_ONE
        tried = self._now + np.vstack([np.zeros(6), table])[:, None]
        allowed = ((tried >= self._limits[0] - 0.01) & (tried <= self._limits[1] + 0.01)).all(axis=(1, 2))
        allowed[0] = True
        tried = tried[allowed]
        points = self._points(tried)
        across = points[..., 1:]
        allowed = ((across >= self._boxes[0] - 0.1) & (across <= self._boxes[1] + 0.1)).all(axis=(1, 2))
        allowed[0] = True
        tried, met = tried[allowed], self._met(points[allowed])[0]
        prices = nudges.price(tried).sum(axis=1) / np.sqrt(len(self.bars))
        costs = (met.sum(axis=1) + prices / _WORTH).round(6)
        best = int(costs.argmin())
        left = float(met[best].max(initial=0.0))
        return _Choice(float(costs[0] - costs[best]), left, self.bars, tried[best]) if best else None

    def trouble(self) -> tuple[list[Pair], list[Pair], tuple[bool, bool]]:
        """The pairs in which it is stuck, those that are too near, and which of its ends are caught."""
        met, pairs, (mine, theirs, pair, weight) = self._met(self._points(self._now[None]))
        stuck, crowded = met[0, pair] >= _STUCK, weight == self.weights.crowding
        own, other = self.own[mine[stuck]], self.around[theirs[stuck]]
        low, high = np.maximum(own.low, other.low)[:, 0], np.minimum(own.high, other.high)[:, 0]
        first, last = self.rods[self.bars[0]].axis.tips
        reach = np.where(runs_along(own), _ALONG, _END)
        caught = bool((high < first + reach).any()), bool((low > last - reach).any())
        return (
            [pairs[i] for i in np.unique(pair[stuck])],
            [pairs[i] for i in np.unique(pair[crowded])],
            caught,
        )

    def _met(self, points: Array) -> tuple[Array, list[Pair], tuple[Indices, Indices, Indices, Array]]:
        """What each pair counts in each alternative, the pairs, and their pieces that meet."""
        site, around, start, end = (
            self.rods.site,
            self.around,
            points[:, self._starts],
            points[:, self._starts + 1],
        )
        kin = (site.cage[around.bar] == self.rods.cage) & ~site.hoop[around.bar]
        skin = self.own.radius[:, None]
        low, high = np.minimum(start, end) - skin, np.maximum(start, end) + skin
        least, most, margin = low.min(axis=0), high.max(axis=0), self.rods.widest_gap * kin
        near = np.ones((len(least), len(margin)), bool)
        for n in range(3):
            near &= (least[:, n, None] < around.high[:, n] + margin) & (
                most[:, n, None] > around.low[:, n] - margin
            )
        i, j = np.nonzero(near)
        wanted, kin = np.full(len(i), -TOUCH + 0.05), kin[j]
        if kin.any():
            wanted[kin] = self.rods.wanted(self.own[i[kin]], around[j[kin]])
        margin, inside = np.maximum(wanted, -0.5), np.ones((len(points), len(i)), bool)
        for n in range(3):
            inside &= low[..., n].take(i, 1) < around.high[j, n] + margin
            inside &= high[..., n].take(i, 1) > around.low[j, n] - margin
        k, at = np.nonzero(inside)
        mine, theirs = k * start.shape[1] + i[at], j[at]
        first, step = (each.reshape(-1, 3).take(mine, 0) for each in (start, end - start))
        apart = gaps(first, step, around.start.take(theirs, 0), around.step.take(theirs, 0))
        apart -= (self.own.radius[i] + around.radius[j])[at]
        close = np.flatnonzero(apart < margin[at])
        k, at, apart = k[close], at[close], apart[close]
        cuts, crowds = apart < -TOUCH + 0.05, kin[at] & (apart < wanted[at])
        weight = np.where(cuts, self._weights(i, j)[at], _GRAZES)
        weight[crowds] = self.weights.crowding + cuts[crowds]
        keys = (self.own.bar[i] << 32) + rivals(site, around.bar[j]) + (1 << 30)
        keys, pair = np.unique(keys[at], return_inverse=True)
        pairs = [(key >> 32, key % (1 << 32) - (1 << 30)) for key in keys.tolist()]
        lasted = np.array([self.weights.lasted.get(each, 0.0) for each in pairs])
        met = np.zeros((len(points), len(pairs)))
        depths = _HALFWAY * -apart * cuts * (lasted[pair] > 1)
        np.maximum.at(met, (k, pair), weight + lasted[pair] * (cuts | crowds) + depths)
        return met, pairs, (i[at], j[at], pair, weight)

    def _weights(self, i: Indices, j: Indices) -> Array:
        site, others = self.rods.site, self.around.bar[j]
        normals = site.axes[site.cage[others], 0] @ site.axes[self.rods.cage].T
        flat = np.abs(np.einsum("ij,ij->i", normals, self.own.step[i])) < 0.5 * self.own.length[i]
        weights = np.where(self._tails[j], _TURNS_OVER, np.where(site.cross_tie[others], _CHANGES_SIDE, 1.0))
        return np.where(site.hoop[others], np.where(flat, _SLIDES, weights), 1.0)


_PARTS = ("points", "ends", "roots")


def free(
    rods: Rods, bar: int, weights: Weights, caught: Collection[int], *, loose: bool = False
) -> list[Pair]:
    """Makes the best move, and gives the bars that it then leaves too near each other.

    A row of which several bars are `caught` is tried whole first, so that it keeps one level and one mark.
    A column's bar that is `loose` has no cross-ties to take along, and as a last resort may shift any way.
    """
    alone = Spot(rods, [bar], weights)
    stuck, crowded, ends = alone.trouble()
    if not stuck:
        return crowded
    best: _Choice | None = None
    wide = max(weights.lasted.get(pair, 0.0) for pair in stuck) > 1
    eased = [[(rods.chain([bar]), nudges.eases())]] if loose and wide else []
    for lot in chain(_lots(rods, bar, ends, caught, wide=wide), eased):
        for bars, table in lot:
            found = (alone if len(bars) == 1 else Spot(rods, bars, weights)).best(table)
            if found and (best is None or found.gain > best.gain):
                best = found
        if best and best.left < _STUCK:
            break
    if best is None:
        return crowded
    for each, nudge in zip(best.bars, best.nudges, strict=True):
        rods.move(each, nudge)
    return Spot(rods, best.bars, weights).trouble()[1] if best.left >= _STUCK else []


def _lots(
    rods: Rods, bar: int, ends: tuple[bool, bool], caught: Collection[int], *, wide: bool
) -> Iterator[list[tuple[list[int], Array]]]:
    """The bars that might move together, and how; the plainest first."""
    axis, row = rods[bar].axis, rods.site.row_of(bar)

    def at_ends(*, wide: bool) -> list[Array]:
        return [
            nudges.at_end(
                end,
                hooked=axis.hooked[end],
                upright=rods.upright,
                slips=not rods.upright and rods[bar].limits[1, 3 - end] > 50 and not axis.hooked[1 - end],
                wide=wide,
            )
            for end in (0, 1)
            if ends[end]
        ]

    if rods.upright:
        yield [([bar], table) for table in at_ends(wide=wide)]
        return
    whole = [(rods.chain(row), nudges.levels()), *((row, table) for table in at_ends(wide=False))]
    first = len(row) > 1 and 2 * sum(each in caught for each in row) > len(row)
    if first:
        yield whole
    yield [(rods.chain([bar]), nudges.shifts()), *(([bar], table) for table in at_ends(wide=wide))]
    if mates := rods.lapping(bar):
        places = [rods[each].axis.roots[0] + rods.nudge_of(each)[:2] for each in (bar, *mates)]
        if np.ptp(places[1:], axis=0).max() < 0.5:
            yield [([bar], nudges.round_about(places[1] - places[0]))]
    if wide and not first and len(row) > 1:
        yield whole
