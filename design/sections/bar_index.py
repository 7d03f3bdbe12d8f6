"""Every bar of a building in a spatial index, to find those that pass through one another."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from design.model.bars import BarGroup
from design.model.units import Array
from design.sections.bar_axes import (
    Indices,
    Mask,
    Shapes,
    batches,
    distinct,
    expanded,
    matched,
    overlap,
    signature,
)

_BATCH = 200_000
_STOREY = 1500.0
"""The index is flat, so slices of this height are laid side by side in it."""


@dataclass(frozen=True, eq=False)
class Clashes:
    """Pairs of bars, and how deep each pair cuts."""

    one: Indices
    other: Indices
    depth: Array

    def __len__(self) -> int:
        return len(self.one)

    @property
    def bars(self) -> Indices:
        return np.union1d(self.one, self.other)


class Catalogue:
    """Shapes and groups that have been read, in axes that are turned to follow most of the bars."""

    def __init__(self, groups: Sequence[BarGroup]) -> None:
        self.shapes, self.axes, self._origin = Shapes(), _main_axes(groups), groups[0].centreline[0]
        self._read: dict[BarGroup, tuple[int, int, Array]] = {}
        self._kinds: dict[tuple[int, bytes], int] = {}

    def to_world(self, local: Array) -> Array:
        return np.asarray(local @ self.axes + self._origin)

    def read(self, group: BarGroup) -> tuple[int, int, Array]:
        """Its shape, a number that is the same for groups that differ only by place, and its bars' places."""
        if group not in self._read:
            line, offsets = (group.centreline - self._origin) @ self.axes.T, group.offsets @ self.axes.T
            shape = self.shapes.number(line, group.diameter, group.mandrels)
            kind = self._kinds.setdefault((shape, signature(offsets)), len(self._kinds))
            self._read[group] = shape, kind, line[0] + offsets
        return self._read[group]


class BarIndex:
    """Single bars, numbered group after group, in the axes of a catalogue."""

    def __init__(self, groups: Sequence[BarGroup], catalogue: Catalogue | None = None) -> None:
        self.catalogue = catalogue or Catalogue(groups)
        self.shapes, self.axes = self.catalogue.shapes, self.catalogue.axes
        shapes, kinds, places = zip(*map(self.catalogue.read, groups), strict=True)
        self.count = np.array([len(each) for each in places])
        self.first = np.cumsum(self.count) - self.count
        self.group = np.repeat(np.arange(len(groups)), self.count)
        self.shape, self._kinds = np.array(shapes)[self.group], np.array(kinds)
        self.place = np.concatenate(places)
        """Of each bar's first point."""
        self.boxes = self.shapes.boxes(self.shape, self.place)

    def clashes(self, among: Mask | None = None) -> Clashes:
        """All, or those in which these groups take part. Equal meetings are measured once."""
        hulls, among = self.hulls(), np.ones(len(self.count), bool) if among is None else among
        g, h = _overlapping(hulls[among], hulls)
        g = np.flatnonzero(among)[g]
        once = (g <= h) | ~among[h]
        g, h = np.minimum(g, h)[once], np.maximum(g, h)[once]
        kinds, start = self._kinds, self.place[self.first]
        first, kind = distinct(2 * kinds[g] + (g == h), kinds[h], start[h] - start[g])
        parts = []
        for batch in batches(self.count[g[first]] * self.count[h[first]], 4 * _BATCH):
            pair, a, b = self._between(g[first[batch]], h[first[batch]], hulls)
            depth = self.shapes.depths(
                self.shape[a], self.shape[b], self.place.take(b, 0) - self.place.take(a, 0)
            )
            parts.append([each[depth > 0] for each in (pair + batch.start, a, b, depth)])
        pair, a, b, depth = (np.concatenate(each) for each in zip(*parts, strict=True))
        i, j = matched(kind, pair)
        one, other = (
            self.first[to[i]] + (bar - self.first[self.group[bar]])[j] for to, bar in ((g, a), (h, b))
        )
        order = np.lexsort((other, one))
        return Clashes(one[order], other[order], depth[j][order])

    def hulls(self) -> Array:
        low, high = self.boxes[:, :3], self.boxes[:, 3:]
        return np.hstack([np.minimum.reduceat(low, self.first), np.maximum.reduceat(high, self.first)])

    def _between(self, g: Indices, h: Indices, hulls: Array) -> tuple[Indices, Indices, Indices]:
        """For pairs of groups: the pair, and two bars of it whose boxes overlap."""
        (left, a), (right, b) = self._reaching(g, hulls[h]), self._reaching(h, hulls[g])
        i, j = matched(left, right)
        pair, a, b = left[i], a[i], b[j]
        near = (a < b) & overlap(self.boxes.take(a, 0), self.boxes.take(b, 0))
        return pair[near], a[near], b[near]

    def _reaching(self, groups: Indices, boxes: Array) -> tuple[Indices, Indices]:
        row, step = expanded(self.count[groups])
        bar = self.first[groups][row] + step
        near = overlap(self.boxes.take(bar, 0), boxes.take(row, 0))
        return row[near], bar[near]


def _overlapping(some: Array, others: Array) -> tuple[Indices, Indices]:
    """Pairs of boxes, in order."""
    width = max(some[:, 3].max(), others[:, 3].max()) - min(some[:, 0].min(), others[:, 0].min()) + 1.0

    def sliced(boxes: Array) -> tuple[Indices, Indices, np.typing.NDArray[np.object_]]:
        low, high = (np.floor(boxes[:, k] / _STOREY).astype(np.intp) for k in (2, 5))
        box, step = expanded(high - low + 1)
        x0, y0, _, x1, y1, _ = boxes[box].T
        aside = (low[box] + step) * width
        return box, step, shapely.box(x0 + aside, y0, x1 + aside, y1)

    (a, a_step, a_plan), (b, b_step, b_plan) = sliced(some), sliced(others)
    i, j = shapely.STRtree(b_plan).query(a_plan)
    # A pair is counted in the lowest slice that holds both.
    once = (a_step[i] == 0) | (b_step[j] == 0)
    i, j = a[i[once]], b[j[once]]
    near = (some[i, 2] < others[j, 5]) & (others[j, 2] < some[i, 5])
    order = np.lexsort((j[near], i[near]))
    return i[near][order], j[near][order]


def _main_axes(groups: Sequence[BarGroup]) -> Array:
    """Boxes fit bars closely only if these run along the axes."""
    legs = np.vstack(
        [np.diff(group.centreline[:, :2], axis=0) for group in groups[:: 1 + len(groups) // 2000]]
    )
    angles = np.arctan2(legs[:, 1], legs[:, 0])
    lengths, bins = np.hypot(*legs.T), np.rint(np.degrees(angles) * 10).astype(int) % 900
    angle = angles[np.argmax(lengths.round() * (bins == np.bincount(bins, lengths).argmax()))]
    c, s = np.cos(angle), np.sin(angle)
    return np.array([[c, s, 0.0], [-s, c, 0.0], [0.0, 0.0, 1.0]])
