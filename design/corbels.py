"""The corbels of a building, each laid out as the one of a member file, under the beams that rest on it."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import affinity

from design.codes.rules import Rules
from design.messages import Message
from design.messages import regions as say
from design.messages.shortlist import shortlist
from design.model.brackets import Bracket, Reaction
from design.model.building import Column
from design.model.checks import Exclusion, Status
from design.model.job import Job
from design.model.loading import Nature
from design.model.precedence import spec_for
from design.model.regions import NoTrussError, Region
from design.model.single_region import CorbelCase, SingleCorbel
from design.model.units import KN, KN_PER_M3
from design.sections.truss.actions import region_loading
from design.single.region import corbel_region
from design.single.region_trials import Trials

_OFF_THE_FACE = 20.0
_LEAST_PAD = 50.0


def with_corbels(job: Job, rules: Rules) -> Job:
    structure, by_guid = job.structure, job.building.by_guid
    brackets = [(it, column) for column in job.building.of_type(Column) for it in column.brackets]
    brackets = [(it, column) for it, column in brackets if not by_guid[it.guid].weightless]
    if not brackets:
        return job
    # The analysis sets a piece aside, as no member of its frame.
    pieces = {it.guid for it, column in brackets if it.guid != column.guid}
    exclusions = {guid: why for guid, why in structure.exclusions.items() if guid not in pieces}
    regions, idle = [], []
    for number, (bracket, column) in enumerate(brackets, 1):
        reactions = job.forces.seats.get(bracket, ())
        try:
            if job.imported_forces or bracket not in job.forces.seats or column.guid in exclusions:
                raise NoTrussError(say.ODD_CORBEL())
            region = _region(bracket, column, reactions, job, rules)
            regions.append(replace(region, name=f"{region.name}/M{number}"))
            idle += [by_guid[bracket.guid].mark] * (not reactions)
        except ValueError as error:
            reason = error.reason if isinstance(error, NoTrussError) else say.ODD_CORBEL()
            lost = [bracket.guid, *(it.guid for it in reactions if reason.text is say.TURNS_ON_ITS_SEAT)]
            exclusions = dict.fromkeys(lost, Exclusion(Status.NOT_DESIGNED, reason)) | exclusions
    notes: list[Message] = [say.METHOD(), say.SEATS()] * bool(regions)
    notes += [say.IDLE_CORBELS(marks=shortlist(list(dict.fromkeys(idle))))] if idle else []
    regions = [*structure.regions, *(it for it in regions if it.guids[0] not in exclusions)]
    notes = [*structure.notes, *notes]
    return replace(
        job, structure=replace(structure, regions=tuple(regions), exclusions=exclusions, notes=tuple(notes))
    )


def _region(it: Bracket, column: Column, reactions: Sequence[Reaction], job: Job, rules: Rules) -> Region:
    element, along = job.building.by_guid[it.guid], abs(np.cos(it.angle - column.angle)) > 0.5
    back = column.section.b if along else column.section.h
    if abs(np.subtract(it.root, column.centre) @ it.axes[0] - back / 2) > _OFF_THE_FACE:
        raise NoTrussError(say.ODD_CORBEL())
    pad = it.local(shapely.union_all([each.pad for each in reactions]) if reactions else it.bearing)
    (near, _), (far, _), wide = pad.min(axis=0), pad.max(axis=0), float(np.ptp(pad[:, 1]))
    if min(far - near, wide) < _LEAST_PAD:
        raise NoTrussError(say.ODD_CORBEL())
    # Of several beams, the outermost may bring all the load.
    av = max((float(it.local(each.pad.centroid)[0, 0]) for each in reactions), default=(near + far) / 2)
    given = SingleCorbel(
        kind="corbel",
        mark=element.mark,
        b_mm=it.b,
        h_mm=it.top - it.bottom,
        length_mm=it.length,
        av_mm=av,
        plate_mm=2 * min(far - av, av - near),
        column_mm=back,
        cases=_cases(it, reactions, job, min(far - near, wide)),
        detailing=job.project.detailing,
    )
    spec = spec_for(job.project, element)
    spec = replace(spec, fc=min(spec.fc, spec_for(job.project, column).fc))
    stacks = (stack for stack in job.structure.stacks if column.guid in stack.guids)
    top, h = next((stack.lifts[-1].top for stack in stacks), column.top), it.top - it.bottom
    stub = shapely.box(-back, -h / 2, 0, min(1.5 * h, max(top - it.bottom, h)))
    outline = (stub | affinity.translate(it.profile, 0, -it.bottom)).simplify(0.1)
    trials = Trials(given, given.cases, rules.code, given_spec=spec)
    region = corbel_region(given, trials, outline, wide / it.b)
    return replace(
        region, guids=(it.guid,), storey=element.storey, origin=(*it.root, it.bottom), angle=it.angle
    )


def _cases(it: Bracket, reactions: Sequence[Reaction], job: Job, pad: float) -> tuple[CorbelCase, ...]:
    loading = region_loading(job.forces)
    effects = sum((np.c_[each.down, each.pull, each.moment] for each in reactions), np.zeros((1, 3)))
    effects = np.broadcast_to(effects, (len(loading.cases), 3))
    rows = loading.combine(effects)
    weight = it.profile.area * it.b * job.project.materials.concrete_kn_m3 * KN_PER_M3
    down, pull, moment = rows.of(effects).T
    down += weight * (rows.factors * loading.factors({Nature.DEAD: 1.0})).max(axis=1)
    if down.min() < 0:
        raise NoTrussError(say.LIFTS(combination=rows.names[down.argmin()]))
    if np.abs(moment).max() > down.max() * pad / 2:
        raise NoTrussError(say.TURNS_ON_ITS_SEAT())
    worst = dict.fromkeys(int(each.argmax()) for each in (down, pull, down + pull))
    return tuple(
        CorbelCase(name=rows.names[row], v_kn=down[row] / KN, h_kn=max(pull[row], 0.0) / KN) for row in worst
    )
