"""All the loads on one foundation, by case and in its own axes."""

from collections.abc import Mapping, Sequence
from itertools import pairwise

import numpy as np
import shapely

from design.analysis.cases import DEAD, SELF_WEIGHT
from design.analysis.load_path import Parcels
from design.analysis.plan import GAP, divisions, heading, rectangle
from design.analysis.soil.blocks import Block
from design.analysis.soil.shapes import in_axes
from design.analysis.soil.standing import Standing
from design.analysis.solved import Solved
from design.analysis.uprights import Upright
from design.analysis.walls.earth import CASE as EARTH
from design.analysis.walls.earth import Fill, find_retaining, pressure_at
from design.model.building import Element, Slab
from design.model.foundations import Burden, Form, Foundation
from design.model.loading import Nature
from design.model.precedence import override_for
from design.model.soil_settings import Soil
from design.model.units import KN_PER_M3, KPA, Array, M

_PARCEL = 100.0
"""Half the side of the box that a point load is spread over."""
_DEEPEST_FILL = 2050.0
"""A floor that is further above a footing may have a basement under it."""
_STREET = 1550.0
"""From the ground's surface up to a floor that may roof a basement."""
_WATER = 10.0
_WIDEST_HEEL, _HEEL_PIECE = 4500.0, 1000.0


def burden_of(
    foundation: Foundation,
    block: Block,
    standing: Sequence[Standing],
    parcels: Parcels,
    retaining: Mapping[Upright, Fill],
    solved: Solved,
) -> Burden:
    cases, turn = len(solved.loading.cases), foundation.axes[:2, :2].T
    boxes, seats, patches = [np.zeros((0, 2, 2))], [np.zeros(0, np.intp)], [np.zeros((cases, 0, 3))]
    thrust = np.zeros((cases, 2))
    for seat, each in enumerate(standing):
        if not each.pieces:
            continue
        own = shapely.bounds([in_axes(foundation, piece) for piece in each.pieces]).reshape(-1, 2, 2)
        centroids = shapely.get_coordinates(shapely.centroid(each.pieces))
        offsets = (centroids - foundation.origin[:2]) @ turn - own.mean(axis=1)
        forces = each.values[..., :1]
        boxes.append(own)
        seats.append(np.full(len(own), seat))
        patches.append(np.concatenate([forces, each.values[..., 1:3] @ turn + forces * offsets], axis=2))
        thrust += each.values[..., 3:].sum(axis=1) @ turn
    loose, floors = _parcels(foundation, parcels, cases), _floors_over(block, solved)
    elements = {each.element for each in standing}
    fills = {wall: fill for wall, fill in retaining.items() if wall.posts[0].element in elements}
    level = _fill_level(
        foundation,
        block,
        floors,
        standing,
        solved,
        dug=bool(fills) or _in_a_basement(block, retaining, solved),
    )
    for wall, fill in fills.items() if foundation.form is not Form.RAFT else ():
        own, weights = _on_the_heel(foundation, block, wall, fill, level, solved)
        boxes.append(own)
        seats.append(np.full(len(own), -1))
        patches.append(weights)
        if not floors:
            thrust[solved.loading.index(EARTH)] += _on_its_side(block, wall, fill, solved) @ turn
    return Burden(
        boxes=np.concatenate([*boxes, loose[0]]),
        seats=np.concatenate([*seats, loose[1].astype(np.intp)]),
        patches=np.concatenate([*patches, loose[2]], axis=1),
        spread=_spread(foundation, block, floors, level, solved),
        thrust=thrust,
        partners=np.zeros(cases),
        passive=_passive(foundation, level, solved.loader.project.soil),
    )


def _passive(foundation: Foundation, level: float, soil: Soil) -> float:
    """On its narrower side, over the thickness at its edge, under fill up to `level`."""
    underside = foundation.origin[2]
    low, high = (max(level - underside - rise, 0.0) for rise in (0.0, foundation.edge_thickness))
    sunk = soil.water_level_m is not None and soil.water_level_m * M > underside
    weight = max(soil.backfill_kn_m3 - _WATER * sunk, 0.0) * KN_PER_M3
    return soil.passive_coefficient * weight * (low**2 - high**2) / 2 * float(foundation.size.min())


def _parcels(foundation: Foundation, parcels: Parcels, cases: int) -> tuple[Array, Array, Array]:
    """Each goes to the nearest place within the outline's bounds, and is part of a body that stands there."""
    local = (parcels.point - foundation.origin[:2]) @ foundation.axes[:2, :2].T
    inner = np.clip(local, foundation.bounds[0] + _PARCEL, foundation.bounds[1] - _PARCEL)
    points, place = np.unique(inner.round(1), axis=0, return_inverse=True)
    patches = np.zeros((cases, len(points), 3))
    levers = np.column_stack([np.ones(len(local)), local - points[place]])
    np.add.at(patches, (parcels.source, place), parcels.force[:, None] * levers)
    seats = np.full(len(points), -1)
    tree = shapely.STRtree([seat.outline for seat in foundation.seats])
    point, seat = tree.query(shapely.points(points), "dwithin", GAP)
    seats[point] = seat
    return points[:, None] + np.array([[-_PARCEL], [_PARCEL]]), seats, patches


def retaining_walls(solved: Solved) -> dict[Upright, Fill]:
    has_earth = any(case.name == EARTH for case in solved.loading.cases)
    return find_retaining(solved.model, solved.loader.project) if has_earth else {}


def _on_the_heel(
    foundation: Foundation, block: Block, wall: Upright, fill: Fill, level: float, solved: Solved
) -> tuple[Array, Array]:
    """As boxes and patches: the soil behind a wall, from the `level` of that in front of it up."""
    post, fall = wall.posts[0], max(fill.surface - max(level, block.top), 0.0)
    along, behind = heading(post.angle), post.centre + fill.side * (post.section.h + _WIDEST_HEEL) / 2
    ends = divisions(-post.section.b / 2, post.section.b / 2, _HEEL_PIECE)
    cuts = [rectangle(behind + (a + b) / 2 * along, along, b - a, _WIDEST_HEEL) for a, b in pairwise(ends)]
    pieces = [
        in_axes(foundation, it) for it in shapely.intersection(cuts, block.footprint) if it.area > GAP**2
    ]
    boxes = np.reshape([it.bounds for it in pieces], (-1, 2, 2))
    levers = np.reshape([(1.0, *it.centroid.coords[0]) for it in pieces], (-1, 3))
    levers[:, 1:] -= boxes.mean(axis=1)
    weights = (
        np.array([it.area for it in pieces]) * fall * solved.loader.project.soil.backfill_kn_m3 * KN_PER_M3
    )
    patches = np.zeros((len(solved.loading.cases), len(pieces), 3))
    patches[solved.loaded.case_of[SELF_WEIGHT]] = weights[:, None] * levers
    return boxes, patches


def _on_its_side(block: Block, wall: Upright, fill: Fill, solved: Solved) -> Array:
    """The thrust of the soil on the footing's own depth, where nothing lies in front of it."""
    middle = np.array((block.top + block.bottom) / 2)
    pressure = pressure_at(middle, fill.surface, solved.loader.project.soil)
    length = wall.posts[0].footprint.intersection(block.footprint).area / wall.posts[0].section.h
    return np.asarray(-fill.side * pressure * (block.top - block.bottom) * length)


def _floors_over(block: Block, solved: Solved) -> list[tuple[Slab, float]]:
    """Those on the ground, with the share of it that each covers."""
    return [
        (slab, share)
        for slab in solved.model.ground_slabs
        if slab not in block.elements and slab.bottom > block.top - GAP
        if (share := slab.footprint.intersection(block.footprint).area / block.footprint.area) > 0.01
    ]


def _spread(
    foundation: Foundation,
    block: Block,
    floors: Sequence[tuple[Slab, float]],
    level: float,
    solved: Solved,
) -> Array:
    """Its own weight, the fill up to `level`, and the floor on the ground. A bare raft is a floor itself."""
    project, case_of = solved.loader.project, solved.loaded.case_of
    concrete, fill = project.materials.concrete_kn_m3 * KN_PER_M3, project.soil.backfill_kn_m3 * KN_PER_M3
    covered = min(1.0, sum(share for _, share in floors))
    height = max(level - block.bottom, 0.0)
    spread = np.zeros((len(solved.loading.cases), 2))
    spread[case_of[SELF_WEIGHT]] = fill * max(height, foundation.thickness), concrete - fill
    spread[case_of[SELF_WEIGHT], 0] += concrete * sum(slab.thickness * share for slab, share in floors)
    walked: list[tuple[Element, float]] = [*floors]
    if foundation.form is Form.RAFT and height < foundation.thickness + GAP:
        walked.append((block.elements[0], 1 - covered))
    live = [i for i, case in enumerate(solved.loading.cases) if case.nature is Nature.LIVE]
    for element, share in walked:
        own = override_for(project, element).live_kpa
        dead = case_of[DEAD] if case_of[DEAD] >= 0 else case_of[SELF_WEIGHT]
        spread[dead, 0] += share * solved.loader.dead_load(element)
        spread[live[0] if live else dead, 0] += share * (project.loads.live_kpa if own is None else own) * KPA
    return spread


def _fill_level(
    foundation: Foundation,
    block: Block,
    floors: Sequence[tuple[Slab, float]],
    standing: Sequence[Standing],
    solved: Solved,
    *,
    dug: bool,
) -> float:
    """Over all of it. In front of a wall that retains soil, and in a basement, the ground is `dug` out."""
    given, skeleton = solved.loader.project.soil.ground_level_m, solved.model.skeleton
    if floors:
        return min(slab.bottom for slab, _ in floors)
    if foundation.form is Form.RAFT and foundation.outline.area > 0.7 * foundation.outline.convex_hull.area:
        return block.top
    if dug:
        return block.top
    if given is not None:
        return given * M
    uprights = [
        u
        for each in standing
        for u, _ in skeleton.uprights_at.get(-1 if each.joint is None else each.joint, [])
    ]
    beams = [run.top for u in uprights for zone in skeleton.zones[u][:2] for run, _ in zone.runs]
    storeys = [storey.level for storey in solved.model.building.storeys]
    levels = [z for z in beams or storeys if block.top - GAP < z < block.top + _DEEPEST_FILL]
    return max(levels, default=block.top)


def _in_a_basement(block: Block, retaining: Mapping[Upright, Fill], solved: Solved) -> bool:
    highest = max((fill.surface for fill in retaining.values()), default=-np.inf) + _STREET
    roofs = (floor for floor in solved.model.floors if block.top + _DEEPEST_FILL < floor.top < highest)
    return any(floor.footprint.intersects(block.footprint) for floor in roofs)
