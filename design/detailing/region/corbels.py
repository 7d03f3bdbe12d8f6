"""A corbel's cage among the bars of its column."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import product

import numpy as np

from design.detailing.region.cage import Cage
from design.detailing.region.threading import Thicket, bars_near, bent_axis, outwards
from design.model.bars import BarGroup, Role
from design.model.units import Array

_NARROWEST = 130.0
_NARROWINGS = np.arange(0.0, 91, 5).tolist()
_SHORTENINGS = np.arange(0.0, 71, 10).tolist()
_UP_OR_DOWN = outwards(12.0, 2.0)
_INWARDS = np.arange(0.0, 40, 4)


def among_column_bars(cage: Cage, placed: Sequence[BarGroup]) -> Iterator[BarGroup]:
    """The loops narrow and shorten until they pass the upright bars, then each steps clear of the ties."""
    region, near = cage.region, bars_near(cage.region, placed)
    upright = Thicket.of((it for it in near if it.role in (Role.LONGITUDINAL, Role.STARTER)), region.to_local)
    others, levels = Thicket.of(near, region.to_local), list[float]()
    for group in _passing(cage, upright).bars():
        axis = bent_axis(region.to_local(group.centreline), group.radii)
        db, found = group.diameter, group.offsets @ region.axes.T
        gap = db + cage.rules.code.min_clear_spacing(db=db, aggregate=region.spec.aggregate, column=False)
        for i, at in enumerate(found):
            if group.role is Role.TIE:
                rises = _UP_OR_DOWN[
                    np.abs((axis[0, 2] + at[2] + _UP_OR_DOWN)[:, None] - levels).min(axis=1, initial=gap)
                    >= gap
                ]
                found[i] = others.place(axis, db, at + np.outer(rises if len(rises) else [0.0], [0, 0, 1]))
                levels.append(float(axis[0, 2] + found[i, 2]))
            elif group.role is Role.TRIMMER:
                found[i] = others.place(
                    axis, db, at - np.outer(_INWARDS, [0, np.sign(axis[0, 1] + at[1]), 0])
                )
        yield _moved(group, found @ region.axes)


def _passing(cage: Cage, upright: Thicket) -> Cage:
    region = cage.region
    loops = [it for it in cage.bars() if it.role is Role.TIE]
    loop, sides = max(loops, key=lambda it: it.diameter), np.array([-1, -1, 1, 1, -1, -1, -1])
    corners = region.to_local(loop.centreline)
    rises = np.concatenate([it.centreline[0, 2] + it.offsets[:, 2] for it in loops]) - loop.centreline[0, 2]

    def cuts(way: tuple[float, float]) -> float:
        moved = corners + np.c_[way[1] * (corners[:, 0] < 0), -way[0] * sides, 0 * sides]
        return float(
            upright.cuts(bent_axis(moved, loop.radii), loop.diameter, np.outer(rises, [0, 0, 1])).sum()
        )

    room = max(0.0, (np.ptp(corners[:, 1]) - _NARROWEST) / 2)
    ways = sorted(product((it for it in _NARROWINGS if it <= room), _SHORTENINGS), key=sum)
    narrower, shorter = next((way for way in ways if not cuts(way)), None) or min(ways, key=cuts)
    return replace(cage, narrower=narrower, shorter=shorter)


def _moved(group: BarGroup, offsets: Array) -> BarGroup:
    widest = np.linalg.norm(np.diff(offsets, axis=0), axis=1).max(initial=0.0)
    spacing = group.spacing and math.ceil(round(widest, 3) / 5) * 5.0
    return replace(
        group, centreline=group.centreline + offsets[0], offsets=offsets - offsets[0], spacing=spacing
    )
