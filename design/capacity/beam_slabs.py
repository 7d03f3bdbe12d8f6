"""How much of the slab beside a beam pulls with its top bars at a column."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from design.capacity.beam_frames import support_at
from design.codes.chapters.ductile_beams import DuctileBeams
from design.model.structure import BeamLine, Span, Support
from design.model.units import Array

_PARALLEL = 0.97
_SQUARE = 0.7
"""Cosines between two beams: above the first they are parallel, and under the second they cross."""


class SlabWidths:
    def __init__(self, lines: Sequence[BeamLine], beams: DuctileBeams) -> None:
        self._beams = beams
        self._spans = [(line, span) for line in lines for span in line.spans]
        self._last: tuple[BeamLine, Array] | None = None
        self._on: dict[str, list[tuple[BeamLine, Span, int]]] = defaultdict(list)
        for line, span in self._spans:
            for side in (0, 1):
                if support := support_at(span, side):
                    self._on[support.guid].append((line, span, side))

    @cached_property
    def _ends(self) -> Array:
        """Of the top of every span's axis; shape (span, end, 3)."""
        ends = [line.to_world(np.array([(s.x0, s.y, s.top), (s.x1, s.y, s.top)])) for line, s in self._spans]
        return np.reshape(ends, (-1, 2, 3))

    def _level_with(self, line: BeamLine) -> Array:
        """The spans that start at its height, in its axes."""
        if self._last is None or self._last[0] is not line:
            ends = line.to_local(self._ends)
            low, high = min(s.bottom for s in line.spans), max(s.top + s.h for s in line.spans)
            self._last = line, ends[(ends[:, 0, 2] > low) & (ends[:, 0, 2] < high)]
        return self._last[1]

    def of(self, line: BeamLine, span: Span, side: int) -> tuple[float, float]:
        """The least and the greatest y, at one end of a span."""
        flange, support = span.flange, support_at(span, side)
        if flange is None or support is None:
            return span.y - span.b / 2, span.y + span.b / 2
        exterior = span is line.spans[-side]
        right, left = (
            self._beams.slab_reach(
                span=span.length,
                bw=span.b,
                overhang=overhang,
                gap=self._gap(line, span, way),
                edge=self._edge(line, span, support, way) if exterior else math.inf,
            )
            * (overhang > 0)
            for way, overhang in ((-1, flange.right), (1, flange.left))
        )
        return span.y - max(right, span.b / 2), span.y + max(left, span.b / 2)

    def _gap(self, line: BeamLine, span: Span, way: int) -> float:
        """To the axis of the next beam on this side that runs beside its middle."""
        ends = self._level_with(line)
        step, middle = ends[:, 1] - ends[:, 0], (span.x0 + span.x1) / 2
        aside = way * (ends[:, :, 1].mean(axis=1) - span.y)
        beside = (
            (np.abs(step[:, 0]) > _PARALLEL * np.linalg.norm(step, axis=1))
            & ((ends[:, 0, 0] - middle) * (ends[:, 1, 0] - middle) <= 0)
            & (np.abs(ends[:, 0, 2] - span.top) < span.h / 2)
            & (aside > span.b)
        )
        return float(aside[beside].min(initial=math.inf))

    def _edge(self, line: BeamLine, span: Span, support: Support, way: int) -> float:
        return self._beams.edge_reach(
            edge_span=self.cross_span(line, span, support, way), bc=support.y1 - support.y0
        )

    def cross_span(self, line: BeamLine, span: Span, support: Support, way: int) -> float:
        """The length of the beam that leaves the support towards +y (`way` 1) or -y; 0 with none."""
        level = line.to_world(np.array([support.x, 0.0, span.top]))[2]
        lengths = [
            its.length
            for other, its, side in self._on[support.guid]
            if way * (1 - 2 * side) * float(other.axes[0] @ line.axes[1]) > _SQUARE
            and abs(other.to_world(np.array([its.x1 if side else its.x0, 0.0, its.top]))[2] - level) < span.h
        ]
        return max(lengths, default=0.0)
