"""Where each run meets columns, walls, footings and other runs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.movement_joints import MovementJoints
from design.analysis.plan import GAP, Finder, left_of, remainder, snap
from design.analysis.runs import Piece, Run, is_much_smaller
from design.analysis.uprights import FLOOR_BUILD_UP, Upright
from design.model.brackets import Bracket
from design.model.building import Column, Element, Kind, Material
from design.model.units import Array

_LEAST_SEAT = 24.0
"""A wall or footing that is under less of the web than this only grazes it."""
_ECCENTRIC = 0.08
"""Of a pad's length: half way to the edge of its kern."""
_KINK = 0.7
"""Cosine of the turn up to which one beam carries on as the other."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Meeting:
    """Another element on a run, in the run's axes."""

    other: Run | Upright | Element
    element: Element
    x: float
    x0: float
    x1: float
    y0: float
    y1: float
    kink: bool = False
    """Two runs end here, and each is the other's way on."""

    step: bool = False
    """This run ends here, and a much smaller one goes on from its end."""
    seat: Bracket | None = None
    """The run does not touch the column, and only rests on this corbel of it."""
    through: tuple[float, float] | None = None
    """The faces of a beam that lies along this wall, where the run ends in that beam short of the wall."""

    def __post_init__(self) -> None:
        for name in ("x", "x0", "x1", "y0", "y1"):
            object.__setattr__(self, name, snap(getattr(self, name)))

    @property
    def faces(self) -> tuple[float, float]:
        return self.through or (self.x0, self.x1)

    @property
    def end_on(self) -> bool:
        return self.kink or self.step

    @property
    def on_column(self) -> bool:
        return isinstance(self.other, Upright) and not self.other.is_wall


@dataclass(frozen=True, eq=False)
class Meetings:
    bearings: dict[Run, list[Meeting]]
    """With columns, walls and footings, in order along the run."""
    crossings: list[tuple[Meeting, Meeting]]
    """Two runs, each as the other sees it."""


def find_meetings(
    runs: Sequence[Run], uprights: Sequence[Upright], footings: Finder[Element], gaps: MovementJoints
) -> Meetings:
    finder, standing = Finder(runs), Finder(uprights)
    crossings = [
        pair
        for i, run in enumerate(runs)
        for j in finder.indices(run.footprint, run.bottom - GAP, run.top + GAP, 1.5 * GAP)
        if j > i and (pair := _crossing(run, runs[j])) and not gaps.parts(pair[1].element, pair[0].element)
    ]
    # A beam that stops at the side of another reaches whatever lies under that one.
    reach = {run: [run.x0, run.x1] for run in runs}
    for pair in crossings:
        for meeting, back in (pair, pair[::-1]):
            assert isinstance(back.other, Run)
            ends = reach[back.other]
            if not (meeting.end_on or back.end_on):
                ends[:] = min(ends[0], meeting.x0 + GAP), max(ends[1], meeting.x1 - GAP)
    bearings = {run: _bearings(run, reach[run][0], reach[run][1], standing, footings, gaps) for run in runs}
    for upright in uprights:
        for run, meeting in _on_corbels(upright, finder):
            # A beam that only passes the face of the column rests on the corbel alone.
            kept = [m for m in bearings[run] if m.other is not upright or m.seat or not _is_aside(run, m)]
            if all(other.other is not upright for other in kept):
                bearings[run] = sorted([*kept, meeting], key=lambda each: each.x)
    # A beam that grazes a column's pad on its way to another beam bears on that beam.
    for meeting, back in (side for pair in crossings for side in (pair, pair[::-1])):
        assert isinstance(back.other, Run) and isinstance(meeting.other, Run)
        pads = {m.other.footing for m in bearings[meeting.other] if isinstance(m.other, Upright)}
        bearings[back.other] = [
            _through(back.other, m, meeting)
            for m in bearings[back.other]
            if not (m.other in pads and m.x0 < meeting.x1 and meeting.x0 < m.x1)
        ]
    return Meetings(bearings, [pair for pair in crossings if not _over_one_support(pair, bearings)])


def _through(run: Run, bearing: Meeting, beam: Meeting) -> Meeting:
    wall = isinstance(bearing.other, Upright) and bearing.other.is_wall
    beyond = bearing.x1 <= run.x0 + 1 or bearing.x0 >= run.x1 - 1
    within = beam.x0 - 1 <= bearing.x0 and bearing.x1 <= beam.x1 + 1 and not beam.end_on
    bottom, top = run.levels(beam.x)
    as_deep = beam.element.bottom <= bottom + 1 and beam.element.top >= top - 1
    return replace(bearing, through=(beam.x0, beam.x1)) if wall and beyond and within and as_deep else bearing


def _is_aside(run: Run, meeting: Meeting) -> bool:
    web = run.piece_at(meeting.x)
    return meeting.y0 > web.y + web.b / 2 - 1 or meeting.y1 < web.y - web.b / 2 + 1


def _on_corbels(upright: Upright, runs: Finder[Run]) -> Iterator[tuple[Run, Meeting]]:
    for column in (post.element for post in upright.posts if isinstance(post.element, Column)):
        for seat in column.brackets:
            for run in runs.near(seat.bearing, seat.top, seat.top + 2 * GAP):
                if (pad := seat.bearing & run.footprint).area < 1:
                    continue
                x = float(_limits(run, pad)[:, 0].mean())
                (x0, y0), (x1, y1) = _limits(run, seat.footprint & run.footprint)
                if seat.holds(run.levels(x)[0]):
                    yield (
                        run,
                        Meeting(other=upright, element=column, x=x, x0=x0, x1=x1, y0=y0, y1=y1, seat=seat),
                    )


def _crossing(a: Run, b: Run) -> tuple[Meeting, Meeting] | None:
    shared = a.strip(a.x0 - GAP, a.x1 + GAP).intersection(b.strip(b.x0 - GAP, b.x1 + GAP))
    if shared.area < 100:
        return None
    middle = shapely.get_coordinates(shared.centroid)[0]
    xa, xb = float(a.local(middle)[0]), float(b.local(middle)[0])
    (low_a, high_a), (low_b, high_b) = a.levels(xa), b.levels(xb)
    if min(high_a, high_b) - max(low_a, low_b) < -GAP:
        return None
    width = max(a.piece_at(xa).b, b.piece_at(xb).b)
    tips = [min(x - run.x0, run.x1 - x) < width for run, x in ((a, xa), (b, xb))]
    inward = [run.along * np.sign((run.x0 + run.x1) / 2 - x) for run, x in ((a, xa), (b, xb))]
    kink = all(tips) and bool(inward[0] @ inward[1] < -_KINK)
    sine = float(left_of(a.along) @ b.along)
    if abs(sine) < 0.05 and not kink:
        return None
    if abs(sine) >= 0.05:
        start = a.point(xa)[:2]
        point = start + a.along * (left_of(b.along) @ (start - b.point(xb)[:2])) / sine
        if np.hypot(*(point - middle)) < width:
            middle = point
    return _seen_from(a, b, middle, kink), _seen_from(b, a, middle, kink)


def _seen_from(run: Run, other: Run, point: Array, kink: bool) -> Meeting:
    x, there = float(run.local(point)[0]), float(other.local(point)[0])
    own, piece = run.piece_at(x), other.piece_at(there)
    step = kink and is_much_smaller(piece.beam, own.beam)
    if step:
        x0, x1 = (x - GAP, x) if x > (run.x0 + run.x1) / 2 else (x, x + GAP)
        y = (own.y - own.b / 2, own.y + own.b / 2)
    elif kink:
        # The bars may go on into the other beam for as long as they stay inside it.
        turn = float(np.linalg.norm(np.cross(run.axes[0], other.axes[0])))
        depth = float(np.clip(GAP / 2 / max(turn, 1e-6), piece.b / 2, min(2 * piece.h, other.x1 / 2)))
        ahead = x > (run.x0 + run.x1) / 2
        x0, x1 = (min(x, run.x1), x + depth) if ahead else (x - depth, max(x, run.x0))
        y = (own.y - own.b / 2, own.y + own.b / 2)
    else:
        half = piece.b / 2 / max(abs(float(left_of(run.along) @ other.along)), 0.35) / run.cosine
        x0, x1 = x - half, x + half
        sides = run.local(np.array([other.point(end, piece)[:2] for end in (other.x0, other.x1)]))[:, 1]
        y = (min(float(sides.min()), own.y - own.b / 2), max(float(sides.max()), own.y + own.b / 2))
    kink = kink and not step and not is_much_smaller(own.beam, piece.beam)
    return Meeting(other=other, element=piece.beam, x=x, x0=x0, x1=x1, y0=y[0], y1=y[1], kink=kink, step=step)


def _bearings(
    run: Run,
    start: float,
    end: float,
    uprights: Finder[Upright],
    footings: Finder[Element],
    gaps: MovementJoints,
) -> list[Meeting]:
    # A beam that is cast against the side of a concrete column is held by it.
    wide, narrow = (run.strip(start - GAP, end + GAP, margin) for margin in (GAP / 2, -_LEAST_SEAT))
    found = []
    for upright in uprights.near(wide, run.bottom - GAP, run.top + FLOOR_BUILD_UP):
        low, high = run.levels(float(np.clip(run.local(upright.posts[0].centre)[0], run.x0, run.x1)))
        post = upright.post_under(low)
        cast = not upright.is_wall and (
            post.element.material is Material.CONCRETE or run.main.beam.material is not Material.CONCRETE
        )
        strip = wide if cast else narrow
        meeting = _bearing(run, strip, upright, post.element, post.seat(run, wide))
        if meeting is None or gaps.parts(run.piece_at(meeting.x).beam, post.element):
            continue
        low, high = run.levels(meeting.x)
        above = GAP if upright.below or upright.grounded else FLOOR_BUILD_UP
        spans = upright.below or (upright.infill and not upright.grounded)
        if upright.is_wall and spans and upright.bottom > low + GAP:
            continue
        if upright.top >= low - GAP and upright.bottom <= high + above:
            found.append(meeting)
    for footing in footings.near(narrow, run.bottom - GAP, run.top):
        meeting = _bearing(run, narrow, footing, footing, footing.footprint)
        if meeting and not any(meeting.x0 < m.x1 and m.x0 < meeting.x1 for m in found):
            found.append(_as_a_strap(run, footing, uprights) or meeting)
    return [end for meeting in _apart(run, found) for end in _ends(run, meeting)]


def _as_a_strap(run: Run, pad: Element, uprights: Finder[Upright]) -> Meeting | None:
    """A beam that ends in an eccentric pad, in line with its column, goes on through it to that column."""
    standing = [u for u in uprights.touching(pad) if u.footing is pad]
    within = pad.bottom - GAP < run.bottom and run.top < pad.top + GAP
    if pad.kind is not Kind.FOOTING or len(standing) != 1 or standing[0].is_wall or not within:
        return None
    foot, ((x0, _), (x1, _)) = standing[0].posts[0], _limits(run, pad.footprint)
    offset = (x0 + x1) / 2 - float(run.local(foot.centre)[0])
    inward = int(x0 < run.x0 + GAP) - int(x1 > run.x1 - GAP)
    if inward * offset < _ECCENTRIC * (x1 - x0):
        return None
    axis = run.strip(x0, x1, -run.main.b / 2)
    return _bearing(run, axis, standing[0], foot.element, foot.outline(run.along))


def _ends(run: Run, meeting: Meeting) -> list[Meeting]:
    """A wall that stands along a beam arches between its own ends, and the beam bends between those."""
    wall, depth, length = meeting.other, run.piece_at(meeting.x).h, meeting.x1 - meeting.x0
    on_top = isinstance(wall, Upright) and wall.is_wall and not wall.grounded
    if not on_top or wall.bottom < run.levels(meeting.x)[0] + GAP or length < 1.5 * depth:
        return [meeting]
    seat = min(depth, length / 3)
    return [replace(meeting, x=x + seat / 2, x0=x, x1=x + seat) for x in (meeting.x0, meeting.x1 - seat)]


def _bearing(
    run: Run, strip: BaseGeometry, other: Upright | Element, element: Element, outline: BaseGeometry
) -> Meeting | None:
    shared = outline.intersection(strip)
    if shared.area < 10:
        return None
    (x0, y0), (x1, y1) = _limits(run, outline)
    under = _limits(run, shared)[:, 0]
    web = run.piece_at(float(under.mean()))
    if isinstance(other, Upright) and not other.is_wall and x1 - x0 < 4 * web.h:
        x = (x0 + x1) / 2
        x0, x1 = _faces(run, outline, web, (x0, x1), (y0, y1))
    else:
        # Of a wall, a footing or a long column, only the part at the beam counts.
        band = outline.intersection(run.strip(under[0] - web.h, under[1] + web.h))
        x0, x1 = _limits(run, band)[:, 0]
        x = (x0 + x1) / 2
    return Meeting(other=other, element=element, x=float(x), x0=float(x0), x1=float(x1), y0=y0, y1=y1)


def _faces(
    run: Run, outline: BaseGeometry, web: Piece, along: tuple[float, float], across: tuple[float, float]
) -> tuple[float, float]:
    """Between these, a round or skew column is under the whole web."""
    middle, half = (across[0] + across[1]) / 2, 0.35 * (across[1] - across[0])
    sides = np.clip([web.y - 0.4 * web.b, web.y + 0.4 * web.b], middle - half, middle + half)
    local = np.array([[[along[0] - 1, y], [along[1] + 1, y]] for y in sides])
    chords = shapely.intersection(shapely.linestrings(run.origin[:2] + local @ run.axes[:2, :2]), outline)
    if shapely.is_empty(chords).any():
        return along
    ends = np.array([_limits(run, chord)[:, 0] for chord in chords])
    centre, least = (along[0] + along[1]) / 2, (along[1] - along[0]) / 4
    return min(ends[:, 0].max(), centre - least), max(ends[:, 1].min(), centre + least)


def _limits(run: Run, shape: BaseGeometry) -> Array:
    local = run.local(shapely.get_coordinates(shape))
    return np.array([local.min(axis=0), local.max(axis=0)]).round(3)


def _apart(run: Run, found: list[Meeting]) -> list[Meeting]:
    """Where several claim one place, a column comes before a wall, and one below before one above."""

    def rank(meeting: Meeting) -> tuple[bool, bool, bool, int]:
        beyond = meeting.x0 > run.x1 - 1 or meeting.x1 < run.x0 + 1
        aside = _is_aside(run, meeting)
        above = meeting.other.bottom > run.levels(meeting.x)[0] + GAP
        return not meeting.on_column, above, bool(beyond or aside), -round(meeting.x1 - meeting.x0)

    kept: list[Meeting] = []
    for meeting in sorted(found, key=rank):
        clear = run.piece_at(meeting.x).h / 2 if not meeting.on_column else GAP
        taken = [(m.x0 - clear, m.x1 + clear) for m in kept]
        if not any(a < meeting.x1 and meeting.x0 < b for a, b in taken):
            kept.append(meeting)
        elif not meeting.on_column:
            parts = remainder(max(meeting.x0, run.x0), min(meeting.x1, run.x1), taken)
            kept += [replace(meeting, x=(a + b) / 2, x0=a, x1=b) for a, b in parts if b - a > clear]
        elif run.x0 < meeting.x < run.x1 and all(abs(m.x - meeting.x) > 3 * GAP for m in kept):
            kept.append(meeting)
    return sorted(kept, key=lambda meeting: meeting.x)


def _over_one_support(pair: tuple[Meeting, Meeting], bearings: dict[Run, list[Meeting]]) -> bool:
    """Two runs that meet over a support which they share are joined there, and not again."""
    near = []
    for meeting, back in (pair, pair[::-1]):
        assert isinstance(back.other, Run)
        low, high = meeting.x0 - GAP, meeting.x1 + GAP
        near.append({m.other for m in bearings[back.other] if m.x0 < high and low < m.x1})
    return bool(near[0] & near[1])
