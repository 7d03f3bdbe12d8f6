"""The lengths of a stack that are built with one set of bars, and the concrete that each stands on."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.model.building import Section
from design.model.column_shapes import outline
from design.model.spec import MemberSpec
from design.model.structure import Base, ColumnStack, Lift
from design.model.units import Array

_SHORT = 1200.0
"""A lift with less clear height than this has no room for a lap of its own."""


@dataclass(frozen=True, eq=False)
class Tier:
    """A lift, with any short lifts of the same section above it. Its axes are those of the first."""

    stack: ColumnStack
    indices: range

    @property
    def lifts(self) -> tuple[Lift, ...]:
        return self.stack.lifts[self.indices.start : self.indices.stop]

    @property
    def first(self) -> Lift:
        return self.lifts[0]

    @property
    def last(self) -> Lift:
        return self.lifts[-1]

    @property
    def section(self) -> Section:
        return self.first.section

    @property
    def spec(self) -> MemberSpec:
        return self.first.spec

    @property
    def guids(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(guid for lift in self.lifts for guid in lift.guids))

    @property
    def below(self) -> Lift | Base | None:
        return self.stack.lifts[self.indices.start - 1] if self.indices.start else self.stack.base

    @cached_property
    def seat(self) -> BaseGeometry | None:
        """The plan of what it stands on, in its own axes."""
        below = self.below
        if below is None:
            return None
        if isinstance(below, Lift):
            return shapely.transform(
                outline(below.section), lambda points: seen_from(self.first, below, points)
            )
        return shapely.transform(below.footprint, lambda points: _from_world(self.first, points))


def tiers_of(stack: ColumnStack) -> list[Tier]:
    starts = [i for i in range(len(stack.lifts)) if i == 0 or not _shares_bars(*stack.lifts[i - 1 : i + 1])]
    return [Tier(stack, range(*ends)) for ends in zip(starts, [*starts[1:], len(stack.lifts)], strict=True)]


def seen_from(viewer: Lift, owner: Lift, points: Array) -> Array:
    """Points of one lift's section in the axes of another."""
    return _from_world(viewer, points @ owner.axes[1:, :2] + np.array(owner.centre))


def _from_world(lift: Lift, points: Array) -> Array:
    # Rounded, so that a building gives the same bars wherever it stands and however it is turned.
    return np.asarray(((points - np.array(lift.centre)) @ lift.axes[1:, :2].T).round(3))


def _shares_bars(lower: Lift, upper: Lift) -> bool:
    probe = np.array([[0.0, 0.0], [1000.0, 0.0]])
    aligned = bool(np.abs(seen_from(lower, upper, probe) - probe).max() < 0.2)
    alike = lower.section == upper.section and lower.spec == upper.spec
    return upper.head - upper.bottom < _SHORT and alike and aligned
