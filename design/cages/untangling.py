"""Laying the bars of slabs, walls, footings and stairs clear of all others, with verification as the judge.

Where a member then fails that passed, the moves that can be to blame are barred and its bars are
laid again. After a few rounds moves are only taken back, ever more widely, until no such failure is left.
"""

import math
from collections.abc import Callable, Collection, Iterable, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial
from itertools import count
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from design.analysis.soil.answer import on_soil, overstrength_of
from design.cages.blame import Blame, Failure
from design.cages.joints import Joints
from design.cages.structure import reinforce_above, reinforce_below, verify
from design.capacity.beams import BeamStrengths
from design.capacity.quake import quake_of
from design.capacity.wall_bases import flanges_of
from design.codes.amended import frame_rules
from design.codes.rules import Rules
from design.detailing.meshes import Yard, settings_of
from design.mishaps import MISHAPS, Checked, together
from design.model.bars import BarGroup, Reinforcement
from design.model.checks import Check
from design.model.forces import Forces
from design.model.job import Job
from design.model.structure import Host, Structure
from design.model.twins import is_large
from design.verify.congestion import is_hurried

_ROUNDS = 10
_SAME_STRENGTH = 1e-3
_UNCHECKED = "unchecked"
_SOIL = ""
"""Stands among the cages for the forces in the foundations."""
_MOVING, _VERIFYING = "resolving clashes", "verifying"

Report = Callable[[str, int, int], None]


@dataclass(frozen=True, eq=False)
class Untangled:
    bars: tuple[BarGroup, ...]
    forces: Forces
    """With what these bars do to the foundations."""
    checked: Checked
    """Of these very bars."""


class Cages(NamedTuple):
    fresh: Set[str]
    """Those to be freed and verified."""
    doubtful: Set[str] = frozenset()
    """Of the fresh, those that are likely to fail."""
    freed: Set[str] = frozenset()
    """Others, which have their checks, but whose near-equal bars are yet to be merged."""


def reinforce_clear(job: Job, rules: Rules, report: Report) -> tuple[Reinforcement, Forces, Checked]:
    """As `reinforce_down`, with the bars moved clear of one another, and with their checks.

    What stands on the foundations is settled before they are designed, since its strength may load them.
    """
    structure, joints = job.structure, Joints(job.structure, job.forces, rules, report)
    placed, below = reinforce_above(structure, job.forces, rules, joints), _below(structure)
    below |= {region.name for region in structure.regions}
    above = {host.name for host in structure.hosts} - below
    frame = {host.name for host in structure.frame if joints.checked}
    given = Untangled(placed.bars, job.forces, joints.checked or ([], {}))
    # A large frame has few marks, since equal members share a cage, and is dear to verify again.
    cages = Cages(above - frame, placed.doubtful, set() if is_large(structure) else frame)
    upper = untangled(job, given, cages, rules, report)
    report("detailing", 0, 1)
    placed, forces = reinforce_below(structure, job.forces, rules, replace(placed, bars=upper.bars))
    whole = untangled(job, Untangled(placed.bars, forces, upper.checked), Cages(below), rules, report)
    return replace(placed, bars=whole.bars), whole.forces, whole.checked


def untangled(
    job: Job, given: Untangled, cages: Cages, rules: Rules, report: Report = lambda *_: None
) -> Untangled:
    structure, fresh = job.structure, cages.fresh
    later = fresh
    if any(bar.cage in fresh or bar.cage in cages.freed for bar in given.bars):
        # The bars of a member that fails are the most crowded and will not be made, so it is worth knowing
        # first. But walls and frames are dear to verify twice.
        later = (fresh - cages.doubtful) & {host.name for host in (*structure.walls, *structure.frame)}
        members = _members(structure, fresh - later)
        given = _verified(structure, given, members, rules, partial(report, _VERIFYING))
        # After a mishap the bars stay as they were, and the meetings that are left are reported from them.
        with suppress(*MISHAPS):
            report(_MOVING, 0, 1)
            return _Trial(job, given, fresh, later, rules).settled(cages.freed, report)
    return _verified(structure, given, _members(structure, later), rules, partial(report, _VERIFYING))


def _verified(
    structure: Structure,
    bars: Untangled,
    members: Set[str],
    rules: Rules,
    progress: Callable[[int, int], None] | None = None,
) -> Untangled:
    """With new checks of these members, in whichever cages they lie."""
    if not members:
        return bars
    names = {host.name for host in structure.hosts if not members.isdisjoint(host.guids)}
    found = verify(structure, bars.forces, bars.bars, rules, progress, only=names)
    kept = _of(bars.checked, lambda guid: guid not in members)
    return replace(bars, checked=together([kept, _of(found, members.__contains__)]))


def _of(checked: Checked, wanted: Callable[[str], bool]) -> Checked:
    checks, unchecked = checked
    own = {guid: why for guid, why in unchecked.items() if wanted(guid)}
    return [check for check in checks if wanted(check.member)], own


def _members(structure: Structure, cages: Collection[str]) -> set[str]:
    return {guid for host in structure.hosts if host.name in cages for guid in host.guids}


def _below(structure: Structure) -> set[str]:
    return {it.name for it in structure.foundations} | {deck.name for deck in structure.decks if deck.raft}


class _Trial:
    def __init__(
        self, job: Job, given: Untangled, fresh: Set[str], unverified: Set[str], rules: Rules
    ) -> None:
        self.job, self.given, self.rules, self.structure = job, given, rules, job.structure
        self._unverified = unverified
        self.hosts: dict[str, list[Host]] = {}
        for host in job.structure.hosts:
            for guid in host.guids:
                self.hosts.setdefault(guid, []).append(host)
        self._cages = {bar.cage for bar in given.bars}
        self._known = {check.member for check in given.checked[0]} - _members(job.structure, unverified)
        """The members that have been verified with the bars as they were given."""
        self._verified_with = dict.fromkeys([*sorted(self._cages), _SOIL], given.bars)
        """By cage, the bars of the whole building when it was last verified."""
        self._failing = {member for member, _ in _failures(given.checked)} & self._known
        self._failing |= set(job.structure.exclusions)
        floors = {deck.name for deck in job.structure.decks if not deck.on_soil} - fresh
        frame = {host.name for host in job.structure.frame}
        hurried = is_hurried([bar for bar in given.bars if bar.cage in frame])
        # There one crowded floor would take as long as all the rest, and one moved beam its columns' checks.
        fixed, self._rounds = (floors | frame, 0) if hurried else (floors, _ROUNDS)
        settings = {cage: each for cage, each in settings_of(job, rules).items() if cage not in fixed}
        self.yard, self._fresh = Yard(given.bars, settings, self._failing), fresh
        self.blame = Blame(job, self.yard, self.hosts)

    def settled(self, freed: Set[str], report: Report) -> Untangled:
        fresh = self._fresh
        # In an earthquake the foundations must be solved again if the frame on them moves.
        self.yard.lay(
            fresh, crowds=not (fresh & _below(self.structure) and quake_of(self.given.forces, self.rules))
        )
        self.yard.merge(fresh | freed)
        now, first = replace(self.given, bars=self.yard.bars()), _members(self.structure, self._unverified)
        now = _verified(self.structure, now, first, self.rules, partial(report, _VERIFYING))
        self._verified_with |= dict.fromkeys(self._unverified, now.bars)
        report(_MOVING, 0, 1)
        waiting, leant = _changed(self.given.bars, now.bars) - self._unverified, False
        frame = {host.name for host in self.structure.frame} - self._unverified
        for rounds in count():
            # The frame, and what leans on other cages, are dear to verify: they wait until the rest is sound.
            now, waiting = self._again(now, waiting - frame), waiting & frame
            if leant := leant or not self._harm(now):
                now, waiting = self._leaning(self._again(now, waiting)), set()
            if not (harm := self._harm(now)):
                break
            changed = self.blame.take_back(harm, max(rounds - self._rounds, -1))
            if rounds < self._rounds:
                self.yard.lay(changed, crowds=False)
            waiting |= _changed(now.bars, bars := self.yard.bars())
            now = replace(now, bars=bars)
        return now

    def _again(self, now: Untangled, cages: Collection[str]) -> Untangled:
        self._verified_with |= dict.fromkeys(cages, now.bars)
        return _verified(self.structure, now, _members(self.structure, cages), self.rules)

    def _harm(self, now: Untangled) -> dict[Failure, Check | None]:
        """The failures of members that have none with the bars as they were given."""
        failures = _failures(now.checked)
        if cages := self._names({member for member, _ in failures} - self._known):
            members = _members(self.structure, cages)
            before = _verified(self.structure, replace(self.given, checked=([], {})), members, self.rules)
            self._failing |= {member for member, _ in _failures(before.checked)}
            self._known |= members
        return {failure: check for failure, check in failures.items() if failure[0] not in self._failing}

    def _leaning(self, now: Untangled) -> Untangled:
        """With new checks of the cages whose demands come from the strength of those that have changed."""
        if not quake_of(now.forces, self.rules):
            return now
        stale, below = set[str](), _below(self.structure) & self._cages
        for bars in {id(each): each for each in self._verified_with.values()}.values():
            shaken = self._shaken(bars, now.bars)
            stale |= {cage for cage in shaken if self._verified_with.get(cage) is bars}
            if shaken and below and bars is self._verified_with[_SOIL] and self._loads_anew(bars, now.bars):
                now = replace(now, forces=on_soil(self.structure, self.job.forces, now.bars, self.rules))
                stale |= {*below, _SOIL}
        return self._again(now, stale)

    def _loads_anew(self, *bars: Sequence[BarGroup]) -> bool:
        """Whether the strength of what stands on the foundations differs enough to solve them again."""
        old, new = (overstrength_of(self.structure, self.job.forces, each, self.rules) for each in bars)
        return bool(old and new) and not all(
            np.abs(np.subtract(was[name], now[name])).max() <= _SAME_STRENGTH * np.abs(was[name]).max()
            for was, now in zip(
                *map(attrgetter("scales", "pushes", "walls", "turns"), (old, new)), strict=True
            )
            for name in was
        )

    def _shaken(self, old: Sequence[BarGroup], new: Sequence[BarGroup]) -> set[str]:
        """In an earthquake slab bars strengthen beams, and a wall's bars its cross walls."""
        structure, changed = self.structure, _changed(old, new)
        lines = [line for line in structure.lines if line.name in changed]
        if any(deck.name in changed and not deck.raft for deck in structure.decks):
            before, after = (BeamStrengths(structure, each, frame_rules(self.rules)) for each in (old, new))
            lines += [
                line
                for line in structure.lines
                if any(
                    not np.allclose(before.slab_steel(line, span, side), after.slab_steel(line, span, side))
                    for span in line.spans
                    for side in (0, 1)
                )
            ]
        columns = {support.guid for line in lines for support in line.supports}
        walls = [wall for wall in structure.walls if wall.name in changed]
        if walls:
            was, now = (flanges_of(structure, each) for each in (old, new))
            walls += [
                wall
                for wall in structure.walls
                for key in ((leg.wall, leg.pier) for pier in wall.piers for leg in pier.legs)
                if not math.isclose(was.get(key, 0.0), now.get(key, 0.0))
            ]
        stacks = [
            stack
            for stack in structure.stacks
            if stack.name in changed or not columns.isdisjoint(stack.guids)
        ]
        return {host.name for hosts in (lines, stacks, walls) for host in hosts}

    def _names(self, members: Iterable[str]) -> set[str]:
        return {host.name for member in members for host in self.hosts.get(member, ())}


def _changed(old: Sequence[BarGroup], new: Sequence[BarGroup]) -> set[str]:
    return {bar.cage for bar in set(old) ^ set(new)}


def _failures(checked: Checked) -> dict[Failure, Check | None]:
    checks, unchecked = checked
    failed = {(check.member, check.criterion.id): check for check in checks if not check.passes}
    return failed | dict.fromkeys((member, _UNCHECKED) for member in unchecked)
