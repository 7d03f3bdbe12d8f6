"""Level and upright sections of a wall, with its edges, hoops, starters and closing bars."""

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from ezdxf.math import Vec2

from design.messages import walls as say
from design.model.building import Kind
from design.model.units import Array
from design.model.walls import WallStack
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Box, Circle
from drawing.paper.layers import Layer
from drawing.views.bar_lines import bent
from drawing.views.cage import rough
from drawing.views.crowd import Crowd
from drawing.views.notation import Notation, letter
from drawing.views.outline import draw_outline
from drawing.views.slices import caption, level_mark
from drawing.views.wall_bars import WallRun

X, Z = 0, 2
_REACH = 420.0
"""From a cut, within which bars that lie beside it are shown."""
_STUB = 450.0
_TALLEST = 4200.0
_LEAST_DOT = 0.3
Met = tuple[WallRun, Array, bool]
"""Bars with their points in the section, and whether they cross it."""


class Cut(NamedTuple):
    x: float
    low: float
    high: float


def _met(runs: Sequence[WallRun], axis: int, at: float, window: Box) -> list[Met]:
    plane, found = [0, 1] if axis == Z else [1, 2], []
    along = plane[axis == X]
    limits = (window.left, window.right) if axis == Z else (window.bottom, window.top)
    for run in runs:
        a, b = run.longest[:, 0], run.longest[:, 1]
        if (
            abs(b[0, axis] - a[0, axis]) > max(abs(b[0, along] - a[0, along]) / 4, 1)
            and run.kind != "diagonal ties"
        ):
            through = (a[:, axis] <= at) != (b[:, axis] <= at)
            points = (a + (b - a) * ((at - a[:, axis]) / (b[:, axis] - a[:, axis]))[:, None])[through]
            points = points[(points[:, along] > limits[0]) & (points[:, along] < limits[1])]
            if len(points):
                found.append((run, points[:, plane], True))
        elif run.bar.spacing is not None and run.kind != "diagonal ties":
            places, middles = run.longest[..., axis].mean(axis=1), run.longest[..., along].mean(axis=1)
            away = np.where((middles > limits[0]) & (middles < limits[1]), np.abs(places - at), np.inf)
            if away.min() < _REACH and places.min() - _REACH / 2 < at < places.max() + _REACH / 2:
                near = np.abs(places - places[away.argmin()]) < 25
                found.append((run, run.points[near][..., plane], False))
    return found


def _key(met: Sequence[Met]) -> Hashable:
    """Laps move bars a little from storey to storey, and that makes no new section."""
    return tuple(
        (run.bar.diameter, run.bar.spacing, len(points), run.kind, "" if crosses else run.bar.mark)
        for run, points, crosses in met
    )


def _draw(
    canvas: Canvas, met: Sequence[Met], solids: Sequence[shapely.Polygon], window: Box, write: Notation
) -> Crowd:
    draw_outline(canvas, solids, window)
    crowd, anchors = Crowd(canvas), []
    for run, points, crosses in met:
        if crosses:
            radius = max(canvas.size(run.bar.diameter / 2), _LEAST_DOT)
            canvas.underlay(*(Circle(Layer.BARS, canvas.at(u, v), radius, True) for u, v in points.tolist()))
            spots = points[np.unique(np.linspace(0, len(points) - 1, 4).round().astype(int))]
        else:
            for corners in points:
                crowd.add_bar(bent(canvas, run.bar, corners))
            leg = int(np.linalg.norm(np.diff(points[0], axis=0), axis=1).argmax())
            spots = np.array(
                [it[leg] + s * (it[leg + 1] - it[leg]) for it in points[[0, -1]] for s in (0.3, 0.7)]
            )
        anchors.append(spots / (canvas.scale or 1))
    inside = shapely.bounds(shapely.intersection(solids, shapely.box(*window))) / (canvas.scale or 1)
    crowd.steel = np.vstack([crowd.steel, inside[~np.isnan(inside[:, 0])]])
    for (run, points, crosses), spots in zip(met, anchors, strict=True):
        crowd.flag(run.section_label(write, len(points) if crosses else None), spots)
    return crowd


def plan_sections(wall: WallStack, runs: Sequence[WallRun], blank: Canvas, write: Notation) -> list[Canvas]:
    """Through the clear height of the piers, once for the storeys that are alike."""
    x0, _, x1, _ = wall.outline.bounds
    alike: dict[Hashable, list[tuple[float, list[Met], Box]]] = {}
    for bottom in sorted({round(it.bottom) for it in wall.piers}):
        piers = [it for it in wall.piers if round(it.bottom) == bottom]
        foot, head = max(it.foot for it in piers), min(it.head for it in piers)
        level = 10.0 * round((foot + 0.65 * (head - foot)) / 10)
        half = max(it.thickness for it in piers) / 2 + _STUB
        window = Box(x0 - _STUB, piers[0].y - half, x1 + _STUB, piers[0].y + half)
        met = [it for it in _met(runs, Z, level, window) if it[0].bar.run.startswith("pier")]
        key = _key(met), tuple(rough(it.x0, it.x1, it.thickness) for it in piers)
        alike.setdefault(key, []).append((level, met, window))
    views = []
    for same in alike.values():
        (level, met, window), canvas = same[0], blank.blank()
        piers = [it for it in wall.piers if it.bottom < level < it.top]
        solids = [shapely.box(it.x0, it.y - it.thickness / 2, it.x1, it.y + it.thickness / 2) for it in piers]
        beside = (
            it for it in wall.adjoining if it.kind in (Kind.WALL, Kind.COLUMN) and it.bottom < level < it.top
        )
        solids += [part for it in beside for part in shapely.get_parts(it.plan)]
        _draw(canvas, met, solids, window, write)
        edges = np.unique(
            np.concatenate([[], *(it[1][:, 0] for it in met if it[2] and it[0].kind == "edge")]).round()
        )
        stops = sorted({round(x) for it in piers for x in (it.x0, it.x1)} | _innermost(edges, wall, level))
        box = canvas.extent
        canvas.chain(stops, box.bottom - 1, box.bottom - 5)
        if piers:
            faces = [piers[0].y + way * piers[0].thickness / 2 for way in (-1, 1)]
            canvas.chain(faces, canvas.size(piers[0].x0) - 1, box.left - 3, upright=True)
        caption(canvas, write(say.PLAN_CUT, levels=", ".join(write.level(it[0]) for it in same)))
        views.append(canvas)
    return views


def _innermost(edges: Array, wall: WallStack, level: float) -> set[int]:
    """The last edge bar of each end, where an edge has several rows."""
    found = set()
    for pier in (it for it in wall.piers if it.bottom < level < it.top and it.length > 900):
        middle = (pier.x0 + pier.x1) / 2
        left, right = edges[(edges > pier.x0) & (edges < middle)], edges[(edges > middle) & (edges < pier.x1)]
        if len(left) > 1 and len(right) > 1:
            found |= {round(left.max()), round(right.min())}
    return found


def upright_cuts(wall: WallStack, runs: Sequence[WallRun]) -> list[Cut]:
    """Through the foot and the head of the longest pier, and through each kind of spandrel."""
    cuts: dict[Hashable, Cut] = {}
    if wall.piers:
        lowest = min(wall.piers, key=lambda it: (round(it.bottom), -it.length))
        highest = max(wall.piers, key=lambda it: (round(it.top), it.length))
        cuts["foot"] = Cut(
            lowest.x0 + 0.3 * lowest.length, lowest.bottom - 900, min(lowest.bottom + 900, lowest.top)
        )
        cuts["head"] = Cut(
            highest.x0 + 0.3 * highest.length, max(highest.top - 900, highest.bottom), highest.top
        )
    for index, it in enumerate(wall.spandrels):
        own = [run for run in runs if run.bar.run.startswith(f"spandrel {index} ")]
        key = (
            rough(it.depth, it.thickness),
            tuple((run.kind, run.bar.diameter, run.bar.spacing) for run in own),
        )
        high = it.top if it.depth < _TALLEST and not it.deep else it.bottom + min(900, it.depth)
        cuts.setdefault(key, Cut(it.x0 + 0.3 * it.length, it.bottom, high))
    return list(cuts.values())


def upright_sections(
    wall: WallStack, runs: Sequence[WallRun], cuts: Sequence[Cut], blank: Canvas, write: Notation
) -> list[Canvas]:
    views = []
    for number, cut in enumerate(cuts):
        canvas, solids = blank.blank(), _solids(wall, cut.x)
        half = max(it.thickness / 2 + abs(it.y) for it in wall.panels) + _STUB / 1.5
        window = Box(-half, cut.low - 60, half, cut.high + 60)
        solids = [it for it in solids if it.intersects(shapely.box(*window))]
        met = [
            (run, _trimmed(points, window, crosses), crosses)
            for run, points, crosses in _upright_met(runs, cut, window)
        ]
        crowd = _draw(canvas, met, solids, window, write)
        floors = sorted(
            {z for it in wall.piers for z in (it.bottom, it.top) if cut.low - 1 <= z <= cut.high + 1}
        )
        for z in floors[:1] or [cut.high]:
            level_mark(crowd, Vec2(canvas.size(-half) - 3, canvas.size(z)), write.level(z))
        caption(canvas, write(say.UPRIGHT_CUT, name=letter(number)))
        moved = blank.blank()
        moved.paste(canvas, Vec2(0, -canvas.extent.bottom))
        views.append(moved)
    return views


def _upright_met(runs: Sequence[WallRun], cut: Cut, window: Box) -> list[Met]:
    """Long bars are met by any part of their length."""
    tall = Box(window.left, -np.inf, window.right, np.inf)
    found = []
    for run, points, crosses in _met([it for it in runs if it.kind != "corner"], X, cut.x, tall):
        low, high = (
            points[..., 1].reshape(len(points), -1).min(axis=1),
            points[..., 1].reshape(len(points), -1).max(axis=1),
        )
        kept = (high > window.bottom + 60) & (low < window.top - 60)
        if kept.any():
            found.append((run, points[kept], crosses))
    return found


def _trimmed(points: Array, window: Box, crosses: bool) -> Array:
    return points if crosses else np.clip(points, [-np.inf, window.bottom], [np.inf, window.top])


def _solids(wall: WallStack, x: float) -> list[shapely.Polygon]:
    upright, across = shapely.LineString([(x, -1e7), (x, 1e7)]), []
    for panel in wall.panels:
        for part in (it for it in shapely.get_parts(panel.outline & upright) if it.length > 1):
            across.append(
                shapely.box(
                    panel.y - panel.thickness / 2,
                    part.bounds[1],
                    panel.y + panel.thickness / 2,
                    part.bounds[3],
                )
            )
    for other in (it for it in wall.adjoining if it.kind is not Kind.WALL):
        for part in (it for it in shapely.get_parts(other.plan & upright) if it.length > 1):
            across.append(shapely.box(part.bounds[1], other.bottom, part.bounds[3], other.top))
    return across
