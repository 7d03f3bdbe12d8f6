"""The skeleton: runs and uprights, and the joints that they share.

A joint is a small rigid body with one node. Each member keeps its own axis and reaches the node by a rigid
arm, so an eccentric joint needs no element of its own.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.floors import Floor, is_level, meets, standing
from design.analysis.meetings import Meeting, Meetings, find_meetings
from design.analysis.movement_joints import MovementJoints
from design.analysis.plan import GAP, HAIRLINE, Finder, groups, snap
from design.analysis.runs import Run
from design.analysis.uprights import Post, Upright
from design.analysis.walls.bonds import Bond, find_bonds
from design.model.building import Element

SHORTEST_BAR = 155.0
_SHORTEST_LIFT = 305.0
_SHORTEST_STUB = 505.0
_STUB_SIDES = 1.55
"""A stub between footing and ground beam that is shorter than this many sides is part of the base."""
_SAME_FLOOR = 305.0
_DEEPEST_JOINT = 2000.0


@dataclass(eq=False)
class Stop:
    """A place where a run has a node. Two stops of one bearing bound a length that lies on a wall."""

    x: float
    joint: int
    bearing: Meeting | None = None
    crossings: list[Meeting] = field(default_factory=list)
    for_slab: bool = False
    """It is there only for the beam to bend with a plate."""


@dataclass(eq=False)
class Zone:
    """A place where an upright has a node, and the depth of the beams and slabs that it meets there."""

    low: float
    high: float
    runs: list[tuple[Run, Meeting]] = field(default_factory=list)
    floors: list[Floor] = field(default_factory=list)
    joint: int = -1
    under_a_wall: bool = False
    """A wall that spans from this column has its foot here."""


@dataclass(eq=False)
class Contact:
    """A joint of a beam or a column that moves with the patch of a wall that it touches."""

    joint: int
    wall: Upright
    zone: Zone
    """The wall's nearest."""
    outline: BaseGeometry
    low: float
    high: float
    of_a_beam: bool = False


@dataclass(frozen=True, kw_only=True, eq=False)
class Skeleton:
    stops: dict[Run, list[Stop]]
    zones: dict[Upright, list[Zone]]
    joints: int
    grounded: dict[int, bool]
    """The joints that the ground holds; False for a beam's own pad, which lets it turn."""
    contacts: Sequence[Contact] = ()
    bonds: Sequence[Bond] = ()

    @cached_property
    def runs_at(self) -> dict[int, list[tuple[Run, Stop]]]:
        found: dict[int, list[tuple[Run, Stop]]] = defaultdict(list)
        for run, stops in self.stops.items():
            for stop in stops:
                found[stop.joint].append((run, stop))
        return found

    @cached_property
    def uprights_at(self) -> dict[int, list[tuple[Upright, Zone]]]:
        found: dict[int, list[tuple[Upright, Zone]]] = defaultdict(list)
        for upright, zones in self.zones.items():
            for zone in zones:
                found[zone.joint].append((upright, zone))
        for contact in (contact for contact in self.contacts if contact.of_a_beam):
            found[contact.joint].append((contact.wall, contact.zone))
        return found

    def links(self) -> Iterable[tuple[int, int]]:
        for stops in self.stops.values():
            yield from pairwise(stop.joint for stop in stops)
        for zones in self.zones.values():
            yield from pairwise(zone.joint for zone in zones)
        yield from ((contact.joint, contact.zone.joint) for contact in self.contacts)
        for a, b in self.bonds:
            level = min(self.zones[a][-1].high, self.zones[b][-1].high)
            first, second = (min(self.zones[wall], key=lambda z: abs(z.high - level)) for wall in (a, b))
            yield first.joint, second.joint

    def floating(self) -> set[int]:
        """The joints from which no member leads to the ground."""
        parts = groups(self.joints, self.links())
        return {joint for part in parts if self.grounded.keys().isdisjoint(part) for joint in part}

    @cached_property
    def storeys(self) -> list[list[Run]]:
        """Level runs that are joined to one another at much the same height."""
        level = [run for run in self.stops if not run.sloping]
        index = {run: i for i, run in enumerate(level)}
        met = ([index[run] for run, _ in at if run in index] for at in self.runs_at.values())
        found = []
        for group in groups(len(level), (pair for at in met for pair in pairwise(at))):
            left = [level[i] for i in group]
            while left:
                lead = _median(left)
                found.append([run for run in left if _same_floor(run, lead)])
                left = [run for run in left if not _same_floor(run, lead)]
        return found

    @cached_property
    def levels(self) -> dict[Run, float]:
        """One height for the axes of a whole storey, so that beams of unequal depth do not act as an arch."""
        found: dict[Run, float] = {}
        for runs in self.storeys:
            found.update(dict.fromkeys(runs, _centre(_median(runs))))
        return found


def _centre(run: Run) -> float:
    return float(run.point(0.0, run.main)[2])


def _median(runs: list[Run]) -> Run:
    ranked = sorted(runs, key=lambda run: round(_centre(run)))
    lengths = np.cumsum([round(run.x1) for run in ranked])
    return ranked[int(np.searchsorted(lengths, lengths[-1] / 2))]


def _same_floor(run: Run, lead: Run) -> bool:
    return abs(run.top - lead.top) < _SAME_FLOOR or run.bottom - GAP < _centre(lead) < run.top + GAP


class _Joints:
    """Numbers joints and merges them. Two that each belong to a support are merged only when told to."""

    def __init__(self) -> None:
        self._parent: list[int] = []
        self._firm: list[bool] = []

    def new(self, *, firm: bool = False) -> int:
        self._parent.append(len(self._parent))
        self._firm.append(firm)
        return len(self._parent) - 1

    def root(self, joint: int) -> int:
        while self._parent[joint] != joint:
            joint = self._parent[joint]
        return joint

    def merge(self, a: int, b: int, *, force: bool = False) -> bool:
        a, b = sorted((self.root(a), self.root(b)))
        if a != b and self._firm[a] and self._firm[b] and not force:
            return False
        self._parent[b], self._firm[a] = a, self._firm[a] or self._firm[b]
        return True


def connect(
    runs: Sequence[Run],
    uprights: Sequence[Upright],
    floors: Sequence[Floor],
    footings: Finder[Element],
    gaps: MovementJoints,
) -> Skeleton:
    meetings, joints = find_meetings(runs, uprights, footings, gaps), _Joints()
    zones = _all_zones(uprights, meetings, Finder(floors), joints, gaps)
    grounded = {zones[upright][0].joint: True for upright in uprights if upright.grounded}
    joint_of = {meeting: zone.joint for all_ in zones.values() for zone in all_ for _, meeting in zone.runs}
    walls = {wall: (own[0].low, own[-1].high) for wall, own in zones.items() if wall.is_wall}
    on_walls = {m: zone for wall in walls for zone in zones[wall][wall.grounded :] for _, m in zone.runs}
    stops: dict[Run, list[Stop]] = {run: [] for run in runs}
    contacts: list[Contact] = []
    for run in runs:
        for bearing in meetings.bearings[run]:
            places = _places(run, bearing)
            if zone := on_walls.get(bearing):
                stops[run] += [
                    Stop(x, _seat(contacts, zone, run, bearing, x, joints), bearing) for x in places
                ]
                continue
            if bearing not in joint_of:
                joint_of[bearing] = joints.new(firm=True)
                grounded[joint_of[bearing]] = len(places) > 1
            stops[run] += [Stop(x, joint_of[bearing], bearing) for x in places]
    for pair in meetings.crossings:
        _cross(pair, stops, joints)
    for run in runs:
        _complete(run, stops[run], joints)
    contacts += _column_contacts(zones)
    places_: list[Stop | Zone | Contact] = [z for all_ in zones.values() for z in all_]
    places_ += [stop for all_ in stops.values() for stop in all_] + [*contacts]
    number: dict[int, int] = {}
    for place in places_:
        place.joint = number.setdefault(joints.root(place.joint), len(number))
    held = {number[joints.root(joint)]: fixed for joint, fixed in grounded.items()}
    return Skeleton(
        stops=stops,
        zones=zones,
        joints=len(number),
        grounded=held,
        contacts=contacts,
        bonds=find_bonds(walls),
    )


def _seat(contacts: list[Contact], zone: Zone, run: Run, bearing: Meeting, x: float, joints: _Joints) -> int:
    """The joint of a beam on a wall. Beams that meet there share it."""
    assert isinstance(bearing.other, Upright)
    half = run.piece_at(x).h / 2
    outline = run.strip(max(bearing.x0, x - half), min(bearing.x1, x + half))
    point = shapely.Point(run.point(x)[:2])
    for other in contacts:
        if other.zone is zone and other.outline.centroid.dwithin(point, SHORTEST_BAR):
            return other.joint
    low, high = run.levels(x)
    contacts.append(Contact(joints.new(firm=True), bearing.other, zone, outline, low, high, of_a_beam=True))
    return contacts[-1].joint


def _column_contacts(zones: dict[Upright, list[Zone]]) -> Iterator[Contact]:
    """A column is joined, at its own joints, to each wall that it touches, stands on or holds up."""
    walls = Finder(upright for upright in zones if upright.is_wall)
    for column in (upright for upright in zones if not upright.is_wall and walls.prisms):
        for zone in zones[column]:
            outline, met = column.post_under(zone.low).footprint, list[Upright]()
            for wall in walls.near(outline, zone.low - _DEEPEST_JOINT, zone.high + _DEEPEST_JOINT, HAIRLINE):
                own = min(zones[wall], key=lambda each: max(each.low - zone.high, zone.low - each.high))
                level = zones[wall][0].low - GAP < zone.high and zone.low < zones[wall][-1].high + GAP
                stacked = (wall in column.below and zone is zones[column][0]) or (
                    column in wall.below and zone is zones[column][-1]
                )
                if column.grounded and zone is zones[column][0]:
                    level, stacked = False, zone.under_a_wall and column in wall.below
                if (level or stacked) and not any(_goes_on(wall, other) for other in met):
                    met.append(wall)
                    yield Contact(zone.joint, wall, own, outline, zone.low, zone.high)


def _goes_on(a: Upright, b: Upright) -> bool:
    return a in b.below or b in a.below


def _places(run: Run, bearing: Meeting) -> list[float]:
    """A beam is joined at the middle of a support, or half its depth inside each end of a long one."""
    inset = run.piece_at(bearing.x).h / 2
    carried = bearing.on_column and isinstance(bearing.other, Upright) and not bearing.other.founded
    if carried or bearing.x1 - bearing.x0 < (8 if bearing.on_column else 3) * inset + GAP:
        return [bearing.x]
    return [bearing.x0 + inset, bearing.x1 - inset]


def _cross(pair: tuple[Meeting, Meeting], stops: dict[Run, list[Stop]], joints: _Joints) -> None:
    sides = [(back.other, meeting) for meeting, back in (pair, pair[::-1]) if isinstance(back.other, Run)]
    there = [_stop_at(stops[run], meeting) for run, meeting in sides]
    known = [stop.joint for stop in there if stop is not None]
    if len(known) == 2 and not joints.merge(*known):
        return
    joint = known[0] if known else joints.new()
    for (run, meeting), stop in zip(sides, there, strict=True):
        if stop is None:
            stops[run].append(stop := Stop(meeting.x, joint))
        stop.crossings.append(meeting)


def _stop_at(stops: list[Stop], meeting: Meeting) -> Stop | None:
    near = [
        stop
        for stop in stops
        if abs(stop.x - meeting.x) < SHORTEST_BAR
        or (stop.bearing is not None and stop.bearing.x0 - GAP < meeting.x < stop.bearing.x1 + GAP)
    ]
    return min(near, key=lambda stop: abs(stop.x - meeting.x), default=None)


def _complete(run: Run, stops: list[Stop], joints: _Joints) -> None:
    """Add nodes at free ends, and where the section changes between joints."""
    changes = [
        x
        for x, (a, b) in zip(run.changes, pairwise(run.pieces), strict=True)
        if a.beam.section != b.beam.section
    ]
    for x in (run.x0, run.x1, *changes):
        faces = [(m.x0, m.x1) for s in stops for m in (s.bearing, *s.crossings) if m is not None]
        faces += [(stop.x, stop.x) for stop in stops]
        if not any(a - SHORTEST_BAR < x < b + SHORTEST_BAR for a, b in faces):
            stops.append(Stop(x, joints.new()))
    stops.sort(key=lambda stop: stop.x)


def _all_zones(
    uprights: Sequence[Upright],
    meetings: Meetings,
    floors: Finder[Floor],
    joints: _Joints,
    gaps: MovementJoints,
) -> dict[Upright, list[Zone]]:
    found: dict[Upright, list[Zone]] = {upright: [] for upright in uprights}
    for run, bearings in meetings.bearings.items():
        for bearing in bearings:
            if isinstance(bearing.other, Upright):
                levels = (bearing.seat.top,) * 2 if bearing.seat else run.levels(bearing.x)
                found[bearing.other].append(Zone(*levels, runs=[(run, bearing)]))
    for upright in uprights:
        for lower in upright.below:
            level = min(lower.top, upright.bottom)
            found[lower].append(Zone(level, level, under_a_wall=upright.is_beside(lower)))
    for upright in uprights:
        found[upright] = _zones(upright, found[upright] + _slab_zones(upright, floors, found[upright], gaps))
        for zone in found[upright]:
            zone.joint = joints.new(firm=True)
        for lower in (lower for lower in upright.below if not (lower.is_wall or upright.is_wall)):
            seat = min(
                found[lower], key=lambda zone: max(zone.low - upright.bottom, upright.bottom - zone.high)
            )
            joints.merge(seat.joint, found[upright][0].joint, force=True)
    return found


def _slab_zones(
    upright: Upright, floors: Finder[Floor], beams: list[Zone], gaps: MovementJoints
) -> list[Zone]:
    zones = []
    for floor in floors.touching(upright):
        for slab in floor.slabs:
            post = upright.post_under(slab.bottom)
            if slab.footprint.distance(post.footprint) > GAP or gaps.parts(slab, post.element):
                continue
            if is_level(slab):
                zones.append(Zone(snap(slab.bottom), snap(slab.top), floors=[floor]))
                continue
            if not meets(slab, upright.footprint, standing(upright)):
                continue
            # A sloping slab joins it at a beam, or else at its head.
            known = [zone.high for zone in beams if slab.bottom - GAP < zone.high < slab.top + GAP]
            level = max(known, default=min(upright.top, slab.top))
            zones.append(Zone(level, level, floors=[floor]))
    return zones


def _zones(upright: Upright, found: list[Zone]) -> list[Zone]:
    """From the foot to the head, with those that leave no clear height between them made one."""
    steps = [(a.top, b.bottom) for a, b in pairwise(upright.posts) if not _alike(a, b)]
    found = [*found, *(Zone(min(step), min(step)) for step in steps), Zone(upright.top, upright.top)]
    section = upright.post_under(upright.bottom + 2 * GAP).section
    side = section.h if upright.is_wall else max(section.b, section.h)
    zones = [Zone(upright.bottom, upright.bottom)]
    for zone in sorted(found, key=lambda zone: zone.low):
        last = zones[-1]
        at_base = upright.grounded and len(zones) == 1 and not last.runs and bool(zone.runs)
        stub = at_base and upright.top > zone.high + _SHORTEST_LIFT
        clear = zone.low - (max(last.high, upright.posts[0].bottom) if stub else last.high)
        # A wall hands all its shear to the stub under it, which must then be checked as a lift.
        shortest = SHORTEST_BAR if zone.under_a_wall and len(zones) == 1 else _SHORTEST_LIFT
        if clear > (max(_SHORTEST_STUB, _STUB_SIDES * side) if stub else shortest):
            zones.append(zone)
            continue
        last.low, last.high = min(last.low, zone.low), max(last.high, zone.high)
        last.runs += zone.runs
        last.under_a_wall |= zone.under_a_wall
        last.floors += [floor for floor in zone.floors if floor not in last.floors]
    return zones


def _alike(a: Post, b: Post) -> bool:
    return bool(a.footprint.symmetric_difference(b.footprint).area < 0.02 * a.footprint.area)
