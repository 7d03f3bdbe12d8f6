"""A bar as a line on paper: round its real bends, and with the length of each leg."""

import math
from collections.abc import Iterator, Sequence
from enum import Enum, auto
from itertools import pairwise

import numpy as np
from ezdxf.math import Vec2

from design.detailing.shapes import Shape
from design.messages import sheets as say
from design.model.bars import BarGroup
from design.model.units import Array
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Label, Stroke
from drawing.paper.layers import Layer
from drawing.paper.lettering import SMALL, width_of
from drawing.views.notation import Notation

_CRANK_ANGLE = 30
"""A leg between two bends under this is set out by its offset, not by its angle."""
_SHORT_LEG = 3.5


class Side(Enum):
    OUTSIDE = auto()
    INSIDE = auto()
    UNDER = auto()


def bar_layer(bar: BarGroup) -> Layer:
    return Layer.STIRRUPS if bar.role.transverse else Layer.BARS


def bent(canvas: Canvas, bar: BarGroup, corners: Array) -> Stroke:
    """The bar through a projection of its corners, which are given at true size."""
    scale = canvas.scale or 1
    points = [Vec2(u / scale, v / scale) for u, v in corners.tolist()]
    return rounded(bar_layer(bar), points, [(it + bar.diameter) / 2 / scale for it in bar.mandrels])


def distinct(bars: Array) -> list[Array]:
    """The projections of bars, shape (bar, point, 2), that differ by a millimetre or more."""
    rows = sorted(set(map(tuple, bars.round().reshape(len(bars), 2 * bars.shape[1]).tolist())))
    return [np.array(row).reshape(-1, 2) for row in rows]


def rounded(layer: Layer, corners: Sequence[Vec2], radii: Sequence[float]) -> Stroke:
    """A bend that a projection has left no room for is drawn tighter."""
    points, bulges = [corners[0]], [0.0]
    for corner, after, radius in zip(corners[1:], corners[2:], radii, strict=False):
        come, go = corner - points[-1], after - corner
        turn, room = math.atan2(come.det(go), come.dot(go)), min(come.magnitude, go.magnitude)
        if room < 1e-6 or not 0.01 < abs(turn) < 3.0:
            points.append(corner)
            bulges.append(0.0)
            continue
        tangent = min(radius * math.tan(abs(turn) / 2), room)
        points += [corner - come.normalize(tangent), corner + go.normalize(tangent)]
        bulges += [math.tan(turn / 4), 0.0]
    return Stroke(layer, (*points, corners[-1]), bulges=(*bulges, 0.0) if any(bulges) else ())


def leg_texts(bar: BarGroup, shape: Shape, write: Notation) -> list[str]:
    """For each leg its length, with any angle that is not square; "" where it repeats or is all bend."""
    if shape.ring_diameter is not None:
        return [""] * len(shape.legs)
    texts = [write.leg(bar, leg) for leg in shape.legs]
    for index, angle in enumerate(map(abs, shape.angles)):
        if angle >= _CRANK_ANGLE and abs(angle - 90) > 1:
            texts[index + (shape.legs[index + 1] < shape.legs[index])] += f" ({angle}°)"
    for index in half_turns(bar, shape):
        texts[index] += " (180°)"
    if bar.role.transverse:
        texts = [text if _is_new(shape, texts, index) else "" for index, text in enumerate(texts)]
    return texts


def half_turns(bar: BarGroup, shape: Shape) -> list[int]:
    """The legs that are all bend: each is the outside width of a 180° hook."""
    return [
        index
        for index, (before, after) in enumerate(pairwise(shape.angles), 1)
        if abs(before + after) == 180 and bar.legs[index] <= bar.radii[index - 1] + bar.radii[index] + 1
    ]


def crank_texts(bar: BarGroup, shape: Shape, write: Notation) -> dict[int, str]:
    """The offset of each crank, by the index of its leg."""
    return {
        index: write(say.CRANK, offset=write.cm(bar.legs[index] * math.sin(bar.turns[index - 1])))
        for index, (before, after) in enumerate(pairwise(shape.angles), 1)
        if max(abs(before), abs(after)) < _CRANK_ANGLE and before * after < 0
    }


def letter_legs(
    canvas: Canvas, corners: Sequence[Vec2], texts: Sequence[str], level: Side = Side.OUTSIDE
) -> None:
    """Each text beside its leg: outside the shape, but for long level legs on the side that is asked."""
    centre = Vec2.sum(corners) / len(corners)
    legs = sorted(zip(pairwise(corners), texts, strict=True), key=lambda leg: -_length(*leg[0]))
    for (start, end), text in legs:
        if text:
            normal = _normal(start, end, centre, level)
            canvas.place([label] for label in _beside(start, end, centre, normal, text))


def _length(start: Vec2, end: Vec2) -> float:
    return round(float(start.distance(end)), 3)


def _is_new(shape: Shape, texts: Sequence[str], index: int) -> bool:
    """False for a stirrup's second hook, and for a side that equals the one across from it."""
    if index and index == len(texts) - 1:
        return texts[index] != texts[0]
    square = index >= 2 and abs(shape.angles[index - 2] + shape.angles[index - 1]) == 180
    return not (square and texts[index] == texts[index - 2])


def _normal(start: Vec2, end: Vec2, centre: Vec2, level: Side) -> Vec2:
    normal = (end - start).orthogonal().normalize() if start != end else Vec2(0, -1)
    outwards = round(normal.dot(start.lerp(end) - centre), 6) or -normal.y
    if abs(normal.y) > 0.9 and start.distance(end) > _SHORT_LEG:
        outwards = {Side.OUTSIDE: outwards, Side.INSIDE: -outwards, Side.UNDER: -normal.y}[level]
    return normal if outwards > 0 else -normal


def _beside(start: Vec2, end: Vec2, centre: Vec2, normal: Vec2, text: str) -> Iterator[Label]:
    half = width_of(text, SMALL) * 0.52
    reach = abs(normal.x) * (half + 0.7) + abs(normal.y) * (SMALL / 2 + 0.9)
    if abs(normal.x * normal.y) > 0.4:
        # A slanting hook lies inside the stirrup, where there is seldom room.
        side = Vec2(-1 if start.lerp(end).x <= centre.x else 1, 0)
        for step in range(16):
            yield Label(text, start.lerp(end) + side * (half + 1.2 + step), SMALL)
    for further in (0.0, 1.0, 2.0, 3.5, 5.0, 7.0, 10.0, 14.0, 18.0):
        for way in (normal, -normal):
            for share in (0.5, 0.3, 0.7, 0.1, 0.9):
                yield Label(text, start.lerp(end, share) + way * (reach + further), SMALL)
