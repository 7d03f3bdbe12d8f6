"""The frame, solved again and again as its beams crack in torsion and its piers in bending.

A torque that only compatibility asks for may fall to the cracking torque (CIRSOC 201-2005 11.6.2.2, ACI 318
22.7.3.2). The beam is softened, so the members that twisted it take up the difference. A torque that
equilibrium needs has nowhere else to go, and stays.
"""

from dataclasses import replace

import numpy as np

from design.analysis.frame import FrameModel
from design.analysis.skeleton import Skeleton
from design.analysis.solver import FrameLoads, Solution, Solver
from design.analysis.walls.cracks import Piers
from design.codes.protocol import Code
from design.model.building import Beam, Material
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


def cracking_torque(beam: Beam, project: Project, code: Code) -> float:
    """φTcr; `inf` if it is not of concrete."""
    if beam.material is not Material.CONCRETE:
        return np.inf
    b, h, fc = beam.section.b, beam.section.h, spec_for(project, beam).fc
    return _CRACKING * float(code.threshold_torsion(fc=fc, acp=b * h, pcp=2 * (b + h), axial_stress=0.0))


def cracking_torques(skeleton: Skeleton, model: FrameModel, project: Project, code: Code) -> Array:
    """Of each bar; `inf` for those of columns and walls."""
    torques = np.full(len(model.frame.bars.length), np.inf)
    for run, bars in model.beam_bars.items():
        for bar, start, end in zip(bars, skeleton.stops[run], skeleton.stops[run][1:], strict=False):
            beam = run.piece_at((start.x + end.x) / 2).beam
            if bar is not None:
                torques[bar] = cracking_torque(beam, project, code)
    return torques


def solve_cracked(
    model: FrameModel, loads: FrameLoads, loading: Loading, cracking: Array, piers: Piers | None
) -> tuple[Solver, Solution]:
    """`cracking` holds the cracking torques. A pier that has cracked stays so."""
    frame, least = model.frame, _SOFTEST * model.frame.bars.gj
    uncracked = np.ones(len(piers.rupture) if piers else 0, bool)
    if piers:
        frame = replace(frame, shell=piers.stiffened(uncracked))
    for left in reversed(range(_ROUNDS + 1)):
        solver = Solver(frame)
        solution = solver.solve(loads)
        torques = solution.end_forces[:, :, [3, 9]]
        excess = loading.greatest(np.concatenate([torques, -torques], axis=-1)).max(axis=-1) / cracking
        softened = np.maximum(frame.bars.gj / np.maximum(excess, 1.0), least)
        cracks = uncracked & ~piers.uncracked(solution.cuts, loading) if piers else uncracked
        if not left or not (cracks.any() or (frame.bars.gj > _CLOSE * softened).any()):
            break
        frame = replace(frame, bars=replace(frame.bars, gj=softened))
        if piers and cracks.any():
            uncracked &= ~cracks
            frame = replace(frame, shell=piers.stiffened(uncracked))
    return solver, solution
