"""Columns under beams much wider than they are, which they may punch through.

They are found from the frame, since the floor that such beams carry may be precast, or not designed.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from design.analysis.decks.layout import is_designable
from design.analysis.floors import is_solid
from design.analysis.plan import GAP, Finder, left_of, merged
from design.analysis.plates.bearers import whole_strip
from design.analysis.plates.choice import squared
from design.analysis.runs import Run
from design.analysis.skeleton import Stop, Zone
from design.analysis.solved import Solved
from design.analysis.uprights import Post
from design.model.building import Element, Kind, Material
from design.model.forces import BandHead, Forces
from design.model.precedence import spec_for
from design.model.structure import Structure
from design.model.units import Array

_INSET = 60.0
"""From the face of a beam to the middle of two layers of its bars."""
_DEEP = 1.5
_SEATS = (Material.CONCRETE, Material.STEEL)
_AROUND = 12
"""In depths of the beams: past any opening that shortens a perimeter."""


def with_band_heads(structure: Structure, forces: Forces, solved: Solved) -> tuple[Structure, Forces]:
    return structure, replace(forces, heads=tuple(_band_heads(solved)))


def _band_heads(solved: Solved) -> Iterator[BandHead]:
    skeleton, framing = solved.model.skeleton, (Kind.BEAM, Kind.COLUMN, Kind.WALL)
    members = Finder(e for e in solved.model.building.elements if e.kind in framing and e.footprint.area)
    for column in (upright for upright in skeleton.zones if not upright.is_wall):
        for zone in (zone for zone in skeleton.zones[column] if zone.joint not in skeleton.grounded):
            post, meeting = column.post_under(zone.low), skeleton.runs_at.get(zone.joint, [])
            if wide := [(run, stop) for run, stop in meeting if _is_wide(run, stop, post, members)]:
                yield _head(solved, zone, post, wide, members)


def _is_wide(run: Run, stop: Stop, column: Post, members: Finder[Element]) -> bool:
    """A beam no wider than the column and a depth lies within the perimeter: its own shear covers it."""
    piece, across = run.piece_at(stop.x), left_of(run.along)
    side = np.ptp(shapely.get_coordinates(column.footprint) @ across)
    if piece.beam.material is not Material.CONCRETE or piece.b <= side + piece.h - _INSET + 1.0:
        return False
    # Its whole width may rest on a deep beam or a wall that crosses it there.
    bottom, top = run.levels(stop.x)
    end = shapely.LineString(run.point(stop.x, piece)[:2] + np.outer([-0.5, 0.5], piece.b * across))
    deep = [
        e.footprint
        for e in members.near(end, bottom - GAP, bottom + GAP, piece.h / 2)
        if e.kind is not Kind.COLUMN and e.material in _SEATS and e.bottom < top - _DEEP * piece.h
    ]
    return not shapely.union_all([column.footprint, *deep]).buffer(piece.h / 2).covers(end)


def _head(
    solved: Solved, zone: Zone, column: Post, wide: Sequence[tuple[Run, Stop]], members: Finder[Element]
) -> BandHead:
    """Its perimeter counts within the wide beams, and in a slab that is as deep as they are."""
    skeleton, frame, joint = solved.model.skeleton, solved.frame, zone.joint
    beams = [p.beam for run, _ in wide for p in run.pieces if p.beam.footprint.dwithin(column.footprint, GAP)]
    beams = beams or [run.piece_at(stop.x).beam for run, stop in wide]
    narrow = [run for run, stop in skeleton.runs_at[joint] if (run, stop) not in wide]
    h, top = min(run.piece_at(stop.x).h for run, stop in wide), wide[0][0].levels(wide[0][1].x)[1]
    bands = merged([column.footprint, *(whole_strip(skeleton, run) for run, _ in wide)], GAP)
    around = column.footprint.buffer(_AROUND * h)
    slabs = [s for floor in zone.floors for s in floor.slabs if is_designable(s)]
    others = [e for e in members.near(around, top - h + GAP, top - GAP) if e.material is Material.CONCRETE]
    thick = [s.footprint for s in slabs if is_solid(s) and s.thickness > h - 5.0]
    deep = merged(thick, GAP) - shapely.union_all([e.footprint for e in others]) if thick else bands
    bars = [bar for upright, _ in skeleton.uprights_at[joint] for bar in frame.upright_bars.get(upright, ())]
    bars += [bar for run in narrow for bar in frame.beam_bars[run] if bar is not None]
    force, moment = _on_joint(solved, joint, bars, column.centre)
    return BandHead(
        mark=column.element.mark,
        beams=tuple(dict.fromkeys(beam.guid for beam in beams)),
        loaded=squared(column),
        floor=merged([bands, *(e.footprint for e in (*slabs, *others))], GAP) if slabs else bands,
        resisting=(bands | deep).buffer(5.0, join_style="mitre"),
        h=h,
        d=h - _INSET,
        fc=min(spec_for(solved.loader.project, beam).fc for beam in beams),
        loading=solved.loading,
        actions=np.column_stack([force[:, 2], moment[:, :2]]),
    )


def _on_joint(solved: Solved, joint: int, bars: list[int], centre: Array) -> tuple[Array, Array]:
    """What those of the bars that end at a joint put on it, about a point in plan; shapes (case, 3)."""
    frame = solved.frame.frame
    force, moment = np.zeros((2, len(solved.loading.cases), 3))
    about = np.array([*centre[:2], frame.points[joint, 2]])
    for bar in bars:
        for end in np.flatnonzero(frame.bars.nodes[bar] == joint):
            own = -solved.solution.end_forces[:, bar].reshape(-1, 2, 2, 3)[:, end] @ frame.bars.axes[bar]
            force += own[:, 0]
            moment += own[:, 1] + np.cross(frame.bars.ends[bar, end] - about, own[:, 0])
    return force, moment
