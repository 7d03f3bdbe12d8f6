"""How far a top layer must lie from the face to pass under the bars of beams and neighbours that cross it."""

from collections.abc import Iterable, Sequence

import numpy as np

from design.model.bars import BarGroup, Role
from design.model.slabs import Deck
from design.model.units import Array
from design.sections.bar_axes import TOUCH

_MANY = 0.2
"""Share of a layer's bars. Where fewer are in the way, they pass one by one."""
_SQUARE, _SAME_FLOOR = 0.02, 1500.0


def depths_to_pass(deck: Deck, own: Sequence[BarGroup], others: Sequence[BarGroup]) -> tuple[float, float]:
    """For the bars along x and along y: the depth that they must leave free, or 0."""
    mine, theirs = _top_legs(deck, own), _top_legs(deck, others)
    x, y = (_depth(mine[axis], theirs[1 - axis]) for axis in (0, 1))
    return x, y


def _top_legs(deck: Deck, bars: Iterable[BarGroup]) -> list[Array]:
    """For each axis, the long legs in the upper half: start, end, place across, top and underside."""
    found: list[list[Array]] = [[np.zeros((0, 5))], [np.zeros((0, 5))]]
    tops = (bar for bar in bars if bar.role is Role.TOP)
    for bar in (bar for bar in tops if abs(bar.centreline[0, 2] - deck.origin[2]) < _SAME_FLOOR):
        leg = int(bar.legs.argmax())
        ends = deck.to_local(bar.centreline[leg : leg + 2])
        chord, depth = np.abs(ends[1] - ends[0]), -ends[0, 2]
        axis = int(chord[:2].argmax())
        if 0 < depth < deck.thickness / 2 and chord.sum() < (1 + _SQUARE) * chord[axis]:
            first = [
                *np.sort(ends[:, axis]),
                ends[0, 1 - axis],
                depth - bar.diameter / 2,
                depth + bar.diameter / 2,
            ]
            moves = (bar.offsets @ deck.axes.T)[:, [axis, axis, 1 - axis, 2, 2]]
            found[axis].append(first + moves * [1, 1, 1, -1, -1])
    return [np.vstack(each) for each in found]


def _depth(own: Array, crossing: Array) -> float:
    (start, end, across, top, under), (first, last, at, high, low) = own.T[..., None], crossing.T
    met = (
        (top < low - TOUCH)
        & (high < under - TOUCH)
        & (start < at)
        & (at < end)
        & (first < across)
        & (across < last)
    )
    if met.any(axis=1).sum() <= _MANY * len(own):
        return 0.0
    # A few that lie deeper still do not take the whole layer down.
    return float(np.ceil(np.quantile((met * low).max(axis=1)[met.any(axis=1)], 0.8)))
