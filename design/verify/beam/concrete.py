"""The concrete of a beam line as boxes in the line's axes, and how far a point lies inside it."""

from dataclasses import dataclass

import numpy as np

from design.model.structure import BeamLine, Span
from design.model.units import Array

_JOINED = 1.0
"""Boxes this close are one piece of concrete."""
_SLAB_BEYOND = 150.0
"""The slab goes on past the effective flange, so that edge is no face to measure cover from."""
_BOXES_CROSSED = 3


@dataclass(frozen=True, eq=False)
class Concrete:
    boxes: Array
    """Shape (box, axis, 2): least and greatest x, y and z."""

    @classmethod
    def of(cls, line: BeamLine) -> "Concrete":
        supports = [((s.x0, s.x1), (s.y0, s.y1), (s.bottom, s.top)) for s in line.supports]
        return cls(np.array([*(box for span in line.spans for box in _span_boxes(span, line)), *supports]))

    def depths(self, points: Array) -> Array:
        """From each point to the surface, down and up each axis; shape (point, axis, 2). 0 outside."""
        low, high = self.boxes[:, :, 0], self.boxes[:, :, 1]
        within = (points[:, None] >= low - _JOINED) & (points[:, None] <= high + _JOINED)
        in_line = (within[..., [1, 2, 0]] & within[..., [2, 0, 1]])[..., None]
        start = (points[:, :, None] * [-1.0, 1.0])[:, None]
        near, far = np.stack([-high, low], axis=-1), np.stack([-low, high], axis=-1)
        reach = start
        for _ in range(_BOXES_CROSSED):
            entered = in_line & (near <= reach + _JOINED) & (far > reach)
            reach = np.where(entered, far, reach).max(axis=1, keepdims=True)
        return np.asarray((reach - start)[:, 0])

    def stretches(self, y: float, z: float) -> list[tuple[float, float]]:
        """The ranges of x over which a line along the beam lies in concrete."""
        across = self.boxes[:, 1:]
        holds = ((across[..., 0] <= [y, z]) & (across[..., 1] >= [y, z])).all(axis=1)
        joined: list[tuple[float, float]] = []
        for low, high in sorted(self.boxes[holds, 0].tolist()):
            if joined and low <= joined[-1][1] + _JOINED:
                joined[-1] = (joined[-1][0], max(joined[-1][1], high))
            else:
                joined.append((low, high))
        return joined


def extent(span: Span) -> tuple[float, float]:
    """A span with its supports: its section is cast through them."""
    return (span.start.x0 if span.start else span.x0, span.end.x1 if span.end else span.x1)


def _span_boxes(span: Span, line: BeamLine) -> list[tuple[tuple[float, float], ...]]:
    """Where a span has a slab, it is taken to reach as far as the line's widest flange on that side."""
    right, left = span.y - span.b / 2, span.y + span.b / 2
    boxes: list[tuple[tuple[float, float], ...]] = [(extent(span), (right, left), (span.bottom, span.top))]
    for end in (each for each in (span.start, span.end) if each):
        boxes += [((end.x0, end.x1), (end.shelf.y0, end.shelf.y1), boxes[0][2])] if end.shelf else []
    if flange := span.flange:
        flanges = [other.flange for other in line.spans if other.flange]
        right -= max(other.right for other in flanges) + _SLAB_BEYOND if flange.right else 0.0
        left += max(other.left for other in flanges) + _SLAB_BEYOND if flange.left else 0.0
        boxes.append((extent(span), (right, left), (flange.top - flange.thickness, flange.top)))
    return boxes
