"""Warnings on members that pass their checks, where a limit of those checks may hide a failure."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from design.analysis.plan import GAP, Finder, merged, polygons_of
from design.messages import Message, Text
from design.messages import cautions as say
from design.messages.shortlist import shortlist
from design.model.bars import BarGroup
from design.model.building import Element, Kind, Material, Slab, Use, Wall
from design.model.checks import Status, Verdict
from design.model.forces import N
from design.model.job import Job
from design.model.loading import Nature
from design.model.precedence import override_for
from design.model.structure import Lift
from design.model.units import KN, M
from design.sections.panels import panels_of
from design.verify.vibrator import shut_spans

_BASEMENT = re.compile(r"subsuelo|s[oó]tano|basement|cellar", re.IGNORECASE)
_JOISTS = re.compile(
    r"viguet|alivian|aliger|nervad|nervur|caset[oó]n|bovedill|joist|ribbed|waffle", re.IGNORECASE
)
_LEAST_BOX, _GREATEST_BOX = 0.5e6, 60e6
_SHALLOWEST_BOX, _DEEPEST_BOX = 1250.0, 5000.0
"""A lower ring of walls is a parapet, and a higher one a shaft."""
_WEAKEST_FLOOR = 0.7
_MOST_STABILITY = 0.1
_SOFT = 1 / 3
_LEAST_INFILL = 2.0
"""Of the area of the columns: masonry with less in plan is not what stiffens a storey."""


def with_cautions(
    job: Job, verdicts: Mapping[str, Verdict], bars: Sequence[BarGroup] = ()
) -> tuple[dict[str, Verdict], list[Message]]:
    """With a line for each kind of warning, for the assumptions."""
    warned, notes = dict(verdicts), []
    found = [(text, set(find(job))) for text, find in _CAUTIONS]
    for text, guids in (*found, (say.NO_VIBRATOR, set(shut_spans(job.structure.lines, bars)))):
        members = [
            e for e in job.building.elements if e.guid in guids and verdicts[e.guid].status is Status.OK
        ]
        for member in members:
            before = warned[member.guid].warning
            warning = say.BOTH(first=before, second=text) if before else text()
            warned[member.guid] = replace(warned[member.guid], warning=warning)
        if members:
            notes.append(say.OF_MEMBERS(marks=shortlist([e.mark for e in members]), caution=text))
    return warned, notes


def _of_kind(job: Job, kind: Kind, material: Material = Material.CONCRETE) -> list[Element]:
    own = (e for e in job.building.elements if e.kind is kind and e.material is material)
    return [e for e in own if e.footprint.area > 0 and not e.weightless]


def _retaining(job: Job) -> set[str]:
    return {
        guid for wall in job.structure.walls for pier in wall.piers if pier.retains for guid in pier.guids
    }


def _boxes(job: Job) -> Iterator[str]:
    """Walls with no door that close a ring, and a slab or raft that floors it."""
    pressed, floors = _retaining(job), Finder([*_of_kind(job, Kind.SLAB), *_of_kind(job, Kind.FOOTING)])
    walls = [e for e in _of_kind(job, Kind.WALL) if _SHALLOWEST_BOX < e.top - e.bottom < _DEEPEST_BOX]
    blind = Finder(e for e in walls if not _has_a_door(e))
    posts = Finder(_of_kind(job, Kind.COLUMN))
    for level in np.unique(blind.bottoms.round(-2)).tolist():
        own = [e for e in blind.prisms if e.bottom < level + 3 * GAP and e.top > level + _SHALLOWEST_BOX]
        corners = [c for e in own for c in posts.near(e.footprint, level + M, level + M, GAP)]
        rings = polygons_of(merged([e.footprint for e in (*own, *corners)], GAP)) if own else []
        for inside in (shapely.Polygon(hole) for ring in rings for hole in ring.interiors):
            floored = floors.near(inside.representative_point(), level - 3 * GAP, level + M / 2)
            if floored and _LEAST_BOX < inside.area < _GREATEST_BOX:
                yield from (e.guid for e in own if e.guid not in pressed and e.footprint.dwithin(inside, GAP))


def _has_a_door(wall: Element) -> bool:
    if not isinstance(wall, Wall) or wall.elevation is None:
        return False
    return bool(wall.elevation.envelope.area - wall.elevation.area > M * M)


def _basements(job: Job) -> Iterator[str]:
    if job.project.soil.ground_level_m is None and not _retaining(job):
        levels = [each.level for each in job.building.storeys if _BASEMENT.search(each.name)]
        walls = _of_kind(job, Kind.WALL)
        yield from (e.guid for e in walls if any(e.bottom < level + M < e.top for level in levels))


def _joists(job: Job) -> Iterator[str]:
    return (e.guid for e in job.building.of_type(Slab) if not e.topping and _JOISTS.search(e.name))


def _overhangs(job: Job) -> Iterator[str]:
    """A cantilevered panel gets the balcony load unasked, but one with beams all round does not."""
    tips = {g for line in job.structure.lines for s in line.spans if s.cantilever for g in s.guids}
    for deck in job.structure.decks if not job.project.loads.area else ():
        if deck.on_soil or tips.isdisjoint(each.guid for each in deck.supports):
            continue
        standing = [each.outline for each in deck.supports if each.kind is not Kind.BEAM]
        within = shapely.GeometryCollection(standing).convex_hull
        for panel in panels_of(deck):
            if all(side.lined for side in panel.sides) and not within.intersects(panel.outline.centroid):
                own = (part.guid for part in deck.parts if part.outline.intersects(panel.outline.centroid))
                yield from (guid for guid in own if _is_a_plain_floor(job, guid))


def _is_a_plain_floor(job: Job, guid: str) -> bool:
    slab = job.building.by_guid[guid]
    said = override_for(job.project, slab)
    return isinstance(slab, Slab) and slab.use is Use.FLOOR and said.use is None and said.live_kpa is None


def _lifts(job: Job) -> Iterator[tuple[Lift, float, float]]:
    """Each with the least axial force of the dead load, and the index Q under the factored gravity load."""
    dead = job.forces.loading.factors({Nature.DEAD: 1.0})
    factored = job.forces.loading.factors({Nature.DEAD: 1.2, Nature.LIVE: 1.0})
    for stack in job.structure.stacks:
        for lift, forces in zip(stack.lifts, job.forces.stacks[stack.name], strict=True):
            yield lift, (dead @ forces.total.values[..., N]).min(), (factored @ forces.stability).max()


def _hangers(job: Job) -> Iterator[str]:
    return (guid for lift, axial, _ in _lifts(job) if axial < -5 * KN for guid in lift.guids)


def _under_weak_floors(job: Job) -> Iterator[str]:
    by_guid, structure = job.building.by_guid, job.structure
    strength = {guid: deck.spec.fc for deck in structure.decks for guid in deck.guids}
    strength |= {guid: s.spec.fc for line in structure.lines for s in line.spans for guid in s.guids}
    least = min(strength.values(), default=np.inf)
    strong = [x for s in structure.stacks for x in s.lifts[:-1] if least < _WEAKEST_FLOOR * x.spec.fc]
    floors = Finder(by_guid[guid] for guid in strength if strong and guid in by_guid)
    for lift in strong:
        near = floors.near(
            shapely.Point(lift.centre), lift.head + GAP, lift.top - GAP, max(lift.section.sides)
        )
        if any(strength[e.guid] < _WEAKEST_FLOOR * lift.spec.fc for e in near):
            yield from lift.guids


def _swaying(job: Job) -> Iterator[str]:
    if job.project.wind:
        marks = {b.mark for lift, _, index in _lifts(job) if index > _MOST_STABILITY for b in lift.beams}
        yield from (e.guid for e in job.building.elements if e.mark in marks)


def _soft_storeys(job: Job) -> Iterator[str]:
    masonry, columns = _of_kind(job, Kind.WALL, Material.MASONRY), _of_kind(job, Kind.COLUMN)
    if not (masonry and job.forces.lateral and job.forces.lateral.earthquake):
        return

    def area(elements: list[Element], level: float) -> float:
        return sum(e.footprint.area for e in elements if e.bottom < level < e.top)

    for lower, upper in pairwise(s for s in job.forces.lateral.earthquake.storeys if s.block == 1):
        below, above = (each.level - each.height / 2 for each in (lower, upper))
        infill = area(masonry, above)
        if area(masonry, below) < _SOFT * infill and infill > _LEAST_INFILL * area(columns, above):
            yield from (e.guid for e in columns if e.bottom < below < e.top)


def _stacked_footings(job: Job) -> Iterator[str]:
    host = {guid: each.name for each in job.structure.foundations for guid in each.guids}
    footings = Finder(e for e in _of_kind(job, Kind.FOOTING) if e.guid in host)
    for upper in footings.prisms:
        for lower in footings.near(upper.footprint, -np.inf, upper.bottom):
            apart = lower.top < upper.bottom - GAP and host[lower.guid] != host[upper.guid]
            if apart and (lower.footprint & upper.footprint).area > 0.05 * upper.footprint.area:
                yield from (upper.guid, lower.guid)


def _under_water(job: Job) -> Iterator[str]:
    if (level := job.project.soil.water_level_m) is not None:
        lying = [guid for deck in job.structure.decks if deck.on_soil for guid in deck.guids]
        yield from (
            g for g in lying if g in job.building.by_guid and job.building.by_guid[g].bottom < level * M
        )


_CAUTIONS: tuple[tuple[Text, Callable[[Job], Iterator[str]]], ...] = (
    (say.BOX, _boxes),
    (say.BASEMENT, _basements),
    (say.JOISTS, _joists),
    (say.OVERHANG, _overhangs),
    (say.HANGER, _hangers),
    (say.WEAK_FLOOR, _under_weak_floors),
    (say.SWAY, _swaying),
    (say.SOFT_STOREY, _soft_storeys),
    (say.OVER_A_FOOTING, _stacked_footings),
    (say.UNDER_WATER, _under_water),
)
