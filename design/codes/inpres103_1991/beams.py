"""Beams: articles 5.2 and 5.6.1."""

import math
from dataclasses import dataclass

import numpy as np

from design.codes.clause import clause
from design.codes.inpres103_1991.basis import AMPLIFICATION, EDITION, Basis
from design.model.bars import bar_area
from design.model.units import Flags, Values


@dataclass(eq=False)
class Beams:
    basis: Basis
    EDITION: str = EDITION

    # Proportions

    @clause(EDITION, "4.2")
    def concrete_strength_limits(self) -> tuple[float, float]:
        return 17.0, math.inf

    @clause(EDITION, "4.2")
    def max_bar_yield(self) -> float:
        return 420.0

    @clause(EDITION, "5.2.3")
    def min_web_width(self, *, clear_span: float, h: float, flanged: bool, cantilever: bool) -> float:
        return max(0.3 * h, 200.0)

    @clause(EDITION, "5.2.3")
    def max_depth(self, *, bw: float, clear_span: float, cantilever: bool) -> float:
        """The rule is on the width."""
        return math.inf

    @clause(EDITION, "5.2.1")
    def min_clear_span(self, *, d: float, h: float) -> float:
        return 4 * h

    @clause(EDITION, "5.2.2")
    def max_web_width(self, *, bc: float, hc: float, h: float) -> float:
        return bc + 2 * 0.25 * h

    # Hinges. No force is taken from their strength

    @clause(EDITION, "5.6.1.1")
    def max_redistribution(self) -> float:
        return 0.0

    @clause(EDITION, "5.6.1.1")
    def slab_reach(self, *, span: float, bw: float, overhang: float, gap: float, edge: float) -> float:
        return 0.0

    @clause(EDITION, "5.6.1.1")
    def edge_reach(self, *, edge_span: float, bc: float) -> float:
        return 0.0

    @clause(EDITION, "5.6.1.1")
    def overstrength_factor(self) -> float:
        return 1.0

    @clause(EDITION, "5.6.1.1")
    def overstrength_moment(self, *, mn: Values, hardened: Values) -> Values:
        return mn

    @clause(EDITION, "5.6.1.4.1(a)")
    def hinge_length(self, *, h: float) -> float:
        return 2 * h

    @clause(EDITION, "5.6.1.4.1(a)")
    def hinges_within_span(self) -> bool:
        return False

    # Longitudinal bars

    @clause(EDITION, "5.6.1.3.2")
    def max_steel_ratio(self, *, fc: float, fy: float, r: Values = 0.0) -> Values:
        return np.minimum((0.30 + 0.20 * np.minimum(r, 1.0)) * self.basis.beta_r(fc) / fy, 0.025)

    @clause(EDITION, "5.6.1.3.2, 5.6.1.3.4")
    def min_steel(self, *, fc: float, fy: float, bw: float, d: Values) -> Values:
        count, db = self.min_running_bars()
        return np.maximum(
            0.10 * self.basis.beta_r(fc) / fy * bw * d, count * bar_area(db) * max(420 / fy, 1.0)
        )

    @clause(EDITION, "5.6.1.3.3(a)")
    def min_compression_steel(self, *, tension: Values) -> Values:
        return 0.50 / self.basis.z * tension

    @clause(EDITION, "5.6.1.3.3(a)")
    def min_sagging_strength(self, *, hogging: Values) -> Values:
        """The rule is on areas."""
        return 0.0 * hogging

    @clause(EDITION, "5.6.1.3.3(b)")
    def min_strength_along(self, *, greatest: Values) -> Values:
        """The rule is on areas."""
        return 0.0 * greatest

    @clause(EDITION, "5.6.1.3.3(b)")
    def min_running_top_steel(self, *, greatest: Values) -> Values:
        """The quarter of the bottom steel that any concrete code runs into the supports meets it too."""
        return 0.25 / self.basis.z * greatest

    @clause(EDITION, "5.6.1.3.4")
    def min_running_bars(self) -> tuple[int, float]:
        return 2, {1: 8.0, 2: 10.0, 3: 10.0, 4: 12.0}[self.basis.zone]

    @clause(EDITION, "5.6.1.3.1")
    def min_share_in_core(self) -> float:
        return 0.75

    @clause(EDITION, "5.6.1.1")
    def curtailment_overstrength(self) -> float:
        return 0.0

    @clause(EDITION, "5.6.1.1")
    def bar_extensions(self, *, d: float, db: float, ld: float) -> tuple[float, float]:
        return 0.0, 0.0

    @clause(EDITION, "5.6.1.3.7(a)")
    def lap_free_length(self, *, h: float) -> float:
        return 1.5 * h

    @clause(EDITION, "5.6.1.3.7")
    def lap_hoops(self, *, db: float, fy: float, fyt: float) -> float:
        return 0.0

    @clause(EDITION, "5.6.1.3.7")
    def max_lap_hoop_spacing(self, *, d: float) -> float:
        return math.inf

    # Hoops

    @clause(EDITION, "5.6.1.4.1(d), (e)")
    def min_hoop_diameter(self, *, db: float = math.inf) -> float:
        return 6.0 if db <= 20 else 8.0

    @clause(EDITION, "5.6.1.4.1(b)")
    def hoop_hook(self) -> int:
        return 135

    @clause(EDITION, "5.6.1.4.1(b)")
    def cross_tie_hook(self) -> int:
        return 180

    @clause(EDITION, "5.6.1.4.1(c)")
    def max_first_hoop_distance(self) -> float:
        return 50.0

    @clause(EDITION, "5.6.1.4.1(c)")
    def max_hoop_spacing(self, *, d: float, h: float, db: float, reversing: bool) -> float:
        return min(h / 4, 10 * db, 200.0)

    @clause(EDITION, "5.6.1.4.1(e)")
    def tie_leg(self, *, held: Values, db: Values, fy: float, fyt: float) -> Values:
        """The rule is on diameters."""
        return 0.0 * held

    @clause(EDITION, "5.6.1.4.1(e)")
    def max_held_bar_pitch(self, *, between: int, db: float, hoop: float = 6.0) -> float:
        return 30 * hoop if between else math.inf

    @clause(EDITION, "5.6.1.4.1(e)")
    def tied_depths(self, *, h: float) -> tuple[float, float, float]:
        return h / 4, h / 4, h / 4

    # Shear

    @clause(EDITION, "5.5.2, 5.6.1.2, 5.6.1.4")
    def capacity_shear(
        self, *, moments: Values, length: Values, gravity: Values, combined: Values = 0.0
    ) -> Values:
        return AMPLIFICATION * combined + 0.0 * (moments + gravity)

    @clause(EDITION, "5.5.3")
    def phi_capacity_shear(self) -> float:
        """There is no φ. The stress is on the lever arm, which comes to the same."""
        return self.basis.older.lever_arm

    @clause(EDITION, "5.5.1")
    def concrete_shear_stress(self, *, fc: float, rho_w: Values) -> Values:
        return 0.0 * rho_w

    @clause(EDITION, "5.5.1")
    def hinge_concrete_share(self, *, sway_share: Values) -> Values:
        return 0.0 * sway_share

    @clause(EDITION, "5.5.5")
    def shear_relief(self, *, fc: float, vn: Values, hinge: Flags, pulled: Flags) -> Values:
        return vn - self.basis.stirrup_stress(fc=fc, stress=vn, whole=np.logical_or(hinge, pulled))

    @clause(EDITION, "5.5.4")
    def max_shear_stress(self, *, fc: float, vc: Values, pulled: Flags = False) -> Values:
        return self.basis.max_shear_stress(fc=fc, pulled=pulled) + 0.0 * vc

    @clause(EDITION, "5.6.1.4.2")
    def max_stirrup_spacing(self, *, fc: float, d: Values, h: float, vs: Values) -> Values:
        return h / 2 + 0.0 * vs

    @clause(EDITION, "5.6.1.6")
    def max_sliding_stress(self, *, fc: float, r: Values) -> Values:
        return (self.basis.shear_zones(fc=fc)[1] if self.basis.zone >= 3 else math.inf) + 0.0 * r

    @clause(EDITION, "5.6.1.6(a)")
    def diagonal_shear(self, *, fc: float, vn: Values, r: Values, shear: Values) -> Values:
        """For each arm of the X."""
        return np.where(vn > self.max_sliding_stress(fc=fc, r=r), 0.75 * shear, 0.0)
