"""Floors as diaphragms: chapter 7."""

import math
from dataclasses import dataclass

import numpy as np

from design.codes.clause import clause
from design.codes.formulas import diaphragms as formulas
from design.codes.inpres103_1991.basis import EDITION, Basis
from design.model.bars import bar_area
from design.model.units import Values


@dataclass(frozen=True)
class Diaphragms:
    basis: Basis

    @clause(EDITION, "7.5.1, 7.5.2(b)")
    def min_steel(self, *, h: float, fy: float, ribbed: bool, two_way: bool, main: bool) -> float:
        weaker = max(420 / fy, 1.0)
        if ribbed:
            return weaker * bar_area(4.0) / 200
        return weaker * h * ((0.0020, 0.0023) if two_way else (0.0013, 0.0025))[main]

    @clause(EDITION, "7.5.1, 7.5.2(b)")
    def max_spacing(self, *, ribbed: bool) -> float:
        return 250.0 if ribbed else 250 * self.basis.z

    @clause(EDITION, "7.2(b), 7.4.1")
    def shear_stress(self, *, shear: Values, h: float, length: float) -> Values:
        """τnu, from the shear of the combinations."""
        return 1.25 * shear / (h * length)

    @clause(EDITION, "7.4.2")
    def max_shear_stress(self, *, fc: float, fy: float, rho: Values) -> Values:
        """The text's 170 is for cm²/m over cm, which is a hundred times the ratio."""
        return np.minimum(0.60 * math.sqrt(fc), 0.15 * math.sqrt(fc) + rho * fy / 1.7)

    @clause(EDITION, "7.4.3")
    def shear_steel(self, *, fc: float, fy: float, stress: Values) -> Values:
        """A ratio, each way."""
        return np.where(stress > 0.15 * math.sqrt(fc), stress / fy, 0.0)

    @clause(EDITION, "7.2(a)")
    def amplification(self, *, overstrength: float) -> float:
        return 1.0

    @clause(EDITION, "7.2")
    def least_acceleration(self, *, plateau: float, coefficient: float) -> float:
        """The text sends to the Part I of its day, for which today's rule stands."""
        return formulas.least_acceleration(plateau=plateau, coefficient=coefficient)

    @clause(EDITION, "7.5.2")
    def min_thickness(self) -> float:
        return formulas.min_thickness()

    @clause(EDITION, "7.3")
    def tension_steel(self, *, fy: float, force: Values) -> Values:
        return force / fy

    @clause(EDITION, "7.4.3")
    def connection_steel(self, *, fy: float, stress: Values) -> Values:
        """The steel for shear is all that is asked along a wall."""
        return 0.0 * stress
