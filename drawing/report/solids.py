"""Concrete and bars for the model view, in whole millimetres from a point near the building."""

from collections.abc import Iterator
from typing import TypedDict

import numpy as np
import shapely
from shapely import Polygon

from design.model.bars import BarGroup
from design.model.building import Beam, Element
from design.model.stairs import StairBody
from design.model.units import Array


class Prism(TypedDict):
    corners: list[int]
    """x, y, the lower z and the upper z of each, ring after ring."""
    rings: list[int]
    cap: list[int]
    """Triangles, by corner."""


def prisms_of(element: Element, origin: Array) -> Iterator[Prism]:
    if isinstance(element, StairBody) and element.waists:
        for waist in element.waists:
            plane = np.array([*waist.gradient, waist.soffit(origin[:2])])
            yield _prism(waist.outline, origin, plane, waist.mean_depth)
        return
    plane, depth = np.array([0.0, 0.0, element.bottom]), element.top - element.bottom
    if isinstance(element, Beam):
        run, depth = np.subtract(element.end, element.start), element.section.h
        gradient = run[:2] * run[2] / max(run[:2] @ run[:2], 1.0)
        plane = np.r_[gradient, element.start[2] - depth / 2 + gradient @ (origin[:2] - element.start[:2])]
    for part in shapely.get_parts(element.footprint.simplify(10)):
        if isinstance(part, Polygon) and part.area > 0:
            yield _prism(part, origin, plane, depth)


def _prism(outline: Polygon, origin: Array, plane: Array, depth: float) -> Prism:
    """`plane` is the gradient of the underside, and its level at the origin."""
    rings = [shapely.get_coordinates(ring)[:-1] for ring in shapely.get_rings(outline)]
    points = np.vstack(rings)
    index = {point: number for number, point in enumerate(map(tuple, points.tolist()))}
    valid = outline.is_valid
    triangles = (
        shapely.get_coordinates(shapely.constrained_delaunay_triangles(outline)) if valid else points[:0]
    )
    plan = points - origin[:2]
    low = plan @ plane[:2] + plane[2] - origin[2]
    return Prism(
        corners=np.column_stack([plan, low, low + depth]).round().astype(int).ravel().tolist(),
        rings=[len(ring) for ring in rings],
        cap=[index[x, y] for x, y in triangles.reshape(-1, 4, 2)[:, :3].reshape(-1, 2).tolist()],
    )


def bar_data(bar: BarGroup, origin: Array) -> list[object]:
    """Whether it is transverse, its corners, and its offsets: a count and a step where they are even."""
    step = bar.offsets[-1] / max(bar.count - 1, 1)
    even = np.abs(bar.offsets - np.arange(bar.count)[:, None] * step).max() < 3
    offsets = (
        [bar.count, *(step.round(1) + 0.0).tolist()]
        if even
        else [0, *bar.offsets.round().astype(int).ravel().tolist()]
    )
    return [int(bar.role.transverse), (bar.centreline - origin).round().astype(int).ravel().tolist(), offsets]
