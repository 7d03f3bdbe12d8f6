"""Freeing a running bar by the least nudge that leaves it fewer meetings."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from hashlib import blake2b
from typing import NamedTuple

import numpy as np

from design.detailing.clashes.cover import samples
from design.detailing.clashes.nudges import Nudges, across, at_the_ends, axes_along, running_part
from design.detailing.clashes.site import Move, Pieces, Pose, Site
from design.model.bars import Role
from design.model.units import Array
from design.sections.bar_axes import TOUCH, Indices, Mask, distinct, gaps, signature

_REACH = 60.0
_END = 350.0
_A_LOOK = 1500
"""The effort of measuring a bar at all, in about a microsecond each."""
_PARALLEL = 0.999
_TIED = 3.0
"""Bars with less than this between them are a lap or a bundle, and move together."""
_LONGEST_CHAIN = 8
_MOST_NUDGES = 3
_CHUNKS = (10,)
_MOST_TRIED = 70
_NEAR_MISS = 5.0
"""A bend is measured on chords, so a hook keeps this far from the running bars of its cage."""
_TIGHT = 1.3
_IN_ITS_CAGE = 50.0
"""What a new meeting with one of those counts, since it would fail the member."""
_FREE = 0.6
_IN_THE_BEND = (2.5, 20.0)
"""A corner bar stays within this many diameters, plus millimetres, of both legs of its stirrup."""
_WORTH = 1000.0
"""Of one meeting, in millimetres of movement."""
_MOST_ASIDE = 33.0
"""From where it was detailed, however often it is moved."""


Solved = dict[Hashable, tuple[Nudges, float, float] | None]
"""By what a bar and its surroundings look like: the nudge, its gain and what it leaves, for equal joints."""


@dataclass(frozen=True, eq=False)
class Threader:
    site: Site
    yielding: float
    """What a meeting counts, if the other bar can slide out of it."""
    solved: Solved

    def may_be_stuck(self, bar: int, others: Sequence[int]) -> bool:
        """A quick look: two bars are left to slide if one lies square to the other's run."""
        site, groups = self.site, self.site.group[others]
        axis, normals = site.axis(bar), site.normals[groups]
        if self.yielding == 1:
            return True
        steps = np.diff(axis, axis=0)
        along = (np.abs(normals @ steps.T) > 0.5 * np.linalg.norm(steps, axis=1)).any(axis=1)
        along |= ~normals.any(axis=1)
        own = (site.cages[groups] == site.cages[site.group[bar]]) & site.hoops[groups]
        if (normal := site.normals[site.group[bar]]).any():
            for i in np.flatnonzero(along).tolist():
                steps = np.diff(site.axis(others[i]), axis=0)
                along[i] = (np.abs(steps @ normal) > 0.5 * np.linalg.norm(steps, axis=1)).any()
        return bool((along & ~own).any())

    def free(self, bars: Sequence[int], *, sideways: bool) -> bool:
        """Whether they end free. Equal bars get the same nudge; with `sideways`, one may leave its line."""
        for _ in range(_MOST_NUDGES):
            spot = _Spot(self, bars, axes_along(self.site.axis(bars[0])))
            if not spot.stuck:
                return True
            if not (choice := self._choice(spot, sideways=sideways)):
                return False
            choice.make()
            if choice.left < _FREE:
                return True
        return False

    def _choice(self, spot: "_Spot", *, sideways: bool) -> "_Choice | None":
        first, last = running_part(spot.own[0])
        hooked, upright = last - first < len(spot.own[0]) - 1, abs(spot.axes[0, 2]) > 0.9
        anchored = first > 0 and last < len(spot.own[0]) - 1
        table = at_the_ends(hooked=hooked, upright=bool(upright), anchored=anchored)
        caught = spot.ends_caught()
        found = [spot.best(table, caught) if any(caught) else None]
        if sideways and not (found[0] and found[0].left < _FREE):
            found.append(spot.chain().best(across()))
        return max(filter(None, found), key=lambda each: each.gain, default=None)


class _Cuts(NamedTuple):
    """One entry for each own piece that cuts into a piece of another bar."""

    alternative: Indices
    piece: Indices
    other: Indices
    bar: Indices
    weight: Array


@dataclass(frozen=True, eq=False)
class _Choice:
    spot: "_Spot"
    nudge: Nudges
    gain: float
    left: float
    """The meetings that remain."""

    def make(self) -> None:
        site, axes, origin = self.spot.threader.site, self.spot.axes, self.spot.origin
        moves = {move for move in Move if self.nudge.making(move)[0]}
        chain = self.spot.bars if moves & {Move.SHIFT, Move.LAYER} else ()
        for bar in self.spot.bars:
            pose = site.pose(bar)
            corners, axis = (
                self.nudge.applied((points - origin) @ axes.T)[0] @ axes + origin
                for points in (pose.corners, site.axis(bar))
            )
            site.put(bar, Pose(corners, pose.mandrels, pose.moves | moves, (*pose.chain, *chain)), axis)


class _Spot:
    """Some bars and what lies round them, in the axes of the first."""

    def __init__(self, threader: Threader, bars: Sequence[int], axes: Array) -> None:
        site = threader.site
        self.threader, self.bars, self.axes, self.origin = threader, bars, axes, site.axis(bars[0])[0].copy()
        self.own = [(site.axis(bar) - self.origin) @ axes.T for bar in bars]
        self._owner = np.repeat(np.arange(len(bars)), [len(each) - 1 for each in self.own])
        self.radius = site.radii[site.group[list(bars)]][self._owner]
        self._start, self._end = (
            np.concatenate([p[:-1] for p in self.own]),
            np.concatenate([p[1:] for p in self.own]),
        )
        along = (self._end - self._start) / np.linalg.norm(self._end - self._start, axis=1, keepdims=True)
        self._along, self._bent = along @ axes, np.abs(along[:, 0]) < _PARALLEL
        tails = max(float(np.ptp(points[:, 1:], axis=0).max()) for points in self.own)
        swings = (tails, tails) if abs(axes[0, 2]) > 0.9 else (0.75 * tails, 0.0)
        reach = np.abs(axes.T) @ [_REACH, *np.maximum(swings, _MOST_ASIDE)]
        low, high = site.box(bars)
        near = site.bars_in(low - reach, high + reach)
        near = np.sort(near[(near[:, None] != np.array(bars)).all(axis=1)])
        self._near, self._many = near, self._standing_for(near)
        near = near[self._many > 0]
        self.around = site.pieces(near, low - reach, high + reach).seen_from(self.origin, axes)
        self._grazed: tuple[Indices, Indices] | None = None
        self._met = self._cuts(self._start[None], self._end[None], self.around)

    def _standing_for(self, near: Indices) -> Indices:
        """Between its ends, equal stirrups of its cage all look the same to it, so one counts for all."""
        site, groups = self.threader.site, self.threader.site.group[near]
        own = site.hoops[groups] & (site.cages[groups] == site.cages[site.group[self.bars[0]]])
        if own.sum() < 8 or abs(self.axes[0, 2]) > 0.9:
            return np.ones(len(near), np.intp)
        x, y, z = ((site.starts(near) - self.origin) @ self.axes.T).T
        own &= (x > min(p[:, 0].min() for p in self.own) + _END) & (
            x < max(p[:, 0].max() for p in self.own) - _END
        )
        rows = np.flatnonzero(own)
        first, kind = distinct(
            0 * rows, 0 * rows, np.column_stack([y[rows], z[rows], site.radii[groups[rows]]])
        )
        many = (~own).astype(np.intp)
        many[rows[first]] = np.bincount(kind)
        return np.asarray(many)

    @property
    def stuck(self) -> bool:
        return bool((self._met.weight >= 1).any())

    def _cuts(self, start: Array, end: Array, around: Pieces) -> _Cuts:
        """`start` and `end` are (alternative, own piece, 3)."""
        skin = self.radius[:, None] + _NEAR_MISS * self._bent[:, None] - TOUCH
        low, high = np.minimum(start, end) - skin, np.maximum(start, end) + skin
        least, most = low.min(axis=0), high.max(axis=0)
        near = np.ones((len(least), len(around.bar)), bool)
        for n in range(3):
            near &= (least[:, n, None] < around.high[:, n]) & (most[:, n, None] > around.low[:, n])
        i, j = np.nonzero(near)
        self.threader.site.effort += _A_LOOK + near.size // 50 + len(i) * len(start) // 6
        inside = (low[:, i] < around.high[j]) & (high[:, i] > around.low[j])
        k, pair = np.nonzero(inside[..., 0] & inside[..., 1] & inside[..., 2])
        i, j = i[pair], j[pair]
        own, other = start[k, i], around.start[j]
        apart = (
            gaps(own, end[k, i] - own, other, around.end[j] - other)
            - self.radius[i]
            - around.radius[j]
            + TOUCH
        )
        close = apart < _NEAR_MISS
        k, i, j = k[close], i[close], j[close]
        bars = around.bar[j]
        weights = self._weights(i, bars, around.end[j] - around.start[j], apart[close])
        return _Cuts(k[weights > 0], i[weights > 0], j[weights > 0], bars[weights > 0], weights[weights > 0])

    def _weights(self, mine: Indices, bars: Indices, theirs: Array, apart: Array) -> Array:
        site, cutting, tight = self.threader.site, apart < 0, apart < _TIGHT
        groups = site.group[bars]
        normals = site.normals[groups]
        crossing = np.abs((normals * self._along[mine]).sum(axis=1)) < 0.5
        own = site.cages[groups] == site.cages[site.group[self.bars[0]]]
        yields = (crossing & normals.any(axis=1)) | (own & site.cross_ties[groups])
        if (normal := self.axes @ site.normals[site.group[self.bars[0]]]).any():
            yields |= np.abs(theirs @ normal) < 0.5 * np.linalg.norm(theirs, axis=1)
        weights = np.where(yields, self.threader.yielding, 1.0) * cutting
        weights *= self._many[np.searchsorted(self._near, bars)]
        caged = own & (tight | self._bent[mine]) & ~site.hoops[groups] & ~normals.any(axis=1)
        caged |= own & cutting & site.hoops[groups] & ~site.cross_ties[groups] & ~self._bent[mine]
        if self._grazed is None:
            self._grazed = bars[caged], bars[caged & tight]
        elif caged.any():
            near, cut = ((bars[:, None] == each).any(axis=1) for each in self._grazed)
            weights[caged & ~np.where(tight, cut, near)] += _IN_ITS_CAGE
        return np.asarray(weights)

    def _counts(self, nudges: Nudges, around: Pieces) -> Array:
        moved = [nudges.applied(points) for points in self.own]
        start, end = (np.concatenate([each[:, part] for each in moved], axis=1) for part in np.s_[:-1, 1:])
        return self._tally(self._cuts(start, end, around), len(nudges))

    def _tally(self, cuts: _Cuts, size: int) -> Array:
        """Each pair of bars counts once."""
        order = np.argsort(-cuts.weight, kind="stable")
        pairs = ((cuts.alternative * len(self.own) + self._owner[cuts.piece]) << 32) + cuts.bar
        once = order[np.unique(pairs[order], return_index=True)[1]]
        return np.asarray(np.bincount(cuts.alternative[once], cuts.weight[once], size), dtype=float)

    @cached_property
    def count(self) -> float:
        """Of its meetings as it lies."""
        return float(self._tally(self._met, 1)[0])

    def ends_caught(self) -> tuple[bool, bool]:
        """Whether its first end, and its last, meets a bar that a change there could free."""
        met, x = self._met, self.own[0][:, 0]
        other = self.around[met.other[met.weight >= 1]]
        bent = self._bent[met.piece[met.weight >= 1]]
        nearer = np.abs(self._start[met.piece[met.weight >= 1], 0, None] - x[[0, -1]]).argmin(axis=1)
        first, last = (
            bool(
                np.where(
                    bent,
                    nearer == end,
                    (other.low[:, 0] < at + 2 * _REACH) & (other.high[:, 0] > at - 2 * _REACH),
                ).any()
            )
            for end, at in enumerate(x[[0, -1]])
        )
        return first, last

    def best(self, nudges: Nudges, ends: tuple[bool, bool] = (True, True)) -> _Choice | None:
        """`ends` are those that may be drawn back or extended."""
        site, around, solved = self.threader.site, self.around, self.threader.solved
        seen = np.concatenate([self._start, self._end, around.start, around.end], axis=None)
        barred = tuple(move for move in Move if any((bar, move) in site.barred for bar in self.bars))
        looks = blake2b(
            signature(np.r_[seen, self.radius, around.radius, self._many]), digest_size=16
        ).digest()
        if (key := (looks, barred, self.threader.yielding, nudges)) not in solved:
            best = self._best(nudges[((nudges.stretch == 0) | ends).all(axis=1)])
            solved[key] = (best.nudge, best.gain, best.left) if best else None
        return _Choice(self, *found) if (found := solved[key]) else None

    def _best(self, nudges: Nudges) -> _Choice | None:
        """They are tried on the bars that it meets now, and the likeliest on all."""
        now, nudges = self.count, nudges[self._allowed(nudges)]
        if not len(nudges):
            return None
        met = self.around[np.isin(self.around.bar, self._met.bar)]
        hopes = now - self._counts(nudges, met) - nudges.price / _WORTH
        order = np.argsort(-hopes.round(6), kind="stable")[: min(int((hopes > 0).sum()), _MOST_TRIED)]
        best = None
        for chunk in np.split(order, _CHUNKS):
            if not len(chunk) or (best and best.gain >= hopes[chunk[0]]):
                break
            left = self._counts(nudges[chunk], self.around)
            gains = (now - left - nudges.price[chunk] / _WORTH).round(6)
            if (better := gains > (best.gain if best else 0.0)).any():
                gains[better] *= self._covered(nudges[chunk[better]])
            if gains.max() > (best.gain if best else 0.0):
                best = _Choice(
                    self, nudges[chunk[[gains.argmax()]]], float(gains.max()), float(left[gains.argmax()])
                )
        return best

    def _allowed(self, nudges: Nudges) -> Mask:
        """Not yet refused, inside the box of the cage, and with room for the concrete beside it."""
        site, allowed = self.threader.site, np.ones(len(nudges), bool)
        for move in Move:
            if any((bar, move) in site.barred for bar in self.bars):
                allowed &= ~nudges.making(move)
        if site.normals[site.group[self.bars[0]]].any():
            allowed &= np.abs(nudges.shift @ self.axes @ site.normals[site.group[self.bars[0]]]) < 0.1
        low, high = site.limits(self.bars[0], self.axes) - self.origin @ self.axes.T
        if (
            len(hoops := self._hoops)
            and abs(self.axes[0, 2]) < 0.9
            and site.group_of(self.bars[0]).role is not Role.FLANGE
        ):
            low[1], high[1] = hoops[:, 0].min(), hoops[:, 0].max()
        for i in sorted({0, len(self.bars) - 1}):
            moved, radius = nudges.applied(self.own[i]), site.radii[site.group[self.bars[i]]]
            allowed &= (moved.min(axis=1) >= np.minimum(low + radius, self.own[i].min(axis=0)) - 0.1).all(
                axis=1
            )
            allowed &= (moved.max(axis=1) <= np.maximum(high - radius, self.own[i].max(axis=0)) + 0.1).all(
                axis=1
            )
        if nudges.shift[:, 1:].any():
            allowed &= self._keeps_apart(nudges.shift[:, 1:]) & self._held(nudges.shift[:, 1:])
        return allowed

    def _covered(self, nudges: Nudges) -> Mask:
        site, kept = self.threader.site, np.ones(len(nudges), bool)
        for bar, points in zip(self.bars, self.own, strict=True):
            weights = samples(points) if nudges.shift[:, 1:].any() else np.eye(len(points))
            before, after = (
                weights @ each @ self.axes + self.origin for each in (points, nudges.applied(points))
            )
            kept &= site.keeps_cover(bar, before, after, self.axes).all(axis=1)
        return kept

    @cached_property
    def _hoops(self) -> Array:
        """The y and z of points on the stirrups or ties of its cage that are near it."""
        site, groups = self.threader.site, self.threader.site.group[self.around.bar]
        own = site.cages[groups] == site.cages[site.group[self.bars[0]]]
        near = np.unique(self.around.bar[own & site.hoops[groups] & ~site.cross_ties[groups]]).tolist()
        ends = [site.axis(bar) for bar in (*near[:1], *near[-1:])]
        return np.asarray((np.concatenate([np.zeros((0, 3)), *ends]) - self.origin) @ self.axes[1:].T)

    def _held(self, shifts: Array) -> Mask:
        """It stays inside its stirrups or ties, and in their corner if it stands there."""
        site, hoops = self.threader.site, self._hoops
        kept = np.ones(len(shifts), bool)
        for bar, points in zip(self.bars if len(hoops) else (), self.own, strict=False):
            at, sides = (
                points[sum(running_part(points)) // 2, 1:],
                np.array([hoops.min(axis=0), hoops.max(axis=0)]),
            )
            before, after = ((each - sides) * [[1], [-1]] for each in (at, at + shifts[:, None]))
            reach = 2 * site.radii[site.group[bar]] * _IN_THE_BEND[0] + _IN_THE_BEND[1]
            kept &= ((after > 0) | (before <= 0)).all(axis=(1, 2))
            if ((before > 0) & (before < reach)).any(axis=0).all():
                kept &= ((after < reach) | (before >= reach)).all(axis=(1, 2))
        return kept

    def _beside(self) -> tuple[Pieces, Array, Array]:
        """Pieces of its cage that run with it, from each to it, and the sum of their radii."""
        site, around = self.threader.site, self.around
        groups = site.group[around.bar]
        own = (site.cages[groups] == site.cages[site.group[self.bars[0]]]) & ~site.hoops[groups]
        others = around[own & (np.abs(around.direction[:, 0]) > _PARALLEL)]
        step = self._end - self._start
        legs = np.flatnonzero(np.abs(step[:, 0]) > _PARALLEL * np.linalg.norm(step, axis=1))
        x = np.sort([self._start[legs, 0], self._end[legs, 0]], axis=0)
        i, j = np.nonzero((x[0, :, None] < others.high[:, 0]) & (x[1, :, None] > others.low[:, 0]))
        return (
            others[j],
            self._start[legs[i], 1:] - others.start[j, 1:],
            self.radius[legs[i]] + others.radius[j],
        )

    def _keeps_apart(self, shifts: Array) -> Mask:
        site, bar = self.threader.site, self.bars[0]
        _, apart, touching = self._beside()
        before = np.linalg.norm(apart, axis=1) - touching
        after = np.linalg.norm(apart + shifts[:, None], axis=2) - touching
        kept = (after >= np.minimum(before, site.rooms[site.group[bar]].clear) - 1e-6).all(axis=1)
        middle = sum(running_part(self.own[0])) // 2
        gone = (
            self.own[0][middle]
            - (site.first_axis(site.copies.get(bar, bar))[middle] - self.origin) @ self.axes.T
        )
        return np.asarray(kept & (np.linalg.norm(gone[1:] + shifts, axis=1) < _MOST_ASIDE))

    def chain(self) -> "_Spot":
        """With the bars that lap with it, and those that lap with them."""
        spot = self
        while len(spot.bars) < _LONGEST_CHAIN:
            others, apart, touching = spot._beside()
            tied = np.unique(others.bar[np.abs(np.linalg.norm(apart, axis=1) - touching) < _TIED])
            if not len(tied):
                break
            spot = _Spot(self.threader, [*spot.bars, *tied.tolist()], self.axes)
        return spot
