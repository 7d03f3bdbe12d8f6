"""Bodies, which weigh but give no stiffness (masonry, stairs, walls on beams), and the seats they rest on."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Indices, Mask
from design.analysis.floors import Floor
from design.analysis.idealisation import Idealisation
from design.analysis.plan import GAP, STEP, Finder, bounding_rectangle, divisions, groups, left_of, middles
from design.analysis.runs import Run
from design.analysis.stairs.feet import feet_of
from design.analysis.uprights import FLOOR_BUILD_UP
from design.model.building import Column, Element, Kind
from design.model.stairs import Stair
from design.model.units import Array

SOIL = -1
"""In place of a seat's number: the load goes straight to the ground."""
NOWHERE = -2
_LOOSE = 3 * GAP
_LEAST_STOREY = 1000.0


@dataclass(frozen=True, eq=False)
class Feet:
    """Points in plan where a body bears, and the seat under each."""

    points: Array
    seats: Indices
    share: float | None = None
    """Of the body's load, where statics gives it."""


@dataclass(eq=False)
class Body:
    """An element, or one storey of a wall. Its load is shared among its sets of feet, evenly by default."""

    element: Element
    bottom: float
    top: float
    samples: Array
    """Points in plan that each stand for an equal part of it."""
    feet: list[Feet] = field(default_factory=list)

    @property
    def footprint(self) -> BaseGeometry:
        return self.element.footprint


@dataclass(frozen=True, eq=False)
class Seat:
    """Something that can take a load: a run, a joint by its number, a floor, a body, or (None) the ground."""

    taker: Run | int | Floor | Body | None
    footprint: BaseGeometry
    bottom: float
    top: float


class Seats(Finder[Seat]):
    def __init__(self, seats: Sequence[Seat]) -> None:
        super().__init__(seats)
        self.is_run = np.array([isinstance(seat.taker, Run) for seat in seats], dtype=bool)
        self.is_joint = np.array([isinstance(seat.taker, int) for seat in seats], dtype=bool)
        self.claims = (self.tops + FLOOR_BUILD_UP * (self.is_run | self.is_joint) + self.is_joint).round()
        """Of the seats under a point the highest takes the load, but a beam comes before the slab on it."""


def frame_seats(model: Idealisation) -> list[Seat]:
    seats = [Seat(run, run.footprint, run.bottom, run.top) for run in model.skeleton.stops]
    for upright, zones in model.skeleton.zones.items():
        seats += [Seat(z.joint, upright.post_under(z.low).footprint, z.low, z.high) for z in zones]
    seats += [Seat(floor, floor.footprint, floor.bottom, floor.top) for floor in model.floors]
    founded = [*model.ground.foundations.prisms, *model.ground_slabs]
    return seats + [Seat(None, e.footprint, e.bottom, e.top) for e in founded]


def land(points: Array, seats: Seats, allowed: Mask, reach: float = GAP / 2) -> Indices:
    """The number of the seat that takes a load at each point, or NOWHERE."""
    point, seat = seats.tree.query(shapely.points(points), "dwithin", reach)
    point, seat = point[allowed[seat]], seat[allowed[seat]]
    order = np.lexsort((-seat, seats.claims[seat]))
    landed = np.full(len(points), NOWHERE)
    landed[point[order]] = seat[order]
    return landed


def samples_of(shape: BaseGeometry) -> Array:
    centre, along, length, width = bounding_rectangle(shape)
    step = max(STEP, np.sqrt(shape.area / 400))
    x = middles(divisions(-length / 2, length / 2, step))
    y = middles(divisions(-width / 2, width / 2, max(step, 2 * STEP)))
    points = (centre + x[:, None, None] * along + y[:, None] * left_of(along)).reshape(-1, 2)
    inside = shapely.contains_xy(shape, *points.T)
    # A thin shape that turns corners slips between the rows of a grid.
    thin = shape.area < 0.5 * length * width and shape.area < STEP * shape.length
    return _outline(shape) if thin or not inside.any() else points[inside]


def _outline(shape: BaseGeometry) -> Array:
    corners = [np.array(ring.coords) for ring in shapely.get_rings(shapely.get_parts(shape))]
    sides = [(a, b, float(np.hypot(*(b - a)))) for ring in corners for a, b in pairwise(ring)]
    return np.vstack([a + middles(divisions(0, n))[:, None] * (b - a) / n for a, b, n in sides if n > 0])


def seat_bodies(model: Idealisation) -> tuple[list[Body], Seats, Mask]:
    """The bodies with their feet, every seat, and which seats are firm enough to stand on."""
    frame = frame_seats(model)
    finder = Finder(frame)
    bodies = [body for element in model.bodies for body in _storeys(element, finder)]
    bodies.sort(key=lambda body: round(body.bottom))
    seats = Seats([*frame, *(Seat(body, body.footprint, body.bottom, body.top) for body in bodies)])
    firm = np.arange(len(seats.prisms)) < len(frame)
    corbels = {it.guid: column for column in model.building.of_type(Column) for it in column.brackets}
    for index, body in enumerate(bodies, len(frame)):
        if column := corbels.get(body.element.guid):
            axis = np.array([column.centre])
            body.feet = _feet(axis, land(axis, seats, seats.is_joint & (seats.bottoms < body.top + GAP)))
        elif body.element.kind is not Kind.STAIR and body.element.guid not in model.stairs.guids:
            body.feet = _standing(body, seats, firm, low=model.ground.is_low(body))
            firm[index] = bool(body.feet)
    hanging = [body for body in bodies if not body.feet]
    borne = {stair: _stair_feet(stair, model, seats, firm) for stair in model.stairs.stairs}
    known = {guid: feet for stair, feet in borne.items() for guid in stair.guids}
    for body in hanging:
        body.feet = known.get(body.element.guid) or _hanging(body, seats, firm, low=model.ground.is_low(body))
    _lean_on_neighbours(hanging)
    return bodies, seats, firm


def _storeys(element: Element, seats: Finder[Seat]) -> list[Body]:
    """A wall that was drawn through several floors loads each of them."""
    levels = [element.bottom]
    if element.kind is Kind.WALL:
        within = seats.near(element.footprint, element.bottom + _LEAST_STOREY, element.top - _LEAST_STOREY)
        for seat in sorted(within, key=lambda seat: seat.top):
            under = seat.footprint.intersection(element.footprint).area > element.footprint.area / 4
            clear = levels[-1] + _LEAST_STOREY < seat.top < element.top - _LEAST_STOREY / 2
            if isinstance(seat.taker, Run | Floor) and under and clear:
                levels.append(seat.top)
    samples = samples_of(element.footprint)
    return [Body(element, low, high, samples) for low, high in pairwise([*levels, element.top])]


def _standing(body: Body, seats: Seats, firm: Mask, *, low: bool) -> list[Feet]:
    reach = np.where(seats.is_run, FLOOR_BUILD_UP, _LOOSE)
    under = firm & (seats.tops > body.bottom - reach) & (seats.bottoms < body.bottom + GAP)
    # Loads are passed on from the top down, so a seat that passes them on must lie lower.
    under &= (seats.bottoms < body.bottom - 1) | seats.is_run | seats.is_joint
    width = 2 * body.footprint.area / body.footprint.length
    landed = land(body.samples, seats, under, min(width / 2, 2 * GAP))
    if low and (landed != NOWHERE).mean() < 0.5 and body.element.kind is Kind.WALL:
        landed[landed == NOWHERE] = SOIL
    return _feet(body.samples, landed)


def _feet(points: Array, landed: Indices) -> list[Feet]:
    found = landed != NOWHERE
    return [Feet(points[found], landed[found])] if found.any() else []


def _hanging(body: Body, seats: Seats, firm: Mask, *, low: bool) -> list[Feet]:
    """A stair bears at its foot and its head; anything else, wherever its sides touch."""
    points = _outline(body.footprint)

    def touching(bottom: float, top: float, at: Array) -> list[Feet]:
        level = firm & (seats.tops > bottom - _LOOSE) & (seats.bottoms < top + GAP)
        return _feet(at, land(at, seats, level, 2 * GAP))

    soil = [Feet(points, np.full(len(points), SOIL))] if low else []
    if body.element.kind is not Kind.STAIR or body.top - body.bottom < _LEAST_STOREY / 2:
        return touching(body.bottom, body.top, points) or soil
    centre, along, length, _ = bounding_rectangle(body.footprint)
    ends = points[np.abs((points - centre) @ along) > length / 2 - GAP]
    head = touching(body.top - _LOOSE, body.top, ends) or touching(body.top - _LOOSE, body.top, points)
    if head:
        away = np.linalg.norm(ends - head[0].points.mean(axis=0), axis=1) > length / 2
        foot = touching(body.bottom, body.bottom + _LOOSE, ends[away])
    else:
        foot = []
    foot = foot or touching(body.bottom, body.bottom + _LOOSE, ends) or soil
    return head + foot or touching(body.bottom, body.top, points)


def _stair_feet(stair: Stair, model: Idealisation, seats: Seats, firm: Mask) -> list[Feet]:
    """Its reactions; none if one of them falls on something that does not itself stand."""
    feet = []
    for foot in feet_of(stair):
        landed = np.full(len(foot.points), SOIL)
        if foot.guid:
            carrier = model.building.by_guid[foot.guid]
            level = firm & (seats.tops > carrier.bottom + GAP) & (seats.bottoms < carrier.top - GAP)
            near = (
                level
                & (seats.tops > foot.level - FLOOR_BUILD_UP)
                & (seats.bottoms < foot.level + FLOOR_BUILD_UP)
            )
            landed = land(foot.points, seats, near, 2 * GAP)
            if (landed == NOWHERE).all():
                # A wall of the frame takes load at its floors only.
                within = (seats.tops > carrier.bottom - GAP) & (seats.bottoms < carrier.top + GAP)
                landed = land(foot.points, seats, firm & within, 2 * GAP)
        if (landed == NOWHERE).all():
            return []
        feet.append(replace(_feet(foot.points, landed)[0], share=foot.share))
    return feet


def _lean_on_neighbours(bodies: Sequence[Body]) -> None:
    """A body that touches nothing firm, as a landing between flights, takes the feet of its neighbours."""
    finder = Finder(bodies)
    pairs = [
        (i, j)
        for i, body in enumerate(bodies)
        if not body.feet
        for j in finder.indices(body.footprint, body.bottom - GAP, body.top + GAP, GAP)
    ]
    for group in groups(len(bodies), pairs):
        feet = [each for i in group for each in bodies[i].feet]
        for body in (bodies[i] for i in group if feet and not bodies[i].feet):
            stair = body.element.kind in (Kind.STAIR, Kind.SLAB)
            pooled = Feet(np.vstack([f.points for f in feet]), np.concatenate([f.seats for f in feet]))
            body.feet = feet if stair else [pooled]
