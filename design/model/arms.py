"""A beam as the joint that it enters sees it, and what a member file says of the frame round a column."""

import math
from dataclasses import dataclass
from typing import Literal

Pair = tuple[float, float]


@dataclass(frozen=True, kw_only=True)
class Arm:
    """Pairs are for this end sagging, then hogging. All are positive."""

    angle: float
    """Direction in plan in which it leaves the column, in radians from the world's x axis."""
    b: float
    bottom: float
    top: float
    offset: float = 0.0
    """From the column's axis to its own, to its left."""
    fc: float
    fy: float
    hinges: bool = True
    """If not, as in a cantilever, its moments are those of its loads."""
    steel: Pair
    slab_steel: float = 0.0
    """The part of the hogging `steel` that lies in the slab."""
    nominal: Pair
    overstrength: Pair
    """At the column's axis."""
    shear: Pair
    """At overstrength, with no gravity load."""
    through_bar: float = 0.0
    """The thickest of its bars that pass through the joint."""
    bar_levels: tuple[Pair, ...] = ()
    """Level and diameter of its bars in the joint."""
    assumed: bool = False
    """It has no bars, and is taken to be as strong as it could be."""

    @classmethod
    def unknown(cls, angle: float, bottom: float, top: float, fc: float, fy: float) -> "Arm":
        """A ductile beam of which nothing else is said: as wide as any column, and with no strength."""
        none = (0.0, 0.0)
        return cls(
            angle=angle,
            b=math.inf,
            bottom=bottom,
            top=top,
            fc=fc,
            fy=fy,
            steel=none,
            nominal=none,
            overstrength=none,
            shear=none,
        )

    @property
    def known(self) -> bool:
        return math.isfinite(self.b)


@dataclass(frozen=True, kw_only=True)
class Surroundings:
    """The floors under and over a single column are taken to be alike."""

    storey: Literal["first", "middle", "top", "only"]
    floors_above: int
    space: bool
    arms: tuple[Arm, ...] = ()
    overstrength: float | None = None
    """φo, instead of the one that the arms give."""
    beam_shears: float | None = None
    """Their sum from the roof down, which acts in both senses."""
    column_shear: float | None = None
    """What relieves the joint, instead of the shear that is in equilibrium with the arms."""
    actions: tuple[tuple[float, float, float, float, float], ...] = ()
    """Already found by capacity design: Pu, the moments of the planes along y and z, and their shears."""
