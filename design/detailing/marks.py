"""Bar marks: bars that are cut and bent alike share one, throughout the building."""

from collections.abc import Hashable, Iterable
from dataclasses import replace

import numpy as np

from design.detailing.shapes import Form, shape_of
from design.model.bars import BarGroup, Role


def assign_marks(bars: Iterable[BarGroup]) -> tuple[BarGroup, ...]:
    """Number the bars in the order in which they come."""
    numbers: dict[Hashable, int] = {}
    marks: dict[tuple[Form, float | None], str] = {}
    marked = []
    for bar in bars:
        if (key := (Form.of(bar), bar.spacing)) not in marks:
            marks[key] = str(numbers.setdefault(_bending(bar), len(numbers) + 1))
        marked.append(replace(bar, mark=marks[key]))
    return tuple(marked)


def _bending(bar: BarGroup) -> Hashable:
    """The same for a bar read from either end or turned over."""
    shape = shape_of(bar)
    if bar.role is Role.SPIRAL:
        return bar.diameter, bar.cut_length, shape.ring_diameter, bar.spacing
    mandrels = tuple(round(mandrel) for mandrel in bar.mandrels)
    readings = [
        (shape.legs[::way], tuple(side * angle for angle in shape.angles[::way]), mandrels[::way])
        for way in (1, -1)
        for side in (1, -1)
    ]
    # Tells apart bars that are not flat.
    reach = round(float(np.linalg.norm(bar.centreline[-1] - bar.centreline[0])) + 1e-3)
    return bar.diameter, bar.cut_length, reach, min(readings)
