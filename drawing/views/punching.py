"""The links round a column of a flat slab, in plan and in section."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely
from ezdxf.math import Vec2
from shapely.geometry.base import BaseGeometry

from design.messages import sheets as say
from design.model.bars import BarGroup, Role
from design.model.building import Kind
from design.model.outcome import Outcome
from design.model.slabs import Deck
from design.model.units import Array
from drawing.paper.canvas import Canvas, array_of
from drawing.paper.figures import Box, Circle
from drawing.paper.layers import Layer
from drawing.paper.panel import Panel, stacked
from drawing.views.crowd import Crowd
from drawing.views.drawings import Cages, of_all
from drawing.views.heading import heading
from drawing.views.notation import Notation, bar_label
from drawing.views.plan import strokes
from drawing.views.runs import Run, placed
from drawing.views.slab_form import SlabForm
from drawing.views.slab_section import SlabCut, slab_section

_PAPER = 190.0
"""A wider detail takes the next scale."""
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
    def rows(self) -> list[tuple[float, int]]:
        """The distance of each from the faces, and its links; none if they do not stand in clear rows."""
        column = Box(*self.column.bounds)
        beyond = np.abs(self.legs - tuple(column.centre)) - (column.width / 2, column.height / 2)
        away, pitch = np.sort(beyond.max(axis=1)), self.groups[0].spacing or 0.0
        rows = np.split(away, np.flatnonzero(np.diff(away) > pitch / 4) + 1)
        if away[0] < 0 or any(np.ptp(row) > pitch / 2 or len(row) < 2 for row in rows):
            return []
        return [(float(np.median(row)), len(row)) for row in rows]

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
    shapes, beams = form.support_shapes, np.array([it.kind is Kind.BEAM for it in supports])
    for group in (it for it in groups if it.role is Role.PUNCHING):
        legs = placed(group, form.to_local)[:, int(np.argmax(group.legs)), :2]
        away = shapely.distance(shapes, shapely.multipoints(legs)).round()
        nearest = int(np.argmin(away + beams * away.max() + beams))
        found.setdefault(nearest, []).append((group, legs))
    heads = []
    for index, own in found.items():
        legs = np.vstack([legs for _, legs in own])
        near = shapes[index] & shapely.MultiPoint(legs).envelope.buffer(4 * _ROUND, join_style="mitre")
        column = shapes[index] if near.is_empty else near
        heads.append(Head(supports[index].mark, column, tuple(group for group, _ in own), legs))
    return heads


def punching_panels(
    form: SlabForm,
    heads: Sequence[Head],
    runs: Sequence[Run],
    decks: Sequence[Deck],
    cages: Cages,
    outcome: Outcome,
    largest: int,
) -> Iterator[Panel]:
    write, alike = Notation(outcome.project.language), list[list[Head]]()
    for head in heads:
        if same := next((it for it in alike if it[0].is_like(head)), None):
            same.append(head)
        else:
            alike.append([head])
    storeys = tuple(dict.fromkeys(deck.storey for deck in decks))
    for same in alike:
        width, copies = same[0].box.grown(_ROUND).width, len(same) * len(decks)
        scale = next((it for it in (largest, 20, 25) if width / it <= _PAPER), 50)
        canvas = _detail(form, same[0], runs, Canvas(scale, write.language))
        title = write(say.PUNCHING_AT, marks=", ".join(it.mark for it in same))
        facts = (
            *storeys,
            write(say.SCALE, scale=scale),
            write(say.EQUAL_DETAILS, count=copies) * (copies > 1),
        )
        lines = [", ".join(filter(None, facts)), write(say.LINK_ROWS)]
        if rows := same[0].rows:
            distances, counts = (
                "; ".join(write.cm(it, 10) for it, _ in rows),
                "; ".join(str(it) for _, it in rows),
            )
            lines.insert(1, write(say.ROWS_AT, distances=distances, counts=counts))
        bars = of_all((group for it in same for group in it.groups), decks, cages)
        yield Panel(
            stacked(heading(title, lines, outcome, (), canvas.extent.width), canvas),
            title,
            storeys,
            bars,
            copies,
        )


def _detail(form: SlabForm, head: Head, runs: Sequence[Run], canvas: Canvas) -> Canvas:
    """The plan, and under it the section along its longer arms."""
    write, window = Notation(canvas.language), head.box.grown(_ROUND)
    crowd, column = Crowd(canvas), Box(*head.column.bounds)
    for shape in (head.column, form.outline):
        canvas.add(
            *strokes(
                Layer.CONCRETE, shapely.transform(shapely.clip_by_rect(shape.boundary, *window), canvas.sized)
            )
        )
    linked = shapely.MultiPoint(head.legs).convex_hull.buffer(40)
    for distance, _ in head.rows:
        ring = shapely.box(*column.grown(distance)).boundary & linked
        canvas.underlay(*strokes(Layer.GUIDES, shapely.transform(ring, canvas.sized)))
    dots = [Circle(Layer.STIRRUPS, canvas.at(x, y), 0.45, filled=True) for x, y in head.legs.tolist()]
    canvas.add(*dots)
    crowd.steel = array_of(it.boxes() for it in dots)
    for axis, edge in ((0, canvas.size(window.bottom)), (1, canvas.size(window.left))):
        faces, along = (column[axis], column[2 + axis]), head.legs[:, axis]
        rows = [float(it) for it in (along.min(), along.max()) if not faces[0] - 15 < it < faces[1] + 15]
        canvas.chain(sorted({*faces, *rows}), edge + 1.5, edge, upright=bool(axis))
    for mark, (bar, count) in head.counts.items():
        text = f"{count} {write.stirrup(bar)} {write(say.SPACING, spacing=write.cm(bar.spacing or 0))}"
        own = np.vstack([placed(it, form.to_local)[:, 2, :2] for it in head.groups if it.mark == mark])
        outermost = own[[*own.argmax(axis=0), *own.argmin(axis=0)]]
        crowd.flag(bar_label(mark, text, Vec2(0, 0)), outermost * canvas.size(1.0))
    axis = int(not ((head.legs[:, 0] < column.left) | (head.legs[:, 0] > column.right)).any())
    arm = head.legs[np.argmax(np.abs(head.legs[:, axis] - tuple(column.centre)[axis]).round())]
    inset = min(column.width, column.height) / 2
    across = float(np.clip(arm[1 - axis], column[1 - axis] + inset, column[3 - axis] - inset))
    cut = SlabCut(axis, across, window[axis], window[2 + axis])
    meshes = (it for it in runs if it.bar.role in (Role.TOP, Role.BOTTOM) and it.box.meets(window))
    near = [*(group for run in meshes for group in run.groups), *_one_of_each_row(head, cut)]
    section = slab_section(form, cut, near, canvas.blank(), named=False)
    shift = canvas.size(window.left - cut.start)
    canvas.paste(section, Vec2(shift, canvas.extent.bottom - 3 - section.extent.top))
    return canvas


def _one_of_each_row(head: Head, cut: SlabCut) -> Iterator[BarGroup]:
    """The links that stand nearest to a cut, so that none hides another."""
    owners = [(group, offset) for group in head.groups for offset in group.offsets]
    along, away = head.legs[:, cut.axis], np.abs(head.legs[:, 1 - cut.axis] - cut.at)
    taken: list[float] = []
    for index in np.argsort(away.round(), kind="stable").tolist():
        group, offset = owners[index]
        if all(abs(along[index] - it) > 0.6 * (group.spacing or 0) for it in taken):
            taken.append(along[index])
            yield replace(group, centreline=group.centreline + offset, offsets=np.zeros((1, 3)))
