"""Longitudinal bars in the axes of their line, and how they become bar groups."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from design.detailing.beam.anchorage import Hook
from design.detailing.beam.obstacles import Obstacles, rounded
from design.detailing.beam.runs import END, START, Row
from design.members.beam.envelope import Face
from design.model.bars import BarGroup, Role
from design.model.structure import BeamLine, Span
from design.model.units import Array


@dataclass(frozen=True)
class End:
    x: float
    """Of the outside of the bar."""
    hook: Hook | None = None
    slack: float | None = None
    """How far it may be drawn back. None for an end that may not, but has room to go further."""
    spare: float = math.inf
    """How far back it still holds anything, or enters its support as far as it must."""
    idle: bool = False
    """Its hook is only customary."""
    further: float = 0.0
    """How far it could go on, at the price of the cover that shortens its hook."""

    def gone_on(self, side: int) -> "End":
        return (
            End(self.x + side * self.further, self.hook, 0.0, self.spare + self.further)
            if self.further
            else self
        )

    def straightened(self) -> "End":
        return End(self.x, slack=0.0, spare=self.spare) if self.idle else self

    def drawn_back(self, side: int, by: float) -> "End":
        slack = None if self.slack is None else max(0.0, self.slack - by)
        return replace(self, x=self.x - side * by, slack=slack, spare=self.spare - by)


@dataclass(frozen=True)
class Bar:
    """A row over one length. Its hooks turn away from its face."""

    face: Face
    row: Row
    z: float
    start: End
    end: End
    leans: tuple[float, ...] = ()
    """For each bar, the sine of the angle by which its hooks lean towards +y."""

    @property
    def length(self) -> float:
        return self.end.x - self.start.x

    def end_at(self, side: int) -> End:
        return self.start if side == START else self.end

    def with_end(self, side: int, end: End) -> "Bar":
        return replace(self, start=end) if side == START else replace(self, end=end)

    def corners_at(self, side: int) -> Array:
        """Of the first bar, from its straight part to its very end."""
        end, down = self.end_at(side), -self.face.value
        hook, x = end.hook, end.x - side * self.row.diameter / 2
        if hook is None:
            points = [(end.x, 0.0)]
        elif hook.degrees == 90:
            points = [(x, 0.0), (x, hook.radius + hook.tail)]
        else:
            points = [(x, 0.0), (x, 2 * hook.radius), (x - side * (hook.radius + hook.tail), 2 * hook.radius)]
        return np.array([(at, self.row.ys[0], self.z + down * drop) for at, drop in points])

    @property
    def corners(self) -> Array:
        return np.vstack([self.corners_at(START)[::-1], self.corners_at(END)])

    @property
    def radii(self) -> Array:
        hooks = [end.hook for end in (self.start, self.end) if end.hook]
        return np.array([hook.radius for hook in hooks for _ in range(hook.degrees // 90)])

    @property
    def offsets(self) -> Array:
        return np.array([(0.0, y - self.row.ys[0], 0.0) for y in self.row.ys])

    @property
    def pieces(self) -> Obstacles:
        axis, db = rounded(self.corners, self.radii), self.row.diameter
        if self.leans:
            return Obstacles.joined(
                Obstacles.of(each, np.zeros((1, 3)), db) for each in self.placed(axis * [1, 0, 1])
            )
        return Obstacles.of(axis, self.offsets, db)

    def hook_steel(self, side: int) -> float:
        """The length that a hook adds."""
        hook = self.end_at(side).hook
        return hook.tail + hook.radius * (math.radians(hook.degrees) - 1) if hook else 0.0

    def placed(self, flat: Array) -> Array:
        """Points of the plane y = 0, on each of its bars; shape (bar, point, 3)."""
        leans = np.array(self.leans or [0.0] * len(self.row.ys))
        turns = np.column_stack([0 * leans, -self.face.value * leans, np.sqrt(1 - leans**2) - 1])
        return np.asarray(
            flat + (flat[:, 2:] - self.z) * turns[:, None] + np.outer(self.row.ys, [0, 1, 0])[:, None]
        )

    def groups(self, line: BeamLine, designed: Sequence[Span]) -> Iterator[BarGroup]:
        """One, unless its bars lean in several ways."""
        leans = np.array(self.leans or [0.0] * len(self.row.ys))
        for lean in dict.fromkeys(leans.tolist()):
            first, offsets = int((leans == lean).argmax()), self.offsets[leans == lean]
            yield bar_group(
                line,
                served(designed, self.start.x, self.end.x),
                Role.TOP if self.face is Face.TOP else Role.BOTTOM,
                self.row.diameter,
                self.placed(self.corners * [1.0, 0.0, 1.0])[first],
                offsets - offsets[0],
                mandrels=tuple((2 * self.radii - self.row.diameter).tolist()),
                layer=self.row.layer,
            )


def served(spans: Sequence[Span], x0: float, x1: float) -> tuple[str, ...]:
    """The elements that a bar runs in, the one that holds most of it first."""
    overlaps = [(round(min(x1, span.x1) - max(x0, span.x0)), span) for span in spans]
    overlaps.sort(key=lambda each: -each[0])
    reached = [span for overlap, span in overlaps if overlap > 0] or [overlaps[0][1]]
    return tuple(dict.fromkeys(guid for span in reached for guid in span.guids))


def bar_group(
    line: BeamLine,
    serves: tuple[str, ...],
    role: Role,
    diameter: float,
    corners: Array,
    offsets: Array,
    *,
    mandrels: tuple[float, ...] = (),
    spacing: float | None = None,
    layer: int = 1,
) -> BarGroup:
    """From the line's axes to the world's."""
    return BarGroup(
        cage=line.name,
        serves=serves,
        role=role,
        diameter=diameter,
        centreline=line.to_world(corners),
        mandrels=mandrels,
        offsets=offsets @ line.axes,
        spacing=spacing,
        layer=layer,
    )
