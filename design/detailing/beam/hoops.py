"""The stirrup of a web so narrow that ordinary hooks would reach through it."""

import math
from functools import cache

import numpy as np

from design.codes.protocol import Code
from design.detailing.bends import closed_stirrup
from design.model.units import Array

_TURNS = (135, 145, 155)
_TILTS = (0, 5)
"""Degrees by which the top may slope, which turns its hook's tail as much further down."""
_SLACK = 0.4
_ROOMY = 1000.0


def hoop(width: float, height: float, db: float, code: Code) -> tuple[Array, tuple[float, ...]]:
    """As `closed_stirrup`, with both tails kept inside. Both ends hook round the upper left bar."""
    mandrel = code.mandrel(db=db, stirrup=True)
    radius, u, v = (mandrel + db) / 2, (width - db) / 2, (height - db) / 2
    first, last = _along_the_top(u, v, radius, db, code), _up_the_side(u, v, radius, db, code)
    corners = np.array([*first, (u, -v), (-u, -v), *last])
    return corners, (mandrel,) * (len(corners) - 2)


@cache
def top_sag(width: float, db: float, code: Code) -> float:
    """How much lower the upper right corner of a hoop is than the left."""
    corners, _ = hoop(width, _ROOMY, db, code)
    return round(float((_ROOMY - db) / 2 - corners[2, 1]), 1)


def _along_the_top(u: float, v: float, radius: float, db: float, code: Code) -> Array:
    """From the tail to the upper right corner. Where no 135° hook fits, a 90° one follows the left leg."""
    tangent, tail = radius * math.tan(math.radians(135 / 2)), code.hook_tail(db=db, degrees=135, stirrup=True)
    for tilt in map(math.radians, _TILTS):
        along, up = np.array([math.cos(tilt), -math.sin(tilt)]), np.array([math.sin(tilt), math.cos(tilt)])
        corner = np.array([radius - u, v - radius]) + radius * up - tangent * along
        tip = corner + (tangent + tail) * (along - up) / math.sqrt(2)
        if tip[0] <= u + _SLACK:
            return np.array([tip, corner, corner + along * (u - corner[0]) / along[0]])
    return np.array([(-u, v - radius - code.hook_tail(db=db, degrees=90, stirrup=True)), (-u, v), (u, v)])


def _up_the_side(u: float, v: float, radius: float, db: float, code: Code) -> Array:
    """From the top of the left leg to the tail, bent on until it stays inside."""
    for turn in map(math.radians, _TURNS):
        tangent, tail = radius * math.tan(turn / 2), code.hook_tail(db=db, degrees=135, stirrup=True)
        corner = np.array([-u, v - radius + tangent])
        tip = corner + (tangent + tail) * np.array([math.sin(turn), math.cos(turn)])
        if tip[0] <= u:
            return np.array([corner, tip])
    back, tail = 2 * radius - u, code.hook_tail(db=db, degrees=180, stirrup=True)
    return np.array([(-u, v), (back, v), (back, v - radius - tail)])


def narrowest_hoop(db: float, code: Code) -> float:
    """The outside width that holds ordinary hooks."""
    corners, _ = closed_stirrup(_ROOMY, _ROOMY, db, code)
    return float(corners[-1, 0] + _ROOMY / 2 + db / 2)
