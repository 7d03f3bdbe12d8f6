"""The bars of one direction, each row moved aside as far as lets it pass those before it."""

from dataclasses import dataclass, field, replace
from enum import IntFlag
from typing import NamedTuple

import numpy as np

from design.detailing.slab.rows import Row
from design.model.units import Array
from design.sections.envelopes import Indices, Mask
from design.sections.slices import ranges

Limits = tuple[float, float]
FURTHEST = 45.0
ANY = (-FURTHEST, FURTHEST)
_FEW = 0.3
_STRUCK, _CRAMPED = 100.0, 1000.0
_TIED = 0.5
"""Bars with less than this between them touch."""


class Takes(IntFlag):
    BOTTOM = 1
    TOP = 2
    UPRIGHT = 4
    """It must only not be struck: a hook, the leg of a basket, or a bar of another cage."""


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

    def moved(self, pieces: list[Row], limits: Limits, *, optional: bool) -> list[Row]:
        """The lapped pieces of one row: every other one is tied beside its mates, unless it lies deeper."""
        first, parts = pieces[0], [part for piece in pieces for part in _parts(piece)]
        # Added bars count beside their neighbours, and must not pass for a splice with one.
        lap = np.inf if optional and len(pieces) == 1 else first.layer.lap(first.db)
        across, harm = self.nudged(first.across, parts, lap, limits)
        across = np.sort(across[(harm < _CRAMPED) | (not optional)])
        beside = [k % 2 == 1 and piece.layer is first.layer for k, piece in enumerate(pieces)]
        return [
            replace(piece, across=np.sort(self._tied(across, piece, limits)) if tied else across)
            for piece, tied in zip(pieces, beside, strict=True)
            if len(across)
        ]

    def _tied(self, across: Array, piece: Row, limits: Limits) -> Array:
        sides = np.array([side for side in (piece.db, -piece.db) if limits[0] <= side <= limits[1]])
        bar, pairs = self._pairs(across, _parts(piece), piece.layer.lap(piece.db), (-piece.db, piece.db))
        harm = np.array([np.bincount(bar, each, len(across)) for each in _harm(pairs, sides)])
        common = harm.sum(axis=1).argmin()
        return np.asarray(
            across + sides[np.where(harm[common] > harm.min(axis=0), harm.argmin(axis=0), common)]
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

    def shift(self, across: Array, parts: list[Part], limits: Limits = ANY) -> float:
        """The least move of all the bars together that clears them, or the one that does least harm."""
        return _best(self._pairs(across, parts, 0.0, limits)[1], limits)[0]

    def has_room(self, across: Array, parts: list[Part]) -> bool:
        return not _best(self._pairs(across, parts, 0.0, (0.0, 0.0))[1], (0.0, 0.0))[1]

    def nudged(
        self, across: Array, parts: list[Part], lap: float, limits: Limits = ANY
    ) -> tuple[Array, Array]:
        """Each bar tied to its neighbour or the clear spacing away, and the harm that each still does.

        The row moves as one where it can, unless only a few of its bars are in the way. Equal bars that
        overlap by less than a `lap` are not tied, lest they be taken for a splice.
        """
        bar, pairs = self._pairs(across, parts, lap, limits)
        offending = np.unique(bar[np.abs(pairs[0]) < pairs[2]])
        if len(offending) > _FEW * len(across):
            shift, harm = _best(pairs, limits)
            if not harm:
                return across + shift, np.zeros(len(across))
        moved, harms = across.copy(), np.zeros(len(across))
        known: dict[bytes, tuple[float, float]] = {}
        for each in offending.tolist():
            own = pairs[:, bar == each]
            if (key := own.round(1).tobytes()) not in known:
                known[key] = _best(own, limits)
            moved[each] += known[key][0]
            harms[each] = known[key][1]
        return moved, harms

    def _pairs(self, across: Array, parts: list[Part], lap: float, limits: Limits) -> tuple[Indices, Array]:
        """Each bar with each part near it. By pair: the way to that part, and then its `_distances`."""
        own, (v, start, end) = np.array(parts, dtype=float), self._taken[:, :3].T
        reach = max(-limits[0], limits[1]) + 2 * max(self.clear, parts[0].db) + 10
        beside = (v > across[0] - reach) & (v < across[-1] + reach)
        near = self._taken[beside & (end > own[:, 0].min()) & (start < own[:, 1].max())]
        part, other = np.nonzero(_meet(own, near[:, 1:]))
        pair, bar = ranges(*np.searchsorted(across, near[other, 0] + np.array([[-reach], [reach]])))
        distances = self._distances(own[part], near[other, 1:], lap)[:, pair]
        return bar, np.vstack([near[other[pair], 0] - across[bar], distances])

    def _distances(self, own: Array, other: Array, lap: float) -> Array:
        """Across, in contact and clear of each other; whether they may touch; and whether one is upright."""
        a, b = Part(*own.T), Part(*other.T)
        radii, level = (a.db + b.db) / 2, (a.level != 0) & (b.level != 0)
        upright = (a.takes == Takes.UPRIGHT) | (b.takes == Takes.UPRIGHT)
        apart = level * np.abs(a.level - b.level)
        spaced = radii + np.logical_not(upright) * np.maximum(np.maximum(a.db, b.db), self.clear)
        touching, spaced = (np.sqrt(np.maximum(each**2 - apart**2, 0.0)) for each in (radii, spaced))
        overlap = np.minimum(a.end, b.end) - np.maximum(a.start, b.start)
        staggered = (a.start - b.start) * (a.end - b.end) > 0
        short = staggered & (a.db == b.db) & (overlap < lap - _TIED)
        return np.array([touching, spaced, upright | (level & (apart < radii + _TIED) & ~short), upright])


def _best(pairs: Array, limits: Limits) -> tuple[float, float]:
    """The move, and the harm that is left."""
    away, touching, spaced = pairs[:3]
    if (np.abs(away) >= spaced).all():
        return 0.0, 0.0
    tries = np.r_[0.0, away + touching, away - touching, away + spaced + _TIED, away - spaced - _TIED]
    tries = np.unique(tries[(tries >= limits[0]) & (tries <= limits[1])].round(2))
    harm = _harm(pairs, tries).max(axis=1)
    best = int((harm + np.abs(tries) - 0.01 * np.sign(tries)).argmin())
    return float(tries[best]), float(harm[best])


def _harm(pairs: Array, shifts: Array) -> Array:
    """Shape (shift, pair). A hook that is in the way can be turned a little; a bar cannot."""
    away, touching, spaced, may_tie, upright = pairs
    apart = np.abs(away - shifts[:, None])
    through = apart < touching - 0.02
    cramped = (apart < spaced) & ~((may_tie > 0) & (apart < touching + _TIED))
    return np.asarray(_STRUCK * through + _CRAMPED * ((through | cramped) & (upright == 0)))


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
