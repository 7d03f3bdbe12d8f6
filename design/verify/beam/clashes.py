"""Hooks that run through other longitudinal bars of their cage. `placing` measures the straight parts."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from design.model.units import Array
from design.sections.bar_axes import gaps
from design.verify.cage import Bent

_NEAR = 25.0
"""Bars with more than this between them are not worth measuring."""


@dataclass(frozen=True, eq=False)
class Meetings:
    """Places where a bent part of one bar comes near another bar."""

    x: Array
    touching: Array
    """The distance between their axes at which they would touch."""
    apart: Array

    @classmethod
    def of(cls, bents: Sequence[Bent]) -> "Meetings":
        bars = [(bent, offset) for bent in bents if not bent.transverse for offset in bent.offsets]
        if not bars:
            return cls(*np.zeros((3, 0)))
        paths = [bent.path + offset for bent, offset in bars]
        start, end = np.vstack([path[:-1] for path in paths]), np.vstack([path[1:] for path in paths])
        bar = np.repeat(np.arange(len(bars)), [len(path) - 1 for path in paths])
        radius = np.array([bent.group.diameter / 2 for bent, _ in bars])[bar]
        length = np.linalg.norm(end - start, axis=1)
        hooks = np.flatnonzero(length < np.array([bent.straights.max() - 1.0 for bent, _ in bars])[bar])
        low, high = np.minimum(start, end) - radius[:, None], np.maximum(start, end) + radius[:, None]
        near = bar[hooks, None] != bar
        for axis in range(3):
            near &= low[hooks, axis, None] < high[:, axis] + _NEAR
            near &= high[hooks, axis, None] > low[:, axis] - _NEAR
        i, j = np.nonzero(near)
        i = hooks[i]
        step = end - start
        return cls(start[i, 0], radius[i] + radius[j], gaps(start[i], step[i], start[j], step[j]))
