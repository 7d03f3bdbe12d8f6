"""The real axes of bars, round their bends, and how deep one cuts into another."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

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
    a, b = one.T, other.T
    return np.asarray(
        (a[0] < b[3]) & (b[0] < a[3]) & (a[1] < b[4]) & (b[1] < a[4]) & (a[2] < b[5]) & (b[2] < a[5])
    )


def in_any(boxes: Array, zones: Array) -> Mask:
    """Whether each box overlaps any of a few others."""
    return np.asarray(np.logical_or.reduce([overlap(boxes, zone[None]) for zone in zones]))


def overlapping(some: Array, others: Array, axis: int = 0) -> tuple[Indices, Indices]:
    """The pairs of boxes that overlap, by a sweep along the axis on which they are most spread out."""

    def begun_in(outer: Array, inner: Array, side: Literal["left", "right"]) -> tuple[Indices, Indices]:
        order = np.argsort(inner[:, axis], kind="stable")
        first = np.searchsorted(inner[order, axis], outer[:, axis], side=side)
        row, step = expanded(np.maximum(np.searchsorted(inner[order, axis], outer[:, axis + 3]) - first, 0))
        return row, order[first[row] + step]

    (i, j), (later, earlier) = begun_in(some, others, "left"), begun_in(others, some, "right")
    i, j = np.concatenate([i, earlier]), np.concatenate([j, later])
    one, other = np.ascontiguousarray(some.T), np.ascontiguousarray(others.T)
    for k in ((axis + 1) % 3, (axis + 2) % 3):
        kept = np.flatnonzero((one[k][i] < other[k + 3][j]) & (other[k][j] < one[k + 3][i]))
        i, j = i[kept], j[kept]
    return i, j


def shifted(boxes: Array, by: Array) -> Array:
    return np.asarray(boxes + np.concatenate([by, by], axis=1))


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
    u, v, w = (np.ascontiguousarray(each.T) for each in (u, v, p - q))
    uu, uv, vv, uw, vw = (np.einsum("ij,ij->j", a, b) for a, b in ((u, u), (u, v), (v, v), (u, w), (v, w)))
    s = _share(uv * vw - vv * uw, np.maximum(uu * vv - uv**2, 1e-9))
    t = _share(uv * s + vw, np.maximum(vv, 1e-12))
    s = _share(uv * t - uw, np.maximum(uu, 1e-12))
    w = w + s * u - t * v
    return np.asarray(np.sqrt(np.einsum("ij,ij->j", w, w)))


def _share(part: Array, whole: Array) -> Array:
    return np.asarray(np.minimum(np.maximum(part / whole, 0.0), 1.0))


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
        rows = np.flatnonzero(kept) if kept.dtype == bool else kept
        return Pieces(self.start.take(rows, 0), self.end.take(rows, 0), self.radius[rows], self.bar[rows])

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

    @classmethod
    def of(cls, axes: Sequence[Array], radii: Sequence[float]) -> "_Stock":
        count, radius = np.array([len(axis) - 1 for axis in axes]), np.array(radii)
        start, end = (np.concatenate([axis[part] for axis in axes]) for part in np.s_[:-1, 1:])
        skin, first = np.repeat(radius - TOUCH / 2, count)[:, None], np.cumsum(count) - count
        low, high = np.minimum(start, end) - skin, np.maximum(start, end) + skin
        whole = np.hstack([np.minimum.reduceat(low, first), np.maximum.reduceat(high, first)])
        return cls(first, count, radius, whole, start, end - start, np.hstack([low, high]))

    def __add__(self, more: "_Stock") -> "_Stock":
        more = replace(more, first=more.first + len(self.start))
        return _Stock(*map(np.concatenate, zip(vars(self).values(), vars(more).values(), strict=True)))


class Shapes:
    """Bent bars, each kept once and from its first point, so that a bar is a number and a place.

    Their boxes are drawn a little tight, so that those of bars that only touch do not overlap.
    """

    def __init__(self) -> None:
        self._numbers: dict[tuple[float, bytes, tuple[float, ...]], int] = {}
        self._axes: list[Array] = []
        self._radii: list[float] = []
        self._stocked: _Stock | None = None

    def number(self, corners: Array, diameter: float, mandrels: tuple[float, ...]) -> int:
        local = corners - corners[0]
        key = diameter, signature(local), mandrels
        if key not in self._numbers:
            self._numbers[key] = len(self._axes)
            self._axes.append(bent_axis(local, (np.array(mandrels) + diameter) / 2))
            self._radii.append(diameter / 2)
        return self._numbers[key]

    def axis(self, shape: int) -> Array:
        return self._axes[shape]

    def box(self, shape: int) -> Array:
        axis, skin = self._axes[shape], self._radii[shape] - TOUCH / 2
        return np.concatenate([axis.min(axis=0) - skin, axis.max(axis=0) + skin])

    def boxes(self, shapes: Indices, places: Array) -> Array:
        return shifted(self._stock.whole[shapes], places)

    def pieces(self, shapes: Indices) -> tuple[Indices, Array, Array, Array]:
        """The straight pieces of these: the row in `shapes`, start, end and radius of each."""
        every = self._stock
        row, step = expanded(every.count[shapes])
        piece = every.first[shapes][row] + step
        start = every.start.take(piece, axis=0)
        return row, start, start + every.step.take(piece, axis=0), every.radius[shapes][row]

    def pieces_within(self, shapes: Indices, places: Array, zones: Array) -> tuple[Pieces, Mask]:
        """Those that reach any of these boxes, numbered by row; and which of them end their bar."""
        every = self._stock
        row, step = expanded(every.count[shapes])
        piece = every.first[shapes][row] + step
        kept = np.flatnonzero(in_any(shifted(every.boxes.take(piece, 0), places.take(row, 0)), zones))
        row, step, piece = row[kept], step[kept], piece[kept]
        start, shapes = every.start.take(piece, 0) + places.take(row, 0), shapes[row]
        pieces = Pieces(start, start + every.step.take(piece, 0), every.radius[shapes], row)
        return pieces, (step == 0) | (step == every.count[shapes] - 1)

    def depths(self, one: Indices, other: Indices, apart: Array) -> Array:
        """How deep each pair cuts, with `other` moved by `apart`; 0 if they do no more than touch."""
        first, kind = distinct(one, other, apart)
        found = np.zeros(len(first))
        for batch in batches(self._stock.count[one[first]] + self._stock.count[other[first]], _BATCH):
            own = first[batch]
            found[batch] = self._depths(one[own], other[own], apart[own])
        return np.asarray(found[kind])

    @property
    def _stock(self) -> _Stock:
        if self._stocked is None:
            self._stocked = _Stock.of(self._axes, self._radii)
        elif (known := len(self._stocked.count)) < len(self._axes):
            self._stocked += _Stock.of(self._axes[known:], self._radii[known:])
        return self._stocked

    def _depths(self, one: Indices, other: Indices, apart: Array) -> Array:
        pieces = self._stock
        pair, a = self._within(one, shifted(pieces.whole.take(other, 0), apart))
        alive = pair[np.diff(pair, prepend=-1) > 0]
        again, b = self._within(other[alive], shifted(pieces.whole.take(one[alive], 0), -apart[alive]))
        i, j = matched(pair, alive[again])
        theirs = shifted(pieces.boxes.take(b, 0), apart.take(alive[again], 0))
        near = overlap(pieces.boxes.take(a[i], 0), theirs.take(j, 0))
        pair, a, b = pair[i[near]], a[i[near]], b[j[near]]
        starts = pieces.start.take(a, 0), pieces.start.take(b, 0) + apart.take(pair, 0)
        between = gaps(starts[0], pieces.step.take(a, 0), starts[1], pieces.step.take(b, 0))
        depth = pieces.radius[one[pair]] + pieces.radius[other[pair]] - between
        found = np.zeros(len(one))
        np.maximum.at(found, pair[depth > TOUCH], depth[depth > TOUCH])
        return found

    def _within(self, shapes: Indices, boxes: Array) -> tuple[Indices, Indices]:
        """The pieces of each shape that reach its box."""
        row, step = expanded(self._stock.count[shapes])
        piece = self._stock.first[shapes][row] + step
        near = overlap(self._stock.boxes.take(piece, 0), boxes.take(row, 0))
        return row[near], piece[near]
