"""The bays of a deck: between its beams and walls, and then between rows of columns."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import split

from design.analysis.plan import GAP, merged, polygons_of
from design.analysis.plates.grillage import axis_of
from design.model.building import Kind
from design.model.slabs import DeckSupport
from design.model.units import Array

_LEAST_AREA = 2e4
_NARROWEST = 910.0
_IN_LINE = 610.0


def panels_of(slab: BaseGeometry, supports: Sequence[DeckSupport]) -> tuple[Polygon, ...]:
    lines = [support.outline for support in supports if support.kind is not Kind.COLUMN]
    columns = np.array([support.outline for support in supports if support.kind is Kind.COLUMN], dtype=object)
    framed = shapely.dwithin(shapely.GeometryCollection(lines), columns, GAP)
    closed = merged([*lines, *columns[framed]], 2 * GAP) if lines else Polygon()
    bare = shapely.get_coordinates(shapely.centroid(columns[~framed]))
    ends = [end for each in supports if each.kind is Kind.WALL for end in axis_of(each.outline)]
    points = np.vstack([shapely.get_coordinates(shapely.centroid(columns)), *ends]).round(1)
    panels: list[Polygon] = []
    for panel in polygons_of(slab.difference(closed)):
        filled = Polygon(panel.exterior)
        if shapely.dwithin(filled, shapely.points(bare), _IN_LINE).any():
            panels += [part for bay in _bays(filled, points) for part in polygons_of(bay.intersection(panel))]
        else:
            panels.append(panel)
    kept = [panel for panel in panels if panel.area > _LEAST_AREA and not panel.buffer(-GAP).is_empty]
    return tuple(sorted(kept, key=lambda panel: np.round(panel.centroid.coords[0][::-1], -1).tolist()))


def _bays(region: Polygon, points: Array) -> Iterator[Polygon]:
    """Cut along the fullest row of columns, and then each part likewise. A stray column cuts one bay only."""
    points = points[shapely.dwithin(region, shapely.points(points), _IN_LINE)]
    for _, cut in sorted(_cuts(region, points), key=lambda each: each[0]):
        parts = polygons_of(split(region, cut))
        beside = cut.buffer(_NARROWEST, cap_style="flat")
        if len(parts) > 1 and all(
            part.intersection(beside).area > 0.6 * _NARROWEST * cut.length and not beside.covers(part)
            for part in parts
        ):
            for part in parts:
                yield from _bays(part, points)
            return
    yield region


def _cuts(region: Polygon, points: Array) -> Iterator[tuple[tuple[int, int], BaseGeometry]]:
    """Each chord through a column along x or y, with its rank."""
    bounds = np.reshape(region.bounds, (2, 2))
    for k in range(2):
        inner = (points[:, k] > bounds[0, k] + _NARROWEST) & (points[:, k] < bounds[1, k] - _NARROWEST)
        for at in np.unique(points[inner, k].round(-1)):
            ends = bounds + np.array([[-1.0], [1.0]])
            ends[:, k] = at
            row = points[np.abs(points[:, k] - at) < _IN_LINE, 1 - k]
            for chord in shapely.get_parts(shapely.line_merge(shapely.LineString(ends).intersection(region))):
                low, high = np.reshape(chord.bounds, (2, 2))[:, 1 - k]
                if count := len(np.unique(row[(row > low - _IN_LINE) & (row < high + _IN_LINE)].round(-3))):
                    ends[:, 1 - k] = low - 1, high + 1
                    yield (-count, round(high - low, -2)), shapely.LineString(ends)
