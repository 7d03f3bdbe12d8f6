"""The cover of the bars as they were placed, which may be more than the code asks."""

from collections.abc import Iterable, Iterator
from itertools import product

import numpy as np
import shapely

from design.model.bars import BarGroup, Role
from design.model.building import Section
from design.model.column_shapes import depth_inside
from design.model.foundations import Foundation
from design.model.slabs import Deck
from design.model.stairs import Stair
from design.model.structure import BeamLine, ColumnStack, Lift, Span
from design.model.units import Array
from design.sections.truss.haunches import within_the_spans
from drawing.paper.canvas import Canvas
from drawing.views.bar_lines import bent


def span_covers(line: BeamLine, bars: Iterable[BarGroup]) -> Iterator[tuple[Span, float]]:
    for bar, points in _hoops(within_the_spans(bars, line)):
        local = line.to_local(points)
        for span in (span for span in line.spans if span.x0 <= local[0, 0] <= span.x1):
            centre = np.array([span.y, span.top - span.h / 2])
            yield span, _cover(bar, local[:, 1:] - centre, Section(span.b, span.h))


def lift_covers(stack: ColumnStack, bars: Iterable[BarGroup]) -> Iterator[tuple[Lift, float]]:
    for bar, points in _hoops(bars):
        level = float(points[:, 2].mean())
        for lift in (lift for lift in stack.lifts if lift.foot <= level <= lift.head):
            yield lift, _cover(bar, lift.to_local(points)[:, 1:], lift.section)


def deck_cover(deck: Deck, bars: Iterable[BarGroup], *, top: bool) -> list[float]:
    """The least of its layers at one face, which sets the spacers. Bars in a drop panel are left out."""
    legs = ((it, int(np.argmax(it.legs))) for it in bars)
    levels = ((deck.to_local(it.centreline[leg : leg + 2])[:, 2], it.diameter / 2) for it, leg in legs)
    gaps = ((-z.max() if top else deck.thickness + z.min()) - radius for z, radius in levels)
    return sorted(float(gap) for gap in gaps if gap > 0)[:1]


def footing_cover(footing: Foundation, bars: Iterable[BarGroup]) -> list[float]:
    """The least under its bars."""
    return sorted(_level_of(footing, it) - it.diameter / 2 for it in bars)[:1]


def _level_of(footing: Foundation, bar: BarGroup) -> float:
    return float(footing.to_local(bar.centreline)[:, 2].min())


def stair_cover(stair: Stair, bars: Iterable[BarGroup]) -> list[float]:
    """The least from the soffit to the middle of a bottom bar's longest leg."""
    gaps = []
    for bar, strip in product((it for it in bars if it.role is Role.BOTTOM), stair.strips):
        leg = int(np.argmax(bar.legs))
        x, y, z = strip.to_local(bar.centreline[leg : leg + 2].mean(axis=0))
        if abs(y) < strip.width / 2 and shapely.contains_xy(strip.profile, x, z):
            gaps.append(shapely.LineString(strip.soffit).distance(shapely.Point(x, z)) - bar.diameter / 2)
    return sorted(gaps)[:1]


def _hoops(bars: Iterable[BarGroup]) -> Iterator[tuple[BarGroup, Array]]:
    for bar in bars:
        if bar.role in (Role.STIRRUP, Role.TIE, Role.SPIRAL):
            yield bar, bar.centreline + bar.offsets[bar.count // 2]


def side_covers(bar: BarGroup, corners: Array, section: Section) -> list[float]:
    """Left, bottom, right and top, from a hoop's corners about the centre of a rectangular section."""
    path, half = _path(bar, corners), np.array([section.b, section.h]) / 2 - bar.diameter / 2
    return [*(half + path.min(axis=0)).tolist(), *(half - path.max(axis=0)).tolist()]


def _cover(bar: BarGroup, corners: Array, section: Section) -> float:
    if section.circular:
        return float(section.b - bar.diameter) / 2 - float(np.linalg.norm(_path(bar, corners), axis=1).max())
    if section.limbs:
        return float(depth_inside(section, _path(bar, corners)).min()) - bar.diameter / 2
    return min(side_covers(bar, corners, section))


def _path(bar: BarGroup, corners: Array) -> Array:
    """The ends of its straights: the sharp corners of a hook lie outside the bar."""
    return np.array([(point.x, point.y) for point in bent(Canvas(1), bar, corners).points])
