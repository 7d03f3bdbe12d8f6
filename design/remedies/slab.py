"""What would cure a failing slab."""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.messages import Message
from design.model.checks import Check
from design.model.forces import Forces
from design.model.slabs import Deck


def deck_remedies(deck: Deck, forces: Forces, failed: Sequence[Check], rules: Rules) -> dict[str, Message]:
    return {}
