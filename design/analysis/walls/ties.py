"""How the mesh is tied to the frame's joints: by stiff springs, which a rigid movement does not strain.

The joint of a wall at a floor follows the mean movement of the wall there, so the wall may stretch and warp
while the floor is rigid. A beam or a column follows the patch of wall that it touches.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from scipy import sparse
from scipy.spatial import KDTree

from design.analysis.bars import Indices, Mask
from design.analysis.plan import GAP, middles
from design.analysis.skeleton import Contact, Skeleton, Zone
from design.analysis.solver import Frame
from design.analysis.walls.element import carried
from design.analysis.walls.mesh import VOID, Grid, Mesh, Spots
from design.analysis.walls.sheets import Pane
from design.model.units import Array

_STIFF = np.sqrt(np.repeat([1e9, 1e14], 3))
"""Roots of N/mm and of N·mm per radian: a hundred times a storey of a stout wall."""
_LEAST_PATCH = 150.0
_BESIDE = 4 * GAP
"""From a wall's face, a slab this near holds it: a beam may lie between."""
_ALONG, _ACROSS, _UP, _ROLL, _PITCH, _YAW = range(6)


@dataclass(eq=False)
class _Springs:
    mesh: Mesh
    first: int
    """The frame's number for the mesh's node 0."""
    points: Array
    count: int = 0
    terms: list[tuple[Indices, Indices, Array]] = field(default_factory=list)

    def follow(self, joint: int, spots: Spots, rows: Array) -> None:
        """Each of `rows` (row, spot, 6) sums how far the spots move from where the joint would take them."""
        mesh = self.mesh
        axes, nodes = mesh.axes[spots.cell], mesh.nodes[spots.cell]
        corners = carried(axes[:, None], mesh.corners[spots.cell] - mesh.points[nodes])
        on_mesh = np.einsum("rsk,sckf->rscf", rows, corners * spots.weights[:, :, None, None])
        on_joint = np.einsum("rsk,skf->rf", rows, carried(axes, spots.place - self.points[joint]))
        values = np.concatenate([on_mesh.reshape(len(rows), -1, 6), -on_joint[:, None]], axis=1)
        self._add(values, np.tile(np.append(self.first + nodes.ravel(), joint), (len(rows), 1)))

    def fix(self, nodes: Indices, to: int) -> None:
        """Nodes of the frame, on rigid arms."""
        arms = carried(np.eye(3), self.points[nodes] - self.points[to])
        values = np.stack([np.broadcast_to(np.eye(6), arms.shape), -arms], axis=2) * _STIFF[:, None, None]
        self._add(
            values.reshape(-1, 2, 6), np.column_stack([np.repeat(nodes, 6), np.full(6 * len(nodes), to)])
        )

    def _add(self, values: Array, nodes: Indices) -> None:
        row, place, freedom = np.nonzero(values)
        self.terms.append((self.count + row, 6 * nodes[row, place] + freedom, values[row, place, freedom]))
        self.count += len(values)

    def stiffness(self) -> sparse.csr_array:
        rows, columns, values = (np.concatenate(part) for part in zip(*self.terms, strict=True))
        strains = sparse.coo_array(
            (values, (rows, columns)), shape=(self.count, 6 * len(self.points))
        ).tocsr()
        return sparse.csr_array(strains.T @ strains)


def tie_walls(mesh: Mesh, first: int, skeleton: Skeleton, frame: Frame) -> sparse.csr_array:
    springs = _Springs(mesh, first, frame.points)
    floor_of = {int(node): index for index, each in enumerate(frame.diaphragms) for node in each.nodes}
    _ground(springs)
    braced: set[tuple[int, int]] = set()
    for grid, pane in mesh.panes:
        for index in range(pane.upright.grounded, len(pane.zones)):
            _at_zone(springs, grid, pane, index, floor_of, skeleton, braced)
    for contact in skeleton.contacts:
        on_one_floor = floor_of.get(contact.joint, -1) == floor_of.get(contact.zone.joint, -2)
        _at_contact(springs, contact, on_one_floor=on_one_floor)
    _close_bonds(springs, skeleton)
    return springs.stiffness()


def _ground(springs: _Springs) -> None:
    mesh, done = springs.mesh, np.zeros(0, np.intp)
    for _, pane in mesh.panes:
        if pane.upright.grounded:
            cells = mesh.cells_of(pane.upright)
            lowest = mesh.nodes[cells[mesh.box[cells, 0, 1] < mesh.box[cells, 0, 1].min() + 1], :2]
            own = np.setdiff1d(lowest, done)
            springs.fix(springs.first + own, pane.zones[0].joint)
            done = np.union1d(done, own)


def _means(mesh: Mesh, spots: Spots, weights: Array) -> Array:
    """Shape (6, spot, 6): the rigid movement that fits the spots best."""
    shares = weights / weights.sum()
    rows = np.eye(6)[:, None] * shares[:, None]
    x, _, z = mesh.axes[spots.cell[0]] @ (spots.place - shares @ spots.place).T
    if (spread := shares @ (x**2 + z**2)) > 1.0:
        rows[_PITCH] = 0.0
        rows[_PITCH, :, _ALONG], rows[_PITCH, :, _UP] = shares * z / spread, -shares * x / spread
    return np.asarray(rows * _STIFF[:, None, None])


def _at_contact(springs: _Springs, contact: Contact, *, on_one_floor: bool) -> None:
    """Within a rigid floor it slides along the wall, or the floor would take the pull of a deep beam."""
    mesh, grid = springs.mesh, springs.mesh.pane_of(contact.wall)[0]
    x = grid.sheet.local(shapely.get_coordinates(contact.outline))[:, 0]
    sides = [
        (low + high) / 2 + max((high - low) / 2, _LEAST_PATCH) * np.array([-0.7, 0.0, 0.7])
        for low, high in ((x.min(), x.max()), (contact.low, contact.high))
    ]
    places = np.meshgrid(*sides)
    spots = mesh.spots(grid.cell[grid.cell != VOID], places[0].ravel(), places[1].ravel())
    springs.follow(contact.joint, spots, _means(mesh, spots, np.ones(9))[2 * on_one_floor : 6 - on_one_floor])


def _at_zone(
    springs: _Springs,
    grid: Grid,
    pane: Pane,
    index: int,
    floor_of: dict[int, int],
    skeleton: Skeleton,
    braced: set[tuple[int, int]],
) -> None:
    """`braced` are the nodes that each floor holds already."""
    mesh, zone, wall = springs.mesh, pane.zones[index], pane.upright
    cells, level = mesh.cells_of(wall), level_of(pane, index)
    lines = np.unique(mesh.box[cells, :, 0])
    spots, widths = mesh.spots(cells, middles(lines), level), np.diff(lines)
    means, floor = _means(mesh, spots, widths), floor_of.get(zone.joint)
    if floor is None:
        springs.follow(zone.joint, spots, means)
        return
    rows = [means[_UP], means[_ROLL], means[_PITCH]]
    under = (
        floor_of.get(each.joint) for lower in wall.below if lower.is_wall for each in skeleton.zones[lower]
    )
    if not wall.infill and not (index == 0 and floor in under):
        held = widths * _touching(spots, pane, zone)
        for own in _piers(grid, pane, index, middles(lines)):
            if (held * own).any():
                rows.append(_means(mesh, spots, held * own)[_ALONG])
    springs.follow(zone.joint, spots, np.array(rows))
    # A wall that meets this one would be kept from stretching.
    lines = lines[~np.isin(lines, grid.x[grid.junctions])]
    if len(lines):
        knots = mesh.spots(cells, lines, level)
        nodes = mesh.nodes[knots.cell, knots.weights.argmax(axis=1)].tolist()
        near = _touching(knots, pane, zone) & (np.abs(knots.place[:, 2] - level) < 3 * GAP)
        new = [i for i, node in enumerate(nodes) if near[i] and (floor, node) not in braced]
        braced.update((floor, nodes[i]) for i in new)
        if new:
            rows_ = np.eye(len(lines))[new, :, None] * np.eye(6)[_ACROSS] * _STIFF[_ACROSS] / 10
            springs.follow(zone.joint, knots, rows_)


def level_of(pane: Pane, index: int) -> float:
    """At which the zone with this number meets the mesh."""
    return pane.levels[index] if len(pane.zones) > 1 else pane.levels[-1]


def _touching(spots: Spots, pane: Pane, zone: Zone) -> Mask:
    """Whether a slab lies beside each. Where none does, the wall's beams join it to the floor."""
    points, found = shapely.points(spots.place[:, :2]), np.zeros(len(spots.cell), bool)
    for floor in zone.floors:
        found |= shapely.dwithin(floor.footprint, points, pane.thickness / 2 + _BESIDE)
    return found if found.any() else ~found


def _piers(grid: Grid, pane: Pane, index: int, x: Array) -> Sequence[Mask]:
    """Which of `x` lie in each length of the wall that is solid through the storey."""
    low, high = (grid.row_at(level) for level in pane.levels[max(index - 1, 0) :][:2])
    column = np.searchsorted(grid.x, x) - 1
    solid = (grid.pane[column, low:high] != VOID).all(axis=1)
    number = np.cumsum(~solid)
    return [solid & (number == each) for each in np.unique(number[solid])] or [~solid]


def _close_bonds(springs: _Springs, skeleton: Skeleton) -> None:
    """Bonded walls whose cells share no node are joined at their nearest, so that none floats."""
    mesh = springs.mesh
    nodes = {pane.upright: np.unique(mesh.nodes[mesh.cells_of(pane.upright)]) for _, pane in mesh.panes}
    for a, b in skeleton.bonds:
        if not np.isin(nodes[a], nodes[b], assume_unique=True).any():
            gaps, nearest = np.asarray(KDTree(mesh.points[nodes[a]]).query(mesh.points[nodes[b]]))
            own = int(np.argmin(gaps.round()))
            springs.fix(springs.first + nodes[b][own : own + 1], springs.first + nodes[a][int(nearest[own])])
