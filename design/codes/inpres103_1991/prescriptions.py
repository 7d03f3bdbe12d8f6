"""The rules of chapter 5 that the regulations of capacity design do not have."""

import math
from dataclasses import dataclass

import numpy as np

from design.codes.clause import clause
from design.codes.inpres103_1991.basis import EDITION, Basis
from design.model.bars import bar_area
from design.model.units import Values


@dataclass(frozen=True)
class Prescriptions:
    basis: Basis

    # In the place of the concrete code's

    @clause(EDITION, "5.6.1.3.7(b), 5.6.2.4.3(c)")
    def lap(self, *, db: float, fc: float, fy: float, top: bool) -> float:
        """α1 is 1, as the ends are straight."""
        return max(self.basis.lap(db=db, fc=fc, fy=fy, top=top), 30 * db, 400.0)

    @clause(EDITION, "5.6.1.4.1(b), 5.6.2.5.3(c), 5.6.2.5.5(c)")
    def hoop_tail(self, *, db: float, degrees: int) -> float:
        return (15 if degrees == 90 else 10) * db

    # Beams

    @clause(EDITION, "5.1.1, 5.1.2")
    def max_beam_axial_load(self, *, fc: float, area: float) -> float:
        return 0.12 * area * self.basis.beta_r(fc)

    @clause(EDITION, "5.6.1.3.2(a)")
    def max_span_steel(self) -> float:
        return 0.025

    @clause(EDITION, "5.6.1.3.1")
    def min_share_in_core(self, *, interior: bool, cross_beams: bool) -> float:
        return 0.75 if interior or cross_beams else 1.0

    @clause(EDITION, "5.6.1.3.1(b)")
    def slab_zone(self, *, hf: float, interior: bool, cross_beams: bool) -> float:
        return 1.5 * (interior + cross_beams) * hf

    @clause(EDITION, "5.6.1.3.7(c)")
    def max_lapped_share(self) -> float:
        return 2 / 3 * self.basis.older.lapped_share

    @clause(EDITION, "5.6.1.3.6(a)")
    def beam_tail(self, *, db: float, fc: float, fy: float) -> float:
        """The tail stands upright, so it has the bond of a bottom bar."""
        return max(0.85 * self.basis.basic_anchorage(db=db, fc=fc, fy=fy), 25 * db)

    @clause(EDITION, "5.5.5(a)")
    def min_stirrups(self) -> float:
        return 2 * bar_area(6.0) / 200

    @clause(EDITION, "5.6.1.5")
    def side_steel(self, *, fc: float, vn: float, greatest: float) -> float:
        return 0.15 / self.basis.z * greatest if vn > self.basis.shear_zones(fc=fc)[1] else 0.0

    @clause(EDITION, "5.6.1.6(b)")
    def min_diagonal_steel(self, *, greatest: float) -> float:
        return max(0.10 * greatest, 2 * bar_area(8.0))

    @clause(EDITION, "5.6.1.6(c)")
    def diagonal_start(self, *, h: float) -> float:
        return max(h / 5, 150.0)

    @clause(EDITION, "5.6.1.6(c)")
    def diagonal_anchorage(self, *, db: float, fc: float, fy: float) -> float:
        return 1.3 * self.basis.basic_anchorage(db=db, fc=fc, fy=fy)

    # Columns and joints

    @clause(EDITION, "5.4.1, 5.6.2.1(b), 5.7.6")
    def least_moment(self, *, pu: Values, h: float) -> Values:
        return np.maximum(pu, 0.0) * {1: 0.10, 2: 0.12, 3: 0.15, 4: 0.20}[self.basis.zone] * h

    @clause(EDITION, "5.6.2.4.1")
    def min_face_steel(self, *, ag: float) -> float:
        return 0.004 * ag

    @clause(EDITION, "5.6.2.4.2")
    def max_bar_pitch(self, *, side: float) -> float:
        return 200 * self.basis.z if side > 300 else math.inf

    @clause(EDITION, "5.6.2.4.4")
    def column_tail(self, *, db: float, fc: float, fy: float) -> float:
        return self.beam_tail(db=db, fc=fc, fy=fy)

    @clause(EDITION, "5.6.2.7")
    def confined_throughout(self, *, inflection: float, under_stiff: bool) -> bool:
        return under_stiff or not 0.25 <= inflection <= 0.75

    @clause(EDITION, "5.6.2.7(a)")
    def confinement_factor(self, *, under_stiff: bool) -> float:
        return 1.3 if under_stiff else 1.0

    @clause(EDITION, "5.6.2.5.3(b)")
    def min_cross_tie_diameter(self, *, hoop: float) -> float:
        return 0.75 * hoop

    @clause(EDITION, "5.6.2.5.3(c)")
    def cross_tie_hook(self) -> int:
        return 180

    @clause(EDITION, "5.6.2.5.5(b)")
    def max_ring_diameter(self) -> float:
        return 16.0

    @clause(EDITION, "5.7.4")
    def max_joint_offset(self, *, bc: float) -> float:
        return bc / 3
