"""A view in the making. It knows what is drawn where, so that labels can look for a free place."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np
from ezdxf.math import Vec2

from design.messages import Language
from design.model.units import Array
from drawing.paper.figures import TEXT_GAP, BarMark, Box, Circle, Dimension, Figure, Label, Move, Stroke, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import NORMAL, number, width_of

MM_PER_CM = 10
_DETAIL_SCALE = 20


def dimension_decimals(scale: float) -> int:
    """Details are dimensioned to the millimetre, and the rest to the centimetre."""
    return int(scale <= _DETAIL_SCALE)


class Canvas:
    def __init__(self, scale: int | None = None, language: Language = "es") -> None:
        self.scale = scale
        """50 for 1:50; None for what is not to scale."""
        self.language: Language = language
        self.figures: list[Figure] = []
        self._taken: Array = np.empty((0, 4))
        self._lettered: Array = np.empty((0, 4))
        self._pending: list[Figure | Box] = []
        self._extent: Box | None = None
        self._measured = 0

    def at(self, x: float, y: float) -> Vec2:
        """Where a point that is given at true size falls on paper."""
        return Vec2(x, y) / (self.scale or 1)

    def size(self, length: float) -> float:
        return length / (self.scale or 1)

    def sized(self, points: Array) -> Array:
        return points / (self.scale or 1)

    def blank(self) -> "Canvas":
        return Canvas(self.scale, self.language)

    @property
    def extent(self) -> Box:
        if fresh := [figure.extent() for figure in self.figures[self._measured :]]:
            self._extent = Box.of_all(fresh if self._extent is None else [*fresh, self._extent])
            self._measured = len(self.figures)
        return self._extent or Box(0, 0, 0, 0)

    def add(self, *figures: Figure) -> None:
        self.figures += figures
        self._pending += figures

    def underlay(self, *figures: Figure) -> None:
        """Add what labels need not keep clear of."""
        self.figures += figures

    def reserve(self, *things: Figure | Box) -> None:
        """Keep labels off a place without drawing anything."""
        self._pending += things

    def paste(self, other: "Canvas", by: Vec2, *, upright: bool = False) -> None:
        move = Move(by, upright)
        self.add(*(figure.moved(move) for figure in other.figures))

    def occupied(self) -> tuple[Array, Array]:
        """The boxes of all that labels keep clear of, and of the lettering alone; shape (box, 4)."""
        if self._pending:
            drawn = [it for it in self._pending if not isinstance(it, Box)]
            fresh = [box for it in self._pending for box in ([it] if isinstance(it, Box) else it.boxes())]
            self._taken = np.concatenate([self._taken, _array(fresh)])
            self._lettered = np.concatenate([self._lettered, _array(_lettering(drawn))])
            self._pending = []
        return self._taken, self._lettered

    def crowding(self, figures: Sequence[Figure]) -> int:
        """How many things their lettering would lie on, and how much lettering their leaders would cross."""
        taken, lettered = self.occupied()
        lines = (it for it in figures if isinstance(it, Stroke) and it.layer is not Layer.MARKS)
        crossed = sum(_hits(lettered, box) for it in lines for box in it.boxes())
        return crossed + sum(_hits(taken, box) for box in _lettering(figures))

    def place(self, choices: Iterable[Sequence[Figure]], *, optional: bool = False) -> Sequence[Figure]:
        """Draw the first choice whose lettering is free; failing that the least crowded, or nothing."""
        best: Sequence[Figure] = ()
        least = None
        for choice in choices:
            crowding = self.crowding(choice)
            if least is None or crowding < least:
                best, least = choice, crowding
            if not crowding:
                break
        if optional and least:
            return ()
        self.add(*best)
        return best

    def measured(self, dimension: Dimension) -> Dimension:
        """With its text."""
        scale = self.scale or 1
        length = dimension.length * scale / MM_PER_CM
        return replace(dimension, text=number(length, dimension_decimals(scale), self.language))

    def dimension(self, *dimensions: Dimension) -> None:
        """Letter and draw dimensions. The longest choose the place of their text first."""
        lettered = [self.measured(it) for it in sorted(dimensions, key=lambda it: -round(it.length, 3))]
        lettered = [it for it in lettered if it.text != "0"]
        self.reserve(*(stroke for it in lettered for stroke in it.lines()))
        for it in lettered:
            self.place([choice] for choice in _text_places(it))

    def chain(self, stops: Sequence[float], origin: float, level: float, *, upright: bool = False) -> None:
        """Dimensions between stops that are given at true size, from `origin` to a line at `level`."""
        points = [Vec2(origin, self.size(s)) if upright else Vec2(self.size(s), origin) for s in stops]
        through = Vec2(level, 0) if upright else Vec2(0, level)
        self.dimension(*(Dimension(a, b, through, upright) for a, b in pairwise(points)))

    def guides(self, layer: Layer, lines: Iterable[tuple[Vec2, Vec2]]) -> None:
        """Light lines that stop short of all lettering, and so are drawn last."""
        boxes = _array(_lettering(self.figures))
        for start, end in lines:
            self.underlay(*(line(layer, a, b) for a, b in _between(start, end, boxes)))


def _array(boxes: Iterable[Box]) -> Array:
    return np.fromiter(chain.from_iterable(boxes), float).reshape(-1, 4)


def _hits(boxes: Array, box: Box) -> int:
    left, bottom, right, top = boxes.T
    return int(
        np.count_nonzero((left < box.right) & (box.left < right) & (bottom < box.top) & (box.bottom < top))
    )


def _lettering(figures: Iterable[Figure]) -> Iterator[Box]:
    for figure in figures:
        if isinstance(figure, Dimension):
            yield from figure.label.boxes()
        elif isinstance(figure, Label | BarMark):
            yield from figure.boxes()
        elif figure.layer is Layer.MARKS and isinstance(figure, Circle | Stroke):
            yield figure.extent()


def _text_places(dimension: Dimension) -> Iterator[Dimension]:
    """In the middle; past either end; then the same under the line, and further off."""
    yield dimension
    middle, along = dimension.label.at, dimension.along
    width = width_of(dimension.text, NORMAL)
    beyond = (dimension.length + width) / 2 + 1.4
    within = (dimension.length - width) / 2 - 1.4
    shifts = [0.0, *([within / 2, -within / 2, within, -within] if within > 1 else [-beyond, beyond])]
    step = NORMAL + 2 * TEXT_GAP
    for rise in (0.0, -step, step, -2 * step, 2 * step):
        for shift in shifts:
            yield replace(dimension, text_at=middle + along * shift + along.orthogonal() * rise)


def _between(start: Vec2, end: Vec2, boxes: Array) -> Iterator[tuple[Vec2, Vec2]]:
    """The stretches of a line that lie outside the boxes."""
    length = start.distance(end)
    origin, step = np.array([start.x, start.y]), np.array([end.x - start.x, end.y - start.y])
    step[np.abs(step) < 1e-9] = 1e-9
    low, high = (boxes[:, :2] - origin) / step, (boxes[:, 2:] - origin) / step
    enter, leave = np.minimum(low, high).max(axis=1), np.maximum(low, high).min(axis=1)
    hit = (enter < leave) & (leave > 0) & (enter < 1)
    reached = 0.0
    for first, last in [*sorted(zip(enter[hit], leave[hit], strict=True)), (1.0, 1.0)]:
        if (first - reached) * length > 0.8:
            yield start.lerp(end, reached), start.lerp(end, first)
        reached = max(reached, last)
