"""The order in which bars give way, and how moves are taken back."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from enum import Enum
from functools import cache
from typing import TypeVar

import numpy as np

from design.codes.protocol import Code
from design.codes.seismic import SeismicCode
from design.detailing.clashes.files import File, Files
from design.detailing.clashes.ladders import Ladder, Rung
from design.detailing.clashes.nudges import ASIDE, LEVEL, lanes, levels
from design.detailing.clashes.rods import Rods
from design.detailing.clashes.running import Pair, Spot, Weights, free, rivals
from design.detailing.clashes.site import Pose, Site
from design.detailing.clashes.sliding import Solved, slide
from design.detailing.clashes.twins import Lot
from design.model.bars import BarGroup
from design.sections.bar_axes import Indices

T = TypeVar("T")

_NEAR = 900.0
_SEVERAL = 4
_LEAST_HALVED = 3.0
_CROWD, _FEW_CAUGHT = 2.5, 30
_A_STRETCH = 5
"""The work of solving one."""
_MANY_HOOPS = 4
_PATIENCE, _MORE_PATIENCE, _SWEEPS = 10, 3, 16
"""The sweeps that one meeting gets, at first and with each later call; and those of one call."""


class Move(Enum):
    SHORTEN = "shorten"
    LEVEL = "level"
    SHIFT = "shift"
    TURN = "turn"
    """Or extend: both can cost cover."""
    SLIDE = "slide"
    """Whatever is done to a stirrup or a tie."""


Made = tuple[int, int]
"""A bar, and which number of its nudge; -1 for a stirrup or a tie."""


def _by_cage(make: Callable[[int], T]) -> Callable[[int], T]:
    """`cache` alone would keep one for a number from an array, and another for the same plain number."""
    made = cache(make)
    return lambda cage: made(int(cage))


class Fixer:
    """Moves bars out of one another's way, and takes back the moves that it is told to."""

    def __init__(
        self,
        lots: Sequence[Lot],
        groups: Sequence[BarGroup],
        code: Code,
        seismic: SeismicCode | None = None,
    ) -> None:
        self.site, rungs = Site(lots, groups), dict[object, Rung]()
        self._rods = _by_cage(lambda cage: Rods(self.site, cage, code, seismic))
        self._files = _by_cage(lambda cage: Files(self._rods(cage)) if self._rods(cage).upright else None)
        self._ladder = _by_cage(lambda cage: Ladder(self._rods(cage), rungs))
        self._solved: Solved = {}
        self._doubtful: set[int] = set()
        """Running bars that may be too near others of their cage."""
        self._unseated: set[int] = set()
        self._refused: set[Made] = set()
        self._patience = _PATIENCE
        self._weights, self._sweeps = Weights(), 0
        self.allowed = math.inf
        """The work for one cage, after which only its stirrups and ties move."""

    @property
    def work(self) -> int:
        """One is about a millisecond."""
        return self._weights.spent.total() + _A_STRETCH * len(self._solved)

    def untangle(self, work: float) -> None:
        """Until it has done so much `work` in all. Meetings that outlast its patience are left alone."""
        best: tuple[float, list[dict[int, Pose]], set[int]] | None = None
        for _ in range(_SWEEPS):
            if self.work >= work or not self._is_hopeful():
                break
            self.sweep()
            left = len(np.unique(rivals(self.site, self.site.meetings()), axis=0)) + len(self._doubtful)
            if best is None or left <= best[0]:
                best = left, self.site.snapshot(), set(self._doubtful)
        if best:
            # A bar that gives way may meet others, so the last sweep need not be the best.
            for cage, poses in enumerate(best[1]):
                self.site.restore(cage, poses)
            self._doubtful = best[2]
        self._patience += _MORE_PATIENCE
        self.tidy()

    def _is_hopeful(self) -> bool:
        pairs, hoop = self._open(), self.site.hoop
        running = [*self._doubtful, *pairs[~hoop[pairs]].tolist()]
        return any(map(self._has_time, running)) or bool(hoop[pairs].all(axis=1).any())

    def crowded_lines(self) -> list[int]:
        """The cages in which many times more bars are caught than in most."""
        site, pairs = self.site, self.site.meetings()
        caught = np.unique(pairs[(site.cage[pairs[:, 0]] != site.cage[pairs[:, 1]])])
        counts = np.bincount(site.cage[caught[~site.hoop[caught]]], minlength=len(site.hosts))
        lines = [cage for cage in range(len(counts)) if not self._rods(cage).upright]
        return [cage for cage in lines if counts[cage] > max(_CROWD * np.median(counts[lines]), _FEW_CAUGHT)]

    def tidy(self) -> None:
        """A bar that crowds others of its cage, or cuts many of its hoops, would rather meet another's."""
        weights = Weights(dict.fromkeys(self._weights.lasted, 1.0), crowding=20.0)
        for bar in sorted(filter(self._has_time, self._doubtful)):
            free(self._rods(self.site.cage[bar]), bar, weights, ())
        self._doubtful = set()
        if self._unseated:
            self.slide()
        pairs = self.site.meetings()
        own = pairs[(self.site.cage[pairs[:, 0]] == self.site.cage[pairs[:, 1]])]
        bars, hoops = np.unique(own[~self.site.hoop[own] & self.site.hoop[own[:, ::-1]]], return_counts=True)
        shifts = {
            bar: self._rods(self.site.cage[bar]).nudge_of(bar) for bar in bars[hoops > _MANY_HOOPS].tolist()
        }
        if moves := [(bar, part) for part in (ASIDE, LEVEL) for bar, nudge in shifts.items() if nudge[part]]:
            self.take_back(moves, refuse=False)
            self._unseated.update(self.site.cage[[bar for bar, _ in moves]].tolist())
            self.slide()

    def sweep(self) -> None:
        """Each bar that is caught gets one turn: first those that run, then the stirrups and ties."""
        site, lasted = self.site, self._weights.lasted
        crowded = self._thread(self._weights)
        self.slide()
        met = {(a, b) for a, b in rivals(site, site.meetings()).tolist()} | set(crowded)
        for pair in met | {(b, a) for a, b in met}:
            lasted[pair] = lasted.get(pair, 0.0) + 1.0
        self._sweeps += 1

    def _open(self) -> Indices:
        pairs, lasted = self.site.meetings(), self._weights.lasted
        fresh = [lasted.get((a, b), 0.0) < self._patience for a, b in rivals(self.site, pairs).tolist()]
        return np.asarray(pairs[np.array(fresh, bool)])

    def _has_time(self, bar: int) -> bool:
        return self._weights.spent[int(self.site.cage[bar])] < self.allowed

    def _thread(self, weights: Weights) -> list[Pair]:
        """Thin bars first. One that meets a stirrup or a tie waits to see if that makes way."""
        site, crowded, waiting = self.site, list[Pair](), set[int]()
        self._make_lanes(weights)
        pairs = [
            (a, b)
            for a, b in rivals(site, self._open()).tolist()
            if min(a, b) >= 0 or (a, b) in weights.lasted
        ]
        caught = {bar for pair in pairs for bar in pair if bar >= 0} | self._doubtful
        turns = {bar: (self._rods(int(site.cage[bar])).upright, site.radius[bar], -bar) for bar in caught}
        for bar in sorted(caught, key=turns.__getitem__):
            if not self._has_time(bar):
                waiting.update({bar} & self._doubtful)
                continue
            rods, files = self._rods(site.cage[bar]), self._files(site.cage[bar])
            crowded += free(rods, bar, weights, caught, loose=files is not None and files.is_loose(bar))
            self._unseated.add(rods.cage)
        self._doubtful = waiting | {
            bar for pair in crowded if weights.lasted.get(pair, 0.0) < self._patience for bar in pair
        }
        return crowded

    def _make_lanes(self, weights: Weights) -> None:
        """A column's bar moves along its face to let several others pass, or one that has no other way."""
        site, urges = self.site, Counter[tuple[int, File]]()
        pairs = self._open()
        for a, b in rivals(site, np.vstack([pairs, pairs[:, ::-1]])).tolist():
            if a >= 0 and (files := self._files(site.cage[a])) and (file := files.of(a)):
                urges[site.cage[a], file] += (b >= 0) + int(weights.lasted.get((a, b), 0.0) > 1) * _SEVERAL
        for (cage, file), urge in urges.items():
            if urge >= _SEVERAL and self._has_time(file.bars[0]) and (files := self._files(cage)):
                found = Spot(files.rods, file.bars, weights, files.carried(file)).best(
                    levels() if file.axis else lanes()
                )
                if found:
                    files.move(file, float(found.nudges[0, file.axis]))

    def slide(self) -> None:
        """The turn of the stirrups and ties."""
        site, pairs = self.site, self.site.meetings()
        own = pairs[site.cage[pairs[:, 0]] == site.cage[pairs[:, 1]]]
        for cage in sorted(self._unseated.union(site.cage[own[site.cross_tie[own]]].tolist())):
            if not self._rods(cage).upright and site.cross_tie[site.detailed(cage)].any():
                self._ladder(cage).seat_cross_ties()
        self._unseated.clear()
        pairs = self._open()
        for cage in np.unique(site.cage[pairs[site.hoop[pairs]]]).tolist():
            own = pairs[(site.cage[pairs] == cage).any(axis=1)]
            slide(self._ladder(cage), own, self._weights, self._solved, singly=self._sweeps > 0)

    def made(self, cage: int, move: Move, member: str | None = None, x: float | None = None) -> list[Made]:
        """The moves of one kind in a cage; or only those for a member, and those near a place."""
        return [
            (bar, part)
            for bar in self.site.poses[cage]
            if member is None or member in self.site.members_of(bar)
            for part, (low, high) in self._parts(bar, move)
            if x is None or low - _NEAR < x < high + _NEAR
        ]

    def _parts(self, bar: int, move: Move) -> Iterator[tuple[int, tuple[float, float]]]:
        """Each with the stretch of x that it changes."""
        pose = self.site.pose(bar)
        low, high = pose.corners[:, 0].min(), pose.corners[:, 0].max()
        if pose.nudge is None:
            yield from [(-1, (low, high))] * (move is Move.SLIDE)
            return
        lying = not self._rods(self.site.cage[bar]).upright
        for part in np.flatnonzero(np.abs(pose.nudge) > 1e-6).tolist():
            if part in (ASIDE, LEVEL):
                yield from [(part, (low, high))] * (
                    move is (Move.LEVEL if part == LEVEL and lying else Move.SHIFT)
                )
            elif move is (Move.SHORTEN if part < 4 and pose.nudge[part] < 0 else Move.TURN):
                yield part, ((low, high)[part % 2],) * 2

    def take_back(self, moves: Iterable[Made], *, refuse: bool) -> None:
        """What is refused may be tried again only half as far, and after that not at all."""
        for bar, part in moves:
            files = self._files(self.site.cage[bar])
            if part < 0:
                self._put_back(bar, refuse=refuse)
            elif part in (ASIDE, LEVEL) and files and (file := files.of(bar)):
                if refuse:
                    self._refuse(bar, part, [part])
                if files.rods.nudge_of(bar)[part]:
                    files.move(file, 0.0)
            else:
                self._unmake(bar, part, refuse=refuse)

    def _put_back(self, hoop: int, *, refuse: bool) -> None:
        self.site.put(hoop, None)
        if files := self._files(self.site.cage[hoop]):
            files.follow(hoop)
        if refuse:
            self._ladder(self.site.cage[hoop]).pin(hoop)

    def _unmake(self, bar: int, part: int, *, refuse: bool) -> None:
        rods = self._rods(self.site.cage[bar])
        moved = rods.chain([bar]) if part in (ASIDE, LEVEL) else [bar]
        undone = parts = [part] if part < 4 or rods.upright else [4, 5]
        if np.ptp([rods.nudge_of(each)[:2] for each in moved], axis=0).any():
            # One has gone round the bar that it laps with, and half way back it would lie in it.
            undone = [ASIDE, LEVEL]
        for each in moved:
            if refuse:
                self._refuse(each, part, parts)
                self._doubtful.add(each)
                self._unseated.add(rods.cage)
            nudge = rods.nudge_of(each).copy()
            nudge[undone] = 0.0
            rods.move(each, nudge)

    def _refuse(self, bar: int, part: int, limited: list[int]) -> None:
        rods = self._rods(self.site.cage[bar])
        if far := float(rods.nudge_of(bar)[part]):
            again = (bar, part) in self._refused or abs(far) <= _LEAST_HALVED
            rods[bar].limits[int(far > 0), limited] = 0.0 if again else far / 2
            self._refused.add((bar, part))
