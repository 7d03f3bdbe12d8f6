"""What cross walls, and floors that hold only a part of it, take off the buckling length of a wall.

A plate of height a that also spans s along its length buckles under no less than π²D·(1/a² + 1/s²). That
leaves out its twisting between two cross walls, and half of it in an outstand, so it allows for cracks.
"""

import math
from collections.abc import Iterable, Sequence

from design.model.walls import Leg

Stretch = tuple[float, float]
_LEAST_RETURN = 0.2
"""Of the height that it braces, how far a cross wall must reach from the plane."""


def level_span(ends: Stretch, held: Iterable[Stretch]) -> float:
    """Of the simple span that bends as much as a wall does between the stretches at which it is held."""
    span, reached = 0.0, None
    for low, high in sorted(held):
        low, high = (min(max(x, ends[0]), ends[1]) for x in (low, high))
        span = max(span, 2 * (low - ends[0]) if reached is None else low - reached)
        reached = high if reached is None else max(high, reached)
    return math.inf if reached is None else max(span, 2 * (ends[1] - reached))


def cross_walls(legs: Iterable[tuple[Leg, float]], thickness: float) -> list[Stretch]:
    """Each leg comes with the height that it braces."""
    return [
        (leg.x, leg.x)
        for leg, height in legs
        if leg.x is not None
        and leg.thickness >= thickness / 2
        and abs(leg.end[1] - leg.start[1]) >= _LEAST_RETURN * height
    ]


def buckling_share(length: float, walls: float, floors: float, storeys: Sequence[float]) -> float:
    """`walls` and `floors` are the widest level spans that each leaves, and `storeys` the heights.

    Floors hold it only at their levels, so the two ways of buckling are added as Dunkerley does.
    """

    def plate(span: float) -> float:
        return length / math.hypot(1.0, length / max(span, 1.0))

    return min(plate(walls), math.hypot(plate(floors), max(storeys))) / length
