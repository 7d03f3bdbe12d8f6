"""Views that stay together on a sheet, each at its own scale."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from ezdxf.math import Vec2
from scipy.optimize import isotonic_regression

from design.model.bars import BarGroup
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Box

MARGIN = 1.0
"""Round a view, so that its viewport clips no line."""


@dataclass(frozen=True, eq=False)
class View:
    canvas: Canvas
    shift: Vec2

    @classmethod
    def hung(cls, canvas: Canvas, left: float = 0.0, top: float = 0.0) -> "View":
        """With its upper left corner at a point."""
        box = canvas.extent.grown(MARGIN)
        return cls(canvas, Vec2(left - box.left, top - box.top))

    @cached_property
    def box(self) -> Box:
        return self.canvas.extent.grown(MARGIN).moved(self.shift)

    def moved(self, by: Vec2) -> "View":
        return View(self.canvas, self.shift + by)


@dataclass(frozen=True, eq=False)
class Panel:
    views: tuple[View, ...]
    title: str = ""
    storeys: tuple[str, ...] = ()
    bars: tuple[BarGroup, ...] = ()
    """All that it stands for, those of equal members too: the sheet lists them."""
    copies: int = 1
    drawn: bool = True
    """False for the notice that stands in the place of a drawing that failed."""

    @classmethod
    def of(cls, canvas: Canvas) -> "Panel":
        return cls((View.hung(canvas),))

    @cached_property
    def box(self) -> Box:
        return Box.of_all(view.box for view in self.views)


def stacked(*parts: Canvas) -> tuple[View, ...]:
    """Each under the one before, flush left."""
    views: list[View] = []
    for part in parts:
        views.append(View.hung(part, 0, views[-1].box.bottom - 1 if views else 0))
    return tuple(views)


def in_columns(panels: Sequence[Panel], per_column: int, gap: float) -> tuple[View, ...]:
    """The views of panels, so many under one another and the next beside them."""
    views: list[View] = []
    for first in range(0, len(panels), per_column):
        left, top = max((it.box.right + gap for it in views), default=0.0), 0.0
        for panel in panels[first : first + per_column]:
            views += [it.moved(Vec2(left - panel.box.left, top - panel.box.top)) for it in panel.views]
            top -= panel.box.height + gap
    return tuple(views)


def in_rows(parts: Sequence[Canvas], width: float, gap: float) -> Canvas:
    """Parts from left to right with their origins level, in as many rows as the width asks."""
    whole, top = parts[0].blank(), 0.0
    for row in _rows(parts, width, gap):
        left, level = 0.0, top - max(part.extent.top for part in row)
        for part in row:
            whole.paste(part, Vec2(left - part.extent.left, level))
            left += part.extent.width + gap
        top = level + min(part.extent.bottom for part in row) - gap
    return whole


def size_in_rows(parts: Sequence[Canvas], width: float, gap: float) -> tuple[float, float]:
    rows = _rows(parts, width, gap)
    widths = [sum(part.extent.width + gap for part in row) - gap for row in rows]
    return max(widths), sum(Box.of_all(part.extent for part in row).height + gap for row in rows) - gap


def spread(centres: Sequence[float], sizes: Sequence[float]) -> list[float]:
    """Rising centres, moved as little as keeps things of these sizes apart."""
    if not centres:
        return []
    packed = np.cumsum(sizes) - np.divide(sizes, 2)
    return [float(it) for it in isotonic_regression(np.subtract(centres, packed)).x + packed]


def _rows(parts: Iterable[Canvas], width: float, gap: float) -> list[list[Canvas]]:
    rows: list[list[Canvas]] = []
    used = 0.0
    for part in parts:
        if not rows or used + part.extent.width > width:
            rows.append([])
            used = 0.0
        rows[-1].append(part)
        used += part.extent.width + gap
    return rows
