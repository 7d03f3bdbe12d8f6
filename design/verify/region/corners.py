"""The corner of a frame: its strut, and the bars that carry its moment from the beam to the column."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from design.model.bars import Role
from design.model.checks import Check
from design.model.forces import MY
from design.model.regions import Truss
from design.sections.truss.corners import Corner
from design.verify.beam.bars import BOTTOM, TOP, near_face
from design.verify.beam.stations import SpanCage
from design.verify.cage import SLACK, Bent
from design.verify.region import criteria
from design.verify.region.concrete import Report

_SQUARE = 0.98


@dataclass(frozen=True, eq=False)
class _Bar:
    """One bar from the end that lies in the beam or low in the column; x is how far it is past the face."""

    bent: Bent
    y: float
    x: tuple[float, ...]
    z: tuple[float, ...]
    mandrels: tuple[float, ...]
    ways: str
    """Of each leg: Out towards the back of the column, In, Up, Down, or Slanting."""


def corner_checks(cage: SpanCage, bents: Sequence[Bent], corner: Corner) -> Iterator[Check]:
    span, code, station = cage.span, cage.code, -(corner.side > 0)
    moments, bars = cage.stations.forces[:, station, MY], list(_bars(bents, corner))
    for face, row in ((TOP, int(moments.argmin())), (BOTTOM, int(moments.argmax()))):
        if moments[row] * (1, -1)[face] <= cage.negligible:
            continue
        d = float(cage.stations.d[face, station])
        truss = corner.truss(float(moments[row]), d, cage.diagrams.names[row], code)
        report = Report(span.guids[0], truss)
        most = code.TRUSSES.corner_shear(fc=span.spec.fc, b=corner.joint_width, hc=corner.depth, hb=span.h)
        yield report(criteria.CORNER_SHEAR, code.TRUSSES.corner_shear, truss.pulls[0], most)
        yield from (_closing if face == TOP else _opening)(cage, corner, bars, truss, d, report)


def _bars(bents: Sequence[Bent], corner: Corner) -> Iterator[_Bar]:
    """Each bent one from both its ends, without a hook or a bend at the other end of the beam."""
    for bent in (it for it in bents if not it.transverse and it.group.mandrels):
        for step in (1, -1):
            corners, mandrels = bent.corners[::step], bent.group.mandrels[::step]
            x = corner.side * (corners[:, 0] - corner.face)
            inside = np.flatnonzero(x[1:-1] > 0)
            if not len(inside):
                continue
            first = int(inside[0]) - int(inside[0] > 0 and _ways(x, corners[:, 2])[inside[0]] == "S")
            x, z = x[first:], corners[first:, 2]
            for _, dy, dz in bent.offsets.tolist():
                y = float(corners[-2, 1] + dy)
                yield _Bar(
                    bent, y, tuple(x.tolist()), tuple((z + dz).tolist()), mandrels[first:], _ways(x, z)
                )


def _ways(x: np.typing.ArrayLike, z: np.typing.ArrayLike) -> str:
    steps = np.c_[np.diff(x), np.diff(z)]
    steps /= np.maximum(np.linalg.norm(steps, axis=1), 1e-9)[:, None]
    along = np.c_[steps, -steps]
    return "".join("OUID"[row.argmax()] if row.max() > _SQUARE else "S" for row in along)


def _lapped(bar: _Bar, corner: Corner, cage: SpanCage, end: int) -> bool:
    """Whether its first or last leg laps with the member that it runs into, outside the joint."""
    db, span = bar.bent.group.diameter, corner.span
    if bar.ways[end] in "OI":
        # The beam's own bars are checked with its bending.
        own = bar.bent.group.role in (Role.TOP, Role.BOTTOM)
        return (
            own
            or -bar.x[end] >= corner.lap(db, cage.code, level_top=bar.z[end] > span.top - span.h / 2) - SLACK
        )
    within = corner.column.y0 < bar.y < corner.column.y1 and 0 < bar.x[end] < corner.depth
    return within and span.bottom - bar.z[end] >= corner.lap(db, cage.code, level_top=False) - SLACK


def _closing(
    cage: SpanCage, corner: Corner, bars: Sequence[_Bar], truss: Truss, d: float, report: Report
) -> Iterator[Check]:
    """Hooks do for light steel. Heavier bars must go round and lap down the column's outer face."""
    span, rules, needed = cage.span, cage.code.TRUSSES, corner.steel(truss.pulls[0], cage.code)
    lever = corner.lever(truss.pulls[0] * d, d, cage.code)
    turning = [
        (it, it.bent.group.area * min(1.0, 1 + (it.z[0] - span.bottom - d) / lever))
        for it in bars
        if it.ways == "OD"
        and it.x[0] < 0
        and it.x[1] > corner.depth / 2
        and it.z[0] > span.top - span.h / 2
        and _lapped(it, corner, cage, 0)
        and _lapped(it, corner, cage, -1)
    ]
    # Layers lie on both sides of the centroid that gave `d`.
    area = sum(it.bent.group.area if it.bent.group.role is Role.TOP else own for it, own in turning)
    plain = rules.hooked_corner_steel(
        fc=span.spec.fc, fy=span.spec.fy, b=corner.b, d=d, closing=_hooked(cage, corner)
    )
    if needed <= plain and area < needed:
        yield report(criteria.CORNER_STEEL, rules.hooked_corner_steel, needed, plain)
        return
    yield report(criteria.CORNER_STEEL, rules.hooked_corner_steel, needed, max(area, plain))
    lanes = np.array([it.y for it, _ in turning])
    for bar, _ in turning if needed > plain else ():
        db, apart = bar.bent.group.diameter, np.abs(lanes - bar.y)
        side, pitch = corner.side_distance(bar.y), apart[apart > db].min(initial=np.inf)
        least = rules.corner_mandrel(
            db=db,
            area=area,
            b=corner.joint_width,
            side=side,
            pitch=pitch,
            fc=span.spec.fc,
            fy=span.spec.fy,
            used=min(needed / area, 1.0),
        )
        yield report(criteria.CORNER_MANDREL, rules.corner_mandrel, least, bar.mandrels[0])
        most = rules.max_corner_mandrel(d=min(d, bar.x[1]))
        yield report(criteria.CORNER_BEND, rules.max_corner_mandrel, bar.mandrels[0], most)


def _hooked(cage: SpanCage, corner: Corner) -> bool:
    """Whether half the top steel, at least, ends in a hook in the far half of the column."""
    bars, at, station, end = cage.bars, cage.stations, -(corner.side > 0), int(corner.side > 0)
    areas = (at.area * at.in_web * near_face(cage.span, at.position)[TOP])[station]
    far = corner.side * (bars.ends[:, end] - corner.face) >= min(corner.depth / 2, cage.span.h) - SLACK
    return bool(areas @ (bars.hooked[:, end] & far) >= areas.sum() / 2 > 0)


def _opening(
    cage: SpanCage, corner: Corner, bars: Sequence[_Bar], truss: Truss, d: float, report: Report
) -> Iterator[Check]:
    """Hooks do until the joint would crack on its diagonal. Then the inner bars must turn back as loops."""
    span, rules = cage.span, cage.code.TRUSSES
    needed, in_column = (corner.steel(pull, cage.code) for pull in truss.pulls.tolist())
    plain = rules.hooked_corner_steel(fc=span.spec.fc, fy=span.spec.fy, b=corner.b, d=d, closing=False)
    if needed <= plain:
        yield report(criteria.CORNER_LOOPS, rules.hooked_corner_steel, needed, plain)
        return
    lapped = [it for it in bars if _lapped(it, corner, cage, 0)]
    reaching = [it for it in lapped if max(it.x) > corner.depth / 2 and max(it.z) > span.top - span.h / 2]
    for ways, asked in (("OUI", needed), ("UOD", in_column)):
        own = [it for it in reaching if it.ways == ways and (ways == "OUI" or it.x[0] < corner.depth / 2)]
        yield report(
            criteria.CORNER_LOOPS, rules.hooked_corner_steel, asked, sum(it.bent.group.area for it in own)
        )
    if asked := rules.corner_diagonals(area=needed, b=corner.b, d=d):
        given = sum(it.bent.group.area for it in bars if it.ways == "USI")
        yield report(criteria.CORNER_DIAGONALS, rules.corner_diagonals, asked, given)
