"""The rooms file, and the `[electrical]` table of a project file, which has the same keys."""

from enum import StrEnum
from typing import Annotated, Literal

from pydantic import Field

from design.model.table import Table

Name = Annotated[str, Field(min_length=1, max_length=120)]
Metres = Annotated[float, Field(gt=0, le=1000)]
Count = Annotated[int, Field(ge=0, le=500)]


class Occupancy(StrEnum):
    DWELLING = "dwelling"
    OFFICE = "office"
    COMMON = "common"


class RoomKind(StrEnum):
    LIVING = "living"
    DINING = "dining"
    STUDY = "study"
    BEDROOM = "bedroom"
    KITCHEN = "kitchen"
    BATHROOM = "bathroom"
    TOILET = "toilet"
    LAUNDRY = "laundry"
    HALL = "hall"
    GARAGE = "garage"
    DRESSING = "dressing"
    STORE = "store"
    GALLERY = "gallery"
    CORRIDOR = "corridor"
    STAIR = "stair"
    BALCONY = "balcony"
    TERRACE = "terrace"
    OFFICE = "office"
    OPEN_OFFICE = "open_office"
    MEETING = "meeting"
    RECEPTION = "reception"
    VOID = "void"
    """A shaft or a loft: no outlets, and no area."""


class RoomEntry(Table):
    """In a rooms file, a room. With a model, what holds for the spaces of this name, number or GlobalId."""

    name: Name
    kind: RoomKind | None = None
    area_m2: Annotated[float, Field(gt=0, le=5000)] | None = None
    length_m: Metres | None = None
    perimeter_m: Metres | None = None
    semi_covered: bool | None = None
    unit: Name | None = None
    lights: Count | None = None
    sockets: Count | None = None
    special_lights: Count | None = None
    special_sockets: Count | None = None


class UnitEntry(Table):
    name: Name
    use: Occupancy | None = None
    storeys: tuple[str, ...] = ()
    rooms: tuple[str, ...] = ()
    feeder_m: Metres | None = None
    phases: Literal[1, 3] | None = None
    lengths_m: dict[str, Metres] = Field(default_factory=dict)
    """By the name of a circuit, to its furthest outlet."""


class SpecialLoad(Table):
    """An appliance with a circuit of its own."""

    name: Name
    va: float = Field(gt=0, le=500_000)
    room: Name | None = None
    unit: Name | None = None
    phases: Literal[1, 3] = 1
    length_m: Metres | None = None


class Ampacity(Table):
    section_mm2: float = Field(gt=0, le=70)
    single_phase_a: float = Field(gt=0, le=400)
    three_phase_a: float = Field(gt=0, le=400)


class Electrical(Table):
    use: Occupancy = Occupancy.DWELLING
    rooms: Annotated[tuple[RoomEntry, ...], Field(max_length=20_000)] = ()
    units: tuple[UnitEntry, ...] = ()
    loads: tuple[SpecialLoad, ...] = ()
    kinds: dict[str, RoomKind] = Field(default_factory=dict)
    """By how a room's name begins, or a word in it."""
    zones: bool | None = None
    """Whether the zones of a model are its dwellings and offices. Absent: if they are each in one piece."""
    special_outlets_per_circuit: int = Field(12, ge=1, le=12)
    main_line_m: Metres = 10
    short_circuit_ka: float = Field(6, ge=1, le=50)
    soil_ohm_m: float = Field(100, ge=1, le=5000)
    ampacities: tuple[Ampacity, ...] = ()
    let_through_a2s: Annotated[float, Field(ge=100, le=1e8)] | None = None
    """I²t of the breakers of the final circuits, from their maker."""
