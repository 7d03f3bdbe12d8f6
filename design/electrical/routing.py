"""A unit's board, outlets and switches in place, and the conduits between them.

Each circuit has conduits of its own, by the shortest way within the unit: in the ceiling for lighting,
and in the floor for the rest.
"""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, starmap

import numpy as np
from shapely.geometry.base import BaseGeometry

from design.electrical.model import Circuit, Link, Point, Premises, Room, Tenancy
from design.electrical.placing import BOARD, SWITCH, Walls, on_ceiling
from design.electrical.ways import Ways, floor_of
from design.model.electrical_settings import RoomKind as K
from design.model.units import M

_SLACK = 0.3
"""Metres for the bends and ends of each conduit."""
_DIRECTNESS = 0.5
"""From the shortest conduits in all, at 0, to the shortest way to each outlet, at 1."""
_FOR_A_BOARD = (K.HALL, K.RECEPTION, K.CORRIDOR, K.KITCHEN, K.LIVING, K.OPEN_OFFICE, K.DINING, K.OFFICE)
_NO_BOARD = (K.BATHROOM, K.TOILET, K.BALCONY, K.TERRACE, K.VOID)
_WITH_SIGNALS = (K.LIVING, K.BEDROOM, K.STUDY, K.OFFICE, K.OPEN_OFFICE, K.MEETING, K.RECEPTION)


@dataclass(frozen=True, kw_only=True, eq=False)
class Layout:
    circuits: list[Circuit]
    board: Point | None = None
    signals: tuple[Point, ...] = ()
    """Their distribution box, and then the outlets for television and data."""
    signal_links: tuple[Link, ...] = ()
    meters: Point | None = None


def laid_out(tenancy: Tenancy, circuits: Sequence[Circuit], premises: Premises, *, meters: bool) -> Layout:
    walls = {room: Walls(room, room.outline, premises) for room in tenancy.rooms if room.outline}
    if len(walls) < len(tenancy.rooms):
        return Layout(circuits=list(circuits))
    within = floor_of(room.outline for room in walls if room.outline)
    lit = [circuit for circuit in circuits if circuit.service.lighting]
    switches = {
        (c, room): walls[room].beside(_way_in(room, walls), SWITCH)
        for c in lit
        for room in dict.fromkeys(c.rooms)
    }
    entrance, door = _entrance(walls)
    board = walls[entrance].beside(door, BOARD)
    served = [room for room in walls if room.kind in _WITH_SIGNALS]
    box = [walls[entrance].beside(door, BOARD)] if served else []
    bank = walls[entrance].beside(door, BOARD) if meters else None
    counts = Counter((room, circuit.service.lighting) for circuit in circuits for room in circuit.rooms)
    free = {
        (room, lighting): iter(
            on_ceiling(room, room.outline, n)
            if lighting and room.outline
            else walls[room].spread(n, walls[room].socket_height)
        )
        for (room, lighting), n in counts.items()
    }
    laid = []
    for circuit in circuits:
        points = tuple(next(free[room, circuit.service.lighting]) for room in circuit.rooms)
        own = tuple(switch for (owner, _), switch in switches.items() if owner is circuit)
        links = _lighting(board, points, own, within) if own else _tree(board, points, within, ceiling=False)
        laid.append(
            replace(circuit, points=points, switches=own, links=tuple(links), reach=_reach(board, links))
        )
    signals = [point for room in served for point in walls[room].spread(1, walls[room].socket_height)]
    links = _tree(box[0], signals, within, ceiling=False) if box else []
    return Layout(
        circuits=laid, board=board, signals=(*box, *signals), signal_links=tuple(links), meters=bank
    )


def _way_in(room: Room, walls: dict[Room, Walls]) -> BaseGeometry | None:
    """The door that leads out of the unit, or else to its most public room."""

    def rank(door: BaseGeometry) -> int:
        beyond = [other.kind for other, own in walls.items() if other is not room and door in own.doors]
        return min(
            (_FOR_A_BOARD.index(k) if k in _FOR_A_BOARD else len(_FOR_A_BOARD) for k in beyond), default=-1
        )

    return min(walls[room].doors, key=rank, default=None)


def _entrance(walls: dict[Room, Walls]) -> tuple[Room, BaseGeometry | None]:
    sides = Counter(door for own in walls.values() for door in own.doors)
    outer = {room: [door for door in own.doors if sides[door] == 1] for room, own in walls.items()}

    def rank(room: Room) -> tuple[bool, bool, int, bool, float]:
        liking = _FOR_A_BOARD.index(room.kind) if room.kind in _FOR_A_BOARD else len(_FOR_A_BOARD)
        return room.kind in _NO_BOARD, not outer[room] and liking > 2, liking, not outer[room], -room.area

    room = min(walls, key=rank)
    return room, next(iter(outer[room]), None)


def _lighting(
    board: Point, lights: Sequence[Point], switches: Sequence[Point], within: BaseGeometry
) -> list[Link]:
    """Phase and neutral reach one box in each room, which feeds the switch and the other lamps."""
    firsts, links = [], []
    for switch in switches:
        first, *others = sorted(
            (p for p in lights if p.room is switch.room), key=lambda p: round(_apart(p, switch))
        )
        firsts.append(first)
        links += [*_tree(first, others, within, ceiling=True), *_tree(first, [switch], within, ceiling=True)]
    return [*_tree(board, firsts, within, ceiling=True), *links]


def _apart(a: Point, b: Point) -> float:
    return math.hypot(a.x - b.x, a.y - b.y)


def _link(start: Point, end: Point, corners: tuple[tuple[float, float], ...], *, ceiling: bool) -> Link:
    drops = sum(each.room.height - each.height if ceiling else each.height for each in (start, end))
    level = sum(starmap(math.dist, pairwise([(start.x, start.y), *corners, (end.x, end.y)])))
    length = level + max(drops, 0.0) + abs(start.room.floor - end.room.floor)
    return Link(start=start, end=end, corners=corners, length=length / M + _SLACK)


def _tree(root: Point, points: Sequence[Point], within: BaseGeometry, *, ceiling: bool) -> list[Link]:
    """Each link after the one that feeds it."""
    if not points:
        return []
    every = list(enumerate([root, *points]))
    ways = Ways(np.array([(each.x, each.y) for _, each in every]), within)
    links = [[_link(a, b, ways.corners(i, j), ceiling=ceiling) for j, b in every] for i, a in every]
    lengths = np.array([[link.length for link in row] for row in links]).round(3)
    reached, tree = np.r_[0.0, np.full(len(points), np.inf)], []
    for _ in points:
        scores = np.where(np.isinf(reached), _DIRECTNESS * reached[:, None] + lengths, np.inf)
        start, end = np.unravel_index(scores.argmin(), scores.shape)
        reached[end] = reached[start] + lengths[start, end]
        tree.append(links[start][end])
    return tree


def _reach(board: Point, links: Sequence[Link]) -> float:
    """A lamp's current goes down to its switch and back, which adds that conduit to the way."""
    reached, detours = {board: 0.0}, dict[Room, float]()
    for link in links:
        reached[link.end] = reached[link.start] + link.length
        if link.end.height == SWITCH:
            detours[link.end.room] = link.length
    return max(
        way + detours.get(point.room, 0.0) * (point.height != SWITCH) for point, way in reached.items()
    )
