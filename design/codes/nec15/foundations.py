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


@clause("ACI 318-19", "18.13.4")
def tie_directions() -> int:
    """Asked on every soil, though the clause names only the soft ones."""
    return 2


@clause("ACI 318-19", "18.13.4.3")
def tie_force(
    *, loads: tuple[float, float], coefficient: float, plateau: float, friction: float, zone: int
) -> float:
    return 0.1 * plateau * _FACTORED * max(loads)
