"""Loads that stand on little of a slab: they may punch it."""

from collections.abc import Iterator

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from design.model.slabs import Deck, DeckForces
from design.model.units import Array
from design.sections.deck_plan import inside, plan_of
from design.sections.envelopes import Envelope

_PLATE = 100.0
"""The side of the square that a point load is taken to stand on."""
_NOTICEABLE = 0.3
"""MPa on a perimeter: a fraction of what any concrete takes."""
_HEAVY = 0.2
"""Of the heaviest in a cluster: a lighter load does not widen its plate."""
_DEPTH = 0.7


def footprints(deck: Deck, forces: DeckForces) -> Iterator[tuple[BaseGeometry, Array]]:
    """Each heavy load, and its force by case. Neighbours share a perimeter where that stresses it more."""
    if (loads := forces.concentrated) is None:
        return
    plan, d = plan_of(deck), _DEPTH * deck.thickness
    yield from ((shape, force) for shape, force in loads.patches if deck.outline.contains(shape.centroid))
    own = np.flatnonzero(inside(deck.outline, loads.points) & ~inside(plan.held, loads.points))
    points, by_case = loads.points[own], loads.forces[:, own]
    sizes, reach = Envelope.of(forces.loading).largest(by_case)[0], (_PLATE + d) / 2
    pairs = KDTree(points).query_pairs(reach, p=np.inf, output_type="ndarray")
    sums = sizes + np.bincount(pairs.ravel(), sizes[pairs[:, ::-1].ravel()], len(sizes))
    while len(sums) and sums.max() > _NOTICEABLE * 8 * reach * d:
        away = np.abs(points - points[sums.argmax()]).max(axis=1)
        centre = np.average(points[away <= reach], axis=0, weights=sizes[away <= reach])
        plates = [(shapely.box(*(centre - _PLATE / 2), *(centre + _PLATE / 2)), away <= reach)]
        for among in (away <= 2 * reach, away <= 4 * reach):
            heavy = among & (sizes > _HEAVY * sizes[among].max())
            corners = shapely.box(*(points[heavy] - _PLATE / 2).T, *(points[heavy] + _PLATE / 2).T)
            hull = shapely.multipolygons(corners).convex_hull
            plates.append((hull, among & shapely.dwithin(hull, shapely.points(points), d / 2)))
        plate, on = max(plates, key=lambda each: round(sizes[each[1]].sum() / (each[0].length + 4 * d), 6))
        yield plate, by_case[:, on].sum(axis=1)
        sums[on | (away <= 2 * reach)] = 0.0
