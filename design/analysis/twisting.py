"""Beams that crack in torsion, and so shed the twist that only compatibility asks of them.

The regulations let such a torque fall to the cracking torque (CIRSOC 201-2005 11.6.2.2, ACI 318 22.7.3.2).
The beam is softened and the frame solved again, so the members that twisted it take up the difference. A
torque that equilibrium needs has nowhere else to go, and stays.
"""

from dataclasses import replace

import numpy as np

from design.analysis.frame import FrameModel
from design.analysis.skeleton import Skeleton
from design.analysis.solver import FrameLoads, Solution, Solver
from design.codes.protocol import Code
from design.model.building import Material
from design.model.loading import Loading
from design.model.precedence import spec_for
from design.model.project import Project
from design.model.units import Array

_CRACKING = 4.0
"""The cracking torque over the threshold below which torsion is ignored."""
_ROUNDS = 4
_SOFTEST = 0.1
"""The least share of its given torsional stiffness that a beam keeps."""
_CLOSE = 1.02


def cracking_torques(skeleton: Skeleton, model: FrameModel, project: Project, code: Code) -> Array:
    """φTcr of each bar of a concrete beam; `inf` for the others."""
    torques = np.full(len(model.frame.bars.length), np.inf)
    for run, bars in model.beam_bars.items():
        for bar, start, end in zip(bars, skeleton.stops[run], skeleton.stops[run][1:], strict=False):
            beam = run.piece_at((start.x + end.x) / 2).beam
            if bar is not None and beam.material is Material.CONCRETE:
                b, h, fc = beam.section.b, beam.section.h, spec_for(project, beam).fc
                torques[bar] = _CRACKING * code.threshold_torsion(
                    fc=fc, acp=b * h, pcp=2 * (b + h), axial_stress=0.0
                )
    return torques


def solve_cracked(
    model: FrameModel, loads: FrameLoads, loading: Loading, cracking: Array
) -> tuple[Solver, Solution]:
    frame, least = model.frame, _SOFTEST * model.frame.bars.gj
    for left in reversed(range(_ROUNDS + 1)):
        solver = Solver(frame)
        solution = solver.solve(loads)
        excess = _greatest_torques(solution, loading) / cracking
        softened = np.maximum(frame.bars.gj / np.maximum(excess, 1.0), least)
        if not left or not (frame.bars.gj > _CLOSE * softened).any():
            break
        frame = replace(frame, bars=replace(frame.bars, gj=softened))
    return solver, solution


def _greatest_torques(solution: Solution, loading: Loading) -> Array:
    """Of each bar, at either end, under the worst combination and pattern."""
    torques = solution.end_forces[:, :, [3, 9]]
    movable = loading.movable[:, None, None] == 1
    rows = np.array([loading.row(combination) for combination in loading.combinations])
    greatest = [
        np.tensordot(rows, np.where(movable, np.maximum(t, 0), t), axes=1) for t in (torques, -torques)
    ]
    return np.asarray(np.max(greatest, axis=(0, 1, 3), initial=0.0))
