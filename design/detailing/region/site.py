"""A beam line as the place where the bars of a region are added."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.detailing.region.threading import Thicket, bent_axis
from design.model.bars import BarGroup, Role
from design.model.spec import MemberSpec
from design.model.structure import BeamLine, Span
from design.model.units import Array

_END_COVER = 60.0
_STEP = 50.0


@dataclass(frozen=True, eq=False)
class Site:
    line: BeamLine
    others: Thicket
    """The bars of other members, in the line's axes."""
    rules: Rules

    @property
    def code(self) -> Code:
        return self.rules.code

    def sizes(self, least: float, most: float) -> list[float]:
        every = self.rules.diameters
        return [db for db in every if least <= db <= most] or [min(every, key=lambda db: abs(db - least))]

    def clear(self, db: float, spec: MemberSpec) -> float:
        return self.code.min_clear_spacing(db=db, aggregate=spec.aggregate, column=False)

    def bar_cover(self, db: float, spec: MemberSpec) -> float:
        return max(spec.cover or 0.0, self.code.min_cover(exposure=spec.exposure, db=db, stirrup=False))

    def local(self, bar: BarGroup) -> Array:
        return self.line.to_local(bar.centreline)

    def axis(self, bar: BarGroup) -> Array:
        return bent_axis(self.local(bar), bar.radii)

    def places(self, bar: BarGroup) -> Array:
        """The x of each stirrup of a group."""
        return np.asarray(self.local(bar)[0, 0] + bar.offsets @ self.line.axes[0])

    def outside(self, stirrup: BarGroup) -> Array:
        """Its least and its greatest y and z."""
        corners, radius = self.axis(stirrup)[:, 1:], stirrup.diameter / 2
        return np.array([corners.min(axis=0) - radius, corners.max(axis=0) + radius])

    def whole_stirrup(self, bars: Sequence[BarGroup], span: Span, x: float) -> tuple[float, BarGroup]:
        """The one of a span that stands nearest, with its place."""
        whole = [it for it in bars if it.role is Role.STIRRUP and np.ptp(self.local(it)[:, 2]) > 0.6 * span.h]
        every = ((at, it) for it in whole for at in self.places(it).tolist())
        return min(every, key=lambda it: (not span.x0 < it[0] < span.x1, abs(it[0] - x)))

    def at(self, bar: BarGroup, x: Array, spacing: float | None) -> BarGroup:
        """Stirrups like the first of a group."""
        along = self.line.axes[0]
        centreline = bar.centreline + (x[0] - self.places(bar)[0]) * along
        return replace(bar, centreline=centreline, offsets=np.outer(x - x[0], along), spacing=spacing)

    def some(self, bar: BarGroup, kept: NDArray[np.bool_]) -> BarGroup:
        offsets = bar.offsets[kept]
        return (
            bar
            if kept.all()
            else replace(bar, centreline=bar.centreline + offsets[0], offsets=offsets - offsets[0])
        )

    def within_line(self, x0: float, x1: float) -> tuple[float, float]:
        """A straight bar of a round length that covers this stretch, as far as the concrete goes."""
        first, last = self.line.spans[0], self.line.spans[-1]
        low = first.start.x if first.start else first.x0 + _END_COVER
        high = last.end.x if last.end else last.x1 - _END_COVER
        spare = (math.ceil((x1 - x0) / _STEP) * _STEP - (x1 - x0)) / 2
        return max(x0 - spare, low), min(x1 + spare, high)

    def group(
        self,
        span: Span,
        role: Role,
        db: float,
        corners: Array,
        mandrels: tuple[float, ...],
        lanes: Sequence[float],
    ) -> BarGroup:
        """Bars side by side, whose `corners` lie in the plane y = 0."""
        return BarGroup(
            cage=self.line.name,
            serves=span.guids,
            role=role,
            diameter=db,
            centreline=self.line.to_world(corners + np.array([0.0, lanes[0], 0.0])),
            mandrels=mandrels,
            offsets=np.outer(np.subtract(lanes, lanes[0]), self.line.axes[1]),
        )
