"""All the loads on one foundation, by case and in its own axes."""

from collections.abc import Sequence

import numpy as np
import shapely

from design.analysis.cases import DEAD, SELF_WEIGHT
from design.analysis.load_path import Parcels
from design.analysis.plan import GAP
from design.analysis.soil.blocks import Block
from design.analysis.soil.shapes import in_axes
from design.analysis.soil.standing import Standing
from design.analysis.solved import Solved
from design.model.building import Element
from design.model.foundations import Burden, Form, Foundation
from design.model.loading import Nature
from design.model.precedence import override_for
from design.model.units import KN_PER_M3, KPA, Array, M

_PARCEL = 100.0
"""Half the side of the box that a point load is spread over."""
_DEEPEST_FILL = 2050.0
"""A floor that is further above a footing may have a basement under it."""


def burden_of(
    foundation: Foundation, block: Block, standing: Sequence[Standing], parcels: Parcels, solved: Solved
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
    loose = _parcels(foundation, parcels, cases)
    return Burden(
        boxes=np.concatenate([*boxes, loose[0]]),
        seats=np.concatenate([*seats, loose[1].astype(np.intp)]),
        patches=np.concatenate([*patches, loose[2]], axis=1),
        spread=_spread(foundation, block, standing, solved),
        thrust=thrust,
        partners=np.zeros(cases),
    )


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


def _spread(foundation: Foundation, block: Block, standing: Sequence[Standing], solved: Solved) -> Array:
    """Its own weight, the fill, and the floor on the ground above. A bare raft is a floor itself."""
    project, model, case_of = solved.loader.project, solved.model, solved.loaded.case_of
    concrete, fill = project.materials.concrete_kn_m3 * KN_PER_M3, project.soil.backfill_kn_m3 * KN_PER_M3
    floors = [
        (slab, share)
        for slab in model.ground_slabs
        if slab not in block.elements and slab.bottom > block.top - GAP
        if (share := slab.footprint.intersection(block.footprint).area / block.footprint.area) > 0.01
    ]
    covered = min(1.0, sum(share for _, share in floors))
    height = max(_fill_level(foundation, block, floors, standing, solved) - block.bottom, 0.0)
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
    floors: Sequence[tuple[Element, float]],
    standing: Sequence[Standing],
    solved: Solved,
) -> float:
    given, skeleton = solved.loader.project.soil.ground_level_m, solved.model.skeleton
    if floors:
        return min(slab.bottom for slab, _ in floors)
    if foundation.form is Form.RAFT and foundation.outline.area > 0.7 * foundation.outline.convex_hull.area:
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
