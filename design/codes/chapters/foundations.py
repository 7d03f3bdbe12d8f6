"""What the regulations must say of foundations. The rules for meshes and for γf are those of slabs."""

from typing import Protocol

from design.model.units import Values


class Foundations(Protocol):
    def allowed_pressure(self, *, bearing: float, edge_factor: float = 1.0) -> float:
        """Under service loads."""

    def stability_limit(self, *, factor: float) -> float:
        """The share of its resistance to overturning or sliding that a footing may use."""

    def min_depth(self) -> float:
        """Over the bottom bars."""

    def band_share(self, *, long: float, short: float) -> float:
        """Of the bars of the short way, within a band as wide as the short side."""

    def flexural_strength(self, *, mn: Values, phi: Values) -> Values: ...
    def plain_moment(self, *, fc: float, modulus: Values) -> Values:
        """φMn with no bars. `modulus` is that of the section, less `uneven_depth`."""

    def uneven_depth(self) -> float:
        """Of plain concrete on the soil, what is not counted."""

    def one_way_shear(
        self, *, fc: float, area: Values, rho_w: Values, beam_depth: Values | None = None
    ) -> Values:
        """Vc with no stirrups; `area` is bw·d. `beam_depth` is d along a strip, which is not rigid."""

    def punching_stress(self, *, fc: float, d: float, bo: float, beta: float, sides: int) -> float: ...
    def anchored_length(self, *, full: Values, least: Values, used: Values) -> Values:
        """Past a critical section, for a bar that works at the share `used` of its strength."""

    def bearing_strength(self, *, fc: float, area: float, spread: float) -> float:
        """φBn. `spread` is √(A2/A1)."""


class SeismicFoundations(Protocol):
    def soil_strength(self, *, ultimate: float, capacity: Values) -> Values:
        """φ·Sn in an earthquake; `capacity` is 1 where the frame is at its overstrength."""

    def tie_directions(self) -> int: ...
    def tie_force(
        self, *, loads: tuple[float, float], coefficient: float, plateau: float, friction: float, zone: int
    ) -> float:
        """In tension and in compression. `loads` are the dead and live ones on the two footings.

        `coefficient` is the building's base shear over its weight, and `plateau` the top of the spectrum.
        """
