"""The order in which bars give way."""

from collections.abc import Collection, Hashable, Iterable, Sequence

import numpy as np

from design.detailing.clashes.cover import Concrete
from design.detailing.clashes.running import Solved, Threader
from design.detailing.clashes.site import Move, Room, Site
from design.detailing.clashes.sliding import Run
from design.model.bars import BarGroup
from design.sections.bar_index import BarIndex

_YIELDING = (0.02, 1.0)
"""In each sweep, what a meeting counts that the other bar can slide out of."""
_LARGE = 30_000
"""Bars. In a larger building only stirrups, ties and meshes move, in one sweep."""
_EFFORT = (700_000, 600, 4_000_000)
"""Allowed for running bars: at least, for each bar of the building, and at most."""
_MOST_SLID = {True: 50_000, False: 8_000}
"""Bars in the runs that are laid out again: of stirrups and ties, and of meshes."""


class Fixer:
    """Moves bars out of one another's way, and takes back the moves that it is told to."""

    def __init__(
        self, groups: Sequence[BarGroup], rooms: Sequence[Room], concrete: Concrete, *, hinges: bool
    ) -> None:
        """With `hinges`, no first stirrup leaves its support."""
        self.site, self._hinges = Site(groups, rooms, concrete), hinges
        self._runs: dict[Hashable, list[int]] = {}
        self._run_of = [self._join_run(number) for number in range(len(groups))]
        first, self._seen = self.site.index.clashes(), self.site.regrouped()
        self._pairs = np.column_stack([first.one, first.other])
        self._tried: set[Hashable] = set()
        self._solved: Solved = {}
        least, each, most = _EFFORT
        self._most_effort = min(least + each * self.site.given, most) * (self.site.given <= _LARGE)
        self._unslid = dict(_MOST_SLID)
        self._refusals = np.zeros(self.site.cages.max() + 1, int)

    def _join_run(self, number: int) -> Hashable:
        group, normal = self.site.groups[number], self.site.normals[number]
        if not normal.any():
            return None
        own = "" if group.role.transverse else (group.role, group.run or number)
        key = group.cage, own, (normal.round(3) + 0.0).tobytes()
        self._runs.setdefault(key, []).append(number)
        return key

    def bars(self) -> tuple[BarGroup, ...]:
        """A group that has not changed since the last call is the same object."""
        return tuple(group for parts in self.site.regrouped() for group, _ in parts)

    def untangle(self) -> None:
        for yielding in _YIELDING[: 1 if self.site.given > _LARGE else None]:
            self._thread(yielding)
            self._slide(yielding, hoops=False)
            self._slide(yielding, hoops=True)

    def slide_hoops(self) -> None:
        self._slide(1.0, hoops=True)

    def moved(self, cages: Collection[str]) -> dict[int, tuple[BarGroup, frozenset[Move]]]:
        """The bars of these cages that are not as they were detailed."""
        found = ((bar, self.site.group_of(bar), pose) for bar, pose in self.site.poses.items())
        return {bar: (group, pose.moves) for bar, group, pose in found if group.cage in cages}

    def take_back(self, bars: Iterable[int], moves: Collection[Move]) -> None:
        """With all that moved together with them. None of these bars will make those moves again."""
        site, runs, together = self.site, dict[Hashable, None](), set[int]()
        for bar in bars:
            if pose := site.poses.get(bar):
                self._refusals[site.cages[site.group[bar]]] += 1
                site.barred.update((site.copies.get(bar, bar), move) for move in pose.moves if move in moves)
                together.update((bar, *pose.chain))
        for bar in together:
            if bar in site.poses and Move.SLIDE in site.poses[bar].moves:
                runs[self._run_of[site.group[bar]]] = None
        groups = {number for run in runs for number in self._runs[run]}
        slid = (bar for bar, pose in site.poses.items() if Move.SLIDE in pose.moves)
        for bar in sorted(together.union(bar for bar in slid if site.group[bar] in groups)):
            site.put_back(bar)

    def _caught(self) -> dict[int, list[int]]:
        """Each bar that passes through others, and those."""
        self._look_again()
        caught: dict[int, list[int]] = {}
        for one, other in self._pairs.tolist():
            caught.setdefault(one, []).append(other)
            caught.setdefault(other, []).append(one)
        return dict(sorted(caught.items()))

    def _is_new(self, number: int, *trouble: Hashable) -> bool:
        """What has been tried is not tried again, until a move in its cage has been refused."""
        key = int(self._refusals[self.site.cages[number]]), *trouble
        new = key not in self._tried
        self._tried.add(key)
        return new

    def _thread(self, yielding: float) -> None:
        """Thin bars first. A row of which most bars are caught is tried whole, so that it keeps one label."""
        if self.site.effort >= self._most_effort:
            return
        site, threader = self.site, Threader(self.site, yielding, self._solved)
        rows: dict[int, list[int]] = {}
        for bar, others in self._caught().items():
            number = int(site.group[bar])
            if site.hoops[number] or bar >= site.given or not threader.may_be_stuck(bar, others):
                continue
            if self._is_new(number, bar, yielding, frozenset(others)):
                rows.setdefault(number, []).append(bar)
        for number in sorted(rows, key=lambda number: (site.radii[number], -number)):
            if site.effort >= self._most_effort:
                return
            row, bars = site.bars_of(number), rows[number]
            whole = 1 < len(row) < 3 * len(bars) and not any(bar in site.poses for bar in row)
            if whole and threader.free(row, sideways=False):
                continue
            for bar in (bar for bar in bars if site.effort < self._most_effort):
                threader.free([bar], sideways=True)

    def _slide(self, yielding: float, *, hoops: bool) -> None:
        if self._unslid[hoops] <= 0:
            return
        site, runs = self.site, dict[Hashable, list[Hashable]]()
        for bar, others in self._caught().items():
            number = int(site.group[bar])
            its_turn = hoops or yielding == 1 or not site.hoops[site.group[others]].all()
            if site.hoops[number] == hoops and its_turn and (key := self._run_of[number]):
                runs.setdefault(key, []).append((bar, *sorted(others)))
        for key, trouble in runs.items():
            own = self._runs[key]
            if self._unslid[hoops] > 0 and self._is_new(own[0], hoops or yielding, *trouble):
                self._unslid[hoops] -= int(site.index.count[own].sum())
                Run(site, own, yielding=yielding, hinges=self._hinges).slide()

    def _look_again(self) -> None:
        site, now = self.site, self.site.regrouped()
        changed = np.array([one is not other for one, other in zip(now, self._seen, strict=True)])
        if not changed.any():
            return
        index = BarIndex([group for parts in now for group, _ in parts], site.index.catalogue)
        found = index.clashes(np.repeat(changed, [len(parts) for parts in now]))
        bars = np.array([bar for parts in now for _, own in parts for bar in own])
        kept = self._pairs[~changed[site.group[self._pairs]].any(axis=1)]
        self._pairs, self._seen = (
            np.vstack([kept, np.column_stack([bars[found.one], bars[found.other]])]),
            now,
        )
