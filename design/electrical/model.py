"""Rooms, and the installation that is designed for them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import IntEnum, StrEnum

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from design.messages import Message
from design.model.checks import Check, Status
from design.model.electrical_settings import Occupancy, RoomKind, SpecialLoad, UnitEntry


class Grade(IntEnum):
    MINIMO = 0
    MEDIO = 1
    ELEVADO = 2
    SUPERIOR = 3


class Service(StrEnum):
    """The type of a circuit, and of the outlets on it."""

    IUG = "IUG"
    TUG = "TUG"
    IUE = "IUE"
    TUE = "TUE"
    ACU = "ACU"

    @property
    def lighting(self) -> bool:
        return self in (Service.IUG, Service.IUE)


@dataclass(frozen=True, kw_only=True, eq=False)
class Room:
    name: str
    number: str = ""
    guid: str = ""
    storey: str = ""
    zone: str = ""
    kind: RoomKind | None = None
    area: float
    length: float
    perimeter: float
    semi_covered: bool = False
    outline: Polygon | None = None
    floor: float = 0.0
    height: float = 2600.0
    given: Mapping[Service, int] = field(default_factory=dict)
    """Outlets that the user counted."""

    @property
    def title(self) -> str:
        return f"{self.number} {self.name}".strip()

    @property
    def counted_area(self) -> float:
        return 0.0 if self.kind is RoomKind.VOID else self.area / 2 if self.semi_covered else self.area


@dataclass(frozen=True, eq=False)
class Fixture:
    """A door, or a bath or shower."""

    footprint: BaseGeometry
    bottom: float
    top: float

    def is_in(self, room: Room, reach: float) -> bool:
        level = self.bottom < room.floor + 1000 and self.top > room.floor
        return level and room.outline is not None and self.footprint.distance(room.outline) < reach


@dataclass(frozen=True, kw_only=True, eq=False)
class Premises:
    name: str
    rooms: tuple[Room, ...]
    doors: tuple[Fixture, ...] = ()
    baths: tuple[Fixture, ...] = ()
    notes: tuple[Message, ...] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Tenancy:
    """A dwelling, an office or a common area: what has a meter."""

    name: str
    use: Occupancy
    rooms: tuple[Room, ...]
    settings: UnitEntry
    loads: tuple[SpecialLoad, ...] = ()

    @property
    def area(self) -> float:
        return sum(room.counted_area for room in self.rooms)


@dataclass(frozen=True, kw_only=True, eq=False)
class Point:
    """Something on a wall or a ceiling."""

    room: Room
    x: float
    y: float
    height: float
    """Over the floor."""
    facing: float = 0.0
    """Direction in plan from its wall into the room, in radians."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Link:
    """A conduit between two boxes."""

    start: Point
    end: Point
    length: float
    corners: tuple[tuple[float, float], ...] = ()
    """In plan, where it cannot run straight."""


@dataclass(frozen=True, kw_only=True)
class Line:
    """A cable with its conduit and its breaker."""

    phases: int
    current: float
    length: float
    section: float
    protective: float
    ampacity: float
    rating: float
    curve: str
    breaking: float
    conduit: str
    drop: float
    """In per cent, along this line alone."""
    fault: float
    """The greatest short-circuit current where it starts."""
    upstream: float
    """The impedance of the loop up to there, in ohms."""
    sets: int = 1
    """Cables in parallel, each in a conduit of its own."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Circuit:
    name: str
    service: Service
    rooms: tuple[Room, ...]
    """That of each outlet."""
    demand: float
    phases: tuple[int, ...] = (0,)
    appliance: SpecialLoad | None = None
    points: tuple[Point, ...] = ()
    switches: tuple[Point, ...] = ()
    links: tuple[Link, ...] = ()
    reach: float | None = None
    """To its furthest outlet, where that was measured."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Board:
    """A unit with its installation."""

    tenancy: Tenancy
    name: str
    grade: Grade
    dpms: float
    demand: float
    """After the simultaneity factor."""
    circuits: tuple[tuple[Circuit, Line], ...]
    feeder: Line
    phases: tuple[int, ...]
    by_phase: tuple[float, float, float]
    """Its demand."""
    residual: float
    """Rated current of its 30 mA residual-current device."""
    place: Point | None = None
    signals: tuple[Point, ...] = ()
    signal_links: tuple[Link, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Earthing:
    rods: int
    resistance: float
    conductor: float
    bonding: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Installation:
    premises: Premises
    boards: tuple[Board, ...]
    demand: float
    simultaneity: float
    by_phase: tuple[float, float, float]
    main: Line
    earthing: Earthing
    meters: Point | None = None
    checks: tuple[Check, ...] = ()
    """A check's member is the name of its board, or empty for the building."""
    assumptions: tuple[Message, ...] = ()

    def checks_of(self, board: Board | None) -> list[Check]:
        return [check for check in self.checks if check.member == (board.name if board else "")]

    def status(self, board: Board | None) -> Status:
        if not all(check.passes for check in self.checks_of(board)):
            return Status.FAILS
        unknown = board is not None and any(room.kind is None for room in board.tenancy.rooms)
        return Status.NOT_DESIGNED if unknown else Status.OK
