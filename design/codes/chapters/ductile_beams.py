"""What a seismic regulation must say of the beams of a ductile frame.

Where a regulation has no such rule, its clause gives the value that asks for nothing: 0 or `inf`. How bars
are anchored in a joint, or pass through it, is in the chapter on joints.
"""

import math
from typing import Protocol

from design.model.units import Flags, Values


class Proportions(Protocol):
    def concrete_strength_limits(self) -> tuple[float, float]: ...
    def max_bar_yield(self) -> float: ...
    def min_web_width(self, *, clear_span: float, h: float, flanged: bool, cantilever: bool) -> float: ...
    def max_depth(self, *, bw: float, clear_span: float, cantilever: bool) -> float: ...
    def min_clear_span(self, *, d: float, h: float) -> float: ...
    def max_web_width(self, *, bc: float, hc: float, h: float) -> float:
        """At a column whose side is `hc` along the beam and `bc` across it."""


class Hinges(Protocol):
    def max_redistribution(self) -> float:
        """By which a moment may fall, as a share of the span's greatest elastic moment."""

    def slab_reach(self, *, span: float, bw: float, overhang: float, gap: float, edge: float) -> float:
        """From the web's axis, on one side: the slab bars within it add to the hogging strength.

        `overhang` is the concrete code's effective flange, and `gap` the way to the next beam's axis.
        `edge` is what `edge_reach` gives at an exterior column, and `inf` at another.
        """

    def edge_reach(self, *, edge_span: float, bc: float) -> float:
        """The limit on `slab_reach` at an exterior column. `edge_span` is 0 with no edge beam."""

    def overstrength_factor(self) -> float:
        """Greatest stress that the bars reach, over fy."""

    def overstrength_moment(self, *, mn: Values, hardened: Values) -> Values:
        """`hardened` is the section's moment with `overstrength_factor` times fy in its bars."""

    def hinge_length(self, *, h: float) -> float:
        """From a column's face, and to each side of a hinge within the span."""

    def hinges_within_span(self) -> bool:
        """Whether a hinge that gravity moves away from the face has a zone of its own."""


class LongitudinalBars(Protocol):
    def max_steel_ratio(self, *, fc: float, fy: float, r: Values = 0.0) -> Values:
        """In a hinge zone. `r` is the steel in compression over that in tension."""

    def min_steel(self, *, fc: float, fy: float, bw: float, d: Values) -> Values:
        """Of each face, all along the span."""

    def min_compression_steel(self, *, tension: Values) -> Values:
        """In a hinge zone, but for bars in a compressed flange."""

    def min_sagging_strength(self, *, hogging: Values) -> Values:
        """At a column's face."""

    def min_strength_along(self, *, greatest: Values) -> Values:
        """In either sense at any section, from the greatest strength at a column's face."""

    def min_running_top_steel(self, *, greatest: Values) -> Values: ...
    def min_running_bars(self) -> tuple[int, float]:
        """Number and diameter, in each face."""

    def min_share_in_core(self) -> float:
        """Of the bars of the web, those that enter the column's core."""

    def curtailment_overstrength(self) -> float:
        """Of one hinge, with the other at its nominal strength, in the envelope by which bars are cut.

        0 where bars are cut by the combinations alone.
        """

    def bar_extensions(self, *, d: float, db: float, ld: float) -> tuple[float, float]:
        """Past the section where a bar is needed in full, and past that where it is no longer needed."""

    def lap_free_length(self, *, h: float) -> float:
        """From a hinge, in which no bar is lapped."""

    def lap_hoops(self, *, db: float, fy: float, fyt: float) -> float:
        """Atr/s for each lapped bar."""

    def max_lap_hoop_spacing(self, *, d: float) -> float: ...


class Hoops(Protocol):
    def min_hoop_diameter(self, *, db: float = math.inf) -> float:
        """Round bars of the diameter `db`."""

    def hoop_hook(self) -> int:
        """In degrees."""

    def cross_tie_hook(self) -> int: ...
    def max_first_hoop_distance(self) -> float: ...
    def max_hoop_spacing(self, *, d: float, h: float, db: float, reversing: bool) -> float:
        """In a hinge zone. `db` is the smallest bar of the outer layers; a hinge at a column reverses."""

    def tie_leg(self, *, held: Values, db: Values, fy: float, fyt: float) -> Values:
        """Ate/s of a leg that keeps bars of area `held` from buckling."""

    def max_held_bar_pitch(self, *, between: int, db: float, hoop: float = 6.0) -> float:
        """Between the centres of two bars that legs hold, with `between` bars that none holds."""

    def tied_depths(self, *, h: float) -> tuple[float, float, float]:
        """Legs hold the bars up to the first, from the inside of the hoop.

        A layer past the second needs ties of its own, unless it lies further than the third from the face.
        """


class CapacityShear(Protocol):
    def capacity_shear(
        self, *, moments: Values, length: Values, gravity: Values, combined: Values = 0.0
    ) -> Values:
        """`moments` is the sum of the overstrength moments of two hinges, `length` apart.

        `combined` is the shear of the combinations with earthquake, for a regulation that only amplifies it.
        """

    def phi_capacity_shear(self) -> float: ...
    def concrete_shear_stress(self, *, fc: float, rho_w: Values) -> Values:
        """Outside the hinge zones."""

    def hinge_concrete_share(self, *, sway_share: Values) -> Values:
        """What is left of it in a hinge zone. `sway_share` is the part of the shear that is not gravity's."""

    def shear_relief(self, *, fc: float, vn: Values, hinge: Flags, pulled: Flags) -> Values:
        """What the stirrups are spared of the stress `vn`, besides what the concrete takes."""

    def max_shear_stress(self, *, fc: float, vc: Values, pulled: Flags = False) -> Values:
        """Nominal, over bw·d."""

    def max_stirrup_spacing(self, *, fc: float, d: Values, h: float, vs: Values) -> Values:
        """`vs` is the stress that the stirrups take."""

    def max_sliding_stress(self, *, fc: float, r: Values) -> Values:
        """Above it a reversing hinge needs diagonal bars. `r` is the least shear over the greatest."""

    def diagonal_shear(self, *, fc: float, vn: Values, r: Values, shear: Values) -> Values:
        """What the diagonal bars must take; 0 where none are needed."""


class DuctileBeams(Proportions, Hinges, LongitudinalBars, Hoops, CapacityShear, Protocol):
    """A module of a seismic regulation's package meets it with module-level functions."""

    EDITION: str
