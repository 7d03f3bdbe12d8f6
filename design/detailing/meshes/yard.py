"""The order in which the bars of meshes give way."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence, Set
from itertools import product
from typing import NamedTuple

import numpy as np

from design.detailing.meshes.curtain import Curtain, Setting, State, axes_of
from design.detailing.meshes.easing import Easer
from design.detailing.meshes.lanes import FOREIGN
from design.detailing.meshes.links import Links
from design.detailing.meshes.merging import ANYWHERE, IN_A_CAGE, families, lengthen
from design.detailing.meshes.pushing import Pusher
from design.detailing.meshes.site import Site
from design.detailing.meshes.trial import Terms
from design.model.bars import BarGroup, Role, by_cage
from design.model.units import Array
from design.sections.bar_axes import Indices


class _Sweep(NamedTuple):
    terms: Terms
    frame: bool = False
    """The cages that are a last resort move too."""
    crowd: int = 1
    """With more than 1 only those move, and only their bars that are in so many meetings."""
    stirrups: bool = False
    """Only their stirrups move."""

    def visits(self, curtain: Curtain) -> bool:
        if not curtain.setting.last_resort:
            return self.crowd == 1 and not self.stirrups
        return self.frame and (not self.stirrups or all(group.role.transverse for group in curtain.given))


_CHEAP, _ANY = Terms(45.0), Terms(np.inf, thorough=True)
_SWEEPS = (
    _Sweep(Terms(0.0)),
    _Sweep(Terms(24.0), frame=True, crowd=8),
    _Sweep(_CHEAP),
    _Sweep(Terms(0.0), frame=True, stirrups=True),
    _Sweep(Terms(np.inf)),
)
_SHUFFLE = (_Sweep(_ANY._replace(worth=4)), _Sweep(_ANY))
_WITH_THE_FRAME = (_Sweep(_CHEAP, frame=True), *_SHUFFLE, _Sweep(_ANY, frame=True))
_SHUFFLES = 4
_TRIALS, _TRIALS_AGAIN, _BARS_TO_A_TRIAL = 5000, 300, 20
"""Tables of poses that may be tried in all. Work is counted and not timed, so that a run repeats."""
_FEW = 120
"""With more bars caught than this there is no shuffling."""


class Yard:
    """Only the cages that have a setting move, in the order of the settings."""

    def __init__(
        self, groups: Sequence[BarGroup], settings: Mapping[str, Setting], failing: Set[str] = frozenset()
    ) -> None:
        """The bars of `failing` members are not to be made, and so are not freed."""
        self._given, self._settings = groups, settings
        self._numbers: dict[str, list[int]] = {}
        fixed = np.ones(len(groups), bool)
        for number, group in enumerate(groups):
            if (setting := settings.get(group.cage)) and _may_move(group, setting):
                self._numbers.setdefault(group.cage, []).append(number)
                fixed[number] = setting.last_resort
        self._site = Site(groups, fixed, np.array([not failing.isdisjoint(group.serves) for group in groups]))
        self._trials = _TRIALS + sum(group.count for group in groups) // _BARS_TO_A_TRIAL
        self._watched: set[int] = set()
        self._curtains: dict[str, dict[Curtain, list[int]]] = {}
        self._caught: dict[BarGroup, Indices] = {}
        self._met: set[int] = set()
        self._undo: dict[Curtain, tuple[State, list[int]]] = {}

    def bars(self) -> tuple[BarGroup, ...]:
        """A group that has not changed since the last call is the same object."""
        return tuple(group for parts in self._site.parts for group in parts)

    def moved(self, cage: str) -> list[Curtain]:
        return [curtain for curtain in self._curtains.get(cage, ()) if curtain.pose.any()]

    def changed(self, cage: str, curtain: Curtain) -> None:
        """Is told of a curtain whose moves have been taken back."""
        self._update(curtain, self._curtains[cage][curtain])

    def lay(self, cages: Collection[str], *, crowds: bool = True) -> None:
        """Frees the bars of these cages, and of those that they meet, but for any that it has given up.

        With `crowds`, a bar of the frame that many meet moves first.
        """
        self._trials = max(self._trials, _TRIALS_AGAIN)
        self._watched |= (own := {number for number, group in enumerate(self._given) if group.cage in cages})
        self._look(own)
        for sweep in (each for each in _SWEEPS if crowds or each.crowd == 1):
            self._sweep(sweep)
        if self._left() <= _FEW:
            self._shuffle(_SHUFFLE, patience=1)
        else:
            self._sweep(_WITH_THE_FRAME[0])
        if self._left() <= _FEW:
            self._shuffle(_WITH_THE_FRAME, patience=2)
        for curtains in self._curtains.values():
            for curtain, numbers in curtains.items():
                curtain.stuck.update(self._caught_in(curtain, numbers))

    def merge(self, cages: Collection[str]) -> None:
        """Makes near-equal bars alike: first among all these cages, and then within each."""
        own = [numbers for cage, numbers in self._numbers.items() if cage in cages]
        self._merge([number for numbers in own for number in numbers], ANYWHERE)
        for numbers in own:
            self._merge(numbers, IN_A_CAGE)

    def _merge(self, numbers: list[int], most: float) -> None:
        made = (part for n in numbers if not self._site.idle[n] for part in self._site.parts[n])
        for family in families(made, most):
            kept = np.inf
            for length, groups in family.items():
                if kept - length > most or not self._grown(groups, kept - length):
                    kept = length

    def _grown(self, groups: Sequence[BarGroup], by: float) -> bool:
        """Whether all of them could be, and so are."""
        before = {}
        for cage, wanted in by_cage(groups).items():
            for curtain, numbers in self._curtains_of(cage).items():
                if own := [bars for group, bars in self._parts(curtain, numbers) if group in wanted]:
                    before[curtain] = curtain.state(), numbers
                    others = self._site.around(curtain, numbers)
                    if not all(lengthen(curtain, bars, by, others) for bars in own):
                        self._restore(before)
                        return False
                    self._update(curtain, numbers)
        return True

    def _restore(self, states: Mapping[Curtain, tuple[State, list[int]]]) -> None:
        for curtain, (state, numbers) in states.items():
            curtain.restore(state)
            self._update(curtain, numbers)

    @staticmethod
    def _parts(curtain: Curtain, numbers: list[int]) -> Iterator[tuple[BarGroup, Indices]]:
        return (part for own, n in enumerate(numbers) for part in curtain.parts(own, FOREIGN + n))

    def _shuffle(self, sweeps: Sequence[_Sweep], patience: int) -> None:
        """Bars take one another's places, and the best that comes of it is kept. `patience` is in turns."""
        fewest, self._undo = self._left(), {}
        idle = 0
        for turn, sweep in product(range(_SHUFFLES), sweeps):
            self._sweep(sweep, -1 if turn % 2 else 1)
            idle += 1
            if self._left() < fewest:
                fewest, self._undo, idle = self._left(), {}, 0
            if not 0 < self._left() <= 2 * _FEW or idle == patience * len(sweeps):
                break
        self._restore(self._undo)

    def _left(self) -> int:
        return sum(len(set(bars.tolist())) for bars in self._caught.values())

    def _look(self, groups: set[int]) -> None:
        """Meetings that were there before, between bars that have not moved, are not its business."""
        self._caught, self._met = self._site.caught(groups & self._watched)

    def _sweep(self, sweep: _Sweep, order: int = 1) -> None:
        if sweep.terms.dearest and self._trials <= 0:
            return
        caught = (group for group, bars in self._caught.items() if np.bincount(bars).max() >= sweep.crowd)
        cages, changed = {it.cage for it in caught if it.role.transverse or not sweep.stirrups}, set[int]()
        for cage, setting in list(self._settings.items())[::order]:
            if cage in cages and (sweep.frame or not setting.last_resort):
                for curtain, numbers in list(self._curtains_of(cage).items())[::order]:
                    changed |= self._visit(curtain, numbers, sweep) if sweep.visits(curtain) else set()
        if changed:
            self._watched |= changed
            self._look(self._met | changed)

    def _caught_in(self, curtain: Curtain, numbers: list[int]) -> Counter[int]:
        """Its bars that are in meetings, and in how many."""
        parts = self._parts(curtain, numbers)
        return Counter(
            bar for group, own in parts if group in self._caught for bar in own[self._caught[group]].tolist()
        )

    def _visit(self, curtain: Curtain, numbers: list[int], sweep: _Sweep) -> set[int]:
        met = self._caught_in(curtain, numbers)
        bars = [bar for bar, times in met.items() if times >= sweep.crowd and bar not in curtain.stuck]
        if not bars:
            return set()
        self._undo.setdefault(curtain, (curtain.state(), numbers))
        others = self._site.around(curtain, numbers)
        curtain.heeds_gates = curtain.must_heed_gates or not sweep.terms.thorough
        freed = Pusher(curtain, Links.of(curtain), others).settle(bars)
        bars = [bar for bar in bars if bar not in freed]
        if bars and sweep.terms.dearest and self._trials > 0:
            easer = Easer(curtain, others, sweep.terms)
            easer.settle(bars, self._trials)
            self._trials -= easer.trials
        return self._update(curtain, numbers)

    def _update(self, curtain: Curtain, numbers: list[int]) -> set[int]:
        """Gives the groups that have changed."""
        parts = (
            (n, [group for group, _ in curtain.parts(own, FOREIGN + n)]) for own, n in enumerate(numbers)
        )
        return {number for number, own in parts if self._site.put(number, own)}

    def _curtains_of(self, cage: str) -> dict[Curtain, list[int]]:
        """Each with the numbers of its groups."""
        if cage not in self._curtains:
            setting, ways = self._settings[cage], dict[bytes, tuple[Array, list[int]]]()
            for number in self._numbers.get(cage, ()):
                axes = axes_of(self._given[number], setting.normal)
                ways.setdefault((axes.round(3) + 0.0).tobytes(), (axes, []))[1].append(number)
            self._curtains[cage] = {
                Curtain([self._given[number] for number in own], axes, setting): own
                for axes, own in ways.values()
            }
        return self._curtains[cage]


def _may_move(group: BarGroup, setting: Setting) -> bool:
    return group.role not in (Role.DIAGONAL, Role.SPIRAL) and not (
        setting.hoops_stay and group.role.transverse
    )
