"""The walls of a building as one shell: its stiffness, the loads on it and the forces on its cuts."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy import sparse

from design.analysis.bars import Indices
from design.analysis.walls import element
from design.analysis.walls.cuts import Cuts
from design.analysis.walls.mesh import Mesh
from design.analysis.walls.parts import Part
from design.analysis.walls.stations import CutPier
from design.model.units import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Shell:
    mesh: Mesh
    first: int
    """The frame's number for the mesh's node 0."""
    ties: sparse.csr_array
    moduli: Array
    """Shape (cell, 2): E as cracked, and G."""
    in_plane: Array | float = 1.0
    """By cell, how many times stiffer than that it is in its plane."""
    cuts: Cuts
    piers: list[CutPier]
    spandrels: dict[Part, Indices]
    bars: Indices
    """The frame's bars that stand for walls. They add no stiffness, and report the forces of the shell."""
    bar_cuts: Indices
    """Shape (bar, 2): one cut, about the start of the bar and about its end."""
    bar_of: Indices
    """For each cell, the bar at its height; -1 where its wall has none."""
    joint_of: Indices
    """For each node of the mesh, the joint that its mass moves with."""

    def cracked(self, by_bar: Array) -> "Shell":
        """With E multiplied by a factor for each bar of the frame."""
        factors = np.append(by_bar, 1.0)[self.bar_of]
        return replace(self, moduli=self.moduli * np.column_stack([factors, np.ones(len(factors))]))

    @cached_property
    def _freedoms(self) -> Indices:
        return (6 * (self.first + self.mesh.nodes[:, :, None]) + np.arange(6)).reshape(-1, 24)

    @cached_property
    def _blocks(self) -> Array:
        mesh = self.mesh
        thickness = np.array([pane.thickness for _, pane in mesh.panes])[mesh.pane]
        arms = element.carried(mesh.axes[:, None], mesh.corners - mesh.points[mesh.nodes])
        to_local = np.zeros((len(arms), 24, 24))
        for corner in range(4):
            to_local[:, 6 * corner : 6 * corner + 6, 6 * corner : 6 * corner + 6] = arms[:, corner]
        own = element.stiffness(mesh.sizes, thickness, self.moduli[:, 0], self.moduli[:, 1], self.in_plane)
        return np.asarray(to_local.transpose(0, 2, 1) @ own @ to_local)

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        cell, row, column = np.nonzero(self._blocks)
        places = (self._freedoms[cell, row], self._freedoms[cell, column])
        cells = sparse.coo_array((self._blocks[cell, row, column], places), shape=self.ties.shape)
        return sparse.csr_array(cells.tocsr() + self.ties)

    def read(self, moved: Array) -> Array:
        """Shape (case, cut, 6), from the movements (freedom, case). The loads on the cells are not in it."""
        forces = (self._blocks @ moved[self._freedoms]).reshape(-1, 4, 6, moved.shape[1])
        return self.cuts.read(forces, self.mesh.points[self.mesh.nodes])

    def on_nodes(self, loads: Array) -> Array:
        """From loads at the corners of cells (case, cell, 4, 6) to those on the frame (case, node, 6)."""
        mesh, loads = self.mesh, loads.copy()
        loads[..., 3:] += np.cross(mesh.corners - mesh.points[mesh.nodes], loads[..., :3])
        count = mesh.nodes.size
        places = (self.first + mesh.nodes.ravel(), np.arange(count))
        sums = sparse.coo_array((np.ones(count), places), shape=(self.ties.shape[0] // 6, count)).tocsr()
        return np.array([sums @ case.reshape(-1, 6) for case in loads])

    def of_loads(self, loads: Array) -> Array:
        """What loads at the corners of cells add to `read`."""
        return -self.cuts.read(np.moveaxis(loads, 0, -1), self.mesh.corners)
