"""The drawings of the beam lines: equal lines once, and long ones in several rows."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from ezdxf.math import Vec2

from design.messages import sheets as say
from design.messages.regions import SEE_THE_DETAIL
from design.model.bars import BarGroup
from design.model.checks import Status
from design.model.outcome import Outcome
from design.model.structure import BeamLine, Junction
from design.sections.truss.haunches import within_the_spans
from drawing.paper.canvas import Canvas
from drawing.paper.panel import MARGIN, Panel, View, in_rows, size_in_rows
from drawing.views.beam_cuts import Station, stations
from drawing.views.beam_elevation import Stretch, beam_elevation
from drawing.views.cage import Cage, rough
from drawing.views.covers import span_covers
from drawing.views.cross_section import cross_sections, distinct_stirrups, pulled_stirrup
from drawing.views.drawings import Room
from drawing.views.heading import DESIGNED, heading, marks_of
from drawing.views.notation import Notation
from drawing.views.scales import Scales

_LETTERING = 32.0
"""Labels reach this far past the ends of a row, both together."""
_GAP = 4.0


@dataclass(frozen=True, eq=False)
class EqualLines:
    """Lines that one drawing describes. The first is the one that is drawn."""

    lines: tuple[BeamLine, ...]
    cages: tuple[Cage, ...]

    @cached_property
    def stations(self) -> list[Station]:
        return stations(self.lines[0], self.cages[0])

    @property
    def hosts(self) -> tuple[BeamLine, ...]:
        return self.lines

    def panels(self, outcome: Outcome, scales: Scales, room: Room) -> Iterator[Panel]:
        return beam_panels(self, outcome, scales, room.width)


def equal_lines(outcome: Outcome, bars: Mapping[str, Sequence[BarGroup]]) -> list[EqualLines]:
    """Storey by storey, from the lowest up."""
    levels = {storey.name: index for index, storey in enumerate(outcome.building.storeys)}
    alike: dict[Hashable, list[tuple[BeamLine, Cage]]] = {}
    for line in sorted(outcome.structure.lines, key=lambda line: levels.get(line.storey, -1)):
        statuses = tuple(outcome.verdicts[guid].status for guid in line.guids)
        if line.name in bars or any(status in DESIGNED for status in statuses):
            cage = Cage.of(within_the_spans(bars.get(line.name, ()), line), line.to_local)
            alike.setdefault(_fingerprint(line, cage, statuses), []).append((line, cage))
    return [EqualLines(tuple(it[0] for it in same), tuple(it[1] for it in same)) for same in alike.values()]


def beam_panels(same: EqualLines, outcome: Outcome, scales: Scales, width: float) -> Iterator[Panel]:
    line = same.lines[0]
    while True:
        rows = _rows(line, same.cages[0], (width - _LETTERING) * scales.elevation)
        if all(_length(row) <= (width - _LETTERING) * scales.elevation for row in rows):
            break
        scales = scales.smaller()
    first = 0
    for number, row in enumerate(rows, 1):
        spans = slice(first, first := first + len(row.spans))
        yield _panel(same, row, spans, (number, len(rows)), outcome, scales, width)


def _fingerprint(line: BeamLine, cage: Cage, statuses: tuple[Status, ...]) -> Hashable:
    origin = line.spans[0].x0

    def junction(it: Junction | None) -> Hashable:
        return it and (it.kind, rough(it.x - origin, it.x0 - origin, it.x1 - origin))

    spans = tuple(
        (
            rough(span.x0 - origin, span.x1 - origin, span.b, span.h, span.y, span.top),
            tuple(
                rough(it.bounds[0] - origin, it.bounds[1], it.area / span.h)
                for it in (*span.openings, *span.haunches)
            ),
            span.flange and (rough(span.flange.thickness), span.flange.left > 0, span.flange.right > 0),
            (junction(span.start), junction(span.end), span.spec.fc, span.spec.fy, span.spec.fyt),
        )
        for span in line.spans
    )
    slope = round(line.direction[2], 3)
    return spans, tuple(map(junction, line.carried)), slope, statuses, cage.fingerprint(origin)


def _length(row: Stretch) -> float:
    start, end = row.reach
    return end - start


def _rows(line: BeamLine, cage: Cage, longest: float) -> list[Stretch]:
    """As few rows as will do, and then as even as they can be."""
    rows = _broken(line, cage, longest)
    for share in (0.55, 0.65, 0.75, 0.85) if len(rows) > 1 else ():
        if len(even := _broken(line, cage, longest * share)) == len(rows):
            return even
    return rows


def _broken(line: BeamLine, cage: Cage, longest: float) -> list[Stretch]:
    rows = [Stretch(line, line.spans[:1], cage)]
    for span in line.spans[1:]:
        longer = Stretch(line, (*rows[-1].spans, span), cage)
        if _length(longer) <= longest:
            rows[-1] = longer
        else:
            rows.append(Stretch(line, (span,), cage))
    return rows


def _panel(
    same: EqualLines,
    row: Stretch,
    spans: slice,
    part: tuple[int, int],
    outcome: Outcome,
    scales: Scales,
    width: float,
) -> Panel:
    write = Notation(outcome.project.language)
    cuts = [station for station in same.stations if any(station.span is span for span in row.spans)]
    elevation = beam_elevation(row, cuts, outcome, scales.elevation)
    guids = [guid for line in same.lines for span in line.spans[spans] for guid in span.guids]
    title = marks_of(outcome, guids)
    drawn = elevation.extent
    head = heading(title, list(_subtitles(same, spans, part, outcome, scales)), outcome, guids, drawn.width)
    elevation.paste(head, Vec2(drawn.left - head.extent.left, drawn.top + 2.5 - head.extent.bottom))
    blank = Canvas(scales.section, write.language)
    named = {station.name: station.cut for station in cuts}
    details = cross_sections(named, blank, write)
    details += [pulled_stirrup(it, blank, write) for it in distinct_stirrups(row.cage.transverse)]
    # Equal cages list their sets in the same order, so one row's sets pick those of the others.
    own = [index for index, it in enumerate(same.cages[0].sets) if it in row.cage.sets]
    bars = tuple(group for cage in same.cages for index in own for group in cage.sets[index].groups)
    storeys = tuple(dict.fromkeys(line.storey for line in same.lines))
    return Panel(_arranged(View.hung(elevation), details, width), title, storeys, bars, len(same.lines))


def _subtitles(
    same: EqualLines, spans: slice, part: tuple[int, int], outcome: Outcome, scales: Scales
) -> Iterator[str]:
    write, line = Notation(outcome.project.language), same.lines[0]
    strengths = " / ".join(map(write.number, sorted({span.spec.fc for span in line.spans[spans]})))
    facts = [
        write(say.SCALE, scale=scales.elevation),
        write(say.SECTIONS_AT, scale=scales.section),
        write(say.STRENGTH, fc=strengths),
        write.covers(
            cover for span, cover in span_covers(line, same.cages[0].groups) if span in line.spans[spans]
        ),
    ]
    if abs(rise := line.direction[2]) > 0.005:
        facts.append(write(say.SLOPE, slope=write.number(100 * math.tan(math.asin(rise)))))
    if any(span.haunches for span in line.spans[spans]):
        facts.append(write(SEE_THE_DETAIL))
    if part[1] > 1:
        facts.append(write(say.PART, part=part[0], parts=part[1], marks=marks_of(outcome, line.guids)))
    if len(same.lines) == 1:
        yield ", ".join(filter(None, [line.storey, _level(line, spans, write), *facts]))
        return
    yield ", ".join(filter(None, [write(say.EQUAL_BEAMS, count=len(same.lines)), *facts]))
    for other in same.lines:
        own = other.spans[spans]
        supports = [it.mark for it in (own[0].start, *(span.end for span in own)) if it and it.mark]
        marks = marks_of(outcome, (guid for span in own for guid in span.guids))
        where = write(say.BEAM_ON, marks=marks, supports=", ".join(supports)) if supports else marks
        yield f"{where} ({', '.join(filter(None, [other.storey, _level(other, spans, write)]))})"


def _level(line: BeamLine, spans: slice, write: Notation) -> str:
    """Of the top face, where each span starts. A lone member with no storey has none."""
    tops = (line.to_world(np.array([span.x0, span.y, span.top]))[2] for span in line.spans[spans])
    levels = " / ".join(dict.fromkeys(write.level(top) for top in tops))
    return write(say.TOP_LEVEL, level=levels) if line.storey else ""


def _arranged(elevation: View, details: Sequence[Canvas], width: float) -> tuple[View, ...]:
    """Sections go under the elevation or beside it, whichever takes less paper."""
    if not details:
        return (elevation,)
    box = elevation.box
    choices = []
    for beside in (False, True):
        room = width - 2 * MARGIN - beside * (box.width + _GAP)
        for strip in sorted(
            {room, *(it for it in (box.width - 2 * MARGIN, *range(60, 600, 25)) if it < room)}
        ):
            across, down = (size + 2 * MARGIN for size in size_in_rows(details, strip, _GAP))
            wide = box.width + _GAP + across if beside else max(box.width, across)
            tall = max(box.height, down) if beside else box.height + down
            # Paper left over beside a row of such panels is seldom filled, so half of it counts as theirs.
            share = (wide + width / max(1, (width + _GAP) // (wide + _GAP))) / 2
            choices.append((wide > width, round((share + 20) * (tall + 30)), beside, strip))
    _, _, beside, strip = min(choices)
    rows = in_rows(details, strip, _GAP)
    if beside:
        spare = max(0.0, box.height - rows.extent.height - 2 * MARGIN)
        return elevation, View.hung(rows, box.right + _GAP, box.top - spare / 2)
    spare = max(0.0, box.width - rows.extent.width - 2 * MARGIN)
    return elevation, View.hung(rows, box.left + spare / 2, box.bottom - 1)
