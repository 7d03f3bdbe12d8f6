"""The shortest ways in plan that stay within a unit."""

from collections.abc import Iterable

import numpy as np
import shapely
from scipy.sparse.csgraph import shortest_path
from shapely.geometry.base import BaseGeometry

from design.model.units import Array

_WALL = 700.0
"""Rooms that are closer than this have a wall between them, which a conduit may cross."""
_INTO_THE_WALL = 30.0
_OUTSIDE = 3.0
"""What a length counts for that leaves the unit, as one must between rooms that do not adjoin."""


def floor_of(outlines: Iterable[BaseGeometry]) -> BaseGeometry:
    """The rooms and the walls between them."""
    grown = shapely.union_all([each.buffer(_WALL / 2, join_style="mitre") for each in outlines])
    return grown.buffer(_INTO_THE_WALL - _WALL / 2, join_style="mitre").simplify(1.0)


class Ways:
    """Between each two of some points, round the inner corners of the floor."""

    def __init__(self, points: Array, floor: BaseGeometry) -> None:
        self._nodes = nodes = np.vstack([points, *_inner_corners(floor)])
        ends = np.stack(np.broadcast_arrays(nodes[:, None], nodes[None]), axis=2)
        lengths, allowed = np.linalg.norm(nodes[:, None] - nodes[None], axis=2), floor.buffer(1.0)
        shapely.prepare(allowed)
        inside = shapely.covers(allowed, shapely.linestrings(ends.reshape(-1, 2, 2))).reshape(lengths.shape)
        # The millimetre keeps points that coincide joined, and a straight way free of idle corners.
        costs = np.round(lengths * np.where(inside, 1.0, _OUTSIDE)) + 1
        self._before = shortest_path(costs, indices=range(len(points)), return_predecessors=True)[1]

    def corners(self, start: int, end: int) -> tuple[tuple[float, float], ...]:
        found = []
        while end != start and (end := int(self._before[start, end])) != start:
            x, y = self._nodes[end].tolist()
            found.append((x, y))
        return tuple(reversed(found))


def _inner_corners(floor: BaseGeometry) -> list[Array]:
    found = []
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(floor))):
        corners = shapely.get_coordinates(ring)[:-1]
        come, go = corners - np.roll(corners, 1, axis=0), np.roll(corners, -1, axis=0) - corners
        found.append(corners[come[:, 0] * go[:, 1] < come[:, 1] * go[:, 0]])
    return found
