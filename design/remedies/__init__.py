"""What would cure a failing member, kind by kind."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from typing import TypeVar

from design.codes.rules import Rules
from design.messages import Message
from design.mishaps import MISHAPS
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.forces import Forces
from design.model.structure import Host, Structure
from design.remedies.foundation import foundation_remedies
from design.remedies.frame import frame_remedies
from design.remedies.slab import deck_remedies
from design.remedies.stair import stair_remedies
from design.remedies.wall import wall_remedies

H = TypeVar("H", bound=Host)
Search = Callable[[H, Forces, Sequence[Check], Rules], dict[str, Message]]


def find_remedies(
    structure: Structure, forces: Forces, bars: Sequence[BarGroup], failed: Sequence[Check], rules: Rules
) -> dict[str, Message]:
    remedies = frame_remedies(structure, forces, bars, failed, rules)

    def each(hosts: Iterable[H], search: Search[H]) -> None:
        for host in hosts:
            if own := [check for check in failed if check.member in host.guids]:
                # The member fails all the same: it only goes without advice.
                with suppress(*MISHAPS):
                    remedies.update(search(host, forces, own, rules))

    each(structure.decks, deck_remedies)
    each(structure.stairs, stair_remedies)
    each(structure.foundations, foundation_remedies)
    remedies.update(wall_remedies(structure, forces, bars, failed, rules))
    return remedies
