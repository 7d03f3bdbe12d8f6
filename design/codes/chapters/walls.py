"""What a concrete regulation must say of walls. Their cover is that of slabs.

Stresses in the plane of a wall are over its whole section, h·lw. A pair is for the vertical bars, then the
horizontal ones.
"""

from dataclasses import dataclass
from typing import Protocol

from design.model.units import Values


@dataclass(frozen=True, kw_only=True)
class SlenderSection:
    """A unit length of wall that bends out of its plane."""

    h: float
    d: float
    steel: float
    """In tension."""
    fc: float
    fy: float
    ec: float
    beta1: float
    rupture: float
    strength: Values
    """φMn under each axial force."""


class Walls(Protocol):
    def effective_length_factor(self, *, restrained: bool, free: bool) -> float:
        """`restrained` against turning at one end at least; `free` to sway at its head."""

    def min_empirical_thickness(self, *, unbraced: float, length: float, basement: bool) -> float: ...
    def empirical_strength(self, *, fc: float, h: float, buckling_length: float) -> float:
        """φPn for each unit of length, under a load within the middle third."""

    def slender_wall_ratio(self, *, section: SlenderSection, pu: Values, mu: Values, length: float) -> Values:
        """By the alternative method, of second order on the cracked section, for a lightly loaded wall."""

    def axial_bending_strength(self, *, nominal: Values, phi: Values) -> Values: ...
    def concrete_shear_stress(
        self, *, fc: float, aspect: float, axial_stress: Values, shear_span: Values
    ) -> Values:
        """Nominal. `aspect` is hw/lw, and `shear_span` is Mu/(Vu·lw)."""

    def shear_strength(self, *, vc: Values, rho_t: Values, fyt: float) -> Values:
        """φvn, with no upper limit."""

    def max_shear_stress(self, *, fc: float) -> float:
        """With φ."""

    def low_shear_stress(self, *, fc: float, aspect: float, vc: Values) -> Values:
        """Up to it, a wall is not `sheared`."""

    def min_steel(
        self, *, fy: float, db: float, sheared: bool, aspect: float, rho_t: float
    ) -> tuple[float, float]:
        """`rho_t` is what the shear needs."""

    def max_spacing(self, *, h: float, lw: float, sheared: bool) -> tuple[float, float]:
        """Here `sheared` is that the concrete alone does not take the shear."""

    def max_single_curtain(self) -> float:
        """Thicker walls have bars at both faces."""

    def max_untied_steel(self) -> float:
        """Above this ratio, vertical bars that work in compression need ties."""

    def opening_bars(self, *, curtains: int) -> tuple[int, float]:
        """Number and diameter along each side of an opening."""

    def deep_beam_steel(self) -> tuple[float, float]: ...
    def deep_beam_spacing(self, *, d: float) -> float: ...
    def max_deep_beam_stress(self, *, fc: float) -> float:
        """With φ, over bw·d."""

    def deep_beam_lever(self, *, span: float, h: float) -> float:
        """The longest lever arm that may be counted on."""
