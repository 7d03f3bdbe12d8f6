"""Plan geometry, and the tolerances by which pieces of concrete are taken to meet."""

import math
from collections.abc import Iterable, Sequence
from typing import Generic, Protocol, TypeVar

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.cluster.hierarchy import DisjointSet
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from design.model.units import Array, Values

GAP = 55.0
"""Exports leave gaps at joints. Up to this, two faces touch. It is not a round figure, so that a gap which
someone typed does not fall either side of it by round-off."""
HAIRLINE = 12.0
"""Floors that are further apart than this have a movement joint between them."""
STEP = 251.0
"""Loads that vary along a beam or wall are taken as even over about this length."""


class Prism(Protocol):
    @property
    def footprint(self) -> BaseGeometry: ...
    @property
    def bottom(self) -> float: ...
    @property
    def top(self) -> float: ...


P = TypeVar("P", bound=Prism)


class Finder(Generic[P]):
    """Finds the prisms near a place."""

    def __init__(self, prisms: Iterable[P]) -> None:
        self.prisms = list(prisms)
        self.tree = shapely.STRtree([prism.footprint for prism in self.prisms])
        self.bottoms = np.array([prism.bottom for prism in self.prisms])
        self.tops = np.array([prism.top for prism in self.prisms])

    def indices(self, shape: BaseGeometry, low: float, high: float, reach: float = 0.0) -> list[int]:
        x0, y0, x1, y1 = shape.bounds
        found = np.sort(self.tree.query(shapely.box(x0 - reach, y0 - reach, x1 + reach, y1 + reach)))
        found = found[(self.tops[found] >= low) & (self.bottoms[found] <= high)]
        return [int(i) for i in found[shapely.dwithin(self.tree.geometries[found], shape, reach)]]

    def near(self, shape: BaseGeometry, low: float, high: float, reach: float = 0.0) -> list[P]:
        """Those within `reach` of `shape` in plan that have some part between the two levels, in order."""
        return [self.prisms[i] for i in self.indices(shape, low, high, reach)]

    def touching(self, prism: Prism, gap: float = GAP) -> list[P]:
        return self.near(prism.footprint, prism.bottom - gap, prism.top + gap, gap)


def nearest_of(tree: shapely.STRtree, points: Array) -> NDArray[np.intp]:
    """As `tree.nearest`, which is slow, for points that mostly lie in one of its shapes."""
    geometries, found = np.asarray(shapely.points(points)), np.zeros(len(points), np.intp)
    if len(tree) != 1:
        shape, point = shapely.STRtree(geometries).query(tree.geometries, "intersects")
        found[point] = shape
        doubtful = np.bincount(point, minlength=len(points)) != 1
        found[doubtful] = tree.nearest(geometries[doubtful])
    return found


def groups(count: int, pairs: Iterable[tuple[int, int]]) -> list[list[int]]:
    """The numbers below `count`, gathered by the pairs that link them, all in rising order."""
    linked = DisjointSet(range(count))
    for a, b in pairs:
        linked.merge(a, b)
    return sorted(sorted(group) for group in linked.subsets())


def snap(length: float) -> float:
    """To 0.1 mm, so that round-off in a turned or distant model changes no bar. Halves go up."""
    return math.floor(length * 10 + 0.513) / 10


def heading(angle: Values) -> Array:
    return np.array([np.cos(angle), np.sin(angle)])


def left_of(direction: Array) -> Array:
    return np.array([-direction[1], direction[0]])


def rectangle(centre: Array, along: Array, length: float, width: float) -> Polygon:
    corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [length / 2, width / 2]
    return Polygon(centre + corners @ np.array([along, left_of(along)]))


def bounding_rectangle(shape: BaseGeometry) -> tuple[Array, Array, float, float]:
    """Centre, direction of the long side, length and width of the least rectangle round a shape."""
    points = shapely.get_coordinates(shape)
    corners = shapely.get_coordinates(shapely.oriented_envelope(shapely.multipoints(points - points[0])))[:4]
    sides = sorted((corners[1] - corners[0], corners[2] - corners[1]), key=lambda side: -np.hypot(*side))
    length, width = (float(np.hypot(*side)) for side in sides)
    return points[0] + corners.mean(axis=0), sides[0] / length, length, width


def polygons_of(shape: BaseGeometry) -> list[Polygon]:
    return [part for part in shapely.get_parts(shape) if isinstance(part, Polygon) and not part.is_empty]


def merged(shapes: Sequence[BaseGeometry], gap: float = 2.0) -> BaseGeometry:
    """The union, with cracks narrower than `gap` closed."""
    # GEOS divides by zero at the mitre of a sliver, and copes.
    with np.errstate(divide="ignore", invalid="ignore"):
        grown = shapely.union_all(shapely.buffer(np.array(shapes, dtype=object), gap / 2, join_style="mitre"))
        return grown.buffer(-gap / 2, join_style="mitre")


def divisions(start: float, end: float, step: float = STEP) -> Array:
    return np.linspace(start, end, max(1, int(np.ceil((end - start) / step))) + 1)


def middles(edges: Array) -> Array:
    return np.asarray((edges[1:] + edges[:-1]) / 2)


def remainder(start: float, end: float, cuts: Iterable[tuple[float, float]]) -> list[tuple[float, float]]:
    """What is left of an interval when others are cut out of it."""
    left = []
    for low, high in sorted(cuts):
        left.append((start, min(low, end)))
        start = max(start, high)
    return [(a, b) for a, b in [*left, (start, end)] if b - a > 1.0]
