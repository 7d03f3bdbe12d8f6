"""What a regulation with no capacity design prescribes for a span, besides its hoops and its steel ratios."""

from collections.abc import Iterator

import numpy as np

from design.capacity.beam_frames import INWARD, face_at
from design.capacity.beams import BeamEnd, BeamStrengths
from design.codes.chapters.prescriptions import BeamRules
from design.messages import prescriptions as say
from design.model.checks import Check, Criterion, Unit
from design.model.forces import N
from design.model.structure import BeamLine
from design.verify.beam.bars import TOP, Mask
from design.verify.beam.report import check
from design.verify.beam.stations import Stations
from design.verify.cage import SLACK
from design.verify.ductile_beam import criteria
from design.verify.ductile_beam.hinged import Hinged
from design.verify.ductile_beam.longitudinal import main_laps

AXIAL = Criterion("seismic_axial_limit", say.BEAM_AXIAL, Unit.KN)
SPAN_STEEL = Criterion("seismic_max_steel", say.SPAN_STEEL, Unit.MM2)
SLAB_BARS = Criterion("bars_near_column", say.SLAB_BARS, Unit.MM2)
LAPPED_SHARE = Criterion("lapped_share", say.LAPPED_SHARE, Unit.NONE)
HOOK_TAIL = Criterion("hook_tail", say.HOOK_TAIL, Unit.MM)
MIN_STIRRUPS = Criterion("seismic_min_stirrups", say.MIN_STIRRUPS, Unit.MM2_PER_M)
SIDE_STEEL = Criterion("hinge_side_steel", say.SIDE_STEEL, Unit.MM2)
X_STEEL = Criterion("diagonal_min_steel", say.X_STEEL, Unit.MM2)

_ONE_SECTION = 1.3
"""Laps whose middles are closer than this many laps are at one section."""
_SINES = (0.3, 0.9)


def prescribed_checks(hinged: Hinged, shaken: Mask, strengths: BeamStrengths, line: BeamLine) -> list[Check]:
    """None under a regulation of capacity design. `shaken` marks the rows of the earthquake."""
    if (rules := strengths.seismic.prescriptions) is None:
        return []
    checks = [*_along_the_span(hinged, shaken, rules), *_lapped_share(hinged, rules)]
    for end in (end for end in strengths.of(line) if end.span is hinged.span and end.hinges):
        crossed = any(strengths.widths.cross_span(line, end.span, end.support, way) for way in (-1, 1))
        checks += _at_the_column(hinged, end, rules, cross_beams=crossed)
        checks += _tails(hinged, end, rules)
        checks += _under_high_shear(hinged, end.side, rules)
    return checks


def _along_the_span(hinged: Hinged, shaken: Mask, rules: BeamRules) -> Iterator[Check]:
    cage, span, at, stirrups = hinged.cage, hinged.span, hinged.at, hinged.stirrups
    pressed = float(hinged.web.at.forces[shaken, :, N].max(initial=0.0))
    most = rules.max_beam_axial_load(fc=span.spec.fc, area=span.b * span.h)
    yield from check(cage, AXIAL, rules.max_beam_axial_load, pressed, most)
    heaviest = rules.max_span_steel() * span.b * at.d
    yield from check(cage, SPAN_STEEL, rules.max_span_steel, hinged.areas, heaviest, x=at.x)
    placed = stirrups.av_s[stirrups.gap_at(at.x)]
    yield from check(cage, MIN_STIRRUPS, rules.min_stirrups, rules.min_stirrups(), placed, x=at.x)


def _lapped_share(hinged: Hinged, rules: BeamRules) -> list[Check]:
    if not len(laps := np.array(list(main_laps(hinged)))):
        return []
    low, high, face, db = laps.T
    middle, length = (low + high) / 2, high - low
    near = np.abs(middle[:, None] - middle) < _ONE_SECTION * (length[:, None] + length) / 2
    lapped = (near & (face[:, None] == face)) @ (np.pi / 4 * db**2)
    at = Stations(hinged.cage, np.clip(middle, *hinged.cage.bent_range))
    whole = (at.main_area * at.in_web).sum(axis=-1)[face.astype(int), np.arange(len(laps))]
    share, rule = np.minimum(lapped / np.maximum(whole, 1.0), 1.0), rules.max_lapped_share
    return check(hinged.cage, LAPPED_SHARE, rule, share.round(6), round(rule(), 6), x=middle)


def _at_the_column(hinged: Hinged, end: BeamEnd, rules: BeamRules, *, cross_beams: bool) -> Iterator[Check]:
    """The steel that the moment needs must lie in the web, or in the slab near the column."""
    cage, span, at, column, i = hinged.cage, hinged.span, hinged.at, end.support, -end.side
    x, y, interior = face_at(span, end.side), at.position[i, :, 0], span is not end.line.spans[i]
    cover = cage.code.min_cover(exposure=span.spec.exposure, db=10.0, stirrup=True)
    in_core = (hinged.steel[:, i] * ((y > column.y0 + cover) & (y < column.y1 - cover))).sum(axis=-1)
    needed = at.required(at.envelope)[:, i]
    share = rules.min_share_in_core(interior=interior, cross_beams=cross_beams)
    yield from check(cage, criteria.IN_CORE, rules.min_share_in_core, share * needed, in_core, x=x)
    if span.flange and needed[TOP] > hinged.areas[TOP, i]:
        zone = rules.slab_zone(hf=span.flange.thickness, interior=interior, cross_beams=cross_beams)
        counted = at.in_web[i] | ((y >= column.y0 - zone) & (y <= column.y1 + zone))
        yield from check(cage, SLAB_BARS, rules.slab_zone, needed[TOP], at.main_area[TOP, i] @ counted, x=x)


def _tails(hinged: Hinged, end: BeamEnd, rules: BeamRules) -> Iterator[Check]:
    cage, spec = hinged.cage, hinged.span.spec
    for bar in (bar for bar in end.bars if not bar.through):
        db = bar.diameter
        straight = max(bar.tail - (cage.code.mandrel(db=db, stirrup=False) + db) / 2, 0.0)
        needed = rules.beam_tail(db=db, fc=spec.fc, fy=spec.fy)
        yield from check(cage, HOOK_TAIL, rules.beam_tail, needed, straight, x=face_at(end.span, end.side))


def _under_high_shear(hinged: Hinged, side: int, rules: BeamRules) -> Iterator[Check]:
    cage, span, at, face = hinged.cage, hinged.span, hinged.at, face_at(hinged.span, side)
    zone = np.abs(at.x - face) <= hinged.beams.hinge_length(h=span.h) + SLACK
    d, greatest = float(at.d[:, -side].min()), float(hinged.areas[:, zone].max())
    vn = float(hinged.sway.shear(np.array([face]))[0]) / (hinged.beams.phi_capacity_shear() * span.b * d)
    if needed := rules.side_steel(fc=span.spec.fc, vn=vn, greatest=greatest):
        y, z = np.moveaxis(at.position, -1, 0)
        middle = at.area * at.in_web * (np.abs(z - (span.top + span.bottom) / 2) <= span.h / 6 + SLACK)
        sides = np.array([(middle * (way * (y - span.y) > 0)).sum(axis=-1) for way in (-1, 1)])
        yield from check(cage, SIDE_STEEL, rules.side_steel, needed, sides, where=zone, x=at.x)
    if shear := hinged.sway.diagonal_shear(side, d):
        area, force = np.min([_arm(hinged, side, way, rules) for way in (-1, 1)], axis=0).tolist()
        least = rules.min_diagonal_steel(greatest=greatest)
        yield from check(cage, criteria.DIAGONAL_BARS, hinged.beams.diagonal_shear, shear, force, x=face)
        yield from check(cage, X_STEEL, rules.min_diagonal_steel, least, area, x=face)


def _arm(hinged: Hinged, side: int, way: int, rules: BeamRules) -> tuple[float, float]:
    """The area of the bars that slope this way in the hinge zone, and the shear that they take."""
    span, legs = hinged.span, hinged.diagonals
    near, far = np.sort(
        INWARD[side] * (np.array([legs.low[:, 0], legs.high[:, 0]]) - face_at(span, side)), axis=0
    )
    sine = way * legs.directions[:, 2]
    placed = (near >= rules.diagonal_start(h=span.h) - SLACK) & (far <= hinged.beams.hinge_length(h=span.h))
    legs = legs[placed & (sine > _SINES[0]) & (sine < _SINES[1])]
    full = [rules.diagonal_anchorage(db=db, fc=span.spec.fc, fy=span.spec.fy) for db in legs.db.tolist()]
    share = np.minimum(legs.beyond.min(axis=1, initial=np.inf) / full, 1.0)
    return float(legs.area.sum()), span.spec.fy * float((legs.area * share) @ np.abs(legs.directions[:, 2]))
