"""The bars of a frame one by one, as they are being moved."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from design.detailing.clashes.twins import ROAM, Lot, frame_of
from design.model.bars import BarGroup, Role
from design.model.units import Array
from design.sections.bar_axes import (
    Indices,
    Mask,
    Pieces,
    distinct,
    expanded,
    in_any,
    matched,
    overlap,
    overlapping,
    shifted,
)
from design.sections.bar_index import BarIndex


class Pose(NamedTuple):
    """Where a moved bar now lies, in the axes of its cage."""

    corners: Array
    mandrels: tuple[float, ...]
    nudge: Array | None = None
    """What took a running bar there."""


@dataclass(frozen=True, eq=False)
class Seen:
    """Bars as a cage has them round it, or as any of its twins has."""

    bars: Indices
    shifts: Array
    """From where each is to where it is seen."""

    def __getitem__(self, kept: Mask | Indices) -> "Seen":
        rows = np.flatnonzero(kept) if kept.dtype == bool else kept
        return Seen(self.bars[rows], self.shifts.take(rows, 0))


class Site:
    """Holds one cage of each lot, numbered as they come. Added hoops are numbered after all other bars."""

    def __init__(self, lots: Sequence[Lot], every: Sequence[BarGroup]) -> None:
        self.hosts, self._every = [lot[0] for lot in lots], every
        places: dict[str, list[int]] = {host.name: [] for lot in lots for host in lot}
        for place, group in enumerate(every):
            places[group.cage].append(place)
        self._copies = [own for lot in lots for own in zip(*(places[it.name] for it in lot), strict=True)]
        """For each group, its place in `every`, and those of its twins."""
        groups: list[BarGroup] = [every[own[0]] for own in self._copies]
        self.groups = groups
        self._index = index = BarIndex(groups)
        self._edges = np.cumsum([0, *(len(places[host.name]) for host in self.hosts)])
        """The groups of a cage go from its own edge to the next."""
        self.given = self._next = len(index.group)
        self.like = np.r_[np.arange(self.given), np.zeros(self.given // 2 + 64, np.intp)]
        """Each bar itself, or the hoop of which it is a copy."""
        self.group = index.group[self.like]
        self.cage: Indices = expanded(np.diff(self._edges))[0][self.group]
        self.radius = np.array([group.diameter / 2 for group in groups])[self.group]
        self.hoop = np.array([group.role.transverse for group in groups])[self.group]
        self.cross_tie = np.array([group.role is Role.CROSSTIE for group in groups])[self.group]
        self.shape: Indices = index.shape[self.like]
        self._place, self._boxes = index.place[self.like], index.boxes[self.like]
        self._boxes[self.given :] = np.inf
        self._frames = [frame_of(host) for host in self.hosts]
        self.axes = np.array([frame.axes for frame in self._frames]) @ index.axes.T
        """Of each cage: x runs along it."""
        origins = np.array([frame.to_world(np.zeros(3)) for frame in self._frames])
        self._origins = (origins - index.catalogue.to_world(np.zeros(3))) @ index.axes.T
        self.poses: list[dict[int, Pose]] = [{} for _ in lots]
        self._first_corners: dict[int, Array] = {}
        self._regrouped: dict[int, list[BarGroup]] = {}
        self._stale: set[int] = set()
        self._unmeasured: set[int] = set()
        self._ignored = np.zeros(len(self.like), bool)
        self._near: dict[int, tuple[Seen, int]] = {}
        self._hulls, self._standing = self._twins()
        self._pairs = self._first_meetings()

    def _twins(self) -> tuple[Array, dict[int, Array]]:
        """The box of each cage that has bars, and the shift to each of its twins."""
        hulls, standing = np.zeros((len(self.hosts), 6)), {}
        for cage in np.flatnonzero(np.diff(self._edges)).tolist():
            boxes = self._boxes[self.detailed(cage)]
            hulls[cage] = np.r_[boxes[:, :3].min(axis=0), boxes[:, 3:].max(axis=0)]
            starts = np.array([self._every[at].centreline[0] for at in self._copies[self._edges[cage]]])
            standing[cage] = (starts - starts[0]) @ self._index.axes.T
        return hulls, standing

    def _first_meetings(self) -> Indices:
        found = self._index.clashes()
        pairs = [np.column_stack([found.one, found.other])]
        if len(self.groups) < len(self._every):
            for cage in self._standing:
                around = self._around(cage)
                elsewhere = around.shifts.any(axis=1) & (self.cage[around.bars] > cage)
                pairs.append(self._cutting(*self._boxed(cage, self.detailed(cage), around[elsewhere])))
        return np.vstack(pairs)

    def group_of(self, bar: int) -> BarGroup:
        return self.groups[int(self.group[bar])]

    def row_of(self, bar: int) -> list[int]:
        first, count = (int(each[self.group[bar]]) for each in (self._index.first, self._index.count))
        return list(range(first, first + count))

    def members_of(self, bar: int) -> set[str]:
        """Those that it serves, in any twin."""
        return {guid for at in self._copies[self.group[bar]] for guid in self._every[at].serves}

    def detailed(self, cage: int) -> Indices:
        first, last = np.searchsorted(self._index.group, self._edges[cage : cage + 2])
        return np.arange(first, last)

    def added(self, cage: int) -> list[int]:
        bars = self.given + np.flatnonzero(self.cage[self.given : self._next] == cage)
        return [bar for bar in bars.tolist() if bar in self.poses[cage]]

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
        number = int(self.group[bar])
        group = self.groups[number]
        if number not in self._first_corners:
            corners = group.centreline + group.offsets[:, None]
            self._first_corners[number] = self._frames[self.cage[bar]].to_local(corners)
        return Pose(self._first_corners[number][self.like[bar] - self._index.first[number]], group.mandrels)

    def pose(self, bar: int) -> Pose:
        return self.poses[self.cage[bar]].get(bar) or self.first_pose(bar)

    def put(self, bar: int, pose: Pose | None) -> None:
        """With no pose it goes back to where it was detailed, or away if it was added."""
        if pose is not None:
            self.put_alike([bar], [pose])
            return
        index, like = self._index, self.like[bar]
        self.poses[self.cage[bar]].pop(bar, None)
        self.shape[bar], self._place[bar] = index.shape[like], index.place[like]
        self._boxes[bar] = index.boxes[bar] if bar < self.given else np.inf
        self._unmeasured.add(bar)
        self._stale.add(int(self.group[bar]))

    def put_alike(self, bars: list[int], poses: Sequence[Pose]) -> None:
        """Bars of one cage, whose poses differ only by place."""
        cage, shapes, first = int(self.cage[bars[0]]), self._index.shapes, poses[0]
        shape = shapes.number(first.corners @ self.axes[cage], 2 * self.radius[bars[0]], first.mandrels)
        places = np.array([pose.corners[0] for pose in poses]) @ self.axes[cage] + self._origins[cage]
        self.shape[bars], self._place[bars] = shape, places
        self._boxes[bars] = shifted(shapes.box(shape)[None], places)
        self._note(cage, bars, poses)

    def carry(self, bars: list[int], by: Array) -> None:
        """Bars of one cage go on from where they are."""
        if bars:
            cage = int(self.cage[bars[0]])
            poses = [Pose(pose.corners + by, pose.mandrels) for pose in map(self.pose, bars)]
            self._place[bars] += by @ self.axes[cage]
            self._boxes[bars] += np.tile(by @ self.axes[cage], 2)
            self._note(cage, bars, poses)

    def _note(self, cage: int, bars: list[int], poses: Sequence[Pose]) -> None:
        self.poses[cage].update(zip(bars, poses, strict=True))
        self._unmeasured.update(bars)
        self._stale.update(self.group[bars].tolist())

    def snapshot(self) -> list[dict[int, Pose]]:
        return [dict(poses) for poses in self.poses]

    def restore(self, cage: int, poses: Mapping[int, Pose]) -> None:
        now = self.poses[cage]
        for bar in [bar for bar in {**now, **poses} if now.get(bar) is not poses.get(bar)]:
            self.put(bar, poses.get(bar))

    def copy_of(self, like: int) -> int:
        """A number for one more hoop, which is not there until it is put."""
        bar, self._next = self._next, self._next + 1
        for each in (self.like, self.group, self.cage, self.radius, self.hoop, self.cross_tie):
            each[bar] = each[like]
        return bar

    def ignore(self, members: Iterable[str]) -> None:
        """From now on their bars are in nobody's way, unless those of a twin are."""
        failing, every = set(members), self._every
        lost = np.array([all(not failing.isdisjoint(every[at].serves) for at in own) for own in self._copies])
        self._ignored = lost[self.group]

    def _around(self, cage: int) -> Seen:
        """The bars that may ever meet one of a cage, its own among them."""
        seen, known = self._near.get(cage) or (self._first_around(cage), self.given)
        if known < self._next:
            added = np.arange(known, self._next)
            order = np.argsort(self.like[added], kind="stable")
            at, copy = matched(seen.bars, self.like[added][order])
            seen = Seen(np.r_[seen.bars, added[order][copy]], np.vstack([seen.shifts, seen.shifts[at]]))
        self._near[cage] = seen, self._next
        return seen

    def _first_around(self, cage: int) -> Seen:
        box, boxes = self._hulls[cage] + np.repeat([-ROAM, ROAM], 3), self._index.boxes
        others, places = self._all_twins
        own, other = overlapping(
            shifted(box[None], self._standing[cage]), shifted(self._hulls[others], places)
        )
        others, shifts = others[other], (places[other] - self._standing[cage][own]).round(3)
        parts = []
        for view in np.sort(distinct(others, 0 * others, shifts)[0]):
            bars = self.detailed(others[view])
            bars = bars[overlap(boxes[bars[0] : bars[-1] + 1], shifted(box[None], -shifts[view, None]))]
            parts.append((bars, np.broadcast_to(shifts[view], (len(bars), 3))))
        return Seen(*(np.concatenate(each) for each in zip(*parts, strict=True)))

    @cached_property
    def _all_twins(self) -> tuple[Indices, Array]:
        """The cage of each, and the shift to it."""
        counts = [len(shifts) for shifts in self._standing.values()]
        return np.repeat(list(self._standing), counts), np.vstack(list(self._standing.values()))

    def zones(self, cage: int, boxes: Array) -> Array:
        """Boxes in the axes of a cage, as `near` and `pieces_within` take them."""
        middle = (boxes[:, :3] + boxes[:, 3:]) / 2 @ self.axes[cage] + self._origins[cage]
        half = (boxes[:, 3:] - boxes[:, :3]) / 2 @ np.abs(self.axes[cage])
        return np.hstack([middle - half, middle + half])

    def zone_round(self, cage: int, bars: Indices, reach: Sequence[float]) -> Array:
        """Within reach of these, along each axis of their cage."""
        own, margin = self._boxes[bars], np.abs(self.axes[cage].T) @ reach
        return np.concatenate([own[:, :3].min(axis=0) - margin, own[:, 3:].max(axis=0) + margin])[None]

    def near(self, cage: int, zones: Array, but: Sequence[int] | Indices) -> Seen:
        around, absent = self._around(cage), self._ignored.copy()
        absent[but] = True
        boxes = shifted(self._boxes.take(around.bars, 0), around.shifts)
        return around[in_any(boxes, zones) & ~absent[around.bars]]

    def pieces_within(self, cage: int, seen: Seen, zones: Array) -> tuple[Pieces, Mask]:
        """In the axes of a cage; and which of them end their bar."""
        places = self._place.take(seen.bars, 0) + seen.shifts
        own, tails = self._index.shapes.pieces_within(self.shape[seen.bars], places, zones)
        return Pieces(
            self.local(cage, own.start), self.local(cage, own.end), own.radius, seen.bars[own.bar]
        ), tails

    def pieces(self, cage: int, bars: Indices, *, detailed: bool = False) -> Pieces:
        """In the axes of a cage."""
        shapes, places = (self._index.shape, self._index.place) if detailed else (self.shape, self._place)
        row, start, end, radius = self._index.shapes.pieces(shapes[bars])
        place = places[bars[row]]
        return Pieces(self.local(cage, start + place), self.local(cage, end + place), radius, bars[row])

    def meetings(self) -> Indices:
        """The pairs of bars that pass through one another; shape (pair, 2)."""
        if self._unmeasured:
            moved = np.zeros(len(self.like), bool)
            moved[list(self._unmeasured)], self._unmeasured = True, set()
            bars = np.flatnonzero(moved & np.isfinite(self._boxes[:, 0]))
            found = [
                self._boxed(cage, bars[self.cage[bars] == cage], self._around(cage))
                for cage in np.unique(self.cage[moved]).tolist()
            ]
            a, b, apart = (np.concatenate(each) for each in zip(*found, strict=True))
            once = np.flatnonzero((a < b) | ~moved[b])
            kept = self._pairs[~moved[self._pairs].any(axis=1)]
            self._pairs = np.vstack([kept, self._cutting(a[once], b[once], apart[once])])
        return np.asarray(self._pairs[~self._ignored[self._pairs].any(axis=1)])

    def _boxed(self, cage: int, own: Indices, others: Seen) -> tuple[Indices, Indices, Array]:
        """Bars of a cage, each with the others whose boxes reach its own, and the way to those."""
        boxes = shifted(self._boxes.take(others.bars, axis=0), others.shifts)
        i, j = overlapping(self._boxes[own], boxes, int(np.abs(self.axes[cage, 0]).argmax()))
        places = self._place.take(others.bars, axis=0) + others.shifts
        return own[i], others.bars[j], places.take(j, axis=0) - self._place.take(own[i], axis=0)

    def _cutting(self, a: Indices, b: Indices, apart: Array) -> Indices:
        cut = self._index.shapes.depths(self.shape[a], self.shape[b], apart) > 0
        return np.column_stack(np.divmod(np.unique(a[cut] * len(self.like) + b[cut]), len(self.like)))

    def regrouped(self) -> list[BarGroup]:
        """Of all the twins. A group that has not changed since the last call is the same object."""
        added = [bar for bar in range(self.given, self._next) if bar in self.poses[self.cage[bar]]]
        more: dict[int, list[int]] = {}
        for bar in added:
            more.setdefault(int(self.group[bar]), []).append(bar)
        for number in self._stale:
            bars = [*self.row_of(self._index.first[number]), *more.get(number, ())]
            moved = not self.poses[self.cage[bars[0]]].keys().isdisjoint(bars)
            parts = list(self._parts(np.array(bars))) if moved else []
            for at in self._copies[number]:
                own = self._every[at]
                shift = own.centreline[0] - self.groups[number].centreline[0]
                lot = at + 1 if len(parts) > 1 else 0
                self._regrouped[at] = [
                    replace(own, centreline=line + shift, mandrels=mandrels, offsets=offsets, lot=lot)
                    for line, mandrels, offsets in parts
                ] or [own]
        self._stale = set()
        return [part for at, group in enumerate(self._every) for part in self._regrouped.get(at, [group])]

    def _parts(self, bars: Indices) -> Iterator[tuple[Array, tuple[float, ...], Array]]:
        """The centreline, mandrels and offsets of each shape that the bars of a group now have."""
        cage = int(self.cage[bars[0]])
        if self.hoop[bars[0]]:
            bars = bars[np.argsort(self.starts(cage, bars)[:, 0].round(1), kind="stable")]
        shapes = self.shape[bars]
        for shape in dict.fromkeys(shapes.tolist()):
            own = bars[shapes == shape]
            pose, offsets = self.pose(int(own[0])), self._place[own] - self._place[own[0]]
            yield self._frames[cage].to_world(pose.corners), pose.mandrels, offsets @ self._index.axes
