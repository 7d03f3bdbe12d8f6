"""Ten load cases and the modes of one bare frame with rigid floors, in armado's solver and in OpenSeesPy."""

import time
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from design.analysis.bars import BarLoads, Bars, Indices
from design.analysis.lateral.masses import Masses
from design.analysis.lateral.modes import find_modes
from design.analysis.solver import Diaphragm, Frame, FrameLoads, Solver
from design.model.units import Array

BAY, STOREY, SIDE, E, G, GRAVITY = 5000.0, 3000.0, 500.0, 25_000.0, 10_400.0, 9806.65
AREA, INERTIA, TORSION = SIDE**2, SIDE**4 / 12, 0.14 * SIDE**4
CASES, MODES = 10, 12
_WEIGHT = 0.01
"""Of a floor, for each mm²."""


@dataclass(frozen=True)
class Timing:
    seconds: float
    period: float
    """The first. It shows that both solved the same frame."""


@dataclass(frozen=True)
class Grid:
    storeys: int
    bays: int

    @cached_property
    def nodes(self) -> Indices:
        """Shape (floor, x, y)."""
        return np.arange((self.storeys + 1) * (self.bays + 1) ** 2).reshape(-1, self.bays + 1, self.bays + 1)

    @cached_property
    def points(self) -> Array:
        return np.asarray(np.indices(self.nodes.shape).reshape(3, -1).T[:, [1, 2, 0]] * [BAY, BAY, STOREY])

    @cached_property
    def members(self) -> Indices:
        n = self.nodes
        pairs = ((n[:-1], n[1:]), (n[1:, :-1], n[1:, 1:]), (n[1:, :, :-1], n[1:, :, 1:]))
        return np.vstack([np.column_stack([start.ravel(), end.ravel()]) for start, end in pairs])

    @property
    def floor(self) -> tuple[float, float]:
        """Its weight, and that times the square of its radius of gyration."""
        side = self.bays * BAY
        return _WEIGHT * side**2, _WEIGHT * side**4 / 6

    def centre(self, floor: int) -> tuple[float, float, float]:
        return self.bays * BAY / 2, self.bays * BAY / 2, floor * STOREY


def ours(grid: Grid) -> Timing:
    start, points, floors = time.process_time(), grid.points, range(1, grid.storeys + 1)
    ends, one = points[grid.members], np.ones(len(grid.members))
    along_y = ends[:, 1, 1:2] > ends[:, 0, 1:2]
    bars = Bars(
        nodes=grid.members,
        ends=ends,
        y_axis=np.where(along_y, [-1.0, 0.0, 0.0], [0.0, 1.0, 0.0]),
        ea=E * AREA * one,
        gj=G * TORSION * one,
        eiy=E * INERTIA * one,
        eiz=E * INERTIA * one,
        ga=np.inf * one,
    )
    frame = Frame(
        points=points,
        bars=bars,
        fixed=np.repeat(points[:, 2:] == 0, 6, axis=1),
        springs=np.zeros((len(points), 6)),
        diaphragms=tuple(Diaphragm(grid.nodes[k].ravel(), k * STOREY) for k in floors),
    )
    solver, nodal = Solver(frame), np.zeros((CASES, len(points), 6))
    nodal[:, grid.nodes[1:].ravel(), :3] = [1e3, 0.0, -1e4]
    solver.solve(FrameLoads(nodal, BarLoads.joined([])))
    masses = Masses(
        frame=frame,
        axes=np.eye(2),
        node=grid.nodes[1:, 0, 0],
        point=np.array([grid.centre(k) for k in floors]),
        weight=np.full(grid.storeys, grid.floor[0]),
        inertia=np.full(grid.storeys, grid.floor[1]),
        plans=(None,) * grid.storeys,
    )
    period = float(find_modes(solver, masses).periods[0])
    return Timing(time.process_time() - start, period)


def opensees(grid: Grid, systems: tuple[str, ...] = ("BandSPD", "UmfPack")) -> Timing | None:
    """With the faster of the solvers, factorised once. Reading its member forces back is not counted."""
    try:
        import openseespy.opensees as ops
    except (ImportError, RuntimeError):
        return None
    statics = []
    for system in systems:
        start = time.process_time()
        _build(ops, grid)
        _solve(ops, system)
        statics.append(time.process_time() - start)
    start = time.process_time()
    period = 2 * np.pi / np.sqrt(ops.eigen(MODES)[0])
    return Timing(min(statics) + time.process_time() - start, float(period))


def _build(ops: Any, grid: Grid) -> None:
    ops.wipe()
    ops.model("basic", "-ndm", 3, "-ndf", 6)
    ops.geomTransf("Linear", 1, 0, 1, 0)
    ops.geomTransf("Linear", 2, 0, 0, 1)
    for tag, point in enumerate(grid.points.tolist(), 1):
        ops.node(tag, *point)
    ops.fixZ(0.0, *[1] * 6)
    for tag, (a, b) in enumerate(grid.members.tolist(), 1):
        level = int(grid.points[a, 2] == grid.points[b, 2])
        ops.element("elasticBeamColumn", tag, a + 1, b + 1, AREA, E, G, TORSION, INERTIA, INERTIA, 1 + level)
    mass, polar = (each / GRAVITY for each in grid.floor)
    for k in range(1, grid.storeys + 1):
        ops.node(tag := len(grid.points) + k, *grid.centre(k))
        ops.fix(tag, 0, 0, 1, 1, 1, 0)
        ops.mass(tag, mass, mass, 0, 0, 0, polar)
        ops.rigidDiaphragm(3, tag, *(grid.nodes[k].ravel() + 1).tolist())
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    for node in grid.nodes[1:].ravel().tolist():
        ops.load(node + 1, 1e3, 0.0, -1e4, 0.0, 0.0, 0.0)


def _solve(ops: Any, system: str) -> None:
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system(system)
    ops.algorithm("Linear", "-factorOnce")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(CASES):
        raise RuntimeError(f"OpenSeesPy did not solve the frame with {system}")
