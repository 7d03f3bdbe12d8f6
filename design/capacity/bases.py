"""What a stack delivers to its foundation once its hinge has reached its overstrength."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from design.capacity.arms import Frame
from design.capacity.beams import BeamStrengths
from design.capacity.columns import Hierarchy
from design.capacity.quake import quake_of
from design.capacity.reaches import FOOT
from design.codes.rules import Rules
from design.model.bars import BarGroup, Role
from design.model.forces import MY, MZ, VY, VZ, Forces, N
from design.model.loading import Factored
from design.model.structure import Lift, Structure
from design.model.units import Array

_SECTION_INSET = 1.0
_PLANES = ((MZ, VY), (MY, VZ))


@dataclass(frozen=True, eq=False)
class BaseForces:
    """For φ = 1. Every stack has the same rows, so that those of one foundation can be added up."""

    rows: Factored
    """The combinations with earthquake that they stand for."""
    values: Array
    """At the foot of the first lift and in its axes, gravity included; shape (row, 6)."""
    scale: Array
    """By which each row's moment of the earthquake was raised."""

    @property
    def names(self) -> tuple[str, ...]:
        return self.rows.names


def base_forces(
    structure: Structure, forces: Forces, bars: Sequence[BarGroup], rules: Rules
) -> dict[str, BaseForces]:
    """By the name of the stack. Empty where the regulation asks for no more than the combinations.

    A stack with no bars gets its elastic response, which is the most that it can deliver.
    """
    quake = quake_of(forces, rules)
    if quake is None or not quake.code.columns.foundation_overstrength(hinge=1.0, elastic=1.0):
        return {}
    frame, found = Frame(BeamStrengths(structure, bars, rules), quake), {}
    for stack in (stack for stack in structure.stacks if stack.name in forces.stacks):
        at_foot = forces.stacks[stack.name][0].total.values[:, 0]
        gravity = quake.gravity.of(at_foot)
        reduction = max(direction.behaviour.reduction for direction in quake.action.directions)
        most = float(quake.code.columns.foundation_overstrength(hinge=np.inf, elastic=reduction))
        shaken = quake.rows.of(at_foot) - gravity
        found[stack.name] = BaseForces(quake.rows, gravity + most * shaken, np.full(len(shaken), most))
        if cage := frame.strengths.cages.get(stack.name):
            with suppress(ArithmeticError, LookupError, ValueError):
                found[stack.name] = _at_overstrength(frame.hierarchy(stack), cage, gravity, shaken, most)
    return found


def _at_overstrength(
    hierarchy: Hierarchy, cage: Sequence[BarGroup], gravity: Array, shaken: Array, most: float
) -> BaseForces:
    stack, quake = hierarchy.stack, hierarchy.quake
    steel = [
        (_bars_at(lift, cage, lift.foot + _SECTION_INSET), _bars_at(lift, cage, lift.head - _SECTION_INSET))
        for lift in stack.lifts
    ]
    demands, values, scales = hierarchy.demands(steel), gravity + shaken, []
    heavy = gravity[:, N] > (gravity[:, N].max() + gravity[:, N].min()) / 2
    for row, factors in enumerate(quake.rows.factors):
        pushes = [float(factors @ quake.pushing(stack.lifts[0].angle + p * np.pi / 2)) for p in (0, 1)]
        plane = int(abs(pushes[1]) > abs(pushes[0]) + 1e-9)
        (moment, shear), own = _PLANES[plane], 3 * (pushes[plane] < 0) + (0 if heavy[row] else 2)
        hinge = hierarchy.first_storey(plane).lifts[0]
        at_hinge = quake.forces.stacks[stack.name][hinge].total.values[:, 0, moment]
        resting = float(quake.gravity.factors[row] @ at_hinge)
        swayed = float(factors @ at_hinge) - resting
        left = demands.overstrength[hinge, FOOT, plane, own] - resting * np.sign(swayed)
        scales.append(min(max(left / max(abs(swayed), 1.0), 1.0), most))
        values[row] = gravity[row] + scales[-1] * shaken[row]
        limit = abs(gravity[row, shear]) + most * abs(shaken[row, shear])
        size = max(min(demands.shear[0, plane, own], limit), abs(gravity[row, shear] + shaken[row, shear]))
        values[row, shear] = np.copysign(size, shaken[row, shear])
        values[row, N] = hierarchy.axial[0, FOOT, plane, own]
    return BaseForces(quake.rows, values, np.array(scales))


def _bars_at(lift: Lift, cage: Sequence[BarGroup], level: float) -> Array:
    """As `diagram` takes them."""
    found = []
    for group in (group for group in cage if group.role in (Role.LONGITUDINAL, Role.STARTER)):
        levels = group.centreline[:, 2]
        leg = np.flatnonzero((levels[:-1] <= level) & (levels[1:] > level))[:1]
        for start, end in zip(group.centreline[leg], group.centreline[leg + 1], strict=True):
            point = start + (end - start) * (level - start[2]) / (end[2] - start[2])
            found += [
                (y, z, group.area, 1.0, 1.0) for _, y, z in lift.to_local(point + group.offsets).tolist()
            ]
    return np.reshape(found, (-1, 5)).T
