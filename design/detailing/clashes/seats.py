"""The ways in which a stirrup or a tie can sit in its own plane. Points are complex numbers there."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations, product

import numpy as np
from numpy.typing import NDArray

from design.model.bars import BarGroup
from design.model.units import Array
from design.sections.bar_axes import bent_axis

Flat = NDArray[np.complex128]
_HELD = 36.0
"""A bar further than this from the centre of a hook is not the one that it was meant for."""
_TIED = 3.0
_SQUARE = 1e-3
_FROM_THE_OTHER_SIDE = 1500.0
"""Its price is high, because the leg then leaves the row of its neighbours'."""
_WIDER = (6.0, 20.0, 36.0)
"""Than the two lapped bars that a hook has to go round."""


@dataclass(frozen=True, eq=False)
class Seat:
    corners: Flat
    axis: Flat
    mandrels: tuple[float, ...]
    price: float = 0.0
    """In millimetres of movement."""

    def mapped(
        self, centre: complex, turn: complex, to: complex, price: float, *, mirror: bool = False
    ) -> "Seat":
        corners, axis = (
            to + turn * (np.conj(each - centre) if mirror else each - centre)
            for each in (self.corners, self.axis)
        )
        return Seat(corners, axis, self.mandrels, self.price + price)


def hoop_seats(first: Seat) -> Iterator[Seat]:
    """With its hooks at each of the other corners."""
    if len(first.corners) != 7:
        return
    a, b, c = first.corners[2:5]
    along, centre = (b - a) / abs(b - a), complex(a + c) / 2
    if abs(((c - b) / along).real) < _SQUARE * abs(c - b):
        yield first.mapped(centre, along**2, centre, 3.0, mirror=True)
        yield first.mapped(centre, -(along**2), centre, 4.0, mirror=True)
        yield first.mapped(centre, -1, centre, 5.0)


def tie_seats(first: Seat, tie: BarGroup, bars: Flat, radii: Array) -> Iterator[Seat]:
    """Each hook on a bar near it, or round two that lap, from either side."""
    if len(first.corners) not in (4, 6) or len(set(first.mandrels)) != 1:
        return
    middle = len(first.corners) // 2
    a, b = first.corners[middle - 1 : middle + 1]
    along, radius = (b - a) / abs(b - a), float(tie.radii[0])
    side = math.copysign(1.0, ((first.corners[0] - a) / along).imag)
    centre = complex(a + b) / 2 + 1j * along * side * radius
    half = abs(b - a) / 2 - radius * math.tan(tie.turns[middle - 2] / 2)
    seen = (bars - centre) / along
    ends = [list(_holds(seen - way * half, radii)) for way in (-1, 1)]
    for (low, low_width), (high, high_width) in product(*ends):
        width = max(low_width, high_width)
        lean = along * np.exp(1j * math.atan2(high - low, 2 * half))
        to, price = centre + 1j * along * (low + high) / 2, (abs(low) + abs(high)) / 4
        shapes = [first.mapped(centre, 1 / along, 0, 0.0)]
        if width > first.mandrels[0]:
            shapes = [
                _widened(tie, half + radius, 4 * math.ceil((width + more) / 4), side) for more in _WIDER
            ]
        for shape, mirror in product(shapes, (False, True)):
            if price or mirror or shape.price:
                yield shape.mapped(0, lean, to, price + _FROM_THE_OTHER_SIDE * mirror, mirror=mirror)


def _holds(bars: Flat, radii: Array) -> Iterator[tuple[float, float]]:
    """How far aside a hook may go, and the width of the lap that it then has to take in."""
    near = np.flatnonzero((np.abs(bars.imag) < _HELD) & (np.abs(bars.real) < _HELD / 2))
    held = sorted({(round(bars[i].imag, 1), float(radii[i])) for i in near})
    found = {(0.0, 0.0), *((at, 0.0) for at, _ in held if abs(at) > 1)}
    for (a, one), (b, other) in combinations(held, 2):
        if abs(b - a - one - other) < _TIED:
            found.add((round((a - one + b + other) / 2, 1), b - a + one + other))
    yield from sorted(found, key=lambda each: abs(each[0]))[:5]


def _widened(tie: BarGroup, reach: float, mandrel: float, side: float) -> Seat:
    """Along the real axis, as long as before and with the same tails, bent on a larger mandrel."""
    radius, turn = (mandrel + tie.diameter) / 2, float(tie.turns[0])
    tail = float(tie.legs[0] - tie.radii[0] * math.tan(turn / 2))
    if len(tie.centreline) == 6:
        end = np.array([reach - 1j * radius, reach + 1j * radius, reach - radius - tail + 1j * radius])
    else:
        tangent = radius * math.tan(turn / 2)
        end = reach - radius + tangent - 1j * radius + np.array([0, (tangent + tail) * np.exp(1j * turn)])
    corners = np.r_[-np.conj(end[::-1]), end]
    corners = corners if side > 0 else np.conj(corners)
    axis = bent_axis(np.c_[corners.real, corners.imag], np.full(len(corners) - 2, radius))
    return Seat(
        corners, axis[:, 0] + 1j * axis[:, 1], (float(mandrel),) * (len(corners) - 2), 20 + mandrel / 4
    )
