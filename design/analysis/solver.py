"""Linear statics of a 3D frame. It knows nodes, elements, supports, springs and rigid floors: no building.

Any other element adds its matrix to `Frame.plates`.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Protocol

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import SuperLU, splu

from design.analysis.bars import BarLoads, Bars, Indices, Mask, fixed_end_forces, forces_along
from design.model.units import Array

_IN_PLANE = [0, 1, 5]
_UNLOADED = BarLoads.joined([])


@dataclass(frozen=True, eq=False)
class Diaphragm:
    """Free nodes that move as one rigid plate in the horizontal plane at `level`."""

    nodes: Indices
    level: float


class Walls(Protocol):
    """Elements that take the place of some bars, and give the forces on cuts through them."""

    @property
    def stiffness(self) -> sparse.csr_array: ...
    @property
    def bars(self) -> Indices: ...
    @property
    def bar_cuts(self) -> Indices:
        """Shape (bar, 2): the cuts that give the forces at its start and its end."""

    def read(self, moved: Array) -> Array:
        """Shape (case, cut, 6), from the movements (freedom, case)."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Frame:
    points: Array
    """Shape (node, 3)."""
    bars: Bars
    fixed: Mask
    """Shape (node, 6)."""
    springs: Array
    """Shape (node, 6): stiffness to the ground."""
    couplings: Mapping[int, float] = field(default_factory=dict)
    """By node: the term between turning about x and about y, of springs that lie skew."""
    diaphragms: tuple[Diaphragm, ...] = ()
    plates: sparse.csr_array | None = None
    """The stiffness of elements other than bars, on all six freedoms of every node."""
    shell: Walls | None = None


@dataclass(frozen=True, eq=False)
class FrameLoads:
    nodal: Array
    """Shape (case, node, 6)."""
    on_bars: BarLoads
    """Sorted by bar."""


@dataclass(frozen=True, eq=False)
class Peak:
    """A case that no loads give: what a quadratic sum of other solutions adds to the case before it."""

    case: int
    starts: Array
    """Shape (solution, bar, 6): what the nodes exert on the start of each bar."""


def signed_like(reference: Array, parts: Array) -> Array:
    """The root of the sum of the squares of `parts`. Round-off in `reference` does not choose its sign."""
    size = np.linalg.norm(parts, axis=0)
    return np.asarray(np.where(reference < -1e-6 * size, -size, size))


@dataclass(frozen=True, kw_only=True, eq=False)
class Solution:
    frame: Frame
    loads: FrameLoads
    displacements: Array
    """Shape (case, node, 6)."""
    end_movements: Array
    end_forces: Array
    """Shape (case, bar, 12), in local axes: what the nodes exert on the bar."""
    reactions: Array
    """Shape (case, node, 6), of supports and springs."""
    cuts: Array
    """Shape (case, cut, 6), of the shell."""
    peaks: tuple[Peak, ...] = ()

    def along(self, bar: int, x: Array, after: Mask | None = None) -> tuple[Array, Array]:
        """Forces (case, station, 6) and slope dw/dx (case, station) at distances `x` from a bar's start."""
        bars = self.frame.bars
        after = np.ones(len(x), bool) if after is None else after
        start, loads = self.end_forces[:, bar, :6], self.loads.on_bars.on(bar)
        values, area = forces_along(start, bars.axes[bar], loads, x, after)
        for peak in self.peaks:
            parts = forces_along(peak.starts[:, bar], bars.axes[bar], _UNLOADED, x, after)[0]
            values[peak.case] = signed_like(values[peak.case - 1], parts) - values[peak.case - 1]
        return values, area / bars.eiy[bar] - self.end_movements[:, bar, 4:5]


class Solver:
    """A frame, assembled and factorised once for any number of load cases."""

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self._to_local = frame.bars.transformation(frame.points)
        self._freedoms = (6 * frame.bars.nodes[:, :, None] + np.arange(6)).reshape(-1, 12)
        self._own = ~frame.fixed
        for diaphragm in frame.diaphragms:
            self._own[diaphragm.nodes[:, None], _IN_PLANE] = False

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        """Of the elements, on all six freedoms of every node."""
        blocks = self._to_local.transpose(0, 2, 1) @ self.frame.bars.stiffness @ self._to_local
        if self.frame.shell:
            blocks[self.frame.shell.bars] = 0.0
        rows, columns = np.repeat(self._freedoms, 12, axis=1), np.tile(self._freedoms, 12)
        size = self._own.size
        bars = sparse.coo_array((blocks.ravel(), (rows.ravel(), columns.ravel())), shape=(size, size)).tocsr()
        if self.frame.shell:
            bars = sparse.csr_array(bars + self.frame.shell.stiffness)
        return bars if self.frame.plates is None else bars + self.frame.plates

    @cached_property
    def expansion(self) -> sparse.csr_array:
        """From the unknowns to every freedom. The nodes' own come first, then three for each diaphragm."""
        own = np.flatnonzero(self._own)
        unknown = np.cumsum(self._own).reshape(self._own.shape) - 1
        terms = [(own, np.arange(len(own)), np.ones(len(own)))]
        for index, diaphragm in enumerate(self.frame.diaphragms):
            nodes, points = diaphragm.nodes, self.frame.points[diaphragm.nodes]
            dx, dy, dz = (points - [*points[:, :2].mean(axis=0), diaphragm.level]).T
            one = np.ones(len(nodes))
            u, v, turn = (np.full(len(nodes), len(own) + 3 * index + k) for k in range(3))
            terms += [(6 * nodes, u, one), (6 * nodes, turn, -dy), (6 * nodes, unknown[nodes, 4], dz)]
            terms += [(6 * nodes + 1, v, one), (6 * nodes + 1, turn, dx)]
            terms += [(6 * nodes + 1, unknown[nodes, 3], -dz), (6 * nodes + 5, turn, one)]
        rows, columns, values = (np.concatenate(part) for part in zip(*terms, strict=True))
        shape = (self._own.size, len(own) + 3 * len(self.frame.diaphragms))
        return sparse.coo_array((values, (rows, columns)), shape=shape).tocsr()

    @cached_property
    def _ground(self) -> sparse.csr_array:
        springs = self.frame.springs.ravel()
        skew = np.zeros(len(springs))
        skew[[6 * node + 3 for node in self.frame.couplings]] = list(self.frame.couplings.values())
        rows = np.flatnonzero(skew)
        beside = sparse.coo_array((skew[rows], (rows + 1, rows)), shape=(len(springs), len(springs)))
        return sparse.csr_array(sparse.diags_array(springs) + beside + beside.T)

    @cached_property
    def _reduced(self) -> sparse.csr_array:
        supported = self.stiffness + self._ground
        return sparse.csr_array(self.expansion.T @ supported @ self.expansion)

    @cached_property
    def factors(self) -> SuperLU:
        return factorised(self._reduced)

    def solve(self, loads: FrameLoads) -> Solution:
        clamped, nodal = self._on_nodes(loads)
        unknowns = self.expansion.T @ nodal
        moved = self.expansion @ (self.factors.solve(unknowns) if len(unknowns) else unknowns)
        return self._solution(loads, clamped, nodal, moved)

    def displace(self, nodal: Array) -> Array:
        """The displacements alone, under loads on the nodes. Both have the shape (case, node, 6)."""
        unknowns = self.factors.solve(self.expansion.T @ nodal.reshape(len(nodal), -1).T)
        return np.asarray((self.expansion @ unknowns).T.reshape(nodal.shape))

    def solve_without_sway(self, loads: FrameLoads, held: Indices) -> Solution:
        """With every diaphragm, and the nodes `held`, kept from moving sideways."""
        free = self._own.copy()
        free[held, :2] = False
        kept = np.flatnonzero(free[self._own])
        clamped, nodal = self._on_nodes(loads)
        expansion = self.expansion[:, kept]
        unknowns = expansion.T @ nodal
        if len(kept):
            unknowns = factorised(self._reduced[kept][:, kept]).solve(unknowns)
        return self._solution(loads, clamped, nodal, expansion @ unknowns)

    def nodal_loads(self, loads: FrameLoads) -> Array:
        """Shape (case, node, 6): the loads, with those on bars moved to the bars' nodes."""
        return self._on_nodes(loads)[1].T.reshape(loads.nodal.shape)

    def _on_nodes(self, loads: FrameLoads) -> tuple[Array, Array]:
        cases = len(loads.nodal)
        clamped = fixed_end_forces(self.frame.bars, loads.on_bars, cases)
        nodal = loads.nodal.reshape(cases, self._own.size).T.copy()
        np.subtract.at(nodal, self._freedoms, self._to_local.transpose(0, 2, 1) @ clamped.transpose(1, 2, 0))
        return clamped, nodal

    def _solution(self, loads: FrameLoads, clamped: Array, nodal: Array, moved: Array) -> Solution:
        frame, shape = self.frame, loads.nodal.shape
        ends = self._to_local @ moved[self._freedoms]
        displacements = moved.T.reshape(shape)
        unbalanced = (self.stiffness @ moved - nodal).T.reshape(shape)
        end_forces = (frame.bars.stiffness @ ends).transpose(2, 0, 1) + clamped
        cuts = frame.shell.read(moved) if frame.shell else np.zeros((len(displacements), 0, 6))
        if frame.shell:
            read = cuts[:, frame.shell.bar_cuts] * np.array([[1.0], [-1.0]])
            end_forces[:, frame.shell.bars] = read.reshape(len(cuts), -1, 12)
        return Solution(
            cuts=cuts,
            frame=frame,
            loads=loads,
            displacements=displacements,
            end_movements=ends.transpose(2, 0, 1) - frame.bars.give * end_forces,
            end_forces=end_forces,
            reactions=np.where(frame.fixed, unbalanced, -(self._ground @ moved).T.reshape(shape)),
        )


def factorised(matrix: sparse.csr_array) -> SuperLU:
    options = {"SymmetricMode": True}
    return splu(matrix.tocsc(), permc_spec="MMD_AT_PLUS_A", diag_pivot_thresh=0.0, options=options)
