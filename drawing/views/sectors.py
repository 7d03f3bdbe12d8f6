"""The scale of a slab plan, and the sectors into which a large one is cut."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from ezdxf.math import Vec2
from shapely.geometry.base import BaseGeometry

from drawing.paper.canvas import Canvas
from drawing.paper.figures import Box, Label, rectangle
from drawing.paper.layers import Layer
from drawing.views.drawings import Room
from drawing.views.plan import strokes

_LETTERING = Vec2(50, 125)
"""Paper that the grid, the heading, the key and the table of runs take round a plan."""
_OVERLAP = 1200.0
_PAPER_FOR_A_RUN = 1200.0
"""In mm²: with less, the labels of a plan find no room."""
_PAPER_FOR_BOTH_WAYS = 2400.0
"""With less, bars that cross leave none."""
_KEY = 40.0


@dataclass(frozen=True)
class Sectors:
    scale: int
    cores: tuple[Box, ...]
    """At true size. They cover the slab, and do not overlap."""

    @classmethod
    def of(cls, outline: BaseGeometry, runs: int, largest: int, room: Room) -> "Sectors":
        """Whole at the largest scale that fits, if that holds its labels; or else in the fewest sectors."""
        scales = [it for it in (25, 50, 75, 100) if it >= largest]
        roomy = [it for it in scales if it <= 50 or _paper(outline, it) >= runs * _PAPER_FOR_A_RUN]
        choices = [cls(scale, _cores(outline, scale, room)) for scale in roomy]
        whole = [it for it in choices if len(it.cores) == 1]
        return (
            whole[0] if whole else min((it for it in choices if it.scale <= 75), key=lambda it: len(it.cores))
        )

    def is_crowded(self, outline: BaseGeometry, runs: int) -> bool:
        return _paper(outline, self.scale) < runs * _PAPER_FOR_BOTH_WAYS

    def window(self, index: int) -> Box:
        return self.cores[index].grown(_OVERLAP)

    def home(self, box: Box) -> int:
        """The sector that lists what takes up a box."""
        shares = [(shapely.box(*box.grown(1)) & shapely.box(*core)).area for core in self.cores]
        return int(np.argmax(np.round(shares)))

    def key(self, outline: BaseGeometry, index: int) -> Canvas:
        """The whole floor, small, with one sector picked out."""
        whole, canvas = Box(*outline.bounds), Canvas()
        size = min(_KEY / whole.height, 2 * _KEY / whole.width) * 0.8
        for part in shapely.get_parts(shapely.transform(outline, lambda xy: xy * size)):
            canvas.add(*strokes(Layer.BEYOND, part.exterior.simplify(0.2)))
        for number, core in enumerate(self.cores):
            box = Box(*(side * size for side in core))
            canvas.add(rectangle(Layer.FRAME if number == index else Layer.GUIDES, box))
            canvas.add(Label(str(number + 1), box.centre))
        return canvas


def _paper(outline: BaseGeometry, scale: int) -> float:
    """That labels may take: they stand round a slab too."""
    return float(outline.area / scale**2 + 20 * outline.length / scale)


def _cores(outline: BaseGeometry, scale: int, room: Room) -> tuple[Box, ...]:
    """In bands across the sheet or up it, whichever takes fewer; and in reading order."""
    most = [max(paper - taken, 100) * scale for paper, taken in zip(room, _LETTERING, strict=True)]
    choices = [
        [
            Box(*cell.bounds)
            for band in _bands(outline, axis, most[axis])
            for cell in _bands(band, 1 - axis, most[1 - axis])
        ]
        for axis in (1, 0)
    ]
    fewest = min(choices, key=len)
    return tuple(sorted(fewest, key=lambda it: (-round(it.top / most[1] * 4), it.left)))


def _bands(shape: BaseGeometry, axis: int, most: float) -> Iterator[BaseGeometry]:
    bounds = np.reshape(shape.bounds, (2, 2))
    for limits in pairwise(_breaks(*bounds[:, axis].tolist(), most=most)):
        bounds[:, axis] = limits
        if (band := (shape & shapely.box(*bounds.ravel())).buffer(0)).area > 0:
            yield band


def _breaks(low: float, high: float, *, most: float) -> Sequence[float]:
    count = 1 if high - low <= most else math.ceil((high - low) / max(most - 2 * _OVERLAP, most / 2))
    return [float(it) for it in np.linspace(low, high, count + 1)]
