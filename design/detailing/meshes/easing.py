"""Freeing one bar that finds no lane: it takes another pose, and a gap too wide takes one more bar."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from design.detailing.meshes.curtain import Curtain
from design.detailing.meshes.lanes import REACH, blocked
from design.detailing.meshes.links import Links
from design.detailing.meshes.pose import X, Y, Z, made
from design.detailing.meshes.pushing import Pusher
from design.detailing.meshes.trial import AT_AN_END, Terms, Trial, shared
from design.model.units import Array
from design.sections.bar_axes import Indices, Pieces

_STEPS = 5
_ROW = 2
_IN_VAIN = 2
"""Of the bars of a group that are caught alike, no more are tried once so many have found nothing."""


class Easer:
    def __init__(self, curtain: Curtain, others: Pieces, terms: Terms) -> None:
        self.curtain, self.others, self.terms = curtain, others, terms
        self.links = Links.of(curtain)
        self.trials = 0
        self._before = curtain.pose.copy()
        self._last: dict[int, Array] = {}
        self._in_vain = Counter[bytes]()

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
            trial = self._trial(chain, (limits[0] - slid, limits[1] - slid))
            if not trial.now or trial.case in curtain.hopeless or self._in_vain[trial.plight] >= _IN_VAIN:
                return
            found = trial.best(self._like_the_last(chain[0]))
            self.trials += trial.work
            if found is None:
                curtain.hopeless.add(trial.case)
                self._in_vain[trial.plight] += not self.terms.thorough
                return
            change, left = found
            for bar in chain:
                curtain.put(bar, curtain.pose[bar] + (change if bar == chain[0] else shared(change[None])[0]))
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
        *_, first, last = blocked(
            curtain.axis(leader)[None], curtain.form(leader).radius, self.others.within(low, high)
        )
        bars = bars[~((first < aside[:, None]) & (last > aside[:, None])).any(axis=1)]
        poses = np.c_[curtain.pose[bars, X], np.tile(pose[Y:], (len(bars), 1))]
        kept = curtain.covered_each(bars, poses)
        for bar, own in zip(bars[kept].tolist(), poses[kept], strict=True):
            curtain.put(bar, own)
        return set(bars[kept].tolist())

    def _trial(self, chain: list[int], limits: tuple[float, float]) -> Trial:
        return Trial(self.curtain, self.links, self.others, self.terms, chain, limits)

    def _like_the_last(self, bar: int) -> Array | None:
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
        radius, label, role, x, start, end, *_ = curtain.facts.copy()
        most, (left, right), level = self.links.most[link], x[pair], curtain.place[:, Z]
        between = (x >= right - most) & (x <= left + most) & (role == role[pair[0]])
        between &= (start < start[pair].max() + AT_AN_END / 2) & (end > end[pair].min() - AT_AN_END / 2)
        between &= (np.abs(level - level[pair[0]]) < 12) & (radius >= radius[pair].min())
        if between.any():
            return
        like = min(pair, key=lambda bar: (not label[bar], end[bar] - start[bar]))
        aside, play = round((left + right) / 2 - x[like]), most - (right - left) / 2 - 1
        chain = [curtain.add(bar, aside) for bar in self.links.chain(like)]
        self._free(chain, (-play, play))
        if not self._trial(chain, (0.0, 0.0)).sits_well():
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
