"""Deflection under service loads, from the curvature of the span with the bars that it has."""

from dataclasses import dataclass, replace

import numpy as np
from scipy.integrate import cumulative_trapezoid

from design.messages import beam_checks as say
from design.model.checks import Check
from design.model.forces import MY, MemberForces
from design.model.loading import SUSTAINED_LIVE, Loading, Nature
from design.model.units import Array
from design.sections.beam import cracked_inertia, gross_properties
from design.verify.beam import criteria
from design.verify.beam.bars import BOTTOM, TOP
from design.verify.beam.report import check
from design.verify.beam.stations import SAGGING, SpanCage, Stations

_RESTRAINED = 0.25
_FIXED = 0.6
"""Hogging at an end, over the span's sagging, from which that end counts as continuous: over an interior
support, and at the end of a line."""


def deflection_checks(cage: SpanCage, forces: MemberForces, loading: Loading) -> list[Check]:
    """A beam as deep as the table asks needs no calculation, unless it carries fragile finishes."""
    if not loading.has_service_loads:
        return _min_depth(cage, ends_may_be_fixed=True)
    computed = _computed(cage, forces, loading)
    worst = max(computed, key=lambda found: found.ratio)
    if worst.passes or cage.span.spec.fragile_finishes:
        return computed
    if not (table := _min_depth(cage, ends_may_be_fixed=False))[0].passes:
        return computed
    told = say.DEFLECTION_EXCUSED(computed=worst.demand, limit=worst.capacity)
    return [replace(found, place=told) for found in table]


def _min_depth(cage: SpanCage, *, ends_may_be_fixed: bool) -> list[Check]:
    span, rule = cage.span, cage.code.min_beam_depth
    sagging, ends = max(float(cage.stations.envelope[BOTTOM].max()), cage.negligible), 0
    for side, support in enumerate((span.start, span.end)):
        if support is not None and (cage.interior(side) or ends_may_be_fixed):
            hogging = -cage.diagrams.at(np.array([support.x]))[..., MY].min()
            ends += int(hogging >= (_RESTRAINED if cage.interior(side) else _FIXED) * sagging)
    least = rule(span=_length(cage), continuous_ends=ends, cantilever=span.cantilever, fy=span.spec.fy)
    return check(cage, criteria.MIN_DEPTH, rule, least, span.h)


def _length(cage: SpanCage) -> float:
    return cage.span.clear if cage.span.cantilever else cage.span.length


@dataclass(frozen=True, eq=False)
class _Shapes:
    """By load case and station."""

    x: Array
    moment: Array
    bending: Array
    """Downward deflection times EI."""
    tilt: Array
    """Downward deflection of a cantilever due to the rotation of its root."""

    @classmethod
    def of(cls, cage: SpanCage, forces: MemberForces) -> "_Shapes":
        span = cage.span
        low = span.x0 if span.cantilever or span.start is None else span.start.x
        high = span.x1 if span.cantilever or span.end is None else span.end.x
        x = np.unique(np.r_[np.linspace(low, high, 41), np.clip(forces.x, low, high)])
        inner = np.clip(x, low + 1e-3, high - 1e-3)
        moment = np.array([np.interp(inner, forces.x, case) for case in forces.values[..., MY]])
        slope = cumulative_trapezoid(moment, x, initial=0)
        rise = cumulative_trapezoid(slope, x, initial=0)
        if not span.cantilever:
            return cls(x, moment, rise[:, -1:] * (x - low) / (high - low) - rise, np.zeros_like(rise))
        root = 0 if span.start else -1
        bending = rise[:, [root]] + slope[:, [root]] * (x - x[root]) - rise
        turned = np.zeros(len(moment))
        if forces.slope is not None:
            turned = np.array([np.interp(x[root], forces.x, case) for case in forces.slope])
        return cls(x, moment, bending, -turned[:, None] * (x - x[root]))


def _computed(cage: SpanCage, forces: MemberForces, loading: Loading) -> list[Check]:
    span, code, shapes = cage.span, cage.code, _Shapes.of(cage, forces)
    ec = code.elastic_modulus(fc=span.spec.fc)
    dead, live = (
        loading.factors({Nature.DEAD: 1.0}),
        loading.factors({Nature.LIVE: 1.0, Nature.ROOF_LIVE: 1.0}),
    )
    probe = (0 if span.end else -1) if span.cantilever else len(shapes.x) // 2
    stiffness = ec * code.cracked_beam_inertia() * span.b * span.h**3 / 12
    lowers = shapes.bending[:, probe] / stiffness + shapes.tilt[:, probe] > 0
    live = live * (lowers | (loading.movable == 0))
    levels = np.array([dead, dead + SUSTAINED_LIVE * live, dead + live])
    inertia, compression_ratio = _inertia(cage, shapes.x, levels @ shapes.moment)
    own, sustained, full = levels @ shapes.bending / (ec * inertia[:, None]) + levels @ shapes.tilt
    creep = code.long_term_multiplier(compression_ratio=compression_ratio)
    length, fragile = _length(cage), span.spec.fragile_finishes
    live_rule, long_rule = code.live_deflection_limit, code.long_term_deflection_limit
    immediate, in_time = np.maximum(full - own, 0.0), np.maximum(creep * sustained + full - own, 0.0)
    return [
        *check(cage, criteria.LIVE_DEFLECTION, live_rule, immediate, live_rule(span=length), x=shapes.x),
        *check(
            cage,
            criteria.LONG_TERM_DEFLECTION,
            long_rule,
            in_time,
            long_rule(span=length, fragile=fragile),
            x=shapes.x,
        ),
    ]


def _inertia(cage: SpanCage, x: Array, moments: Array) -> tuple[Array, float]:
    """Ie under each level of load, and ρ', at the greatest sagging moment or at a cantilever's root."""
    span, code = cage.span, cage.code
    clear = np.where((x >= span.x0) & (x <= span.x1), moments, 0.0)
    sags = not span.cantilever and clear[-1].max() > cage.negligible
    station = int((clear[-1] if sags else np.abs(clear[-1])).argmax())
    face = BOTTOM if clear[-1, station] > 0 else TOP
    at, section = Stations(cage, np.clip(x[[station]], *cage.bent_range)), cage.section(face)
    gross = gross_properties(section)
    ig = float(gross.inertia)
    mcr = code.rupture_modulus(fc=span.spec.fc) * ig / (span.h - float(gross.centroid))
    steel = at.area[0] * at.in_web[0] if face == BOTTOM else at.area[0]
    icr = cracked_inertia(section, code, depth=at.depths[face, 0], area=steel) if steel.any() else 0.0
    ma = np.maximum(SAGGING[face] * clear[:, station], 1.0)
    inertia = np.maximum(code.effective_inertia(ig=ig, icr=icr, mcr=mcr, ma=ma), 1e-6 * ig)
    width = max(span.b, float(cage.flanges[0, face]))
    return np.asarray(inertia), float(at.main_area[1 - face, 0].sum() / (width * at.d[face, 0]))
