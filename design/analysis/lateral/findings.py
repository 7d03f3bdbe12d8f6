"""What the earthquake analysis has to say: what the building fails, and what was assumed."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from design.analysis.lateral.hazard import mean_velocity
from design.analysis.lateral.modes import MASS_SHARE
from design.analysis.lateral.response import Shaken, uses_srss
from design.analysis.plan import GAP, Finder
from design.analysis.solved import Solved
from design.codes.chapters.action import Irregularities, Irregularity
from design.codes.clause import cite
from design.messages import Message
from design.messages import lateral as says
from design.messages.shortlist import shortlist
from design.model.building import Kind, Material
from design.model.lateral import Earthquake, Storey
from design.model.project import Project
from design.model.units import KN, M

_AXES = ("X", "Y")
_MINOR_BLOCK = 0.05
"""A block with less of the weight than this is held to the drift, but its regularity is not judged."""
_SECONDARY = 0.25
"""Columns under flat slabs that take more of a storey's shear than this are part of what resists it."""
_LOCAL_MODE = 0.1
_STORE = 5.0
"""In kPa."""
_SILL = 400.0


def irregularities_of(shaken: Shaken, only: Irregularities | None = None) -> tuple[Message, ...]:
    shape, kind = shaken.survey.shape, Irregularity
    said = {
        kind.TORSION: says.TORSION(ratio=shape.twist),
        kind.EXTREME_TORSION: says.EXTREME_TORSION(ratio=shape.twist),
        kind.CORNERS: says.CORNERS(percent=100 * shape.notch),
        kind.OPENINGS: says.OPENINGS(percent=100 * shape.openings),
        kind.SKEW: says.SKEW(),
        kind.STIFFNESS: says.SOFT(ratio=shape.softness),
        kind.EXTREME_STIFFNESS: says.EXTREME_SOFT(ratio=shape.softness),
        kind.MASS: says.MASS(ratio=shape.mass),
        kind.GEOMETRY: says.GEOMETRY(ratio=shape.size),
        kind.INTERRUPTION: says.INTERRUPTION(),
    }
    return tuple(said[each] for each in kind if each in (shaken.irregularities if only is None else only))


def failures_of(shaken: Sequence[Shaken], summary: Earthquake) -> tuple[Message, ...]:
    hazard, found = shaken[0].hazard, []
    if hazard.nominal:
        return ()
    for axis, direction in enumerate(summary.directions):
        over = [each for each in summary.storeys if each.limit and each.drift[axis] > each.limit]
        if over:
            worst = max(over, key=lambda storey: storey.drift[axis])
            found.append(
                says.DRIFT(
                    axis=_AXES[axis],
                    drift=worst.drift[axis],
                    limit=worst.limit,
                    storey=_named(worst),
                    count=len(over),
                    clause=cite(hazard.code.max_drift),
                )
            )
        worst = max(summary.storeys, key=lambda storey: storey.stability[axis])
        limit, rule = (
            hazard.code.max_stability_index(behaviour=direction.behaviour),
            hazard.code.max_stability_index,
        )
        if (index := worst.stability[axis]) > limit:
            found.append(
                says.UNSTABLE(
                    axis=_AXES[axis], index=index, limit=limit, storey=_named(worst), clause=cite(rule)
                )
            )
    for number, each in enumerate(shaken, 1):
        if each.block.weight > _MINOR_BLOCK * summary.weight:
            own = _limits(each, summary)
            found += own if number == 1 else [says.OF_BLOCK(number=number, what=what) for what in own]
    return tuple(found)


def _named(storey: Storey) -> Message | str:
    return storey.name if storey.block == 1 else says.STOREY_OF_BLOCK(storey=storey.name, number=storey.block)


def _limits(shaken: Shaken, summary: Earthquake) -> Iterator[Message]:
    hazard, modes, survey = shaken.hazard, shaken.modes, shaken.survey
    code, settings = hazard.code, hazard.settings
    if barred := code.forbidden(shaken.irregularities, settings):
        yield says.FORBIDDEN(what=irregularities_of(shaken, barred), clause=cite(code.forbidden))
    period = float(max(modes.periods[modes.fundamental(axis)] for axis in (0, 1)))
    if summary.method == "static" and not code.static_allowed(
        survey.shape, shaken.irregularities, period=period, corner=hazard.spectrum.corner, settings=settings
    ):
        yield says.NOT_STATIC(
            height=survey.shape.height / M,
            period=period,
            what=irregularities_of(shaken) or says.REGULAR(),
            clause=cite(code.static_allowed),
        )
    if summary.method == "modal" and (share := float(modes.shares[:, :2].sum(axis=0).min())) < MASS_SHARE:
        yield says.FEW_MODES(count=len(modes.periods), percent=100 * share)
    flat = max(each.flat_share for each in survey.resistances)
    if flat > _SECONDARY and not code.flat_slabs_resist():
        yield says.FLAT_SLABS(percent=100 * min(flat, 1.0), clause=cite(code.flat_slabs_resist))
    if survey.carried:
        marks = tuple(upright.posts[0].element.mark for upright in survey.carried)
        yield says.CARRIED(count=len(marks), marks=marks[:6])


def notes_of(solved: Solved, shaken: Sequence[Shaken], summary: Earthquake) -> tuple[Message, ...]:
    hazard = shaken[0].hazard
    weight = says.WEIGHT(weight=summary.weight / KN, share=hazard.live_share, base=summary.base / M + 0.0)
    if hazard.nominal:
        return says.NOMINAL(
            percent=100 * hazard.nominal, clause=cite(hazard.code.nominal_coefficient)
        ), weight
    return (
        *_on_the_site(shaken[0]),
        weight,
        *_on_the_method(shaken[0], summary),
        *_on_the_model(solved, shaken),
    )


def _on_the_site(shaken: Shaken) -> Iterator[Message]:
    hazard, settings = shaken.hazard, shaken.hazard.settings
    yield says.SITE(
        edition=hazard.code.EDITION,
        zone=settings.zone,
        site=hazard.site,
        group=settings.group,
        importance=hazard.importance,
        plateau=hazard.spectrum.plateau,
    )
    if settings.spectrum:
        yield says.GIVEN_SPECTRUM()
    elif settings.shear_wave:
        yield says.SITE_FROM_PROFILE(velocity=mean_velocity(settings.shear_wave), site=hazard.site)
    elif settings.site_class is None:
        yield says.SITE_ASSUMED()
    if not (settings.region or settings.spectrum or "region" in hazard.code.UNUSED_KEYS):
        yield says.REGION_ASSUMED()


def _on_the_method(shaken: Shaken, summary: Earthquake) -> Iterator[Message]:
    hazard, settings = shaken.hazard, shaken.hazard.settings
    for axis, each in enumerate(summary.directions):
        name = _AXES[axis]
        yield says.DIRECTION(
            axis=name,
            angle=float(np.degrees(each.angle).round(1)) + 0.0,
            system=says.SYSTEMS[each.system.value],
            r=each.behaviour.reduction,
            cd=each.behaviour.amplification,
            period=each.period,
            shear=each.base_shear / KN,
            percent=100 * each.eccentricity,
        )
        own = hazard.code.behaviour(
            system=each.system, limited=settings.ductility == "limited", aspect=np.inf, coupling=each.coupling
        )
        if each.behaviour.reduction > own.reduction:
            yield says.R_OVER_THE_CODE(given=each.behaviour.reduction, own=own.reduction)
        if each.scale > 1:
            yield says.SCALED(axis=name, scale=each.scale, static=each.static_shear / KN)
        if summary.method == "given" and each.base_shear < each.static_shear:
            yield says.GIVEN_LESS(axis=name, static=each.static_shear / KN)
        if each.second_order > 1:
            yield says.SECOND_ORDER(axis=name, factor=each.second_order)
        if summary.method == "modal" and settings.modal_combination == "srss" and not uses_srss(shaken, axis):
            yield says.CQC_INSTEAD(axis=name)
    if summary.irregularities:
        factor = hazard.code.regularity_factor(shaken.irregularities, settings)
        yield says.IRREGULAR(what=summary.irregularities)
        yield from [says.PENALTY(factor=factor)] * (factor < 1)
    shares = shaken.modes.shares[shaken.modes.shares.sum(axis=1) > _LOCAL_MODE][:2]
    if (turning := np.flatnonzero(shares[:, 2] > shares[:, :2].sum(axis=1))).size:
        yield says.TURNS_FIRST(number=int(turning[0]) + 1)


def _on_the_model(solved: Solved, shaken: Sequence[Shaken]) -> Iterator[Message]:
    main, hazard = shaken[0], shaken[0].hazard
    masses = main.block.masses
    if len(shaken) > 1:
        yield says.BLOCKS(count=len(shaken))
    if (loose := float(masses.weight[~masses.rigid].sum()) / main.block.weight) > _SECONDARY:
        yield says.NO_RIGID_FLOOR(percent=100 * loose)
    if main.infilled:
        yield says.INFILL()
    if short := _beside_low_masonry(solved) if hazard.settings.partitions == "damageable" else ():
        yield says.LOW_MASONRY(marks=shortlist(short))
    if hazard.live_share < 1 and _has_stores(solved.loader.project):
        yield says.STORED(share=hazard.live_share)
    if hazard.settings.subgrade_kn_m3:
        yield says.SPRINGS(modulus=hazard.settings.subgrade_kn_m3)
    elif hazard.code.needs_soil_springs(hazard.settings):
        yield says.NEEDS_SPRINGS(clause=cite(hazard.code.needs_soil_springs))
    yield says.NOT_CHECKED()


def _has_stores(project: Project) -> bool:
    loads = project.loads
    live = [each.live_kpa for each in project.overrides] + [each.live_kpa for each in loads.area]
    return any(each.live_kn for each in loads.point) or any(kpa and kpa > _STORE for kpa in live)


def _beside_low_masonry(solved: Solved) -> list[str]:
    """The columns that a masonry wall touches from their floor to well under the next."""
    every = solved.model.building.elements
    walls = [
        e for e in every if e.kind is Kind.WALL and e.material is Material.MASONRY and e.footprint.area > 0
    ]
    masonry, found = Finder(walls), []
    for upright, zones in solved.model.skeleton.zones.items() if walls else ():
        for floor, head in () if upright.is_wall else pairwise(zones):
            post = upright.post_under(head.low)
            tops = [it.top for it in masonry.near(post.footprint, floor.high + _SILL, head.low, GAP)]
            found += [post.element.mark] * (bool(tops) and max(tops) < head.low - _SILL)
    return list(dict.fromkeys(found))
