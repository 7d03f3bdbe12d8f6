"""The ground structure: every strut that fits between two nodes, and the pairs that may not go together."""

import math
from itertools import combinations

import numpy as np
import shapely
from numpy.typing import NDArray

from design.model.regions import Layout
from design.model.units import Array

Pairs = NDArray[np.intp]
IN_LINE = math.cos(math.radians(0.5))
_LEAST_CLEARANCE = 20.0


def directions(points: Array, members: Pairs) -> tuple[Array, Array]:
    """Unit vectors from the first node of each member to its second, and lengths."""
    steps = points[members[:, 1]] - points[members[:, 0]]
    lengths = np.linalg.norm(steps, axis=1)
    return steps / np.maximum(lengths, 1e-9)[:, None], lengths


def tie_nodes(layout: Layout) -> Pairs:
    return np.array([(tie.start, tie.end) for tie in layout.ties], dtype=np.intp).reshape(-1, 2)


def clearances(layout: Layout, struts: Pairs) -> Array:
    """From the axis of each strut to the nearest re-entrant corner; 0 if it leaves the concrete."""
    outline = layout.outline
    if outline.area >= outline.convex_hull.area * (1 - 1e-9):
        inside = shapely.intersects_xy(outline, layout.points[:, 0], layout.points[:, 2])
        return np.where(inside[struts].all(axis=1), np.inf, 0.0)
    axes = shapely.linestrings(layout.points[struts][..., ::2])
    corners = np.asarray(shapely.points(shapely.get_coordinates(outline)))
    inner = shapely.multipoints(corners[shapely.distance(corners, outline.convex_hull.boundary) > 1e-6])
    return np.asarray(
        np.nan_to_num(shapely.distance(axes, inner), nan=np.inf) * shapely.covers(outline, axes)
    )


def possible_struts(layout: Layout) -> Pairs:
    """None passes through a third node, since two shorter ones do the same."""
    points = layout.points
    if layout.struts:
        given = np.array(layout.struts, dtype=np.intp)
        return np.asarray(given[clearances(layout, given) >= _LEAST_CLEARANCE])
    pairs = np.array(list(combinations(range(len(points)), 2)), dtype=np.intp)
    unit, lengths = directions(points, pairs)
    relative = points - points[pairs[:, :1]]
    along = np.einsum("mnk,mk->mn", relative, unit)
    aside = np.linalg.norm(relative - along[..., None] * unit[:, None], axis=2)
    through = ((aside < 1.0) & (along > 1.0) & (along < lengths[:, None] - 1.0)).any(axis=1)
    pairs = pairs[~through & (lengths > 1.0)]
    return np.asarray(pairs[clearances(layout, pairs) >= _LEAST_CLEARANCE])


def angles(points: Array, struts: Pairs, ties: Pairs) -> Array:
    """Between the axes of each strut and tie; a right angle if they do not meet or are in one line."""
    cosines = np.abs(directions(points, struts)[0] @ directions(points, ties)[0].T)
    meet = (struts[:, None, :, None] == ties[None, :, None, :]).any(axis=(2, 3))
    return np.asarray(np.arccos(np.where(meet & (cosines < IN_LINE), cosines, 0.0)))


def crossings(points: Array, struts: Pairs) -> NDArray[np.bool_]:
    """Whether two struts cross away from a node; shape (strut, strut)."""
    start, step = points[struts[:, 0]], points[struts[:, 1]] - points[struts[:, 0]]
    gap, normal = start[None] - start[:, None], np.cross(step[:, None], step[None])
    size = np.maximum((normal**2).sum(axis=2), 1e-9)
    share = (np.cross(gap, step[None]) * normal).sum(axis=2) / size
    apart = np.abs((gap * normal).sum(axis=2)) / np.sqrt(size)
    within = (share > 1e-3) & (share < 1 - 1e-3) & (size > 1.0)
    return np.asarray(within & within.T & (apart < 1.0))
