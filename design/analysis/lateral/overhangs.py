"""The vertical earthquake on cantilevered beams, which feel it more than the rest of the frame does."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from design.analysis.lateral.action import Action, Push
from design.analysis.lateral.combinations import gravity
from design.analysis.lateral.hazard import Hazard, find_hazard
from design.analysis.lateral.pushes import with_cases
from design.analysis.lines import Spanned
from design.analysis.runs import Run
from design.analysis.solved import Solved
from design.model.forces import MemberForces
from design.model.loading import Combination, Nature
from design.model.units import Array

CASE = "Ev_cantilevers"


def with_overhangs(solved: Solved, spanned: Mapping[Run, Spanned]) -> Solved:
    """Adds a case that holds the forces of the seismic weight in cantilevers, and nothing elsewhere."""
    project = solved.loader.project
    if not (project.seismic and solved.lateral and solved.lateral.earthquake):
        return solved
    hazard = find_hazard(project, project.seismic)
    if hazard.nominal or not any(span.cantilever for each in spanned.values() for span in each.spans):
        return solved
    weight = solved.loading.factors({Nature.DEAD: 1.0, Nature.LIVE: hazard.live_share})
    nothing = Push(CASE, np.zeros(solved.frame.frame.fixed.shape), static=False)
    action = Action(nature=Nature.OTHER, pushes=(nothing,), combinations=overhang_combinations(hazard))
    diagrams = {run: _on_cantilevers(each, spanned[run], weight) for run, each in solved.diagrams.items()}
    return replace(with_cases(solved, action), diagrams=diagrams)


def overhang_combinations(hazard: Hazard) -> tuple[Combination, ...]:
    down, up = hazard.code.overhang_shares(spectrum=hazard.spectrum, importance=hazard.importance)
    return _with(gravity(1.2, hazard.live_factor), down), *[_with(gravity(0.9), -0.9 - up)] * (up > 0)


def _with(under: Combination, factor: float) -> Combination:
    name = f"{under.name}+Fv" if factor > 0 else "Fvup"
    return replace(under, name=name, by_case={CASE: factor})


def _on_cantilevers(forces: MemberForces, spanned: Spanned, weight: Array) -> MemberForces:
    assert forces.slope is not None
    own = np.zeros(len(forces.x), bool)
    for span in (span for span in spanned.spans if span.cantilever):
        own |= forces.x >= span.x0 - 1.0 if span.start else forces.x <= span.x1 + 1.0
    added = np.tensordot(weight, forces.values, axes=1) * own[:, None]
    return MemberForces(
        forces.x, np.concatenate([forces.values, added[None]]), np.pad(forces.slope, ((0, 1), (0, 0)))
    )
