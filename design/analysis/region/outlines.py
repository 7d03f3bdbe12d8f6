"""What the side of a span has that its rectangle does not: openings, haunches, and a beam that goes on."""

from dataclasses import replace
from itertools import permutations

import numpy as np
import shapely
from shapely import Polygon, box

from design.analysis.solved import Solved
from design.model.building import Beam
from design.model.forces import Forces
from design.model.structure import BeamLine, Span, Structure, Support
from design.model.units import Array
from design.sections.truss.haunches import LEAST_DEPTH

_SLIVER = 6.0
_FAR = 1e5
_STRAIGHT_ON = 0.94
"""The cosine of 20°."""


def with_outlines(structure: Structure, forces: Forces, solved: Solved) -> tuple[Structure, Forces]:
    beams = {it.guid: it for it in solved.model.building.of_type(Beam)}
    lines = (_outlined(line, [beams[it] for it in line.guids if it in beams]) for line in structure.lines)
    return replace(structure, lines=tuple(_continued(list(lines)))), forces


def _continued(lines: list[BeamLine]) -> list[BeamLine]:
    """Two lines that meet over a column at a slight kink bend against each other, and make no corner."""
    ends: dict[str, list[tuple[int, int, Support, Array, Array]]] = {}
    for i, line in enumerate(lines):
        for at, sign in ((0, 1.0), (-1, -1.0)):
            span = line.spans[at]
            if support := (span.start, span.end)[at]:
                top = line.to_world(np.array([support.x, span.y, span.top]))
                ends.setdefault(support.guid, []).append((i, at, support, sign * line.axes[0], top))
    for own in ends.values():
        for (i, at, support, way, top), (*_, other, beside) in permutations(own, 2):
            spans = list(lines[i].spans)
            _, aside, up = np.abs(lines[i].axes @ (beside - top))
            if way @ other < -_STRAIGHT_ON and aside < spans[at].b and up < spans[at].h / 4:
                through = replace(support, continued=True)
                spans[at] = replace(spans[at], end=through) if at else replace(spans[at], start=through)
                lines[i] = replace(lines[i], spans=tuple(spans))
    return lines


def _outlined(line: BeamLine, beams: list[Beam]) -> BeamLine:
    """An opening that lies in a support goes with the nearest span, which then cannot be designed."""
    spans = [_haunched(line, span, [it for it in beams if it.guid in span.guids]) for span in line.spans]
    for ring in (ring for beam in beams for ring in beam.openings):
        shape = Polygon(line.to_local(np.array(ring))[:, ::2].round(2))
        x = shape.centroid.x
        at = min(range(len(spans)), key=lambda i: max(spans[i].x0 - x, x - spans[i].x1))
        spans[at] = replace(spans[at], openings=(*spans[at].openings, shape))
    changed = any(it.openings or it.haunches for it in spans)
    return replace(line, spans=tuple(spans)) if changed else line


def _haunched(line: BeamLine, span: Span, beams: list[Beam]) -> Span:
    if len(beams) < 2 and not any(it.stretches for it in beams):
        return span
    sides = [_side(line, it) for it in beams] + [box(span.x0, span.bottom, span.x1, span.top)]
    whole = shapely.union_all(shapely.buffer(sides, _SLIVER, join_style="mitre")).buffer(
        -_SLIVER, join_style="mitre"
    )
    beyond = box(span.x0, span.bottom - _FAR, span.x1, span.bottom), box(span.x0, span.top, span.x1, _FAR)
    parts = (it.simplify(1.0) for it in shapely.get_parts(shapely.intersection(whole, beyond)))
    deep = (
        it
        for it in parts
        if isinstance(it, Polygon) and it.area and it.bounds[3] - it.bounds[1] > LEAST_DEPTH
    )
    return replace(span, haunches=tuple(sorted(deep, key=lambda it: it.bounds)))


def _side(line: BeamLine, beam: Beam) -> Polygon:
    if beam.outline:
        return Polygon(line.to_local(np.array(beam.outline))[:, ::2].round(1))
    x, _, z = line.to_local(np.array([beam.start, beam.end])).round(1).T
    middle, half = float(z.mean()), beam.section.h / 2
    return box(float(x.min()), middle - half, float(x.max()), middle + half)
