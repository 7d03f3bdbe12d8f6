"""A unit's grade of electrification, with the outlets and circuits that go with it."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise

import numpy as np

from design.electrical import aea771
from design.electrical.model import Circuit, Grade, Room, Service, Tenancy
from design.electrical.premises import room_of
from design.model.electrical_settings import Electrical, Occupancy, RoomKind

_GENERAL = (Service.IUG, Service.TUG, Service.IUE, Service.TUE)
_OFFICE_LIGHTS = 14
"""At their full 150 VA, one more would pass the 10 A of a lighting circuit."""


def graded(tenancy: Tenancy, settings: Electrical) -> tuple[Grade, list[Circuit]]:
    """From the grade of its area, and again from a higher one for as long as the demand asks for that."""
    grade = aea771.grade_by_area(use=tenancy.use, area=tenancy.area)
    while True:
        circuits = _circuits(tenancy, grade, settings)
        asked = aea771.grade_by_demand(use=tenancy.use, dpms=dpms(circuits))
        if asked <= grade:
            return grade, circuits
        grade = asked


def dpms(circuits: Sequence[Circuit]) -> float:
    """Of the circuits of general and special use."""
    return round(sum(each.demand for each in circuits if each.appliance is None), 2)


def _circuits(tenancy: Tenancy, grade: Grade, settings: Electrical) -> list[Circuit]:
    homely = Occupancy.DWELLING is (settings.use if tenancy.use is Occupancy.COMMON else tenancy.use)
    rooms = _in_order([room for room in tenancy.rooms if room.kind is not RoomKind.VOID])
    counts = {
        room: aea771.least_outlets(room=room, use=tenancy.use, grade=grade) | dict(room.given)
        for room in rooms
    }
    outlets = {each: [room for room in rooms for _ in range(counts[room].get(each, 0))] for each in _GENERAL}
    most = dict.fromkeys(_GENERAL, settings.special_outlets_per_circuit)
    most |= {each: aea771.most_outlets(service=each) for each in _GENERAL[:2]}
    most[Service.IUG] = most[Service.IUG] if homely else _OFFICE_LIGHTS
    total, least = aea771.least_circuits(grade=grade)
    known = [room for room in rooms if room.kind] or list(tenancy.rooms)
    numbers = {each: max(least.get(each, 0), math.ceil(len(outlets[each]) / most[each])) for each in _GENERAL}
    # The circuit of free choice is one of lighting, which adds no demand.
    numbers[Service.IUG] += max(
        0, total - sum(numbers.values()) - len(tenancy.loads) * (grade is Grade.SUPERIOR)
    )
    circuits: list[Circuit] = []
    for service in _GENERAL:
        lacking = max(0, numbers[service] - len(outlets[service]))
        own = sorted(
            [*outlets[service], *[max(known, key=lambda room: room.area)] * lacking], key=_place_in(rooms)
        )
        for share in _shares(own, numbers[service], most[service]):
            demand = aea771.circuit_demand(service=service, outlets=len(share), homely=homely)
            circuits.append(
                Circuit(name=f"C{len(circuits) + 1}", service=service, rooms=share, demand=demand)
            )
    for load in tenancy.loads:
        name, room = f"C{len(circuits) + 1}", room_of(load, tenancy.rooms)
        circuits.append(
            Circuit(name=name, service=Service.ACU, rooms=(room,), demand=load.va, appliance=load)
        )
    return circuits


def _place_in(rooms: Sequence[Room]) -> Callable[[Room], int]:
    order = {room: index for index, room in enumerate(rooms)}
    return lambda room: order.get(room, 0)


def _in_order(rooms: Sequence[Room]) -> list[Room]:
    """Storey by storey along the unit's length, so that a circuit serves neighbours."""
    centres = np.array([room.outline.centroid.coords[0] for room in rooms if room.outline])
    if len(centres) < max(2, len(rooms)):
        return list(rooms)
    axis = np.linalg.svd(centres - centres.mean(axis=0), full_matrices=False)[2][0]
    along = np.round((centres - centres[0]) @ axis * np.sign(axis[np.abs(axis).argmax()]), -1)
    return [rooms[i] for i in np.lexsort((along, [round(room.floor, -3) for room in rooms]))]


def _shares(outlets: Sequence[Room], circuits: int, most: int) -> Iterator[tuple[Room, ...]]:
    """About equal, and cut between two rooms where the limit allows."""
    cuts = [0]
    for left in range(circuits - 1, 0, -1):
        start, rest = cuts[-1], len(outlets) - cuts[-1]
        possible = range(start + max(1, rest - left * most), start + min(most, rest - left) + 1)
        even = start + rest / (left + 1)
        cuts.append(min(possible, key=lambda cut: (outlets[cut - 1] is outlets[cut], abs(cut - even))))
    yield from (tuple(outlets[a:b]) for a, b in pairwise([*cuts, len(outlets)]) if circuits)
