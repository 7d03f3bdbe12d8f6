"""How the main bars of a stair are bent, lapped, spaced and covered."""

from collections.abc import Iterator, Sequence
from itertools import permutations

import numpy as np
import shapely

from design.codes.clause import cite
from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.stairs import Stair
from design.sections.strip import BOTTOM, TOP
from design.verify.stair import criteria
from design.verify.stair.placed import Leg, StripCage

_FAR = 1e7


def bar_checks(stair: Stair, bars: Sequence[BarGroup], rules: Rules) -> Iterator[Check]:
    code = rules.code
    for guid in stair.guids:
        rule = code.min_concrete_strength
        yield Check(
            member=guid,
            criterion=criteria.CONCRETE_STRENGTH,
            clause=cite(rule),
            demand=rule(),
            capacity=stair.spec.fc,
        )
    for bar in bars:
        clause, least = cite(code.mandrel), code.mandrel(db=bar.diameter, stirrup=False)
        for criterion, demand, capacity in (
            (criteria.STOCK_LENGTH, bar.cut_length, rules.stock_length),
            (criteria.MANDREL, least, min(bar.mandrels, default=least)),
        ):
            yield Check(
                member=bar.member, criterion=criterion, clause=clause, demand=demand, capacity=capacity
            )


def strip_checks(cage: StripCage) -> Iterator[Check]:
    yield from _folds(cage)
    yield from _into_supports(cage)
    for leg in cage.legs:
        yield from _placing(cage, leg)
    for segment in cage.strip.segments:
        for face in (BOTTOM, TOP):
            legs = sorted(
                (g for g in cage.legs if g.segment is segment and g.face == face), key=lambda g: g.ends
            )
            yield from _laps(cage, legs)


def _middle(leg: Leg) -> float:
    return (leg.segment.x0 + leg.segment.x1) / 2


def _folds(cage: StripCage) -> Iterator[Check]:
    """A bar in tension pushes on the inside of its bend, and would burst a cover that lay there."""
    strip = cage.strip
    start, end = strip.bearings[0].faces[1], strip.bearings[-1].faces[0]
    thinnest = min(each.thickness for each in strip.segments)
    for path in (each.path for each in cage.running):
        units = np.diff(path, axis=0) / np.linalg.norm(np.diff(path, axis=0), axis=1)[:, None]
        for corner, push in zip(path[1:-1], np.diff(units, axis=0), strict=True):
            if start + thinnest < corner[0] < end - thinnest and np.hypot(*push) > 0.02:
                ray = shapely.LineString([corner, corner + thinnest * push / np.hypot(*push)])
                inside = (ray & strip.profile).length
                yield from cage.checks(
                    criteria.FOLD, cage.code.development_length, thinnest / 2, inside, corner[0]
                )


def _into_supports(cage: StripCage) -> Iterator[Check]:
    strip, rule = cage.strip, cage.code.SLABS.support_embedment
    for way, bearing in ((-1, strip.bearings[0]), (1, strip.bearings[-1])):
        face = bearing.faces[way < 0]
        edge = face if bearing.edge is None else bearing.edge
        beyond = shapely.box(edge, -_FAR, edge + way * _FAR, _FAR)
        segment = strip.segment_at(face - way)
        paths = (leg.of.path for leg in cage.legs if leg.segment is segment and leg.face == BOTTOM)
        length = max(((shapely.LineString(path) & beyond).length for path in paths), default=0.0)
        yield from cage.checks(criteria.INTO_SUPPORT, rule, rule(), length, face - way)


def _placing(cage: StripCage, leg: Leg) -> Iterator[Check]:
    code, spec, db, x = cage.code, cage.stair.spec, leg.of.bar.diameter, _middle(leg)
    half = cage.strip.width / 2
    cover = min(leg.inset, half - float(np.abs(leg.of.y).max())) - db / 2
    least = code.SLABS.min_cover(exposure=spec.exposure, db=db)
    yield from cage.checks(criteria.COVER, code.SLABS.min_cover, least, round(cover, 1), x)
    row = leg.of.row
    widest = np.r_[np.diff(row), 2 * (half + row[0] - least), 2 * (half - row[-1] - least)]
    limit = code.SLABS.max_spacing(h=leg.segment.thickness, db=db, two_way=False)
    yield from cage.checks(criteria.BAR_SPACING, code.SLABS.max_spacing, widest.max(), limit, x)
    # A bar that laps or crosses lies beside each of these.
    clear = code.min_clear_spacing(db=db, aggregate=spec.aggregate, column=False)
    yield from cage.checks(
        criteria.CLEAR_SPACING, code.min_clear_spacing, clear, min(leg.of.pitch, _FAR) - 2 * db, x
    )


def _laps(cage: StripCage, legs: Sequence[Leg]) -> Iterator[Check]:
    """Two bars that end past each other, where no third runs through."""
    for lower, upper in permutations(legs, 2):
        start, end = upper.ends[0], lower.ends[1]
        spliced = not lower.beyond[1] and not upper.beyond[0] and start < end < upper.ends[1]
        if spliced and not any(leg.ends[0] < start and leg.ends[1] > end for leg in legs):
            rule = cage.code.tension_lap
            needed = max(cage.bond(leg, rule) for leg in (lower, upper))
            yield from cage.checks(criteria.LAP, rule, needed, end - start, _middle(lower))
