"""The levels of the hoops in a joint, out of the way of the beams' bars as far as their spacing allows."""

import math
from functools import lru_cache

import numpy as np

from design.model.units import Array

Band = tuple[float, float]
_GRID = 4.0
_THROUGH_A_BAR, _ONE_MORE = 50.0, 300.0
"""What a millimetre of overlap costs, and one more hoop, against uneven gaps."""


@lru_cache(maxsize=2048)
def joint_levels(
    rise: float,
    within: Band,
    count: int,
    widest: float,
    db: float,
    bars: tuple[Band, ...],
    plain: float = math.inf,
) -> tuple[float, ...]:
    """At least `count` levels over a hoop at 0 and under the next at `rise`, all `within` two levels.

    Over the level `plain` a hoop has no cross-ties.
    """
    lowest = max(within[0], 3 * db)
    grid = np.arange(max(min(within[1], rise - 3 * db), lowest), lowest - 1e-6, -_GRID)[::-1]
    cost = np.zeros(len(grid))
    for low, high in bars:
        # A hoop's cross-ties lie on it and under it, and can give a little.
        for half, weight in ((db / 2, _THROUGH_A_BAR), (1.5 * db, _THROUGH_A_BAR / 5 * (grid <= plain))):
            cost += weight * np.maximum(np.minimum(grid + half, high) - np.maximum(grid - half, low), 0.0)

    def step(gap: Array) -> Array:
        return np.where(gap < 3 * db, math.inf, gap**2 / widest + 1e4 * np.maximum(gap - widest, 0.0))

    steps, last = step(grid[:, None] - grid), step(np.maximum(rise - grid, 3 * db))
    total, trail, best = cost + step(grid), list[Array](), (math.inf, [len(grid) // 2])
    for hoops in range(1, max(count, math.ceil(rise / widest)) + 2):
        end = int((total + last).argmin())
        # Where there is no room for as many as are asked, the most that fit are kept.
        score = float(total[end] + last[end]) + _ONE_MORE * hoops + 1e7 * max(count - hoops, 0)
        if score < best[0]:
            path = [end]
            for before in reversed(trail):
                path.append(int(before[path[-1]]))
            best = score, path
        ways = steps + total
        trail.append(ways.argmin(axis=1))
        total = ways.min(axis=1) + cost
    return tuple(sorted(grid[best[1]].tolist()))
