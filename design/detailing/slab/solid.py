"""The layers of a solid slab or a raft: a mesh underneath, zones on top, and bars added between theirs."""

from dataclasses import replace

import numpy as np

from design.detailing.slab.columns import lay_integrity_bars
from design.detailing.slab.mat import Mat
from design.detailing.slab.rows import Row
from design.detailing.slab.tiers import Fixer, Tier
from design.detailing.slab.zones import CELL, blocks, gathered
from design.members.slab.meshes import WALKED_ON, Mesh, at_least, choose_base, choose_mesh, lightest
from design.model.bars import Role, bar_area
from design.model.units import Array

_ONE_SIZE = 1.6
"""Up to this many times the lightest top bars, one zone does; above it, half the steel is in shorter bars."""
_NEARLY_ALL = 0.8
"""Zones that cover this share of the top become a mesh."""
_WIDEST_DISTRIBUTION = 400.0
_TIED_ON = 150.0
"""Distribution bars go this far past the bars that they hold."""


def lay_solid(mat: Mat) -> None:
    lanes = []
    for axis in mat.axes:
        cuts = mat.demand.strips[axis]
        area = max(float(cuts.width.sum()), 1.0)
        needs = (mat.likely_need(axis, top=top) for top in (False, True))
        mesh = choose_mesh(mat.deck, mat.rules, *needs, area)
        cells = mat.ways[axis].cells(mesh.pitch, mat.cover(mesh.db) + 3 * mesh.db)
        _bottom(mat, axis, mesh, cells)
        lanes.append(_top(mat, axis, mesh.pitch, cells, area))
    held = [[row for row in laid.on(top=True)] for laid in mat.laid]
    for fixer, tier in lanes:
        _distribution(mat, fixer, tier, held[1 - fixer.layer.axis])


def _bottom(mat: Mat, axis: int, mesh: Mesh, cells: Array) -> None:
    fixer = mat.fixer(mat.layer(axis, mesh.pitch / 2, top=False), mesh.pitch)
    lanes = mat.meshes[axis] = mat.lanes(fixer.layer, cells.mean(axis=1), mesh.pitch, mesh.db)
    base = Tier(lanes=lanes, sizes=(mesh.db,), hook_in_supports=False, hook_at_free_edges=False)
    fixer.lay(fixer.whole(base, mesh.db))
    lay_integrity_bars(mat, fixer, mesh.db)
    _add(mat, fixer, base, cells, at_least(mat.sizes, min(mesh.db, WALKED_ON)))


def _top(mat: Mat, axis: int, pitch: float, cells: Array, area: float) -> tuple[Fixer, Tier]:
    deck, fixer = mat.deck, mat.fixer(mat.layer(axis, pitch / 2, top=True), pitch)
    light = lightest(deck, mat.rules, pitch, at_least(mat.sizes, WALKED_ON))
    sizes, peak = at_least(mat.sizes, light.db), fixer.need.total.max(initial=0.0)
    likely = next((db for db in sizes if bar_area(db) / pitch >= 0.6 * peak), sizes[-1])
    lanes = mat.lanes(fixer.layer, cells.mean(axis=1), pitch, likely)
    first = Tier(lanes=lanes, sizes=sizes, hook_at_free_edges=False)
    mesh = choose_base(fixer.need, pitch, sizes, area, alone=False)
    whole = fixer.whole(first, mesh.db)
    if deck.raft or mat.rules.slabs.top_mesh:
        fixer.lay(whole)
    else:
        need = fixer.lacking(first)
        share = np.maximum(np.minimum(1.0, _ONE_SIZE * light.steel / np.maximum(need.total, 1e-9)), 0.5)
        zones = fixer.zones(first, replace(need, developed=0 * share, present=need.total * share))
        nearly_all = _length(zones) > _NEARLY_ALL * _length(whole) and mesh.db == light.db
        fixer.lay(whole if nearly_all else zones)
    _add(mat, fixer, first, cells, at_least(mat.sizes, WALKED_ON))
    return fixer, first


def _length(rows: list[Row]) -> float:
    return sum(row.length * len(row.across) for row in rows)


def _add(mat: Mat, fixer: Fixer, first: Tier, cells: Array, sizes: tuple[float, ...]) -> None:
    """Between the bars of the first tier; and where even that is not enough, between those too."""
    pitch, spec = first.lanes.pitch, mat.deck.spec
    for places, gap in (
        (cells[1:, 0], pitch / 2),
        (cells @ [0.25, 0.75], pitch / 4),
        (cells @ [0.75, 0.25], pitch / 4),
    ):
        need = fixer.lacking(first)
        clear = mat.rules.code.min_clear_spacing(db=sizes[0], aggregate=spec.aggregate, column=False)
        if not len(need.at) or not len(places) or (gap < pitch / 2 and gap < sizes[-1] + clear):
            return
        likely = next((db for db in sizes if bar_area(db) / pitch >= 1.3 * need.total.max()), sizes[-1])
        tier = Tier(lanes=mat.lanes(fixer.layer, places, pitch, likely), sizes=sizes)
        fixer.lay(fixer.zones(tier, need))


def _distribution(mat: Mat, fixer: Fixer, first: Tier, crossing: list[Row]) -> None:
    """Light bars that hold the top bars of the other direction in place, where no others do."""
    if not crossing:
        return
    every = max(int(_WIDEST_DISTRIBUTION // first.lanes.pitch), 1)
    lanes = replace(
        first.lanes,
        across=first.lanes.across[::every],
        stretches=first.lanes.stretches[::every],
        pitch=every * first.lanes.pitch,
    )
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
    for zone in gathered(long, np.array([bar_area(db)]), np.zeros(1), 2e4):
        tied = zone._replace(start=zone.start - _TIED_ON, end=zone.end + _TIED_ON)
        fixer.lay(cutter.rows(tied, db, Role.DISTRIBUTION, next(fixer.numbers)))
