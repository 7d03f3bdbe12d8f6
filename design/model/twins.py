"""Lines and stacks that are equal but for their place, and whose forces are near enough to share a cage.

An engineer details such a family once, for the envelope of its forces. A small building is left alone, since
there the steel that this costs is worth more than the time and the marks that it saves.
"""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np
import shapely

from design.model.bars import BarGroup
from design.model.forces import MY, MZ, VY, VZ, Forces, MemberForces, N, T
from design.model.loading import Factored
from design.model.structure import BeamLine, ColumnStack, Junction, Span, Structure
from design.model.units import Array

M = TypeVar("M")

NEAR = 0.12
"""The most by which the envelopes of a family differ, as a share of their peak."""
LARGE = 150
"""The spans of a building from which its members are grouped."""
_BEYOND = 1500.0
"""No bar of a beam goes further up or down a support."""
_SLIGHT_TORSION = 0.1
"""Of the bending moment."""
_OFF_ROUND = 0.137
"""Keeps round figures away from the points where rounding turns."""


def is_large(structure: Structure) -> bool:
    return sum(len(line.spans) for line in structure.lines) >= LARGE


def rough(values: Array | Sequence[float]) -> bytes:
    """Equal for lengths that agree to a fiftieth of a millimetre."""
    return bytes(np.floor(np.asarray(values, dtype=float) * 50 + _OFF_ROUND).tobytes())


@dataclass(frozen=True, eq=False)
class Twin:
    """A line in the axes of its family."""

    line: BeamLine
    side: float = 1.0
    """-1 where it is the mirror image, in the plane of its web."""

    @property
    def flip(self) -> Array:
        return np.array([1.0, self.side, 1.0])

    def forces(self, forces: Forces) -> MemberForces:
        own = forces.lines[self.line.name]
        signs = np.ones(6)
        signs[[VY, T, MZ]] = self.side
        return replace(own, values=own.values * signs)

    def shape(self) -> Hashable:
        line = self.line
        order = {guid: i for i, guid in enumerate(line.guids)}
        return (
            rough(1e6 * np.array(line.direction)),
            line.perimeter,
            any(support.shelf for support in line.supports) and line.name,
            tuple((tuple(order[guid] for guid in span.guids), self._span(span)) for span in line.spans),
            tuple(self._junction(each, line.spans[0]) for each in line.carried),
        )

    def cage(self, bars: Iterable[BarGroup]) -> Hashable:
        line, axes = self.line, self.line.axes.T * self.flip
        return tuple(
            (*_kind(bar), rough((bar.centreline - line.origin) @ axes), rough(bar.offsets @ axes))
            for bar in bars
        )

    def given(self, bars: Iterable[BarGroup], owner: BeamLine) -> list[BarGroup]:
        """The bars of the first of its family, as its own."""
        line, guids = self.line, dict(zip(owner.guids, self.line.guids, strict=True))
        turn = (owner.axes.T * self.flip) @ line.axes
        return [
            replace(
                bar,
                cage=line.name,
                serves=tuple(guids[guid] for guid in bar.serves),
                centreline=(bar.centreline - owner.origin) @ turn + line.origin,
                offsets=bar.offsets @ turn,
            )
            for bar in bars
        ]

    def _span(self, span: Span) -> Hashable:
        flange = span.flange
        slab = (
            (flange.thickness, flange.top, *(flange.left, flange.right)[:: int(self.side)]) if flange else ()
        )
        ends = tuple(
            end and (end.direct, end.continued, self._junction(end, span)) for end in (span.start, span.end)
        )
        holes = [edge for it in (*span.openings, *span.haunches) for edge in (*it.bounds, it.length)]
        return (
            rough((span.x0, span.x1, span.b, span.h, self.side * span.y, span.top, *slab, *holes)),
            ends,
            span.low_slab,
            span.rib,
            span.spec,
        )

    def _junction(self, other: Junction, span: Span) -> Hashable:
        sides = sorted((self.side * other.y0, self.side * other.y1))
        levels = max(other.bottom, span.bottom - _BEYOND), min(other.top, span.top + _BEYOND)
        return other.kind, rough((other.x, other.x0, other.x1, *sides, *levels))


Family = Sequence[Twin]
"""The first gives the axes, and is never mirrored."""


def line_families(
    lines: Sequence[BeamLine], forces: Forces, more: Callable[[Twin], Hashable]
) -> list[list[Twin]]:
    """In the order of their first lines. `more` is what else must be equal."""
    equal: dict[Hashable, list[Twin]] = {}
    for line in lines:
        own = forces.lines[line.name]
        sound = np.isfinite(own.values).all() and np.isfinite(own.x).all()
        keys = [
            (twin, (twin.shape(), rough(own.x), more(twin)) if sound else line.name)
            for twin in (Twin(line), Twin(line, -1.0))
        ]
        twin, key = next((pair for pair in keys if pair[1] in equal), keys[0])
        equal.setdefault(key, []).append(twin)
    rows, order = _whole(forces), {line.name: i for i, line in enumerate(lines)}
    families = [
        [Twin(twin.line, twin.side * family[0].side) for twin in family]
        for twins in equal.values()
        for family in near(twins, lambda twin: _of_line(twin.line, forces, rows))
    ]
    return sorted(families, key=lambda family: order[family[0].line.name])


def stack_families(
    stacks: Sequence[ColumnStack], forces: Forces, more: Callable[[ColumnStack], Hashable]
) -> list[list[ColumnStack]]:
    equal: dict[Hashable, list[ColumnStack]] = {}
    for stack in stacks:
        equal.setdefault((stack_shape(stack), more(stack)), []).append(stack)
    rows = _whole(forces)
    return [family for own in equal.values() for family in near(own, lambda s: _of_stack(s, forces, rows))]


def moved(bars: Iterable[BarGroup], owner: ColumnStack, stack: ColumnStack) -> list[BarGroup]:
    """The bars of a stack, as those of its twin."""
    guids = dict(zip(owner.guids, stack.guids, strict=True))
    shift = np.array([*np.subtract(stack.lifts[0].centre, owner.lifts[0].centre), 0.0])
    return [
        replace(
            bar,
            cage=stack.name,
            serves=tuple(guids[g] for g in bar.serves),
            centreline=bar.centreline + shift,
        )
        for bar in bars
    ]


def near(members: Sequence[M], envelope: Callable[[M], tuple[Array, Array]]) -> list[list[M]]:
    """Each joins the first family that it does not stretch. `envelope` gives values and their scale."""
    families: list[tuple[list[M], Array, Array]] = []
    for member in members if len(members) > 1 else ():
        values, scale = envelope(member)
        for i, (family, low, high) in enumerate(families):
            low, high = np.minimum(low, values), np.maximum(high, values)
            if (high - low <= NEAR * scale).all():
                families[i] = [*family, member], low, high
                break
        else:
            families.append(([member], values, values))
    return [family for family, _, _ in families] or [list(members)]


def _whole(forces: Forces) -> Factored:
    return forces.loading.combine(np.ones((len(forces.loading.cases), 1)))


def _of_line(line: BeamLine, forces: Forces, rows: Factored) -> tuple[Array, Array]:
    values = rows.of(forces.lines[line.name].values[..., [N, VZ, T, MY]])
    values[..., 2] = np.abs(values[..., 2])
    axial, shear, torsion, moment = np.abs(values).max(axis=(0, 1)).tolist()
    scale = np.array([max(axial, shear), shear, max(torsion, _SLIGHT_TORSION * moment), moment])
    return np.array([values.max(axis=0), values.min(axis=0)]), scale


def _of_stack(stack: ColumnStack, forces: Forces, rows: Factored) -> tuple[Array, Array]:
    """Bending is measured against what the axial force does too, on a lever of a tenth of the side."""
    ends = np.stack([lift.total.values[:, [0, -1]] for lift in forces.stacks[stack.name]], axis=1)
    values = rows.of(ends[..., [N, MY, MZ]])
    peaks, section = np.abs(values).max(axis=(0, 1, 2)), stack.lifts[0].section
    scale = np.maximum(peaks, peaks[0] * np.array([1.0, section.h / 10, section.b / 10]))
    values[..., 1:] = np.abs(values[..., 1:])
    least = values.min(axis=0) * [1.0, 0.0, 0.0]
    return np.array([values.max(axis=0), least]), scale


def stack_cage(stack: ColumnStack, bars: Iterable[BarGroup]) -> Hashable:
    origin = np.array([*stack.lifts[0].centre, 0.0])
    return tuple((*_kind(bar), rough(bar.centreline - origin), rough(bar.offsets)) for bar in bars)


def _kind(bar: BarGroup) -> tuple[Hashable, ...]:
    return bar.role, bar.diameter, bar.mandrels, bar.spacing, bar.layer, bar.cut_step, bar.count


def stack_shape(stack: ColumnStack) -> Hashable:
    order, (x, y) = {guid: i for i, guid in enumerate(stack.guids)}, stack.lifts[0].centre
    lifts = tuple(
        (
            tuple(order[guid] for guid in lift.guids),
            rough((lift.centre[0] - x, lift.centre[1] - y, 1e5 * lift.angle)),
            rough((lift.section.b, lift.section.h, lift.bottom, lift.foot, lift.head, lift.top)),
            (lift.section.circular, lift.section.limbs),
            lift.spec,
        )
        for lift in stack.lifts
    )
    if (base := stack.base) is None:
        return lifts, stack.surroundings
    reach = max(stack.lifts[0].section.b, stack.lifts[0].section.h) / 2 + _BEYOND
    under = shapely.clip_by_rect(base.footprint, x - reach, y - reach, x + reach, y + reach)
    corners = np.unique((shapely.get_coordinates(under) - (x, y)).round(1) + 0.0, axis=0)
    return lifts, stack.surroundings, base.kind, rough((base.bottom, base.fc)), corners.tobytes()
