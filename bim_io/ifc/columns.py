"""A column's section, from horizontal cuts of its solid and the concrete around it."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely import Polygon

from bim_io.ifc.cells import SLEEVE
from bim_io.ifc.parts import Part
from bim_io.ifc.pilasters import through_walls
from bim_io.ifc.solid import Box, Outline, Solid, Surroundings, plan_axes, polygons, smallest_box
from design.messages import Message
from design.messages import reading as say
from design.model.building import Column, Element, Kind, Section
from design.model.checks import Exclusion, Status
from design.model.column_shapes import of_limbs
from design.model.units import Array

_SKIN = 10.0
"""Half the thickness of a chamfer or a step that changes nothing."""
_LEAST_STUB = 31.0
_PLUMB = 15.0
_END_CUT = 0.1
"""Share of the height, at either end, in which a sloping roof or beam may have cut the column."""
_DEEPEST_JOINT = 1500.0
_WIDEST_SLOT = 400.0
"""Solids further apart, in height or in plan, are several columns exported as one."""
_MOST_CUTS = 60


@dataclass(frozen=True)
class _Cut:
    level: float
    height: float
    """Of the length of column that it stands for."""
    outline: Outline


@dataclass(frozen=True)
class _Shaft:
    box: Box
    circular: bool
    outline: Outline


def fit_column(part: Part, concrete: Surroundings, main_angle: float) -> Element:
    solid = part.body
    cuts = _cuts(solid)
    if part.substance.precast:
        cuts = [replace(cut, outline=_grouted(cut.outline)) for cut in cuts]
    if not _in_one_piece(cuts):
        return Element(kind=Kind.COLUMN, exclusion=_excluded(say.UNKNOWN_SHAPE()), **part.fields())
    usual = _usual(cuts)
    shaft = _shaft(usual.outline)
    lean = _lean(cuts, usual, solid)
    if lean > shaft.box.width:
        return Element(
            kind=Kind.COLUMN, exclusion=_excluded(say.LEANING_COLUMN(offset=lean)), **part.fields()
        )
    if lean > _PLUMB:
        return _column(part, shaft.box, shaft.circular, main_angle, say.LEANING_COLUMN(offset=lean))
    if not part.concrete:
        return _column(part, shaft.box, shaft.circular, main_angle, None)
    # Where a wall takes a side off most of the height, the rest shows the whole section.
    whole = _shaft(solid.footprint)
    if whole.outline.area > shaft.outline.area and not any(_lacks(c, whole, solid, concrete) for c in cuts):
        shaft = whole
    if _lacks(usual, shaft, solid, concrete) and (limbed := _limbed(part, usual.outline, main_angle)):
        own = replace(shaft, outline=usual.outline)
        return replace(limbed, exclusion=_excluded(_fault(cuts, usual, own, solid, concrete)))
    fault = _fault(cuts, usual, shaft, solid, concrete)
    box = (
        _of_equal_area(shaft.box, usual.outline.area) if _lacks(usual, shaft, solid, concrete) else shaft.box
    )
    if fault is None and not shaft.circular:
        box = through_walls(box, solid, concrete)
    return _column(part, box, shaft.circular, main_angle, fault)


def _excluded(reason: Message | None) -> Exclusion | None:
    return Exclusion(Status.NOT_DESIGNED, reason) if reason else None


def _column(part: Part, box: Box, circular: bool, main_angle: float, fault: Message | None) -> Column:
    """`b` is the side nearer to the building's x axis."""
    quarters = math.floor((box.angle - main_angle) / (math.pi / 2) + 0.499)
    b, h = (box.width, box.length) if quarters % 2 else (box.length, box.width)
    return Column(
        kind=Kind.COLUMN,
        centre=(round(box.centre[0], 3), round(box.centre[1], 3)),
        angle=main_angle if circular else round(box.angle - quarters * math.pi / 2, 9) + 0.0,
        section=Section(round(b, 1), round(h, 1), circular),
        exclusion=_excluded(fault),
        **part.fields(),
    )


def _limbed(part: Part, cut: Outline, main_angle: float) -> Column | None:
    """An L, a T or a cross: a rectangle that spans it along each axis, and no other concrete."""
    if len(polygons(cut)) != 1:
        return None
    edges = np.diff(shapely.get_coordinates(polygons(cut)[0].exterior), axis=0)
    dx, dy = edges[np.hypot(*edges.T).argmax()].tolist()
    turn = math.atan2(dy, dx) - main_angle
    angle = round(main_angle + turn - math.floor(turn / (math.pi / 2) + 0.499) * math.pi / 2, 9) + 0.0
    origin, axes = np.array(cut.centroid.coords[0]), plan_axes(angle)
    local = shapely.transform(cut, lambda points: (points - origin) @ axes.T)
    limbs = np.array([_limb(local, axis) for axis in (0, 1)])
    # A stub that is no longer than a chamfer is no limb.
    limbs = np.where(np.abs(limbs - local.bounds) < _LEAST_STUB, local.bounds, limbs)
    whole = shapely.union_all(shapely.box(*limbs.T))
    misfit = shapely.symmetric_difference(whole, local).buffer(-_SKIN)
    if not misfit.is_empty or (limbs == local.bounds).all(axis=1).any():
        return None
    low = np.tile(local.bounds[:2], 2)
    section, centroid = of_limbs((limbs - low).round(1))
    x, y = (origin + (low[:2] + centroid) @ axes).round(3).tolist()
    return Column(kind=Kind.COLUMN, centre=(x, y), angle=angle, section=section, **part.fields())


def _limb(local: Outline, axis: int) -> Array:
    """The band that is concrete from one end to the other along an axis; the whole box if there is none."""
    limb, across = np.array(local.bounds), np.unique(shapely.get_coordinates(local)[:, 1 - axis].round(3))
    full: list[float] = []
    for band in pairwise(across.tolist()):
        strip = limb.copy()
        strip[1 - axis :: 2] = band
        if local.intersection(box := shapely.box(*strip)).area > box.area - _LEAST_STUB * np.ptp(band):
            full += band
    if full:
        limb[1 - axis :: 2] = min(full), max(full)
    return limb


def _cuts(solid: Solid) -> list[_Cut]:
    if solid.upright_prism and len(np.unique(solid.vertices[:, 2].round())) == 2:
        return [_Cut((solid.bottom + solid.top) / 2, solid.height, solid.footprint)]
    levels = [solid.bottom]
    for level in np.unique(solid.vertices[:, 2].round(1)).tolist():
        if level - levels[-1] > max(2 * _SKIN, solid.height / _MOST_CUTS / 4):
            levels.append(level)
    cuts = []
    for low, high in pairwise(levels):
        count = 3 if high - low > solid.height / 4 else 1
        step = (high - low) / count
        cuts += [_Cut(z := low + step * (i + 0.5) + 0.013, step, solid.cut(z)) for i in range(count)]
    return [cut for cut in cuts if not cut.outline.is_empty]


def _grouted(outline: Outline) -> Outline:
    grown = outline.buffer(SLEEVE / 2, join_style="mitre")
    closed = grown.buffer(-SLEEVE / 2, join_style="mitre").simplify(0.05)
    return closed if isinstance(closed, Polygon) else outline


def _in_one_piece(cuts: list[_Cut]) -> bool:
    gaps = [(b.level - b.height / 2) - (a.level + a.height / 2) for a, b in pairwise(cuts)]
    if not cuts or max(gaps, default=0.0) > _DEEPEST_JOINT:
        return False
    return len(polygons(_usual(cuts).outline.buffer(_WIDEST_SLOT / 2))) == 1


def _usual(cuts: list[_Cut]) -> _Cut:
    """The cut of median area, counted by height."""
    ordered = sorted(cuts, key=lambda cut: cut.outline.area)
    heights = np.cumsum([cut.height for cut in ordered])
    return ordered[int(np.searchsorted(heights, heights[-1] / 2 - 1))]


def _shaft(outline: Outline) -> _Shaft:
    points = shapely.get_coordinates(outline.convex_hull)[:-1]
    if len(points) >= 10:
        # The vertices of a meshed circle lie on it, so its diameter comes out whole.
        local = points - points.mean(axis=0)
        terms = np.column_stack([2 * local, np.ones(len(local))])
        centre = np.linalg.lstsq(terms, (local**2).sum(axis=1))[0][:2]
        radii = np.linalg.norm(local - centre, axis=1)
        radius = float(np.median(radii))
        if np.ptp(radii) < 0.025 * radius and outline.convex_hull.area > 0.92 * math.pi * radius**2:
            x, y = (centre + points.mean(axis=0)).round(1).tolist()
            return _Shaft(Box((x, y), 0.0, 2 * radius, 2 * radius), True, Polygon(points))
    box = smallest_box(points)
    return _Shaft(box, False, box.outline)


def _lean(cuts: list[_Cut], usual: _Cut, solid: Solid) -> float:
    """How far the head stands off the foot."""
    alike = [cut for cut in cuts if abs(cut.outline.area - usual.outline.area) < 0.01 * usual.outline.area]
    first, last = alike[0], alike[-1]
    if first is last:
        return 0.0
    return first.outline.centroid.distance(last.outline.centroid) * solid.height / (last.level - first.level)


def _fault(
    cuts: list[_Cut], usual: _Cut, shaft: _Shaft, solid: Solid, concrete: Surroundings
) -> Message | None:
    if _lacks(usual, shaft, solid, concrete):
        return say.SHAPED_COLUMN()
    beyond = [cut for cut in cuts if _bare(cut.outline - shaft.outline, cut.level, solid, concrete)]
    margin = min(_END_CUT * solid.height, shaft.box.length)
    inner = [cut for cut in cuts if solid.bottom + margin < cut.level < solid.top - margin]
    if any(_lacks(cut, shaft, solid, concrete) for cut in inner):
        return say.VARYING_COLUMN()
    if sum(cut.height for cut in beyond) > 0.3 * solid.height:
        return say.VARYING_COLUMN()
    return say.CORBELLED_COLUMN() if beyond else None


def _lacks(cut: _Cut, shaft: _Shaft, solid: Solid, concrete: Surroundings) -> bool:
    return _bare(shaft.outline - cut.outline, cut.level, solid, concrete)


def _bare(region: shapely.Geometry, level: float, solid: Solid, concrete: Surroundings) -> bool:
    """Whether more than a skin of the region lies outside every other element's concrete."""
    pieces = polygons(shapely.buffer(region, -_SKIN))
    if not pieces:
        return False
    plan = shapely.get_coordinates([*pieces, *(piece.point_on_surface() for piece in pieces)])
    return not concrete.fill(np.insert(plan, 2, level, axis=1), besides=solid).all()


def _of_equal_area(box: Box, area: float) -> Box:
    scale = min(1.0, math.sqrt(area / (box.length * box.width)))
    return Box(box.centre, box.angle, box.length * scale, box.width * scale)
