"""What a stack delivers to its foundation once its hinge has reached its overstrength."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import pairwise, zip_longest

import numpy as np

from design.capacity.arms import Frame
from design.capacity.beams import BeamEnd, BeamStrengths
from design.capacity.columns import Hierarchy, Steel
from design.capacity.quake import Quake, quake_of
from design.capacity.reaches import FOOT
from design.codes.rules import Rules
from design.model.bars import BarGroup, Role
from design.model.forces import MY, MZ, VY, VZ, Forces, N
from design.model.loading import Factored
from design.model.structure import ColumnStack, Lift, Structure
from design.model.units import Array

_SECTION_INSET = 1.0
_ASKEW = np.radians(44.0)
"""From the earthquake to the sway that makes the beams of both planes yield. No diagonal is square to it."""
_PLANES = ((MZ, VY), (MY, VZ))


@dataclass(frozen=True, eq=False)
class BaseForces:
    """For φ = 1. Every stack has the same rows, so that those of one foundation can be added up."""

    rows: Factored
    """The combinations with earthquake, twice: the beams across the sway yield one way and the other."""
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
    if quake is None or not quake.loads_foundations:
        return {}
    frame, found = Frame(BeamStrengths(structure, bars, rules), quake), {}
    rows = Factored(2 * quake.rows.names, np.tile(quake.rows.factors, (2, 1)))
    for stack in (stack for stack in structure.stacks if stack.name in forces.stacks):
        gravity, shaken, most = _at_foot(quake, stack)
        values, scales = np.tile(gravity + most * shaken, (2, 1)), np.full(len(shaken), most)
        if cage := frame.strengths.cages.get(stack.name):
            with suppress(ArithmeticError, LookupError, ValueError):
                hinged, own = _at_overstrength(
                    frame.hierarchy(stack), steel_of(stack, cage), gravity, shaken, most
                )
                axial = _axial(frame, stack, gravity[:, N], shaken[:, N], most)
                values, scales = np.tile(hinged, (2, 1)), own
                values[:, N] = axial.ravel()
        found[stack.name] = BaseForces(rows, values, np.tile(scales, 2))
    return found


def moment_scales(frame: Frame, stack: ColumnStack, steel: Steel) -> Array:
    """`BaseForces.scale`, for each combination with earthquake."""
    gravity, shaken, most = _at_foot(frame.quake, stack)
    if steel:
        with suppress(ArithmeticError, LookupError, ValueError):
            return _at_overstrength(frame.hierarchy(stack), steel, gravity, shaken, most)[1]
    return np.full(len(shaken), most)


def _at_foot(quake: Quake, stack: ColumnStack) -> tuple[Array, Array, float]:
    """The forces of gravity and of the earthquake, and the scale of the elastic response."""
    at_foot = quake.forces.stacks[stack.name][0].total.values[:, 0]
    gravity = quake.gravity.of(at_foot)
    reduction = max(direction.behaviour.reduction for direction in quake.action.directions)
    most = float(quake.code.columns.foundation_overstrength(hinge=np.inf, elastic=reduction))
    return gravity, quake.rows.of(at_foot) - gravity, most


def _axial(frame: Frame, stack: ColumnStack, gravity: Array, shaken: Array, most: float) -> Array:
    """Shape (2, row). Every stack sways alike, so what a beam adds to one it takes off another.

    The envelope that a column is designed for would lift or press the whole building at once.
    """
    quake, hierarchy = frame.quake, frame.hierarchy(stack)
    along = quake.rows.factors @ np.column_stack([quake.pushing(0.0), quake.pushing(np.pi / 2)])
    ways = np.arctan2(along[:, 1], along[:, 0]) + _ASKEW * np.array([[1.0], [-1.0]])
    shears = np.zeros_like(ways)
    for index, arms in enumerate(hierarchy.arms):
        ends = frame.strengths.joints.get((stack.name, index), ())
        for arm, end in zip_longest(arms, ends):
            lifts, pushes = np.minimum(arm.shear, most * _elastic_shear(end, quake) if end else np.inf)
            shears += np.where(np.cos(arm.angle - ways) > 0, -lifts, pushes)
    return hierarchy.axial_under(0, gravity, gravity + shaken, shears)


def _elastic_shear(end: BeamEnd, quake: Quake) -> float:
    """The greatest that the design earthquake gives in the span, the same for both its ends."""
    own = quake.forces.lines[end.line.name]
    shears = own.values[:, np.abs(own.x - (end.span.x0 + end.span.x1) / 2).argmin(), VZ]
    return float(np.abs(quake.rows.of(shears) - quake.gravity.of(shears)).max())


def _at_overstrength(
    hierarchy: Hierarchy, steel: Steel, gravity: Array, shaken: Array, most: float
) -> tuple[Array, Array]:
    """The forces, but for the axial one, and the scales."""
    stack, quake = hierarchy.stack, hierarchy.quake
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
    return values, np.array(scales)


def steel_of(stack: ColumnStack, cage: Sequence[BarGroup]) -> Steel:
    """Empty with no bars."""
    return [
        (_bars_at(lift, cage, lift.foot + _SECTION_INSET), _bars_at(lift, cage, lift.head - _SECTION_INSET))
        for lift in (stack.lifts if cage else ())
    ]


def _bars_at(lift: Lift, cage: Sequence[BarGroup], level: float) -> Array:
    """As `diagram` takes them."""
    found = []
    for group in (group for group in cage if group.role in (Role.LONGITUDINAL, Role.STARTER)):
        levels = group.centreline[:, 2].tolist()
        for leg in [i for i, (low, high) in enumerate(pairwise(levels)) if low <= level < high][:1]:
            start, end = group.centreline[leg : leg + 2]
            point = start + (end - start) * (level - start[2]) / (end[2] - start[2])
            found += [
                (y, z, group.area, 1.0, 1.0) for _, y, z in lift.to_local(point + group.offsets).tolist()
            ]
    return np.reshape(found, (-1, 5)).T
