"""One result type for every check, and the status that a member ends with."""

import math
from dataclasses import dataclass, field
from enum import Enum, StrEnum
from typing import TYPE_CHECKING

from design.messages import Message, Text

if TYPE_CHECKING:
    from design.model.curves import Along, Interaction
    from design.model.regions import Truss

WORST_RATIO = 999.0
"""Stands for a demand that meets no capacity at all, since JSON has no infinity."""
_ROUND_OFF = 1e-6


class Status(StrEnum):
    OK = "ok"
    FAILS = "fails"
    NOT_DESIGNED = "not_designed"
    SKIPPED = "skipped"


class Unit(Enum):
    """How a quantity is shown: its symbol, and its size in N and mm."""

    NONE = ("", 1.0)
    MM = ("mm", 1.0)
    MM2 = ("mm2", 1.0)
    MM2_PER_M = ("mm2/m", 1e-3)
    MPA = ("MPa", 1.0)
    KN = ("kN", 1e3)
    KNM = ("kNm", 1e6)
    KPA = ("kPa", 1e-3)
    KN_PER_M = ("kN/m", 1.0)
    KNM_PER_M = ("kNm/m", 1e3)
    AMPERE = ("A", 1.0)
    A2S = ("A2s", 1.0)
    OHM = ("ohm", 1.0)
    PER_CENT = ("%", 1.0)

    def __init__(self, symbol: str, size: float) -> None:
        self.symbol, self.size = symbol, size


@dataclass(frozen=True)
class Criterion:
    """What a check is about. `id` is part of the output contract."""

    id: str
    title: Text
    unit: Unit


@dataclass(frozen=True, kw_only=True)
class Check:
    """Demand against capacity at the governing place, in N and mm.

    For a minimum, the demand is what the code asks and the capacity what was placed; for a maximum, the
    other way round. So a ratio above 1 always means failure.
    """

    member: str
    criterion: Criterion
    clause: str
    demand: float
    capacity: float
    combination: str = ""
    place: Message | None = None
    terms: tuple[tuple[str, float], ...] = field(default=(), compare=False, repr=False)
    """The values that enter the capacity there, by their symbols, for whoever repeats it by hand."""
    curve: "Along | Interaction | None" = field(default=None, compare=False, repr=False)
    truss: "Truss | None" = field(default=None, compare=False, repr=False)

    def of(self, member: str) -> "Check":
        """The same for another member. A building makes too many of these for `replace`."""
        if member == self.member:
            return self
        other = object.__new__(Check)
        vars(other).update(vars(self), member=member)
        return other

    @property
    def ratio(self) -> float:
        if self.capacity > 0 and 0 < (usual := self.demand / self.capacity) <= WORST_RATIO:
            return usual
        if math.isnan(self.demand) or math.isnan(self.capacity):
            return WORST_RATIO
        if self.capacity <= 0:
            return 0.0 if self.demand <= self.capacity else WORST_RATIO
        return max(0.0, min(WORST_RATIO, self.demand / self.capacity))

    @property
    def passes(self) -> bool:
        return self.ratio <= 1 + _ROUND_OFF


@dataclass(frozen=True)
class Exclusion:
    """Why an element gets no bars."""

    status: Status
    reason: Message


@dataclass(frozen=True)
class Verdict:
    status: Status
    reason: Message | None = None
    checks: tuple[Check, ...] = ()
    warning: Message | None = None
    """What must be settled before a member that is `ok` is built."""
