"""Freeing one bar that finds no lane: it takes another pose, and a gap too wide takes one more bar."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from design.detailing.meshes.curtain import Curtain
from design.detailing.meshes.lanes import FIXED, FOREIGN, OVERLAP, REACH, SLIDES, Pieces, blocked, meetings
from design.detailing.meshes.links import TIED, Links
from design.detailing.meshes.pose import (
    HEAD,
    ROLL,
    TAIL,
    Move,
    X,
    Y,
    Z,
    changes,
    changes_of_a_loop,
    made,
    price,
)
from design.detailing.meshes.pushing import Pusher
from design.model.units import Array
from design.sections.bar_axes import Indices, Mask

_MEETING = 1e4
_WIDER = 60.0
"""The price of a gap that others must close, in millimetres of movement."""
_LIKE_THE_LAST = 0.3
"""Share of its price that a pose costs if the last bar of the group took it."""
_AT_AN_END = 400.0
_BANDS = (24.0, 45.0, 75.0)
"""Of prices. Dearer changes are looked at only if no cheaper one helps."""
_STEPS = 5
_MOST = 100
_TRIED = 24
_USUAL_TRIAL = 20_000
"""Poses times pieces of the bars round about. A trial among more counts as several."""
_ROW = 2
_NEVER = 1000
"""What a meeting within the frame counts for: nothing after this pass would free it."""


class Easer:
    def __init__(self, curtain: Curtain, others: Pieces, dearest: float, worth: int) -> None:
        """A meeting that a bar has, or one with a fixed bar, is as bad as `worth` new ones."""
        self.curtain, self.others, self.dearest, self.worth = curtain, others, dearest, worth
        self.links = Links.of(curtain)
        self.trials = 0
        self._before = curtain.pose.copy()
        self._last: dict[int, Array] = {}

    def settle(self, bars: Iterable[int], most: int) -> None:
        """It stops after `most` trials."""
        waiting = list(bars)
        while waiting and self.trials < most:
            self._free(chain := self.links.chain(waiting.pop(0)))
            if len(chain) == 1 and self.curtain.pose[chain[0], Y:].any():
                freed = self._follow(chain[0], np.array(waiting, np.intp))
                waiting = [bar for bar in waiting if bar not in freed]
        if len(wide := self._too_wide()):
            Pusher(self.curtain, self._strained(wide), self.others).settle(self.links.left[wide].tolist())
        for link in self._too_wide().tolist():
            self._fill(link)

    def _free(self, chain: list[int], limits: tuple[float, float] = (-REACH, REACH)) -> None:
        """Step by step, each of which leaves fewer meetings."""
        curtain, start = self.curtain, self.curtain.pose[chain[0], X]
        for _ in range(_STEPS):
            slid = curtain.pose[chain[0], X] - start
            trial = _Trial(self, chain, (limits[0] - slid, limits[1] - slid))
            found = next((each for table in trial.tables() if (each := trial.best(table)) is not None), None)
            if found is None:
                return
            change, left = found
            for bar in chain:
                curtain.put(
                    bar, curtain.pose[bar] + (change if bar == chain[0] else _shared(change[None])[0])
                )
            if curtain.pose[chain[0], Y:].any():
                self._last[int(curtain.group[chain[0]])] = curtain.pose[chain[0]] * (np.arange(6) != X)
            if not left:
                return

    def _follow(self, leader: int, bars: Indices) -> set[int]:
        """The bars of its row that its pose frees where they lie take that pose, and so keep one mark."""
        curtain, pose = self.curtain, self.curtain.pose[leader]
        bars = bars[(curtain.group[bars] == curtain.group[leader]) & ~curtain.pose[bars, Y:].any(axis=1)]
        bars = bars[(np.abs(curtain.place[bars, Y:] - curtain.place[leader, Y:]) < 0.05).all(axis=1)]
        bars = bars[~(curtain.barred[bars] & made(pose[None])).any(axis=1)]
        bars = bars[[len(self.links.chain(bar)) == 1 for bar in bars.tolist()]]
        if len(bars) < _ROW or curtain.setting.last_resort:
            return set()
        x = curtain.place[:, X] + curtain.pose[:, X]
        aside, low, high = x[bars] - x[leader], curtain.low[:, leader].copy(), curtain.high[:, leader].copy()
        low[X], high[X] = low[X] + aside.min(), high[X] + aside.max()
        *_, first, last = blocked(curtain.pieces([leader]), self.others.within(low, high))
        bars = bars[~((first < aside[:, None]) & (last > aside[:, None])).any(axis=1)]
        poses = np.c_[curtain.pose[bars, X], np.tile(pose[Y:], (len(bars), 1))]
        kept = curtain.covered_each(bars, poses)
        for bar, own in zip(bars[kept].tolist(), poses[kept], strict=True):
            curtain.put(bar, own)
        return set(bars[kept].tolist())

    def like_the_last(self, bar: int) -> Array | None:
        last = self._last.get(int(self.curtain.group[bar]))
        return None if last is None or self.curtain.pose[bar, Y:].any() else last

    def _too_wide(self) -> Indices:
        links, x = self.links, self.curtain.place[:, X] + self.curtain.pose[:, X]
        return np.flatnonzero(links.pitched & (x[links.right] - x[links.left] > links.most + 0.02))

    def _strained(self, wide: Indices) -> Links:
        """The links of the bars as they now lie, with the pitches that they had."""
        now, old = Links.of(self.curtain), self.links
        return replace(
            now,
            left=np.r_[now.left, old.left[wide]],
            right=np.r_[now.right, old.right[wide]],
            least=np.r_[now.least, np.full(len(wide), -np.inf)],
            most=np.r_[now.most, old.most[wide]],
            lapped=np.r_[now.lapped, old.lapped[wide]],
            pitched=np.r_[now.pitched, old.pitched[wide]],
        )

    def _fill(self, link: int) -> None:
        """With a copy of the shorter of the two, unless a bar already stands between them."""
        curtain, pair = self.curtain, [int(self.links.left[link]), int(self.links.right[link])]
        radius, label, role, x, start, end, *_ = curtain.facts()
        most, (left, right), level = self.links.most[link], x[pair], curtain.place[:, Z]
        between = (x >= right - most) & (x <= left + most) & (role == role[pair[0]])
        between &= (start < start[pair].max() + _AT_AN_END / 2) & (end > end[pair].min() - _AT_AN_END / 2)
        between &= (np.abs(level - level[pair[0]]) < 12) & (radius >= radius[pair].min())
        if between.any():
            return
        like = min(pair, key=lambda bar: (not label[bar], end[bar] - start[bar]))
        aside, play = round((left + right) / 2 - x[like]), most - (right - left) / 2 - 1
        chain = [curtain.add(bar, aside) for bar in self.links.chain(like)]
        self._free(chain, (-play, play))
        if not _Trial(self, chain, (0.0, 0.0)).sits_well():
            curtain.drop(chain[0])
            self._give_up(pair)

    def _give_up(self, pair: list[int]) -> None:
        """Those that made a gap which nothing can fill go back for good, with any that then crowd them."""
        curtain, links = self.curtain, self.links
        slid = curtain.pose[pair, X] - self._before[pair, X]
        back = [bar for bar, by in zip(pair, slid * [-1, 1], strict=True) if by > 0]
        curtain.hemmed.update(back)
        for bar in back:
            curtain.put(bar, self._before[bar])
            other, least, most, link = links.of_bar(bar)
            x = curtain.place[:, X] + curtain.pose[:, X]
            ahead = x[other] - x[bar]
            wide = links.pitched[link] & (np.abs(ahead) > links.most[link])
            broken = ((ahead < least) | (ahead > most)) & ~wide | links.lapped[link]
            back += [each for each in other[broken].tolist() if each not in back]


def _shared(table: Array) -> Array:
    """The part of each change that the bars lapped to one make with it."""
    return np.asarray(table * np.isin(np.arange(6), (X, Z)))


class _Trial:
    """One bar, with those lapped to it, among all the others where they now lie."""

    def __init__(self, easer: Easer, chain: list[int], limits: tuple[float, float]) -> None:
        self.easer, self.chain, self.limits, self.curtain = easer, chain, limits, easer.curtain
        curtain, self.bar, self.form = easer.curtain, chain[0], easer.curtain.form(chain[0])
        swing = float(np.abs(self.form.axis[:, [X, Z]]).max()) * (not self.form.closed)
        margin = np.array([REACH + swing + 60, 90.0, 55.0 + swing])
        low, high = curtain.low[:, chain].min(axis=1) - margin, curtain.high[:, chain].max(axis=1) + margin
        self.beside = np.array([bar for bar in curtain.bars_in(low, high).tolist() if bar not in chain], int)
        self.around = Pieces.joined([easer.others.within(low, high), curtain.pieces(self.beside.tolist())])
        if curtain.setting.last_resort:
            bar = self.around.bar
            self.around = replace(self.around, bar=np.where(bar < FOREIGN, bar + 2 * FIXED, bar))
        self.facts = curtain.facts()
        self.now, self.met = 0, np.zeros(0, np.intp)

    def tables(self) -> Iterator[Array]:
        """Of changes, each dearer than the one before; none if the bar is free."""
        own, form = self.curtain.pieces([self.bar]), self.form
        _, other, first, last = blocked(own, self.around, 0.0)
        met = self.met = np.unique(other[(first < 0) & (last > 0)])
        still = np.zeros((1, 6))
        crowded = self.bar >= self.easer.links.count and not self.sits_well()
        if not len(met) and not crowded:
            return
        self.now = int(self._meetings(still)[0, REACH]) + _MOST * crowded
        if (last_pose := self.easer.like_the_last(self.bar)) is not None:
            yield last_pose[None]
        if form.closed:
            yield from self._by_price(changes_of_a_loop(narrows=form.spare_width > 0))
            return
        caught = self.around[np.isin(self.around.bar, met)]
        caught = caught.within(own.box[0].min(axis=1), own.box[1].max(axis=1))
        start, end = self.facts[4:6, self.bar]
        head = bool((caught.box[0][Y] < start + _AT_AN_END).any())
        tail = bool((caught.box[1][Y] > end - _AT_AN_END).any())
        yield from self._by_price(changes(head=head, tail=tail, hooked=len(form.corners) > 2))

    def sits_well(self) -> bool:
        """Of bars that have just been added: they have their cover and their clear spacing."""
        curtain, still = self.curtain, np.zeros((1, 6))
        return all(
            curtain.covered(bar, curtain.pose[[bar]])[0] and not self._cramped(bar, still, new=True)[0, REACH]
            for bar in self.chain
        )

    def _by_price(self, table: Array) -> Iterator[Array]:
        band = np.searchsorted(_BANDS, price(table))
        for k, least in enumerate((-1.0, *_BANDS)):
            if least < self.easer.dearest:
                yield table[band == k]

    def best(self, table: Array) -> tuple[Array, int] | None:
        """The cheapest change that leaves fewer meetings, and how many it leaves."""
        quick, table = len(table) == 1, table[self._allowed(table)]
        if not len(table):
            return None
        self.easer.trials += 1 + len(table) * len(self.around.bar) * len(self.chain) // _USUAL_TRIAL
        poses = self.curtain.pose[self.bar] + table
        prices = price(poses) * (_LIKE_THE_LAST if quick else 1.0)
        met = self._meetings(table)
        costs = prices[:, None] + self._slide_prices()
        barred = (met >= (1 if quick else self.now)) | (
            costs > min(self.easer.dearest, _WIDER if quick else 1e9)
        )
        hopeful = np.flatnonzero(~barred.all(axis=1))
        table, met, costs, barred = table[hopeful], met[hopeful], costs[hopeful], barred[hopeful]
        for bar in self.chain if len(table) else ():
            own = table if bar == self.bar else _shared(table)
            barred |= self._cramped(bar, own, new=bar >= self.easer.links.count)
        costs = np.where(barred, np.inf, costs + _MEETING * met)
        return self._covered(table, costs, met)

    def _covered(self, table: Array, costs: Array, met: Indices) -> tuple[Array, int] | None:
        """Of the best slide to each side in each pose, the first that keeps its cover."""
        slides = np.r_[costs[:, :REACH].argmin(axis=1), REACH + costs[:, REACH:].argmin(axis=1)]
        rows = np.tile(np.arange(len(table)), 2)
        order = np.argsort(costs[rows, slides], kind="stable")[: np.isfinite(costs[rows, slides]).sum()]
        for some in (order[:2], order[2:_TRIED], order[_TRIED : 6 * _TRIED]):
            tried, kept = table[rows[some]], np.ones(len(some), bool)
            tried[:, X] = SLIDES[slides[some]]
            for bar in self.chain if len(some) else ():
                own = tried if bar == self.bar else _shared(tried)
                kept &= self.curtain.covered(bar, self.curtain.pose[bar] + own)
            if kept.any():
                chosen = some[kept.argmax()]
                return tried[kept.argmax()], int(met[rows[chosen], slides[chosen]])
        return None

    def _allowed(self, table: Array) -> Mask:
        curtain, form, poses = self.curtain, self.form, self.curtain.pose[self.bar] + table
        barred = curtain.barred[self.bar].copy()
        barred[Move.LIFT] = curtain.barred[self.chain, Move.LIFT].any()
        kept = ~(made(table) & barred).any(axis=1)
        more = poses[:, HEAD] + poses[:, TAIL]
        kept &= curtain.given[curtain.group[self.bar]].cut_length + more <= curtain.setting.stock
        kept &= (poses[:, HEAD:] > -form.length / 4).all(axis=1) & (np.abs(poses[:, ROLL]) <= 180)
        kept &= (more >= -form.spare_width) | (not form.closed)
        # A lap is never made shorter.
        starts, ends = self.facts[4:6, self.chain]
        kept &= (table[:, HEAD] >= table[:, Y]) | (starts[0] <= starts.min())
        kept &= (table[:, TAIL] >= -table[:, Y]) | (ends[0] >= ends.max())
        return np.asarray(kept)

    def _meetings(self, table: Array) -> Indices:
        """Shape (change, slide)."""
        curtain, found = self.curtain, np.zeros((len(table), len(SLIDES)), np.intp)
        for bar in self.chain:
            own, row = table, np.arange(len(table))
            if bar != self.bar:
                lifts, row = np.unique(table[:, Z], return_inverse=True)
                own = np.outer(lifts, np.eye(6)[Z])
            form = curtain.form(bar)
            axes = form.posed(form.axis, curtain.pose[bar] + own) + curtain.place[bar]
            found += meetings(
                Pieces.of(axes, form.radius, np.arange(len(own))),
                self.around,
                len(own),
                self.met[: 0 if curtain.setting.last_resort else None],
                _NEVER if curtain.setting.last_resort else self.easer.worth,
            )[row]
        return found

    def _slide_prices(self) -> Array:
        curtain, links, x = self.curtain, self.easer.links, self.facts[3]
        lows, highs = zip(self.limits, *map(curtain.slides, self.chain), strict=True)
        barred, wider = (max(lows) > SLIDES) | (min(highs) < SLIDES), np.zeros(len(SLIDES), bool)
        for bar in self.chain:
            other, *_, link = links.of_bar(bar)
            ahead, pitched = (x[other] - x[bar])[:, None] - SLIDES, links.pitched[link, None]
            wide = np.abs(ahead) > links.most[link, None] + 0.01
            wider |= (wide & pitched).any(axis=0)
            if curtain.setting.lap_offset:
                barred |= (wide & ~pitched).any(axis=0)
        barred |= wider & (self.bar in curtain.hemmed)
        barred[REACH] = False
        return np.where(barred, np.inf, np.abs(SLIDES) / 2 + _WIDER * wider)

    def _cramped(self, bar: int, table: Array, *, new: bool) -> Mask:
        """Whether it comes too near a bar beside it, and is not tied to it; shape (change, slide)."""
        setting, (r, _, _, x, a, b, *levels) = self.curtain.setting, self.facts[:, bar]
        radii, _, _, xs, starts, ends, *others = self.facts[:, self.beside]
        start, end = a + table[:, Y] - table[:, HEAD], b + table[:, Y] + table[:, TAIL]
        shares = (np.minimum(end[:, None], ends) > np.maximum(start[:, None], starts))[..., None]
        lifts, row = np.unique(np.r_[0.0, table[:, Z]], return_inverse=True)
        apart = np.min([np.abs(z + lifts[:, None] - other) for z in levels for other in others], axis=0)
        gap = np.hypot(apart[..., None], (xs - x)[:, None] - SLIDES) - (r + radii)[:, None]
        before = np.where(
            (np.minimum(b, ends) > np.maximum(a, starts)) & (not new), gap[row[0], :, REACH], np.inf
        )
        clear = setting.between(r, radii) + 0.2
        # Equal bars that are tied end past end would be taken for a lap.
        may_tie = (
            (radii != r) | ((a - starts) * (b - ends) <= 0) | (before <= TIED) | (setting.lap_offset > 0)
        )
        may_tie &= not setting.last_resort
        near = (gap < clear[:, None]) & ~(may_tie[:, None] & (gap <= TIED) & (gap > -0.4))
        near &= ~((before > -OVERLAP)[:, None] & (np.abs(gap - before[:, None]) < 0.01))
        near &= ~((before > TIED)[:, None] & (gap >= before[:, None]))
        near &= (before >= setting.lap_offset)[:, None] | (not setting.lap_offset)
        return np.asarray((near[row[1:]] & shares).any(axis=1))
