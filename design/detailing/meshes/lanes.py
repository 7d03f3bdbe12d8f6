"""Where a bar may lie as it slides along x: each piece of another bar blocks one stretch of that axis."""

from typing import NamedTuple

import numpy as np

from design.model.units import Array
from design.sections.bar_axes import OVERLAP, Indices, Pieces

REACH = 110
"""The furthest that a bar slides, in steps of a millimetre."""
SLIDES = np.arange(-REACH, REACH + 1.0)
FOREIGN, FIXED = 1 << 24, 1 << 26
"""The bars of other curtains are numbered from the first, and those that never give way from the second."""
_SENSES = np.array([[-1.0], [1.0]])


class Blocked(NamedTuple):
    """Pairs of pieces that can meet: their two bars, and the slides of the first between which they do."""

    bar: Indices
    other: Indices
    first: Array
    last: Array

    def met(self, bar: int) -> Indices:
        """The others that it meets where it lies."""
        return np.unique(self.other[(self.bar == bar) & (self.first < 0) & (self.last > 0)])

    def meetings(self, count: int, weights: Indices) -> Indices:
        """What each of `count` bars meets at each of the `SLIDES`. `weights` go with the pairs."""
        width = len(SLIDES) + 1
        first = np.maximum(np.minimum(np.floor(self.first) + (1 + REACH), width - 1), 0).astype(np.intp)
        stop = np.maximum(np.minimum(np.ceil(self.last) + REACH, width - 1), 0).astype(np.intp)
        # The pairs of bars are laid end to end, and each stretch starts where those before it have stopped.
        origin = (self.other * count + self.bar) * width
        order = (origin + first).argsort()
        row, origin, first, stop = self.bar[order] * width, origin[order], first[order], stop[order]
        first[1:] = np.maximum(first[1:], np.maximum.accumulate(origin + stop)[:-1] - origin[1:])
        steps = np.bincount(row + first, weights[order], count * width)
        steps -= np.bincount(row + np.maximum(first, stop), weights[order], count * width)
        return steps.astype(np.intp).cumsum().reshape(count, width)[:, :-1]


def blocked(axes: Array, radius: float, others: Pieces, reach: float = np.inf) -> Blocked:
    """Of one bar in several poses, which are numbered as in `axes`; shape (pose, point, 3)."""
    points = np.ascontiguousarray(axes.T)
    start, end, (lows, highs) = points[:, :-1], points[:, 1:], others.box
    skin = np.array([reach, 0.0, 0.0])[:, None, None] + (radius - OVERLAP / 2)
    low, high = np.minimum(start, end) - skin, np.maximum(start, end) + skin
    # First what each piece can reach in any pose.
    i, j = (
        ((low.min(axis=2)[..., None] < highs[:, None]) & (high.max(axis=2)[..., None] > lows[:, None]))
        .all(axis=0)
        .nonzero()
    )
    pair, pose = ((low[:, i] < highs[:, j, None]) & (high[:, i] > lows[:, j, None])).all(axis=0).nonzero()
    i, j = i[pair] * len(axes) + pose, j[pair]
    flat, other = points.reshape(3, -1), others.start[j].T
    own = flat.take(i, axis=1)
    first, last = _stretches(
        other - own,
        own - flat.take(i + len(axes), axis=1),
        np.ascontiguousarray(others.step[j].T),
        others.radius[j] + (radius - OVERLAP),
    )
    met = first < last
    return Blocked(pose[met], others.bar[j[met]], first[met].round(3), last[met].round(3))


def _stretches(corner: Array, u: Array, v: Array, reach: Array) -> tuple[Array, Array]:
    """Where the x axis comes within reach of a parallelogram: that of the differences of two pieces.

    Each end is the top of a concave function. It is found in the plane, and drawn back to the edges in turn.
    """
    (x, y, z), (ux, uy, uz), (vx, vy, vz), square = corner, u, v, reach * reach
    nx, ny, nz = uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx
    area = np.copysign(np.maximum(np.abs(nx), 1e-9), nx)
    off = reach * (nz * vy - ny * vz) / (np.sqrt(nx * nx + ny * ny + nz * nz + 1e-12) * np.abs(area))
    a = _within_ends((z * vy - y * vz) / area + _SENSES * off)
    b = _furthest(y + a * uy, z + a * uz, v, square)
    x, y, z = x + b * vx, y + b * vy, z + b * vz
    a = _furthest(y, z, u, square)
    y, z = y + a * uy, z + a * uz
    half = np.sqrt(np.maximum(square - y * y - z * z, 0.0))
    first, last = x + a * ux + _SENSES * half
    return first, np.where(half[0] + half[1] > 0, last, first)


def _furthest(y: Array, z: Array, edge: Array, square: Array) -> Array:
    """The share of an edge at which it reaches furthest back and ahead along the x axis, or comes nearest."""
    ex, ey, ez = edge
    flat = ey * ey + ez * ez + 1e-12
    off = y * ez - z * ey
    room = np.maximum(square - off * off / flat, 1e-8)
    return _within_ends(
        np.sqrt(room) * (_SENSES * (ex / np.sqrt(flat * (flat + ex * ex)))) - (y * ey + z * ez) / flat
    )


def _within_ends(share: Array) -> Array:
    return np.asarray(np.minimum(np.maximum(share, 0.0), 1.0))
