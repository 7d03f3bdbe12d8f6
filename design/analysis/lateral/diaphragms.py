"""The forces in the plane of each rigid floor, from what its columns and walls take from it."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.floors import Floor
from design.analysis.plan import GAP, divisions, groups, heading, left_of, middles
from design.analysis.solved import Solved
from design.analysis.uprights import Upright
from design.model.diaphragms import DiaphragmForces
from design.model.forces import Forces
from design.model.lateral import Direction
from design.model.structure import Structure
from design.model.units import Array

_STEP = 501.0
_LEVER = 0.9
"""Between the chords, over the depth of the floor."""


@dataclass(frozen=True, eq=False)
class _End:
    """Of a bar of a column or wall, at a floor."""

    upright: Upright
    bar: int
    end: int


def with_diaphragms(structure: Structure, forces: Forces, solved: Solved) -> tuple[Structure, Forces]:
    quake, found = solved.lateral and solved.lateral.earthquake, {}
    if not quake:
        return structure, forces
    for floors, ends in _diaphragms(solved):
        plan = shapely.union_all([floor.footprint for floor in floors])
        own = tuple(_forces(solved, plan, ends, direction) for direction in quake.directions)
        guids = {slab.guid for floor in floors for slab in floor.slabs}
        found.update({deck.name: own for deck in structure.decks if guids.intersection(deck.guids)})
    return structure, replace(forces, diaphragms=found)


def _diaphragms(solved: Solved) -> Iterator[tuple[list[Floor], list[_End]]]:
    """A sill is left out: the piers beside it are read over its top."""
    frame, zones = solved.frame, solved.model.skeleton.zones
    number = {int(node): index for index, each in enumerate(frame.frame.diaphragms) for node in each.nodes}
    ends: dict[int, list[_End]] = defaultdict(list)
    floors: dict[int, dict[Floor, None]] = defaultdict(dict)
    for upright in (upright for upright in zones if not upright.infill):
        bars = frame.upright_bars[upright]
        for i, zone in enumerate(zones[upright]):
            if (index := number.get(zone.joint)) is not None:
                ends[index] += [
                    _End(upright, bars[i - end], end) for end in (0, 1) if 0 <= i - end < len(bars)
                ]
                floors[index].update(dict.fromkeys(floor for floor in zone.floors if floor.rigid))
    return ((list(floors[index]), own) for index, own in ends.items() if own and floors[index])


def _forces(solved: Solved, plan: BaseGeometry, ends: list[_End], direction: Direction) -> DiaphragmForces:
    """The floor's inertia is spread over its area, and varies linearly so as to balance the torque."""
    bars, case = solved.frame.frame.bars, solved.loading.index(direction.case)
    bar, end = np.array([(each.bar, each.end) for each in ends]).T
    taken = solved.solution.end_forces[case].reshape(-1, 2, 2, 3)[bar, end] @ bars.axes[bar]
    axes = np.array([heading(direction.angle), left_of(heading(direction.angle))])
    (t, s), (along, across) = (bars.ends[bar, end, :2] @ axes.T).T, (taken[:, 0, :2] @ axes.T).T
    turned = shapely.transform(plan, lambda points: points @ axes.T)
    low, first, high, last = turned.bounds
    edges = divisions(first, last, _STEP)
    bands = [shapely.box(low, a, high, b) for a, b in pairwise(edges)]
    areas, places = shapely.area(shapely.intersection(turned, bands)), middles(edges)
    arms = places - (centre := areas @ places / areas.sum())
    middle = turned.centroid.x
    torques = across * (t - middle) + taken[:, 1, 2]
    tilt = (along @ (s - centre) - torques.sum()) / max(float(areas @ arms**2), 1.0)
    inertia = areas * (along.sum() / areas.sum() + tilt * arms)
    stations = np.unique(np.clip(np.concatenate([edges, s - GAP, s + GAP]), first + 1, last - 1).round())
    cuts = shapely.intersection(turned, shapely.linestrings([[(low, at), (high, at)] for at in stations]))
    bounds = np.nan_to_num(shapely.bounds(cuts))
    passed, covered = stations[:, None] > s, np.clip((stations[:, None] - edges[:-1]) / np.diff(edges), 0, 1)
    levers = stations[:, None] - edges[:-1] - covered * np.diff(edges) / 2
    moment = (covered * levers) @ inertia - (passed * (stations[:, None] - s)) @ along - passed @ torques
    moment -= (passed @ across) * (middle - bounds[:, ::2].mean(axis=1))
    depths = bounds[:, 2] - bounds[:, 0]
    return DiaphragmForces(
        case=direction.case,
        angle=direction.angle,
        force=float(along.sum()),
        stations=stations,
        shear=covered @ inertia - passed @ along,
        moment=moment,
        widths=shapely.length(cuts),
        depths=depths,
        chords=np.divide(np.abs(moment), _LEVER * depths, out=np.zeros_like(depths), where=depths > GAP),
        transfers=_transfers(ends, taken[:, 0, :2]),
    )


def _transfers(ends: list[_End], taken: Array) -> dict[str, float]:
    rows = [i for i, each in enumerate(ends) if each.upright.is_wall]
    walls, found = [ends[i].upright for i in rows], dict[str, float]()
    pairs = [(i, j) for i, a in enumerate(walls) for j, b in enumerate(walls) if a is b or b in a.below]
    for group in groups(len(walls), pairs):
        force = abs(
            float(taken[[rows[i] for i in group]].sum(axis=0) @ heading(walls[group[0]].posts[0].angle))
        )
        for guid in (walls[i].posts[0].element.guid for i in group):
            found[guid] = max(force, found.get(guid, 0.0))
    return found
