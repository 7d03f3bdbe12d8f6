"""Pads for the columns that have no foundation in the model, sized from their reactions."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely

from design.analysis.soil.answer import overstrength_of
from design.analysis.soil.rows import Overstrength, load_rows
from design.cages.footing_trials import DEPTH_STEP, PLAN_STEP, Trials
from design.cages.frame import reinforce_frame
from design.codes.rules import Rules
from design.detailing.column import reinforce_columns
from design.messages import Message
from design.messages import foundations as say
from design.messages.shortlist import shortlist
from design.model.bars import BarGroup, by_cage
from design.model.building import Footing, Kind
from design.model.foundations import Foundation, FoundationForces
from design.model.job import Job
from design.model.loading import Nature
from design.model.structure import Base, Structure
from design.model.units import KN_PER_M3

_LEDGE = 250.0
_THINNEST = 300.0
_MATS = 40.0
_WIDEST = 6000.0
_TRIAL_DEPTH = 1200.0


def with_proposed_pads(job: Job, rules: Rules) -> Job:
    """The analysis leaves a first pad under each bare column. Those that would overlap are withdrawn."""
    first = [each for each in job.structure.foundations if each.proposed]
    if not first:
        return job
    trial = _with_bases(job.structure, [_lowered(pad, _TRIAL_DEPTH) for pad in first])
    bars = (reinforce_frame if rules.seismic else reinforce_columns)(trial, job.forces, rules).bars
    overstrength, cages = overstrength_of(trial, job.forces, bars, rules), by_cage(bars)
    loads, sized = dict(job.forces.foundations), []
    for pad in (pad for pad in first if pad.name in loads):
        depth = _starter_depth(pad, cages.get(pad.seats[0].stack, ()), rules)
        if found := sized_pad(pad, loads[pad.name], depth, rules, overstrength):
            sized.append(found[0])
            loads[pad.name] = found[1]
    given = [each for each in job.structure.foundations if not each.proposed]
    plans = {each: _plan(each) for each in (*given, *sized)}
    tree = shapely.STRtree(list(plans.values()))
    kept = [pad for pad in sized if len(tree.query(plans[pad].buffer(-1), "intersects")) == 1]
    structure = replace(_with_bases(job.structure, kept), foundations=(*given, *kept))
    return replace(
        job,
        building=replace(job.building, elements=(*job.building.elements, *map(_element, kept))),
        structure=replace(structure, notes=(*structure.notes, *_notes(first, kept))),
        forces=replace(job.forces, foundations=loads),
    )


def sized_pad(
    pad: Foundation,
    own: FoundationForces,
    depth: float,
    rules: Rules,
    overstrength: Overstrength | None = None,
) -> tuple[Foundation, FoundationForces] | None:
    """The least with equal ledges, and at least so deep. Its top stays where it is."""
    sides = np.ceil(
        (np.ptp(np.reshape(pad.seats[0].outline.bounds, (2, 2)), axis=0) + 2 * _LEDGE - 1) / PLAN_STEP
    )
    half = sides * PLAN_STEP / 2
    least = replace(_lowered(pad, depth), outline=shapely.box(*-half, *half))

    def loads(thickness: float) -> FoundationForces:
        """The fill is counted from the underside, and a horizontal force has a longer lever."""
        burden, extra = own.burden, thickness - pad.thickness
        spread, patches = burden.spread.copy(), burden.patches.copy()
        weighs = (spread[:, 1] != 0) & (own.loading.factors({Nature.DEAD: 1.0}) > 0)
        spread[weighs, 0] += extra * rules.soil.backfill_kn_m3 * KN_PER_M3
        patches[:, 0, 1:] += extra * burden.thrust * (not burden.partners.any())
        return replace(own, burden=replace(burden, spread=spread, patches=patches))

    trials = Trials(
        least,
        lambda deeper: load_rows(least, own.loading, loads(depth + deeper).burden, overstrength),
        rules,
        _WIDEST,
    )
    if (found := trials.smallest()) is None:
        return None
    return replace(found, origin=_lowered(pad, found.thickness).origin, spec=pad.spec), loads(found.thickness)


def _lowered(pad: Foundation, thickness: float) -> Foundation:
    x, y, z = pad.origin
    return replace(
        pad, origin=(x, y, z + pad.thickness - thickness), thickness=thickness, edge_thickness=thickness
    )


def _starter_depth(pad: Foundation, cage: Sequence[BarGroup], rules: Rules) -> float:
    """Enough to develop the column's thickest bar over the mats, in compression and by its hook."""
    code, spec, top = rules.code, pad.spec, pad.origin[2] + pad.thickness
    db = max((group.diameter for group in cage if group.centreline[:, 2].min() < top), default=12.0)
    pushed = code.compression_development_length(db=db, fc=spec.fc, fy=spec.fy)
    pulled = code.hook_length(
        db=db, fc=spec.fc, fy=spec.fy, side_cover=_LEDGE, tail_cover=_LEDGE, pitch=6 * db, in_column=False
    )
    needed = max(pushed, pulled) + code.footing_cover() + _MATS
    return max(_THINNEST, math.ceil(needed / DEPTH_STEP) * DEPTH_STEP)


def _plan(foundation: Foundation) -> shapely.Polygon | shapely.MultiPolygon:
    return shapely.transform(
        foundation.outline, lambda at: at @ foundation.axes[:2, :2] + foundation.origin[:2]
    )


def _with_bases(structure: Structure, pads: Sequence[Foundation]) -> Structure:
    bases = {
        pad.seats[0].stack: Base(
            guid=pad.guids[0],
            mark=pad.name,
            kind=Kind.FOOTING,
            bottom=pad.origin[2],
            footprint=_plan(pad),
            fc=pad.spec.fc,
        )
        for pad in pads
    }
    stacks = tuple(replace(stack, base=bases.get(stack.name, stack.base)) for stack in structure.stacks)
    return replace(structure, stacks=stacks)


def _element(pad: Foundation) -> Footing:
    return Footing(
        guid=pad.guids[0],
        kind=Kind.FOOTING,
        name=pad.name,
        mark=pad.name,
        storey=pad.storey,
        footprint=_plan(pad),
        bottom=pad.origin[2],
        top=pad.origin[2] + pad.thickness,
        volume=pad.outline.area * pad.thickness,
        edge_thickness=pad.thickness,
    )


def _notes(first: Sequence[Foundation], kept: Sequence[Foundation]) -> list[Message]:
    names = [pad.name for pad in kept]
    withdrawn = [pad.seats[0].mark for pad in first if pad.name not in names]
    notes = [say.PROPOSED(count=len(kept), marks=shortlist(names))] if kept else []
    return notes + ([say.NOT_PROPOSED(marks=shortlist(withdrawn))] if withdrawn else [])
