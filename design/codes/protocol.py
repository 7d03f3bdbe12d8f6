"""What a regulation must provide. Every function is a clause: `cite(code.beta1)` gives its number.

Arguments typed `Values` take arrays. Axial force is positive in compression; concrete is of normal weight
and bars are uncoated.
"""

from collections.abc import Hashable
from typing import Protocol

from design.codes.chapters.foundations import Foundations
from design.codes.chapters.slabs import Slabs
from design.codes.chapters.trusses import Trusses
from design.codes.chapters.walls import Walls
from design.model.building import Use
from design.model.loading import Combination
from design.model.spec import Exposure
from design.model.units import Values


class Basis(Protocol):
    """Materials, loads and analysis."""

    EDITION: str
    BAR_DIAMETERS: tuple[float, ...]
    """The series on sale where the code is used, rising."""

    def min_concrete_strength(self) -> float: ...
    def elastic_modulus(self, *, fc: float) -> float: ...
    def rupture_modulus(self, *, fc: float) -> float: ...
    def combinations(self) -> tuple[Combination, ...]: ...
    def live_load(self, *, use: Use) -> float: ...
    def cracked_beam_inertia(self) -> float: ...
    def cracked_column_inertia(self) -> float: ...
    def cracked_slab_inertia(self) -> float: ...
    def cracked_wall_inertia(self) -> float: ...
    def uncracked_wall_inertia(self) -> float:
        """Like the four above, a share of the gross inertia."""

    def flange_overhang(self, *, span: float, bw: float, hf: float, gap: float, one_sided: bool) -> float:
        """Effective slab on one side of a web; `gap` is the clear distance to the next web."""


class Flexure(Protocol):
    def beta1(self, *, fc: float) -> float: ...
    def phi_flexure(self, *, strain: Values, fy: float, spiral: bool = False) -> Values:
        """From the net tensile strain of the outermost bar, positive in tension."""

    def tension_controlled_strain(self, *, fy: float) -> float: ...
    def flexural_strength(self, *, mn: Values, phi: Values) -> Values: ...
    def min_beam_strain(self, *, fy: float) -> float: ...
    def min_flexural_steel(self, *, fc: float, fy: float, bw: Values, d: Values) -> Values: ...
    def min_steel_waiver(self) -> float:
        """Steel this many times what analysis requires need not meet the minimum."""

    def max_beam_axial_load(self, *, fc: float, area: float) -> float:
        """Above this a member is a column."""

    def deep_beam_span(self, *, h: float) -> float:
        """A clear span up to this is a deep beam."""

    def max_unbraced_beam_length(self, *, b: float) -> float: ...
    def crack_control_spacing(self, *, fy: float, clear_cover: Values) -> Values: ...
    def skin_steel_depth(self) -> float:
        """Beams deeper than this need skin steel."""

    def tension_flange_width(self, *, effective: float, span: float) -> float:
        """Width over which part of the steel of a flange in tension is spread."""


class Deflection(Protocol):
    def min_beam_depth(self, *, span: float, continuous_ends: int, cantilever: bool, fy: float) -> float: ...
    def effective_inertia(self, *, ig: float, icr: Values, mcr: float, ma: Values) -> Values: ...
    def long_term_multiplier(self, *, compression_ratio: float) -> float: ...
    def live_deflection_limit(self, *, span: float) -> float: ...
    def long_term_deflection_limit(self, *, span: float, fragile: bool) -> float: ...


class Shear(Protocol):
    def phi_shear(self) -> float: ...
    def max_stirrup_yield(self) -> float: ...
    def concrete_shear(
        self, *, fc: float, bw: float, d: Values, rho_w: Values, axial_stress: Values, min_stirrups: bool
    ) -> Values:
        """Vc; the larger where there is a choice. `axial_stress` is Nu/Ag, and may be tension."""

    def stirrup_shear(self, *, av_s: Values, fyt: float, d: Values) -> Values: ...
    def max_stirrup_shear(self, *, fc: float, bw: float, d: Values) -> Values: ...
    def shear_strength(self, *, vc: Values, vs: Values) -> Values:
        """φVn."""

    def biaxial_shear_ratio(self, *, ratio_y: Values, ratio_z: Values) -> Values:
        """Utilisation under both shears; the larger of the two where the code asks no more."""

    def min_stirrups_shear(self, *, fc: float, bw: float, d: Values, vc: Values) -> Values:
        """The factored shear above which the minimum stirrups are required."""

    def min_column_stirrups_shear(self, *, fc: float, bw: float, d: Values, vc: Values) -> Values: ...
    def min_stirrups(self, *, fc: float, fyt: float, bw: float) -> float:
        """Av/s."""

    def max_stirrup_spacing(self, *, fc: float, bw: float, d: Values, vs: Values) -> Values: ...
    def max_leg_spacing(self, *, fc: float, bw: float, d: Values, vs: Values) -> Values:
        """Across the web; `inf` where the code sets none."""

    def hanger_steel(self, *, reaction: Values, fyt: float) -> Values:
        """Area of stirrup legs that lifts a carried beam's factored reaction."""


class Torsion(Protocol):
    def threshold_torsion(self, *, fc: float, acp: float, pcp: float, axial_stress: Values) -> Values:
        """φTth: below it torsion is ignored."""

    def torsion_stirrups(self, *, tu: Values, aoh: float, fyt: float) -> Values:
        """At/s of one leg, at θ = 45°."""

    def torsion_longitudinal(self, *, tu: Values, aoh: float, ph: float, fy: float) -> Values: ...
    def min_torsion_longitudinal(
        self, *, fc: float, fy: float, fyt: float, acp: float, ph: float, bw: float, at_s: Values
    ) -> Values: ...
    def shear_torsion_stress(
        self, *, vu: Values, tu: Values, bw: float, d: Values, aoh: float, ph: float
    ) -> Values: ...
    def max_shear_torsion_stress(self, *, fc: float, vc: Values, bw: float, d: Values) -> Values: ...
    def max_torsion_stirrup_spacing(self, *, ph: float) -> float: ...
    def max_torsion_bar_spacing(self) -> float: ...
    def min_torsion_bar(self, *, stirrup_spacing: Values) -> Values: ...


class Columns(Protocol):
    def max_axial_strength(self, *, fc: float, fy: float, ag: Values, ast: Values, spiral: bool) -> Values:
        """φPn,max."""

    def axial_bending_strength(self, *, nominal: Values, phi: Values) -> Values: ...
    def reciprocal_load(self, *, pnx: Values, pny: Values, po: Values) -> Values: ...
    def column_steel_limits(self) -> tuple[float, float]:
        """Least and greatest Ast/Ag."""

    def min_column_side(self, *, spiral: bool) -> float: ...
    def min_column_bar(self) -> float: ...
    def min_column_bar_count(self, *, circular: bool, spiral: bool) -> int: ...
    def min_tie_diameter(self, *, bar: float) -> float: ...
    def max_tie_spacing(self, *, bar: float, tie: float, least_side: float) -> float: ...
    def max_unrestrained_bar_distance(self, *, tie: float) -> float:
        """Clear distance from a bar that no tie holds to one that is held."""

    def min_spiral_ratio(self, *, fc: float, fyt: float, ag: float, core: float) -> float:
        """`core` is the area to the outside of the spiral."""

    def min_spiral_diameter(self) -> float: ...
    def spiral_clear_pitch_limits(self, *, aggregate: float) -> tuple[float, float]: ...
    def spiral_lap(self, *, db: float) -> float: ...
    def spiral_end_turns(self) -> float: ...
    def ring_overlap(self) -> float:
        """Of the hooked ends of a circular tie."""

    def crank_tie_reach(self) -> float:
        """How far from a bend the ties that take its thrust may stand."""

    def max_crank_slope(self) -> float: ...
    def max_crank_offset(self) -> float:
        """Faces further apart than this take starters."""

    def crank_tie_force(self, *, bar_force: float, slope: float) -> float: ...
    def min_starter_steel(self, *, ag: float) -> float: ...
    def bearing_strength(self, *, fc: float, area: float) -> float:
        """φBn of the concrete alone."""


class Slenderness(Protocol):
    """`end_ratio` is M1/M2, positive in single curvature whatever the edition's own convention."""

    def stability_index(self, *, load: Values, drift: Values, shear: Values, height: float) -> Values: ...
    def max_non_sway_index(self) -> float: ...
    def max_gravity_stability_index(self) -> float:
        """Of a sway storey under gravity loads, its stiffness divided by 1 + βd; `inf` if there is none."""

    def radius_of_gyration(self, *, side: float, circular: bool) -> float: ...
    def effective_length_factor(self, *, psi_a: float, psi_b: float, sway: bool) -> float: ...
    def slenderness_limit(self, *, end_ratio: Values, sway: bool) -> Values:
        """k·lu/r up to which slenderness is ignored."""

    def max_slenderness(self) -> float:
        """k·lu/r up to which moments may be magnified; `inf` where the code sets none."""

    def buckling_stiffness(self, *, ec: float, ig: float, ise: Values, sustained: Values) -> Values: ...
    def critical_load(self, *, ei: Values, length: Values) -> Values: ...
    def moment_gradient_factor(self, *, end_ratio: Values) -> Values: ...
    def min_column_moment(self, *, pu: Values, h: float) -> Values: ...
    def non_sway_magnifier(self, *, cm: Values, pu: Values, pc: Values) -> Values:
        """At least 1; `inf` from 0.75 Pc up."""

    def sway_magnifier(self, *, q: Values) -> Values: ...
    def max_sway_magnifier(self) -> float:
        """As far as 1/(1 - Q) may be used."""

    def max_second_order_ratio(self) -> float: ...


class Bond(Protocol):
    """Anchorage, laps and bends. Lengths are for the full yield stress, and include their minimum."""

    def development_length(
        self, *, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float = 0.0
    ) -> float:
        """`top`: over 300 mm of fresh concrete below. `cb`: from the bar's centre, or half the pitch."""

    def transverse_index(self, *, atr_s: float, fyt: float, bars: int) -> float: ...
    def min_development_length(self) -> float: ...
    def hook_length(
        self,
        *,
        db: float,
        fc: float,
        fy: float,
        side_cover: float,
        tail_cover: float,
        pitch: float,
        in_column: bool,
    ) -> float:
        """ldh of a standard hook with no credit for ties. `pitch` is between hooked bars."""

    def min_hook_length(self, *, db: float) -> float: ...
    def hook_takes_excess_steel(self) -> bool:
        """Whether a hook at a discontinuous end may be shortened by As required over As provided."""

    def compression_development_length(self, *, db: float, fc: float, fy: float) -> float: ...
    def min_compression_development_length(self) -> float: ...
    def tension_lap(
        self, *, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float = 0.0
    ) -> float:
        """Class B."""

    def compression_lap(self, *, db: float, fc: float, fy: float) -> float: ...
    def max_lapped_bar(self) -> float: ...
    def max_lap_offset(self, *, lap: float) -> float: ...
    def mandrel(self, *, db: float, stirrup: bool) -> float: ...
    def hook_tail(self, *, db: float, degrees: int, stirrup: bool) -> float:
        """Straight length after the bend of a standard hook of 90, 135 or 180 degrees."""


class Placing(Protocol):
    def min_cover(self, *, exposure: Exposure, db: float, stirrup: bool, spiral: bool = False) -> float:
        """Clear cover of a bar in a beam or column."""

    def footing_cover(self) -> float: ...
    def min_clear_spacing(self, *, db: float, aggregate: float, column: bool) -> float: ...
    def min_layer_gap(self, *, aggregate: float) -> float: ...
    def bars_in_stirrup_bend(self) -> int:
        """Longitudinal bars that each bend of a stirrup must enclose."""

    def min_stirrup_diameter(self) -> float: ...


class Curtailment(Protocol):
    def tension_shift(self, *, d: float, theta: float = 45.0, alpha: float = 90.0) -> float:
        """What a truss needs, which `bar_extension` covers. Angles of struts and stirrups in degrees."""

    def support_tie_force(self, *, vu: Values, fc: float, bw: float, d: Values) -> Values:
        """Tension to anchor at a simple support; none where the shear is low."""

    def bar_extension(self, *, d: float, db: float) -> float:
        """Past the point where a bar is no longer needed: the tension shift."""

    def continuing_bar_embedment(self, *, ld: float) -> float:
        """Of the bars that go on, past the point where a cut bar is no longer needed."""

    def max_shear_at_cut(self, *, strength: Values, doubled: bool) -> Values:
        """Where a bar ends in tension. `strength` is φVn; `doubled`: twice the steel needed goes on."""

    def extra_stirrups_at_cut(
        self, *, bw: float, fyt: float, d: float, cut_share: float
    ) -> tuple[float, float, float]:
        """The other way to end a bar in tension: Av/s in excess, its widest spacing, and its length."""

    def bottom_steel_into_support(self, *, continuous: bool) -> tuple[float, float]:
        """Share of the span's bottom steel, and how far it enters."""

    def top_steel_past_inflection(self, *, d: float, db: float, clear_span: float) -> tuple[float, float]:
        """Share of the support's top steel, and how far it runs past the point of inflection."""

    def max_development_at_zero_moment(self, *, mn: float, vu: float, la: float, confined: bool) -> float: ...
    def integrity_steel(self, *, perimeter: bool) -> tuple[float, float]:
        """Shares of the top steel at supports and of the bottom steel in the span that run through."""

    def integrity_lap(
        self, *, db: float, fc: float, fy: float, top: bool, cb: float, ktr: float = 0.0
    ) -> float: ...
    def integrity_hook_develops_yield(self) -> bool:
        """Whether an end support must anchor fy of the integrity steel, or a standard hook is enough."""

    def integrity_by_stirrups(self, *, perimeter: bool) -> bool:
        """Whether closed stirrups along the span stand in for continuous bars."""


class Code(
    Basis,
    Flexure,
    Deflection,
    Shear,
    Torsion,
    Columns,
    Slenderness,
    Bond,
    Placing,
    Curtailment,
    Hashable,
    Protocol,
):
    """A concrete regulation. A package under `design.codes` meets it with module-level functions."""

    SLABS: Slabs
    FOUNDATIONS: Foundations
    WALLS: Walls
    TRUSSES: Trusses
