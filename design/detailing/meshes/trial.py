"""The poses that one caught bar could take among all the others where they now lie, and the best of them."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from design.detailing.meshes.curtain import Curtain
from design.detailing.meshes.lanes import FIXED, REACH, SLIDES, blocked
from design.detailing.meshes.links import TIED, Links
from design.detailing.meshes.pose import (
    BANDS,
    HEAD,
    ROLL,
    TAIL,
    Move,
    Table,
    X,
    Y,
    Z,
    changes,
    changes_of_a_loop,
    made,
    price,
)
from design.model.units import Array
from design.sections.bar_axes import OVERLAP, Indices, Mask, Pieces, reaching, signature

AT_AN_END = 400.0
_MEETING = 1e4
_WIDER = 60.0
"""The price of a gap that others must close, in millimetres of movement."""
_LIKE_THE_LAST = 0.3
"""Share of its price that a pose costs if the last bar of the group took it."""
_CROWDED = 100
"""What it counts for, in meetings, that a new bar lacks its cover or its clear spacing."""
_NEVER = 1000
"""What a meeting within the frame counts for: nothing after this pass would free it."""
_SIFTINGS = 4
_USUAL_TRIAL = 20_000
"""Poses times pieces of the bars round about. A table among more counts as several."""
_SHARED = np.isin(np.arange(6), (X, Z))
_STILL = np.zeros((1, 6))
_SLIDE_PRICES = np.abs(SLIDES) / 2

Found = tuple[Array, int]
"""A change of pose, and the meetings that it leaves."""


class Terms(NamedTuple):
    dearest: float
    """Of the changes of pose. With 0, bars only slide."""
    worth: int = 1
    """A bar may leave a meeting for fewer new ones than this, with bars that may then move in their turn."""
    thorough: bool = False
    """A bar is tried though its like have found nothing, and gates are not heeded."""


def shared(table: Array) -> Array:
    """The part of each change that the bars lapped to one make with it."""
    return np.asarray(table * _SHARED)


@dataclass(eq=False)
class Trial:
    curtain: Curtain
    links: Links
    others: Pieces
    terms: Terms
    chain: list[int]
    """The bar, and those lapped to it."""
    limits: tuple[float, float]
    """Of its slide."""

    def __post_init__(self) -> None:
        curtain, chain = self.curtain, self.chain
        self.bar, self.form, self.work = chain[0], curtain.form(chain[0]), 0
        margin = np.array([REACH + self.form.swing + 60, 90.0, 55.0 + self.form.swing])
        low, high = curtain.low[:, chain].min(axis=1) - margin, curtain.high[:, chain].max(axis=1) + margin
        self.beside = np.array([bar for bar in curtain.bars_in(low, high).tolist() if bar not in chain], int)
        own = curtain.pieces(self.beside)
        if curtain.setting.last_resort:
            own.bar[:] += 2 * FIXED
        self.around = Pieces.joined([self.others.within(low, high), own.within(low, high)])
        self.met = blocked(curtain.axis(self.bar)[None], self.form.radius, self.around, 0.0).met(0)

    @cached_property
    def now(self) -> int:
        """What its meetings count for; 0 if it is free."""
        crowded = self.bar >= self.links.count and not self.sits_well()
        if not len(self.met) and not crowded:
            return 0
        mates = [
            blocked(self.curtain.axis(bar)[None], self.curtain.form(bar).radius, self.around, 0.0).met(0)
            for bar in self.chain[1:]
        ]
        return int(self._weights(np.concatenate([self.met, *mates])).sum()) + _CROWDED * crowded

    @cached_property
    def _caught(self) -> Pieces:
        """Those of the bars that it meets that lie by it."""
        near = reaching(*self.around.box, self.curtain.low[:, self.bar], self.curtain.high[:, self.bar])
        return self.around[near[(self.around.bar[near, None] == self.met).any(axis=1)]]

    @cached_property
    def plight(self) -> bytes:
        """The same for the bars of a group that are caught alike, wherever they lie across the run."""
        curtain, bar = self.curtain, self.bar
        boxes = (each[Y:].ravel() for each in self._caught.box)
        own = [curtain.group[bar], self.now, *curtain.place[bar, Y:], *curtain.pose[bar, Y:]]
        return signature(np.concatenate([own, *boxes]))

    @cached_property
    def case(self) -> bytes:
        """The same only if nothing round it has changed."""
        sums = self.around.start.sum(axis=0), self.around.end.sum(axis=0)
        own = [self.bar, min(self.terms.dearest, _MEETING), self.terms.worth, *self.limits]
        own += [*self.curtain.slides(self.bar), self.curtain.may_spread(self.bar)]
        return np.concatenate([own, self.curtain.pose[self.bar], *sums]).round(2).tobytes()

    def best(self, like_the_last: Array | None) -> Found | None:
        """The cheapest change that leaves fewer meetings, from the first table that has any."""
        if like_the_last is not None:
            table = Table(like_the_last[None], made(like_the_last[None]))
            if found := self._best_of(table, _LIKE_THE_LAST, 1, min(self.terms.dearest, _WIDER)):
                return found
        for least, table in zip(BANDS, self._tables(), strict=True):
            if least < self.terms.dearest and (
                found := self._best_of(table, 1.0, self.now, self.terms.dearest)
            ):
                return found
        return None

    def sits_well(self) -> bool:
        """Of bars that have just been added: they have their cover and their clear spacing."""
        curtain = self.curtain
        return all(
            not self._cramped(bar, _STILL)[0, REACH] and curtain.covered(bar, curtain.pose[[bar]]).all()
            for bar in self.chain
        )

    def _tables(self) -> list[Table]:
        if self.form.closed:
            return changes_of_a_loop(narrows=self.form.spare_width > 0)
        (start, end), (low, high) = self.curtain.facts[4:6, self.bar], self._caught.box
        head, tail = (low[Y] < start + AT_AN_END).any(), (high[Y] > end - AT_AN_END).any()
        return changes(head=bool(head), tail=bool(tail), hooked=len(self.form.corners) > 2)

    def _best_of(self, given: Table, share: float, too_many: int, dearest: float) -> Found | None:
        table = given.changes[self._allowed(given)]
        prices = share * price(self.curtain.pose[self.bar] + table)
        table, prices = table[prices <= dearest], prices[prices <= dearest]
        if not len(table):
            return None
        self.work += 1 + len(table) * len(self.around.bar) * len(self.chain) // _USUAL_TRIAL
        met, costs = self._meetings(table), prices[:, None] + self._slide_prices
        possible = (met < too_many) & (costs <= min(dearest, _MEETING))
        hopeful = np.flatnonzero(possible.any(axis=1))
        if not len(hopeful):
            return None
        table, met, costs, possible = table[hopeful], met[hopeful], costs[hopeful], possible[hopeful]
        for bar in self.chain:
            possible &= ~self._cramped(bar, table if bar == self.bar else shared(table))
        return self._covered(table, np.where(possible, costs + _MEETING * met, np.inf), met)

    def _covered(self, table: Array, costs: Array, met: Indices) -> Found | None:
        """Of the best slide to each side in each pose, the first that keeps its cover.

        The points of the bar at which the best two lose it are likely to sift out most of the rest.
        """
        slides = np.concatenate([costs[:, :REACH].argmin(axis=1), REACH + costs[:, REACH:].argmin(axis=1)])
        rows = np.arange(len(slides)) % len(table)
        order = costs[rows, slides].argsort(kind="stable")[: np.isfinite(costs[rows, slides]).sum()]
        tried = table[rows]
        tried[:, X] = SLIDES[slides]
        for _ in range(_SIFTINGS):
            if not len(order):
                break
            best, order = order[:2], order[2:]
            self.work += len(self.chain)
            kept = [self._keeps(bar, tried[best]) for bar in self.chain]
            if (whole := np.concatenate(kept, axis=1).all(axis=1)).any():
                chosen = best[whole.argmax()]
                return tried[chosen], int(met[rows[chosen], slides[chosen]])
            for bar, own in zip(self.chain, kept, strict=True):
                if len(order) and len(bare := np.flatnonzero(~own.all(axis=0))):
                    order = order[self._keeps(bar, tried[order], bare[:: 1 + len(bare) // 4]).all(axis=1)]
        return None

    def _keeps(self, bar: int, table: Array, samples: Indices | slice = slice(None)) -> Mask:
        poses = self.curtain.pose[bar] + (table if bar == self.bar else shared(table))
        return self.curtain.covered(bar, poses, samples)

    def _allowed(self, given: Table) -> Mask:
        curtain, form, table = self.curtain, self.form, given.changes
        barred = curtain.barred[self.bar].copy()
        barred[Move.LIFT] = curtain.barred[self.chain, Move.LIFT].any()
        roll, head, tail = (curtain.pose[self.bar] + table)[:, ROLL:].T
        spare = curtain.setting.stock - curtain.given[curtain.group[self.bar]].cut_length
        kept = ~(given.moves @ barred) & (head + tail <= spare)
        kept &= (np.minimum(head, tail) > -form.length / 4) & (np.abs(roll) <= 180)
        if form.closed:
            kept &= head + tail >= -form.spare_width
        if len(self.chain) > 1:
            # A lap is never made shorter.
            starts, ends = curtain.facts[4:6, self.chain]
            kept &= (table[:, HEAD] >= table[:, Y]) | (starts[0] <= starts.min())
            kept &= (table[:, TAIL] >= -table[:, Y]) | (ends[0] >= ends.max())
        return np.asarray(kept)

    def _weights(self, others: Indices) -> Indices:
        """A bar that never gives way counts as `worth`; if that is over 1, one that it now meets as more."""
        if self.curtain.setting.last_resort:
            return np.where(others >= FIXED, _NEVER, 1)
        worth = self.terms.worth
        if worth == 1:
            return np.ones(len(others), np.intp)
        return np.where(
            (others[:, None] == self.met).any(axis=1), worth + 1, np.where(others >= FIXED, worth, 1)
        )

    def _meetings(self, table: Array) -> Indices:
        """Shape (change, slide)."""
        found = self._meetings_of(self.bar, table)
        if len(self.chain) > 1:
            lifts, row = np.unique(table[:, Z], return_inverse=True)
            for bar in self.chain[1:]:
                found += self._meetings_of(bar, lifts[:, None] * np.eye(6)[Z])[row]
        return found

    def _meetings_of(self, bar: int, table: Array) -> Indices:
        curtain, form = self.curtain, self.curtain.form(bar)
        axes = form.posed(form.axis, curtain.pose[bar] + table) + curtain.place[bar]
        found = blocked(axes, form.radius, self.around, REACH)
        return found.meetings(len(table), self._weights(found.other))

    @cached_property
    def _slide_prices(self) -> Array:
        curtain, links, x = self.curtain, self.links, self.curtain.facts[3]
        lows, highs = zip(self.limits, *map(curtain.slides, self.chain), strict=True)
        barred, wider = (max(lows) > SLIDES) | (min(highs) < SLIDES), np.zeros(len(SLIDES), bool)
        for bar in self.chain:
            other, *_, link = links.of_bar(bar)
            ahead, pitched = (x[other] - x[bar])[:, None] - SLIDES, links.pitched[link]
            wide = np.abs(ahead) > links.most[link, None] + 0.01
            wider |= pitched @ wide
            if curtain.setting.lap_offset:
                barred |= ~pitched @ wide
        barred |= wider & (not curtain.may_spread(self.bar))
        barred[REACH] = False
        return np.where(barred, np.inf, _SLIDE_PRICES + _WIDER * wider)

    def _cramped(self, bar: int, table: Array) -> Mask:
        """Whether it comes too near a bar beside it, and is not tied to it; shape (change, slide)."""
        setting, (r, _, _, x, a, b, *levels) = self.curtain.setting, self.curtain.facts[:, bar].tolist()
        facts = self.curtain.facts[:, self.beside]
        lifts, row = np.unique(np.append(0.0, table[:, Z]), return_inverse=True)
        apart = np.abs((facts[6:, None] - np.array(levels)[:, None]).reshape(4, 1, -1) - lifts[:, None]).min(
            axis=0
        )
        clear = setting.between(r, facts[0]) + 0.2
        reach = clear + r + facts[0]
        lift, other = ((apart < reach) & (np.abs(facts[3] - x) < reach + REACH)).nonzero()
        radii, _, _, xs, starts, ends = facts[:6, other, None]
        gap = np.sqrt(apart[lift, other, None] ** 2 + (xs - x - SLIDES) ** 2) - (r + radii)
        alongside = (np.minimum(b, ends) > np.maximum(a, starts)) & (bar < self.links.count)
        before = np.where(alongside, np.hypot(apart[row[0], other, None], xs - x) - (r + radii), np.inf)
        # Equal bars that are tied end past end would be taken for a lap.
        may_tie = (
            (radii != r) | ((a - starts) * (b - ends) <= 0) | (before <= TIED) | (setting.lap_offset > 0)
        )
        may_tie &= not setting.last_resort
        near = (gap < clear[other, None]) & ~(may_tie & (gap <= TIED) & (gap > -0.4))
        near &= ~((before > -OVERLAP) & (np.abs(gap - before) < 0.01)) & ~(
            (before > TIED) & (gap >= before - 1e-9)
        )
        near &= (before >= setting.lap_offset) | (not setting.lap_offset)
        start, end = a + table[:, Y] - table[:, HEAD], b + table[:, Y] + table[:, TAIL]
        shares = (np.minimum(end, ends) > np.maximum(start, starts)) & (lift[:, None] == row[1:])
        return np.asarray(shares.T.astype(np.float32) @ near.astype(np.float32) > 0)
