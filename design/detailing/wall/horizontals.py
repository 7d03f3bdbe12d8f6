"""The level bars of a pier, with what closes its ends: hooks, U-bars, corner bars and hoops."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from design.detailing.wall.draft import ANY_DEPTH, LEVEL, Draft, Owner, about, evenly
from design.detailing.wall.hoops import hoop, tie
from design.members.wall.layout import Mesh, PierSteel, lap_bend, places
from design.model.bars import Role
from design.model.building import Kind
from design.model.units import Array
from design.model.walls import Leg, Pier
from design.sections.wall_concrete import NEAR, stretches

JOINED = (Kind.WALL, Kind.COLUMN)
_INTO_JOINT = 500.0
"""The furthest that bars go into a cross wall or a column."""
_SHORT_OF_U = 30.0


def place_horizontals(draft: Draft, index: int, steel: PierSteel) -> None:
    courses = _Courses(draft, index, steel)
    for (low, high), levels in courses.lengths().items():
        if steel.curtains == 1:
            courses.hooked(low, high, np.array(levels))
        elif high - low < 2 * courses.lap + 100:
            courses.closed(low, high, np.array(levels))
        else:
            courses.with_u_bars(low, high, np.array(levels))
    if steel.edge.hoops:
        courses.hoops(steel.edge.hoops)


@dataclass(frozen=True, eq=False)
class _Courses:
    draft: Draft
    index: int
    steel: PierSteel

    @property
    def pier(self) -> Pier:
        return self.draft.wall.piers[self.index]

    @cached_property
    def owner(self) -> Owner:
        return self.draft.pier(self.index)

    @property
    def db(self) -> float:
        return self.steel.horizontal.diameter

    @cached_property
    def ys(self) -> list[float]:
        return [
            self.pier.y + y
            for y in self.draft.layers.level(self.pier.thickness, self.steel.curtains, self.db)
        ]

    @cached_property
    def lap(self) -> float:
        """Of a bar with fresh concrete under it."""
        cb = min(self.pier.thickness / 2 - abs(self.ys[0] - self.pier.y), self.steel.horizontal.spacing / 2)
        return self.draft.length(self.owner, self.db, cb, lap=True, times=1.3)

    @cached_property
    def every(self) -> int:
        """Hoops to each level bar, so that the two never meet."""
        hoops = self.steel.edge.hoops
        return max(int(self.steel.horizontal.spacing / hoops.spacing), 1) if hoops else 1

    @cached_property
    def spacing(self) -> float:
        hoops, own = self.steel.edge.hoops, self.steel.horizontal.spacing
        return min(self.every * hoops.spacing, own) if hoops else own

    @cached_property
    def levels(self) -> Array:
        """Walls that cross have theirs a little apart."""
        shift = 12.0 * math.cos(2 * self.draft.wall.angle)
        return evenly(self.pier.bottom, self.pier.top, self.spacing) + shift * (self.spacing >= 100)

    def lengths(self) -> dict[tuple[int, int], list[float]]:
        """The levels of the bars, by where they start and end."""
        pier, inset = self.pier, self.draft.layers.cover + self.db / 2
        room, found = self.draft.concrete.room(self.ys[0], inset, JOINED), defaultdict(list)
        limits = self._limit(0) + inset, self._limit(1) - inset
        for level, own in zip(self.levels.tolist(), stretches(room, self.levels, LEVEL), strict=True):
            for low, high in (it for it in own if min(it[1], pier.x1) - max(it[0], pier.x0) > 40):
                found[math.ceil(max(low, limits[0]) - 0.01), math.floor(min(high, limits[1]) + 0.01)].append(
                    level
                )
        return found

    def _limit(self, end: int) -> float:
        """The far face of a cross wall or a column at one end; or else the end itself."""
        pier, way = self.pier, 2 * end - 1
        x, middle = (pier.x0, pier.x1)[end], (pier.foot + pier.head) / 2
        reaches = [0.0]
        for other in self.draft.wall.adjoining:
            faces = other.plan.bounds[::2]
            if (
                other.kind in JOINED
                and other.bottom < middle < other.top
                and faces[0] - NEAR <= x <= faces[1] + NEAR
            ):
                reaches.append(way * (faces[end] - x))
        return x + way * min(max(reaches), _INTO_JOINT)

    def _straight(self, low: float, high: float, levels: Array, turn: tuple[float, float] | None) -> None:
        draft, db = self.draft, self.db
        pieces = draft.pieces(low, high, self.lap, 400.0)
        for start, end in pieces:
            corners, drop = [(start, 0.0, 0.0), (end, 0.0, 0.0)], turn[0] if turn else 0.0
            if turn and start == low:
                corners[:0] = [(start + turn[1], 0.0, -drop), (start, 0.0, -drop)]
            if turn and end == high:
                rise = drop if high - low < 2 * turn[1] + 10 else -drop
                corners += [(end, 0.0, rise), (end - turn[1], 0.0, rise)]
            width = (-drop * (len(pieces) == 1) - db / 2, db / 2)
            moves = [
                (0.0, y, z)
                for y in self.ys
                for z in draft.free(LEVEL, levels, width, about(db, y), (start, end))
            ]
            draft.add(
                self.owner, Role.DISTRIBUTION, db, corners, moves, spacing=self.spacing, run="horizontal"
            )

    def hooked(self, low: float, high: float, levels: Array) -> None:
        """One curtain has no room across it, so its hooks turn down; in a stub, one turns up."""
        turn = self.draft.turn(self.db)
        levels = (
            np.maximum(levels, self.pier.bottom + turn[0] + self.draft.layers.cover + self.db)
            if self._bare
            else levels
        )
        self._straight(low, high, levels, turn)
        for leg in self.pier.legs:
            if leg.x is not None and min(abs(leg.x - low), abs(leg.x - high)) < leg.thickness:
                self._corner(leg, leg.x, 1.0 if leg.x - low < high - leg.x else -1.0, high - low, levels)

    @property
    def _bare(self) -> bool:
        return self.pier.bottom < self.draft.wall.outline.bounds[1] + 1

    def _corner(self, leg: Leg, x: float, inward: float, length: float, levels: Array) -> None:
        """An L into the cross wall. At a corner that both end in, the wall with the first name has it."""
        draft, db, pier = self.draft, self.db, self.pier
        reaches = sorted((leg.start[1] - pier.y, leg.end[1] - pier.y), key=abs)
        square = abs(leg.start[0] - leg.end[0]) < 0.02 * abs(leg.start[1] - leg.end[1])
        if not square or (abs(reaches[0]) < pier.thickness and leg.wall < draft.wall.name):
            return
        side = math.copysign(1.0, reaches[1])
        y = pier.y + side * (draft.layers.cores[0] + db) / 2
        x -= inward * min(20.0, leg.thickness / 2 - draft.layers.cover - db / 2)
        along, out = min(self.lap, length - leg.thickness), min(self.lap, abs(reaches[1]) - 2 * NEAR)
        if min(along, out) >= draft.foot(db):
            extent = (min(x, x + inward * along), max(x, x + inward * along))
            moves = np.outer(draft.free(LEVEL, levels + db, about(db), about(db, y), extent), [0, 0, 1])
            corners = [(x + inward * along, y, 0.0), (x, y, 0.0), (x, y + side * out, 0.0)]
            draft.add(self.owner, Role.EDGE, db, corners, moves, spacing=self.spacing, run=f"corner {inward}")

    def closed(self, low: float, high: float, levels: Array) -> None:
        """A short pier takes stirrups."""
        draft, db = self.draft, self.db
        mandrel = self._mandrel(db)
        flat = hoop((high - low) / 2, self.ys[1] - self.pier.y, db, mandrel, draft.code) + np.array(
            [
                (low + high) / 2,
                self.pier.y,
            ]
        )
        moves = np.outer(draft.free(LEVEL, levels, about(db), ANY_DEPTH, (low, high)), [0, 0, 1])
        corners = np.c_[flat, np.zeros(len(flat))]
        draft.add(
            self.owner,
            Role.STIRRUP,
            db,
            corners,
            moves,
            mandrel=mandrel,
            spacing=self.spacing,
            run="horizontal",
        )

    def with_u_bars(self, low: float, high: float, levels: Array) -> None:
        draft, db, (near, far) = self.draft, self.db, self.ys
        length = 50 * math.floor((high - low - _SHORT_OF_U) / 50)
        gap = (high - low - length) / 2
        self._straight(low + gap, high - gap, levels, None)
        for x, way in ((low, 1), (high, -1)):
            tip = x + way * (self.lap + 50)
            own = draft.free(LEVEL, levels + db, about(db), ANY_DEPTH, (min(x, tip), max(x, tip)))
            draft.add(
                self.owner,
                Role.EDGE,
                db,
                [(tip, near, 0.0), (x, near, 0.0), (x, far, 0.0), (tip, far, 0.0)],
                np.outer(own, [0, 0, 1]),
                mandrel=draft.code.mandrel(db=db, stirrup=True),
                spacing=self.spacing,
                run="ends",
            )

    def _mandrel(self, db: float) -> float:
        return max(self.draft.code.mandrel(db=db, stirrup=True), lap_bend(self.steel.edge.diameter))

    def hoops(self, mesh: Mesh) -> None:
        """Round each edge, with a cross-tie at every inner row."""
        draft, pier, edge, dt = self.draft, self.pier, self.steel.edge, mesh.diameter
        layers, mandrel = draft.layers, self._mandrel(dt)
        pitch = (pier.top - pier.bottom) / len(self.levels) / self.every
        levels = (
            self.levels[0]
            - (self.db + dt) / 2
            + pitch * np.arange(-self.every, len(self.levels) * self.every + 1)
        )
        levels = levels[(levels >= pier.bottom) & (levels < pier.top)]
        half, seat = (
            pier.thickness / 2 - layers.cover - layers.skin + dt / 2,
            layers.seat(edge.diameter) + dt / 2,
        )
        xs, _ = places(pier, self.steel.vertical, edge, layers)
        middle = (pier.x0 + pier.x1) / 2
        whole = len(xs) < 2 * edge.rows or xs[edge.rows] - xs[edge.rows - 1] < 2 * seat + 2 * edge.diameter
        for way, rows in ((1, xs),) if whole else ((1, xs[: edge.rows]), (-1, xs[: edge.rows - 1 : -1])):
            outer, inner = rows[0] - way * seat, rows[-1] + way * (seat + edge.diameter * (not whole))
            extent = (min(outer, inner), max(outer, inner))
            room = stretches(
                draft.concrete.room(pier.y, layers.cover, JOINED),
                np.maximum(levels - dt, pier.bottom + 2 * layers.cover),
                LEVEL,
            )
            own = levels[[any(a <= extent[0] + 1 and extent[1] - 1 <= b for a, b in it) for it in room]]
            own = own[own < draft.wall.outline.bounds[3] - layers.cover - 3 * dt]
            flat = hoop(abs(inner - outer) / 2, half, dt, mandrel, draft.code) * [way, 1] + [
                (outer + inner) / 2,
                pier.y,
            ]
            moves = np.outer(draft.free(LEVEL, own, about(dt), ANY_DEPTH, extent, -1.0), [0, 0, 1])
            add = partial(draft.add, self.owner, mandrel=mandrel, spacing=self.spacing / self.every)
            add(Role.TIE, dt, np.c_[flat, np.zeros(7)], moves, run="hoops")
            if len(rows) > 2:
                under = draft.free(LEVEL, own - dt, about(dt), ANY_DEPTH, extent, -1.0)
                pairs = rows[1:-1] + np.where(rows[1:-1] < middle + 1, 0.5, -0.5) * edge.diameter
                corners = np.c_[tie(half, dt, mandrel, draft.code) * [way, 1], np.zeros(4)]
                ties = [(x, pier.y, z) for x in pairs for z in under]
                add(Role.CROSSTIE, dt, corners, ties, run="ties")
            if edge.middle:
                lowest = draft.free(LEVEL, own - 2 * dt, about(dt), ANY_DEPTH, extent, -1.0)
                along = tie(abs(inner - outer) / 2, dt, mandrel, draft.code)[:, ::-1]
                ties = [((outer + inner) / 2, pier.y, z) for z in lowest]
                add(Role.CROSSTIE, dt, np.c_[along, np.zeros(4)], ties, run="long ties")
