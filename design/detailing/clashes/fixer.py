"""The order in which bars give way, and how moves are taken back."""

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
from design.detailing.clashes.site import Site
from design.detailing.clashes.sliding import Solved, slide
from design.model.bars import BarGroup
from design.model.structure import BeamLine, ColumnStack
from design.sections.bar_axes import Indices

T = TypeVar("T")

_NEAR = 900.0
_SEVERAL = 4
_PATIENCE, _SWEEPS = 10, 16
"""The sweeps that one meeting gets, and those of one call."""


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
        hosts: Sequence[BeamLine | ColumnStack],
        groups: Sequence[BarGroup],
        code: Code,
        seismic: SeismicCode | None = None,
    ) -> None:
        self.site, rungs = Site(hosts, groups), dict[object, Rung]()
        self._rods = _by_cage(lambda cage: Rods(self.site, cage, code, seismic))
        self._files = _by_cage(lambda cage: Files(self._rods(cage)) if self._rods(cage).upright else None)
        self._ladder = _by_cage(lambda cage: Ladder(self._rods(cage), rungs))
        self._solved: Solved = {}
        self._doubtful: set[int] = set()
        """Running bars that may be too near others of their cage."""
        self._unseated: set[int] = set()
        self._weights, self._sweeps, self._tries = Weights(), 0, 0

    @property
    def work(self) -> int:
        """Counted and not timed, so that a run repeats exactly. One is about five milliseconds."""
        return self._tries + len(self._solved)

    def untangle(self, work: float) -> None:
        """Until it has done so much `work` in all. Meetings that outlast its patience are left alone."""
        for _ in range(_SWEEPS):
            if self.work >= work or not (self._doubtful or len(self._open())):
                break
            self.sweep()
        if self._doubtful or self._unseated:
            self._part()
            self._slide()

    def sweep(self) -> None:
        """Each bar that is caught gets one turn: first those that run, then the stirrups and ties."""
        site, lasted = self.site, self._weights.lasted
        crowded = self._thread(self._weights)
        self._slide()
        met = {(a, b) for a, b in rivals(site, site.meetings()).tolist()} | set(crowded)
        for pair in met | {(b, a) for a, b in met}:
            lasted[pair] = lasted.get(pair, 0.0) + 1.0
        self._sweeps += 1

    def _part(self) -> None:
        """Bars of one cage that were left too near each other would rather meet another's."""
        weights = Weights(dict.fromkeys(self._weights.lasted, 1.0), crowding=20.0)
        for bar in sorted(self._doubtful):
            free(self._rods(self.site.cage[bar]), bar, weights, ())
        self._doubtful = set()

    def _open(self) -> Indices:
        pairs, lasted = self.site.meetings(), self._weights.lasted
        fresh = [lasted.get((a, b), 0.0) < _PATIENCE for a, b in rivals(self.site, pairs).tolist()]
        return np.asarray(pairs[np.array(fresh, bool)])

    def _thread(self, weights: Weights) -> list[Pair]:
        """Thin bars first. One that meets a stirrup or a tie waits to see if that makes way."""
        site, crowded = self.site, list[Pair]()
        self._make_lanes(weights)
        pairs = [
            (a, b)
            for a, b in rivals(site, self._open()).tolist()
            if min(a, b) >= 0 or (a, b) in weights.lasted
        ]
        caught = {bar for pair in pairs for bar in pair if bar >= 0} | self._doubtful
        for bar in sorted(
            caught, key=lambda bar: (self._rods(site.cage[bar]).upright, site.radius[bar], -bar)
        ):
            self._tries += 1
            rods = self._rods(site.cage[bar])
            crowded += free(rods, bar, weights, caught)
            self._unseated.add(rods.cage)
        self._doubtful = {
            bar for pair in crowded if weights.lasted.get(pair, 0.0) < _PATIENCE for bar in pair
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
            if urge >= _SEVERAL and (files := self._files(cage)):
                self._tries += 5
                found = Spot(files.rods, file.bars, weights, files.carried(file)).best(
                    levels() if file.axis else lanes()
                )
                if found:
                    files.move(file, float(found.nudges[0, file.axis]))

    def _slide(self) -> None:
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
            if member is None or member in self.site.group_of(bar).serves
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
        """What is refused may be tried again only half as far."""
        site = self.site
        for bar, part in moves:
            rods = self._rods(site.cage[bar])
            if part < 0:
                site.put(bar, None)
                if files := self._files(rods.cage):
                    files.follow(bar)
                if refuse:
                    self._ladder(rods.cage).pin(bar)
                continue
            if part in (ASIDE, LEVEL) and (files := self._files(rods.cage)):
                if (file := files.of(bar)) and (far := rods.nudge_of(bar)[part]):
                    files.move(file, 0.0)
                    rods[bar].limits[int(far > 0), part] = (
                        far / 2 if refuse else rods[bar].limits[int(far > 0), part]
                    )
                continue
            parts = [part] if part < 4 or rods.upright else [4, 5]
            for each in rods.chain([bar]) if part in (ASIDE, LEVEL) else [bar]:
                nudge = rods.nudge_of(each).copy()
                if refuse and nudge[part]:
                    rods[each].limits[int(nudge[part] > 0), parts] = nudge[part] / 2 * (abs(nudge[part]) > 3)
                nudge[parts] = 0.0
                rods.move(each, nudge)
                if refuse:
                    self._doubtful.add(each)
                    self._unseated.add(rods.cage)
