"""Which floors are plates, what holds each up, and the nodes at which its beams follow it.

A floor is a plate if it rests on a column that no beam reaches, or on a beam that needs its help, or if a
bearing wall stands on it alone.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count, pairwise

import numpy as np
from shapely.geometry.base import BaseGeometry

from design.analysis.floors import Floor, is_solid
from design.analysis.plan import GAP, Finder, divisions, groups, heading, middles, rectangle
from design.analysis.runs import Run
from design.analysis.skeleton import Skeleton, Stop
from design.analysis.uprights import Post, Upright
from design.model.building import Material

_FINEST, _COARSEST = 400.0, 1000.0
_BEAM_STEP = 401.0
"""Whatever the size: columns hardly feel a coarse mesh, but beams would lose moment at their supports."""
_MOST_HELPING = 3000e6
"""With more floor than this the frame would be slow, so `surplus` gives shallow beams their help instead."""
_SLENDER = 18.6
"""Span over depth: about where the regulations stop trusting the end span of a beam not to sag."""
_NODES = 9000
"""About as many as the building gets away from its columns, between those two sizes. It bounds the memory."""


@dataclass(frozen=True, eq=False)
class Patch:
    """The section of a column or wall, within which the slab moves with the joint."""

    joint: int
    outline: BaseGeometry
    upright: Upright


@dataclass(frozen=True, eq=False)
class PlateFloor:
    floor: Floor
    patches: list[Patch]
    runs: list[Run]
    size: float = _FINEST
    """Of its elements."""


def find_plate_floors(skeleton: Skeleton, floors: Sequence[Floor]) -> list[PlateFloor]:
    runs = Finder(skeleton.stops)
    found, helping = list[PlateFloor](), list[PlateFloor]()
    for floor in (floor for floor in floors if floor.rigid):
        patches = list(patches_of(skeleton, floor))
        near = [run for run in runs.touching(floor) if run not in floor.across]
        # The plate could not follow these, and so would not load them.
        tilted = any(run.sloping and run.top - run.bottom <= 2 * run.main.h for run in near)
        plate = PlateFloor(floor, patches, [run for run in near if not run.sloping])
        if not tilted and any(_is_bare(skeleton, patch) for patch in patches):
            found.append(plate)
        elif (
            not tilted
            and patches
            and (
                any(needs_help(skeleton, run, floor) for run in near)
                or any(_is_planted(skeleton, patch, near) for patch in patches)
            )
        ):
            helping.append(plate)
    if sum(plate.floor.footprint.area for plate in helping) < _MOST_HELPING:
        found += helping
    size = round(np.sqrt(sum(plate.floor.footprint.area for plate in found) / _NODES), -1)
    return [replace(plate, size=float(np.clip(size, _FINEST, _COARSEST))) for plate in found]


def patches_of(skeleton: Skeleton, floor: Floor) -> Iterator[Patch]:
    for upright, zones in skeleton.zones.items():
        for zone in (zone for zone in zones if floor in zone.floors):
            yield Patch(zone.joint, squared(upright.post_under(zone.low)), upright)


def squared(post: Post) -> BaseGeometry:
    """A round column counts as the square of the same area."""
    side = float(np.sqrt(post.section.area))
    return (
        rectangle(post.centre, heading(post.angle), side, side) if post.section.circular else post.footprint
    )


def _is_bare(skeleton: Skeleton, patch: Patch) -> bool:
    at_foot = skeleton.zones[patch.upright][0].joint == patch.joint
    return not (patch.upright.is_wall or at_foot or skeleton.runs_at.get(patch.joint))


def _is_planted(skeleton: Skeleton, patch: Patch, runs: Sequence[Run]) -> bool:
    """Whether it is the foot of a bearing wall, with no beam or wall under most of it."""
    wall = patch.upright
    at_foot = skeleton.zones[wall][0].joint == patch.joint
    if not (wall.is_wall and at_foot) or wall.grounded or wall.below or wall.infill:
        return False
    return sum(run.footprint.intersection(patch.outline).area for run in runs) < patch.outline.area / 3


def needs_help(skeleton: Skeleton, run: Run, floor: Floor) -> bool:
    """A slender beam that is hardly deeper than the solid slab beside it is no more than a strip of that."""
    places = [stop.x for stop in skeleton.stops[run] if stop.bearing or stop.crossings]
    if (
        run.main.beam.material is not Material.CONCRETE
        or np.diff(places).max(initial=0) < _SLENDER * run.main.h
    ):
        return False
    beside = [slab for slab in floor.slabs if slab.footprint.dwithin(run.footprint, GAP)]
    return all(map(is_solid, beside)) and any(run.main.h < slab.thickness + 2 * GAP for slab in beside)


def held_by_plates(skeleton: Skeleton, plates: Sequence[PlateFloor], loose: set[int]) -> set[int]:
    """Of the `loose` joints, those of walls on a plate, and of beams within one that frame one another."""
    standing = [plate for plate in plates if any(patch.joint not in loose for patch in plate.patches)]
    within = {run for plate in standing for run in plate.runs}
    patched = {patch.joint for plate in standing for patch in plate.patches}
    held: set[int] = set()
    for part in (part for part in groups(skeleton.joints, skeleton.links()) if part[0] in loose):
        runs = {run for joint in part for run, _ in skeleton.runs_at.get(joint, [])}
        uprights = {upright for joint in part for upright, _ in skeleton.uprights_at.get(joint, [])}
        framed = runs and all(_is_framed(skeleton.stops[run]) for run in runs)
        tying = uprights and all(each.is_wall for each in uprights) and patched.intersection(part)
        if tying or (framed and runs <= within):
            held.update(part)
    return held


def _is_framed(stops: list[Stop]) -> bool:
    return sum(bool(stop.crossings or stop.bearing) for stop in stops) > 1


def with_slab_stops(skeleton: Skeleton, plates: Sequence[PlateFloor]) -> Skeleton:
    """Each beam of a plate gets a node at the faces of its columns and walls, and at short steps between."""
    stops, joints = dict(skeleton.stops), count(skeleton.joints)
    for run in dict.fromkeys(run for plate in plates for run in plate.runs):
        added = [x for a, b in pairwise(stops[run]) for x in slab_stations(a, b)]
        own = [Stop(x, next(joints), for_slab=True) for x in added]
        stops[run] = sorted([*stops[run], *own], key=lambda stop: stop.x)
    return replace(skeleton, stops=stops, joints=next(joints))


def is_strip(run: Run, floor: Floor) -> bool:
    """Whether a beam is hardly deeper than the slab."""
    return run.main.h < max(slab.thickness for slab in floor.slabs) + 2 * GAP


def slab_stations(a: Stop, b: Stop) -> list[float]:
    """The nodes of a beam between two stops: twice as close beside a face, where the moment is steepest."""
    start, end = a.bearing.x1 if a.bearing else a.x, b.bearing.x0 if b.bearing else b.x
    if end - start < 2 * GAP:
        return []
    even = divisions(start, end, _BEAM_STEP)
    halves = middles(even)[[end for end, stop in ((0, a), (-1, b)) if stop.bearing and len(even) > 2]]
    return [x for x in np.union1d(even, halves).tolist() if a.x + GAP / 2 < x < b.x - GAP / 2]


def is_within_support(a: Stop, b: Stop) -> bool:
    """Whether the bar from `a` to `b` runs between the middle of a column or wall and a node at its face."""
    return any(
        face.for_slab and at.bearing is not None and at.bearing.x0 - 1 < face.x < at.bearing.x1 + 1
        for at, face in ((a, b), (b, a))
    )
