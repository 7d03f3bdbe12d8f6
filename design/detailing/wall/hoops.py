"""Hoops and cross-ties in a plane, on a mandrel that may be wider than the least."""

import math

import numpy as np

from design.codes.protocol import Code
from design.model.units import Array


def _hook(db: float, mandrel: float, code: Code) -> tuple[float, float, float]:
    radius = (mandrel + db) / 2
    tangent = radius * math.tan(math.radians(135 / 2))
    return radius, tangent, (tangent + code.hook_tail(db=db, degrees=135, stirrup=True)) / math.sqrt(2)


def hoop(u: float, v: float, db: float, mandrel: float, code: Code) -> Array:
    """Its axis lies at ±u and ±v, and both ends hook round the corner (-u, v)."""
    radius, tangent, tail = _hook(db, mandrel, code)
    first, last = np.array([-u + radius - tangent, v]), np.array([-u, v - radius + tangent])
    inward = np.array([tail, -tail])
    return np.array([first + inward, first, [u, v], [u, -v], [-u, -v], last, last + inward])


def tie(v: float, db: float, mandrel: float, code: Code) -> Array:
    """Its axis reaches ±v along the second axis, on which the centres of its bends lie."""
    radius, tangent, tail = _hook(db, mandrel, code)
    top = v - radius + tangent
    return np.array(
        [[tail - radius, top - tail], [-radius, top], [-radius, -top], [tail - radius, tail - top]]
    )
