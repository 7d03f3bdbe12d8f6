"""A run: one face of the spans through which the same bars can go straight."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from typing import Any

import numpy as np

from design.capacity.beam_frames import hinges_at, support_at
from design.codes.protocol import Code
from design.codes.rules import Rules
from design.detailing.beam.cage import Cage, extent
from design.detailing.beam.obstacles import Interval, Obstacles
from design.members.beam.envelope import GRID, Envelope, Face, Hinging
from design.members.beam.torsion import torsion_need
from design.model.bars import bar_area
from design.model.building import Kind
from design.model.spec import BarCount
from design.model.structure import BeamLine, Span
from design.model.units import Array

START, END = SIDES = (-1, 1)
"""The two ends of a run or a bar, as the direction of x in which each points."""
_SAME_LEVEL = 2.0
_TIES, _SKEW = 60.0, 15.0
"""The leg of a tie is this near the face of its column, and square to the beam but for this."""


@dataclass(frozen=True)
class Row:
    """Equal bars side by side."""

    diameter: float
    ys: tuple[float, ...]
    inset: float
    """From the face to their centres."""
    layer: int = 1
    pitch: float = np.inf
    """To the nearest bar of the layer."""
    drop: float = 0.0
    """How much deeper the bars lie that lap with these."""
    outer: float = 0.0
    """The thickest bars of the layers nearer the face, inside whose hooks these must turn."""

    @property
    def area(self) -> float:
        return len(self.ys) * bar_area(self.diameter)


def area_of(rows: Iterable[Row]) -> float:
    return sum(row.area for row in rows)


def inset_of(rows: Sequence[Row]) -> float:
    """Of the centroid."""
    return sum(row.area * (row.inset + row.drop) for row in rows) / area_of(rows)


@dataclass(frozen=True, kw_only=True, eq=False)
class Run:
    line: BeamLine
    face: Face
    cage: Cage
    envelopes: tuple[Envelope, ...]
    obstacles: Obstacles
    """Bars of other members."""
    rules: Rules

    held: dict[Hashable, Any] = field(default_factory=dict)
    """The anchorages found so far in its supports, which are the same in every draft."""

    @property
    def code(self) -> Code:
        return self.rules.code

    @cached_property
    def spans(self) -> tuple[Span, ...]:
        return tuple(envelope.span for envelope in self.envelopes)

    @cached_property
    def x(self) -> Array:
        return np.concatenate([envelope.x for envelope in self.envelopes])

    @cached_property
    def fc(self) -> float:
        return min(span.spec.fc for span in self.spans)

    @property
    def fy(self) -> float:
        return self.spans[0].spec.fy

    @cached_property
    def aggregate(self) -> float:
        return max(span.spec.aggregate for span in self.spans)

    @property
    def fixed(self) -> tuple[BarCount, ...]:
        return _fixed(self.spans[0], self.face)

    @cached_property
    def extent(self) -> Interval:
        return extent(self.spans)

    @cached_property
    def soffit(self) -> float:
        return min(span.bottom for span in self.spans)

    def z(self, inset: float) -> float:
        """Measured from the span whose face lies furthest in."""
        level, outward = self._face_level
        return level - outward * inset

    @cached_property
    def _face_level(self) -> tuple[float, int]:
        outward = self.face.value
        return outward * min(outward * self.face.level(span) for span in self.spans), outward

    @cached_property
    def hinging(self) -> Hinging | None:
        """Of one of its spans, if any belongs to a ductile frame."""
        return next((each.hinging for each in self.envelopes if each.hinging), None)

    @property
    def lean(self) -> bool:
        return self.rules.lean and self.hinging is not None

    def hinges(self, side: int) -> bool:
        return self.outer(side).hinging is not None and hinges_at(self.outer(side).span, side == END)

    @cached_property
    def thickest_through(self) -> float:
        """The largest bar that may pass the joints within it."""
        inner = [(each, side) for each in self.envelopes for side in (0, 1)][1:-1]
        return min(
            (
                each.hinging.joints.max_through_bar(hc=support.x1 - support.x0, fy=self.fy)
                for each, side in inner
                if each.hinging and hinges_at(each.span, side) and (support := support_at(each.span, side))
            ),
            default=np.inf,
        )

    def outer(self, side: int) -> Envelope:
        return self.envelopes[0 if side == START else -1]

    def face_x(self, side: int) -> float:
        """Where the clear length ends."""
        return self.spans[0].x0 if side == START else self.spans[-1].x1

    def beyond(self, side: int) -> Span | None:
        """The span of the line that follows on this side."""
        at = next(i for i, span in enumerate(self.line.spans) if span is self.outer(side).span) + side
        return self.line.spans[at] if 0 <= at < len(self.line.spans) else None

    def behind_ties(self, side: int) -> float:
        """From the far face of the column at an end to the inside of its ties, which a hook cannot pass."""
        return self._behind_ties[side > 0]

    @cached_property
    def _behind_ties(self) -> tuple[float, float]:
        found = [0.0, 0.0]
        for end, (side, support) in enumerate(
            zip(SIDES, (self.spans[0].start, self.spans[-1].end), strict=True)
        ):
            if support and support.kind is Kind.COLUMN:
                far, span = (support.x0, support.x1)[end], self.outer(side).span
                near = self.obstacles.within(
                    (far - _TIES, far + _TIES), self.cage.sides, (span.bottom, span.top)
                )
                depths = side * (far - np.array([near.start[:, 0], near.end[:, 0]]))
                legs = (
                    ~near.main & (depths.min(axis=0, initial=np.inf) > 0) & (np.ptp(depths, axis=0) < _SKEW)
                )
                found[end] = float((depths.max(axis=0) + near.radius)[legs].max(initial=0.0))
        return found[0], found[1]

    def excused(self, side: int) -> bool:
        """At a simple support, bottom bars that work in bending alone need no least anchorage."""
        envelope = self.outer(side)
        if self.face is Face.TOP or not envelope.rests_freely(side) or envelope.pulled_at(side):
            return False
        return not self._twisted[side > 0]

    def pulled(self, side: int, within: float) -> bool:
        """Whether anything may stretch its bars, up to this far from the end of the clear length."""
        envelope = self.outer(side)
        near = side * (self.face_x(side) - envelope.x) <= max(within, 0.0) + GRID
        if envelope.hinging or envelope.deep or envelope.pierced or self._twisted[side > 0]:
            return True
        return bool((envelope.stretches(self.face) | envelope.pulled)[near].any())

    @cached_property
    def _twisted(self) -> tuple[bool, bool]:
        start, end = (
            torsion_need(each, each.span.b, each.span.h, self.code).leg for each in map(self.outer, SIDES)
        )
        return bool(start[0]), bool(end[-1])

    def clear_spacing(self, db: float) -> float:
        return self.code.min_clear_spacing(db=db, aggregate=self.aggregate, column=False)


def grouped(envelopes: Iterable[Envelope], together: Callable[[Span, Span], bool]) -> list[list[Envelope]]:
    groups: list[list[Envelope]] = []
    for envelope in envelopes:
        if groups and together(groups[-1][-1].span, envelope.span):
            groups[-1].append(envelope)
        else:
            groups.append([envelope])
    return groups


def runs_of(line: BeamLine, cage: Cage, obstacles: Obstacles, rules: Rules) -> list[Run]:
    def straight(face: Face, before: Span, after: Span) -> bool:
        level = abs(face.level(before) - face.level(after)) <= _SAME_LEVEL
        return level and before.spec.fy == after.spec.fy and _fixed(before, face) == _fixed(after, face)

    return [
        Run(line=line, face=face, cage=cage, envelopes=tuple(group), obstacles=obstacles, rules=rules)
        for face in Face
        for group in grouped(cage.envelopes, partial(straight, face))
    ]


def _fixed(span: Span, face: Face) -> tuple[BarCount, ...]:
    return span.spec.bars.top if face is Face.TOP else span.spec.bars.bottom
