"""The bars of slabs."""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.model.bars import BarGroup, Reinforcement
from design.model.forces import Forces
from design.model.slabs import Deck


def reinforce_deck(deck: Deck, forces: Forces, rules: Rules, placed: Sequence[BarGroup]) -> Reinforcement:
    return Reinforcement(())
