"""What hoops do besides shear: they confine the core, hold the bars, and clamp laps and cranks."""

import math
from collections.abc import Iterator, Mapping

import numpy as np

from design.capacity.reaches import FOOT, HEAD
from design.model.bars import bar_area
from design.model.checks import Check
from design.verify.cage import SLACK
from design.verify.ductile_column import criteria
from design.verify.ductile_column.section import DuctileLift, Stretch
from design.verify.ductile_column.strength import ALONG


def check_confinement(zone: Stretch) -> Iterator[Check]:
    own, code, placed = zone.owner, zone.owner.code, zone.owner.placed
    gap, thinnest = zone.spacing
    yield placed.check_length(criteria.HOOP_SPACING, code.max_hoop_spacing, gap, zone.limit, zone.place)
    least = code.min_hoop_diameter(middle=zone.middle)
    yield placed.check(criteria.HOOP_DIAMETER, code.min_hoop_diameter, least, thinnest)
    for plane in (0, 1):
        place = ALONG[plane](place=zone.place)
        yield placed.check(
            criteria.CONFINEMENT, code.confinement, zone.confining[plane], zone.steel[plane], place
        )
    if not len(zone.cut.diameters):
        return
    if not own.lift.section.circular:
        yield from _check_held_bars(zone)
    elif ratio := code.ring_ratio(
        core=zone.core,
        diameter=zone.core_sides[0],
        db=float(zone.cut.diameters.min()),
        end=own.kind(zone.end),
        middle=zone.middle,
    ):
        yield placed.check(
            criteria.BUCKLING, code.ring_ratio, zone.of_rings(ratio), zone.steel[0], zone.place
        )


def _check_held_bars(zone: Stretch) -> Iterator[Check]:
    """Round the section, from each held bar to the next. The free ones between load both."""
    own, code, cut, spec = zone.owner, zone.owner.code, zone.cut, zone.owner.lift.spec
    order = np.argsort(np.arctan2(cut.plan[:, 1], cut.plan[:, 0])).tolist()
    stops = [i for i, bar in enumerate(order) if zone.held[bar]]
    if not stops:
        yield own.placed.check(criteria.HELD_BARS, code.max_held_bar_pitch, math.inf, 0.0, zone.place)
        return
    plan, areas, sides = cut.plan.tolist(), cut.areas.tolist(), (own.lift.section.b, own.lift.section.h)
    loads, pitches = np.zeros((len(order), 2)) + cut.areas[:, None], []
    for start, stop in zip(stops, [*stops[1:], stops[0] + len(order)], strict=True):
        first, *free, last = (order[i % len(order)] for i in range(start, stop + 1))
        face = int(abs(plan[first][1] - plan[last][1]) > abs(plan[first][0] - plan[last][0]))
        loads[[first, last], face] += sum(areas[bar] for bar in free) / 2
        limit = code.max_held_bar_pitch(
            side=sides[face], between=len(free), load=own.load(zone.end), fc=spec.fc
        )
        pitches.append((math.dist(plan[first], plan[last]), limit))
    pitch, limit = max(pitches, key=lambda pair: pair[0] / max(pair[1], SLACK))
    if math.isfinite(limit):
        yield own.placed.check_length(criteria.HELD_BARS, code.max_held_bar_pitch, pitch, limit, zone.place)
    bars = {
        (float(loads[bar].max()), float(cut.diameters[bar]), *zone.holds[bar])
        for bar in (order[i] for i in stops)
    }
    legs = [
        (
            float(
                code.tie_leg(
                    held=held, db=db, fy=spec.fy, fyt=spec.fyt, end=own.kind(zone.end), middle=zone.middle
                )
            ),
            bar_area(tie) / gap,
        )
        for held, db, gap, tie in sorted(bars)
    ]
    asked, given = max(legs, key=lambda pair: pair[0] / max(pair[1], 1e-12))
    if asked:
        yield own.placed.check(criteria.BUCKLING, code.tie_leg, asked, given, zone.place)


def check_first_hoops(own: DuctileLift) -> Iterator[Check]:
    lift, rule = own.lift, own.code.max_first_hoop_distance
    inside = [level for level in own.rounds.levels if lift.foot <= level <= lift.head]
    for end in (FOOT, HEAD) if lift.foot == lift.bottom else (HEAD,):
        distance = abs(inside[-end] - own.level(end)) if inside else lift.head - lift.foot
        yield own.placed.check_length(
            criteria.FIRST_HOOP, rule, distance, rule(spacing=own.zones[end].limit), own.level(end)
        )


def check_lap_hoops(own: DuctileLift) -> Iterator[Check]:
    lift, rule = own.lift, own.code.max_lap_hoop_spacing
    at_ends = min(zone.limit for zone in own.zones[:2])
    laps = (lap for lap in own.placed.strands.laps if lap.lift is lift)
    for low, high, db in sorted(
        {(lap.upper.start, lap.lower.end, max(lap.lower.diameter, lap.upper.diameter)) for lap in laps}
    ):
        gap, tie = own.rounds.within(low, high, lift)
        limit = rule(db=db, leg=bar_area(tie), fy=lift.spec.fy, fyt=lift.spec.fyt, at_ends=at_ends)
        yield own.placed.check_length(criteria.LAP_HOOPS, rule, gap, limit, low)


def check_crank_hoops(own: DuctileLift, thrusts: Mapping[float, float]) -> Iterator[Check]:
    """`thrusts` are by level."""
    reach, lift = own.placed.code.crank_tie_reach(), own.lift
    for level, thrust in ((level, thrust) for level, thrust in thrusts.items() if thrust):
        for zone in (zone for zone in own.zones if zone.low - SLACK <= level <= zone.high + SLACK):
            low, high = max(level - reach, zone.low), min(level + reach, zone.high)
            for plane, web in enumerate(zone.webs):
                asked = own.code.crank_hoops(thrust=thrust / (lift.spec.fyt * 2 * reach), shear=web.needed)
                yield own.placed.check(
                    criteria.CRANK_HOOPS,
                    own.code.crank_hoops,
                    asked,
                    own.steel_along(plane, low, high),
                    level,
                )
