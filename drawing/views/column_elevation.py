"""Some storeys of a column stack seen from the side: concrete, bars, levels, tie zones, bars pulled out."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from ezdxf.math import Vec2

from design.messages import sheets as say
from design.model.bars import Role
from design.model.column_shapes import outline
from design.model.outcome import Outcome
from design.model.structure import ColumnStack, Lift
from drawing.paper.canvas import Canvas
from drawing.paper.figures import MARK_RADIUS, Align, Box, Dimension, Figure, Label, Stroke, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import NORMAL, SMALL, shortened, wrap
from drawing.paper.panel import spread
from drawing.views.bar_lines import bent, distinct
from drawing.views.cage import BarSet, Cage, Zone, zone_stops
from drawing.views.notation import Notation, bar_label
from drawing.views.outline import draw_outline
from drawing.views.pulled_bars import in_tiers, pulled

_STUB = 6.0
"""Of beams and footing beside the column, on paper."""
_PITCH = 2 * MARK_RADIUS + 0.4
_LEAST_LAP = 150.0
_BASE_WIDTH = 70.0
_LAP_ROW = 5.2


@dataclass(frozen=True, eq=False)
class Rise:
    """The lifts of a stack that go in one drawing. `whole` is in the axes of the lowest lift of all."""

    stack: ColumnStack
    lifts: tuple[Lift, ...]
    whole: Cage

    @property
    def is_first(self) -> bool:
        return self.lifts[0] is self.stack.lifts[0]

    @property
    def is_last(self) -> bool:
        return self.lifts[-1] is self.stack.lifts[-1]

    @cached_property
    def cage(self) -> Cage:
        """The bars that this drawing pulls out and lists."""
        return self.whole.between(
            -np.inf if self.is_first else self.lifts[0].bottom, np.inf if self.is_last else self.lifts[-1].top
        )

    @property
    def reach(self) -> tuple[float, float]:
        sets = self.cage.sets
        low, high = self.lifts[0].bottom, self.lifts[-1].top
        return min([low, *(it.start for it in sets)]), max([high, *(it.end for it in sets)])

    @property
    def floors(self) -> list[float]:
        return [self.lifts[0].bottom, *(lift.top for lift in self.lifts)]

    def sides(self, lift: Lift) -> tuple[float, float]:
        """A lift's two faces, across the view."""
        first, size = self.stack.lifts[0], lift.section
        centre = float(first.to_local(np.array([*lift.centre, 0.0]))[1])
        turn = lift.angle - first.angle
        if size.limbs:
            across = shapely.get_coordinates(outline(size)) @ [math.cos(turn), -math.sin(turn)]
            return centre + float(across.min()), centre + float(across.max())
        width = size.b if size.circular else abs(math.cos(turn)) * size.b + abs(math.sin(turn)) * size.h
        return centre - width / 2, centre + width / 2


def column_elevation(
    rise: Rise, cuts: Sequence[tuple[float, str]], base: str, outcome: Outcome, scale: int
) -> Canvas:
    """`cuts` are the level and the name of each section; `base` says what the stack stands on."""
    write = Notation(outcome.project.language)
    canvas = Canvas(scale, write.language)
    window = _window(rise, scale)
    _concrete(canvas, rise, window)
    _bars_in_place(canvas, rise, window)
    left, right = canvas.size(window.left), canvas.size(window.right)
    for level, name in cuts:
        _cut_mark(canvas, rise, level, name)
    _laps(canvas, rise, left, write)
    canvas.chain(rise.floors, left - 1, outer := min(left - 4, canvas.extent.left - 2), upright=True)
    _levels(canvas, rise, outer - 6, write)
    _base_label(canvas, rise, base)
    _tie_chain(canvas, rise, right + 6.5, write)
    _pull_out(canvas, rise, write)
    ends = canvas.extent.left, canvas.extent.right
    floors = [canvas.size(level) for level in rise.floors]
    canvas.guides(Layer.GUIDES, ((Vec2(ends[0], y), Vec2(ends[1], y)) for y in floors))
    return canvas


def _window(rise: Rise, scale: int) -> Box:
    stub, sides = _STUB * scale, [side for lift in rise.lifts for side in rise.sides(lift)]
    across = [*sides, *(float(f(it.points[..., 1])) for it in rise.cage.running for f in (np.min, np.max))]
    low, high = rise.reach
    if rise.is_first and (base := rise.stack.base):
        low = max(min(low, base.bottom), low - 3 * stub)
    bottom = low - (1.0 if rise.is_first else stub)
    top = high + 1.0 if rise.is_last else max(high, rise.lifts[-1].top) + stub / 2
    return Box(
        min(min(sides) - stub, min(across) - stub / 2),
        bottom,
        max(max(sides) + stub, max(across) + stub / 2),
        top,
    )


def _concrete(canvas: Canvas, rise: Rise, window: Box) -> None:
    first, solids = rise.stack.lifts[0], []
    for lift in rise.stack.lifts:
        left, right = rise.sides(lift)
        solids.append(shapely.box(left, lift.bottom, right, lift.top))
        for beam in lift.beams:
            if abs(way := math.cos(beam.angle - first.angle)) > 0.5:
                far = window.right + 1 if way > 0 else window.left - 1
                solids.append(shapely.box((left + right) / 2, beam.bottom, far, beam.top))
        if lift.head < lift.top and lift in rise.lifts:
            canvas.underlay(line(Layer.GUIDES, canvas.at(left, lift.head), canvas.at(right, lift.head)))
    if (base := rise.stack.base) and base.bottom < first.bottom and not base.footprint.is_empty:
        corners = shapely.get_coordinates(base.footprint)
        across = first.to_local(np.column_stack([corners, np.zeros(len(corners))]))[:, 1]
        solids.append(shapely.box(across.min(), base.bottom, across.max(), first.bottom))
    draw_outline(canvas, solids, window)


def _bars_in_place(canvas: Canvas, rise: Rise, window: Box) -> None:
    for bars in rise.whole.running:
        if bars.start < window.top and bars.end > window.bottom:
            for corners in distinct(bars.points[..., 1::-1]):
                corners[:, 1] = corners[:, 1].clip(window.bottom, window.top)
                canvas.add(bent(canvas, bars.bar, corners))
    for piece in (piece for it in rise.cage.sets if it.bar.role is Role.SPIRAL for piece in it.points):
        canvas.add(line(Layer.STIRRUPS_BEYOND, *(canvas.at(y, x) for x, y, _ in piece.tolist())))
    for hoops in (zone.sets[0] for zone in rise.cage.zones if not zone.is_spiral):
        inner = hoops.points[:, 2:-2] if hoops.points.shape[1] > 5 else hoops.points
        left, right = float(inner[..., 1].min()), float(inner[..., 1].max())
        for x in np.unique(hoops.points[:, 0, 0].round()).tolist():
            canvas.add(line(Layer.STIRRUPS_BEYOND, canvas.at(left, x), canvas.at(right, x)))


def _cut_mark(canvas: Canvas, rise: Rise, level: float, name: str) -> None:
    lift = next(lift for lift in rise.lifts if level <= lift.top)
    left, right = (canvas.at(side, level) for side in rise.sides(lift))
    canvas.add(line(Layer.CUTS, left - Vec2(0.8, 0), left - Vec2(3.6, 0)))
    canvas.add(line(Layer.CUTS, right + Vec2(0.8, 0), right + Vec2(3.6, 0)))
    canvas.place([Label(name, right + Vec2(x, y), layer=Layer.CUTS)] for x in (2.6, 4) for y in (2.2, -2.2))


def _laps(canvas: Canvas, rise: Rise, left: float, write: Notation) -> None:
    """How far each kind of bar from below stands beside those from above."""
    sets = rise.whole.running
    for lift in rise.lifts:
        ending = sorted(
            {round(it.end) for it in sets if it.start < lift.bottom - 5 and lift.bottom < it.end < lift.head}
        )
        last = max(ending, default=lift.bottom) - _LEAST_LAP
        starting = [it.start for it in sets if lift.bottom - 5 <= it.start <= last]
        if not (ends := [end for end in ending if end - max(starting, default=np.inf) >= _LEAST_LAP]):
            continue
        side = rise.sides(lift)[0]
        low, x = canvas.at(side, max(starting)), left + 2.5
        for end in ends:
            canvas.dimension(Dimension(low, canvas.at(side, end), Vec2(x, 0), upright=True))
            x -= _LAP_ROW
        at = Vec2(x - 0.8, (low.y + canvas.size(ends[-1])) / 2)
        canvas.place(
            [Label(write(say.LAP), at + Vec2(-x, y), SMALL, angle=90)] for x in (0, 3) for y in (0, 2, 4)
        )


def _levels(canvas: Canvas, rise: Rise, x: float, write: Notation) -> None:
    below = next((one.storey for one, other in pairwise(rise.stack.lifts) if other is rise.lifts[0]), "")
    for level, storey in zip(rise.floors, [below, *(lift.storey for lift in rise.lifts)], strict=True):
        at = Vec2(x - 2, canvas.size(level))
        canvas.add(Stroke(Layer.TEXT, (at, at + Vec2(1.2, 2), at + Vec2(-1.2, 2)), closed=True))
        text = write.level(level)
        canvas.place([Label(text, at + Vec2(-2 - step, 2), align=Align.RIGHT)] for step in (0, 12, 24))
        if storey:
            name = shortened(storey, SMALL, 34)
            canvas.place([Label(name, at + Vec2(1 - step, -2), SMALL, Align.RIGHT)] for step in (0, 16, 36))


def _base_label(canvas: Canvas, rise: Rise, text: str) -> None:
    middle = canvas.size(sum(rise.sides(rise.lifts[0])) / 2)
    for words in wrap(text, NORMAL, _BASE_WIDTH) if rise.is_first else ():
        canvas.add(Label(words, Vec2(middle, canvas.extent.bottom - 2.2)))


def _tie_chain(canvas: Canvas, rise: Rise, x: float, write: Notation) -> None:
    zones = rise.cage.zones
    canvas.chain(
        sorted({rise.lifts[0].bottom, *zone_stops(zones), rise.lifts[-1].top}), x - 1.5, x, upright=True
    )
    heights = [len(zone.counts) * _PITCH for zone in zones]
    left = canvas.extent.right + 3
    for zone, level in zip(zones, spread([canvas.size(zone.middle) for zone in zones], heights), strict=True):
        canvas.add(*_zone_labels(zone, Vec2(left, level), write))
        start = Vec2(x, canvas.size(zone.middle))
        canvas.guides(Layer.LEADERS, pairwise((start, Vec2(left - 3.5, start.y), Vec2(left, level))))


def _zone_labels(zone: Zone, at: Vec2, write: Notation) -> Iterator[Figure]:
    counts = zone.counts
    for index, (bar, count) in enumerate(counts):
        rise = ((len(counts) - 1) / 2 - index) * _PITCH
        name = f" {write(say.ZONES[bar.run])}" if bar.run in say.ZONES and not index else ""
        yield from bar_label(bar.mark, write.stirrups(bar, count) + name, at + Vec2(0, rise), Align.LEFT)


def _pull_out(canvas: Canvas, rise: Rise, write: Notation) -> None:
    tiers = in_tiers((pulled(it, canvas, write, _tie(it, rise)) for it in rise.cage.running), canvas, -1)
    canvas.paste(tiers.canvas, Vec2(canvas.extent.right + 3, 0), upright=True)


def _tie(bars: BarSet, rise: Rise) -> tuple[float, float]:
    """The lower end, from the nearest floor."""
    return min(rise.floors, key=lambda level: round(abs(level - bars.start))), bars.start
