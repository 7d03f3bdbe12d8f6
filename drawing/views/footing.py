"""The details of footings: a pad in plan and section, a strip in elevation with its sections."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from ezdxf.math import Vec2

from design.messages import sheets as say
from design.model.bars import BarGroup, Role
from design.model.foundations import Form, Foundation
from design.model.outcome import Outcome
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Box, Label, bubble, line
from drawing.paper.layers import Layer
from drawing.paper.panel import Panel, View, in_rows, stacked
from drawing.views.cage import Cage, rough
from drawing.views.covers import footing_cover
from drawing.views.cross_section import distinct_stirrups, pulled_stirrup
from drawing.views.crowd import Crowd
from drawing.views.drawings import Cages, Drawing, Room, bars_fingerprint, equal_hosts, of_all
from drawing.views.footing_facts import depth, plan_size, soil_pressures
from drawing.views.heading import heading, marks_of
from drawing.views.notation import Notation, bar_label, letter
from drawing.views.outline import draw_outline
from drawing.views.plan import strokes
from drawing.views.pulled_bars import in_tiers, pulled
from drawing.views.run_plan import Datums, RunPlan
from drawing.views.runs import placed, runs_of, varying_table
from drawing.views.scales import Scales
from drawing.views.slab_plan import equal_decks
from drawing.views.slices import caption, cutting, draw_bars, name_bars, stretches

_STUB = 350.0
"""Of what stands on it, in a section."""
_PAD_PAPER = 130.0
"""A pad that would be longer on paper takes the next scale."""
_AT_END = 150.0
_GAP = 6.0


@dataclass(frozen=True, eq=False)
class EqualFootings:
    """Pads or strips that one drawing describes. The first is the one that is drawn."""

    hosts: tuple[Foundation, ...]
    cages: Cages

    @property
    def footing(self) -> Foundation:
        return self.hosts[0]

    @cached_property
    def groups(self) -> Sequence[BarGroup]:
        return self.cages.get(self.footing.name, ())

    def panels(self, outcome: Outcome, scales: Scales, room: Room) -> Iterator[Panel]:
        write, length = Notation(outcome.project.language), float(self.footing.size.max())
        if self.footing.form is Form.PAD:
            fitting = (
                it for it in (scales.section, 25, 50, 100) if length / it <= _PAD_PAPER * 20 / scales.section
            )
            parts = _pad(self, Canvas(next(fitting, 200), write.language), write)
        else:
            fitting = (
                it
                for it in (25, 50, 75, 100, 200)
                if it >= scales.elevation and length / it <= room.width - 50
            )
            section = scales.section if self.footing.size[1] / scales.section <= 1.2 * _PAD_PAPER else 25
            elevation = Canvas(next(fitting, 500), write.language)
            parts = _strip(self, elevation, Canvas(section, write.language), write)
        guids = [guid for it in self.hosts for guid in it.guids]
        title, width = marks_of(outcome, guids), max(it.extent.width for it in parts)
        head = heading(title, list(self._subtitles(outcome, parts, write)), outcome, guids, width)
        views: tuple[View, ...] = stacked(head, *parts)
        yield Panel(views, title, (), of_all(self.groups, self.hosts, self.cages), len(self.hosts))

    def _subtitles(self, outcome: Outcome, parts: Sequence[Canvas], write: Notation) -> Iterator[str]:
        footing, count = self.footing, len(self.hosts)
        scales = list(dict.fromkeys(it.scale for it in parts if it.scale))
        levels = " / ".join(dict.fromkeys(write.level(it.origin[2]) for it in self.hosts))
        pressures = soil_pressures(outcome, (guid for it in self.hosts for guid in it.guids), write)
        seats = ", ".join(dict.fromkeys(seat.mark for it in self.hosts for seat in it.seats if seat.mark))
        facts = (
            write(say.EQUAL_DETAILS, count=count) * (count > 1),
            f"{plan_size(footing, write)} h={depth(footing, write)}",
            write(say.UNDER, marks=seats) * bool(seats),
            write(say.UNDERSIDE_AT, level=levels) * bool(outcome.building.storeys),
            write(say.SCALE, scale=scales[0]),
            *(write(say.SECTIONS_AT, scale=it) for it in scales[1:]),
            write(say.STRENGTH, fc=write.number(footing.spec.fc)),
            write.covers(footing_cover(footing, self.groups)),
            write(say.SOIL_PRESSURE, pressures=pressures) * bool(pressures),
        )
        yield ", ".join(filter(None, facts))
        if footing.proposed:
            yield write(say.PROPOSED_NOTE)
        if _starters(footing, self.cages):
            yield write(say.STARTERS_NOTE)


def equal_foundations(outcome: Outcome, cages: Cages) -> list[Drawing]:
    """Pads and strips; and then rafts, which are drawn as slabs."""

    def fingerprint(it: Foundation) -> Hashable:
        shapes = (it.outline, *([] if it.crown is None else [it.crown]), *(seat.outline for seat in it.seats))
        concrete = tuple(rough(*shape.bounds, shape.length) for shape in shapes)
        starters = tuple(sorted((bar.mark, bar.count) for bar in _starters(it, cages)))
        bars = bars_fingerprint(cages.get(it.name, ()), it.to_local)
        return it.form, it.proposed, rough(it.thickness, it.edge_thickness), concrete, starters, bars

    footings = (it for it in outcome.structure.foundations if it.form is not Form.RAFT)
    equal = [EqualFootings(same, cages) for same in equal_hosts(footings, outcome, cages, fingerprint)]
    return [*equal, *equal_decks(outcome, cages, rafts=True)]


def _starters(footing: Foundation, cages: Cages) -> list[BarGroup]:
    """The upright bars of its columns that go into it."""
    bars = (bar for seat in footing.seats for bar in cages.get(seat.stack, ()) if not bar.role.transverse)
    return [it for it in bars if footing.to_local(it.centreline)[:, 2].min() < footing.thickness - 50]


def _pad(same: EqualFootings, blank: Canvas, write: Notation) -> list[Canvas]:
    """A plan for each face that has bars, over the section along x."""
    footing = same.footing
    flat = [it for it in same.groups if not it.role.transverse]
    faces = {say.MATS["bottom"]: [it for it in flat if it.role is not Role.TOP]}
    faces |= {say.MATS["top"]: top} if (top := [it for it in flat if it.role is Role.TOP]) else {}
    plans, tables = [], []
    for title, groups in faces.items():
        plan = _plan(footing, groups, blank.blank(), write)
        caption(plan.canvas, write(title))
        plans.append(plan.canvas)
        tables += [varying_table(plan.varying, write, 120)] if plan.varying else []
    canvas = plans[0]
    at = footing.seats[0].outline.centroid.y if footing.seats else 0.0
    section = _section(same, 0, at, blank.blank(), write)
    under = canvas.extent.bottom - 3 - section.extent.top
    for other in plans[1:]:
        canvas.paste(other, Vec2(canvas.extent.right + _GAP - other.extent.left, 0))
    canvas.paste(section, Vec2(0, under))
    return [canvas, *tables]


def _plan(footing: Foundation, groups: Sequence[BarGroup], canvas: Canvas, write: Notation) -> RunPlan:
    canvas.add(*strokes(Layer.CONCRETE, shapely.transform(footing.outline.boundary, canvas.sized)))
    plan = RunPlan(Crowd(canvas), Datums.of(footing.outline), write, snug=_AT_END)
    for shape in (
        *(seat.outline for seat in footing.seats),
        *([] if footing.crown is None else [footing.crown]),
    ):
        canvas.add(*strokes(Layer.BEYOND, shapely.transform(shape.boundary, canvas.sized)))
    box = canvas.extent
    for axis, edge, way in ((0, box.top, 1), (1, box.left, -1)):
        ends = footing.bounds[:, axis].tolist()
        faces = [seat.outline.bounds[axis + side] for seat in footing.seats[:1] for side in (0, 2)]
        inner = [it for it in faces if ends[0] + 20 < it < ends[1] - 20]
        if inner:
            canvas.chain([ends[0], *inner, ends[1]], edge + way, edge + 3 * way, upright=bool(axis))
        canvas.chain(ends, edge + way, edge + (9 if inner else 3) * way, upright=bool(axis))
    plan.draw(runs_of(groups, footing.to_local))
    plan.finish()
    return plan


def _concrete(footing: Foundation, axis: int, at: float, canvas: Canvas, top: float) -> Box:
    """Draws it cut along an axis, and gives the window."""
    low, high = (stretches(footing.outline, axis, at) or [tuple(footing.bounds[:, axis])])[0]
    breaks = [] if footing.crown is None else shapely.get_coordinates(footing.crown)[:, axis].tolist()
    stations = np.unique(
        np.clip([low, high, *(it + side for it in breaks for side in (-0.5, 0.5))], low, high)
    )
    tops = footing.top_at(np.c_[stations, np.full(len(stations), at)][:, :: -1 if axis else 1])
    solids = [shapely.Polygon([(high, 0), (low, 0), *zip(stations, tops, strict=True)])]
    for seat in footing.seats:
        solids += [shapely.box(a, 1, b, 2 * top) for a, b in stretches(seat.outline, axis, at)]
    window = Box(low - 10, -10, high + 10, top)
    draw_outline(canvas, solids, window)
    return window


def _section(same: EqualFootings, axis: int, at: float, canvas: Canvas, write: Notation) -> Canvas:
    footing, crowd = same.footing, Crowd(canvas)
    window = _concrete(footing, axis, at, canvas, footing.thickness + _STUB)
    to_cut = cutting(footing.to_local, axis, at)
    met = draw_bars(crowd, [*same.groups, *_starters(footing, same.cages)], to_cut, window, 600.0)
    left = canvas.size(window.left)
    canvas.chain(sorted({0.0, footing.edge_thickness, footing.thickness}), left - 1, left - 3, upright=True)
    if axis:
        web = [] if footing.crown is None else footing.crown.bounds[1::2]
        canvas.chain(sorted({round(it) for it in (*footing.bounds[:, 1], *web)}), -1, -6)
    body = Box(left, 0, canvas.size(window.right), canvas.size(footing.edge_thickness))
    name_bars(crowd, met, [body], write, counted=bool(axis))
    return canvas


def _strip(same: EqualFootings, canvas: Canvas, blank: Canvas, write: Notation) -> list[Canvas]:
    footing, crowd = same.footing, Crowd(canvas)
    at = footing.seats[0].outline.centroid.y if footing.seats else 0.0
    window = _concrete(footing, 0, at, canvas, footing.thickness + 6 * (canvas.scale or 1))
    lengthwise = [it for it in same.groups if np.argmax(np.ptp(footing.to_local(it.centreline), axis=0)) == 0]
    across = [it for it in same.groups if it not in lengthwise]
    shown = [*same.groups, *_starters(footing, same.cages)]
    draw_bars(crowd, shown, cutting(footing.to_local, 0, at), window, float(footing.size[1]))
    cuts = dict(zip(map(letter, range(3)), _stations(footing), strict=False))
    for name, x in cuts.items():
        top = canvas.at(x, window.top)
        canvas.add(
            line(Layer.CUTS, top + Vec2(0, 0.5), top + Vec2(0, 3)),
            Label(name, top + Vec2(2.2, 2.2), layer=Layer.CUTS),
        )
    _spread_rows(canvas, footing, across, write)
    _pull_out(canvas, footing, lengthwise, write)
    _seat_chain(canvas, footing, window)
    details = []
    for name, x in cuts.items():
        details.append(_section(same, 1, x, blank.blank(), write))
        caption(details[-1], write(say.SECTION, name=name))
    hoops = Cage.of((it for it in across if it.role.transverse), footing.to_local)
    details += [pulled_stirrup(it, blank, write) for it in distinct_stirrups(hoops.transverse)]
    return [canvas, in_rows(details, max(canvas.extent.width, 200), _GAP)]


def _stations(footing: Foundation) -> list[float]:
    """Through the first seat, and midway to the next."""
    xs = sorted(seat.outline.centroid.x for seat in footing.seats) or [0.0]
    return [xs[0], *([(xs[0] + xs[1]) / 2] if len(xs) > 1 and xs[1] - xs[0] > 1000 else [])]


def _spread_rows(canvas: Canvas, footing: Foundation, groups: Sequence[BarGroup], write: Notation) -> None:
    """Under the strip, a chain for each kind of bar that lies across it, with the label of each zone."""
    rows: dict[Hashable, dict[Hashable, list[tuple[BarGroup, float, float]]]] = {}
    for group in groups:
        xs = placed(group, footing.to_local)[:, 0, 0]
        zones = rows.setdefault(group.role.transverse or group.role, {})
        zones.setdefault(rough(xs.min() / 20, xs.max() / 20), []).append((group, xs.min(), xs.max()))
    for zones in rows.values():
        level = canvas.extent.bottom - 5
        stops = sorted({*footing.bounds[:, 0], *(x for zone in zones.values() for x in zone[0][1:])})
        canvas.chain([stops[0], *(b for a, b in pairwise(stops) if b - a > 60)], level + 1.5, level)
        for zone in zones.values():
            middle = canvas.size((zone[0][1] + zone[0][2]) / 2)
            for mark in dict.fromkeys(it.mark for it, *_ in zone):
                own = [it for it, *_ in zone if it.mark == mark]
                text = _across_text(own[0], sum(it.count for it in own), write)
                places = (Vec2(middle + x, level - y) for y in range(4, 90, 3) for x in (0, 6, -6))
                canvas.place(bar_label(mark, text, at) for at in places)


def _across_text(bar: BarGroup, count: int, write: Notation) -> str:
    if bar.role.transverse:
        return write.stirrups(bar, count)
    face = write(say.UPPER if bar.role is Role.TOP else say.LOWER)
    return f"{write.spread(bar, count)} {write.cut_length(bar)} {face}"


def _pull_out(canvas: Canvas, footing: Foundation, groups: Sequence[BarGroup], write: Notation) -> None:
    """Top bars over it and the others under it, each set out from the nearer end."""
    cage, (low, high) = Cage.of(groups, footing.to_local), footing.bounds[:, 0].tolist()
    faces = [low, high, *(x for seat in footing.seats for x in seat.outline.bounds[::2])]
    for way in (1, -1):
        bars = []
        for it in (it for it in cage.running if (it.bar.role is Role.TOP) == (way > 0)):
            free = it.start > low + _AT_END and it.end < high - _AT_END
            tie = (min(faces, key=lambda x: abs(x - it.start)), it.start) if free else None
            bars.append(pulled(it, canvas, write, tie, cage.lap_at_start(it)))
        level = (canvas.extent.top if way > 0 else canvas.extent.bottom) + way * 1.5
        canvas.paste(in_tiers(bars, canvas, way).canvas, Vec2(0, level))


def _seat_chain(canvas: Canvas, footing: Foundation, window: Box) -> None:
    level, (low, high) = canvas.extent.top + 2.5, footing.bounds[:, 0].tolist()
    seats = sorted((seat.outline.centroid.x, seat.mark) for seat in footing.seats)
    canvas.chain(sorted({low, high, *(round(x) for x, _ in seats)}), level - 2, level)
    axes = []
    for x, mark in seats:
        head = canvas.place(bubble(mark, Vec2(canvas.size(x), level + rise)) for rise in range(5, 60, 2))
        axes.append((Vec2(canvas.size(x), head[0].extent().bottom), canvas.at(x, window.bottom)))
    canvas.guides(Layer.AXES, axes)
