"""The drawings of stairs: a plan, and a section of each strip with its bars pulled out."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from ezdxf.math import Vec2

from design.detailing.shapes import shape_of
from design.messages import sheets as say
from design.model.bars import BarGroup, Role
from design.model.outcome import Outcome
from design.model.stairs import Segment, Stair, Strip
from design.model.units import Array
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Box, Label, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import SMALL
from drawing.paper.panel import Panel, in_columns, stacked
from drawing.views.bar_lines import bent, leg_texts, letter_legs
from drawing.views.cage import rough
from drawing.views.covers import stair_cover
from drawing.views.crowd import Crowd
from drawing.views.drawings import Cages, Room, bars_fingerprint, equal_hosts, of_all
from drawing.views.heading import heading, marks_of
from drawing.views.notation import Notation, bar_label, letter
from drawing.views.outline import draw_outline
from drawing.views.plan import strokes
from drawing.views.run_plan import Datums, RunPlan
from drawing.views.runs import placed, runs_of
from drawing.views.scales import Scales
from drawing.views.slices import draw_bars, level_mark

_LEAST_RISER = 60.0
_ROUND = 150.0
"""Of its supports that is shown round a strip and its bars."""
_GAP = 6.0
_CLEAR = 2.5
"""On paper, between the bars that are pulled out, with their lettering."""


@dataclass(frozen=True, eq=False)
class EqualStairs:
    """Stairs that one drawing describes. The first is the one that is drawn."""

    hosts: tuple[Stair, ...]
    cages: Cages

    @property
    def stair(self) -> Stair:
        return self.hosts[0]

    @cached_property
    def groups(self) -> Sequence[BarGroup]:
        return self.cages.get(self.stair.name, ())

    def panels(self, outcome: Outcome, scales: Scales, room: Room) -> list[Panel]:
        """As one if they fit so, lest the views of a stair go to several sheets."""
        parts = list(self._parts(outcome, scales, room))
        for per_column in (2, 1, len(parts)):
            views = in_columns(parts, per_column, _GAP)
            bars = tuple(bar for it in parts for bar in it.bars)
            whole = Panel(views, self._marks(outcome), parts[0].storeys, bars, len(self.hosts))
            if whole.box.width <= room.width and whole.box.height <= room.height:
                return [whole]
        return parts

    def _parts(self, outcome: Outcome, scales: Scales, room: Room) -> Iterator[Panel]:
        write, strips = Notation(outcome.project.language), self.stair.strips
        homes = {group: _strip_of(group, self.stair) for group in self.groups}
        longest = max(max(it.x1 - it.x0, 1.5 * np.ptp(it.soffit[:, 1])) for it in strips)
        fitting = (it for it in (min(2 * scales.section, 25), 25, 50) if longest / it <= min(room) * 0.55)
        blank = Canvas(next(fitting, 100), write.language)
        meshes = [group for group, home in homes.items() if home is None]
        for own in _apart(meshes, self.stair):
            plan = _plan(self.stair, own, Canvas(max(blank.scale or 0, 25), write.language), write)
            yield self._panel(
                plan, own, say.STAIR_PLAN(marks=self._marks(outcome)).render(write.language), "", outcome
            )
        for index, strip in enumerate(strips):
            own = [group for group, home in homes.items() if home is strip]
            section = _section(strip, own, meshes, blank.blank(), outcome)
            title = write(say.STAIR_SECTION, marks=self._marks(outcome), name=letter(index))
            facts = f"{write(say.STRIP_WIDTH, width=write.cm(strip.width, 10))}, {write(say.STEPS_NOTE)}"
            yield self._panel(section, own, title, facts, outcome)

    def _marks(self, outcome: Outcome) -> str:
        return marks_of(outcome, (guid for it in self.hosts for guid in it.guids))

    def _panel(
        self, canvas: Canvas, own: Sequence[BarGroup], title: str, more: str, outcome: Outcome
    ) -> Panel:
        write, count = Notation(outcome.project.language), len(self.hosts)
        storeys = tuple(dict.fromkeys(it.storey for it in self.hosts))
        facts = (
            *storeys,
            write(say.EQUAL_DETAILS, count=count) * (count > 1),
            write(say.SCALE, scale=canvas.scale),
            write(say.STRENGTH, fc=write.number(self.stair.spec.fc)),
            write.covers(stair_cover(self.stair, self.groups)),
            more,
        )
        guids = [guid for it in self.hosts for guid in it.guids]
        head = heading(title, [", ".join(filter(None, facts))], outcome, guids, canvas.extent.width)
        return Panel(stacked(head, canvas), title, storeys, of_all(own, self.hosts, self.cages), count)


def equal_stairs(outcome: Outcome, cages: Cages) -> list[EqualStairs]:
    def fingerprint(stair: Stair) -> Hashable:
        first = stair.strips[0]
        base = np.array([first.x0, 0.0, first.soffit[0, 1]])
        shapes = tuple(
            (rough(it.width, *(it.soffit - base[::2]).ravel()), tuple(each.kind for each in it.bearings))
            for it in stair.strips
        )
        return shapes, bars_fingerprint(cages.get(stair.name, ()), lambda world: first.to_local(world) - base)

    return [
        EqualStairs(same, cages)
        for same in equal_hosts(outcome.structure.stairs, outcome, cages, fingerprint)
    ]


def _strip_of(group: BarGroup, stair: Stair) -> Strip | None:
    """The one whose section names a group. The meshes of landings have none: they are on the plan."""
    leg = int(np.argmax(group.legs))
    ends = group.centreline[leg : leg + 2] + group.offsets[group.count // 2]
    across, distances = group.role is Role.DISTRIBUTION, []
    for strip in stair.strips:
        local = strip.to_local(ends)
        (x, y, z), (along, aside, _) = local.mean(axis=0), np.abs(local[1] - local[0])
        if (aside > 1 + along) == across and (strip.segment_at(x).slope or not across):
            outside = math.hypot(
                strip.profile.distance(shapely.Point(x, z)), max(abs(y) - strip.width / 2, 0)
            )
            distances.append((round(outside), round(abs(y)), stair.strips.index(strip)))
    level = np.ptp(group.offsets[:, 2]) < 1 and group.count > 1
    if not distances or (across and (min(distances)[0] > 0 or level)):
        return None
    return stair.strips[min(distances)[2]]


def _apart(meshes: Sequence[BarGroup], stair: Stair) -> list[list[BarGroup]]:
    """Landings that lie over one another need a plan each."""
    plans: list[tuple[list[shapely.Polygon], set[str]]] = [([], set())]
    for waist in (it.waist for it in stair.landings):
        inner = waist.outline.buffer(-100)
        free = next((it for it in plans if waist.guid in it[1] or not inner.intersects(it[0]).any()), None)
        if free is None:
            plans.append(free := ([], set()))
        free[0].append(waist.outline)
        free[1].add(waist.guid)
    homes = [next((k for k, (_, guids) in enumerate(plans) if it.member in guids), 0) for it in meshes]
    return [[it for it, home in zip(meshes, homes, strict=True) if home == k] for k in range(len(plans))]


def _steps(segment: Segment) -> Array:
    """Their outline in section, over the back of the waist. It is empty for a landing or a ramp."""
    riser = 2 * (segment.mean_depth - segment.thickness * math.hypot(1.0, segment.slope))
    if not segment.slope or riser < _LEAST_RISER:
        return np.empty((0, 2))
    count = max(round((segment.x1 - segment.x0) * abs(segment.slope) / riser), 1)
    back = np.array(
        [segment.at(x, segment.thickness) for x in np.linspace(segment.x0, segment.x1, count + 1)]
    )
    noses = np.c_[back[:-1, 0], back[1:, 1]] if segment.slope > 0 else np.c_[back[1:, 0], back[:-1, 1]]
    return np.vstack([np.stack([back[:-1], noses], axis=1).reshape(-1, 2), back[-1]])


def _plan(stair: Stair, meshes: Sequence[BarGroup], canvas: Canvas, write: Notation) -> Canvas:
    first = stair.strips[0]

    def turned(xy: Array) -> Array:
        return first.to_local(np.c_[xy, np.zeros(len(xy))])[:, :2]

    def at(strip: Strip, x: float, y: float) -> Vec2:
        return canvas.at(*turned(strip.to_world(np.array([[x, y, 0.0]]))[:, :2])[0])

    shapes = [it.plan(it.x0, it.x1) for it in stair.strips] + [it.waist.outline for it in stair.landings]
    whole = shapely.union_all([it.buffer(2, join_style="mitre") for it in shapes]).buffer(
        -2, join_style="mitre"
    )
    outline = shapely.transform(whole, turned)
    canvas.add(*strokes(Layer.CONCRETE, shapely.transform(outline.boundary, canvas.sized)))
    box, crowd = canvas.extent, Crowd(canvas)
    corners = shapely.get_coordinates(outline.simplify(20)).round(-1)
    for axis, edge in ((0, box.bottom - 4), (1, box.left)):
        stops = np.unique(corners[:, axis]).tolist()
        canvas.chain(
            stops if len(stops) < 8 else [stops[0], stops[-1]], edge - 1, edge - 3, upright=bool(axis)
        )
    for index, strip in enumerate(stair.strips):
        half = strip.width / 2
        for x in (x for segment in strip.segments for x in np.unique(_steps(segment)[:, 0]).tolist()):
            canvas.add(line(Layer.BEYOND, at(strip, x, -half), at(strip, x, half)))
        for end, inner in ((strip.x0, strip.x1), (strip.x1, strip.x0)):
            start = at(strip, end, 0)
            way = (start - at(strip, inner, 0)).normalize()
            canvas.add(line(Layer.CUTS, start - way * 2.5, start + way))
            spots = [tuple(start - way * a + way.orthogonal() * b) for a in (2, 5, 8) for b in (2.6, -2.6)]
            crowd.settle([Label(letter(index), Vec2(0, 0), layer=Layer.CUTS)], np.array(spots))
    plan = RunPlan(crowd, Datums.of(outline), write)
    plan.draw(runs_of(meshes, first.to_local))
    plan.finish()
    return canvas


def _section(
    strip: Strip, own: Sequence[BarGroup], meshes: Sequence[BarGroup], canvas: Canvas, outcome: Outcome
) -> Canvas:
    write, crowd = Notation(outcome.project.language), Crowd(canvas)
    mains = [it for it in own if it.role is not Role.DISTRIBUTION]
    points = np.vstack(
        [shapely.get_coordinates(strip.profile), *(strip.to_local(it.centreline)[:, ::2] for it in mains)]
    )
    window = Box(*points.min(axis=0).tolist(), *points.max(axis=0).tolist()).grown(_ROUND)
    draw_outline(
        canvas, [strip.profile, *(it.concrete for it in strip.bearings if not it.concrete.is_empty)], window
    )
    for steps in (_steps(it) for it in strip.segments):
        if len(steps):
            canvas.add(
                line(Layer.BEYOND, *(canvas.at(x, min(z, strip.levels[1])) for x, z in steps.tolist()))
            )
    crossing = [it for it in meshes if np.ptp(strip.to_local(it.centreline)[:, 0]) < 1]
    met = draw_bars(crowd, [*own, *crossing], strip.to_local, window, strip.width)
    _levels(crowd, strip, write)
    for it in met:
        if it.bar in own:
            text = write.spread(it.bar, None if it.bar in mains else it.bar.count)
            text += f" {write.cut_length(it.bar)}" * (it.bar not in mains)
            some = it.anchors[np.linspace(0, len(it.anchors) - 1, 9)[2:7].round().astype(int)]
            crowd.flag(bar_label(it.bar.mark, text, Vec2(0, 0)), some)
    _name_parts(crowd, strip, write)
    _pull_out(canvas, strip, mains, write)
    level = canvas.extent.bottom - 5
    stops = {round(x) for it in strip.bearings for x in it.faces if window.left <= x <= window.right}
    stops |= {round(x) for x in strip.soffit[:, 0].tolist() if all(abs(x - it) > 30 for it in stops)}
    canvas.chain(sorted(stops), level + 1.5, level)
    soffit = (canvas.at(x, float(np.interp(x, *strip.soffit.T))) for x in sorted(stops))
    canvas.guides(Layer.GUIDES, ((it, Vec2(it.x, level)) for it in soffit))
    return canvas


def _levels(crowd: Crowd, strip: Strip, write: Notation) -> None:
    """Of the landings; and where it has none, of its head."""
    tops = [it.at((it.x0 + 3 * it.x1) / 4, it.thickness) for it in strip.segments if not it.slope]
    for x, z in tops or [max(shapely.get_coordinates(strip.profile), key=lambda it: it[1])]:
        level_mark(crowd, crowd.canvas.at(x, z), write.level(z))


def _name_parts(crowd: Crowd, strip: Strip, write: Notation) -> None:
    size = crowd.canvas.size(1.0)
    for it in strip.segments:
        spots = np.array([it.at(x) for x in np.linspace(it.x0, it.x1, 7)[[3, 2, 4]]])
        crowd.flag([Label(write(say.THICKNESS, thickness=write.cm(it.thickness)), Vec2(0, 0))], spots * size)
    for bearing in strip.bearings:
        name = bearing.mark or (
            write(say.GROUND)
            if bearing.on_strip is None
            else write(say.SECTION, name=letter(bearing.on_strip))
        )
        spot = np.array([[bearing.x, np.interp(bearing.x, *strip.soffit.T) - 60]])
        crowd.flag([Label(name, Vec2(0, 0), SMALL, layer=Layer.TITLES)], spot * size)


def _pull_out(canvas: Canvas, strip: Strip, mains: Sequence[BarGroup], write: Notation) -> None:
    """Top bars straight up and bottom bars straight down, each as far as clears what is drawn."""
    for bar in sorted(mains, key=lambda it: (it.role is Role.STARTER, -it.cut_length)):
        corners = placed(bar, strip.to_local)[0, :, ::2]
        own = canvas.blank()
        own.add(bent(own, bar, corners))
        points, leg = [own.at(x, z) for x, z in corners.tolist()], int(np.argmax(bar.legs))
        if bar.mandrels:
            letter_legs(own, points, leg_texts(bar, shape_of(bar), write))
        crowd = Crowd(own, np.array(own.figures[0].boxes()))
        text = f"{write.spread(bar, bar.count)} {write.cut_length(bar)} {write.remark(bar)}".strip()
        anchors = np.array([tuple(points[leg].lerp(points[leg + 1], it)) for it in (0.5, 0.3, 0.7)])
        crowd.flag(bar_label(bar.mark, text, Vec2(0, 0)), anchors)
        x, z = corners[leg : leg + 2].mean(axis=0)
        upper = z > (np.interp(x, *strip.soffit.T) + np.interp(x, *strip.back.T)) / 2
        canvas.paste(own, Vec2(0, _clearing(canvas.occupied()[0], own.occupied()[0], 1 if upper else -1)))


def _clearing(taken: Array, boxes: Array, way: int) -> float:
    """The move up or down that takes some boxes past all that they are over or under."""
    beside = (boxes[:, None, 0] - 2 < taken[:, 2]) & (taken[:, 0] < boxes[:, None, 2] + 2)
    gaps = taken[:, 3] - boxes[:, None, 1] if way > 0 else boxes[:, None, 3] - taken[:, 1]
    return way * (float(gaps[beside].max(initial=0.0)) + _CLEAR)
