"""The bars of a spandrel: chords that trim its openings, level bars between them, and stirrups."""

import math
from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.detailing.wall.draft import ANY_DEPTH, LEVEL, UPRIGHT, Draft, Owner, about, evenly
from design.detailing.wall.hoops import hoop
from design.detailing.wall.horizontals import JOINED
from design.members.wall.layout import SpandrelSteel, curtain_shift
from design.model.bars import Role
from design.model.units import Array
from design.model.walls import Spandrel
from design.sections.wall_concrete import stretches

_PAST_CORNER = 600.0
_TOP_BAR = 1.3


def place_spandrel(draft: Draft, index: int, steel: SpandrelSteel) -> None:
    """A deep beam has the curtains of its piers, and only its chords are added."""
    span = _Span(draft, index, steel)
    levels = span.chords()
    if not span.spandrel.deep:
        span.horizontals(*levels)
        span.stirrups()


@dataclass(frozen=True, eq=False)
class _Span:
    draft: Draft
    index: int
    steel: SpandrelSteel

    @property
    def spandrel(self) -> Spandrel:
        return self.draft.wall.spandrels[self.index]

    @cached_property
    def owner(self) -> Owner:
        return Owner(f"spandrel {self.index}", self.spandrel.guids, self.spandrel.spec)

    def _beside(self, ys: list[float]) -> list[float]:
        """In one curtain, bars pass the vertical ones of the piers. They take the side that has room."""
        if len(ys) == 2:
            return ys
        shift = curtain_shift(self.draft.wall, self.spandrel)
        return [shift - math.copysign(ys[0], shift) if abs(shift) > 1 else ys[0]]

    def _bond(self, db: float, y: float, pitch: float, *, lap: bool = False, times: float = 1.0) -> float:
        cb = min(self.spandrel.thickness / 2 - abs(y), pitch / 2, self.draft.layers.cover + 10 + db / 2)
        return self.draft.length(self.owner, db, cb, lap=lap, times=_TOP_BAR * times)

    def _within(
        self, y: float, db: float, level: float, reach: float, inset: float
    ) -> list[tuple[float, float]]:
        it = self.spandrel
        room = self.draft.concrete.room(it.y + y, self.draft.layers.cover + db / 2, JOINED)
        return [
            (math.ceil(max(low + inset, it.x0 - reach)), math.floor(min(high - inset, it.x1 + reach)))
            for low, high in stretches(room, np.array([level]), LEVEL)[0]
            if min(high, it.x1) - max(low, it.x0) > 100
        ]

    def chords(self) -> tuple[float, float]:
        """They hook where the wall ends too soon. Gives the levels of the innermost."""
        draft, it, chord = self.draft, self.spandrel, self.steel.chord
        db, two = chord.diameter, self.steel.curtains == 2
        ys = self._beside(draft.layers.chord(it.thickness, self.steel.curtains, db))
        first = draft.layers.cover + db / 2 + (max(draft.layers.cores[1], 16.0) if two else 10.0)
        reach = max(self._bond(db, ys[0], chord.pitch, times=self.steel.anchorage), _PAST_CORNER)
        lap, foot = self._bond(db, ys[0], chord.pitch, lap=True), draft.foot(db)
        steps = first + chord.pitch * np.arange(chord.rows)
        for role, levels, way in ((Role.TOP, it.top - steps, -1), (Role.BOTTOM, it.bottom + steps, 1)):
            crossing = way > 0 and it.depth < 2 * (foot + steps[-1])
            for row, level in enumerate(levels.tolist()):
                inset = draft.layers.skin * two + 1.5 * db * (row + chord.rows * crossing)
                for low, high in self._within(ys[0], db, level, reach, inset):
                    hooks = [
                        self._hook(x, level, ys[0], way, foot) if short else 0
                        for x, short in ((low, low > it.x0 - reach + 1), (high, high < it.x1 + reach - 1))
                    ]
                    for start, end in draft.pieces(low, high, lap, 2 * foot):
                        corners = [(start, 0.0, 0.0), (end, 0.0, 0.0)]
                        corners[:0] = [(start, 0.0, hooks[0] * foot)] * bool(hooks[0] and start == low)
                        corners += [(end, 0.0, hooks[1] * foot)] * bool(hooks[1] and end == high)
                        moves = self._lanes(ys, np.array([level]), db, (start, end), way)
                        draft.add(self.owner, role, db, corners, moves, run=role.value)
        return it.bottom + float(steps[-1]), it.top - float(steps[-1])

    def _hook(self, x: float, level: float, y: float, way: int, foot: float) -> int:
        """Up or down, whichever has room."""
        room = self.draft.concrete.room(self.spandrel.y + y, self.draft.layers.cover, JOINED)
        own = [
            it for it in stretches(room, np.array([x], dtype=float), UPRIGHT)[0] if it[0] <= level <= it[1]
        ]
        return next((w for w in (way, -way) for low, high in own if low <= level + w * foot <= high), 0)

    def _lanes(
        self, ys: list[float], levels: Array, db: float, extent: tuple[float, float], way: float
    ) -> list[tuple[float, float, float]]:
        own = [self.spandrel.y + y for y in ys]
        return [
            (0.0, y, z)
            for y in own
            for z in self.draft.free(LEVEL, levels, about(db), about(db, y), extent, way)
        ]

    def horizontals(self, lowest: float, highest: float) -> None:
        mesh, it = self.steel.horizontal, self.spandrel
        db, ys = (
            mesh.diameter,
            self._beside(self.draft.layers.level(it.thickness, self.steel.curtains, mesh.diameter)),
        )
        count = math.ceil((highest - lowest) / mesh.spacing - 1e-6)
        found: dict[tuple[float, float], list[float]] = defaultdict(list)
        lap = self._bond(db, ys[0], mesh.spacing, lap=True)
        short = 1.5 * self.steel.chord.diameter * self.steel.chord.rows * (len(ys) == 1)
        for level in np.linspace(lowest, highest, count + 1)[1:-1].tolist() if count > 1 else ():
            for low, high in self._within(ys[0], db, level, lap, short):
                for piece in self.draft.pieces(low, high, lap, 0.0):
                    found[piece].append(level)
        for (low, high), levels in found.items():
            moves, corners = (
                self._lanes(ys, np.array(levels), db, (low, high), 1.0),
                [(low, 0, 0), (high, 0, 0)],
            )
            self.draft.add(
                self.owner, Role.DISTRIBUTION, db, corners, moves, spacing=mesh.spacing, run="horizontal"
            )

    def stirrups(self) -> None:
        """Closed round two curtains; in one, a single leg that hooks at both ends."""
        draft, it, mesh = self.draft, self.spandrel, self.steel.stirrups
        db, xs, found = mesh.diameter, evenly(it.x0, it.x1, mesh.spacing), defaultdict(list)
        half = draft.layers.upright(it.thickness, self.steel.curtains, db)[-1]
        inset = draft.layers.cover + db / 2
        y = it.y + (0.0 if half else curtain_shift(draft.wall, it))
        room = draft.concrete.room(y + half, inset)
        for x, own in zip(xs.tolist(), stretches(room, xs, UPRIGHT), strict=True):
            for low, high in ((max(a, it.bottom + inset), min(b, it.top - inset)) for a, b in own):
                if high - low > 80:
                    found[math.ceil(low - 0.01), math.floor(high + 0.01)].append(x)
        mandrel = draft.code.mandrel(db=db, stirrup=True)
        width, tail = (
            mandrel + db,
            (mandrel + db) / 2 + draft.code.hook_tail(db=db, degrees=135, stirrup=True),
        )
        for (low, high), own_xs in found.items():
            if half:
                flat = hoop(half, (high - low) / 2, db, mandrel, draft.code) + np.array([0, (low + high) / 2])
                corners, taken = np.c_[np.zeros(7), flat], about(db)
            else:
                back = min(tail, (high - low) / 2 - 1)
                flat = np.array(
                    [
                        (width, low + back),
                        (width, low),
                        (0, low),
                        (0, high),
                        (width, high),
                        (width, high - back),
                    ]
                )
                corners, taken = np.c_[flat[:, 0] - width / 2, np.zeros(6), flat[:, 1]], about(width + db)
            places = draft.free(UPRIGHT, np.array(own_xs), taken, ANY_DEPTH, (low, high))
            moves = np.c_[places, np.tile([y, 0.0], (len(places), 1))]
            draft.add(
                self.owner,
                Role.STIRRUP,
                db,
                corners,
                moves,
                mandrel=mandrel,
                spacing=mesh.spacing,
                run="stirrups",
            )
