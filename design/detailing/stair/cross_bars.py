"""The bars across the flights, and the meshes that landings take beside the strips."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.members.stair import NUDGE, Mats, Mesh
from design.model.stairs import Landing, Segment, Strip
from design.model.units import Array
from design.sections.strip import BOTTOM, TOP

_MOVES = np.array(sorted(np.arange(-NUDGE, NUDGE + 1, 5.0), key=abs))
_SHORTEST = 300.0


@dataclass(frozen=True, eq=False)
class Laid:
    """A strip with its main bars in section."""

    strip: Strip
    mats: Mats
    bars: BaseGeometry


@dataclass(frozen=True, eq=False)
class Row:
    """Equal straight bars, in world coordinates."""

    guid: str
    mesh: Mesh
    line: Array
    offsets: Array


def across_flight(laid: Laid, segment: Segment, mesh: Mesh) -> Iterator[Row]:
    """Just inside the main bars, at both faces."""
    strip, mats = laid.strip, laid.mats
    half = math.floor((strip.width - 2 * mats.cover) / 50) * 25
    inner = strip.profile.buffer(-mats.cover - mesh.diameter / 2, join_style="mitre")
    for face in (BOTTOM, TOP):
        inset = mats.inset(face) + (mats.diameters[face] + mesh.diameter) / 2
        height = inset if face == BOTTOM else segment.thickness - inset
        # Those of a landing come as near to the fold as this.
        ends = [segment.at(x, height) for x in (segment.x0 + 2 * NUDGE, segment.x1 - 2 * NUDGE)]
        line = shapely.get_coordinates(shapely.LineString(ends) & inner)
        if len(line) < 2:
            continue
        length = float(np.hypot(*(line[-1] - line[0])))
        points = (
            line[0] + np.linspace(0, length, math.ceil(length / mesh.spacing) + 1)[:, None] * segment.along
        )
        moved = points[:, None] + _MOVES[:, None] * segment.along
        free = _is_clear(laid, moved, mesh) & shapely.contains_xy(
            inner.buffer(0.5), moved[..., 0], moved[..., 1]
        )
        x, z = moved[np.arange(len(points)), free.argmax(axis=1)][free.any(axis=1)].T
        if len(x):
            starts = strip.to_world(np.c_[x, np.full(len(x), -half), z])
            yield Row(segment.guid, mesh, starts[0] + [[0.0], [2 * half]] * strip.axes[1], starts - starts[0])


def over_landing(landing: Landing, every: Sequence[Laid], mesh: Mesh, layer: int) -> Iterator[Row]:
    """In the direction of one layer, wherever no strip of that layer lies."""
    waist, first = landing.waist, every[0].strip
    own = [each for each in every if _crosses(each.strip, landing)]
    cover = max(each.mats.cover for each in own)
    outer = max((max(each.mats.diameters) for each in every if each.strip.layer == 1), default=0.0)
    inset = cover + mesh.diameter / 2 + (layer == 2) * max(outer, mesh.diameter)
    along, side = first.axes[:2, :2][:: 1 if layer == 1 else -1]
    bare: BaseGeometry = waist.outline.buffer(-cover - mesh.diameter / 2, join_style="mitre")
    for each in (each for each in own if each.strip.layer == layer):
        bare -= each.strip.plan(each.strip.x0 - 1000, each.strip.x1 + 1000).buffer(NUDGE, join_style="mitre")
    crossed = [each for each in own if each.strip.layer != layer]
    for part in (part for part in shapely.get_parts(bare) if not part.is_empty):
        for z in (waist.level + inset, waist.level + waist.thickness - inset):
            yield from _rows(waist.guid, mesh, _lines(part, along, side, z, crossed, mesh))


def _crosses(strip: Strip, landing: Landing) -> bool:
    level = [each for each in strip.segments if not each.slope and abs(each.z0 - landing.waist.level) < 2]
    return any(strip.plan(each.x0, each.x1).intersects(landing.waist.outline) for each in level)


def _is_clear(laid: Laid, points: Array, mesh: Mesh) -> Array:
    gap = (mesh.diameter + max(laid.mats.diameters)) / 2
    # Bars of the thinner mat lie nearer than the thicker ones would.
    gap -= (max(laid.mats.diameters) - min(laid.mats.diameters)) / 2 + 0.5
    return np.asarray(shapely.distance(laid.bars, shapely.points(points)) >= gap)


def _lines(
    part: BaseGeometry, along: Array, side: Array, z: float, crossed: Sequence[Laid], mesh: Mesh
) -> Iterator[Array]:
    corners = shapely.get_coordinates(part)
    x, y = (corners - corners[0]) @ along, (corners - corners[0]) @ side
    for at in np.linspace(y.min() + 1, y.max() - 1, math.ceil(np.ptp(y) / mesh.spacing) + 1):
        for move in _MOVES[(at + _MOVES > y.min()) & (at + _MOVES < y.max())]:
            ends = corners[0] + (at + move) * side + np.array([[x.min() - 1], [x.max() + 1]]) * along
            point = np.r_[ends[0], z]
            if all(_is_clear(each, each.strip.to_local(point)[::2], mesh) for each in crossed):
                for piece in shapely.get_parts(shapely.line_merge(shapely.LineString(ends) & part)):
                    if (length := math.floor(piece.length / 50 + 0.01) * 50) >= _SHORTEST:
                        middle = np.array(piece.centroid.coords[0])
                        yield np.c_[middle + np.array([[-length / 2], [length / 2]]) * along, [z, z]]
                break


def _rows(guid: str, mesh: Mesh, lines: Iterator[Array]) -> Iterator[Row]:
    by_length: dict[int, list[Array]] = {}
    for line in lines:
        by_length.setdefault(round(float(np.linalg.norm(line[1] - line[0]))), []).append(line)
    for equal in by_length.values():
        yield Row(guid, mesh, equal[0], np.array(equal)[:, 0] - equal[0][0])
