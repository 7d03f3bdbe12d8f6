"""How to cut the bars of each diameter from stock lengths, whatever their marks.

The linear relaxation, solved by generating columns, gives a lower bound on the stock and most of the plan.
What its whole numbers leave is filled bar by bar.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog
from scipy.sparse import csc_array

from design.model.bars import CUT_STEP, BarGroup
from design.model.units import Array

Counts = NDArray[np.int64]
Patterns = Counter[tuple[int, ...]]
"""The indices of the lengths that one stock bar gives, and how many stock bars are cut so."""
_ROUNDS = 40
_NEAR = 1.002
"""A plan within this of its bound is not worth another round."""


@dataclass(frozen=True, kw_only=True)
class Cuts:
    count: int
    """Of stock bars."""
    lengths: tuple[int, ...]
    """From the longest."""


@dataclass(frozen=True, kw_only=True)
class CuttingPlan:
    diameter: float
    stock_length: float
    cuts: tuple[Cuts, ...]
    lower_bound: int
    """No plan needs fewer stock bars."""

    @property
    def stock_bars(self) -> int:
        return sum(each.count for each in self.cuts)

    @property
    def waste(self) -> float:
        return self.stock_bars * self.stock_length - sum(each.count * sum(each.lengths) for each in self.cuts)


def cutting_plans(bars: Iterable[BarGroup], stock_length: float) -> list[CuttingPlan]:
    """Bars longer than the stock, which are spirals, come from coils and are left out."""
    wanted: dict[float, Counter[int]] = {}
    for bar in (bar for bar in bars if bar.cut_length <= stock_length):
        wanted.setdefault(bar.diameter, Counter())[bar.cut_length] += bar.count
    return [plan_for(diameter, wanted[diameter], stock_length) for diameter in sorted(wanted)]


def plan_for(diameter: float, wanted: Counter[int], stock_length: float) -> CuttingPlan:
    lengths = sorted(wanted, reverse=True)
    sizes, room = np.array([math.ceil(each / CUT_STEP) for each in lengths]), int(stock_length // CUT_STEP)
    demand = np.array([wanted[each] for each in lengths])
    best, bound = _filled(sizes, demand, room), float(sizes @ demand) / room
    columns = dict.fromkeys(best)
    for _ in range(_ROUNDS):
        if best.total() <= _NEAR * math.ceil(bound - 1e-6):
            break
        amounts, prices = _relaxed(list(columns), demand)
        better, worth = _priced(sizes, prices, room)
        bound = max(bound, float(prices @ demand) / max(worth, 1.0))
        if worth < 1 + 1e-6 or amounts.sum() < 1.0005 * bound or _ == _ROUNDS - 1:
            best = min(best, _rounded(list(columns), amounts, sizes, demand, room), key=Counter.total)
            break
        columns |= dict.fromkeys(better)
    cuts = (Cuts(count=n, lengths=tuple(lengths[i] for i in cut)) for cut, n in sorted(best.items()))
    return CuttingPlan(
        diameter=diameter, stock_length=stock_length, cuts=tuple(cuts), lower_bound=math.ceil(bound - 1e-6)
    )


def _filled(sizes: Counts, demand: Counts, room: int) -> Patterns:
    """The longest piece that is left, and with it those that leave the least, the longer the better."""
    left, patterns, size = demand.copy(), Patterns(), sizes.tolist()
    while left.any():
        first = int(np.flatnonzero(left)[0])
        left[first] -= 1
        free = room - size[first]
        # Bit n of a sum is set if the pieces so far can add up to n.
        sums, pieces, mask = [1], list[int](), (2 << free) - 1
        for index in np.flatnonzero((left > 0) & (sizes <= free)).tolist():
            for _ in range(min(int(left[index]), free // size[index])):
                sums.append((sums[-1] | sums[-1] << size[index]) & mask)
                pieces.append(index)
            if sums[-1] >> free:
                break
        left[first] += 1
        total, cut = sums[-1].bit_length() - 1, [first]
        for before, index in zip(sums[-2::-1], pieces[::-1], strict=True):
            if not before >> total & 1:
                total -= size[index]
                cut.append(index)
        used = np.bincount(cut, minlength=len(left))
        times = int((left[used > 0] // used[used > 0]).min())
        patterns[tuple(sorted(cut))] += times
        left -= times * used
    return patterns


def _relaxed(columns: list[tuple[int, ...]], demand: Counts) -> tuple[Array, Array]:
    """How many times to cut each pattern, if fractions were allowed, and what each length is worth."""
    rows, own = np.concatenate(columns), np.repeat(np.arange(len(columns)), [len(each) for each in columns])
    matrix: Any = csc_array((-np.ones(len(rows)), (rows, own)), shape=(len(demand), len(columns)))
    solved = linprog(np.ones(len(columns)), A_ub=matrix, b_ub=-demand, method="highs-ds")
    return np.asarray(solved.x), np.maximum(-solved["ineqlin"]["marginals"], 0.0)


def _priced(sizes: Counts, prices: Array, room: int) -> tuple[Iterator[tuple[int, ...]], float]:
    """For each length, the best pattern that holds it, if that is worth over one bar; and the best worth."""
    worth, last = np.zeros(room + 1), np.full(room + 1, -1)
    for free in range(int(sizes.min()), room + 1):
        gains = np.where(sizes <= free, worth[np.maximum(free - sizes, 0)] + prices, 0.0)
        last[free] = gains.argmax()
        worth[free] = gains[last[free]]

    def pattern(index: int) -> tuple[int, ...]:
        cut, free = [index], room - sizes[index]
        while worth[free] > 0:
            cut.append(int(last[free]))
            free -= sizes[cut[-1]]
        return tuple(sorted(cut))

    return map(pattern, np.flatnonzero(prices + worth[room - sizes] > 1 + 1e-6).tolist()), float(worth[room])


def _rounded(
    columns: list[tuple[int, ...]], amounts: Array, sizes: Counts, demand: Counts, room: int
) -> Patterns:
    """Whole numbers first, then the greater fractions, cutting nothing that is not wanted."""
    left, patterns = demand.copy(), Patterns()
    whole = np.floor(amounts + 1e-6)
    nearly = [i for i in np.argsort(whole - amounts, kind="stable").tolist() if amounts[i] - whole[i] > 0.5]
    for index, times in [
        *((i, int(whole[i])) for i in np.flatnonzero(whole).tolist()),
        *((i, 1) for i in nearly),
    ]:
        used = np.bincount(columns[index], minlength=len(left))
        if times := min(times, int((left[used > 0] // used[used > 0]).min())):
            patterns[columns[index]] += times
            left -= times * used
    return patterns + _filled(sizes, left, room)
