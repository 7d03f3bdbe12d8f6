"""What holds for one member once project file, model and defaults have been weighed."""

from dataclasses import dataclass
from enum import StrEnum


class Exposure(StrEnum):
    INTERIOR = "interior"
    WEATHER = "weather"
    """Exposed to weather, or formed and then in contact with the soil."""
    EARTH = "earth"
    """Cast against the ground."""
    AGGRESSIVE = "aggressive"
    """Chlorides, sea spray or sulphates."""


@dataclass(frozen=True)
class BarCount:
    count: int
    diameter: float


@dataclass(frozen=True)
class FixedStirrups:
    diameter: float
    spacing: float
    legs: int = 2


@dataclass(frozen=True)
class FixedBars:
    """Bars that the engineer chose. They run the member's whole length; armado chooses what is left out."""

    top: tuple[BarCount, ...] = ()
    bottom: tuple[BarCount, ...] = ()
    longitudinal: tuple[BarCount, ...] = ()
    stirrups: FixedStirrups | None = None


@dataclass(frozen=True, kw_only=True)
class MemberSpec:
    fc: float = 25.0
    fy: float = 420.0
    fyt: float = 420.0
    aggregate: float = 19.0
    exposure: Exposure = Exposure.INTERIOR
    cover: float | None = None
    """Clear cover to the outermost bar, if the engineer set it. It is used as given, and checked."""
    spiral: bool = False
    """A circular column takes a spiral instead of hoops."""
    fragile_finishes: bool = False
    """The member carries partitions or finishes that deflection would damage."""
    under_stiff_element: bool = False
    """The column carries a wall, a frame with infill or a truss."""
    bars: FixedBars = FixedBars()
    slab_steel: float | None = None
    """Area of the slab bars that pull with a beam's top bars in an earthquake, if the engineer gave it."""
