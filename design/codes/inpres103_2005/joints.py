"""Joints of beams and columns: article 2.4 of Part II, with the anchorage of 2.2.9."""

from design.codes.chapters.joints import Faces
from design.codes.clause import clause
from design.codes.inpres103_2005.beams import EDITION, overstrength_factor
from design.model.units import Values


@clause(EDITION, "2.4.1, 2.4.7")
def effective_width(*, bc: float, bw: float, hc: float, offset: float) -> float:
    centred = min(max(bc, bw), min(bc, bw) + hc / 2)
    return max(0.0, min(centred, (bw + bc + hc / 2) / 2 - abs(offset)))


@clause(EDITION, "2.4.6")
def flexural_band(*, bc: float, bj: float) -> float:
    return min(bc, bj)


@clause(EDITION, "2.4.2")
def joint_shear(*, steel: Values, fy: float, column_shear: Values) -> Values:
    """Equations 2.4-2 and 2.4-3."""
    return overstrength_factor() * fy * steel - column_shear


@clause(EDITION, "2.4.2")
def max_joint_stress(*, fc: float, faces: Faces) -> float:
    return 0.16 * fc if fc <= 30 else min(0.13 * fc, 6.0)


@clause(EDITION, "2.4.4")
def joint_hoops(*, confinement: float, shear: float) -> float:
    return max(confinement, shear)


@clause(EDITION, "2.4.5")
def min_vertical_steel(*, face: float) -> float:
    return 0.4 * face


@clause(EDITION, "2.4.3")
def min_joint_depth(*, hb: float) -> float:
    return 0.0


@clause(EDITION, "2.4.3")
def max_through_bar(*, hc: float, fy: float) -> float:
    return hc / 25


@clause(EDITION, "2.3.12.4")
def max_column_bar(*, hb: float) -> float:
    return hb / 25


@clause(EDITION, "2.2.9.4")
def anchorage_start(*, db: float, hc: float) -> float:
    return min(hc / 2, 8 * db)


@clause(EDITION, "2.2.9.4")
def hook_length(*, db: float, fc: float, fy: float, ordinary: float) -> float:
    return ordinary


@clause(EDITION, "2.2.9.5")
def min_hook_reach(*, hc: float) -> float:
    return 0.75 * hc
