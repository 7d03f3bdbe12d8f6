"""Checks on the placed bars of foundations."""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.forces import Forces
from design.model.foundations import Foundation


def verify_foundation(
    foundation: Foundation, forces: Forces, bars: Sequence[BarGroup], rules: Rules
) -> list[Check]:
    return []
