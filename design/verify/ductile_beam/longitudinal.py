"""How much steel each face of a ductile span has, where it stops, and where it is lapped."""

from collections.abc import Iterator

import numpy as np

from design.capacity.beam_frames import INWARD, core_of, face_at, support_at
from design.model.checks import Check
from design.model.units import Array
from design.verify.beam.anchorage import LD, OUTWARD, X
from design.verify.beam.bars import BOTTOM, CONTACT, TOP, in_web, near_face
from design.verify.beam.report import check
from design.verify.cage import SLACK
from design.verify.ductile_beam import criteria
from design.verify.ductile_beam.hinged import Hinged

_LONGEST_LAP = 1.3
"""Bars that lie apart and overlap by more laps than this merely pass each other."""


def longitudinal_checks(hinged: Hinged) -> list[Check]:
    return [
        *_ratios(hinged),
        *_running(hinged),
        *_strengths(hinged),
        *(found for side in hinged.sides for found in (*_in_core(hinged, side), *_curtailment(hinged, side))),
        *_lap_checks(hinged),
    ]


def _ratios(hinged: Hinged) -> list[Check]:
    """Within the span only the bottom yields. A compressed flange stands in for the top bars."""
    cage, span, beams, at, areas = hinged.cage, hinged.span, hinged.beams, hinged.at, hinged.areas
    fc, fy = span.spec.fc, span.spec.fy
    yields = np.stack([hinged.in_zones(at.x), hinged.at_columns(at.x)])
    most = beams.max_steel_ratio(fc=fc, fy=fy, r=areas[::-1] / np.maximum(areas, 1.0)) * span.b * at.d
    least = beams.min_steel(fc=fc, fy=fy, bw=span.b, d=at.d)
    rule = beams.min_compression_steel
    pressed = np.asarray(rule(tension=areas))
    bare = yields & (pressed > 0) & np.array([[not cage.flanges[0, BOTTOM]], [True]])
    return [
        *check(cage, criteria.MAX_STEEL, beams.max_steel_ratio, areas, most, where=yields, x=at.x),
        *check(cage, criteria.MIN_STEEL, beams.min_steel, least, areas, x=at.x),
        *check(cage, criteria.COMPRESSION_STEEL, rule, pressed, areas[::-1], where=bare, x=at.x),
    ]


def _running(hinged: Hinged) -> list[Check]:
    cage, beams, x, top = hinged.cage, hinged.beams, hinged.at.x, hinged.areas[TOP]
    count, db = beams.min_running_bars()
    thick = ((hinged.steel > 0) & (cage.bars.db >= db)).sum(axis=-1)
    least = beams.min_running_top_steel(greatest=top[[-side for side in hinged.sides]].max())
    return [
        *check(cage, criteria.RUNNING_BARS, beams.min_running_bars, count, thick, x=x),
        *check(cage, criteria.RUNNING_TOP, beams.min_running_top_steel, least, top, where=least > 0, x=x),
    ]


def _strengths(hinged: Hinged) -> list[Check]:
    cage, beams, faces = hinged.cage, hinged.beams, [-side for side in hinged.sides]
    if not beams.min_sagging_strength(hogging=1.0) and not beams.min_strength_along(greatest=1.0):
        return []
    changes = np.flatnonzero(np.diff(hinged.areas, axis=1).any(axis=0)) + 1
    stations = [0, *changes.tolist(), -1]
    mn, x = hinged.moments(stations), hinged.at.x[stations]
    sagging = beams.min_sagging_strength(hogging=mn[TOP, faces])
    along = beams.min_strength_along(greatest=mn[:, faces].max())
    return [
        *check(
            cage,
            criteria.SAGGING_STRENGTH,
            beams.min_sagging_strength,
            sagging,
            mn[BOTTOM, faces],
            x=x[faces],
        ),
        *check(cage, criteria.STRENGTH_ALONG, beams.min_strength_along, along, mn, x=x),
    ]


def _in_core(hinged: Hinged, side: int) -> list[Check]:
    cage, span, rule = hinged.cage, hinged.span, hinged.beams.min_share_in_core
    support = support_at(span, side)
    if support is None or not rule():
        return []
    low, high = core_of(span, support, cage.code)
    y, steel = hinged.at.position[-side, :, 0], hinged.steel[:, -side]
    inside = (steel * ((y > low) & (y < high))).sum(axis=-1)
    return check(cage, criteria.IN_CORE, rule, rule() * steel.sum(axis=-1), inside, x=face_at(span, side))


def _extended(hinged: Hinged, side: int) -> Array:
    """The area of each bar that goes far enough away from this side to count; shape (face, station, bar)."""
    at, bars = hinged.at, hinged.cage.bars
    ends = hinged.cage.anchorage.strand_ends[:, 1 - side]
    length = OUTWARD[1 - side] * (ends[:, X] - at.x[:, None]) + SLACK
    lengths = [
        [hinged.beams.bar_extensions(d=d, db=db, ld=ld) for db, ld in zip(bars.db, ends[:, LD], strict=True)]
        for d in at.d[:, -side].tolist()
    ]
    full, least = np.moveaxis(np.reshape(lengths, (2, 1, -1, 2)), -1, 0)
    share = np.clip(1 + (length - full) / ends[:, LD], 0.0, 1.0) * (length >= least)
    # A bar that enters the far support is anchored there by the rules of that support.
    enters = OUTWARD[1 - side] * (ends[:, X] - face_at(hinged.span, 1 - side)) > 0
    return np.asarray(hinged.steel * np.where(enters, 1.0, share))


def _curtailment(hinged: Hinged, side: int) -> list[Check]:
    """With this hinge at its overstrength and the other at its nominal strength, no other section yields.

    The hinge's bars are those that count in full at the face, and no fewer than its moment asks for.
    """
    cage, span, at, factor = hinged.cage, hinged.span, hinged.at, hinged.beams.curtailment_overstrength()
    if not factor:
        return []
    steel = _extended(hinged, side)
    whole = (steel * (steel >= hinged.steel - 1e-9))[:, -side].sum(axis=-1)
    needed = at.required(at.envelope)[:, -side] - (at.main_area * ~at.in_web)[:, -side].sum(axis=-1)
    at_face = np.maximum(whole, np.minimum(needed, hinged.areas[:, -side]))
    mn = hinged.face_moments
    along = np.abs(at.x - face_at(span, side)) / span.clear
    gravity = hinged.sway.gravity.moment(at.x)
    moment = factor * mn[:, [side]] * (1 - along) + np.stack([gravity.max(axis=0), -gravity.min(axis=0)])
    moment -= mn[::-1, [1 - side]] * along * (1 - side in hinged.sides)
    demand = at_face[:, None] * np.minimum(moment / np.maximum(mn[:, [side]], 1.0), 1.0)
    rule = hinged.beams.bar_extensions
    return check(cage, criteria.CURTAILMENT, rule, demand, steel.sum(axis=-1), where=demand > 0, x=at.x)


def main_laps(hinged: Hinged) -> Iterator[tuple[float, float, int, float]]:
    """The ends, the face and the size of each lap of main bars."""
    bars, span = hinged.cage.bars, hinged.span
    for lap in hinged.cage.laps:
        low, high = float(bars.ends[lap.second, 0]), float(bars.ends[lap.first, 1])
        position, db = bars.position(np.array([low]))[lap.first], bars.db[[lap.first, lap.second]]
        touching = bars.offsets[lap.first, lap.second] <= db.mean() + CONTACT
        main = near_face(span, position) & in_web(span, position)
        if main.any() and (touching or lap.required - SLACK <= lap.length <= _LONGEST_LAP * lap.required):
            yield low, high, int(main.argmax()), float(db.max())


def _lap_checks(hinged: Hinged) -> list[Check]:
    """Every lap is taken to be where the stress may reverse."""
    cage, span, beams, stirrups = hinged.cage, hinged.span, hinged.beams, hinged.stirrups
    if not len(laps := np.array(list(main_laps(hinged)))):
        return []
    low, high, face, db = laps.T
    checks, free, x = [], beams.lap_free_length(h=span.h), stirrups.middles
    for side in hinged.sides:
        support, near = support_at(span, side), (low, high)[side]
        assert support is not None
        distance = np.maximum(INWARD[side] * (near - face_at(span, side)), 0.0)
        here = (high > support.x0) & (low < span.x1) if side == 0 else (low < support.x1) & (high > span.x0)
        checks += check(cage, criteria.LAP_PLACE, beams.lap_free_length, free, distance, where=here, x=near)
    lapped = (x > low[:, None]) & (x < high[:, None])
    each = np.array([beams.lap_hoops(db=size, fy=span.spec.fy, fyt=span.spec.fyt) for size in db])
    needed = np.maximum(*((each * (face == which)) @ lapped for which in (BOTTOM, TOP)))
    widest = beams.max_lap_hoop_spacing(d=float(hinged.at.d.min()))
    spacing, rule = stirrups.spacing_of([s for s in stirrups.placed if s.hoop]), beams.max_lap_hoop_spacing
    close = lapped.any(axis=0) & np.isfinite(widest)
    return [
        *checks,
        *check(cage, criteria.LAP_HOOPS, beams.lap_hoops, needed, stirrups.av_s, where=needed > 0, x=x),
        *check(cage, criteria.LAP_HOOP_SPACING, rule, spacing, widest, where=close, x=x),
    ]
