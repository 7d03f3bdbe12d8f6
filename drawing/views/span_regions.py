"""The regions of beam lines: a detail of each, and its truss. The drawing of the line lists their bars."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from ezdxf.math import Vec2

from design.codes import code_named
from design.messages import Text, sheets
from design.messages import regions as say
from design.model.bars import BarGroup, Role
from design.model.checks import Check
from design.model.outcome import Outcome
from design.model.regions import Truss
from design.model.structure import BeamLine, Span
from design.model.units import Array
from design.sections.truss.corners import Corner
from design.sections.truss.haunches import Haunch, enters
from design.sections.truss.openings import Holes
from design.verify.region import criteria
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Box, Circle, line
from drawing.paper.layers import Layer
from drawing.paper.panel import Panel, stacked
from drawing.views.bar_lines import bent, distinct
from drawing.views.cage import BarSet, rough
from drawing.views.crowd import Crowd
from drawing.views.drawings import Cages, Room
from drawing.views.heading import DESIGNED, heading, marks_of
from drawing.views.notation import Notation, bar_label
from drawing.views.outline import draw_outline
from drawing.views.region import RegionDrawing, diagram
from drawing.views.runs import placed
from drawing.views.scales import Scales
from drawing.views.slices import caption

_STUB = 200.0
"""How much is shown of what goes on beyond a detail."""
_WIDE_MANDREL = 8.5
"""In diameters: more than a standard hook has."""


@dataclass(frozen=True, eq=False)
class SpanRegion:
    hosts: tuple[BeamLine]
    span: Span
    title: Text
    window: Box
    groups: Sequence[BarGroup]
    check: Check | None
    """The one that keeps its governing truss."""
    guids: tuple[str, ...]
    """Also those of equal regions, whose forces are no greater."""
    cut: tuple[float, float] | None = None
    """The x of a section, and how far from it a hoop may stand."""
    listed: tuple[BarGroup, ...] = ()
    """The bars that the drawing of the line leaves to it."""

    @property
    def ratio(self) -> float:
        return self.check.ratio if self.check else 0.0

    def panels(self, outcome: Outcome, scales: Scales, room: Room) -> list[Panel]:
        write, box = Notation(outcome.project.language), self.window
        need = max(box.width / (0.6 * room.width), box.height / (0.25 * room.height))
        blank = Canvas(next((it for it in (10, 20, 25, 50) if it >= need), 100), write.language)
        views = [self._elevation(blank.blank(), write)]
        if self.cut:
            cut = self._cut(blank.blank(), *self.cut)
            caption(cut, write(say.THROUGH_THE_OPENING if self.title is say.OPENING else say.DEEPEST_SECTION))
            views[0].paste(cut, Vec2(views[0].extent.right + 10 - cut.extent.left, 0))
        if self.check and self.check.truss:
            views.append(diagram(self.check.truss, blank.blank(), write))
        title = f"{write(self.title)} {marks_of(outcome, self.guids)}"
        facts = [
            write(sheets.SCALE, scale=blank.scale),
            *[write(say.LISTED_WITH_THE_BEAM)] * (not self.listed),
        ]
        head = heading(title, [", ".join(facts)], outcome, self.guids, views[0].extent.width)
        return [Panel(stacked(head, *views), title, (self.hosts[0].storey,), self.listed)]

    @property
    def _holes(self) -> list[shapely.Polygon]:
        return [it for it in self.span.openings if it.within(shapely.box(*self.window))]

    def shown(self) -> Iterator[tuple[BarGroup, list[Array]]]:
        """The bars in its window, in x and z. A hoop is seen edge on, without its hooks."""
        left, bottom, right, top = self.window
        for group in self.groups:
            bars = placed(group, self.hosts[0].to_local)[..., ::2]
            bars = bars[(bars[..., 0].max(axis=1) > left) & (bars[..., 0].min(axis=1) < right)]
            if group.role.transverse:
                body = bars[:, 2:-2] if bars.shape[1] > 5 else bars
                bars = np.stack([body.min(axis=1), body.max(axis=1)], axis=1)
            elif len(bars):
                # A hook beyond the window is not seen.
                level = bars[:, np.abs(np.diff(bars[0, :, 0])).argmax(), 1:]
                bars[..., 1] = np.where((bars[..., 0] < left) | (bars[..., 0] > right), level, bars[..., 1])
            if len(bars) and group.role is not Role.CROSSTIE:
                yield group, distinct(bars.clip((left, bottom), (right, top)))

    def _elevation(self, canvas: Canvas, write: Notation) -> Canvas:
        host, span, named = self.hosts[0], self.span, dict[Hashable, tuple[BarGroup, list[Array]]]()
        solids = [shapely.box(it.x0, it.bottom, it.x1, it.top) for it in (*host.supports, *host.carried)]
        draw_outline(canvas, [*solids, *(it.web for it in host.spans)], self.window)
        crowd, box = Crowd(canvas), canvas.extent
        for group, bars in self.shown():
            if group in self.listed or not self.listed:
                named.setdefault(group if self.listed else group.mark, (group, bars))
            for corners in bars:
                hoop = line(Layer.STIRRUPS_BEYOND, canvas.at(*corners[0]), canvas.at(*corners[-1]))
                crowd.add_bar(hoop if group.role.transverse else bent(canvas, group, corners))
        if holes := self._holes:
            face = min((span.x0, span.x1), key=lambda x: abs(x - holes[0].centroid.x))
            near = [face] * (self.window.left < face < self.window.right)
            edges = np.array([it.bounds for it in holes]).round()
            canvas.chain(np.unique([*near, *edges[:, ::2].flat]).tolist(), box.bottom - 1, box.bottom - 9)
            levels = np.unique([round(span.bottom), *edges[0, 1::2], round(span.top)]).tolist()
            canvas.chain(levels, box.left - 1, box.left - 8, upright=True)
        for haunch in Haunch.of(span) if self.listed else ():
            level = box.top + 1 if haunch.side > 0 else box.bottom - 1
            canvas.chain(np.unique(haunch.face[:, 0].round(-1)).tolist(), level, level + 8 * haunch.side)
        for group, bars in named.values():
            corners = bars[len(bars) // 2]
            leg = int(np.linalg.norm(np.diff(corners, axis=0), axis=1).argmax())
            anchors = canvas.sized(np.linspace(corners[leg], corners[leg + 1], 11)[1:-1])
            crowd.flag(bar_label(group.mark, self._label(group, write), Vec2(0, 0)), anchors)
        caption(canvas, write(say.ELEVATION))
        return canvas

    def _label(self, group: BarGroup, write: Notation) -> str:
        """Only the bars that it lists have their number."""
        if group.role.transverse:
            return write.stirrups(group, group.count) if self.listed else write.stirrup(group)
        text = write.pulled_out(group, group.count) if self.listed else write.spread(group)
        bend = max(group.mandrels, default=0.0)
        return (
            f"{text}, {write(say.MANDREL, size=write.cm(bend))}"
            if bend > _WIDE_MANDREL * group.diameter
            else text
        )

    def _cut(self, canvas: Canvas, x: float, reach: float) -> Canvas:
        """With the deepest hoops that stand within `reach`."""
        span, (_, bottom, _, top) = self.span, self.window
        left, right = span.y - span.b / 2, span.y + span.b / 2
        parts = shapely.bounds(shapely.get_parts(span.web & shapely.box(x - 1, bottom, x + 1, top))).tolist()
        chords = [shapely.box(left, low, right, high) for _, low, _, high in parts]
        draw_outline(canvas, chords, Box(left - _STUB, bottom, right + _STUB, top))
        for group in self.groups:
            bars = placed(group, self.hosts[0].to_local)
            if group.role.transverse:
                near = bars[np.abs(bars[:, 0, 0] - x) < reach][:1]
                canvas.add(*(bent(canvas, group, it[:, 1:]) for it in near))
                continue
            for y, z in BarSet((group,), bars).crossing(x).tolist():
                if left < y < right:
                    canvas.add(Circle(Layer.BARS, canvas.at(y, z), canvas.size(group.diameter / 2), True))
        return canvas

    def fingerprint(self, outcome: Outcome) -> Hashable:
        """A corner may go with its mirror image."""
        bars = tuple(sorted((it.mark, len(own)) for it, own in self.shown()))
        holes = tuple(rough(*np.subtract(it.bounds, [self.span.x0, self.span.top] * 2)) for it in self._holes)
        size = rough(self.window.width, self.window.height, self.span.b, self.span.h)
        return self.title, size, bars, holes, outcome.verdicts[self.guids[0]].status


def region_drawings(outcome: Outcome, cages: Cages) -> list[RegionDrawing | SpanRegion]:
    """Of the corners with standard hooks only the most used is drawn, and it gets no sheet of its own."""
    own = [RegionDrawing((it,), cages[it.name]) for it in outcome.structure.regions if it.name in cages]
    found = [
        it
        for host in outcome.structure.lines
        for span in host.spans
        if outcome.verdicts[span.guids[0]].status in DESIGNED
        for it in _regions(host, span, cages.get(host.name, ()), outcome)
    ]
    plain = [it for it in found if it.title is say.PLAIN_KNEE and it.check]
    alike: dict[Hashable, list[SpanRegion]] = {}
    for region in (it for it in found if it.title is not say.PLAIN_KNEE):
        alike.setdefault(region.fingerprint(outcome), []).append(region)
    if not own and not alike:
        return []
    return [*own, *map(_merged, alike.values()), *sorted(plain, key=lambda it: -it.ratio)[:1]]


def _merged(same: Sequence[SpanRegion]) -> SpanRegion:
    guids = tuple(dict.fromkeys(guid for it in same for guid in it.guids))
    listed = tuple(bar for it in same for bar in it.listed)
    return replace(max(same, key=lambda it: it.ratio), guids=guids, listed=listed)


def _regions(
    host: BeamLine, span: Span, groups: Sequence[BarGroup], outcome: Outcome
) -> Iterator[SpanRegion]:
    checks = sorted(
        (it for it in outcome.verdicts[span.guids[0]].checks if it.truss), key=lambda it: -it.ratio
    )
    if not checks and not span.haunches:
        return

    def region(title: Text, window: Box, *kinds: object) -> SpanRegion:
        own = (it for it in checks if it.criterion in kinds and it.truss and _shows(window, it.truss))
        return SpanRegion((host,), span, title, window, groups, next(own, None), span.guids)

    def across(x0: float, x1: float) -> Box:
        _, bottom, _, top = span.web.bounds
        return Box(x0, bottom - _STUB, x1, top + _STUB)

    if span.haunches:
        x0, _, x1, _ = shapely.total_bounds(span.haunches).tolist()
        deepest = max(Haunch.of(span), key=lambda it: it.depth)
        x = deepest.face[deepest.face[:, 1] > deepest.depth - 1, 0].mean()
        cut = float(np.clip(x, x0 + _STUB / 2, x1 - _STUB / 2)), _STUB * 0.6
        listed = tuple(it for it in groups if enters(it, host, span.haunches))
        yield replace(region(say.HAUNCH, across(x0 - 3 * _STUB, x1 + 3 * _STUB)), cut=cut, listed=listed)
    for holes in Holes.of(span, code_named(outcome.project.code)):
        x0, _, x1, _ = holes.outline.bounds
        first, _, last, _ = holes.shapes[0].bounds
        cut = (first + last) / 2, (last - first) / 2
        yield replace(region(say.OPENING, across(x0 - _STUB, x1 + _STUB), criteria.OPENING_TIE), cut=cut)
    x0, x1 = span.start.x0 if span.start else span.x0, span.end.x1 if span.end else span.x1
    title = say.TRANSFER_BEAM if span.posts(host.carried) else say.DEEP_BEAM
    deep = region(title, across(x0 - _STUB / 4, x1 + _STUB / 4), criteria.TIE, criteria.STRUT)
    if deep.check and not span.openings:
        yield deep
    for corner in Corner.of(host, span):
        x0, _, x1, _ = corner.outline.bounds
        window, title = across(x0 - _STUB / 4, x1 + _STUB / 4), say.PLAIN_KNEE
        for group in (it for it in groups if _is_special(it)):
            x, _, z = host.to_local(group.centreline).T
            if (own := corner.side * (x - corner.face) > 0).any() and group.mandrels:
                window, title = window._replace(bottom=min(window.bottom, z[own].min() - _STUB / 2)), say.KNEE
        yield region(title, window, criteria.CORNER_STEEL, criteria.CORNER_LOOPS)


def _shows(window: Box, truss: Truss) -> bool:
    x = truss.layout.points[:, 0]
    return bool(window.left <= x.min() and x.max() <= window.right)


def _is_special(group: BarGroup) -> bool:
    wide = max(group.mandrels, default=0.0) > _WIDE_MANDREL * group.diameter
    return group.role in (Role.TRIMMER, Role.DIAGONAL) or (wide and group.role is Role.TOP)
