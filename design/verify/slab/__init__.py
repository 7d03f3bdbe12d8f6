"""Checks on the placed bars of slabs."""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.forces import Forces
from design.model.slabs import Deck


def verify_deck(deck: Deck, forces: Forces, bars: Sequence[BarGroup], rules: Rules) -> list[Check]:
    return []
