"""Beams whose section changes are analysed as a row of prismatic beams with one GlobalId, and walls
that turn corners as their legs."""

import math
from collections.abc import Iterator
from dataclasses import replace

from shapely import LineString

from design.analysis.lines import Spanned, pieces_of
from design.analysis.plan import GAP
from design.messages import Message
from design.messages import reading as say
from design.model.building import Beam, Building, CorneredWall, Element, Kind, Stretch
from design.model.structure import Junction, Span, Support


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


def off_the_common_section(spanned: Spanned) -> Iterator[tuple[Element, Message]]:
    """The beams that take a load or a reaction through concrete that gets no bars."""
    for span in spanned.spans:
        beams = [piece.beam for piece in pieces_of(spanned.run, span) if piece.beam.stretches]
        carried = (each for each in spanned.held.carried if span.x0 < each.x < span.x1)
        for junction in (span.start, span.end, *carried) if beams else ():
            if junction is not None and not _reaches(junction, span):
                yield beams[0], say.THROUGH_PLAIN_CONCRETE(mark=junction.mark)


def _reaches(junction: Junction, span: Span) -> bool:
    """Plain concrete may be pressed between two members, but not hang or bracket one from the other."""
    if junction.kind is not Kind.BEAM:
        across = min(junction.y1, span.y + span.b / 2) - max(junction.y0, span.y - span.b / 2)
        return across >= min(span.b, junction.y1 - junction.y0) / 3
    if isinstance(junction, Support):
        return junction.bottom < span.top - GAP
    return junction.top > span.bottom + GAP
