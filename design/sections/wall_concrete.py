"""Where a wall has concrete for its bars, and how much cover they need."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.codes.protocol import Code
from design.model.building import Kind
from design.model.spec import Exposure, MemberSpec
from design.model.units import Array
from design.model.walls import Adjoining, Pier, Spandrel, WallStack

NEAR = 30.0
"""Between two faces that are taken to touch."""
_STUB = 505.0


def exposure_of(spec: MemberSpec, *, retains: bool) -> Exposure:
    return Exposure.WEATHER if retains and spec.exposure is Exposure.INTERIOR else spec.exposure


def wall_cover(wall: WallStack, code: Code, db: float) -> float:
    """One for all its storeys, so that their bars line up."""
    specs = {(pier.spec, bool(pier.retains)) for pier in wall.piers} | {
        (it.spec, False) for it in wall.panels
    }
    return max(
        spec.cover or code.SLABS.min_cover(exposure=exposure_of(spec, retains=retains), db=db)
        for spec, retains in specs
    )


def bond(
    spec: MemberSpec, code: Code, db: float, cb: float, *, lap: bool = False, top: bool = False
) -> float:
    rule = code.tension_lap if lap else code.development_length
    return rule(db=db, fc=spec.fc, fy=spec.fy, top=top, cb=cb)


def hooked(spec: MemberSpec, code: Code, db: float) -> float:
    return code.hook_length(
        db=db, fc=spec.fc, fy=spec.fy, side_cover=0.0, tail_cover=0.0, pitch=100.0, in_column=False
    )


def hangs(wall: WallStack, pier: Pier) -> bool:
    """It spans as a deep beam, with nothing under most of it; or it overhangs, too short to be one."""
    if pier.length < _STUB and not pier.founded and abs(pier.base - pier.bottom) < NEAR:
        below = shapely.contains_xy(wall.outline, (pier.x0 + pier.x1) / 2, pier.bottom - NEAR)
        if not below and not any(it.under and it.x0 < pier.x1 and pier.x0 < it.x1 for it in wall.adjoining):
            return True
    return any(
        it.deep and abs(it.bottom - pier.bottom) < NEAR and min(it.x1, pier.x1) - max(it.x0, pier.x0) > NEAR
        for it in wall.spandrels
    )


def beside_opening(wall: WallStack, index: int) -> tuple[bool, bool]:
    """For each end of a pier."""
    own = [it for it in wall.spandrels if not it.deep]
    return any(it.end == index for it in own), any(it.start == index for it in own)


def along_opening(wall: WallStack, spandrel: Spandrel) -> bool:
    """Not a nib that is shorter than it is thick, nor a band with wall both over and under it."""
    x = np.linspace(spandrel.x0, spandrel.x1, 9)[1:-1, None]
    walled = shapely.contains_xy(wall.outline, x, [spandrel.bottom - NEAR, spandrel.top + NEAR])
    return spandrel.length >= spandrel.thickness and not walled.all()


def _section(other: Adjoining, y: float) -> Iterable[BaseGeometry]:
    low, _, high, _ = other.plan.bounds
    cut = other.plan.intersection(shapely.LineString([(low - 1, y), (high + 1, y)]))
    for part in shapely.get_parts(cut):
        if part.length > 1:
            yield shapely.box(part.bounds[0], other.bottom, part.bounds[2], other.top)


@dataclass(frozen=True, eq=False)
class Concrete:
    wall: WallStack
    _rooms: dict[tuple[object, ...], BaseGeometry] = field(default_factory=dict)

    @cached_property
    def _axis(self) -> float:
        return min(self.wall.panels, key=lambda it: it.thickness).y

    def joined(self, kinds: tuple[Kind, ...]) -> BaseGeometry:
        """The elevation, with what adjoins it of these kinds."""
        if kinds not in self._rooms:
            others = [
                box for it in self.wall.adjoining if it.kind in kinds for box in _section(it, self._axis)
            ]
            grown = shapely.buffer([self.wall.outline, *others], NEAR / 2, join_style="mitre")
            self._rooms[kinds] = shapely.union_all(grown).buffer(-NEAR / 2, join_style="mitre")
        return self._rooms[kinds]

    def room(self, y: float, inset: float, kinds: tuple[Kind, ...] = ()) -> BaseGeometry:
        """In elevation, where the axis of a bar at `y` is `inset` from every face."""
        thin = tuple(it for it in self.wall.panels if abs(y - it.y) + inset > it.thickness / 2 + 0.6)
        key = (thin, inset, kinds)
        if key not in self._rooms:
            whole = self.joined(kinds)
            if thin:
                kept = shapely.union_all([it.outline for it in self.wall.panels if it not in thin])
                whole = whole.difference(shapely.union_all([it.outline for it in thin]).difference(kept))
            self._rooms[key] = whole.buffer(-inset, join_style="mitre")
        return self._rooms[key]


def stretches(room: BaseGeometry, places: Array, axis: int) -> list[list[tuple[float, float]]]:
    """For lines along an axis of the elevation, at some places on the other: their lengths inside."""
    rings = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(room))]
    if not rings:
        return [[] for _ in places]
    a, b = np.vstack([ring[:-1] for ring in rings]), np.vstack([ring[1:] for ring in rings])
    before, after = a[:, 1 - axis] - places[:, None], b[:, 1 - axis] - places[:, None]
    met = (before <= 0) != (after <= 0)
    at = a[:, axis] + (b[:, axis] - a[:, axis]) * before / np.where(met, before - after, 1.0)
    ordered = np.sort(np.where(met, at, np.inf), axis=1)[:, : met.sum(axis=1).max(initial=0)].tolist()
    return [
        [(low, high) for low, high in zip(row[::2], row[1::2], strict=False) if high < np.inf]
        for row in ordered
    ]


def anchored_at_head(wall: WallStack, pier: Pier, x: Array, hook: float) -> Array | None:
    """The share of each bar's strength there, where a floor bears on a part of the pier and no more."""
    level = pier.head + 3 * NEAR
    floors = [(it.x0 < x) & (x < it.x1) for it in wall.adjoining if it.bottom < level < it.top]
    covered = np.any([shapely.contains_xy(wall.outline, x, level), *floors], axis=0)
    if level > pier.top or covered.all() or not covered.any():
        return None
    goes_on = shapely.contains_xy(wall.outline, x, pier.top + NEAR)
    return np.asarray(covered * np.where(goes_on, 1.0, min((pier.top - pier.head - NEAR) / hook, 1.0)))
