"""A way for the vibrator between the top bars of a beam. It is good practice: no regulation gives a size."""

from collections.abc import Iterator, Sequence

import numpy as np

from design.model.bars import BarGroup, Role, by_cage
from design.model.structure import BeamLine

NEEDLE = 30.0
"""The gap that a needle of 25 mm asks."""
_SECTIONS = np.array([0.01, 0.25, 0.5, 0.75, 0.99])


def shut_spans(lines: Sequence[BeamLine], bars: Sequence[BarGroup]) -> Iterator[str]:
    """The members that have a section with no such gap between their top bars, seen from above."""
    cages = by_cage(bar for bar in bars if bar.role is Role.TOP)
    for line in (line for line in lines if line.name in cages):
        x0, x1, y, radius = np.hstack([_straights(group, line) for group in cages[line.name]])
        order = np.argsort(y - radius, kind="stable")
        x0, x1, low, high = x0[order], x1[order], (y - radius)[order], (y + radius)[order]
        for span in line.spans:
            x = span.x0 + span.clear * _SECTIONS[:, None]
            there = (x0 < x) & (x < x1)
            covered = np.maximum.accumulate(np.where(there, high, -np.inf), axis=1)
            gaps = low[1:] - covered[:, :-1]
            widest = np.where(there[:, 1:] & np.isfinite(gaps), gaps, 0.0).max(axis=1, initial=0.0)
            if ((widest < NEEDLE - 0.5) & (there.sum(axis=1) > 2)).any():
                yield from span.guids


def _straights(group: BarGroup, line: BeamLine) -> np.typing.NDArray[np.float64]:
    """The two x, the y and the radius of the longest leg of each bar; shape (4, bar)."""
    leg = int(group.legs.argmax())
    ends = line.to_local(group.centreline[leg : leg + 2] + group.offsets[:, None])
    x, radius = ends[..., 0], np.full(group.count, group.diameter / 2)
    return np.array([x.min(axis=1), x.max(axis=1), ends[:, 0, 1], radius])
