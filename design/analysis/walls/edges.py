"""The lines along which floors bear on walls: the loads that enter there, and the slabs that follow them."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy import sparse

from design.analysis.bars import Indices
from design.analysis.skeleton import Skeleton
from design.analysis.uprights import Upright
from design.analysis.walls.element import carried
from design.analysis.walls.mesh import CORNERS, Mesh, Spots
from design.analysis.walls.ties import level_of
from design.model.units import Array


@dataclass(frozen=True, eq=False)
class Edges:
    mesh: Mesh
    first: int
    """The frame's number for the mesh's node 0."""
    skeleton: Skeleton

    @cached_property
    def at(self) -> dict[int, tuple[Upright, float]]:
        """The wall and the level of each joint that lies on one, off the ground."""
        found = {
            zone.joint: (pane.upright, level_of(pane, index))
            for _, pane in self.mesh.panes
            for index, zone in enumerate(pane.zones)
            if zone.joint not in self.skeleton.grounded
        }
        seats = (each for each in self.skeleton.contacts if each.of_a_beam and each.zone.joint in found)
        return found | {seat.joint: found[seat.zone.joint] for seat in seats}

    def _spots(self, joint: int, points: Array) -> tuple[Spots, Array, Array]:
        """With the points' offsets from them, along and across, and the slope of each corner's share."""
        wall, level = self.at[joint]
        sheet, mesh = self.mesh.pane_of(wall)[0].sheet, self.mesh
        places, place = np.unique(sheet.local(points)[:, 0].round(3), return_inverse=True)
        few = mesh.spots(mesh.cells_of(wall), places, level)
        spots = Spots(cell=few.cell[place], weights=few.weights[place], place=few.place[place])
        rows = (spots.weights + spots.weights[:, [1, 0, 3, 2]]) * (2 * CORNERS[:, 0] - 1)
        return spots, (points - spots.place[:, :2]) @ sheet.axes[:2, :2].T, rows / mesh.sizes[spots.cell, :1]

    def press(self, loads: Array, joint: int, case: Indices, point: Array, force: Array, tilt: Array) -> None:
        """Add downward forces, and their moments, to `loads` (case, cell, corner, 6)."""
        spots, offsets, slopes = self._spots(joint, point)
        axes = self.mesh.axes[spots.cell[0]]
        along, across = (force[:, None] * offsets + tilt @ axes[:2, :2].T).T
        values = np.zeros((len(force), 4, 6))
        values[:, :, 2] = -force[:, None] * spots.weights - along[:, None] * slopes
        values[:, :, 3:] = -(across[:, None] * spots.weights)[:, :, None] * axes[0]
        np.add.at(loads, (case, spots.cell), values)

    def followed(self, points: Array, joint: Indices, nodes: int) -> sparse.csr_array:
        """From the freedoms of a frame to w and its two slopes at `points`, where `joint` is on a wall."""
        mesh, terms = self.mesh, [(np.zeros(0, np.intp), np.zeros(0, np.intp), np.zeros(0))]
        for each in self.at.keys() & set(joint.tolist()):
            own = np.flatnonzero(joint == each)
            spots, offsets, slopes = self._spots(each, points[own])
            axes, knots = mesh.axes[spots.cell[0]], mesh.nodes[spots.cell]
            corners = carried(axes, mesh.corners[spots.cell] - mesh.points[knots])
            local = np.stack(
                [corners[:, :, 2] * slopes[:, :, None], corners[:, :, 3] * spots.weights[:, :, None]], axis=1
            )
            sinking = corners[:, :, 2] * spots.weights[:, :, None] + np.einsum("sd,sdcf->scf", offsets, local)
            ties = np.concatenate([sinking[:, None], np.einsum("dw,sdcf->swcf", axes[:2, :2], local)], axis=1)
            spot, row, corner, freedom = np.nonzero(ties)
            columns = 6 * (self.first + knots[spot, corner]) + freedom
            terms.append((3 * own[spot] + row, columns, ties[spot, row, corner, freedom]))
        rows, columns, values = (np.concatenate(part) for part in zip(*terms, strict=True))
        return sparse.coo_array((values, (rows, columns)), shape=(3 * len(points), 6 * nodes)).tocsr()

    def weigh(self, loads: Array, wall: Upright, case: int, weight: float) -> None:
        cells = self.mesh.cells_of(wall)
        areas = self.mesh.sizes[cells].prod(axis=1)
        loads[case, cells, :, 2] -= weight * areas[:, None] / (4 * areas.sum())
