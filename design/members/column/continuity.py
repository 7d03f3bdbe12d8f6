"""How the bars of one tier meet those of the next: which crank and lap, which run on, and which stop."""

import math
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.optimize import linear_sum_assignment

from design.codes.protocol import Code
from design.members.column.layout import Layout, distances, tie_cover
from design.members.column.tiers import Tier, seen_from
from design.model.column_shapes import depth_inside, depth_within
from design.model.structure import Lift
from design.model.units import Array

NO_BAR = -1
UNBENT = 3.0
"""A bar that is this near its place in the lap is not cranked."""
TOUCH = 1.5
"""Bars in contact may be drawn this much closer than their radii allow."""

_STEP = 50.0
_LONGEST_CRANK = 300.0
"""How far a crank may reach down from the floor where the joint is shallower than that."""
_RUN_ON_ROOM = 50
"""Height, in diameters, that the lift above must have for a bar to be anchored straight in it."""
_OUT_OF_REACH = 1e9


@dataclass(frozen=True, kw_only=True, eq=False)
class Continuation:
    """What becomes of each bar at the top of its tier."""

    partner: NDArray[np.intp]
    """The bar above that it laps with, or `NO_BAR`."""
    straight: NDArray[np.bool_]
    """It has no partner, and is anchored straight in the lift above. The rest end in hooks."""
    targets: Array
    """Where it stands above the floor, in the axes of its own tier."""
    crank: float = 0.0
    """Height of the cranks, which end at the floor."""

    @property
    def hooked(self) -> NDArray[np.bool_]:
        return np.asarray((self.partner == NO_BAR) & ~self.straight)


def stopping(layout: Layout) -> Continuation:
    count = len(layout.points)
    return Continuation(partner=np.full(count, NO_BAR), straight=np.zeros(count, bool), targets=layout.points)


def starter_points(tier: Tier, layout: Layout, code: Code, diameters: Array | None = None) -> Array:
    """Where bars of these diameters come up beside the layout's, or as near as the concrete below allows."""
    diameters = layout.diameters if diameters is None else diameters
    points = layout.points + layout.inward * ((layout.diameters + diameters) / 2)[:, None]
    below, largest = tier.below, float(diameters.max())
    if tier.seat is None:
        return np.asarray(points)
    spec = below.spec if isinstance(below, Lift) else tier.spec
    cover = tie_cover(largest, layout.tie, spec, code) + layout.tie
    outside = depth_within(tier.seat, points) < cover + diameters / 2 - 0.2
    if outside.any():
        # In a column they keep inside the ring of its own bars.
        core = tier.seat.buffer(-(cover + 2 * largest + 1))
        if core.is_empty or not isinstance(below, Lift):
            core = tier.seat.buffer(-(cover + largest / 2 + 1))
        if not core.is_empty:
            points[outside] = shapely.get_coordinates(
                shapely.shortest_line(core, shapely.points(points[outside]))
            )[::2]
    return np.asarray(points)


def carry_on(
    tier: Tier, layout: Layout, upper: Tier, above: Layout, code: Code, *, lapped: bool
) -> Continuation:
    """Each bar above, if `lapped`, takes the nearest below that is no thinner and that a crank reaches."""
    points = seen_from(upper.first, tier.first, layout.points)
    partner, targets = np.full(len(points), NO_BAR), points
    if lapped and tier.section.circular == upper.section.circular:
        partner, targets = _paired(tier, layout, points, upper, above, code)
    offsets = np.linalg.norm(targets - points, axis=1)
    shortest = math.ceil(offsets.max() / code.max_crank_slope() / _STEP - 1e-9) * _STEP
    return Continuation(
        partner=partner,
        straight=(partner == NO_BAR)
        & _can_run_on(points, layout.diameters, partner, targets, upper, above, code),
        targets=np.where(offsets[:, None] > 0, seen_from(tier.first, upper.first, targets), layout.points),
        crank=max(shortest, tier.last.top - tier.last.head) if offsets.any() else 0.0,
    )


def head_points(tier: Tier, layout: Layout, onward: Continuation, at: float) -> Array:
    """The bars at a level from the head of the clear height up, where a crank may already have begun."""
    begun = 1 - (tier.last.top - at) / onward.crank if onward.crank else 0.0
    return layout.points + begun * (onward.targets - layout.points)


def _paired(
    tier: Tier, layout: Layout, points: Array, upper: Tier, above: Layout, code: Code
) -> tuple[NDArray[np.intp], Array]:
    """The partner of each bar, and its place in the axes of the upper tier."""
    height = max(tier.last.top - tier.last.head, min(_LONGEST_CRANK, (tier.last.top - tier.last.foot) / 2))
    places = {
        db: starter_points(upper, above, code, np.full(len(above.points), db))
        for db in set(layout.diameters.tolist())
    }
    wanted = np.array([places[db] for db in layout.diameters.tolist()])
    shift = wanted - points[:, None]
    offset = np.linalg.norm(shift, axis=2)
    possible = (offset <= height * code.max_crank_slope()) & (
        np.abs(shift).max(axis=2) < code.max_crank_offset()
    )
    clear = code.min_clear_spacing(
        db=float(layout.diameters.max()), aggregate=upper.spec.aggregate, column=True
    )
    rows = {db: _clear_of_others(points, db, above, clear) for db, points in places.items()}
    possible &= np.array([rows[db] for db in layout.diameters.tolist()])
    spare = layout.diameters[:, None] - above.diameters
    for usable in (possible & (spare >= 0), possible & (spare == 0)):
        partner, targets = np.full(len(points), NO_BAR), points.copy()
        for i, j in zip(*linear_sum_assignment(np.where(usable, offset**2, _OUT_OF_REACH)), strict=True):
            if usable[i, j]:
                beside = (
                    math.dist(points[i], above.points[j])
                    >= (layout.diameters[i] + above.diameters[j]) / 2 - TOUCH
                )
                partner[i], targets[i] = j, points[i] if beside and offset[i, j] <= UNBENT else wanted[i, j]
        _uncrowd(
            partner, targets, points, layout.diameters, 1 - (tier.last.top - tier.last.head) / height, clear
        )
        sizes = _at_lap(layout.diameters, partner, targets, upper, above, code)[1]
        if above.area + math.pi / 4 * (sizes**2).sum() <= code.column_steel_limits()[1] * upper.section.area:
            break
    return partner, targets


def _clear_of_others(places: Array, db: float, above: Layout, clear: float) -> NDArray[np.bool_]:
    """Whether each place keeps its distance from the faces above, and from all bars but its own."""
    gaps = distances(places, above.points) - (db + above.diameters) / 2
    own = np.diag(gaps).copy()
    np.fill_diagonal(gaps, math.inf)
    covered = depth_inside(above.section, places) >= above.cover + above.tie + db / 2 - 0.3
    return np.asarray((gaps.min(axis=1) >= clear) & (own >= -TOUCH) & covered)


def _uncrowd(
    partner: NDArray[np.intp], targets: Array, points: Array, diameters: Array, begun: float, clear: float
) -> None:
    """Takes back, the longest first, cranks that come too near a bar in the lap or under the joint."""
    while (paired := partner != NO_BAR).any():
        contact = (diameters[:, None] + diameters) / 2 - np.diag(np.full(len(points), math.inf))
        at_head = points + begun * (targets - points)
        crowded = (distances(targets, targets) - contact < clear) & paired
        crowded = (crowded | ((distances(at_head, at_head) - contact < clear) & (begun > 0))).any(
            axis=1
        ) & paired
        if not crowded.any():
            return
        bar = int(np.where(crowded, np.linalg.norm(targets - points, axis=1), -1.0).argmax())
        partner[bar], targets[bar] = NO_BAR, points[bar]


def _at_lap(
    diameters: Array, partner: NDArray[np.intp], targets: Array, upper: Tier, above: Layout, code: Code
) -> tuple[Array, Array]:
    """Place and diameter of what comes up beside each bar above: its partner, or else a starter."""
    paired = partner != NO_BAR
    points, sizes = starter_points(upper, above, code), above.diameters.copy()
    points[partner[paired]], sizes[partner[paired]] = targets[paired], diameters[paired]
    return points, sizes


def _can_run_on(
    points: Array,
    diameters: Array,
    partner: NDArray[np.intp],
    targets: Array,
    upper: Tier,
    above: Layout,
    code: Code,
) -> NDArray[np.bool_]:
    if (partner != NO_BAR).all():
        return np.zeros(len(points), bool)
    lap_points, lap_sizes = _at_lap(diameters, partner, targets, upper, above, code)
    others, sizes = np.vstack([above.points, lap_points]), np.r_[above.diameters, lap_sizes]
    largest = float(max(diameters.max(), sizes.max()))
    gaps = (distances(points, others) - (diameters[:, None] + sizes) / 2).min(axis=1)
    cover = max(above.cover, tie_cover(largest, above.tie, upper.spec, code)) + above.tie
    steel = math.pi / 4 * ((sizes**2).sum() + (diameters[partner == NO_BAR] ** 2).sum())
    return np.asarray(
        (gaps >= code.min_clear_spacing(db=largest, aggregate=upper.spec.aggregate, column=True))
        & (depth_inside(upper.section, points) >= cover + diameters / 2 - 0.2)
        & (upper.first.head - upper.first.bottom >= _RUN_ON_ROOM * diameters)
        & (steel <= code.column_steel_limits()[1] * upper.section.area)
    )
