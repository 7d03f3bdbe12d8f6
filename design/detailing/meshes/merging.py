"""Bars that differ only by a little length are made as the longer, and so share its mark."""

from collections.abc import Hashable, Iterable

import numpy as np

from design.detailing.meshes.curtain import Curtain
from design.detailing.meshes.lanes import blocked
from design.detailing.meshes.pose import HEAD, Move
from design.detailing.shapes import shape_of
from design.model.bars import BarGroup
from design.sections.bar_axes import Indices, Pieces

IN_A_CAGE, ANYWHERE = 50.5, 25.5
"""The most that a bar grows to be as another."""
_SHARES = np.array([[0.0, 1.0], [1.0, 0.0], [0.5, 0.5]])
"""Of its growth, at its low and its high end."""

Lengths = dict[float, list[BarGroup]]


def families(groups: Iterable[BarGroup], most: float) -> list[Lengths]:
    """Of bars that are alike but for their longest leg, and near one another in that; the longest first."""
    found: dict[Hashable, Lengths] = {}
    for group in groups:
        length = round(float(group.legs.max()), 1)
        found.setdefault(_but_for_length(group), {}).setdefault(length, []).append(group)
    every = (dict(sorted(each.items(), reverse=True)) for each in found.values() if len(each) > 1)
    return [each for each in every if (np.diff(list(each)) >= -most).any()]


def _but_for_length(group: BarGroup) -> Hashable:
    if len(group.centreline) == 2:
        return group.diameter
    shape, longest = shape_of(group), group.legs.argmax()
    legs = tuple(leg * (k != longest) for k, leg in enumerate(shape.legs))
    return group.diameter, min(
        (legs[::way], tuple(side * angle for angle in shape.angles[::way]), group.mandrels[::way])
        for way in (1, -1)
        for side in (1, -1)
    )


def lengthen(curtain: Curtain, bars: Indices, by: float, others: Pieces) -> bool:
    """Whether these bars of one group could be so much longer, in their cover and clear, and so are."""
    form = curtain.form(int(bars[0]))
    if not form.stretches or curtain.barred[bars, Move.LENGTHEN].any():
        return False
    low, high = curtain.low[:, bars].min(axis=1) - by, curtain.high[:, bars].max(axis=1) + by
    around = Pieces.joined(
        [others.within(low, high), curtain.pieces(np.setdiff1d(curtain.bars_in(low, high), bars))]
    )
    for shares in _SHARES:
        poses = curtain.pose[bars]
        poses[:, HEAD:] += by * shares
        *_, first, last = blocked(
            form.posed(form.axis, poses) + curtain.place[bars, None], form.radius, around, 0.0
        )
        if not ((first < 0) & (last > 0)).any() and curtain.covered_each(bars, poses).all():
            for bar, pose in zip(bars.tolist(), poses, strict=True):
                curtain.put(bar, pose)
            return True
    return False
