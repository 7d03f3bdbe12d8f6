"""The small changes that a fixer makes to a running bar: shift it, turn its hooks, or move its ends.

A nudge is six numbers, in the axes of the bar's cage: the shift along y and along z, how far its low and its
high end go further out, and the degrees by which the hook at each end is turned about the bar.
"""

from collections.abc import Iterable
from functools import cache
from itertools import product

import numpy as np

from design.model.units import Array

ASIDE, LEVEL, ENDS, TURNS = 0, 1, slice(2, 4), slice(4, 6)
_STEPS = range(2, 42, 2)
_STRETCHES = (
    *range(-2, -16, -2),
    *range(-18, -50, -4),
    -50,
    -60,
    -70,
    -80,
    -100,
    3,
    6,
    10,
    15,
    20,
    30,
    40,
    50,
)
_TURNS = (2, 4, 6, 9, 12, 16, 20, 25, 32, 40)
_SWINGS = (50, 60, 75, 90, 120, 150, 180)
"""Only the hooks of a column's bar may point any way."""
_NEW_MARK = 15.0


def price(nudges: Array) -> Array:
    """In millimetres of movement. Depth and anchorage are strength, and a new length is a new mark."""
    size, ends = np.abs(nudges), nudges[..., ENDS]
    return np.asarray(
        size[..., ASIDE]
        + 1.5 * size[..., LEVEL]
        + (0.6 * size[..., ENDS] - 0.4 * ends).sum(axis=-1)
        + 0.6 * size[..., TURNS].max(axis=-1)
        + _NEW_MARK * (np.abs(ends.sum(axis=-1)) > 0.1)
    )


def _both(sizes: Iterable[int]) -> list[int]:
    return [way * size for size in sizes for way in (1, -1)]


def _shifts(pairs: Iterable[tuple[float, float]]) -> Array:
    return np.array([(y, z, 0, 0, 0, 0) for y, z in pairs], float)


@cache
def levels() -> Array:
    return _shifts((0, step) for step in _both((1, *_STEPS)))


@cache
def lanes() -> Array:
    return _shifts((step, 0) for step in _both((1, *_STEPS)))


@cache
def shifts() -> Array:
    steps = _both((4, 9, 14, 20))
    return np.vstack([lanes(), levels(), _shifts(product(steps, steps))])


@cache
def eases() -> Array:
    steps = (0, *_both((2, 4, 7, 11, 16, 22, 30)))
    return _shifts(product(steps, steps))[1:]


def round_about(centre: Array) -> Array:
    """To the other places in which a bar touches the one that it laps with, whose centre is given."""
    angles = np.arctan2(-centre[1], -centre[0]) + np.radians(np.arange(15, 360, 15))
    return _shifts((centre + np.hypot(*centre) * np.column_stack([np.cos(angles), np.sin(angles)])).tolist())


@cache
def at_end(end: int, *, hooked: bool, upright: bool, slips: bool, wide: bool) -> Array:
    """A bar that `slips` keeps its length. With `wide`, an end is moved and turned at once.

    A beam's bar stays flat, so both its hooks turn together.
    """
    turns = _both(_TURNS + _SWINGS * upright) if hooked else []
    pairs = [*((step, 0) for step in _STRETCHES), *((0, turn) for turn in turns)]
    pairs += product(_STRETCHES[1::2], turns[2::4] + turns[3::4]) if wide else []
    stretch, turn = np.array(pairs, float).T
    table = np.zeros((len(pairs), 6))
    table[:, 2 + end], table[:, 3 - end] = stretch, np.maximum(-stretch, 0.0) * slips
    table[:, 4 + end], table[:, 5 - end] = turn, turn * (not upright)
    return table


def applied(nudges: Array, points: Array, ends: Array, roots: Array) -> Array:
    """`nudges` has a row for each point, after any other axes.

    `ends` is 1 in the column of the end that a point belongs to, and `roots` is the y and z of the bar there.
    """
    moved = np.broadcast_to(points, (*nudges.shape[:-1], 3)).copy()
    moved[..., 0] += nudges[..., 3] * ends[:, 1] - nudges[..., 2] * ends[:, 0]
    moved[..., 1:] += nudges[..., :2]
    if nudges[..., TURNS].any():
        turn = np.radians(nudges[..., 4] * ends[:, 0] + nudges[..., 5] * ends[:, 1])
        (y, z), cos, sin = (points[:, 1:] - roots).T, np.cos(turn) - 1, np.sin(turn)
        moved[..., 1] += y * cos - z * sin
        moved[..., 2] += y * sin + z * cos
    return moved
