"""Openings that go right through the web of a beam that is otherwise prismatic."""

import numpy as np
import shapely

from bim_io.ifc.cells import Cells, middles
from bim_io.ifc.solid import polygons, shadow
from design.model.building import Point3

_LEAST = 300.0
_RIM = 10.0


def web_openings(cells: Cells) -> tuple[tuple[Point3, ...], ...]:
    """Their outlines in the world. None if the beam lacks any other concrete, or is holed from above."""
    local, middle = cells.axis.to_local(cells.solid.triangles), (cells.y[0] + cells.y[-1]) / 2
    side, plan = (
        [hole for hole in _holes(local[:, :, seen]) if hole.area > _LEAST] for seen in ([0, 2], [0, 1])
    )

    def empty(holes: list[shapely.Polygon], depth: int, at: float) -> list[shapely.Polygon]:
        centres = shapely.get_coordinates([hole.point_on_surface() for hole in holes])
        filled = cells.concrete.fill(
            cells.axis.to_world(np.insert(centres, depth, at, axis=1)), besides=cells.solid
        )
        return [hole for hole, full in zip(holes, filled, strict=True) if not full]

    side = empty(side, 1, middle)
    i, _, k = np.nonzero(cells.hollow)
    explained = shapely.intersects_xy(
        shapely.union_all(side).buffer(_RIM), middles(cells.x)[i], middles(cells.z)[k]
    )
    if empty(plan, 2, (cells.z[0] + cells.z[-1]) / 2) or not explained.all():
        return ()
    rings = (cells.axis.to_world(np.insert(np.array(it.exterior.coords), 1, middle, axis=1)) for it in side)
    return tuple(tuple((x, y, z) for x, y, z in ring.round(3).tolist()) for ring in rings)


def _holes(triangles: np.typing.NDArray[np.float64]) -> list[shapely.Polygon]:
    return [shapely.Polygon(ring) for part in polygons(shadow(triangles)) for ring in part.interiors]
