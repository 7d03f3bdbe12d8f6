"""What holds up a plate that is solved on its own: rigid patches, and rails that bend and twist."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from scipy import sparse
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Bars, Indices, Mask
from design.analysis.plan import divisions, left_of
from design.analysis.plates import element, ties
from design.analysis.plates.mesh import Mesh
from design.analysis.plates.plate import FREE, holders_of
from design.analysis.solver import Frame, Solver
from design.model.units import Array

RIGID = (1e12, 1e18)
"""Springs against sinking and turning that stand for none of either."""
_MOST_PITCHING = 1e14
"""Rigid beside any slab. The round-off of a stiffer skew wall would swamp the faint spring against its
rolling, and a stouter spring would hold up a slab that tips over it."""
_LIMP = 1e6
"""N·mm²: the EI and GJ of a rail that has none, so that every node of it has an equation."""


@dataclass(frozen=True, eq=False)
class Rail:
    """A row of bars. The plate follows their cross-section."""

    origin: Array
    along: Array
    stations: Array
    nodes: Indices
    first_bar: int


@dataclass(eq=False)
class Grillage:
    """Built up member by member. A node has the freedoms w, θx and θy."""

    points: list[Array] = field(default_factory=list)
    springs: list[Array] = field(default_factory=list)
    """Of each node, shape (3, 3)."""
    holders: list[tuple[BaseGeometry, int | Rail]] = field(default_factory=list)
    """An outline, and the node or rail that the plate follows within it. The earlier wins."""
    bars: list[Array] = field(default_factory=list)
    """Rows of two nodes, two ends in plan, EI and GJ."""

    def node(self, point: Array, sinking: float = 0.0, turning: float | Array = 0.0) -> int:
        """`turning` is the same about any axis, or has shape (2, 2)."""
        spring = np.zeros((3, 3))
        spring[0, 0] = min(sinking, RIGID[0])
        spring[1:, 1:] = turning if np.ndim(turning) else min(float(turning), RIGID[1]) * np.eye(2)
        self.points.append(point)
        self.springs.append(spring)
        return len(self.points) - 1

    def rail(
        self, origin: Array, along: Array, stations: Array, nodes: Sequence[int], rigidities: Array
    ) -> Rail:
        """`rigidities` are EI and GJ: of all its bars, or of each."""
        rail = Rail(origin, along, stations, np.array(nodes), len(self.bars))
        ends = origin + stations[:, None] * along
        own = np.broadcast_to(np.maximum(rigidities, _LIMP), (len(nodes) - 1, 2))
        self.bars += list(np.column_stack([nodes[:-1], nodes[1:], ends[:-1], ends[1:], own]))
        return rail

    def wall(self, start: Array, end: Array, step: float, sinking: float, turning: float) -> Rail:
        """A rail on springs, which are given per unit of length."""
        length = float(np.linalg.norm(end - start))
        along, stations = (end - start) / length, divisions(0.0, length, step)
        shares = np.diff(stations, prepend=0.0) / 2 + np.diff(stations, append=length) / 2
        nodes = []
        for x, share in zip(stations, shares, strict=True):
            pitching = min(sinking * share**3 / 12, _MOST_PITCHING)
            about = min(turning * share, RIGID[1]) * np.outer(along, along)
            about += pitching * np.outer(left_of(along), left_of(along))
            nodes.append(self.node(start + x * along, sinking * share, about))
        return self.rail(start, along, stations, nodes, np.zeros(2))

    def frame(self) -> Frame:
        table, count = np.array(self.bars).reshape(-1, 8), len(self.points)
        ends = np.pad(table[:, 2:6].reshape(-1, 2, 2), ((0, 0), (0, 0), (0, 1)))
        along = ends[:, 1] - ends[:, 0]
        one = np.ones(len(table))
        bars = Bars(
            nodes=table[:, :2].astype(np.intp),
            ends=ends,
            y_axis=np.cross([0.0, 0.0, 1.0], along / np.linalg.norm(along, axis=1, keepdims=True)),
            ea=one,
            gj=table[:, 7],
            eiy=table[:, 6],
            eiz=one,
            ga=np.inf * one,
        )
        points = np.pad(np.array(self.points).reshape(-1, 2), ((0, 0), (0, 1)))
        return Frame(points=points, bars=bars, fixed=np.zeros((count, 6), bool), springs=np.zeros((count, 6)))


@dataclass(frozen=True, eq=False)
class Supported:
    """A mesh on a grillage. The unknowns are those of the grillage, and then of the mesh's free points."""

    grillage: Grillage
    mesh: Mesh
    rigidity: Array

    @cached_property
    def _held(self) -> tuple[Indices, Mask]:
        return holders_of(self.mesh, [outline for outline, _ in self.grillage.holders])

    @property
    def holder(self) -> Indices:
        return self._held[0]

    @property
    def bends(self) -> Mask:
        return self._held[1]

    @cached_property
    def bending(self) -> Mesh:
        return Mesh(self.mesh.points, self.mesh.triangles[self.bends])

    @cached_property
    def frame(self) -> Frame:
        return self.grillage.frame()

    @cached_property
    def _own(self) -> Indices:
        return (6 * np.arange(len(self.frame.points))[:, None] + np.arange(2, 5)).ravel()

    @cached_property
    def ties(self) -> sparse.csr_array:
        """From the unknowns to the freedoms of the mesh."""
        free = (3 * np.flatnonzero(self.holder == FREE)[:, None] + np.arange(3)).ravel()
        frame, loose = self.frame, sparse.eye_array(3 * len(self.holder), format="csc")[:, free]
        before, after = (
            ties.to_frame(self.mesh.points, *self._leaders(shift), frame.points, frame.bars)
            for shift in (-0.5, 0.5)
        )
        return sparse.csr_array(sparse.hstack([((before + after) / 2)[:, self._own], loose]))

    def _leaders(self, shift: float) -> tuple[Indices, Indices]:
        bar, node = np.full((2, len(self.holder)), -1)
        for number, (_, leader) in enumerate(self.grillage.holders):
            own = np.flatnonzero(self.holder == number)
            if isinstance(leader, Rail):
                x = (self.mesh.points[own] - leader.origin) @ leader.along + shift
                after = np.searchsorted(leader.stations, x)
                within = (after > 0) & (after < len(leader.stations))
                bar[own] = np.where(within, leader.first_bar + after - 1, -1)
                node[own] = leader.nodes[np.maximum(after - 1, 0)]
            else:
                node[own] = leader
        return bar, node

    @cached_property
    def stiffness(self) -> sparse.csr_array:
        plate = self.ties.T @ element.stiffness(self.bending, self.rigidity[self.bends]) @ self.ties
        if not self.grillage.points:
            return sparse.csr_array(plate)
        own = self.bare.copy()
        own.resize(plate.shape)
        return sparse.csr_array(plate + own)

    @cached_property
    def bare(self) -> sparse.csr_array:
        """The stiffness of the grillage alone."""
        bars, count = Solver(self.frame).stiffness[self._own][:, self._own], len(self.grillage.points)
        blocks = np.array(self.grillage.springs) + np.diag([1e-6, 1.0, 1.0])
        return sparse.csr_array(bars + sparse.bsr_array((blocks, np.arange(count), np.arange(count + 1))))

    def bedded(self, slack: float) -> sparse.csr_array:
        """The stiffness with a faint spring on every unknown."""
        return sparse.csr_array(self.stiffness + slack * sparse.eye_array(self.stiffness.shape[0]))


def axis_of(outline: BaseGeometry) -> tuple[Array, Array]:
    """The ends of the long axis of the least rectangle round an outline."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(outline))[:4]
    if np.linalg.norm(corners[1] - corners[0]) > np.linalg.norm(corners[2] - corners[1]):
        corners = np.roll(corners, 1, axis=0)
    return corners[:2].mean(axis=0), corners[2:].mean(axis=0)
