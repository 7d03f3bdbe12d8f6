"""The openings of each beam, on the spans that hold them."""

from dataclasses import replace

import numpy as np
from shapely import Polygon

from design.analysis.solved import Solved
from design.model.building import Beam
from design.model.forces import Forces
from design.model.structure import BeamLine, Structure


def with_openings(structure: Structure, forces: Forces, solved: Solved) -> tuple[Structure, Forces]:
    beams = {it.guid: it for it in solved.model.building.of_type(Beam) if it.openings}
    lines = (
        _pierced(line, [beams[guid] for guid in line.guids if guid in beams]) for line in structure.lines
    )
    return replace(structure, lines=tuple(lines)), forces


def _pierced(line: BeamLine, beams: list[Beam]) -> BeamLine:
    """One that lies in a support goes with the nearest span, which then cannot be designed."""
    spans = list(line.spans)
    for ring in (ring for beam in beams for ring in beam.openings):
        shape = Polygon(line.to_local(np.array(ring))[:, ::2].round(2))
        x = shape.centroid.x
        at = min(range(len(spans)), key=lambda i: max(spans[i].x0 - x, x - spans[i].x1))
        spans[at] = replace(spans[at], openings=(*spans[at].openings, shape))
    return replace(line, spans=tuple(spans)) if beams else line
