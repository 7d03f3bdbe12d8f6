"""The hoops of the hinge zones, and the legs that keep the bars there from buckling."""

from collections.abc import Iterator

import numpy as np

from design.capacity.beam_frames import face_at
from design.model.checks import Check
from design.model.units import Array
from design.verify.beam.bars import BOTTOM, TOP
from design.verify.beam.report import check
from design.verify.beam.stations import Stations
from design.verify.beam.stirrups import Stirrups
from design.verify.ductile_beam import criteria
from design.verify.ductile_beam.hinged import Hinged

_SAME_LAYER = 25.0
"""A bar no further than this behind the outermost one is in its layer."""
_HOOK_RADIUS = 2.5
"""In diameters of the tie."""
_IN_THE_BEND = (2.5, 25.0)
"""A leg holds a bar within this many diameters, plus millimetres, whether or not a lap has moved it."""


def hoop_checks(hinged: Hinged) -> list[Check]:
    cage, span, beams, stirrups = hinged.cage, hinged.span, hinged.beams, hinged.stirrups
    hoops, at = [each for each in stirrups.placed if each.hoop], hinged.web.at
    ends, zones = hinged.at_columns(at.x), hinged.in_zones(at.x)
    outer = _outer_layers(at)
    thinnest = np.where(outer, cage.bars.db, np.inf).min(axis=-1, initial=np.inf)
    thinnest = np.where(ends, thinnest.min(axis=0), thinnest[TOP])
    states = list(zip(at.d.min(axis=0).tolist(), thinnest.tolist(), ends.tolist(), strict=True))
    limits = {
        (d, db, end): beams.max_hoop_spacing(d=d, h=span.h, db=db, reversing=end)
        for d, db, end in set(states)
    }
    widest = np.array([limits[state] for state in states])
    spacing = stirrups.spacing_of(hoops)[stirrups.gap_at(at.x)]
    checks = check(cage, criteria.HOOP_SPACING, beams.max_hoop_spacing, spacing, widest, where=zones, x=at.x)
    for side in hinged.sides:
        face, rule = face_at(span, side), beams.max_first_hoop_distance
        first = min((abs(hoop.x - face) for hoop in hoops), default=span.clear)
        checks += check(cage, criteria.FIRST_HOOP, rule, first, rule(), x=face)
    if not hoops:
        return checks
    x, sizes = np.array([(each.x, each.diameter) for each in stirrups.placed]).T
    rule, inside = beams.min_hoop_diameter, hinged.in_zones(x)
    thickest = float(np.where(outer[:, zones], cage.bars.db, 0.0).max(initial=0.0))
    checks += check(cage, criteria.HOOP_DIAMETER, rule, rule(db=thickest), sizes, where=inside, x=x)
    return [*checks, *_restraint(hinged, outer, widest)]


def _outer_layers(at: Stations) -> Array:
    """Shape (face, station, bar)."""
    inset, main = at.cage.span.h - at.depths, (at.main_area > 0) & at.in_web
    return np.asarray(
        main & (inset <= np.where(main, inset, np.inf).min(axis=-1, keepdims=True) + _SAME_LAYER)
    )


def _restraint(hinged: Hinged, outer: Array, widest: Array) -> Iterator[Check]:
    """Once for each arrangement of bars and legs. A row of legs counts if it is as close as the hoops."""
    at, stirrups = hinged.web.at, hinged.stirrups
    rows, density = stirrups.rows
    rows, density = _bends(stirrups, rows), density[:, stirrups.gap_at(at.x)]
    close = density >= 0.98 * min(each.area for each in stirrups.placed) / widest
    close |= np.isin(np.arange(len(rows)), (0, len(rows) - 1))[:, None]
    ends = hinged.at_columns(at.x)
    for face, where in ((BOTTOM, ends), (TOP, hinged.in_zones(at.x))):
        states: dict[bytes, list[int]] = {}
        for i in np.flatnonzero(where).tolist():
            state = at.main_area[face, i].tobytes() + close[:, i].tobytes() + ends[i].tobytes()
            states.setdefault(state, []).append(i)
        for stations in states.values():
            i = stations[0]
            legs = density[close[:, i]][:, stations].min(axis=1) if ends[i] else None
            yield from _section(hinged, face, i, outer[face, i] > 0, rows[close[:, i]], legs)


def _bends(stirrups: Stirrups, rows: Array) -> Array:
    """A cross-tie holds the bar within its hook, not one that stands behind it."""
    ties = {each.legs[0]: each for each in stirrups.placed if len(each.legs) == 1}
    bends = rows.copy()
    for y, tie in ties.items():
        row, way = np.abs(rows - y).argmin(), np.sign(sum(tie.outline[:2]) / 2 - y)
        bends[row] = y + way * _HOOK_RADIUS * tie.diameter
    return bends


def _section(
    hinged: Hinged,
    face: int,
    station: int,
    outer: np.typing.NDArray[np.bool_],
    legs: Array,
    given: Array | None,
) -> list[Check]:
    """`given` is Ate/s of each leg, where that is asked for."""
    cage, beams, at = hinged.cage, hinged.beams, hinged.web.at
    x, y, db = float(at.x[station]), at.position[station, :, 0], cage.bars.db
    if not outer.any() or not len(legs):
        return []
    away = np.where(outer, np.abs(legs[:, None] - y), np.inf)
    nearest = away.argmin(axis=1)
    holds = away.min(axis=1) <= _IN_THE_BEND[0] * db[nearest] + _IN_THE_BEND[1]
    held, leg = np.unique(y[nearest[holds]], return_inverse=True)
    if len(held) < 2:
        return check(cage, criteria.HELD_BARS, beams.max_held_bar_pitch, cage.span.b, 0.0, x=x)
    between = ((y[outer] > held[:-1, None] + 1) & (y[outer] < held[1:, None] - 1)).sum(axis=1)
    rule, hoop = beams.max_held_bar_pitch, min(each.diameter for each in hinged.stirrups.placed if each.hoop)
    most = np.array([rule(between=int(count), db=float(db[outer].min()), hoop=hoop) for count in between])
    checks = check(cage, criteria.HELD_BARS, rule, np.diff(held), most, where=np.isfinite(most), x=x)
    if given is None:
        return checks
    needed = _tie_legs(hinged, face, station, held, np.bincount(leg, db[nearest[holds]]) / np.bincount(leg))
    placed = np.bincount(leg, given[holds]).astype(float)
    checks += check(cage, criteria.TIE_LEG, beams.tie_leg, needed, placed, where=needed > 0, x=x)
    return checks + _inner_layers(hinged, face, station)


def _behind_hoop(hinged: Hinged, face: int, station: int) -> Array:
    """From the inside of the hoop to the centre of each bar."""
    hoop = next(each for each in hinged.stirrups.placed if each.hoop)
    z = hinged.web.at.position[station, :, 1]
    return np.asarray((hoop.outline[3] - z if face == TOP else z - hoop.outline[2]) - hoop.diameter / 2)


def _tie_legs(hinged: Hinged, face: int, station: int, held: Array, db: Array) -> Array:
    """A bar between two legs is shared as a load on a beam would be."""
    at, spec = hinged.web.at, hinged.span.spec
    near = _behind_hoop(hinged, face, station) <= hinged.beams.tied_depths(h=hinged.span.h)[0]
    area, y = at.main_area[face, station] * at.in_web[station] * near, at.position[station, :, 0]
    tributary = np.array([np.interp(y, held, unit) @ area for unit in np.eye(len(held))])
    return np.asarray(hinged.beams.tie_leg(held=tributary, db=db, fy=spec.fy, fyt=spec.fyt))


def _inner_layers(hinged: Hinged, face: int, station: int) -> list[Check]:
    at, rule = hinged.web.at, hinged.beams.tied_depths
    _, deepest, free = rule(h=hinged.span.h)
    main = (at.main_area[face, station] > 0) & at.in_web[station]
    behind = _behind_hoop(hinged, face, station)
    where = main & (hinged.span.h - at.depths[face, station] <= free) & (behind > deepest)
    return check(
        hinged.cage, criteria.INNER_LAYER, rule, behind, deepest, where=where, x=float(at.x[station])
    )
