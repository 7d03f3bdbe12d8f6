"""Joints that cannot be built as drawn, because bars of their beams and columns still pass through others."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from design.capacity.beam_steel import Legs, is_longitudinal
from design.codes.clause import cite
from design.codes.protocol import Code
from design.messages import Message
from design.messages import clashes as say
from design.messages.verdicts import ESTIMATED_SECTION
from design.model.bars import BarGroup, by_cage
from design.model.building import Building, Kind
from design.model.checks import Check, Criterion, Unit
from design.model.column_shapes import grown
from design.model.structure import BeamLine, ColumnStack, Structure, Support
from design.model.units import Array
from design.verify.clashes import Meeting, by_member, deepest

JOINT_ROOM = Criterion("joint_room", say.JOINT_ROOM, Unit.MM)
TOLERANCE = 10.0
"""The least by which a bar may be out of place, in Table 26.6.2.1(a) of CIRSOC 201-25."""
_STEP = 50.0
_MOST_BARS = 100_000

FrameHost = BeamLine | ColumnStack


class Congestion(NamedTuple):
    check: Check
    remedy: Message


def is_hurried(frame: Iterable[BarGroup]) -> bool:
    """With so many bars the search is cut short, and what it leaves says nothing of a joint."""
    return sum(group.count for group in frame) > _MOST_BARS


def congested(
    found: Sequence[Meeting],
    bars: Sequence[BarGroup],
    building: Building,
    structure: Structure,
    sound: Collection[str],
    code: Code,
) -> list[Congestion]:
    """Among the `sound` members, which pass all else. One fails for each meeting: a beam, if there is one."""
    hosts = {host.name: host for host in structure.frame}
    left = [
        meeting
        for meeting in found
        if all(it.cage in hosts and all(guid in sound for guid in it.serves) for it in meeting.groups)
    ]
    own, cages = by_member(left, building), by_cage(bars)
    failed = {
        member: count
        for member, meetings in own.items()
        if (count := _counted(member, meetings, hosts, cages, code))
    }
    if is_hurried(bar for bar in bars if bar.cage in hosts):
        return list(failed.values())
    settled = {meeting for member in failed for meeting in own[member]}
    while deep := {
        member: still
        for member, meetings in own.items()
        if (still := [it for it in meetings if it.depth > TOLERANCE and it not in settled])
    }:
        member = max(deep, key=lambda guid: (building.by_guid[guid].kind is Kind.BEAM, len(deep[guid])))
        worst = max(deep[member], key=lambda meeting: round(meeting.depth, 2))
        check = deepest(member, deep[member], building, code, allowed=TOLERANCE)
        failed[member] = Congestion(check, say.NO_LAYOUT(size=_estimate(member, worst, hosts)))
        settled.update(deep[member])
    return list(failed.values())


def _sides(member: str, meeting: Meeting) -> tuple[BarGroup, BarGroup]:
    """Its own bar, and the other."""
    own, other = sorted(meeting.groups, key=lambda group: member not in group.serves)
    return own, other


def _estimate(member: str, meeting: Meeting, hosts: Mapping[str, FrameHost]) -> Message:
    """A step more where the bars lack room: round a column, under a crossing beam, or across the web."""
    own, other = _sides(member, meeting)
    host, met = hosts[own.cage], hosts[other.cage]
    if isinstance(met, ColumnStack):
        level = meeting.place[2]
        lift = next((lift for lift in met.lifts if level <= lift.top), met.lifts[-1])
        b, h = grown(lift.section, _STEP, _STEP).sides
        return (ESTIMATED_SECTION if met is host else say.LARGER_COLUMN)(b=b, h=h)
    assert isinstance(host, BeamLine)
    span = next(span for span in host.spans if member in span.guids)
    deeper = _STEP * math.ceil((own.diameter + other.diameter) / _STEP)
    return ESTIMATED_SECTION(b=span.b + _STEP * (met is host), h=span.h + deeper * (met is not host))


def _counted(
    member: str,
    meetings: Sequence[Meeting],
    hosts: Mapping[str, FrameHost],
    cages: Mapping[str, Sequence[BarGroup]],
    code: Code,
) -> Congestion | None:
    """The worst count of the joints in which a beam meets a column's bars, if it fails."""
    pairs = dict.fromkeys(tuple(group.cage for group in _sides(member, meeting)) for meeting in meetings)
    counts = [
        count
        for line, stack in ((hosts[own], hosts[other]) for own, other in pairs)
        if isinstance(line, BeamLine) and isinstance(stack, ColumnStack)
        for count in _rooms(member, line, stack, cages, code)
    ]
    return max((it for it in counts if not it.check.passes), key=lambda it: it.check.ratio, default=None)


def _rooms(
    member: str, line: BeamLine, stack: ColumnStack, cages: Mapping[str, Sequence[BarGroup]], code: Code
) -> Iterator[Congestion]:
    """For each layer at each end. A web that stands out from its column may have bars that pass outside."""
    legs = Legs.of([bar for bar in cages[line.name] if is_longitudinal(bar)], line)
    for span in (span for span in line.spans if member in span.guids):
        y0, y1, aggregate = span.y - span.b / 2, span.y + span.b / 2, span.spec.aggregate
        for support, way in ((span.start, -1), (span.end, 1)):
            if not support or support.guid not in stack.guids or y0 < support.y0 - 1 or y1 > support.y1 + 1:
                continue
            row = _front_row(cages[stack.name], line, support, span.top - span.h / 2, way)
            if not len(row):
                continue
            x, upright = float(row[:, 0].mean()), row[:, 2]
            passing = legs.crossing(x)
            y, z = passing.at(x).T
            core = float(np.ptp(row[:, 1]) + upright.max())
            for level in np.unique(z[(y0 < y) & (y < y1)].round()).tolist():
                layer = passing.db[(y0 < y) & (y < y1) & (np.abs(z - level) < passing.db / 2)]
                needed = least_width(upright, layer, aggregate, code)
                width = support.y1 - support.y0 + _STEP * math.ceil((needed - core) / _STEP)
                check = Check(
                    member=member,
                    criterion=JOINT_ROOM,
                    clause=cite(code.min_clear_spacing),
                    demand=needed,
                    capacity=core,
                    place=say.IN_A_JOINT(column=support.mark, beam_bars=len(layer), column_bars=len(row)),
                )
                yield Congestion(check, say.WIDER_COLUMN(column=support.mark, width=width))


def least_width(upright: Array, layer: Array, aggregate: float, code: Code) -> float:
    """That a row of column bars and a layer of beam bars between them take, however they are shared out.

    Bars that cross may touch. Those that run side by side keep their clear spacing.
    """
    db = float(layer.min())
    between = code.min_clear_spacing(db=db, aggregate=aggregate, column=False)
    empty = code.min_clear_spacing(db=float(upright.min()), aggregate=aggregate, column=True)
    widths = np.maximum(np.arange(len(layer) + 1) * (db + between) - between, empty)
    cheapest = np.sort(np.repeat(np.diff(widths), len(upright) - 1))[: len(layer)]
    return float(upright.sum() + (len(upright) - 1) * empty + cheapest.sum())


def _front_row(cage: Sequence[BarGroup], line: BeamLine, support: Support, z: float, way: int) -> Array:
    """The x, y and diameter of the column's bars at a level, on the face by which the beam enters.

    None unless they go from side to side, which those of a round or a skew column do not.
    """
    found = []
    for group in filter(is_longitudinal, cage):
        corners = line.to_local(group.centreline + group.offsets[:, None])
        start, end = corners[:, :-1].reshape(-1, 3), corners[:, 1:].reshape(-1, 3)
        for a, b in np.stack([start, end], axis=1)[(start[:, 2] < z) != (end[:, 2] < z)]:
            found.append((*(a + (b - a) * (z - a[2]) / (b[2] - a[2]))[:2], group.diameter))
    bars = np.reshape(found, (-1, 3))
    bars = bars[(support.x0 < bars[:, 0]) & (bars[:, 0] < support.x1)]
    row = bars[way * bars[:, 0] < (way * bars[:, 0]).min(initial=np.inf) + bars[:, 2] / 2]
    whole = len(row) > 1 and np.ptp(row[:, 1]) > np.ptp(bars[:, 1]) - row[:, 2].min()
    return np.asarray(row if whole else row[:0])
