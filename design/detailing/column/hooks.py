"""Hooks at the ends of vertical bars, each turned where it stays in the concrete and meets no bar."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.codes.protocol import Code
from design.model.column_shapes import depth_within
from design.model.memory import Memory
from design.model.units import Array

_TURNS = np.radians(
    [0, *(side * angle for angle in (15, 30, 45, *range(60, 180, 30)) for side in (1, -1)), 180]
)
"""Directions that are tried, from the wanted one outwards."""
_FINE_TURNS = np.radians([0, *(side * angle for angle in range(4, 180, 4) for side in (1, -1)), 180])
_ROUND_OFF = 0.3
_OUTSIDE = 1000.0
"""A hook that leaves the concrete is far worse than one that touches a bar."""


@dataclass(frozen=True, eq=False)
class Hook:
    direction: Array
    width: float
    """From the bar's axis to the end of a 90° hook, or to the axis of the tail of a 180° hook."""
    tail: float = 0.0
    """Of a 180° hook, from its corner."""

    def corners(self, end: Array, sense: int) -> Array:
        """What follows the corner `end` of a bar that runs up (`sense` 1) or down (-1) to it."""
        across = end + np.r_[0.0, self.width * self.direction]
        return np.array([across, across - [sense * self.tail, 0, 0]][: 2 if self.tail else 1])


_PLACINGS = Memory[tuple[float, list[Hook]]](256)


@dataclass(frozen=True, kw_only=True, eq=False)
class Room:
    """The plan of the concrete at the level of the hooks."""

    region: BaseGeometry
    cover: float
    bars: Array
    """Other bars that pass that level, each from one point to another; shape (bar, 2, 2)."""
    diameters: Array
    height: float
    """That the tail of a 180° hook may take."""


def turn_hooks(points: Array, diameters: Array, wanted: Array, room: Room, code: Code) -> list[Hook]:
    """One kind of hook for all the bars: 90° if they fit, with a round length if that fits, or else 180°."""
    attempts = []
    for degrees, step in ((90, 50.0), (90, 10.0), (180, 10.0)):
        sizes = [hook_size(db, degrees, step, code) for db in diameters.tolist()]
        if max((tail for _, tail in sizes), default=0.0) > room.height:
            continue
        attempts.append(_placed(points, diameters, wanted, sizes, room))
        if attempts[-1][0] == 0:
            break
    return min(attempts, key=lambda attempt: attempt[0])[1]


def long_hooks(
    points: Array, diameters: Array, wanted: Array, tails: Sequence[float], room: Room, code: Code
) -> list[Hook] | None:
    """Right angles with these straight tails; None if one of them would leave the concrete."""
    sizes = [hook_size(db, 90, 10.0, code, tail) for db, tail in zip(diameters.tolist(), tails, strict=True)]
    thinnest = float(diameters.min())
    # A tail that goes on into a beam needs its cover from the corner between the two as well.
    core = room.region.buffer(_ROUND_OFF - room.cover - thinnest / 2)
    within = replace(room, region=core, cover=_ROUND_OFF - thinnest / 2)
    hooks = _placed(points, diameters, wanted, sizes, within, _FINE_TURNS)[1]
    tips = points + np.array([hook.width * hook.direction for hook in hooks])
    return (
        hooks if shapely.covers(core, shapely.linestrings(np.stack([points, tips], axis=1))).all() else None
    )


def hook_size(db: float, degrees: int, step: float, code: Code, tail: float = 0.0) -> tuple[float, float]:
    radius = (code.mandrel(db=db, stirrup=False) + db) / 2
    outside = radius + db / 2 + max(tail, code.hook_tail(db=db, degrees=degrees, stirrup=False))
    leg = math.ceil(outside / step - 1e-9) * step - db / 2
    return (leg, 0.0) if degrees == 90 else (2 * radius, leg)


def _placed(
    points: Array,
    diameters: Array,
    wanted: Array,
    sizes: list[tuple[float, float]],
    room: Room,
    turns: Array = _TURNS,
) -> tuple[float, list[Hook]]:
    """The hooks, after the sum of the millimetres by which they do not fit. Equal columns ask the same."""
    arrays = (points, diameters, wanted, room.bars, room.diameters, turns)
    key = (*(each.tobytes() for each in arrays), tuple(sizes), room.region.wkb, room.cover)
    misfit, hooks = _PLACINGS.get(key, lambda: _tried(points, diameters, wanted, sizes, room, turns))
    return misfit, list(hooks)


def _tried(
    points: Array, diameters: Array, wanted: Array, sizes: list[tuple[float, float]], room: Room, turns: Array
) -> tuple[float, list[Hook]]:
    others = [*map(shapely.Point, points), *map(_trace, room.bars)]
    widths = [*diameters, *room.diameters]
    hooks, misfit = [], 0.0
    for i, (point, db, (width, tail)) in enumerate(zip(points, diameters, sizes, strict=True)):
        angles = math.atan2(wanted[i, 1], wanted[i, 0]) + turns
        directions = np.column_stack([np.cos(angles), np.sin(angles)])
        tips = point + width * directions
        lines = np.asarray(shapely.linestrings(np.stack([np.broadcast_to(point, tips.shape), tips], axis=1)))
        gaps = shapely.distance(lines[:, None], np.array(others)) - (db + np.array(widths)) / 2
        gaps[:, i] = 0.0
        short = np.maximum(room.cover + db / 2 - depth_within(room.region, tips), 0.0)
        short[~shapely.covers(room.region, lines)] += width
        faults = (_OUTSIDE * short.round(1) + np.maximum(-gaps - 0.1, 0.0).sum(axis=1)).round(2)
        best = int(faults.argmin())
        others[i] = lines[best]
        hooks.append(Hook(directions[best], width, tail))
        misfit += float(faults[best])
    return misfit, hooks


def _trace(ends: Array) -> BaseGeometry:
    return shapely.LineString(ends) if np.ptp(ends, axis=0).any() else shapely.Point(ends[0])
