"""What a seismic regulation prescribes in the place of capacity design.

One that only amplifies the forces of the combinations makes up for it with rules on detailing. A regulation
of capacity design has no such chapter.
"""

from typing import Protocol

from design.codes.chapters.ductile_walls import Cantilever
from design.model.units import Values


class Amendments(Protocol):
    """They hold for all the members of a kind, where they ask more than the concrete code."""

    def __hash__(self) -> int: ...
    def lap(self, *, db: float, fc: float, fy: float, top: bool) -> float: ...
    def hoop_tail(self, *, db: float, degrees: int) -> float: ...


class BeamRules(Protocol):
    """`interior`: the beam goes on past the column. `cross_beams`: others meet it there."""

    def max_beam_axial_load(self, *, fc: float, area: float) -> float: ...
    def max_span_steel(self) -> float:
        """The ratio of either face, anywhere."""

    def min_share_in_core(self, *, interior: bool, cross_beams: bool) -> float: ...
    def slab_zone(self, *, hf: float, interior: bool, cross_beams: bool) -> float:
        """From the sides of the column: slab bars count within it."""

    def max_lapped_share(self) -> float:
        """Of the bars of a face, at one section."""

    def beam_tail(self, *, db: float, fc: float, fy: float) -> float:
        """Straight, after the right angle of a bar that ends in a joint."""

    def min_stirrups(self) -> float:
        """Av/s."""

    def side_steel(self, *, fc: float, vn: float, greatest: float) -> float:
        """On each side of a hinge zone, in the middle third. `greatest` is the steel of the heavier face."""

    def min_diagonal_steel(self, *, greatest: float) -> float:
        """Of each arm of an X."""

    def diagonal_start(self, *, h: float) -> float:
        """From the column's face to where the arms begin to slope."""

    def diagonal_anchorage(self, *, db: float, fc: float, fy: float) -> float:
        """Of the arms, towards midspan."""


class ColumnRules(Protocol):
    """`under_stiff`: the column carries a wall, an infilled frame or a truss."""

    def least_moment(self, *, pu: Values, h: float) -> Values: ...
    def min_face_steel(self, *, ag: float) -> float: ...
    def max_bar_pitch(self, *, side: float) -> float: ...
    def column_tail(self, *, db: float, fc: float, fy: float) -> float:
        """As `beam_tail`, in a foundation too."""

    def confined_throughout(self, *, inflection: float, under_stiff: bool) -> bool:
        """`inflection` is the height of no moment over the clear height; `inf` if there is none."""

    def confinement_factor(self, *, under_stiff: bool) -> float: ...
    def min_cross_tie_diameter(self, *, hoop: float) -> float: ...
    def cross_tie_hook(self) -> int: ...
    def max_ring_diameter(self) -> float: ...
    def max_joint_offset(self, *, bc: float) -> float:
        """Between the axes of beam and column."""


class Prescriptions(Amendments, BeamRules, ColumnRules, Protocol):
    pass


class WallRules(Amendments, Protocol):
    """`c` is the depth of the neutral axis, by which an edge takes light hoops or full confinement."""

    def min_thickness(self, *, storey_height: float) -> float: ...
    def min_bar(self) -> float: ...
    def min_foot(self, *, db: float, fc: float, fy: float) -> float:
        """Straight, after the right angle of a bar in the foundation."""

    def min_confining_diameter(self, wall: Cantilever, *, c: float, db: float) -> float: ...
    def max_leg_spacing(self, wall: Cantilever, *, c: float) -> float: ...
    def max_conventional_steel(self, *, fc: float, fy: float, span: float, h: float) -> float:
        """A coupling beam that needs a greater ratio in bending needs diagonal bars."""

    def max_coupling_span(self, *, h: float) -> float: ...
    def min_diagonal_thickness(self) -> float: ...
    def coupling_edge_bars(self, *, fy: float) -> tuple[int, float]:
        """Number and diameter at the top and at the bottom, beside diagonal bars."""
