"""Moving bars out of one another's way, with verification as the judge.

The bars are moved and then verified. Where a member fails a check that it passed with the bars as detailed,
the moves that can be to blame are taken back and others are sought. After a few rounds moves are only taken
back, ever more widely, until no such failure is left.
"""

import math
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import count

import numpy as np

from design.analysis.soil import on_soil
from design.cages import verify
from design.codes.rules import Rules
from design.detailing.clashes import Concrete, Fixer, Move, Room
from design.messages import Message
from design.mishaps import MISHAPS, Checked
from design.model.bars import BarGroup, Role
from design.model.building import Kind, Point2
from design.model.forces import Forces
from design.model.job import Job
from design.model.precedence import spec_for
from design.model.structure import Host
from design.model.units import M
from design.sections.bar_axes import overlap

_SEARCHES = ((4000, 5), (30_000, 1), (math.inf, 0))
"""Up to this many bars, the rounds in which other moves are sought for those taken back."""
_MOST_BARS = 100_000
"""In a larger building the pass would take a third of the run, and still leave most of the meetings."""
_NEAR = 400.0
_UNCHECKED = "unchecked"
_SHORTER = (Move.SHORTEN, Move.SLIP, Move.DRAW, Move.EASE)
_SUSPECTS = (
    (("cover",), (Move.EXTEND, Move.SLIP, Move.LAYER, Move.TURN, Move.SHIFT)),
    (("corner", "restraint", "held", "hold", "buckling"), (Move.SHIFT, Move.LAYER, Move.SEAT, Move.SLIDE)),
    (("min_stirrups", "shear"), (Move.SEAT, Move.SLIDE, Move.SEAT_ALL, Move.LAYER)),
    (("crack", "horizontal_bar"), (Move.LAYER, Move.SHIFT, Move.SLIP, Move.SLIDE)),
    (("stirrup", "hoop", "confine", "hanger", "ties", "link"), (Move.SLIDE, Move.SEAT, Move.LAYER)),
    (("spacing", "shrinkage", "min_"), (Move.SHIFT, Move.SLIDE, Move.LAYER)),
    (("clash",), (Move.TURN, *_SHORTER, Move.SHIFT, Move.LAYER)),
    (("anchorage", "support", "reach", "extension", "lap", "integrity"), (*_SHORTER, Move.SHIFT, Move.TURN)),
)
"""By words in the id of the check that fails, the likeliest first. A wrong guess costs only a round."""
_OTHERWISE = (Move.SHORTEN, Move.LAYER, Move.SLIP, Move.DRAW, Move.EASE, Move.SHIFT, Move.SLIDE)

_MOVING, _VERIFYING = "resolving clashes", "verifying"

Report = Callable[[str, int, int], None]
Failure = tuple[str, str]
"""A member, and the id of a check."""
Spots = Mapping[str, Point2 | None]
"""By the id of a check, where in plan it fails, if it says so."""


@dataclass(frozen=True, eq=False)
class Untangled:
    bars: tuple[BarGroup, ...]
    forces: Forces
    """With what these bars do to the foundations."""
    checked: Checked
    """Of these very bars."""


def untangled(
    job: Job,
    detailed: Sequence[BarGroup],
    forces: Forces,
    rules: Rules,
    report: Report = lambda *_: None,
) -> Untangled:
    """`forces` are those that the bars were detailed for."""
    report(_MOVING, 0, 1)
    try:
        if 0 < sum(bar.count for bar in detailed) <= _MOST_BARS:
            return _Trial(job, detailed, forces, rules).settled(report)
    except MISHAPS:
        # The bars stay as they were, and the meetings that are left are reported from them.
        pass
    checked = verify(job.structure, forces, detailed, rules, partial(report, _VERIFYING))
    return Untangled(tuple(detailed), forces, checked)


class _Trial:
    def __init__(self, job: Job, detailed: Sequence[BarGroup], forces: Forces, rules: Rules) -> None:
        self.job, self.detailed, self.forces, self.rules = job, detailed, forces, rules
        self.fixer = Fixer(
            detailed, list(self._rooms()), Concrete(job.building.elements), hinges=rules.seismic is not None
        )
        self.hosts: dict[str, list[Host]] = {}
        for host in job.structure.hosts:
            for guid in host.guids:
                self.hosts.setdefault(guid, []).append(host)
        self._known: set[str] = set()
        self._failed_before: set[Failure] = set()
        self._blamed = Counter[str]()

    def _rooms(self) -> Iterator[Room]:
        building, code, known = self.job.building, self.rules.code, dict[object, Room]()
        for bar in self.detailed:
            db, stirrup, element = bar.diameter, bar.role.transverse, building.by_guid[bar.member]
            if (key := (bar.member, db, stirrup)) not in known:
                spec, column = (
                    spec_for(self.job.project, element),
                    element.kind is Kind.COLUMN and not stirrup,
                )
                cover = (
                    code.footing_cover()
                    if element.kind is Kind.FOOTING
                    else code.min_cover(exposure=spec.exposure, db=db, stirrup=stirrup)
                )
                known[key] = Room(
                    code.min_clear_spacing(db=db, aggregate=spec.aggregate, column=column),
                    spec.cover or cover,
                )
            yield known[key]

    def settled(self, report: Report) -> Untangled:
        self.fixer.untangle()
        bars = self.fixer.bars()
        forces = self._forces(bars)
        checked = verify(self.job.structure, forces, bars, self.rules, partial(report, _VERIFYING))
        now = Untangled(bars, forces, checked)
        report("settling clashes", 0, 1)
        searches = next(most for bars, most in _SEARCHES if self.fixer.site.given <= bars)
        for rounds in count():
            if not (harm := self._harm(now)):
                break
            spots = {(c.member, c.criterion.id): _spot(c.place) for c in now.checked[0] if not c.passes}
            for member in dict.fromkeys(member for member, _ in harm):
                own = {check: spots.get((each, check)) for each, check in harm if each == member}
                self._take_back(member, own, rounds >= searches)
            if rounds < searches:
                self.fixer.untangle()
            elif rounds == searches > 0:
                self.fixer.slide_hoops()
            now = self._verified_again(now, {member for member, _ in harm})
        return now

    def _forces(self, bars: Sequence[BarGroup]) -> Forces:
        """In an earthquake the frame loads the soil with its strength, and so with the depth of its bars."""
        moves = (
            moves for _, moves in self.fixer.moved({line.name for line in self.job.structure.lines}).values()
        )
        if self.rules.seismic is None or not any(Move.LAYER in each for each in moves):
            return self.forces
        return on_soil(self.job.structure, self.job.forces, bars, self.rules)

    def _harm(self, now: Untangled) -> list[Failure]:
        """The failures that the bars as detailed do not have."""
        failures = _failures(now.checked)
        if not self.fixer.site.poses:
            return []
        if fresh := self._with_their_hosts({member for member, _ in failures} - self._known):
            before = verify(
                self.job.structure, self.forces, self.detailed, self.rules, only=self._names(fresh)
            )
            self._failed_before |= {failure for failure in _failures(before) if failure[0] in fresh}
            self._known |= fresh
        return [each for each in failures if not {each, (each[0], _UNCHECKED)} & self._failed_before]

    def _take_back(self, member: str, checks: Spots, finally_: bool) -> None:
        self._blamed[member] += finally_
        for bars, moves in self._suspects(
            member, checks, skip=self._blamed[member] > (2 if self.fixer.site.given <= _SEARCHES[0][0] else 1)
        ):
            if bars:
                self.fixer.take_back(bars, moves)
                return

    def _suspects(
        self, member: str, checks: Spots, *, skip: bool
    ) -> Iterator[tuple[list[int], Collection[Move]]]:
        """Ever wider circles of moved bars: the member's own, its cage, the cages round it, and all."""
        cages = self._names([member])
        moved = self.fixer.moved(cages)
        own = {bar: moves for bar, (group, moves) in moved.items() if member in group.serves}
        # Bottom bars that have lost their hold fail the bending of the span as well.
        checks = {check: spot for check, spot in checks.items() if _of_the_bottom(check)} or checks
        for located in () if skip else (True, False):
            blamed: dict[int, Move] = {}
            for check, spot in checks.items():
                near = self.fixer.site.passing(list(own), spot, _NEAR) if located and spot else list(own)
                if located and _of_the_bottom(check):
                    near = [bar for bar in near if moved[bar][0].role is Role.BOTTOM]
                if located:
                    near = [
                        bar for bar in near if own[bar] != {Move.SEAT} or moved[bar][0].role is Role.CROSSTIE
                    ]
                made = ({bar: move for bar in near if move in own[bar]} for move in _likely(check))
                blamed |= next(filter(None, made), {})
            yield list(blamed), set(blamed.values())
        yield (
            [bar for bar, (group, _) in moved.items() if bar in own and not group.role.transverse],
            list(Move),
        )
        yield list(own), list(Move)
        yield list(moved), list(Move)
        for names in (self._around(cages), {bar.cage for bar in self.detailed}):
            others = self.fixer.moved(names)
            for kinds in ({Move.LAYER}, {*_SHORTER, Move.EXTEND, Move.SHIFT}, set(Move)):
                yield [bar for bar, (_, moves) in others.items() if moves & kinds], kinds

    def _verified_again(self, last: Untangled, harmed: set[str]) -> Untangled:
        """Only the cages that have changed since, and those whose checks lean on them."""
        bars, structure = self.fixer.bars(), self.job.structure
        differing = set(bars) ^ set(last.bars)
        changed, forces = {bar.cage for bar in differing}, last.forces
        if self.rules.seismic is not None:
            running = {bar.cage for bar in differing if not bar.role.transverse}
            lines, decks = ({host.name for host in hosts} for hosts in (structure.lines, structure.decks))
            changed |= self._around(running & decks) & lines
            walls = {wall.name for wall in structure.walls}
            changed |= self._around(running & (lines | decks | walls)) - lines - decks
            if running & lines and (forces := self._forces(bars)) is not last.forces:
                changed |= {host.name for host in structure.foundations} | {
                    d.name for d in structure.decks if d.raft
                }
        members = self._with_their_hosts(
            harmed | {guid for host in structure.hosts if host.name in changed for guid in host.guids}
        )
        checks, unchecked = verify(structure, forces, bars, self.rules, only=self._names(members))
        kept, broken = last.checked
        return Untangled(
            bars,
            forces,
            (
                [
                    *(each for each in kept if each.member not in members),
                    *(c for c in checks if c.member in members),
                ],
                {guid: why for guid, why in broken.items() if guid not in members}
                | {guid: why for guid, why in unchecked.items() if guid in members},
            ),
        )

    def _names(self, members: Iterable[str]) -> set[str]:
        return {host.name for member in members for host in self.hosts.get(member, ())}

    def _with_their_hosts(self, members: set[str]) -> set[str]:
        """With every other member of their cages."""
        return members | {
            guid for member in members for host in self.hosts.get(member, ()) for guid in host.guids
        }

    def _around(self, cages: Collection[str]) -> set[str]:
        """The cages whose box reaches that of one of these."""
        names, boxes = self.fixer.site.cage_boxes
        near = np.zeros(len(names), bool)
        for name, box in zip(names, boxes, strict=True):
            if name in cages:
                near |= overlap(boxes, box[None])
        return {name for name, reached in zip(names, near.tolist(), strict=True) if reached}


def _failures(checked: Checked) -> list[Failure]:
    checks, unchecked = checked
    failed = [(check.member, check.criterion.id) for check in checks if not check.passes]
    return list(dict.fromkeys([*failed, *((member, _UNCHECKED) for member in unchecked)]))


def _spot(place: object) -> Point2 | None:
    if not isinstance(place, Message):
        return None
    values = dict(place.values)
    x, y = values.get("x"), values.get("y")
    return (x * M, y * M) if isinstance(x, float) and isinstance(y, float) else _spot(values.get("place"))


def _of_the_bottom(check: str) -> bool:
    return "into_support" in check or "bottom" in check


def _likely(check: str) -> Sequence[Move]:
    return next((moves for words, moves in _SUSPECTS if any(word in check for word in words)), _OTHERWISE)
