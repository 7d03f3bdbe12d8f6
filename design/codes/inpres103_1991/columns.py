"""Columns: articles 5.3 and 5.6.2."""

import math
from dataclasses import dataclass

import numpy as np

from design.codes.chapters.ductile_columns import Core, End, Level, Shears
from design.codes.clause import clause
from design.codes.inpres103_1991.basis import AMPLIFICATION, EDITION, Basis
from design.model.units import Flags, Values

_LOADS = (0.12, 0.20, 0.30, 0.40, 0.50, 0.60, 0.70, 0.80, 0.90)
_KC = {
    62_500: (0.70, 0.84, 1.05, 1.22, 1.40, 1.61, 1.82, 2.03, 2.24),
    80_000: (0.59, 0.70, 0.88, 1.02, 1.17, 1.34, 1.52, 1.67, 1.87),
    100_000: (0.50, 0.60, 0.75, 0.87, 1.00, 1.15, 1.30, 1.45, 1.60),
    140_000: (0.40, 0.48, 0.60, 0.70, 0.80, 0.92, 1.04, 1.16, 1.28),
    180_000: (0.35, 0.42, 0.54, 0.61, 0.70, 0.81, 0.91, 1.01, 1.12),
    220_000: (0.30, 0.36, 0.45, 0.52, 0.60, 0.69, 0.78, 0.87, 0.96),
}
"""Tabla 6: a row for each area of the column, a column for each of `_LOADS`."""
_HOOP = 8.0


@dataclass(frozen=True)
class Columns:
    basis: Basis

    # Actions

    @clause(EDITION, "5.6.2.1(b)")
    def moment_factor(self) -> float:
        return AMPLIFICATION

    @clause(EDITION, "5.6.2.2")
    def shear_factor(self) -> float:
        return AMPLIFICATION

    @clause(EDITION, "5.6.2.2, 5.6.2.8")
    def design_shear(self, *, shears: Shears) -> Values:
        return self.shear_factor() * shears.combined + 0.0 * shears.hinges

    @clause(EDITION, "5.6.2.1(a)")
    def design_axial_load(
        self, *, gravity: Values, combined: Values, beam_shears: Values, omega: float, floors_above: int
    ) -> Values:
        return combined + 0.0 * beam_shears

    # What capacity design would add, which is nothing

    @clause(EDITION, "5.6.2.1")
    def dynamic_factor(self, *, period: float, space: bool, level: Level) -> float:
        return 1.0

    @clause(EDITION, "5.6.2.1")
    def roof_may_hinge(self, *, load: float) -> bool:
        return False

    @clause(EDITION, "5.6.2.1")
    def cantilever_overstrength(self, *, mn: Values, me: Values) -> Values:
        return 0.0 * mn

    @clause(EDITION, "5.6.2.2")
    def beam_shear(self, *, amplified: Values, elastic: Values, space: bool) -> Values:
        return 0.0 * amplified

    @clause(EDITION, "5.6.2.1")
    def end_moment(
        self, *, amplified: Values, elastic: Values, omega: float, hb: float, vu: Values
    ) -> Values:
        return 0.0 * amplified

    @clause(EDITION, "5.6.2.1")
    def protected_moment(self, *, moment: Values) -> Values:
        return 0.0 * moment

    @clause(EDITION, "5.6.2.1")
    def moment_relief(self, *, omega: float, load: Values) -> Values:
        return 1.0 + 0.0 * load

    @clause(EDITION, "5.6.2.1")
    def base_moment_factor(self, *, space: bool) -> float:
        return 1.0

    @clause(EDITION, "5.6.2.1")
    def strong_column_moment(self, *, beams: Values) -> Values:
        return 0.0 * beams

    @clause(EDITION, "5.6.2.1")
    def hardening(self) -> float:
        return 1.0

    @clause(EDITION, "5.6.2.1")
    def overstrength_moment(self, *, mn: Values, load: Values) -> Values:
        return 0.0 * mn

    @clause(EDITION, "5.6.2.1")
    def foundation_overstrength(self, *, hinge: Values, elastic: Values) -> Values:
        return 0.0 * elastic

    # Sections

    @clause(EDITION, "5.3.1, 5.3.2")
    def min_width(self, *, depth: float, clear: float, cantilever: bool, storeys: float = math.inf) -> float:
        low = self.basis.group in ("B", "C") and storeys <= (3 if self.basis.zone <= 2 else 2)
        return max(200.0 if low else 250 / self.basis.z, depth / 4)

    @clause(EDITION, "5.6.2.4.1")
    def steel_limits(self, *, fy: float) -> tuple[float, float, float]:
        return 0.01, 0.06, 0.08

    @clause(EDITION, "5.6.2.4")
    def min_bar_ratio(self) -> float:
        return 0.0

    @clause(EDITION, "5.6.2.4.2")
    def min_bar_count(self, *, circular: bool) -> int:
        return 6 if circular else 4

    @clause(EDITION, "5.4")
    def phi_combinations(self, *, ordinary: Values, fc: float) -> Values:
        return self.basis.phi_flexure(fc) + 0.0 * ordinary

    @clause(EDITION, "5.6.2.3")
    def max_axial_load(
        self, *, fc: float, fy: float, ag: float, ast: Values, end: End, spiral: bool = False
    ) -> Values:
        return self.basis.z * (0.85 if spiral else 0.75) * ag * self.basis.beta_r(fc) + 0.0 * ast

    @clause(EDITION, "5.6.2.4.4")
    def anchorage_start(self, *, db: float, depth: float, end: End) -> float:
        return 0.0

    @clause(EDITION, "5.6.2.4.4(b)")
    def min_hook_reach(self, *, depth: float) -> float:
        """The text says "as near as possible" to the top bars."""
        return 2 / 3 * depth

    @clause(EDITION, "5.6.2.4.4(b)")
    def max_crank_in_joint(self, *, end: End) -> float:
        """That of the concrete code."""
        return 1 / 6

    @clause(EDITION, "5.6.2.4.3(a), 5.7.7")
    def max_lap_eccentricity(self, *, clear: float, lap: float, hinging: bool) -> float:
        return clear / 4

    # Hoops

    @clause(EDITION, "5.6.2.5.1")
    def end_zone_length(self, *, load: float, side: float, clear: float, lever: float, end: End) -> float:
        return max(side, clear / 6, 500.0)

    @clause(EDITION, "5.6.2.5.2, 5.6.2.5.4")
    def confinement(self, *, core: Core, load: float, end: End, middle: bool) -> float:
        if middle:
            return 0.0
        beta_r = self.basis.beta_r(core.fc)
        n, shell = max(load, 0.0) * core.fc / beta_r, core.ag / core.ac - 1
        if core.circular:
            return max(0.65 * shell, 0.15) * (n + 0.40) * beta_r / core.fyt
        if self.basis.older.kc_table:
            return self.tabulated_confinement(ag=core.ag, n=n, fyt=core.fyt)
        return max((0.6 * n + 0.15) * shell, 0.2 * n + 0.05) * beta_r / core.fyt

    @clause(EDITION, "5.6.2.5.2(a)")
    def tabulated_confinement(self, *, ag: float, n: float, fyt: float) -> float:
        by_area = [np.interp(n, _LOADS, row) for row in _KC.values()]
        return float(np.interp(ag, list(_KC), by_area)) / (100 if fyt >= 420 else 53)

    @clause(EDITION, "5.6.2.9")
    def tie_leg(self, *, held: Values, db: float, fy: float, fyt: float, end: End, middle: bool) -> Values:
        """The rule is on diameters."""
        return 0.0 * held

    @clause(EDITION, "5.6.2.9")
    def ring_ratio(self, *, core: Core, diameter: float, db: float, end: End, middle: bool) -> float:
        return 0.0

    @clause(EDITION, "5.6.2.5.3(b), 5.6.2.5.5(b)")
    def min_hoop_diameter(self, *, middle: bool = False) -> float:
        return 6.0 if middle else _HOOP

    @clause(EDITION, "5.6.2.5.3(c)")
    def hoop_hook(self) -> int:
        return 135

    @clause(EDITION, "5.6.2.5.3(a), 5.6.2.5.5(a), 5.6.2.6")
    def max_hoop_spacing(self, *, side: float, db: float, middle: bool, ring: float = math.inf) -> float:
        if middle:
            return min(0.60 * self.basis.z * side, 200.0)
        return min(side / 2, ring / 5, 9 * db, 100.0)

    @clause(EDITION, "5.6.2.5.3(a)")
    def max_first_hoop_distance(self, *, spacing: float) -> float:
        return spacing

    @clause(EDITION, "5.6.2.4.2, 5.6.2.5.3(d), 5.6.2.9")
    def max_held_bar_pitch(self, *, side: float, between: int, load: float, fc: float) -> float:
        """Legs may stand half a side apart, but bars may not. A free bar leans on 25 diameters of hoop."""
        return 25 * _HOOP if between else 200 * self.basis.z

    @clause(EDITION, "5.6.2.8")
    def crank_hoops(self, *, thrust: float, shear: float) -> float:
        return max(thrust, shear)

    @clause(EDITION, "5.6.2.6")
    def max_lap_hoop_spacing(self, *, db: float, leg: float, fy: float, fyt: float, at_ends: float) -> float:
        return 200.0

    # Shear

    @clause(EDITION, "5.5.3")
    def phi_shear(self) -> float:
        return 1.0

    @clause(EDITION, "5.5.3")
    def shear_depth(self, *, h: float, d: float) -> float:
        return self.basis.older.lever_arm * d

    @clause(EDITION, "5.5.5")
    def concrete_shear_stress(
        self, *, fc: float, rho_w: float, load: Values, middle: bool, vn: Values = 0.0
    ) -> Values:
        return vn - self.basis.stirrup_stress(fc=fc, stress=vn, whole=np.less(load, 0) | (not middle))

    @clause(EDITION, "5.5.4")
    def max_shear_stress(self, *, fc: float, vc: Values, pulled: Flags = False) -> Values:
        return self.basis.max_shear_stress(fc=fc, pulled=pulled) + 0.0 * vc

    @clause(EDITION, "5.5.5(a), 5.6.2.6")
    def max_shear_spacing(self, *, fc: float, h: float, d: float, vs: Values, load: Values) -> Values:
        return 200.0

    @clause(EDITION, "5.5.1")
    def max_sliding_stress(self, *, fc: float, load: Values, spread: bool) -> Values:
        return math.inf
