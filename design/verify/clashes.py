"""Bars that pass through one another, whichever members they belong to."""

import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property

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

    @property
    def about(self) -> Array:
        """The middle of what the boxes of the two bars have in common, which is quick to find."""
        boxes = self.index.boxes[list(self.bars)]
        return self.index.catalogue.to_world((boxes[:, :3].max(axis=0) + boxes[:, 3:].min(axis=0)) / 2)


def by_member(found: Sequence[Meeting], building: Building) -> dict[str, list[Meeting]]:
    """Each meeting under the member that each of its bars serves there."""

    @cache
    def boxes(guids: tuple[str, ...]) -> Array:
        elements = (building.by_guid[guid] for guid in guids)
        corners = [np.insert(each.footprint.bounds, [2, 4], [each.bottom, each.top]) for each in elements]
        return np.nan_to_num(np.reshape(corners, (-1, 2, 3)).swapaxes(0, 1))

    def served(group: BarGroup, meeting: Meeting) -> str:
        if len(group.serves) < 2:
            return group.member
        point = meeting.about
        away = np.linalg.norm(np.clip(point, *boxes(group.serves)) - point, axis=1)
        return group.serves[int(away.round().argmin())]

    own: dict[str, list[Meeting]] = {}
    for meeting in found:
        for member in dict.fromkeys(served(group, meeting) for group in meeting.groups):
            own.setdefault(member, []).append(meeting)
    return own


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
    """For bars that somebody else modelled: the deepest meeting of each member that has other checks."""
    theirs = [each for each in found if any(group.cut_step != CUT_STEP for group in each.groups)]
    met = by_member(theirs, building).items()
    return [deepest(member, own, building, code) for member, own in met if member in checked]


def _where(member: str, found: Sequence[Meeting], building: Building) -> tuple[Meeting, Message]:
    """The deepest."""
    worst = max(found, key=lambda meeting: round(meeting.depth, 2))
    one, other = sorted(worst.groups, key=lambda group: member not in group.serves)
    (x, y, z), mark = (worst.place / 1000).tolist(), building.by_guid[other.member].mark
    return worst, say.WHERE(
        one=float(one.diameter), other=float(other.diameter), mark=mark, x=x, y=y, z=z, count=len(found)
    )


def deepest(
    member: str, found: Sequence[Meeting], building: Building, code: Code, allowed: float = TOUCH
) -> Check:
    worst, place = _where(member, found, building)
    touching = sum(group.diameter for group in worst.groups) / 2
    return Check(
        member=member,
        criterion=BARS_CROSS,
        clause=cite(code.min_clear_spacing),
        demand=touching - allowed,
        capacity=max(touching - worst.depth, 0.0),
        place=place,
    )


def with_warnings(
    found: Sequence[Meeting], building: Building, verdicts: Mapping[str, Verdict]
) -> tuple[dict[str, Verdict], list[Message]]:
    """Of the meetings between bars that may be made, on each member and in one note for the building."""
    sound = {guid for guid, verdict in verdicts.items() if verdict.status is Status.OK}
    left = [each for each in found if all(sound.issuperset(group.serves) for group in each.groups)]
    warned = dict(verdicts)
    if not left:
        return warned, []
    met = by_member(left, building)
    for member, own in met.items():
        worst, place = _where(member, own, building)
        warned[member] = replace(verdicts[member], warning=say.OF_A_MEMBER(depth=_whole(worst), place=place))
    note = say.LEFT(
        count=len({bar for each in left for bar in each.bars}),
        depth=_whole(max(left, key=lambda each: each.depth)),
        marks=shortlist([each.mark for each in building.elements if each.guid in met], _LISTED),
    )
    return warned, [note]


def _whole(meeting: Meeting) -> int:
    return math.ceil(round(meeting.depth, 2))
