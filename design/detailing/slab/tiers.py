"""A layer is laid in tiers: each has its own lanes, and makes up what those before it left lacking."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import count

import numpy as np
from numpy.typing import NDArray

from design.detailing.slab.cutting import Cutter, covered, lapped
from design.detailing.slab.lanes import Lanes, Way
from design.detailing.slab.laying import ANY, Laid, Limits
from design.detailing.slab.rows import Layer, Row, Supply, supply
from design.detailing.slab.zones import CELL, Zone, blocks, gathered, with_full_laps, zone_price
from design.members.slab.needs import Need
from design.model.bars import Role, bar_area
from design.model.units import Array, Values
from design.sections.envelopes import Indices

_ROUND_OFF = 1e-5
_MARGIN = 1.015
_SPARE = 1.015
_SPILL = 500.0
_CHEAPER_IN_RIBS = 3.0
_FOR_HOOKS = 1200.0
_ANCHORAGE = 300.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Tier:
    lanes: Lanes
    sizes: tuple[float, ...]
    hook_in_supports: bool = True
    hook_at_free_edges: bool = True
    limits: Limits = ANY
    """How far its bars may be moved to each side."""
    optional: bool = False
    """A bar that finds no room is left out, for a later tier to make up."""
    stacked: bool = False
    """Lapped bars lie one over the other, for want of room side by side."""


@dataclass(eq=False)
class Fixer:
    """Lays one layer."""

    layer: Layer
    way: Way
    laid: Laid
    need: Need
    stock: float
    room: Callable[[Layer, float], Array]
    """The sides of the concrete inside the cover of a bar."""
    numbers: Iterator[int] = field(default_factory=count)

    @property
    def rows(self) -> list[Row]:
        return self.laid.on(top=self.layer.top)

    @property
    def role(self) -> Role:
        return Role.TOP if self.layer.top else Role.BOTTOM

    def cutter(self, tier: Tier) -> Cutter:
        return Cutter(self.layer, tier.lanes, tier.hook_in_supports, tier.hook_at_free_edges)

    def whole(self, tier: Tier, db: float) -> list[Row]:
        everywhere = Zone(0, len(tier.lanes.across) - 1, -np.inf, np.inf, 0)
        return self.cutter(tier).rows(everywhere, db, self.role, next(self.numbers))

    def lay(self, rows: list[Row], tier: Tier | None = None) -> None:
        limits, optional, stacked = (
            (tier.limits, tier.optional, tier.stacked) if tier else (ANY, False, False)
        )
        for pieces in lapped(rows, self.way, self.need, self.stock, stacked=stacked):
            for moved in self.laid.moved(pieces, limits, optional=optional):
                far = np.abs(moved.across[:, None] - pieces[0].across).min(axis=1).max() > moved.db
                for row in covered(moved, self.room(self.layer, moved.db)) if far else [moved]:
                    self.laid.add(row)

    def lacking(self, mesh: Tier | None) -> Need:
        """What the rows so far leave of the need.

        Near a skew edge or an opening no bar can cross the whole of a cut: there the least amounts are asked
        of as much of it as the lanes of `mesh` reach.
        """
        need, given = self.need, supply(self.rows, self.need)
        developed = np.maximum(_MARGIN * need.developed - given.developed, 0.0)
        present = np.maximum(need.present - given.present, 0.0)
        short = (present > _ROUND_OFF) & np.isfinite(need.most)
        if mesh and short.any():
            db = mesh.sizes[0]
            reached = supply(self.whole(mesh, db), need[short]).present * mesh.lanes.pitch / bar_area(db)
            present[short] = np.maximum(
                need.present[short] * np.minimum(reached, 1) - given.present[short], 0
            )
        left = replace(need, developed=developed, present=present, most=need.most - given.present)
        return left[left.total > _ROUND_OFF]

    def zones(self, tier: Tier, need: Need) -> list[Row]:
        """Rows in a tier's lanes that meet a need."""
        if not len(need.at) or not any(tier.lanes.stretches):
            return []
        layer, sizes = self.layer, self._sizes(tier, need)
        need, sizes = need[sizes >= 0], sizes[sizes >= 0]
        # A heavier bar than a cut asks for needs no more length to develop the force there.
        lengths = np.array([layer.development(db) for db in tier.sizes])[sizes] * (need.developed > 0)
        step = float(np.clip(layer.deck.thickness, 200.0, 400.0)) / 2
        shifted = max(layer.shift(tier.sizes[sizes.max(initial=0)]) + step, _ANCHORAGE)
        least = np.where((need.developed > 0) | (not layer.top), shifted, step)
        wanted, origin = painted(tier.lanes, need, sizes, np.maximum(lengths, least) + CELL / 2)
        areas, rows = np.array([bar_area(db) for db in tier.sizes]), []
        price = zone_price(layer.deck.thickness) / (_CHEAPER_IN_RIBS if layer.deck.ribs else 1.0)
        zones = gathered(blocks(wanted, origin), areas, price, self.stock - _FOR_HOOKS)
        for zone in with_full_laps(zones, [layer.lap(db) for db in tier.sizes]):
            own = self.cutter(tier).rows(zone, tier.sizes[zone.size], self.role, next(self.numbers))
            rows += [row for row in own if _of_use(row, tier.lanes, need)]
        return _uncovered(rows)

    def _sizes(self, tier: Tier, need: Need) -> Indices:
        """For each cut the lightest size that meets it, or else the one that helps most; -1 if none helps."""
        chosen = np.full(len(need.at), -1)
        best = np.zeros(len(need.at))
        for k, db in enumerate(tier.sizes):
            if not (open_ := best < 1).any():
                break
            own = need[open_]
            given = supply(self.whole(tier, db), own)
            met = _met(given, own, bar_area(db) / tier.lanes.pitch) * (given.present <= own.most)
            better = np.flatnonzero(open_)[(met > 1.15 * best[open_] + 0.02) | (met >= 1)]
            chosen[better] = k
            best[open_] = np.maximum(best[open_], met)
        return chosen


def _met(given: Supply, need: Need, density: float) -> Array:
    """The share of each need that is met. Lanes that hardly reach a cut do not help it."""
    developed = (given.developed + 1e-9) / (need.developed + 1e-12)
    met = np.minimum(developed, given.present / (need.present + 1e-12))
    return np.asarray(met / _SPARE * (given.present > 0.1 * density))


def painted(lanes: Lanes, need: Need, sizes: Indices, reach: Values) -> tuple[NDArray[np.int8], float]:
    """A map by lane and cell of the size wanted, and where its first cell starts."""
    origin = CELL * np.floor((need.at - reach).min() / CELL) if len(sizes) else 0.0
    start, end = (np.round((need.at + side * reach - origin) / CELL).astype(int) for side in (-1, 1))
    spare = 0.45 * lanes.pitch
    first, stop = (
        np.searchsorted(lanes.across, need.low - spare),
        np.searchsorted(lanes.across, need.high + spare),
    )
    wanted = np.full((len(lanes.across), end.max(initial=0) + 1), -1, np.int8)
    for i, j, a, b, size in np.column_stack([first, stop, start, end, sizes])[np.argsort(sizes)].tolist():
        wanted[i:j, a:b] = size
    return wanted, float(origin)


def _uncovered(rows: list[Row]) -> list[Row]:
    """Without the bars that lie alongside a longer one of the same lane, and no lighter."""
    kept: list[Row] = []
    for row in sorted(rows, key=lambda row: (-row.db, -row.length)):
        over = (
            each for each in kept if each.start.at < row.start.at + CELL and each.end.at > row.end.at - CELL
        )
        taken = [
            each.across
            for each in over
            if each.across[0] <= row.across[-1] and each.across[-1] >= row.across[0]
        ]
        across = np.setdiff1d(row.across, np.concatenate(taken)) if taken else row.across
        if len(across):
            kept.append(replace(row, across=across))
    return sorted(kept, key=lambda row: row.zone)


def _of_use(row: Row, lanes: Lanes, need: Need) -> bool:
    """A zone may spill over an opening or a corner, on to slab that does not need it."""
    along = (need.at > row.start.at - _ANCHORAGE) & (need.at < row.end.at + _ANCHORAGE)
    spare = _SPILL + lanes.pitch
    return bool((along & (need.high > row.across[0] - spare) & (need.low < row.across[-1] + spare)).any())
