"""What a regulation must say of slabs. Stresses of two-way shear are nominal, in MPa."""

from typing import Protocol

from design.model.spec import Exposure
from design.model.units import Values


class Thickness(Protocol):
    def min_one_way_thickness(
        self, *, span: float, continuous_ends: int, cantilever: bool, fy: float, ribbed: bool = False
    ) -> float:
        """Deflection need not be computed from here up, unless the slab carries fragile finishes."""

    def min_flat_thickness(self, *, long: float, fy: float, drop_panels: bool, free_edge: bool) -> float:
        """`long` is the longer clear span. `free_edge`: an exterior panel with no stiff edge beam."""

    def min_two_way_thickness(
        self, *, long: float, short: float, stiffness: float, fy: float, free_edge: bool
    ) -> float:
        """With beams on all sides, whose mean αf is `stiffness`."""

    def min_edge_beam_stiffness(self) -> float: ...
    def max_two_way_aspect(self) -> float: ...
    def min_drop_panel(self, *, h: float, span: float) -> tuple[float, float]:
        """Projection under the slab, and reach from the column's axis, to count as a drop panel."""

    def max_drop_projection(self, *, overhang: float) -> float:
        """That flexure may count on; `overhang` runs from the column's face to the edge of the drop."""


class Meshes(Protocol):
    def min_cover(self, *, exposure: Exposure, db: float) -> float: ...
    def min_strain(self, *, fy: float) -> float: ...
    def shrinkage_steel(self, *, fy: float, ag: Values) -> Values:
        """Each way, both faces together."""

    def min_flexural_steel(self, *, fy: float, ag: Values) -> Values:
        """At a face in tension."""

    def max_spacing(self, *, h: Values, db: Values, two_way: bool) -> Values: ...
    def max_shrinkage_spacing(self, *, h: Values) -> Values: ...
    def support_embedment(self) -> float:
        """Of bottom bars, in the beam or wall at a discontinuous edge."""

    def steel_into_support(self) -> float:
        """Share of a panel's bottom steel that enters its beams and walls."""

    def trimmer_extension(self, *, ld: float) -> float:
        """Past the corners of an opening, of the bars beside it."""

    def column_strip_reach(self, *, span: float) -> float:
        """To each side of the column's axis; `span` is the shorter one."""

    def top_extensions(self, *, clear_span: float, d: float, drop_panels: bool) -> tuple[float, float]:
        """Past the face of a column with no beams: of half the top bars, and of the others."""

    def integrity_bars(self) -> int:
        """Bottom bars that pass through the core of a column with no beams, each way."""

    def continuous_bottom_steel(self) -> float:
        """Share of a column strip's bottom steel that runs from column to column."""

    def corner_reach(self, *, long: float) -> float:
        """From an exterior corner, over which each face resists the panel's greatest sagging moment."""

    def corner_beam_stiffness(self) -> float:
        """αf of an edge beam above which it holds the corner down."""


class Joists(Protocol):
    def rib_limits(self, *, width: float) -> tuple[float, float, float]:
        """Least width, greatest depth under the topping and widest clear gap. Beyond them a rib is a beam."""

    def min_topping(self, *, gap: float) -> float:
        """Over fillers that carry nothing."""

    def rib_shear_factor(self) -> float: ...
    def rib_integrity_bars(self) -> int: ...


class SlabShear(Protocol):
    def one_way_shear(self, *, fc: float, bw: Values, d: Values, rho_w: Values) -> Values:
        """Vc with no stirrups."""

    def punching_stress(self, *, fc: float, d: float, bo: float, beta: float, sides: int) -> float:
        """vc with no links. `beta`: long over short side of the column. `sides`: of the perimeter, 2 to 4."""

    def punching_stress_with_links(self, *, fc: float, d: float) -> float:
        """vc among the links, and at the perimeter beyond them."""

    def link_stress(self, *, av_s: float, fyt: float, bo: float) -> float:
        """vs. `av_s` is the area of the legs in one row round the column, over the pitch of the rows."""

    def max_punching_stress(self, *, fc: float) -> float:
        """vc + vs with links."""

    def min_depth_for_links(self, *, db: float) -> float: ...
    def max_link_spacings(self, *, d: float) -> tuple[float, float, float]:
        """From the column's face to the first row, between rows, and between the legs of the first row."""

    def drift_links(self, *, fc: float, h: float, drift: float, shear_ratio: float) -> tuple[float, float]:
        """vs, and reach from the face, of the links that let a connection sway in an earthquake; or zeros.

        `shear_ratio` is the direct stress of the gravity load over φ·vc.
        """

    def opening_reach(self, *, h: float) -> float:
        """An opening this near to a column shortens its perimeter."""

    def flexure_share(self, *, b1: float, b2: float) -> float:
        """γf of the moment that a column takes; shear carries the rest. `b1` lies along the span."""

    def max_shear_for_whole_flexure(self, *, sides: int) -> float:
        """Share of φ·vc up to which γf may be 1 across the edge at an edge or a corner column."""

    def min_strain_for_whole_flexure(self, *, fy: float) -> float:
        """Of the steel in the transfer width, when it is."""

    def transfer_reach(self, *, h: float) -> float:
        """To each side of a column, of the width that resists γf·Msc."""

    def punching_flexural_steel(
        self, *, fc: float, fy: float, d: float, stress: float, width: float, bo: float, sides: int
    ) -> float:
        """Least steel in the transfer width under the direct shear stress vuv; 0 where none is asked."""


class Slabs(Thickness, Meshes, Joists, SlabShear, Protocol):
    pass
