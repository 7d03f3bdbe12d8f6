"""A wall's bars read by their shape: straight legs that stand, lie along it, cross it or slant."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from design.codes.protocol import Code
from design.model.bars import BarGroup
from design.model.spec import MemberSpec
from design.model.units import Array
from design.model.walls import WallStack
from design.sections.wall_concrete import Concrete, bond, hooked

Mask = NDArray[np.bool_]
_STRAIGHT = 0.995
_LEAST_TAIL = 0.99


@dataclass(frozen=True, eq=False)
class Legs:
    """Straight lengths along one axis of the elevation. Columns are as the properties list them."""

    table: Array

    def __getitem__(self, kept: Mask) -> "Legs":
        return Legs(self.table[kept])

    def __len__(self) -> int:
        return len(self.table)

    @property
    def low(self) -> Array:
        return self.table[:, 0]

    @property
    def high(self) -> Array:
        return self.table[:, 1]

    @property
    def place(self) -> Array:
        """On the other axis."""
        return self.table[:, 2]

    @property
    def y(self) -> Array:
        return self.table[:, 3]

    @property
    def db(self) -> Array:
        return self.table[:, 4]

    @property
    def hooks(self) -> Mask:
        """At the low and the high end; shape (leg, 2)."""
        return self.table[:, 5:7] > 0

    @property
    def ld(self) -> Array:
        return self.table[:, 7]

    @property
    def ldh(self) -> Array:
        return self.table[:, 8]

    @property
    def lap(self) -> Array:
        return self.table[:, 9]

    @property
    def area(self) -> Array:
        return np.pi / 4 * self.db**2

    def shares(self, station: float, *, stirrups: bool = False, times: float = 1.0) -> Array:
        """Of fy that each can reach at a section. As a stirrup, a leg is anchored by its hook alone."""
        beyond = np.c_[station - self.low, self.high - station]
        hook = (
            (beyond >= 0) * 1.0 if stirrups else (beyond + self.db[:, None] / 2) / (times * self.ldh[:, None])
        )
        straight = beyond / (times * self.ld[:, None])
        return np.asarray(np.where(self.hooks, np.maximum(hook, straight), straight).min(axis=1).clip(0, 1))

    def crossing(self, station: float) -> Mask:
        return (self.low <= station) & (station <= self.high)


def densities(places: Array, areas: Array, low: float, high: float, window: float) -> Array:
    """Steel in each unit of length, over a window that slides. A bar counts half way to its neighbours."""
    kept = areas > 0
    if not kept.any():
        return np.zeros(1)
    order, window = np.argsort(places[kept]), min(window, high - low)
    at = places[kept][order].clip(low, high)
    bounds, total = np.r_[low, (at[1:] + at[:-1]) / 2, high], np.r_[0.0, np.cumsum(areas[kept][order])]
    starts = np.linspace(low, high - window, int((high - low - window) / window * 4) + 2)
    return np.asarray((np.interp(starts + window, bounds, total) - np.interp(starts, bounds, total)) / window)


def widest_gap(places: Array, low: float, high: float) -> float:
    """A gap at an end counts as it is."""
    return float(np.diff(np.r_[low, np.sort(places.clip(low, high)), high]).max())


@dataclass(frozen=True, eq=False)
class Placed:
    wall: WallStack
    code: Code
    concrete: Concrete
    upright: Legs
    level: Legs
    ties: Array
    """Legs across the thickness that are hooked at both ends: x, z, diameter and length."""
    slanting: Array
    """From left to right: x, y and z of both ends, the diameter, and the level tail past each end."""
    skew_ties: Array
    """Ties that lie neither level nor upright: x, y and z of their middle, the diameter and their height."""

    @classmethod
    def of(cls, wall: WallStack, bars: Sequence[BarGroup], code: Code) -> "Placed":
        found: list[list[Array]] = [[np.zeros((0, width))] for width in (10, 10, 4, 9, 5)]
        for group in bars:
            for kind, rows in _read(wall, group, code):
                found[kind].append(rows)
        upright, level, ties, slanting, skew = (np.vstack(rows) for rows in found)
        return cls(wall, code, Concrete(wall), Legs(upright), Legs(level), ties, slanting, skew)


def _read(wall: WallStack, group: BarGroup, code: Code) -> list[tuple[int, Array]]:
    corners, moves, db = wall.to_local(group.centreline), group.offsets @ wall.axes.T, group.diameter
    units, ones = np.diff(corners, axis=0) / group.legs[:, None], np.ones(len(moves))
    along = np.abs(units) > _STRAIGHT
    if len(units) <= 2 and along[:, 0].sum() == along.sum() == len(units) - 1:
        leg, way = int(along[:, 0].argmin()), 1 if corners[0, 0] < corners[-1, 0] else -1
        (start, end), tails = (
            corners[leg : leg + 2][::way],
            [group.legs[:leg].sum(), group.legs[leg + 1 :].sum()],
        )
        return [(3, np.c_[start + moves, end + moves, np.outer(ones, [db, *tails[::way]])])]
    if np.ptp(corners, axis=0).min() > 1 and not along[:, ::2].any():
        return [(4, np.c_[corners[1:-1].mean(axis=0) + moves, np.outer(ones, [db, group.legs.max()])])]
    held, found = _held(group, code), []
    for leg in np.flatnonzero(along.any(axis=1)).tolist():
        (start, end), axis = corners[leg : leg + 2], int(along[leg].argmax())
        ends = held[leg] if end[axis] > start[axis] else held[leg][::-1]
        if axis == 1 and all(ends):
            found.append((2, np.c_[(start + moves)[:, ::2], np.outer(ones, [db, group.legs[leg]])]))
        elif axis != 1 and not _is_hook(group, leg):
            span = np.sort([start[axis], end[axis]]) + moves[:, axis, None]
            y = start[1] + moves[:, 1]
            lengths = _lengths(wall, group, float(y[0]), code, level=axis == 0)
            found.append(
                (
                    axis == 0,
                    np.c_[
                        span, start[2 - axis] + moves[:, 2 - axis], y, np.outer(ones, [db, *ends, *lengths])
                    ],
                )
            )
    return found


def _is_hook(group: BarGroup, leg: int) -> bool:
    """The tail or the crown of a hook, which is no bar."""
    legs, last = group.legs, len(group.legs) - 1
    if group.role.transverse and last == 5:
        return False
    if leg in (0, last):
        return bool(last and legs[leg] < 18 * group.diameter and legs[leg] < legs.max() - 1)
    return bool(legs[leg] <= group.radii[leg - 1] + group.radii[leg] + 1)


def _held(group: BarGroup, code: Code) -> list[tuple[bool, bool]]:
    """For each leg, whether a standard hook, or more, lies before it and after it."""
    db, legs, turns = group.diameter, group.legs, np.degrees(group.turns)
    tangents = group.radii * np.tan(group.turns / 2)
    straights = legs - np.r_[0, tangents] - np.r_[tangents, 0]

    def hooks(bends: Array, lengths: Array) -> bool:
        turned = float(bends.sum())
        degrees = 180 if turned >= 178 else 135 if turned >= 133 else 90
        tail = code.hook_tail(db=db, degrees=degrees, stirrup=degrees == 135)
        return turned >= 88 and bool(
            lengths.sum() >= _LEAST_TAIL * min(tail, code.hook_tail(db=db, degrees=90, stirrup=False))
        )

    return [(hooks(turns[:k], straights[:k]), hooks(turns[k:], straights[k + 1 :])) for k in range(len(legs))]


def _lengths(
    wall: WallStack, group: BarGroup, y: float, code: Code, *, level: bool
) -> tuple[float, float, float]:
    panels = [it for it in wall.panels if it.guid in group.serves] or wall.panels
    side = max(it.thickness / 2 - abs(y - it.y) for it in panels)
    spec = min((it.spec for it in panels), key=lambda it: it.fc)
    return _bond(spec, code, group.diameter, round(min(side, (group.spacing or 1e3) / 2), 1), level)


@lru_cache(maxsize=1024)
def _bond(spec: MemberSpec, code: Code, db: float, cb: float, top: bool) -> tuple[float, float, float]:
    return (
        bond(spec, code, db, cb, top=top),
        hooked(spec, code, db),
        bond(spec, code, db, cb, lap=True, top=top),
    )
