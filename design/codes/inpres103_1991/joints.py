"""Joints of beams and columns: article 5.7, with the anchorage of 5.6.1.3.6."""

import math
from dataclasses import dataclass

from design.codes.chapters.joints import Faces
from design.codes.clause import clause
from design.codes.inpres103_1991.basis import EDITION, Basis
from design.model.units import Values

_TO_THE_CORE = 40.0


@dataclass(frozen=True)
class Joints:
    basis: Basis

    @clause(EDITION, "5.7.3")
    def effective_width(self, *, bc: float, bw: float, hc: float, offset: float) -> float:
        return min(bw + 0.5 * hc, bc) if bc > bw else min(bc + 0.25 * hc, bw)

    @clause(EDITION, "5.7.6")
    def flexural_band(self, *, bc: float, bj: float) -> float:
        return min(bc, bj)

    @clause(EDITION, "5.7.5")
    def joint_shear(self, *, steel: Values, fy: float, column_shear: Values) -> Values:
        """The text asks for hoops and bars, and sets no stress."""
        return 0.0 * steel

    @clause(EDITION, "5.7.5")
    def max_joint_stress(self, *, fc: float, faces: Faces) -> float:
        return math.inf

    @clause(EDITION, "5.7.5.1")
    def joint_hoops(self, *, confinement: float, shear: float) -> float:
        return max(confinement, shear)

    @clause(EDITION, "5.7.5.2")
    def min_vertical_steel(self, *, face: float) -> float:
        return 0.4 * face

    @clause(EDITION, "5.7.5")
    def min_joint_depth(self, *, hb: float) -> float:
        return 0.0

    @clause(EDITION, "5.6.1.3.5, 5.6.1.3.6(b)")
    def max_through_bar(self, *, hc: float, fy: float) -> float:
        side = round(hc)
        return 16.0 if side <= 300 else 20.0 if side < 500 else 25.0

    @clause(EDITION, "5.7.7")
    def max_column_bar(self, *, hb: float) -> float:
        return math.inf

    @clause(EDITION, "5.6.1.3.6(a)")
    def anchorage_start(self, *, db: float, hc: float) -> float:
        return _TO_THE_CORE

    @clause(EDITION, "5.6.1.3.6(a)")
    def hook_length(self, *, db: float, fc: float, fy: float, ordinary: float) -> float:
        """What the tail leaves of l0. The hook of the concrete code is checked besides."""
        return 0.15 * self.basis.basic_anchorage(db=db, fc=fc, fy=fy)

    @clause(EDITION, "5.6.1.3.6(a)")
    def min_hook_reach(self, *, hc: float) -> float:
        """The text says "as near as possible" to the far side of the core."""
        return 2 / 3 * hc
