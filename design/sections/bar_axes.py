"""The real axes of bars, round their bends, and how deep one cuts into another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from design.model.units import Array

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

TOUCH = 1.8
"""Bars that overlap by less only touch: ribs interlock, and bends are measured on chords."""
OVERLAP = TOUCH - 0.1
"""What is left to the ribs, a little under what counts as a meeting."""
_CHORD = 0.8
"""The widest angle of a bend that one chord stands for, in radians."""
_GRID = 20.0
"""Steps in a millimetre by which two shapes, or two meetings, are told apart."""
_BATCH = 40_000
_MIX = np.array([0x9E3779B97F4A7C15, 0xC2B2AE3D27D4EB4F, 0x165667B19E3779F9, 0xD6E8FEB86659FD93], np.uint64)


def bent_axis(corners: Array, radii: Array) -> Array:
    """Points of an axis whose corners are rounded to these radii."""
    if len(corners) == 2:
        return corners
    steps = np.diff(corners, axis=0)
    units = steps / np.maximum(np.linalg.norm(steps, axis=1, keepdims=True), 1e-9)
    cosines = np.clip((units[:-1] * units[1:]).sum(axis=1), -1.0, 1.0)
    turns = np.minimum(np.arccos(cosines), 3.1)
    inward = (units[1:] - units[:-1] * cosines[:, None]) / np.maximum(np.sin(turns), 1e-9)[:, None]
    chords = 1 + (turns / _CHORD).astype(int)
    bend, step = expanded(chords + 1)
    swept = (turns[bend] * step / chords[bend])[:, None]
    ahead = np.sin(swept) - np.tan(turns[bend, None] / 2)
    arcs = corners[bend + 1] + radii[bend, None] * (units[bend] * ahead + inward[bend] * (1 - np.cos(swept)))
    points = np.vstack([corners[0], arcs, corners[-1]])
    return np.asarray(points[np.r_[True, np.abs(np.diff(points, axis=0)).max(axis=1) > 1e-3]])


def expanded(counts: Indices) -> tuple[Indices, Indices]:
    """For items that have this many parts each: the item of every part, and its number within it."""
    item = np.repeat(np.arange(len(counts)), counts)
    return item, np.arange(len(item)) - (np.cumsum(counts) - counts)[item]


def matched(left: Indices, right: Indices) -> tuple[Indices, Indices]:
    """Every pair of positions that hold the same number. `right` is sorted."""
    first = np.searchsorted(right, left)
    i, step = expanded(np.searchsorted(right, left, side="right") - first)
    return i, first[i] + step


def batches(weights: Indices, most: int) -> Iterator[slice]:
    """Slices that weigh about `most` each, to bound the memory."""
    cuts = np.flatnonzero(np.diff(np.cumsum(weights) // most)) + 1
    return map(slice, [0, *cuts.tolist()], [*cuts.tolist(), len(weights)])


def overlap(one: Array, other: Array) -> Mask:
    """Of boxes, each its low corner and then its high one; shape (box, 6)."""
    apart = (one[:, :3] >= other[:, 3:]) | (other[:, :3] >= one[:, 3:])
    return np.asarray(~(apart[:, 0] | apart[:, 1] | apart[:, 2]))


def shifted(boxes: Array, by: Array) -> Array:
    return np.asarray((boxes.reshape(-1, 2, 3) + by[:, None]).reshape(-1, 6))


def signature(lengths: Array) -> bytes:
    """The same for lengths that differ by round-off; off centre, since round sizes often end in a half."""
    return bytes(np.rint(lengths * _GRID + 0.13).astype(np.int32).tobytes())


def distinct(one: Indices, other: Indices, apart: Array) -> tuple[Indices, Indices]:
    """One of each kind of meeting between two numbered things, and the kind of every meeting."""
    keys = ((one.astype(np.uint64) << np.uint64(32)) + other.astype(np.uint64)) * _MIX[3]
    for column, mix in zip(np.rint(apart * _GRID + 0.13).astype(np.int64).T, _MIX, strict=False):
        keys = (keys ^ (keys >> np.uint64(29)) ^ column.astype(np.uint64)) * mix
    _, first, kind = np.unique(keys, return_index=True, return_inverse=True)
    return first, kind


def gaps(p: Array, u: Array, q: Array, v: Array) -> Array:
    """Between the segments p..p+u and q..q+v: the nearest point of the lines, drawn back onto each."""
    w = p - q
    uu, uv, vv, uw, vw = (np.einsum("ij,ij->i", a, b) for a, b in ((u, u), (u, v), (v, v), (u, w), (v, w)))
    s = np.clip((uv * vw - vv * uw) / np.maximum(uu * vv - uv**2, 1e-9), 0, 1)
    t = np.clip((uv * s + vw) / np.maximum(vv, 1e-12), 0, 1)
    s = np.clip((uv * t - uw) / np.maximum(uu, 1e-12), 0, 1)
    w = w + s[:, None] * u - t[:, None] * v
    return np.asarray(np.sqrt(np.einsum("ij,ij->i", w, w)))


@dataclass(frozen=True, eq=False)
class Pieces:
    """Straight pieces of several bars."""

    start: Array
    end: Array
    radius: Array
    bar: Indices

    @classmethod
    def of(cls, axes: Array, radius: float, bars: Indices) -> "Pieces":
        """`axes` is (bar, point, 3)."""
        bar = np.repeat(bars, axes.shape[1] - 1)
        return cls(axes[:, :-1].reshape(-1, 3), axes[:, 1:].reshape(-1, 3), np.full(len(bar), radius), bar)

    @classmethod
    def joined(cls, parts: Sequence["Pieces"]) -> "Pieces":
        return cls(
            np.concatenate([np.zeros((0, 3)), *(each.start for each in parts)]),
            np.concatenate([np.zeros((0, 3)), *(each.end for each in parts)]),
            np.concatenate([np.zeros(0), *(each.radius for each in parts)]),
            np.concatenate([np.zeros(0, np.intp), *(each.bar for each in parts)]),
        )

    def __getitem__(self, kept: Mask | Indices) -> "Pieces":
        return Pieces(self.start[kept], self.end[kept], self.radius[kept], self.bar[kept])

    @cached_property
    def low(self) -> Array:
        return np.asarray(np.minimum(self.start, self.end) - self.radius[:, None])

    @cached_property
    def high(self) -> Array:
        return np.asarray(np.maximum(self.start, self.end) + self.radius[:, None])

    @cached_property
    def step(self) -> Array:
        return np.asarray(self.end - self.start)

    @cached_property
    def length(self) -> Array:
        return np.asarray(np.sqrt(np.einsum("ij,ij->i", self.step, self.step)))

    @cached_property
    def box(self) -> tuple[Array, Array]:
        """Low and high corners, drawn tight so that those of bars in contact are apart; shape (3, piece)."""
        skin = self.radius - OVERLAP / 2
        low, high = np.minimum(self.start, self.end).T - skin, np.maximum(self.start, self.end).T + skin
        return np.ascontiguousarray(low), np.ascontiguousarray(high)

    def within(self, low: Array, high: Array) -> "Pieces":
        return self[reaching(*self.box, low, high)]


def reaching(lows: Array, highs: Array, low: Array, high: Array) -> Indices:
    """The boxes, of shape (3, box), that overlap one."""
    near = np.flatnonzero(
        (lows[0] < high[0]) & (highs[0] > low[0]) & (lows[2] < high[2]) & (highs[2] > low[2])
    )
    return np.asarray(near[(lows[1, near] < high[1]) & (highs[1, near] > low[1])])


@dataclass(frozen=True, eq=False)
class _Stock:
    """The straight pieces of all shapes."""

    first: Indices
    count: Indices
    radius: Array
    whole: Array
    """These four have a row for each shape."""
    start: Array
    step: Array
    boxes: Array


class Shapes:
    """Bent bars, each kept once and from its first point, so that a bar is a number and a place.

    Their boxes are drawn a little tight, so that those of bars that only touch do not overlap.
    """

    def __init__(self) -> None:
        self._numbers: dict[tuple[float, bytes, tuple[float, ...]], int] = {}
        self._axes: list[Array] = []
        self._radii: list[float] = []

    def number(self, corners: Array, diameter: float, mandrels: tuple[float, ...]) -> int:
        local = corners - corners[0]
        key = diameter, signature(local), mandrels
        if key not in self._numbers:
            self._numbers[key] = len(self._axes)
            self._axes.append(bent_axis(local, (np.array(mandrels) + diameter) / 2))
            self._radii.append(diameter / 2)
            self.__dict__.pop("_stock", None)
        return self._numbers[key]

    def axis(self, shape: int) -> Array:
        return self._axes[shape]

    def boxes(self, shapes: Indices, places: Array) -> Array:
        return shifted(self._stock.whole[shapes], places)

    def pieces(self, shapes: Indices) -> tuple[Indices, Array, Array, Array]:
        """The straight pieces of these: the row in `shapes`, start, end and radius of each."""
        every = self._stock
        row, step = expanded(every.count[shapes])
        piece = every.first[shapes][row] + step
        return row, every.start[piece], every.start[piece] + every.step[piece], every.radius[shapes][row]

    def depths(self, one: Indices, other: Indices, apart: Array) -> Array:
        """How deep each pair cuts, with `other` moved by `apart`; 0 if they do no more than touch."""
        first, kind = distinct(one, other, apart)
        found = np.zeros(len(first))
        for batch in batches(self._stock.count[one[first]] + self._stock.count[other[first]], _BATCH):
            own = first[batch]
            found[batch] = self._depths(one[own], other[own], apart[own])
        return np.asarray(found[kind])

    @cached_property
    def _stock(self) -> _Stock:
        count, radius = np.array([len(axis) - 1 for axis in self._axes]), np.array(self._radii)
        start = np.vstack([axis[:-1] for axis in self._axes])
        end = np.vstack([axis[1:] for axis in self._axes])
        skin, first = np.repeat(radius - TOUCH / 2, count)[:, None], np.cumsum(count) - count
        low, high = np.minimum(start, end) - skin, np.maximum(start, end) + skin
        whole = np.hstack([np.minimum.reduceat(low, first), np.maximum.reduceat(high, first)])
        return _Stock(first, count, radius, whole, start, end - start, np.hstack([low, high]))

    def _depths(self, one: Indices, other: Indices, apart: Array) -> Array:
        pieces = self._stock
        pair, a = self._within(one, shifted(pieces.whole[other], apart))
        alive = np.unique(pair)
        again, b = self._within(other[alive], shifted(pieces.whole[one[alive]], -apart[alive]))
        i, j = matched(pair, alive[again])
        near = overlap(pieces.boxes[a[i]], shifted(pieces.boxes[b], apart[alive[again]])[j])
        pair, a, b = pair[i[near]], a[i[near]], b[j[near]]
        between = gaps(pieces.start[a], pieces.step[a], pieces.start[b] + apart[pair], pieces.step[b])
        depth = pieces.radius[one[pair]] + pieces.radius[other[pair]] - between
        found = np.zeros(len(one))
        np.maximum.at(found, pair[depth > TOUCH], depth[depth > TOUCH])
        return found

    def _within(self, shapes: Indices, boxes: Array) -> tuple[Indices, Indices]:
        """The pieces of each shape that reach its box."""
        row, step = expanded(self._stock.count[shapes])
        piece = self._stock.first[shapes][row] + step
        near = overlap(self._stock.boxes[piece], boxes[row])
        return row[near], piece[near]
