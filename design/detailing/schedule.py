"""The bar-bending schedule: a listing of the bar model, shared by the sheets and the tables."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

from design.detailing.shapes import Shape, shape_of
from design.model.bars import BarGroup
from design.model.checks import Status
from design.model.outcome import Outcome


@dataclass(frozen=True, eq=False)
class ScheduleRow:
    """The bars of one mark in one member."""

    member: str
    """The member's mark."""
    storey: str
    status: Status
    """`ok` only if every member that these bars serve is."""
    bar: BarGroup
    """One of the groups, for mark, role, diameter, mandrels and cut length."""
    count: int
    mass_kg: float

    @cached_property
    def shape(self) -> Shape:
        return shape_of(self.bar)

    @cached_property
    def total_length(self) -> int:
        return self.count * self.bar.cut_length


def schedule(outcome: Outcome, bars: Iterable[BarGroup] | None = None) -> list[ScheduleRow]:
    """Rows for the given bars, or for all: member by member as they were placed, then by mark."""
    members: dict[str, dict[str, list[BarGroup]]] = {}
    for bar in outcome.bars if bars is None else bars:
        members.setdefault(bar.member, {}).setdefault(bar.mark, []).append(bar)
    return [_row(outcome, marks[mark]) for marks in members.values() for mark in sorted(marks, key=int)]


def totals_by_diameter(rows: Iterable[ScheduleRow]) -> dict[float, tuple[int, float]]:
    """Length in mm and mass in kg of each diameter, rising."""
    totals: dict[float, tuple[int, float]] = {}
    for row in rows:
        length, mass = totals.get(row.bar.diameter, (0, 0.0))
        totals[row.bar.diameter] = (length + row.total_length, mass + row.mass_kg)
    return dict(sorted(totals.items()))


def _row(outcome: Outcome, groups: list[BarGroup]) -> ScheduleRow:
    element = outcome.building.by_guid[groups[0].member]
    statuses = (outcome.verdicts[guid].status for group in groups for guid in group.serves)
    return ScheduleRow(
        member=element.mark,
        storey=element.storey,
        status=next((status for status in statuses if status is not Status.OK), Status.OK),
        bar=groups[0],
        count=sum(group.count for group in groups),
        mass_kg=sum(group.mass_kg for group in groups),
    )
