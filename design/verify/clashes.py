"""Bars that pass through one another, whichever members they belong to."""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.clause import cite
from design.codes.protocol import Code
from design.messages import Message
from design.messages import clashes as say
from design.messages.shortlist import shortlist
from design.model.bars import CUT_STEP, BarGroup
from design.model.building import Building
from design.model.checks import Check, Criterion, Status, Unit, Verdict
from design.model.units import Array
from design.sections.bar_axes import TOUCH, gaps
from design.sections.bar_index import BarIndex

BARS_CROSS = Criterion("bars_cross", say.THROUGH, Unit.MM)
_LISTED = 30


@dataclass(frozen=True, eq=False)
class Meeting:
    index: BarIndex
    bars: tuple[int, int]
    groups: tuple[BarGroup, BarGroup]
    depth: float

    @cached_property
    def place(self) -> Array:
        """In the world, on the first bar."""
        index = self.index
        one, other = (index.shapes.axis(index.shape[bar]) + index.place[bar] for bar in self.bars)
        i, j = np.indices((len(one) - 1, len(other) - 1)).reshape(2, -1)
        nearest = int(gaps(one[i], one[i + 1] - one[i], other[j], other[j + 1] - other[j]).argmin())
        a, b = i[nearest], j[nearest]
        points = np.linspace(one[a], one[a + 1], 400)
        ends = (np.broadcast_to(each, points.shape) for each in (other[b], other[b + 1] - other[b]))
        return index.catalogue.to_world(points[gaps(points, 0 * points, *ends).argmin()])

    def members(self, building: Building) -> list[str]:
        """Of each bar, the member that it serves there."""
        return list(dict.fromkeys(self._member(group, building) for group in self.groups))

    def _member(self, group: BarGroup, building: Building) -> str:
        def away(guid: str) -> float:
            element = building.by_guid[guid]
            x0, y0, x1, y1 = np.nan_to_num(element.footprint.bounds)
            nearest = np.clip(self.place, [x0, y0, element.bottom], [x1, y1, element.top])
            return round(float(np.linalg.norm(nearest - self.place)))

        return min(group.serves, key=away) if len(group.serves) > 1 else group.member


def meetings(bars: Sequence[BarGroup]) -> list[Meeting]:
    if not bars:
        return []
    index = BarIndex(bars)
    found = index.clashes()
    rows = zip(found.one.tolist(), found.other.tolist(), found.depth.tolist(), strict=True)
    return [
        Meeting(index, (a, b), (bars[index.group[a]], bars[index.group[b]]), depth) for a, b, depth in rows
    ]


def clash_checks(
    found: Sequence[Meeting], building: Building, checked: Collection[str], code: Code
) -> list[Check]:
    """For bars that somebody else modelled: the deepest meeting of each member that has other checks.

    Meetings among armado's own bars fail nothing, since its search does not show that no layout exists.
    """
    by_member: dict[str, list[Meeting]] = {}
    for meeting in found:
        if any(group.cut_step != CUT_STEP for group in meeting.groups):
            for member in meeting.members(building):
                by_member.setdefault(member, []).append(meeting)
    return [_deepest(member, own, building, code) for member, own in by_member.items() if member in checked]


def _deepest(member: str, found: Sequence[Meeting], building: Building, code: Code) -> Check:
    worst = max(found, key=lambda meeting: round(meeting.depth, 2))
    one, other = sorted(worst.groups, key=lambda group: member not in group.serves)
    (x, y, z), touching = (worst.place / 1000).tolist(), (one.diameter + other.diameter) / 2
    mark = building.by_guid[other.member].mark
    return Check(
        member=member,
        criterion=BARS_CROSS,
        clause=cite(code.min_clear_spacing),
        demand=touching - TOUCH,
        capacity=max(touching - worst.depth, 0.0),
        place=say.WHERE(
            one=float(one.diameter), other=float(other.diameter), mark=mark, x=x, y=y, z=z, count=len(found)
        ),
    )


def clash_notes(
    found: Sequence[Meeting], building: Building, verdicts: Mapping[str, Verdict]
) -> Iterator[Message]:
    """Of the meetings between bars that may be made: all that they serve are `ok`."""
    sound = {guid for guid, verdict in verdicts.items() if verdict.status is Status.OK}
    left = [each for each in found if all(guid in sound for group in each.groups for guid in group.serves)]
    if left:
        members = {member for each in left for member in each.members(building)}
        yield say.LEFT(
            count=len({bar for each in left for bar in each.bars}),
            depth=math.ceil(round(max(each.depth for each in left), 2)),
            marks=shortlist([each.mark for each in building.elements if each.guid in members], _LISTED),
        )
