"""What a seismic regulation must say of structural walls and their coupling beams.

Where a regulation has no such rule, its clause gives what asks for nothing: 0 or `inf`. Stresses are
over the web's whole section, bw·lw. A pair is for the vertical bars, then the horizontal ones.
"""

from dataclasses import dataclass
from typing import Protocol

from design.model.units import Values


@dataclass(frozen=True, kw_only=True)
class Cantilever:
    """A wall from its critical section up, with the earthquake along it."""

    fc: float
    fy: float
    lw: float
    hw: float
    bw: float
    storeys: int
    reduction: float
    """R: the elastic response over the design forces."""
    drift: float = 0.0
    """The ultimate displacement of its top, over `hw`."""
    static: bool = True
    """The forces are not from a modal analysis."""
    wall_share: float = 1.0
    """Of the base shear. It is under 1 only in a dual system."""
    strength: float = 1.0
    """Mn of the critical section with its flanges, over the earthquake's moment there."""
    first_storey: float = 0.0
    """Its height."""
    coupled: bool = False
    """Coupling beams end on it."""

    @property
    def aspect(self) -> float:
        return self.hw / self.lw


class Proportions(Protocol):
    def flange_overhangs(self, *, hw: float) -> tuple[float, float]:
        """To each side of the web: in tension, and in compression."""

    def hinge_height(self, wall: Cantilever) -> float: ...
    def min_edge_thickness(self, wall: Cantilever, *, clear_height: float, c: float) -> float:
        """In the hinge zone. A flange meets it by its width. `c` is 0 unless the edge is confined."""

    def buckling_thickness(
        self, wall: Cantilever, *, clear_height: float, rho: float, curtains: int
    ) -> float:
        """In the hinge zone, of an edge with the steel ratio `rho`."""

    def min_boundary_area(self, wall: Cantilever, *, thickness: float) -> float:
        """Of a flange that stands in for the `buckling_thickness`."""

    def min_curtains(self, wall: Cantilever, *, shear_stress: float, c: float) -> int:
        """`c` is the depth of the neutral axis, and 0 outside the hinge zone."""


class Bars(Protocol):
    def max_bar(self, *, thickness: float) -> float: ...
    def min_steel(self, *, fc: float, fy: float, shear_stress: float) -> tuple[float, float]: ...
    def min_vertical_for_shear(
        self, wall: Cantilever, *, rho_t: float, axial_stress: float = 0.0
    ) -> float: ...
    def min_edge_steel(self, wall: Cantilever) -> tuple[float, float]:
        """In the hinge zone: a ratio, and the length from each end over which it is taken."""

    def max_steel(self, *, fy: float, lapped: bool) -> float: ...
    def max_spacing(self, *, bw: float, lw: float) -> tuple[float, float]: ...
    def max_lapped_share(self) -> float:
        """Of the vertical bars, at one section of the hinge zone."""

    def yield_anchorage(self) -> float:
        """What anchorage and laps are multiplied by in the hinge zone."""


class Strength(Protocol):
    def phi_flexure(self, *, ordinary: Values) -> Values: ...
    def moment_envelope(self, wall: Cantilever, *, height: float) -> float:
        """The share of the critical section's Mn that is needed at a height above it."""

    def overstrength(self, wall: Cantilever) -> float:
        """The greatest moment of the critical section, over the earthquake's."""

    def shear_factor(self, wall: Cantilever) -> float:
        """On the earthquake's shear."""

    def shear_envelope(self, wall: Cantilever, *, height: float) -> float:
        """The least design shear at a height, as a share of that at the base."""

    def concrete_shear_stress(
        self, wall: Cantilever, *, hinge: bool, axial_stress: Values, shear_span: Values
    ) -> Values:
        """Nominal. `shear_span` is Mu/(Vu·lw)."""

    def shear_strength(self, wall: Cantilever, *, vc: Values, rho_t: Values, fyt: float) -> Values:
        """φvn, with no upper limit."""

    def max_shear_stress(self, wall: Cantilever, *, hinge: bool) -> float: ...
    def joint_strength(self, wall: Cantilever, *, rho: Values, axial_stress: Values) -> Values:
        """φvn of a roughened construction joint."""

    def sliding_strength(self, wall: Cantilever, *, rho: Values, c: Values) -> Values:
        """Of the base with no diagonal bars, against the earthquake's shear times `overstrength`."""


class Edges(Protocol):
    def confined_length(self, wall: Cantilever, *, hinge: bool, c: float, edge_stress: float) -> float:
        """From the compressed edge; 0 if none. `edge_stress` is that of the uncracked section."""

    def confining_steel(self, wall: Cantilever, *, c: float, gross_over_core: float, fyt: float) -> float:
        """Ash/(s·h'') each way."""

    def max_confining_spacing(self, wall: Cantilever, *, c: float, db: float, thickness: float) -> float: ...
    def max_confined_pitch(self, *, thickness: float) -> float:
        """hx: between held bars, all round a confined edge."""

    def max_untied_steel(self, *, fy: float) -> float:
        """The local ratio above which compressed bars in two curtains need ties."""

    def max_tie_spacing(self, *, db: float, hinge: bool) -> float: ...
    def tie_leg(self, *, db: float, fy: float, fyt: float, hinge: bool) -> float:
        """Ate/s of the leg that holds one bar."""

    def min_tie_diameter(self, *, db: float) -> float: ...
    def max_held_bar_pitch(self) -> float:
        """Between two held bars that have a loose one between them."""


class CouplingBeams(Protocol):
    def max_conventional_stress(self, *, fc: float, span: float, h: float) -> float:
        """Over bw·h. Above it the shear of the earthquake needs diagonal bars."""

    def diagonal_strength(self, *, area: float, fy: float, sine: float, fc: float, section: float) -> float:
        """φVn. `area` is that of one diagonal, and `section` is bw·h."""

    def diagonal_tie_spacing(self, *, db: float) -> float: ...
    def min_diagonal_bars(self) -> int: ...
    def diagonal_confinement(self, *, fc: float, fyt: float) -> float:
        """Ash/(s·bc) of the ties round a diagonal."""

    def coupling_overstrength(self, *, beams: int, coupled: bool) -> float:
        """On the nominal shear of the beams over a section, for its axial force. `coupled` is the system."""

    def coupling_anchorage(self) -> float:
        """Of the main bars in the walls, over ld."""

    def coupling_mesh(self, *, fy: float, bw: float) -> float:
        """The least ratio each way."""


class DuctileWalls(Proportions, Bars, Strength, Edges, CouplingBeams, Protocol):
    """A module of a seismic regulation's package meets it with module-level functions."""
