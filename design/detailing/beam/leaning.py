"""In a shallow beam, the tail of a right angle would run into the bars of the other face.

At a hinge it may not be folded, so the bar is turned a little about its own axis, as a fixer would turn it.
The two faces lean opposite ways where there is room, and then their hooks pass each other.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from design.codes.protocol import Code
from design.detailing.beam.bars import Bar
from design.detailing.beam.cage import cover_of
from design.detailing.beam.runs import SIDES
from design.model.structure import BeamLine

_SINES = np.arange(-16, 17) / 50
_PLAY = 1.0
_NEAR = 150.0
"""How far a hook may yet be set back."""
_COLUMN_HOOP = 10.0
_WRONG_WAY = 0.5
"""Weighs against the millimetres by which bars would cut into each other."""


def leaned(bars: Sequence[Bar], line: BeamLine, code: Code) -> list[Bar]:
    return [_leaned(bar, bars, line, code) for bar in bars]


def _in_the_way(other: Bar, bar: Bar, x: float) -> bool:
    """Of the hook at `x`. Bars of its own face nest with it, unless they come from a span beyond."""
    outward = 1 if x == bar.end.x else -1
    from_beyond = outward * (other.end_at(outward).x - x) > 2 * _NEAR
    return other.start.x - _NEAR < x < other.end.x + _NEAR and (other.face is not bar.face or from_beyond)


def _leaned(bar: Bar, others: Sequence[Bar], line: BeamLine, code: Code) -> Bar:
    hooks = {end.x: end.hook for end in map(bar.end_at, SIDES) if end.hook and end.hook.square}
    leg = max((hook.radius + hook.tail for hook in hooks.values()), default=0.0)
    met = [
        (y, abs(other.z - bar.z), (other.row.diameter + bar.row.diameter) / 2 + _PLAY)
        for other in others
        if any(_in_the_way(other, bar, x) for x in hooks)
        and 0 < bar.face.value * (bar.z - other.z) < leg + (other.row.diameter + bar.row.diameter) / 2 + _PLAY
        for y in other.row.ys
    ]
    if not met:
        return bar
    y, drop, touch = np.array(met).T
    inset = cover_of(line.spans[0], _COLUMN_HOOP, code, stirrup=True) + _COLUMN_HOOP + bar.row.diameter / 2
    supports = [each for each in line.supports if any(each.x0 <= x <= each.x1 for x in hooks)]
    if any(end.hook and not end.hook.square for end in map(bar.end_at, SIDES)):
        # Its other hook turns with it, and has no column to lean into.
        supports = []
    low = min(y.min(), bar.row.ys[0], max((each.y0 + inset for each in supports), default=np.inf))
    high = max(y.max(), bar.row.ys[-1], min((each.y1 - inset for each in supports), default=-np.inf))
    leans = []
    for own in bar.row.ys:
        apart = np.abs((y - own) * np.sqrt(1 - _SINES[:, None] ** 2) - drop * _SINES[:, None])
        outside = (own + leg * _SINES < low - _PLAY) | (own + leg * _SINES > high + _PLAY)
        price = np.maximum(touch - apart, 0.0).sum(axis=1) + 100 * outside + np.abs(_SINES)
        leans.append(float(_SINES[(price + _WRONG_WAY * (bar.face.value * _SINES < 0)).argmin()]))
    return replace(bar, leans=tuple(leans)) if any(leans) else bar
