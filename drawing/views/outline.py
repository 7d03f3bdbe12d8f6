"""The outline of concrete that is cast in one piece, broken off where a view ends."""

from collections.abc import Sequence

import shapely
from ezdxf.math import Vec2

from drawing.paper.canvas import Canvas
from drawing.paper.figures import Box, Stroke, line
from drawing.paper.layers import Layer

_SEAM = 1.0
"""Solids that come closer than twice this are drawn as one."""


def draw_outline(
    canvas: Canvas, solids: Sequence[shapely.Polygon | shapely.MultiPolygon], window: Box
) -> None:
    """Solids and window are at true size."""
    grown = shapely.union_all(shapely.buffer(solids, _SEAM, join_style="mitre"))
    whole = grown.buffer(-_SEAM, join_style="mitre").simplify(0.1)
    frame = shapely.box(*window)
    for part in _lines(whole.boundary.intersection(frame)):
        canvas.add(line(Layer.CONCRETE, *(canvas.at(x, y) for x, y in part)))
    for part in _lines(whole.intersection(frame.boundary)):
        canvas.add(_break_line(canvas.at(*part[0]), canvas.at(*part[-1])))


def _lines(geometry: shapely.Geometry) -> list[list[list[float]]]:
    parts = shapely.get_parts(shapely.line_merge(geometry))
    return [shapely.get_coordinates(part).tolist() for part in parts[shapely.length(parts) > _SEAM]]


def _break_line(start: Vec2, end: Vec2) -> Stroke:
    along, middle = (end - start).normalize(0.6), start.lerp(end)
    jog = along.orthogonal() * 1.3
    zigzag = (middle - along, middle - along / 2 + jog, middle + along / 2 - jog, middle + along)
    return line(Layer.BEYOND, start - along, *zigzag, end + along)
