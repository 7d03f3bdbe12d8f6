"""A deep span of a beam line: its trusses, drawn through the bars that it really has."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

import numpy as np

from design.model.checks import Check
from design.model.forces import VZ
from design.model.regions import Layout, NoTrussError, Tie, Truss
from design.sections.truss.spans import POST, TOP, DeepSpan
from design.verify.beam.bars import near_face
from design.verify.beam.stations import SpanCage, Stations
from design.verify.region import criteria
from design.verify.region.concrete import Report, concrete_checks


def deep_span_checks(cage: SpanCage, deep: DeepSpan) -> Iterator[Check]:
    """Its struts count as reinforced, since it fails anyway without its mesh."""
    span, code, report = cage.span, cage.code, Report(cage.span.guids[0])
    d, walls = cage.stations.d.min(axis=1), code.WALLS
    most = walls.max_deep_beam_stress(fc=span.spec.fc) * span.b * d.min()
    yield report(criteria.DEEP_SHEAR, walls.max_deep_beam_stress, np.abs(deep.values[..., VZ]).max(), most)
    yield from _mesh(cage, float(d.max()), report)
    yield from _corbel(cage, deep, float(d[TOP]), report)
    insets = span.h - d[0], span.h - d[1]
    try:
        checks = list(_truss_checks(cage, deep.trusses(insets)))
    except NoTrussError:
        least = code.TRUSSES.min_strut_angle
        checks = [report(criteria.ANGLE, least, np.degrees(least()), 0.0)]
    if any(it.criterion is criteria.TIE and not it.passes for it in checks):
        # Any truss that the placed bars can hold will do, not only the one of least steel.
        with suppress(NoTrussError):
            held = deep.trusses(
                insets, lambda it: 0.999 * np.array([_strength(cage, it, tie) for tie in it.ties])
            )
            other = list(_truss_checks(cage, held))
            checks = other if all(it.passes for it in other) else checks
    yield from checks


def _truss_checks(cage: SpanCage, trusses: Sequence[Truss]) -> Iterator[Check]:
    span = cage.span
    for truss in trusses:
        yield from concrete_checks(span.guids[0], truss, [True] * len(truss.struts), span.spec.fc, cage.code)
        yield from _ties(cage, truss)


def _corbel(cage: SpanCage, deep: DeepSpan, d: float, report: Report) -> Iterator[Check]:
    span, rules, at = cage.span, cage.code.TRUSSES, cage.stations
    needed, combination = deep.corbel_steel(d)
    if needed:
        given = (at.main_area[TOP] * at.anchored)[0 if span.start else -1].sum()
        yield replace(
            report(criteria.CORBEL_STEEL, rules.corbel_steel, needed, given), combination=combination
        )
        most = rules.max_corbel_shear(fc=span.spec.fc, b=span.b, d=d)
        yield report(criteria.CORBEL_SHEAR, rules.max_corbel_shear, np.abs(deep.values[..., VZ]).max(), most)


def _ties(cage: SpanCage, truss: Truss) -> Iterator[Check]:
    span, rule, report = cage.span, cage.code.TRUSSES.tie_strength, Report(cage.span.guids[0], truss)
    for tie, pull in zip(truss.layout.ties, truss.pulls.tolist(), strict=True):
        if pull * span.h > cage.negligible:
            at = truss.layout.points[[tie.start, tie.end]].mean(axis=0) - [span.x0, 0, span.bottom]
            yield report(criteria.TIE, rule, pull, _strength(cage, truss.layout, tie), at)


def _strength(cage: SpanCage, layout: Layout, tie: Tie) -> float:
    """A chord must be anchored for its whole force at the face of a support."""
    span, rule, x = cage.span, cage.code.TRUSSES.tie_strength, layout.points[[tie.start, tie.end], 0]
    if tie.steel == POST:
        own = [it for it in cage.stirrups.placed if abs(it.x - x[0]) <= tie.band]
        return float(rule(area=sum(it.area * len(it.legs) for it in own), fy=span.spec.fyt))
    first, last = np.clip(x, *cage.bent_range).tolist()
    at = Stations(cage, np.linspace(first, last, 9))
    areas = (at.held * at.anchored * near_face(span, at.position)[tie.steel]).sum(axis=-1)
    return float(rule(area=areas.min(), fy=span.spec.fy))


def _mesh(cage: SpanCage, d: float, report: Report) -> Iterator[Check]:
    span, walls = cage.span, cage.code.WALLS
    (upright, level), limit = walls.deep_beam_steel(), walls.deep_beam_spacing(d=d)
    # The hooks of the main bars stand past a cantilever's last stirrup.
    gaps = slice(int(span.start is None), -1 if span.end is None else None)
    placed = min(cage.stirrups.av_s[gaps], default=0.0)
    yield report(criteria.UPRIGHT_STEEL, walls.deep_beam_steel, upright * span.b, placed)
    yield report(
        criteria.MESH_SPACING, walls.deep_beam_spacing, cage.stirrups.spacing[gaps].max(initial=0.0), limit
    )
    at = Stations(cage, np.linspace(*cage.bent_range, 7)[1:-1])
    for areas, z in zip(at.held * at.in_web, at.position[..., 1], strict=True):
        areas, z = areas[areas > 0], z[areas > 0]
        rows, apart = np.sort(z), np.diff(np.sort(z))
        if len(z) > 1:
            low, high = rows[apart.argmax()], rows[apart.argmax() + 1]
            beside = areas[(z > low - 15) & (z < high + 15)].sum() / 2
            yield report(criteria.MESH_SPACING, walls.deep_beam_spacing, high - low, limit)
            yield report(
                criteria.LEVEL_STEEL, walls.deep_beam_steel, level * span.b, beside / max(high - low, 1.0)
            )
