"""The small changes that a fixer makes to a running bar: shift it, turn its hooks, or draw an end back."""

from dataclasses import dataclass
from functools import cache
from itertools import product

import numpy as np

from design.detailing.clashes.site import Move
from design.model.units import Array
from design.sections.bar_axes import Indices, Mask

_ALONG = 0.95
_STEPS = (2, 4, 6, 8, 10, 13, 16, 20, 25, 32)
_TURNS = (2, 4, 7, 10, 14, 19, 25, 33, 45)
_SWINGS = (60, 75, 90, 120, 150, 180)
"""Only the hooks of an upright bar may point any way."""
_DRAWN = {Move.EASE: 0, Move.DRAW: 7, Move.SHORTEN: 14}
_STRETCHES = (-2, -5, -7, -10, -14, 10, -20, 20, -30, 30, -40, 40, -50, 50, -60, -80, -100)
_NEW_MARK = 15.0
"""The price of a bar that has to be cut differently, in millimetres of movement."""


@dataclass(frozen=True, eq=False)
class Nudges:
    """Alternatives, in the bar's axes: x along it, y level across it, z up."""

    shift: Array
    turn: Array
    stretch: Array
    """Outwards, at its first and its last end."""
    price: Array

    def __len__(self) -> int:
        return len(self.price)

    def __getitem__(self, kept: Mask | Indices) -> "Nudges":
        return Nudges(self.shift[kept], self.turn[kept], self.stretch[kept], self.price[kept])

    def making(self, move: Move) -> Mask:
        match move:
            case Move.SHIFT:
                return np.asarray(self.shift[:, 1] != 0)
            case Move.LAYER:
                return np.asarray(self.shift[:, 2] != 0)
            case Move.TURN:
                return np.asarray(self.turn != 0)
            case Move.SLIP:
                return np.asarray(self.shift[:, 0] != 0)
            case Move.EASE | Move.DRAW | Move.SHORTEN:
                return np.asarray(self.stretch.min(axis=1) < -_DRAWN[move])
            case Move.EXTEND:
                return np.asarray((self.stretch > 0).any(axis=1))
        return np.zeros(len(self), bool)

    def applied(self, points: Array) -> Array:
        """To the corners or the axis of a bar; shape (alternative, point, 3)."""
        moved = points + self.shift[:, None]
        if not (self.turn.any() or self.stretch.any()):
            return np.asarray(moved)
        first, last = running_part(points)
        sense, turn = np.sign(points[last, 0] - points[first, 0]), np.exp(1j * self.turn)[:, None] - 1
        for end, (hook, root) in enumerate(((slice(first + 1), first), (slice(last, None), last))):
            arms = points[hook] - points[root]
            swing = (arms[:, 1] + 1j * arms[:, 2]) * turn
            moved[:, hook, 0] += (sense if end else -sense) * self.stretch[:, end, None]
            moved[:, hook, 1] += swing.real
            moved[:, hook, 2] += swing.imag
        return np.asarray(moved)


def running_part(points: Array) -> tuple[int, int]:
    """The points between its hooks, of a bar that runs along x."""
    steps = np.diff(points, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    along = np.flatnonzero(
        steps[:, 0] * np.sign(steps[np.abs(steps[:, 0]).round(1).argmax(), 0]) > _ALONG * lengths
    )
    return int(along[0]), int(along[-1]) + 1


def axes_along(points: Array) -> Array:
    """Rows are x along the longest leg, y level, and z."""
    steps = np.diff(points, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    x, y, z = steps[longest := lengths.round(1).argmax()] / lengths[longest]
    flat = float(np.hypot(x, y))
    c, s = (x / flat, y / flat) if flat > 1e-3 else (1.0, 0.0)
    return np.array([[x, y, z], [-s, c, 0.0], [-z * c, -z * s, x * c + y * s]])


def _table(rows: list[tuple[float, ...]]) -> Nudges:
    """Rows are the shift, the turn in degrees, and the two stretches."""
    table = np.array(rows, dtype=float)
    shift, turn, stretch = table[:, :3], table[:, 3], table[:, 4:]
    price = np.abs(shift) @ [1.0, 1.0, 2.0] + 0.5 * np.abs(turn) + _NEW_MARK * stretch.any(axis=1)
    price += np.where(stretch < 0, -stretch, 0.4 * stretch).sum(axis=1)
    order = np.argsort(price, kind="stable")
    return Nudges(shift, np.radians(turn), stretch, price)[order]


def _both(sizes: tuple[int, ...]) -> list[int]:
    return [way * size for size in sizes for way in (1, -1)]


@cache
def across() -> Nudges:
    """Of a bar with all that laps with it."""
    single = [row for step in _both(_STEPS) for row in ((step, 0), (0, step))]
    return _table([(0, y, z, 0, 0, 0) for y, z in (*single, *product(_both((3, 7, 12, 18)), repeat=2))])


@cache
def at_the_ends(*, hooked: bool, upright: bool, anchored: bool) -> Nudges:
    """A bar that is `anchored` by a hook at each end has no room to slip."""
    turns = _both(_TURNS + _SWINGS * upright) if hooked else []
    ends = [row for step in _STRETCHES for row in ((step, 0), (0, step))]
    rows: list[tuple[float, ...]] = [(step, 0, 0, 0, 0, 0) for step in _both(_STEPS) if not anchored]
    rows += [(0, 0, 0, turn, 0, 0) for turn in turns]
    rows += [(0, 0, 0, 0, *pair) for pair in ends]
    rows += [(0, 0, 0, turn, *pair) for turn in turns if abs(turn) in (4, 10, 19, 33) for pair in ends[:18]]
    rows += [(0, 0, 0, 0, step, step) for step in _STRETCHES[:4]]
    return _table(rows)
