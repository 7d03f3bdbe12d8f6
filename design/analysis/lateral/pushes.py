"""Earthquake and wind, solved and joined to the solution under gravity."""

from collections.abc import Mapping
from dataclasses import replace
from functools import reduce

import numpy as np

from design.analysis.bars import BarLoads
from design.analysis.lateral.action import Action
from design.analysis.lateral.earthquake import shake
from design.analysis.lateral.hazard import find_hazard
from design.analysis.lateral.marked import marked_cases, with_marked
from design.analysis.lateral.wind import blow
from design.analysis.rocking import Rocking, friction_moments, rocking_supports
from design.analysis.solved import Solved
from design.analysis.solver import FrameLoads, Peak, Solution, Solver, signed_like
from design.messages import lateral as says
from design.model.errors import InputError
from design.model.lateral import Lateral
from design.model.loading import LoadCase, Loading
from design.model.units import Array


def with_lateral(solved: Solved) -> Solved:
    project, actions = solved.loader.project, []
    marked = marked_cases(solved)
    if marked and project.seismic is None:
        raise InputError(
            "project",
            f"`{next(iter(marked))}` is marked as earthquake, which needs [seismic] too",
            "forces.cases",
        )
    if project.seismic is None and project.wind is None:
        return solved
    hazard = find_hazard(project, project.seismic) if project.seismic else None
    earthquake, wind, stands = None, None, bool(solved.model.skeleton.grounded)
    if hazard and stands and (shaken := shake(solved, hazard)):
        action, earthquake = with_marked(solved, hazard, *shaken)
        actions.append(action)
    if project.wind and stands and (blown := blow(solved, project.wind, earthquake)):
        action, wind = blown
        actions.append(action)
    lateral = Lateral(
        angle=solved.model.building.angle,
        earthquake=earthquake,
        wind=wind,
        failures=tuple(each for action in actions for each in action.failures)
        if actions
        else (says.NO_FRAME(),),
        notes=tuple(each for action in actions for each in action.notes),
        editions=tuple(action.edition for action in actions),
    )
    return replace(reduce(with_cases, actions, solved), lateral=lateral)


def with_cases(solved: Solved, action: Action) -> Solved:
    loaded, sway, count = solved.loaded, solved.sway, len(action.pushes)
    rocking = rocking_supports(solved.model, solved.loader.project)
    added = _solve(action, action.solver or solved.solver, rocking, first=len(loaded.cases))
    solution = _joined(solved.solution, added)
    cases = (
        *loaded.cases,
        *(LoadCase(push.name, action.nature, static=push.static) for push in action.pushes),
    )
    none = np.zeros(count)
    # Held floors leave nothing of a lateral case: all of it is sway, unless P-Δ is in it already.
    held = _scaled(added, np.array([float(push.magnified) for push in action.pushes]), len(loaded.cases))
    return replace(
        solved,
        loaded=replace(
            loaded,
            cases=cases,
            loads=solution.loads,
            applied=np.append(loaded.applied, none),
            on_soil=np.append(loaded.on_soil, none),
            sideways=np.vstack([loaded.sideways, added.loads.nodal[:, :, :2].sum(axis=1)]),
        ),
        loading=Loading(cases, (*solved.loading.combinations, *action.combinations)),
        solution=solution,
        sway=replace(
            sway,
            braced=_joined(sway.braced, held),
            stability={bar: np.vstack([own, np.zeros((count, 2))]) for bar, own in sway.stability.items()},
        ),
    )


def _solve(action: Action, solver: Solver, rocking: Mapping[int, Rocking], first: int) -> Solution:
    """`first` is the number that its first case will have."""

    def under(nodal: Array) -> Solution:
        found = solver.solve(FrameLoads(nodal, BarLoads.joined([])))
        turning = friction_moments(rocking, solver.frame.points, found.reactions)
        return solver.solve(FrameLoads(nodal + turning, BarLoads.joined([]))) if rocking else found

    solution, peaks = under(np.array([push.loads for push in action.pushes])), []
    for case, push in enumerate(action.pushes):
        if push.peaks is not None:
            sets = under(push.peaks)
            for name in ("end_forces", "reactions", "cuts"):
                own, by_set = getattr(solution, name), getattr(sets, name)
                own[case] = signed_like(own[case - 1], by_set) - own[case - 1]
            peaks.append(Peak(first + case, sets.end_forces[:, :, :6].copy()))
    return replace(solution, peaks=tuple(peaks))


def _scaled(solution: Solution, kept: Array, first: int) -> Solution:
    """With only the cases for which `kept` is 1."""
    names = ("displacements", "end_movements", "end_forces", "reactions", "cuts")
    arrays = {name: getattr(solution, name) * kept[:, None, None] for name in names}
    return replace(
        solution, peaks=tuple(each for each in solution.peaks if kept[each.case - first]), **arrays
    )


def _joined(old: Solution, new: Solution) -> Solution:
    return Solution(
        frame=old.frame,
        loads=FrameLoads(np.concatenate([old.loads.nodal, new.loads.nodal]), old.loads.on_bars),
        displacements=np.concatenate([old.displacements, new.displacements]),
        end_movements=np.concatenate([old.end_movements, new.end_movements]),
        end_forces=np.concatenate([old.end_forces, new.end_forces]),
        reactions=np.concatenate([old.reactions, new.reactions]),
        cuts=np.concatenate([old.cuts, new.cuts]),
        peaks=(*old.peaks, *new.peaks),
    )
