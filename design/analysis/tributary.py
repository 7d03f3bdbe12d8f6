"""Which part of a floor each length of beam or wall carries.

Every point of the slab goes to the nearest support. In a rectangular panel that draws the usual lines at
45°; it holds as well for any outline, with openings and free edges. The supports are cut into short lengths,
one site for each side that has slab, and the part of a site is its Voronoi cell.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree, Voronoi
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Indices, Mask
from design.analysis.floors import Floor
from design.analysis.plan import GAP, left_of, middles, polygons_of
from design.model.units import Array

MARGIN = 30.0
"""Panels are cut this far clear of the faces of their supports, which closes the cracks at joints."""
_PROBE = GAP + 7.0
_BRIDGE = 1.77
"""A free edge spans to side supports that are within this many times its projection."""
_LEAST_PANEL = 2e4


@dataclass(frozen=True, kw_only=True, eq=False)
class Edge:
    """A straight length of support under a floor."""

    seat: int
    """The caller's number for whatever takes its load."""
    origin: Array
    along: Array
    breaks: Array
    """Distances from `origin` at which it is cut into sites."""
    width: float
    outline: BaseGeometry


@dataclass(frozen=True, kw_only=True, eq=False)
class Sites:
    seat: Indices
    point: Array
    """On the axis of the support."""
    normal: Array
    """Towards the slab; zero at a column that the slab bears on all round."""
    length: Array
    face: Array
    """From the axis to the face of the support."""

    def __getitem__(self, keep: Mask | Indices) -> "Sites":
        return Sites(**{name: column[keep] for name, column in vars(self).items()})

    @property
    def probes(self) -> Array:
        return self.point + self.normal * (self.face + _PROBE)[:, None]


@dataclass(frozen=True, eq=False)
class Tributary:
    floor: Floor
    sites: Sites
    panels: list[Polygon]
    panel: Indices
    """Of each site."""
    supports: BaseGeometry

    @cached_property
    def slab(self) -> Indices:
        """Of each site, among the floor's slabs."""
        if len(self.floor.slabs) == 1:
            return np.zeros(len(self.panel), np.intp)
        slabs = shapely.STRtree([slab.footprint for slab in self.floor.slabs])
        return np.asarray(slabs.nearest(shapely.points(self.sites.probes)))

    @cached_property
    def _seeds(self) -> Array:
        return self.sites.point + 0.5 * self.sites.normal

    @cached_property
    def nearest(self) -> KDTree:
        return KDTree(self._seeds)

    @cached_property
    def _cells(self) -> shapely.STRtree:
        centre = self._seeds.mean(axis=0)
        far = 10 * np.hypot(*np.ptp(shapely.get_coordinates(self.floor.footprint), axis=0))
        diagram = Voronoi(
            np.vstack([self._seeds - centre, far * np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])])
        )
        regions = [diagram.regions[r] for r in diagram.point_region[: len(self._seeds)]]
        owner = np.repeat(np.arange(len(regions)), [len(region) for region in regions])
        corners = diagram.vertices[np.concatenate(regions)] + centre
        return shapely.STRtree(shapely.convex_hull(shapely.linestrings(corners, indices=owner)))

    def share(self, shape: BaseGeometry) -> tuple[Indices, Array, Array]:
        """The sites that carry some of `shape`, the area that each takes, and the arm of that area."""
        sites = np.sort(self._cells.query(shape))
        parts = self._cells.geometries[sites].copy()
        shapely.prepare(shape)
        cut = ~shapely.contains_properly(shape, parts)
        parts[cut] = shapely.intersection(parts[cut], shape)
        areas = shapely.area(parts)
        sites, parts, areas = sites[areas > 0], parts[areas > 0], areas[areas > 0]
        return sites, areas, self.arms(sites, shapely.get_coordinates(shapely.centroid(parts)))

    def arms(self, sites: Indices, points: Array) -> Array:
        return np.asarray(((points - self.sites.point[sites]) * self.sites.normal[sites]).sum(axis=1))

    @cached_property
    def reach(self) -> Array:
        """From the face of the support, straight across the panel to the next support or the slab's edge."""
        reach, probes = np.zeros(len(self.panel)), self.sites.probes
        for index, panel in enumerate(self.panels):
            own = np.flatnonzero((self.panel == index) & self.sites.normal.any(axis=1))
            reach[own] = _PROBE + _to_boundary(panel, probes[own], self.sites.normal[own])
        return reach + MARGIN * ~self._ends_free(reach)

    def _ends_free(self, reach: Array) -> Mask:
        sites = self.sites
        beyond = sites.point + sites.normal * (sites.face + reach + _PROBE)[:, None]
        return np.asarray(~shapely.contains_xy(self.supports, *beyond.T) & sites.normal.any(axis=1))

    @cached_property
    def free(self) -> Mask:
        """Across from the site there is an edge, and no support."""
        return self._ends_free(self.reach - MARGIN)

    @cached_property
    def cantilevered(self) -> Mask:
        """The site carries the slab all the way to a free edge."""
        sites = self.sites
        tips = sites.point + sites.normal * (sites.face + self.reach)[:, None]
        nearest = self.nearest.query(tips)[0]
        found = np.asarray(self.free & (nearest > 0.95 * (sites.face + self.reach) - 1))
        for panel in np.unique(self.panel[found]):
            own = np.flatnonzero(found & (self.panel == panel))
            found[own] = ~self._bridged(own, tips[own], sites[self.panel == panel])
            found[own] &= ~self._passes_by(own, tips[own], int(panel))
        return found

    def _passes_by(self, own: Indices, tips: Array, panel: int) -> Mask:
        """Whether that edge is of a hole, narrower than it is far, that the slab spans past."""
        normals, found = self.sites.normal[own], np.zeros(len(own), bool)
        spanning = self.sites.normal[(self.panel == panel) & ~self.free]
        for ring in self.panels[panel].interiors:
            along = shapely.get_coordinates(ring) @ (normals @ [[0, 1], [-1, 0]]).T
            found |= shapely.dwithin(ring, shapely.points(tips), GAP) & (
                np.ptp(along, axis=0) < self.reach[own]
            )
        return np.asarray(found & (normals @ spanning.T > 0.9).any(axis=1))

    def _bridged(self, own: Indices, tips: Array, around: Sites) -> Mask:
        """Whether the slab at a free edge can span sideways, to supports that lie on both hands."""
        reach = (self.sites.face + self.reach)[own]
        across = self.sites.normal[own] @ around.normal.T < 0.7
        distance = np.where(across, np.linalg.norm(tips[:, None] - around.point, axis=2), np.inf).min(axis=1)
        hull = shapely.MultiPoint(around.point).convex_hull
        within = shapely.contains_xy(hull, *(tips - 0.25 * reach[:, None] * self.sites.normal[own]).T)
        return np.asarray(within & (distance < _BRIDGE * reach))

    @cached_property
    def anchors(self) -> tuple[Indices, Array]:
        """For each cantilevered site, the far support of the slab behind it and the lever to it; else 0."""
        sites, roots = self.sites, np.flatnonzero(self.cantilevered)
        far, lever = np.zeros(len(self.panel), np.intp), np.zeros(len(self.panel))
        distance, back = self.nearest.query(sites.point[roots] - 0.5 * sites.normal[roots])
        held = (distance < 0.1) & ~self.free[back] & (self.reach[back] > self.reach[roots] / 2)
        roots, back = roots[held], np.asarray(back)[held]
        ends = sites.point[back] + sites.normal[back] * (sites.face[back] + self.reach[back])[:, None]
        far[roots] = self.nearest.query(ends)[1]
        lever[roots] = np.maximum(-self.arms(roots, sites.point[far[roots]]), self.reach[back])
        return far, lever

    def spread(self, points: Array, loads: Array) -> tuple[Array, Array]:
        """Concentrated `loads` (point, case), as the force and the overturning moment (site, case).

        Each site of the panel takes the angle that it subtends over its distance, which is the lever rule in
        every direction at once. On a cantilever the nearest site takes it all.
        """
        nearest = np.asarray(self.nearest.query(points)[1])
        alone = self.cantilevered[nearest]
        force, moment = np.zeros((2, len(self.panel), loads.shape[1]))
        np.add.at(force, nearest[alone], loads[alone])
        np.add.at(moment, nearest[alone], loads[alone] * self.arms(nearest[alone], points[alone])[:, None])
        for panel in np.unique(self.panel[nearest[~alone]]):
            rows, sites = (self.panel[nearest] == panel) & ~alone, self.sites[self.panel == panel]
            offset = points[rows, None] - sites.point
            distance = np.maximum(np.linalg.norm(offset, axis=2), 1.0)
            facing = np.where(sites.normal.any(axis=1), (offset * sites.normal).sum(axis=2), distance)
            shares = np.maximum(facing, 1e-9) * sites.length / distance**3
            force[self.panel == panel] += (shares / shares.sum(axis=1, keepdims=True)).T @ loads[rows]
        return force, moment


def divide(
    floor: Floor,
    edges: Sequence[Edge],
    props: Sequence[tuple[int, BaseGeometry]],
    joints: Sequence[BaseGeometry],
) -> Tributary | None:
    """`props` are columns that take the slab directly; `joints`, those that only close its panels.

    Where two edges overlap, the first takes the load. None if nothing holds the floor up.
    """
    if not edges and not props:
        return None
    outlines = np.array([*(edge.outline for edge in edges), *joints], dtype=object)
    supports = shapely.union_all(shapely.buffer(outlines, MARGIN, join_style="mitre"))
    shapely.prepare(supports)
    panels = [p for p in polygons_of(floor.footprint.difference(supports)) if p.area > _LEAST_PANEL]
    sites = _sites(edges, props)
    found = shapely.STRtree(panels).query(shapely.points(sites.probes), "dwithin", 1.0)
    panel = np.full(len(sites.seat), -1)
    panel[found[0]] = found[1]
    if props and panels:
        panel[-len(props) :] = shapely.STRtree(panels).nearest([outline for _, outline in props])
    twins = KDTree(sites.point + 0.5 * sites.normal).query_pairs(0.2, output_type="ndarray")
    panel[twins.max(axis=1, initial=0)] = -1
    keep = panel >= 0
    return Tributary(floor, sites[keep], panels, panel[keep], supports) if keep.any() else None


def _sites(edges: Sequence[Edge], props: Sequence[tuple[int, BaseGeometry]]) -> Sites:
    rows = []
    tree = shapely.STRtree([edge.outline for edge in edges])
    for index, edge in enumerate(edges):
        points = edge.origin + middles(edge.breaks)[:, None] * edge.along
        own = np.ones(len(points), bool)
        for earlier in (edges[i] for i in tree.query(edge.outline) if i < index):
            if abs(earlier.along @ edge.along) > 0.99:
                own &= ~shapely.intersects_xy(earlier.outline.buffer(edge.width / 2 - 1), *points.T)
        for normal in (left_of(edge.along), -left_of(edge.along)):
            fixed = np.tile([edge.seat, *normal, edge.width / 2], (len(points), 1))
            rows.append(np.column_stack([fixed, points, np.diff(edge.breaks)])[own])
    for seat, outline in props:
        rows.append(np.array([[seat, 0, 0, 0, *outline.centroid.coords[0], 10 * np.sqrt(outline.area)]]))
    table = np.vstack(rows)
    return Sites(
        seat=table[:, 0].astype(np.intp),
        normal=table[:, 1:3],
        face=table[:, 3],
        point=table[:, 4:6],
        length=table[:, 6],
    )


def _to_boundary(panel: Polygon, points: Array, directions: Array) -> Array:
    rings = [np.array(ring.coords) for ring in (panel.exterior, *panel.interiors)]
    starts = np.vstack([ring[:-1] for ring in rings])
    sides = np.vstack([np.diff(ring, axis=0) for ring in rings])
    offset = starts - points[:, None]
    turn = directions[:, :1] * sides[:, 1] - directions[:, 1:] * sides[:, 0]
    turn = np.where(np.abs(turn) < 1e-6, np.nan, turn)
    ahead = (offset[..., 0] * sides[:, 1] - offset[..., 1] * sides[:, 0]) / turn
    share = (offset[..., 0] * directions[:, 1:] - offset[..., 1] * directions[:, :1]) / turn
    hits = np.where((ahead > -1) & (share > -1e-9) & (share < 1 + 1e-9), ahead, np.inf).min(axis=1)
    return np.asarray(np.where(np.isfinite(hits), hits, 0.0))
