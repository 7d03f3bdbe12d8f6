"""The ways in which a stirrup or a tie can sit in its own plane, whose points are y and z."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np

from design.detailing.clashes.site import Pose
from design.model.units import Array
from design.sections.bar_axes import bent_axis

_USUAL, _CLOSED = math.radians(135), math.radians(155)
_WIDER = (0.0, 8.0, 16.0, 24.0, 36.0, 48.0)


@dataclass(frozen=True, eq=False)
class Seat:
    corners: Array
    mandrels: tuple[float, ...]
    diameter: float
    price: float = 0.0
    """In millimetres of movement."""

    @classmethod
    def of(cls, pose: Pose, diameter: float) -> "Seat":
        return cls(pose.corners[:, 1:], pose.mandrels, diameter)

    @cached_property
    def axis(self) -> Array:
        """At x = 0."""
        return bent_axis(self.at(0.0).corners, (np.array(self.mandrels) + self.diameter) / 2)

    def at(self, x: float) -> Pose:
        return Pose(self._flat + np.array([x, 0.0, 0.0]), self.mandrels)

    def along(self, places: Array) -> list[Pose]:
        return [Pose(corners, self.mandrels) for corners in self._flat + places[:, None, None] * [1, 0, 0]]

    @cached_property
    def _flat(self) -> Array:
        return np.column_stack([np.zeros(len(self.corners)), self.corners])

    @cached_property
    def bends(self) -> Array:
        """The centres of the two hooks of a cross-tie."""
        middle = len(self.corners) // 2
        before, a, b = self.corners[middle - 2 : middle + 1]
        along, radius = (b - a) / math.dist(a, b), (self.mandrels[0] + self.diameter) / 2
        across = before - a - (before - a) @ along * along
        tangent = radius * math.tan(self.turn / 2)
        inwards = radius * across / np.hypot(*across)
        return np.array([a + tangent * along + inwards, b - tangent * along + inwards])

    @cached_property
    def turn(self) -> float:
        """At its first corner."""
        one, other = np.diff(self.corners[:3], axis=0)
        return math.acos(one @ other / np.hypot(*one) / np.hypot(*other))

    @property
    def tail(self) -> float:
        return math.dist(*self.corners[:2]) - (self.mandrels[0] + self.diameter) / 2 * math.tan(self.turn / 2)


def turned_over(hoop: Seat) -> list[Seat]:
    """With its hooks at each of the other corners."""
    centre = (hoop.axis.min(axis=0) + hoop.axis.max(axis=0))[1:] / 2
    return [
        Seat(centre + (hoop.corners - centre) * flip, hoop.mandrels, hoop.diameter, hoop.price + price)
        for flip, price in (((-1, 1), 3.0), ((1, -1), 4.0), ((-1, -1), 5.0))
    ]


def bent_on(hoop: Seat, end: int) -> Seat:
    """With the 135° hook of one end closed further, out of the way of the bars next to the corner."""
    step = -1 if end else 1
    own = Seat(hoop.corners[::step], hoop.mandrels, hoop.diameter)
    other = Seat(hoop.corners[::-step], hoop.mandrels, hoop.diameter)
    if max(abs(own.turn - _USUAL), abs(other.turn - _USUAL)) > 0.01:
        return hoop
    (tip, corner, before), radius = own.corners[:3], (hoop.mandrels[0] + hoop.diameter) / 2
    along = (corner - before) / math.dist(corner, before)
    inward = tip - corner - (tip - corner) @ along * along
    tangent, inward = radius * math.tan(_CLOSED / 2), inward / np.hypot(*inward)
    corner = corner + along * (tangent - radius * math.tan(_USUAL / 2))
    tip = corner + (tangent + own.tail) * (along * math.cos(_CLOSED) + inward * math.sin(_CLOSED))
    return Seat(np.vstack([tip, corner, own.corners[2:]])[::step], hoop.mandrels, hoop.diameter, 20.0)


def from_the_other_side(tie: Seat) -> Seat:
    """A cross-tie round the same two bars."""
    a, b = tie.bends
    along = (b - a) / math.dist(a, b)
    corners = a + 2 * np.outer((tie.corners - a) @ along, along) - (tie.corners - a)
    return Seat(corners, tie.mandrels, tie.diameter, tie.price + 6.0)


def eased(tie: Seat) -> list[Seat]:
    """A cross-tie as it is, and to either side by the play that a bar has in its hooks."""
    a, b = tie.bends
    across = np.array([a[1] - b[1], b[0] - a[0]]) / math.dist(a, b) * tie.mandrels[0] / 4
    return [
        tie,
        *(Seat(tie.corners + way * across, tie.mandrels, tie.diameter, tie.price + 30.0) for way in (1, -1)),
    ]


def folded(tie: Seat) -> Seat:
    """A cross-tie whose hooks are bent on into half turns, with the same leg and tails."""
    if len(tie.corners) == 6:
        return tie
    (a, b), radius = tie.bends, (tie.mandrels[0] + tie.diameter) / 2
    along = (b - a) / math.dist(a, b)
    side = (a - tie.corners[1]) - (a - tie.corners[1]) @ along * along
    hook = np.array([(tie.tail, 1), (-radius, 1), (-radius, -1)])
    corners = np.vstack([a + hook @ np.array([along, side]), b + hook[::-1] @ np.array([-along, side])])
    return Seat(corners, tie.mandrels[:1] * 4, tie.diameter, 20.0)


def round_lanes(tie: Seat, lanes: Sequence[float], spread: float) -> Iterator[Seat]:
    """An upright cross-tie of the same height with its hooks at these y, the plainest first.

    Round two bars that lap, `spread` apart, it takes a larger mandrel or a half turn with a flat top.
    """
    (a, b), radius, half_turns = tie.bends, (tie.mandrels[0] + tie.diameter) / 2, len(tie.corners) == 6
    way = math.copysign(1.0, b[1] - a[1])
    ends = np.column_stack([lanes, [a[1] - way * radius, b[1] + way * radius]])
    along = (ends[1] - ends[0]) / math.dist(*ends)
    side = np.array([along[1], -along[0]])
    side *= np.sign(side @ (a - tie.corners[len(tie.corners) // 2]))
    flat = min(spread, 2 * tie.diameter - 0.5) / 2
    for wider, half_turn, sense in product(_WIDER, sorted({half_turns, True}), (1, -1)):
        bend = radius + wider / 2
        if half_turn:
            hook = np.array([(bend + tie.tail, bend + flat), (0, bend + flat), (0, -bend - flat)])
        else:
            tangent = bend * math.tan(tie.turn / 2)
            tip = (tangent + tie.tail) * np.array([-math.cos(tie.turn), math.sin(tie.turn)])
            hook = np.array([tip, (0, 0)]) + np.array([bend - tangent, -bend])
        # Where it slants, its bends would stand out into the cover.
        hook[:, 0] += (bend * (1 - abs(along[1])) + flat * half_turn * abs(along[0])) / abs(along[1])
        first, last = (hook @ np.array([inward * along, sense * side]) for inward in (1, -1))
        corners = np.vstack([ends[0] + first, ends[1] + last[::-1]])
        yield Seat(corners, (tie.mandrels[0] + wider,) * (len(corners) - 2), tie.diameter)
