"""Which lengths of beam lie on the outside of their floor."""

from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.floors import Floor
from design.analysis.idealisation import Idealisation
from design.analysis.plan import GAP, Finder, divisions, groups, merged, middles, polygons_of
from design.analysis.runs import Run
from design.model.units import Array

_BEYOND_FACE = 3 * GAP


def find_perimeters(model: Idealisation) -> dict[Run, Array]:
    """For each level run, rows of start and end of its short lengths that have the outside on one side.

    A beam with only a balcony or eaves beyond it is on the perimeter too: the façade stands on it.
    """
    found = {}
    for runs, slabs in _by_floor(model):
        bearings = (stop.bearing for run in runs for stop in model.skeleton.stops[run] if stop.bearing)
        webs = [run.footprint for run in runs]
        webs += [it.element.footprint for it in bearings if it.element.top > runs[0].bottom - GAP]
        webs += [
            wall.footprint
            for wall, zones in model.skeleton.zones.items()
            if wall.is_wall and any(floor in slabs for zone in zones[1:] for floor in zone.floors)
        ]
        frame = _filled(merged(webs, 2 * GAP))
        whole = _filled(merged([frame, *(floor.footprint for floor in slabs)], 2 * GAP))
        for run in runs:
            edges = divisions(run.x0, run.x1)
            left, right = (beside(run, middles(edges), side, _BEYOND_FACE) for side in (1, -1))
            outer = ~(shapely.contains_xy(whole, *left.T) & shapely.contains_xy(whole, *right.T))
            outer |= shapely.contains_xy(frame, *left.T) != shapely.contains_xy(frame, *right.T)
            found[run] = np.column_stack([edges[:-1], edges[1:]])[outer]
    return found


def _by_floor(model: Idealisation) -> Iterator[tuple[list[Run], list[Floor]]]:
    """Beams that only walls or a slab join are of one floor too."""
    storeys, floors = model.skeleton.storeys, Finder(model.floors)
    slabs = [[floor for run in runs for floor in floors.touching(run)] for runs in storeys]
    level = (
        (i, len(storeys) + model.floors.index(floor))
        for i, runs in enumerate(storeys)
        for floor in slabs[i]
        if floor.top > min(run.bottom for run in runs) and floor.bottom < max(run.top for run in runs) + GAP
    )
    for group in groups(len(storeys) + len(model.floors), level):
        if own := [i for i in group if i < len(storeys)]:
            yield (
                [run for i in own for run in storeys[i]],
                list(dict.fromkeys(s for i in own for s in slabs[i])),
            )


def beside(run: Run, x: Array, side: int, distance: float) -> Array:
    """Points in plan at a distance from the left (1) or right (-1) face of the web."""
    faces = np.array([piece.y + side * (piece.b / 2 + distance) for piece in run.pieces])
    y = faces[np.searchsorted(run.changes, x)]
    return np.asarray(run.origin[:2] + np.column_stack([x, y]) @ run.axes[:2, :2])


def _filled(shape: BaseGeometry) -> BaseGeometry:
    filled = shapely.union_all([shapely.Polygon(part.exterior) for part in polygons_of(shape)])
    shapely.prepare(filled)
    return filled
