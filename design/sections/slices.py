"""Sums along parallel lines: of a field over triangles, or of bars spread over their pitch."""

from dataclasses import dataclass

import numpy as np
from scipy import sparse

from design.model.units import Array
from design.sections.envelopes import Indices

_APART = 4e6
"""Lines are laid end to end this far apart, so that one sorted array holds them all."""


def keys(line: Indices, across: Array) -> Array:
    return np.asarray(line * _APART + across)


def ranges(first: Indices, stop: Indices) -> tuple[Indices, Indices]:
    """Every integer of each range, after the number of its range."""
    counts = np.maximum(stop - first, 0)
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts - first, counts)


@dataclass(frozen=True, eq=False)
class Bands:
    """Stretches of numbered lines, which may overlap."""

    line: Indices
    low: Array
    high: Array

    def sums(self, density: Array, over: "Bands") -> Array:
        """The integral over other bands of densities of shape (band, field); shape (other band, field)."""
        order = np.argsort(keys(over.line, over.low), kind="stable")
        starts, stops = keys(over.line, over.low)[order], keys(over.line, over.high)[order]
        band, other = ranges(
            np.searchsorted(np.maximum.accumulate(stops), keys(self.line, self.low), side="right"),
            np.searchsorted(starts, keys(self.line, self.high)),
        )
        other = order[other]
        shared = np.minimum(self.high[band], over.high[other]) - np.maximum(self.low[band], over.low[other])
        shape = len(over.line), len(self.line)
        return np.asarray(sparse.coo_array((np.maximum(shared, 0.0), (other, band)), shape=shape) @ density)


@dataclass(frozen=True, eq=False)
class Slices(Bands):
    """Where lines of constant x cross triangles, in the order of the lines and of y."""

    triangle: Indices
    weights: Array
    """Of the triangle's corners at the middle of the slice."""

    @classmethod
    def of(cls, corners: Array, stations: Array) -> "Slices":
        """`corners` has shape (triangle, 3, 2); `stations` rise."""
        x = corners[..., 0]
        triangle, line = ranges(*np.searchsorted(stations, [x.min(axis=1), x.max(axis=1)]))
        order = np.argsort(x, axis=1)[triangle]
        (xa, xb, xc), (ya, yb, yc) = corners[triangle[:, None], order].T
        at = stations[line]
        early = at < xb
        long = (at - xa) / (xc - xa)
        short = np.where(early, at - xa, at - xb) / np.where(early, xb - xa, xc - xb)
        one, other = ya + long * (yc - ya), np.where(early, ya + short * (yb - ya), yb + short * (yc - yb))
        by_rank = [1 - long + early * (1 - short), np.where(early, short, 1 - short), long + ~early * short]
        weights = np.empty((len(line), 3))
        np.put_along_axis(weights, order, np.transpose(by_rank) / 2, axis=1)
        low, high = np.minimum(one, other), np.maximum(one, other)
        kept = np.flatnonzero(high - low > 1e-3)
        kept = kept[np.argsort(keys(line, low)[kept], kind="stable")]
        return cls(line[kept], low[kept], high[kept], triangle[kept], weights[kept])

    def holding(self, line: Indices, across: Array) -> Indices:
        """The slice at each of these places."""
        found = np.searchsorted(keys(self.line, self.low), keys(line, across), side="right") - 1
        return np.asarray(np.maximum(found, 0))
