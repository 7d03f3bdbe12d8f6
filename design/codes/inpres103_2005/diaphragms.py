"""Floors as diaphragms: chapter 5 of Part II."""

from design.codes.clause import clause
from design.codes.inpres103_2005.beams import EDITION


@clause(EDITION, "5.3.2")
def min_steel(*, h: float, fy: float, ribbed: bool, two_way: bool, main: bool) -> float:
    """That for shrinkage is enough."""
    return 0.0


@clause(EDITION, "5.3.2")
def max_spacing(*, ribbed: bool) -> float:
    return 250.0
