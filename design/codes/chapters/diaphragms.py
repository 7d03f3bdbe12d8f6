"""What a seismic regulation must say of floors that carry the earthquake in their own plane.

Forces and areas are per unit of width. Each strength holds its own φ.
"""

from typing import Protocol

from design.model.units import Values


class Diaphragms(Protocol):
    def amplification(self, *, overstrength: float) -> float:
        """On the forces that the analysis passes between a floor and its columns and walls; from Ω0."""

    def least_acceleration(self, *, plateau: float, coefficient: float) -> float:
        """Of a floor's own weight, in g. `plateau` holds the importance; `coefficient` is the shear under
        the floor over the weight that gives it."""

    def min_thickness(self) -> float:
        """Of a solid slab, or of the topping over ribs."""

    def min_steel(self, *, h: float, fy: float, ribbed: bool, two_way: bool, main: bool) -> float:
        """Both faces together; `main` is along the shorter span. Over ribs, of the topping, `h` thick."""

    def max_spacing(self, *, ribbed: bool) -> float: ...
    def shear_stress(self, *, shear: Values, h: float, length: float) -> Values: ...
    def max_shear_stress(self, *, fc: float, fy: float, rho: Values) -> Values: ...
    def shear_steel(self, *, fc: float, fy: float, stress: Values) -> Values:
        """A ratio, each way."""

    def tension_steel(self, *, fy: float, force: Values) -> Values:
        """In chords and collectors."""

    def connection_steel(self, *, fy: float, stress: Values) -> Values:
        """A ratio, across the face of a wall along which the floor passes this shear stress."""
