"""What is left of a column that its walls have cut: too thin alone, it takes in the walls behind it."""

import numpy as np
import shapely

from bim_io.ifc.solid import TOUCH, Box, Solid, Surroundings, plan_axes

_THINNEST_COLUMN = 199.0
_THICKEST_WALL = 400.0
"""Concrete that goes on further is a wall seen from its end."""
_LEVELS = 12


def through_walls(box: Box, solid: Solid, concrete: Surroundings) -> Box:
    """Each face moves to the far side of concrete that lies against the whole of it, from foot to head."""
    if box.width >= _THINNEST_COLUMN:
        return box
    axes, levels = plan_axes(box.angle), np.linspace(solid.bottom + 50, solid.top - 50, _LEVELS)
    near = concrete.near(box.outline.buffer(_THICKEST_WALL), solid.bottom, solid.top)
    tall = [it.footprint for it in near if it.bottom <= levels[0] and it.top >= levels[-1]]
    plan = shapely.transform(shapely.union_all(tall), lambda points: (points - box.centre) @ axes.T)
    plan = plan.buffer(TOUCH, join_style="mitre").buffer(0.1 - TOUCH, join_style="mitre")
    sides = np.outer([-0.5, 0.5], [box.length, box.width])
    for axis, end in ((1, 0), (1, 1), (0, 0), (0, 1)):
        beyond, way = sides.copy(), 2 * end - 1
        beyond[:, axis] = np.sort(sides[end, axis] + way * np.array([0.0, _THICKEST_WALL]))
        air = shapely.get_coordinates(shapely.box(*beyond.ravel()) - plan)[:, axis]
        sides[end, axis] += way * np.abs(air - sides[end, axis]).min() if len(air) else 0.0
    (x, y), (length, width) = (box.centre + sides.mean(axis=0) @ axes).tolist(), np.ptp(sides, axis=0).round()
    grown = Box((x, y), box.angle, float(length), float(width))
    added = shapely.get_coordinates((grown.outline - box.outline).buffer(-TOUCH))
    probes = np.array([(*point, level) for point in added for level in levels]).reshape(-1, 3)
    return grown if len(probes) and concrete.fill(probes, besides=solid).all() else box
