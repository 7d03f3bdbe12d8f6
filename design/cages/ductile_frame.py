"""Reinforcing a ductile frame, in which the beams' bars decide what the columns need.

Beam bars must also thread between column bars, which closes a loop. So the columns first reserve room from
the strength that their beams are expected to get. Only where the final bars leave that room, or cannot bear
the beams, are the beams detailed again, and then the columns that those beams meet.
"""

import math
from collections.abc import Callable, Container, Hashable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product

from design.cages.hinge_trials import Beams
from design.capacity.arms import Frame
from design.capacity.beams import BeamStrengths
from design.capacity.columns import Hierarchy
from design.capacity.kindred import framing, together
from design.capacity.overloads import overloads
from design.capacity.quake import Quake
from design.capacity.ties import Ties
from design.codes.rules import Rules
from design.detailing.column.stack import obstacle
from design.detailing.ductile_column import Column
from design.members.column.sizing import has_open_head
from design.members.column.tiers import Tier
from design.messages import Message
from design.messages import columns as column_text
from design.messages import ductile_columns as say
from design.mishaps import MISHAPS
from design.model.bars import BarGroup, Reinforcement, by_cage
from design.model.checks import Exclusion, Status
from design.model.forces import N
from design.model.structure import BeamLine, ColumnStack, Structure
from design.model.twins import is_large, stack_families

_RETHREADINGS = 2
_HOPELESS = 1.5
"""No choice of bars takes a third off the strength of a beam."""
_TIE_MARGIN = 1.1


@dataclass(eq=False)
class _Site:
    structure: Structure
    quake: Quake
    beams: Beams
    columns: dict[str, Column] = field(default_factory=dict)
    hierarchies: dict[str, Hierarchy] = field(default_factory=dict)
    exclusions: dict[str, Exclusion] = field(default_factory=dict)
    tried: set[Hashable] = field(default_factory=set)
    """The joints whose beams were asked for less steel."""

    def column_bars(self) -> list[BarGroup]:
        return [bar for column in self.columns.values() for bar in column.all_bars]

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

    def design_columns(self, names: Iterable[str]) -> list[BeamLine]:
        """Gives the lines whose bars no longer pass between theirs."""
        return self.each(names, Frame(self.beams.strengths, self.quake), Column.reinforce)

    def meeting(self, lines: Sequence[BeamLine]) -> list[str]:
        met = {support.guid for line in lines for support in line.supports}
        return [
            name
            for name, column in self.columns.items()
            if any(not met.isdisjoint(stack.guids) for stack in column.stacks)
        ]

    def relieve(self) -> list[BeamLine]:
        """Gives the lines that were made lean. That is awkward, so it must save a joint or a column."""
        strained, usual = self._overloaded(self.hierarchies.__getitem__), self.beams.placed
        fresh = [own for at, own in strained.items() if at not in self.tried]
        self.tried |= strained.keys()
        asked = {name for ratio, names in fresh if ratio < _HOPELESS for name in names}
        lean = self.beams.make_lean([line for line in self.structure.lines if line.name in asked])
        if not lean:
            return []
        frame, stacks = Frame(self.beams.strengths, self.quake), {it.name: it for it in self.structure.stacks}
        left = self._overloaded(lambda name: frame.hierarchy(stacks[name]))
        saved = {
            name for at, (_, names) in strained.items() if left.get(at, (0.0,))[0] <= 1 for name in names
        }
        self.beams.withdraw([line for line in lean if line.name not in saved], usual)
        return [line for line in lean if line.name in saved]

    def _overloaded(self, hierarchy: Callable[[str], Hierarchy]) -> dict[Hashable, tuple[float, set[str]]]:
        """By joint and plane, its ratio and the lines that load it."""
        found: dict[Hashable, tuple[float, set[str]]] = {}
        for column in self.columns.values():
            for name in (stack.name for stack in column.stacks):
                with suppress(*MISHAPS):
                    for index, joint, ratio in overloads(hierarchy(name), column.steel):
                        ends = self.beams.strengths.joints.get((name, index), ())
                        lines = {end.line.name for end in ends if joint.is_along(end.angle)}
                        found[name, index, joint.plane] = ratio, lines
        return found

    def strengthen_ties(self, frame: Frame) -> None:
        ties = Ties(
            frame, {it.name: column.steel for column in self.columns.values() for it in column.stacks}
        )
        for line in self.structure.lines:
            with suppress(*MISHAPS):
                if (needed := ties.needs(line)).any():
                    self.beams.ties[line.name] = _TIE_MARGIN * needed


def reinforce_ductile_frame(
    structure: Structure, quake: Quake, rules: Rules, placed: Sequence[BarGroup]
) -> Reinforcement:
    strengths = BeamStrengths(structure, placed, rules)
    beams = Beams(quake, rules, strengths, lambda: [*placed, *site.column_bars()])
    site: _Site = _Site(structure, quake, beams)
    for stack in structure.stacks:
        if reason := obstacle(stack, quake.forces):
            site.leave_out(stack, reason)
    expected = Frame(strengths, quake, expected=True)
    for first, *twins in _families(structure, expected, site.exclusions):
        site.columns[first.name] = Column(first, quake, rules, twins)
    if structure.lines:
        site.each(site.columns, expected, Column.reserve)
        site.strengthen_ties(expected)
        beams.thread(structure.lines)
    crowded = site.design_columns(site.columns)
    for _ in range(_RETHREADINGS):
        lean = site.relieve()
        left = [line for line in crowded if line not in lean]
        if not (lean or left):
            break
        beams.thread(left)
        crowded = site.design_columns(site.meeting([*lean, *left]))
    cages = by_cage(site.column_bars())
    bars = tuple(bar for stack in structure.stacks for bar in cages.get(stack.name, ()))
    return Reinforcement(bars, site.exclusions, _notes(site, crowded)) + beams.placed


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
