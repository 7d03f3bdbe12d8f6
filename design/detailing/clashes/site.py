"""The bars of a frame one by one, as they are being moved."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from design.model.bars import BarGroup, Role
from design.model.structure import BeamLine, ColumnStack
from design.model.units import Array
from design.sections.bar_axes import Indices, Mask, Pieces, expanded, overlap
from design.sections.bar_index import BarIndex

_ROAM = 300.0
"""No two bars come nearer than they were by more than this."""


@dataclass(frozen=True, eq=False)
class Pose:
    """Where a moved bar now lies, in the axes of its cage."""

    corners: Array
    mandrels: tuple[float, ...]
    nudge: Array | None = None
    """What took a running bar there."""


class Site:
    """Cages are numbered as their hosts come. Hoops that are added are numbered after all other bars."""

    def __init__(self, hosts: Sequence[BeamLine | ColumnStack], groups: Sequence[BarGroup]) -> None:
        self.hosts, self.groups, self._index = hosts, groups, BarIndex(groups)
        index, numbers = self._index, {host.name: number for number, host in enumerate(hosts)}
        self.given = self._next = len(index.group)
        self.like = np.r_[np.arange(self.given), np.zeros(self.given // 2 + 64, np.intp)]
        """Each bar itself, or the hoop of which it is a copy."""
        self.group = index.group[self.like]
        self.cage = np.array([numbers[group.cage] for group in groups])[self.group]
        self.radius = np.array([group.diameter / 2 for group in groups])[self.group]
        self.hoop = np.array([group.role.transverse for group in groups])[self.group]
        self.cross_tie = np.array([group.role is Role.CROSSTIE for group in groups])[self.group]
        self.shape, self._place, self._boxes = (
            each[self.like] for each in (index.shape, index.place, index.boxes)
        )
        self._boxes[self.given :] = np.inf
        self._frames = [host if isinstance(host, BeamLine) else host.lifts[0] for host in hosts]
        self.axes = np.array([frame.axes for frame in self._frames]) @ index.axes.T
        """Of each cage: x runs along it."""
        origins = np.array([frame.to_world(np.zeros(3)) for frame in self._frames])
        self._origins = (origins - index.catalogue.to_world(np.zeros(3))) @ index.axes.T
        self.poses: list[dict[int, Pose]] = [{} for _ in hosts]
        self._own: list[list[int]] = [[] for _ in hosts]
        for number, group in enumerate(groups):
            self._own[numbers[group.cage]].append(number)
        self._hulls, self._near = index.hulls(), dict[int, Indices]()
        self._points: Array = np.zeros((0, 3))
        self._first: Indices = np.zeros(0, np.intp)
        self._size: Indices = np.zeros(0, np.intp)
        self._regrouped: dict[int, list[BarGroup]] = {}
        self._unmeasured: set[int] = set()
        self._ignored = np.zeros(len(self.like), bool)
        found = index.clashes()
        self._pairs = np.column_stack([found.one, found.other])

    def group_of(self, bar: int) -> BarGroup:
        return self.groups[int(self.group[bar])]

    def row_of(self, bar: int) -> list[int]:
        first, count = (int(each[self.group[bar]]) for each in (self._index.first, self._index.count))
        return list(range(first, first + count))

    def detailed(self, cage: int) -> Indices:
        return self._bars_of(np.array(self._own[cage], np.intp))

    def added(self, cage: int) -> list[int]:
        return [bar for bar in self.poses[cage] if bar >= self.given]

    def _bars_of(self, groups: Indices) -> Indices:
        row, step = expanded(self._index.count[groups])
        return np.asarray(self._index.first[groups][row] + step)

    def local(self, cage: int, points: Array) -> Array:
        """Rounded, so that where the building stands decides no tie."""
        return np.asarray(((points - self._origins[cage]) @ self.axes[cage].T).round(3))

    def starts(self, cage: int, bars: Indices, *, detailed: bool = False) -> Array:
        return self.local(cage, self._index.place[self.like[bars]] if detailed else self._place[bars])

    def first_axis(self, bar: int) -> Array:
        """As it was detailed."""
        index = self._index
        return self.local(self.cage[bar], index.shapes.axis(index.shape[bar]) + index.place[bar])

    def first_pose(self, bar: int) -> Pose:
        bar, group = int(self.like[bar]), self.group_of(bar)
        corners = group.centreline + group.offsets[bar - self._index.first[self.group[bar]]]
        return Pose(self._frames[self.cage[bar]].to_local(corners), group.mandrels)

    def pose(self, bar: int) -> Pose:
        return self.poses[self.cage[bar]].get(bar) or self.first_pose(bar)

    def put(self, bar: int, pose: Pose | None) -> None:
        """With no pose it goes back to where it was detailed, or away if it was added."""
        cage, index, radius = int(self.cage[bar]), self._index, self.radius[bar]
        self._regrouped.pop(int(self.group[bar]), None)
        self._unmeasured.add(bar)
        if pose is None:
            self.poses[cage].pop(bar, None)
            like = self.like[bar]
            self.shape[bar], self._place[bar] = index.shape[like], index.place[like]
            self._boxes[bar] = index.boxes[bar] if bar < self.given else np.inf
            return
        self.poses[cage][bar], corners = pose, pose.corners @ self.axes[cage] + self._origins[cage]
        self.shape[bar], self._place[bar] = (
            index.shapes.number(corners, 2 * radius, pose.mandrels),
            corners[0],
        )
        axis = index.shapes.axis(self.shape[bar]) + corners[0]
        self._boxes[bar, :3], self._boxes[bar, 3:] = axis.min(axis=0) - radius, axis.max(axis=0) + radius

    def restore(self, cage: int, poses: Mapping[int, Pose]) -> list[int]:
        """Gives the bars that change."""
        now = self.poses[cage]
        changed = [bar for bar in {**now, **poses} if now.get(bar) is not poses.get(bar)]
        for bar in changed:
            self.put(bar, poses.get(bar))
        return changed

    def copy_of(self, like: int) -> int:
        """A number for one more hoop, which is not there until it is put."""
        bar, self._next = self._next, self._next + 1
        for each in (self.like, self.group, self.cage, self.radius, self.hoop, self.cross_tie):
            each[bar] = each[like]
        return bar

    def ignore(self, members: Iterable[str]) -> None:
        """From now on their bars are in nobody's way."""
        failing = set(members)
        lost = np.array([not failing.isdisjoint(group.serves) for group in self.groups])
        self._ignored = lost[self.group]

    def _around(self, cage: int) -> Indices:
        """The bars that may ever meet one of a cage, its own among them."""
        if cage not in self._near:
            hulls = self._hulls[self._own[cage]]
            box = np.r_[hulls[:, :3].min(axis=0) - _ROAM, hulls[:, 3:].max(axis=0) + _ROAM][None]
            bars = self._bars_of(np.flatnonzero(overlap(self._hulls, box)))
            self._near[cage] = bars[overlap(self._index.boxes[bars], box)]
        return np.concatenate([self._near[cage], np.arange(self.given, self._next)])

    def near(self, cage: int, bars: Indices, reach: Sequence[float]) -> Indices:
        """The other bars within reach of these, along each axis of their cage."""
        own, margin, others = self._boxes[bars], np.abs(self.axes[cage].T) @ reach, self._around(cage)
        box = np.concatenate([own[:, :3].min(axis=0) - margin, own[:, 3:].max(axis=0) + margin])
        others = others[overlap(self._boxes[others], box[None])]
        return np.asarray(others[~self._ignored[others] & (others[:, None] != bars).all(axis=1)])

    def pieces(self, cage: int, bars: Indices, *, detailed: bool = False) -> Pieces:
        """In the axes of a cage."""
        shapes = np.asarray((self._index.shape if detailed else self.shape)[bars], np.intp)
        places: Array = self._index.place if detailed else self._place
        if (most := int(shapes.max(initial=0))) >= len(self._size):
            fresh = [self._index.shapes.axis(shape) for shape in range(len(self._size), most + 1)]
            self._points = np.concatenate([self._points, *fresh])
            self._size = np.concatenate([self._size, [len(axis) for axis in fresh]])
            self._first = np.cumsum(self._size) - self._size
        counts = self._size[shapes] - 1
        row, step = expanded(counts)
        at, place = self._first[shapes][row] + step, places[bars][row]
        start, end = (self.local(cage, self._points[each] + place) for each in (at, at + 1))
        return Pieces(start, end, self.radius[bars][row], bars[row])

    def meetings(self) -> Indices:
        """The pairs of bars that pass through one another; shape (pair, 2)."""
        if self._unmeasured:
            moved = np.zeros(len(self.like), bool)
            moved[list(self._unmeasured)], self._unmeasured = True, set()
            a, b = np.hstack([self._boxed(cage, moved) for cage in np.unique(self.cage[moved]).tolist()])
            depths = self._index.shapes.depths(self.shape[a], self.shape[b], self._place[b] - self._place[a])
            kept = self._pairs[~moved[self._pairs].any(axis=1)]
            self._pairs = np.vstack([kept, np.column_stack([a, b])[depths > 0]])
        return np.asarray(self._pairs[~self._ignored[self._pairs].any(axis=1)])

    def _boxed(self, cage: int, moved: Mask) -> Indices:
        """The moved bars of a cage, each with the others whose boxes reach its own."""
        others = self._around(cage)
        own = others[moved[others] & (self.cage[others] == cage)]
        low, high = self._boxes[own, :3], self._boxes[own, 3:]
        k = int(np.abs(self.axes[cage, 0]).argmax())
        i, j = np.nonzero(
            (low[:, k, None] < self._boxes[others, k + 3]) & (high[:, k, None] > self._boxes[others, k])
        )
        a, b = own[i], others[j]
        kept = overlap(self._boxes[a], self._boxes[b]) & ((a < b) | ~moved[b])
        return np.array([a[kept], b[kept]])

    def regrouped(self) -> list[BarGroup]:
        """A group that has not changed since the last call is the same object."""
        added: dict[int, list[int]] = {}
        for bar in range(self.given, self._next):
            if bar in self.poses[self.cage[bar]]:
                added.setdefault(int(self.group[bar]), []).append(bar)
        moved = {int(self.group[bar]) for poses in self.poses for bar in poses}
        for number in moved - self._regrouped.keys():
            bars = [*self.row_of(self._index.first[number]), *added.get(number, ())]
            self._regrouped[number] = list(self._parts(number, np.array(bars)))
        return [
            part for number, group in enumerate(self.groups) for part in self._regrouped.get(number, [group])
        ]

    def _parts(self, number: int, bars: Indices) -> Iterator[BarGroup]:
        """A group whose bars now differ comes in parts."""
        group, cage = self.groups[number], int(self.cage[bars[0]])
        if group.role.transverse:
            bars = bars[np.argsort(self.starts(cage, bars)[:, 0].round(1), kind="stable")]
        shapes = self.shape[bars]
        for shape in (kinds := dict.fromkeys(shapes.tolist())):
            own = bars[shapes == shape]
            pose = self.pose(int(own[0]))
            yield replace(
                group,
                centreline=self._frames[cage].to_world(pose.corners),
                mandrels=pose.mandrels,
                offsets=(self._place[own] - self._place[own[0]]) @ self._index.axes,
                lot=number + 1 if len(kinds) > 1 else 0,
            )
