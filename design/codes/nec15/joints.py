"""Joints of special moment frames: ACI 318-14, 18.8."""

import math

from design.codes.chapters.joints import Faces
from design.codes.clause import clause
from design.codes.nec15.beams import EDITION, overstrength_factor
from design.model.units import Values

PHI = 0.85
COVERED = 0.75
"""A beam confines a face if it covers this much of it."""


@clause(EDITION, "18.8.4.3")
def effective_width(*, bc: float, bw: float, hc: float, offset: float) -> float:
    return max(0.0, min(bw + hc, bc - 2 * abs(offset)))


@clause(EDITION, "18.7.3.2")
def flexural_band(*, bc: float, bj: float) -> float:
    return bc


@clause(EDITION, "18.8.2.1")
def joint_shear(*, steel: Values, fy: float, column_shear: Values) -> Values:
    return overstrength_factor() * fy * steel - column_shear


@clause(EDITION, "18.8.4.1")
def max_joint_stress(*, fc: float, faces: Faces) -> float:
    """With no column above it, a joint goes one row down the table, as it does in the 2019 edition."""
    along, across = (sum(share >= COVERED for share in beams) for beams in (faces.along, faces.across))
    row = 0 if along + across >= 4 else 1 if max(along, across) >= 2 else 2
    return PHI * (1.7, 1.2, 1.0, 0.7)[row + faces.roof] * math.sqrt(fc)


@clause(EDITION, "18.8.3.1")
def joint_hoops(*, confinement: float, shear: float) -> float:
    """The half that 18.8.3.2 spares a joint with four wide beams is not taken."""
    return confinement


@clause(EDITION, "18.8.3")
def min_vertical_steel(*, face: float) -> float:
    return 0.0


@clause(EDITION, "18.8.2.4")
def min_joint_depth(*, hb: float) -> float:
    return hb / 2


@clause(EDITION, "18.8.2.3")
def max_through_bar(*, hc: float, fy: float) -> float:
    return hc / 20


@clause(EDITION, "18.8.2.3")
def max_column_bar(*, hb: float) -> float:
    return math.inf


@clause(EDITION, "18.8.5.1")
def anchorage_start(*, db: float, hc: float) -> float:
    return 0.0


@clause(EDITION, "18.8.5.1")
def hook_length(*, db: float, fc: float, fy: float, ordinary: float) -> float:
    return max(fy * db / (5.4 * math.sqrt(fc)), 8 * db, 150.0)


@clause(EDITION, "18.8.2.2")
def min_hook_reach(*, hc: float) -> float:
    """The clause asks for the far face of the core, with no figure. This leaves room for two bars."""
    return min(0.75 * hc, hc - 100.0)
