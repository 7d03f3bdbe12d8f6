"""Centrelines of stirrups, ties and cross-ties in a cross-section, with their real hooks."""

import math
from collections.abc import Sequence

import numpy as np

from design.codes.protocol import Code
from design.model.units import Array


def closed_stirrup(width: float, height: float, db: float, code: Code) -> tuple[Array, tuple[float, ...]]:
    """Corners and mandrels of a rectangular hoop of these outside dimensions, centred on the origin.

    Both ends turn 135° round the bar in the upper left corner. The hoop is drawn flat, so they overlap.
    """
    mandrel = code.mandrel(db=db, stirrup=True)
    radius = (mandrel + db) / 2
    tangent = radius * math.tan(math.radians(135 / 2))
    tail = (tangent + code.hook_tail(db=db, degrees=135, stirrup=True)) * np.array([1, -1]) / math.sqrt(2)
    u, v = (width - db) / 2, (height - db) / 2
    first, last = np.array([-u + radius - tangent, v]), np.array([-u, v - radius + tangent])
    corners = np.array([first + tail, first, [u, v], [u, -v], [-u, -v], last, last + tail])
    return corners, (mandrel,) * 5


def cross_tie(length: float, db: float, code: Code) -> tuple[Array, tuple[float, ...]]:
    """Corners and mandrels of a tie of this outside length along the second axis, with two 135° hooks.

    The centres of its two bends lie on that axis, so it wraps bars that stand there.
    """
    mandrel = code.mandrel(db=db, stirrup=True)
    radius = (mandrel + db) / 2
    tangent = radius * math.tan(math.radians(135 / 2))
    tail = (tangent + code.hook_tail(db=db, degrees=135, stirrup=True)) / math.sqrt(2)
    v = (length - db) / 2 - radius + tangent
    corners = np.array([[tail - radius, v - tail], [-radius, v], [-radius, -v], [tail - radius, tail - v]])
    return corners, (mandrel,) * 2


def wrapping_tie(length: float, db: float, code: Code) -> tuple[Array, tuple[float, ...]]:
    """As `cross_tie`, with two 180° hooks."""
    mandrel = code.mandrel(db=db, stirrup=True)
    radius, v = (mandrel + db) / 2, (length - db) / 2
    back = v - radius - code.hook_tail(db=db, degrees=180, stirrup=True)
    upper = np.array([(radius, back), (radius, v), (-radius, v)])
    return np.vstack([upper, upper[::-1] * [1, -1]]), (mandrel,) * 4


def hooks_meet(places: Sequence[float], db: float, code: Code) -> bool:
    """Whether the 135° hook of one cross-tie would reach the next, of a row that stands at these places."""
    corners, _ = cross_tie(0.0, db, code)
    return bool(len(places) > 1 and np.diff(sorted(places)).min() < np.ptp(corners[:, 0]) + db)


def corner_inset(bar: float, stirrup: float, code: Code) -> float:
    """From a stirrup's outer faces to the centre of a bar that sits in its bend."""
    inside = code.mandrel(db=stirrup, stirrup=True) / 2
    return stirrup + max(bar / 2, inside - (inside - bar / 2) / math.sqrt(2))
