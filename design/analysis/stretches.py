"""Beams whose section changes are analysed as a row of prismatic beams with one GlobalId, and walls
that turn corners as their legs."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString

from design.analysis.lines import Spanned, pieces_of
from design.analysis.plan import GAP, snap
from design.analysis.runs import Run
from design.analysis.supports import Held
from design.messages import Message
from design.messages import reading as say
from design.model.building import Beam, Building, CorneredWall, Element, Kind, Stretch
from design.model.structure import Junction, Shelf, Span, Support

_PAST_THE_MIDDLE = 60.0
"""Of a column, for the cover and the bend of a hoop."""


def in_stretches(building: Building) -> Building:
    elements = tuple(part for element in building.elements for part in _parts(element))
    return replace(building, elements=elements)


def _parts(element: Element) -> list[Element]:
    if isinstance(element, Beam) and element.stretches:
        return [_prism(element, stretch) for stretch in element.stretches]
    if isinstance(element, CorneredWall):
        shared = ("mark", "storey", "material", "exclusion", "weightless")
        return [replace(leg, **{name: getattr(element, name) for name in shared}) for leg in element.legs]
    return [element]


def _prism(beam: Beam, stretch: Stretch) -> Beam:
    start, end, section = stretch.start, stretch.end, stretch.section
    return replace(
        beam,
        start=start,
        end=end,
        section=section,
        stretches=(stretch,),
        footprint=LineString([start[:2], end[:2]]).buffer(section.b / 2, cap_style="flat"),
        bottom=min(start[2], end[2]) - section.h / 2,
        top=max(start[2], end[2]) + section.h / 2,
        volume=section.area * math.dist(start, end),
    )


def with_shelves(run: Run, held: Held, building: Building) -> Held:
    """`building` has its beams whole."""
    supports = [
        replace(each, shelf=_shelf(run, each, building.by_guid[run.piece_at(each.x).beam.guid]))
        for each in held.supports
    ]
    return replace(held, supports=supports)


def _shelf(run: Run, column: Support, beam: Element) -> Shelf | None:
    """Of a level beam of one depth, where the column is within that depth of the web and mostly under it."""
    if not (isinstance(beam, Beam) and beam.stretches and column.kind is Kind.COLUMN and column.direct):
        return None
    b, h, y = beam.section.b, beam.section.h, float(run.local(np.array(beam.start[:2]))[1])
    if abs(beam.volume / (beam.footprint.area * h) - 1) > 1e-3 or not b / 2 < abs(column.y - y) < h:
        return None
    plan, way = shapely.transform(beam.footprint, run.local), math.copysign(1.0, column.y - y)
    face, far = y + way * (b / 2 + 1), y + way * (b / 2 + 2 * h)
    outside = shapely.box(column.x0, min(face, far), column.x1, max(face, far)) - plan
    reach = np.abs(shapely.get_coordinates(outside)[:, 1] - y).min(initial=abs(far - y))
    if reach < abs(column.y - y) + _PAST_THE_MIDDLE:
        return None
    root = LineString([(column.x0 - h, face), (column.x1 + h, face)]) & plan
    y0, y1 = sorted((snap(y - way * b / 2), snap(y + way * reach)))
    return Shelf(y0, y1, snap(root.length))


def with_square_tips(spanned: Spanned, building: Building) -> Spanned:
    """A free end that is cut askew in plan ends, for its bars, where the whole web does."""
    run, spans = spanned.run, list(spanned.spans)
    for index, way in ((0, 1), (-1, -1)) if spans and not run.sloping else ():
        span = spans[index]
        tip = span.x0 if way > 0 else span.x1
        near = sorted((tip, tip + way * min(2 * span.b, span.clear / 2)))
        if (span.start if way > 0 else span.end) or any(
            each.x0 < near[1] and each.x1 > near[0] and each.kind is Kind.BEAM
            for each in spanned.held.carried
        ):
            continue
        plan = shapely.transform(building.by_guid[run.piece_at(tip).beam.guid].footprint, run.local)
        web = shapely.box(near[0], span.y - span.b / 2 + GAP / 5, near[1], span.y + span.b / 2 - GAP / 5)
        missing = np.abs(shapely.get_coordinates(web - plan)[:, 0] - tip).max(initial=0.0)
        if 1 < missing < near[1] - near[0] - 1:
            x = snap(tip + way * missing)
            spans[index] = replace(span, x0=x) if way > 0 else replace(span, x1=x)
    return replace(spanned, spans=spans)


def off_the_common_section(spanned: Spanned) -> Iterator[tuple[Element, Message]]:
    """The beams that take a load or a reaction through concrete that gets no bars."""
    for span in spanned.spans:
        beams = [piece.beam for piece in pieces_of(spanned.run, span) if piece.beam.stretches]
        carried = (each for each in spanned.held.carried if span.x0 < each.x < span.x1)
        for junction in (span.start, span.end, *carried) if beams else ():
            if junction is not None and not _reaches(junction, span, spanned.run):
                yield beams[0], say.THROUGH_PLAIN_CONCRETE(mark=junction.mark)


def _reaches(junction: Junction, span: Span, run: Run) -> bool:
    """Plain concrete may be pressed between two members, but not hang or bracket one from the other."""
    if junction.kind is not Kind.BEAM:
        across = min(junction.y1, span.y + span.b / 2) - max(junction.y0, span.y - span.b / 2)
        piece = run.piece_at(junction.x)
        widened = math.copysign(1.0, junction.y - span.y) * (piece.y - span.y) + (piece.b - span.b) / 2
        shelf = isinstance(junction, Support) and junction.shelf is not None
        return across >= min(span.b, junction.y1 - junction.y0) / 3 or widened < GAP / 5 or shelf
    if isinstance(junction, Support):
        return junction.bottom < span.top - GAP
    return junction.top > span.bottom + GAP
