"""The directrix of a swept disk, as sharp corners with the radius of each bend."""

import math
from collections.abc import Iterator
from itertools import groupby, pairwise

import ifcopenshell.util.placement
import numpy as np
from ifcopenshell import entity_instance as Entity

from design.model.units import Array

_WIDEST_CORNER = math.radians(136)
_STRAIGHT = 2e-3
"""A smaller turn, in radians, is no corner."""


def pieces(curve: Entity, radian: float) -> list[Array]:
    """Two points for a straight and three for an arc. Raises ValueError for a curve of another kind."""
    if curve.is_a("IfcPolyline"):
        return list(map(np.array, pairwise(_point(each.Coordinates) for each in curve.Points)))
    if curve.is_a("IfcIndexedPolyCurve"):
        points = np.array([_point(each) for each in curve.Points.CoordList])
        if not curve.Segments:
            return list(map(np.array, pairwise(points)))
        indexed = (
            (each.is_a("IfcArcIndex"), points[np.array(each.wrappedValue) - 1]) for each in curve.Segments
        )
        return [piece for arc, own in indexed for piece in ([own] if arc else map(np.array, pairwise(own)))]
    if curve.is_a("IfcCompositeCurve"):
        parts = ((pieces(each.ParentCurve, radian), each.SameSense) for each in curve.Segments)
        return _chained([own if same else [piece[::-1] for piece in own[::-1]] for own, same in parts])
    if curve.is_a("IfcTrimmedCurve"):
        return [_trimmed(curve, radian)]
    raise ValueError(curve.is_a())


def _point(coordinates: tuple[float, ...]) -> Array:
    return np.array([*coordinates, 0.0][:3], dtype=float)


def _chained(parts: list[list[Array]]) -> list[Array]:
    """Exporters do not all say rightly which way a segment runs."""
    chain = parts[0]
    for part in parts[1:]:
        forwards = np.linalg.norm(part[0][0] - chain[-1][-1]) <= np.linalg.norm(part[-1][-1] - chain[-1][-1])
        chain += part if forwards else [piece[::-1] for piece in part[::-1]]
    return chain


def _trimmed(curve: Entity, radian: float) -> Array:
    basis, trims = curve.BasisCurve, (curve.Trim1, curve.Trim2)
    points = [
        next((_point(t.Coordinates) for t in trim if t.is_a("IfcCartesianPoint")), None) for trim in trims
    ]
    values = [next((t.wrappedValue for t in trim if t.is_a("IfcParameterValue")), 0.0) for trim in trims]
    if basis.is_a("IfcLine"):
        along = _point(basis.Dir.Orientation.DirectionRatios)
        along *= basis.Dir.Magnitude / np.linalg.norm(along)
        origin = _point(basis.Pnt.Coordinates)
        return np.array([origin + v * along if p is None else p for p, v in zip(points, values, strict=True)])
    if not basis.is_a("IfcCircle"):
        raise ValueError(basis.is_a())
    x, y, _, centre = np.asarray(ifcopenshell.util.placement.get_axis2placement(basis.Position))[:3].T
    start, end = (
        value / radian if point is None else math.atan2((point - centre) @ y, (point - centre) @ x)
        for point, value in zip(points, values, strict=True)
    )
    sweep = (end - start) % math.tau if curve.SenseAgreement else -((start - end) % math.tau)
    angles = start + sweep * np.array([[0.0], [0.5], [1.0]])
    return np.asarray(centre + basis.Radius * (np.cos(angles) * x + np.sin(angles) * y))


def corners_of(parts: list[Array], diameter: float) -> tuple[Array, Array]:
    """The points of the bar, and the radius of its axis at each inner one: NaN where it is drawn sharp."""
    points, radii = [parts[0][0]], [math.nan]
    for part in _with_arcs([each for each in parts if np.ptp(each, axis=0).max() > 0.01], diameter):
        for corner, radius in _arc_corners(part) if len(part) == 3 else ():
            if len(points) > 1 and math.isnan(radii[-1]):
                del points[-1], radii[-1]
            points.append(corner)
            radii.append(radius)
        if len(part) == 2:
            points.append(part[-1])
            radii.append(math.nan)
    if not math.isnan(radii[-1]):
        points.append(parts[-1][-1])
        radii.append(math.nan)
    path = np.array(points)
    units = np.diff(path, axis=0) / np.linalg.norm(np.diff(path, axis=0), axis=1)[:, None]
    turns = np.r_[True, np.linalg.norm(np.diff(units, axis=0), axis=1) > _STRAIGHT, True]
    return path[turns], np.array(radii)[turns][1:-1]


def _with_arcs(parts: list[Array], diameter: float) -> Iterator[Array]:
    """A bend that is drawn as several short chords is an arc."""
    for short, series in groupby(
        parts, lambda part: len(part) == 2 and np.linalg.norm(part[1] - part[0]) < 2 * diameter
    ):
        own = list(series)
        if short and len(own) > 1:
            yield np.array([own[0][0], own[len(own) // 2][0], own[-1][1]])
        else:
            yield from own


def _arc_corners(arc: Array) -> Iterator[tuple[Array, float]]:
    a, b = arc[0] - arc[1], arc[2] - arc[1]
    normal = np.cross(b, a)
    if normal @ normal < 1e-12:
        return
    centre = arc[1] + np.cross(normal, (a @ a) * b - (b @ b) * a) / (2 * normal @ normal)
    radius = float(np.linalg.norm(arc[0] - centre))
    x = (arc[0] - centre) / radius
    y = np.cross(normal / np.linalg.norm(normal), x)
    sweep = math.atan2((arc[2] - centre) @ y, (arc[2] - centre) @ x) % math.tau
    count = math.ceil(sweep / _WIDEST_CORNER)
    for angle in (np.arange(count) + 0.5) * sweep / count:
        yield (
            centre + radius / math.cos(sweep / count / 2) * (math.cos(angle) * x + math.sin(angle) * y),
            radius,
        )
