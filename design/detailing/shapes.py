"""A bar as the bender sees it: flat, with outside dimensions."""

from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from design.model.bars import BarGroup, Role
from design.model.units import Array

_ROUND_CORNERS = 8
"""A bar with this many corners in a row that leave no straight between them is a ring or a spiral."""


@dataclass(frozen=True, eq=False)
class Shape:
    outline: Array
    """The sharp corners in the bar's own plane, its longest leg along +x; shape (point, 2)."""
    legs: tuple[int, ...]
    """Outside dimension of each leg, in mm. A bend over 90° is measured to its outermost point."""
    angles: tuple[int, ...]
    """Change of direction at each corner, in degrees; positive to the left in `outline`."""
    ring_diameter: int | None = None
    """Outside diameter of a ring or a spiral, whose `legs` are of no use to a bender."""


class Form(NamedTuple):
    """Equal for bars that differ only in where they lie. A building has ten times more groups than forms."""

    diameter: float
    mandrels: tuple[float, ...]
    corners: bytes
    """From the first."""
    cut_step: int
    spiral: bool

    @classmethod
    def of(cls, bar: BarGroup) -> "Form":
        corners = (bar.centreline - bar.centreline[0]).round(7) + 0.0
        return cls(bar.diameter, bar.mandrels, corners.tobytes(), bar.cut_step, bar.role is Role.SPIRAL)


def shape_of(bar: BarGroup) -> Shape:
    return _shape(Form.of(bar))


@lru_cache(maxsize=50_000)
def _shape(form: Form) -> Shape:
    bar = BarGroup(
        cage="",
        serves=(),
        role=Role.LONGITUDINAL,
        diameter=form.diameter,
        centreline=np.frombuffer(form.corners).reshape(-1, 3),
        mandrels=form.mandrels,
    )
    flat = _flattened(bar.centreline)
    steps, outline = np.diff(flat, axis=0), _unfolded(flat, bar.legs)
    outline.flags.writeable = False
    left = steps[:-1, 0] * steps[1:, 1] - steps[:-1, 1] * steps[1:, 0] >= 0
    radii = bar.radii
    tangents = radii * np.tan(bar.turns / 2)
    outside = (radii + bar.diameter / 2) * np.tan(np.minimum(bar.turns, np.pi / 2) / 2)
    straights = bar.legs - _at_both_ends(tangents)
    legs = (straights + _at_both_ends(outside)).tolist()
    is_round = form.spiral or (straights < 2).sum() >= _ROUND_CORNERS - 1
    return Shape(
        outline,
        tuple(round(leg + 1e-3) for leg in legs),
        tuple(round(angle) for angle in np.degrees(np.where(left, bar.turns, -bar.turns)).tolist()),
        round(float(np.median(bar.mandrels)) + 2 * bar.diameter) if is_round else None,
    )


def _at_both_ends(of_corners: Array) -> Array:
    """For each leg, the sum of what its two corners have."""
    padded = np.concatenate([[0.0], of_corners, [0.0]])
    return np.asarray(padded[:-1] + padded[1:])


def _flattened(points: Array) -> Array:
    steps = np.diff(points, axis=0)
    lengths = np.linalg.norm(steps, axis=1)
    longest = int(np.argmax(lengths.round(1)))
    along = steps[longest] / lengths[longest]
    local = points - points[longest]
    across = local - np.outer(local @ along, along)
    reach = np.linalg.norm(across, axis=1)
    furthest = int(np.argmax(reach.round(1)))
    side = across[furthest] / reach[furthest] if reach[furthest] > 1e-6 else np.zeros(3)
    return np.column_stack([local @ along, local @ side])


def _unfolded(flat: Array, legs: Array) -> Array:
    """A leg that stands square to the plane would not be seen, so it is turned into it."""
    steps = np.diff(flat, axis=0)
    hidden = np.hypot(*steps.T) < legs / 10
    if not hidden.any():
        return flat
    for leg in np.flatnonzero(hidden):
        x, y = steps[leg - 1] if leg else (-1.0, 0.0)
        steps[leg] = np.array([-y, x]) * legs[leg] / np.hypot(x, y)
    return np.asarray(flat[0] + np.vstack([[0.0, 0.0], np.cumsum(steps, axis=0)]))
