"""The concrete and the vertical bars of a ductile column: sizes, amounts, laps and anchorage."""

import math
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from design.capacity.reaches import FOOT, HEAD
from design.codes.chapters.ductile_columns import End
from design.codes.clause import cite
from design.model.checks import Check
from design.model.structure import Base
from design.verify.cage import SLACK
from design.verify.column.criteria import MIN_STEEL
from design.verify.column.strands import Anchorage, Strand, steel_area
from design.verify.ductile_column import criteria
from design.verify.ductile_column.section import INSET, DuctileLift


def check_concrete(own: DuctileLift) -> Iterator[Check]:
    lift, code, placed, beams = own.lift, own.code, own.placed, own.hierarchy.quake.code.beams
    for plane, (depth, width) in enumerate(
        ((lift.section.b, lift.section.h), (lift.section.h, lift.section.b))
    ):
        reach = own.hierarchy.reach(own.index, plane)
        least = code.min_width(
            depth=depth, clear=reach.clear, cantilever=reach.free, storeys=own.hierarchy.storeys
        )
        yield placed.check_length(criteria.WIDTH, code.min_width, least, width)
    weakest, strongest = beams.concrete_strength_limits()
    yield placed.check(criteria.CONCRETE, beams.concrete_strength_limits, weakest, lift.spec.fc)
    if math.isfinite(strongest):
        yield placed.check(criteria.CONCRETE, beams.concrete_strength_limits, lift.spec.fc, strongest)
    yield placed.check(criteria.STEEL, beams.max_bar_yield, lift.spec.fy, beams.max_bar_yield())


def check_amount(own: DuctileLift) -> Iterator[Check]:
    lift, code, placed = own.lift, own.code, own.placed
    least, most, lapped = (ratio * lift.section.area for ratio in code.steel_limits(fy=lift.spec.fy))
    fewest = code.min_bar_count(circular=lift.section.circular)
    for end, cut in enumerate(own.cuts):
        area, level = float(cut.areas.sum()), own.level(end)
        yield placed.check(criteria.MIN_STEEL, code.steel_limits, least, area, level)
        yield placed.check(criteria.MAX_STEEL, code.steel_limits, area, most, level)
        yield placed.check(criteria.BAR_COUNT, code.min_bar_count, fewest, len(cut.diameters), level)
        if len(cut.diameters) and code.min_bar_ratio():
            thinnest = code.min_bar_ratio() * cut.diameters.max()
            yield placed.check(criteria.BAR_SIZES, code.min_bar_ratio, thinnest, cut.diameters.min(), level)
    for level in sorted(
        {lift.head - INSET, *(round(lap.middle) for lap in placed.strands.laps if lap.lift is lift)}
    ):
        area = steel_area([bar for bar in placed.strands.bars if bar.start < level < bar.end])
        yield placed.check(criteria.MAX_STEEL, code.steel_limits, area, lapped, level)


def with_seismic_minimum(check: Check, own: DuctileLift) -> Check:
    """In the place of the concrete code's least steel, where the bars fall short of that."""
    if check.criterion is not MIN_STEEL or check.passes:
        return check
    least = own.code.steel_limits(fy=own.lift.spec.fy)[0] * own.lift.section.area
    return replace(check, demand=least, clause=cite(own.code.steel_limits))


def check_lap_zone(own: DuctileLift) -> Iterator[Check]:
    lift, rule = own.lift, own.code.max_lap_eccentricity
    clear, hinging = lift.head - lift.foot, End.HINGE in (own.kind(FOOT), own.kind(HEAD))
    for middle, length in sorted(
        {(lap.middle, lap.length) for lap in own.placed.strands.laps if lap.lift is lift}
    ):
        if math.isfinite(allowed := rule(clear=clear, lap=length, hinging=hinging)):
            # As lengths from mid-height to the far end of the lap, which are never negative.
            reach = abs(middle - own.placed.middle) + length / 2
            yield own.placed.check_length(criteria.LAP_ZONE, rule, reach, allowed + length / 2, middle)


def check_anchorage(own: DuctileLift) -> Iterator[Check]:
    """Of the bars that end in the concrete under the lift, or in a joint where beams yield."""
    lift, below = own.lift, own.placed.below
    strands = [s for s in own.placed.strands.strands if s.passes(lift.foot + INSET, lift.head - INSET)]
    floor = below.bottom if isinstance(below, Base) else below.head if below else lift.bottom
    fc = below.fc if isinstance(below, Base) else lift.spec.fc
    for low, db in dict.fromkeys((s.low, s.bars[0].diameter) for s in strands):
        if math.isfinite(low.level) and (
            own.index == 0 or low.level > own.placed.stack.lifts[own.index - 1].foot
        ):
            yield _developed(own, FOOT, low, db, fc, lift.foot - floor)
    if any(own.hierarchy.joint(own.index, HEAD, plane) for plane in (0, 1)):
        yield from _check_in_joint(own, strands)


def _check_in_joint(own: DuctileLift, strands: list[Strand]) -> Iterator[Check]:
    lift, code, depth = own.lift, own.code, own.lift.top - own.lift.head
    for high, db, hooked in dict.fromkeys(
        (s.high, s.bars[-1].diameter, s.bars[-1].hooked[1]) for s in strands
    ):
        if high.level <= lift.top + SLACK:
            yield _developed(own, HEAD, high, db, lift.spec.fc, depth)
            reach = (high.level - lift.head) * hooked
            yield own.placed.check_length(
                criteria.HINGE_ANCHORAGE,
                code.min_hook_reach,
                code.min_hook_reach(depth=depth),
                reach,
                lift.head,
            )
    if own.index + 1 < len(own.demands.ends):
        ends = (own.kind(HEAD), own.demands.ends[own.index + 1][FOOT])
        allowed = depth * min(code.max_crank_in_joint(end=end) for end in ends)
        bars = [s.bar_at(lift.head) for s in strands if s.high.level > lift.top + SLACK]
        offset = max(
            (math.dist(bar.place(lift.head)[1:], bar.place(lift.top)[1:]) for bar in bars), default=0.0
        )
        if offset > SLACK:
            yield own.placed.check_length(
                criteria.STRAIGHT_BARS, code.max_crank_in_joint, offset, allowed, lift.head
            )


def _developed(own: DuctileLift, end: int, anchorage: Anchorage, db: float, fc: float, depth: float) -> Check:
    code, joints = own.code, own.hierarchy.quake.code.joints
    straight, *hooked = (full for full, _ in anchorage.pulled)
    hooks = [joints.hook_length(db=db, fc=fc, fy=own.lift.spec.fy, ordinary=ordinary) for ordinary in hooked]
    needed = code.anchorage_start(db=db, depth=depth, end=own.kind(end)) + float(np.min([straight, *hooks]))
    reach = abs(anchorage.level - own.level(end))
    return own.placed.check_length(
        criteria.HINGE_ANCHORAGE, code.anchorage_start, needed, reach, own.level(end)
    )
