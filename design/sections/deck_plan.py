"""A deck seen from above: what holds it up, and how thick it is at each place."""

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import cast

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from design.codes.protocol import Code
from design.model.building import Kind
from design.model.slabs import Deck, DeckSupport, Thickening
from design.model.units import Array
from design.sections.envelopes import Indices, Mask

TOUCH = 5.0
"""Outlines this close meet."""
_LOOK = 100.0
_OPEN_SECTOR = math.radians(120)


@dataclass(frozen=True, eq=False)
class DeckPlan:
    deck: Deck

    @cached_property
    def floor(self) -> BaseGeometry:
        """The deck with those that it is continuous with."""
        if not self.deck.neighbours:
            return joined([self.deck.outline])
        shapes = [self.deck.outline, *(each.outline for each in self.deck.neighbours)]
        closed = shapely.union_all(shapely.buffer(shapes, TOUCH, join_style="mitre"))
        return joined([closed.buffer(-TOUCH, join_style="mitre")])

    @cached_property
    def concrete(self) -> BaseGeometry:
        """The floor with its supports."""
        return joined([self.floor, *(each.outline for each in self.deck.supports)])

    @cached_property
    def columns(self) -> list[DeckSupport]:
        return [each for each in self.deck.supports if each.kind is Kind.COLUMN]

    @cached_property
    def column_boxes(self) -> Array:
        """Shape (column, low and high, 2)."""
        return np.reshape([loaded_area(each).bounds for each in self.columns], (-1, 2, 2))

    @cached_property
    def lines(self) -> list[DeckSupport]:
        """Beams and walls."""
        return [each for each in self.deck.supports if each.kind is not Kind.COLUMN]

    @cached_property
    def lined(self) -> BaseGeometry:
        return joined([each.outline for each in self.lines])

    @cached_property
    def held(self) -> BaseGeometry:
        return joined([self.lined, *(loaded_area(each) for each in self.columns)])

    @cached_property
    def bearing(self) -> BaseGeometry:
        """The supports that press on a face, so that shear is critical only a depth away from them."""
        deck = self.deck
        under = [
            each
            for each in deck.supports
            if deck.on_soil or each.kind is not Kind.BEAM or each.bottom < -deck.thickness - TOUCH
        ]
        return (
            self.held if len(under) == len(deck.supports) else joined([loaded_area(each) for each in under])
        )

    @cached_property
    def bare_columns(self) -> list[DeckSupport]:
        """Those that no beam or wall meets."""
        return [each for each in self.columns if not shapely.dwithin(self.lined, each.outline, TOUCH)]

    @cached_property
    def punching_columns(self) -> list[DeckSupport]:
        """Those that the slab bears on directly: beams and walls leave it more than a corner."""
        bare = set(self.bare_columns)
        return [
            each for each in self.columns if each in bare or self.open_sector(each.outline) > _OPEN_SECTOR
        ]

    @cached_property
    def _line_tree(self) -> shapely.STRtree:
        return shapely.STRtree([each.outline for each in self.lines])

    def lines_near(self, shape: BaseGeometry, reach: float = TOUCH) -> list[DeckSupport]:
        return [self.lines[i] for i in sorted(self._line_tree.query(shape, "dwithin", reach))]

    def open_sector(self, shape: BaseGeometry, reach: float = _LOOK) -> float:
        """The widest angle round a shape in which there is slab, and no beam or wall.

        One that lies wholly in a neighbour is that deck's to judge, since only it knows its beams.
        """
        ring = shape.convex_hull.buffer(reach, join_style="mitre").exterior
        points = shapely.get_coordinates(shapely.segmentize(ring, ring.length / 64))[:-1]
        free = shapely.contains_xy(self.floor, *points.T) & ~shapely.intersects_xy(self.lined, *points.T)
        own = free & shapely.contains_xy(self.deck.outline, *points.T)
        if free.all() or not own.any():
            return 2 * math.pi * own.any()
        rays = (points - shape.centroid.coords[0]) @ np.array([1, 1j])
        steps = np.abs(np.angle(np.roll(rays, -1) / rays)) * (free & np.roll(free, -1))
        first = int(free.argmin())
        sector = np.roll(np.cumsum(~np.roll(free, -first)), first)
        return float(np.bincount(sector, steps)[sector[own]].max())

    def bending_thickness(self, zone: Thickening, code: Code) -> float:
        """A drop panel that reaches little beyond its column counts only in part."""
        deck = self.deck
        under = [each.outline for each in self.columns if each.outline.intersects(zone.outline)]
        if zone.thickness <= deck.thickness or not under:
            return max(zone.thickness, deck.thickness)
        rim = zone.outline.boundary.difference(deck.outline.boundary.buffer(TOUCH))
        rim = rim.difference(shapely.union_all(shapely.buffer([*under, self.lined], TOUCH)))
        overhang = math.inf if rim.is_empty else float(shapely.distance(rim, under).min())
        return min(zone.thickness, deck.thickness + code.SLABS.max_drop_projection(overhang=overhang))

    def thickness_at(self, points: Array, code: Code | None = None) -> tuple[Array, Mask]:
        """The overall depth, or with a code the depth that counts in bending; and where the slab is solid."""
        deck = self.deck
        depth, solid = np.full(len(points), deck.thickness, float), np.full(len(points), deck.ribs is None)
        for zone in deck.thickenings:
            within = among(zone.outline, points)
            if not len(within):
                continue
            own = self.bending_thickness(zone, code) if code else zone.thickness
            depth[within], solid[within] = np.maximum(depth[within], own), True
        return depth, solid


@lru_cache(maxsize=4)
def plan_of(deck: Deck) -> DeckPlan:
    return DeckPlan(deck)


def joined(shapes: list[BaseGeometry]) -> BaseGeometry:
    """Their union, ready for many queries."""
    union = shapely.union_all(shapes)
    shapely.prepare(union)
    return union


def inside(shape: BaseGeometry, points: Array) -> Mask:
    """For points of any shape that ends in x and y. The boundary counts."""
    return np.asarray(shapely.intersects_xy(shape, points[..., 0], points[..., 1]))


def among(shape: BaseGeometry, points: Array) -> Indices:
    """Which of many points lie in a small shape."""
    x0, y0, x1, y1 = shape.bounds
    near = np.flatnonzero((points[:, 0] >= x0) & (points[:, 0] <= x1))
    near = near[(points[near, 1] >= y0) & (points[near, 1] <= y1)]
    return np.asarray(near[inside(shape, points[near])])


def loaded_area(support: DeckSupport) -> BaseGeometry:
    """A round column counts as the square of the same area."""
    if not support.circular:
        return support.outline
    return support.outline.centroid.buffer(math.sqrt(support.outline.area) / 2, cap_style="square")


def edges_of(shape: BaseGeometry) -> Array:
    """The straight pieces of its boundary, with the shape on their left; shape (edge, 2, 2)."""
    polygons = [each for each in shapely.get_parts(shape) if isinstance(each, Polygon) and not each.is_empty]
    rings = shapely.get_rings(
        [shapely.geometry.polygon.orient(cast(Polygon, each.simplify(0.5))) for each in polygons]
    )
    return segments_of(list(rings))


def segments_of(lines: list[LineString]) -> Array:
    points, owner = shapely.get_coordinates(np.array(lines, dtype=object), return_index=True)
    pairs = np.stack([points[:-1], points[1:]], axis=1)[owner[:-1] == owner[1:]]
    return np.asarray(pairs[np.linalg.norm(pairs[:, 1] - pairs[:, 0], axis=1) > 1e-6])


def frame_of(shape: BaseGeometry) -> tuple[Array, Array, Array]:
    """Centre, unit axes as rows, and sides of the least rectangle round it; the longer side is first."""
    corners = shapely.get_coordinates(shapely.oriented_envelope(shape))[:4]
    sides = np.array([corners[1] - corners[0], corners[2] - corners[1]])
    lengths = np.linalg.norm(sides, axis=1)
    order = np.argsort(-lengths, kind="stable")
    return corners.mean(axis=0), (sides / lengths[:, None])[order], lengths[order]
