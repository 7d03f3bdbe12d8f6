"""Walls: their middle plane, their outline in it, and the straight legs of one that turns corners."""

import math
from dataclasses import replace
from itertools import combinations

import numpy as np
import shapely
from shapely import Polygon

from bim_io.ifc.cells import middles, run_lengths
from bim_io.ifc.parts import Part
from bim_io.ifc.solid import Box, Outline, Solid, Surroundings, plan_axes, polygons, shadow
from design.model.building import CorneredWall, Element, Kind, Wall
from design.model.units import Array

_THINNEST, _THICKEST = 55.0, 605.0
_MOST_SIDES = 60
_WHOLE = 0.98
_SAMPLES = 12
_NEARLY_ALL = 0.9
"""Of its face. A chase or a small recess leaves a wall its thickness."""
_STRAIGHT = 0.85
"""The least share of the rectangle round it that a straight wall fills."""


def fit_wall(part: Part, concrete: Surroundings) -> Element:
    """A curved wall has no one middle plane, and stays a plain element."""
    box, footprint = part.body.box, part.body.footprint
    fill = footprint.area / (box.length * box.width)
    if fill < _STRAIGHT and len(boxes := _legs(footprint)) > 1:
        return CorneredWall(kind=Kind.WALL, legs=_shared(part, boxes), **part.fields())
    if box.width > 600 and fill < 0.6:
        return Element(kind=Kind.WALL, **part.fields())
    wall = _straight(part, box)
    return _on_its_core(wall, part, _throughout(wall, part.body, concrete)) if part.concrete else wall


def _throughout(wall: Wall, solid: Solid, concrete: Surroundings) -> tuple[float, float]:
    """To the left of its middle plane, the faces between which nearly all of it is concrete."""
    half, length = wall.thickness / 2, math.dist(wall.start, wall.end)
    if wall.volume > _WHOLE * wall.thickness * (
        wall.elevation.area if wall.elevation else length * solid.height
    ):
        return -half, half
    axes = _axes(wall)
    corners = ((solid.vertices[:, :2] - wall.start) @ axes[1]).clip(-half, half)
    faces = np.unique(np.r_[corners, np.linspace(-half, half, 21)].round())
    x, y = np.meshgrid(middles(np.linspace(0, length, _SAMPLES + 1)), middles(faces))
    plan = wall.start + np.c_[x.ravel(), y.ravel()] @ axes
    levels = np.tile(middles(np.linspace(solid.bottom, solid.top, _SAMPLES + 1)), (len(plan), 1))
    filled = solid.contains_levels(plan, levels).reshape(len(faces) - 1, -1)
    there = filled.any(axis=0)
    points = np.c_[plan.repeat(_SAMPLES, axis=0), levels.ravel()].reshape(*filled.shape, 3)
    filled[~filled & there] = concrete.fill(points[~filled & there], besides=solid)
    runs = run_lengths(filled[:, there].sum(axis=1) >= _NEARLY_ALL * there.sum(), faces)
    low, thickness = float(faces[runs.argmax()]), float(runs.max())
    # With no core to speak of it keeps its box, which shows the analysis that it is no solid wall.
    return (low, low + thickness) if wall.thickness / 2 < thickness < wall.thickness - 2 else (-half, half)


def _on_its_core(wall: Wall, part: Part, faces: tuple[float, float]) -> Wall:
    """It keeps its whole weight. Where the model does not say which layer is on which side, they are even."""
    (low, high), (before, after), left = faces, part.substance.finishes, _axes(wall)[1]
    way = np.sign(left @ part.substance.layers_run) if part.substance.layers_run else 0.0
    shift = (low + high) / 2 + way * (before - after) * (high - low) / 2
    thickness = round((high - low) * (1 - before - after), 1)
    (x0, y0), (x1, y1) = (np.array([wall.start, wall.end]) + shift * left).round(3).tolist()
    if thickness == wall.thickness:
        return wall
    core = shapely.LineString([(x0, y0), (x1, y1)]).buffer(thickness / 2, cap_style="flat")
    return replace(wall, start=(x0, y0), end=(x1, y1), thickness=thickness, footprint=core)


def _axes(wall: Wall) -> Array:
    return plan_axes(math.atan2(wall.end[1] - wall.start[1], wall.end[0] - wall.start[0]))


def _straight(part: Part, box: Box) -> Wall:
    half = box.axes[0] * box.length / 2
    (x0, y0), (x1, y1) = ends = sorted(np.round([box.centre - half, box.centre + half], 3).tolist())
    return Wall(
        kind=Kind.WALL,
        start=(x0, y0),
        end=(x1, y1),
        thickness=round(box.width, 1),
        elevation=None
        if part.body.upright_prism and part.body.footprint.geom_type == "Polygon"
        else _elevation(part.body, np.array(ends), box.width),
        **part.fields(),
    )


def _elevation(solid: Solid, ends: Array, thickness: float) -> Outline | None:
    """The shadow of its two faces, so a recess or a rebate does not show. None for a whole rectangle."""
    length = float(np.linalg.norm(ends[1] - ends[0]))
    axes = plan_axes(float(np.arctan2(*(ends[1] - ends[0])[::-1])))
    plan = (solid.triangles[:, :, :2] - ends[0]) @ axes.T
    own = np.abs(plan[:, :, 1]).max(axis=1) < thickness / 2 + _THINNEST
    whole = shapely.box(0.0, solid.bottom, length, solid.top)
    if not own.any():
        return None
    seen = shadow(np.stack([plan[own, :, 0], solid.triangles[own, :, 2]], axis=2)).intersection(whole)
    parts = [each for each in polygons(seen) if each.area > _THINNEST**2]
    if not parts or whole.area - seen.area < _THINNEST**2:
        return None
    return parts[0] if len(parts) == 1 else shapely.MultiPolygon(parts)


def _legs(footprint: Outline) -> list[Box]:
    """Between parallel sides that face each other, the longest first; none unless they fill the plan."""
    rings = [np.array(ring.coords) for ring in shapely.get_rings(polygons(footprint.simplify(2.0)))]
    sides = [ring[i : i + 2] for ring in rings for i in range(len(ring) - 1)]
    if len(sides) > _MOST_SIDES:
        return []
    roomy = footprint.buffer(3.0, join_style="mitre")
    found = [box for a, b in combinations(sides, 2) if (box := _between(a, b, roomy))]
    kept: list[Box] = []
    for box in sorted(found, key=lambda box: -round(box.length)):
        kept += _clear_of(box, kept)
    covered = shapely.union_all([box.outline for box in kept]).area
    return kept if covered > 0.95 * footprint.area else []


def _between(a: Array, b: Array, concrete: Polygon) -> Box | None:
    """It runs on into the corners, as far as there is concrete."""
    angle = float(np.arctan2(*(a[1] - a[0])[::-1]))
    axes = plan_axes(angle)
    x, y = ((b - a[0]) @ axes.T).T
    width, low, high = abs(float(y.mean())), max(x.min(), 0.0), min(x.max(), np.linalg.norm(a[1] - a[0]))
    if np.ptp(y) > 5.0 or not _THINNEST < width < _THICKEST or high - low < _THINNEST:
        return None
    axis = a[0] + np.array([[-1e5, y.mean() / 2], [1e5, y.mean() / 2]]) @ axes
    middle = shapely.Point(a[0] + np.array([low + high, y.mean()]) / 2 @ axes)
    for chord in shapely.get_parts(shapely.LineString(axis).intersection(concrete)):
        if chord.dwithin(middle, 1.0):
            box = Box((chord.centroid.x, chord.centroid.y), angle, chord.length - 6.0, width)
            inside = box.outline.intersection(concrete).area > 0.9 * box.outline.area
            return box if inside and box.length > width else None
    return None


def _clear_of(box: Box, others: list[Box]) -> list[Box]:
    """What is left of a leg between those that have taken its corners."""
    ends = box.centre + np.outer([-0.5, 0.5], box.axes[0] * box.length)
    left = shapely.LineString(ends).difference(shapely.union_all([other.outline for other in others]))
    return [
        replace(box, centre=(part.centroid.x, part.centroid.y), length=part.length)
        for part in shapely.get_parts(left)
        if part.length > _THINNEST
    ]


def _shared(part: Part, boxes: list[Box]) -> tuple[Wall, ...]:
    """The legs, which together weigh what the element does."""
    legs = [replace(_straight(part, box), footprint=box.outline) for box in boxes]
    if part.concrete and any(part.substance.finishes):
        unsided = replace(part, substance=replace(part.substance, layers_run=None))
        legs = [_on_its_core(leg, unsided, (-leg.thickness / 2, leg.thickness / 2)) for leg in legs]
    volumes = [
        box.width * (leg.elevation.area if leg.elevation else box.length * part.body.height)
        for box, leg in zip(boxes, legs, strict=True)
    ]
    share = part.body.volume / sum(volumes)
    return tuple(replace(leg, volume=share * volume) for leg, volume in zip(legs, volumes, strict=True))
