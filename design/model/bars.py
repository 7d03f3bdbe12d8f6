"""The 3D bar model. Drawings, schedules and checks all read lengths and counts from here."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

import numpy as np

from design.messages import Message
from design.model.checks import Exclusion
from design.model.memory import Memory
from design.model.units import STEEL_KG_PER_MM3, Array

CUT_STEP = 10
"""Cut lengths are rounded up to this many millimetres."""
_LENGTHS = Memory[float](20_000)


class Role(StrEnum):
    """What a bar is for. It names the bar on the sheets; verification goes by geometry."""

    TOP = "top"
    BOTTOM = "bottom"
    SKIN = "skin"
    FLANGE = "flange"
    STIRRUP = "stirrup"
    HANGER = "hanger"
    LONGITUDINAL = "longitudinal"
    STARTER = "starter"
    TIE = "tie"
    CROSSTIE = "crosstie"
    SPIRAL = "spiral"
    DIAGONAL = "diagonal"
    DISTRIBUTION = "distribution"
    """Across the main bars of a stair or a strip."""
    TRIMMER = "trimmer"
    """Along an opening or a free edge, or across a corner."""
    EDGE = "edge"
    """A U that closes a free edge."""
    INTEGRITY = "integrity"
    PUNCHING = "punching"
    """A link round a column, through the depth of a slab."""

    @property
    def transverse(self) -> bool:
        return self in (Role.STIRRUP, Role.HANGER, Role.TIE, Role.CROSSTIE, Role.SPIRAL)


def bar_area(diameter: float) -> float:
    return math.pi / 4 * diameter**2


@dataclass(frozen=True, kw_only=True, eq=False)
class BarGroup:
    """Equal bars that differ by a translation."""

    cage: str
    """Name of the host that it was placed for."""
    serves: tuple[str, ...]
    """GlobalIds of the members that it reinforces. It belongs to the first."""
    role: Role
    diameter: float
    centreline: Array
    """Axis of the first bar through its sharp corners, in world coordinates; shape (point, 3).

    A 180° hook is two corners. A ring or a spiral is the polygon drawn round it.
    """
    mandrels: tuple[float, ...] = ()
    """Inside diameter of the bend at each corner."""
    offsets: Array = field(default_factory=lambda: np.zeros((1, 3)))
    """Moves the centreline to each bar; shape (bar, 3), the first row zero."""
    spacing: float | None = None
    """Nominal pitch of transverse bars or of a mesh, as the label gives it. The real pitch is never wider."""
    layer: int = 1
    """Of top or bottom bars, counted from the face."""
    run: str = ""
    """Groups of a cage that have the same one, if any, are one run of a mesh, in several lengths."""
    lot: int = 0
    """Groups that have the same one, if any, were one until some bars were moved clear of others."""
    mark: str = ""
    cut_step: int = CUT_STEP
    """1 for a bar that somebody else modelled, which keeps its own length."""

    def __post_init__(self) -> None:
        if len(self.mandrels) != len(self.centreline) - 2:
            raise ValueError("a bar needs one mandrel for each corner")

    @property
    def member(self) -> str:
        return self.serves[0]

    @property
    def count(self) -> int:
        return len(self.offsets)

    @property
    def area(self) -> float:
        """Of one bar."""
        return bar_area(self.diameter)

    @cached_property
    def legs(self) -> Array:
        """Distances between the sharp corners."""
        steps = self.centreline[1:] - self.centreline[:-1]
        return np.asarray(np.sqrt((steps * steps).sum(axis=1)))

    @cached_property
    def turns(self) -> Array:
        """Change of direction at each corner, in radians."""
        unit = (self.centreline[1:] - self.centreline[:-1]) / self.legs[:, None]
        return np.asarray(np.arccos(np.minimum(np.maximum((unit[:-1] * unit[1:]).sum(axis=1), -1.0), 1.0)))

    @property
    def radii(self) -> Array:
        """Of the axis at each bend."""
        return np.asarray((np.array(self.mandrels) + self.diameter) / 2)

    @cached_property
    def cut_length(self) -> int:
        """Length of the axis round its bends."""
        steps = (self.centreline[1:] - self.centreline[:-1]).round(7) + 0.0
        length = _LENGTHS.get((steps.tobytes(), self.diameter, self.mandrels), self._axis_length)
        return math.ceil(length / self.cut_step) * self.cut_step

    def _axis_length(self) -> float:
        saved = self.radii * (2 * np.tan(self.turns / 2) - self.turns)
        return round(float(self.legs.sum() - saved.sum()), 1)

    @property
    def mass_kg(self) -> float:
        """Of the whole group."""
        return STEEL_KG_PER_MM3 * self.area * self.cut_length * self.count


def by_cage(bars: Iterable[BarGroup]) -> dict[str, list[BarGroup]]:
    cages: dict[str, list[BarGroup]] = {}
    for bar in bars:
        cages.setdefault(bar.cage, []).append(bar)
    return cages


@dataclass(frozen=True, eq=False)
class Reinforcement:
    """What detailing gives for one kind of member."""

    bars: tuple[BarGroup, ...]
    exclusions: Mapping[str, Exclusion] = field(default_factory=dict)
    """By GlobalId: members that turned out to be outside the method, such as deep beams."""
    notes: tuple[Message, ...] = ()
    doubtful: frozenset[str] = frozenset()
    """Cages that failed a trial check while they were detailed. It is no verdict."""

    def __add__(self, other: "Reinforcement") -> "Reinforcement":
        return joined([self, other])


def joined(parts: Iterable[Reinforcement]) -> Reinforcement:
    every = list(parts)
    return Reinforcement(
        tuple(bar for part in every for bar in part.bars),
        {guid: reason for part in every for guid, reason in part.exclusions.items()},
        tuple(note for part in every for note in part.notes),
        frozenset(cage for part in every for cage in part.doubtful),
    )
