"""Rows of equal, parallel bars, and what they give to the cuts that they cross."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Concatenate, NamedTuple, ParamSpec

import numpy as np

from design.codes.protocol import Code
from design.members.slab.needs import Need
from design.model.bars import Role, bar_area
from design.model.slabs import Deck
from design.model.units import Array
from design.sections.slab import slab_cover
from design.sections.slices import ranges

P = ParamSpec("P")
_FRESH_CONCRETE = 300.0


def _remembered(method: Callable[Concatenate["Layer", P], float]) -> Callable[Concatenate["Layer", P], float]:
    """A layer is asked the same few lengths for thousands of rows."""

    def recall(layer: "Layer", /, *args: P.args, **kwargs: P.kwargs) -> float:
        if (key := (method, *args)) not in layer.known:
            layer.known[key] = method(layer, *args, **kwargs)
        return layer.known[key]

    return recall


class End(NamedTuple):
    at: float
    """Of the tip, or of the outer face of the hook."""
    hook: int = 0
    """Degrees. A hook turns towards the other face."""
    held: bool = False
    """It is in a support or at the edge, where the tension does not shift past it."""
    lap: float = 0.0
    """Length that it shares with the bar that carries on."""


@dataclass(frozen=True, eq=False)
class Layer:
    """One face of a deck and one direction."""

    deck: Deck
    code: Code
    axis: int
    top: bool
    pitch: float
    """Between its bars, where they are closest."""
    number: int = 1
    under: float = 0.0
    """Depth from the face that other steel takes up."""
    known: dict[object, float] = field(default_factory=dict, init=False, repr=False)

    @_remembered
    def cover(self, db: float) -> float:
        return max(slab_cover(self.deck, self.code, db, top=self.top), self.under)

    def inset(self, db: float) -> float:
        return self.cover(db) + db / 2

    def level(self, db: float) -> float:
        return -self.inset(db) if self.top else self.inset(db) - self.deck.thickness

    @_remembered
    def shift(self, db: float) -> float:
        return self.code.bar_extension(d=self._deepest - self.inset(db), db=db)

    @cached_property
    def _deepest(self) -> float:
        return max([self.deck.thickness, *(zone.thickness for zone in self.deck.thickenings if self.top)])

    def _bond(self, db: float) -> tuple[bool, float]:
        cast_high = self.top and self._deepest - self.inset(db) > _FRESH_CONCRETE
        return cast_high, min(self.inset(db), self.pitch / 2)

    @_remembered
    def development(self, db: float) -> float:
        spec, (top, cb) = self.deck.spec, self._bond(db)
        return self.code.development_length(db=db, fc=spec.fc, fy=spec.fy, top=top, cb=cb)

    @_remembered
    def lap(self, db: float) -> float:
        """At a lap the bars lie in pairs, with less concrete between them."""
        spec, (top, cb) = self.deck.spec, self._bond(db)
        cb = min(cb, max(self.pitch / 3, db))
        return 50.0 * math.ceil(self.code.tension_lap(db=db, fc=spec.fc, fy=spec.fy, top=top, cb=cb) / 50)

    @_remembered
    def hook_length(self, db: float) -> float:
        spec = self.deck.spec
        hooked = self.code.hook_length(
            db=db,
            fc=spec.fc,
            fy=spec.fy,
            side_cover=6 * db,
            tail_cover=0.0,
            pitch=self.pitch,
            in_column=False,
        )
        return min(hooked, self.development(db))

    @_remembered
    def hook_height(self, db: float, degrees: int) -> float:
        """Overall, square to the bar."""
        mandrel = self.code.mandrel(db=db, stirrup=False)
        if degrees == 180:
            return mandrel + 2 * db
        return mandrel / 2 + db + self.code.hook_tail(db=db, degrees=90, stirrup=False)

    def hook_depth(self, db: float) -> float:
        """Along the bar, from the outer face of a 180° hook to its tip."""
        return self.hook_height(db, 180) / 2 + self.code.hook_tail(db=db, degrees=180, stirrup=False)

    def hook(self, db: float, depth: float, bearing: float) -> int:
        """The hook that fits, or 0, where the concrete is `depth` deep for the last `bearing` of a bar."""
        covers = self.cover(db) + slab_cover(self.deck, self.code, db, top=not self.top)
        own = min(depth, self.deck.thickness)
        rooms = {90: depth, 180: depth if bearing > self.hook_depth(db) + covers else own}
        fits = (
            each
            for each, room in rooms.items()
            if (room if self.top else own) - covers >= self.hook_height(db, each)
        )
        return next(fits, 0)


@dataclass(frozen=True, kw_only=True, eq=False)
class Row:
    layer: Layer
    db: float
    start: End
    end: End
    across: Array
    """Rising."""
    pitch: float | None
    role: Role
    zone: int
    """Rows of one layer with the same number were laid together."""

    @property
    def length(self) -> float:
        return self.end.at - self.start.at

    @property
    def spread(self) -> float:
        """The width that each bar serves."""
        ribs = self.layer.deck.ribs
        return ribs.spacing if ribs and not self.layer.top else self.pitch or self.layer.pitch


class Supply(NamedTuple):
    """Steel per unit of width at each cut."""

    developed: Array
    present: Array


def supply(rows: Sequence[Row], need: Need) -> Supply:
    """Each bar is spread over its pitch."""
    if not rows or not len(need.at):
        return Supply(np.zeros(len(need.at)), np.zeros(len(need.at)))
    across = np.concatenate([row.across for row in rows])
    order = np.argsort(across, kind="stable")
    owner = np.repeat(np.arange(len(rows)), [len(row.across) for row in rows])[order]
    across, table = across[order], _table(rows)
    reach = table[:, 1].max() / 2
    cut, bar = ranges(np.searchsorted(across, need.low - reach), np.searchsorted(across, need.high + reach))
    crossing = (need.at[cut] >= table[owner[bar], 2]) & (need.at[cut] < table[owner[bar], 6])
    cut, bar = cut[crossing], bar[crossing]
    area, pitch, _, start, first, dead_start, _, end, last, dead_end = table[owner[bar]].T
    at, v = need.at[cut], across[bar]
    overlap = np.minimum(v + pitch / 2, need.high[cut]) - np.maximum(v - pitch / 2, need.low[cut])
    steel = area * np.maximum(overlap, 0.0) / pitch / (need.high - need.low)[cut]
    anchored = np.clip(np.minimum((at - start) / first, (end - at) / last), 0.0, 1.0)
    anchored *= (at - start >= dead_start) & (end - at >= dead_end)
    return Supply(*(np.bincount(cut, each, len(need.at)).astype(float) for each in (steel * anchored, steel)))


def _table(rows: Sequence[Row]) -> Array:
    table = []
    for row in rows:
        layer, db = row.layer, row.db
        straight, hooked, shift = layer.development(db), layer.hook_length(db), layer.shift(db)
        line = [bar_area(db), row.spread]
        for end, inwards in ((row.start, 1), (row.end, -1)):
            # Two lapped bars count as one, which changes over in the middle of the lap.
            line += [end.at + inwards * (end.lap + db * bool(end.hook)) / 2, end.at]
            line += [1.0, 0.0] if end.lap else [hooked if end.hook else straight, 0.0 if end.held else shift]
        table.append(line)
    return np.array(table)
