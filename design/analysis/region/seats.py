"""The reactions of the beams that rest on corbels."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from shapely import Polygon

from design.analysis.runs import Run
from design.analysis.skeleton import Stop
from design.analysis.solved import Solved
from design.model.brackets import Bracket, Reaction
from design.model.building import Column
from design.model.forces import MY, VZ, Forces, MemberForces, N
from design.model.structure import Structure

_CONTINUITY = 1.25
"""The analysis hinges a beam over each seat. Cast in one piece, it gives an inner seat this much more."""


def with_seats(structure: Structure, forces: Forces, solved: Solved) -> tuple[Structure, Forces]:
    """A corbel under a beam that is also cast into the column is given the whole of its shear."""
    seats: dict[Bracket, tuple[Reaction, ...]] = {}
    for upright, zones in solved.model.skeleton.zones.items():
        columns = (post.element for post in upright.posts if isinstance(post.element, Column))
        for bracket in (bracket for column in columns for bracket in column.brackets):
            seats[bracket] = tuple(
                reaction
                for zone in zones
                for run, stop in solved.model.skeleton.runs_at.get(zone.joint, ())
                for reaction in _reaction(bracket, run, stop, solved.diagrams[run])
            )
    return structure, replace(forces, seats=seats)


def _reaction(bracket: Bracket, run: Run, stop: Stop, forces: MemberForces) -> Iterator[Reaction]:
    pad = bracket.bearing & run.footprint
    if not isinstance(pad, Polygon) or pad.area < 1 or not bracket.holds(run.levels(stop.x)[0]):
        return
    first, last = np.searchsorted(forces.x, stop.x - 1e-6), np.searchsorted(forces.x, stop.x + 1e-6) - 1
    before, after = forces.values[:, first] * (first > 0), forces.values[:, last] * (last < len(forces.x) - 1)
    bare, outward = stop.bearing is not None and stop.bearing.seat is bracket, run.along @ bracket.axes[0]
    if not bare and abs(outward) > 0.7:
        before, after = before * (outward < 0), after * (outward > 0)
    step, passes = after - before, bare and min(stop.x - run.x0, run.x1 - stop.x) > 2 * run.main.h
    down = step[:, VZ] * (_CONTINUITY if passes else 1.0)
    guid = run.piece_at(float(run.local(np.array(pad.centroid.coords[0]))[0])).beam.guid
    yield Reaction(guid, pad, down, -step[:, N] * outward * bare, step[:, MY] * bare)
