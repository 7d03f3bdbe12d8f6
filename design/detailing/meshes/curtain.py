"""The bars of one cage that run the same way. Its axes: x across them, y along them, z through the member."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from design.detailing.meshes.cover import Body, kept
from design.detailing.meshes.lanes import REACH
from design.detailing.meshes.pose import HEAD, Form, Move, X, Z, without
from design.model.bars import BarGroup, Role
from design.model.units import Array
from design.sections.bar_axes import Indices, Mask, Pieces, reaching, signature

State = tuple[Indices, Array, Array, Array, Mask, Array, Array]
_ROLES = {role: number for number, role in enumerate(Role)}


@dataclass(frozen=True, kw_only=True, eq=False)
class Setting:
    """What a member asks of its bars."""

    normal: Array
    """Square to its faces."""
    faces: Array | None = None
    """The axes along which cover is measured, where they are not those of each bar."""
    bodies: tuple[Body, ...]
    of_uprights: tuple[Body, ...] = ()
    cover: float
    """Within each of the bodies."""
    clear: float
    """The least clear spacing, where the diameter does not ask more."""
    in_diameters: float = 1.0
    """What the diameter asks. Bars that come closer than a slab's were detailed for need longer laps."""
    stock: float
    last_resort: bool = False
    """Its bars move only for those that have found no other way, and its stirrups only slide."""
    hoops_stay: bool = False
    barred: tuple[Move, ...] = ()
    lap_offset: float = 0.0
    """How far apart lapped bars may come; with none they stay tied."""
    gates: Array = field(default_factory=lambda: np.zeros((0, 2, 3)))
    """Pairs of points. The same bars should pass between them as did, and no more."""

    def between(self, radius: Array | float, other: Array) -> Array:
        """The least clear spacing of bars of these radii."""
        asked = np.maximum(np.maximum(radius, other), self.in_diameters * np.minimum(radius, other))
        return np.asarray(np.maximum(self.clear, 2 * asked))


def axes_of(group: BarGroup, normal: Array) -> Array:
    """Of the curtain to which a group belongs."""
    legs = np.diff(group.centreline, axis=0) / group.legs[:, None]
    leg = int(group.legs.round(1).argmax())
    along = legs[leg]
    if len(legs) > 1 and (group.role.transverse or abs(along @ normal) > 0.9):
        across = _cross(along, legs[leg - 1 if leg else 1])
        along = _cross(across, normal) if abs(across @ normal) < 0.1 * np.linalg.norm(across) else along
    elif abs(along @ normal) < 0.01 and normal[2] > 0.5 and _climbs(group.offsets[-1], normal):
        across = group.offsets[-1] - along * (group.offsets[-1] @ along)
    else:
        across = _cross(along, normal if abs(along @ normal) <= 0.9 else np.roll(normal, 1))
    x, y = (each / np.linalg.norm(each) * np.sign(each @ [0.83, 0.51, 0.23]) for each in (across, along))
    return np.array([x, y, _cross(x, y)])


def _climbs(offset: Array, normal: Array) -> bool:
    """Up a flight; not from one face of a slab to the other."""
    return bool(abs(offset @ normal) > 100 and np.linalg.norm(_cross(offset, normal)) > 100)


def _cross(a: Array, b: Array) -> Array:
    (ax, ay, az), (bx, by, bz) = a.tolist(), b.tolist()
    return np.array([ay * bz - az * by, az * bx - ax * bz, ax * by - ay * bx])


class Curtain:
    """Bars are numbered group after group, and those that are added come last."""

    def __init__(self, groups: Sequence[BarGroup], axes: Array, setting: Setting) -> None:
        self.given, self.axes, self.setting = groups, axes, setting
        self.origin = groups[0].centreline[0]
        self.forms, starts = zip(*map(self._form, groups), strict=True)
        self.group = np.repeat(np.arange(len(groups)), [group.count for group in groups])
        offsets = np.vstack([group.offsets for group in groups])
        self.place = np.array(starts)[self.group] + offsets @ axes.T
        self.home = self.place
        """Where each bar had its cover, or the one of which it is a copy."""
        self.pose: Array = np.zeros((len(self.group), 6))
        self.hemmed: set[int] = set()
        """Those beside which there is no room for one more."""
        self.stuck: set[int] = set()
        """Those that a whole search has failed to free."""
        self.hopeless: set[bytes] = set()
        """The trials that have found nothing."""
        self.barred = np.zeros((len(self.group), len(Move)), bool)
        self.barred[:, list(setting.barred)] = True
        hoops = np.array([setting.last_resort and group.role.transverse for group in groups])
        self.barred[hoops[self.group], Move.SLIDE + 1 :] = True
        self._curbs: dict[int, tuple[float, float]] = {}
        self.detailed = len(self.group)
        self._table = np.array([_facts(*each) for each in zip(groups, self.forms, strict=True)])
        self.low, self.high = (
            np.ascontiguousarray((self.place + self._table[self.group, k : k + 3]).T) for k in (6, 9)
        )
        """Of the box round each bar; shape (3, bar)."""
        self._parts = {n: [(group, np.flatnonzero(self.group == n))] for n, group in enumerate(groups)}
        self._keys: dict[int, bytes] = {}
        self._stale: set[int] = set()
        self._axes: dict[int, Array] = {}
        self.facts = self._facts_of(slice(None))
        """Of each bar: radius, label, role, x, both ends and both levels; shape (8, bar)."""
        self.gated = self._gated()
        """The least and the most slide of the bars that pass through a gate or beside one."""
        self.heeds_gates, self.must_heed_gates = True, False

    def _gated(self) -> dict[int, tuple[float, float]]:
        posts, (x, start, end) = (self.setting.gates - self.origin) @ self.axes.T, self.facts[3:6, :, None]
        posts = posts[np.ptp(posts[..., 0], axis=1) > np.ptp(posts[..., 1], axis=1)]
        along = (start < posts[:, 0, 1]) & (posts[:, 0, 1] < end)
        ahead = np.where(along, posts[..., 0].T[:, None] - x, np.inf)
        back = np.where(ahead < 0, np.floor(ahead) + 1, -REACH).max(axis=(0, 2), initial=-REACH)
        on = np.where(ahead >= 0, np.ceil(ahead) - 1, REACH).min(axis=(0, 2), initial=REACH)
        near = (ahead[0] * ahead[1] < 0).any(axis=1) | (on - back < 2 * REACH)
        return {bar: (back[bar], on[bar]) for bar in np.flatnonzero(near).tolist()}

    def has_passed_gates(self) -> bool:
        """Whether a bar has slid past a post, or one has been added, since it was let."""
        strayed = any(not back <= self.pose[bar, X] <= on for bar, (back, on) in self.gated.items())
        return bool(self.gated) and not self.must_heed_gates and (strayed or len(self.group) > self.detailed)

    def close_gates(self) -> None:
        self.must_heed_gates = True
        self.refuse(np.zeros(0, np.intp), Move.SLIDE)

    def may_spread(self, bar: int) -> bool:
        """Whether it may leave a gap that takes one more bar."""
        return bar not in self.hemmed and not (self.heeds_gates and bar in self.gated)

    def _form(self, group: BarGroup) -> tuple[Form, Array]:
        corners = (group.centreline - self.origin) @ self.axes.T
        lengths = np.abs(np.diff(corners[:, 1]))
        leg = int(lengths.round(1).argmax())
        start = corners[leg + int(corners[leg + 1, 1] < corners[leg, 1])]
        closed = group.role.transverse or group.role in (Role.EDGE, Role.PUNCHING)
        closed |= bool((lengths > max(0.45 * lengths[leg], 20 * group.diameter)).sum() > 1)
        return Form(corners - start, group.radii, group.diameter / 2, leg, closed), start

    def form(self, bar: int) -> Form:
        found: Form = self.forms[self.group[bar]]
        return found

    def _facts_of(self, bars: slice) -> Array:
        table, pose = self._table[self.group[bars]], self.pose[bars]
        radius, label, role, length, low, high = table[:, :6].T
        head, tail = pose[:, HEAD:].T * (table[:, 12] == 0)
        x, y, z = (self.place[bars] + pose[:, :3]).T
        return np.array([radius, label, role, x, y - head, y + length + tail, z + low, z + high]).round(3)

    def axis(self, bar: int) -> Array:
        if bar not in self._axes:
            form = self.form(bar)
            self._axes[bar] = form.posed(form.axis, self.pose[bar : bar + 1])[0] + self.place[bar]
        return self._axes[bar]

    def pieces(self, bars: Indices) -> Pieces:
        axes = [self.axis(bar) for bar in bars.tolist()]
        points, bar = np.concatenate([np.zeros((0, 3)), *axes]), bars.repeat([len(each) for each in axes])
        own = (bar[:-1] == bar[1:]).nonzero()[0]
        return Pieces(points[own], points[own + 1], self.facts[0, bar[own]], bar[own])

    def bars_in(self, low: Array, high: Array) -> Indices:
        return reaching(self.low, self.high, low, high)

    def passing(self, low: Array, high: Array) -> Indices:
        """The bars that may reach a box of the world."""
        centre, half = self.axes @ ((low + high) / 2 - self.origin), np.abs(self.axes) @ (high - low) / 2
        return self.bars_in(centre - half, centre + half)

    def slides(self, bar: int) -> tuple[float, float]:
        """The least and the most that it may slide from where it now lies."""
        if self.barred[bar, Move.SLIDE]:
            return 0.0, 0.0
        (low, high), slid = self._curbs.get(bar, (-REACH, REACH)), float(self.pose[bar, X])
        back, on = self.gated.get(bar, (low, high)) if self.heeds_gates else (low, high)
        return min(max(low, back) - slid, 0.0), max(min(high, on) - slid, 0.0)

    def refuse(self, bars: Indices, move: Move) -> None:
        """Takes a move back for good. A slide may still be made the other way, or half as far.

        Bars slide together, so with one slide all are taken back.
        """
        self.stuck.difference_update(bars.tolist())
        if move is not Move.SLIDE:
            self.barred[bars, move] = True
            for bar in bars.tolist():
                self.put(bar, without(self.pose[bar], move))
            return
        for bar, half in zip(bars.tolist(), np.trunc(self.pose[bars, X] / 2).tolist(), strict=True):
            low, high = self._curbs.get(bar, (-REACH, REACH))
            self._curbs[bar] = (low, half) if self.pose[bar, X] > 0 else (half, high)
        self.drop(self.detailed)
        slid = np.flatnonzero(self.pose[:, X])
        self.stuck.difference_update(slid.tolist())
        self.slide(slid, -self.pose[slid, X])

    def put(self, bar: int, pose: Array) -> None:
        self.pose[bar] = pose
        self._axes.pop(bar, None)
        self.facts[:, bar : bar + 1] = self._facts_of(slice(bar, bar + 1))
        axis, radius = self.axis(bar), self.form(bar).radius
        self.low[:, bar], self.high[:, bar] = axis.min(axis=0) - radius, axis.max(axis=0) + radius
        self._stale.add(int(self.group[bar]))

    def slide(self, bars: Indices, by: Array) -> None:
        self.pose[bars, X] += by
        self.facts[3, bars] = (self.place[bars, X] + self.pose[bars, X]).round(3)
        for bar in bars.tolist():
            self._axes.pop(bar, None)
        self.low[0, bars] += by
        self.high[0, bars] += by
        self._stale.update(self.group[bars].tolist())

    def add(self, like: int, aside: float) -> int:
        """One more bar, as another was detailed."""
        self.group, self.barred, self.home = (
            np.concatenate([each, each[[like]]]) for each in (self.group, self.barred, self.home)
        )
        self.place = np.vstack([self.place, self.place[like] + [self.pose[like, X] + aside, 0.0, 0.0]])
        self.pose = np.vstack([self.pose, np.zeros(6)])
        self.low, self.high, self.facts = (
            np.hstack([each, each[:, [like]]]) for each in (self.low, self.high, self.facts)
        )
        self.put(len(self.group) - 1, np.zeros(6))
        return len(self.group) - 1

    def drop(self, first: int) -> None:
        """The added bars from this one on."""
        self._stale.update(self.group[first:].tolist())
        self.group, self.pose, self.barred = self.group[:first], self.pose[:first], self.barred[:first]
        self.place, self.home = self.place[:first], self.home[:first]
        self.low, self.high, self.facts = (
            each[:, :first].copy() for each in (self.low, self.high, self.facts)
        )

    def state(self) -> State:
        return (
            self.group,
            self.place,
            self.home,
            self.pose.copy(),
            self.barred,
            self.low.copy(),
            self.high.copy(),
        )

    def restore(self, state: State) -> None:
        self.group, self.place, self.home, self.pose, self.barred, self.low, self.high = state
        self._stale.update(range(len(self.given)))
        self._axes, self.facts = {}, self._facts_of(slice(None))

    def reset(self) -> None:
        """To how it was detailed, for good."""
        self.barred[:] = True
        self.drop(self.detailed)
        self.stuck = set(range(self.detailed))
        for bar in np.flatnonzero(self.pose.any(axis=1)).tolist():
            self.put(bar, np.zeros(6))

    def covered(self, bar: int, poses: Array, samples: Indices | slice = slice(None)) -> Mask:
        """Whether these samples of a bar keep their cover; shape (pose, sample)."""
        form = self.form(bar)
        before = self.to_world(form.samples[samples] + self.home[bar])
        after = self.to_world(form.posed(form.samples, poses)[:, samples] + self.place[bar])
        return self._kept(before, after, self.axes, form.radius)

    def covered_each(self, bars: Indices, poses: Array) -> Mask:
        """Whether each of these bars of one group keeps its cover in its pose."""
        if not len(bars):
            return np.zeros(0, bool)
        form = self.form(int(bars[0]))
        before = self.to_world(form.samples + self.home[bars, None]).reshape(-1, 3)
        after = self.to_world(form.posed(form.samples, poses) + self.place[bars, None]).reshape(1, -1, 3)
        return np.asarray(
            self._kept(before, after, self.axes, form.radius).reshape(len(bars), -1).all(axis=1)
        )

    def covered_aside(self, bars: Indices, by: Array) -> Mask:
        """Whether each bar keeps its cover if it slides."""
        forms = [self.form(bar) for bar in bars.tolist()]
        points = [
            form.posed(form.samples, self.pose[[bar]])[0] for form, bar in zip(forms, bars, strict=True)
        ]
        own = np.repeat(np.arange(len(bars)), [len(each) for each in points])
        before = self.to_world(np.vstack(points) + self.place[bars][own])
        after, radius = before + np.outer(by[own], self.axes[0]), self._table[self.group[bars][own], 0]
        return np.asarray(np.bincount(own, ~self._kept(before, after[None], self.axes[:2], radius)[0]) == 0)

    def _kept(self, before: Array, after: Array, axes: Array, radius: Array | float) -> Mask:
        axes = axes if self.setting.faces is None else self.setting.faces[: 3 if axes is self.axes else 2]
        bodies = self.setting.bodies + self.setting.of_uprights * bool(abs(self.axes[1, 2]) > 0.9)
        found = [kept(body, before, after, axes, radius, self.setting.cover) for body in bodies]
        return np.asarray(np.all(found, axis=0))

    def to_world(self, points: Array) -> Array:
        return np.asarray(points @ self.axes + self.origin)

    def parts(self, number: int, lot: int) -> list[tuple[BarGroup, Indices]]:
        """A group as it now lies, with its bars. One that has not changed is the same object."""
        if number in self._stale:
            self._stale.remove(number)
            bars = np.flatnonzero(self.group == number)
            if (key := signature(np.c_[self.place[bars], self.pose[bars]])) != self._keys.get(number):
                self._keys[number], self._parts[number] = key, list(self._regrouped(number, lot))
        return self._parts[number]

    def _regrouped(self, number: int, lot: int) -> Iterator[tuple[BarGroup, Indices]]:
        group, form, bars = self.given[number], self.forms[number], np.flatnonzero(self.group == number)
        if len(bars) == group.count and not self.pose[bars].any():
            yield group, bars
            return
        at = self.place[bars] + self.pose[bars, :3]
        if len(bars) > group.count:
            bars = bars[np.lexsort((at[:, X].round(1), self.place[bars, Z].round(1)))]
        alike: dict[bytes, list[int]] = {}
        for bar in bars.tolist():
            alike.setdefault(signature(self.pose[bar, Z:]), []).append(bar)
        for own in alike.values():
            at = self.place[own] + self.pose[own, :3]
            corners = form.posed(form.corners, self.pose[own[:1]])[0] + self.place[own[0]]
            line, offsets = self.to_world(corners), (at - at[0]) @ self.axes
            yield replace(group, centreline=line, offsets=offsets, lot=lot * (len(alike) > 1)), np.array(own)


def _facts(group: BarGroup, form: Form) -> list[float]:
    low, high = form.axis.min(axis=0) - form.radius, form.axis.max(axis=0) + form.radius
    return [
        form.radius,
        group.spacing or 0.0,
        _ROLES[group.role],
        form.length,
        *form.levels,
        *low,
        *high,
        form.closed,
    ]
