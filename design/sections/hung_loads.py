"""The load that a slab hangs from the lower part of a web, which its stirrups must lift."""

import numpy as np

from design.model.structure import BeamLine, Span
from design.model.units import Array

_STEP = 0.01
"""Stations this close are the two sides of a step."""


def hung_load(line: BeamLine, span: Span, stations: Array, shear: Array, x: Array) -> Array:
    """For unit length at each `x`, by row of `shear`: all the load but that of the members which it carries.

    It is the mean over a length of one depth, since a plate hands its load to a beam at nodes.
    """
    if not span.has_hung_slab:
        return np.zeros((len(shear), len(x)))
    drops = -np.diff(shear, axis=1, prepend=shear[:, :1])
    stepped = np.diff(stations, prepend=-np.inf) < _STEP
    for each in line.carried:
        drops[:, stepped & (stations > each.x0 - 1) & (stations < each.x1 + 1)] = 0.0
    length = min(span.h, span.clear) - 2
    start = np.clip(x - length / 2, span.x0 + 1, span.x1 - length - 1)
    loads = [
        np.interp(start + length, stations, it) - np.interp(start, stations, it) for it in drops.cumsum(1)
    ]
    return np.asarray(np.maximum(loads, 0.0) / length)
