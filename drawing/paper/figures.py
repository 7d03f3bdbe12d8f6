"""The few kinds of figure that a sheet is made of."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import Enum
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from ezdxf.math import Vec2

from drawing.paper.layers import Layer
from drawing.paper.lettering import LEAST, NORMAL, SMALL, width_of

MARK_RADIUS = 2.8
TICK = 0.7
"""Half the run of a dimension's oblique tick."""
OVERSHOOT = 1.0
"""Of an extension line past the dimension line."""
TEXT_GAP = 0.9
_CLEARANCE = 0.55
_SPARE_WIDTH = 1.04
"""Programs without Arial put a slightly wider font in its place."""
_RIGHT, _UP = Vec2(1, 0), Vec2(0, 1)
_PIECE = 2.0
"""A slanting line or text is boxed in pieces of this length."""


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, points: Iterable[Vec2]) -> "Box":
        rest = iter(points)
        first = next(rest, None)
        if first is None:
            raise ValueError("no points to put a box around")
        left, bottom = right, top = first.x, first.y
        for point in rest:
            x, y = point.x, point.y
            if x < left:
                left = x
            elif x > right:
                right = x
            if y < bottom:
                bottom = y
            elif y > top:
                top = y
        return cls(left, bottom, right, top)

    @classmethod
    def centred(cls, centre: Vec2, width: float, height: float) -> "Box":
        x, y = centre.x, centre.y
        return cls(x - width / 2, y - height / 2, x + width / 2, y + height / 2)

    @classmethod
    def of_all(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, bottoms, rights, tops = zip(*boxes, strict=True)
        return cls(min(lefts), min(bottoms), max(rights), max(tops))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.top - self.bottom

    @property
    def centre(self) -> Vec2:
        return Vec2((self.left + self.right) / 2, (self.bottom + self.top) / 2)

    @property
    def corners(self) -> tuple[Vec2, ...]:
        left, bottom, right, top = self
        return Vec2(left, bottom), Vec2(right, bottom), Vec2(right, top), Vec2(left, top)

    def boxes(self) -> list["Box"]:
        """So that it can stand among figures, as a place that is taken."""
        return [self]

    def extent(self) -> "Box":
        return self

    def grown(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def grown_by(self, by: Vec2) -> "Box":
        return Box(self.left - by.x, self.bottom - by.y, self.right + by.x, self.top + by.y)

    def moved(self, by: Vec2) -> "Box":
        return Box(self.left + by.x, self.bottom + by.y, self.right + by.x, self.top + by.y)

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )

    def holds(self, other: "Box") -> bool:
        return (
            self.left <= other.left
            and self.bottom <= other.bottom
            and other.right <= self.right
            and other.top <= self.top
        )


class Move(NamedTuple):
    """A shift, after a quarter turn to the left if `upright`."""

    by: Vec2
    upright: bool = False

    def __call__(self, point: Vec2) -> Vec2:
        return (point.orthogonal() if self.upright else point) + self.by


class Align(float, Enum):
    """The share of a text's width that lies before its anchor."""

    LEFT = 0.0
    CENTRE = 0.5
    RIGHT = 1.0


class _Figure:
    __slots__: tuple[str, ...] = ()

    def __reduce__(self) -> tuple[object, ...]:
        """Several times quicker to pickle than a dataclass's own state."""
        return type(self), tuple([getattr(self, name) for name in self.__slots__])


@dataclass(frozen=True, slots=True)
class Stroke(_Figure):
    layer: Layer
    points: tuple[Vec2, ...]
    closed: bool = False
    bulges: tuple[float, ...] = ()
    """As in DXF: for the piece that starts at each point, the tangent of a quarter of its arc."""
    filled: bool = False

    def moved(self, move: Move) -> "Stroke":
        by, upright = move
        points = [it.orthogonal() + by for it in self.points] if upright else [it + by for it in self.points]
        return Stroke(self.layer, tuple(points), self.closed, self.bulges, self.filled)

    def flattened(self) -> list[Vec2]:
        """Points along it, with arcs as short chords."""
        points = [*self.points, *self.points[: self.closed]]
        if not self.bulges:
            return points
        flat = points[:1]
        for (start, end), bulge in zip(pairwise(points), self.bulges, strict=False):
            flat += [*_arc(start, end, bulge), end]
        return flat

    def boxes(self) -> list[Box]:
        if len(self.points) == 2 and not self.bulges:
            return _along(self.points[0], self.points[1], self.layer.pen / 2)
        if self.filled:
            return [Box.around(self.points)]
        return [box for a, b in pairwise(self.flattened()) for box in _along(a, b, self.layer.pen / 2)]

    def extent(self) -> Box:
        if not self.bulges:
            return Box.around(self.points)
        points = [*self.points, *self.points[: self.closed]]
        for start, end, bulge in zip(self.points, points[1:], self.bulges, strict=False):
            if bulge and _swells(end - start, bulge):
                points += _arc(start, end, bulge)
        return Box.around(points)


@dataclass(frozen=True, slots=True)
class Circle(_Figure):
    layer: Layer
    centre: Vec2
    radius: float
    filled: bool = False

    def moved(self, move: Move) -> "Circle":
        return Circle(self.layer, move(self.centre), self.radius, self.filled)

    def boxes(self) -> list[Box]:
        return [self.extent()]

    def extent(self) -> Box:
        return Box.centred(self.centre, 2 * self.radius, 2 * self.radius)


@dataclass(frozen=True, slots=True)
class Label(_Figure):
    """One line of text. `at` is half way up its capitals, and `angle` is in degrees."""

    text: str
    at: Vec2
    height: float = NORMAL
    align: Align = Align.CENTRE
    angle: float = 0.0
    layer: Layer = Layer.TEXT

    def moved(self, move: Move) -> "Label":
        angle = (self.angle + 90) % 180 if move.upright else self.angle
        return Label(self.text, move(self.at), self.height, self.align, angle, self.layer)

    @property
    def foot(self) -> Vec2:
        """The anchor, on the baseline."""
        return self.at + Vec2.from_deg_angle(self.angle - 90, self.height / 2)

    def boxes(self) -> list[Box]:
        shift, width, height = _measures(self.text, self.height, self.align)
        if self.angle == 0:
            return [self.extent()]
        along = Vec2.from_deg_angle(self.angle)
        centre = self.at + along * shift
        if self.angle == 90:
            return [Box.centred(centre, height, width)]
        half = along * max(0.0, (width - height) / 2)
        steps = math.ceil(width / _PIECE)
        return [Box.centred(centre + half * (2 * i / steps - 1), height, height) for i in range(steps + 1)]

    def extent(self) -> Box:
        if self.angle:
            return Box.of_all(self.boxes())
        shift, width, height = _measures(self.text, self.height, self.align)
        x, y = self.at.x + shift, self.at.y
        return Box(x - width / 2, y - height / 2, x + width / 2, y + height / 2)


@dataclass(frozen=True, slots=True)
class BarMark(_Figure):
    """A bar's number in its circle, which grows for a number of four digits or more."""

    text: str
    at: Vec2

    def moved(self, move: Move) -> "BarMark":
        return BarMark(self.text, move(self.at))

    @property
    def radius(self) -> float:
        return mark_radius(self.text)

    @property
    def label(self) -> Label:
        height = {1: NORMAL, 2: SMALL}.get(len(self.text), LEAST)
        return Label(self.text, self.at, height, layer=Layer.MARKS)

    def parts(self) -> tuple[Circle, Label]:
        return Circle(Layer.MARKS, self.at, self.radius), self.label

    def boxes(self) -> list[Box]:
        return [self.extent()]

    def extent(self) -> Box:
        size = 2 * mark_radius(self.text)
        return Box.centred(self.at, size, size)


@dataclass(frozen=True, slots=True)
class Dimension(_Figure):
    """The distance from `start` to `end`, across or up the sheet, on a line through `through`."""

    start: Vec2
    end: Vec2
    through: Vec2
    upright: bool
    text: str = ""
    text_at: Vec2 | None = None
    """Set where the text had to leave the middle of the line."""

    def moved(self, move: Move) -> "Dimension":
        text_at = None if self.text_at is None else move(self.text_at)
        upright = self.upright != move.upright
        return Dimension(move(self.start), move(self.end), move(self.through), upright, self.text, text_at)

    @property
    def along(self) -> Vec2:
        return _UP if self.upright else _RIGHT

    @property
    def length(self) -> float:
        return float(abs((self.end - self.start).dot(self.along)))

    @property
    def ends(self) -> tuple[Vec2, Vec2]:
        """Of the dimension line."""
        if self.upright:
            return Vec2(self.through.x, self.start.y), Vec2(self.through.x, self.end.y)
        return Vec2(self.start.x, self.through.y), Vec2(self.end.x, self.through.y)

    @property
    def label(self) -> Label:
        if (at := self.text_at) is None:
            first, last = self.ends
            at = first.lerp(last) + self.along.orthogonal() * (TEXT_GAP + NORMAL / 2)
        return Label(self.text, at, angle=90.0 * self.upright, layer=Layer.DIMENSIONS)

    def segments(self) -> list[tuple[Vec2, Vec2]]:
        """The dimension line, its ticks and its extension lines."""
        ends, along = self.ends, self.along
        segments, tick = [ends], (along + along.orthogonal()) * TICK
        for origin, end in ((self.start, ends[0]), (self.end, ends[1])):
            segments.append((end - tick, end + tick))
            if not origin.isclose(end):
                segments.append((origin, end + (end - origin).normalize(OVERSHOOT)))
        return segments

    def boxes(self) -> list[Box]:
        lines = [box for a, b in self.segments() for box in _along(a, b, Layer.DIMENSIONS.pen / 2)]
        return lines + self.label.boxes()

    def extent(self) -> Box:
        lines = Box.around((self.start, self.end, *self.ends)).grown(OVERSHOOT)
        return Box.of_all((lines, self.label.extent()))


@dataclass(frozen=True, slots=True)
class Symbol(_Figure):
    """A block, turned by `angle` radians. Its `shape` is drawn about the origin."""

    name: str
    layer: Layer
    shape: tuple[Stroke | Circle, ...]
    at: Vec2
    angle: float = 0.0

    def moved(self, move: Move) -> "Symbol":
        return replace(self, at=move(self.at), angle=self.angle + move.upright * math.pi / 2)

    def parts(self) -> list[Stroke | Circle]:
        return [
            replace(part, centre=self.at + part.centre.rotate(self.angle))
            if isinstance(part, Circle)
            else replace(part, points=tuple(self.at + point.rotate(self.angle) for point in part.points))
            for part in self.shape
        ]

    def boxes(self) -> list[Box]:
        return [self.extent()]

    def extent(self) -> Box:
        return Box.of_all(part.extent() for part in self.parts())


Figure: TypeAlias = Stroke | Circle | Label | BarMark | Dimension | Symbol


def line(layer: Layer, *points: Vec2) -> Stroke:
    return Stroke(layer, points)


def rectangle(layer: Layer, box: Box) -> Stroke:
    return Stroke(layer, box.corners, closed=True)


@lru_cache(maxsize=20_000)
def mark_radius(text: str) -> float:
    return max(MARK_RADIUS, width_of(text, LEAST) / 2 + 0.6)


def bubble(text: str, at: Vec2) -> list[Figure]:
    """The name of an axis, in a ring that is as wide as it needs."""
    radius = 3.2
    half = max(0.0, width_of(text, NORMAL) / 2 + 1.6 - radius)
    if half < 0.4:
        return [Circle(Layer.MARKS, at, radius), Label(text, at)]
    corners = Box.centred(at, 2 * half, 2 * radius).corners
    return [Stroke(Layer.MARKS, corners, closed=True, bulges=(0, 1, 0, 1)), Label(text, at)]


@lru_cache(maxsize=20_000)
def _measures(text: str, height: float, align: Align) -> tuple[float, float, float]:
    """From a label's anchor to its middle, and the width and the height that it keeps clear."""
    width = width_of(text, height) * _SPARE_WIDTH
    return width * (0.5 - align.value), width + _CLEARANCE, height + 2 * _CLEARANCE


def _swells(chord: Vec2, bulge: float) -> bool:
    """Whether an arc leaves the box of its ends."""
    off_square = math.pi / 4 - abs(float(chord.angle) % (math.pi / 2) - math.pi / 4)
    return 2 * math.atan(abs(bulge)) > off_square + 1e-6


def _arc(start: Vec2, end: Vec2, bulge: float) -> list[Vec2]:
    """Points between the ends of an arc."""
    if abs(bulge) < 1e-6:
        return []
    angle = 4 * math.atan(bulge)
    centre = start.lerp(end) + (end - start).orthogonal() * (0.5 / math.tan(angle / 2))
    steps = math.ceil(max(abs(angle) / math.radians(15), min(start.distance(end) / 6, 8)))
    radius = start - centre
    return [centre + radius.rotate(angle * i / steps) for i in range(1, steps)]


def _along(a: Vec2, b: Vec2, margin: float) -> list[Box]:
    x, y, dx, dy = a.x, a.y, b.x - a.x, b.y - a.y
    pieces = math.ceil(min(abs(dx), abs(dy)) * 2 / _PIECE) or 1
    dx, dy = dx / pieces, dy / pieces
    left, right = (x + dx - margin, x + margin) if dx < 0 else (x - margin, x + dx + margin)
    bottom, top = (y + dy - margin, y + margin) if dy < 0 else (y - margin, y + dy + margin)
    if pieces == 1:
        return [Box(left, bottom, right, top)]
    return [Box(left + i * dx, bottom + i * dy, right + i * dx, top + i * dy) for i in range(pieces)]
