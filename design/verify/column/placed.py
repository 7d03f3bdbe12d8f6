"""One lift with its bars and forces, as every check sees it."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeVar, cast

from design.codes.chapters.ductile_columns import DuctileColumns
from design.codes.clause import cite
from design.codes.protocol import Code
from design.messages import Message
from design.messages import columns as text
from design.model.checks import Check, Criterion
from design.model.structure import Base, ColumnStack, Lift
from design.model.units import M
from design.sections.slenderness import Actions, Magnified, magnify, steel_inertia
from design.verify.cage import SLACK
from design.verify.column.groups import Group
from design.verify.column.hoops import Hoops
from design.verify.column.strands import Cut, Strands

R = TypeVar("R")


@dataclass(frozen=True, kw_only=True, eq=False)
class PlacedLift:
    index: int
    strands: Strands
    groups: tuple[Group, ...]
    """Those that have some length in the lift."""
    upright: tuple[Group, ...]
    bars: Cut
    """Those that run its whole clear height."""
    hoops: Hoops
    next_hoop: float
    """Level of the first hoop above the lift, or of its top."""
    actions: Actions
    code: Code
    ductile: DuctileColumns | None = None
    """The rules for the combinations with earthquake."""
    known: dict[Hashable, Any] = field(default_factory=dict)
    """What was found of its concrete and bars alone. Equal lifts share it."""

    def once(self, key: Hashable, find: Callable[[], R]) -> R:
        """`find` may read no force."""
        if key not in self.known:
            self.known[key] = find()
        return cast(R, self.known[key])

    @property
    def stack(self) -> ColumnStack:
        return self.strands.stack

    @property
    def lift(self) -> Lift:
        return self.stack.lifts[self.index]

    @property
    def below(self) -> Lift | Base | None:
        return self.stack.lifts[self.index - 1] if self.index else self.stack.base

    @property
    def middle(self) -> float:
        return (self.lift.foot + self.lift.head) / 2

    @cached_property
    def magnified(self) -> Magnified:
        inertia = steel_inertia(self.lift.section, self.bars.plan, self.bars.areas)
        return magnify(self.actions, inertia, self.code)

    def place(self, level: float | None = None) -> Message:
        if level is None:
            return text.IN_LIFT(storey=self.lift.storey)
        return text.AT_LEVEL(storey=self.lift.storey, level=round(float(level) / M, 2) + 0.0)

    def check(
        self,
        criterion: Criterion,
        rule: Callable[..., object],
        demand: float,
        capacity: float,
        place: Message | float | None = None,
        row: int | None = None,
    ) -> Check:
        """`place` may be a level. `row` is the combination of loads, where one governs."""
        return Check(
            member=self.lift.guids[0],
            criterion=criterion,
            clause=cite(rule),
            demand=_finite(demand),
            capacity=_finite(capacity),
            combination="" if row is None else self.actions.names[row],
            place=place if isinstance(place, Message) else self.place(place),
        )

    def check_length(
        self,
        criterion: Criterion,
        rule: Callable[..., object],
        demand: float,
        capacity: float,
        level: Message | float | None = None,
    ) -> Check:
        """As `check`, but a length that is out by no more than round-off is met."""
        return self.check(
            criterion, rule, demand, demand if 0 < demand - capacity <= SLACK else capacity, level
        )


def _finite(value: float) -> float:
    """The output has no infinity. NaN stays, and fails."""
    value = float(value)
    return -1e12 if value < -1e12 else 1e12 if value > 1e12 else value
