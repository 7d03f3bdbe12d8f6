"""Where a beam line is cut for its sections. The key plan and the elevation show the same cuts."""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, replace

import numpy as np

from design.model.building import Section
from design.model.structure import BeamLine, Span
from drawing.views.cage import Cage
from drawing.views.cross_section import Cut
from drawing.views.notation import letter

_FROM_FACE = 150.0
_SHORT_SPAN = 1200.0
"""A shorter span is cut only once."""


@dataclass(frozen=True, eq=False)
class Station:
    x: float
    span: Span
    name: str
    """Shared by the cuts of a line that show the same."""
    cut: Cut


def stations(line: BeamLine, cage: Cage) -> list[Station]:
    names: dict[Hashable, str] = {}
    found = []
    for span, x in _places(line):
        centre = np.array([span.y, span.top - span.h / 2])
        flange = span.flange and replace(span.flange, top=span.flange.top - float(centre[1]))
        cut = Cut.through(cage, x, Section(span.b, span.h), centre, flange)
        if cut.dots and any(span.x0 <= zone.end and zone.start <= span.x1 for zone in cage.zones):
            found.append(Station(x, span, names.setdefault(cut.fingerprint, letter(len(names))), cut))
    return found


def _places(line: BeamLine) -> Iterator[tuple[Span, float]]:
    """At midspan, and beside each support: on both sides of it only where the section changes."""
    for span, after in zip(line.spans, [*line.spans[1:], None], strict=True):
        near = min(_FROM_FACE, span.clear / 2)
        if span.cantilever:
            yield span, span.x0 + near if span.start else span.x1 - near
            continue
        if span.clear >= _SHORT_SPAN:
            yield span, span.x0 + near
        yield span, _beside_openings(span, (span.x0 + span.x1) / 2)
        if span.clear >= _SHORT_SPAN and (after is None or (after.b, after.h) != (span.b, span.h)):
            yield span, span.x1 - near


def _beside_openings(span: Span, x: float) -> float:
    """An opening has a section of its own, with its detail."""
    for x0, _, x1, _ in sorted(it.bounds for it in span.openings):
        x = x1 + _FROM_FACE if x0 - _FROM_FACE < x < x1 + _FROM_FACE else x
    return x
