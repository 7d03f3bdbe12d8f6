"""Sliding stirrups and ties along their cage into the free slots, with no gap wider than its label."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from hashlib import blake2b
from typing import NamedTuple

import numpy as np

from design.detailing.clashes.ladders import HOOP, LAYERS, MEETING, Ladder, Rung
from design.detailing.clashes.rods import runs_along
from design.detailing.clashes.running import Weights, rivals
from design.detailing.clashes.seats import Seat
from design.model.units import Array
from design.sections.bar_axes import TOUCH, Indices, Mask, Pieces, expanded, gaps, signature

_SLIDES = np.array(
    sorted((0, *(way * s for s in (*range(2, 42, 2), *range(44, 72, 4)) for way in (1, -1))), key=abs)
)
_NEIGHBOURS = 3
"""Stations on each side of one that is caught. The last of them stays where it is."""
_LONG = 24
"""Stations, with their gaps. Where so many are caught, it is by a bar that runs along them."""
_ANOTHER, _DISTURBED = 120.0, 2.0
"""The price of one more station, and of one that moves at all."""
_LASTING = 0.2
_CLEAR = 25.0
"""Between stations, for the concrete."""
_PLAY = 0.05


class Step(NamedTuple):
    """What becomes of one station, or of its copy in the gap after it."""

    station: int
    copy: bool
    slide: float
    ways: tuple[int, ...]
    """For each of its rungs."""


Solved = dict[Hashable, tuple[list[Step], list[int]]]
"""By what a stretch and its surroundings look like, for equal joints: the steps, and the stations left."""


@dataclass(frozen=True, eq=False)
class _Plane:
    """The bars of one layer of a station."""

    station: int
    layer: int
    rows: Indices
    x: float
    rung: Rung


def slide(ladder: Ladder, pairs: Indices, weights: Weights, solved: Solved, *, singly: bool) -> None:
    """Of the meetings in `pairs`. With `singly`, cross-ties that stay caught may part from their hoop."""
    own = np.isin(pairs, ladder.bars)
    tangled = set(ladder.station[np.isin(ladder.bars, pairs[own.all(axis=1)])].tolist())
    caught = ladder.station[np.isin(ladder.bars, pairs[own])]
    for stations in [each for each in _stretches(ladder, caught) if len(each) > _LONG]:
        left = _Stretch(ladder, stations, range(LAYERS), weights).settle(solved, sliding=False)
        caught = np.r_[caught[~np.isin(caught, stations)], left, [it for it in tangled if it in stations]]
    for stations in _stretches(ladder, caught.astype(np.intp)):
        left = _Stretch(ladder, stations, range(LAYERS), weights).settle(solved)
        if not singly or (not left and tangled.isdisjoint(stations)):
            continue
        layers = np.unique(ladder.layer[np.isin(ladder.station, stations)]).tolist()
        for layer in layers if len(layers) > 1 else ():
            _Stretch(ladder, stations, (layer,), weights).settle(solved)


def _stretches(ladder: Ladder, caught: Indices) -> Iterator[range]:
    """Of stations, round those that are `caught`. A beam's do not go past a support."""
    found: list[list[int]] = []
    for station in np.unique(caught // 2 * 2).tolist():
        bay = np.flatnonzero((ladder.bay == ladder.bay[station]) | ladder.rods.upright)
        first, last = max(station - 2 * _NEIGHBOURS, bay[0]), min(station + 2 * _NEIGHBOURS, bay[-1] - 1)
        if found and first < found[-1][1]:
            found[-1][1] = last
        else:
            found.append([first, last])
    return (range(first, last + 1) for first, last in found)


class _Stretch:
    def __init__(self, ladder: Ladder, stations: range, layers: Sequence[int], weights: Weights) -> None:
        self.ladder, site, rows = ladder, ladder.site, ladder.present()
        at = ladder.station[rows]
        rows = rows[(at >= stations[0]) & (at <= stations[-1]) & np.isin(ladder.layer[rows], layers)]
        keys = LAYERS * ladder.station[rows] + ladder.layer[rows]
        order = np.argsort(keys, kind="stable")
        rows, keys = rows[order], keys[order]
        starts, edges = site.starts(ladder.cage, ladder.bars[rows]), np.flatnonzero(np.diff(keys, prepend=-1))
        self.numbers, station = np.unique(keys[edges] // LAYERS, return_inverse=True)
        self.planes = [
            _Plane(
                int(i),
                int(keys[a] % LAYERS),
                rows[a:b],
                float(starts[a, 0]),
                ladder.rung(rows[a:b], starts[a:b], stuck=len(layers) == 1),
            )
            for i, a, b in zip(station, edges, [*edges[1:], len(rows)], strict=True)
        ]
        self.x, self.radius = np.full((len(self.numbers), LAYERS), np.nan), np.zeros(len(self.numbers))
        self.x[station, keys[edges] % LAYERS] = starts[edges, 0]
        self.radius[station] = site.radius[ladder.bars[rows[edges]]]
        self.away = np.zeros(len(self.numbers))
        """From where each station was detailed."""
        self.away[station] = starts[edges, 0] - ladder.home[rows[edges]]
        zone = site.zone_round(ladder.cage, ladder.bars[rows], (_SLIDES.max() + 5.0, 25.0, 25.0))
        around, _ = site.pieces_within(ladder.cage, site.near(ladder.cage, zone, ladder.bars[rows]), zone)
        low, high = starts[:, 0].min() - _SLIDES.max() - 10, starts[:, 0].max() + _SLIDES.max() + 10
        self.around = _clipped(around[(around.high[:, 0] > low) & (around.low[:, 0] < high)], low, high)
        rival = rivals(site, ladder.bars[rows]).min()
        bars, bar = np.unique(self.around.bar, return_inverse=True)
        lasted = [
            weights.lasted.get((it, rival), 0) + weights.lasted.get((it, rival + 1), 0)
            for it in bars.tolist()
        ]
        self.weights = 0.05 + _LASTING * np.maximum(np.array(lasted) - 1, 0.0)[bar]
        """Of each piece. A bar that has long found no way out is spared, and another is met instead."""

    def settle(self, solved: Solved, *, sliding: bool = True) -> list[int]:
        """Gives the stations that stay caught; without `sliding`, those of them that a slide might free."""
        origin, around, ranges = self.planes[0].x, self.around, self._ranges()
        seen = np.column_stack(
            [around.start - [origin, 0, 0], around.end - [origin, 0, 0], around.radius, 100 * self.weights]
        )
        own = np.r_[
            np.nan_to_num(self.x - origin).ravel(), ranges.ravel(), self.away, self._labels, self._open
        ]
        looks = blake2b(signature(seen) + signature(own), digest_size=16).digest()
        if (key := (looks, sliding, *(plane.rung for plane in self.planes))) not in solved:
            solved[key] = self._solve(ranges) if sliding else self._reseat()
        steps, left = solved[key]
        self._make(steps)
        return list(self.numbers[left].tolist())

    def _make(self, steps: Sequence[Step]) -> None:
        ladder, moved = self.ladder, dict[Seat, list[tuple[int, float]]]()
        for step in steps:
            planes = [plane for plane in self.planes if plane.station == step.station]
            for plane, way in zip(planes, step.ways, strict=True):
                rung, x = plane.rung, plane.x + step.slide
                for row, seat, was in zip(plane.rows, rung.ways[way], rung.ways[0], strict=True):
                    if step.copy:
                        ladder.add(row, self.numbers[step.station] + 1, rung.seats[seat], x)
                    elif step.slide or seat != was:
                        moved.setdefault(rung.seats[seat], []).append((int(ladder.bars[row]), x))
        for seat, own in moved.items():
            ladder.site.put_alike([bar for bar, _ in own], seat.along(np.array([x for _, x in own])))

    @property
    def _labels(self) -> Array:
        return np.asarray(self.ladder.label[self.numbers])

    @cached_property
    def _middles(self) -> Array:
        return np.asarray(np.nanmean(self.x, axis=1))

    @cached_property
    def _open(self) -> Mask:
        """The gaps that may take one more station."""
        before, after = self.numbers[:-1], self.numbers[1:]
        return np.asarray((before % 2 == 0) & (after == before + 2) & ~self.ladder.pinned[before])

    def _ranges(self) -> Array:
        """The least and the greatest slide of each station. One that has others beyond it stays."""
        ladder, numbers = self.ladder, self.numbers
        # Cross-ties may have parted from their hoop: each layer says where it would be.
        x = self.x - np.outer(self.radius, np.arange(LAYERS) - HOOP)
        ranges = ladder.limits[:, numbers] - [np.nanmin(x, axis=1), np.nanmax(x, axis=1)]
        ranges = np.clip(ranges, [[-1e3], [0.0]], [[0.0], [1e3]])
        for end, beyond in ((0, numbers[0] - 2), (-1, numbers[-1] + 2)):
            there = 0 <= beyond < len(ladder.bay)
            if there and (ladder.rods.upright or ladder.bay[beyond] == ladder.bay[numbers[end]]):
                ranges[:, end] = 0.0
        return np.asarray(ranges)

    def _costs(self, slides: Array, among: Mask | None = None) -> tuple[Array, list[Indices], Array]:
        """For slides of shape (station, slide): the price, the way of each plane, and what is left met."""
        around, weights = (
            (self.around, self.weights) if among is None else (self.around[among], self.weights[among])
        )
        total, met = np.zeros((2, *slides.shape))
        ways = [np.zeros(0, np.intp)] * len(self.planes)
        for rung in dict.fromkeys(plane.rung for plane in self.planes):
            own = [i for i, plane in enumerate(self.planes) if plane.rung is rung]
            stations = [self.planes[i].station for i in own]
            places = np.array([self.planes[i].x for i in own])[:, None] + slides[stations]
            cuts = rung.taken @ _cuts(rung, places.ravel(), around, weights)
            costs = (MEETING * cuts + rung.prices[:, None]).round(3)
            best, least = costs.argmin(axis=0).reshape(places.shape), costs.min(axis=0).reshape(places.shape)
            np.add.at(total, stations, least)
            np.add.at(met, stations, least >= MEETING)
            for i, way in zip(own, best, strict=True):
                ways[i] = way
        return total, ways, met

    def _reseat(self) -> tuple[list[Step], list[int]]:
        """No slide gets a hoop out of the way of a bar that runs along its cage."""
        slides = np.zeros((len(self.numbers), 1))
        _, ways, met = self._costs(slides)
        if met.any():
            met = np.maximum(met - self._costs(slides, runs_along(self.around))[2], 0.0)
        return self._steps([(i, 0) for i in range(len(slides))], slides, ways), np.flatnonzero(met).tolist()

    def _solve(self, ranges: Array) -> tuple[list[Step], list[int]]:
        count = len(self.numbers)
        slides, chosen = np.zeros((count, 1)), [(i, 0) for i in range(count)]
        costs, ways, met = self._costs(slides)
        if met.any():
            halves = np.r_[np.diff(self._middles) / 2, 0.0].round()
            slides = np.hstack([np.zeros((count, 1)) + _SLIDES, halves[:, None] + _SLIDES])
            costs, ways, met = self._costs(slides)
            chosen = self._cheapest(costs, ranges, halves)
        return self._steps(chosen, slides, ways), [i for i, k in chosen if met[i, k]]

    def _steps(self, chosen: Sequence[tuple[int, int]], slides: Array, ways: Sequence[Indices]) -> list[Step]:
        own: list[list[Indices]] = [[] for _ in self.numbers]
        for way, plane in zip(ways, self.planes, strict=True):
            own[plane.station].append(way)
        steps = (
            Step(i, k >= len(_SLIDES), float(slides[i, k]), tuple(int(it[k]) for it in own[i]))
            for i, k in chosen
        )
        return [step for step in steps if step.slide or any(step.ways)]

    def _cheapest(self, costs: Array, ranges: Array, halves: Array) -> list[tuple[int, int]]:
        """Each station with the column of its slide, and any copies with theirs."""
        size, ladder, labels = len(_SLIDES), self.ladder, self._labels
        own = costs[:, :size] + np.abs(self.away[:, None] + _SLIDES) / 4 + _DISTURBED * (_SLIDES != 0)
        own[(ranges[0, :, None] - _PLAY > _SLIDES) | (ranges[1, :, None] + _PLAY < _SLIDES)] = np.inf
        low, high = np.nanmin(self.x, axis=1) - self.radius, np.nanmax(self.x, axis=1) + self.radius
        total, trail, pitches = own[0], [], np.fmax.reduce(np.diff(self.x, axis=0), axis=1)
        for i in range(len(own) - 1):
            pair = labels[i : i + 2]
            label = pair.min() if pair.all() else pair.max()
            pitch, between = 2 * halves[i] if np.isnan(pitches[i]) else pitches[i], low[i + 1] - high[i]
            least, most = min(_CLEAR - between, 0.0), max(label - pitch, 0.0) if label else _CLEAR
            before, onward = _onward(total, least, most)
            middle, via = before, np.zeros(size, bool)
            if label and self._open[i]:
                half, bay = halves[i], ladder.bay[self.numbers[i : i + 2]]
                first, copies = _onward(total, _CLEAR + high[i] - low[i] - half, label - half)
                copies += costs[i, size:] + _ANOTHER + np.abs(_SLIDES) / 4
                if bay[0] == bay[1]:
                    copies[self._outside(i, half)] = np.inf
                middle, longer = _onward(copies, _CLEAR - between + half, label - pitch + half)
                via = longer < onward
                before, onward = np.where(via, first[middle], before), np.minimum(onward, longer)
            trail.append((before, middle, via))
            total = (onward + own[i + 1]).round(3)
        k = int(total.argmin())
        chosen = [(len(own) - 1, k)]
        for i, (before, middle, via) in reversed(list(enumerate(trail))):
            chosen += [(i, size + int(middle[k]))] * bool(via[k])
            chosen.append((i, k := int(before[k])))
        return chosen

    def _outside(self, station: int, half: float) -> Mask:
        x = self._middles[station] + half + _SLIDES
        low, high = self.ladder.limits[:, self.numbers[station] + 1]
        return np.asarray((x < low) | (x > high))


def _onward(total: Array, least: float, most: float) -> tuple[Indices, Array]:
    """For each slide, the best one of the station before and its price, if their gap may change so."""
    ways = _barred(round(float(least), 2), round(float(most), 2)) + total
    before = ways.argmin(axis=1)
    return before, ways[np.arange(len(total)), before]


@lru_cache(maxsize=256)
def _barred(least: float, most: float) -> Array:
    widening = _SLIDES[:, None] - _SLIDES
    return np.where((least - _PLAY <= widening) & (most + _PLAY >= widening), 0.0, np.inf)


def _clipped(pieces: Pieces, low: float, high: float) -> Pieces:
    """To a stretch of x, so that bars of unequal length look the same."""
    run = pieces.step[:, :1]
    run = np.where(np.abs(run) < 1.0, np.nan, run)
    shares = np.sort(np.clip((np.array([low - 20, high + 20]) - pieces.start[:, :1]) / run, 0.0, 1.0), axis=1)
    shares = np.where(np.isnan(shares), [0.0, 1.0], shares)
    start, end = (pieces.start + shares[:, [k]] * pieces.step for k in (0, 1))
    return Pieces(start, end, pieces.radius, pieces.bar)


def _cuts(rung: Rung, places: Array, around: Pieces, weights: Array) -> Array:
    """For each seat at each place: 0 if it is free, or else 1 and the weights of the pieces it meets."""
    own, slack, order = rung.pieces, TOUCH - 2 * _PLAY, np.argsort(places, kind="stable")
    near, lows, highs = (
        np.ones((len(own.bar), len(around.bar)), bool),
        around.low.T.copy(),
        around.high.T.copy(),
    )
    for k in (1, 2):
        near &= (own.low[:, k, None] + slack < highs[k]) & (own.high[:, k, None] - slack > lows[k])
    i, j = np.nonzero(near)
    reach, flat = own.radius[i] + around.radius[j] - slack, np.array([0.0, 1.0, 1.0])
    others = ((each * flat).take(j, 0) for each in (around.start, around.step))
    width = reach**2 - gaps(own.start.take(i, 0), own.step.take(i, 0), *others) ** 2
    i, j, reach, width = i[width > 0], j[width > 0], reach[width > 0], np.sqrt(width[width > 0])
    first = np.searchsorted(places[order], around.low[j, 0] + around.radius[j] - width)
    last = np.searchsorted(places[order], around.high[j, 0] - around.radius[j] + width)
    # A slanting piece blocks only part of the stretch that it covers, so it is measured place by place.
    slants = ((np.abs(around.step[:, 0]) > 0.5) & (np.abs(around.step[:, 1:]).max(axis=1) > 0.5))[j]
    pair, step = expanded((last - first) * slants)
    start, at = own.start.take(i[pair], 0), first[pair] + step
    start[:, 0] = places[order[at]]
    others = (each.take(j[pair], 0) for each in (around.start, around.step))
    cut = gaps(start, own.step.take(i[pair], 0), *others) < reach[pair]
    i, j = (np.concatenate([each[~slants], each[pair[cut]]]) for each in (i, j))
    rows, cells = own.bar[i] * (len(places) + 1), len(rung.seats) * (len(places) + 1)
    changes = np.bincount(rows + np.concatenate([first[~slants], at[cut]]), weights[j], cells)
    changes -= np.bincount(rows + np.concatenate([last[~slants], at[cut] + 1]), weights[j], cells)
    met = np.cumsum(changes).reshape(len(rung.seats), -1)[:, np.argsort(order)].round(6)
    return np.asarray((met > 0) + met)
