"""Sway: the part of the column forces that is due to it, and each storey's stability index."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from design.analysis.bars import BarLoads, Indices
from design.analysis.frame import FrameModel
from design.analysis.plan import groups
from design.analysis.skeleton import Skeleton
from design.analysis.solver import FrameLoads, Solution, Solver
from design.model.units import Array

_MECHANISM = 5.0
"""Radians at a pin, which no structure that stands comes near."""
_SLIDING = 1e5
"""Likewise, in millimetres."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Sway:
    braced: Solution
    """With every floor held in place."""
    stability: dict[int, Array]
    """For each upright bar, shape (case, 2): what each case adds to Q along the bar's y and z."""
    unstable: set[int]
    """The joints of any part that would topple."""


def find_sway(skeleton: Skeleton, model: FrameModel, solver: Solver, solution: Solution) -> Sway:
    held = np.array(sorted(skeleton.uprights_at), dtype=np.intp)
    pushed = solver.solve(_sideways(solver, solution.loads))
    stability: dict[int, Array] = {}
    for bars in _storeys(skeleton, model):
        stability.update(zip(bars.tolist(), _stability(bars, solution, pushed), strict=True))
    turns = np.abs(np.concatenate([solution.displacements, pushed.displacements])).max(axis=0)
    runaway = turns > np.repeat([_SLIDING, _MECHANISM], 3)
    toppled = set(np.flatnonzero((runaway & (model.frame.springs > 0)).any(axis=1)).tolist())
    swinging = set(np.flatnonzero(runaway.any(axis=1)).tolist()) if model.hinges else set()
    parts = groups(len(model.frame.points), [*skeleton.links(), *_plates(model)])
    return Sway(
        braced=solver.solve_without_sway(solution.loads, held),
        stability=stability,
        unstable=swinging | {joint for part in parts if toppled.intersection(part) for joint in part},
    )


def _plates(model: FrameModel) -> list[tuple[int, int]]:
    return [pair for diaphragm in model.frame.diaphragms for pair in pairwise(diaphragm.nodes.tolist())]


def _sideways(solver: Solver, loads: FrameLoads) -> FrameLoads:
    """The whole weight, acting along x and then along y. A storey's shear then equals its load."""
    weight = -solver.nodal_loads(loads)[:, :, 2].sum(axis=0)
    nodal = np.zeros((2, len(weight), 6))
    nodal[0, :, 0] = nodal[1, :, 1] = weight
    return FrameLoads(nodal, BarLoads.joined([]))


def _storeys(skeleton: Skeleton, model: FrameModel) -> list[Indices]:
    """The upright bars whose heads are tied together by one floor."""
    beams = [pair for stops in skeleton.stops.values() for pair in pairwise(stop.joint for stop in stops)]
    beams += [(contact.joint, contact.zone.joint) for contact in skeleton.contacts]
    floors = groups(len(model.frame.points), [*beams, *_plates(model)])
    floor_of = {joint: index for index, floor in enumerate(floors) for joint in floor}
    storeys: dict[int, list[int]] = {}
    for bar in (bar for bars in model.upright_bars.values() for bar in bars):
        storeys.setdefault(floor_of[int(model.frame.bars.nodes[bar, 1])], []).append(bar)
    return [np.array(bars) for bars in storeys.values()]


def _stability(bars: Indices, solution: Solution, pushed: Solution) -> Array:
    """Shape (bar, case, 2). Q = ΣP·Δ/(V·l), and V is the whole load, so Q is a share of the drift ratio.

    The drift is the storey's mean, or the column's own where the floor's twist makes that more.
    """
    frame = solution.frame
    axial = (solution.end_forces[:, bars, 0] - solution.end_forces[:, bars, 6]) / 2
    weights = np.maximum(axial.sum(axis=0), 1e-9)
    local = pushed.end_movements[:, bars, 7:9] - pushed.end_movements[:, bars, 1:3]
    axes = frame.bars.axes[bars, 1:, :2]
    drift = np.einsum("pbk,bkw->bpw", local, axes) / frame.bars.length[bars, None, None]
    mean = np.average(drift, axis=0, weights=weights)
    own = np.einsum("bkp,bpw,bkw->bk", axes, drift, axes)
    ratio = np.maximum(np.maximum(own, np.einsum("bkp,pw,bkw->bk", axes, mean, axes)), 0.0)
    share = np.maximum(axial.sum(axis=1), 0.0)
    return np.asarray(ratio[:, None, :] * (share / max(share.sum(), 1e-9))[None, :, None])
