"""The concrete at the head of a column, where the tails of its bars may run on into the beams."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.model.column_shapes import outline
from design.model.structure import Lift

_INTO_BEAM = 800.0


def head_plan(lift: Lift, low: float, high: float, inset: float = 0.0) -> BaseGeometry:
    """In the lift's axes, with the beams that fill the height between two levels, narrowed by `inset`."""
    parts, reach = [outline(lift.section)], max(map(abs, lift.section.bounds)) + _INTO_BEAM
    for beam in (beam for beam in lift.beams if beam.bottom <= low and high <= beam.top):
        turn = beam.angle - lift.angle
        along, left = np.array([[math.cos(turn), math.sin(turn)], [-math.sin(turn), math.cos(turn)]])
        aside = 0.0 if beam.axis is None else lift.to_local(np.array([*beam.axis, low]))[1:] @ left
        line = (aside * left + np.outer([0.0, reach], along)).round(2)
        parts.append(shapely.LineString(line).buffer(beam.b / 2 - inset, cap_style="flat"))
    return shapely.union_all(parts)
