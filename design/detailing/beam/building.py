"""All the beam lines of a structure, one after another, each making way for the bars before it."""

from bisect import bisect
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache, partial
from typing import NamedTuple

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from design.capacity.beams import BeamStrengths
from design.codes.rules import Rules
from design.codes.seismic import seismic_code
from design.detailing.beam.cage import NoRoomError
from design.detailing.beam.flange_bars import flange_bars
from design.detailing.beam.line import LineDetailer
from design.detailing.beam.obstacles import Interval, Obstacles, PlacedBars, merged
from design.detailing.beam.retries import Examiner, Failing, best_cage
from design.members.beam.envelope import Envelope
from design.members.beam.families import family_spans
from design.members.beam.scope import is_deep, outside_the_method, with_their_spans
from design.messages import Message
from design.messages import beams as say
from design.model.bars import BarGroup, Reinforcement
from design.model.checks import Exclusion, Status
from design.model.forces import MY, Forces
from design.model.structure import BeamLine, Structure
from design.model.twins import NEAR, Family, Twin, is_large, line_families
from design.model.workers import Piece, shared_out

_SLAB = 1000.0
"""How far beside a web its flange bars may lie."""
_TAILS = 400.0
"""Beams that are twice this apart in height share no room, though their hooks go up or down a support."""
_SPAN_SECONDS = 0.04


def reinforce_beams(
    structure: Structure,
    forces: Forces,
    rules: Rules,
    placed: Sequence[BarGroup] = (),
    examine: Examiner | None = None,
    *,
    whole: Structure | None = None,
) -> Reinforcement:
    """`placed` holds the bars of columns and slabs. With `examine`, a crowded cage that fails is retried.

    `whole` is the building, where `structure` is a part of it: other beams bound the slab that each one has.
    """
    strengths = BeamStrengths(whole or structure, placed, rules) if seismic_code(rules) else None
    others, grouped = PlacedBars(placed), is_large(whole or structure)
    waves = _in_order(structure.lines, forces)
    families = [family for wave in waves for family in _families(wave, forces, others, grouped=grouped)]

    def reinforced(lot: Sequence[Family]) -> _Laid:
        near = others.between(_levels(twin.line for family in lot for twin in family))
        return _one_after_another(lot, forces, near, rules, examine, strengths)

    parts = shared_out(
        Piece(_SPAN_SECONDS * sum(len(family[0].line.spans) for family in lot), partial(reinforced, lot))
        for lot in _apart(families)
    )
    bars = {name: own for part in parts for name, own in part.bars.items()}
    reasons = {guid: reason for part in parts for guid, reason in part.reasons.items()}
    stubby = {name for part in parts for name in part.stubs}
    stubs = tuple(twin.line.name for family in families if family[0].line.name in stubby for twin in family)
    return Reinforcement(
        tuple(bar for line in structure.lines for bar in bars[line.name]),
        {guid: Exclusion(Status.NOT_DESIGNED, reason) for guid, reason in reasons.items()},
        (
            *([say.STUBS(lines=stubs)] if stubs else []),
            *([say.FAMILIES(near=round(100 * NEAR))] if len(families) < len(structure.lines) else []),
        ),
    )


class _Laid(NamedTuple):
    bars: dict[str, list[BarGroup]]
    """By line."""
    reasons: dict[str, Message]
    """By member, why it has none."""
    stubs: list[str]
    """The first lines of the families that have a deep span which was designed by sections."""


def _one_after_another(
    families: Sequence[Family],
    forces: Forces,
    so_far: PlacedBars,
    rules: Rules,
    examine: Examiner | None,
    strengths: BeamStrengths | None,
) -> _Laid:
    bars: dict[str, list[BarGroup]] = {twin.line.name: [] for family in families for twin in family}
    designed: dict[str, list[Envelope]] = {}
    reasons: dict[str, Message] = {}

    @contextmanager
    def alone(family: Family) -> Iterator[None]:
        """Trouble in one line leaves out that line only, and any that are its equals."""
        try:
            yield
        except (ArithmeticError, LookupError, ValueError) as error:
            for line in (twin.line for twin in family):
                bars[line.name] = []
                reasons.update(dict.fromkeys(line.guids, say.NOT_DETAILED(line=line.name, cause=str(error))))

    def place(family: Family, own: Sequence[BarGroup]) -> None:
        given = {twin: own if twin is family[0] else twin.given(own, family[0].line) for twin in family}
        for twin, cage in given.items():
            bars[twin.line.name] += cage
        so_far.add(bar for cage in given.values() for bar in cage)

    for family in families:
        with alone(family):
            own, designed[family[0].line.name], excluded = _reinforce(
                family, forces, so_far.around_all(family), rules, examine, strengths
            )
            place(family, own)
            reasons |= _of_all(family, excluded)
    # Bars in the slab can move a little, so they come last and make way for all the others.
    for family in families:
        line = family[0].line
        if bars[line.name] and any(span.flange for span in line.spans):
            with alone(family):
                near = so_far.around_all(family, _SLAB)
                place(family, list(flange_bars(line, designed[line.name], near, rules)))
    stubs = [
        name
        for name, own in designed.items()
        if any(is_deep(it.span, rules.code) and not it.deep for it in own)
    ]
    return _Laid(bars, reasons, stubs)


def _apart(families: Sequence[Family]) -> list[list[Family]]:
    """In lots that share no level, so that no bar of one is in the way of another."""
    starts = [low for low, _ in _levels(twin.line for family in families for twin in family)]
    floors = [{bisect(starts, _levels([twin.line])[0][0]) for twin in family} for family in families]
    linked = DisjointSet(range(len(starts) + 1))
    for own in floors:
        for floor in own:
            linked.merge(min(own), floor)
    lots: dict[int, list[Family]] = {}
    for family, own in zip(families, floors, strict=True):
        lots.setdefault(linked[min(own)], []).append(family)
    return list(lots.values())


def _levels(lines: Iterable[BeamLine]) -> list[Interval]:
    """In the world, the stretches of height that their bars may take."""

    def reach(line: BeamLine) -> Interval:
        ends = [(s.x0, s.x1) for s in line.spans] + [(s.x0, s.x1) for s in line.supports]
        rises = [line.origin[2] + x * line.direction[2] for pair in ends for x in pair]
        low, high = min(s.bottom for s in line.spans), max(s.top for s in line.spans)
        return min(rises) + min(low, 0.0) - _TAILS, max(rises) + max(high, 0.0) + _TAILS

    return merged(map(reach, lines))


def _families(
    lines: Sequence[BeamLine], forces: Forces, placed: PlacedBars, *, grouped: bool
) -> list[Family]:
    """Lines that share a cage must find as many column bars in their way."""
    if not grouped:
        return [[Twin(line)] for line in lines]

    @cache
    def lanes(line: BeamLine) -> tuple[int, ...]:
        near, span = placed.around(line, upright=True), line.spans[0]
        web, levels = (span.y - span.b / 2, span.y + span.b / 2), (span.bottom, span.top)
        return tuple(len(merged(near.uprights((s.x0, s.x1), web, levels))) for s in line.supports)

    return list(line_families(lines, forces, lambda twin: lanes(twin.line)))


def _of_all(family: Family, reasons: Mapping[str, Message]) -> dict[str, Message]:
    pairs = (pair for twin in family for pair in zip(family[0].line.guids, twin.line.guids, strict=True))
    return {guid: reasons[first] for first, guid in pairs if first in reasons}


def _reinforce(
    family: Family,
    forces: Forces,
    obstacles: Obstacles,
    rules: Rules,
    examine: Examiner | None,
    strengths: BeamStrengths | None,
) -> tuple[list[BarGroup], list[Envelope], Mapping[str, Message]]:
    line, spans = family[0].line, family_spans(family, forces, rules.code, strengths)
    reasons = outside_the_method([each.envelope for each in spans], line.carried, rules.code)
    while designed := [each for each in spans if not reasons.keys() & each.envelope.span.guids]:
        try:
            bars = _cage(LineDetailer(line, designed, obstacles, rules), family, examine)
            return bars, [each.envelope for each in designed], reasons
        except NoRoomError as error:
            reason = say.TOO_SMALL(b=round(error.span.b), h=round(error.span.h))
            reasons = with_their_spans(reasons | dict.fromkeys(error.span.guids, reason), line.spans)
    return [], [], reasons


def _cage(detailer: LineDetailer, family: Family, examine: Examiner | None) -> list[BarGroup]:
    # At a hinge the choice of bars already leaves room for the hooks, and may not be traded away.
    if examine is None or any(each.envelope.hinging for each in detailer.spans):
        return detailer.bars()
    line, designed = detailer.line, [each.envelope for each in detailer.spans]
    guids = {guid for each in designed for guid in each.span.guids}

    def failing(bars: Sequence[BarGroup]) -> Failing:
        """With the bars that the slab will get, since they count."""
        flanged = any(span.flange for span in line.spans)
        in_slab = flange_bars(line, designed, detailer.obstacles, detailer.rules) if flanged else ()
        found = examine(family, [*bars, *in_slab])
        return {guid: curable for guid, curable in found.items() if guid in guids}

    return best_cage(detailer, failing)


def _in_order(lines: Sequence[BeamLine], forces: Forces) -> Iterator[list[BeamLine]]:
    """Carriers, then what they carry; in each lot the hardest worked first, as later lines lose depth."""

    def effort(line: BeamLine) -> float:
        moments = np.nan_to_num(forces.lines[line.name].values[:, :, MY]).sum(axis=0)
        return round(float(np.abs(moments).max()) / min(span.b * span.h**2 for span in line.spans), 3)

    waiting = sorted(lines, key=lambda line: -effort(line))
    owner = {guid: line.name for line in lines for guid in line.guids}
    carriers = {line.name: {owner.get(each.guid) for each in line.supports} - {line.name} for line in lines}
    while waiting:
        names = {line.name for line in waiting}
        # Beams that rest on each other in a ring have no first: the hardest worked goes ahead.
        ready = [line for line in waiting if not carriers[line.name] & names] or waiting[:1]
        yield ready
        names -= {line.name for line in ready}
        waiting = [line for line in waiting if line.name in names]
