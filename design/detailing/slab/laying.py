"""The bars of one direction, each row moved aside as far as lets it pass those before it."""

from dataclasses import dataclass, field, replace
from enum import IntFlag
from typing import NamedTuple

import numpy as np

from design.detailing.slab.rows import Row
from design.model.units import Array
from design.sections.envelopes import Mask
from design.sections.slices import ranges

FURTHEST = 45.0
_TIED = 0.5
"""Bars with less than this between them touch."""


class Takes(IntFlag):
    BOTTOM = 1
    TOP = 2
    UPRIGHT = 4
    """It crosses both faces, and needs no clear spacing: a hook, or the leg of a basket."""


class Part(NamedTuple):
    """A length of a bar, seen from above."""

    start: float
    end: float
    db: float
    takes: int
    level: float = 0.0
    """Of its axis; 0 for one that no bar can be tied to."""


@dataclass(eq=False)
class Laid:
    clear: float
    """The least clear spacing, where the diameter does not ask more."""
    rows: list[Row] = field(default_factory=list)
    _taken: Array = field(default_factory=lambda: np.zeros((0, 6)))
    """Where each part lies across, and then its fields."""

    def on(self, *, top: bool) -> list[Row]:
        return [row for row in self.rows if row.layer.top == top]

    def moved(self, row: Row, lean: int = 0) -> Row:
        """`lean` is the only side to which it may move, if it is not 0."""
        limits = (-FURTHEST * (lean <= 0), FURTHEST * (lean >= 0))
        return replace(
            row, across=row.across + self.shift(row.across, _parts(row), row.layer.lap(row.db), limits)
        )

    def add(self, row: Row) -> None:
        self.rows.append(row)
        self.take(row.across, _parts(row))

    def take(self, across: Array, parts: list[Part]) -> None:
        fresh = np.column_stack([np.repeat(across, len(parts)), np.tile(parts, (len(across), 1))])
        self._taken = np.vstack([self._taken, fresh])

    def near(self, low: Array, high: Array) -> Array:
        """Across, start, end and diameter of the bars in a box, whose corners are along and across."""
        v, start, end = self._taken[:, :3].T
        return self._taken[(v > low[1]) & (v < high[1]) & (end > low[0]) & (start < high[0]), :4]

    def shift(
        self,
        across: Array,
        parts: list[Part],
        lap: float = 0.0,
        limits: tuple[float, float] = (-FURTHEST, FURTHEST),
    ) -> float:
        """The least that leaves each bar either tied to its neighbour or the clear spacing away from it.

        Equal bars that overlap by less than a `lap` are not tied, lest they be taken for a splice.
        """
        own, (v, start, end) = np.array(parts, dtype=float), self._taken[:, :3].T
        reach = max(-limits[0], limits[1]) + 2 * max(self.clear, parts[0].db) + 10
        near = self._taken[
            (v > across[0] - reach)
            & (v < across[-1] + reach)
            & (end > own[:, 0].min())
            & (start < own[:, 1].max())
        ]
        part, other = np.nonzero(_meet(own, near[:, 1:]))
        pair, bar = ranges(*np.searchsorted(across, near[other, 0] + np.array([[-reach], [reach]])))
        away = near[other[pair], 0] - across[bar]
        touching, spaced, may_tie = (each[pair] for each in self._distances(own[part], near[other, 1:], lap))
        if (np.abs(away) >= spaced).all():
            return 0.0
        tries = np.r_[0.0, away + touching, away - touching, away + spaced + _TIED, away - spaced - _TIED]
        tries = np.unique(tries[(tries >= limits[0]) & (tries <= limits[1])].round(2))
        apart = np.abs(away - tries[:, None])
        cramped = (apart < spaced) & ~(may_tie & (apart < touching + _TIED))
        price = 1000 * (apart < touching - 0.02).any(axis=1) + 100 * cramped.any(axis=1)
        return float(tries[(price + np.abs(tries) - 0.01 * np.sign(tries)).argmin()])

    def _distances(self, own: Array, other: Array, lap: float) -> tuple[Array, Array, Mask]:
        """Across, between pairs of parts: in contact, and clear of each other. And whether they may touch."""
        radii, level = (own[:, 2] + other[:, 2]) / 2, (own[:, 4] != 0) & (other[:, 4] != 0)
        upright = (own[:, 3] == Takes.UPRIGHT) | (other[:, 3] == Takes.UPRIGHT)
        touching = np.sqrt(np.maximum(radii**2 - level * (own[:, 4] - other[:, 4]) ** 2, 0.0))
        spaced = radii + ~upright * np.maximum(np.maximum(own[:, 2], other[:, 2]), self.clear)
        overlap = np.minimum(own[:, 1], other[:, 1]) - np.maximum(own[:, 0], other[:, 0])
        staggered = (own[:, 0] - other[:, 0]) * (own[:, 1] - other[:, 1]) > 0
        short = staggered & (own[:, 2] == other[:, 2]) & (overlap < lap - _TIED)
        return touching, spaced, upright | (level & (touching > 0) & ~short)


def _meet(own: Array, others: Array) -> Mask:
    mine, theirs = own[:, 3:4].astype(int), others[:, 3].astype(int)
    in_the_way = (mine & theirs > 0) | ((mine | theirs) & int(Takes.UPRIGHT) > 0)
    return np.asarray(in_the_way & (others[:, 1] > own[:, :1]) & (others[:, 0] < own[:, 1:2]))


def _parts(row: Row) -> list[Part]:
    layer, db = row.layer, row.db
    parts = [Part(row.start.at, row.end.at, db, Takes.TOP if layer.top else Takes.BOTTOM, layer.level(db))]
    for end, inwards in ((row.start, 1), (row.end, -1)):
        if end.hook:
            inner = end.at + inwards * (3 * db if end.hook == 90 else layer.hook_depth(db))
            parts.append(Part(min(end.at, inner), max(end.at, inner), db, Takes.UPRIGHT))
    return parts
