"""From rows in the deck's axes to groups of bars in the world."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from design.codes.protocol import Code
from design.detailing.slab.rows import End, Row
from design.model.bars import BarGroup, Role
from design.model.slabs import Deck
from design.model.units import Array

_ACROSS_A_BEAM = 1200.0
"""A run of bars goes on past a gap up to this."""
_ALIKE = 0.7
"""Share of the longer that two rows must have in common to be of one run."""


@dataclass(frozen=True, eq=False)
class Bars:
    """Equal bars in the deck's axes."""

    centreline: Array
    places: Array
    """Shape (bar, 3): added to the centreline."""
    db: float
    role: Role
    spacing: float | None = None
    layer: int = 1
    run: str = ""


def bent(corners: Array, places: Array, axis: int, db: float, role: Role, spacing: float | None) -> Bars:
    """In an upright plane along an axis. `corners` are along and up; `places` along and across."""
    order = [axis, 1 - axis, 2]
    centreline = np.column_stack([corners[:, 0], np.zeros(len(corners)), corners[:, 1]])
    moves = np.column_stack([places, np.zeros(len(places))])
    return Bars(centreline[:, order], moves[:, order], db, role, spacing)


def of_rows(rows: Sequence[Row]) -> Iterator[Bars]:
    zones: dict[Hashable, list[Row]] = {}
    for row in rows:
        zones.setdefault((row.layer, row.zone, row.db), []).append(row)
    runs = (run for zone in zones.values() for run in _runs(zone))
    for number, run in enumerate(runs, 1):
        alike: dict[Hashable, list[Row]] = {}
        for row in run:
            alike.setdefault((round(row.length), row.start.hook, row.end.hook), []).append(row)
        for own in alike.values():
            row = own[0]
            places = np.vstack(
                [np.column_stack([0 * each.across + each.start.at, each.across]) for each in own]
            )
            bars = bent(_corners(row), places, row.layer.axis, row.db, row.role, row.pitch)
            yield replace(bars, layer=row.layer.number, run=f"{number}" if len(alike) > 1 else "")


def _runs(rows: Iterable[Row]) -> list[list[Row]]:
    """Rows that follow one another across the slab."""
    runs: list[list[Row]] = []
    for row in sorted(rows, key=lambda row: (round(row.across[0]), row.start.at)):
        open_runs = (run for run in runs if _follows(run[-1], row))
        if run := next(open_runs, None):
            run.append(row)
        else:
            runs.append([row])
    return runs


def _follows(before: Row, row: Row) -> bool:
    common = min(before.end.at, row.end.at) - max(before.start.at, row.start.at)
    gap = row.across[0] - before.across[-1]
    near = 0 < gap <= _ACROSS_A_BEAM + (row.pitch or 0.0)
    return bool(near and common >= _ALIKE * max(before.length, row.length) - (row.pitch or 0.0))


def _corners(row: Row) -> Array:
    """Along and up, from the start of the row."""
    first, last = _hook(row, row.start), _hook(row, row.end)
    corners = np.vstack([first[::-1], last * [-1, 1] + [row.length, 0]])
    return np.asarray(corners * [1, -1 if row.layer.top else 1] + [0, row.layer.level(row.db)])


def _hook(row: Row, end: End) -> Array:
    """Inwards along the bar, and into the slab."""
    db = row.db
    if not end.hook:
        return np.zeros((1, 2))
    height = row.layer.hook_height(db, end.hook)
    if end.hook == 90:
        return np.array([[db / 2, 0], [db / 2, height - db / 2]])
    tail = row.layer.hook_depth(db)
    return np.array([[db / 2, 0], [db / 2, height - db], [tail, height - db]])


def in_world(deck: Deck, every: Iterable[Bars], code: Code) -> tuple[BarGroup, ...]:
    owners = _Owners(deck)
    return tuple(
        BarGroup(
            cage=deck.name,
            serves=owners.of(bars),
            role=bars.role,
            diameter=bars.db,
            centreline=deck.to_world(bars.centreline + bars.places[0]),
            mandrels=(code.mandrel(db=bars.db, stirrup=bars.role in (Role.PUNCHING, Role.STIRRUP)),)
            * (len(bars.centreline) - 2),
            offsets=(bars.places - bars.places[0]) @ deck.axes,
            spacing=bars.spacing,
            layer=bars.layer,
            run=bars.run,
        )
        for bars in every
    )


class _Owners:
    """The elements of a deck that bars lie in."""

    def __init__(self, deck: Deck) -> None:
        self._deck = deck
        self._guids = [part.guid for part in deck.parts] + [zone.guid for zone in deck.thickenings]
        self._tree = shapely.STRtree(
            [each.outline for each in deck.parts] + [each.outline for each in deck.thickenings]
        )

    def of(self, bars: Bars) -> tuple[str, ...]:
        """The one that holds most of their length comes first."""
        if len(self._deck.guids) == 1:
            return self._deck.guids
        lines = np.asarray(shapely.linestrings(bars.centreline[:, :2] + bars.places[:, None, :2]))
        met = np.unique(self._tree.query(lines, predicate="intersects")[1])
        if not len(met):
            met = self._tree.query_nearest(lines[0])[:1]
        within = shapely.length(shapely.intersection(lines[len(lines) // 2], self._tree.geometries[met]))
        # A drop panel owns only the bars that hang below the slab.
        below = bars.centreline[:, 2].min() < -self._deck.thickness and bars.role is not Role.TOP
        shares = np.round(within) + 1e6 * below * (met >= len(self._deck.parts))
        return tuple(dict.fromkeys(self._guids[i] for i in met[np.argsort(-shares, kind="stable")]))
