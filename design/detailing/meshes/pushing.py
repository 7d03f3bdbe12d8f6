"""Sliding bars across their run into free lanes. A bar takes along the neighbours that its links ask for."""

from collections.abc import Iterable, Iterator

import numpy as np

from design.detailing.meshes.curtain import Curtain
from design.detailing.meshes.lanes import REACH, SLIDES, blocked
from design.detailing.meshes.links import Links
from design.detailing.meshes.pose import X
from design.model.units import Array
from design.sections.bar_axes import Pieces, signature

_DISTURBED = 2.0
"""The price of moving one more bar, in millimetres."""
_DEAREST = 900.0
_OFF_THE_END = 20
"""The outermost bar of a run moves no further inwards."""
_ROUNDS = 4

Slides = dict[int, int]


class Pusher:
    """Slides are counted from where the bars lay when it was made."""

    def __init__(self, curtain: Curtain, links: Links, others: Pieces) -> None:
        self.curtain, self.links, self.others = curtain, links, others
        self.x = (curtain.place[:, X] + curtain.pose[:, X]).round(3)
        self.slides: Slides = {}
        self._blocked: dict[tuple[int, bytes], tuple[Array, Array]] = {}
        self._lanes: dict[int, tuple[bytes, bytes]] = {}
        self._linked = self._slack()
        self._limits: dict[int, tuple[int, int]] = {}
        pitched = links.pitched & (self.x[links.right] > self.x[links.left])
        self._followed = [set(side[pitched].tolist()) for side in (links.left, links.right)]
        """The bars that have another of their run ahead of them, and those that have one behind."""

    def settle(self, bars: Iterable[int]) -> set[int]:
        """Gives those of these bars that it has freed. It also mends the links that they have broken."""
        bars = list(bars)
        for _ in range(_ROUNDS):
            self.slides = {}
            for bar in bars:
                self._free(bar)
            moved, by = np.array([each for each in self.slides.items() if each[1]], int).reshape(-1, 2).T
            if not len(moved):
                break
            bare = ~self.curtain.covered_aside(moved, by.astype(float))
            if not bare.any():
                self.curtain.slide(moved, by.astype(float))
                return {bar for bar, to in self.slides.items() if self._frees(bar, to)}
            for bar in moved[bare].tolist():
                self._limit(bar)
        return set()

    def _frees(self, bar: int, slide: int) -> bool:
        free = self.lanes(bar)[0]
        return bool(free[slide + REACH] and not free[REACH])

    def _limit(self, bar: int) -> None:
        """To the slides in which it keeps its cover."""
        tried = np.array([1, 2, 3, 5, 8, 12, 17, 24, 32, 45, 60, REACH])
        kept = self.curtain.covered_aside(np.full(2 * len(tried), bar), np.r_[-tried, tried].astype(float))
        back, ahead = (int(np.r_[0, tried][np.r_[each, False].argmin()]) for each in kept.reshape(2, -1))
        if -back <= self.slides[bar] <= ahead:
            back = ahead = 0
        self._limits[bar] = -back, ahead
        del self._lanes[bar]

    def _free(self, bar: int) -> None:
        now = self.slides.get(bar, 0)
        strained = any(
            not least <= self.slides.get(other, 0) - now <= most for other, least, most in self._links(bar)
        )
        if self.lanes(bar)[0][now + REACH] and not strained:
            return
        best = min(self._ways(bar, now, strained), key=self._price, default=None)
        self.slides |= best or {}

    def _ways(self, bar: int, now: int, strained: bool) -> Iterator[Slides]:
        free = self.lanes(bar)[0]
        for way in (1, -1):
            at = free.find(1, now + REACH) if way > 0 else free.rfind(1, 0, now + REACH + 1)
            found = self._pushed(bar, at - REACH, way) if at >= 0 else None
            if found and (not strained or self._holds(bar, found)):
                yield found

    def _holds(self, bar: int, found: Slides) -> bool:
        at = self.slides | found
        return all(least <= at.get(other, 0) - at[bar] <= most for other, least, most in self._links(bar))

    def _price(self, found: Slides) -> float:
        return sum(abs(to) - abs(self.slides.get(bar, 0)) + _DISTURBED for bar, to in found.items())

    def _pushed(self, first: int, to: int, way: int) -> Slides | None:
        """The least that all must slide one way for this bar to get so far, if they can."""
        found, waiting, spent = {first: to}, [first], 0.0
        while waiting:
            bar = waiting.pop()
            for other, least, most in self._links(bar):
                now = found.get(other, self.slides.get(other, 0))
                wanted = found[bar] + (least if way > 0 else most)
                if (wanted - now) * way <= 0:
                    continue
                lanes = self.lanes(other)[other != first]
                at = (
                    lanes.find(1, wanted + REACH)
                    if way > 0
                    else lanes.rfind(1, 0, max(wanted + REACH + 1, 0))
                )
                spent += abs(at - REACH - now)
                if at < 0 or spent > _DEAREST:
                    return None
                found[other] = at - REACH
                waiting.append(other)
        return found

    def _slack(self) -> Array:
        """Of each link from each of its ends: the neighbour, and the limits of the slide between them."""
        bar, other, least, most = self.links.both_ways
        now, far = self.x[other] - self.x[bar], 4 * REACH
        limits = np.ceil(np.maximum(least - now, -far)), np.floor(np.minimum(most - now, far))
        return np.column_stack([other, *limits]).astype(int)

    def _links(self, bar: int) -> list[list[int]]:
        found: list[list[int]] = self._linked[self.links.rows(bar)].tolist()
        return found

    def lanes(self, bar: int) -> tuple[bytes, bytes]:
        """For each slide: whether the bar is free there, and whether it is no worse off than it was."""
        if bar not in self._lanes:
            first, last = self._stretches(bar)
            places = self.x[bar] + SLIDES
            met = first.searchsorted(places) - last.searchsorted(places, "right")
            back, ahead = self._range(bar)
            allowed = (back <= SLIDES) & (ahead >= SLIDES)
            free = allowed & (met == 0)
            # A bar of the frame could trade a meeting for one within the frame, which nothing would free.
            no_worse = (
                free | (SLIDES == 0) if self.curtain.setting.last_resort else allowed & (met <= met[REACH])
            )
            self._lanes[bar] = free.tobytes(), no_worse.tobytes()
        return self._lanes[bar]

    def _range(self, bar: int) -> tuple[float, float]:
        curtain, slid = self.curtain, self.curtain.pose[bar, X]
        back, ahead = (REACH if bar in followed else _OFF_THE_END for followed in self._followed)
        low, high = self._limits.get(bar, (-REACH, REACH))
        least, most = curtain.slides(bar)
        return max(low, least, min(-back - slid, 0)), min(high, most, max(ahead - slid, 0))

    def _stretches(self, bar: int) -> tuple[Array, Array]:
        """Sorted by each end. They hold for all the bars of its group that look the same along x."""
        curtain, group = self.curtain, int(self.curtain.group[bar])
        key = group, signature(np.concatenate([curtain.place[bar, 1:], curtain.pose[bar, 1:]]))
        if key not in self._blocked:
            low, high, row = curtain.low[:, bar].copy(), curtain.high[:, bar].copy(), curtain.group == group
            low[0], high[0] = curtain.low[0, row].min() - REACH, curtain.high[0, row].max() + REACH
            *_, first, last = blocked(
                curtain.axis(bar)[None], curtain.form(bar).radius, self.others.within(low, high)
            )
            self._blocked[key] = np.sort(first + self.x[bar]), np.sort(last + self.x[bar])
        return self._blocked[key]
