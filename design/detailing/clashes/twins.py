"""Cages that are equal but for their place. One is moved clear of what any of them meets, and all follow."""

from collections.abc import Hashable, Sequence

import numpy as np

from design.model.bars import BarGroup, by_cage
from design.model.structure import BeamLine, ColumnStack, Lift
from design.model.twins import Twin, stack_cage, stack_shape

Host = BeamLine | ColumnStack
Lot = Sequence[Host]
"""The first stands for all."""

ROAM = 300.0
"""No two bars come nearer than they were by more than this."""


def frame_of(host: Host) -> BeamLine | Lift:
    """What gives the axes of its cage."""
    return host if isinstance(host, BeamLine) else host.lifts[0]


def equal_cages(hosts: Sequence[Host], groups: Sequence[BarGroup]) -> list[Lot]:
    """In the order of their first hosts. Two that may meet each other are in different lots."""
    cages, lots, alike = by_cage(groups), list[list[Host]](), dict[Hashable, list[list[Host]]]()
    for host in hosts:
        bars = cages.get(host.name, [])
        own = alike.setdefault(_looks(host, bars) if bars else host.name, [])
        lot = next((lot for lot in own if _stands_apart(host, bars, [cages[it.name] for it in lot])), None)
        if lot is None:
            own.append(lot := [])
            lots.append(lot)
        lot.append(host)
    return list(lots)


def _looks(host: Host, bars: Sequence[BarGroup]) -> Hashable:
    if isinstance(host, BeamLine):
        return Twin(host).shape(), Twin(host).cage(bars)
    return stack_shape(host), stack_cage(host, bars)


def _stands_apart(host: Host, bars: Sequence[BarGroup], others: Sequence[Sequence[BarGroup]]) -> bool:
    axes = frame_of(host).axes.T
    points = np.vstack([bar.centreline + bar.offsets[end] for bar in bars for end in (0, -1)])
    shifts = np.array([other[0].centreline[0] for other in others]) - bars[0].centreline[0]
    return bool((np.abs(shifts @ axes) > np.ptp(points @ axes, axis=0) + ROAM).any(axis=1).all())
