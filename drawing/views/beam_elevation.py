"""Some spans of a beam line seen from the side: concrete, bars in place, bars pulled out, and chains."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from ezdxf.math import Vec2

from design.capacity.beam_frames import end_zones
from design.messages import sheets as say
from design.model.bars import Role
from design.model.building import Kind, Section
from design.model.outcome import Outcome
from design.model.structure import BeamLine, Junction, Span, Support
from drawing.paper.canvas import Canvas
from drawing.paper.figures import MARK_RADIUS, Align, Box, Figure, Label, bubble, line, rectangle
from drawing.paper.layers import Layer
from drawing.paper.lettering import SMALL
from drawing.views.bar_lines import bent, distinct
from drawing.views.beam_cuts import Station
from drawing.views.cage import BarSet, Cage, Zone, zone_stops
from drawing.views.earthquake import ductile_code
from drawing.views.heading import marks_of
from drawing.views.notation import Notation, bar_label, bar_label_width
from drawing.views.outline import draw_outline
from drawing.views.pulled_bars import Datum, in_tiers, pulled

_STUB = 4.0
"""Of a column above and below the beam, on paper."""
_PITCH = 2 * MARK_RADIUS + 0.4
_OFF_CENTRE = 10.0
_TOO_SHORT = 60.0
"""A dimension under this does not show which side of the face the bar ends on."""
_AT_END = 120.0
"""A bar that ends this near the tip of a cantilever stops at the cover."""


@dataclass(frozen=True, eq=False)
class Stretch:
    """The spans of a line that go in one row."""

    line: BeamLine
    spans: tuple[Span, ...]
    whole: Cage

    @cached_property
    def supports(self) -> list[Support]:
        return [it for it in (self.spans[0].start, *(span.end for span in self.spans)) if it]

    @property
    def is_first(self) -> bool:
        return self.spans[0] is self.line.spans[0]

    @property
    def is_last(self) -> bool:
        return self.spans[-1] is self.line.spans[-1]

    @property
    def start(self) -> float:
        first = self.spans[0]
        return min(first.x0, first.start.x0) if first.start else first.x0

    @property
    def end(self) -> float:
        last = self.spans[-1]
        return max(last.x1, last.end.x1) if last.end else last.x1

    @cached_property
    def cage(self) -> Cage:
        """The bars that this row pulls out and lists. A support's bars go with the row that starts there."""
        start = next((one.x1 for one, other in pairwise(self.line.spans) if other is self.spans[0]), -np.inf)
        return self.whole.between(start, np.inf if self.is_last else self.spans[-1].x1)

    @property
    def carried(self) -> list[Junction]:
        return [it for it in self.line.carried if self.start <= it.x <= self.end]

    @property
    def reach(self) -> tuple[float, float]:
        """Of the concrete and of the bars that are pulled out."""
        sets = self.cage.sets
        return min([self.start, *(it.start for it in sets)]), max([self.end, *(it.end for it in sets)])


def beam_elevation(stretch: Stretch, cuts: Sequence[Station], outcome: Outcome, scale: int) -> Canvas:
    write = Notation(outcome.project.language)
    canvas = Canvas(scale, write.language)
    _concrete(canvas, stretch)
    body = canvas.extent
    _bars_in_place(canvas, stretch)
    axes = _axes(stretch)
    for station in cuts:
        _cut_mark(canvas, station)
    _hanger_labels(canvas, stretch, write)
    for span in stretch.spans:
        _span_label(canvas, span, f"{marks_of(outcome, span.guids)} ({write.size(Section(span.b, span.h))})")
    if code := ductile_code(outcome):
        _hinge_zones(canvas, [it for span in stretch.spans for it in end_zones(span, code.beams)], write)
    _stirrup_chain(canvas, stretch, body, write)
    datums = _pull_out(canvas, stretch, write)
    heads = _span_chain(canvas, stretch, axes)
    canvas.guides(Layer.AXES, ((head, Vec2(head.x, body.bottom - 2)) for head in heads))
    canvas.guides(Layer.GUIDES, _faces(datums, body))
    return canvas


def _axes(stretch: Stretch) -> list[tuple[float, str]]:
    names: dict[int, list[Junction]] = {}
    for junction in (*stretch.supports, *stretch.carried):
        names.setdefault(round(junction.x / 20), []).append(junction)
    return sorted((it[0].x, " / ".join(dict.fromkeys(j.mark for j in it if j.mark))) for it in names.values())


def _concrete(canvas: Canvas, stretch: Stretch) -> None:
    stub = _STUB * (canvas.scale or 1)
    _, low, _, high = shapely.total_bounds([it.web for it in stretch.spans]).tolist()
    solids = [span.web for span in stretch.line.spans]
    for junction in (*stretch.supports, *stretch.carried):
        if junction.kind is Kind.BEAM:
            box = Box.around((canvas.at(junction.x0, junction.bottom), canvas.at(junction.x1, junction.top)))
            canvas.add(rectangle(Layer.CROSSING, box))
        solids.append(shapely.box(junction.x0, junction.bottom, junction.x1, junction.top))
    left = stretch.start - (1.0 if stretch.is_first else stub)
    right = stretch.end + (1.0 if stretch.is_last else stub)
    draw_outline(canvas, solids, Box(left, low - stub, right, high + stub))
    for span in stretch.spans:
        if span.flange and span.bottom < (soffit := span.flange.top - span.flange.thickness) < span.top:
            canvas.underlay(line(Layer.GUIDES, canvas.at(span.x0, soffit), canvas.at(span.x1, soffit)))


def _bars_in_place(canvas: Canvas, stretch: Stretch) -> None:
    stub = _STUB * (canvas.scale or 1)
    left, right = stretch.start - stub, stretch.end + stub
    for bars in stretch.whole.running:
        if bars.start < right and bars.end > left:
            for corners in distinct(bars.points[..., ::2]):
                corners[:, 0] = corners[:, 0].clip(left, right)
                canvas.add(bent(canvas, bars.bar, corners))
    for hoops in (*(zone.sets[0] for zone in stretch.cage.zones), *stretch.cage.hangers):
        inner = hoops.points[:, 2:-2] if hoops.points.shape[1] > 5 else hoops.points
        low, high = float(inner[..., 2].min()), float(inner[..., 2].max())
        for x in np.unique(hoops.points[:, 0, 0].round()).tolist():
            canvas.add(line(Layer.STIRRUPS_BEYOND, canvas.at(x, low), canvas.at(x, high)))


def _cut_mark(canvas: Canvas, station: Station) -> None:
    top, bottom = canvas.at(station.x, station.span.top), canvas.at(station.x, station.span.bottom)
    canvas.add(line(Layer.CUTS, top + Vec2(0, 0.8), top + Vec2(0, 3.6)))
    canvas.add(line(Layer.CUTS, bottom - Vec2(0, 0.8), bottom - Vec2(0, 3.0)))
    side = -1 if station.x > (station.span.x0 + station.span.x1) / 2 + 1 else 1
    offsets = (
        (2.2 * side, 2.4),
        (-2.2 * side, 2.4),
        (3.2 * side, 2.4),
        (0, 5.8),
        (2.2 * side, 6.4),
        (0, 9.5),
    )
    canvas.place([Label(station.name, top + Vec2(*offset), layer=Layer.CUTS)] for offset in offsets)


def _span_label(canvas: Canvas, span: Span, text: str) -> None:
    shares = (0.5, 0.27, 0.73, 0.35, 0.65, 0.2, 0.8)
    canvas.place(
        [Label(text, canvas.at(span.x0 + share * span.clear, span.top) + Vec2(0, rise), layer=Layer.TITLES)]
        for rise in (2.6, 6.4, 10.2, 14.0, 17.8)
        for share in (shares if rise < 3 else shares[:3])
    )


def _hanger_labels(canvas: Canvas, stretch: Stretch, write: Notation) -> None:
    top = canvas.size(max(span.top for span in stretch.spans))
    for hangers in stretch.cage.hangers:
        text = write.stirrups(hangers.bar, hangers.count)
        inward = 1 if hangers.middle < (stretch.start + stretch.end) / 2 else -1
        canvas.place(
            _flagged(
                hangers.bar.mark, text, canvas.size(hangers.end), canvas.size(hangers.start), top, inward
            )
        )


def _flagged(
    mark: str, text: str, right: float, left: float, top: float, inward: int
) -> Iterator[list[Figure]]:
    """A label beside a leader that rises from the beam."""
    half = bar_label_width(mark, text) / 2
    for rise in np.arange(7.6, 40, 2.0).tolist():
        for x, way in ((right, 1), (left, 1), (right, -1), (left, -1))[::inward]:
            knee = Vec2(x + way * 1.5, top + rise)
            leader = line(Layer.LEADERS, Vec2(x, top - 1), Vec2(x, knee.y), knee)
            yield [leader, *bar_label(mark, text, knee + Vec2(way * (half + 0.4), 0))]


def _hinge_zones(canvas: Canvas, zones: Sequence[tuple[float, float]], write: Notation) -> None:
    """A dimension under each, and its name under that."""
    level = canvas.extent.bottom - 4.4
    for zone in zones:
        canvas.chain(zone, level + 1.5, level)
    for start, end in zones:
        at = Vec2(canvas.size(start + end) / 2, level - 2.2)
        places = (at + Vec2(x, y) for y in (0, -3.2, -6.4) for x in (0, 3, -3))
        canvas.place([Label(write(say.HINGE_ZONE), it, SMALL)] for it in places)


def _stirrup_chain(canvas: Canvas, stretch: Stretch, body: Box, write: Notation) -> None:
    level = min(body.bottom - 4.6, canvas.extent.bottom - 5.0)
    for span in stretch.spans:
        if zones := [zone for zone in stretch.cage.zones if span.x0 <= zone.middle <= span.x1]:
            canvas.chain(sorted({span.x0, *zone_stops(zones), span.x1}), level + 1.5, level)
    for zone in sorted(stretch.cage.zones, key=lambda zone: round(zone.end - zone.start)):
        canvas.place(_zone_labels(zone, canvas.size(zone.middle), level, write))


def _zone_labels(zone: Zone, x: float, level: float, write: Notation) -> Iterator[list[Figure]]:
    """Under the middle of the zone; where that is taken, aside or lower down."""
    texts = [(bar.mark, write.stirrups(bar, count)) for bar, count in zone.counts]
    half = max(bar_label_width(*text) for text in texts) / 2
    for drop in np.arange(0, 60, 3.0).tolist():
        for shift in (0.0, 0.25, -0.25, 0.5, -0.5, 0.8, -0.8):
            top = Vec2(x + shift * half, level - MARK_RADIUS - 1.4 - drop)
            yield [
                figure
                for index, text in enumerate(texts)
                for figure in bar_label(*text, top - Vec2(half, index * _PITCH), Align.LEFT)
            ]


def _pull_out(canvas: Canvas, stretch: Stretch, write: Notation) -> list[Datum]:
    """Top bars above the beam and the others under it, the longest nearest."""
    datums = []
    for way, roles in ((1, (Role.TOP, Role.FLANGE)), (-1, (Role.SKIN, Role.BOTTOM))):
        sets = [it for it in stretch.cage.running if (it.bar.role in (Role.TOP, Role.FLANGE)) == (way > 0)]
        sets.sort(key=lambda it: (it.bar.role is roles[1], it.bar.layer, -round(it.end - it.start)))
        bars = (pulled(it, canvas, write, _tie(it, stretch), stretch.whole.lap_at_start(it)) for it in sets)
        tiers = in_tiers(bars, canvas, way)
        level = (canvas.extent.top if way > 0 else canvas.extent.bottom) + way * 1.5
        canvas.paste(tiers.canvas, Vec2(0, level))
        datums += [Datum(datum.x, datum.y + level) for datum in tiers.datums]
    return datums


def _tie(bars: BarSet, stretch: Stretch) -> tuple[float, float] | None:
    """A support's face, and the end of the bar that is set out from it. None for a bar that is centred."""
    whole = Stretch(stretch.line, stretch.line.spans, stretch.whole)
    first, last = whole.spans[0], whole.spans[-1]
    inner = first.x0 + _AT_END * (first.start is None), last.x1 - _AT_END * (last.end is None)
    ends = [end for end in (bars.start, bars.end) if inner[0] < end < inner[1]]
    if not ends and abs(bars.middle - (whole.start + whole.end) / 2) < _OFF_CENTRE:
        return None
    ends = ends or [bars.start if first.start else bars.end]
    end = next((end for end in ends if stretch.start <= end <= stretch.end), ends[0])
    faces = [face for it in stretch.supports for face in (it.x0, it.x1) if whole.start < face < whole.end]
    face = min(faces, key=lambda face: (abs(face - end) < _TOO_SHORT, round(abs(face - end))), default=None)
    return None if face is None else (face, end)


def _span_chain(canvas: Canvas, stretch: Stretch, axes: Sequence[tuple[float, str]]) -> list[Vec2]:
    """Draws the chain between supports and the bubbles over it; returns the head of each axis."""
    level = canvas.extent.top + 2.5
    first, last = stretch.spans[0], stretch.spans[-1]
    tips = [x for x, support in ((first.x0, first.start), (last.x1, last.end)) if support is None]
    stops = sorted([*tips, *(support.x for support in stretch.supports)])
    if any(min(abs(it.x - stop) for stop in stops) > _AT_END for it in stretch.carried):
        for start, end in pairwise(stops):
            if inner := [x for x, _ in axes if start + _AT_END < x < end - _AT_END]:
                canvas.chain([start, *inner, end], level - 2, level)
        level = canvas.extent.top + 2.0
        canvas.reserve(*(Box(canvas.size(x), level, canvas.size(x), level + 1.5) for x, _ in axes))
    canvas.chain(stops, level - 2, level)
    heads = []
    for x, name in axes:
        rises = (Vec2(canvas.size(x), level + rise) for rise in np.arange(5.0, 60, 1.5).tolist())
        head = canvas.place(bubble(name, at) for at in rises)[0].extent() if name else None
        heads.append(Vec2(canvas.size(x), head.bottom if head else level + 2))
    return heads


def _faces(datums: Iterable[Datum], body: Box) -> Iterator[tuple[Vec2, Vec2]]:
    """Each face that a dimension starts from, carried up or down to the furthest of them."""
    reach: dict[tuple[float, bool], float] = {}
    for datum in datums:
        key = round(datum.x, 2), datum.y > body.top
        reach[key] = max(reach.get(key, datum.y), datum.y, key=lambda y: abs(y - body.centre.y))
    for (x, above), y in reach.items():
        yield Vec2(x, body.top if above else body.bottom), Vec2(x, y)
