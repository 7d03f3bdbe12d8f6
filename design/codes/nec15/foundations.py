"""Foundations in an earthquake, to NEC-15 and ACI 318."""

import numpy as np

from design.codes.clause import clause
from design.model.units import Values

EDITION = "NEC-SE-GC 2015"
_FACTORED = 1.4
"""Stands for the load factors, since the tie is sized from factored gravity loads."""


@clause(EDITION, "6.2")
def soil_strength(*, ultimate: float, capacity: Values) -> Values:
    """The safety factor of 1.5 for an earthquake, here on factored loads."""
    return np.full(np.shape(capacity), ultimate / 1.5)


@clause(EDITION, "6 (ACI 318 18.13)")
def tie_directions() -> int:
    """This rule and the next are 18.13.4 of ACI 318-19, taken for either edition and for every soil."""
    return 2


@clause(EDITION, "6 (ACI 318 18.13)")
def tie_force(
    *, loads: tuple[float, float], coefficient: float, plateau: float, friction: float, zone: int
) -> float:
    return 0.1 * plateau * _FACTORED * max(loads)
