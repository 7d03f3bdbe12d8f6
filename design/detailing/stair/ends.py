"""How a main bar of a stair ends: in a support, or at a free edge. All in section (x, z)."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.model.stairs import Bearing, Strip
from design.model.units import Array

_FAR = 50_000.0
_CRACK = 30.0
_LEAST_TAIL = 8
"""Diameters, from the corner."""


def room_for_bars(strip: Strip, inset: float) -> BaseGeometry:
    """Where the axis of a bar may lie."""
    pieces = [strip.profile, *(bearing.concrete for bearing in strip.bearings)]
    whole = shapely.union_all(shapely.buffer(np.array(pieces, dtype=object), _CRACK, join_style="mitre"))
    return whole.buffer(-_CRACK - inset + 0.2, join_style="mitre")


def reach(room: BaseGeometry, start: Array, direction: Array) -> float:
    """How far a bar may go straight on."""
    inside = shapely.line_merge(shapely.LineString([start, start + _FAR * direction]) & room.buffer(0.1))
    own = (part for part in shapely.get_parts(inside) if part.distance(shapely.Point(start)) < 0.5)
    return max((max(0.0, part.length - 0.5) for part in own), default=0.0)


def embedded(path: Array, face: float, way: int) -> float:
    """The length of a bar past the face of a support."""
    beyond = shapely.box(face, -_FAR * 100, face + way * _FAR, _FAR * 100)
    return float((shapely.LineString(path) & beyond).length)


def end_bearing(strip: Strip, way: int) -> Bearing | None:
    """The one that holds that end of the strip, unless it overhangs."""
    bearing = strip.bearings[0 if way < 0 else -1]
    reaches = bearing.faces[0] < strip.x0 + 100 if way < 0 else bearing.faces[1] > strip.x1 - 100
    return bearing if reaches else None


def ending(strip: Strip, room: BaseGeometry, start: Array, way: int, db: float, wanted: float) -> Array:
    """The corners after `start`, a point of the bar in the last segment, out to its end."""
    direction = way * strip.segments[0 if way < 0 else -1].along
    corner = start + reach(room, start, direction) * direction
    bearing = end_bearing(strip, way)
    if bearing is None:
        return corner[None]
    face = bearing.faces[way < 0] if bearing.edge is None else bearing.edge

    def held(path: Array) -> float:
        return (
            (shapely.LineString(path) & bearing.concrete).length
            if bearing.underfoot and bearing.edge is None
            else embedded(path, face, way)
        )

    paths = [np.array([start, *tail]) for tail in _tails(room, corner, direction, bearing, way, db)]
    lengths = [min(wanted, held(path)) for path in paths]
    # The simplest shape, unless a bend gains enough to be worth it.
    path = next(path for path, length in zip(paths, lengths, strict=True) if length >= max(lengths) - 3 * db)
    last = path[-1] - path[-2]
    spare = min(held(path) - wanted, float(np.hypot(*last)) - (len(path) > 2) * 15 * db)
    path[-1] -= max(spare, 0.0) * last / np.hypot(*last)
    return path[1:]


def _tails(
    room: BaseGeometry, corner: Array, direction: Array, bearing: Bearing, way: int, db: float
) -> Iterator[list[Array]]:
    onwards, up = np.array([way, 0.0]), np.array([0.0, 1.0])
    yield [corner]
    for turn in (onwards, -up, up):
        if -0.72 < turn @ direction < 0.98 and (length := reach(room, corner, turn)) >= _LEAST_TAIL * db:
            yield [corner, corner + length * turn]
    if bearing.concrete.is_empty:
        return
    # A flight that ends under the soffit of its floor hangs from the top of that floor; one that ends over it
    # comes down into it. One that barely stands on it runs along its sole first.
    level = (room & bearing.concrete).bounds[3] - 1
    knees = [(np.array([corner[0], level]), onwards), (corner + reach(room, corner, onwards) * onwards, -up)]
    for knee, turn in knees:
        fits = room.buffer(0.5).covers(shapely.LineString([corner, knee]))
        if fits and min(np.hypot(*(knee - corner)), length := reach(room, knee, turn)) >= _LEAST_TAIL * db:
            yield [corner, knee, knee + length * turn]
