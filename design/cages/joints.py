"""Moving the bars of a frame out of one another's way, with verification as the judge.

The bars are moved and then verified. Where a member fails a check that it passed with the bars as detailed,
the moves that are to blame are refused, and others are sought. After a few rounds moves are
only taken back, ever more widely, until no such failure is left.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count

from design.cages.frame import verify_frame
from design.codes.amended import frame_rules
from design.codes.rules import Rules
from design.codes.seismic import seismic_code
from design.detailing.clashes import Fixer, Made, Move, equal_cages
from design.messages import Message
from design.mishaps import MISHAPS, Checked
from design.model.bars import BarGroup, Reinforcement
from design.model.checks import Check, Exclusion
from design.model.forces import Forces
from design.model.structure import BeamLine, Structure
from design.model.twins import is_large
from design.model.units import M
from design.verify.congestion import is_hurried

_ROUNDS, _TAKING_BACK = 3, 2
_EASY_SWEEPS, _FEW, _FEW_PER_BAR = 2, 40, 0.004
_LEAST_WORK, _WORK_PER_BAR, _WORK_OF_A_CAGE = 8000, 0.05, 1200
_IN_A_HURRY, _TO_MEND = 0.5, 0.1
"""Shares of that work: for a very large frame, and after each round of refused moves."""
_CURABLE = ("bar_clash", "clear_spacing")
_UNCHECKED = "unchecked"
_LIKELIEST = (
    (("stirrup", "hoop", "confine", "hanger"), Move.SLIDE),
    (("crack", "layer"), Move.LEVEL),
    (("spacing", "corner", "held", "flange", "restraint", "buckling", "lap"), Move.SHIFT),
    (("cover",), Move.TURN),
    (("anchorage", "support", "reach", "integrity", "curtail"), Move.SHORTEN),
)
"""By words in the id of the check that fails. A wrong guess costs only one more trial."""
_STAGE = "resolving clashes"

Report = Callable[[str, int, int], None]
Failure = tuple[str, str]
"""A member, and the id of a check."""
Failures = dict[Failure, object]
"""Each with its place."""


@dataclass(eq=False)
class Joints:
    """Frees the bars of a frame, and keeps the checks of the bars that it ends with."""

    structure: Structure
    forces: Forces
    rules: Rules
    report: Report = lambda *_: None
    checked: Checked | None = None

    def freed(self, frame: Reinforcement, others: Sequence[BarGroup]) -> Reinforcement:
        """`others` are the bars of the slabs, which add to the strength of beams in an earthquake."""
        self.report(_STAGE, 0, 1)
        try:
            if frame.bars:
                bars, self.checked = _Trial(self, frame.bars, others).settled()
                return replace(frame, bars=tuple(bars))
        except MISHAPS:
            # The bars stay as they were, and the meetings that are left are reported from them.
            pass
        finally:
            self.report("detailing", 0, 1)
        return frame


class _Trial:
    """Cages go by their number on the site, where one stands for a lot. Hosts go by name."""

    def __init__(self, job: Joints, detailed: Sequence[BarGroup], others: Sequence[BarGroup]) -> None:
        self.job, self.detailed, self.others, hosts = job, detailed, others, job.structure.frame
        rules = frame_rules(job.rules)
        self.hinges = seismic_code(rules) is not None
        lots = equal_cages(hosts, detailed) if is_large(job.structure) else [[host] for host in hosts]
        self.lots = [[host.name for host in lot] for lot in lots]
        self.lines = {line.name for line in job.structure.lines}
        self.fixer = Fixer(lots, detailed, rules.code, seismic_code(rules))
        self.site = self.fixer.site
        self.cage = {host: cage for cage, lot in enumerate(self.lots) for host in lot}
        self.hosts_of: dict[str, list[str]] = {}
        for host in hosts:
            for guid in host.guids:
                self.hosts_of.setdefault(guid, []).append(host.name)
        self._checks: dict[str, list[Check]] = {}
        self._unchecked: dict[str, Exclusion] = {}
        self._stale = set(self.cage)
        """Those whose checks are missing, or are not of the bars that they now have."""
        self._seen = self.site.snapshot()
        self._sound = self.site.snapshot()
        """The last moves of each cage that were found to do no harm."""
        self._guessed: set[Failure] = set()
        self._known: set[str] = set()
        self._failed_before: Failures = {}

    def settled(self) -> tuple[list[BarGroup], Checked]:
        work, hurried = _LEAST_WORK + _WORK_PER_BAR * self.site.given, is_hurried(self.detailed)
        self.fixer.allowed = _WORK_OF_A_CAGE
        if hurried:
            self._hurry(work * _IN_A_HURRY)
        else:
            self._search(work)
        seeking = 0 if hurried else _ROUNDS
        for rounds in count():
            if not (harm := self._judged()):
                break
            if rounds < seeking + _TAKING_BACK:
                self._refuse(harm)
                self.fixer.allowed += _TO_MEND * _WORK_OF_A_CAGE
                self.fixer.untangle(self.fixer.work + work * _TO_MEND * (rounds < seeking))
            else:
                self._give_up(self._cages(self._hosts(harm)), rounds - seeking - _TAKING_BACK)
        return self.site.regrouped(), self._found

    def _search(self, work: float) -> None:
        for _ in range(_EASY_SWEEPS):
            self.fixer.sweep()
        if len(left := self.site.meetings()) > max(_FEW, _FEW_PER_BAR * self.site.given):
            # Where it is this hard, members are likely to fail anyhow, and those are worth no more work.
            self._learn({self.lots[cage][0] for cage in self.site.cage[left].ravel().tolist()})
        self.fixer.untangle(work)

    def _hurry(self, work: float) -> None:
        """A few crowded lines would take all the time, and drag the columns' bars to and fro for the rest."""
        crowded = {host for cage in self.fixer.crowded_lines() for host in self.lots[cage]}
        self.site.ignore(self._members(crowded))
        self.fixer.untangle(work)
        self.site.ignore(())
        self.fixer.slide()

    @property
    def _found(self) -> Checked:
        return [check for own in self._checks.values() for check in own], self._unchecked

    def _judged(self) -> Failures:
        """The harm that the moves do. In an earthquake the stacks lean on the lines, and wait for them."""
        self._stale |= self._changed()
        if self.hinges:
            self._verify(self._stale & self.lines)
        if not (self.hinges and (harm := self._harm())):
            self._verify(self._stale)
            harm = self._harm()
        doubtful = self._around(self._cages(self._hosts(harm))) | self._cages(self._stale)
        for cage in set(range(len(self.lots))) - doubtful:
            self._sound[cage] = self._seen[cage]
        return harm

    def _checked(self, hosts: Iterable[str], bars: Sequence[BarGroup]) -> Checked:
        job, names = self.job, set(hosts)
        if not names:
            return [], {}
        return verify_frame(job.structure, job.forces, [*self.others, *bars], job.rules, only=names)

    def _verify(self, hosts: Collection[str]) -> None:
        """With the other hosts of any element that is in several."""
        members = dict.fromkeys(self._members(hosts))
        # A member would be verified once anyhow. Only what is done again is the cost of the moves.
        self.job.report("verifying" if self._checks.keys().isdisjoint(members) else _STAGE, 0, 1)
        checks, unchecked = self._checked(
            {host for guid in members for host in self.hosts_of[guid]}, self.site.regrouped()
        )
        self.job.report(_STAGE, 0, 1)
        self._checks |= {guid: [] for guid in members}
        for check in (check for check in checks if check.member in members):
            self._checks[check.member].append(check)
        self._unchecked = {guid: why for guid, why in self._unchecked.items() if guid not in members}
        self._unchecked |= {guid: why for guid, why in unchecked.items() if guid in members}
        self._stale = self._stale.difference(hosts)

    def _hosts(self, failures: Iterable[Failure]) -> set[str]:
        return {host for member, _ in failures for host in self.hosts_of[member]}

    def _members(self, hosts: Collection[str]) -> list[str]:
        return [guid for host in self.job.structure.frame if host.name in hosts for guid in host.guids]

    def _cages(self, hosts: Iterable[str]) -> set[int]:
        return {self.cage[host] for host in hosts}

    def _learn(self, hosts: set[str]) -> None:
        """What these fail as they were detailed; and their twins, if they fail anything."""
        while hosts := hosts - self._known:
            failed = _failures(self._checked(hosts, self.detailed))
            self._failed_before |= failed
            self._known |= hosts
            hosts = {twin for cage in self._cages(self._hosts(failed)) for twin in self.lots[cage]}
        self.site.ignore(self._lost)

    @property
    def _lost(self) -> set[str]:
        """The members that no move can save. Their bars will not be made, and so are in nobody's way."""
        return {member for member, check in self._failed_before if check not in _CURABLE}

    def _harm(self) -> Failures:
        """The failures that the bars as detailed do not have."""
        now = _failures(self._found)
        now = {each: place for each, place in now.items() if self._stale.isdisjoint(self.hosts_of[each[0]])}
        self._learn(self._hosts(now))
        before = self._failed_before.keys()
        return {each: place for each, place in now.items() if not {each, (each[0], _UNCHECKED)} & before}

    def _refuse(self, harm: Failures) -> None:
        """The likeliest moves are blamed for each failure.

        If a cage fails again only as before, one suspect after another is tried until taking it back cures.
        """
        first = {self.cage[host]: failure for failure in reversed(harm) for host in self.hosts_of[failure[0]]}
        failing = self._lost
        for cage in list(first):
            if self.site.poses[cage] and failing.issuperset(self._members(self.lots[cage])):
                self.site.restore(cage, {})
                del first[cage]
        guesses = [
            (cage, next(self._suspects(cage, failure, place), []))
            for failure, place in harm.items()
            if failure not in self._guessed and _likeliest(failure[1])
            for cage in sorted(self._cages(self.hosts_of[failure[0]]) & first.keys())
        ]
        self.fixer.take_back(dict.fromkeys(move for _, moves in guesses for move in moves), refuse=True)
        self._guessed.update(harm)
        unguessed = sorted(first.keys() - {cage for cage, _ in guesses})
        suspects = {cage: self._suspects(cage, first[cage], harm[first[cage]]) for cage in unguessed}
        while tried := {cage: moves for cage, own in suspects.items() if (moves := next(own, None))}:
            before = self.site.snapshot()
            for moves in tried.values():
                self.fixer.take_back(moves, refuse=False)
            left = _failures(self._checked(self._hosts(first[cage] for cage in tried), self.site.regrouped()))
            for cage, poses in enumerate(before):
                self.site.restore(cage, poses)
            for cage in (cage for cage in tried if first[cage] not in left):
                self.fixer.take_back(tried[cage], refuse=True)
                del suspects[cage]

    def _suspects(self, cage: int, failure: Failure, place: object) -> Iterator[list[Made]]:
        """Moves of one kind near the place, then anywhere; all of the cage; and those of its neighbours."""
        (member, check), made, seen = failure, self.fixer.made, list[list[Made]]([[]])
        likeliest = _likeliest(check) or Move.LEVEL
        kinds, x = sorted(Move, key=lambda move: move is not likeliest), self._along(cage, place)
        near, beside = [made(cage, move, member, x) for move in kinds], sorted(self._around([cage]) - {cage})
        for moves in (
            *near,
            [each for own in near for each in own],
            *(made(cage, move) for move in kinds),
            [each for move in kinds for each in made(cage, move)],
            [each for other in beside for each in made(other, Move.LEVEL)],
            [
                each
                for other in beside
                for move in kinds
                for each in made(other, move)
                if move is not Move.SLIDE
            ],
        ):
            if moves not in seen:
                seen.append(moves)
                yield moves

    def _along(self, cage: int, place: object) -> float | None:
        """The x of a check in its cage, if it gives one."""
        if not isinstance(place, Message):
            return None
        values, host = dict(place.values), self.site.hosts[cage]
        span, x = values.get("span"), values.get("x", values.get("level"))
        if not isinstance(x, float):
            return self._along(cage, values.get("place"))
        return x * M + (
            host.spans[span - 1].x0 if isinstance(host, BeamLine) and isinstance(span, int) else 0.0
        )

    def _give_up(self, harmed: set[int], times: int) -> None:
        """Running bars go back first. Then all, to the last sound moves or to none, ever more widely."""
        if times < 1:
            running = (move for move in Move if move is not Move.SLIDE)
            moves = [
                made for move in running for cage in sorted(harmed) for made in self.fixer.made(cage, move)
            ]
            self.fixer.take_back(moves, refuse=True)
            self.fixer.tidy()
            return
        for cage in harmed if times < 2 else self._around(harmed) if times < 6 else range(len(self.lots)):
            self.site.restore(cage, self._sound[cage] if times < 3 else {})

    @cached_property
    def _joined(self) -> list[tuple[int, str]]:
        """In an earthquake, the cage of each line with the stacks whose demands its strength sets."""
        return [
            (self.cage[line.name], other)
            for line in (self.job.structure.lines if self.hinges else ())
            for support in line.supports
            for other in self.hosts_of.get(support.guid, ())
            if other not in self.lines
        ]

    def _around(self, cages: Collection[int]) -> set[int]:
        """With those on which their checks lean."""
        return {*cages, *(line for line, stack in self._joined if self.cage[stack] in cages)}

    def _changed(self) -> set[str]:
        """Since this was last asked; and the stacks of the lines whose strength may have changed."""
        differing = [
            [bar for bar in {**now, **then} if now.get(bar) is not then.get(bar)]
            for now, then in zip(self.site.poses, self._seen, strict=True)
        ]
        self._seen = self.site.snapshot()
        stronger = [not self.site.hoop[bars].all() for bars in differing]
        leaning = (stack for line, stack in self._joined if stronger[line])
        return {
            *leaning,
            *(host for lot, bars in zip(self.lots, differing, strict=True) if bars for host in lot),
        }


def _likeliest(check: str) -> Move | None:
    return next((move for words, move in _LIKELIEST if any(word in check for word in words)), None)


def _failures(checked: Checked) -> Failures:
    checks, unchecked = checked
    failed = {(check.member, check.criterion.id): check.place for check in checks if not check.passes}
    return {**failed, **dict.fromkeys((member, _UNCHECKED) for member in unchecked)}
