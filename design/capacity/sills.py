"""Short columns: those that a concrete wall holds over a part of their height."""

from collections.abc import Sequence

import numpy as np
import shapely

from design.model.structure import ColumnStack, Lift
from design.model.units import Array
from design.model.walls import WallStack

_LEAST_SILL = 500.0
"""Of a column's clear height, what a wall must cover to count."""
_LEAST_GAP = 50.0
_INSIDE = 60.0
_ALONG = 0.5


def free_heights(stack: ColumnStack, walls: Sequence[WallStack]) -> Array:
    """Shape (lift, plane): the height that is left to bend; `inf` where no wall shortens it."""
    found = np.full((len(stack.lifts), 2), np.inf)
    for wall in walls:
        for index, lift in enumerate(stack.lifts):
            if free := _left_free(lift, wall):
                along = np.abs(lift.axes[1:] @ wall.axes[0]) > _ALONG
                found[index, along] = np.minimum(found[index, along], free)
    return found


def _left_free(lift: Lift, wall: WallStack) -> float:
    """The longest gap beside it; 0 if the wall covers nearly none of it, or all."""
    met = [it for it in wall.adjoining if it.guid in lift.guids]
    for x in (x for it in met for x in (it.x0 - _INSIDE, it.x1 + _INSIDE)):
        gaps = shapely.LineString([(x, lift.foot), (x, lift.head)]).difference(wall.outline)
        free = float(shapely.length(shapely.get_parts(gaps)).max(initial=0.0))
        if _LEAST_GAP < free < lift.head - lift.foot - _LEAST_SILL:
            return free
    return 0.0
