"""How firmly a plate, with its beams, keeps each of its columns from turning."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from design.analysis.frame import FrameModel
from design.analysis.plates.plate import JoinedPlate
from design.analysis.runs import Run
from design.analysis.skeleton import Skeleton
from design.analysis.solver import Frame, Solver, factorised
from design.model.units import Array


def slab_restraints(model: FrameModel, frame: Frame, skeleton: Skeleton) -> dict[int, Array]:
    """By joint, the moments about x and y (2, 2) that turn it while the other columns and walls are held.

    `frame` is the model's, with its beams as they have cracked.
    """
    found: dict[int, Array] = {}
    for joined in model.plates.values():
        found.update(_restraints(joined, frame, skeleton, model.beam_bars))
    return found


def _restraints(
    joined: JoinedPlate, frame: Frame, skeleton: Skeleton, beam_bars: Mapping[Run, list[int | None]]
) -> dict[int, Array]:
    of = joined.plate.of
    own = np.zeros(len(frame.bars.length))
    own[[bar for run in of.runs for bar in beam_bars[run] if bar is not None]] = 1.0
    # The other bars are made limp and not removed, so that the numbering stands.
    limp = {name: getattr(frame.bars, name) * np.maximum(own, 1e-12) for name in ("ea", "gj", "eiy", "eiz")}
    floor = Solver(
        replace(frame, bars=replace(frame.bars, **limp), plates=joined.stiffness, shell=None)
    ).stiffness
    held = {joint for joint, at in skeleton.uprights_at.items() if any(upright.founded for upright, _ in at)}
    columns = sorted({patch.joint for patch in of.patches if not patch.upright.is_wall} & held)
    if not columns:
        return {}
    beams = {stop.joint for run in of.runs for stop in skeleton.stops[run]}
    loose = np.array([*sorted(beams - held - skeleton.grounded.keys()), *joined.nodes], np.intp)
    free = (6 * loose[:, None] + np.arange(2, 5)).ravel()
    inner, found = floor[free], {}
    factors = factorised(inner[:, free])
    for joint in columns:
        turns = slice(6 * joint + 3, 6 * joint + 5)
        coupling = inner[:, turns].toarray()
        found[joint] = floor[turns, turns].toarray() - coupling.T @ factors.solve(coupling)
    return found
