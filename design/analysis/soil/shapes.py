"""A block as a foundation in axes of its own."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from design.analysis.plan import GAP, bounding_rectangle, heading, left_of
from design.analysis.rocking import WIDEST_STRIP
from design.analysis.soil.blocks import Block
from design.analysis.soil.rigidity import elastic_length, longest_ledge
from design.analysis.soil.standing import Standing, is_masonry
from design.codes.protocol import Code
from design.model.building import Kind
from design.model.foundations import Form, Foundation, Seat, X, Y
from design.model.precedence import spec_for
from design.model.project import Project
from design.model.structure import BeamLine

_LONGEST_PAD = 3.0
"""In widths."""


def shaped(
    block: Block, standing: Sequence[Standing], stacks: Mapping[str, str], project: Project, main: float
) -> Foundation:
    """`stacks` names the column stacks by the GlobalId of their foot; `main` is the building's axis."""
    lead, (x, y) = block.elements[0], block.footprint.centroid.coords[0]
    placed = Foundation(
        name=lead.mark or lead.guid,
        guids=tuple(element.guid for element in (*block.elements, *block.under)),
        storey=lead.storey,
        origin=(x, y, block.bottom),
        angle=_direction(block.footprint, main),
        outline=Polygon(),
        thickness=round(block.top - block.bottom, 1),
        edge_thickness=round(block.edge, 1),
        stepped=block.stepped,
        spec=min((spec_for(project, e, buried=True) for e in block.elements), key=lambda spec: spec.fc),
    )
    seats = tuple(
        Seat(
            guid=each.element.guid,
            mark=each.element.mark,
            kind=each.element.kind,
            outline=in_axes(placed, each.outline),
            circular=each.circular,
            masonry=is_masonry(each.element),
            stack=stacks.get(each.element.guid, ""),
        )
        for each in standing
    )
    crown = (
        None
        if block.crown is None
        else Polygon(shapely.get_coordinates(in_axes(placed, block.crown).convex_hull))
    )
    return replace(placed, outline=in_axes(placed, block.footprint), crown=crown, seats=seats)


def in_axes(foundation: Foundation, shape: BaseGeometry) -> Polygon | MultiPolygon:
    """Rounded, so that a turned or distant copy gets the same bars."""
    turn, origin = foundation.axes[:2, :2].T, np.array(foundation.origin[:2])
    local = shapely.transform(shape, lambda points: ((points - origin) @ turn + 1e-4).round(1))
    local = local.envelope if local.area > 0.999 * local.envelope.area else local.buffer(0)
    assert isinstance(local, Polygon | MultiPolygon)
    return local


def _direction(outline: BaseGeometry, main: float) -> float:
    """Of the long side; of the side nearest to the building's axis in a square; that axis in an odd shape."""
    _, along, length, width = bounding_rectangle(outline)
    if outline.area < 0.9 * length * width and (width > WIDEST_STRIP or length < 1.3 * width):
        spans = np.ptp(
            shapely.get_coordinates(outline) @ np.array([heading(main), left_of(heading(main))]).T, axis=0
        )
        return main if spans[X] > spans[Y] - 1 or width > WIDEST_STRIP else main + np.pi / 2
    period = np.pi / 2 if length < width + 1 else np.pi
    turn = np.arctan2(along[1], along[0]) - main
    return float(main + (turn + period / 2 - 1e-3) % period - period / 2 + 1e-3)


def with_form(foundation: Foundation, subgrade: float, code: Code) -> Foundation:
    return replace(foundation, form=_form(foundation, subgrade, code))


def _form(foundation: Foundation, subgrade: float, code: Code) -> Form:
    outline, (length, width) = foundation.outline, foundation.size
    if outline.area < 0.995 * outline.convex_hull.area:
        return Form.RAFT
    limp = [
        longest_ledge(foundation, axis) > np.pi / 2 * elastic_length(foundation, axis, subgrade, code)
        for axis in (X, Y)
    ]
    flat, walls = foundation.crown is None, sum(seat.masonry for seat in foundation.seats)
    bearers = [seat for seat in foundation.seats if seat.kind is not Kind.BEAM and not seat.masonry]
    if flat and limp[Y]:
        return Form.RAFT
    if len(bearers or foundation.seats) == 1 and length <= _LONGEST_PAD * width and not limp[X]:
        return Form.RAFT if flat and walls and width > WIDEST_STRIP else Form.PAD
    faces = np.array([seat.faces[:, Y] for seat in bearers or foundation.seats])
    in_line = faces[:, 0].max() < faces[:, 1].min() + 2 * GAP
    return Form.STRIP if in_line and (width <= WIDEST_STRIP or not flat) else Form.RAFT


def with_web(foundation: Foundation, lines: Sequence[BeamLine]) -> tuple[Foundation, list[BeamLine]]:
    """A beam that lies on a flat strip past all its columns is its web, and takes its bars from the strip."""
    if foundation.form is not Form.STRIP or foundation.crown is not None or foundation.columns < 2:
        return foundation, []
    for line in lines:
        if abs(foundation.axes[X] @ line.direction) < 0.9999:
            continue
        corners = np.array(
            [[[s.x0, s.y - s.b / 2, s.bottom], [s.x1, s.y + s.b / 2, s.top]] for s in line.spans]
        )
        local = np.sort(foundation.to_local(line.to_world(corners)), axis=1).round(1)
        (x0, y0, _), (x1, y1, top) = local[:, 0].max(axis=0), local[:, 1].min(axis=0)
        x0, x1 = local[:, 0, X].min(), local[:, 1, X].max()
        lies = local[:, 0, 2].max() < foundation.thickness + GAP < top - GAP and y1 - y0 > 3 * GAP
        web = shapely.box(x0, y0, x1, y1)
        joins = all(seat.outline.dwithin(web, GAP) for seat in foundation.seats if seat.kind is Kind.COLUMN)
        if lies and joins and foundation.outline.buffer(GAP).covers(web):
            return _webbed(foundation, line, web, float(top)), [line]
    return foundation, []


def _webbed(foundation: Foundation, line: BeamLine, web: Polygon, top: float) -> Foundation:
    """The web runs on through the columns at its ends."""
    x0, y0, x1, y1 = web.bounds
    reach = np.array([seat.outline.bounds for seat in foundation.seats if seat.outline.dwithin(web, GAP)])
    if len(reach):
        x0, x1 = min(x0, reach[:, 0].min()), max(x1, reach[:, 2].max())
    return replace(
        foundation,
        guids=(*foundation.guids, *line.guids),
        thickness=top,
        crown=shapely.box(x0, y0, x1, y1),
        stepped=True,
    )
