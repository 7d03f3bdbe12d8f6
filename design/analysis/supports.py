"""Which of a run's joints hold it up. Where two beams cross, the force that passes between them decides."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.meetings import Meeting
from design.analysis.plan import GAP, snap
from design.analysis.runs import Run
from design.analysis.skeleton import Skeleton, Stop
from design.analysis.uprights import Upright
from design.model.building import Element, Kind
from design.model.forces import MY, VZ, MemberForces
from design.model.structure import Junction, Support

_DIP = 0.3
"""An inner crossing is a support only if it brings the moment under this share of the sagging beside it."""
_FIRM_PUSH = 0.4
"""And only if it pushes with this share of the greatest shear beside it."""
_LONGEST_SEAT = 600.0
_COVERED = 0.5
"""Of the head of a column, by a wall that presses and confines its joint."""
_COVERED_DEPTH = 0.75
"""And of its depth along the beam."""
_PRESSED = 1 / 3
"""Of that depth: an eccentricity up to which the outer bars are hardly pulled."""


@dataclass(eq=False)
class Held:
    """The supports of a run in order, with the joints of each, and what else it meets."""

    supports: list[Support] = field(default_factory=list)
    joints: list[set[int]] = field(default_factory=list)
    carried: list[Junction] = field(default_factory=list)
    kinks: list[float] = field(default_factory=list)
    """Where it turns into another beam with nothing under the turn."""


class SupportFinder:
    def __init__(
        self, skeleton: Skeleton, forces: Mapping[Run, MemberForces], heads: Mapping[Upright, float]
    ) -> None:
        """All under gravity. `heads` has the compression at the top of each column."""
        self._skeleton, self._heads = skeleton, heads
        self._gravity = {run: (each.x, each.values.sum(axis=0)) for run, each in forces.items()}

    def _push(self, run: Run, stop: Stop) -> float:
        """The upward force of a joint on a run, under the whole load."""
        x, values = self._gravity[run]
        first, last = np.searchsorted(x, stop.x - 1e-6), np.searchsorted(x, stop.x + 1e-6) - 1
        return float(values[last, VZ] * (last < len(x) - 1) - values[first, VZ] * (first > 0))

    def _push_on(self, other: object, joint: int) -> float:
        return sum(self._push(run, stop) for run, stop in self._skeleton.runs_at[joint] if run is other)

    def _firm(self, stop: Stop) -> bool:
        uprights = self._skeleton.uprights_at.get(stop.joint, [])
        return stop.joint in self._skeleton.grounded or any(upright.founded for upright, _ in uprights)

    def held(self, run: Run) -> Held:
        stops = [stop for stop in self._skeleton.stops[run] if stop.bearing or stop.crossings]
        kinked = [
            stop
            for stop in stops
            if any(meeting.kink or (meeting.step and self._push(run, stop) > 0) for meeting in stop.crossings)
        ]
        sure = [stop for stop in stops if self._firm(stop) or stop in kinked]
        if not sure and any(stop.for_slab for stop in self._skeleton.stops[run]):
            # A plate holds it all along, so it is no cantilever from the one member that pushes it up.
            first, *_, last = self._skeleton.stops[run]
            sure = [stop for stop in stops if stop in (first, last)]
        lifting = [stop for stop in stops if stop in sure or self._push(run, stop) > 0]
        lifting = sorted({*lifting, *self._propped_ends(run, stops, lifting)}, key=lambda stop: stop.x)
        lifting = lifting or [max(stops, key=lambda stop: self._push(run, stop))]
        # A beam that lies along a wall rests on both ends of that length, though it passes them no force.
        beds = {stop.bearing for stop in lifting if stop.bearing}
        lifting = [stop for stop in stops if stop in lifting or stop.bearing in beds]
        holding = [
            stop
            for index, stop in enumerate(lifting)
            if stop in sure
            or index in (0, len(lifting) - 1)
            or self._divides(run, *lifting[index - 1 : index + 2])
        ]
        held = Held(carried=[self._carried(run, stop) for stop in stops if stop not in holding])
        held.kinks = [s.x for s in kinked if not self._firm(s) and self._carrier(s).end_on]
        for group in self._seats(run, holding):
            supports = self._supports(run, group, first=group[0] is holding[0], last=group[-1] is holding[-1])
            held.supports += supports
            held.joints += [{stop.joint for stop in group}] * len(supports)
        return held

    def _propped_ends(self, run: Run, stops: list[Stop], lifting: list[Stop]) -> list[Stop]:
        """An end on another beam that passes little force is still no cantilever, if the beam sags there."""
        x, values = self._gravity[run]
        ends, all_ = [], self._skeleton.stops[run]
        for end, inner in ((all_[0], lifting[:1]), (all_[-1], lifting[-1:])):
            if inner and end in stops and end.bearing is None and not any(m.step for m in end.crossings):
                low, high = sorted((end.x, inner[0].x))
                moments = values[(x >= low) & (x <= high), MY]
                ends += [end] if moments.max() > -_DIP * moments.min() else []
        return ends

    def _divides(self, run: Run, before: Stop, stop: Stop, after: Stop) -> bool:
        if stop.bearing is not None:
            return True
        x, values = self._gravity[run]
        near = values[(x > before.x) & (x < after.x)]
        if not len(near) or self._push(run, stop) < _FIRM_PUSH * np.abs(near[:, VZ]).max():
            return False
        sagging = near[:, MY].max()
        roomy = min(stop.x - before.x, after.x - stop.x) > 2 * run.piece_at(stop.x).h
        return roomy and bool(np.interp(stop.x, x, values[:, MY]) < _DIP * max(sagging, 0.0))

    def _carrier(self, stop: Stop) -> Meeting:
        """What the run bears on at a stop: a column or wall, or else the beam that is pressed most."""
        bearing = stop.bearing
        if bearing is not None and (
            self._firm(stop) or not stop.crossings or not self._stands_on(bearing, stop)
        ):
            return bearing
        pushes = {meeting: self._push_on(meeting.other, stop.joint) for meeting in stop.crossings}
        return min(stop.crossings, key=lambda m: (m.end_on or pushes[m] >= 0, not m.end_on, round(pushes[m])))

    def _stands_on(self, bearing: Meeting, stop: Stop) -> bool:
        zones = self._skeleton.zones
        return any(
            u is bearing.other and z is zones[u][0] for u, z in self._skeleton.uprights_at.get(stop.joint, [])
        )

    def _seats(self, run: Run, holding: list[Stop]) -> list[list[Stop]]:
        """Supports with no room for a span between them are one."""
        seats = [[holding[0]]]
        for stop in holding[1:]:
            clear = self._carrier(stop).faces[0] - max(self._carrier(other).faces[1] for other in seats[-1])
            if clear < run.piece_at(stop.x).h / 2 + GAP:
                seats[-1].append(stop)
            else:
                seats.append([stop])
        return seats

    def _supports(self, run: Run, group: list[Stop], *, first: bool, last: bool) -> list[Support]:
        """One support; or two, with a span between, where the beam lies a long way on a wall."""
        parts = [self._support(run, stop) for stop in group]
        x0, x1 = min(part.x0 for part in parts), max(part.x1 for part in parts)
        depth = run.piece_at((x0 + x1) / 2).h
        seat = min(_LONGEST_SEAT, 2 * depth)
        whole = first and last and x0 < run.x0 + depth and x1 > run.x1 - depth
        if len(group) > 1 and (x1 - x0 > 2 * seat + 4 * depth + GAP or whole):
            seat = min(seat, (x1 - x0) / 4)
            start, end = parts[0], parts[-1]
            if start.x1 - start.x0 > 2 * seat:
                start = replace(start, x1=start.x0 + seat, x=min(start.x, start.x0 + seat))
            if end.x1 - end.x0 > 2 * seat:
                end = replace(end, x0=end.x1 - seat, x=max(end.x, end.x1 - seat))
            if end.x0 > start.x1 + GAP:
                return [start, end]
        lead = next((p for p, s in zip(parts, group, strict=True) if self._carrier(s).on_column), parts[0])
        overhung = x0 > run.x0 + depth if first else x1 < run.x1 - depth
        x = (group[0].x + group[-1].x) / 2
        if first != last and not overhung:
            x = group[-1 if first else 0].x
        return [replace(lead, x=x, x0=x0, x1=x1)]

    def _support(self, run: Run, stop: Stop) -> Support:
        meeting = self._carrier(stop)
        box = self._box(run, stop, meeting)
        if isinstance(meeting.other, Run):
            soffit = run.piece_at(stop.x).z - run.piece_at(stop.x).h / 2
            return Support(**vars(box), direct=box.top < soffit + GAP)
        direct = self._firm(stop) or not self._stands_on(meeting, stop)
        continued = isinstance(meeting.other, Upright) and self._goes_on(run, stop, meeting.other)
        return Support(**vars(box), direct=direct, continued=continued)

    def _goes_on(self, run: Run, stop: Stop, column: Upright | Element) -> bool:
        """As a wall that takes the pull of its outer bars, or that presses it so that they have none."""
        x, values = self._gravity[run]
        moment = np.abs(values[np.abs(x - stop.x) < GAP, MY]).max(initial=0.0)
        if not isinstance(column, Upright):
            return False
        for head, covered in self._under_walls.get(column, ()):
            depth, held = (np.ptp(shapely.get_coordinates(it) @ run.along) for it in (head, covered))
            if held >= _COVERED_DEPTH * depth or moment <= _PRESSED * depth * self._heads.get(column, 0.0):
                return True
        return False

    @cached_property
    def _under_walls(self) -> dict[Upright, list[tuple[BaseGeometry, BaseGeometry]]]:
        """The columns that go on up as a wall, to a floor above: each head, and the part under the wall."""
        zones, found = self._skeleton.zones, dict[Upright, list[tuple[BaseGeometry, BaseGeometry]]]()
        heads = {own[-1].joint: it for it, own in zones.items() if not it.is_wall}
        for contact in (it for it in self._skeleton.contacts if it.joint in heads and not it.of_a_beam):
            wall, head = contact.wall, contact.outline
            rises = any((zone.floors or zone.runs) and zone.low > contact.high + GAP for zone in zones[wall])
            if rises and (covered := head & wall.footprint).area >= _COVERED * head.area:
                found.setdefault(heads[contact.joint], []).append((head, covered))
        return found

    def _carried(self, run: Run, stop: Stop) -> Junction:
        """Beams that come in from both sides at one place pass one force, so they are one junction."""
        if stop.bearing is not None:
            return self._box(run, stop, stop.bearing)
        boxes = [self._box(run, stop, meeting) for meeting in stop.crossings]
        return replace(
            min(boxes, key=lambda box: round(box.bottom)),
            x0=min(box.x0 for box in boxes),
            x1=max(box.x1 for box in boxes),
            y0=min(box.y0 for box in boxes),
            y1=max(box.y1 for box in boxes),
        )

    def _box(self, run: Run, stop: Stop, meeting: Meeting) -> Junction:
        other, centre, piece = meeting.other, run.point(stop.x), run.piece_at(stop.x)
        if meeting.seat:
            levels = (meeting.seat.bottom, meeting.seat.top)
        elif isinstance(other, Run):
            levels = other.levels(float(other.local(centre[:2])[0]))
        elif isinstance(other, Upright):
            zones = self._skeleton.zones[other]
            levels = (min(other.bottom, zones[0].low), max(other.top, zones[-1].high))
        else:
            levels = (other.bottom, max(other.top, run.levels(stop.x)[1]))
        bottom, top = (snap((level - float(centre[2])) * run.cosine + piece.z) for level in levels)
        element, (x0, x1) = meeting.element, meeting.faces
        return Junction(
            guid=element.guid,
            mark=element.mark,
            kind=Kind.OTHER if meeting.seat else element.kind,
            x=stop.x,
            x0=min(x0, stop.x),
            x1=max(x1, stop.x),
            y0=float(meeting.y0),
            y1=float(meeting.y1),
            bottom=bottom,
            top=top,
        )
