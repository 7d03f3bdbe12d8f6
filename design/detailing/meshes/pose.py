"""The changes that a fixer makes to one bar, in its curtain's axes: x across it, y along it, z through."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cache, cached_property
from itertools import product
from typing import NamedTuple

import numpy as np

from design.model.units import Array
from design.sections.bar_axes import Mask, bent_axis, expanded

X, Y, Z, ROLL, HEAD, TAIL = range(6)
"""A pose: three shifts, a turn about the bar in degrees, and what is added at its low and its high end.

The ends of a U are its two legs: it is made narrower.
"""
BANDS = (-1.0, 24.0, 45.0, 75.0)
"""The price above which each table of changes starts. A dearer one waits until no cheaper one helps."""
_COMBINED = 40.0
_LONG = 250.0
_SAMPLE = 400.0
_LIFTS = (1, 2, 4, 6, 8, 10, 12, 14, 16, 18, 21, 24, 28, 32, 38, 44, 52)
_SLIPS = (3, 6, 10, 14, 18, 24, 32, 45)
_ROLLS = (8, 15, 30, 45, 60, 90, 135, 180)
_NARROWER = (-1, -3, -6, -10, -14, -18, -24, -32)
_STRETCHES = (10, 20, 30, 50, 80, -10, -20, -30, -40, -50, -70, -100, -150, -200, -300)


class Move(IntEnum):
    SLIDE = 0
    """Across its run."""
    SLIP = 1
    """Along itself."""
    LIFT = 2
    """Through the thickness."""
    ROLL = 3
    """Its hooks turn about it."""
    SHORTEN = 4
    LENGTHEN = 5


def size(poses: Array) -> Array:
    """Of each `Move` in each pose."""
    head, tail = poses[:, HEAD:].T
    found = np.abs(poses)
    found[:, Move.SHORTEN], found[:, Move.LENGTHEN] = -np.minimum(head, tail), np.maximum(head, tail)
    return np.asarray(np.maximum(found, 0.0))


def made(poses: Array) -> Mask:
    """Whether each pose makes each `Move`."""
    return size(poses) > 0


def without(pose: Array, move: Move) -> Array:
    ends = np.arange(6) >= HEAD
    undone = {Move.SHORTEN: ends & (pose < 0), Move.LENGTHEN: ends & (pose > 0)}.get(
        move, np.arange(6) == move
    )
    return np.where(undone, 0.0, pose)


def price(poses: Array) -> Array:
    """In millimetres of movement. A bar that is cut differently takes another mark."""
    ends, kinds = poses[:, HEAD:], made(poses)
    sizes = np.abs(poses[:, :HEAD]) @ [0.0, 1.0, 1.5, 0.4] + np.maximum(-ends, 0.3 * ends).sum(axis=1)
    return np.asarray(
        sizes + kinds @ [0.0, 5.0, 5.0, 5.0, 20.0, 15.0] + _COMBINED * (kinds[:, 1:].sum(axis=1) > 1)
    )


class Table(NamedTuple):
    changes: Array
    moves: Mask
    """Whether each change makes each `Move`."""


@cache
def changes(*, head: bool, tail: bool, hooked: bool) -> list[Table]:
    """What is tried on a bar that is caught near these ends; the first changes nothing."""
    lifts, rolls = _each(Z, _LIFTS), _each(ROLL, _ROLLS) * (hooked and (head or tail))
    ends = _each(Y, _SLIPS) * (head or tail)
    ends += _each(HEAD, _STRETCHES, (1,)) * head + _each(TAIL, _STRETCHES, (1,)) * tail
    pairs = [*product(_each(Z, _LIFTS[2::3]), [*ends[::2], *rolls[2:]]), *product(rolls[2:], ends[::2])]
    return _in_bands([np.zeros(6), *lifts, *rolls, *ends, *(a + b for a, b in pairs)])


@cache
def changes_of_a_loop(*, narrows: bool) -> list[Table]:
    lifts = [np.zeros(6), *_each(Z, _LIFTS)]
    legs = (
        [np.zeros(6), *_each(HEAD, _NARROWER, (1,)), *_each(TAIL, _NARROWER, (1,))] if narrows else lifts[:1]
    )
    slips = _each(Y, (*_SLIPS, 60))
    return _in_bands([*lifts, *legs[1:], *slips, *(a + b for a, b in product(slips[2::3], lifts[5:17:3]))])


def _in_bands(every: list[Array]) -> list[Table]:
    rows = np.array(every)
    band = np.searchsorted(BANDS[1:], price(rows))
    return [Table(rows[band == k], made(rows[band == k])) for k in range(len(BANDS))]


def _each(column: int, sizes: tuple[int, ...], ways: tuple[int, ...] = (1, -1)) -> list[Array]:
    return [np.eye(6)[column] * size * way for size in sizes for way in ways]


@dataclass(frozen=True, eq=False)
class Form:
    """A bar as it was detailed, from the low end of its longest leg."""

    corners: Array
    radii: Array
    radius: float
    leg: int
    closed: bool
    """A hoop, a link or a U, which is neither turned nor made longer."""

    @cached_property
    def axis(self) -> Array:
        return bent_axis(self.corners, self.radii)

    @cached_property
    def length(self) -> float:
        return float(np.ptp(self.corners[self.leg : self.leg + 2, 1]))

    @cached_property
    def swing(self) -> float:
        """How far its hooks may reach as they turn."""
        return float(np.abs(self.axis[:, [X, Z]]).max()) * (not self.closed)

    @cached_property
    def levels(self) -> tuple[float, float]:
        """Of its lowest and its highest long leg."""
        long = np.abs(np.diff(self.corners[:, 1])) >= min(_LONG, self.length)
        return float(self.corners[1:][long, 2].min()), float(self.corners[1:][long, 2].max())

    @cached_property
    def stretches(self) -> bool:
        """Whether it is its longest leg that grows, at both ends."""
        (_, head, _), (_, tail, _) = self._last_legs
        return not self.closed and head == tail and self.leg == self._legs.argmax()

    @cached_property
    def _legs(self) -> Array:
        return np.asarray(np.linalg.norm(np.diff(self.corners, axis=0), axis=1))

    @cached_property
    def spare_width(self) -> float:
        """Of a U whose legs lie in two faces: what its back has beyond its bends."""
        is_u = self.closed and len(self.corners) == 4
        return max(self.levels[1] - self.levels[0] - float(self.radii.sum()), 0.0) * is_u

    @cached_property
    def samples(self) -> Array:
        """Points along it, whose spheres of one diameter bound it."""
        axis = self.axis.copy()
        for tip, next_ in ((0, 1), (-1, -2)):
            axis[tip] += (axis[next_] - axis[tip]) * self.radius / np.linalg.norm(axis[next_] - axis[tip])
        steps = np.diff(axis, axis=0)
        counts = 1 + (np.linalg.norm(steps, axis=1) / _SAMPLE + 0.013).astype(np.intp)
        piece, step = expanded(counts)
        return np.vstack([axis[piece] + steps[piece] * (step / counts[piece])[:, None], axis[-1]])

    def posed(self, points: Array, poses: Array) -> Array:
        """Its corners, axis or samples in each pose; shape (pose, point, 3)."""
        moved = points + poses[:, None, :3]
        if self.closed:
            moved[..., 2] += np.where(
                points[:, 2] > np.mean(self.levels), poses[:, TAIL, None], -poses[:, HEAD, None]
            )
            return np.asarray(moved)
        if poses[:, ROLL].any():
            swing = (points[:, 0] + 1j * points[:, 2]) * (np.exp(1j * np.radians(poses[:, ROLL, None])) - 1)
            moved[..., 0] += swing.real
            moved[..., 2] += swing.imag
        if poses[:, HEAD:].any():
            run = np.r_[0.0, np.linalg.norm(np.diff(points, axis=0), axis=1).cumsum()]
            for end, (way, middle, outwards) in zip((HEAD, TAIL), self._last_legs, strict=True):
                moved[:, (run - middle) * way > 0] += poses[:, end, None, None] * outwards
        return np.asarray(moved)

    @cached_property
    def _last_legs(self) -> list[tuple[int, float, Array]]:
        """The legs that grow at its low and its high end. In a stair they may be those of the landings.

        Of each: whether the end comes after it, the length of bar before its middle, and the way out.
        """
        steps, lengths = np.diff(self.corners, axis=0), self._legs
        units, rising = steps / lengths[:, None], 1 if steps[self.leg, 1] > 0 else -1
        onward = (units[:, 1] * rising > 0.5) & (lengths >= _LONG)
        legs = np.union1d(np.flatnonzero(onward), [self.leg])[[0, -1]]
        middles = lengths.cumsum() - lengths / 2
        return [(way, middles[leg], way * units[leg]) for way, leg in zip((-1, 1), legs, strict=True)][
            ::rising
        ]
