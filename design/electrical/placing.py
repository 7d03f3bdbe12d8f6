"""Places on the walls and ceiling of a room."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from design.electrical.conductors import wet_zone_reach
from design.electrical.model import Point, Premises, Room
from design.model.electrical_settings import RoomKind
from design.model.units import Array

DOOR_REACH = 350.0
"""A door this near to a room's outline is in its wall."""
_FROM_DOORS, _FROM_CORNERS, _APART, _STEP = 200.0, 250.0, 450.0, 50.0
SWITCH, BOARD = 1200.0, 1500.0
_LOW, _OVER_WORKTOP = 300.0, 1100.0
_WET = (RoomKind.KITCHEN, RoomKind.BATHROOM, RoomKind.TOILET, RoomKind.LAUNDRY, RoomKind.GARAGE)


class Walls:
    """The free places round a room. Each is given out once."""

    def __init__(self, room: Room, outline: Polygon, premises: Premises) -> None:
        self.room = room
        self.doors = [door.footprint for door in premises.doors if door.is_in(room, DOOR_REACH)]
        self._at, self._facing = _along_walls(outline)
        spots, self._crowding = shapely.points(self._at), np.zeros(len(self._at))
        barred = [(door, _FROM_DOORS + door.distance(outline)) for door in self.doors]
        barred += [
            (bath.footprint, wet_zone_reach() + _STEP) for bath in premises.baths if bath.is_in(room, 1.0)
        ]
        # Where a room is open to the next one there is no wall.
        level = (
            other.outline
            for other in premises.rooms
            if other is not room and abs(other.floor - room.floor) < 500
        )
        barred += [(other, 30.0) for other in level if other and other.distance(outline) < 30]
        for shape, reach in barred:
            self._crowding += 100 * shapely.dwithin(spots, shape, reach)

    @property
    def socket_height(self) -> float:
        return _OVER_WORKTOP if self.room.kind in _WET else _LOW

    def beside(self, door: BaseGeometry | None, height: float) -> Point:
        """As near to a door as may be."""
        target = door or next(iter(self.doors), shapely.Point(self._at[0]))
        return self._take(np.round(shapely.distance(target, shapely.points(self._at))), height)

    def spread(self, count: int, height: float) -> list[Point]:
        """Evenly over the walls that are free."""
        free = np.flatnonzero(self._crowding == self._crowding.min())
        wanted = free[((np.arange(count) + 0.5) / max(count, 1) * len(free)).astype(int)]
        return [self._take(np.abs(np.arange(len(self._at)) - index), height) for index in wanted]

    def _take(self, cost: Array, height: float) -> Point:
        best = np.lexsort((cost, self._crowding))[0]
        self._crowding += np.linalg.norm(self._at - self._at[best], axis=1) < _APART
        x, y = self._at[best].tolist()
        return Point(room=self.room, x=x, y=y, height=height, facing=float(self._facing[best]))


def _along_walls(outline: Polygon) -> tuple[Array, Array]:
    corners = shapely.get_coordinates(
        shapely.get_exterior_ring(shapely.orient_polygons(outline.simplify(20)))
    )
    places, facings = [], []
    for start, end in pairwise(corners):
        length = float(np.hypot(*(end - start)))
        margin = min(_FROM_CORNERS, length / 2)
        if length > _FROM_CORNERS or len(corners) > 12:
            shares = np.linspace(margin, length - margin, int((length - 2 * margin) / _STEP + 1.01)) / length
            places.append(start + shares[:, None] * (end - start))
            facings += [math.atan2(end[0] - start[0], start[1] - end[1])] * len(shares)
    return (np.vstack(places), np.array(facings)) if places else (corners[:1], np.zeros(1))


def on_ceiling(room: Room, outline: Polygon, count: int) -> list[Point]:
    """Each in the middle of an equal share of the room."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(outline))
    sides = np.array([corners[1] - corners[0], corners[3] - corners[0]])
    sizes = np.linalg.norm(sides, axis=1)
    shares = [(np.arange(n) + 0.5) / n for n in np.clip(sizes // 100, 4 + count, 120 + count).astype(int)]
    grid = np.stack(np.meshgrid(*shares), axis=-1).reshape(-1, 2)
    inside = grid[shapely.contains_xy(outline, corners[0] + grid @ sides)]
    if len(inside) < count:
        inside = grid
    places = corners[0] + np.array(_centres(inside * sizes, count)).reshape(-1, 2) / sizes @ sides
    return [Point(room=room, x=x, y=y, height=room.height) for x, y in places.tolist()]


def _centres(samples: Array, count: int) -> Sequence[Array]:
    if count <= 1:
        middle = samples.mean(axis=0)
        nearest = samples[np.linalg.norm(samples - middle, axis=1).argmin()]
        return [middle if np.linalg.norm(nearest - middle) < 150 else nearest][:count]
    order = np.argsort(samples[:, np.ptp(samples, axis=0).argmax()], kind="stable")
    cut = len(order) * (count // 2) // count
    return [*_centres(samples[order[:cut]], count // 2), *_centres(samples[order[cut:]], count - count // 2)]
