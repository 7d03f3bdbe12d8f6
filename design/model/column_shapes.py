"""The geometry of a column's section, whatever its shape. Points are (y, z) from its centroid."""

import math
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.model.building import Section
from design.model.units import Array


def of_limbs(limbs: Array) -> tuple[Section, Array]:
    """The section that two crossing rectangles make, and where its centroid lies among them."""
    whole = shapely.union_all(shapely.box(*limbs.T))
    centroid, sides = np.array(whole.centroid.coords[0]), np.ptp(np.reshape(whole.bounds, (2, 2)), axis=0)
    b, h = (sides * math.sqrt(whole.area / sides.prod())).tolist()
    own = (limbs - np.tile(centroid, 2).round(1)).round(1) + 0.0
    return Section(b, h, limbs=tuple(map(tuple, own.tolist()))), centroid.round(1)


def grown(section: Section, wider: float, deeper: float) -> Section:
    """With every face moved out by half as much."""
    if not section.limbs:
        return Section(section.b + wider, section.h + deeper, section.circular)
    return of_limbs(np.array(section.limbs) + np.array([-wider, -deeper, wider, deeper]) / 2)[0]


@lru_cache(maxsize=1024)
def outline(section: Section) -> BaseGeometry:
    if section.circular:
        return shapely.Point(0, 0).buffer(section.b / 2, quad_segs=32)
    if not section.limbs:
        return shapely.box(*section.bounds)
    return shapely.union_all(shapely.box(*np.transpose(section.limbs))).normalize().simplify(0.01)


def depth_inside(section: Section, points: Array) -> Array:
    """From each point to the nearest face; negative outside."""
    if section.circular:
        return np.asarray(section.b / 2 - np.linalg.norm(points, axis=-1))
    if section.limbs:
        return depth_within(outline(section), points)
    return np.asarray((np.array([section.b, section.h]) / 2 - np.abs(points)).min(axis=-1))


def depth_within(region: BaseGeometry, points: Array) -> Array:
    """From each point to the region's edge; negative outside."""
    reach = shapely.distance(region.boundary, shapely.points(points))
    return np.asarray(np.where(shapely.contains_xy(region, points[..., 0], points[..., 1]), reach, -reach))


def overlap(section: Section) -> tuple[float, float, float, float]:
    """The rectangle that its two limbs share."""
    along_y, along_z = section.limbs
    return along_z[0], along_y[1], along_z[2], along_y[3]


@lru_cache(maxsize=1024)
def second_moments(section: Section) -> Array:
    """∫y², ∫y·z and ∫z² of two limbs, as a matrix (2, 2)."""
    boxes = np.reshape([*section.limbs, overlap(section)], (3, 2, 2))
    centres, sides = boxes.mean(axis=1), np.ptp(boxes, axis=1)
    areas = sides.prod(axis=1) * [1, 1, -1]
    return np.asarray((areas * centres.T) @ centres + np.diag(areas @ sides**2 / 12))


def buckling_inertias(section: Section) -> tuple[float, float]:
    """Against moving along y and along z. An L buckles about its weaker principal axis, which is skew."""
    if not section.limbs:
        share = section.area / (16 if section.circular else 12)
        return share * section.b**2, share * section.h**2
    moments = second_moments(section)
    if abs(moments[0, 1]) < 0.01 * moments.diagonal().min():
        return float(moments[0, 0]), float(moments[1, 1])
    least = float(np.linalg.eigvalsh(moments)[0])
    return least, least


def letter(section: Section) -> str:
    """L, T or + for two limbs, by how many of their ends stand out; else nothing."""
    if not section.limbs:
        return ""
    return "LT+"[int(np.sum(np.not_equal(overlap(section), section.bounds))) - 2]
