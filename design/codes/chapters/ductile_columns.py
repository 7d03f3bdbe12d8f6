"""What a seismic regulation must say of the columns of a ductile frame.

Where a regulation has no such rule, its clause gives the value that asks for nothing: 0 or `inf`.
`load` is always Pu/(f'c·Ag), positive in compression. `space` is true of a column with beams in both planes.
"""

import math
from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol

from design.model.units import Flags, Values


class End(Enum):
    """What is expected of an end of a column."""

    PROTECTED = auto()
    """The beams yield before it does."""
    FIRST_HEAD = auto()
    """It is protected, but tops the first storey, which the beams push apart as they yield."""
    HINGE = auto()


@dataclass(frozen=True, kw_only=True)
class Level:
    """Where a floor stands in the frame. Heights are from the section where the columns are fixed."""

    height: float
    first_floor: float
    roof: float
    floors_above: int
    inflection: float = 0.0
    """The floor over the lowest point of inflection, in a column that bends as a cantilever."""
    walls: float = 0.0
    """In a dual system, the height of its walls over `roof`."""


@dataclass(frozen=True, kw_only=True)
class Shears:
    """The ways of reckoning a column's shear in one plane, of which each regulation makes its choice."""

    seismic: Values
    """VE, of the horizontal design forces alone."""
    combined: Values
    """Of the combinations with earthquake."""
    elastic: Values
    """VE as if nothing yielded."""
    beams: Values
    """φo·VE, as the beams reach their overstrength."""
    hinges: Values
    """With both ends of the column at their own overstrength."""
    mechanism: Values
    """With the ends that hinge at their overstrength, and the others under `end_moment`."""
    first_storey: bool
    hinging: bool
    space: bool
    beside_walls: bool = False
    top_storey: bool = False
    foot: Values = 0.0
    head: Values = 0.0
    """The overstrength of the foot, and φo·ME at the head, over the height up to the beams' axis."""


@dataclass(frozen=True, kw_only=True)
class Core:
    """A section, as confinement sees it. `ac` is measured to the outside of the hoops."""

    fc: float
    fy: float
    fyt: float
    ag: float
    ac: float
    ast: float
    held_bars: int
    circular: bool


class Actions(Protocol):
    def moment_factor(self) -> float:
        """On the moments of the combinations with earthquake."""

    def shear_factor(self) -> float:
        """On their shears. No design shear is less."""

    def dynamic_factor(self, *, period: float, space: bool, level: Level) -> float:
        """ω."""

    def roof_may_hinge(self, *, load: float) -> bool: ...
    def cantilever_overstrength(self, *, mn: Values, me: Values) -> Values:
        """φoc of the base, which stands for the beams' φo up to the first point of inflection."""

    def beam_shear(self, *, amplified: Values, elastic: Values, space: bool) -> Values:
        """The shear of a column between protected ends; `amplified` is φo·VE."""

    def end_moment(
        self, *, amplified: Values, elastic: Values, omega: float, hb: float, vu: Values
    ) -> Values:
        """What the beams bring to the column at their face; `amplified` is φo·ME at their axis."""

    def protected_moment(self, *, moment: Values) -> Values:
        """What the nominal strength of a protected end must reach, from its `end_moment`."""

    def moment_relief(self, *, omega: float, load: Values) -> Values:
        """The share of that which will do in a column with so little compression that it can yield."""

    def base_moment_factor(self, *, space: bool) -> float:
        """On the earthquake's moment at the foot of the first storey."""

    def strong_column_moment(self, *, beams: Values) -> Values:
        """What the nominal strengths of the columns at a joint must add up to, from those of the beams."""

    def design_axial_load(
        self, *, gravity: Values, combined: Values, beam_shears: Values, omega: float, floors_above: int
    ) -> Values:
        """`beam_shears` is the signed sum, from the roof down, of the beams' shears at overstrength."""

    def hardening(self) -> float:
        """On fy, in the moment that `overstrength_moment` is given."""

    def overstrength_moment(self, *, mn: Values, load: Values) -> Values: ...
    def design_shear(self, *, shears: Shears) -> Values: ...
    def foundation_overstrength(self, *, hinge: Values, elastic: Values) -> Values:
        """The moment that a foundation takes from a hinge; 0 where it takes only the combinations."""


class Sections(Protocol):
    def min_width(
        self, *, depth: float, clear: float, cantilever: bool, storeys: float = math.inf
    ) -> float: ...
    def steel_limits(self, *, fy: float) -> tuple[float, float, float]:
        """Least and greatest Ast/Ag, and the greatest at laps."""

    def min_bar_ratio(self) -> float:
        """The thinnest bar of a row over the thickest."""

    def min_bar_count(self, *, circular: bool) -> int: ...
    def phi_combinations(self, *, ordinary: Values, fc: float) -> Values:
        """For bending with axial force under the combinations with earthquake."""

    def max_axial_load(self, *, fc: float, fy: float, ag: float, ast: Values, end: End) -> Values: ...
    def anchorage_start(self, *, db: float, depth: float, end: End) -> float:
        """How far inside a joint or a foundation of this depth the anchorage of a bar begins."""

    def min_hook_reach(self, *, depth: float) -> float:
        """Of a bar that ends in a joint."""

    def max_crank_in_joint(self, *, end: End) -> float:
        """Slope."""

    def max_lap_eccentricity(self, *, clear: float, lap: float, hinging: bool) -> float:
        """From the middle of the clear height to that of a lap."""


class Hoops(Protocol):
    """`middle` is the length between the end zones."""

    def end_zone_length(self, *, load: float, side: float, clear: float, lever: float, end: End) -> float:
        """`side` is the larger one. `lever` is the way in which the end's moment would fall to nothing."""

    def confinement(self, *, core: Core, load: float, end: End, middle: bool) -> float:
        """Ash/(s·h''), or ρs of a circle."""

    def tie_leg(self, *, held: Values, db: float, fy: float, fyt: float, end: End, middle: bool) -> Values:
        """Area of a leg over its spacing, against the buckling of bars of area `held`."""

    def ring_ratio(self, *, core: Core, diameter: float, db: float, end: End, middle: bool) -> float:
        """ρs against buckling; `diameter` is that of the core."""

    def min_hoop_diameter(self, *, middle: bool = False) -> float: ...
    def hoop_hook(self) -> int: ...
    def max_hoop_spacing(self, *, side: float, db: float, middle: bool, ring: float = math.inf) -> float:
        """`side` and `db` are the least. `ring` is the diameter of a circular core."""

    def max_first_hoop_distance(self, *, spacing: float) -> float: ...
    def max_held_bar_pitch(self, *, side: float, between: int, load: float, fc: float) -> float:
        """Of two held bars with so many free ones `between` them."""

    def crank_hoops(self, *, thrust: float, shear: float) -> float:
        """At a crank, from the steel that its thrust and the shear each need."""

    def max_lap_hoop_spacing(self, *, db: float, leg: float, fy: float, fyt: float, at_ends: float) -> float:
        """`leg` is the area of one leg; `at_ends` is `max_hoop_spacing` in an end zone."""


class Shear(Protocol):
    """Stresses are on the width times `shear_depth`."""

    def phi_shear(self) -> float: ...
    def shear_depth(self, *, h: float, d: float) -> float: ...
    def concrete_shear_stress(
        self, *, fc: float, rho_w: float, load: Values, middle: bool, vn: Values = 0.0
    ) -> Values:
        """What the hoops are spared of the stress `vn`."""

    def max_shear_stress(self, *, fc: float, vc: Values, pulled: Flags = False) -> Values: ...
    def max_shear_spacing(self, *, fc: float, h: float, d: float, vs: Values, load: Values) -> Values: ...
    def max_sliding_stress(self, *, fc: float, load: Values, spread: bool) -> Values:
        """In a hinge. `spread`: every face has bars between its corners, or they stand in a circle."""


class DuctileColumns(Actions, Sections, Hoops, Shear, Protocol):
    pass
