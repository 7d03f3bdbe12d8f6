"""Reinforcing a ductile frame, in which the beams' bars decide what the columns need.

Beam bars must also thread between column bars, which closes a loop. So the columns first reserve room from
the strength that their beams are expected to get. Only where the final bars leave that room are the beams
detailed again, and then the columns that those beams meet.
"""

import math
from collections.abc import Callable, Container, Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import product

from design.beam_trials import examiner
from design.capacity.arms import Frame
from design.capacity.beams import BeamStrengths
from design.capacity.columns import Hierarchy
from design.capacity.kindred import framing, together
from design.capacity.quake import Quake
from design.capacity.ties import Ties
from design.codes.rules import Rules
from design.detailing.beam import reinforce_beams
from design.detailing.column.stack import obstacle
from design.detailing.ductile_column import Column
from design.members.column.sizing import has_open_head
from design.members.column.tiers import Tier
from design.messages import Message
from design.messages import columns as column_text
from design.messages import ductile_columns as say
from design.mishaps import MISHAPS, checked
from design.model.bars import BarGroup, Reinforcement, by_cage
from design.model.checks import Check, Exclusion, Status
from design.model.forces import N
from design.model.structure import BeamLine, ColumnStack, Structure
from design.model.twins import is_large, stack_families
from design.model.units import Array
from design.model.workers import Piece, shared_out
from design.verify.ductile_beam import verify_ductile_line
from design.verify.ductile_column import verify_beam_bars

_THREADINGS = 2
_SPAN_SECONDS = 0.04
_TIE_MARGIN = 1.05


@dataclass(eq=False)
class _Site:
    structure: Structure
    quake: Quake
    rules: Rules
    placed: Sequence[BarGroup]
    strengths: BeamStrengths
    columns: dict[str, Column] = field(default_factory=dict)
    hierarchies: dict[str, Hierarchy] = field(default_factory=dict)
    exclusions: dict[str, Exclusion] = field(default_factory=dict)
    ties: dict[str, Array] = field(default_factory=dict)
    """By line, the strength that keeps its ground beams elastic."""
    beams: Reinforcement = field(default_factory=lambda: Reinforcement(()))

    def leave_out(self, stack: ColumnStack, reason: Message) -> None:
        self.columns.pop(stack.name, None)
        self.exclusions |= dict.fromkeys(stack.guids, Exclusion(Status.NOT_DESIGNED, reason))

    def each(
        self, names: Iterable[str], frame: Frame, work: Callable[[Column, Hierarchy], set[int] | None]
    ) -> list[BeamLine]:
        """Gives the lines that pass through the joints that `work` names."""
        lines: set[str] = set()
        for column in [self.columns[name] for name in names if name in self.columns]:
            try:
                own = {stack.name: frame.hierarchy(stack) for stack in column.stacks}
                self.hierarchies |= own
                for joint in product(own, work(column, together(list(own.values()))) or ()):
                    lines |= {end.line.name for end in frame.strengths.joints.get(joint, ())}
            except MISHAPS as error:
                for stack in column.stacks:
                    cause = f"{type(error).__name__}: {error}"
                    self.leave_out(stack, column_text.FAULT(stack=stack.name, error=cause))
        return [line for line in self.structure.lines if line.name in lines]

    def strengthen_ties(self, frame: Frame) -> None:
        ties = Ties(frame, by_cage(bar for column in self.columns.values() for bar in column.all_bars))
        for line in self.structure.lines:
            with suppress(*MISHAPS):
                if (needed := ties.needs(line)).any():
                    self.ties[line.name] = _TIE_MARGIN * needed

    def ease_ties(self, lines: Sequence[BeamLine]) -> None:
        """Those that fail with so many bars are left to hinge, and their footings take the rest."""

        def checks(line: BeamLine) -> list[Check]:
            return [
                *verify_ductile_line(line, self.quake.forces, self.strengths, self.rules),
                *verify_beam_bars(self.strengths.of(line), self.quake.code.joints, self.rules.code),
            ]

        def passes(line: BeamLine) -> bool:
            return all(check.passes for check in checked(line.guids, partial(checks, line))[0])

        ties = [line for line in lines if line.name in self.ties]
        sound = shared_out(Piece(_SPAN_SECONDS * len(line.spans), partial(passes, line)) for line in ties)
        failing = [line for line, own in zip(ties, sound, strict=True) if not own]
        for line in failing:
            del self.ties[line.name]
        if failing:
            self.thread(failing)

    def thread(self, lines: Sequence[BeamLine]) -> None:
        names, guids = {line.name for line in lines}, {guid for line in lines for guid in line.guids}
        kept = tuple(bar for bar in self.beams.bars if bar.cage not in names)
        others = [*self.placed, *(bar for column in self.columns.values() for bar in column.all_bars), *kept]
        forces, some = self.quake.forces, replace(self.structure, lines=tuple(lines))
        tied = {name: replace(forces.lines[name], least_strength=mn) for name, mn in self.ties.items()}
        forces = replace(forces, lines={**forces.lines, **tied})
        fresh = reinforce_beams(
            some, forces, self.rules, others, examiner(forces, self.rules), whole=self.structure
        )
        self.strengths = self.strengths.with_cages(lines, fresh.bars)
        left_out = {guid: reason for guid, reason in self.beams.exclusions.items() if guid not in guids}
        order = {line.name: i for i, line in enumerate(self.structure.lines)}
        bars = sorted((*kept, *fresh.bars), key=lambda bar: order[bar.cage])
        self.beams = Reinforcement(
            tuple(bars), {**left_out, **fresh.exclusions}, self.beams.notes or fresh.notes
        )


def reinforce_ductile_frame(
    structure: Structure, quake: Quake, rules: Rules, placed: Sequence[BarGroup]
) -> Reinforcement:
    site = _Site(structure, quake, rules, placed, BeamStrengths(structure, placed, rules))
    for stack in structure.stacks:
        if reason := obstacle(stack, quake.forces):
            site.leave_out(stack, reason)
    expected = Frame(site.strengths, quake, expected=True)
    for first, *twins in _families(structure, expected, site.exclusions):
        site.columns[first.name] = Column(first, quake, rules, twins)
    names, lines = list(site.columns), list(structure.lines)
    if lines:
        site.each(names, expected, Column.reserve)
        site.strengthen_ties(expected)
    for _ in range(_THREADINGS):
        site.thread(lines)
        site.ease_ties(lines)
        lines = site.each(names, Frame(site.strengths, quake), Column.reinforce)
        met = {support.guid for line in lines for support in line.supports}
        names = [
            name
            for name, column in site.columns.items()
            if any(not met.isdisjoint(stack.guids) for stack in column.stacks)
        ]
        if not lines:
            break
    cages = by_cage(bar for column in site.columns.values() for bar in column.all_bars)
    bars = tuple(bar for stack in structure.stacks for bar in cages.get(stack.name, ()))
    return Reinforcement(bars, site.exclusions, _notes(site, lines)) + site.beams


def _families(structure: Structure, frame: Frame, left_out: Container[str]) -> list[list[ColumnStack]]:
    stacks = [stack for stack in structure.stacks if stack.guids[0] not in left_out]
    if not is_large(structure):
        return [[stack] for stack in stacks]

    def alike(stack: ColumnStack) -> Hashable:
        try:
            return framing(frame.hierarchy(stack))
        except MISHAPS:
            return stack.name

    return stack_families(stacks, frame.quake.forces, alike)


def _notes(site: _Site, crowded: Sequence[BeamLine]) -> tuple[Message, ...]:
    hierarchies = [
        site.hierarchies[s.name] for s in site.structure.stacks if s.guids[0] not in site.exclusions
    ]

    def where(holds: Callable[[Hierarchy], object]) -> tuple[str, ...]:
        return tuple(each.stack.name for each in hierarchies if holds(each))

    listed = (
        (say.NO_BASE, where(lambda each: each.stack.base is None and not each.stack.surroundings)),
        (column_text.OPEN_HEAD, where(lambda each: has_open_head(Tier(each.stack, range(len(each.arms)))))),
        (
            say.NO_SPIRAL,
            where(lambda each: any(s.spec.spiral and s.section.circular for s in each.stack.lifts)),
        ),
        (say.SHORT, where(lambda each: any(map(math.isfinite, map(each.free_height, each.reaches))))),
        (say.ASSUMED_BEAMS, where(lambda each: any(arm.assumed for arms in each.arms for arm in arms))),
        (
            say.OUTSIDE_FRAME,
            where(
                lambda each: (
                    not each.stack.surroundings and any(not r.stub and not r.joints[1] for r in each.reaches)
                )
            ),
        ),
    )
    notes = [column_text.BASE_MAT()] if where(lambda each: each.stack.base) else []
    by_capacity = site.quake.code.prescriptions is None
    notes += [say.MECHANISM()] if by_capacity and where(lambda each: not each.stack.surroundings) else []
    idle = () if by_capacity else (say.ASSUMED_BEAMS, say.OUTSIDE_FRAME)
    notes += [text(stacks=stacks) for text, stacks in listed if stacks and text not in idle]
    notes += _presizing(hierarchies, site.quake)
    return (*notes, *([say.UNTHREADED(lines=tuple(line.name for line in crowded))] if crowded else []))


def _presizing(hierarchies: Sequence[Hierarchy], quake: Quake) -> list[Message]:
    """Of the column that has least to spare."""
    found = []
    for stack in (each.stack for each in hierarchies if quake.code.presizing):
        for lift, own in zip(stack.lifts, quake.forces.stacks[stack.name], strict=True):
            assert quake.code.presizing
            pu = float(quake.every.of(own.total.values[:, 0, N]).max())
            needed = quake.code.presizing(pu=pu, fc=lift.spec.fc, fy=lift.spec.fy)
            found.append((needed / lift.section.area, stack.name, needed / 100, lift.section.area / 100))
    return [say.PRESIZING(stack=name, needed=a, given=b) for _, name, a, b in sorted(found)[-1:]]
