"""The hoops at one edge of a ductile wall: against bar buckling, and to confine the concrete."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np

from design.capacity.walls import Yielding
from design.model.checks import Check
from design.model.units import Array
from design.verify.wall import criteria
from design.verify.wall.piers import PierCage
from design.verify.wall.placed import widest_gap
from design.verify.wall.prescribed import LEG_SPACING
from design.verify.wall.web import curtain_count

_HOLDS = 30.0
"""With two bar diameters, the furthest that a tie's leg is from a bar that it holds."""
_SAME_LEG = 45.0


@dataclass(frozen=True)
class _Tier:
    """Tie legs of one size over one another, through the pier's clear height."""

    inward: float
    spacing: float
    diameter: float
    length: float

    @property
    def density(self) -> float:
        return float(np.pi / 4 * self.diameter**2 / self.spacing)


def edge_checks(cage: PierCage, own: Yielding, end: int) -> Iterator[Check]:
    tiers = _tiers(cage, end)
    if curtain_count(cage) == 2:
        yield from _restraint(cage, own, end, tiers)
    if length := own.confined(end):
        yield from _confinement(cage, own, end, tiers, length)


def _inward(cage: PierCage, end: int, x: Array) -> Array:
    return cage.pier.x1 - x if end else x - cage.pier.x0


def _tiers(cage: PierCage, end: int) -> list[_Tier]:
    pier, ties = cage.pier, cage.placed.ties
    top = min(pier.head, pier.top - 100)
    ties = ties[
        (ties[:, 0] > pier.x0)
        & (ties[:, 0] < pier.x1)
        & (ties[:, 1] > pier.foot - 1)
        & (ties[:, 1] < top + 1)
    ]
    inward = _inward(cage, end, ties[:, 0])
    order = np.lexsort((inward, ties[:, 2]))
    apart = (np.diff(inward[order]) > 3) | (np.diff(ties[order, 2]) > 0)
    found = []
    for own in np.split(order, np.flatnonzero(apart) + 1) if len(order) else ():
        gap = widest_gap(ties[own, 1], pier.foot, top)
        found.append(
            _Tier(float(inward[own].mean()), gap, float(ties[own, 2].min()), float(ties[own, 3].min()))
        )
    return sorted(found, key=lambda it: it.inward)


def _restraint(cage: PierCage, own: Yielding, end: int, tiers: list[_Tier]) -> Iterator[Check]:
    """Of the bars in the compressed zone that stand close enough for it."""
    pier, code, legs = cage.pier, own.code, cage.uprights
    legs = legs[
        legs.crossing(cage.middle) & legs.crossing(cage.sections[-1] - 100) & (legs.y > pier.y + _HOLDS)
    ]
    order = np.argsort(inward := _inward(cage, end, legs.place))
    inward, dbs = inward[order], legs.db[order]
    if len(inward) < 2:
        return
    gaps = np.diff(inward)
    ratios = 2 * legs.area[order] / (pier.thickness * np.maximum(np.r_[gaps[0], gaps], np.r_[gaps, gaps[-1]]))
    limit, reach = code.max_untied_steel(fy=pier.spec.fy), max(own.depth(end), inward[0])
    holders = [
        min(
            (it for it in tiers if abs(it.inward - x) <= _HOLDS + 2 * db),
            key=lambda it: (it.diameter < code.min_tie_diameter(db=db), it.spacing),
            default=None,
        )
        for x, db in zip(inward.tolist(), dbs.tolist(), strict=True)
    ]
    for k in np.flatnonzero((ratios > limit) & (inward <= reach)).tolist():
        db, tier = float(dbs[k]), holders[k]
        if math.isinf(code.max_tie_spacing(db=db, hinge=own.hinge)):
            continue
        if (
            tier is None
            and 0 < k < len(inward) - 1
            and inward[k + 1] - inward[k - 1] <= code.max_held_bar_pitch()
        ):
            tier = holders[k - 1] and holders[k + 1]
        spacing = tier.spacing if tier else pier.head - pier.foot
        yield from cage.report(
            criteria.HOOP_SPACING, code.max_tie_spacing, spacing, code.max_tie_spacing(db=db, hinge=own.hinge)
        )
        if tier:
            leg = code.tie_leg(db=db, fy=pier.spec.fy, fyt=pier.spec.fyt, hinge=own.hinge)
            yield from cage.report(criteria.HOOP_LEG, code.tie_leg, leg, tier.density)
            yield from cage.report(
                criteria.HOOP_DIAMETER, code.min_tie_diameter, code.min_tie_diameter(db=db), tier.diameter
            )


def _confinement(
    cage: PierCage, own: Yielding, end: int, tiers: list[_Tier], length: float
) -> Iterator[Check]:
    pier, code, report, legs = cage.pier, own.code, cage.report, cage.uprights
    near = (
        legs.crossing(cage.sections[-1] - 100)
        & legs.crossing(cage.middle)
        & (_inward(cage, end, legs.place) <= length + 50)
    )
    widest = code.max_confining_spacing(
        own.towards(end),
        c=own.depth(end),
        db=float(legs.db[near].min(initial=40.0)),
        thickness=pier.thickness,
    )
    close: list[_Tier] = []
    for tier in (it for it in tiers if it.spacing <= widest + 0.5):
        last = close[-1].inward if close else 0.0
        if last >= length or tier.inward - last > max(code.max_held_bar_pitch(), pier.thickness) + _SAME_LEG:
            break
        if not close or tier.inward - last > _SAME_LEG:
            close.append(tier)
    reached = close[-1].inward + close[0].inward if len(close) > 1 else 0.0
    yield from report(criteria.CONFINED_LENGTH, code.confined_length, min(length, pier.length), reached)
    if reached:
        along, wide = (
            close[-1].inward - close[0].inward + close[0].diameter,
            close[0].length + close[0].diameter,
        )
        wide = min(wide, pier.thickness)
        gross = pier.thickness * (along + close[0].inward) / (along * wide)
        ratio = code.confining_steel(
            own.towards(end), c=own.depth(end), gross_over_core=gross, fyt=pier.spec.fyt
        )
        yield from report(
            criteria.CONFINEMENT, code.confining_steel, ratio * along, sum(it.density for it in close)
        )
        middles = _long_ties(cage, end, close, widest)
        across = 2 * close[0].density + sum(middles.values())
        yield from report(criteria.CONFINEMENT, code.confining_steel, ratio * wide, across)
        if math.isfinite(limit := code.max_confined_pitch(thickness=pier.thickness)):
            pitch = _held_pitch(cage, end, close, middles)
            yield from report(LEG_SPACING, code.max_confined_pitch, pitch, limit)
        yield from _prescribed(cage, own, end, close, float(legs.db[near].max(initial=0.0)))


def _long_ties(cage: PierCage, end: int, tiers: list[_Tier], widest: float) -> dict[float, float]:
    """Those along the wall that hold a bar between the curtains: their density, by its y."""
    pier, legs, levels = cage.pier, cage.uprights, cage.levels
    reach = _HOLDS + 2 * legs.db
    inner = (np.abs(legs.y - pier.y) < pier.thickness / 8) & legs.crossing(cage.middle)
    inner &= _inward(cage, end, legs.place) <= tiers[0].inward + reach
    found: dict[float, float] = {}
    for x, y, near in zip(legs.place[inner], legs.y[inner], reach[inner], strict=True):
        ties = levels[levels.hooks.all(axis=1) & levels.crossing(x) & (np.abs(levels.y - y) <= near)]
        gap = widest_gap(ties.place, pier.foot, min(pier.head, pier.top - 100))
        if gap <= widest + 0.5:
            found[round(y)] = float(ties.area.min()) / gap
    return found


def _held_pitch(cage: PierCage, end: int, tiers: list[_Tier], middles: Iterable[float]) -> float:
    """hx: the furthest apart that held bars are, along a face or across the end."""
    legs = cage.uprights
    legs = legs[legs.crossing(cage.middle) & legs.crossing(cage.sections[-1] - 100)]
    inward = _inward(cage, end, legs.place)
    held = np.abs(inward[:, None] - [it.inward for it in tiers]).min(axis=1) <= _HOLDS + 2 * legs.db
    if not held.any():
        return cage.pier.length
    across = [legs.y[held].min(), *middles, legs.y[held].max()]
    return max(float(np.diff(np.sort(it)).max(initial=0.0)) for it in (inward[held], across))


def _prescribed(cage: PierCage, own: Yielding, end: int, tiers: list[_Tier], db: float) -> Iterator[Check]:
    if not (rules := cage.quake and cage.quake.code.wall_prescriptions):
        return
    wall, c = own.towards(end), own.depth(end)
    least, widest = rules.min_confining_diameter(wall, c=c, db=db), rules.max_leg_spacing(wall, c=c)
    apart = max(tiers[0].length, *np.diff([tier.inward for tier in tiers]).tolist())
    yield from cage.report(criteria.HOOP_DIAMETER, rules.min_confining_diameter, least, tiers[0].diameter)
    yield from cage.report(LEG_SPACING, rules.max_leg_spacing, apart, widest)
