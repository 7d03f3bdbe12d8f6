"""The vertical bars of a pier. They stand on the floor, lapped with those from below or with starters."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from design.codes.chapters.prescriptions import WallRules
from design.codes.seismic import seismic_code
from design.detailing.wall.draft import ANY_DEPTH, STEP, UPRIGHT, Draft, Owner, about, stepped
from design.members.wall.layout import PierSteel, middle_rows, places
from design.model.bars import Role
from design.model.building import Kind
from design.model.units import Array
from design.model.walls import Adjoining, Pier
from design.sections.wall_concrete import NEAR, hooked, stretches

_OVER_MAT = 85.0
"""From the underside of a footing to the axis of a starter's foot."""
_OVER_SOFFIT = 25.0
_FAR = 1e6
_PHASES = 4
"""Laps of bars too long for the stock are staggered among this many levels."""


class _Shape(NamedTuple):
    low: float
    high: float
    foot: tuple[float, float] = (0.0, 0.0)
    """Direction in plan of a 90° hook at its low end."""
    turns: tuple[int, int] = (0, 0)
    """Direction along x of a 180° hook at each end."""
    role: Role = Role.LONGITUDINAL


def place_verticals(draft: Draft, steel: PierSteel) -> None:
    pier = draft.wall.piers[steel.lift[0]]
    ends, between = places(pier, steel.vertical, steel.edge, draft.layers)
    every = np.sort(np.r_[ends, between])
    for edge, xs in ((True, ends), (False, between)):
        if len(xs):
            _Family(draft, steel, xs, every, edge, steel.curtains).place()
    if rows := middle_rows(steel.edge, len(ends)):
        _Family(draft, steel, ends[rows], every, edge=True, curtains=1).place()


@dataclass(frozen=True, eq=False)
class _Family:
    """The bars of the edges, or those of the web."""

    draft: Draft
    steel: PierSteel
    xs: Array
    every: Array
    edge: bool
    curtains: int

    @property
    def pier(self) -> Pier:
        return self.draft.wall.piers[self.steel.lift[0]]

    @property
    def top(self) -> float:
        return self.draft.wall.piers[self.steel.lift[-1]].top

    @property
    def in_middle(self) -> bool:
        """Between two curtains, whose feet leave it room only along the wall."""
        return self.curtains < self.steel.curtains

    @cached_property
    def owner(self) -> Owner:
        return self.draft.pier(*self.steel.lift)

    @property
    def db(self) -> float:
        return self.steel.edge.diameter if self.edge else self.steel.vertical.diameter

    @cached_property
    def ys(self) -> list[float]:
        own = self.draft.layers.upright(self.pier.thickness, self.curtains, self.db, edge=self.edge)
        return [self.pier.y + y for y in own]

    def _bond(self, *, lap: bool) -> float:
        layers = self.draft.layers
        side = self.pier.thickness / 2 - abs(self.ys[0] - self.pier.y)
        cb = min(side, np.diff(self.every).min(initial=1e3) / 2, layers.end(self.db) if self.edge else side)
        return self.draft.length(self.owner, self.db, cb, lap=lap, times=self.steel.anchorage)

    @cached_property
    def lap(self) -> float:
        return self._bond(lap=True)

    @cached_property
    def anchorage(self) -> float:
        return self._bond(lap=False)

    @cached_property
    def _prescribed(self) -> WallRules | None:
        seismic = seismic_code(self.draft.rules)
        return seismic.wall_prescriptions if seismic and self.pier.braces else None

    @cached_property
    def foot(self) -> float:
        """From the corner of a 90° hook to its end."""
        standard, spec = self.draft.foot(self.db), self.pier.spec
        if not (self._prescribed and self.pier.founded and abs(self.pier.bottom - self.pier.base) < NEAR):
            return standard
        bend = (self.draft.code.mandrel(db=self.db, stirrup=False) + self.db) / 2
        return max(standard, stepped(bend + self._prescribed.min_foot(db=self.db, fc=spec.fc, fy=spec.fy)))

    def place(self) -> None:
        draft, db, pier = self.draft, self.db, self.pier
        found: dict[_Shape, list[tuple[float, float]]] = defaultdict(list)
        open_ends: dict[tuple[float, int], list[float]] = defaultdict(list)
        for y in self.ys:
            room = draft.concrete.room(y, draft.layers.cover + db / 2)
            lapped = self._lapped(y)
            for number, (x, own) in enumerate(
                zip(self.xs.tolist(), stretches(room, self.xs, UPRIGHT), strict=True)
            ):
                for low, high in (it for it in own if min(it[1], self.top) - max(it[0], pier.bottom) > 150):
                    shapes, ends = self._shapes(number, x, y, (low, high), bool(lapped[number]))
                    for shape in shapes:
                        found[shape].append((x, y))
                    for end in ends if y == self.ys[0] else ():
                        open_ends[end].append(x)
        for shape in sorted(found, key=lambda it: (it.role is not Role.STARTER, it.low)):
            self._add(shape, np.array(found[shape]))
        for (level, way), xs in open_ends.items():
            self._caps(level, way, np.array(xs))

    def _lapped(self, y: float) -> NDArray[np.bool_]:
        """Whether a bar as thick rises beside each of these, far enough for a lap. Each serves for one."""
        x, own_y, db, low, high = self.draft.ends.T
        fit = (np.abs(own_y - y) < 20) & (db >= self.db) & (low < self.pier.bottom - 100)
        fit &= high >= self.pier.bottom + self.lap - 1
        offsets = np.abs(self.xs[:, None] - x[fit])
        offsets[offsets > self.draft.code.max_lap_offset(lap=self.lap - STEP) - 2 * self.db - 10] = _FAR
        upper, lower = linear_sum_assignment(offsets)
        paired = offsets[upper, lower] < _FAR
        self.draft.ends[np.flatnonzero(fit)[lower[paired]], 2] = 0.0
        return np.isin(np.arange(len(self.xs)), upper[paired])

    def _shapes(
        self, number: int, x: float, y: float, stretch: tuple[float, float], lapped: bool
    ) -> tuple[list[_Shape], list[tuple[float, int]]]:
        """One line of bars, and the ends that no concrete goes on from, with the way to their bar."""
        pier, (low, high), ends = self.pier, stretch, []
        standing = low < pier.bottom + 2 * NEAR + self.draft.layers.cover
        root = self._root(x, y, low) if standing and (self.steel.unlapped or not lapped) else None
        start = pier.bottom if root or (standing and lapped) else round(low)
        if start > pier.bottom:
            ends.append((start, 1))
        if high < self.top + self.anchorage:
            ends.append((high := float(np.floor(high)), -1))
        high, turn = min(high, self.top + self.lap), self._turn(x)
        turns = (turn * (start > pier.bottom), turn * ((high, -1) in ends))
        if root and self.steel.unlapped:
            if turns[1] and root[1][1]:
                # A bar is bent in one plane.
                root = root[0], (float(self._inward(np.array(x))), 0.0)
            return self._within_stock(_Shape(root[0], high, root[1], turns), number), ends
        starters = [_Shape(root[0], pier.bottom + self.lap, root[1], role=Role.STARTER)] if root else []
        return [*starters, *self._within_stock(_Shape(start, high, turns=turns), number)], ends

    def _turn(self, x: float) -> int:
        """One curtain hooks in its own plane, where the next bar leaves room."""
        if self.steel.curtains == 2:
            return 0
        width, others = self.draft.turn(self.db)[0] + 2.5 * self.db, self.every
        after, before = others[others > x + 1], others[others < x - 1]
        if len(after):
            return int(after[0] - x >= width)
        return -int(len(before) > 0 and x - before[-1] >= 2 * width)

    def _within_stock(self, shape: _Shape, number: int) -> list[_Shape]:
        if shape.high - shape.low + 2 * self.foot <= self.draft.rules.stock_length:
            return [shape]
        cut = stepped((shape.low + shape.high) / 2 + (number % _PHASES - (_PHASES - 1) / 2) * 2 * self.lap)
        return [
            shape._replace(high=cut + self.lap, turns=(shape.turns[0], 0)),
            _Shape(cut, shape.high, turns=(0, shape.turns[1])),
        ]

    @cached_property
    def _unders(self) -> list[Adjoining]:
        floor = self.pier.base if self.steel.unlapped else self.pier.bottom
        every = [it for it in self.draft.wall.adjoining if it.under]
        return [it for it in every if it.top > floor - 5 * NEAR and it.bottom < self.pier.bottom - NEAR]

    def _root(self, x: float, y: float, low: float) -> tuple[float, tuple[float, float]] | None:
        """Where a bar from below starts, and the way of its foot; None with no concrete there."""
        pier, db = self.pier, self.db
        floor = pier.base if self.steel.unlapped and low < pier.base + 3 * NEAR else pier.bottom
        if low <= floor - self.anchorage:
            return floor - self.anchorage, (0.0, 0.0)
        under = [
            it
            for it in self._unders
            if shapely.contains_xy(it.plan, x, y) and it.top > min(low, floor) - 5 * NEAR
        ]
        out = 1.0 if y >= pier.y else -1.0
        inward = 1.0 if x < (pier.x0 + pier.x1) / 2 else -1.0
        if not under:
            if low < floor - 100:
                return round(low), (inward, 0.0)
            assumed = pier.founded and abs(pier.base - floor) < NEAR and not self._unders
            depth = stepped(self.steel.anchorage * hooked(pier.spec, self.draft.code, db))
            return (floor - depth, (inward, 0.0) if self.in_middle else (0.0, out)) if assumed else None
        base = min(under, key=lambda it: it.bottom)
        level = base.bottom + db / 2 + (_OVER_MAT if base.kind is Kind.FOOTING else _OVER_SOFFIT)
        if base.kind is Kind.FOOTING and floor - base.bottom < 3 * _OVER_MAT:
            level = base.bottom + db / 2 + STEP
        level, reach = max(round(level), floor - max(self.anchorage, 800.0)), self.foot + NEAR
        ways = ((0.0, out), (0.0, -out), (inward, 0.0))[2 * self.in_middle :]
        foot = next(
            (it for it in ways if shapely.contains_xy(base.plan, x + it[0] * reach, y + it[1] * reach)),
            ways[-1],
        )
        # A foot that crosses the other curtain passes under that one's.
        return level + (2 * db if foot == (0.0, out) and self.curtains == 2 else 0.0) * self._crossed(
            base, x, y
        ), foot

    def _crossed(self, base: Adjoining, x: float, y: float) -> bool:
        other, reach = 2 * self.pier.y - y, self.foot + NEAR
        return not shapely.contains_xy(base.plan, x, other + np.sign(other - y) * reach)

    def _inward(self, xs: Array) -> Array:
        return np.where(xs < (self.pier.x0 + self.pier.x1) / 2 + 1, 1.0, -1.0)

    def _add(self, shape: _Shape, points: Array) -> None:
        draft, db = self.draft, self.db
        (width, tail), foot = draft.turn(db), self.foot
        corners = [(0.0, 0.0, shape.low), (0.0, 0.0, shape.high)]
        if any(shape.foot):
            corners.insert(0, (shape.foot[0] * foot, shape.foot[1] * foot, shape.low))
        if way := shape.turns[0]:
            corners[:0] = [(way * width, 0.0, shape.low + tail), (way * width, 0.0, shape.low)]
        if way := shape.turns[1]:
            corners += [(way * width, 0.0, shape.high), (way * width, 0.0, shape.high - tail)]
        for y in np.unique(points[:, 1]).tolist():
            own = points[:, 1] == y
            xs = points[own, 0]
            points[own, 0] = draft.free(
                UPRIGHT, xs, about(db), about(db, y), (shape.low, shape.high), self._inward(xs)
            )
        draft.ends = np.vstack(
            [draft.ends, np.c_[points, np.tile([db, shape.low, shape.high], (len(points), 1))]]
        )
        name = "middle" if self.in_middle else "edge" if self.edge else "vertical"
        name += " starters" if shape.role is Role.STARTER else ""
        spacing = None if self.edge else self.steel.vertical.spacing
        draft.add(
            self.owner,
            shape.role,
            db,
            corners,
            np.c_[points, np.zeros(len(points))],
            spacing=spacing,
            run=name,
        )

    def _caps(self, level: float, way: int, xs: Array) -> None:
        """A U joins the ends of two curtains."""
        if self.curtains == 1:
            return
        draft, (near, far) = self.draft, self.ys
        fitting = [db for db in draft.rules.diameters if db <= min(self.db, 16.0, (far - near) / 5)]
        db = max(fitting, default=draft.rules.diameters[0])
        cb = self.pier.thickness / 2 - (far - near) / 2
        tip = level + way * min(draft.length(self.owner, db, cb, lap=True), self.top - self.pier.bottom - 150)
        xs = draft.free(
            UPRIGHT, xs, about(db), ANY_DEPTH, (min(level, tip), max(level, tip)), self._inward(xs)
        )
        corners = [(0.0, near, tip), (0.0, near, level), (0.0, far, level), (0.0, far, tip)]
        draft.add(
            self.owner,
            Role.EDGE,
            db,
            corners,
            np.outer(xs, [1, 0, 0]),
            mandrel=draft.code.mandrel(db=db, stirrup=True),
            spacing=None if self.edge else self.steel.vertical.spacing,
            run=f"caps {way} {self.edge}",
        )
