"""AEA 90364-7-771: grades, least outlets and circuits, and demand."""

import math
from bisect import bisect_left
from collections.abc import Mapping

from design.codes.clause import clause
from design.electrical.model import Grade, Room, Service
from design.model.electrical_settings import Occupancy
from design.model.electrical_settings import RoomKind as K

EDITION = "AEA 90364-7-771"
_AREAS = {True: (60, 130, 200), False: (30, 75, 150)}
_DEMANDS = {True: (3700, 7000, 11_000), False: (4500, 7800, 12_200)}
_OUTDOORS = (K.BALCONY, K.TERRACE)
Outlets = tuple[int, int, int]
"""IUG, TUG and TUE."""


@clause(EDITION, "771.8")
def grade_by_area(*, use: Occupancy, area: float) -> Grade:
    """A common area has no grade, but takes the circuits of an office of its size."""
    return Grade(bisect_left(_AREAS[use is Occupancy.DWELLING], round(area, 2)))


@clause(EDITION, "771.8")
def grade_by_demand(*, use: Occupancy, dpms: float) -> Grade:
    return Grade(0 if use is Occupancy.COMMON else bisect_left(_DEMANDS[use is Occupancy.DWELLING], dpms))


@clause(EDITION, "771.8")
def least_circuits(*, grade: Grade) -> tuple[int, Mapping[Service, int]]:
    """In all, and of each type."""
    if grade < Grade.ELEVADO:
        return 2 + grade, {Service.IUG: 1, Service.TUG: 1}
    return 3 + grade, {Service.IUG: 2, Service.TUG: 2, Service.TUE: 1}


@clause(EDITION, "771.7.6")
def most_outlets(*, service: Service) -> int:
    return {Service.IUG: 15, Service.TUG: 15, Service.ACU: 1}.get(service, 12)


@clause(EDITION, "771.9")
def circuit_demand(*, service: Service, outlets: int, homely: bool) -> float:
    """`homely`: in a dwelling, or in the common areas of a block of them."""
    if service.lighting:
        return outlets * (150 if service is Service.IUG else 500) * (0.66 if homely else 1.0)
    return 2200.0 if service is Service.TUG else 3300.0


@clause(EDITION, "771.9")
def simultaneity(*, grade: Grade) -> float:
    return (1.0, 0.9, 0.8, 0.7)[grade]


@clause(EDITION, "771.9.4")
def building_simultaneity(*, units: int, grade: Grade) -> float:
    """Fifteen units stand in two rows of the table, and take the higher."""
    factors = (1.0, 0.9, 0.8, 0.6, 0.5) if grade < Grade.ELEVADO else (1.0, 0.7, 0.6, 0.5, 0.4)
    return factors[bisect_left((1, 4, 15, 25), units)]


@clause(EDITION, "771.8")
def least_outlets(*, room: Room, use: Occupancy, grade: Grade) -> dict[Service, int]:
    """Under the open sky the outlets are of special use."""
    if room.kind in (None, K.VOID):
        return {}
    office_room = room.kind in (K.OFFICE, K.OPEN_OFFICE, K.MEETING, K.RECEPTION)
    table = _in_dwelling if use is Occupancy.DWELLING and not office_room else _in_office
    lights, sockets, special = table(room, grade)
    if room.kind in _OUTDOORS and not room.semi_covered:
        return {Service.IUE: lights, Service.TUE: sockets}
    return {Service.IUG: lights, Service.TUG: sockets, Service.TUE: 0 if use is Occupancy.COMMON else special}


def _each(amount: float, step: float, least: int = 1) -> int:
    return max(least, math.ceil(round(amount / step, 3)))


def _in_dwelling(room: Room, grade: Grade) -> Outlets:
    area, high = room.area, grade >= Grade.ELEVADO
    match room.kind:
        case K.LIVING | K.DINING | K.STUDY:
            return _each(area, 18), _each(area, 6, 2), int(high and area > 36)
        case K.BEDROOM:
            return (2, 3, int(high)) if area > 36 else (1, 2 if area < 10 else 3, 0)
        case K.KITCHEN:
            return 1 if grade is Grade.MINIMO else 2, 4 if grade is Grade.SUPERIOR else 3, int(high)
        case K.LAUNDRY:
            return 1, 1 if grade is Grade.MINIMO else 2, int(high)
        case K.BATHROOM | K.TOILET:
            return 1, 1, 0
        case K.CORRIDOR | K.STAIR | K.BALCONY | K.TERRACE:
            return _along(room, sockets=grade > Grade.MINIMO)
    return 1, 1 if grade is Grade.MINIMO else _each(area, 12), 0


def _in_office(room: Room, grade: Grade) -> Outlets:
    area, high = room.area, grade >= Grade.ELEVADO
    match room.kind:
        case K.OFFICE | K.STUDY if area <= 18:
            return 1, 2, 0
        case K.MEETING:
            return _each(area, 9), _each(area, 9, 2), int(high)
        case K.KITCHEN | K.LAUNDRY:
            return (2, 3, 1) if high else (1, 2, 0)
        case K.BATHROOM | K.TOILET:
            return (_each(area, 18), 2, 0) if high else (1, 1, 0)
        case K.HALL | K.RECEPTION | K.GALLERY:
            return _each(area, 9), _each(area, 18), int(high)
        case K.STORE | K.GARAGE | K.DRESSING:
            return _each(area, 18), _each(area, 18), 0
        case K.CORRIDOR | K.STAIR | K.BALCONY | K.TERRACE:
            return _along(room, sockets=True)
    # A private office has its own row whatever its size; one over 18 m² is lit and served as a general room.
    general = room.kind not in (K.OFFICE, K.STUDY) and grade > Grade.MINIMO
    return _each(area, 9), _each(area, 9, 2), _each(room.perimeter, 18) if general else 0


def _along(room: Room, *, sockets: bool) -> Outlets:
    count = _each(room.length, 5)
    return count, count if sockets and room.length > 2 and room.kind is not K.STAIR else 0, 0
