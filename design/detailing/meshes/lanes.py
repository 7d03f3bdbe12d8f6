"""Where a bar may lie as it slides along x: each piece of another bar blocks one stretch of that axis."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.model.units import Array
from design.sections.bar_axes import TOUCH, Indices, Mask

REACH = 110
"""The furthest that a bar slides, in steps of a millimetre."""
SLIDES = np.arange(-REACH, REACH + 1.0)
OVERLAP = TOUCH - 0.1
"""What is left to the ribs, a little under what counts as a meeting."""
FOREIGN, FIXED = 1 << 24, 1 << 26
"""The bars of other curtains are numbered from the first, and those that never give way from the second."""
_SENSES = np.array([-1.0, 1.0])[:, None, None]


@dataclass(frozen=True, eq=False)
class Pieces:
    """Straight pieces of several bars."""

    start: Array
    end: Array
    radius: Array
    bar: Indices

    @classmethod
    def of(cls, axes: Array, radius: float, bars: Indices) -> "Pieces":
        """`axes` is (bar, point, 3)."""
        bar = np.repeat(bars, axes.shape[1] - 1)
        return cls(axes[:, :-1].reshape(-1, 3), axes[:, 1:].reshape(-1, 3), np.full(len(bar), radius), bar)

    @classmethod
    def joined(cls, parts: Sequence["Pieces"]) -> "Pieces":
        return cls(
            np.concatenate([np.zeros((0, 3)), *(each.start for each in parts)]),
            np.concatenate([np.zeros((0, 3)), *(each.end for each in parts)]),
            np.concatenate([np.zeros(0), *(each.radius for each in parts)]),
            np.concatenate([np.zeros(0, np.intp), *(each.bar for each in parts)]),
        )

    def __getitem__(self, kept: Mask | Indices) -> "Pieces":
        return Pieces(self.start[kept], self.end[kept], self.radius[kept], self.bar[kept])

    @cached_property
    def box(self) -> tuple[Array, Array]:
        """Low and high corners, drawn tight so that those of bars in contact are apart; shape (3, piece)."""
        skin = self.radius - OVERLAP / 2
        low, high = np.minimum(self.start, self.end).T - skin, np.maximum(self.start, self.end).T + skin
        return np.ascontiguousarray(low), np.ascontiguousarray(high)

    def within(self, low: Array, high: Array) -> "Pieces":
        return self[reaching(*self.box, low, high)]


def reaching(lows: Array, highs: Array, low: Array, high: Array) -> Indices:
    """The boxes, of shape (3, box), that overlap one."""
    near = np.flatnonzero(
        (lows[0] < high[0]) & (highs[0] > low[0]) & (lows[2] < high[2]) & (highs[2] > low[2])
    )
    return np.asarray(near[(lows[1, near] < high[1]) & (highs[1, near] > low[1])])


def blocked(own: Pieces, others: Pieces, reach: float = np.inf) -> tuple[Indices, Indices, Array, Array]:
    """Each pair of pieces that can meet: their two bars, and the slides of `own` between which they do."""
    (low, high), (lows, highs) = own.box, others.box
    near = (low[2, :, None] < highs[2]) & (high[2, :, None] > lows[2])
    i, j = np.nonzero(near & (low[1, :, None] < highs[1]) & (high[1, :, None] > lows[1]))
    within = (low[0, i] - reach < highs[0, j]) & (high[0, i] + reach > lows[0, j])
    i, j = i[within], j[within]
    start, other = own.start[i], others.start[j]
    first, last = _stretches(
        other - start, start - own.end[i], others.end[j] - other, own.radius[i] + others.radius[j] - OVERLAP
    )
    met = first < last
    return own.bar[i[met]], others.bar[j[met]], first[met].round(3), last[met].round(3)


def _stretches(corner: Array, u: Array, v: Array, reach: Array) -> tuple[Array, Array]:
    """Where the x axis comes within reach of a parallelogram: that of the differences of two pieces."""
    x, y, z = np.stack([corner, corner + v, corner, corner + u]).transpose(2, 0, 1)
    ex, ey, ez = np.stack([u, u, v, v]).transpose(2, 0, 1)
    flat = np.maximum(ey**2 + ez**2, 1e-9)
    nearest = -(y * ey + z * ez) / flat
    room = np.maximum(reach**2 - (y + nearest * ey) ** 2 - (z + nearest * ez) ** 2, 0.0)
    at = np.clip(nearest + _SENSES * ex * np.sqrt(room / (flat * (flat + ex**2))), 0.0, 1.0)
    left = reach**2 - (y + at * ey) ** 2 - (z + at * ez) ** 2
    by_edges = np.where(left > 0, _SENSES * (x + at * ex) + np.sqrt(np.abs(left)), -np.inf).max(axis=1)

    (ux, uy, uz), (vx, vy, vz) = u.T, v.T
    normal = np.array([uy * vz - uz * vy, uz * vx - ux * vz, ux * vy - uy * vx])
    seen = np.abs(normal[0]) > 1e-3
    area = np.where(seen, normal[0], 1.0)
    off = _SENSES * normal * (reach * np.sign(area) / np.sqrt((normal**2).sum(axis=0) + 1e-12))
    x, y, z = (corner.T + off).transpose(1, 0, 2)
    a, b = (z * vy - y * vz) / area, (y * uz - z * uy) / area
    inside = seen & (np.abs(a - 0.5) <= 0.5) & (np.abs(b - 0.5) <= 0.5)
    ends = np.maximum(by_edges, np.where(inside, _SENSES[:, 0] * (x + a * ux + b * vx), -np.inf))
    return -ends[0], ends[1]


def meetings(own: Pieces, others: Pieces, count: int, stubborn: Indices, weight: int) -> Indices:
    """How many bars each of the `count` in `own` meets at each of the `SLIDES`.

    One that never gives way counts as `weight`; if that is over 1, the `stubborn` count more still.
    """
    bar, other, low, high = blocked(own, others, REACH)
    first, stop = (
        np.clip(each + REACH, 0, len(SLIDES)).astype(np.intp) for each in (np.floor(low) + 1, np.ceil(high))
    )
    width = len(SLIDES) + 1
    # The pairs of bars are laid end to end, and each stretch starts where those before it have stopped.
    origin = (other * count + bar) * width
    order = np.argsort(origin + first)
    bar, other, origin, first, stop = (each[order] for each in (bar, other, origin, first, stop))
    first[1:] = np.maximum(first[1:], np.maximum.accumulate(origin + stop)[:-1] - origin[1:])
    weights = np.where(other >= FIXED, weight, 1)
    if weight > 1:
        weights[np.isin(other, stubborn)] = weight + 1
    starts, stops = (
        np.bincount(bar * width + at, weights, count * width) for at in (first, np.maximum(first, stop))
    )
    return (starts - stops).cumsum().reshape(count, width)[:, :-1].astype(np.intp)
