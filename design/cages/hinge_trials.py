"""The beams of a ductile frame, and other cages to try for them. The verdict is still given afterwards.

The first cage of a line is the one that is easiest to tie. Steel that it has to spare at a hinge shears the
span and loads the joints and the columns, so where one of those fails a lean cage is tried.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import zip_longest

import numpy as np

from design.cages.beam_trials import examiner
from design.capacity.beams import BeamEnd, BeamStrengths
from design.capacity.quake import Quake
from design.codes.rules import Rules
from design.detailing.beam import reinforce_beams
from design.mishaps import MISHAPS, Checked, checked
from design.model.bars import BarGroup, Reinforcement, by_cage
from design.model.checks import Check, Criterion
from design.model.structure import BeamLine
from design.model.twins import Family, Twin, is_large, line_families
from design.model.units import Array
from design.model.workers import Piece, shared_out
from design.verify.beam.criteria import AXIAL_LOAD, BAR_CLASH
from design.verify.ductile_beam import criteria as hinge
from design.verify.ductile_beam import verify_ductile_line
from design.verify.ductile_column import verify_beam_bars
from design.verify.ductile_column.criteria import HOOK_ANCHORAGE, JOINT_BEAM_BAR

_SPAN_SECONDS = 0.04
_THINNER = 2
"""How many sizes down are tried."""
_THINNEST = 12.0
_OF_THE_CONCRETE = (AXIAL_LOAD, hinge.WEB_WIDTH, hinge.DEPTH, hinge.CLEAR_SPAN, hinge.WIDTH_AT_COLUMN)
_FOR_LESS_STEEL = (hinge.DIAGONAL_BARS, hinge.CAPACITY_SECTION, hinge.LAP_PLACE, BAR_CLASH)
_FOR_THINNER_BARS = (HOOK_ANCHORAGE, JOINT_BEAM_BAR, hinge.LAP_PLACE, BAR_CLASH)


@dataclass(frozen=True)
class _Failing:
    """What fails in a line, less the members that no bars would save."""

    members: frozenset[int]
    """By their place among its GlobalIds."""
    ratios: Mapping[Criterion, float]

    @classmethod
    def of(cls, line: BeamLine, found: Checked) -> "_Failing":
        failed = sorted((check for check in found[0] if not check.passes), key=lambda check: check.ratio)
        hopeless = {check.member for check in failed if check.criterion in _OF_THE_CONCRETE}
        failed = [check for check in failed if check.member not in hopeless]
        members = frozenset(map(line.guids.index, [*found[1], *(check.member for check in failed)]))
        return cls(members, {check.criterion: check.ratio for check in failed})


@dataclass(eq=False)
class Beams:
    quake: Quake
    rules: Rules
    strengths: BeamStrengths
    others: Callable[[], Iterable[BarGroup]]
    """The bars of the slabs, and of the columns as they now are."""
    placed: Reinforcement = field(default_factory=lambda: Reinforcement(()))
    ties: dict[str, Array] = field(default_factory=dict)
    """By line, the strength that keeps its ground beams elastic."""
    _manners: dict[str, Rules] = field(default_factory=dict)
    """By line, those of a trial that was kept."""
    _known: dict[str, _Failing] = field(default_factory=dict)

    def thread(self, lines: Sequence[BeamLine]) -> None:
        """Between the columns' bars. Ties that fail with so many bars are left to hinge."""
        self._lay(lines)
        failing = self._that_fail([line for line in lines if line.name in self.ties])
        for line in failing:
            del self.ties[line.name]
        self._lay(failing)
        self._mend([line for line in lines if line in failing or self._is_doubtful(line)])

    def make_lean(self, lines: Sequence[BeamLine]) -> list[BeamLine]:
        """Gives those that now are. One that would fail for it stays as it was."""
        usual = [line for line in lines if line.name not in self.ties]
        trials = {line: replace(own, lean=True) for line in usual if not (own := self._manner(line)).lean}
        return self._try(trials, lambda line, left: not left or left <= self._failing(line))

    def withdraw(self, lines: Sequence[BeamLine], before: Reinforcement) -> None:
        """Takes back their lean cages."""
        self._keep(lines, before)
        for line in lines:
            del self._manners[line.name]

    def _mend(self, lines: Sequence[BeamLine]) -> None:
        """Another cage is kept if it cures some member and spoils none."""
        lines = self._that_fail(lines)
        for turn in zip_longest(*(list(self._alternatives(line)) for line in lines)):
            trials = {line: it for line, it in zip(lines, turn, strict=True) if it and self._failing(line)}
            self._try(trials, lambda line, left: left < self._failing(line))

    def _alternatives(self, line: BeamLine) -> Iterator[Rules]:
        """A lean cage, and then thinner bars, whose hooks and laps are shorter in proportion."""
        manner, ratios = self._manner(line), self._known[line.name].ratios
        if manner != self.rules:
            yield self.rules
        elif any(criterion in ratios for criterion in _FOR_LESS_STEEL):
            yield replace(manner, lean=True)
        if any(criterion in ratios for criterion in _FOR_THINNER_BARS):
            thickest = max((bar.diameter for end in self.strengths.of(line) for bar in end.bars), default=0.0)
            anchored = thickest / ratios.get(HOOK_ANCHORAGE, 1.0)
            for most in [db for db in manner.diameters if _THINNEST <= db < anchored][::-1][:_THINNER]:
                yield replace(manner, lean=True, diameters=tuple(db for db in manner.diameters if db <= most))

    def _is_doubtful(self, line: BeamLine) -> bool:
        """To examine every line would take as long as to detail it."""
        with suppress(*MISHAPS):
            ends = [end for end in self.strengths.of(line) if end.hinges and end.bars]
            return (
                line.name in self._manners
                or any(self._slides(end) or _is_crowded(end) for end in ends)
                or not all(check.passes for check in self._in_joints(line, self.strengths))
            )
        return False

    def _slides(self, end: BeamEnd) -> bool:
        """Whether it may need diagonal bars, which often find no room."""
        shear, span = max(end.shear), end.span
        vn = shear / (span.b * max(min(end.depth), 1.0))
        taken = self.strengths.beams.diagonal_shear(fc=span.spec.fc, vn=vn, r=-1.0, shear=shear)
        return end.hinges and bool(taken)

    def _manner(self, line: BeamLine) -> Rules:
        return self._manners.get(line.name, self.rules)

    def _lay(self, lines: Sequence[BeamLine]) -> None:
        if lines:
            self._keep(lines, self._cages({line: self._manner(line) for line in lines}))

    def _try(
        self, trials: Mapping[BeamLine, Rules], better: Callable[[BeamLine, frozenset[int]], bool]
    ) -> list[BeamLine]:
        if not trials:
            return []
        lines, fresh = list(trials), self._cages(trials)
        left = self._examined(lines, self.strengths.with_cages(lines, fresh.bars))
        kept = [line for line in lines if better(line, left[line.name].members)]
        self._keep(kept, fresh)
        self._manners |= {line.name: trials[line] for line in kept}
        self._known |= {line.name: left[line.name] for line in kept}
        return kept

    def _cages(self, manners: Mapping[BeamLine, Rules]) -> Reinforcement:
        forces, structure, names = self.quake.forces, self.strengths.structure, {it.name for it in manners}
        tied = {name: replace(forces.lines[name], least_strength=mn) for name, mn in self.ties.items()}
        forces = replace(forces, lines={**forces.lines, **tied})
        others = [*self.others(), *(bar for bar in self.placed.bars if bar.cage not in names)]
        fresh = Reinforcement(())
        for rules in dict.fromkeys(manners.values()):
            some = replace(structure, lines=tuple(line for line, own in manners.items() if own == rules))
            fresh += reinforce_beams(
                some, forces, rules, [*others, *fresh.bars], examiner(forces, rules), whole=structure
            )
        return fresh

    def _keep(self, lines: Sequence[BeamLine], fresh: Reinforcement) -> None:
        guids, cages = {guid for line in lines for guid in line.guids}, by_cage(fresh.bars)
        own = [bar for line in lines for bar in cages.get(line.name, ())]
        self.strengths = self.strengths.with_cages(lines, own)
        for line in lines:
            self._known.pop(line.name, None)
        cages = self.strengths.cages
        self.placed = Reinforcement(
            tuple(bar for line in self.strengths.structure.lines for bar in cages.get(line.name, ())),
            {guid: why for guid, why in self.placed.exclusions.items() if guid not in guids}
            | {guid: why for guid, why in fresh.exclusions.items() if guid in guids},
            self.placed.notes or fresh.notes,
        )

    def _that_fail(self, lines: Sequence[BeamLine]) -> list[BeamLine]:
        self._known |= self._examined(
            [line for line in lines if line.name not in self._known], self.strengths
        )
        return [line for line in lines if self._known[line.name].members]

    def _failing(self, line: BeamLine) -> frozenset[int]:
        return self._known[line.name].members if self._that_fail([line]) else frozenset()

    def _examined(self, lines: Sequence[BeamLine], strengths: BeamStrengths) -> dict[str, _Failing]:
        """Lines with equal concrete and bars are examined once, under the forces of them all."""
        forces, families = self.quake.forces, [[Twin(line)] for line in lines]
        if lines and is_large(strengths.structure):
            families = line_families(lines, forces, lambda it: it.cage(strengths.cages.get(it.line.name, [])))

        def checks(family: Family) -> list[Check]:
            line = family[0].line
            own = verify_ductile_line(line, forces, strengths, self.rules, family[1:])
            return [*own, *self._in_joints(line, strengths)]

        def failing(family: Family) -> _Failing:
            return _Failing.of(family[0].line, checked(family[0].line.guids, partial(checks, family)))

        found = shared_out(
            Piece(_SPAN_SECONDS * len(family[0].line.spans), partial(failing, family)) for family in families
        )
        return {twin.line.name: own for family, own in zip(families, found, strict=True) for twin in family}

    def _in_joints(self, line: BeamLine, strengths: BeamStrengths) -> list[Check]:
        return verify_beam_bars(strengths.of(line), self.quake.code.joints, self.rules.code)


def _is_crowded(end: BeamEnd) -> bool:
    """Whether hooks stand behind others while those of the two faces pass one another."""
    top, bottom = ([bar for bar in end.bars if not bar.through and bar.top == up] for up in (True, False))
    if not (top and bottom):
        return False
    nested = any(np.ptp([bar.z for bar in face]) > face[0].diameter for face in (top, bottom))
    return nested and min(bar.z - bar.tail for bar in top) < max(bar.z + bar.tail for bar in bottom)
