"""A view in the making. It knows what is drawn where, so that labels can look for a free place."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, pairwise

import numpy as np
from ezdxf.math import Vec2

from design.messages import Language
from design.model.units import Array
from drawing.paper.bundles import Bundle, Bundles, lettering, meeting
from drawing.paper.figures import TEXT_GAP, Box, Dimension, Figure, Move, Stroke, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import NORMAL, number, width_of

MM_PER_CM = 10
_DETAIL_SCALE = 20
_BUNDLE = 24


def dimension_decimals(scale: float) -> int:
    """Details are dimensioned to the millimetre, and the rest to the centimetre."""
    return int(scale <= _DETAIL_SCALE)


class Canvas:
    def __init__(self, scale: int | None = None, language: Language = "es") -> None:
        self.scale = scale
        """50 for 1:50; None for what is not to scale."""
        self.language: Language = language
        self.figures: list[Figure] = []
        self._drawn: list[Bundle] = []
        self._obstacles = Bundles()
        self._loose: list[Figure] = []
        """The last that were added, which are in no bundle yet."""
        self._taken: Array = np.empty((0, 4))
        self._lettered: Array = np.empty((0, 4))
        self._extent: Box | None = None
        self._measured = self._listed = 0

    def __reduce__(self) -> tuple[object, ...]:
        """A worker sends back a finished view, without what served to place its labels."""
        return _finished, (self.scale, self.language, self.figures, self.extent)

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
        self._bundle()
        if fresh := [bundle.extent for bundle in self._drawn[self._measured :]]:
            self._extent = Box.of_all(fresh if self._extent is None else [*fresh, self._extent])
            self._measured = len(self._drawn)
        return self._extent or Box(0, 0, 0, 0)

    def add(self, *figures: Figure) -> None:
        self.figures += figures
        self._loose += figures

    def underlay(self, *figures: Figure) -> None:
        """Add what labels need not keep clear of."""
        self.figures += figures
        self._drawn += [Bundle(figures)] if figures else []

    def reserve(self, *things: Figure | Box) -> None:
        """Keep labels off a place without drawing anything."""
        self._obstacles.every += _bundled(things)

    def paste(self, other: "Canvas", by: Vec2, *, upright: bool = False) -> None:
        move = Move(by, upright)
        figures = [figure.moved(move) for figure in other.figures]
        if upright or not figures:
            self.add(*figures)
        else:
            self.figures += figures
            self._keep([Bundle(figures, other.extent.moved(by))])

    def _bundle(self) -> None:
        if self._loose:
            self._keep(_bundled(self._loose))
            self._loose = []

    def _keep(self, bundles: list[Bundle]) -> None:
        self._drawn += bundles
        self._obstacles.every += bundles

    def occupied(self) -> tuple[Array, Array]:
        """The boxes of all that labels keep clear of, and of the lettering alone; shape (box, 4)."""
        self._bundle()
        if fresh := self._obstacles.every[self._listed :]:
            self._taken = np.concatenate([self._taken, array_of(it.boxes() for it in fresh)])
            self._lettered = np.concatenate([self._lettered, array_of(it.lettering for it in fresh)])
            self._listed += len(fresh)
        return self._taken, self._lettered

    def crowding(self, figures: Sequence[Figure]) -> int:
        """How many things their lettering would lie on, and how much lettering their leaders would cross."""
        self._bundle()
        near, count = self._obstacles.near, 0
        for figure in figures:
            if isinstance(figure, Stroke) and figure.layer is not Layer.MARKS:
                count += sum(len(meeting(it.lettering, box)) for box in figure.boxes() for it in near(box))
        for box in lettering(figures):
            for it in near(box):
                count += len(meeting(it.boxes_near(box), box))
        return count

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
        text = number(length, dimension_decimals(scale), self.language)
        return Dimension(
            dimension.start, dimension.end, dimension.through, dimension.upright, text, dimension.text_at
        )

    def dimension(self, *dimensions: Dimension) -> None:
        """Letter and draw dimensions. The longest choose the place of their text first."""
        lettered = [self.measured(it) for it in sorted(dimensions, key=lambda it: -round(it.length, 3))]
        lettered = [it for it in lettered if it.text != "0"]
        self.reserve(*(Stroke(Layer.DIMENSIONS, ends) for it in lettered for ends in it.segments()))
        for it in lettered:
            self.place([choice] for choice in _text_places(it))

    def chain(self, stops: Sequence[float], origin: float, level: float, *, upright: bool = False) -> None:
        """Dimensions between stops that are given at true size, from `origin` to a line at `level`."""
        points = [Vec2(origin, self.size(s)) if upright else Vec2(self.size(s), origin) for s in stops]
        through = Vec2(level, 0) if upright else Vec2(0, level)
        self.dimension(*(Dimension(a, b, through, upright) for a, b in pairwise(points)))

    def guides(self, layer: Layer, lines: Iterable[tuple[Vec2, Vec2]]) -> None:
        """Light lines that stop short of all lettering, and so are drawn last."""
        self._bundle()
        for start, end in lines:
            reach = Box.around((start, end)).grown(1e-6)
            boxes = [box for it in self._drawn if it.extent.meets(reach) for box in it.lettering]
            near = [boxes[index] for index in meeting(boxes, reach)]
            self.underlay(*(line(layer, a, b) for a, b in _between(start, end, near)))


def _finished(scale: int | None, language: Language, figures: list[Figure], extent: Box) -> Canvas:
    canvas = Canvas(scale, language)
    canvas.figures = figures
    canvas._keep([Bundle(figures, extent)] if figures else [])
    return canvas


def _bundled(things: Sequence[Figure | Box]) -> list[Bundle]:
    return [Bundle(things[first : first + _BUNDLE]) for first in range(0, len(things), _BUNDLE)]


def array_of(boxes: Iterable[Iterable[Box]]) -> Array:
    return np.fromiter(chain.from_iterable(chain.from_iterable(boxes)), float).reshape(-1, 4)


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


def _between(start: Vec2, end: Vec2, boxes: Iterable[Box]) -> Iterator[tuple[Vec2, Vec2]]:
    """The stretches of a line that lie outside the boxes."""
    length, hidden = start.distance(end), []
    dx, dy = (step if abs(step) >= 1e-9 else 1e-9 for step in end - start)
    for box in boxes:
        x0, x1 = sorted(((box.left - start.x) / dx, (box.right - start.x) / dx))
        y0, y1 = sorted(((box.bottom - start.y) / dy, (box.top - start.y) / dy))
        enter, leave = max(x0, y0), min(x1, y1)
        if enter < leave and leave > 0 and enter < 1:
            hidden.append((enter, leave))
    reached = 0.0
    for first, last in [*sorted(hidden), (1.0, 1.0)]:
        if (first - reached) * length > 0.8:
            yield start.lerp(end, reached), start.lerp(end, first)
        reached = max(reached, last)
