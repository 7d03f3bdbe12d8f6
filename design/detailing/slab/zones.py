"""From the places that lack steel to a few rectangles of equal bars."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from design.model.units import Array

CELL = 50.0
_LAP = 150.0
"""Bars that all but meet are better in one piece."""
_SHARE = 0.12
"""Of the steel of the smaller of two zones: it may be wasted in joining them, besides the price of a zone."""


class Zone(NamedTuple):
    first: int
    last: int
    """Lanes, both included."""
    start: float
    end: float
    size: int
    """Index of its diameter."""


def zone_price(thickness: float) -> float:
    """What one more zone costs on the sheet and on site, in mm³ of steel: 10 kg in a slab of 150 mm."""
    return float(1.3e6 * np.clip(thickness / 150, 1.0, 4.0) ** 1.5)


def blocks(wanted: NDArray[np.int8], origin: float) -> list[Zone]:
    """Rectangles that cover a map, by lane and cell, of the size wanted; -1 stands for none."""
    padded = np.pad(wanted, ((0, 0), (1, 1)), constant_values=-1)
    lane, cell = np.nonzero(np.diff(padded >= 0, axis=1))
    if not len(lane):
        return []
    lane, start, end = lane[::2], cell[::2], cell[1::2]
    sizes = np.maximum.reduceat(padded.ravel(), lane * padded.shape[1] + start + 1)
    found: list[Zone] = []
    latest: dict[tuple[int, int, int], int] = {}
    for i, a, b, size in np.column_stack([lane, start, end, sizes]).tolist():
        at = latest.get((a, b, size))
        if at is not None and found[at].last == i - 1:
            found[at] = found[at]._replace(last=i)
        else:
            latest[a, b, size] = len(found)
            found.append(Zone(i, i, origin + a * CELL, origin + b * CELL, size))
    return found


def gathered(zones: Sequence[Zone], areas: Array, price: float, longest: float) -> list[Zone]:
    """Two zones become one, the cheapest pair first, while the steel wasted is worth less than a zone.

    `areas` are by size. None is made longer than `longest`.
    """
    if len(zones) < 2:
        return list(zones)
    box = np.array(zones, dtype=float).T

    def steel(each: Array) -> Array:
        bars, size = each[1] - each[0] + 1, each[4].astype(int)
        return np.asarray(bars * (each[3] - each[2] + _LAP) * areas[size])

    def joined(one: Array, other: Array) -> Array:
        both = np.maximum(one, other)
        both[[0, 2]] = np.minimum(one[[0, 2]], other[[0, 2]])
        return np.asarray(both)

    def waste(one: Array, own: Array) -> Array:
        both = joined(one, box[:, None])
        too_long = both[3] - both[2] > np.maximum(
            np.maximum(one[3] - one[2], box[3] - box[2]) + _LAP, longest
        )
        return np.where(too_long, np.inf, steel(both) - own - mass - _SHARE * np.minimum(own, mass))

    mass, alive = steel(box), np.ones(len(zones), bool)
    wasted = waste(box[:, :, None], mass[:, None])
    np.fill_diagonal(wasted, np.inf)
    least = wasted.min(axis=1)
    while least[row := int(least.argmin())] < price:
        kept, gone = sorted((row, int(wasted[row].argmin())))
        stale = alive & (np.minimum(wasted[:, kept], wasted[:, gone]) == least)
        box[:, kept], alive[gone] = joined(box[:, kept], box[:, gone]), False
        mass[kept] = steel(box[:, kept, None])[0]
        wasted[gone] = wasted[:, gone] = np.inf
        fresh = waste(box[:, kept, None, None], mass[kept])[0]
        wasted[kept] = wasted[:, kept] = np.where(alive, fresh, np.inf)
        wasted[kept, kept] = np.inf
        stale[[kept, gone]] = True
        least = np.minimum(least, wasted[:, kept])
        least[stale] = wasted[stale].min(axis=1)
    return sorted(Zone(int(i), int(j), a, b, int(size)) for i, j, a, b, size in box[:, alive].T.tolist())


def with_full_laps(zones: Sequence[Zone], laps: Sequence[float]) -> list[Zone]:
    """Where zones of one size meet in the same lanes, the second goes back far enough to lap the first."""
    found: list[Zone] = []
    for zone in sorted(zones, key=lambda zone: zone.start):
        beside = (
            each
            for each in found
            if each.size == zone.size and each.first <= zone.last and each.last >= zone.first
        )
        starts = [
            each.end - laps[zone.size]
            for each in beside
            if each.end > zone.start - 2 * _LAP and each.end < zone.end
        ]
        found.append(zone._replace(start=min([zone.start, *starts])))
    return sorted(found)
