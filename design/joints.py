"""Moving the bars of a frame out of one another's way, with verification as the judge.

The bars are moved and then verified. Where a member fails a check that it passed with the bars as detailed,
the moves that are to blame are refused, and others are sought. After a few rounds moves are
only taken back, ever more widely, until no such failure is left.
"""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import count

from design.codes.amended import frame_rules
from design.codes.rules import Rules
from design.codes.seismic import seismic_code
from design.detailing.clashes import Fixer, Made, Move
from design.frame_cages import verify_frame
from design.messages import Message
from design.mishaps import MISHAPS, Checked
from design.model.bars import BarGroup, Reinforcement
from design.model.checks import Check, Exclusion
from design.model.forces import Forces
from design.model.structure import BeamLine, Structure
from design.model.units import M

_ROUNDS = 6
_MOST_BARS = 100_000
"""With more, the first sweeps alone would take longer than all the rest of the run."""
_EASY_SWEEPS, _FEW, _FEW_PER_BAR = 2, 40, 0.004
_LEAST_WORK, _WORK_PER_BAR, _FIRST_SHARE = 1500, 0.03, 0.7
_CURABLE = ("bar_clash", "clear_spacing")
_UNCHECKED = "unchecked"
_LIKELIEST = (
    (("stirrup", "hoop", "confine", "hanger"), Move.SLIDE),
    (("crack",), Move.LEVEL),
    (("spacing", "corner", "held", "flange", "restraint", "buckling", "lap"), Move.SHIFT),
    (("cover",), Move.TURN),
    (("anchorage", "support", "reach", "integrity"), Move.SHORTEN),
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
            if 0 < sum(group.count for group in frame.bars) <= _MOST_BARS:
                bars, self.checked = _Trial(self, frame.bars, others).settled()
                return replace(frame, bars=tuple(bars))
        except MISHAPS:
            # The bars stay as they were, and the meetings that are left are reported from them.
            pass
        finally:
            self.report("detailing", 0, 1)
        return frame


class _Trial:
    """Cages go by their number in the frame."""

    def __init__(self, job: Joints, detailed: Sequence[BarGroup], others: Sequence[BarGroup]) -> None:
        self.job, self.detailed, self.others, self.hosts = job, detailed, others, job.structure.frame
        rules = frame_rules(job.rules)
        self.hinges = seismic_code(rules) is not None
        self.fixer = Fixer(self.hosts, detailed, rules.code, seismic_code(rules))
        self.site = self.fixer.site
        self.cages_of: dict[str, list[int]] = {}
        for cage, host in enumerate(self.hosts):
            for guid in host.guids:
                self.cages_of.setdefault(guid, []).append(cage)
        self._checks: dict[str, list[Check]] = {}
        self._unchecked: dict[str, Exclusion] = {}
        self._verified = [dict(poses) for poses in self.site.poses]
        self._sound = [dict(poses) for poses in self.site.poses]
        """The last moves of each cage that were found to do no harm."""
        self._guessed: set[Failure] = set()
        self._known: set[int] = set()
        self._failed_before: Failures = {}

    def settled(self) -> tuple[list[BarGroup], Checked]:
        work = _LEAST_WORK + _WORK_PER_BAR * self.site.given
        for _ in range(_EASY_SWEEPS):
            self.fixer.sweep()
        if len(left := self.site.meetings()) > max(_FEW, _FEW_PER_BAR * self.site.given):
            # Where it is this hard, members are likely to fail anyhow, and those are worth no more work.
            self._learn(set(self.site.cage[left].ravel().tolist()))
        self.fixer.untangle(work * _FIRST_SHARE)
        self.job.report("verifying", 0, 1)
        self._verify(range(len(self.hosts)))
        self.job.report(_STAGE, 0, 1)
        for rounds in count():
            harm = self._harm()
            for cage in set(range(len(self.hosts))) - self._around(self._cages(harm)):
                self._sound[cage] = self._verified[cage]
            if rounds < _ROUNDS:
                self._refuse(harm)
                self.fixer.untangle(work)
            else:
                self._give_up(self._cages(harm), rounds - _ROUNDS)
            if not (changed := self._changed()) and not harm:
                break
            self._verify(changed)
        return self.site.regrouped(), (
            [check for own in self._checks.values() for check in own],
            self._unchecked,
        )

    def _checked(self, cages: Iterable[int], bars: Sequence[BarGroup]) -> Checked:
        job, names = self.job, {self.hosts[cage].name for cage in cages}
        if not names:
            return [], {}
        return verify_frame(job.structure, job.forces, [*self.others, *bars], job.rules, only=names)

    def _verify(self, cages: Iterable[int]) -> None:
        """With the other cages of any element that is in several."""
        members = dict.fromkeys(guid for cage in sorted(cages) for guid in self.hosts[cage].guids)
        checks, unchecked = self._checked(
            {cage for guid in members for cage in self.cages_of[guid]}, self.site.regrouped()
        )
        self._checks |= {guid: [] for guid in members}
        for check in (check for check in checks if check.member in members):
            self._checks[check.member].append(check)
        self._unchecked = {guid: why for guid, why in self._unchecked.items() if guid not in members}
        self._unchecked |= {guid: why for guid, why in unchecked.items() if guid in members}
        self._verified = [dict(poses) for poses in self.site.poses]

    def _cages(self, failures: Iterable[Failure]) -> set[int]:
        return {cage for member, _ in failures for cage in self.cages_of[member]}

    def _learn(self, cages: set[int]) -> None:
        """What these fail as they were detailed."""
        self._failed_before |= _failures(self._checked(cages - self._known, self.detailed))
        self._known |= cages
        self.site.ignore(self._lost)

    @property
    def _lost(self) -> set[str]:
        """The members that no move can save. Their bars will not be made, and so are in nobody's way."""
        return {member for member, check in self._failed_before if check not in _CURABLE}

    def _harm(self) -> Failures:
        """The failures that the bars as detailed do not have."""
        now = _failures(([check for own in self._checks.values() for check in own], self._unchecked))
        self._learn(self._cages(now))
        before = self._failed_before.keys()
        return {each: place for each, place in now.items() if not {each, (each[0], _UNCHECKED)} & before}

    def _refuse(self, harm: Failures) -> None:
        """The likeliest moves are blamed for the first failure of each cage.

        If it fails so again, one suspect after another is tried until taking it back is the cure.
        """
        first = {cage: failure for failure in reversed(harm) for cage in self.cages_of[failure[0]]}
        failing = self._lost
        for cage in [
            cage for cage in first if self.site.poses[cage] and failing.issuperset(self.hosts[cage].guids)
        ]:
            self.site.restore(cage, {})
            del first[cage]
        suspects = {
            cage: self._suspects(cage, failure, harm[failure]) for cage, failure in sorted(first.items())
        }
        for cage in [
            cage for cage in suspects if first[cage] not in self._guessed and _likeliest(first[cage][1])
        ]:
            self.fixer.take_back(next(suspects.pop(cage), []), refuse=True)
        self._guessed.update(first.values())
        while tried := {cage: moves for cage, own in suspects.items() if (moves := next(own, None))}:
            before = [dict(poses) for poses in self.site.poses]
            for moves in tried.values():
                self.fixer.take_back(moves, refuse=False)
            left = _failures(self._checked(tried, self.site.regrouped()))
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
        values, host = dict(place.values), self.hosts[cage]
        span, x = values.get("span"), values.get("x", values.get("level"))
        if not isinstance(x, float):
            return self._along(cage, values.get("place"))
        return x * M + (
            host.spans[span - 1].x0 if isinstance(host, BeamLine) and isinstance(span, int) else 0.0
        )

    def _give_up(self, harmed: set[int], times: int) -> None:
        """Back to the last sound moves, or else to none: there, then round about, then anywhere."""
        for cage in harmed if times < 1 else self._around(harmed) if times < 5 else range(len(self.hosts)):
            self.site.restore(cage, self._sound[cage] if times < 2 else {})

    @cached_property
    def _joined(self) -> list[tuple[int, int]]:
        """In an earthquake, each line with the stacks whose demands its strength sets."""
        return [
            (cage, other)
            for cage, line in enumerate(self.hosts)
            if self.hinges and isinstance(line, BeamLine)
            for support in line.supports
            for other in self.cages_of.get(support.guid, ())
            if not isinstance(self.hosts[other], BeamLine)
        ]

    def _around(self, cages: Collection[int]) -> set[int]:
        """With those on which their checks lean."""
        return {*cages, *(line for line, stack in self._joined if stack in cages)}

    def _changed(self) -> set[int]:
        """Since they were verified; and the stacks of the lines whose strength may have changed."""
        differing = [
            [bar for bar in {**now, **then} if now.get(bar) is not then.get(bar)]
            for now, then in zip(self.site.poses, self._verified, strict=True)
        ]
        leaning = (stack for line, stack in self._joined if not self.site.hoop[differing[line]].all())
        return {*leaning, *(cage for cage, bars in enumerate(differing) if bars)}


def _likeliest(check: str) -> Move | None:
    return next((move for words, move in _LIKELIEST if any(word in check for word in words)), None)


def _failures(checked: Checked) -> Failures:
    checks, unchecked = checked
    failed = {(check.member, check.criterion.id): check.place for check in checks if not check.passes}
    return {**failed, **dict.fromkeys((member, _UNCHECKED) for member in unchecked)}
