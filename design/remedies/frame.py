"""What would cure a failing member. Each answer is found by reinforcing and checking the changed member.

The forces are kept as they are, so a remedy is a first guess for the next run of the whole building.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

from design.cages.beam_trials import examiner
from design.cages.frame import FrameHost as Host
from design.cages.frame import alone, ductile_frame, reinforce_frame, verify_host
from design.capacity.arms import Frame
from design.codes.amended import frame_rules
from design.codes.protocol import Code
from design.codes.rules import Rules
from design.detailing.beam import reinforce_beams
from design.detailing.ductile_column import Column
from design.members.beam.envelope import envelopes
from design.members.beam.needs import is_crowded
from design.messages import Message
from design.messages import verdicts as say
from design.messages.ductile_columns import DEEPER_COLUMN
from design.mishaps import checked
from design.model import column_shapes
from design.model.bars import BarGroup
from design.model.building import Section
from design.model.checks import Check, Unit
from design.model.forces import Forces
from design.model.spec import FixedBars
from design.model.structure import BeamLine, ColumnStack, Lift, Span, Structure, Support
from design.model.twins import is_large
from design.verify.ductile_column import criteria

STEP = 50.0
BEAM_GROWTH = ((0, 1), (1, 1), (1, 2), (1, 3), (2, 4), (2, 6), (3, 8), (5, 12))
COLUMN_GROWTH = ((1, 1), (2, 2), (3, 3), (4, 4), (5, 5), (6, 6), (8, 8), (12, 12))
"""Steps added to b and h, on each rung of the ladder that a member climbs."""
LAST_RUNG = len(BEAM_GROWTH) - 1
LARGER_SUPPORT = 300.0
MOST_SEARCHED = 20
"""Lines and stacks. A search costs several designs, so any more that fail get an estimate."""
MOST_WORK = 240
"""Lifts designed in trials, after which the same holds. Spans and ductile members count for more."""
_SPAN_WORK, _DUCTILE_WORK = 2, 3
_OF_A_LARGE_BUILDING = 0.4
"""Its share of that work, since there one search serves all the members that fail alike."""
_GROWTH = {
    criteria.JOINT_SHEAR: 1.5,
    criteria.AXIAL_LIMIT: 1.5,
    criteria.WIDTH: 3.0,
    criteria.JOINT_DEPTH: 3.0,
}
"""Powers of the ratio, for what goes with the area of a section or with its side."""
_OF_THE_JOINT = (criteria.HOOK_ANCHORAGE, criteria.HOOK_REACH, criteria.JOINT_BEAM_BAR)
_STRENGTHS = (Unit.KN, Unit.KNM, Unit.MPA)
_THIN_ROOF = 205.0
"""A slab under this depth anchors few hooks or none, so a larger column is not the first thing to try."""
_TELLING = 3.0
"""A greater ratio says that some bar is not anchored, more than how small the section is."""

Passing = Callable[[Host], set[str]]
"""Reinforces and checks a host, and gives the GlobalIds of its members that pass."""


def frame_remedies(
    structure: Structure, forces: Forces, bars: Sequence[BarGroup], failed: Iterable[Check], rules: Rules
) -> dict[str, Message]:
    failed, shortfalls = list(failed), dict[str, float]()
    remedies = _deeper_columns({guid for line in structure.lines for guid in line.guids}, failed)
    for check in (check for check in failed if check.member not in remedies):
        shortfalls[check.member] = max(shortfalls.get(check.member, 1.0), _shortfall(check))
    failing = [(host, {g: shortfalls[g] for g in host.guids if g in shortfalls}) for host in structure.frame]
    worst_first = sorted((each for each in failing if each[1]), key=lambda each: -max(each[1].values()))
    frame = ductile_frame(structure, forces, bars, rules) if worst_first else None
    decks = {deck.name for deck in structure.decks}
    trial = _Trial(structure, forces, frame_rules(rules), frame, [bar for bar in bars if bar.cage in decks])
    faults: dict[str, set[str]] = {}
    for check in failed:
        faults.setdefault(check.member, set()).add(check.criterion.id)
    large, cures = is_large(structure), dict[tuple[object, ...], Message]()
    trial.most = MOST_WORK * (_OF_A_LARGE_BUILDING if large else 1.0)
    for rank, (host, own) in enumerate(worst_first):
        rungs = _first_rungs(host, own, forces, rules.code)
        kinds = {
            g: (type(host), _section_of(host, g), rung, frozenset(faults[g])) for g, rung in rungs.items()
        }
        remedies |= {
            g: cures.get(kinds[g]) or _estimate(host, g, rung, rules.code) for g, rung in rungs.items()
        }
        if rank < MOST_SEARCHED and trial.work < trial.most and not cures.keys() >= set(kinds.values()):
            passing = partial(trial.passing, placed=_bars_met(host, bars))
            with suppress(_OutOfWorkError):
                remedies |= _remedies(host, rungs, passing, rules.code, ductile=bool(frame))
            if large:
                cures |= {kind: guess for g, kind in kinds.items() if (guess := _for_equals(remedies[g]))}
    return remedies


def _for_equals(remedy: Message) -> Message | None:
    """The section that cured one member is the estimate for those that fail as it does."""
    return say.ESTIMATED_SECTION(**dict(remedy.values)) if remedy.text is say.LARGER_SECTION else None


def _deeper_columns(beams: set[str], failed: Sequence[Check]) -> dict[str, Message]:
    """For the beams whose only fault is that their bars do not fit their joints."""
    ratios: dict[str, float] = {}
    for check in (check for check in failed if check.member in beams):
        ratio = check.ratio if check.criterion in _OF_THE_JOINT else math.inf
        ratios[check.member] = max(ratios.get(check.member, 1.0), ratio)
    return {
        guid: DEEPER_COLUMN(more=5 * math.ceil(20 * (ratio - 1)))
        for guid, ratio in ratios.items()
        if ratio < _TELLING
    }


def _shortfall(check: Check) -> float:
    """By how much b·h² must grow."""
    if check.criterion in _GROWTH:
        return float(min(check.ratio, _TELLING) ** _GROWTH[check.criterion])
    return min(check.ratio, _TELLING) if check.criterion.unit in _STRENGTHS else 1.0


def _estimate(host: Host, guid: str, rung: int, code: Code) -> Message:
    section = _section_of(_grown(host, {guid: rung}, code), guid)
    return say.ESTIMATED_SECTION(b=section.sides[0], h=section.sides[1])


def _bars_met(host: Host, bars: Sequence[BarGroup]) -> list[BarGroup]:
    """Those of the members that a beam line passes through, which cost it depth and width."""
    if isinstance(host, ColumnStack):
        return []
    met = {junction.guid for junction in (*host.supports, *host.carried)}
    return [bar for bar in bars if bar.cage != host.name and not met.isdisjoint(bar.serves)]


class _OutOfWorkError(Exception):
    """A search that has begun may go well past the limit, but not for ever."""


@dataclass(eq=False)
class _Trial:
    structure: Structure
    forces: Forces
    rules: Rules
    frame: Frame | None
    slab_bars: Sequence[BarGroup]
    work: int = 0
    most: float = MOST_WORK

    def passing(self, host: Host, *, placed: Sequence[BarGroup]) -> set[str]:
        if self.work >= 1.5 * self.most:
            raise _OutOfWorkError
        each = (_SPAN_WORK if isinstance(host, BeamLine) else 1) * (_DUCTILE_WORK if self.frame else 1)
        self.work += each * len(_pieces(host))
        checks, left_out = self._checks(host, placed)
        failed = {check.member for check in checks if not check.passes}
        return {check.member for check in checks} - failed - left_out

    def _column_checks(self, stack: ColumnStack, frame: Frame) -> list[Check]:
        column = Column(stack, frame.quake, self.rules)
        column.reinforce(frame.hierarchy(stack))
        return verify_host(stack, self.forces, column.bars, self.rules, frame)

    def _checks(self, host: Host, placed: Sequence[BarGroup]) -> tuple[list[Check], set[str]]:
        """In a ductile frame, a column is tried against the bars that its beams really have."""
        forces, rules, frame = self.forces, self.rules, self.frame
        if frame and isinstance(host, ColumnStack):
            return checked(host.guids, partial(self._column_checks, host, frame))[0], set()
        if frame and isinstance(host, BeamLine):
            lines = tuple(host if line.name == host.name else line for line in self.structure.lines)
            whole, met = replace(self.structure, lines=lines), [*placed, *self.slab_bars]
            cage = reinforce_beams(alone(host), forces, rules, met, examiner(forces, rules), whole=whole)
            frame = ductile_frame(whole, forces, [*self.slab_bars, *cage.bars], rules)
        else:
            cage = reinforce_frame(alone(host), forces, rules, placed)
        checks, _ = checked(host.guids, partial(verify_host, host, forces, cage.bars, rules, frame))
        return checks, set(cage.exclusions)


def _remedies(
    host: Host, first: Mapping[str, int], passing: Passing, code: Code, *, ductile: bool
) -> dict[str, Message]:
    found: dict[str, Message] = {}
    if isinstance(host, ColumnStack) and 0 < (roof := host.lifts[-1]).top - roof.head < _THIN_ROOF:
        cured = first.keys() & passing(_under_deeper_roof(host))
        found = dict.fromkeys(cured, say.DEEPER_ROOF(extra=LARGER_SUPPORT))
        if cured == first.keys():
            return found
    if any(piece.spec.bars != FixedBars() for piece in _pieces(host)):
        host = _freed(host)
        found |= dict.fromkeys(first.keys() & passing(host), say.OTHER_BARS())
    rungs = {guid: rung for guid, rung in first.items() if guid not in found}
    climbing = set(rungs)
    while climbing:
        grown = _grown(host, rungs, code)
        cured = climbing & passing(grown)
        found |= {guid: _naming(_section_of(grown, guid)) for guid in cured}
        climbing = {guid for guid in climbing - cured if rungs[guid] < LAST_RUNG}
        # Strides lengthen, since a member that two rungs did not cure is seldom short of size.
        # A joint often is, and so a ductile column climbs rung by rung.
        slow = ductile and isinstance(host, ColumnStack)
        rungs |= {guid: min(LAST_RUNG, rungs[guid] + 1 + (not slow) * rungs[guid] // 2) for guid in climbing}
    if left := first.keys() - found.keys():
        found |= _with_larger_supports(host, _grown(host, rungs, code), left, passing)
    return found


def _with_larger_supports(
    host: Host, largest: Host, failing: set[str], passing: Passing
) -> dict[str, Message]:
    supports = (say.WIDER_SUPPORTS if isinstance(host, BeamLine) else say.DEEPER_BASE)(extra=LARGER_SUPPORT)
    found: dict[str, Message] = {}
    for trial in (host, largest):
        if left := failing - found.keys():
            for guid in left & passing(_on_larger_supports(trial)):
                found[guid] = say.ON_SUPPORTS(section=_naming(_section_of(trial, guid)), supports=supports)
    for guid in failing - found.keys():
        section = _section_of(largest, guid)
        found[guid] = say.NO_SECTION(b=section.sides[0], h=section.sides[1])
    return found


def _first_rungs(host: Host, shortfalls: Mapping[str, float], forces: Forces, code: Code) -> dict[str, int]:
    """A beam starts where it needs no crowd of bars, which are slow to lay out and hard to build."""
    rungs = {guid: _first_rung(host, guid, shortfall, code) for guid, shortfall in shortfalls.items()}
    while isinstance(host, BeamLine):
        grown = _grown(host, rungs, code)
        assert isinstance(grown, BeamLine)
        spans = envelopes(grown, forces.lines[host.name], forces.loading, code)
        crowded = {guid for each in spans if is_crowded(each, code) for guid in each.span.guids}
        if not (raised := {g: rung + 1 for g, rung in rungs.items() if g in crowded and rung < LAST_RUNG}):
            break
        rungs |= raised
    return rungs


def _first_rung(host: Host, guid: str, shortfall: float, code: Code) -> int:
    """The lowest on which b·h² has grown by as much as the strength falls short."""
    now = _section_of(host, guid)
    sections = (_section_of(_grown(host, {guid: rung}, code), guid) for rung in range(LAST_RUNG))
    return sum(section.b * section.h**2 < shortfall * now.b * now.h**2 for section in sections)


def _naming(section: Section) -> Message:
    if section.limbs:
        (b, h), (across_b, across_h) = section.sides, section.webs
        return say.LARGER_LIMBS(b=b, across_b=across_b, h=h, across_h=across_h)
    return (say.LARGER_CIRCLE if section.circular else say.LARGER_SECTION)(b=section.b, h=section.h)


def _pieces(host: Host) -> tuple[Span, ...] | tuple[Lift, ...]:
    return host.spans if isinstance(host, BeamLine) else host.lifts


def _section_of(host: Host, guid: str) -> Section:
    """Of an element that runs through several spans, the deepest."""
    own = [piece for piece in _pieces(host) if guid in piece.guids]
    sections = (Section(piece.b, piece.h) if isinstance(piece, Span) else piece.section for piece in own)
    return max(sections, key=lambda section: section.h)


def _freed(host: Host) -> Host:
    if isinstance(host, BeamLine):
        return replace(
            host, spans=tuple(replace(s, spec=replace(s.spec, bars=FixedBars())) for s in host.spans)
        )
    return replace(host, lifts=tuple(replace(s, spec=replace(s.spec, bars=FixedBars())) for s in host.lifts))


def _grown(host: Host, rungs: Mapping[str, int], code: Code) -> Host:
    if isinstance(host, BeamLine):
        # A beam that carries the line must be as deep. Two spans go on sharing the support between them.
        room = STEP * BEAM_GROWTH[max(rungs.values())][1]
        deeper_supports = {id(each): replace(each, bottom=each.bottom - room) for each in host.supports}
        spans = (_grown_span(span, rungs, deeper_supports, code) for span in host.spans)
        return replace(host, spans=tuple(spans))
    # Every lift grows, since none may be larger than the one that it stands on.
    wider, deeper = (STEP * steps for steps in COLUMN_GROWTH[max(rungs.values())])
    sections = [column_shapes.grown(s.section, wider, deeper) for s in host.lifts]
    return replace(
        host, lifts=tuple(replace(s, section=new) for s, new in zip(host.lifts, sections, strict=True))
    )


def _grown_span(span: Span, rungs: Mapping[str, int], supports: Mapping[int, Support], code: Code) -> Span:
    """A span stops short of becoming a deep beam, and grows in width instead."""
    own = [rungs[guid] for guid in span.guids if guid in rungs]
    wider, deeper = BEAM_GROWTH[max(own)] if own else (0, 0)
    lost = sum(span.clear <= code.deep_beam_span(h=span.h + STEP * steps) for steps in range(1, deeper + 1))
    if not span.cantilever:
        wider, deeper = wider + math.ceil(lost / 3), deeper - lost
    return replace(
        span,
        b=span.b + STEP * wider,
        h=span.h + STEP * deeper,
        start=span.start and supports[id(span.start)],
        end=span.end and supports[id(span.end)],
    )


def _under_deeper_roof(stack: ColumnStack) -> ColumnStack:
    *lower, last = stack.lifts
    return replace(stack, lifts=(*lower, replace(last, top=last.top + LARGER_SUPPORT)))


def _on_larger_supports(host: Host) -> Host:
    if isinstance(host, ColumnStack):
        return replace(host, base=host.base and replace(host.base, bottom=host.base.bottom - LARGER_SUPPORT))
    spans = list(host.spans)
    if first := spans[0].start:
        spans[0] = replace(spans[0], start=replace(first, x0=first.x0 - LARGER_SUPPORT))
    if last := spans[-1].end:
        spans[-1] = replace(spans[-1], end=replace(last, x1=last.x1 + LARGER_SUPPORT))
    return replace(host, spans=tuple(spans))
