"""Loads that stand on little of a slab: they may punch it, or shear it hard by a support."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from design.model.slabs import Deck, DeckForces
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.deck_plan import inside, plan_of
from design.sections.envelopes import Envelope
from design.sections.slices import keys, ranges

_PLATE = 100.0
"""The side of the square that a point load is taken to stand on."""
_NOTICEABLE = 0.3
"""MPa on a perimeter: a fraction of what any concrete takes."""
_HEAVY = 0.2
"""Of the heaviest in a cluster: a lighter load does not widen its plate."""
_DEPTH = 0.7
_COARSEST = 1000.0
_BLURRED = 0.3
"""Of a triangle's side: a cut sees only part of the load on a node that is this little beyond it."""
_AT_THE_CENTROID = 1e-3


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


def with_loads_by_supports(cuts: Cuts, deck: Deck, forces: DeckForces, reach: float) -> Cuts:
    """A load beside a beam or wall shears the slab at its face. The cut that stands `reach` from that face
    misses the part which the mesh takes at nodes no further out, and so has it added.
    """
    loads, plan = forces.concentrated, plan_of(deck)
    if loads is None or plan.lined.is_empty or not len(cuts):
        return cuts
    missed = _missed(forces, loads.points, plan.lined, reach)
    own = np.flatnonzero((missed > 0) & ~inside(plan.held, loads.points))
    ways = shapely.get_coordinates(shapely.shortest_line(plan.lined, shapely.points(loads.points[own])))
    face, outward = ways[::2], ways[1::2] - ways[::2]
    square = np.abs(outward[:, cuts.axis]) > np.abs(outward[:, 1 - cuts.axis])
    square &= np.linalg.norm(outward, axis=1) < shapely.distance(plan.held, shapely.points(ways[1::2])) + 1.0
    own, face, side = own[square], face[square], np.sign(outward[square, cuts.axis])
    stations, line = np.unique(cuts.at, return_inverse=True)
    span = np.sort([face[:, cuts.axis], face[:, cuts.axis] + side * reach], axis=0)
    load, station = ranges(*np.searchsorted(stations, span))
    order, place = np.argsort(keys(line, cuts.low), kind="stable"), keys(station, face[load, 1 - cuts.axis])
    cut = order[np.searchsorted(keys(line, cuts.low)[order], place, side="right") - 1]
    within = (line[cut] == station) & (place <= keys(line, cuts.high)[cut])
    lost = np.zeros((len(cuts), len(loads.forces)))
    np.add.at(lost, cut[within], (loads.forces * missed).T[own[load[within]]])
    added = np.maximum(Envelope.of(forces.loading).greatest(lost.T)[0], 0.0) / cuts.width
    return replace(cuts, shear=cuts.shear + added * (cuts.shear > 0))


def _missed(forces: DeckForces, points: Array, lined: BaseGeometry, reach: float) -> Array:
    """For each load, that part of it. An even load, which enters at the centroids, goes by a strut."""
    found, spots = np.zeros(len(points)), np.asarray(shapely.points(points))
    near = np.flatnonzero(shapely.dwithin(lined, spots, reach + _COARSEST))
    if not len(near):
        return found
    corners = forces.nodes[forces.triangles]
    load, triangle = shapely.STRtree(np.asarray(shapely.polygons(corners))).query(spots[near], "intersects")
    load, corners = near[load], corners[triangle]
    rays = corners - points[load, None]
    weights = np.abs(np.linalg.det(np.stack([np.roll(rays, 1, axis=1), np.roll(rays, 2, axis=1)], axis=2)))
    side = np.sqrt(weights.sum(axis=1, keepdims=True))
    weights /= side**2
    beyond = shapely.distance(lined, shapely.points(corners.reshape(-1, 2))).reshape(-1, 3) - reach
    share = (weights * np.clip(1 - beyond / (_BLURRED * side), 0.0, 1.0)).sum(axis=1)
    found[load] = share * (np.ptp(weights, axis=1) > _AT_THE_CENTROID)
    return found
