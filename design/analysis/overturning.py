"""The moment at the foot of a parapet, which the frame does not feel, and what it adds to the beams.

It acts either way, so it is added by statics with the sign that does harm. `decks.parapets` has the slabs.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from design.analysis.bodies import Body
from design.analysis.floors import Floor
from design.analysis.plan import GAP, heading, left_of
from design.analysis.runs import Run
from design.analysis.solved import Solved
from design.model.forces import MY, Forces, MemberForces, T
from design.model.structure import BeamLine, Span, Structure
from design.model.units import Array

_UPSTAND = 1000.0
"""A parapet on a beam that stands no higher than this over a slab still bends that slab."""
_AT_THE_TIP = 600.0
_FURTHEST = 4000.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Parapet:
    body: Body
    normal: Array
    """In plan."""
    moment: Array
    """By case, and never negative: for each of its body's samples."""


def parapets_of(structure: Structure, forces: Forces, solved: Solved) -> list[Parapet]:
    """A partition that reaches the floor or the beam above leans on that instead."""
    path, found = solved.loader.path, []
    bodies = {body.element.guid: body for body in path.bodies}
    for wall in structure.walls:
        if wall.piers and not wall.piers[0].braces and (body := bodies.get(wall.guids[0])):
            over = path.seats.near(body.footprint, body.top - GAP, body.top + 3 * GAP)
            if not any(isinstance(s.taker, Floor | Run) and s.bottom > body.bottom + _UPSTAND for s in over):
                moment = np.abs(forces.walls[wall.name].piers[0].values[:, 0, MY]) / len(body.samples)
                found.append(Parapet(body=body, normal=left_of(heading(wall.angle)), moment=moment))
    return found


def on_floor(parapet: Parapet, floor: Floor) -> Array:
    """Those of its samples that stand on it, or on a beam at its edge."""
    body = parapet.body
    if not floor.bottom - GAP < body.bottom < floor.top + _UPSTAND:
        return body.samples[:0]
    reach = 2 * body.footprint.area / body.footprint.length + GAP
    return np.asarray(body.samples[shapely.dwithin(floor.footprint, shapely.points(body.samples), reach)])


def with_parapets(structure: Structure, forces: Forces, solved: Solved) -> tuple[Structure, Forces]:
    parapets = parapets_of(structure, forces, solved)
    if not parapets:
        return structure, forces
    gravity = np.array([case.nature.gravity for case in forces.loading.cases])
    twisted = _twisted(parapets, solved)
    bent = _at_tips(parapets, structure.lines)
    lines = dict(forces.lines)
    for line in structure.lines:
        own = lines[line.name]
        torque = sum(
            np.outer(parapet.moment, _torque(line, span, points, own.x))
            for span in line.spans
            for guid in span.guids
            for parapet, points in twisted.get(guid, ())
        )
        hogging = sum(
            np.outer(moment, _hogging(line, span, own.x)) for span, moment in bent.get(line.name, ())
        )
        lines[line.name] = _added(_added(own, T, torque, gravity), MY, hogging, gravity)
    return structure, replace(forces, lines=lines)


def _added(own: MemberForces, force: int, sizes: Array | int, gravity: Array) -> MemberForces:
    if not np.any(sizes):
        return own
    values = own.values.copy()
    present = np.where(gravity[:, None], gravity @ values[..., force], values[..., force])
    values[..., force] += np.where(present < 0, -sizes, sizes)
    return replace(own, values=values)


def _twisted(parapets: Sequence[Parapet], solved: Solved) -> dict[str, list[tuple[Parapet, Array]]]:
    found = defaultdict(list)
    for parapet in parapets:
        for run, points in _roots(parapet, solved):
            if abs(run.along @ parapet.normal) < 0.7:
                guids = np.array([run.piece_at(x).beam.guid for x in run.local(points)[:, 0].tolist()])
                for guid in np.unique(guids).tolist():
                    found[guid].append((parapet, points[guids == guid]))
    return found


def _roots(parapet: Parapet, solved: Solved) -> Iterator[tuple[Run, Array]]:
    """The beams that hold it with no slab to help: under it, or at the root of a slab with none behind."""
    path, held = solved.loader.path, []
    floors = [(area, own) for floor, area in path.tributaries.items() if len(own := on_floor(parapet, floor))]
    for area, points in floors:
        sites = np.asarray(area.nearest.query(points)[1])
        alone = area.cantilevered[sites] & (area.anchors[1][sites] == 0) & (area.floor not in path.plates)
        held.append((area.sites.seat[sites[alone]], points[alone]))
    slabbed = {tuple(point) for _, points in floors for point in points.tolist()}
    for feet in parapet.body.feet:
        bare = np.array([tuple(point) not in slabbed for point in feet.points.tolist()])
        held.append((feet.seats[bare], feet.points[bare]))
    for seats, points in held:
        for number in np.unique(seats[seats >= 0]).tolist():
            if isinstance(run := path.seats.prisms[number].taker, Run):
                yield run, points[seats == number]


def _torque(line: BeamLine, span: Span, points: Array, x: Array) -> Array:
    """Of a unit torque at each of the points that lie along the span."""
    at = (points - line.origin[:2]) @ line.axes[0, :2]
    at = at[(at >= span.x0) & (at <= span.x1), None]
    at_start = 1.0 if span.end is None else 0.0 if span.start is None else (span.x1 - at) / span.clear
    return np.asarray(
        np.abs((at_start - (x > at)).sum(axis=0)) * (np.abs(x - np.clip(x, span.x0, span.x1)) < 1)
    )


def _at_tips(parapets: Sequence[Parapet], lines: Sequence[BeamLine]) -> dict[str, list[tuple[Span, Array]]]:
    """Each length of a parapet that runs past the tips of cantilevers bends the nearest."""
    spans = [(line, span) for line in lines for span in line.spans if span.cantilever]
    tips = np.array([line.to_world(np.array([s.x1 if s.start else s.x0, s.y, s.top])) for line, s in spans])
    found = defaultdict(list)
    for parapet in parapets if spans else ():
        body = parapet.body
        own = np.flatnonzero(
            shapely.dwithin(body.footprint, shapely.points(tips[:, :2]), _AT_THE_TIP)
            & (np.abs(body.bottom - tips[:, 2]) < _UPSTAND)
            & [abs(line.axes[0, :2] @ parapet.normal) > 0.7 for line, _ in spans]
        )
        if len(own):
            apart = np.linalg.norm(body.samples[:, None] - tips[own, :2], axis=2)
            counts = np.bincount(apart.argmin(axis=1), apart.min(axis=1) < _FURTHEST, len(own))
            for (line, span), count in zip((spans[i] for i in own), counts, strict=True):
                found[line.name].append((span, count * parapet.moment))
    return found


def _hogging(line: BeamLine, span: Span, x: Array) -> Array:
    """Of a unit moment at its tip. It dies away along the span behind."""
    if span.start is None:
        behind = line.spans[min(1, len(line.spans) - 1)]
        return np.asarray(np.interp(x, [behind.x0, behind.x1], [1.0, float(behind is span)]))
    behind = line.spans[max(-2, -len(line.spans))]
    return np.asarray(np.interp(x, [behind.x0, behind.x1], [float(behind is span), 1.0]))
