"""The materials and the sizes that a seismic regulation admits."""

import math

from design.capacity.beam_frames import hinges_at, support_at
from design.codes.chapters.ductile_beams import DuctileBeams
from design.model.building import Kind
from design.model.checks import Check
from design.verify.beam.report import check
from design.verify.beam.stations import SpanCage
from design.verify.ductile_beam import criteria


def size_checks(cage: SpanCage, beams: DuctileBeams) -> list[Check]:
    """Against buckling sideways. They hold for a cantilever of the frame as well."""
    span = cage.span
    flanged = span.flange is not None and span.flange.left + span.flange.right > 0
    least = beams.min_web_width(clear_span=span.clear, h=span.h, flanged=flanged, cantilever=span.cantilever)
    most = beams.max_depth(bw=span.b, clear_span=span.clear, cantilever=span.cantilever)
    return [
        *check(cage, criteria.WEB_WIDTH, beams.min_web_width, least, span.b, where=least > 0),
        *check(cage, criteria.DEPTH, beams.max_depth, span.h, most, where=math.isfinite(most)),
    ]


def proportion_checks(cage: SpanCage, beams: DuctileBeams) -> list[Check]:
    span, strength = cage.span, beams.concrete_strength_limits
    low, high = strength()
    shortest = beams.min_clear_span(d=float(cage.stations.d.max()), h=span.h)
    checks = [
        *check(cage, criteria.LEAST_STRENGTH, strength, low, span.spec.fc),
        *check(cage, criteria.MOST_STRENGTH, strength, span.spec.fc, high, where=math.isfinite(high)),
        *check(cage, criteria.BAR_YIELD, beams.max_bar_yield, span.spec.fy, beams.max_bar_yield()),
        *size_checks(cage, beams),
        *check(cage, criteria.CLEAR_SPAN, beams.min_clear_span, shortest, span.clear, where=shortest > 0),
    ]
    for side in (0, 1):
        column = support_at(span, side)
        if column and column.kind is Kind.COLUMN and hinges_at(span, side):
            widest = beams.max_web_width(bc=column.y1 - column.y0, hc=column.x1 - column.x0, h=span.h)
            checks += check(cage, criteria.WIDTH_AT_COLUMN, beams.max_web_width, span.b, widest)
    return checks
