"""Stairs: the waists that their soffits show, and the treads that are only laid on them."""

import math

import numpy as np
import shapely
from shapely import Polygon

from bim_io.ifc.kinds import THINNEST
from bim_io.ifc.parts import Part
from bim_io.ifc.solid import Solid, Surroundings, narrowest_box, polygons, shadow
from design.model.building import Kind
from design.model.stairs import StairBody, Waist
from design.model.units import Array

_NARROWEST = 450.0
"""A smaller face is the sole of a flight, or the underside of one step."""
_LEVEL, _STEEPEST = 0.01, 1.5
_FINE = 2.0
"""The step at which a flight is sounded, so that the inner corners of its steps are not missed."""


def is_stair_finish(part: Part, stairs: Surroundings) -> bool:
    """Treads or paving too thin to hold a bar, against a stair that is not."""
    solid = part.body
    near = stairs.near(solid.footprint, solid.bottom, solid.top)
    return _is_thin(solid) and not all(map(_is_thin, near))


def fit_stair(part: Part) -> StairBody:
    solid = part.body
    waists = (_waist(part.guid, solid, face) for face in _soffits(solid))
    return StairBody(kind=Kind.STAIR, waists=tuple(filter(None, waists)), **part.fields())


def _is_thin(solid: Solid) -> bool:
    return solid.volume < THINNEST * solid.footprint.area


def _soffits(solid: Solid) -> list[Array]:
    """The triangles of each plane that has the solid over it and none of it underneath."""
    a, b, c = np.moveaxis(solid.triangles, 1, 0)
    normals, centres = np.cross(b - a, c - a), (a + b + c) / 3
    flat = np.abs(normals[:, 2]) * _STEEPEST > np.hypot(normals[:, 0], normals[:, 1]) + 1e-6
    flat[flat] = np.abs(solid.extent(centres[flat, :2])[0] - centres[flat, 2]) < 1
    left = np.flatnonzero(flat)
    left = left[np.argsort(-np.abs(normals[left, 2]), kind="stable")]
    planes = []
    while len(left):
        normal = normals[left[0]] / np.linalg.norm(normals[left[0]])
        within = np.abs((solid.triangles[left] - centres[left[0]]) @ normal).max(axis=1) < 2
        planes.append(solid.triangles[left[within]])
        left = left[~within]
    return [
        plane[shapely.contains_xy(piece, plane.mean(axis=1)[:, :2])]
        for plane in planes
        for piece in polygons(shadow(plane[:, :, :2]))
        if piece.area > _NARROWEST**2 and narrowest_box(shapely.get_coordinates(piece)).width > _NARROWEST
    ]


def _waist(guid: str, solid: Solid, face: Array) -> Waist | None:
    outline = max(polygons(shadow(face[:, :, :2])), key=lambda piece: piece.area)
    centre, corners = np.array(outline.centroid.coords[0]), face.reshape(-1, 3)
    plane = np.linalg.lstsq(np.c_[corners[:, :2] - centre, np.ones(len(corners))], corners[:, 2])[0]
    gradient = plane[:2] * (np.hypot(*plane[:2]) > _LEVEL)
    points = _soundings(outline, gradient)
    low, high = solid.extent(points)
    depths = solid.lowest_layer(points) - low
    if not np.isfinite(depths).any():
        return None
    thickness = float(np.nanmin(depths)) / math.hypot(1.0, *gradient)
    if thickness < THINNEST:
        return None
    return Waist(
        guid=guid,
        outline=outline,
        level=float(plane[2]),
        gradient=(float(gradient[0]), float(gradient[1])),
        thickness=float(math.floor(thickness + 0.05)),
        mean_depth=float(math.ceil(np.nanmean(high - low))),
    )


def _soundings(outline: Polygon, gradient: Array) -> Array:
    """Up the middle of a flight, short of its ends, where floors cut it; all over a landing."""
    box = narrowest_box(shapely.get_coordinates(outline))
    if gradient.any():
        up = gradient / np.hypot(*gradient)
        half = 0.35 * np.ptp(shapely.get_coordinates(outline) @ up)
        points = box.centre + np.arange(-half, half, _FINE)[:, None] * up
    else:
        shares = np.stack(np.meshgrid(*[np.linspace(-0.3, 0.3, 5)] * 2), axis=-1).reshape(-1, 2)
        points = box.centre + (shares * [box.length, box.width]) @ box.axes
    inside = points[shapely.contains_xy(outline, points)]
    return np.vstack([inside, shapely.get_coordinates(outline.point_on_surface())])
