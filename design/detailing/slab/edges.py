"""Free edges and openings: U-bars that close them, trimming bars along them, and diagonals at corners."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from design.detailing.slab.cutting import LENGTH_STEP
from design.detailing.slab.groups import Bars, bent
from design.detailing.slab.lanes import sides_of
from design.detailing.slab.laying import Part, Takes
from design.detailing.slab.mat import Mat
from design.members.slab.meshes import WALKED_ON, at_least
from design.model.bars import Role
from design.model.slabs import Deck
from design.model.units import Array
from design.sections.deck_plan import TOUCH, plan_of

_SMALL_OPENING = 300.0
"""Up to this, the mesh alone goes round it."""
_CURVED = 25.0
"""A curve is trimmed along chords that stray this far from it."""
_LEDGE = 100.0
"""An edge this near to a beam or wall is held by it."""
_IN_FROM_COVER = 50.0
_FURTHEST_IN = 210.0
_PARALLEL = 0.02
_WIDEST_U = 300.0


def free_sides(deck: Deck) -> Array:
    """Shape (side, end, 2), with the slab on the left. The face of a column that stands out is not one."""
    plan, shapes = plan_of(deck), []
    for part in shapely.get_parts(deck.outline):
        holes = [ring for ring in part.interiors if np.ptp(ring.coords, axis=0).max() > _SMALL_OPENING]
        shapes.append(Polygon(part.exterior.simplify(_CURVED), [_squared(ring) for ring in holes]))
    sides = np.concatenate([sides_of(shape) for shape in shapes])
    others = [each.outline.buffer(TOUCH + _CURVED) for each in deck.neighbours]
    held = shapely.union_all([plan.lined.buffer(_LEDGE, join_style="mitre"), *others])
    columns = shapely.union_all([each.outline.buffer(_CURVED, join_style="mitre") for each in plan.columns])
    found = []
    for side, free in zip(
        sides, np.asarray(shapely.difference(shapely.linestrings(sides), held)), strict=True
    ):
        along = (side[1] - side[0]) / np.linalg.norm(side[1] - side[0])
        for piece in (it for it in shapely.get_parts(free) if it.length > _LEDGE and not columns.covers(it)):
            reach = np.sort((shapely.get_coordinates(piece) - side[0]) @ along)[[0, -1]]
            found.append(side[0] + np.outer(reach, along))
    return np.reshape(found, (-1, 2, 2))


def _squared(hole: shapely.LinearRing) -> shapely.LinearRing:
    """A round opening is trimmed as the square round it."""
    sides = np.linalg.norm(np.diff(hole.simplify(TOUCH).coords, axis=0), axis=1)
    if sides.max() <= _SMALL_OPENING and Polygon(hole).area > 0.7 * hole.envelope.area:
        return shapely.box(*hole.bounds).exterior
    return shapely.LinearRing(hole.simplify(TOUCH if sides.min() > _SMALL_OPENING else _CURVED).coords)


def u_bars(mat: Mat, sides: Array) -> Iterator[Bars]:
    """In the lanes of the direction that meets each side more squarely, with a leg in each face's layer."""
    for side in sides:
        axis = int(abs(side[1, 0] - side[0, 0]) > abs(side[1, 1] - side[0, 1]))
        yield from _u_bars(mat, side[:, :: -1 if axis else 1], axis)


def _u_bars(mat: Mat, side: Array, axis: int) -> Iterator[Bars]:
    bottom, top = mat.layers[axis, False], mat.layers[axis, True]
    db = mat.loose_bar(axis, 10.0 if mat.deck.raft else WALKED_ON)
    low, high = bottom.level(db), top.level(db)
    inwards = (1 if side[1, 1] < side[0, 1] else -1) * (-1 if axis else 1)
    every = max(int(_WIDEST_U // mat.meshes[axis].pitch), 1)
    along, across, room = _lane_ends(mat, side, axis, inwards, every).T
    if not len(along) or high - low < mat.rules.code.mandrel(db=db, stirrup=False) + db:
        return
    leg = 50 * math.ceil(max(2 * mat.deck.thickness, bottom.lap(db) + 2 * _IN_FROM_COVER) / 50)
    leg = min(leg, 50 * int(room.min() // 50 - 1))
    if np.ptp(along) < TOUCH:
        # Its bend stands behind any bar of the other direction that lies hard by the edge.
        bend, crossing = along[:1] + inwards * 1.5 * db, [Part(across[0], across[-1], 3 * db, Takes.UPRIGHT)]
        along = along + mat.laid[1 - axis].shift(
            bend, crossing, (50.0 * min(inwards, 0), 50.0 * max(inwards, 0))
        )
    tips = np.r_[along, along + inwards * leg]
    parts = [
        Part(tips.min(), tips.max(), db, face, z) for face, z in ((Takes.BOTTOM, low), (Takes.TOP, high))
    ]
    across, harm = mat.laid[axis].nudged(across, parts, bottom.lap(db))
    bends = shapely.points(np.column_stack([along + inwards * db / 2, across])[:, :: -1 if axis else 1])
    kept = (harm == 0) & ~shapely.dwithin(mat.deck.outline.boundary, bends, mat.cover(db) + db / 2 - 0.1)
    if kept.any():
        mat.laid[axis].take(across[kept], parts)
        corners = np.array([[leg, high], [db / 2, high], [db / 2, low], [leg, low]]) * [inwards, 1]
        places = np.column_stack([along, across])[kept]
        yield replace(
            bent(corners, places, axis, db, Role.EDGE, every * mat.meshes[axis].pitch), layer=bottom.number
        )


def _lane_ends(mat: Mat, side: Array, axis: int, inwards: int, every: int) -> Array:
    """Of every so many lanes of the mesh that end at a side: along, across, and the length of the lane."""
    lanes, (u0, v0), (u1, v1) = mat.meshes[axis], side[0], side[1]
    first, stop = np.searchsorted(lanes.across, sorted((v0, v1))).tolist()
    found = []
    for lane in range(first, stop, every):
        edge = u0 + (lanes.across[lane] - v0) * (u1 - u0) / (v1 - v0)
        for stretch in lanes.stretches[lane]:
            end = stretch[inwards < 0]
            if abs(end.at - edge) < mat.cover(WALKED_ON) + _LEDGE and not end.bearing:
                found.append((end.at, lanes.across[lane], stretch[1].at - stretch[0].at))
    return np.reshape(found, (-1, 3))


def trimmers(mat: Mat, sides: Array) -> Iterator[Bars]:
    """Inside both meshes, one under the top and one over the bottom. Those that cross lie at other levels.

    Where the meshes leave no room beside their own bars, one at mid-depth stands for the two, if it
    fits there.
    """
    deck = mat.deck
    db = at_least(mat.sizes, 10.0 if deck.thickness < 140 else 12.0 if deck.thickness < 250 else 16.0)[0]
    layer = replace(mat.layers[mat.outer, True], pitch=db + mat.laid[0].clear)
    reach, aside = layer.development(db) + _IN_FROM_COVER, mat.cover(db) + _IN_FROM_COVER + db
    room = (mat.solid & deck.outline if deck.ribs else deck.outline).buffer(
        -mat.cover(db) - db / 2 - 1, join_style="mitre"
    )
    wanted = [_along(mat, side, max(aside, _past_hooks(mat, side, db)), reach, db) for side in sides]
    wanted += [(line, True) for line in _diagonals(sides, aside, reach)]
    levels = _levels(mat, db)
    between = deck.thickness - sum(mat.taken((0, 1), top=top) for top in (False, True))
    roomy = between >= 2 * (mat.laid[0].clear + db)
    laid: list[list[BaseGeometry]] = [[] for _ in levels]
    for number, (whole, clear) in enumerate(wanted):
        if (line := _within(whole, room)) is None:
            continue
        doubled = (
            not clear
            and (line & shapely.union_all([each for own in laid for each in own]).buffer(4 * db)).length
            > 10 * db
        )
        order = [k for k, own in enumerate(levels) if clear or (len(own) == 1 and roomy and not doubled)]
        free = [k for k in order if not shapely.dwithin(line, laid[k], 3 * db).any()]
        if not order or (not free and number >= len(sides)):
            continue
        laid[k := (free or order)[0]].append(line)
        for ends in _in_stock(shapely.get_coordinates(line), db, layer.lap(db), mat.rules.stock_length):
            yield Bars(
                np.column_stack([ends, np.zeros(2)]),
                np.outer(levels[k], [0, 0, 1]),
                db,
                Role.TRIMMER,
                layer=3,
            )


def _axis_of(ends: Array) -> int | None:
    """The direction of the meshes that a bar runs along, if any."""
    chord = np.abs(ends[1] - ends[0])
    return int(chord.argmax()) if chord.min() <= _PARALLEL * chord.max() else None


def _along(mat: Mat, side: Array, aside: float, reach: float, db: float) -> tuple[LineString, bool]:
    """Beside a free side; and whether it could be kept clear of the bars of the meshes that run along it."""
    line = _beside(side, aside, reach)
    ends = shapely.get_coordinates(line)
    if (axis := _axis_of(ends)) is None:
        return line, True
    inwards = np.sign(ends[1, axis] - ends[0, axis]) * (-1 if axis else 1)
    lapped = line.length > mat.rules.stock_length - LENGTH_STEP
    across = np.unique(ends[0, 1 - axis] + np.array([0.0, inwards * db * lapped]))
    low, high = sorted(inwards * (limit - aside) for limit in (mat.cover(db) + 2 * db, _FURTHEST_IN))
    parts = [Part(ends[:, axis].min(), ends[:, axis].max(), db, Takes.BOTTOM | Takes.TOP)]
    shift = mat.laid[axis].shift(across, parts, limits=(low, high))
    clear = mat.laid[axis].has_room(across + shift, parts)
    mat.laid[axis].take(across + shift, parts)
    return LineString(ends + shift * np.eye(2)[1 - axis]), clear


def _past_hooks(mat: Mat, side: Array, db: float) -> float:
    """How far in a trimming bar must lie to miss the tails of the 180° hooks at a side."""
    line, found = LineString(side), 0.0
    for row in mat.rows:
        for end in (end for end in (row.start, row.end) if end.hook == 180):
            tips = np.column_stack([np.full(len(row.across), end.at), row.across])
            if shapely.dwithin(line, shapely.multipoints(tips[:, :: -1 if row.layer.axis else 1]), _LEDGE):
                found = max(found, mat.cover(row.db) + row.layer.hook_depth(row.db) + db + 10)
    return min(found, _FURTHEST_IN)


def _levels(mat: Mat, db: float) -> list[tuple[float, ...]]:
    """Pairs of levels from the meshes inwards, and then one or two single ones at mid-depth."""
    high, low = -mat.taken((0, 1), top=True), mat.taken((0, 1), top=False) - mat.deck.thickness
    middle, count = (high + low) / 2, int((high - low - mat.laid[0].clear - 1) // (2 * db))
    pairs = [(low + (k + 0.5) * db, high - (k + 0.5) * db) for k in range(min(count, 3))]
    return [*pairs, *([(middle - db / 2,), (middle + db / 2,)] if high - low >= 2 * db else [(middle,)])]


def _beside(side: Array, aside: float, reach: float) -> LineString:
    length = float(np.linalg.norm(side[1] - side[0]))
    along = (side[1] - side[0]) / length
    half = LENGTH_STEP * math.ceil((length + 2 * reach) / LENGTH_STEP) / 2
    return LineString(
        side.mean(axis=0) + aside * np.array([-along[1], along[0]]) + np.outer([-half, half], along)
    )


def _diagonals(sides: Array, aside: float, reach: float) -> Iterator[LineString]:
    """Across each re-entrant corner between two free sides."""
    units = sides[:, 1] - sides[:, 0]
    units /= np.linalg.norm(units, axis=1, keepdims=True)
    for i, j in np.argwhere(np.linalg.norm(sides[:, None, 1] - sides[:, 0], axis=2) < 1):
        if units[i, 0] * units[j, 1] - units[i, 1] * units[j, 0] < -0.8:
            along = (units[i] + units[j]) / np.linalg.norm(units[i] + units[j])
            yield _beside(sides[i, 1] + np.outer([-50, 50], along), aside, reach)


def _within(line: LineString, room: BaseGeometry) -> LineString | None:
    """The piece round its middle, cut down to a round length."""
    pieces = [piece for piece in shapely.get_parts(line.intersection(room)) if piece.length > 2 * LENGTH_STEP]
    if not pieces:
        return None
    start, end = shapely.get_coordinates(line)
    along = (end - start) / line.length
    piece = min(pieces, key=line.centroid.distance)
    low, high = np.sort((shapely.get_coordinates(piece) - start) @ along)[[0, -1]]
    spare = (high - low + 1e-3) % 50 - 1e-3
    share = 0.0 if low < 1 else 1.0 if high > line.length - 1 else 0.5
    return LineString(start + np.outer([low + share * spare, high - (1 - share) * spare], along))


def _in_stock(ends: Array, db: float, lap: float, stock: float) -> Iterator[Array]:
    """Equal pieces, every other one a bar further in."""
    length = float(np.linalg.norm(ends[1] - ends[0]))
    along = (ends[1] - ends[0]) / length
    pieces = max(math.ceil((length - lap) / (stock - LENGTH_STEP - lap)), 1)
    own = length if pieces == 1 else LENGTH_STEP * math.ceil((lap + (length - lap) / pieces) / LENGTH_STEP)
    for k, start in enumerate(np.linspace(0, length - own, pieces)):
        yield ends[0] + np.outer([start, start + own], along) + k % 2 * db * np.array([-along[1], along[0]])
