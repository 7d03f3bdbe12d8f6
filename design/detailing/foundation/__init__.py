"""The bars of foundations."""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.model.bars import BarGroup, Reinforcement
from design.model.forces import Forces
from design.model.foundations import Foundation


def reinforce_foundation(
    foundation: Foundation, forces: Forces, rules: Rules, placed: Sequence[BarGroup]
) -> Reinforcement:
    return Reinforcement(())
