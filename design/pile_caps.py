"""The pile caps of a building, each laid out as the one of a member file, under the forces of its column."""

import math
from dataclasses import replace

import numpy as np
import shapely

from design.analysis.plan import GAP, Finder
from design.codes.rules import Rules
from design.messages import foundations
from design.messages import regions as say
from design.model.building import Element, Kind
from design.model.checks import Exclusion, Status
from design.model.forces import MY, MZ, VY, VZ, N
from design.model.job import Job
from design.model.loading import Nature
from design.model.precedence import spec_for
from design.model.regions import NoTrussError, Region
from design.model.single_region import CapCase, SinglePileCap
from design.model.structure import ColumnStack
from design.model.units import KN, KN_PER_M3, KNM, Array
from design.single.region import cap_region
from design.single.region_trials import Trials

_OFF_CENTRE = 10.0


def with_pile_caps(job: Job, rules: Rules) -> Job:
    structure = job.structure
    caps = [guid for guid, each in structure.exclusions.items() if each.reason.text is foundations.ON_PILES]
    if not caps:
        return job
    exclusions, regions, finder = dict(structure.exclusions), [], Finder(job.building.elements)
    for cap in (job.building.by_guid[guid] for guid in caps):
        try:
            regions.append(
                _region(cap, [it for it in finder.touching(cap, 3 * GAP) if it is not cap], job, rules)
            )
            del exclusions[cap.guid]
        except ValueError as error:
            reason = error.reason if isinstance(error, NoTrussError) else say.ODD_CAP()
            exclusions[cap.guid] = Exclusion(Status.NOT_DESIGNED, reason)
    notes = (*structure.notes, *(say.METHOD(), say.PILES()) * bool(regions))
    return replace(
        job, structure=replace(structure, regions=tuple(regions), exclusions=exclusions, notes=notes)
    )


def _region(cap: Element, touching: list[Element], job: Job, rules: Rules) -> Region:
    """In the axes of its column. Anything else that touches it may bring a load that is not known here."""
    piles = [it for it in touching if it.kind is Kind.PILE]
    others = {it.guid for it in touching if it.kind is not Kind.PILE}
    stacks = [it for it in job.structure.stacks if others and others.issubset(it.lifts[0].guids)]
    if any(case.nature is Nature.EARTHQUAKE for case in job.forces.loading.cases):
        raise NoTrussError(say.SHAKEN_CAP())
    if len(stacks) != 1 or len(piles) < 2:
        raise NoTrussError(say.ODD_CAP())
    lift, h = stacks[0].lifts[0], cap.top - cap.bottom
    corners = (shapely.get_coordinates(cap.footprint) - lift.centre) @ lift.axes[1:, :2].T
    places = (np.array([it.footprint.centroid.coords[0] for it in piles]) - lift.centre) @ lift.axes[1:, :2].T
    sides = np.ptp(corners, axis=0)
    if np.abs(corners.max(axis=0) - sides / 2).max() > _OFF_CENTRE or cap.volume < 0.9 * sides.prod() * h:
        raise NoTrussError(say.ODD_CAP())
    turned = bool(np.ptp(places[:, 1]) > np.ptp(places[:, 0]) + 1)
    turn = np.array([[0.0, -1.0], [1.0, 0.0]]) if turned else np.eye(2)
    column = np.array([lift.section.b, lift.section.h]) * (0.886 if lift.section.circular else 1.0)
    (length, b), (x, y) = np.abs(sides @ turn).tolist(), np.abs(column @ turn).tolist()
    weight = length * b * h * job.project.materials.concrete_kn_m3 * KN_PER_M3
    given = SinglePileCap(
        kind="pile_cap",
        mark=cap.mark,
        length_mm=length,
        b_mm=b,
        h_mm=h,
        column_mm=(x, y),
        pile_mm=round(min(2 * math.sqrt(it.footprint.area / math.pi) for it in piles), -1),
        piles_mm=tuple((u, v) for u, v in (places @ turn).round().tolist()),
        cases=_cases(stacks[0], job, turn, weight),
        detailing=job.project.detailing,
    )
    region = cap_region(
        given, Trials(given, given.cases, rules.code, Kind.FOOTING, spec_for(job.project, cap))
    )
    origin, angle = (*lift.centre, cap.bottom), lift.angle + turned * math.pi / 2
    return replace(region, guids=(cap.guid,), storey=cap.storey, origin=origin, angle=angle)


def _cases(stack: ColumnStack, job: Job, turn: Array, weight: float) -> tuple[CapCase, ...]:
    loading, foot = job.forces.loading, job.forces.stacks[stack.name][0].total.values[:, 0]
    rows = loading.combine(foot[:, [N, MY, MZ]])
    dead = (rows.factors * loading.factors({Nature.DEAD: 1.0})).max(axis=1)
    cases = []
    for name, row, factor in zip(rows.names, rows.of(foot), dead, strict=True):
        (my, mx), (vx, vy) = row[[MZ, MY]] @ turn / KNM, -row[[VY, VZ]] @ turn / KN
        cases.append(
            CapCase(name=name, n_kn=(row[N] + factor * weight) / KN, mx_knm=mx, my_knm=my, vx_kn=vx, vy_kn=vy)
        )
    return tuple(cases)
