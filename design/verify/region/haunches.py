"""The bars of a haunch. They get no credit in the checks of the span."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from design.model.checks import Check
from design.model.forces import MY
from design.model.units import Array
from design.sections.truss.haunches import LEAST_DEPTH, Haunch
from design.sections.truss.openings import cover_of
from design.verify.beam.stations import SpanCage
from design.verify.cage import Bent
from design.verify.region import criteria
from design.verify.region.concrete import Report

_SHORT = 60.0
"""How far inside the cover a hoop may turn, besides what a slope asks."""
_FROM_AN_END = 100.0


def haunch_checks(cage: SpanCage, bents: Sequence[Bent], haunch: Haunch) -> Iterator[Check]:
    """`bents` are those that enter any haunch of the line."""
    span, code = cage.span, cage.code
    report = Report(span.guids[0], origin=(span.x0, span.bottom))
    yield from _workmanship(cage, bents, report)
    x, areas = _hoops(bents, haunch, cage).T
    limit = code.max_stirrup_spacing(fc=span.spec.fc, bw=span.b, d=0.85 * span.h, vs=0.0)
    for chain in haunch.chains:
        along = np.arange(chain[0, 0], chain[-1, 0], 10.0)
        along = along[haunch.depth_at(along) > LEAST_DEPTH]
        if len(along):
            stops = np.sort(np.r_[along[[0, -1]], x[(x > along[0]) & (x < along[-1])]])
            deep = haunch.depth_at((stops[:-1] + stops[1:]) / 2) > LEAST_DEPTH
            widest = np.diff(stops)[deep].max(initial=0.0)
            yield report(criteria.HAUNCH_HOOPS, code.max_stirrup_spacing, widest, limit)
        inner = (along > chain[0, 0] + _FROM_AN_END) & (along < chain[-1, 0] - _FROM_AN_END)
        for at in along[inner & (haunch.depth_at(along) > 2 * LEAST_DEPTH)][::20].tolist():
            least = code.TRUSSES.min_cap_steel(h=float(haunch.depth_at(at))) * span.b
            given = _along_the_face(bents, haunch, at, cover_of(span, code))
            yield report(criteria.HAUNCH_STEEL, code.TRUSSES.min_cap_steel, least, given, _place(haunch, at))
    fy = min(span.spec.fyt, code.max_stirrup_yield())
    for turn in haunch.turns():
        moments = cage.diagrams.at(np.array([turn.x]))[..., MY]
        pull = turn.pull(float(moments.max()), float(-moments.min()), haunch.side)
        held = code.TRUSSES.tie_strength(area=areas[(x > turn.band[0]) & (x < turn.band[1])].sum(), fy=fy)
        yield report(criteria.DEVIATION, code.TRUSSES.tie_strength, pull, held, _place(haunch, turn.x))


def _place(haunch: Haunch, x: float) -> Array:
    return np.array([x, 0.0, haunch.base])


def _hoops(bents: Sequence[Bent], haunch: Haunch, cage: SpanCage) -> Array:
    """A row for each that goes from the haunch's face to the far chord: its x, and the area of its legs."""
    span, rows = haunch.span, []
    slack = 2 * cover_of(span, cage.code) + _SHORT
    for bent in (it for it in bents if it.transverse and it.is_hoop(cage.code)):
        for dx, _, dz in bent.offsets.tolist():
            x, depths = bent.corners[0, 0] + dx, haunch.side * (bent.path[:, 2] + dz - haunch.base)
            if depths.max() > max(haunch.depth_at(x) - slack, 0.0) and depths.min() < slack - span.h:
                rows.append((x, 2 * bent.group.area))
    return np.array(rows).reshape(-1, 2)


def _along_the_face(bents: Sequence[Bent], haunch: Haunch, x: float, cover: float) -> float:
    level, area = haunch.base + haunch.side * float(haunch.depth_at(x)), 0.0
    probe = shapely.LineString([(x, level), (x, level - haunch.side * 2 * (cover + _SHORT))])
    for bent in (it for it in bents if not it.transverse):
        paths = shapely.linestrings((bent.path + bent.offsets[:, None])[..., ::2])
        area += bent.group.area * int(shapely.intersects(paths, probe).sum())
    return area


def _workmanship(cage: SpanCage, bents: Sequence[Bent], report: Report) -> Iterator[Check]:
    span, line, code = cage.span, cage.line, cage.code
    supports = (shapely.box(it.x0, it.bottom, it.x1, it.top) for it in line.supports)
    concrete = shapely.union_all(
        shapely.buffer([*supports, *(it.web for it in line.spans)], 0.1, join_style="mitre")
    )
    for bent in (it for it in bents if span.x0 < it.path[:, 0].mean() < span.x1):
        points, db = bent.path + bent.offsets[:, None], bent.group.diameter
        paths = shapely.linestrings(points[..., ::2])
        inside = shapely.distance(paths, concrete.boundary) * shapely.covers(concrete, paths)
        cover = min(inside.min(), span.b / 2 - np.abs(points[..., 1] - span.y).max()) - db / 2
        least = code.min_cover(exposure=span.spec.exposure, db=db, stirrup=bent.transverse)
        yield report(criteria.HAUNCH_COVER, code.min_cover, least, max(cover, 0.0), bent.corners[0])
