"""The key plan of a storey: where each member is, what it is called, and how it stands."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from ezdxf.math import Vec2
from shapely.geometry.base import BaseGeometry

from design.messages import sheets as say
from design.model.building import Beam, Column, Element, Kind, Section, Slab, Wall
from design.model.checks import Status
from design.model.outcome import Outcome
from design.model.structure import BeamLine, Span
from drawing.paper.figures import Box, Figure, Label, Stroke, line, rectangle
from drawing.paper.layers import Layer
from drawing.paper.lettering import SMALL
from drawing.paper.panel import Panel
from drawing.views.beam_line import EqualLines
from drawing.views.floors import Floor
from drawing.views.heading import DESIGNED
from drawing.views.notation import Notation
from drawing.views.plan import KeyEntries, Plan, strokes
from drawing.views.plan_labels import along, round_about, within

_RIM = 3.0
_HATCH = 1.6


def key_plan(floor: Floor, beams: Sequence[EqualLines], outcome: Outcome, scale: int) -> Panel:
    plan = _KeyPlan.of(outcome, scale)
    plan.draw_concrete(floor)
    concrete = plan.canvas.extent
    plan.name_members(floor)
    for same in beams:
        for beam_line in (it for it in same.lines if it.storey == floor.name):
            plan.mark_cuts(beam_line, same)
    plan.name_others(floor)
    statuses = {
        outcome.verdicts[it.guid].status for it in floor.elements if it.kind in (Kind.BEAM, Kind.COLUMN)
    }
    return plan.panel(floor, concrete, say.PLAN_OF, _key(statuses, plan.write))


class _KeyPlan(Plan):
    def draw_concrete(self, floor: Floor) -> None:
        """Columns hide beams, and beams hide the edges of slabs, walls and footings."""
        shapes = {it.guid: self.shape(it) for it in floor.elements}
        for element in floor.standing:
            self.canvas.add(*strokes(Layer.CONCRETE, self.shape(element).boundary))
        hidden: BaseGeometry = shapely.Polygon()
        for kinds in ((Kind.COLUMN,), (Kind.BEAM,), tuple(set(Kind) - {Kind.COLUMN, Kind.BEAM})):
            elements = [it for it in floor.elements if it.kind in kinds]
            for element in elements:
                self._draw(element, shapes[element.guid], hidden)
            hidden = shapely.union_all([hidden, *(shapes[it.guid].buffer(0.05) for it in elements)])

    def name_members(self, floor: Floor) -> None:
        """Columns first, since they have the fewest places."""
        lines = [it for it in self.outcome.structure.lines if it.storey == floor.name]
        in_lines = {guid for beam_line in lines for guid in beam_line.guids}
        for element in (*floor.elements, *floor.standing):
            if element.kind is Kind.COLUMN and self._status(element) is not Status.SKIPPED:
                size = self.write.size(element.section) if isinstance(element, Column) else ""
                self.canvas.place(round_about(Box(*self.shape(element).bounds), element.mark, size))
        runs = [run for beam_line in lines for span in beam_line.spans for run in self._runs(beam_line, span)]
        runs += [
            (self.at(it.start), self.at(it.end), it, it.section)
            for it in floor.elements
            if isinstance(it, Beam) and it.guid not in in_lines and self._status(it) is not Status.SKIPPED
        ]
        for start, end, element, section in sorted(runs, key=lambda run: round(run[0].distance(run[1]), 1)):
            half = self.canvas.size(section.b) / 2
            self.canvas.place(along(start, end, half, element.mark, self.write.size(section)))

    def mark_cuts(self, beam_line: BeamLine, same: EqualLines) -> None:
        """A cut whose letter finds no room is left to the beam's own drawing."""
        shift = beam_line.spans[0].x0 - same.lines[0].spans[0].x0
        for station in same.stations:
            span, x = station.span, station.x + shift
            left, right = (self.on(beam_line, x, span.y + side * span.b / 2) for side in (1, -1))
            choices: Iterator[list[Figure]] = (
                [
                    line(Layer.CUTS, start, end + (end - start).normalize(1.2)),
                    Label(station.name, end + (end - start).normalize(3.2), SMALL, layer=Layer.CUTS),
                ]
                for start, end in ((left, right), (right, left))
            )
            self.canvas.place(choices, optional=True)

    def name_others(self, floor: Floor) -> None:
        """Slabs, walls and footings: in the clear of the frame if there is room, or else beside them."""
        members = [it for it in floor.elements if it.kind is Kind.COLUMN or isinstance(it, Beam)]
        frame = shapely.union_all([self.shape(it) for it in (*members, *floor.standing)])
        for element in (it for it in floor.elements if it not in members):
            shape, texts = self.shape(element), [element.mark]
            if isinstance(element, Slab):
                thickness = self.write(say.THICKNESS, thickness=self.write.cm(element.thickness))
                texts = [f"{element.mark} {thickness}", self.write.level(element.top)]
            places = within(shape.difference(frame), texts)
            if isinstance(element, Wall):
                half = self.canvas.size(element.thickness) / 2
                places = along(self.at(element.start), self.at(element.end), half, element.mark, "")
            if not self.canvas.place(places, optional=True):
                self.canvas.place(round_about(Box(*shape.bounds), element.mark, ""), optional=True)

    def _status(self, element: Element) -> Status:
        return self.outcome.verdicts[element.guid].status

    def _runs(self, beam_line: BeamLine, span: Span) -> Iterator[tuple[Vec2, Vec2, Element, Section]]:
        """A span that several elements make up is shared out among their labels."""
        edges = np.linspace(span.x0, span.x1, len(span.guids) + 1).tolist()
        for guid, x0, x1 in zip(span.guids, edges, edges[1:], strict=False):
            ends = self.on(beam_line, x0, span.y), self.on(beam_line, x1, span.y)
            yield *ends, self.outcome.building.by_guid[guid], Section(span.b, span.h)

    def _draw(self, element: Element, shape: BaseGeometry, hidden: BaseGeometry) -> None:
        status, frame = self._status(element), element.kind in (Kind.BEAM, Kind.COLUMN)
        layer = Layer.CONCRETE if status in DESIGNED else Layer.BEYOND
        if frame and status is Status.NOT_DESIGNED:
            layer = Layer.NOT_DESIGNED
        self.canvas.add(*strokes(layer, shape.boundary.difference(hidden)))
        if status is Status.FAILS:
            self.canvas.underlay(*hatched(rim(shape).difference(hidden)))
        for part in shapely.get_parts(shape) if frame else ():
            body = Stroke(
                Layer.HATCH, tuple(Vec2(*it) for it in part.exterior.coords[:-1]), True, filled=True
            )
            if element.kind is Kind.COLUMN and status is Status.OK:
                self.canvas.add(body)
            elif part.area > 0.8 * part.envelope.area:
                self.canvas.reserve(body)


def rim(shape: BaseGeometry) -> BaseGeometry:
    """A band inside the outline: a floor that is hatched all over hides what stands on it."""
    return shape - shape.buffer(-_RIM, join_style="mitre")


def hatched(shape: BaseGeometry, layer: Layer = Layer.FAILS, pitch: float = _HATCH) -> Iterator[Stroke]:
    if shape.is_empty:
        return
    box = Box(*shapely.bounds(shape).tolist())
    lines = np.empty((len(starts := np.arange(box.left - box.height, box.right, pitch)), 2, 2))
    lines[..., 0], lines[..., 1] = starts[:, None] + [0, box.height], (box.bottom, box.top)
    yield from strokes(layer, shapely.MultiLineString(list(lines)) & shape)


def _key(statuses: set[Status], write: Notation) -> KeyEntries:
    sample = Box(0, -1.5, 7, 1.5)
    entries: list[tuple[str, list[Figure]]] = [
        (write(say.KEY_COLUMN), [Stroke(Layer.HATCH, Box(4, -1.5, 7, 1.5).corners, True, filled=True)]),
        (write(say.KEY_STANDING), [rectangle(Layer.CONCRETE, Box(4, -1.5, 7, 1.5))]),
        (
            write(say.KEY_CUT),
            [line(Layer.CUTS, Vec2(3, -1.5), Vec2(3, 1.5)), Label("A", Vec2(5.5, 0), SMALL)],
        ),
    ]
    if Status.FAILS in statuses:
        entries.append(
            (write(say.KEY_FAILS), [rectangle(Layer.CONCRETE, sample), *hatched(shapely.box(*sample))])
        )
    if Status.NOT_DESIGNED in statuses:
        entries.append((write(say.KEY_NOT_DESIGNED), [rectangle(Layer.NOT_DESIGNED, sample)]))
    entries.append((write(say.KEY_OTHER), [rectangle(Layer.BEYOND, sample)]))
    return entries
