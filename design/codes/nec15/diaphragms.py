"""Floors as diaphragms: ACI 318-14, 18.12."""

from design.codes.clause import clause
from design.codes.nec15.beams import EDITION


@clause(EDITION, "18.12.7.1")
def min_steel(*, h: float, fy: float, ribbed: bool, two_way: bool, main: bool) -> float:
    """That for shrinkage is enough."""
    return 0.0


@clause(EDITION, "18.12.7.1")
def max_spacing(*, ribbed: bool) -> float:
    return 450.0
