"""Walls and coupling beams: chapter 6."""

import math
from dataclasses import dataclass

import numpy as np

from design.codes.chapters.ductile_walls import Cantilever
from design.codes.clause import clause
from design.codes.inpres103_1991.basis import EDITION, Basis, cracking_coefficients
from design.model.bars import bar_area
from design.model.units import Values

_LEVER = 0.9
"""6.6.1 puts the shear on this share of the section."""
_STRAINED = 1 - 0.0015 / 0.0035
"""Of the depth of the neutral axis, the part that is shortened by more than 0.0015."""
_BEAM_DEPTH = 0.9
"""d over h of a coupling beam."""


@dataclass(eq=False)
class Walls:
    basis: Basis
    special: bool = False
    """Designed "with special conditions of ductility"."""
    coupled: bool = False
    """Its coupled walls are too, and claim the global ductility of 6."""
    EDITION: str = EDITION

    # Proportions

    @clause(EDITION, "6.5")
    def flange_overhangs(self, *, hw: float) -> tuple[float, float]:
        """The text gives none. These are the usual ones."""
        return hw / 4, 0.15 * hw

    @clause(EDITION, "6.6.3.1, 6.9.1(a)")
    def hinge_height(self, wall: Cantilever) -> float:
        """One zone serves for shear and for confinement, and only the first is limited to 2·lw."""
        return max(wall.lw, wall.hw / 6, min(wall.first_storey, 2 * wall.lw))

    @clause(EDITION, "6.4.1")
    def min_thickness(self, *, storey_height: float) -> float:
        return max(150.0, storey_height / 20) / self.basis.z

    @clause(EDITION, "6.4.2")
    def min_edge_thickness(self, wall: Cantilever, *, clear_height: float, c: float) -> float:
        """Z multiplies, as printed, though it divides in the other limits: that is the stricter reading."""
        spared = wall.reduction <= 4 or wall.storeys < 2 or _STRAINED * c <= min(2 * wall.bw, 0.2 * wall.lw)
        return 0.0 if spared else self.basis.z / 10 * clear_height

    @clause(EDITION, "6.4.2")
    def buckling_thickness(
        self, wall: Cantilever, *, clear_height: float, rho: float, curtains: int
    ) -> float:
        return 0.0

    @clause(EDITION, "6.4.2")
    def min_boundary_area(self, wall: Cantilever, *, thickness: float) -> float:
        return 0.0

    @clause(EDITION, "6.7.4, 6.8.3")
    def min_curtains(self, wall: Cantilever, *, shear_stress: float, c: float) -> int:
        return 2

    # Bars

    @clause(EDITION, "6.7.2, 6.8.2")
    def max_bar(self, *, thickness: float) -> float:
        return thickness / 10

    @clause(EDITION, "6.7.2")
    def min_bar(self) -> float:
        return 8.0

    @clause(EDITION, "6.7.1, 6.8.1")
    def min_steel(self, *, fc: float, fy: float, shear_stress: float) -> tuple[float, float]:
        return 0.0025, 0.0025

    @clause(EDITION, "6.2.1, 6.6.3.4.2, 6.12")
    def min_vertical_for_shear(self, wall: Cantilever, *, rho_t: float, axial_stress: float = 0.0) -> float:
        if wall.aspect < 2:
            return float(np.interp(wall.aspect, [1.0, 2.0], [1.0, 0.7])) * rho_t
        return max(rho_t - axial_stress / wall.fy, rho_t / 3)

    @clause(EDITION, "6.7.1")
    def min_edge_steel(self, wall: Cantilever) -> tuple[float, float]:
        return 0.0, wall.lw

    @clause(EDITION, "6.7.1")
    def max_steel(self, *, fy: float, lapped: bool) -> float:
        return 0.07 if lapped else 0.05

    @clause(EDITION, "6.7.4, 6.8.3")
    def max_spacing(self, *, bw: float, lw: float) -> tuple[float, float]:
        return 200.0, 200.0

    @clause(EDITION, "6.7.5.1")
    def max_lapped_share(self) -> float:
        return 1 / 3

    @clause(EDITION, "6.7.5.3")
    def yield_anchorage(self) -> float:
        return 1.0

    @clause(EDITION, "6.7.5.3")
    def lap(self, *, db: float, fc: float, fy: float, top: bool) -> float:
        return max(self.basis.lap(db=db, fc=fc, fy=fy, top=top), 30 * db)

    @clause(EDITION, "6.9.2.2.5, 6.9.3.2.5")
    def hoop_tail(self, *, db: float, degrees: int) -> float:
        return 10 * db

    @clause(EDITION, "6.7.6.1")
    def min_foot(self, *, db: float, fc: float, fy: float) -> float:
        return max(0.7 * self.basis.basic_anchorage(db=db, fc=fc, fy=fy), 20 * db)

    # Strength

    @clause(EDITION, "6.3.3(a), 6.5")
    def phi_flexure(self, *, ordinary: Values) -> Values:
        """That of the concrete code stands for the lower strength βR."""
        return ordinary

    @clause(EDITION, "6.3.2, 6.7.3")
    def moment_envelope(self, wall: Cantilever, *, height: float) -> float:
        """The text starts from the moment of the analysis, which the strength is never under."""
        return min(1 - (height - wall.lw) / wall.hw, 1.0)

    @clause(EDITION, "6.3.4.2.1")
    def overstrength(self, wall: Cantilever) -> float:
        """Mue/Mu."""
        return min(max(wall.strength, 1.35), 4.0)

    @clause(EDITION, "6.3.4.1.1, 6.3.4.1.2, 6.3.4.2.1, 6.3.4.2.2, 6.3.4.2.3")
    def shear_factor(self, wall: Cantilever) -> float:
        dynamic = 1 + 0.04 * (wall.storeys - 1) if wall.static else 1.0
        if not self.special:
            return min(1.25 * dynamic, 2.25)
        return self.overstrength(wall) * (1.0 if self.coupled and wall.coupled else dynamic)

    @clause(EDITION, "6.3.4")
    def shear_envelope(self, wall: Cantilever, *, height: float) -> float:
        return 0.0

    @clause(EDITION, "6.6.3.2.1, 6.6.3.2.2, 6.6.3.3, 6.12")
    def concrete_shear_stress(
        self, wall: Cantilever, *, hinge: bool, axial_stress: Values, shear_span: Values
    ) -> Values:
        """6.6.3.2.1 is printed with ≤, which would spare a critical zone more than a normal one."""
        normal, per_load = cracking_coefficients(wall.fc)
        n = axial_stress / self.basis.beta_r(wall.fc)
        critical = np.where(n > 0.12, np.minimum(per_load * n, normal), 0.0)
        return _LEVER * math.sqrt(wall.fc) * (critical if hinge or wall.aspect < 2 else normal + 0.0 * n)

    @clause(EDITION, "6.6.1, 6.6.3.4.1")
    def shear_strength(self, wall: Cantilever, *, vc: Values, rho_t: Values, fyt: float) -> Values:
        return vc + _LEVER * rho_t * fyt

    @clause(EDITION, "6.6.2")
    def max_shear_stress(self, wall: Cantilever, *, hinge: bool) -> float:
        return _LEVER * self.basis.shear_zones(fc=wall.fc)[2]

    @clause(EDITION, "6.6.4")
    def joint_strength(self, wall: Cantilever, *, rho: Values, axial_stress: Values) -> Values:
        return np.maximum(rho * wall.fy + 0.75 * axial_stress, 0.0) / 1.3

    @clause(EDITION, "6.6.4")
    def sliding_strength(self, wall: Cantilever, *, rho: Values, c: Values) -> Values:
        return math.inf + 0.0 * rho

    # Edges

    @clause(EDITION, "6.9.2.1, 6.9.2.2, 6.9.3.1, 6.9.3.2")
    def critical_depth(self, wall: Cantilever) -> float:
        """Under it the edges take light hoops, and from it on they are confined."""
        return (0.10 * self.overstrength(wall) if self.special else 0.20) * wall.lw

    @clause(EDITION, "6.9.1(b), 6.9.2.1.1, 6.9.2.2.1, 6.9.3.1.1, 6.9.3.2.1")
    def confined_length(self, wall: Cantilever, *, hinge: bool, c: float, edge_stress: float) -> float:
        if not hinge:
            return 0.0
        if c >= self.critical_depth(wall):
            return max(_STRAINED * c, wall.lw / 5)
        return wall.lw / (5 if self.special else 6)

    @clause(EDITION, "6.9.2.2.2, 6.9.3.2.2")
    def confining_steel(self, wall: Cantilever, *, c: float, gross_over_core: float, fyt: float) -> float:
        if c < self.critical_depth(wall):
            return 0.0
        depth = c / wall.lw
        factor = max((0.10 + 0.40 * depth) * (gross_over_core - 1), 0.04 + 0.16 * depth)
        return (1.1 if self.special else 1.0) * factor * self.basis.beta_r(wall.fc) / fyt

    @clause(EDITION, "6.9.2.1.2, 6.9.2.2.3, 6.9.3.1.2, 6.9.3.2.3")
    def max_confining_spacing(self, wall: Cantilever, *, c: float, db: float, thickness: float) -> float:
        if c < self.critical_depth(wall):
            return min(10 * db, 150.0)
        return min(thickness / 2, 7 * db, 100.0) if self.special else min(thickness, 9 * db, 120.0)

    @clause(EDITION, "6.9.2.1.2, 6.9.2.2.4, 6.9.3.1.2, 6.9.3.2.4")
    def min_confining_diameter(self, wall: Cantilever, *, c: float, db: float) -> float:
        return self.min_tie_diameter(db=db) if c < self.critical_depth(wall) else 8.0

    @clause(EDITION, "6.9.2.2.6, 6.9.3.2.6")
    def max_confined_pitch(self, *, thickness: float) -> float:
        """The limit is on the legs: `max_leg_spacing`."""
        return math.inf

    @clause(EDITION, "6.9.2.1.2, 6.9.2.2.6, 6.9.3.1.2, 6.9.3.2.6")
    def max_leg_spacing(self, wall: Cantilever, *, c: float) -> float:
        limits = wall.bw, 200.0 if self.special else 200 * self.basis.z
        return max(limits) if c < self.critical_depth(wall) else min(limits)

    @clause(EDITION, "6.10")
    def max_untied_steel(self, *, fy: float) -> float:
        return 0.0075

    @clause(EDITION, "6.10")
    def max_tie_spacing(self, *, db: float, hinge: bool) -> float:
        """Bars up to Ø12 need none."""
        return min(10 * db, 150.0) if hinge and db > 12 else math.inf

    @clause(EDITION, "6.10")
    def tie_leg(self, *, db: float, fy: float, fyt: float, hinge: bool) -> float:
        return 0.0

    @clause(EDITION, "6.10")
    def min_tie_diameter(self, *, db: float) -> float:
        return 6.0 if db <= 16 else 8.0

    @clause(EDITION, "6.10")
    def max_held_bar_pitch(self) -> float:
        """25 diameters of the thinnest tie."""
        return 25 * 6.0

    # Coupling beams

    @clause(EDITION, "6.2.2(b), 6.11.1, 6.11.2.1(a)")
    def max_conventional_stress(self, *, fc: float, span: float, h: float) -> float:
        if self.coupled:
            return 0.0
        return _BEAM_DEPTH * self.basis.older.lever_arm * 0.15 * math.sqrt(fc) * span / h

    @clause(EDITION, "6.11.2.1(b)")
    def max_conventional_steel(self, *, fc: float, fy: float, span: float, h: float) -> float:
        return 0.3 * span * math.sqrt(self.basis.beta_r(fc)) / (h * fy)

    @clause(EDITION, "6.2.2(b)")
    def max_coupling_span(self, *, h: float) -> float:
        return 2.5 * h if self.coupled else math.inf

    @clause(EDITION, "6.3.3(b)")
    def coupling_overstrength(self, *, beams: int, coupled: bool) -> float:
        return 1.25 * self.coupled

    @clause(EDITION, "6.4.3")
    def min_diagonal_thickness(self) -> float:
        return 200 / self.basis.z

    @clause(EDITION, "6.11.2.2")
    def diagonal_strength(self, *, area: float, fy: float, sine: float, fc: float, section: float) -> float:
        return 2 * area * fy * sine

    @clause(EDITION, "6.11.2.2")
    def diagonal_tie_spacing(self, *, db: float) -> float:
        return min(6 * db, 100.0)

    @clause(EDITION, "6.11.2.2")
    def min_diagonal_bars(self) -> int:
        return 4

    @clause(EDITION, "6.11.2.2")
    def diagonal_confinement(self, *, fc: float, fyt: float) -> float:
        return 0.0

    @clause(EDITION, "6.11.2.2")
    def coupling_anchorage(self) -> float:
        return 1.5

    @clause(EDITION, "6.11.2.2")
    def coupling_mesh(self, *, fy: float, bw: float) -> float:
        """Ø8 at 100 mm in each face; Ø10 of the weaker steel."""
        return 2 * bar_area(8.0 if fy >= 420 else 10.0) / (100 * bw)

    @clause(EDITION, "6.11.2.2")
    def coupling_edge_bars(self, *, fy: float) -> tuple[int, float]:
        return 2, 16.0 if fy >= 420 else 20.0
