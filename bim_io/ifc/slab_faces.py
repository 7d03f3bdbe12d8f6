"""The top face of a sloping slab."""

import numpy as np

from bim_io.ifc.solid import Solid
from design.model.building import Point3

_STEEPEST = 0.72
"""The least upward part of the normal of a face that is no edge."""
_FLAT = 15.0
_MOST = 0.9


def top_plane(solid: Solid) -> Point3 | None:
    """Its level over the centroid of the footprint, dz/dx and dz/dy; None if it is folded or curved."""
    a, b, c = np.moveaxis(solid.triangles, 1, 0)
    normals = np.cross(b - a, c - a)
    areas = np.linalg.norm(normals, axis=1)
    centres = (a + b + c) / 3
    upper = (np.abs(normals[:, 2]) > _STEEPEST * areas) & solid.contains(centres - [0, 0, 1.0])
    if not upper.any():
        return None
    lead = int(np.argmax(areas * upper))
    slope = -normals[lead, :2] / normals[lead, 2]
    plan = solid.triangles[..., :2] - solid.footprint.centroid.coords[0]
    levels = solid.triangles[..., 2] - plan @ slope
    level = float(levels[lead].mean())
    within = upper & (np.abs(levels - level) < _FLAT).all(axis=1)
    if areas[within].sum() < _MOST * areas[upper].sum():
        return None
    return level, float(slope[0]), float(slope[1])
