"""Figures as the operators of a PDF page, in millimetres (ISO 32000-1, 8.5 and 9.4).

They are written straight as text, since a plotting library takes ten times as long. Lettering is set in
Helvetica, which every reader has and whose widths the layout assumes.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache

import numpy as np
from ezdxf.math import Vec2

from drawing.paper.figures import BarMark, Circle, Dimension, Figure, Label, Stroke, Symbol
from drawing.paper.layers import Layer
from drawing.paper.lettering import CAP_HEIGHT, plain, width_of

FONT = "/F1"
_ESCAPES = str.maketrans({"\\": r"\\", "(": r"\(", ")": r"\)"})
_LEAST_BULGE = 1e-6


def operators(figures: Iterable[Figure], shift: Vec2) -> str:
    """All the lines of a layer are one path."""
    lines: defaultdict[Layer, list[str]] = defaultdict(list)
    inked = [f"q 1 0 0 1 {shift.x:.3f} {shift.y:.3f} cm\n"]
    for part in _parts(figures):
        if isinstance(part, Label):
            inked.append(_text(part))
        elif isinstance(part, Dimension):
            lines[Layer.DIMENSIONS] += [_segment(*ends) for ends in part.segments()]
            inked.append(_text(part.label))
        else:
            path = _path(part) if isinstance(part, Stroke) else _circle(part)
            if part.filled:
                inked.append(f"{path}f\n")
            else:
                lines[part.layer].append(path)
    for layer, paths in lines.items():
        inked.append(f"{layer.pen} w [{' '.join(map(str, layer.dashes.lengths))}] 0 d\n{''.join(paths)}S\n")
    return "".join(inked) + "Q\n"


def _parts(figures: Iterable[Figure]) -> Iterator[Stroke | Circle | Label | Dimension]:
    for figure in figures:
        if isinstance(figure, (BarMark, Symbol)):
            yield from figure.parts()
        else:
            yield figure


def _segment(a: Vec2, b: Vec2) -> str:
    return f"{a.x:.2f} {a.y:.2f} m {b.x:.2f} {b.y:.2f} l\n"


def _path(stroke: Stroke) -> str:
    points = stroke.points
    if len(points) == 2 and not stroke.bulges:
        return _segment(*points)
    ends, bulges = [*points[1:], *points[: stroke.closed]], stroke.bulges or [0.0] * len(points)
    pieces = [
        _arc(start, end, bulge) if abs(bulge) > _LEAST_BULGE else f"{end.x:.2f} {end.y:.2f} l\n"
        for start, end, bulge in zip(points, ends, bulges, strict=False)
    ]
    return f"{points[0].x:.2f} {points[0].y:.2f} m " + "".join(pieces) + "h\n" * stroke.closed


def _arc(start: Vec2, end: Vec2, bulge: float) -> str:
    """As cubic curves, none of much over a quarter turn."""
    chord = end - start
    if abs(bulge) > 0.42:
        middle, half = start + (chord - chord.orthogonal() * bulge) / 2, math.tan(math.atan(bulge) / 2)
        return _arc(start, middle, half) + _arc(middle, end, half)
    along, aside = chord * ((1 - bulge * bulge) / 3), chord.orthogonal() * (2 * bulge / 3)
    a, b = start + along - aside, end - along - aside
    return f"{a.x:.2f} {a.y:.2f} {b.x:.2f} {b.y:.2f} {end.x:.2f} {end.y:.2f} c\n"


def _circle(circle: Circle) -> str:
    x, y, radius = circle.centre.x, circle.centre.y, circle.radius
    reaches = (-radius, -0.5523 * radius, 0.0, 0.5523 * radius, radius)
    x0, x1, x2, x3, x4 = [f"{x + it:.2f}" for it in reaches]
    y0, y1, y2, y3, y4 = [f"{y + it:.2f}" for it in reaches]
    return (
        f"{x4} {y2} m {x4} {y3} {x3} {y4} {x2} {y4} c {x1} {y4} {x0} {y3} {x0} {y2} c "
        f"{x0} {y1} {x1} {y0} {x2} {y0} c {x3} {y0} {x4} {y1} {x4} {y2} c h\n"
    )


def _text(label: Label) -> str:
    before, to_start, after = _setting(label.text, label.height, label.angle, label.align)
    start = label.at + to_start
    return f"{before} {start.x:.2f} {start.y:.2f} {after}"


@lru_cache(maxsize=20_000)
def _setting(text: str, height: float, angle: float, align: float) -> tuple[str, Vec2, str]:
    """The operators before and after a text's place, and the way there from its anchor."""
    text, size, along = plain(text), height / CAP_HEIGHT, Vec2.from_deg_angle(angle)
    width, up = width_of(text, height), along.orthogonal()
    turn = " ".join(f"{round(it, 5) + 0.0:.5f}".rstrip("0") + "0" for it in (*along, *up))
    to_start = -along * width * align - up * height / 2
    if text.encode("cp1252", "replace").decode("cp1252") == text:
        return f"BT {FONT} {size:.3f} Tf {turn}", to_start, f"Tm ({text.translate(_ESCAPES)}) Tj ET\n"
    return f"q {turn}", to_start, f"cm\n{_outlines(text, size, width)}Q\n"


def _outlines(text: str, size: float, width: float) -> str:
    """Helvetica has the Western European letters only. Others are drawn as shapes, no wider."""
    from matplotlib import get_data_path  # slow to import, and seldom needed
    from matplotlib.font_manager import FontProperties
    from matplotlib.textpath import TextPath

    font = FontProperties(fname=f"{get_data_path()}/fonts/ttf/DejaVuSans.ttf")
    # Large, because curves are cut into chords to a fixed tolerance.
    loops = TextPath((0, 0), text.replace("$", r"\$"), 100 * size, font).to_polygons()
    rings = [[Vec2(point) / 100 for point in np.asarray(loop)] for loop in loops]
    squeeze = min(1.0, width / max([1e-6, *(it.x for ring in rings for it in ring)]))
    strokes = (Stroke(Layer.TEXT, tuple(Vec2(it.x * squeeze, it.y) for it in ring), True) for ring in rings)
    return "".join(map(_path, strokes)) + "f\n" * bool(rings)
