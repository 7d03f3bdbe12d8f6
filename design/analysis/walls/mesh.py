"""Sheets divided into rectangles. Bonded sheets have the same rows, and share their nodes where they meet."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Indices
from design.analysis.plan import GAP, HAIRLINE, divisions, heading, left_of, middles
from design.analysis.skeleton import Skeleton
from design.analysis.uprights import Post, Upright
from design.analysis.walls.sheets import Pane, Sheet, find_sheets
from design.model.units import Array

VOID = -1
CORNERS = np.array([[0, 0], [1, 0], [1, 1], [0, 1]])
"""Of a cell, along and up."""
_FINEST, _COARSEST = 250.0, 1200.0
_CELLS = 3600
"""About as many as a building gets between those two sizes. It bounds the time."""
_NARROWEST, _LOWEST = 61.0, 111.0
"""Edges that are closer than this fall on one line of the mesh."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Grid:
    sheet: Sheet
    group: int
    """Bonded grids have the same number, and the same `z`."""
    x: Array
    z: Array
    pane: Indices
    """Shape (column, row): the number in the sheet of the pane that fills each cell, or VOID."""
    cell: Indices
    """Likewise, its number in the mesh."""
    junctions: Indices
    """The upright lines at which other sheets meet it."""

    def row_at(self, level: float) -> int:
        """The number of the nearest level line."""
        return int(np.argmin(np.abs(self.z - level)))


@dataclass(frozen=True, kw_only=True, eq=False)
class Spots:
    """Points of the mesh."""

    cell: Indices
    weights: Array
    """Shape (spot, corner)."""
    place: Array
    """Shape (spot, 3), in the world."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Mesh:
    """Its arrays have a cell to a row."""

    grids: list[Grid]
    panes: list[tuple[Grid, Pane]]
    pane: Indices
    box: Array
    """Shape (cell, 2, 2): x and z of its lower left and upper right corners."""
    corners: Array
    """Shape (cell, 4, 3), in the world and on its middle plane. A rigid arm joins each to its node."""
    axes: Array
    nodes: Indices
    """Shape (cell, 4), counted from 0."""
    points: Array

    @cached_property
    def number(self) -> dict[Upright, int]:
        return {pane.upright: index for index, (_, pane) in enumerate(self.panes)}

    @cached_property
    def sizes(self) -> Array:
        return np.asarray(self.box[:, 1] - self.box[:, 0])

    def pane_of(self, wall: Upright) -> tuple[Grid, Pane]:
        return self.panes[self.number[wall]]

    def cells_of(self, wall: Upright) -> Indices:
        """Those of its whole sheet, if other walls overlap all of it."""
        own, grid = np.flatnonzero(self.pane == self.number[wall]), self.pane_of(wall)[0]
        return own if len(own) else grid.cell[grid.cell != VOID]

    def spots(self, cells: Indices, x: Array, z: Array | float) -> Spots:
        """The nearest points of `cells`, which lie in one sheet."""
        wanted = np.column_stack(np.broadcast_arrays(x, z))
        nearest = np.clip(wanted[:, None], self.box[cells, 0], self.box[cells, 1])
        choice = ((nearest - wanted[:, None]) ** 2).sum(axis=2).round().argmin(axis=1)
        cell = cells[choice]
        shares = (nearest[np.arange(len(cell)), choice] - self.box[cell, 0]) / self.sizes[cell]
        weights = np.where(CORNERS, shares[:, None], 1 - shares[:, None]).prod(axis=2)
        return Spots(cell=cell, weights=weights, place=np.einsum("sc,sck->sk", weights, self.corners[cell]))


@dataclass(frozen=True, eq=False)
class _Junction:
    """Where a wall meets another that lies across it."""

    wall: Upright
    x: float
    half: float
    """Of the other's thickness."""


def mesh_walls(skeleton: Skeleton, angle: float) -> Mesh | None:
    bonded = find_sheets(skeleton, angle)
    sheet_of = {pane.upright: sheet for group in bonded for sheet in group for pane in sheet.panes}
    if not sheet_of:
        return None
    area = sum(pane.solid.area for group in bonded for sheet in group for pane in sheet.panes)
    size = float(np.clip(round(np.sqrt(area / _CELLS), -1), _FINEST, _COARSEST)) + 1.3
    pairs = [_junction(a, b, sheet_of) for a, b in skeleton.bonds if sheet_of[a] is not sheet_of[b]]
    junctions: dict[Sheet, list[_Junction]] = defaultdict(list)
    for junction in (junction for pair in pairs for junction in pair):
        junctions[sheet_of[junction.wall]].append(junction)
    grids, first = list[Grid](), 0
    for number, group in enumerate(bonded):
        levels = _levels(group)
        for sheet in group:
            grids.append(_grid(sheet, number, levels, junctions[sheet], size, first))
            first += int((grids[-1].cell != VOID).sum())
    return _joined(grids, pairs)


def _junction(a: Upright, b: Upright, sheet_of: dict[Upright, Sheet]) -> tuple[_Junction, _Junction]:
    point = _crossing(a.posts[0], b.posts[0])
    return (
        _Junction(a, float(sheet_of[a].local(point)[0]), b.posts[0].section.h / 2),
        _Junction(b, float(sheet_of[b].local(point)[0]), a.posts[0].section.h / 2),
    )


def _crossing(a: Post, b: Post) -> Array:
    """Of their axes, or at a slight kink, the middle of their contact."""
    shared = a.footprint.buffer(GAP).intersection(b.footprint.buffer(GAP))
    middle = np.array(shared.centroid.coords[0]) if shared.area else (a.centre + b.centre) / 2
    along, across = heading(a.angle), left_of(heading(b.angle))
    if abs(along @ across) < 0.1:
        return middle
    point = a.centre + along * ((b.centre - a.centre) @ across) / (along @ across)
    return np.asarray(point) if np.hypot(*(point - middle)) < a.section.h + b.section.h else middle


def _apart(ranked: Iterable[float], least: float) -> Array:
    """Each is kept unless one before it lies within `least`."""
    kept: list[float] = []
    for value in dict.fromkeys(round(value, 1) for value in ranked):
        if all(abs(value - other) > least for other in kept):
            kept.append(value)
    return np.array(sorted(kept if len(kept) > 1 else [kept[0], kept[0] + least]))


def _levels(group: Sequence[Sheet]) -> Array:
    panes = [pane for sheet in group for pane in sheet.panes]
    floors = [zone.high for pane in panes for zone in pane.zones[1:] if zone.floors]
    ends = [level for pane in panes for level in pane.levels]
    edges = [z for pane in panes for z in shapely.get_coordinates(pane.solid)[:, 1].tolist()]
    return _apart([*floors, *ends, *edges], _LOWEST)


def _grid(sheet: Sheet, group: int, levels: Array, met: Sequence[_Junction], size: float, first: int) -> Grid:
    solids = [_to_junctions(pane, met) for pane in sheet.panes]
    edges = [x for solid in solids for x in shapely.get_coordinates(solid)[:, 0].tolist()]
    places = _apart([*(junction.x for junction in met), *edges], _NARROWEST)
    x, z = (
        np.concatenate([each[:1], *(divisions(a, b, size)[1:] for a, b in pairwise(each))])
        for each in (places, levels)
    )
    centres = np.meshgrid(middles(x), middles(z), indexing="ij")
    owner = np.full(centres[0].shape, VOID)
    for number in sorted(range(len(solids)), key=lambda number: sheet.panes[number].thickness):
        snapped = shapely.transform(
            solids[number],
            lambda at: np.column_stack([_nearest(places, at[:, 0]), _nearest(levels, at[:, 1])]),
        )
        owner[shapely.contains_xy(snapped, *centres)] = number
    if (owner == VOID).all():
        owner[0, np.argmin(np.abs(middles(z) - solids[0].centroid.y))] = 0
    cell = np.where(owner == VOID, VOID, first + np.cumsum(owner != VOID).reshape(owner.shape) - 1)
    junctions = np.unique([np.argmin(np.abs(x - junction.x)) for junction in met]).astype(np.intp)
    return Grid(sheet=sheet, group=group, x=x, z=z, pane=owner, cell=cell, junctions=junctions)


def _nearest(lines: Array, values: Array) -> Array:
    return np.asarray(lines[np.abs(values[:, None] - lines).argmin(axis=1)])


def _to_junctions(pane: Pane, met: Sequence[_Junction]) -> BaseGeometry:
    """An end at either face of a wall that it meets moves to the axis of that."""
    x0, _, x1, _ = pane.solid.bounds
    ends = [x0, x1]
    for junction in (junction for junction in met if junction.wall is pane.upright):
        for side, (end, way) in enumerate(((x0, -1), (x1, 1))):
            beyond = way * (end - junction.x)
            if -3 * junction.half - GAP < beyond < junction.half + HAIRLINE:
                ends[side] = junction.x
    if ends[1] - ends[0] <= _NARROWEST:
        return pane.solid

    def moved(at: Array) -> Array:
        x = np.clip(
            np.where(at[:, 0] < x0 + 1, ends[0], np.where(at[:, 0] > x1 - 1, ends[1], at[:, 0])),
            ends[0],
            ends[1],
        )
        return np.column_stack([x, at[:, 1]])

    return shapely.transform(pane.solid, moved)


def _joined(grids: list[Grid], pairs: Sequence[tuple[_Junction, _Junction]]) -> Mesh:
    panes, parts, knots, count = list[tuple[Grid, Pane]](), [], {}, 0
    for grid in grids:
        own = count + np.arange(len(grid.x) * len(grid.z)).reshape(len(grid.x), -1)
        knots.update({pane.upright: (grid, own) for pane in grid.sheet.panes})
        column, row = np.nonzero(grid.pane != VOID)
        i, j, number = column[:, None] + CORNERS[:, 0], row[:, None] + CORNERS[:, 1], grid.pane[column, row]
        y = np.array([pane.y for pane in grid.sheet.panes])[number, None]
        box = np.stack([grid.x[i[:, ::2]], grid.z[j[:, ::2]]], axis=2)
        axes = np.broadcast_to(grid.sheet.axes, (len(i), 3, 3))
        parts.append((len(panes) + number, box, grid.sheet.world(grid.x[i], y, grid.z[j]), axes, own[i, j]))
        panes += [(grid, pane) for pane in grid.sheet.panes]
        count += own.size
    pane, box, corners, axes, knot = (np.concatenate(column) for column in zip(*parts, strict=True))
    lines = [
        [knots[each.wall][1][np.argmin(np.abs(knots[each.wall][0].x - each.x))] for each in pair]
        for pair in pairs
    ]
    links = np.concatenate([np.zeros((2, 0), np.intp), *map(np.array, lines)], axis=1)
    graph = sparse.coo_array((np.ones(links.shape[1]), (links[0], links[1])), shape=(count, count))
    label = connected_components(graph, directed=False)[1][knot.ravel()]
    _, first, nodes = np.unique(label, return_index=True, return_inverse=True)
    return Mesh(
        grids=grids,
        panes=panes,
        pane=pane,
        box=box,
        corners=corners,
        axes=axes,
        nodes=nodes.reshape(-1, 4),
        points=corners.reshape(-1, 3)[first],
    )
