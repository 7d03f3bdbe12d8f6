"""The links round a column of a flat slab, in plan and in section."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from ezdxf.math import Vec2
from shapely.geometry.base import BaseGeometry

from design.messages import sheets as say
from design.model.bars import BarGroup, Role
from design.model.outcome import Outcome
from design.model.slabs import Deck
from design.model.units import Array
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Box, Circle
from drawing.paper.layers import Layer
from drawing.paper.panel import Panel, stacked
from drawing.views.crowd import Crowd
from drawing.views.drawings import Cages, of_all
from drawing.views.heading import heading
from drawing.views.notation import Notation, bar_label
from drawing.views.plan import strokes
from drawing.views.runs import placed
from drawing.views.slab_form import SlabForm
from drawing.views.slab_section import SlabCut, slab_section

_SCALE = 25
_ROUND = 200.0
"""Of slab that is shown round the links."""
_ALIKE = 120.0
"""Links are moved by a few centimetres to pass bars. Heads that differ by no more share a detail."""


@dataclass(frozen=True, eq=False)
class Head:
    """The links round one support."""

    mark: str
    column: BaseGeometry
    groups: tuple[BarGroup, ...]
    legs: Array
    """In plan; shape (leg, 2)."""

    @cached_property
    def box(self) -> Box:
        points = np.vstack([self.legs, np.reshape(self.column.bounds, (2, 2))])
        return Box(*points.min(axis=0).tolist(), *points.max(axis=0).tolist())

    @property
    def counts(self) -> dict[str, tuple[BarGroup, int]]:
        marks = {it.mark: it for it in self.groups}
        return {
            mark: (marks[mark], sum(it.count for it in self.groups if it.mark == mark))
            for mark in sorted(marks)
        }

    @cached_property
    def _kind(self) -> Hashable:
        sizes = np.ptp(np.reshape(self.column.bounds, (2, 2)), axis=0).round(-1)
        return tuple(sizes), tuple((mark, bar.spacing, count) for mark, (bar, count) in self.counts.items())

    def is_like(self, other: "Head") -> bool:
        if self._kind != other._kind:
            return False
        own, others = (it.legs - it.column.centroid.coords[0] for it in (self, other))
        apart = np.abs(own[:, None] - others).max(axis=2)
        return bool(max(apart.min(axis=0).max(), apart.min(axis=1).max()) <= _ALIKE / 2)


def heads_of(form: SlabForm, groups: Sequence[BarGroup]) -> list[Head]:
    supports, found = form.deck.supports, dict[int, list[tuple[BarGroup, Array]]]()
    shapes = [form.shape(it.outline) for it in supports]
    for group in (it for it in groups if it.role is Role.PUNCHING):
        legs = placed(group, form.to_local)[:, int(np.argmax(group.legs)), :2]
        nearest = int(np.argmin(shapely.distance(shapes, shapely.multipoints(legs)).round()))
        found.setdefault(nearest, []).append((group, legs))
    heads = []
    for index, own in found.items():
        legs = np.vstack([legs for _, legs in own])
        near = shapes[index] & shapely.multipoints(legs).envelope.buffer(4 * _ROUND, join_style="mitre")
        column = shapes[index] if near.is_empty else near
        heads.append(Head(supports[index].mark, column, tuple(group for group, _ in own), legs))
    return heads


def punching_panels(
    form: SlabForm, heads: Sequence[Head], decks: Sequence[Deck], cages: Cages, outcome: Outcome
) -> Iterator[Panel]:
    write, alike = Notation(outcome.project.language), list[list[Head]]()
    for head in heads:
        if same := next((it for it in alike if it[0].is_like(head)), None):
            same.append(head)
        else:
            alike.append([head])
    storeys = tuple(dict.fromkeys(deck.storey for deck in decks))
    for same in alike:
        canvas, copies = _detail(form, same[0], cages[form.deck.name], write), len(same) * len(decks)
        title = write(say.PUNCHING_AT, marks=", ".join(it.mark for it in same))
        facts = (
            *storeys,
            write(say.SCALE, scale=_SCALE),
            write(say.EQUAL_DETAILS, count=copies) * (copies > 1),
        )
        lines = [", ".join(filter(None, facts)), write(say.LINK_ROWS)]
        bars = of_all((group for it in same for group in it.groups), decks, cages)
        yield Panel(
            stacked(heading(title, lines, outcome, (), canvas.extent.width), canvas),
            title,
            storeys,
            bars,
            copies,
        )


def _detail(form: SlabForm, head: Head, groups: Sequence[BarGroup], write: Notation) -> Canvas:
    """The plan, and under it the section along its longer arms."""
    canvas, window = Canvas(_SCALE, write.language), head.box.grown(_ROUND)
    crowd, column = Crowd(canvas), Box(*head.column.bounds)
    for shape in (head.column, form.outline):
        canvas.add(
            *strokes(
                Layer.CONCRETE, shapely.transform(shapely.clip_by_rect(shape.boundary, *window), canvas.size)
            )
        )
    dots = [Circle(Layer.STIRRUPS, canvas.at(x, y), 0.45, filled=True) for x, y in head.legs.tolist()]
    canvas.add(*dots)
    crowd.steel = np.array([it.extent() for it in dots])
    for axis, edge in ((0, canvas.size(window.bottom)), (1, canvas.size(window.left))):
        faces, along = (column[axis], column[2 + axis]), head.legs[:, axis]
        beyond = (along[along < faces[0] - 15], along[along > faces[1] + 15])
        rows = [float(end(it)) for it in beyond if len(it) for end in (np.min, np.max)]
        canvas.chain(sorted({*faces, *rows}), edge + 1.5, edge, upright=bool(axis))
    for mark, (bar, count) in head.counts.items():
        text = f"{count} {write.stirrup(bar)} {write(say.SPACING, spacing=write.cm(bar.spacing or 0))}"
        own = np.vstack([placed(it, form.to_local)[:, 2, :2] for it in head.groups if it.mark == mark])
        outermost = own[[*own.argmax(axis=0), *own.argmin(axis=0)]]
        crowd.flag(bar_label(mark, text, Vec2(0, 0)), outermost * canvas.size(1.0))
    axis = int(not ((head.legs[:, 0] < column.left) | (head.legs[:, 0] > column.right)).any())
    arm = head.legs[np.argmax(np.abs(head.legs[:, axis] - tuple(column.centre)[axis]).round())]
    across = float(np.clip(arm[1 - axis], column[1 - axis] + 5, column[3 - axis] - 5))
    cut = SlabCut(axis, across, window[axis], window[2 + axis])
    near = [it for it in groups if it.role is not Role.PUNCHING or it in head.groups]
    section = slab_section(form, cut, near, canvas.blank(), roles=())
    shift = canvas.size(window.left - cut.start)
    canvas.paste(section, Vec2(shift, canvas.extent.bottom - 3 - section.extent.top))
    return canvas
