"""The weight that moves sideways: one lump for each rigid floor, and one for each node outside them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy import sparse
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Indices, Mask
from design.analysis.floors import Floor
from design.analysis.plan import heading, left_of, polygons_of
from design.analysis.solved import Solved
from design.analysis.solver import Frame
from design.model.loading import Nature
from design.model.units import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Masses:
    """Each lump has three freedoms: along the building's x and y, and turning."""

    frame: Frame
    axes: Array
    """Rows are the building's x and y, in plan."""
    node: Indices
    """Where each is joined to the frame."""
    point: Array
    weight: Array
    inertia: Array
    """Weight times the square of the radius of gyration; 0 for a lone node."""
    plans: tuple[BaseGeometry | None, ...]
    """The outline of each rigid floor."""

    def __getitem__(self, rows: Indices) -> "Masses":
        arrays = {name: getattr(self, name)[rows] for name in ("node", "point", "weight", "inertia")}
        return Masses(frame=self.frame, axes=self.axes, plans=tuple(self.plans[i] for i in rows), **arrays)

    @cached_property
    def rigid(self) -> Mask:
        return self.inertia > 0

    @cached_property
    def by_freedom(self) -> Array:
        """Shape (lump, 3)."""
        return np.column_stack([self.weight, self.weight, self.inertia])

    @cached_property
    def on_nodes(self) -> sparse.csr_array:
        """From forces on the lumps' freedoms to loads on the frame's. Its transpose gives their movement."""
        count, arms = len(self.node), self.point - self.frame.points[self.node]
        blocks = np.zeros((count, 3, 6))
        blocks[:, :2, :2], blocks[:, 2, 5] = self.axes, 1.0
        blocks[:, :2, 3:] = np.cross(arms[:, None], blocks[:, :2, :3])
        rows = np.broadcast_to(6 * self.node[:, None, None] + np.arange(6), blocks.shape)
        columns = np.broadcast_to(np.arange(3 * count).reshape(-1, 3, 1), blocks.shape)
        shape = (self.frame.fixed.size, 3 * count)
        return sparse.coo_array((blocks.ravel(), (rows.ravel(), columns.ravel())), shape=shape).tocsr()

    def loads(self, forces: Array) -> Array:
        """From (case, lump, 3) to (case, node, 6)."""
        return np.asarray((self.on_nodes @ forces.reshape(len(forces), -1).T).T.reshape(len(forces), -1, 6))

    def turning(self) -> Array:
        """Shape (lump, 3): how they move as all turn by one radian about their centre."""
        x, y = self.axes @ (self.point[:, :2] - np.average(self.point[:, :2], 0, self.weight)).T
        return np.column_stack([-y, x, np.ones(len(x))])


def find_masses(solved: Solved, live_share: float) -> Masses:
    frame, along = solved.frame.frame, heading(solved.model.building.angle)
    owner = np.arange(len(frame.points))
    for diaphragm in frame.diaphragms:
        owner[diaphragm.nodes] = diaphragm.nodes.min()
    if shell := solved.frame.shell:
        owner[shell.first + np.arange(len(shell.joint_of))] = owner[shell.joint_of]
    floors = _rigid_floors(solved, owner)
    factors = solved.loading.factors({Nature.DEAD: 1.0, Nature.LIVE: live_share})
    moments = _applied(solved, owner, factors)
    for node, own in floors.items():
        for floor in own:
            moments[node] += _back_on_the_slab(solved, floor, frame.points[node, :2], factors)
    moments[[*solved.sway.unstable, *solved.model.skeleton.grounded]] = 0.0
    levels = {int(diaphragm.nodes.min()): diaphragm.level for diaphragm in frame.diaphragms}
    nodes = np.flatnonzero(moments[:, 0] > 1.0)
    weight, rigid = moments[nodes, 0], np.isin(nodes, list(levels))
    offset = moments[nodes, 1:3] / weight[:, None] * rigid[:, None]
    heights = [levels.get(node, frame.points[node, 2]) for node in nodes.tolist()]
    return Masses(
        frame=frame,
        axes=np.array([along, left_of(along)]),
        node=nodes,
        point=np.column_stack([frame.points[nodes, :2] + offset, heights]),
        weight=weight,
        inertia=np.maximum(moments[nodes, 3] - weight * (offset**2).sum(axis=1), weight) * rigid,
        plans=tuple(
            _plan(floors.get(node, []), frame.points[owner == node]) if node in levels else None
            for node in nodes.tolist()
        ),
    )


def _plan(floors: list[Floor], points: Array) -> BaseGeometry:
    if not floors:
        return shapely.MultiPoint(points[:, :2]).convex_hull
    return shapely.union_all([floor.footprint for floor in floors])


def _rigid_floors(solved: Solved, owner: Indices) -> dict[int, list[Floor]]:
    """By the first node of the diaphragm that each is a part of."""
    frame, found = solved.frame.frame, dict[int, list[Floor]]()
    tied = np.concatenate([np.zeros(0, np.intp), *(each.nodes for each in frame.diaphragms)])
    for floor in (floor for floor in solved.model.floors if floor.rigid):
        z = frame.points[tied, 2]
        near = tied[(z > floor.bottom - 1000) & (z < floor.top + 600)]
        near = near[shapely.dwithin(floor.footprint, shapely.points(frame.points[near, :2]), 500.0)]
        if len(near):
            found.setdefault(int(np.bincount(owner[near]).argmax()), []).append(floor)
    return found


def _moments(weight: Array, offset: Array, own: Array | float = 0.0) -> Array:
    """Shape (load, 4): the weight, its two first moments and its polar moment."""
    return np.column_stack([weight, weight[:, None] * offset, weight * ((offset**2).sum(axis=1) + own)])


def _applied(solved: Solved, owner: Indices, factors: Array) -> Array:
    """The moments of the loads about the node that owns them. A bar between two owners shares its load."""
    frame, loads = solved.frame.frame, solved.loaded.loads
    plan, on = frame.points[:, :2], loads.on_bars
    moments = np.zeros((len(plan), 4))
    np.add.at(moments, owner, _moments(-factors @ loads.nodal[:, :, 2], plan - plan[owner]))
    weight, nodes = -factors[on.case] * on.force[:, 2], frame.bars.nodes[on.bar]
    middle, along = (on.start + on.end) / 2, frame.bars.axes[on.bar, 0, :2]
    within = owner[nodes[:, 0]] == owner[nodes[:, 1]]
    place = frame.bars.ends[on.bar, 0, :2] + middle[:, None] * along
    spread = (on.end - on.start) ** 2 * (along**2).sum(axis=1) / 12
    first = owner[nodes[:, 0]]
    np.add.at(moments, first, _moments(weight * within, place - plan[first], spread))
    far = middle / frame.bars.length[on.bar]
    for node, share in ((nodes[:, 0], 1 - far), (nodes[:, 1], far)):
        np.add.at(moments, owner[node], _moments(weight * share * ~within, plan[node] - plan[owner[node]]))
    return moments


def _back_on_the_slab(solved: Solved, floor: Floor, origin: Array, factors: Array) -> Array:
    """What changes as a floor's even load is taken off its supports and spread over it again.

    On its beams, a floor of one bay would have a third more inertia in turning than it has, and a balcony
    would weigh at its root.
    """
    path, change = solved.loader.path, np.zeros(4)
    for pressure in path.pressures.get(floor, ()):
        area, sites = path.tributaries[floor], pressure.sites
        weight = pressure.force * np.append(factors, 0.0)[solved.loaded.case_of[pressure.source]]
        even = area_moments(pressure.shape.intersection(floor.footprint), origin)
        if even[0] > 0:
            # The slab behind a cantilever holds it down, by a couple between its root and its far support.
            far, lever = area.anchors[0][sites], area.anchors[1][sites]
            moment = weight * area.reach[sites] / 2 * area.cantilevered[sites]
            if framed := path.framed.get(floor):
                moment = moment * (1 - framed.whole[sites])
            couple = np.divide(moment, lever, out=np.zeros(len(sites)), where=lever > 0)
            points = area.sites.point - origin
            carried = _moments(weight + couple, points[sites]) - _moments(couple, points[far])
            change += weight.sum() * even / even[0] - carried.sum(axis=0)
    return change


def area_moments(shape: BaseGeometry, origin: Array) -> Array:
    """The area, its two first moments and its polar moment."""
    total = np.zeros(4)
    for polygon in polygons_of(shape):
        for sign, ring in ((1, polygon.exterior), *((-1, hole) for hole in polygon.interiors)):
            points = np.array(ring.coords)[:, :2] - origin
            a, b = points[:-1], points[1:]
            halves = (a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) / 2
            terms = np.column_stack([np.ones(len(a)), (a + b) / 3, (a * a + a * b + b * b).sum(axis=1) / 6])
            total += sign * np.sign(halves.sum()) * (halves @ terms)
    return total
