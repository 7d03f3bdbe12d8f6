"""Footings that turn on the soil, where a ground beam is there to hold the column.

Such a beam is many times stiffer than the soil under a pad. With the base fixed, the pad would get a moment
that it cannot give, and the beam none: an eccentric pad would lose the strap that it stands by.
"""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.idealisation import Idealisation
from design.analysis.plan import bounding_rectangle, left_of
from design.analysis.runs import Run
from design.analysis.skeleton import Skeleton
from design.model.building import Element, Kind
from design.model.foundations import HIGHEST_TIE
from design.model.project import Project
from design.model.units import Array

WIDEST_STRIP = 4500.0
_LONGEST_PIER = 1250.0
_FIXED = 1e15
"""N·mm per radian: a thousand times a stout column."""
_ACROSS = 0.7
"""The sine from which two directions cross."""


@dataclass(frozen=True, eq=False)
class Rocking:
    pivot: Array
    """In plan: where the soil pushes when the footing is level."""
    stiffness: Array
    """Shape (2, 2), in turning about x and y."""
    underside: float

    @property
    def held(self) -> Array:
        """Takes from a horizontal force the part that lies in a plane in which the footing does not turn."""
        return np.asarray(_about(self.stiffness) / _FIXED * (self.stiffness.max() > _FIXED / 4))


def ground_beams(skeleton: Skeleton, joint: int, top: float) -> list[Run]:
    """Those at a support, or on the stub of column above it."""
    runs = [run for run, _ in skeleton.runs_at.get(joint, [])]
    for upright, _ in skeleton.uprights_at.get(joint, []):
        runs += [run for zone in skeleton.zones[upright][1:2] for run, _ in zone.runs]
    return [run for run in dict.fromkeys(runs) if run.bottom < top + HIGHEST_TIE]


def rocking_supports(model: Idealisation, project: Project) -> dict[int, Rocking]:
    """By joint. There are none where the project or an analysis model says how the bases are held."""
    if "base" in project.analysis.model_fields_set or model.ground.supports:
        return {}
    skeleton, found = model.skeleton, {}
    standing = [(u, u.footing, zones[0].joint) for u, zones in skeleton.zones.items() if u.footing]
    users = Counter(footing for _, footing, _ in standing)
    piles = [each.footprint for each in model.ground.foundations.prisms if each.kind is Kind.PILE]
    for upright, footing, joint in standing:
        foot = upright.posts[0]
        if footing.kind is not Kind.FOOTING or shapely.intersects(footing.footprint, piles).any():
            continue
        if len(skeleton.uprights_at[joint]) > 1 or (upright.is_wall and foot.section.b > _LONGEST_PIER):
            continue
        beams = [run.along for run in ground_beams(skeleton, joint, footing.top) if _spans(skeleton, run)]
        if beams and (own := _rocking(footing, users[footing], foot.centre, beams, project.soil.subgrade)):
            found[joint] = own
    return found


def friction_moments(rocking: Mapping[int, Rocking], points: Array, reactions: Array) -> Array:
    """Loads on the nodes, shaped like `reactions`: the soil pushes back under a footing, not at its joint.

    A support that were itself so low would let the ground beams arch between their footings.
    """
    loads = np.zeros_like(reactions)
    for joint, own in rocking.items():
        push = reactions[:, joint, :2] @ (np.eye(2) - own.held)
        loads[:, joint, 3:5] = push[:, ::-1] * [1, -1] * (points[joint, 2] - own.underside)
    return loads


def _spans(skeleton: Skeleton, run: Run) -> bool:
    return len({stop.joint for stop in skeleton.stops[run] if stop.bearing or stop.crossings}) > 1


def _rocking(
    footing: Element, users: int, foot: Array, beams: list[Array], subgrade: float
) -> Rocking | None:
    """A pad turns in the plane of each beam; a strip, only across its length."""
    outline = footing.footprint.convex_hull
    centre, along, length, width = bounding_rectangle(outline)
    if footing.footprint.area < 0.9 * outline.area or width > WIDEST_STRIP:
        return None
    if users > 1:
        way = left_of(along)
        if length < 2 * width or max(abs(float(way @ beam)) for beam in beams) < _ACROSS:
            return None
        pivot, inertia = foot + way * (way @ (centre - foot)), length / users * width**3 / 12
        return Rocking(pivot, _about(_one_way(way, subgrade * inertia)), footing.bottom)
    pivot, tensor = np.array(outline.centroid.coords[0]), subgrade * _second_moments(outline)
    if max(abs(float(left_of(a) @ b)) for a in beams for b in beams) > _ACROSS:
        return Rocking(pivot, _about(tensor), footing.bottom)
    return Rocking(pivot, _about(_one_way(beams[0], float(beams[0] @ tensor @ beams[0]))), footing.bottom)


def _one_way(way: Array, stiffness: float) -> Array:
    return np.asarray(stiffness * np.outer(way, way) + _FIXED * np.outer(left_of(way), left_of(way)))


def _about(tilting: Array) -> Array:
    """From the stiffness against sloping along x and y, to that in turning about them."""
    (xx, xy), (_, yy) = tilting
    return np.array([[yy, -xy], [-xy, xx]])


def _second_moments(outline: BaseGeometry) -> Array:
    """Of a convex shape about its centroid: the integrals of x², xy and y²."""
    corners = shapely.get_coordinates(outline) - outline.centroid.coords[0]
    a, b = corners[:-1], corners[1:]
    areas = np.abs(a[:, 0] * b[:, 1] - a[:, 1] * b[:, 0]) / 2
    return np.asarray(sum((areas * each.T) @ each for each in (a, b, a + b)) / 12)
