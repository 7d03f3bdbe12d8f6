"""Reinforcing and checking a whole structure, kind by kind."""

from collections.abc import Callable, Container, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain, count
from typing import TypeVar

from design.analysis.soil import on_soil
from design.cages.frame import reinforce_frame, verify_frame
from design.cages.joints import Joints
from design.cages.walls import reinforce_walls, verify_walls
from design.capacity.quake import quake_of
from design.codes.rules import Rules
from design.detailing.foundation import reinforce_foundation
from design.detailing.region import reinforce_region
from design.detailing.slab import lowered_deck, reinforce_deck
from design.detailing.stair import reinforce_stair
from design.mishaps import MISHAPS, Checked, checked, detailed, together
from design.model.bars import BarGroup, Reinforcement, by_cage, joined
from design.model.checks import Check
from design.model.forces import Forces
from design.model.structure import Host, Structure
from design.model.workers import in_lots
from design.verify.foundation import verify_foundation
from design.verify.region import verify_region
from design.verify.slab import verify_deck
from design.verify.stair import verify_stair

H = TypeVar("H", bound=Host)
R = TypeVar("R")
Detailer = Callable[[H, Forces, Rules, Sequence[BarGroup]], Reinforcement]
Verifier = Callable[[H, Forces, Sequence[BarGroup], Rules], list[Check]]

_HOST_SECONDS, _TRIANGLE_SECONDS, _DETAILING = 0.01, 5e-5, 2.0
"""To check a cage; and how many times as long it takes to detail."""


def reinforce_down(
    structure: Structure, forces: Forces, rules: Rules, joints: Joints | None = None
) -> tuple[Reinforcement, Forces]:
    """The bars, in the order of the load, and the forces with those in the foundations added."""
    return reinforce_below(structure, forces, rules, reinforce_above(structure, forces, rules, joints))


def reinforce_above(
    structure: Structure, forces: Forces, rules: Rules, joints: Joints | None
) -> Reinforcement:
    """Floors, stairs, frame and walls. In an earthquake, slab bars add to the strength of the beams.

    With `joints`, the bars of the frame are moved clear of one another before anything is laid round them.
    """
    placed = _each((deck for deck in structure.decks if not deck.raft), reinforce_deck, forces, rules, ())
    placed += _each(structure.stairs, reinforce_stair, forces, rules, placed.bars)
    frame = reinforce_frame(structure, forces, rules, (*placed.bars, *_raft_meshes(structure, forces, rules)))
    if not quake_of(forces, rules):
        placed = _under_beams(structure, forces, rules, placed, frame.bars)
    placed += joints.freed(frame, placed.bars) if joints else frame
    return placed + reinforce_walls(structure, forces, rules)


def _under_beams(
    structure: Structure, forces: Forces, rules: Rules, placed: Reinforcement, frame: Sequence[BarGroup]
) -> Reinforcement:
    """Where beams have no depth to spare, the slab's top bars give it, if the slab still passes."""
    for deck in (deck for deck in structure.decks if not deck.raft):
        with suppress(*MISHAPS):
            own = lowered_deck(deck, forces, rules, (*placed.bars, *frame)).bars
            if own and all(check.passes for check in verify_deck(deck, forces, own, rules)):
                cages = by_cage(placed.bars) | {deck.name: list(own)}
                placed = replace(placed, bars=tuple(chain.from_iterable(cages.values())))
    return placed


def _raft_meshes(structure: Structure, forces: Forces, rules: Rules) -> Sequence[BarGroup]:
    """Of the rafts that beams lie in, for those to make way. In an earthquake they cannot be known yet."""
    tops = [line.origin[2] + span.top for line in structure.lines for span in line.spans]
    rafts = [
        deck
        for deck in structure.decks
        if deck.raft and any(-1 <= deck.origin[2] - top < deck.thickness for top in tops)
    ]
    if not rafts or quake_of(forces, rules):
        return ()
    return _each(rafts, reinforce_deck, on_soil(structure, forces, (), rules), rules, ()).bars


def reinforce_below(
    structure: Structure, forces: Forces, rules: Rules, placed: Reinforcement
) -> tuple[Reinforcement, Forces]:
    """Adds foundations and regions. In an earthquake, the strength of what is `placed` loads the soil."""
    forces = on_soil(structure, forces, placed.bars, rules)
    placed += _each(
        (deck for deck in structure.decks if deck.raft), reinforce_deck, forces, rules, placed.bars
    )
    placed += _each(structure.foundations, reinforce_foundation, forces, rules, placed.bars)
    placed += _each(structure.regions, reinforce_region, forces, rules, placed.bars)
    return placed, forces


def _each(
    hosts: Iterable[H], detail: Detailer[H], forces: Forces, rules: Rules, placed: Sequence[BarGroup]
) -> Reinforcement:
    def cage(host: H) -> Reinforcement:
        return detailed(host.guids, partial(detail, host, forces, rules, placed))

    return joined(_host_by_host(hosts, forces, cage, _DETAILING))


def verify(
    structure: Structure,
    forces: Forces,
    bars: Sequence[BarGroup],
    rules: Rules,
    progress: Callable[[int, int], None] | None = None,
    *,
    only: Container[str] | None = None,
) -> Checked:
    """The checks of every cage, and the members whose cage could not be checked.

    With `only`, cages of other names may be left out.
    """
    cages, done, total = by_cage(bars), count(1), len(structure.hosts)

    def step() -> None:
        if progress:
            progress(next(done), total)

    def each(hosts: Iterable[H], check: Verifier[H]) -> list[Checked]:
        def found(host: H) -> Checked:
            return checked(host.guids, partial(check, host, forces, cages.get(host.name, []), rules))

        chosen = [host for host in hosts if only is None or host.name in only]
        return _host_by_host(chosen, forces, found, 1.0, step)

    return together(
        [
            verify_frame(structure, forces, bars, rules, step, only),
            verify_walls(structure, forces, bars, rules, step, only),
            *each(structure.decks, verify_deck),
            *each(structure.stairs, verify_stair),
            *each(structure.regions, verify_region),
            *each(structure.foundations, verify_foundation),
        ]
    )


def _host_by_host(
    hosts: Iterable[H],
    forces: Forces,
    work: Callable[[H], R],
    effort: float,
    step: Callable[[], None] = lambda: None,
) -> list[R]:
    """Equal floors have one field of forces and share much of their work, so they stay together."""

    def seconds(host: H) -> float:
        field = forces.decks.get(host.name)
        return effort * (_HOST_SECONDS + (_TRIANGLE_SECONDS * len(field.triangles) if field else 0.0))

    return in_lots(hosts, work, seconds, lambda host: forces.decks.get(host.name, host.name), step)
