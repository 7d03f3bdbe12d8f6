"""Point and line loads near a beam or wall, which shear the slab on less of its width than the strips take.

The shear that each puts along the face is the closed form for a plate with one straight edge, so it does not
depend on the mesh. It takes the place of that load's part in the mean of the strips.
"""

from dataclasses import dataclass, replace

import numpy as np
import shapely
from scipy.spatial import KDTree

from design.model.slabs import Deck, DeckForces
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.deck_plan import inside, plan_of
from design.sections.envelopes import Envelope, Indices, Mask
from design.sections.slices import keys, ranges

_SPREAD = 3.2
"""Thicknesses, or four effective depths: the width over which a slab evens out a peak of shear."""
_FURTHEST = 1.5
"""Strip widths from a face. A load further out has spread over three strips by then."""
_BLURRED = 0.3
"""Of a triangle's side: a cut sees only part of the load on a node that is this little beyond it."""


@dataclass(frozen=True, kw_only=True, eq=False)
class NearLoads:
    deck: Deck
    envelope: Envelope
    reach: float
    """From a face to the section where shear is critical."""
    width: float
    """Of a strip."""
    face: Array
    """Shape (load, 2): the nearest point of a beam or wall."""
    outward: Array
    """From there to the load."""
    forces: Array
    """Shape (case, load)."""
    missed: Array
    """The part of each that the mesh takes at nodes within `reach`, so that no strip sees it."""

    @classmethod
    def of(cls, deck: Deck, forces: DeckForces, reach: float, width: float) -> "NearLoads":
        plan, loads = plan_of(deck), forces.concentrated
        points, by_case = np.zeros((0, 2)), np.zeros((len(forces.loading.cases), 0))
        if loads is not None and not plan.lined.is_empty:
            near = inside(plan.lined.buffer(_FURTHEST * width, quad_segs=1), loads.points)
            near &= ~_at_centroids(forces, loads.points) & ~inside(plan.held, loads.points)
            points, by_case = loads.points[near], loads.forces[:, near]
        load, missed = _missed(deck, forces, points, reach)
        spots = shapely.points(points[load])
        ways = shapely.get_coordinates(shapely.shortest_line(plan.lined, spots))
        face, outward = ways[::2], ways[1::2] - ways[::2]
        own = np.linalg.norm(outward, axis=1) < shapely.distance(plan.held, spots) + 1.0
        return cls(
            deck=deck,
            envelope=Envelope.of(forces.loading),
            reach=reach,
            width=width,
            face=face[own],
            outward=outward[own],
            forces=by_case[:, load[own]],
            missed=missed[own],
        )

    def added_to(self, cuts: Cuts) -> Cuts:
        if not (len(cuts) and len(self.face)):
            return cuts
        order = np.argsort(keys(cuts.line, cuts.low), kind="stable")
        ranked, added = cuts[order], np.zeros(len(cuts))
        line = ranked.line
        starts, stops = keys(line, ranked.low), keys(line, ranked.high)
        run = np.cumsum(np.r_[False, (starts[1:] - stops[:-1] > 1.0) | np.diff(self._spreads(ranked))])
        load, cut = self._before(ranked, starts, stops)
        for number in np.unique(run[cut]):
            own, ends = run[cut] == number, np.searchsorted(run, [number, number + 1])
            span = ranked.low[ends[0]], ranked.high[ends[1] - 1]
            np.maximum.at(added, order[cut[own]], self._excess(ranked[cut[own]], load[own], span))
        return replace(cuts, shear=cuts.shear + added)

    def _spreads(self, cuts: Cuts) -> Mask:
        """Ribs carry a load along themselves, and not sideways to a beam through the topping."""
        return cuts.solid & (cuts.thickness >= self.deck.thickness)

    def _before(self, cuts: Cuts, starts: Array, stops: Array) -> tuple[Indices, Indices]:
        """Each load with each sheared cut that lies in front of it, within `reach` of its face."""
        axis, stations = cuts.axis, np.unique(cuts.at)
        square = np.flatnonzero(np.abs(self.outward[:, axis]) > np.abs(self.outward[:, 1 - axis]))
        at = self.face[square, axis]
        span = np.sort([at, at + np.sign(self.outward[square, axis]) * self.reach], axis=0)
        load, station = ranges(*np.searchsorted(stations, span))
        place = keys(station, self.face[square[load], 1 - axis])
        cut = np.searchsorted(starts, place, side="right") - 1
        within = (cut >= 0) & (place <= stops[cut]) & (cuts.shear[cut] > 0)
        return square[load[within]], cut[within]

    def _excess(self, cuts: Cuts, loads: Indices, span: tuple[float, float]) -> Array:
        """In front of each load, what they all put there beyond their part in its cut's shear."""
        across, away = self.face[loads, 1 - cuts.axis], np.linalg.norm(self.outward[loads], axis=1)

        def mean(low: Array, high: Array) -> Array:
            """Shape (load, cut). What would spread past the ends of the section stays within it."""
            ends = np.clip(np.broadcast_arrays(low, high, *span), *span)[:, None]
            start, end, first, last = _passed((ends - across[:, None]) / away[:, None], cuts.bent[:, 1])
            return np.asarray((end - start) / (last - first) / np.maximum(ends[1] - ends[0], 1.0))

        half = _SPREAD * cuts.thickness / 2
        peak = mean(across - half, across + half)
        seen = mean(cuts.low - self.width, cuts.high + self.width)
        if not self._spreads(cuts)[0]:
            peak = seen = ((cuts.low <= across[:, None]) & (across[:, None] <= cuts.high)) / cuts.width
        excess = self.forces[:, loads] @ (peak - (1 - self.missed[loads, None]) * seen)
        return np.maximum(self.envelope.greatest(excess)[0], 0.0)


def _passed(slope: Array, clamped: Mask) -> Array:
    """The share of a point load that an edge takes up to where it is seen at this slope, less a half."""
    return np.asarray((np.arctan(slope) + clamped * slope / (1 + slope**2)) / np.pi)


def _at_centroids(forces: DeckForces, points: Array) -> Mask:
    """An even load enters there. Near a support it goes by a strut."""
    centroids = forces.nodes[forces.triangles].mean(axis=1)
    return np.asarray(np.isfinite(KDTree(centroids).query(points, distance_upper_bound=0.5)[0]))


def _missed(deck: Deck, forces: DeckForces, points: Array, reach: float) -> tuple[Indices, Array]:
    """The loads that stand on the mesh, and that part of each."""
    if not len(points):
        return np.zeros(0, np.intp), np.zeros(0)
    corners = forces.nodes[forces.triangles]
    corners = corners[
        KDTree(points).query(corners[:, 0])[0] <= np.linalg.norm(np.ptp(corners, axis=1), axis=1)
    ]
    tree = shapely.STRtree(np.asarray(shapely.polygons(corners)))
    load, triangle = tree.query(shapely.points(points), "intersects")
    load, first = np.unique(load, return_index=True)
    corners = corners[triangle[first]]
    rays = corners - points[load, None]
    weights = np.abs(np.linalg.det(np.stack([np.roll(rays, 1, axis=1), np.roll(rays, 2, axis=1)], axis=2)))
    side = np.sqrt(weights.sum(axis=1, keepdims=True))
    away = shapely.distance(plan_of(deck).lined, shapely.points(corners.reshape(-1, 2))).reshape(-1, 3)
    taken = np.clip(1 - (away - reach) / (_BLURRED * side), 0.0, 1.0)
    return load, (weights / side**2 * taken).sum(axis=1)
