"""From a zone to bars of round lengths: cut at the edges, hooked, and lapped within the stock length."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from design.detailing.slab.lanes import Lanes, Stop, Stretch, Way, ribbons
from design.detailing.slab.rows import End, Layer, Row
from design.detailing.slab.zones import Zone
from design.members.slab.needs import Need
from design.model.bars import Role
from design.model.units import Array

LENGTH_STEP = 250.0
_SNAP = 300.0
"""A bar that would stop this near an edge goes on to it."""
_SHORT_OF_EDGE = 80.0
"""A straight bar may stop this much short of the cover at a free edge, where a U laps it."""
_SHORTEST_PIECE = 1500.0


@dataclass(frozen=True, eq=False)
class Cutter:
    layer: Layer
    lanes: Lanes
    hook_in_supports: bool
    hook_at_free_edges: bool

    def rows(self, zone: Zone, db: float, role: Role, number: int = 0) -> list[Row]:
        """`zone` gives the ends that its bars would have in an endless slab."""
        found: list[tuple[Stretch, list[int]]] = []
        latest: dict[Stretch, int] = {}
        cuts: dict[Stretch, Stretch] = {}
        for lane in range(zone.first, zone.last + 1):
            for stretch in self.lanes.stretches[lane]:
                if min(stretch[1].at, zone.end) - max(stretch[0].at, zone.start) < LENGTH_STEP:
                    continue
                cut = cuts.get(stretch) or cuts.setdefault(stretch, _cut(stretch, zone.start, zone.end))
                if cut in latest and found[latest[cut]][1][-1] == lane - 1:
                    found[latest[cut]][1].append(lane)
                else:
                    latest[cut] = len(found)
                    found.append((cut, [lane]))
        rows = []
        for stretch, lanes in found:
            start, end = self._ends(stretch, db, stepped=len(lanes) < 3)
            across, pitch = self.lanes.across[lanes], self.lanes.pitch
            rows.append(
                Row(
                    layer=self.layer,
                    db=db,
                    start=start,
                    end=end,
                    across=across,
                    pitch=pitch,
                    role=role,
                    zone=number,
                )
            )
        return rows

    def _ends(self, stretch: Stretch, db: float, *, stepped: bool) -> tuple[End, End]:
        """Shortened to a round length, as far as the anchorage can spare it."""
        hooks = [self._hook(stop, db) for stop in stretch]
        length = stretch[1].at - stretch[0].at
        if length < 2 * self.layer.hook_length(db) and 180 in hooks:
            hooks = [0, 0]
        first, last = (self._slack(s, hook, db, stepped) for s, hook in zip(stretch, hooks, strict=True))
        spare = next(
            (length % step for step in (LENGTH_STEP, 100, 50, 10) if length % step <= first + last), 0
        )
        lost = round(spare * first / (first + last)) if spare else 0.0
        return (
            End(stretch[0].at + lost, hooks[0], stretch[0].held),
            End(stretch[1].at - spare + lost, hooks[1], stretch[1].held),
        )

    def _hook(self, stop: Stop, db: float) -> int:
        wanted = self.hook_in_supports if stop.bearing else self.hook_at_free_edges
        if not (wanted and stop.depth):
            return 0
        return self.layer.hook(db, stop.depth, stop.bearing)

    def _slack(self, stop: Stop, hook: int, db: float, stepped: bool) -> float:
        layer = self.layer
        if not stop.held:
            return 5.0 if stop.depth else 0.0
        if not stop.bearing:
            return 5.0 if hook or not stepped else _SHORT_OF_EDGE
        if hook:
            return min(max(stop.bearing - layer.hook_length(db), 5.0), 50.0)
        least = layer.code.SLABS.support_embedment() + 10 if stepped else layer.development(db)
        return max(stop.bearing - least, 5.0)


def _cut(stretch: Stretch, start: float, end: float) -> Stretch:
    """The part of a lane between two places, of a round length."""
    first, last = stretch
    if start < first.at + _SNAP:
        start = first.at
    if end > last.at - _SNAP:
        end = last.at
    spare = -(end - start) % LENGTH_STEP
    share = 0.0 if start == first.at else 1.0 if end == last.at else 0.5
    start, end = start - share * spare, end + (1 - share) * spare
    return (
        first if start <= first.at else Stop(start, held=False),
        last if end >= last.at else Stop(end, held=False),
    )


def covered(row: Row, room: Array) -> Iterator[Row]:
    """What is left inside the cover of a row that was moved aside."""
    kept: dict[tuple[float, float], list[int]] = {}
    for lane, spans in enumerate(ribbons(room, row.across, row.db / 2)):
        losses = [(max(a - row.start.at - 0.1, 0.0), max(row.end.at - b - 0.1, 0.0)) for a, b in spans]
        first, last = (
            10.0 * math.ceil(each / 10) for each in min(losses, key=sum, default=(row.length, 0.0))
        )
        if first + last < row.length - 2 * LENGTH_STEP or not first + last:
            kept.setdefault((first, last), []).append(lane)
    for (first, last), lanes in kept.items():
        start = End(row.start.at + first, held=True) if first else row.start
        end = End(row.end.at - last, held=True) if last else row.end
        yield replace(row, start=start, end=end, across=row.across[lanes])


def lapped(rows: Sequence[Row], way: Way, need: Need, stock: float, *, stacked: bool) -> Iterator[list[Row]]:
    """The pieces of each row. Laps stand where the bars work least, in line with those before if they can."""
    places: list[float] = []
    for row in rows:
        lap = row.layer.lap(row.db)
        hooks = sum(
            row.layer.hook_height(row.db, end.hook) + 8 * row.db for end in (row.start, row.end) if end.hook
        )
        if row.length + hooks <= stock:
            yield [row]
            continue
        longest = LENGTH_STEP * ((stock - hooks) // LENGTH_STEP - 1) - lap
        own = [at for at in places if row.start.at + _SHORTEST_PIECE < at < row.end.at - _SHORTEST_PIECE]
        if len(row.across) > 2 or np.diff([row.start.at, *own, row.end.at]).max() > longest:
            own = places = _lap_places(row, way, need, longest)
        deeper = replace(row.layer, under=row.layer.cover(row.db) + row.db)
        pieces = enumerate(_pieces(row, own, lap))
        yield [replace(piece, layer=deeper) if stacked and k % 2 else piece for k, piece in pieces]


def _lap_places(row: Row, way: Way, need: Need, longest: float) -> list[float]:
    """The middle of each lap."""
    crossed = [] if row.layer.top or way.deck.raft else way.supports_crossed(float(np.median(row.across)))
    centres = [round((a + b) / 2) for a, b in crossed if b - a < _SHORTEST_PIECE]
    grid = LENGTH_STEP * np.arange(math.ceil(row.start.at / LENGTH_STEP), row.end.at // LENGTH_STEP)
    places = np.r_[grid, centres]
    own = need[(need.high > row.across[0]) & (need.low < row.across[-1] + 1)]
    near = np.abs(own.at - places[:, None]) < row.layer.lap(row.db)
    effort = (near * own.developed).max(axis=1, initial=0.0) / max(own.developed.max(initial=0.0), 1e-9)
    effort[len(grid) :] -= 0.5
    found, at = [], row.start.at
    while row.end.at - at > longest:
        possible = (places > at + _SHORTEST_PIECE) & (
            places <= min(at + longest, row.end.at - _SHORTEST_PIECE)
        )
        more = np.ceil((row.end.at - places) / longest)
        price = np.where(possible, effort + 0.3 * more - 0.1 * (places - at) / longest, np.inf)
        at = float(places[price.round(3).argmin()]) if possible.any() else at + longest / 2
        found.append(at)
    return found


def _pieces(row: Row, places: Sequence[float], lap: float) -> Iterator[Row]:
    """Each is made up to a round length at its laps."""
    ends = [row.start, *(End(at + side * lap / 2, lap=lap) for at in places for side in (1, -1)), row.end]
    for start, end in zip(ends[::2], ends[1::2], strict=True):
        spare = -round(end.at - start.at, 3) % LENGTH_STEP
        back = spare if not end.lap else round(spare / 2) if start.lap else 0.0
        on = spare - back
        yield replace(
            row,
            start=start._replace(at=start.at - back, lap=start.lap + 2 * back),
            end=end._replace(at=end.at + on, lap=end.lap + 2 * on),
        )
