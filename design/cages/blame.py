"""Which moves of the bars of meshes to take back, when a member fails that passed without them."""

from collections import Counter
from collections.abc import Hashable, Iterator, Mapping, Sequence

import numpy as np

from design.detailing.meshes import Curtain, Move, Yard, size
from design.messages import Message
from design.model.checks import Check
from design.model.job import Job
from design.model.slabs import Deck
from design.model.structure import BeamLine, ColumnStack, Host
from design.model.units import Array, M
from design.model.walls import WallStack

_NEAR = 450.0
_ALL_ALIKE = 3
"""When a failure has come so many times, small moves are blamed with the great."""
_ENDS = (Move.SHORTEN, Move.SLIP)
_SUSPECTS = (
    (("cover",), (Move.LENGTHEN, Move.ROLL, Move.LIFT, Move.SLIP, Move.SLIDE)),
    (
        ("spacing", "shrinkage", "min_", "link", "punching", "stirrup", "hanger"),
        (Move.SLIDE, Move.LIFT, *_ENDS),
    ),
    (("integrity",), (Move.SLIDE, *_ENDS, Move.ROLL)),
    (("curtains",), (Move.LIFT,)),
    (("lap",), (*_ENDS, Move.LIFT, Move.SLIDE)),
)
"""By words in the id of the check that fails, the likeliest first. A wrong guess costs only a round."""
_OTHERWISE = (*_ENDS, Move.LIFT, Move.ROLL, Move.SLIDE)

Failure = tuple[str, str]
"""A member, and the id of a check."""


class Blame:
    def __init__(self, job: Job, yard: Yard, hosts: Mapping[str, Sequence[Host]]) -> None:
        """`hosts` are by member."""
        self.job, self.structure, self.yard, self.hosts = job, job.structure, yard, hosts
        self._blamed = Counter[Failure]()
        self._tried: dict[Hashable, Counter[Move]] = {}

    def take_back(self, harm: Mapping[Failure, Check | None], overtime: int) -> set[str]:
        """Gives the cages in which it has. In `overtime` whole curtains go back, ever more widely."""
        undone: dict[Curtain, str] = {}
        gated = {failure: self._through_gates(*failure) for failure in harm}
        for failure, check in harm.items() if overtime < 0 else ():
            for curtain in gated[failure]:
                curtain.close_gates()
            undone |= gated[failure] or self._blame(failure, check)
        for widely in range(max(overtime, 0), 3) if not undone else ():
            undone = {curtain: cage for member, _ in harm for curtain, cage in self._moved(member, widely)}
            for curtain in undone:
                curtain.reset()
            if undone:
                break
        if not undone:
            raise RuntimeError("a failure that no move explains")
        for curtain, cage in undone.items():
            self.yard.changed(cage, curtain)
        return set(undone.values())

    def _through_gates(self, member: str, words: str) -> dict[Curtain, str]:
        """Of a beam or column, slab bars that have changed what pulls beside it are blamed first."""
        in_frame = any(isinstance(host, BeamLine | ColumnStack) for host in self.hosts.get(member, ()))
        if not in_frame or any(key in words for key in ("anchorage", "cover", "spacing")):
            return {}
        low, high = self._box(member)
        return {
            curtain: deck.name
            for deck in self.structure.decks
            for curtain in self.yard.moved(deck.name)
            if len(curtain.passing(low - _NEAR, high + _NEAR)) and curtain.has_passed_gates()
        }

    def _blame(self, failure: Failure, check: Check | None) -> dict[Curtain, str]:
        """Bars the greatest moves of the likeliest kind round a failure; more each time that it comes.

        If it comes just as it was, the kinds that have been blamed for it go last.
        """
        self._blamed[failure] += 1
        member, times = failure[0], self._blamed[failure]
        tried = self._tried.setdefault((failure, check and (round(check.ratio, 3), check.place)), Counter())
        near = list(self._around(member, check, _NEAR * times**2))
        if not any(len(bars) for _, _, bars in near):
            near = list(self._around(member, None, _NEAR))
        words = check.criterion.id if check else ""
        likely = next((moves for keys, moves in _SUSPECTS if any(key in words for key in keys)), _OTHERWISE)
        for move in sorted(dict.fromkeys((*likely, *Move)), key=tried.__getitem__):
            sizes = [size(it.pose[bars])[:, move] * ~it.barred[bars, move] for _, it, bars in near]
            if most := max((each.max(initial=0.0) for each in sizes), default=0.0):
                tried[move] += 1
                found: dict[Curtain, str] = {}
                for (cage, curtain, bars), own in zip(near, sizes, strict=True):
                    if len(blamed := bars[(own > 0) & (own >= most / 2**times * (times < _ALL_ALIKE))]):
                        curtain.refuse(blamed, move)
                        found[curtain] = cage
                return found
        return {}

    def _around(
        self, member: str, check: Check | None, reach: float
    ) -> Iterator[tuple[str, Curtain, np.typing.NDArray[np.intp]]]:
        """The moved bars of its own cages near a failure; if it has none, those of the cages beside it."""
        own = [host for host in self.hosts.get(member, ()) if self.yard.moved(host.name)]
        for host in own or self.structure.hosts:
            box = _place(host, check.place) if own and check else None
            low, high = self._box(member) if box is None else box
            way = _way(host, check.place) if own and check else None
            for curtain in self.yard.moved(host.name):
                if way is not None and abs(curtain.axes[1] @ way) < 0.5:
                    continue
                bars = curtain.passing(low - reach, high + reach)
                yield host.name, curtain, bars[curtain.pose[bars].any(axis=1) & (bars < curtain.detailed)]

    def _box(self, member: str) -> Array:
        element = self.job.building.by_guid[member]
        x0, y0, x1, y1 = np.nan_to_num(element.footprint.bounds)
        return np.array([[x0, y0, element.bottom], [x1, y1, element.top]])

    def _moved(self, member: str, widely: int) -> list[tuple[Curtain, str]]:
        """Those with moves near a member: in its own cages if they have any; in all near it; or anywhere."""
        if widely == 0:
            return [(curtain, cage) for cage, curtain, bars in self._around(member, None, _NEAR) if len(bars)]
        low, high = self._box(member)
        every = [(curtain, it.name) for it in self.structure.hosts for curtain in self.yard.moved(it.name)]
        return [each for each in every if widely > 1 or len(each[0].passing(low - _NEAR, high + _NEAR))]


def _way(host: Host, place: object) -> Array | None:
    """In the world, the direction of the bars that a slab's check is about."""
    if not isinstance(host, Deck) or not isinstance(place, Message):
        return None
    for _, value in place.values:
        if isinstance(value, str) and value in ("x", "y"):
            return np.asarray(host.axes["xy".index(value)])
        if (way := _way(host, value)) is not None:
            return way
    return None


def _place(host: Host, place: object) -> Array | None:
    """A box in the world round where a check says that it fails: a point of a slab, or a part of a wall."""
    if not isinstance(place, Message):
        return None
    at = {name: value * M for name, value in place.values if isinstance(value, float)}
    if {"x", "y"} <= at.keys():
        return np.array([[at["x"], at["y"], -1e7], [at["x"], at["y"], 1e7]])
    if isinstance(host, WallStack) and {"x0", "x1", "level"} <= at.keys():
        ends = [[at["x0"], 0.0, at["level"]], [at["x1"], 0.0, at["level"] + _NEAR]]
        return np.sort(host.to_world(np.array(ends)), axis=0)
    return _place(host, dict(place.values).get("place"))
