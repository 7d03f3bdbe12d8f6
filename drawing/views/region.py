"""The detail of a discontinuity region, and the diagram of its truss."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from ezdxf.math import Vec2

from design.messages import regions as say
from design.messages import sheets
from design.model.bars import BarGroup
from design.model.outcome import Outcome
from design.model.regions import Region, Truss
from design.model.units import KN, Array
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Circle, Label, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import SMALL
from drawing.paper.panel import Panel, stacked
from drawing.views.bar_lines import bent
from drawing.views.crowd import Crowd
from drawing.views.drawings import Room
from drawing.views.heading import heading, marks_of
from drawing.views.notation import Notation, bar_label
from drawing.views.plan import strokes
from drawing.views.runs import placed
from drawing.views.scales import Scales
from drawing.views.slices import caption

_SIDE, _PLAN, _END = [0, 2], [0, 1], [1, 2]
_LETTERED = 32
"""In a larger truss, the members with the smaller forces go without their figure."""


@dataclass(frozen=True, eq=False)
class RegionDrawing:
    hosts: tuple[Region]
    groups: Sequence[BarGroup]

    def panels(self, outcome: Outcome, scales: Scales, room: Room) -> list[Panel]:
        region, write = self.hosts[0], Notation(outcome.project.language)
        (x0, z0, x1, z1), marks, half = (
            region.outline.bounds,
            marks_of(outcome, region.guids),
            region.width / 2,
        )
        need = max((x1 - x0 + 2 * half) / (room.width - 90), max(z1 - z0, 2 * half) / (0.2 * room.height))
        blank = Canvas(next((it for it in (10, 20, 25, 50) if it >= need), 100), write.language)
        side = self._view(blank.blank(), region.outline, region.around, _SIDE, write)
        other = shapely.box(x0, -half, x1, half) if region.in_plan else shapely.box(-half, z0, half, z1)
        second = self._view(blank.blank(), other, region.in_plan, _PLAN if region.in_plan else _END, write)
        caption(side, write(say.ELEVATION))
        caption(second, write(say.PLAN if region.in_plan else say.END_VIEW))
        side.paste(
            second,
            Vec2(side.extent.right + 8 - second.extent.left, side.extent.bottom - second.extent.bottom),
        )
        facts = (
            write(sheets.SCALE, scale=blank.scale),
            write(sheets.STRENGTH, fc=write.number(region.spec.fc)),
        )
        title = f"{write(region.title)} {marks}"
        head = heading(
            title,
            [", ".join([*facts, write.covers([region.cover])])],
            outcome,
            region.guids,
            side.extent.width,
        )
        truss = max(region.trusses, key=lambda it: it.pulls.sum())
        views = stacked(head, side, diagram(truss, blank.blank(), write))
        return [Panel(views, title, (region.storey,), tuple(self.groups))]

    def _view(
        self,
        canvas: Canvas,
        outline: shapely.Polygon,
        around: Sequence[shapely.Polygon],
        axes: list[int],
        write: Notation,
    ) -> Canvas:
        """The elevation names each mark, and the plan those bars that the elevation shows end on."""
        canvas.add(*strokes(Layer.CONCRETE, shapely.transform(outline.boundary, canvas.sized)))
        for other in around:
            canvas.add(*strokes(Layer.BEYOND, shapely.transform(other.boundary, canvas.sized)))
        crowd, box, named = Crowd(canvas), canvas.extent, list[tuple[BarGroup, Array]]()
        for group in self.groups:
            shapes = np.unique(placed(group, self.hosts[0].to_local)[..., axes].round(), axis=0)
            for corners in shapes:
                flat = np.ptp(corners, axis=0).min() < 1
                # The sharp corners of a hoop's hooks stand outside it.
                body = corners[2:-2] if flat and group.role.transverse and len(corners) == 7 else corners
                ends = [canvas.at(*it) for it in (body.min(axis=0).tolist(), body.max(axis=0).tolist())]
                if np.ptp(corners, axis=0).max() < 1:
                    crowd.add_bar(
                        Circle(Layer.BARS, ends[0], max(canvas.size(group.diameter / 2), 0.3), True)
                    )
                else:
                    layer = Layer.STIRRUPS_BEYOND if group.role.transverse else Layer.BARS
                    crowd.add_bar(line(layer, *ends) if flat else bent(canvas, group, corners))
            own = shapes[len(shapes) // 2]
            leg = int(np.linalg.norm(np.diff(own, axis=0), axis=1).argmax())
            named.append((group, canvas.sized(np.linspace(own[leg], own[leg + 1], 11)[1:-1])))
        stops = shapely.get_coordinates(outline).round()
        middles = [round(it.centroid.x) for it in around]
        canvas.chain(np.unique([*stops[:, 0], *middles]).tolist(), box.bottom - 1, box.bottom - 14)
        canvas.chain(np.unique(stops[:, 1]).tolist(), box.left - 1, box.left - 8, upright=True)
        for group, anchors in named if axes != _END else ():
            text = (
                write.stirrups(group, group.count)
                if group.role.transverse
                else write.spread(group, group.count)
            )
            crowd.flag(bar_label(group.mark, text, Vec2(0, 0)), anchors)
        return canvas


def diagram(truss: Truss, canvas: Canvas, write: Notation) -> Canvas:
    """In elevation. Of members that lie behind one another, the greatest force is given."""
    points, crowd = canvas.sized(truss.layout.points[:, _SIDE]), Crowd(canvas)
    canvas.add(*strokes(Layer.BEYOND, shapely.transform(truss.layout.outline.boundary, canvas.sized)))
    members = [((it.start, it.end), pull) for it, pull in zip(truss.layout.ties, truss.pulls, strict=True)]
    members += list(zip(truss.struts.tolist(), -truss.thrusts, strict=True))
    seen = {
        (*sorted(map(tuple, points[list(ends)].round(2).tolist())), force > 0): force
        for ends, force in sorted(members, key=lambda it: abs(it[1]))
        if abs(force) > KN / 2 and np.ptp(points[list(ends)], axis=0).any()
    }
    texts, least = [], sorted(map(abs, seen.values()))[-_LETTERED:][0] if seen else 0.0
    for (start, end, _), force in seen.items():
        canvas.add(line(Layer.MODEL if force > 0 else Layer.CROSSING, Vec2(start), Vec2(end)))
        if abs(force) >= least:
            texts.append((f"{force / KN:+.0f}", np.linspace(start, end, 5)[[2, 1, 3]]))
    for at, load in zip(points, truss.loads[:, _SIDE], strict=True):
        if (size := float(np.linalg.norm(load))) > KN / 2:
            tip, way = Vec2(*at), Vec2(*load).normalize()
            barbs = [tip - way * 2 + way.orthogonal() * side for side in (-0.6, 0.6)]
            canvas.add(line(Layer.TEXT, tip - way * 9, tip), line(Layer.TEXT, barbs[0], tip, barbs[1]))
            texts.append((f"{size / KN:.0f}", np.array([tuple(tip - way * 9)])))
    for text, anchors in texts:
        crowd.flag([Label(text, Vec2(0, 0), SMALL)], anchors)
    caption(canvas, write(say.LEGEND, combination=truss.combination))
    return canvas
