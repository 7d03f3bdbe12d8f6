"""A section of a slab, which shows the order of its layers."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import compress

import shapely
from ezdxf.math import Vec2
from shapely.geometry.base import BaseGeometry

from design.model.bars import BarGroup, Role
from design.model.building import Kind
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Box, Dimension
from drawing.views.crowd import Crowd
from drawing.views.notation import Notation
from drawing.views.outline import draw_outline
from drawing.views.runs import Run
from drawing.views.slab_form import SlabForm
from drawing.views.slices import cutting, draw_bars, name_bars, stretches

_LENGTH = 3200.0
_STUB = 150.0
"""Of a column or a wall, over and under the slab."""
_SEEN = 300.0
"""Bars along the cut are shown from this far off."""


@dataclass(frozen=True)
class SlabCut:
    """Along one axis of the plan, where the other coordinate is `at`."""

    axis: int
    at: float
    start: float
    end: float
    name: str = "A"

    @classmethod
    def typical(cls, form: SlabForm, runs: Sequence[Run]) -> "SlabCut | None":
        """Across the ribs if it has any, and over the support that the widest run of top bars crosses."""
        square = [it for it in runs if it.axis is not None and it.bar.role in (Role.TOP, Role.BOTTOM)]
        if not square:
            return None
        run = max(square, key=lambda it: (it.bar.role is Role.TOP, it.bar.cut_length < 7000, len(it.bars)))
        axis, (v, start, end, _) = run.axis or 0, run.bars[len(run.bars) // 2].tolist()
        at = (-v if axis else v) + 25
        middle = (start + end) / 2
        held = [
            (low + high) / 2 for low, high in stretches(form.supports, axis, at) if start < high and low < end
        ]
        middle = min(held, key=lambda it: abs(it - middle), default=middle)
        spans = stretches(form.outline, axis, at) or [(start, end)]
        low, high = min(spans, key=lambda it: max(it[0] - middle, middle - it[1]))
        first = max(low - 10, min(middle - _LENGTH / 2, high + 10 - _LENGTH))
        return cls(axis, at, first, min(first + _LENGTH, high + 10))

    @property
    def ends(self) -> list[tuple[Vec2, Vec2]]:
        """In plan, each with the way out."""
        way = Vec2(1 - self.axis, self.axis)
        aside = Vec2(self.axis, 1 - self.axis) * self.at
        return [(way * self.start + aside, -way), (way * self.end + aside, way)]


def slab_section(
    form: SlabForm,
    cut: SlabCut,
    groups: Sequence[BarGroup],
    canvas: Canvas,
    *,
    named: bool = True,
) -> Canvas:
    """With the top face at y = 0."""
    floor, uprights = _concrete(form, cut)
    solids, depth = [*floor, *uprights], form.deck.thickness
    lowest = min(
        (it.bounds[1] for it in floor if it.bounds[0] < cut.end and it.bounds[2] > cut.start), default=-depth
    )
    window = Box(cut.start, lowest - _STUB, cut.end, _STUB)
    draw_outline(canvas, solids, window)
    crowd, write = Crowd(canvas), Notation(canvas.language)
    met = draw_bars(crowd, groups, cutting(form.to_local, cut.axis, cut.at), window, _SEEN)
    left, right = canvas.size(cut.start), canvas.size(cut.end)
    canvas.dimension(
        Dimension(Vec2(left, -canvas.size(depth)), Vec2(left, 0), Vec2(left - 4, 0), upright=True)
    )
    body = Box(left, -canvas.size(depth), right, 0)
    name_bars(crowd, met if named else (), [body], write)
    return canvas


def _concrete(form: SlabForm, cut: SlabCut) -> tuple[list[shapely.Polygon], list[shapely.Polygon]]:
    """The floor with its beams, and the columns and walls."""
    deck, uprights = form.deck, list[shapely.Polygon]()

    def solids(shape: BaseGeometry, bottom: float, top: float = 0.0) -> list[shapely.Polygon]:
        return [shapely.box(low, bottom, high, top) for low, high in stretches(shape, cut.axis, cut.at)]

    found = solids(form.outline, -(deck.ribs.topping if deck.ribs else deck.thickness))
    if deck.ribs:
        found += solids(form.rib_axes().buffer(deck.ribs.width / 2) & form.outline, -deck.thickness)
    for zone in deck.thickenings:
        found += solids(form.shape(zone.outline), -zone.thickness)
    line = shapely.LineString([tuple(end) for end, _ in cut.ends])
    for it in compress(deck.supports, shapely.intersects(form.support_shapes, line)):
        own = solids(form.shape(it.outline), it.bottom, max(it.top, it.bottom + 1))
        (found if it.kind is Kind.BEAM else uprights).extend(own)
    return found, uprights
