"""The concrete of a deck in plan, turned as the key plans are."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache
from itertools import compress

import numpy as np
import shapely
from ezdxf.math import Vec2
from shapely.geometry.base import BaseGeometry

from design.messages import sheets as say
from design.model.building import Building, Column, Element, Kind
from design.model.slabs import Deck
from design.model.units import Array
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Box, Figure, Label, Stroke, line, rectangle
from drawing.paper.layers import Layer
from drawing.paper.lettering import SMALL
from drawing.views.crowd import Crowd
from drawing.views.grid import Axis, PlanAxes, grid_of
from drawing.views.key_plan import hatched
from drawing.views.notation import Notation
from drawing.views.plan import strokes
from drawing.views.run_plan import Datums

_SQUARE = 1e-3
_DEEPEST_BEAM = 900.0
_SPOTS = np.array([(x, y) for y in (0, 7, -7, 14, -14, 21, -21) for x in (0, 10, -10, 20, -20)], float)
_CORNERS = np.array([(1, 1), (-1, 1), (1, -1), (-1, -1)], float)


@dataclass(frozen=True, eq=False)
class SlabForm:
    """Its axes are the deck's, less the quarter turns that bring them nearest to the building's."""

    deck: Deck
    building: Building

    @cached_property
    def _turn(self) -> Array:
        x, y, _ = self.deck.x_axis
        angle = round((math.atan2(y, x) - self.building.angle) / (math.pi / 2)) * math.pi / 2
        cos, sin = round(math.cos(angle)), round(math.sin(angle))
        return np.array([[cos, sin, 0], [-sin, cos, 0], [0, 0, 1]], float)

    def to_local(self, world: Array) -> Array:
        return np.asarray(self.deck.to_local(world) @ self._turn)

    def shape(self, outline: BaseGeometry) -> BaseGeometry:
        """From the deck's axes."""
        return shapely.transform(outline, lambda xy: xy @ self._turn[:2, :2])

    @cached_property
    def outline(self) -> BaseGeometry:
        return self.shape(self.deck.outline)

    @cached_property
    def _posts(self) -> list[Element]:
        """The columns that hold it up, through its beams too; or that stand on a raft."""
        by_guid, deck = self.building.by_guid, self.deck
        own = {
            it.guid: by_guid[it.guid] for it in deck.supports if it.kind is Kind.COLUMN and it.guid in by_guid
        }
        under = deck.origin[2] - deck.thickness
        near = [it for it in self.building.of_type(Column) if it.bottom < under < it.top + _DEEPEST_BEAM]
        points = [tuple(self._from_plan(Vec2(it.centre))) for it in near]
        close = shapely.dwithin(self.outline, shapely.points(np.reshape(points, (-1, 2))), 300)
        return list((own | {it.guid: it for it in compress(near, np.atleast_1d(close))}).values())

    @cached_property
    def columns(self) -> list[tuple[str, BaseGeometry]]:
        def local(points: Array) -> Array:
            return np.reshape([tuple(self._from_plan(Vec2(it))) for it in points.tolist()], (-1, 2))

        found = {it.guid: (it.mark, shapely.transform(it.footprint, local)) for it in self._posts}
        supports = (it for it in self.deck.supports if it.kind is Kind.COLUMN)
        return list((found | {it.guid: (it.mark, self.shape(it.outline)) for it in supports}).values())

    @cached_property
    def support_shapes(self) -> list[BaseGeometry]:
        return [self.shape(it.outline) for it in self.deck.supports]

    @cached_property
    def supports(self) -> BaseGeometry:
        grown = [it.outline.buffer(2, join_style="mitre") for it in self.deck.supports]
        return self.shape(shapely.union_all(grown).buffer(-2, join_style="mitre"))

    @cached_property
    def solid(self) -> BaseGeometry:
        """Its drop panels, or the solid zones among its ribs."""
        return self.shape(
            shapely.union_all([it.outline.buffer(1) for it in self.deck.thickenings]).simplify(2)
        )

    @cached_property
    def grid(self) -> list[Axis]:
        axes = PlanAxes.of(self.building)
        found = []
        for axis in grid_of(self.building, axes, self._posts):
            ends = (axis.through + axis.heading * reach for reach in (0, 1000))
            start, end = (self._from_plan(it.rotate(axes.angle) + Vec2(axes.origin)) for it in ends)
            found.append(Axis(axis.name, start, (end - start).normalize()))
        return found

    def _from_plan(self, point: Vec2) -> Vec2:
        (x, y, z), (a, b, c) = self.deck.origin, self.deck.normal
        level = z - (a * (point.x - x) + b * (point.y - y)) / c
        return Vec2(self.to_local(np.array([point.x, point.y, level]))[:2].tolist())

    def datums(self, window: Box) -> Datums:
        xs = [it.through.x for it in self.grid if abs(it.heading.x) < _SQUARE]
        ys = [it.through.y for it in self.grid if abs(it.heading.y) < _SQUARE]
        left, bottom, right, top = Box(*(self.outline & shapely.box(*window)).bounds)
        axes = [x for x in xs if left <= x <= right], [y for y in ys if bottom <= y <= top]
        return Datums.of(self.outline, self.supports, axes)

    def rib_axes(self) -> BaseGeometry:
        """Along their whole length."""
        if (ribs := self.deck.ribs) is None:
            return shapely.MultiLineString()
        bounds, lines = np.reshape(self.deck.outline.bounds, (2, 2)), []
        for axis in (axis for axis, along in enumerate((ribs.along_x, ribs.along_y)) if along):
            low, high = (bounds[:, 1 - axis] - ribs.origin[1 - axis]) // ribs.spacing + [0, 2]
            for at in ribs.origin[1 - axis] + ribs.spacing * np.arange(low, high):
                lines.append(np.c_[bounds[:, axis], [at, at]][:, :: -1 if axis else 1])
        return self.shape(shapely.MultiLineString(lines))

    def draw(self, canvas: Canvas, window: Box) -> None:
        def shown(layer: Layer, lines: BaseGeometry) -> Iterator[Stroke]:
            inside = shapely.clip_by_rect(lines, *window) if lines and not lines.is_empty else None
            return strokes(layer, shapely.transform(inside, canvas.sized)) if inside else iter(())

        canvas.add(*shown(Layer.CONCRETE, self.outline.boundary))
        inner = self.supports.boundary or shapely.LineString()
        canvas.add(*shown(Layer.CROSSING, inner - self.outline.boundary.buffer(8)))
        canvas.add(*shown(Layer.BEYOND, self.solid.boundary))
        posts = shapely.clip_by_rect(np.array([outline for _, outline in self.columns], object), *window)
        for post in shapely.transform(posts[~shapely.is_empty(posts)], canvas.sized):
            outline, hatch = _post(post)
            canvas.add(*outline)
            canvas.underlay(*hatch)
            canvas.reserve(Box(*post.bounds))
        cut = shapely.line_merge(shapely.box(*window).boundary & self.outline)
        canvas.underlay(*strokes(Layer.AXES, shapely.transform(cut, canvas.sized)))

    def name(self, crowd: Crowd, window: Box, write: Notation, *, parts: bool) -> None:
        """Columns, slabs and drops, where the bars have left room."""
        size, frame = crowd.canvas.size(1.0), shapely.box(*window)
        for mark, outline in self.columns:
            if frame.contains(outline):
                box, label = Box(*np.multiply(outline.bounds, size)), Label(mark, Vec2(0, 0), SMALL)
                half = np.array([box.width + label.extent().width, box.height + 3.2]) / 2
                spots = np.vstack([_CORNERS * (half + away) for away in (0.2, 2.0, 4.0)])
                crowd.settle([label], spots + tuple(box.centre))
        named = [(it.mark * parts, it.outline, self.deck.thickness) for it in self.deck.parts]
        named += [("", it.outline, it.thickness) for it in self.deck.thickenings if not self.deck.ribs]
        for mark, outline, thickness in named:
            if (inside := self.shape(outline) & frame).area > 0:
                spots = _SPOTS + np.multiply(inside.point_on_surface().coords[0], size)
                spots = spots[shapely.intersects_xy(inside, *(spots / size).T)]
                text = f"{mark} {write(say.THICKNESS, thickness=write.cm(thickness))}".strip()
                label = Label(text, Vec2(0, 0), layer=Layer.TITLES)
                crowd.settle([label, rectangle(Layer.TABLES, label.extent().grown(0.3))], spots)

    def draw_guides(self, canvas: Canvas, window: Box) -> None:
        """The crosses of openings and the axes of ribs. Last, since they give way to lettering."""
        frame, crosses = shapely.box(*window), []
        for ring in (ring for part in shapely.get_parts(self.outline) for ring in part.interiors):
            hole = shapely.Polygon(ring)
            a, b, c, d = shapely.get_coordinates(hole.oriented_envelope)[:4]
            crosses += list(shapely.intersection(shapely.linestrings([(a, c), (b, d)]), hole & frame))
        ribs = []
        if self.deck.ribs:
            field = (self.outline & frame) - self.solid - self.supports
            ribs = list(shapely.intersection(shapely.get_parts(self.rib_axes()), field))
        for layer, lines in ((Layer.HATCH, crosses), (Layer.GUIDES, ribs)):
            ends = (shapely.get_coordinates(it) for it in shapely.get_parts(lines) if it.length)
            canvas.guides(layer, ((canvas.at(*it[0]), canvas.at(*it[-1])) for it in ends))

    def key(self, write: Notation) -> list[tuple[str, list[Figure]]]:
        sample, ends = Box(0, -1.5, 7, 1.5), (Vec2(0, 0), Vec2(7, 0))
        spread = line(Layer.SPREADS, Vec2(3.5, -2), Vec2(3.5, 2))
        entries: list[tuple[str, list[Figure]]] = [
            (write(say.KEY_RUN), [line(Layer.BARS, *ends), spread]),
            (write(say.KEY_HOOKS), [line(Layer.BARS, *ends, Vec2(7, 2))]),
            (write(say.KEY_SUPPORT), [rectangle(Layer.CROSSING, sample)]),
        ]
        if any(part.interiors for part in shapely.get_parts(self.outline)):
            a, b, c, d = sample.corners
            cross = [line(Layer.HATCH, a, c), line(Layer.HATCH, b, d)]
            entries.append((write(say.KEY_OPENING), [rectangle(Layer.CONCRETE, sample), *cross]))
        if self.deck.thickenings:
            entries.append((write(say.KEY_THICKENING), [rectangle(Layer.BEYOND, sample)]))
        if self.deck.ribs:
            entries.append((write(say.KEY_RIB), [line(Layer.GUIDES, *ends)]))
        return entries


@lru_cache(maxsize=2000)
def _post(shape: BaseGeometry) -> tuple[list[Stroke], list[Stroke]]:
    """A column's outline and hatch, which come again on each plan of each floor."""
    return list(strokes(Layer.CONCRETE, shape.boundary)), list(hatched(shape, Layer.HATCH, 1.2))
