"""All the bars of a building in an index, with the groups that have moved since it was made."""

from collections.abc import Iterable, Sequence

import numpy as np

from design.detailing.meshes.curtain import Curtain
from design.detailing.meshes.lanes import FIXED, FOREIGN, REACH
from design.model.bars import BarGroup
from design.model.units import Array
from design.sections.bar_axes import Indices, Mask, Pieces, expanded, reaching
from design.sections.bar_index import BarIndex

_ROAM = 200.0
"""No bar ends further than this from the box round its group."""
_MARGIN = np.array([REACH + 250.0, 150.0, 150.0])
"""Round a curtain, for its slides and for hooks that turn."""


class Site:
    """Groups keep their numbers, though one whose bars have come to differ is in several `parts`."""

    def __init__(self, groups: Sequence[BarGroup], fixed: Mask, idle: Mask) -> None:
        """The meetings of `idle` groups are not looked for."""
        self.parts, self._fixed, self.idle = [[group] for group in groups], fixed, idle
        self._index = BarIndex(groups)
        self._hulls = np.ascontiguousarray(self._index.hulls().T)
        self._moved = np.zeros(len(groups), bool)

    def put(self, number: int, parts: list[BarGroup]) -> bool:
        """Whether they differ from what it had."""
        changed, self.parts[number] = parts != self.parts[number], parts
        self._moved[number] |= changed
        return changed

    def caught(self, watched: Iterable[int]) -> tuple[dict[BarGroup, Indices], set[int]]:
        """The bars in meetings of these groups, by part and once for each, and the numbers of their groups.

        A meeting between two that are fixed is left out.
        """
        among = np.zeros(len(self.parts), bool)
        among[list(watched)] = True
        among &= ~self.idle
        if not among.any():
            return {}, set()
        index, number = self._index, np.arange(len(self.parts))
        if self._moved.any():
            near = among.copy()
            for box in self._hulls.T[among]:
                near[self._near(box[:3], box[3:])] = True
            number = np.repeat(number[near], [len(self.parts[each]) for each in number[near].tolist()])
        groups = [group for each in np.unique(number).tolist() for group in self.parts[each]]
        if self._moved.any():
            index = BarIndex(groups, index.catalogue)
        found, fixed = index.clashes(among[number]), self._fixed[number][index.group]
        idle = self.idle[number][index.group]
        own = ~(fixed[found.one] & fixed[found.other] | idle[found.one] | idle[found.other])
        bars = np.sort(np.r_[found.one[own], found.other[own]])
        met, first = np.unique(index.group[bars], return_index=True)
        rows = np.split(bars - index.first[index.group[bars]], first[1:])
        return {groups[g]: row for g, row in zip(met.tolist(), rows, strict=False)}, set(number[met].tolist())

    def _near(self, low: Array, high: Array) -> Indices:
        return reaching(self._hulls[:3], self._hulls[3:], low - _ROAM, high + _ROAM)

    def around(self, curtain: Curtain, own: Sequence[int]) -> Pieces:
        """The bars of other groups than its own that come near a curtain, in its axes."""
        index = self._index
        turn = index.axes @ curtain.axes.T
        shift = (index.catalogue.to_world(np.zeros(3)) - curtain.origin) @ curtain.axes.T
        low, high = curtain.low.min(axis=1) - _MARGIN, curtain.high.max(axis=1) + _MARGIN
        centre, half = turn @ ((low + high) / 2 - shift), np.abs(turn) @ (high - low) / 2
        shapes, places, fixed = self._bars(np.setdiff1d(self._near(centre - half, centre + half), own))
        boxes = index.shapes.boxes(shapes, places).T
        near = reaching(boxes[:3], boxes[3:], centre - half, centre + half)
        row, start, end, radius = index.shapes.pieces(shapes[near])
        start, end = (((each + places[near][row]) @ turn + shift).round(3) for each in (start, end))
        return Pieces(start, end, radius, (near + np.where(fixed[near], FIXED, FOREIGN))[row]).within(
            low, high
        )

    def _bars(self, numbers: Indices) -> tuple[Indices, Array, Mask]:
        """The shape and the place of each bar of these groups, and whether it is fixed."""
        index, still = self._index, numbers[~self._moved[numbers]]
        row, step = expanded(index.count[still])
        bars = index.first[still][row] + step
        shapes, places, owners = [index.shape[bars]], [index.place[bars]], [still[row]]
        for number in numbers[self._moved[numbers]].tolist():
            for shape, _, place in map(index.catalogue.read, self.parts[number]):
                shapes.append(np.full(len(place), shape))
                places.append(place)
                owners.append(np.full(len(place), number))
        return np.concatenate(shapes), np.vstack(places), self._fixed[np.concatenate(owners)]
