"""Checks on the vertical bars: how much steel, how far apart, their laps and their cranks."""

import math
from collections.abc import Iterator
from functools import lru_cache

import numpy as np

from design.model.bars import bar_area
from design.model.checks import Check
from design.model.structure import Base
from design.model.units import Array
from design.sections.slenderness import bars_in_tension
from design.verify.cage import SLACK, Bent
from design.verify.column import criteria
from design.verify.column.concrete import in_lift, side_depth
from design.verify.column.groups import Group
from design.verify.column.placed import PlacedLift
from design.verify.column.strands import Lap, Vertical, steel_area

_TOUCH = 2.0
"""Bars in contact may be drawn this much closer than their radii allow."""
_STAGGER = 20.0
_UPRIGHT = 0.98
"""Cosine within which a leg next to a crank counts as vertical."""


def check_amount(placed: PlacedLift, *, spiral: bool) -> Iterator[Check]:
    """In the bars that run the whole clear height, and in those that cross each of its ends."""
    lift, code, strands = placed.lift, placed.code, placed.strands
    least = code.column_steel_limits()[0] * lift.section.area
    fewest = code.min_column_bar_count(circular=lift.section.circular, spiral=spiral)
    foot, head = strands.cut(lift, lift.bottom), strands.cut(lift, lift.head)
    for cut, level in ((placed.bars, placed.middle), (foot, lift.bottom), (head, lift.head)):
        yield placed.check(criteria.BAR_COUNT, code.min_column_bar_count, fewest, len(cut.diameters), level)
        if cut is foot and isinstance(placed.below, Base):
            anchored = float(cut.areas @ cut.shares.max(axis=0))
            yield placed.check(
                criteria.STARTERS,
                code.min_starter_steel,
                code.min_starter_steel(ag=lift.section.area),
                anchored,
                level,
            )
        else:
            yield placed.check(
                criteria.MIN_STEEL, code.column_steel_limits, least, float(cut.areas.sum()), level
            )
    if len(placed.bars.diameters):
        yield placed.check(
            criteria.BAR_DIAMETER, code.min_column_bar, code.min_column_bar(), placed.bars.diameters.min()
        )


def check_crowding(placed: PlacedLift) -> Iterator[Check]:
    lift, code = placed.lift, placed.code
    most = code.column_steel_limits()[1] * lift.section.area
    in_laps = {round(lap.middle, -2) for lap in placed.strands.laps if lap.lift is lift}
    for level in sorted({lift.bottom + 1, placed.middle, lift.head - 1, *in_laps}):
        bars = [bar for bar in placed.strands.bars if bar.start < level < bar.end]
        yield placed.check(criteria.MAX_STEEL, code.column_steel_limits, steel_area(bars), most, level)
        if len(bars) > 1:
            needed, gap = _tightest(placed, bars, level)
            yield placed.check_length(criteria.CLEAR_SPACING, code.min_clear_spacing, needed, gap, level)


def _tightest(placed: PlacedLift, bars: list[Vertical], level: float) -> tuple[float, float]:
    """The clear spacing asked and given. Two bars that lap may touch, but not pass through each other."""
    plan = np.array([bar.place(level)[1:] for bar in bars])
    starts, sizes = np.array([(bar.start, bar.diameter) for bar in bars]).T
    gaps = np.linalg.norm(plan[:, None] - plan, axis=2) - (sizes[:, None] + sizes) / 2
    np.fill_diagonal(gaps, math.inf)
    each, nearest = np.arange(len(bars)), gaps.argmin(axis=1)
    staggered = np.abs(starts - starts[nearest]) > _STAGGER
    mates = (nearest[nearest] == each) & staggered & (gaps[each, nearest] >= -_TOUCH - SLACK)
    gaps[each[mates], nearest[mates]] = math.inf
    aggregate = placed.lift.spec.aggregate
    by_size = {
        db: placed.code.min_clear_spacing(db=db, aggregate=aggregate, column=True)
        for db in set(sizes.tolist())
    }
    asked = np.array([by_size[db] for db in sizes.tolist()])
    bar = int((gaps.min(axis=1) / asked).argmin())
    return float(asked[bar]), float(gaps[bar].min())


def check_laps(placed: PlacedLift) -> Iterator[Check]:
    lift, code = placed.lift, placed.code
    laps = [lap for lap in placed.strands.laps if lap.lift is lift]
    if not laps:
        return
    tension = bars_in_tension(placed.actions, placed.magnified)
    fc, fy = lift.spec.fc, lift.spec.fy
    for lap, cb in zip(laps, _lap_covers(placed, laps).tolist(), strict=True):
        thin, thick = sorted((lap.lower.diameter, lap.upper.diameter))
        pushed = max(
            code.compression_lap(db=thin, fc=fc, fy=fy),
            code.compression_development_length(db=thick, fc=fc, fy=fy),
        )
        pulled = tension * max(
            code.tension_lap(db=thin, fc=fc, fy=fy, top=False, cb=cb),
            code.development_length(db=thick, fc=fc, fy=fy, top=False, cb=cb),
        )
        rule, length = code.tension_lap if pulled > pushed else code.compression_lap, max(pulled, pushed)
        yield placed.check_length(criteria.LAP, rule, length, lap.length, lap.upper.start)
    thickest = max(max(lap.lower.diameter, lap.upper.diameter) for lap in laps)
    yield placed.check(criteria.LAPPED_DIAMETER, code.max_lapped_bar, thickest, code.max_lapped_bar())


def _lap_covers(placed: PlacedLift, laps: list[Lap]) -> Array:
    """cb of each lap: to the nearest face, or half way to the nearest lap beside it."""
    points = np.array([[lap.lower.place(lap.middle), lap.upper.place(lap.middle)] for lap in laps])
    edges = side_depth(placed.stack, placed.lift, points.reshape(-1, 3)).reshape(-1, 2).min(axis=1)
    plan = points[..., 1:]
    apart = np.linalg.norm(plan[:, None, :, None] - plan[None, :, None, :], axis=-1).min(axis=(2, 3))
    starts, ends = np.array([(lap.upper.start, lap.lower.end) for lap in laps]).T
    apart[(starts[:, None] >= ends) | (ends[:, None] <= starts)] = math.inf
    np.fill_diagonal(apart, math.inf)
    return np.asarray(np.minimum(edges, apart.min(axis=1) / 2))


def check_cranks(placed: PlacedLift) -> Iterator[Check]:
    lift, code = placed.lift, placed.code
    for _, low, high in _every_crank(placed):
        shift, rise = high[0, 1:] - low[0, 1:], max(high[0, 0] - low[0, 0], SLACK)
        slope, level = max(math.hypot(*shift) - 0.01, 0) / rise, float(low[0, 0])
        yield placed.check(criteria.CRANK_SLOPE, code.max_crank_slope, slope, code.max_crank_slope(), level)
        yield placed.check_length(
            criteria.CRANK_OFFSET, code.max_crank_offset, np.abs(shift).max(), code.max_crank_offset(), level
        )
    rounds = placed.hoops.rounds
    for level, thrust in crank_thrusts(placed).items():
        near = rounds[np.abs(rounds[:, 0] - level) <= code.crank_tie_reach() + SLACK, 1]
        held = sum(2 * bar_area(db) * lift.spec.fyt for db in near.tolist())
        yield placed.check(
            criteria.CRANK_TIES, code.crank_tie_force, round(thrust, -1), round(held, -1), level
        )


@lru_cache(maxsize=1)
def crank_thrusts(placed: PlacedLift) -> dict[float, float]:
    """By level: the greatest force with which bends push on one face."""
    faces: dict[float, Array] = {}
    for area, low, high in _every_crank(placed):
        shift, rise = high[0, 1:] - low[0, 1:], max(high[0, 0] - low[0, 0], SLACK)
        offset = math.hypot(*shift)
        force = placed.code.crank_tie_force(bar_force=area * placed.lift.spec.fy, slope=offset / rise)
        for bends, push in ((low, -force * shift / offset), (high, force * shift / offset)):
            outward = np.where(push * bends[:, 1:].round(2) > 0, push, 0.0)
            key = round(float(bends[0, 0]), 1)
            faces[key] = faces.get(key, 0.0) + np.maximum(np.hstack([outward, -outward]), 0.0).sum(axis=0)
    return {level: float(thrust.max()) for level, thrust in faces.items()}


@lru_cache(maxsize=1)
def _every_crank(placed: PlacedLift) -> list[tuple[float, Array, Array]]:
    return [(bent.group.area, *bends) for bent in placed.upright for bends in _cranks(placed, bent)]


def _cranks(placed: PlacedLift, bent: Group) -> Iterator[tuple[Array, Array]]:
    """The lower and the upper bend, for each bar of the group, of every crank that ends in this lift."""
    lift = placed.lift
    for leg in _crank_legs(bent.shape):
        low, high = sorted(bent.corners[leg : leg + 2], key=lambda corner: corner[0])
        ends = [round(level, 1) for level in (high[0] + bent.offsets[:, 0]).tolist()]
        for level in sorted({end for end in ends if lift.bottom + SLACK < end <= lift.top + SLACK}):
            offsets = bent.offsets[[end == level for end in ends]]
            yield in_lift(placed.stack, lift, low + offsets), in_lift(placed.stack, lift, high + offsets)


@lru_cache(maxsize=4096)
def _crank_legs(shape: Bent) -> list[int]:
    rising = shape.directions[:, 0]
    between = (rising[:-2] * rising[2:] > _UPRIGHT**2) & (np.abs(rising[1:-1]) < 1 - 1e-9)
    return list((np.flatnonzero(between) + 1).tolist())
