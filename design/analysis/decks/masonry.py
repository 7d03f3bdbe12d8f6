"""Masonry holds a slab up, and cannot hold it down."""

from dataclasses import replace

import numpy as np
import shapely

from design.analysis.decks.worked import Worked, Worker
from design.analysis.floors import Floor
from design.analysis.plates.bearers import Bearers, is_masonry
from design.analysis.plates.on_beams import plate_on
from design.analysis.uprights import Post
from design.model.loading import Nature
from design.model.units import KN_PER_M, Array

_LEAST_DEAD, _MOST_LIVE = 0.9, 1.6
_NOTICEABLE = 0.5 * KN_PER_M


def settles(worker: Worker, floor: Floor) -> bool:
    """Leaves the floor on the walls that it does not lift off. False if it would tip over instead."""
    solved, own = worker.solved, worker.plates[floor]
    if not any(map(is_masonry, own.bearers.walls)):
        return True
    if _tips_over(own.bearers, worker.worked(own.bearers)):
        return False
    while wall := _lifted(own.bearers, worker.worked(own.bearers)):
        if _anchors_a_beam(wall, worker, floor):
            return False
        bearers = replace(own.bearers, walls=[each for each in own.bearers.walls if each is not wall])
        released = plate_on(
            bearers, solved.loader.path, solved.frame, solved.loader.project, solved.loader.code
        )
        if len(released.solvable.fallen):
            # It bears on that wall until it rocks, and it does not tip.
            break
        own = worker.plates[floor] = released
    return True


def _least(worked: Worked, effects: Array) -> Array:
    """Of effects by case: under the least dead load, and the live load where it lessens them."""
    steady = worked.loading.factors({Nature.DEAD: _LEAST_DEAD}) @ effects
    live = worked.loading.factors({Nature.LIVE: _MOST_LIVE, Nature.ROOF_LIVE: _MOST_LIVE})
    return np.asarray(steady + live @ np.minimum(effects, 0))


def _tips_over(bearers: Bearers, worked: Worked) -> bool:
    """The load must lie between the walls, even with only the overhang used."""
    if bearers.patches or bearers.runs or not all(map(is_masonry, bearers.walls)):
        return False
    base = bearers.facing.shape(shapely.union_all([wall.footprint for wall in bearers.walls])).convex_hull
    ring = shapely.get_coordinates(shapely.orient_polygons(base))
    sides, arms = np.diff(ring, axis=0), worked.bent.mesh.points[:, None] - ring[:-1]
    righting = -worked.nodal[:, ::3] @ (sides[:, 0] * arms[..., 1] - sides[:, 1] * arms[..., 0])
    return bool(_least(worked, righting).min() < 0)


def _lifted(bearers: Bearers, worked: Worked) -> Post | None:
    """The one that would have to pull hardest, for its length."""
    walls, points = list(filter(is_masonry, bearers.walls)), worked.bent.mesh.points
    over = [shapely.contains_xy(bearers.facing.shape(wall.footprint).buffer(5.0), points) for wall in walls]
    if not walls:
        return None
    pressing = _least(worked, worked.reactions[..., 0] @ np.transpose(over)) / [w.section.b for w in walls]
    return walls[int(pressing.argmin())] if pressing.min() < -_NOTICEABLE else None


def _anchors_a_beam(wall: Post, worker: Worker, floor: Floor) -> bool:
    """The frame counts on it to hold down an overhang, whose moment would otherwise twist the beam."""
    path = worker.solved.loader.path
    area = path.tributaries[floor]
    far, lever = area.anchors
    seats = area.sites.seat[far[(lever > 0) & path.seats.is_run[area.sites.seat]]]
    return any(getattr(path.seats.prisms[n].taker, "element", None) is wall.element for n in np.unique(seats))
