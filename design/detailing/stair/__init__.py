"""The bars of stairs."""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.model.bars import BarGroup, Reinforcement
from design.model.forces import Forces
from design.model.stairs import Stair


def reinforce_stair(stair: Stair, forces: Forces, rules: Rules, placed: Sequence[BarGroup]) -> Reinforcement:
    return Reinforcement(())
