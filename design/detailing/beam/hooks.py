"""Hooks of one cage that would run through its other bars stand back, fold or, if idle, go."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from itertools import product

import numpy as np
from numpy.typing import NDArray

from design.codes.protocol import Code
from design.detailing.beam.anchorage import LENGTH_STEP, half_turn
from design.detailing.beam.bars import Bar, End
from design.detailing.beam.obstacles import Obstacles, merged
from design.detailing.beam.runs import END, SIDES, START
from design.members.beam.envelope import Face
from design.model.units import Array

Place = tuple[int, int]
"""The index of a bar, and the side of one of its ends."""
_Trial = tuple[tuple[int, int, int], list[Bar]]
"""The clashes left, the steel that loses all its hold and the anchorage overdrawn; and the bars."""

_SETBACKS = (np.zeros(1), np.arange(3.0, 37.0, 3.0), np.arange(40.0, 81.0, 5.0), np.arange(90.0, 451.0, 20.0))
"""In batches, since the first few nearly always do."""
_PROBE = 4.0
"""Between the points at which a hook is tested."""
_CHORDS = 8
"""To a right angle."""
_JOINT = 150.0
_CROWDED = 8
"""Rows in a joint that no other arrangement would help."""
_FOLDS = ((), (Face.BOTTOM,), (Face.TOP,), (Face.TOP, Face.BOTTOM))


def untangled(bars: Sequence[Bar], code: Code) -> list[Bar]:
    """At each joint, the arrangement that takes least of the anchorage that is needed."""
    done = list(bars)
    for joint in _joints(bars):
        if not any(cuts_in(done[i], side, np.zeros(1), _others(done, i))[0] for i, side in joint):
            continue
        best, ends = _best_arranged(done, joint, code), [done[i].end_at(side) for i, side in joint]
        if any(best[0]) and any(end.idle for end in ends):
            done = _with_ends(done, joint, lambda end, _: end.straightened())
            best = min(best, _best_arranged(done, joint, code), key=lambda trial: trial[0])
        if any(best[0][:2]) and any(end.further for end in ends):
            done = _with_ends(done, joint, End.gone_on)
            best = min(best, _best_arranged(done, joint, code), key=lambda trial: trial[0][:2])
        done = best[1]
    return done


def _with_ends(bars: Sequence[Bar], joint: Sequence[Place], change: Callable[[End, int], End]) -> list[Bar]:
    done = list(bars)
    for i, side in joint:
        done[i] = done[i].with_end(side, change(done[i].end_at(side), side))
    return done


def _best_arranged(bars: Sequence[Bar], joint: Sequence[Place], code: Code) -> _Trial:
    trials = []
    square = all(hook.square for i, side in joint if (hook := bars[i].end_at(side).hook))
    for folded, first in product(_FOLDS[:1] if square else _FOLDS, Face):
        order = sorted(joint, key=lambda at: (bars[at[0]].face is not first, bars[at[0]].row.layer))
        trials.append(_arranged(bars, order, folded, code))
        if not any(trials[-1][0]) or (len(joint) > _CROWDED and not square):
            break
    return min(trials, key=lambda trial: trial[0])


def cuts_in(bar: Bar, side: int, setbacks: Array, others: Iterable[Bar]) -> NDArray[np.bool_]:
    """For each setback, whether this end would cut into one of the other bars."""
    clear = np.zeros(len(setbacks), bool)
    if not _in_joint(bar.end_at(side)):
        return clear
    x, reach, parts = bar.end_at(side).x, setbacks[-1] + _JOINT, []
    near = [other for other in others if other.start.x - reach < x < other.end.x + reach]
    if any(each.leans for each in (bar, *near)):
        return _leans_into(bar, side, setbacks, near)
    for other in near:
        # All the bars lie in upright planes, so the two that are nearest across the beam decide.
        aside = min(abs(a - b) for a, b in product(bar.row.ys, other.row.ys))
        if aside < (bar.row.diameter + other.row.diameter) / 2 - 0.5:
            parts.append(Obstacles.of(_axis(other), np.array([[0.0, aside, 0.0]]), other.row.diameter))
    return (
        touched(hook_points(bar, side), side, setbacks, bar, Obstacles.joined(parts)) > 0 if parts else clear
    )


def _leans_into(bar: Bar, side: int, setbacks: Array, others: Sequence[Bar]) -> NDArray[np.bool_]:
    pieces = Obstacles.joined(
        Obstacles.of(axis, np.zeros((1, 3)), other.row.diameter)
        for other in others
        for axis in other.placed(_axis(other))
    )
    each = [touched(points, side, setbacks, bar, pieces) for points in bar.placed(hook_points(bar, side))]
    return np.asarray(np.sum(each, axis=0) > 0)


def touched(points: Array, side: int, setbacks: Array, bar: Bar, obstacles: Obstacles) -> Array:
    """For each setback, how many pieces a bar through these points would cut into."""
    reach = bar.row.diameter / 2 + np.array([setbacks[-1], 0.0, 0.0])
    near = obstacles.within(*zip(points.min(axis=0) - reach, points.max(axis=0) + reach, strict=True))
    moved = points - side * setbacks[:, None, None] * np.array([1.0, 0.0, 0.0])
    return np.asarray(near.touched_by(moved, bar.row.diameter / 2).any(axis=1).sum(axis=1), dtype=float)


def hook_points(bar: Bar, side: int, step: float = _PROBE) -> Array:
    """Along the bend and the tail, or the last of a straight end, in the plane y = 0."""
    path = _end_path(bar, side)
    along = np.r_[0.0, np.cumsum(np.linalg.norm(np.diff(path, axis=0), axis=1))]
    at = np.linspace(0.0, along[-1], int(along[-1] / step) + 2)
    return np.column_stack([np.interp(at, along, column) for column in path.T])


def _end_path(bar: Bar, side: int) -> Array:
    """From the straight part to the very end. A free end is taken as long as rounding may make it."""
    end = bar.end_at(side)
    if end.hook is None:
        x = (end.x - side * _straight_end(bar), end.x + side * LENGTH_STEP * (end.slack is None))
        return np.array([(at, 0.0, bar.z) for at in x])
    corners = bar.corners_at(side) * [1.0, 0.0, 1.0]
    angles = np.linspace(0.0, np.radians(end.hook.degrees), _CHORDS * end.hook.degrees // 90 + 1)
    bend = np.column_stack([side * (np.sin(angles) - 1), 0 * angles, -bar.face.value * (1 - np.cos(angles))])
    return np.vstack([corners[0] + end.hook.radius * bend, corners[-1]])


def _straight_end(bar: Bar) -> float:
    return min(_JOINT, bar.length / 3)


def _in_joint(end: End) -> bool:
    return end.hook is not None or end.slack is not None


def _axis(bar: Bar) -> Array:
    return np.vstack([_end_path(bar, START)[::-1], _end_path(bar, END)])


def _others(bars: Sequence[Bar], index: int) -> list[Bar]:
    return [*bars[:index], *bars[index + 1 :]]


def _joints(bars: Sequence[Bar]) -> list[list[Place]]:
    """The anchored ends, in groups that are near enough to meet."""
    ends = {(i, side): bar.end_at(side) for i, bar in enumerate(bars) for side in SIDES}
    stretches = merged((end.x - _JOINT, end.x + _JOINT) for end in ends.values() if end.hook)
    return [
        [place for place, end in ends.items() if low < end.x < high and _in_joint(end)]
        for low, high in stretches
    ]


def first_free(bar: Bar, side: int, others: Sequence[Bar]) -> float | None:
    for setbacks in _SETBACKS:
        if not (blocked := cuts_in(bar, side, setbacks, others)).all():
            return float(setbacks[blocked.argmin()])
    return None


def _arranged(bars: Sequence[Bar], order: Sequence[Place], folded: Sequence[Face], code: Code) -> _Trial:
    """Hooks take the outermost free place in turn."""
    done = _with_ends(bars, order, lambda end, side: End(end.x - side * _JOINT, slack=0.0))
    clashes, lost, overdrawn = 0, 0.0, 0.0
    for i, side in order:
        end, row = bars[i].end_at(side), bars[i].row
        if end.hook and not end.hook.square and bars[i].face in folded:
            end = replace(end, hook=half_turn(row.diameter, code))
        done[i] = done[i].with_end(side, end)
        free = first_free(done[i], side, _others(done, i))
        setback, clashes = free or 0.0, clashes + (free is None)
        lost += row.area * (setback > end.spare >= 0)
        overdrawn += max(0.0, setback - (end.slack or 0.0)) * row.area
        done[i] = done[i].with_end(side, end.drawn_back(side, setback))
    return (clashes, round(lost), round(overdrawn)), done
