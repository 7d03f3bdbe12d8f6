"""Corbels: a bump of a column's own solid, or a short piece on its side. Only beams may rest on one."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon

from bim_io.ifc.parts import Part
from bim_io.ifc.solid import TOUCH, Solid, plan_axes, polygons, shadow
from design.messages import reading as say
from design.model.brackets import THICKEST_PAD, Bracket
from design.model.building import Beam, Column, Element, Kind, Material

_LEAST = 150.0
"""Of its projection, its width and its depth."""
_SKIN = 25.0
_LARGEST_PIECE = 2500.0


def with_corbels(elements: Sequence[Element], parts: Mapping[str, Part]) -> list[Element]:
    """Columns get their brackets, and a piece that is one leaves the frame."""
    found = {element.guid: element for element in elements}
    solid = [it for it in elements if not it.weightless and not it.footprint.is_empty]
    tree = shapely.STRtree([it.footprint for it in solid])
    for column in (it for it in solid if isinstance(it, Column) and it.material is Material.CONCRETE):
        bumped = column.exclusion is not None and column.exclusion.reason.text is say.CORBELLED_COLUMN
        if column.section.circular or column.section.limbs or (column.exclusion and not bumped):
            continue
        near = [solid[i] for i in sorted(tree.query(column.footprint, "dwithin", TOUCH))]
        for piece in [column] * bumped + [it for it in near if _is_piece(it, column, parts[it.guid])]:
            brackets = _brackets(parts[piece.guid], column)
            around = [
                solid[i] for i in tree.query(piece.footprint, "dwithin", TOUCH) if solid[i] is not piece
            ]
            if not brackets or not all(_is_seat(it, around, column) for it in brackets):
                continue
            own = found[column.guid]
            assert isinstance(own, Column)
            exclusion = None if piece is column else own.exclusion
            found[column.guid] = replace(own, brackets=(*own.brackets, *brackets), exclusion=exclusion)
            if piece is not column:
                found[piece.guid] = Element(kind=Kind.BEAM, **parts[piece.guid].fields())
    return list(found.values())


def _is_piece(element: Element, column: Column, part: Part) -> bool:
    within = column.bottom < element.bottom and element.top <= column.top + TOUCH
    sound = part.concrete and not part.incomplete and element.kind in (Kind.BEAM, Kind.OTHER)
    return within and sound and part.body.box.length < _LARGEST_PIECE


def _brackets(part: Part, column: Column) -> list[Bracket]:
    """One for each part that stands out of a face; none at all if any of them is no corbel."""
    solid, found = part.body, []
    for quarter in range(4):
        angle = column.angle + quarter * math.pi / 2
        deep, wide = (column.section.b, column.section.h)[:: -1 if quarter % 2 else 1]
        axes = plan_axes(angle)
        face = column.centre + deep / 2 * axes[0]
        local = np.c_[(solid.vertices[:, :2] - face) @ axes.T, solid.vertices[:, 2]]
        if local[:, 0].max() < _SKIN:
            continue
        beyond = shapely.box(0.04, solid.bottom - 1, local[:, 0].max() + 1, solid.top + 1)
        for view in polygons(shadow(local[solid.faces][..., ::2]) & beyond):
            _, bottom, tip, top = view.bounds
            if tip < _SKIN:
                continue
            y = local[(local[:, 0] > _SKIN) & (local[:, 2] > bottom - 1) & (local[:, 2] < top + 1), 1]
            if not len(y) or np.abs(y).max() > wide / 2 + TOUCH:
                return []
            x, y0 = (face + (y.min() + y.max()) / 2 * axes[1]).tolist()
            corners = shapely.get_coordinates(view).round(1)
            corners[corners[:, 0] <= TOUCH, 0] = 0.0
            profile, b = shapely.simplify(Polygon(corners), 1.0), round(float(np.ptp(y)), 1)
            found.append(Bracket(guid=part.guid, root=(x, y0), angle=angle, b=b, profile=profile))
    return found if all(_is_corbel(it, solid) for it in found) else []


def _is_corbel(it: Bracket, solid: Solid) -> bool:
    """A prism with a level top, deepest at the column."""
    h, profile = it.top - it.bottom, it.profile
    if (
        min(it.length, it.b, h) < _LEAST
        or it.length > 2 * h
        or profile.area < 0.99 * profile.convex_hull.area
    ):
        return False
    if not profile.buffer(2.0).covers(shapely.LineString([(0, it.bottom), (0, it.top), (it.length, it.top)])):
        return False
    inner = shapely.get_coordinates(profile.buffer(-_SKIN))
    sides = (np.c_[inner[:, 0], np.full(len(inner), way * (it.b / 2 - _SKIN))] for way in (-1, 1))
    return all(solid.contains(np.c_[side @ it.axes + it.root, inner[:, 1]]).all() for side in sides)


def _is_seat(it: Bracket, around: Sequence[Element], column: Column) -> bool:
    """Nothing but beams touches it, from above. With none, one longer than its depth is a cantilever."""
    outer = it.footprint - _shaft(column).buffer(2 * TOUCH)
    touching = [
        other
        for other in around
        if other is not column
        and other.top - other.bottom > THICKEST_PAD
        and other.bottom <= it.top + THICKEST_PAD
        and other.top >= it.bottom - TOUCH
        and other.footprint.dwithin(outer, TOUCH)
    ]
    seated = all(isinstance(other, Beam) and it.holds(other.bottom) for other in touching)
    return seated and (bool(touching) or it.guid == column.guid or it.length <= it.top - it.bottom)


def _shaft(column: Column) -> Polygon:
    corners = np.array([[-1, -1], [1, -1], [1, 1], [-1, 1]]) * [column.section.b / 2, column.section.h / 2]
    return Polygon(corners @ plan_axes(column.angle) + column.centre)
