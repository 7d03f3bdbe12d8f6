"""The foot of a tier: what comes up beside each of its bars, and how far."""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np
import shapely
from numpy.typing import NDArray

from design.codes.protocol import Code
from design.detailing.column.ties import tie_axes
from design.members.column.anchorage import lap_length
from design.members.column.continuity import NO_BAR, TOUCH, head_points, starter_points
from design.members.column.layout import distances
from design.members.column.sizing import Cage
from design.members.column.tiers import seen_from
from design.model.column_shapes import depth_inside, depth_within
from design.model.units import Array

STEP = 50.0
_NEAR, _OFF_A_TIE = 60.0, 25.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Splice:
    """Arrays go with the bars of the upper tier, in its axes."""

    points: Array
    diameters: Array
    starter: NDArray[np.bool_]
    """No bar of the tier below comes to this one, so it takes a starter."""
    cb: float
    """Least cover or half pitch among all the bars that stand in the lap."""
    laps: Array


def rounded_up(length: float) -> float:
    return math.ceil(length / STEP - 1e-6) * STEP


def splice_at_foot(cage: Cage, lower: Cage | None, code: Code) -> Splice:
    tier, layout = cage.tier, cage.layout
    points, diameters = starter_points(tier, layout, code), layout.diameters.copy()
    starter, passing = np.ones(len(points), bool), np.zeros((0, 2))
    if lower is not None:
        onward = lower.onward
        targets, paired = seen_from(tier.first, lower.tier.first, onward.targets), onward.partner != NO_BAR
        points[onward.partner[paired]] = targets[paired]
        diameters[onward.partner[paired]] = lower.layout.diameters[paired]
        starter[onward.partner[paired]] = False
        passing = targets[onward.straight]
    if tier.seat is None:
        return lapped(cage, points, diameters, starter, passing, code)
    # Ties can be moved later, so the starters keep off them only where that crowds no lap.
    nearest, _ = _made_room(points, diameters, starter, cage, lower, code, off_ties=False)
    moved, crowded = _made_room(points, diameters, starter, cage, lower, code, off_ties=True)
    harmless = not crowded and np.linalg.norm(moved - nearest, axis=1).max() <= _OFF_A_TIE
    plain, clear = (lapped(cage, it, diameters, starter, passing, code) for it in (nearest, moved))
    return clear if harmless and clear.cb >= plain.cb else plain


def lapped(
    cage: Cage, points: Array, diameters: Array, starter: NDArray[np.bool_], passing: Array, code: Code
) -> Splice:
    """`passing` are bars that run on into the lap and lap with none."""
    everything, count = np.vstack([cage.layout.points, points, passing]), len(points)
    pitches = distances(everything, everything)
    np.fill_diagonal(pitches, math.inf)
    pairs = np.arange(count)
    pitches[pairs, pairs + count] = pitches[pairs + count, pairs] = math.inf
    cb = min(float(depth_inside(cage.tier.section, everything).min()), float(pitches.min()) / 2)
    sizes = zip(cage.layout.diameters.tolist(), diameters.tolist(), strict=True)
    laps = np.array(
        [lap_length(cage.tier, min(pair), max(pair), cb, code, tension=cage.tension) for pair in sizes]
    )
    return Splice(points=points, diameters=diameters, starter=starter, cb=cb, laps=laps)


def _made_room(
    points: Array,
    diameters: Array,
    starter: NDArray[np.bool_],
    cage: Cage,
    lower: Cage | None,
    code: Code,
    *,
    off_ties: bool,
) -> tuple[Array, bool]:
    """Moves each starter the least that clears the other bars, but for one above and one below.

    Also whether any had to go far for that, or found no room.
    """
    tier, layout, points = cage.tier, cage.layout, points.copy()
    assert tier.seat is not None
    below = _BarsBelow.of(cage, lower)
    largest = float(np.r_[diameters, below.diameters].max())
    clear = code.min_clear_spacing(db=largest, aggregate=tier.spec.aggregate, column=True)
    seat_cover = lower.layout.cover + lower.layout.tie if lower else layout.cover + layout.tie
    placed, taken, crowded = ~starter, below.passing.copy(), False
    for i in np.flatnonzero(starter):
        db = diameters[i]
        for reach in (0.0, _NEAR, max(tier.section.b, tier.section.h) / 2):
            tries = points[i] + _nudges(reach)
            above = distances(tries, layout.points) - (db + layout.diameters) / 2
            above[:, i] += clear
            beside = distances(tries, points[placed]) - (db + diameters[placed]) / 2
            under, crossing = below.gaps(tries, db)
            near = np.sort(np.c_[under, np.full((len(tries), 2), math.inf)], axis=1)[:, 1:2]
            crowding = clear - np.c_[above, beside, under[:, taken], near, crossing + clear + TOUCH].min(
                axis=1
            )
            bare = np.maximum(
                layout.cover + layout.tie - depth_inside(tier.section, tries),
                seat_cover - depth_within(tier.seat, tries),
            )
            faults = np.maximum(crowding - 0.1, 0.0) + 100 * np.maximum(bare + db / 2 - 0.3, 0.0)
            in_ties = _into_ties(tries, db, cage, lower, code) if reach and off_ties else np.zeros(len(tries))
            best = int(np.lexsort([in_ties.round(2), faults.round(2)])[0])
            if faults[best] == 0:
                break
        points[i], placed[i] = tries[best], True
        taken |= under[best] < clear
        crowded |= reach > _NEAR
    return points, crowded


def _into_ties(points: Array, db: float, cage: Cage, lower: Cage | None, code: Code) -> Array:
    """How deep a starter that is moved to each point would cut the ties of the two tiers."""
    ties = tie_axes(cage, code)
    if lower is not None:
        ties += [(seen_from(cage.tier.first, lower.tier.first, it), tie) for it, tie in tie_axes(lower, code)]
    places = shapely.points(points)
    depths = [(db + tie) / 2 - shapely.distance(places, shapely.LineString(axis)) for axis, tie in ties]
    return np.asarray(np.max(depths, axis=0, initial=0.0))


@dataclass(frozen=True, eq=False)
class _BarsBelow:
    """In the axes of the tier above."""

    paths: Array
    """Each bar in the shaft, at the head, and at steps up its crank; shape (step, bar, 2)."""
    diameters: Array
    passing: NDArray[np.bool_]

    @classmethod
    def of(cls, cage: Cage, lower: Cage | None) -> "_BarsBelow":
        if lower is None:
            return cls(np.zeros((2, 0, 2)), np.zeros(0), np.zeros(0, bool))
        layout, onward = lower.layout, lower.onward
        steps = [
            layout.points,
            head_points(lower.tier, layout, onward, lower.tier.last.head),
            *np.linspace(layout.points, onward.targets, 6),
        ]
        paths = np.array([seen_from(cage.tier.first, lower.tier.first, step) for step in steps])
        return cls(paths, layout.diameters, onward.straight)

    def gaps(self, points: Array, db: float) -> tuple[Array, Array]:
        """From a bar at each point to each of them: under the joint, and anywhere."""
        gaps = np.array([distances(points, step) for step in self.paths]) - (db + self.diameters) / 2
        return gaps[:2].min(axis=0), gaps.min(axis=0)


@cache
def _nudges(reach: float) -> Array:
    """Moves up to this far each way, the shortest first."""
    steps = np.linspace(-reach, reach, 31 if reach else 1)
    grid = np.stack(np.meshgrid(steps, steps), axis=-1).reshape(-1, 2)
    return grid[np.argsort((grid**2).sum(axis=1).round(3), kind="stable")]
