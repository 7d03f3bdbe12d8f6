"""What all plans share: the building's axes on a canvas, the scale, the grid, the heading and the key."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Self

import numpy as np
import shapely
from ezdxf.math import Vec2
from shapely.geometry.base import BaseGeometry

from design.messages import Text
from design.messages import sheets as say
from design.model.building import Element
from design.model.outcome import Outcome
from design.model.structure import BeamLine
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align, Box, Figure, Label, Stroke, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import SMALL
from drawing.paper.panel import Panel, View, in_rows
from drawing.views.floors import Floor
from drawing.views.grid import PlanAxes, draw_grid, grid_of
from drawing.views.heading import heading
from drawing.views.notation import Notation

_LETTERING = Vec2(56, 56)
"""Paper that bubbles, chains, heading and key take round a plan."""

KeyEntries = Sequence[tuple[str, Sequence[Figure]]]
"""Each a text, and a sample that lies within 7 mm to the right of the origin."""


def plan_scales(shown: Sequence[Floor], outcome: Outcome, width: float, height: float) -> list[int]:
    """1:50 if every storey fits so; otherwise for each the largest that fits, from 1:100 down."""
    axes = PlanAxes.of(outcome.building)
    boxes = [axes.box((*floor.elements, *floor.standing)) for floor in shown]
    needed = [max(it.width / (width - _LETTERING.x), it.height / (height - _LETTERING.y)) for it in boxes]
    usual = (50,) if max(needed, default=0) <= 50 else (100, 125, 200, 250)
    return [next((it for it in usual if it >= least), 500 * math.ceil(least / 500)) for least in needed]


@dataclass(frozen=True, eq=False)
class Plan:
    canvas: Canvas
    axes: PlanAxes
    outcome: Outcome
    write: Notation

    @classmethod
    def of(cls, outcome: Outcome, scale: int) -> Self:
        write = Notation(outcome.project.language)
        return cls(Canvas(scale, write.language), PlanAxes.of(outcome.building), outcome, write)

    def shape(self, element: Element) -> BaseGeometry:
        return shapely.transform(element.footprint, lambda xy: self.axes.turned(xy) * self.canvas.size(1.0))

    def at(self, point: Sequence[float]) -> Vec2:
        return self.canvas.at(*self.axes.turned(np.array(point[:2])))

    def on(self, beam_line: BeamLine, x: float, y: float) -> Vec2:
        return self.at(beam_line.to_world(np.array([x, y, 0.0])).tolist())

    def panel(self, floor: Floor, concrete: Box, name: Text, entries: KeyEntries) -> Panel:
        """Finish the plan with its grid, its heading and a key."""
        building, write = self.outcome.building, self.write
        grid = grid_of(building, self.axes, (*floor.elements, *floor.standing))
        draw_grid(self.canvas, grid, concrete)
        view, title = View.hung(self.canvas), write(name, storey=floor.name or write(say.NO_STOREY))
        facts = (
            "" if floor.level is None else write(say.LEVEL, level=write.level(floor.level)),
            write(say.SCALE, scale=self.canvas.scale),
            write(say.DERIVED_AXES) if grid and not building.grid else "",
        )
        head = heading(title, [", ".join(filter(None, facts))], self.outcome, (), view.box.width)
        views = [view, View.hung(head, 0, head.extent.height + 3)]
        if entries:
            views.append(View.hung(key(entries, view.box.width), 0, view.box.bottom - 1))
        return Panel(tuple(views), title, (floor.name,))


def strokes(layer: Layer, lines: BaseGeometry) -> Iterator[Stroke]:
    parts = shapely.get_parts(shapely.line_merge(lines))
    parts = shapely.simplify(parts[shapely.length(parts) > 0.3], 0.02)
    points = map(Vec2, shapely.get_coordinates(parts).tolist())
    for count in shapely.get_num_coordinates(parts).tolist():
        yield line(layer, *islice(points, count))


def key(entries: KeyEntries, width: float) -> Canvas:
    parts = []
    for text, figures in entries:
        parts.append(Canvas())
        parts[-1].add(*figures, Label(text, Vec2(9, 0), SMALL, Align.LEFT))
    return in_rows(parts, max(width - 2, 100), 4)
