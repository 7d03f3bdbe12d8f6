"""Upright cuts through slabs, footings and stairs. In their axes x runs across, and the cut is at y = 0."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from ezdxf.math import Vec2
from shapely.geometry.base import BaseGeometry

from design.model.bars import BarGroup, Role
from design.model.units import Array
from drawing.paper.canvas import Canvas, array_of
from drawing.paper.figures import Align, Box, Circle, Label, Stroke, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import NORMAL
from drawing.views.bar_lines import bent, distinct
from drawing.views.crowd import Crowd
from drawing.views.notation import Notation, bar_label
from drawing.views.runs import ToLocal, placed

_ONE_PLANE = 30.0
_LEAST_DOT = 0.3
_SHARES = np.linspace(0.1, 0.9, 7)


@dataclass(frozen=True, eq=False)
class Met:
    """Bars that a cut shows, with points on paper for a leader to go to."""

    bar: BarGroup
    figures: Sequence[Circle | Stroke]
    crosses: bool

    @cached_property
    def anchors(self) -> Array:
        return np.vstack([_spots(it) for it in self.figures])


def cutting(to_local: ToLocal, axis: int, at: float) -> ToLocal:
    """The axes of a cut along one axis of a plan, where the other coordinate is `at`."""
    return lambda world: to_local(world)[..., [axis, 1 - axis, 2]] - [0.0, at, 0.0]


def stretches(shape: BaseGeometry, axis: int, at: float) -> list[tuple[float, float]]:
    """Where such a cut passes through a shape in plan."""
    if shape.is_empty:
        return []
    ends = np.c_[np.reshape(shape.bounds, (2, 2))[:, axis] + [-1, 1], [at, at]][:, :: -1 if axis else 1]
    parts = shapely.get_parts(shapely.line_merge(shapely.LineString(ends) & shape))
    return [(it.bounds[axis], it.bounds[2 + axis]) for it in parts if it.length > 1]


def draw_bars(
    crowd: Crowd, groups: Iterable[BarGroup], to_cut: ToLocal, window: Box, depth: float
) -> list[Met]:
    """Those that cross the cut as dots, and of each other group the nearest within `depth` of it."""
    found = []
    for group in groups:
        points = placed(group, to_cut)
        points = points[
            (points[..., 0].min(axis=1) < window.right) & (points[..., 0].max(axis=1) > window.left)
        ]
        if not len(points):
            continue
        crosses = np.ptp(points[0, :, 1]) > max(np.ptp(points[0, :, ::2], axis=0).min(), _ONE_PLANE)
        crosses &= np.ptp(points[0, :, 1]) > np.ptp(points[0, :, 0]) and group.role is not Role.STARTER
        crosses &= not group.role.transverse and group.role is not Role.PUNCHING
        figures = (
            _dots(crowd, group, points, window) if crosses else _lines(crowd, group, points, window, depth)
        )
        if figures:
            found.append(Met(group, figures, bool(crosses)))
    return found


def name_bars(
    crowd: Crowd, met: Sequence[Met], concrete: Iterable[Box], write: Notation, *, counted: bool = False
) -> None:
    """One label for each mark, outside the concrete, whose boxes are on paper.

    Where the cut shows the whole member, the bars that cross it may be `counted`.
    """
    marks: dict[tuple[str, Role, float | None], list[Met]] = {}
    for it in met:
        marks.setdefault(
            (it.bar.mark, it.bar.role, None if it.bar.role.transverse else it.bar.spacing), []
        ).append(it)
    crowd.steel = np.vstack([crowd.steel, *concrete])
    for own in marks.values():
        bar, anchors = own[0].bar, np.vstack([it.anchors for it in own])
        text = write.stirrup(bar) if bar.role.transverse else write.spread(bar)
        if counted and own[0].crosses:
            text = write.bars(len(anchors), bar.diameter)
        if bar.role in (Role.STARTER, Role.SKIN, Role.INTEGRITY, Role.EDGE, Role.TRIMMER):
            text += f" {write.remark(bar)}"
        some = np.unique(np.linspace(0, len(anchors) - 1, 9)[[4, 2, 6, 1, 7]].round().astype(int))
        crowd.flag(bar_label(bar.mark, text, Vec2(0, 0)), anchors[some])


def level_mark(crowd: Crowd, at: Vec2, text: str) -> None:
    """A triangle that stands on a face."""
    crowd.canvas.add(Stroke(Layer.TEXT, (at, at + Vec2(1.2, 2), at + Vec2(-1.2, 2)), closed=True))
    sides = ((1.8, Align.LEFT), (-1.8, Align.RIGHT))
    crowd.canvas.place(
        [Label(text, at + Vec2(x, rise), align=align)] for rise in (2.2, 4.5, 7.0, 11.0) for x, align in sides
    )


def caption(canvas: Canvas, text: str) -> None:
    """Under the middle of a view."""
    box = canvas.extent
    title = Label(text, Vec2(box.centre.x, box.bottom - 3.2), layer=Layer.TITLES)
    under, y = title.extent(), title.at.y - NORMAL
    canvas.add(title, line(Layer.TEXT, Vec2(under.left, y), Vec2(under.right, y)))


def _dots(crowd: Crowd, group: BarGroup, points: Array, window: Box) -> list[Circle]:
    leg = int(np.argmax(np.abs(np.diff(points[0, :, 1])).round()))
    a, b = points[:, leg], points[:, leg + 1]
    through = (a[:, 1] <= 0) != (b[:, 1] <= 0)
    a, b, canvas = a[through], b[through], crowd.canvas
    places = (a + (b - a) * a[:, 1:2] / (a - b)[:, 1:2])[:, ::2].tolist()
    centres = [canvas.at(x, z) for x, z in places if window.holds(Box(x, z, x, z))]
    dots = [Circle(Layer.BARS, it, max(canvas.size(group.diameter / 2), _LEAST_DOT), True) for it in centres]
    canvas.add(*dots)
    crowd.steel = np.concatenate([crowd.steel, array_of(dot.boxes() for dot in dots)])
    return dots


def _lines(crowd: Crowd, group: BarGroup, points: Array, window: Box, depth: float) -> list[Stroke]:
    away = np.abs(points[..., 1].mean(axis=1))
    reach = depth if group.role is Role.STARTER else min(away.min() + _ONE_PLANE, depth)
    canvas, strokes = crowd.canvas, []
    frame = (*canvas.at(window.left, window.bottom), *canvas.at(window.right, window.top))
    for corners in distinct(points[away <= reach][..., ::2]):
        for stroke in _clipped(bent(canvas, group, corners), Box(*frame)):
            crowd.add_bar(stroke)
            strokes.append(stroke)
    return strokes


def _spots(figure: Circle | Stroke) -> Array:
    if isinstance(figure, Circle):
        return np.array([tuple(figure.centre)])
    path = shapely.LineString([tuple(it) for it in figure.flattened()])
    return shapely.get_coordinates(shapely.line_interpolate_point(path, _SHARES, normalized=True))


def _clipped(stroke: Stroke, frame: Box) -> Iterator[Stroke]:
    if frame.holds(stroke.extent()):
        yield stroke
        return
    inside = shapely.clip_by_rect(shapely.LineString([tuple(it) for it in stroke.flattened()]), *frame)
    for part in shapely.get_parts(inside):
        if part.length > 1:
            yield line(stroke.layer, *(Vec2(x, y) for x, y in part.coords))
