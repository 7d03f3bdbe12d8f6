"""A floor as a mesh of plate elements, and that mesh joined to the frame."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Bars, Indices, Mask
from design.analysis.plan import GAP
from design.analysis.plates import element, ties
from design.analysis.plates.choice import PlateFloor
from design.analysis.plates.mesh import Mesh, triangulate
from design.analysis.plates.rigidity import drop_panels, zones_of
from design.analysis.runs import Run
from design.analysis.skeleton import Skeleton, Stop
from design.analysis.walls.edges import Edges
from design.model.building import Element, Slab
from design.model.units import Array

FREE = -1
_TIED = GAP + 2.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Plate:
    of: PlateFloor
    drops: list[Slab]
    mesh: Mesh
    holder: Indices
    """Of each node: FREE, or the number of what it follows, counting the patches and then the runs."""
    bends: Mask
    """Of each triangle. One over a beam does not, so the beam gets all that its own concrete carries."""

    @property
    def free(self) -> Indices:
        return np.flatnonzero(self.holder == FREE)


@dataclass(frozen=True, kw_only=True, eq=False)
class JoinedPlate:
    plate: Plate
    nodes: Indices
    """The frame's numbers for its free nodes."""
    ties: sparse.csr_array
    """From every freedom of the frame to those of the mesh."""
    stiffness: sparse.csr_array
    """On the freedoms of the frame."""

    def nodal_loads(self, points: Array, case: Indices, force: Array, cases: int) -> Array:
        """Shape (case, node, 6), of downward forces at points in plan."""
        places, place = np.unique(points, axis=0, return_inverse=True)
        loads = sparse.coo_array((-force, (place, case)), shape=(len(places), cases)).tocsr()
        nodal = self.ties.T @ (self.plate.mesh.shares(places) @ loads)
        return np.asarray(nodal.toarray().T.reshape(cases, -1, 6))


def mesh_floor(of: PlateFloor, skeleton: Skeleton, layers: Sequence[Element], angle: float) -> Plate:
    drops = drop_panels(of.floor, layers)
    faces = [face for run in of.runs for face in _faces(run, skeleton.stops[run])]
    changes = [zone.simplify(GAP / 10).boundary for zone in zones_of(of.floor, drops, angle)]
    mesh = triangulate(
        of.floor.footprint,
        of.size,
        lines=[[patch.outline.boundary for patch in of.patches], faces, *([each] for each in changes)],
        fine=[patch.outline for patch in of.patches if not patch.upright.is_wall],
        angle=angle,
    )
    outlines = [*(patch.outline for patch in of.patches), *(run.footprint for run in of.runs)]
    holder, bends = holders_of(mesh, outlines)
    adrift = adrift_nodes(mesh.triangles[bends], holder)
    holder[adrift] = shapely.STRtree(outlines).nearest(shapely.points(mesh.points[adrift]))
    return Plate(of=of, drops=drops, mesh=mesh, holder=holder, bends=bends)


def holders_of(mesh: Mesh, outlines: Sequence[BaseGeometry]) -> tuple[Indices, Mask]:
    """For each node the first of `outlines` that it touches, or FREE; and whether each triangle bends."""
    holders = shapely.STRtree(outlines)
    holder = _first_near(holders, mesh.points, _TIED)
    # A sliver in the gap between two members would weld them together.
    slivers = (holder[mesh.triangles] != FREE).all(axis=1) & (2 * mesh.areas < 1.5 * GAP * mesh.bases)
    return holder, (_first_near(holders, mesh.centroids, 0.0) == FREE) & ~slivers


def _faces(run: Run, stops: list[Stop]) -> list[BaseGeometry]:
    """With a vertex at each node of the beam."""
    faces: list[BaseGeometry] = []
    for a, b in pairwise([min(run.x0, stops[0].x), *(stop.x for stop in stops), max(run.x1, stops[-1].x)]):
        piece = run.piece_at((a + b) / 2)
        axis = np.array([run.point(x, piece)[:2] for x in (a, b)])
        sides = (-piece.b / 2, piece.b / 2) if b > a + 1 else ()
        faces += [shapely.LineString(axis + side * run.axes[1, :2]) for side in sides]
    return faces


def _first_near(shapes: shapely.STRtree, points: Array, reach: float) -> Indices:
    point, shape = shapes.query(shapely.points(points), "dwithin", reach)
    first = np.full(len(points), len(shapes.geometries))
    np.minimum.at(first, point, shape)
    return np.where(first < len(shapes.geometries), first, FREE)


def adrift_nodes(triangles: Indices, holder: Indices) -> Mask:
    """The nodes from which no triangle leads to the frame."""
    links = (np.ones(triangles.size), (triangles.ravel(), np.roll(triangles, 1, axis=1).ravel()))
    part = connected_components(sparse.coo_array(links, shape=(len(holder), len(holder))), directed=False)[1]
    return ~np.isin(part, part[holder != FREE])


def join(
    plate: Plate,
    rigidity: Array,
    nodes: Indices,
    *,
    points: Array,
    bars: Bars,
    skeleton: Skeleton,
    beam_bars: Mapping[Run, list[int | None]],
    edges: Edges | None,
) -> JoinedPlate:
    """`nodes` are the places of the plate's free nodes among the frame's `points`."""
    # The rate of twist steps at a node of a beam, so what lies abreast of one takes the mean of both bars.
    before, after = (
        _tied(plate, *_leaders(plate, nodes, skeleton, beam_bars, shift), points, bars, edges)
        for shift in (-0.5, 0.5)
    )
    tied = sparse.csr_array((before + after) / 2)
    bending = Mesh(plate.mesh.points, plate.mesh.triangles[plate.bends])
    stiffness = sparse.csr_array(tied.T @ element.stiffness(bending, rigidity[plate.bends]) @ tied)
    return JoinedPlate(plate=plate, nodes=nodes, ties=tied, stiffness=stiffness)


def _tied(
    plate: Plate, bar: Indices, joint: Indices, points: Array, bars: Bars, edges: Edges | None
) -> sparse.csr_array:
    """What lies on a wall follows the shell there, and not the wall's joint."""
    if edges is None:
        return ties.to_frame(plate.mesh.points, bar, joint, points, bars)
    walled = (bar < 0) & np.isin(joint, list(edges.at))
    on_frame = ties.to_frame(plate.mesh.points, bar, np.where(walled, -1, joint), points, bars)
    on_walls = edges.followed(plate.mesh.points, np.where(walled, joint, -1), len(points))
    return sparse.csr_array(on_frame + on_walls)


def _leaders(
    plate: Plate, nodes: Indices, skeleton: Skeleton, beam_bars: Mapping[Run, list[int | None]], shift: float
) -> tuple[Indices, Indices]:
    """The bar that each node of the mesh follows; or, where that is -1, the node of the frame."""
    patches = plate.of.patches
    joint, bar = np.full((2, len(plate.holder)), -1)
    joint[plate.free] = nodes
    for number, patch in enumerate(patches):
        joint[plate.holder == number] = patch.joint
    for number, run in enumerate(plate.of.runs, len(patches)):
        own, stops = np.flatnonzero(plate.holder == number), skeleton.stops[run]
        after = np.searchsorted([stop.x for stop in stops], run.local(plate.mesh.points[own])[:, 0] + shift)
        bar[own] = np.array([-1 if each is None else each for each in (None, *beam_bars[run], None)])[after]
        joint[own] = np.array([stop.joint for stop in stops])[np.maximum(after - 1, 0)]
    return bar, joint
