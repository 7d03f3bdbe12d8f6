"""The layers of a solid slab or a raft: a mesh underneath, zones on top, and bars added between theirs."""

from dataclasses import replace

import numpy as np
import shapely

from design.detailing.slab.columns import lay_integrity_bars
from design.detailing.slab.mat import Mat
from design.detailing.slab.rows import Row
from design.detailing.slab.tiers import Fixer, Tier
from design.detailing.slab.zones import CELL, blocks, gathered, zone_price
from design.members.slab.meshes import (
    WALKED_ON,
    Mesh,
    added_sizes,
    at_least,
    choose_base,
    choose_mesh,
    lightest,
)
from design.model.bars import Role, bar_area
from design.model.units import Array
from design.sections.deck_plan import plan_of

_ONE_SIZE = 1.6
"""Up to this many times the lightest top bars, one zone does; above it, half the steel is in shorter bars."""
_NEARLY_ALL = 0.85
"""Zones that cost this share of a mesh give way to it, since they need distribution bars besides."""
_HEAVY = 0.008
"""A ratio of steel that two tiers of zones meet more closely than a light mesh and one of heavy bars."""
_CLEAR_OF_HOOKS = 35.0
"""From the cover at an edge to an added bar along it."""
_PAIRED = 1.2
_BESIDE = 1.0
"""Off a lane: it tells a bar on which side of the one there it is to lie."""
_WIDEST_DISTRIBUTION, _SHORTEST_DISTRIBUTION = 400.0, 1000.0
_BARELY = 2e4
"""The price of a zone of distribution bars, which must not spread among the others."""
_TIED_ON = 150.0
"""Distribution bars go this far past the bars that they hold."""


def lay_solid(mat: Mat) -> None:
    lanes = []
    for axis in mat.axes:
        cuts = mat.demand.strips[axis]
        area = max(float(cuts.width.sum()), 1.0)
        bottom, top = (mat.likely_need(axis, top=top) for top in (False, True))
        mesh = choose_mesh(mat.deck, mat.rules, bottom, top, area)
        cells = mat.ways[axis].cells(mesh.pitch, mat.cover(mesh.db) + 3 * mesh.db)
        across = cells.mean(axis=1)
        if mat.rules.seismic:
            # The hoops of a ductile joint lie too close for a mesh to pass between them.
            across = mat.ways[axis].past_columns(across, mesh.pitch)
        aside = across - cells.mean(axis=1)
        between = cells[1:, 0] + (aside[1:] * (aside[1:] < 0) + aside[:-1] * (aside[:-1] > 0)) / 2
        _bottom(mat, axis, mesh, across, between)
        lanes.append(_top(mat, axis, mesh.pitch, across, between, area))
    held = [laid.on(top=True) for laid in mat.laid]
    for fixer, tier in lanes:
        _distribution(mat, fixer, tier, held[1 - fixer.layer.axis])


def _bottom(mat: Mat, axis: int, mesh: Mesh, across: Array, between: Array) -> None:
    fixer = mat.fixer(mat.layer(axis, mesh.pitch / 2, top=False), mesh.pitch)
    lanes = mat.meshes[axis] = mat.lanes(fixer.layer, across, mesh.pitch, mesh.db)
    base = Tier(lanes=lanes, sizes=(mesh.db,), hook_in_supports=False, hook_at_free_edges=False)
    fixer.lay(fixer.whole(base, mesh.db))
    lay_integrity_bars(mat, fixer, mesh.db)
    _add(mat, fixer, base, between, added_sizes(mat.sizes, mesh.db))


def _top(mat: Mat, axis: int, pitch: float, across: Array, between: Array, area: float) -> tuple[Fixer, Tier]:
    deck, fixer = mat.deck, mat.fixer(mat.layer(axis, pitch / 2, top=True), pitch)
    light = lightest(deck, mat.rules, pitch, at_least(mat.sizes, WALKED_ON))
    sizes, peak = at_least(mat.sizes, light.db), fixer.need.total.max(initial=0.0)
    likely = next((db for db in sizes if bar_area(db) / pitch >= 0.6 * peak), sizes[-1])
    lanes = mat.lanes(fixer.layer, across, pitch, sizes[-1], 1.5 * likely)
    first = Tier(lanes=lanes, sizes=sizes, hook_at_free_edges=False)
    mesh = choose_base(fixer.need, pitch, sizes, area, alone=False) if deck.raft else light
    whole = fixer.whole(first, mesh.db)
    if deck.raft or mat.rules.slabs.top_mesh:
        fixer.lay(whole)
    else:
        need = fixer.lacking(first)
        share = np.maximum(np.minimum(1.0, _ONE_SIZE * light.steel / np.maximum(need.total, 1e-9)), 0.5)
        zones = fixer.zones(first, need.scaled(share))
        price = _steel(zones, light.db) + zone_price(deck.thickness) * max(
            len({row.zone for row in zones}) - 4, 0
        )
        heavy = np.quantile(np.r_[need.total, 0.0], 0.99) > _HEAVY * deck.thickness
        nearly_all = price > _NEARLY_ALL * _steel(whole, mesh.db) and not heavy
        fixer.lay(whole if nearly_all else zones)
    _add(mat, fixer, first, between, added_sizes(mat.sizes, light.db))
    fixer.layer = mat.layers[axis, True]
    return fixer, first


def _steel(rows: list[Row], db: float) -> float:
    return bar_area(db) * sum(row.length * len(row.across) for row in rows)


def _add(mat: Mat, fixer: Fixer, first: Tier, between: Array, sizes: tuple[float, ...]) -> None:
    """Between the bars of the first tier; where that is not enough, between those too or tied to them."""
    pitch = first.lanes.pitch
    aside = pitch / 4 if pitch / 4 >= min(sizes[-1], 20.0) + fixer.laid.clear else _BESIDE
    for places in (between, between + aside, first.lanes.across + aside) if len(between) else ():
        need = fixer.lacking(first)
        if not len(need.at) or not sizes:
            return
        if places is not between:
            # Bars in pairs are anchored more slowly, and so are those that were there before.
            fixer.layer = replace(fixer.layer, pitch=pitch / 4)
            need = need.scaled(_PAIRED)
        likely = next((db for db in sizes if bar_area(db) / pitch >= 1.3 * need.total.max()), sizes[-1])
        tier = Tier(
            lanes=mat.lanes(fixer.layer, places, pitch, sizes[-1], max(1.5 * likely, _CLEAR_OF_HOOKS)),
            sizes=sizes,
            optional=True,
        )
        fixer.lay(rows := fixer.zones(tier, need), tier)
        room = pitch / 2 - fixer.laid.clear - max((row.db for row in rows), default=0.0)
        sizes = tuple(db for db in sizes if db <= room)


def _distribution(mat: Mat, fixer: Fixer, first: Tier, crossing: list[Row]) -> None:
    """Light bars that hold the top bars of the other direction in place, where no others do."""
    if not crossing or len(first.lanes.across) < 2:
        return
    every = max(int(_WIDEST_DISTRIBUTION // first.lanes.pitch), 1)
    between = (first.lanes.across[:-1] + first.lanes.across[1:]) / 2
    lanes = mat.lanes(fixer.layer, between[::every], first.lanes.pitch, mat.sizes[0])
    lanes = replace(lanes, pitch=every * lanes.pitch)
    origin, end = min(row.across[0] for row in crossing) - 500, max(row.across[-1] for row in crossing) + 500
    bare = np.full((len(lanes.across), int((end - origin) / CELL) + 1), -1, np.int8)

    def paint(along: Array, across: Array, value: int) -> None:
        first, stop = np.searchsorted(lanes.across, across)
        start, end = np.maximum(np.round((along - origin) / CELL), 0).astype(int)
        bare[first:stop, start:end] = value

    for row in crossing:
        half = (row.pitch or 0.0) / 2
        paint(row.across[[0, -1]] + [-half, half], np.array([row.start.at, row.end.at]), 0)
    for row in fixer.rows:
        half = first.lanes.pitch / 2
        paint(np.array([row.start.at, row.end.at]), row.across[[0, -1]] + [-half, half], -1)
    db, cutter = (
        mat.sizes[0],
        fixer.cutter(Tier(lanes=lanes, sizes=(), hook_in_supports=False, hook_at_free_edges=False)),
    )
    long = [zone for zone in blocks(bare, origin) if zone.end - zone.start > _WIDEST_DISTRIBUTION]
    for zone in gathered(long, np.array([bar_area(db)]), _BARELY, np.inf):
        tied = zone._replace(start=zone.start - _TIED_ON, end=zone.end + _TIED_ON)
        rows = cutter.rows(tied, db, Role.DISTRIBUTION, next(fixer.numbers))
        fixer.lay([row for row in rows if row.length >= _SHORTEST_DISTRIBUTION and not _on_a_beam(mat, row)])


def _on_a_beam(mat: Mat, row: Row) -> bool:
    """Its cage already holds the top bars there."""
    along = row.start.at + row.length * np.array([0.25, 0.5, 0.75])
    points = np.column_stack([np.repeat(along, 2), np.tile(row.across[[0, -1]], 3)])
    spots = shapely.points(points[:, :: -1 if row.layer.axis else 1])
    return bool(shapely.dwithin(plan_of(mat.deck).lined, spots, _TIED_ON).all())
