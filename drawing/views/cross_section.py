"""Cross-sections of beams and columns, and their stirrups pulled out."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from statistics import fmean

import numpy as np
import shapely
from ezdxf.math import Vec2

from design.detailing.shapes import shape_of
from design.messages import sheets as say
from design.model.bars import Role
from design.model.building import Section
from design.model.column_shapes import outline, overlap
from design.model.structure import Flange
from design.model.units import Array
from drawing.paper.canvas import Canvas
from drawing.paper.figures import MARK_RADIUS, Align, Box, Circle, Dimension, Figure, Label, Stroke, line
from drawing.paper.layers import Layer
from drawing.paper.lettering import NORMAL, SMALL
from drawing.paper.panel import spread
from drawing.views.bar_lines import bent, leg_texts, letter_legs
from drawing.views.cage import BarSet, Cage, rough
from drawing.views.covers import side_covers
from drawing.views.notation import Notation, bar_label
from drawing.views.outline import draw_outline
from drawing.views.sketch import ring_text

_PITCH = 2 * MARK_RADIUS + 0.4
_EVEN = 6.0
_STUB = 100.0
"""Of slab beside a web, or past the last bar in it."""
_ONE_ROW = 30.0
"""Bars whose levels differ by less are labelled as one row."""


@dataclass(frozen=True, eq=False)
class Cut:
    """What a plane through a member meets, about the centre of the section."""

    section: Section
    dots: tuple[tuple[BarSet, Array], ...]
    hoops: tuple[tuple[BarSet, Array], ...]
    flange: Flange | None = None
    """With its `top` from the centre too."""

    @classmethod
    def through(
        cls, cage: Cage, x: float, section: Section, centre: Array, flange: Flange | None = None
    ) -> "Cut":
        crossings = ((it, it.crossing(x) - centre) for it in cage.running if it.start <= x <= it.end)
        zone = cage.zone_at(x)
        sets = zone.sets if zone else ()
        if zone and zone.is_spiral:
            sets = (min(sets, key=lambda it: max(it.start - x, x - it.end)),)
        hoops = tuple((it, it.nearest(x)[..., 1:] - centre) for it in sets)
        return cls(section, tuple((it, at) for it, at in crossings if len(at)), hoops, flange)

    @cached_property
    def fingerprint(self) -> Hashable:
        flange = self.flange
        return (
            (rough(self.section.b, self.section.h), self.section.limbs),
            flange and (rough(flange.thickness, flange.top), flange.left > 0, flange.right > 0),
            tuple(sorted((it.bar.mark, rough(*dot)) for it, dots in self.dots for dot in dots.tolist())),
            tuple((it.bar.mark, it.bar.spacing, len(corners)) for it, corners in self.hoops),
        )


@dataclass(frozen=True)
class _Callout:
    mark: str
    text: str
    points: tuple[Vec2, ...]

    @property
    def level(self) -> float:
        return sum(point.y for point in self.points) / len(self.points)


def cross_sections(cuts: Mapping[str, Cut], blank: Canvas, write: Notation) -> list[Canvas]:
    """By name. Each has its origin at its title, and in a row they stand level."""
    drawn = {name: _cross_section(cut, blank, write) for name, cut in cuts.items()}
    foot = min((canvas.extent.bottom for canvas in drawn.values()), default=0.0)
    sections = []
    for name, canvas in drawn.items():
        title = Label(write(say.SECTION, name=name), Vec2(0, 0), layer=Layer.TITLES)
        under = title.extent()
        sections.append(_raised(canvas, foot))
        sections[-1].add(title, line(Layer.TEXT, Vec2(under.left, -NORMAL), Vec2(under.right, -NORMAL)))
        if text := _uneven_covers(cuts[name], write):
            sections[-1].add(Label(text, Vec2(sections[-1].extent.left, -5.0), SMALL, Align.LEFT))
    return sections


def _uneven_covers(cut: Cut, write: Notation) -> str:
    """A cage that was moved in to pass other bars needs other spacers on each side."""
    if not cut.hoops or cut.section.circular or cut.section.limbs:
        return ""
    hoops, corners = cut.hoops[0]
    left, bottom, right, top = side_covers(hoops.bar, corners[0], cut.section)
    if np.ptp([left, bottom, right, top]) <= _EVEN:
        return ""
    sides = {"top": top, "bottom": bottom, "left": left, "right": right}
    return write(say.SIDE_COVERS, **{side: write.cm(cover) for side, cover in sides.items()})


def _cross_section(cut: Cut, blank: Canvas, write: Notation) -> Canvas:
    canvas = blank.blank()
    web = Box(*map(canvas.size, cut.section.bounds))
    _concrete(canvas, cut)
    outer = canvas.extent
    for hoops, corners in cut.hoops:
        canvas.add(*(bent(canvas, hoops.bar, _one_turn(hoops, it)) for it in corners))
    for bars, dots in cut.dots:
        radius = canvas.size(bars.bar.diameter / 2)
        canvas.add(*(Circle(Layer.BARS, canvas.at(y, z), radius, filled=True) for y, z in dots.tolist()))
    top = _label(canvas, cut, outer, write)
    if cut.section.limbs:
        y0, z0, y1, z1 = cut.section.bounds
        left, low, right, high = overlap(cut.section)
        canvas.chain(sorted({y0, left, right, y1}), web.top, top + 3, upright=False)
        canvas.chain(sorted({z0, low, high, z1}), web.left, outer.left - 3, upright=True)
        return canvas
    canvas.dimension(Dimension(web.corners[3], web.corners[2], Vec2(0, top + 3), upright=False))
    if not cut.section.circular:
        canvas.dimension(Dimension(web.corners[0], web.corners[3], Vec2(outer.left - 3, 0), upright=True))
    return canvas


def pulled_stirrup(hoops: BarSet, blank: Canvas, write: Notation) -> Canvas:
    canvas, bar, shape = blank.blank(), hoops.bar, shape_of(hoops.bar)
    flat = hoops.points[0, :, 1:]
    flat = flat - (flat.min(axis=0) + flat.max(axis=0)) / 2
    canvas.add(bent(canvas, bar, flat))
    if shape.ring_diameter is None:
        corners = [canvas.at(y, z) for y, z in flat.tolist()]
        letter_legs(canvas, corners, leg_texts(bar, shape, write))
    else:
        for text in ring_text(bar, shape, write):
            canvas.add(Label(text, Vec2(0, canvas.extent.bottom - 2), SMALL))
    whole = _raised(canvas, canvas.extent.bottom)
    whole.add(*bar_label(bar.mark, f"{write.stirrup(bar)} {write.cut_length(bar)}", Vec2(0, 0)))
    return whole


def distinct_stirrups(sets: Sequence[BarSet]) -> list[BarSet]:
    """One of each mark. A spiral's pieces are left to the schedule."""
    first = {it.bar.mark: it for it in reversed(sets) if it.bar.role is not Role.SPIRAL}
    return [first[mark] for mark in sorted(first, key=int)]


def _raised(canvas: Canvas, foot: float) -> Canvas:
    """With room for a caption between the origin and the level `foot`."""
    whole = canvas.blank()
    whole.paste(canvas, Vec2(0, 3.6 - foot))
    return whole


def _one_turn(hoops: BarSet, corners: Array) -> Array:
    if hoops.bar.role is not Role.SPIRAL:
        return corners
    return corners[: int(np.searchsorted(np.cumsum(hoops.bar.turns), 2 * np.pi)) + 4]


def _concrete(canvas: Canvas, cut: Cut) -> None:
    b, h, flange = cut.section.b, cut.section.h, cut.flange
    if cut.section.circular:
        canvas.add(Circle(Layer.CONCRETE, Vec2(0, 0), canvas.size(b / 2)))
        return
    if cut.section.limbs:
        corners = shapely.get_coordinates(outline(cut.section))[:-1].tolist()
        canvas.add(Stroke(Layer.CONCRETE, tuple(canvas.at(y, z) for y, z in corners), closed=True))
        return
    across = [b / 2, -b / 2, *(y for _, dots in cut.dots for y in dots[:, 0].tolist())]
    reach = round(min(across) - _STUB, 6), round(max(across) + _STUB, 6)
    slabs = tuple(
        Box(0, round(flange.top - flange.thickness, 6), 2 * far, round(flange.top, 6))
        for far in reach
        if flange and (flange.left if far > 0 else flange.right) > 0
    )
    canvas.add(*_outline(canvas.scale, b, h, slabs, reach))


@lru_cache(maxsize=2000)
def _outline(
    scale: int | None, b: float, h: float, slabs: tuple[Box, ...], reach: tuple[float, float]
) -> tuple[Figure, ...]:
    canvas, solids = Canvas(scale), [shapely.box(*it) for it in ((-b / 2, -h / 2, b / 2, h / 2), *slabs)]
    draw_outline(canvas, solids, Box(reach[0], -10 * h, reach[1], 10 * h))
    return tuple(canvas.figures)


def _label(canvas: Canvas, cut: Cut, outer: Box, write: Notation) -> float:
    """Labels stand in a column on the right. Returns the level of the highest line of theirs."""
    callouts = list(_bar_callouts(canvas, cut, write))
    levels = [point.y for callout in callouts for point in callout.points] or [0.0]
    row = canvas.size(_ONE_ROW)
    above = [it for it in callouts if min(p.y for p in it.points) > max(max(levels) - row, 0)]
    below = [it for it in callouts if max(p.y for p in it.points) < min(min(levels) + row, 0)]
    beside = [it for it in callouts if it not in above and it not in below]
    beside = sorted([*beside, *_hoop_callouts(canvas, cut, write)], key=lambda it: round(it.level, 2))
    inner = spread([it.level for it in beside], [_PITCH] * len(beside))
    first_up = max([outer.top + 2.2, *(y + _PITCH for y in inner)])
    first_down = min([outer.bottom - 2.2, *(y - _PITCH for y in inner)])
    left = outer.right + 5
    for callout, level in zip(beside, inner, strict=True):
        _leader(canvas, callout, Vec2(left, level), outer)
    # The bars furthest right take the nearest shelf, so that fewest leaders cross.
    for shelves, first, step in ((above, first_up, _PITCH), (below, first_down, -_PITCH)):
        for index, callout in enumerate(sorted(shelves, key=lambda it: -round(it.points[0].x, 2))):
            _shelf(canvas, callout, Vec2(left, first + index * step))
    return first_up + (len(above) - 1) * _PITCH if above else outer.top


def _bar_callouts(canvas: Canvas, cut: Cut, write: Notation) -> Iterator[_Callout]:
    """One for each mark; in a beam, one for each of its rows."""
    rows: dict[tuple[str, str, int], tuple[BarSet, list[Vec2]]] = {}
    for bars, dots in cut.dots:
        bar = bars.bar
        for y, z in dots.tolist():
            key = bar.mark, bar.role, round(z / _ONE_ROW) if bar.role is Role.SKIN else bar.layer
            rows.setdefault(key, (bars, []))[1].append(canvas.at(y, z))
    for bars, points in rows.values():
        text = write.bars(len(points), bars.bar.diameter)
        if bars.bar.role in (Role.LONGITUDINAL, Role.STARTER):
            # A column's bars stand all round it: the leaders go to its upper row, and the label counts all.
            top = max(point.y for point in points)
            points = [point for point in points if point.y > top - canvas.size(_ONE_ROW)]
        yield _Callout(bars.bar.mark, text, tuple(sorted(points, key=lambda point: round(point.x, 3))))


def _hoop_callouts(canvas: Canvas, cut: Cut, write: Notation) -> Iterator[_Callout]:
    marks: dict[str, list[tuple[BarSet, Array]]] = {}
    for hoops, corners in cut.hoops:
        marks.setdefault(hoops.bar.mark, []).extend((hoops, it) for it in corners)
    for index, (mark, listed) in enumerate(marks.items()):
        hoops, corners = max(listed, key=lambda it: round(fmean(it[1][:, 0].tolist())))
        path = bent(canvas, hoops.bar, _one_turn(hoops, corners)).flattened()
        aim = canvas.at(cut.section.b, -cut.section.h * 0.12 * (index + 0.5))
        several = f"{len(listed)} " * (len(listed) > 1)
        yield _Callout(mark, several + write.stirrups(hoops.bar), (_nearest(path, aim),))


def _nearest(path: Sequence[Vec2], aim: Vec2) -> Vec2:
    def on(start: Vec2, end: Vec2) -> Vec2:
        step = end - start
        share = (aim - start).dot(step) / (step.dot(step) or 1.0)
        return start if share <= 0 else end if share >= 1 else start + step * share

    return min(map(on, path, path[1:]), key=aim.distance)


def _shelf(canvas: Canvas, callout: _Callout, end: Vec2) -> None:
    canvas.add(*(line(Layer.LEADERS, point, Vec2(point.x, end.y)) for point in callout.points))
    canvas.add(line(Layer.LEADERS, Vec2(callout.points[0].x, end.y), end))
    canvas.add(*bar_label(callout.mark, callout.text, end, Align.LEFT))


def _leader(canvas: Canvas, callout: _Callout, end: Vec2, outer: Box) -> None:
    """Several bars hang by short strokes from a line that passes on the section's inner side of them."""
    start = callout.points[-1]
    if len(callout.points) > 1:
        level = callout.level + (1.3 if callout.level < 0 else -1.3)
        canvas.add(*(line(Layer.LEADERS, it, Vec2(it.x + 1.0, level)) for it in callout.points))
        start = Vec2(callout.points[0].x + 1.0, level)
    canvas.add(line(Layer.LEADERS, start, Vec2(outer.right + 1, start.y), end - Vec2(1, 0), end))
    canvas.add(*bar_label(callout.mark, callout.text, end, Align.LEFT))
