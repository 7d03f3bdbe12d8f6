"""The beams, walls and columns that a floor is cast with or rests on."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.bodies import Body
from design.analysis.floors import Floor
from design.analysis.load_path import LoadPath
from design.analysis.plan import GAP
from design.analysis.plates.choice import Patch, patches_of
from design.analysis.plates.facing import Facing, facing_of
from design.analysis.runs import Run
from design.analysis.skeleton import Skeleton
from design.analysis.uprights import Post, post_of
from design.model.building import Kind, Material


@dataclass(frozen=True, kw_only=True, eq=False)
class Bearers:
    floor: Floor
    facing: Facing
    patches: list[Patch]
    """Columns and walls of the frame, under the floor or standing on it."""
    runs: list[Run]
    walls: list[Post]
    """Those that are no part of the frame."""


def find_bearers(path: LoadPath, floor: Floor) -> Bearers:
    area = path.tributaries[floor]
    if floor in path.plates:
        of = path.plates[floor].of
        patches, runs, walls = of.patches, of.runs, []
    else:
        takers = [path.seats.prisms[number].taker for number in np.unique(area.sites.seat)]
        patches = list(patches_of(path.model.skeleton, floor))
        runs = [taker for taker in takers if isinstance(taker, Run)]
        walls = [post_of(taker.element) for taker in takers if isinstance(taker, Body)]
    sides = area.sites.normal * area.sites.length[:, None]
    facing = facing_of(floor.slabs, path.model.building.angle, sides[sides.any(axis=1)])
    return Bearers(floor=floor, facing=facing, patches=patches, runs=runs, walls=walls)


def is_masonry(wall: Post) -> bool:
    """With or without a ring beam on it."""
    return wall.element.kind is not Kind.WALL or wall.element.material is not Material.CONCRETE


def post_at(skeleton: Skeleton, patch: Patch) -> Post:
    zone = next(zone for zone in skeleton.zones[patch.upright] if zone.joint == patch.joint)
    return patch.upright.post_under(zone.low)


def holds_up(skeleton: Skeleton, patch: Patch) -> bool:
    """Whether it goes on down from the floor, and does not only stand on it."""
    upright = patch.upright
    return upright.grounded or bool(upright.below) or skeleton.zones[upright][0].joint != patch.joint


def strips_of(skeleton: Skeleton, run: Run) -> Iterator[tuple[int, BaseGeometry]]:
    """Each piece by its number, in plan, through the gaps at its joints."""
    stops = skeleton.stops[run]
    for piece, low, high in run.stretches(min(run.x0, stops[0].x), max(run.x1, stops[-1].x)):
        if high - low > GAP:
            yield run.pieces.index(piece), run.strip(low, high)


def whole_strip(skeleton: Skeleton, run: Run) -> BaseGeometry:
    stops = skeleton.stops[run]
    return shapely.make_valid(run.strip(min(run.x0, stops[0].x), max(run.x1, stops[-1].x)))
