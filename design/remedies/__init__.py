"""What would cure a failing member, kind by kind."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from functools import partial
from typing import TypeVar

from design.codes.rules import Rules
from design.messages import Message
from design.mishaps import MISHAPS
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.forces import Forces
from design.model.structure import Host, Structure
from design.model.workers import Piece, shared_out
from design.remedies.foundation import foundation_remedies
from design.remedies.frame import frame_remedies
from design.remedies.slab import deck_remedies
from design.remedies.stair import stair_remedies
from design.remedies.wall import wall_remedies

H = TypeVar("H", bound=Host)
Search = Callable[[H, Forces, Sequence[Check], Rules], dict[str, Message]]

_HOST_SECONDS, _BOUNDED_SECONDS = 0.2, 3.0
"""To search for one remedy, and for all those of the frame or of the walls."""


def find_remedies(
    structure: Structure, forces: Forces, bars: Sequence[BarGroup], failed: Sequence[Check], rules: Rules
) -> dict[str, Message]:
    # A trial column has no corbel, so it cannot say what would cure one.
    corbelled = {guid for region in structure.regions for guid in region.guids}
    failed = [check for check in failed if check.member not in corbelled]
    by_member: dict[str, list[int]] = {}
    for i, check in enumerate(failed):
        by_member.setdefault(check.member, []).append(i)

    def failures(host: Host) -> list[Check]:
        return [failed[i] for i in sorted(i for guid in set(host.guids) for i in by_member.get(guid, ()))]

    def advice(host: H, search: Search[H]) -> dict[str, Message]:
        # The member fails all the same: it only goes without advice.
        with suppress(*MISHAPS):
            return search(host, forces, failures(host), rules)
        return {}

    def each(hosts: Iterable[H], search: Search[H], seconds: float) -> list[Piece[dict[str, Message]]]:
        return [Piece(seconds, partial(advice, host, search)) for host in hosts if failures(host)]

    def whole(hosts: Iterable[Host], search: Callable[..., dict[str, Message]]) -> Piece[dict[str, Message]]:
        seconds = min(_HOST_SECONDS * sum(bool(failures(host)) for host in hosts), _BOUNDED_SECONDS)
        return Piece(seconds, partial(search, structure, forces, bars, failed, rules))

    pieces = [
        whole(structure.frame, frame_remedies),
        *each(structure.decks, deck_remedies, 2 * _HOST_SECONDS),
        *each(structure.stairs, stair_remedies, _HOST_SECONDS),
        *each(structure.foundations, foundation_remedies, _HOST_SECONDS / 3),
        whole(structure.walls, wall_remedies),
    ]
    return {guid: remedy for found in shared_out(pieces) for guid, remedy in found.items()}
