"""Foundations in an earthquake, to INPRES-CIRSOC 103 Part I."""

import numpy as np

from design.codes.clause import clause
from design.model.units import Values

EDITION = "INPRES-CIRSOC 103-I 2018"


@clause(EDITION, "9.2.1")
def soil_strength(*, ultimate: float, capacity: Values) -> Values:
    return np.where(capacity, 1.0, 0.7) * ultimate


@clause(EDITION, "9.2.4")
def tie_directions() -> int:
    return 2


@clause(EDITION, "9.2.4.1")
def tie_force(
    *, loads: tuple[float, float], coefficient: float, plateau: float, friction: float, zone: int
) -> float:
    """With no cohesion."""
    return min(loads) * (max(coefficient, friction) if zone else 0.07)
