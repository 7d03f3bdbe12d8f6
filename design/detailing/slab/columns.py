"""Bottom steel at the columns of a flat slab: integrity bars, and the baskets of drop panels."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.detailing.slab.groups import Bars, bent
from design.detailing.slab.lanes import chords, sides_of, turned
from design.detailing.slab.laying import Limits, Part, Takes
from design.detailing.slab.mat import Mat
from design.detailing.slab.rows import Row
from design.detailing.slab.tiers import Fixer, Tier
from design.detailing.slab.zones import Zone
from design.members.slab.meshes import WALKED_ON, at_least
from design.model.bars import Role
from design.sections.deck_plan import loaded_area, plan_of

_TO_CORE = 95.0
"""From a column's face to a bar that is sure to pass inside the column's own."""
_CORE, _REACH = 55.0, 80.0
"""To pass the mesh it may come this near to the face, and move this far."""
_BASKET_PITCH = 200.0
_LEAST_DROP = 60.0


def lay_integrity_bars(mat: Mat, fixer: Fixer, mesh: float) -> None:
    """Through the core of each column that no beam meets, lapped with the mesh and hooked at an edge."""
    deck, layer = mat.deck, fixer.layer
    columns = [each for each in plan_of(deck).bare_columns if each.bottom < -deck.thickness]
    if deck.on_soil or not columns:
        return
    db = at_least(mat.sizes, max(mesh, 12.0 if deck.thickness < 250 else 16.0))[0]
    boxes = np.reshape([loaded_area(each).bounds for each in columns], (-1, 2, 2))[
        ..., :: -1 if layer.axis else 1
    ]
    spread = np.clip(np.ptp(boxes[..., 1], axis=1) / 2 - _TO_CORE, 25.0, 100.0)
    count = mat.rules.code.SLABS.integrity_bars()
    places = (boxes[..., 1].mean(axis=1)[:, None] + np.outer(spread, np.linspace(-1, 1, count))).round()
    across, lane = np.unique(places, return_inverse=True)
    tier = Tier(lanes=mat.solid_lanes(layer, across, 2 * db, db), sizes=(db,))
    cutter = fixer.cutter(tier)
    reach = max(2 * layer.development(db), layer.lap(db))
    for box, own in zip(boxes, lane.reshape(places.shape).tolist(), strict=True):
        (start, end), number = box[:, 0], next(fixer.numbers)
        rows = [
            replace(row, pitch=None)
            for i in own
            for row in cutter.rows(Zone(i, i, start - reach, end + reach, 0), db, Role.INTEGRITY, number)
            if row.start.at < end and row.end.at > start
        ]
        low, high = box[:, 1] + np.array([_CORE, -_CORE])
        _through_core(fixer, tier, rows, count, (low, high))


def _through_core(fixer: Fixer, tier: Tier, rows: list[Row], count: int, core: Limits) -> None:
    """Where the slab covers only a part of the column, the bars lie together in that part.

    One that finds no room is left out if a bar of the mesh passes there in its stead.
    """
    if not rows:
        return
    start, end = rows[0].start, rows[0].end
    crossing = [
        row
        for row in fixer.rows
        if row.start.at <= start.at and row.end.at >= end.at and not (start.hook or end.hook)
    ]
    spare = sum(int(((row.across > core[0]) & (row.across < core[1])).sum()) for row in crossing)
    for row in (rows * count)[:count]:
        low, high = np.array(core) - row.across[0]
        limits, before = (
            (max(min(low, -row.db), -_REACH), min(max(high, row.db), _REACH)),
            len(fixer.laid.rows),
        )
        fixer.lay([row], replace(tier, limits=limits, optional=spare > 0))
        spare -= len(fixer.laid.rows) == before


def baskets(mat: Mat) -> Iterator[Bars]:
    """Light bars along the soffit of each drop panel, turned up into the slab. Sizing ignores them."""
    deck, db = mat.deck, max(mat.loose_bar(axis, WALKED_ON) for axis in mat.axes)
    cover = mat.cover(db)
    for zone in (zone for zone in deck.thickenings if zone.thickness >= deck.thickness + _LEAST_DROP):
        for part in shapely.get_parts(
            zone.outline.intersection(deck.outline).buffer(-cover - db / 2, join_style="mitre")
        ):
            for k, axis in enumerate(mat.axes if part.area > _BASKET_PITCH**2 else ()):
                yield from _basket(mat, turned(part, axis), axis, db, cover + (k + 0.5) * db - zone.thickness)


def _basket(mat: Mat, shape: BaseGeometry, axis: int, db: float, level: float) -> Iterator[Bars]:
    low, high = shape.bounds[1] + 6 * db, shape.bounds[3] - 6 * db
    across = np.linspace(low, high, max(math.ceil((high - low) / _BASKET_PITCH), 1) + 1)
    parts = [Part(shape.bounds[0], shape.bounds[2], db, Takes.UPRIGHT)]
    across += mat.laid[axis].shift(across, parts)
    mat.laid[axis].take(across, parts)
    spans: dict[tuple[float, float], list[float]] = {}
    for v, own in zip(across.tolist(), chords(sides_of(shape), across), strict=True):
        for start, end in own:
            spans.setdefault((10.0 * math.ceil(start / 10), 10.0 * math.floor(end / 10)), []).append(v)
    rise = 10 * ((-level - mat.deck.thickness / 2) // 10)
    for ends, lanes in spans.items():
        # The legs pass between the bars of the mesh that cross them.
        legs, crossing = [Part(lanes[0] - db, lanes[-1] + db, db + 10, Takes.UPRIGHT)], mat.laid[1 - axis]
        start = ends[0] + crossing.shift(np.array(ends[:1]), legs, limits=(0.0, 60.0))
        length = 10 * round(
            (ends[1] + crossing.shift(np.array(ends[1:]), legs, limits=(-65.0, 0.0)) - start - 5) / 10
        )
        if 2 * _BASKET_PITCH < length < mat.rules.stock_length - 2 * rise:
            corners = np.array([[0, rise], [0, 0], [length, 0], [length, rise]]) + np.array([start, level])
            yield bent(corners, np.outer(lanes, [0, 1]), axis, db, Role.DISTRIBUTION, _BASKET_PITCH)
