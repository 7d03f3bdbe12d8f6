"""The running bars of a cage as they were detailed: their ends, their laps, and the room that each has."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.protocol import Code
from design.codes.seismic import SeismicCode
from design.detailing.beam.cage import cover_of
from design.detailing.clashes.leeway import Leeway
from design.detailing.clashes.nudges import applied
from design.detailing.clashes.site import Pose, Site
from design.members.column.tiers import seen_from
from design.model.bars import BarGroup, Role
from design.model.building import Kind
from design.model.column_shapes import depth_inside
from design.model.structure import BeamLine, ColumnStack, Span
from design.model.units import Array
from design.sections.bar_axes import TOUCH, Indices, Mask, Pieces, gaps, overlapping

_ALONG, _PARALLEL = 0.95, 0.999
_LONGEST_TAIL = 150.0
"""Of a half turn, which lies along its bar."""
_TIED = 3.0
"""Bars with less than this between them are a lap."""
_GRAZE = 0.8
_MOST_SHIFT, _MOST_SHORTER, _MOST_LONGER = 45.0, 100.0, 100.0
_MOST_ALONG = 30.0
"""A column's bar, along its face."""
_IN_THE_BEND = (2.5, 22.0)
"""A corner bar stays within this many diameters, plus millimetres, of both legs of its stirrup."""
_FULL_BOND = 4.0
"""Diameters between the bars of a column, with less than which their laps would have to be longer.

Nor does a gap count for more than twice their cover.
"""
_COLUMN_TIE, _SHORT_OF_A_JOINT = 6.0, 10.0
_DOWN_A_COLUMN, _KNEE_SHIFT, _KNEE_TURN = 250.0, 6.0, 6.0


@dataclass(frozen=True, eq=False)
class Path:
    """Points of a bar, as `applied` takes them."""

    points: Array
    ends: Array
    roots: Array

    @classmethod
    def of(cls, points: Array) -> "Path":
        steps = np.diff(points, axis=0)
        sense = np.sign(steps[np.abs(steps[:, 0]).argmax(), 0])
        along = np.flatnonzero(steps[:, 0] * sense > _ALONG * np.linalg.norm(steps, axis=1))
        first, last = (along[0], along[-1] + 1) if len(along) else (0, len(steps))
        order = np.arange(len(points))
        ends = np.column_stack([order <= first, order >= last])[:, :: -1 if sense < 0 else 1]
        return cls(points, ends.astype(float), points[np.clip(order, first, last), 1:])

    @cached_property
    def hooked(self) -> tuple[bool, bool]:
        low, high = (self.ends.sum(axis=0) > 1).tolist()
        return low, high

    @cached_property
    def tips(self) -> tuple[float, float]:
        return float(self.points[:, 0].min()), float(self.points[:, 0].max())

    def nudged(self, nudge: Array) -> Array:
        return applied(np.broadcast_to(nudge, (len(self.points), 6)), self.points, self.ends, self.roots)


@dataclass(frozen=True, eq=False)
class Rod:
    axis: Path
    limits: Array
    """The least and the greatest nudge; shape (2, 6). They close in when a move is refused."""
    boxes: Array
    """The least and the greatest y and z of each point; shape (2, point, 2)."""


class Rods:
    """Of one cage."""

    def __init__(self, site: Site, cage: int, code: Code, seismic: SeismicCode | None) -> None:
        self.seismic, self.hinges = seismic, seismic is not None
        self.site, self.cage, self.host, self.code = site, cage, site.hosts[cage], code
        own = site.detailed(cage)
        self.bars, self._hoops = own[~site.hoop[own]], own[site.hoop[own] & ~site.cross_tie[own]]
        self.upright = isinstance(self.host, ColumnStack)
        self._rods: dict[int, Rod] = {}

    def __getitem__(self, bar: int) -> Rod:
        if bar not in self._rods:
            axis, host = Path.of(self.site.first_axis(bar)), self.host
            if isinstance(host, BeamLine):
                limits, boxes = self._in_beam(bar, axis, host)
            else:
                limits, boxes = self._in_column(bar, axis, host)
            own = axis.points[:, 1:]
            limits = np.array([np.minimum(limits[0], 0.0), np.maximum(limits[1], 0.0)])
            self._rods[bar] = Rod(
                axis, limits, np.array([np.minimum(boxes[0], own), np.maximum(boxes[1], own)])
            )
        return self._rods[bar]

    @cached_property
    def first(self) -> Pieces:
        """Of all its bars, as they were detailed."""
        return self.site.pieces(self.cage, self.bars, detailed=True)

    @cached_property
    def tips(self) -> Array:
        """The least and the greatest x of each; shape (2, bar)."""
        firsts, x = np.searchsorted(self.first.bar, self.bars), (self.first.start[:, 0], self.first.end[:, 0])
        return np.array([each.reduceat(each(*x), firsts) for each in (np.minimum, np.maximum)])

    def nudge_of(self, bar: int) -> Array:
        pose = self.site.poses[self.cage].get(bar)
        return np.zeros(6) if pose is None or pose.nudge is None else pose.nudge

    def move(self, bar: int, nudge: Array) -> None:
        first = self.site.first_pose(bar)
        pose = Pose(Path.of(first.corners).nudged(nudge), first.mandrels, nudge)
        self.site.put(bar, pose if np.abs(nudge).max() > 1e-6 else None)

    @cached_property
    def _hoop_boxes(self) -> tuple[Array, Array]:
        """The x of each stirrup or tie, and the y and z of the inside of its legs; shape (hoop, 2, 2)."""
        site, hoops = self.site, self._hoops
        _, first, kind = np.unique(site.group[hoops], return_index=True, return_inverse=True)
        boxes = np.zeros((len(first), 2, 2))
        for box, bar in zip(boxes, hoops[first].tolist(), strict=True):
            axis = site.first_axis(bar)[:, 1:]
            box[:] = axis.min(axis=0) + site.radius[bar], axis.max(axis=0) - site.radius[bar]
        return site.starts(self.cage, hoops, detailed=True)[:, 0], boxes[kind]

    def inside(self, x0: float, x1: float, radius: float) -> Array | None:
        """Where the axis of a bar is inside all the hoops of a stretch, or the nearest one."""
        x, boxes = self._hoop_boxes
        if not len(x):
            return None
        away = np.maximum(np.maximum(x0 - x, x - x1), 0.0)
        boxes = boxes[away == away.min()]
        return np.array([boxes[:, 0].max(axis=0) + radius, boxes[:, 1].min(axis=0) - radius])

    def _in_beam(self, bar: int, axis: Path, line: BeamLine) -> tuple[Array, Array]:
        group, radius, at = self.site.group_of(bar), self.site.radius[bar], axis.roots
        span = next(span for span in line.spans if group.member in span.guids)
        cover = cover_of(span, group.diameter, self.code, stirrup=False)
        limits = np.outer([-1, 1], [_MOST_SHIFT, _MOST_SHIFT, 0, 0, 45, 45]).astype(float)
        if group.role is Role.FLANGE and span.flange:
            slab = (span.flange.top - span.flange.thickness, span.flange.top)
            box = np.array([[-np.inf, slab[0] + cover + radius], [np.inf, slab[1] - cover - radius]])
        elif (inside := self.inside(*axis.tips, radius)) is None:
            box = np.array([at[0], at[0]])
        else:
            box, reach = inside, 2 * radius * _IN_THE_BEND[0] + _IN_THE_BEND[1] - radius - _COLUMN_TIE
            away = np.abs(box - at[0])
            if group.layer == 1 and (away.min(axis=0) < reach).all():
                held = np.clip(box[::-1] + np.array([[-reach], [reach]]), box[0], box[1])
                box = np.where(away > away[::-1], held, box)
        shift = box - np.array([at.min(axis=0), at.max(axis=0)])
        limits[:, :2] = np.clip(shift, -_MOST_SHIFT, _MOST_SHIFT)
        if group.role in (Role.TOP, Role.BOTTOM):
            top = group.role is Role.TOP
            deeper = (
                self._leeway.deeper(group.role, *axis.tips)
                if group.layer == 1
                else self._leeway.tied(span, abs(box[int(top), 1] - at[0, 1]) + radius)
            )
            limits[int(not top), 1] = np.clip(limits[int(not top), 1], -deeper, deeper)
        if group.role in (Role.FLANGE, Role.TOP):
            limits[:, 0] = np.clip(self._leeway.aside(at[0, 0], *axis.tips), *limits[:, 0])
        boxes = np.zeros((2, len(at), 2)) + np.array([-np.inf, np.inf])[:, None, None]
        for end in (0, 1):
            limits[:, 2 + end], room = self._at_end(axis, end, line, span, cover, group)
            if group.role in (Role.FLANGE, Role.SKIN):
                limits[0, 2 + end] = -_MOST_SHORTER
            if axis.hooked[end]:
                boxes[:, axis.ends[:, end] > 0] = room[:, None]
            if (
                axis.hooked[end]
                and axis.points[axis.ends[:, end] > 0, 2].min() < span.bottom - _DOWN_A_COLUMN
            ):
                # It carries the moment of a frame's corner, with a mandrel that suits its very place.
                most = np.array([_KNEE_SHIFT, _KNEE_SHIFT, 1e3, 1e3, _KNEE_TURN, _KNEE_TURN])
                limits = np.clip(limits, -most, most)
                limits[0, 2 + end] = max(limits[0, 2 + end], -_KNEE_SHIFT)
        return limits, boxes

    def _at_end(
        self, axis: Path, end: int, line: BeamLine, span: Span, cover: float, group: BarGroup
    ) -> tuple[tuple[float, float], Array]:
        """How far an end may go in and out, and the room for its hook."""
        x, side, hooked, radius = axis.tips[end], 2 * end - 1, axis.hooked[end], group.diameter / 2
        room = self.inside(x, x, radius)
        room = axis.roots[[0, 0]] if room is None else room
        support = next((each for each in line.supports if each.x0 <= x <= each.x1), None)
        last = line.spans[-end]
        beyond = (last.start, last.end)[end]
        far = ((beyond.x0, beyond.x1) if beyond else (last.x0, last.x1))[end]
        if support and hooked:
            far, margin = (
                (support.x0, support.x1)[end],
                cover + radius + _COLUMN_TIE * (support.kind is Kind.COLUMN),
            )
            room[0] = np.minimum(room[0], np.add([support.y0, support.bottom], margin))
            room[1] = np.maximum(room[1], np.add([support.y1, support.top], -margin))
        longer = min(side * (far - x) - cover - radius * hooked, _MOST_LONGER)
        if self.hinges and not support:
            # A bar that enters a joint would have to go right through it.
            faces = (side * ((each.x1, each.x0)[end] - x) for each in line.supports)
            longer = min([longer, *(ahead - _SHORT_OF_A_JOINT for ahead in faces if ahead > 0)])
        shorter = _MOST_SHORTER * bool(support or hooked)
        if support:
            reach = side * (x - (support.x1, support.x0)[end]) + radius * hooked
            y = float(axis.roots[0, 0])
            least = self._leeway.least_reach(support, end, group.role, y, group.diameter, hooked=hooked)
            # Outside an earthquake, one that is short of it as detailed is not counted on.
            if reach > least - 1.0 or (hooked and self.hinges):
                shorter = min(shorter, reach - least)
        return (-shorter, longer), room

    @cached_property
    def _leeway(self) -> Leeway:
        assert isinstance(self.host, BeamLine)
        return Leeway(
            self.site, self.cage, self.host, self.first[runs_along(self.first)], self.code, self.seismic
        )

    def _in_column(self, bar: int, axis: Path, stack: ColumnStack) -> tuple[Array, Array]:
        """A hook in the base points wherever it is covered. In an earthquake none has length to spare."""
        radius, limits = self.site.radius[bar], np.zeros((2, 6))
        boxes = np.zeros((2, len(axis.points), 2)) + np.array([-np.inf, np.inf])[:, None, None]
        limits[:, :2], limits[:, 4:] = [[-_MOST_ALONG], [_MOST_ALONG]], np.outer([-180, 180], axis.hooked)
        if (room := self.inside(*axis.tips, radius)) is not None:
            shift = room - np.array([axis.roots.min(axis=0), axis.roots.max(axis=0)])
            limits[:, :2] = np.clip(shift, -_MOST_ALONG, _MOST_ALONG)
        if axis.hooked[0] and not self.hinges:
            limits[0, 2] = -_MOST_SHIFT
        if axis.hooked[1]:
            x = axis.tips[1]
            lift = next((lift for lift in stack.lifts if x < lift.top), stack.lifts[-1])
            cover = self.code.min_cover(exposure=lift.spec.exposure, db=2 * radius, stirrup=False)
            highest = lift.top - max(cover, lift.spec.cover or 0.0) - radius
            limits[:, 3] = -_MOST_SHORTER * (not self.hinges), highest - x
            if (room := self.inside(x, x, radius)) is not None:
                boxes[:, axis.ends[:, 1] > 0] = room[:, None]
        return limits, boxes

    def index(self, bars: Indices) -> Indices:
        return np.asarray(np.searchsorted(self.bars, bars))

    def wanted(self, one: Pieces, other: Pieces) -> Array:
        """The gap that each pair of pieces of its bars has to keep, or has had if that is less."""
        pair = self.index(one.bar), self.index(other.bar)
        return np.asarray(
            self._usual(one, other, self.laps[pair]) - self._as_detailed[1][_side_by_side(one, other), *pair]
        )

    def _usual(self, one: Pieces, other: Pieces, lapped: Mask) -> Array:
        """Room for the concrete between bars side by side, and for a bend to bulge out of its chords."""
        sags = sum(0.1 * each.length * (each.length < 7.2 * each.radius) for each in (one, other))
        clear = np.maximum(*(self._clear[self.index(each.bar)] for each in (one, other)))
        return np.where(
            runs_along(one) & runs_along(other) & ~lapped,
            clear,
            0.05 - TOUCH if self.upright else sags - _GRAZE,
        )

    @cached_property
    def _clear(self) -> Array:
        parts = self.host.spans if isinstance(self.host, BeamLine) else self.host.lifts
        aggregate = max(part.spec.aggregate for part in parts)
        sizes, size = np.unique(2 * self.site.radius[self.bars], return_inverse=True)
        clear = [
            self.code.min_clear_spacing(db=db, aggregate=aggregate, column=self.upright)
            for db in sizes.tolist()
        ]
        bond = np.minimum(_FULL_BOND * sizes, 2 * self._inset - sizes) if self.upright else 0.0
        return np.asarray(np.maximum(np.add(clear, 0.1), bond)[size])

    @property
    def _inset(self) -> float:
        """From the faces of a column to the centres of its outermost bars, where that is most."""
        assert isinstance(self.host, ColumnStack)
        every, first = self.first, self.host.lifts[0]
        insets = [0.0]
        for lift in self.host.lifts:
            level = lift.head - 1.0
            points = every.start[
                runs_along(every) & (every.low[:, 0] < level) & (every.high[:, 0] > level), 1:
            ]
            if len(points):
                insets.append(float(depth_inside(lift.section, seen_from(lift, first, points)).min()))
        return max(insets)

    @cached_property
    def widest_gap(self) -> float:
        return float(self._clear.max())

    @property
    def laps(self) -> Mask:
        return self._as_detailed[0]

    @cached_property
    def _as_detailed(self) -> tuple[Mask, Array]:
        """For each two bars: whether they lap, and by how much they are nearer than is usual.

        That is told apart for their hooks, and for where they run side by side.
        """
        laps, nearer = np.zeros((len(self.bars),) * 2, bool), np.zeros((2, len(self.bars), len(self.bars)))
        every = self.first
        boxes = np.hstack([every.low - self.widest_gap / 2, every.high + self.widest_gap / 2])
        a, b = overlapping(boxes, boxes)
        one, other = (every[each[every.bar[a] != every.bar[b]]] for each in (a, b))
        apart = gaps(one.start, one.step, other.start, other.step) - one.radius - other.radius
        i, j = self.index(one.bar), self.index(other.bar)
        tied = runs_along(one) & runs_along(other) & (apart < _TIED)
        laps[i[tied], j[tied]] = True
        np.maximum.at(
            nearer, (_side_by_side(one, other), i, j), self._usual(one, other, laps[i, j]) - apart + 0.05
        )
        return laps, nearer

    def lapping(self, bar: int) -> list[int]:
        return list(self.bars[self.laps[np.searchsorted(self.bars, bar)]].tolist())

    def chain(self, bars: list[int]) -> list[int]:
        """With the bars that lap with these, and those that lap with them."""
        found = list(bars)
        for bar in found:
            found += [other for other in self.lapping(bar) if other not in found]
        return sorted(found)


def _side_by_side(one: Pieces, other: Pieces) -> Indices:
    return (runs_along(one) & runs_along(other)).astype(np.intp)


def runs_along(pieces: Pieces) -> Mask:
    return np.asarray(
        (np.abs(pieces.step[:, 0]) > _PARALLEL * pieces.length) & (pieces.length > _LONGEST_TAIL)
    )
