"""What would cure a failing stair."""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.messages import Message
from design.model.checks import Check
from design.model.forces import Forces
from design.model.stairs import Stair


def stair_remedies(stair: Stair, forces: Forces, failed: Sequence[Check], rules: Rules) -> dict[str, Message]:
    return {}
