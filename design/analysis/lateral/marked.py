"""The cases of an analysis model that the project marks as earthquake, in the place of our own."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from design.analysis.lateral.action import Action, Push
from design.analysis.lateral.combinations import earthquake_combinations
from design.analysis.lateral.hazard import Hazard
from design.analysis.plan import heading
from design.analysis.solved import Solved
from design.messages import Message
from design.messages import lateral as says
from design.model.errors import InputError
from design.model.lateral import Earthquake
from design.model.loading import Nature
from design.model.units import KN, Array

_WEAK = 0.8
"""Of our own base shear: under this, the engineer is warned."""


def with_marked(solved: Solved, hazard: Hazard, action: Action, own: Earthquake) -> tuple[Action, Earthquake]:
    """Each is applied again, as an earthquake. A direction that has none keeps ours."""
    loads = _marked_loads(solved)
    if not loads:
        return action, own
    axes = np.array([heading(direction.angle) for direction in own.directions])
    shears = {name: axes @ nodal[:, :2].sum(axis=0) for name, nodal in loads.items()}
    pushes, directions, notes, variants = [], [], [], {}
    for axis, direction in enumerate(own.directions):
        names = [name for name, shear in shears.items() if np.argmax(np.abs(shear)) == axis]
        if periods := hazard.settings.period_s:
            direction = replace(direction, period=periods[axis])
        if not names:
            pushes += [push for push in action.pushes if push.name.startswith(direction.case)]
            directions.append(direction)
            notes.append(says.OWN_DIRECTION(axis="XY"[axis]))
            continue
        first, *others = (np.sign(shears[name][axis]) * loads[name] for name in names)
        variants[direction.case] = {name: f"{direction.case}_{name}" for name in names[1:]}
        pushes.append(Push(direction.case, first))
        pushes += [
            Push(name, each - first)
            for name, each in zip(variants[direction.case].values(), others, strict=True)
        ]
        shear = float(abs(shears[names[0]][axis]))
        directions.append(replace(direction, base_shear=shear, scale=1.0, second_order=1.0, eccentricity=0.0))
        notes.append(taken(axis, names, shear, direction.base_shear))
    combinations = earthquake_combinations(
        hazard,
        [each.case for each in directions],
        [push.name for push in pushes],
        skewed=own.skewed,
        variants=variants,
    )
    action = replace(action, pushes=tuple(pushes), combinations=combinations, notes=(*notes, *action.notes))
    return action, replace(own, method="imported", directions=tuple(directions))


def taken(axis: int, names: Sequence[str], shear: float, own: float) -> Message:
    text = says.TAKEN if shear > _WEAK * own else says.TAKEN_WEAK
    return text(axis="XY"[axis], cases=tuple(names), shear=shear / KN, own=own / KN)


def marked_cases(solved: Solved) -> dict[str, int]:
    """The number of each, by its name."""
    roles = solved.loader.project.forces.cases
    names = [name.casefold() for name, role in roles.items() if role == "earthquake"]
    cases = enumerate(solved.loading.cases)
    return {c.name: i for i, c in cases if c.nature is Nature.OTHER and c.name.casefold() in names}


def _marked_loads(solved: Solved) -> Mapping[str, Array]:
    """On the nodes, by the name of the case."""
    found = marked_cases(solved)
    if not found:
        return {}
    nodal = solved.solver.nodal_loads(solved.loaded.loads)
    for name, index in found.items():
        if np.linalg.norm(nodal[index, :, :2].sum(axis=0)) < 1.0:
            raise InputError("project", f"`{name}` pushes the model neither way in plan", "forces.cases")
    return {name: nodal[index] for name, index in found.items()}
