"""The rows of one direction, each moved aside as far as lets it pass those before it."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace

import numpy as np

from design.detailing.slab.rows import Row
from design.model.units import Array

_BOTTOM, _TOP, _BOTH = 1, 2, 3
_FURTHEST = 45.0


@dataclass(eq=False)
class Laid:
    rows: list[Row] = field(default_factory=list)
    _taken: Array = field(default_factory=lambda: np.zeros((0, 5)))
    """For each bar and each hook: across, start, end, diameter, and the faces that it is in the way of."""

    def on(self, *, top: bool) -> list[Row]:
        return [row for row in self.rows if row.layer.top == top]

    def lay(self, rows: Iterable[Row], lean: int = 0) -> list[Row]:
        """`lean` is the only side to which they may move, if it is not 0."""
        placed = []
        for row in rows:
            parts = _parts(row)
            shift = self.shift(row.across, parts, row.db, _clear(row), lean)
            placed.append(replace(row, across=row.across + shift))
            self.take(placed[-1].across, parts, row.db)
        self.rows += placed
        return placed

    def take(self, across: Array, parts: Array, db: float) -> None:
        each = np.tile(
            np.column_stack([parts[:, :2], np.full(len(parts), db), parts[:, 2]]), (len(across), 1)
        )
        self._taken = np.vstack([self._taken, np.column_stack([np.repeat(across, len(parts)), each])])

    def keep_clear(self, across: Array, span: tuple[float, float], db: float, *, top: bool) -> None:
        self.take(across, np.array([[*span, _TOP if top else _BOTTOM]]), db)

    def near(self, low: Array, high: Array) -> Array:
        """Across, start, end and diameter of the bars in a box, whose corners are along and across."""
        v, start, end = self._taken[:, :3].T
        return self._taken[(v > low[1]) & (v < high[1]) & (end > low[0]) & (start < high[0]), :4]

    def shift(self, across: Array, parts: Array, db: float, clear: float, lean: int = 0) -> float:
        """The least that leaves each bar either tied to its neighbour or the clear spacing away from it."""
        v, start, end = self._taken[:, :3].T
        reach = _FURTHEST + 2 * db + clear
        near = self._taken[
            (v > across[0] - reach) & (v < across[-1] + reach) & (end > parts[0, 0]) & (start < parts[0, 1])
        ]
        faces = parts[:, 2:].astype(int) & near[:, 4].astype(int)
        met = (faces > 0) & (near[:, 2] > parts[:, :1]) & (near[:, 1] < parts[:, 1:2])
        beside = (met[0] & (near[:, 4] != _BOTH))[met.any(axis=0)]
        near = near[met.any(axis=0)]
        away = near[:, :1] - across
        other, own = np.nonzero(np.abs(away) < reach)
        away, touching, beside = away[other, own], (near[other, 3] + db) / 2, beside[other]
        if (np.abs(away) >= touching + clear * beside).all():
            return 0.0
        spaced = touching + clear + 0.5
        shifts = np.unique(
            np.r_[0.0, away + touching, away - touching, away + spaced, away - spaced].round(2)
        )
        gaps = np.abs(away - shifts[:, None]) - touching
        price = 1000 * (gaps < -0.02).any(axis=1) + 100 * (beside & (gaps > 0.5) & (gaps < clear)).any(axis=1)
        price = price + np.abs(shifts) - 0.01 * np.sign(shifts) + 5000 * (shifts * lean < 0)
        return float(shifts[np.where(np.abs(shifts) <= _FURTHEST, price, np.inf).argmin()])


def _clear(row: Row) -> float:
    layer = row.layer
    return layer.code.min_clear_spacing(db=row.db, aggregate=layer.deck.spec.aggregate, column=False)


def _parts(row: Row) -> Array:
    """Start, end and faces of the bar, and then of its hooks."""
    parts = [(row.start.at, row.end.at, _TOP if row.layer.top else _BOTTOM)]
    for end, inwards in ((row.start, 1), (row.end, -1)):
        if end.hook:
            inner = end.at + inwards * (row.db if end.hook == 90 else 4 * row.db + max(4 * row.db, 65.0))
            parts.append((min(end.at, inner), max(end.at, inner), _BOTH))
    return np.array(parts, dtype=float)


def both_faces(start: float, end: float) -> Array:
    return np.array([[start, end, _BOTH]])
