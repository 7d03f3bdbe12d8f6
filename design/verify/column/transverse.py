"""Checks on ties and spirals: spacing, the restraint of bars, shear and confinement."""

import itertools
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
import shapely

from design.messages import columns as text
from design.model.bars import bar_area
from design.model.building import Section
from design.model.checks import Check
from design.model.column_shapes import outline
from design.model.forces import VY, VZ, N
from design.model.units import Array
from design.verify.cage import SLACK
from design.verify.column import criteria
from design.verify.column.placed import PlacedLift
from design.verify.governing import Terms, ratios, terms_at, worst

_CIRCLE_DEPTH = 0.8
"""d over the diameter."""


def check_ties(placed: PlacedLift) -> Iterator[Check]:
    lift, code, rounds, bars = placed.lift, placed.code, placed.hoops.rounds, placed.bars
    if not len(rounds) or not len(bars.diameters):
        yield placed.check(criteria.STIRRUP_SPACING, code.max_tie_spacing, lift.top - lift.bottom, 0.0)
        return
    thinnest = min([rounds[:, 1].min(), *(tie.diameter for tie in placed.hoops.ties)])
    needed = code.min_tie_diameter(bar=float(bars.diameters.max()))
    yield placed.check(criteria.STIRRUP_DIAMETER, code.min_tie_diameter, needed, thinnest)
    widest = code.max_tie_spacing(
        bar=float(bars.diameters.min()), tie=thinnest, least_side=min(lift.section.webs)
    )
    # The first tie stands within half a spacing of the floor.
    levels = np.r_[2 * lift.bottom - rounds[0, 0], rounds[:, 0], placed.next_hoop]
    gap = int(np.diff(levels).argmax())
    at = max(lift.bottom, float(levels[gap : gap + 2].mean()))
    yield placed.check_length(
        criteria.STIRRUP_SPACING, code.max_tie_spacing, levels[gap + 1] - levels[gap], widest, at
    )
    for limb in lift.section.limbs[1:]:
        own = [level for tie in placed.hoops.round_limb(limb, bars) for level in tie.levels]
        gaps = np.diff(np.sort([lift.bottom, *own, lift.top]))
        yield placed.check_length(criteria.STIRRUP_SPACING, code.max_tie_spacing, gaps.max(), widest)
    yield from _check_restraint(placed, widest, thinnest)


def _check_restraint(placed: PlacedLift, widest: float, tie: float) -> Iterator[Check]:
    """Corner bars and every second bar lie in a bend of a tie, and no other is far from one that does."""
    bars, code = placed.bars, placed.code
    rule, gaps = code.max_unrestrained_bar_distance, placed.hoops.gaps_of_hold(bars)
    held, limit = gaps <= widest + SLACK, rule(tie=tie)
    order, corners = _round_the_section(placed.lift.section, bars.plan)
    furthest = 0.0
    for i, bar in enumerate(order):
        neighbours = [order[i - 1], order[(i + 1) % len(order)]]
        if held[bar]:
            continue
        if bar in corners or not held[neighbours].all():
            loosest = max(min(gaps[bar], placed.lift.head - placed.lift.foot), widest + 1.0)
            yield placed.check(criteria.BAR_RESTRAINT, rule, loosest, widest)
            return
        apart = np.linalg.norm(bars.plan[neighbours] - bars.plan[bar], axis=1)
        furthest = max(
            furthest, float((apart - (bars.diameters[neighbours] + bars.diameters[bar]) / 2).max())
        )
    yield placed.check_length(criteria.BAR_RESTRAINT, rule, furthest, limit)


def _round_the_section(section: Section, plan: Array) -> tuple[list[int], set[int]]:
    """The bars in order, and those at the corners."""
    if not section.limbs:
        corners = {int((plan @ way).argmax()) for way in itertools.product((1, -1), repeat=2)}
        return np.argsort(np.arctan2(plan[:, 1], plan[:, 0])).tolist(), corners
    edge = shapely.LineString(shapely.get_coordinates(outline(section)))
    apart = np.linalg.norm(shapely.get_coordinates(edge)[:, None] - plan, axis=2)
    along = [edge.project(shapely.Point(bar)) for bar in plan]
    return np.argsort(along).tolist(), set(apart.argmin(axis=1).tolist())


def check_spiral(placed: PlacedLift) -> Iterator[Check]:
    """All that a spiral must meet for its column to take the higher φ."""
    lift, code, lengths = placed.lift, placed.code, placed.hoops.spiral
    if not lengths or not lift.section.circular:
        return
    db, radius = min(helix.diameter for helix in lengths), min(helix.radius for helix in lengths)
    pitch = placed.hoops.widest_gap(np.concatenate([helix.crossings for helix in lengths]))
    core = bar_area(2 * radius + db)
    needed = code.min_spiral_ratio(fc=lift.spec.fc, fyt=lift.spec.fyt, ag=lift.section.area, core=core)
    closest, widest = code.spiral_clear_pitch_limits(aggregate=lift.spec.aggregate)
    yield placed.check(
        criteria.SPIRAL_RATIO,
        code.min_spiral_ratio,
        needed,
        bar_area(db) * 2 * math.pi * radius / (core * pitch),
    )
    yield placed.check_length(criteria.SPIRAL_PITCH, code.spiral_clear_pitch_limits, pitch - db, widest)
    yield placed.check_length(criteria.SPIRAL_PITCH, code.spiral_clear_pitch_limits, closest, pitch - db)
    yield placed.check(criteria.SPIRAL_DIAMETER, code.min_spiral_diameter, code.min_spiral_diameter(), db)
    yield placed.check(
        criteria.LEAST_SIDE, code.min_column_side, code.min_column_side(spiral=True), lift.section.b
    )

    closed = (code.spiral_end_turns() + 0.5) * db
    bottom, top = float(lengths[0].levels[0]), float(lengths[-1].levels[-1])
    asked = code.spiral_end_turns() * 2 * math.pi * radius
    for low, high in ((bottom, bottom + closed), (top - closed, top)):
        wound = sum(helix.length_between(low, high) for helix in lengths)
        yield placed.check_length(criteria.SPIRAL_ENDS, code.spiral_end_turns, asked, wound, low)
    for lower, upper in itertools.pairwise(lengths):
        start = float(upper.levels[0])
        lap = upper.length_between(start, float(lower.levels[-1]) - db)
        yield placed.check_length(criteria.SPIRAL_ENDS, code.spiral_lap, code.spiral_lap(db=db), lap, start)


@dataclass(frozen=True, eq=False)
class _Shear:
    """In one direction. Arrays are of shape (row, level)."""

    vu: Array
    strength: Array
    checks: list[Check]
    """Of the rules that come into force with this shear."""
    terms: Terms


def check_shear(placed: PlacedLift) -> Iterator[Check]:
    code = placed.code
    both = [_shear(placed, plane) for plane in (0, 1)]
    each = np.minimum([ratios(shear.vu, shear.strength) for shear in both], 1e6)
    together = np.asarray(code.biaxial_shear_ratio(ratio_y=each[0], ratio_z=each[1]))
    row, level = (int(i) for i in np.unravel_index(together.argmax(), together.shape))
    plane = int(each[:, row, level].argmax())
    vu, strength = both[plane].vu[row, level], both[plane].strength[row, level]
    interacts = together[row, level] > each[plane, row, level] + 1e-9
    place = (text.ALONG_B, text.ALONG_H)[plane](place=placed.place(placed.actions.levels[level]))
    rule = code.biaxial_shear_ratio if interacts else code.shear_strength
    given = vu / together[row, level] if interacts else strength
    check = placed.check(criteria.SHEAR, rule, vu, given, place, row)
    yield replace(check, terms=terms_at(both[plane].terms, (row, level)))
    for shear in both:
        yield from shear.checks


def _shear(placed: PlacedLift, plane: int) -> _Shear:
    section, spec, code, bars = placed.lift.section, placed.lift.spec, placed.code, placed.bars
    depth, bw = section.sides[plane], section.webs[plane]
    across = bars.plan[:, plane] - (section.bounds[plane] + depth / 2)
    lever = min(float((side * across).max(initial=0.0)) for side in (1, -1))
    d = _CIRCLE_DEPTH * depth if section.circular else depth / 2 + lever
    fyt, av_s = min(spec.fyt, code.max_stirrup_yield()), placed.hoops.shear_steel(plane, bars)
    least = code.min_stirrups(fc=spec.fc, fyt=fyt, bw=bw)
    vu = np.abs(placed.actions.values[..., (VY, VZ)[plane]])
    vc = code.concrete_shear(
        fc=spec.fc,
        bw=bw,
        d=d,
        rho_w=min(float(bars.areas[side * across > depth / 6].sum()) for side in (1, -1)) / (bw * d),
        axial_stress=placed.actions.values[..., N] / section.area,
        min_stirrups=av_s >= least * (1 - 1e-9),
    )
    vs = np.minimum(
        code.stirrup_shear(av_s=av_s, fyt=fyt, d=d), code.max_stirrup_shear(fc=spec.fc, bw=bw, d=d)
    )
    widest = code.max_stirrup_spacing(fc=spec.fc, bw=bw, d=d, vs=np.maximum(vu / code.phi_shear() - vc, 0.0))
    needed = vu > np.maximum(code.min_column_stirrups_shear(fc=spec.fc, bw=bw, d=d, vc=vc), 1.0)
    gap = placed.hoops.widest_gap(placed.hoops.rounds[:, 0])
    if section.limbs:
        hoops = placed.hoops.round_limb(section.limbs[plane], bars)
        gap = min(placed.hoops.widest_gap(level for tie in hoops for level in tie.levels), 1e6)
    checks = []
    if (at := worst(gap * np.ones_like(vu), widest, needed)) is not None:
        place, limit = float(placed.actions.levels[at[1]]), float(np.broadcast_to(widest, vu.shape)[at])
        checks.append(placed.check(criteria.MIN_STIRRUPS, code.min_stirrups, least, av_s, place, at[0]))
        checks.append(
            placed.check(criteria.STIRRUP_SPACING, code.max_stirrup_spacing, gap, limit, place, at[0])
        )
    terms = {"bw": bw, "d": d, "Vc": vc, "Av/s": av_s, "fyt": fyt, "φ": code.phi_shear()}
    return _Shear(vu, code.shear_strength(vc=vc, vs=vs) * np.ones_like(vu), checks, terms)
