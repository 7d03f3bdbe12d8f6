"""The bars of one foundation."""

import math
from collections.abc import Sequence

import numpy as np

from design.codes.rules import Rules
from design.detailing.foundation.mats import mat_bars
from design.detailing.foundation.stirrups import skin_bars, stirrup_bars
from design.members.foundation.cage import Sizer
from design.messages import Message
from design.messages import foundations as say
from design.model.bars import BarGroup, Reinforcement
from design.model.checks import Exclusion, Status
from design.model.forces import Forces
from design.model.foundations import Form, Foundation
from design.model.units import Array


def reinforce_foundation(
    foundation: Foundation, forces: Forces, rules: Rules, placed: Sequence[BarGroup]
) -> Reinforcement:
    """A raft gets none here: they are its deck's."""
    own = forces.foundations.get(foundation.name)
    if own is None or own.bed is None:
        return _left_out(foundation, say.NO_REACTIONS() if own is None else say.NO_BALANCE())
    if foundation.form is Form.RAFT:
        return Reinforcement(())
    starters, feet = _starters(foundation, placed)
    cage = Sizer(foundation, own.bed, rules, feet).cage()
    bars: list[BarGroup] = []
    for index, mat in enumerate(cage.mats):
        outer = [each for each in cage.mats[:index] if each.top == mat.top]
        for number, layer in enumerate(mat.layers, len(outer) + 1):
            bars += mat_bars(foundation, layer, number, starters, rules)
    bars += [*stirrup_bars(foundation, cage, starters, rules), *skin_bars(foundation, cage, rules)]
    crowded = max(mat.inner_face for mat in cage.mats if not mat.top) > feet + 1
    return Reinforcement(tuple(bars), notes=(say.UNDER_STARTERS(mark=foundation.name),) * crowded)


def _left_out(foundation: Foundation, reason: Message) -> Reinforcement:
    return Reinforcement((), dict.fromkeys(foundation.guids, Exclusion(Status.NOT_DESIGNED, reason)))


def _starters(foundation: Foundation, placed: Sequence[BarGroup]) -> tuple[Array, float]:
    """The x, y and diameter of each column bar that enters it, and the lowest level of their feet."""
    stacks = {seat.stack for seat in foundation.seats}
    top, found, lowest = foundation.origin[2] + foundation.thickness, [np.zeros((0, 3))], math.inf
    for group in placed:
        if group.cage in stacks and not group.role.transverse and group.centreline[:, 2].min() < top:
            corners = foundation.to_local(group.centreline)
            upright = corners[np.abs(np.diff(corners[:, 2])).argmax(), :2]
            plan = upright + (group.offsets @ foundation.axes.T)[:, :2]
            found.append(np.column_stack([plan, np.full(group.count, group.diameter)]))
            lowest = min(lowest, float(corners[:, 2].min()) - group.diameter / 2)
    return np.vstack(found), lowest
