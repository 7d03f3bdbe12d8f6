"""Critical sections for two-way shear, and the stress that a force and its moments put on them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import cast

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from design.codes.protocol import Code
from design.model.units import Array
from design.sections.deck_plan import frame_of, segments_of

_WAYS_OUT = [(0,), (1,), (2,), (3,), (0, 1), (1, 2), (2, 3), (3, 0), (0, 2), (1, 3)]
"""The sides on which a section may run on to the edge of the slab rather than close."""
_SKEW = 1e-4
"""Of the greater inertia: less than this is round-off."""
_CORNER_RELIEF = 0.2
_AS_IF_CLOSED = 0.85
"""Where running out to a corner saves so little of a section, the concrete goes well round the column."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Perimeter:
    segments: Array
    """The lengths that resist; shape (segment, 2, 2)."""
    enclosed: BaseGeometry
    """The slab within it."""
    centre: Array
    """Of the loaded area, about which moments are given."""
    axes: Array
    """Of the loaded area, as rows."""
    d: float
    open_ways: Array
    """Unit directions from the loaded area in which the slab ends before the section; shape (way, 2)."""
    closed: float
    """The length that it would have with no edge or opening near."""
    whole_flexure: bool = False
    """Flexure takes all the moment in those directions."""

    @property
    def sides(self) -> int:
        """4 at an interior column, 3 at an edge, 2 at a corner."""
        return max(2, 4 - len(self.open_ways))

    @cached_property
    def lengths(self) -> Array:
        return np.asarray(np.linalg.norm(self.segments[:, 1] - self.segments[:, 0], axis=1))

    @property
    def length(self) -> float:
        return float(self.lengths.sum())

    @cached_property
    def centroid(self) -> Array:
        return np.asarray(self.lengths @ self.segments.mean(axis=1) / self.length)

    def _inertia(self, *, twisting: bool) -> Array:
        """Jc with its product of inertia; shape (2, 2). The commentary counts the twisting of each side."""
        middle = self.segments.mean(axis=1) - self.centroid
        chord = self.segments[:, 1] - self.segments[:, 0]
        own = (self.lengths + twisting * self.d**2 / self.lengths) / 12
        return np.asarray(self.d * ((middle.T * self.lengths) @ middle + (chord.T * own) @ chord))

    def _extents(self, axes: Array) -> Array:
        return np.asarray(np.maximum(np.ptp(self.segments.reshape(-1, 2) @ axes.T, axis=0), 1.0))

    def _shear_shares(self, axes: Array, code: Code) -> Array:
        """The regulations' γv for spans along each of two axes."""
        b1, b2 = self._extents(axes)
        shares = [code.SLABS.flexure_share(b1=b1, b2=b2), code.SLABS.flexure_share(b1=b2, b2=b1)]
        exempt = self.whole_flexure & (np.abs(self.open_ways @ axes.T) > 0.7).any(axis=0)
        return np.asarray(1 - np.where(exempt, 1.0, shares))

    @property
    def _is_open_at_a_corner(self) -> bool:
        return len(self.open_ways) == 2 and self.open_ways[0] @ self.open_ways[1] > -0.5

    def _corner_shares(self, code: Code) -> Array | None:
        """ACI 421.1R's γv about the principal axes of the section at a corner; shape (2, 2)."""
        if not self._is_open_at_a_corner or self.whole_flexure or self.length > _AS_IF_CLOSED * self.closed:
            return None
        principal = np.linalg.eigh(self._inertia(twisting=False))[1].T
        short, long = self._extents(principal)
        ratios = (max(short / long - _CORNER_RELIEF, 0.0), 1.0)
        shares = [1 - code.SLABS.flexure_share(b1=ratio, b2=1.0) for ratio in ratios]
        return np.asarray((principal.T * shares) @ principal)

    def flexure_shares(self, axes: Array, code: Code) -> Array:
        """γf for spans along each of two axes: all that shear may leave to it."""
        shares, corner = self._shear_shares(axes, code), self._corner_shares(code)
        return 1 - (shares if corner is None else np.minimum(shares, np.linalg.eigvalsh(corner)[0]))

    def unbalanced(self, actions: Array) -> Array:
        """Moments about the centroid, positive where they push up the side of greater x, and of greater y."""
        turning = np.stack([-actions[..., 2], actions[..., 1]], axis=-1)
        return np.asarray(turning + actions[..., :1] * (self.centre - self.centroid))

    def stresses(self, actions: Array, code: Code) -> Array:
        """At the ends of the segments, with the sign of the force; shape (..., place).

        `actions` has shape (..., 3): the force along z, and the moments about x and y through the centre.
        The commentary takes each axis of the column by itself. On a skew section those stresses do not
        balance the moment, so its ends come a second time, with stresses that do.
        """
        whole, shares = self._inertia(twisting=True), np.diag(self._shear_shares(self.axes, code))
        turned = self.axes @ whole @ self.axes.T
        slopes = [self.axes.T @ (shares / np.maximum(np.diag(turned), _SKEW * turned.max())) @ self.axes]
        if (corner := self._corner_shares(code)) is not None:
            slopes.append(_solved(self._inertia(twisting=False), corner))
        elif not self._is_open_at_a_corner and abs(turned[0, 1]) > _SKEW * np.trace(turned):
            slopes.append(self.axes.T @ _solved(turned, shares) @ self.axes)
        by_moment = ((self.segments.reshape(-1, 2) - self.centroid) @ np.array(slopes)).reshape(-1, 2)
        return np.asarray(actions[..., :1] / (self.length * self.d) + self.unbalanced(actions) @ by_moment.T)


def _solved(inertia: Array, shares: Array) -> Array:
    """From a moment to the slope of the stress. A straight section takes none about its own line."""
    return np.asarray(np.linalg.pinv(inertia, _SKEW, hermitian=True) @ shares)


def perimeter(
    loaded: BaseGeometry,
    d: float,
    slab: BaseGeometry,
    opening_reach: float = 0.0,
    *,
    beyond: BaseGeometry | None = None,
    taken: BaseGeometry | None = None,
) -> Perimeter:
    """The shortest section at d/2 from a loaded area, or from the links or the drop panel `beyond` it.

    It loses what the openings within reach shade from the centre, and what beams or walls have `taken`.
    """
    return perimeters(loaded, d, slab, opening_reach, beyond=beyond, taken=taken, every=False)[0]


def perimeters(
    loaded: BaseGeometry,
    d: float,
    slab: BaseGeometry,
    opening_reach: float = 0.0,
    *,
    beyond: BaseGeometry | None = None,
    taken: BaseGeometry | None = None,
    every: bool = True,
) -> list[Perimeter]:
    """From the shortest up to the closed one. On soil any may govern: a longer one holds less pressure."""
    hull = loaded.convex_hull
    centre, axes = np.array(hull.centroid.coords[0]), frame_of(hull)[1]
    inner = hull if beyond is None else shapely.union_all([hull, beyond]).convex_hull
    closed = inner.buffer(d / 2, join_style="mitre", mitre_limit=1.5)
    far, ways = closed.length / 2, np.vstack([axes, -axes])
    found: list[tuple[BaseGeometry, BaseGeometry, Array]] = [(closed, closed.exterior, ways[:0])]
    if not slab.contains(closed.buffer(far / 2, join_style="mitre")):
        found = list(islice(_near_edges(closed, slab, hull, ways), None if every else 1))
    lost = [*shadows(hull, slab, opening_reach, beyond=inner), *([] if taken is None else [taken])]

    def segments(section: BaseGeometry) -> Array:
        left = section.difference(shapely.union_all(lost)) if lost else section
        return segments_of([part for part in shapely.get_parts(left) if part.length > 0])

    return [
        Perimeter(
            segments=segments(section),
            enclosed=piece,
            centre=centre,
            axes=axes,
            d=d,
            open_ways=out,
            closed=closed.length,
        )
        for piece, section, out in found
    ]


def _near_edges(
    closed: Polygon, slab: BaseGeometry, hull: BaseGeometry, ways: Array
) -> Iterator[tuple[BaseGeometry, BaseGeometry, Array]]:
    """The slab within each section, the section and its open ways; from the shortest to the closed one."""
    far, centre = closed.length / 2, np.array(hull.centroid.coords[0])
    local = slab.intersection(closed.buffer(2 * far, join_style="mitre").envelope)
    rings = [closed, *(_stretched(closed, far * ways[list(way)]) for way in _WAYS_OUT)]
    # One that meets no edge is only longer than the closed one.
    rings[1:] = [each for each in rings[1:] if not slab.contains(each)]
    pieces = [_piece(each, local, hull) for each in rings]
    sections = [_section(each, piece) for each, piece in zip(rings, pieces, strict=True)]
    rays = shapely.linestrings(centre + 3 * far * np.stack([0 * ways, ways], axis=1))
    sizes = np.round(shapely.length(sections), 3)
    for i in np.unique(sizes + 1j * np.round(shapely.area(pieces), -2), return_index=True)[1]:
        if sizes[i] <= sizes[0]:
            yield pieces[i], sections[i], ways[~shapely.intersects(sections[i], rays)]


def shadows(
    loaded: BaseGeometry, slab: BaseGeometry, reach: float, beyond: BaseGeometry | None = None
) -> list[Polygon]:
    """The wedges between the tangents from the centre of a loaded area to each opening near it."""
    if not reach:
        return []
    holes = [Polygon(ring) for part in shapely.get_parts(slab) for ring in getattr(part, "interiors", ())]
    near = [
        hole
        for hole in holes
        if hole.distance(loaded) < reach or (beyond is not None and hole.intersects(beyond))
    ]
    centre = np.array(loaded.centroid.coords[0])
    wedges = []
    for hole in near:
        rays = shapely.get_coordinates(hole) - centre
        tips = centre + 1e5 * rays / np.maximum(np.linalg.norm(rays, axis=1, keepdims=True), 1e-9)
        fans = shapely.polygons(
            np.stack([np.broadcast_to(centre, tips[1:].shape), tips[:-1], tips[1:]], axis=1)
        )
        wedges += [fan for fan in np.asarray(fans) if fan.area > 1.0]
    return wedges


def _stretched(shape: Polygon, moves: Array) -> Polygon:
    points = shapely.get_coordinates(shape)
    for move in moves:
        points = np.vstack([points, points + move])
    return cast(Polygon, shapely.convex_hull(shapely.multipoints(points)))


def _piece(ring: Polygon, slab: BaseGeometry, loaded: BaseGeometry) -> BaseGeometry:
    """The slab within a ring that hangs together with the loaded area."""
    parts = shapely.get_parts(ring.intersection(slab))
    return shapely.union_all(parts[shapely.dwithin(parts, loaded, 1.0)])


def _section(ring: Polygon, piece: BaseGeometry) -> BaseGeometry:
    return ring.exterior.intersection(piece.buffer(1e-3, join_style="mitre"))
