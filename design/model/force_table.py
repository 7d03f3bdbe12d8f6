"""The member forces of another program, whatever its layout: in N and mm, with the signs of `forces`.

Coordinates are the other model's, with z up. A member's x runs from `start` to `end`, and y is z × x.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto

from design.messages import Message
from design.model.building import Kind, Point3
from design.model.units import Array


class CaseKind(StrEnum):
    DEAD = auto()
    LIVE = auto()
    ROOF_LIVE = auto()
    EARTHQUAKE = auto()
    WIND = auto()
    COMBINATION = auto()
    SERVICE = auto()
    """A combination without load factors."""
    UNKNOWN = auto()


@dataclass(frozen=True)
class TableCase:
    name: str
    kind: CaseKind = CaseKind.UNKNOWN
    parts: tuple[str, ...] | None = None
    """The load cases in a combination, where the file defines it."""
    one_sided: bool = False
    """An envelope of which only the greatest, or only the least, values were exported."""
    gravity_only: bool = False
    """A combination whose name or definition shows that it has no lateral load."""


class WallPart(StrEnum):
    """Its forces are in the axes of `design.model.walls`, but for half a turn in plan."""

    PIER = auto()
    SPANDREL = auto()


class Stations(Enum):
    DISTANCES = auto()
    SHARES = auto()
    """From 0 to 1, since the table does not give the member's length."""
    NONE = auto()
    """The table gives only the member's extremes, which stand at 0 and 1 and hold all along it."""


@dataclass(frozen=True, eq=False)
class Diagram:
    """One case along one member."""

    x: Array
    """Never decreasing; a station stands twice where a force steps."""
    low: Array
    high: Array
    """Shape (station, 6). They differ in an envelope, whose values do not act together."""

    @property
    def is_envelope(self) -> bool:
        return bool((self.low != self.high).any())


@dataclass(frozen=True, kw_only=True, eq=False)
class ForeignMember:
    name: str
    kind: Kind = Kind.OTHER
    part: WallPart | None = None
    aliases: tuple[str, ...] = ()
    """Its label on its storey, and its identifier written as a GlobalId."""
    start: Point3 | None = None
    end: Point3 | None = None
    length: float | None = None
    z_axis: Point3 | None = None
    """Absent: up in a beam; in a column, y is along the model's x."""
    axes_known: bool = False
    """Otherwise `z_axis` is only the default of its program, and the member may have been rotated."""
    stations: Stations = Stations.DISTANCES
    diagrams: Mapping[str, Diagram] = field(default_factory=dict)
    """By the name of the case."""


@dataclass(frozen=True, kw_only=True, eq=False)
class ForceTable:
    source: str
    """The file, for messages."""
    layout: str
    members: tuple[ForeignMember, ...]
    cases: tuple[TableCase, ...]
    named_by_mark: bool = False
    """Its names are meant to be those of our own model."""
    notes: tuple[Message, ...] = ()
