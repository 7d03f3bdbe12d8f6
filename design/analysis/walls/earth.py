"""Basement walls: which have soil against them, on which side, and how hard it presses."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.floors import Floor
from design.analysis.idealisation import Idealisation
from design.analysis.plan import GAP, Finder, heading, left_of, merged, polygons_of
from design.analysis.uprights import Upright
from design.analysis.walls.mesh import Mesh
from design.model.loading import Combination, Loading, Nature
from design.model.precedence import override_for
from design.model.project import Project
from design.model.soil_settings import Soil
from design.model.units import KN_PER_M3, KPA, Array, M

CASE = "earth"
FACTOR = 1.6
"""On the soil's lateral pressure H: CIRSOC 201-2005 9.2.1 and ACI 318 5.3.8."""
_LEAST_DEAD = 0.9
_STREET = 1550.0
"""A floor this near to level 0, with a storey under it, is taken to lie at the ground's surface."""
_LEAST_FILL = 1050.0
_BASEMENT = 2050.0
_OFF_THE_FACE = 600.0
_SHAFT = 20 * M**2
_WATER = 9.81 * KN_PER_M3
_SIDES = {"+x": (1.0, 0.0), "-x": (-1.0, 0.0), "+y": (0.0, 1.0), "-y": (0.0, -1.0)}


@dataclass(frozen=True, eq=False)
class Fill:
    side: Array
    """In plan, from the wall towards the soil."""
    surface: float


def find_retaining(model: Idealisation, project: Project) -> dict[Upright, Fill]:
    surface, found = _surface(model, project.soil), {}
    for wall in (upright for upright in model.skeleton.zones if upright.is_wall):
        said, across = (
            override_for(project, wall.posts[0].element).retains,
            left_of(heading(wall.posts[0].angle)),
        )
        if said in _SIDES:
            level = wall.top if surface is None or surface < wall.bottom + GAP else surface
            found[wall] = Fill(across * (1 if across @ _SIDES[said] > 0 else -1), level)
        elif said is None and surface is not None and (side := _outside(model, wall, surface)):
            found[wall] = Fill(across * side, surface)
    return found


def _surface(model: Idealisation, soil: Soil) -> float | None:
    if soil.ground_level_m is not None:
        return soil.ground_level_m * M
    street = [
        floor.top
        for floor in model.floors
        if abs(floor.top) < _STREET and floor.top - model.ground.level(floor.footprint) > _BASEMENT
    ]
    return min(street, key=abs, default=None)


def _outside(model: Idealisation, wall: Upright, surface: float) -> int:
    """The side with no floor over it, if the other has one and is dug out."""
    grounds = [slab for slab in model.ground_slabs if slab.footprint.dwithin(wall.footprint, GAP)]
    low = [slab for slab in grounds if surface - slab.top >= _LEAST_FILL]
    over = Finder(model.floors).near(
        wall.footprint, wall.bottom + _LEAST_FILL, surface + 2 * _BASEMENT, 2 * M
    )
    if surface - wall.bottom < _LEAST_FILL or not over:
        return 0
    level = (max([wall.bottom, *(slab.top for slab in low)]) + surface) / 2
    walls = [it.footprint for it in model.skeleton.zones if it.is_wall and it.bottom < level < it.top]
    lids = [floor for floor in over if floor.top < surface + _STREET]
    # Walls keep the soil out of a shaft, but a yard that they close may be full of it, unless it is paved
    # at their foot. A basement under part of a building has soil beside it, under the upper floors.
    paved = all(_share(wall, shapely.union_all([it.footprint for it in low]), way) > 0.5 for way in (1, -1))
    trials = [(over, np.inf)] if paved else [(over, _SHAFT), (over, np.inf), (lids, np.inf)]
    side = next(filter(None, (_bare_side(wall, _roofed(own, walls, most)) for own, most in trials if own)), 0)
    raised = shapely.union_all([slab.footprint for slab in grounds if slab not in low])
    return 0 if not side or _share(wall, raised, -side) > 0.5 else side


def _roofed(floors: Sequence[Floor], walls: Sequence[BaseGeometry], most: float) -> BaseGeometry:
    """The floors with their openings, and with the rooms up to an area of `most` that walls close."""
    slabs = [shapely.Polygon(part.exterior) for floor in floors for part in polygons_of(floor.footprint)]
    covered = merged([*slabs, *walls], GAP)
    rooms = (shapely.Polygon(ring) for part in polygons_of(covered) for ring in part.interiors)
    return shapely.union_all([covered, *(room for room in rooms if room.area <= most)])


def _bare_side(wall: Upright, roofed: BaseGeometry) -> int:
    more = _share(wall, roofed, -1) - _share(wall, roofed, 1)
    return int(np.sign(more)) if abs(more) > 0.3 else 0


def _share(wall: Upright, shape: BaseGeometry, side: int) -> float:
    """Of its length, that has the shape on its left (1) or right (-1)."""
    post = wall.posts[0]
    along = heading(post.angle)
    places = post.centre + np.outer(np.linspace(-0.45, 0.45, 7) * post.section.b, along)
    places += side * (post.section.h / 2 + _OFF_THE_FACE) * left_of(along)
    return float(shapely.contains_xy(shape, *places.T).mean())


def pressure_at(level: Array, surface: float, soil: Soil) -> Array:
    depth = np.maximum(surface - level, 0.0)
    table = -np.inf if soil.water_level_m is None else min(soil.water_level_m * M, surface)
    water = _WATER * np.maximum(table - level, 0.0)
    grains = soil.backfill_kn_m3 * KN_PER_M3 * depth - water + soil.surcharge_kpa * KPA
    return np.asarray(np.where(depth > 0, soil.earth_coefficient * np.maximum(grains, 0.0) + water, 0.0))


def earth_loads(mesh: Mesh, retaining: dict[Upright, Fill], soil: Soil) -> Array:
    """Shape (cell, corner, 6)."""
    loads, heights = np.zeros((len(mesh.pane), 4, 6)), (np.arange(8) + 0.5) / 8
    for wall, fill in retaining.items():
        cells = np.flatnonzero(mesh.pane == mesh.number[wall])
        pressures = pressure_at(mesh.box[cells, 0, 1:] + mesh.sizes[cells, 1:] * heights, fill.surface, soil)
        shares = np.column_stack([1 - heights, 1 - heights, heights, heights]) / (2 * len(heights))
        loads[cells, :, :2] = (
            -(pressures @ shares * mesh.sizes[cells].prod(axis=1)[:, None])[..., None] * fill.side
        )
    return loads


def with_earth_factor(loading: Loading) -> Loading:
    """The soil is a dead load in service. Under gravity, it is tried with and without its full factor."""

    def pressed(under: Combination) -> Combination:
        return replace(under, name=f"{under.name}+{FACTOR:g}H", by_case={**under.by_case, CASE: FACTOR})

    plain = [each for each in loading.combinations if not each.by_case]
    natures = {case.nature for case in loading.cases}
    light = Combination(f"{_LEAST_DEAD:g}D", {Nature.DEAD: _LEAST_DEAD})
    named = [each for each in loading.combinations if each.by_case or each.principal in natures]
    return replace(loading, combinations=(*plain, *map(pressed, (*named, light))))
