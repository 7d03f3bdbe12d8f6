"""What would cure a failing foundation."""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.messages import Message
from design.model.checks import Check
from design.model.forces import Forces
from design.model.foundations import Foundation


def foundation_remedies(
    foundation: Foundation, forces: Forces, failed: Sequence[Check], rules: Rules
) -> dict[str, Message]:
    return {}
