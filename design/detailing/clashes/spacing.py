"""The places of a run's bars that meet the fewest others, with no gap wider than its label."""

from dataclasses import dataclass

import numpy as np

from design.model.units import Array
from design.sections.bar_axes import Indices

SLIDES = np.array(
    sorted((0, *(way * s for s in (*range(2, 22, 2), *range(24, 64, 4)) for way in (1, -1))), key=abs), float
)
"""How far a bar may slide."""
_WIDENING = SLIDES - SLIDES[:, None]
_ROUND_OFF = 1e-3


@dataclass(frozen=True, kw_only=True, eq=False)
class Gaps:
    """Between each bar of a run and the next."""

    now: Array
    least: Array
    most: Array
    filler: Array
    """The price of one more bar in the middle of it; `inf` where there can be none."""
    split: Array
    """The least gap that has room for that bar."""


def respaced(prices: Array, gaps: Gaps) -> tuple[Indices, list[int]]:
    """The cheapest slide of each bar, and the gaps that then need a bar. `prices` is (bar, slide)."""
    total, before, tolls = prices[0], [], dict[tuple[float, ...], Array]()
    rows = np.c_[gaps.least - gaps.now, gaps.most - gaps.now, gaps.split - gaps.now, gaps.filler].round(3)
    for price, row in zip(prices[1:], map(tuple, rows.tolist()), strict=True):
        if row not in tolls:
            least, most, split, filler = row
            wide = np.where((split <= _WIDENING), filler, np.inf)
            toll = np.where(most + _ROUND_OFF < _WIDENING, wide, 0.0)
            tolls[row] = np.where(least - _ROUND_OFF > _WIDENING, np.inf, toll)
        ways = total[:, None] + tolls[row]
        before.append(ways.argmin(axis=0))
        total = ways.min(axis=0) + price
    chosen = [int(total.argmin())]
    for step in reversed(before):
        chosen.append(int(step[chosen[-1]]))
    slides = np.array(chosen[::-1])
    return slides, np.flatnonzero(np.diff(SLIDES[slides]) > rows[:, 1] + _ROUND_OFF).tolist()
