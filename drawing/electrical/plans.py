"""The plans of a storey: one for lighting, and one for sockets and low current."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import shapely
from ezdxf.math import Vec2
from shapely.geometry.base import BaseGeometry

from design.electrical.model import Board, Installation, Link, Point, Room
from design.electrical.ways import floor_of
from design.messages import Language
from design.messages import electrical as say
from drawing.electrical.symbols import CONDUITS, symbol
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align, Dimension, Label, Stroke
from drawing.paper.layers import Layer
from drawing.paper.lettering import HEADING, LEAST, SMALL, number, shortened, width_of
from drawing.paper.panel import Panel

_SCALES = (50, 75, 100, 125, 150, 200, 250, 500, 1000)
_BULGE = 0.07
"""Conduits are drawn slightly curved, so that none is taken for a wall."""
_AROUND = [Vec2.from_angle(math.pi / 4 + step * math.pi / 4) for step in (0, 2, 6, 4, 1, 7, 3, 5)]


@dataclass(frozen=True, eq=False)
class _Plan:
    canvas: Canvas
    storey: str
    origin: Vec2
    angle: float
    floor: BaseGeometry

    def at(self, x: float, y: float) -> Vec2:
        return (Vec2(x, y) - self.origin).rotate(-self.angle) / (self.canvas.scale or 1)

    def outline(self, shape: BaseGeometry, layer: Layer) -> None:
        for ring in shapely.get_rings(shapely.get_parts(shape)):
            self.canvas.add(Stroke(layer, tuple(self.at(x, y) for x, y in ring.coords[:-1]), closed=True))

    def put(self, name: str, points: Sequence[Point | None]) -> list[Vec2]:
        """Gives the middle of each symbol that is on this storey."""
        here = (point for point in points if point and point.room.storey == self.storey)
        drawn = [
            symbol(name, self.at(each.x, each.y), each.facing - self.angle * (each.height < each.room.height))
            for each in here
        ]
        self.canvas.add(*drawn)
        return [each.extent().centre for each in drawn]

    def letter(self, text: str, near: Vec2, height: float = LEAST, *, optional: bool = False) -> None:
        half = Vec2(width_of(text, height) / 2, height / 2)
        places = (
            near + Vec2(way.x * (reach + half.x), way.y * (reach + half.y))
            for reach in (3.2, 4.6, 6.5, 9)
            for way in _AROUND
        )
        self.canvas.place(([Label(text, place, height)] for place in places), optional=optional)

    def conduits(self, links: Sequence[Link], layer: Layer) -> None:
        for link in (link for link in links if link.end.room.storey == self.storey):
            way = [Vec2(link.start.x, link.start.y), *map(Vec2, link.corners), Vec2(link.end.x, link.end.y)]
            if sum(a.distance(b) for a, b in pairwise(way)) > 10:
                bulges = (*(self._bulge(a, b) for a, b in pairwise(way)), 0.0)
                self.canvas.add(Stroke(layer, tuple(self.at(*it) for it in way), bulges=bulges))

    def _bulge(self, start: Vec2, end: Vec2) -> float:
        """To a side on which the arc stays indoors."""
        for bulge in (_BULGE, -_BULGE):
            arc = Stroke(Layer.POWER, (start, end), bulges=(bulge, 0.0)).flattened()
            if self.floor.covers(shapely.LineString([tuple(it) for it in arc])):
                return bulge
        return 0.0


def plans(installation: Installation, language: Language, width: float, height: float) -> Iterator[Panel]:
    rooms = [room for room in installation.premises.rooms if room.outline]
    for storey in dict.fromkeys(room.storey for room in rooms):
        own = [room for room in rooms if room.storey == storey]
        corners = shapely.get_coordinates(
            shapely.oriented_envelope(shapely.geometrycollections([room.outline for room in own]))
        )
        sides = sorted(
            (Vec2(corners[i]) - Vec2(corners[0]) for i in (1, 3)), key=lambda side: -round(side.magnitude)
        )
        angle = (sides[0].angle + math.pi / 2 - 1e-6) % math.pi - math.pi / 2 + 1e-6
        fits = (
            s for s in _SCALES if sides[0].magnitude / s < width - 30 and sides[1].magnitude / s < height - 40
        )
        scale = next(fits, _SCALES[-1])
        floor = floor_of(room.outline for room in own if room.outline).buffer(2.0)
        for lighting in (True, False):
            plan = _Plan(Canvas(scale, language), storey, Vec2(corners[0]), angle, floor)
            _draw(plan, own, installation, lighting=lighting)
            box, title = (
                plan.canvas.extent,
                (say.LIGHTING_PLAN if lighting else say.POWER_PLAN)(storey=storey),
            )
            heading = f"{title.render(language)}  1:{scale}"
            plan.canvas.add(
                Label(heading, Vec2(box.left, box.top + 5), HEADING, Align.LEFT, layer=Layer.TITLES)
            )
            yield Panel(Panel.of(plan.canvas).views, heading, (storey,))


def _draw(plan: _Plan, rooms: Sequence[Room], installation: Installation, *, lighting: bool) -> None:
    premises, canvas = installation.premises, plan.canvas
    for room in rooms:
        plan.outline(room.outline or shapely.Polygon(), Layer.CONCRETE if room.kind else Layer.NOT_DESIGNED)
    box = canvas.extent
    left, right, top = Vec2(box.left, box.bottom), Vec2(box.right, box.bottom), Vec2(box.left, box.top)
    canvas.dimension(
        Dimension(left, right, left - Vec2(0, 9), False), Dimension(left, top, left - Vec2(9, 0), True)
    )
    for fixture in (*premises.doors, *premises.baths):
        if any(fixture.is_in(room, 350) for room in rooms):
            plan.outline(fixture.footprint, Layer.BEYOND)
    names = [("TP", at) for at in plan.put("METERS", [installation.meters])]
    tags = []
    for board in installation.boards:
        names += [(f"{board.name} {board.tenancy.name}", at) for at in plan.put("BOARD", [board.place])]
        tags += _circuits(plan, board, lighting=lighting)
    for text, at in tags:
        plan.letter(text, at)
    for text, at in names:
        plan.letter(shortened(text, SMALL, 24), at, SMALL)
    for room in rooms:
        _name(plan, room)


def _circuits(plan: _Plan, board: Board, *, lighting: bool) -> list[tuple[str, Vec2]]:
    """Draws them, and gives the tag of each outlet: its circuit, and in a lamp the letter of its switch."""
    tags = []
    for circuit, _ in (each for each in board.circuits if each[0].service.lighting == lighting):
        plan.conduits(circuit.links, CONDUITS["lighting" if lighting else "power"])
        letters = {switch.room: chr(ord("a") + index) for index, switch in enumerate(circuit.switches)}
        for name, points in ((circuit.service.value, circuit.points), ("SWITCH", circuit.switches)):
            for point in points:
                tags += [(circuit.name + letters.get(point.room, ""), at) for at in plan.put(name, [point])]
    if not lighting:
        plan.conduits(board.signal_links, CONDUITS["signals"])
        plan.put("SIGNAL-BOX", board.signals[:1])
        plan.put("SIGNAL", board.signals[1:])
    return tags


def _name(plan: _Plan, room: Room) -> None:
    """In the freest place within the room; shorter, if the whole does not fit."""
    assert room.outline is not None
    inner = shapely.Polygon([plan.at(x, y) for x, y in room.outline.exterior.coords])
    x0, y0, x1, y1 = inner.bounds
    grid = np.stack(np.meshgrid(np.linspace(x0, x1, 9), np.linspace(y0, y1, 13)), axis=-1).reshape(-1, 2)
    inside = grid[shapely.contains_xy(inner, grid)]
    places = sorted(
        map(Vec2, inside.tolist()), key=lambda at: round(at.distance(Vec2(inner.centroid.coords[0])), 3)
    )
    area = f"{number(room.area, 1, plan.canvas.language)} m²"
    for lines in ((room.title, area), (room.title,), (room.number or room.name[:6],)):
        choices = (
            [Label(text, at - Vec2(0, 3.2 * i), SMALL) for i, text in enumerate(lines)] for at in places
        )
        if plan.canvas.place(choices, optional=True):
            return
