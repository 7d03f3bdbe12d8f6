"""The plan of all the foundations, and their table."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from ezdxf.math import Vec2
from shapely.geometry.base import BaseGeometry

from design.messages import sheets as say
from design.model.building import Beam, Element, Kind
from design.model.checks import Status
from design.model.foundations import Foundation
from design.model.outcome import Outcome
from design.model.units import Array
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align, Box, Figure, Label, Stroke, rectangle
from drawing.paper.layers import Layer
from drawing.paper.lettering import SMALL
from drawing.paper.panel import MARGIN, Panel
from drawing.paper.table import Heading, Table
from drawing.views.crowd import Crowd
from drawing.views.drawings import Room
from drawing.views.floors import Floor
from drawing.views.footing_facts import depth, plan_size, soil_pressures
from drawing.views.heading import marks_of
from drawing.views.key_plan import hatched, rim
from drawing.views.notation import Notation
from drawing.views.plan import KeyEntries, Plan, plan_scales, strokes
from drawing.views.plan_labels import along
from drawing.views.schedule import STAMPS, natural

_OVER_A_FOOTING = 1200.0
"""A beam that lies no higher is drawn with the foundations."""
_LABELS = 30.0
"""Paper that they take round the footings."""
_SIDES = np.array([(0, -1), (0, 1), (1, 0), (-1, 0), (1, -1), (1, 1), (-1, -1), (-1, 1)], float)


def foundation_plan(outcome: Outcome, room: Room) -> list[Panel]:
    footings, building = outcome.structure.foundations, outcome.building
    if not footings:
        return []
    hosted = {guid for it in footings for guid in it.guids}
    others = [
        it
        for it in building.elements
        if it.kind is Kind.FOOTING
        and it.guid not in hosted
        and not it.footprint.is_empty
        and not it.weightless
    ]
    elements = [building.by_guid[guid] for it in footings for guid in it.guids]
    beams = _ground_beams(outcome, hosted)
    floor = Floor("", None, (*elements, *others, *beams), ())
    plan = _FoundationPlan.of(
        outcome, plan_scales([floor], outcome, room.width - _LABELS, room.height - _LABELS)[0]
    )
    plan.draw(footings, others, beams)
    concrete = plan.canvas.extent
    plan.name(footings, others, beams)
    seats = [
        building.by_guid[seat.guid] for it in footings for seat in it.seats if seat.guid in building.by_guid
    ]
    panel = plan.panel(
        Floor("", None, floor.elements, tuple(seats)), concrete, say.FOUNDATION_PLAN, plan.key(others)
    )
    return [panel, *map(Panel.of, _table(outcome, plan.write, room.height - 2 * MARGIN))]


def _ground_beams(outcome: Outcome, hosted: set[str]) -> list[Beam]:
    footings = [outcome.building.by_guid[it.guids[0]] for it in outcome.structure.foundations]
    tree, found = shapely.STRtree([it.footprint for it in footings]), []
    for beam in outcome.building.of_type(Beam):
        near = (footings[index] for index in tree.query(beam.footprint, "intersects"))
        if beam.guid not in hosted and any(beam.bottom < it.top + _OVER_A_FOOTING for it in near):
            found.append(beam)
    return found


class _FoundationPlan(Plan):
    def on_paper(self, footing: Foundation, shape: BaseGeometry) -> BaseGeometry:
        def turned(xy: Array) -> Array:
            world = footing.to_world(np.c_[xy, np.zeros(len(xy))])
            return self.axes.turned(world[:, :2]) * self.canvas.size(1.0)

        return shapely.transform(shape, turned)

    def draw(self, footings: Sequence[Foundation], others: Sequence[Element], beams: Sequence[Beam]) -> None:
        canvas = self.canvas
        for footing in footings:
            outline = self.on_paper(footing, footing.outline)
            canvas.add(*strokes(Layer.PROPOSED if footing.proposed else Layer.CONCRETE, outline.boundary))
            if footing.crown is not None:
                canvas.add(*strokes(Layer.BEYOND, self.on_paper(footing, footing.crown).boundary))
            if any(self.outcome.verdicts[guid].status is Status.FAILS for guid in footing.guids):
                canvas.underlay(*hatched(rim(outline)))
            for seat in footing.seats:
                for part in shapely.get_parts(self.on_paper(footing, seat.outline)):
                    corners = tuple(Vec2(it) for it in shapely.get_coordinates(part.exterior)[:-1].tolist())
                    canvas.add(Stroke(Layer.HATCH, corners, closed=True, filled=seat.kind is Kind.COLUMN))
        for element in others:
            canvas.add(*strokes(Layer.NOT_DESIGNED, self.shape(element).boundary))
        for beam in beams:
            canvas.add(*strokes(Layer.BEYOND, self.shape(beam).boundary))

    def name(self, footings: Sequence[Foundation], others: Sequence[Element], beams: Sequence[Beam]) -> None:
        crowd, write = Crowd(self.canvas), self.write
        for footing in sorted(footings, key=lambda it: round(it.outline.area, -3)):
            lines = [
                marks_of(self.outcome, footing.guids[:1]) + f" {write(say.PROPOSED)}" * footing.proposed,
                f"{plan_size(footing, write)} h={depth(footing, write)}",
                write(say.UNDERSIDE_AT, level=write.level(footing.origin[2])),
            ]
            _beside(crowd, self.on_paper(footing, footing.outline), lines)
        for element in others:
            _beside(crowd, self.shape(element), [element.mark])
        for beam in beams:
            half = self.canvas.size(beam.section.b) / 2
            places = along(self.at(beam.start), self.at(beam.end), half, beam.mark, write.size(beam.section))
            self.canvas.place(places, optional=True)

    def key(self, others: Sequence[Element]) -> KeyEntries:
        sample, write, footings = Box(0, -1.5, 7, 1.5), self.write, self.outcome.structure.foundations
        entries: list[tuple[str, list[Figure]]] = [
            (write(say.KEY_FOOTING), [rectangle(Layer.CONCRETE, sample)]),
            (write(say.KEY_SEAT), [Stroke(Layer.HATCH, Box(4, -1.5, 7, 1.5).corners, True, filled=True)]),
            (write(say.KEY_GROUND_BEAM), [rectangle(Layer.BEYOND, sample)]),
        ]
        if any(it.proposed for it in footings):
            entries.append((write(say.KEY_PROPOSED), [rectangle(Layer.PROPOSED, sample)]))
        if any(self.outcome.verdicts[guid].status is Status.FAILS for it in footings for guid in it.guids):
            entries.append(
                (write(say.KEY_FAILS), [rectangle(Layer.CONCRETE, sample), *hatched(shapely.box(*sample))])
            )
        if others:
            entries.append((write(say.NOT_DESIGNED).capitalize(), [rectangle(Layer.NOT_DESIGNED, sample)]))
        return entries


def _beside(crowd: Crowd, shape: BaseGeometry, lines: Sequence[str]) -> None:
    """Close against it where no line is crossed, or else on a leader."""
    labels = [Label(lines[0], Vec2(0, 0), layer=Layer.TITLES)]
    labels += [Label(text, Vec2(0, -0.3 - 3.2 * row), SMALL) for row, text in enumerate(lines[1:], 1)]
    text, box = Box.of_all(it.extent() for it in labels), Box(*shape.bounds)
    if shape.area > 0.7 * box.width * box.height:
        half, own = np.array([text.width, text.height]) / 2, np.array([box.width, box.height]) / 2
        slid = [
            np.add(_SIDES[side] * (own + half + 0.6), (way * (half[0] + 4), 0))
            for side in (0, 1)
            for way in (1, -1)
        ]
        spots = np.vstack([_SIDES * (own + half + 0.6), slid]) + tuple(box.centre)
        if crowd.cost(np.hstack([spots - half, spots + half])).min() < 1 and crowd.settle(labels, spots):
            return
    anchors = [shape.boundary.interpolate(it, normalized=True) for it in np.linspace(0.03, 0.97, 12)]
    crowd.flag(labels, shapely.get_coordinates(anchors))


def _table(outcome: Outcome, write: Notation, height: float) -> Iterator[Canvas]:
    headings = (
        Heading(write(say.FOOTINGS), 18, Align.LEFT),
        Heading(write(say.COLUMNS), 26, Align.LEFT),
        Heading(write(say.PLAN_SIZE), 24),
        Heading(write(say.HEIGHT), 16),
        Heading(write(say.UNDERSIDE), 16),
        Heading(write(say.PRESSURE), 24),
        Heading(write(say.REMARKS), 28, Align.LEFT),
    )
    table, rows = Table(write(say.FOOTING_TABLE), headings), []
    for it in sorted(outcome.structure.foundations, key=lambda it: natural(it.name)):
        statuses = {outcome.verdicts[guid].status for guid in it.guids}
        remarks = [say.PROPOSED] * it.proposed + [
            text for status, text in STAMPS.items() if status in statuses
        ]
        rows += table.rows(
            marks_of(outcome, it.guids),
            ", ".join(dict.fromkeys(seat.mark for seat in it.seats)),
            plan_size(it, write),
            depth(it, write),
            write.level(it.origin[2]),
            soil_pressures(outcome, it.guids, write),
            ", ".join(map(write, remarks)),
        )
    return table.columns(rows, height)
