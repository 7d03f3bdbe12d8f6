"""Checks on the placed bars of stairs."""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.forces import Forces
from design.model.stairs import Stair


def verify_stair(stair: Stair, forces: Forces, bars: Sequence[BarGroup], rules: Rules) -> list[Check]:
    return []
