"""A wall seen from its -y side. Edge bars and chords are all drawn; of a mesh, one bar with its spread."""

from collections.abc import Sequence

import numpy as np
import shapely
from ezdxf.math import Vec2

from design.messages import walls as say
from design.model.units import Array
from design.model.walls import WallStack
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align, Box, Circle, Dimension, Label, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import SMALL
from drawing.views.bar_lines import bent
from drawing.views.crowd import Crowd
from drawing.views.notation import Notation, letter
from drawing.views.outline import draw_outline
from drawing.views.plan import strokes
from drawing.views.slices import level_mark
from drawing.views.wall_bars import WallRun
from drawing.views.wall_sections import Cut

_ROUND = 250.0
"""Of what adjoins the wall that is shown."""
_SIDE_BY_SIDE = ("vertical", "caps", "stirrups", "diagonal")
"""Runs that are spread along the wall. The others are spread up it."""
_SHARES = {
    "horizontal": 0.62,
    "ends": 0.5,
    "corner": 0.75,
    "vertical": 0.4,
    "vertical starters": 0.6,
    "caps": 0.7,
}
"""Where along its spread the bar of each kind is drawn, so that they fall apart."""


def elevation(
    wall: WallStack,
    runs: Sequence[WallRun],
    cuts: Sequence[Cut],
    tier: tuple[float, float],
    canvas: Canvas,
    write: Notation,
) -> Canvas:
    x0, z0, x1, z1 = wall.outline.bounds
    lowest = min([z0, *(float(it.points[..., 2].min()) for it in runs)])
    window = Box(x0, max(lowest, tier[0]), x1, min(z1, tier[1] + 600)).grown(_ROUND)
    crowd = Crowd(canvas)
    draw_outline(canvas, [wall.outline], window)
    _adjoining(canvas, wall, window)
    anchors = [_draw(crowd, run) for run in runs]
    _dimension(crowd, wall, window, write)
    _cut_marks(crowd, [(k, it) for k, it in enumerate(cuts) if tier[0] <= (it.low + it.high) / 2 < tier[1]])
    _laps(crowd, wall, runs)
    for panel in (it for it in wall.panels if tier[0] <= it.outline.centroid.y < tier[1]):
        low, bottom, high, top = panel.outline.bounds
        text = f"{panel.mark} {write(say.THICKNESS, thickness=write.cm(panel.thickness))}"
        spots = [
            canvas.at(low + a * (high - low), bottom + b * (top - bottom))
            for b in (0.85, 0.5, 0.25)
            for a in (0.5, 0.25, 0.75)
        ]
        name = [Label(text, Vec2(0, 0), SMALL, layer=Layer.TITLES)]
        if not crowd.settle(name, np.array([tuple(it) for it in spots])):
            crowd.flag(name, np.array([tuple(it) for it in spots[:4:3]]))
    for run, points in zip(runs, anchors, strict=True):
        crowd.flag(run.label(write), points)
    return canvas


def _adjoining(canvas: Canvas, wall: WallStack, window: Box) -> None:
    boxes = [shapely.box(it.plan.bounds[0], it.bottom, it.plan.bounds[2], it.top) for it in wall.adjoining]
    edges = shapely.union_all(shapely.boundary(boxes)) & shapely.box(*window)
    edges = edges.difference(wall.outline.boundary.buffer(5))
    canvas.underlay(*strokes(Layer.BEYOND, shapely.transform(edges, canvas.sized)))


def _draw(crowd: Crowd, run: WallRun) -> Array:
    """Gives points on paper for its label's leader."""
    canvas, flat = crowd.canvas, run.points[..., ::2]
    flat = flat[np.unique(flat.round().reshape(len(flat), -1), axis=0, return_index=True)[1]]
    centres = (flat.min(axis=1) + flat.max(axis=1)) / 2
    shown = flat
    if run.bar.spacing is not None and len(flat) > 1:
        axis = int(not any(word in run.bar.run for word in _SIDE_BY_SIDE))
        order = np.argsort(centres[:, axis], kind="stable")
        share = _SHARES.get(run.kind, 0.35)
        picked = order[round(share * (len(order) - 1))]
        level = np.abs(centres[:, axis] - centres[picked, axis]) < 1
        shown = flat[level]
        start, end, at = centres[order[0]].copy(), centres[order[-1]].copy(), centres[picked].copy()
        if run.kind != "diagonal ties":
            extent = float(np.ptp(flat[picked, :, 1 - axis]))
            start[1 - axis] = end[1 - axis] = at[1 - axis] = at[1 - axis] + (0.2 if axis else -0.12) * extent
        if np.abs(end - start).max() > 1:
            _spread(canvas, *(canvas.at(*it) for it in (start, end, at)))
    for corners in shown:
        crowd.add_bar(bent(canvas, run.bar, corners))
    spots = []
    for corners in (shown[0], shown[-1])[: 1 + (len(shown) > 1)]:
        leg = int(np.linalg.norm(np.diff(corners, axis=0), axis=1).argmax())
        spots += [corners[leg] + share * (corners[leg + 1] - corners[leg]) for share in (0.5, 0.3, 0.7)]
    return np.asarray(np.array(spots) / (canvas.scale or 1))


def _spread(canvas: Canvas, start: Vec2, end: Vec2, at: Vec2) -> None:
    tick = (end - start).orthogonal().normalize(0.8)
    canvas.add(line(Layer.SPREADS, start, end), Circle(Layer.SPREADS, at, 0.6))
    canvas.add(*(line(Layer.SPREADS, it - tick, it + tick) for it in (start, end)))


def _apart(stops: Sequence[float]) -> list[float]:
    kept: list[float] = []
    for stop in sorted(stops):
        if not kept or stop - kept[-1] > 60:
            kept.append(stop)
    return kept


def _dimension(crowd: Crowd, wall: WallStack, window: Box, write: Notation) -> None:
    canvas, (x0, z0, x1, z1) = crowd.canvas, wall.outline.bounds
    piers = [it for it in wall.piers if window.bottom <= it.bottom and it.top <= window.top]
    spandrels = [
        it for it in wall.spandrels if window.bottom <= it.bottom and it.top <= window.top and not it.deep
    ]
    box, floors = canvas.extent, _apart([z for it in piers for z in (it.bottom, it.top)] or [z0, z1])
    canvas.chain(
        _apart([x0, x1, *(x for it in piers for x in (it.x0, it.x1))]), box.bottom - 1, box.bottom - 5
    )
    levels = _apart([*floors, *(z for it in spandrels for z in (it.bottom, it.top))])
    canvas.chain(levels, box.left - 1, box.left - 4, upright=True)
    for z in floors:
        at = Vec2(box.right + 4, canvas.size(z))
        canvas.add(line(Layer.AXES, at - Vec2(3, 0), at + Vec2(12, 0)))
        level_mark(crowd, at, write.level(z))


def _cut_marks(crowd: Crowd, cuts: Sequence[tuple[int, Cut]]) -> None:
    canvas = crowd.canvas
    for number, cut in cuts:
        for z, way in ((cut.low, -1), (cut.high, 1)):
            start = canvas.at(cut.x, z)
            canvas.add(line(Layer.CUTS, start, start + Vec2(0, 3 * way)))
            spots = np.array([tuple(start + Vec2(x, y * way)) for y in (2, 5) for x in (2.2, -2.2)])
            crowd.settle([Label(letter(number), Vec2(0, 0), align=Align.CENTRE, layer=Layer.CUTS)], spots)


def _laps(crowd: Crowd, wall: WallStack, runs: Sequence[WallRun]) -> None:
    """How far bars rise over each floor, and how far chords pass the first face."""
    canvas, seen = crowd.canvas, set()
    floors = np.unique([z for it in wall.piers for z in (it.bottom, it.top)])
    for run in runs:
        a, b = run.longest[:, 0, ::2], run.longest[:, 1, ::2]
        if run.kind.startswith(("edge", "vertical")):
            top = max(a[0, 1], b[0, 1])
            floor = floors[floors < top - 150].max(initial=-np.inf)
            key = round(floor if np.isfinite(floor) else 0), round(top)
            if top - floor < 2000 and key not in seen and np.abs(floors - top).min() > 150:
                seen.add(key)
                xs = np.unique(a[:, 0].round())[:: max(len(a) // 4, 1)].tolist()
                crowd.dimension(
                    [
                        Dimension(
                            canvas.at(x, floor), canvas.at(x, top), canvas.at(x, top) + Vec2(side, 0), True
                        )
                        for x in xs
                        for side in (4, -2)
                    ]
                )
        elif run.kind == "top":
            spandrel, start = wall.spandrels[int(run.bar.run.split()[1])], min(a[0, 0], b[0, 0])
            if spandrel.x0 - start > 100 and (key := (round(spandrel.x0), round(start))) not in seen:
                seen.add(key)
                ends = canvas.at(start, a[0, 1]), canvas.at(spandrel.x0, a[0, 1])
                crowd.dimension([Dimension(*ends, ends[0] + Vec2(0, side), False) for side in (3, -5)])
