"""The stairs of a building: which elements make each, how it spans, and why some cannot be designed."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from design.analysis.ground import Ground
from design.analysis.plan import GAP, Finder, groups, left_of, polygons_of
from design.analysis.stairs.bearings import find_bearings, gap_to, ground_bearing, misses, resting
from design.analysis.stairs.lanes import SOLE, Lane, find_lanes, lane_across, reach_along
from design.messages import Message, Text
from design.messages import stairs as say
from design.messages.shortlist import shortlist
from design.model.building import Building, Element, Kind, Material, Slab, Use
from design.model.checks import Exclusion, Status
from design.model.precedence import spec_for
from design.model.project import Project
from design.model.stairs import Bearing, Landing, Stair, StairBody, Strip, Waist

_CARRIERS = (Kind.BEAM, Kind.WALL, Kind.SLAB, Kind.FOOTING)
_OVERHANG = 1600.0
"""A strip that runs further past its last bearing has lost a support, rather than been meant to fly."""


@dataclass(eq=False)
class Stairs:
    stairs: list[Stair] = field(default_factory=list)
    exclusions: dict[str, Exclusion] = field(default_factory=dict)
    remarks: dict[Text, list[str]] = field(default_factory=dict)
    """The marks that each assumption is made of."""

    @property
    def guids(self) -> set[str]:
        return {guid for stair in self.stairs for guid in stair.guids}

    @property
    def notes(self) -> tuple[Message, ...]:
        remarks = (text(marks=shortlist(list(dict.fromkeys(marks)))) for text, marks in self.remarks.items())
        return (say.METHOD(), *remarks) if self.stairs else ()


def find_stairs(building: Building, ground: Ground, project: Project) -> Stairs:
    found = Stairs()
    solid = [e for e in building.elements if not e.weightless and e.footprint.area > 0]
    for members in _cast_together(solid):
        others = (e for e in solid if e.kind in _CARRIERS and e.material is not Material.OTHER)
        carriers = Finder(e for e in others if (e not in members and not e.exclusion) or _is_other_stuff(e))
        stair = _stair(members, carriers, ground, project, found)
        if isinstance(stair, Stair):
            found.stairs.append(stair)
        else:
            exclusion = Exclusion(Status.NOT_DESIGNED, stair())
            found.exclusions |= {e.guid: exclusion for e in members if e.kind is Kind.STAIR}
    return found


def _is_other_stuff(element: Element) -> bool:
    return element.material is not Material.CONCRETE and element.kind is not Kind.SLAB


def _cast_together(elements: Sequence[Element]) -> Iterator[list[Element]]:
    """Flights join through their landings, not where one begins on the floor that another reaches."""
    cast = (e for e in elements if e.material is Material.CONCRETE and not e.exclusion)
    finder = Finder(e for e in cast if e.kind is Kind.STAIR or _is_landing(e))
    pairs = [
        (i, j)
        for i, each in enumerate(finder.prisms)
        if _is_landing(each) or (isinstance(each, StairBody) and not any(w.sloping for w in each.waists))
        for j in finder.indices(each.footprint, each.bottom - GAP, each.top + GAP, GAP)
    ]
    for group in groups(len(finder.prisms), pairs):
        members = [finder.prisms[i] for i in group]
        if any(each.kind is Kind.STAIR for each in members):
            yield members


def _is_landing(element: Element) -> bool:
    return isinstance(element, Slab) and element.use is Use.STAIR


def _waists(element: Element) -> tuple[Waist, ...]:
    if isinstance(element, Slab):
        depth = element.thickness
        return tuple(
            Waist(
                guid=element.guid, outline=each, level=element.top - depth, thickness=depth, mean_depth=depth
            )
            for each in polygons_of(element.footprint)
        )
    return element.waists if isinstance(element, StairBody) else ()


def _stair(
    members: Sequence[Element], carriers: Finder[Element], ground: Ground, project: Project, found: Stairs
) -> Stair | Text:
    waists = [waist for each in members for waist in _waists(each)]
    lanes = find_lanes(waists, {each.guid: each for each in members})
    if not all(_is_explained(each, [w for w in waists if w.guid == each.guid], lanes) for each in members):
        return say.NO_WAIST
    flight = min((each for each in members if each.kind is Kind.STAIR), key=lambda each: each.bottom)
    strips = _borne(lanes, carriers, ground, flight.mark, found)
    if strips is None:
        return say.UNSUPPORTED
    return Stair(
        name=flight.mark,
        storey=flight.storey,
        guids=tuple(each.guid for each in sorted(members, key=lambda each: each is not flight)),
        strips=_layered(strips),
        landings=tuple(_landing(waist, strips) for waist in waists if not waist.sloping),
        spec=min((spec_for(project, each) for each in members), key=lambda spec: spec.fc),
    )


def _is_explained(element: Element, waists: Sequence[Waist], lanes: Sequence[Lane]) -> bool:
    """Whether the strips account for all of it: winders and spirals leave a part over."""
    if not waists or not all(any(waist in lane.waists for lane in lanes) for waist in waists):
        return False
    plans = [lane.strip.plan(lane.strip.x0, lane.strip.x1) for lane in lanes]
    known = shapely.union_all([*plans, *(waist.outline for waist in waists)])
    return bool((element.footprint - known.buffer(SOLE / 2)).area < 0.03 * element.footprint.area)


def _borne(
    lanes: Sequence[Lane], carriers: Finder[Element], ground: Ground, mark: str, found: Stairs
) -> list[Strip] | None:
    across: dict[Waist, Strip | None] = {}
    strips, remarks = [], []
    for lane in lanes:
        strip = _with_shares(lane, lanes)
        bearings = find_bearings(strip, carriers)
        foot = strip.plan(strip.x0, strip.x0 + SOLE)
        low = strip.segments[0].slope > 0 and strip.levels[0] < ground.level(foot) + 2 * SOLE
        if low and not any(each.x < strip.x0 + 2 * SOLE for each in bearings):
            bearings.insert(0, ground_bearing(strip))
            remarks.append(say.ON_GROUND)
        for waist, segment in zip(lane.waists, strip.segments, strict=True):
            if not waist.sloping and not any(segment.x0 - SOLE < b.x < segment.x1 + SOLE for b in bearings):
                if waist not in across:
                    across[waist] = _spanning_across(waist, strip, carriers)
                if across[waist]:
                    index = len(lanes) + [w for w in across if across[w]].index(waist)
                    x = sum(reach_along(strip, waist.outline) or (segment.x0, segment.x1)) / 2
                    bearings.append(Bearing(x=x, faces=(x, x), on_strip=index))
        bearings.sort(key=lambda bearing: bearing.x)
        if len(bearings) < 2 or max(bearings[0].x - strip.x0, strip.x1 - bearings[-1].x) > _OVERHANG:
            return None
        remarks += [say.BRIDGED for each in bearings if misses(strip, each)]
        strips.append(resting(strip, bearings))
    strips += filter(None, across.values())
    held = (each for strip in strips for each in strip.bearings)
    remarks += [say.ON_MASONRY for each in held if each.kind is Kind.WALL and each.concrete.is_empty]
    for text in remarks:
        found.remarks.setdefault(text, []).append(mark)
    return strips


def _spanning_across(landing: Waist, lane: Strip, carriers: Finder[Element]) -> Strip | None:
    """A landing with nothing at its end may span between the walls or beams at its sides."""
    strip = lane_across(landing, left_of(np.array(lane.direction))).strip
    # Only the part that is as wide as the strip all along can hold its bars.
    corners = strip.to_local(shapely.get_coordinates(shapely.force_3d(landing.outline), include_z=True))
    inner = corners[np.abs(np.abs(corners[:, 1]) - strip.width / 2) > GAP, 1]
    low, high = inner[inner < 0].max(initial=-strip.width / 2), inner[inner > 0].min(initial=strip.width / 2)
    east, north, _ = strip.to_world(np.array([0, (low + high) / 2, 0]))
    unloaded = tuple(replace(each, loaded_width=0.0) for each in strip.segments)
    strip = replace(strip, origin=(float(east), float(north)), width=float(high - low), segments=unloaded)
    bearings = [each for each in find_bearings(strip, carriers) if gap_to(strip, each) <= GAP]
    spans = len(bearings) > 1 and bearings[0].x < strip.x0 + SOLE and bearings[-1].x > strip.x1 - SOLE
    return resting(strip, bearings) if spans and strip.width > SOLE else None


def _with_shares(lane: Lane, lanes: Sequence[Lane]) -> Strip:
    """The strips that cross a landing carry all of it between them; where two overlap, each takes it all."""
    segments = []
    for waist, segment in zip(lane.waists, lane.strip.segments, strict=True):
        plans = [each.strip.plan(each.strip.x0, each.strip.x1) for each in lanes if waist in each.waists]
        spread = max(1.0, waist.outline.area / (shapely.union_all(plans) & waist.outline).area)
        segments.append(replace(segment, loaded_width=segment.loaded_width * spread))
    return replace(lane.strip, segments=tuple(segments))


def _layered(strips: Sequence[Strip]) -> tuple[Strip, ...]:
    first = np.array(strips[0].direction)
    return tuple(replace(each, layer=1 if abs(first @ each.direction) > 0.7 else 2) for each in strips)


def _landing(waist: Waist, strips: Sequence[Strip]) -> Landing:
    plans = shapely.union_all([each.plan(each.x0, each.x1) for each in strips])
    rim = shapely.points(shapely.get_coordinates(waist.outline.exterior.segmentize(GAP)))
    return Landing(waist=waist, overhang=float(np.round(shapely.distance(plans, rim).max())))
