"""The ties and the mesh of a region, and how its bars are bent, spaced and covered."""

from collections.abc import Iterator

import numpy as np
import shapely

from design.model.checks import Check
from design.model.regions import Cap, Pull, Truss
from design.model.units import Array
from design.verify.region import criteria
from design.verify.region.concrete import Report, concrete_checks, slopes
from design.verify.region.placed import RegionCage

_ALONG_A_STRUT = np.linspace(0.25, 0.75, 5)


def strut_points(truss: Truss, strut: int) -> Array:
    """Over its middle half, where it spreads and may split."""
    start, end = truss.layout.points[truss.struts[strut]]
    return np.asarray(start + np.outer(_ALONG_A_STRUT, end - start))


def truss_checks(cage: RegionCage, truss: Truss) -> Iterator[Check]:
    region, code, rules = cage.region, cage.code, cage.code.TRUSSES
    report, meshed = Report(region.guids[0], truss), []
    for strut, slope in enumerate(slopes(truss).tolist()):
        mesh = list(_mesh(cage, truss, strut, slope)) if slope > 1e-3 and not region.massive else []
        meshed.append(bool(mesh) and all(check.passes for check in mesh))
        yield from mesh
    yield from concrete_checks(
        report.member, truss, meshed, region.spec.fc, code, in_cap=isinstance(region.form, Cap)
    )
    for tie, steel, pull in zip(truss.layout.ties, cage.ties, truss.pulls.tolist(), strict=True):
        if pull > 1:
            at = truss.layout.points[[tie.start, tie.end]].mean(axis=0)
            if isinstance(region.form, Pull):
                phi = code.phi_flexure(strain=1.0, fy=region.spec.fy)
                yield report(criteria.TIE, code.phi_flexure, pull, phi * (steel.anchored + tie.tendon), at)
            else:
                strength = rules.tie_strength(area=steel.anchored, fy=1.0, tendon=tie.tendon)
                yield report(criteria.TIE, rules.tie_strength, pull, strength, at)
            yield report(
                criteria.TIE_POSITION, rules.tie_offset, max(steel.inset, 0.0), rules.tie_offset(), at
            )


def _mesh(cage: RegionCage, truss: Truss, strut: int, slope: float) -> Iterator[Check]:
    """Bars that are further apart than the limit do not count."""
    rules, report = cage.code.TRUSSES, Report(cage.region.guids[0], truss)
    for point in strut_points(truss, strut):
        found = [cage.mesh_at(point, upright=upright) for upright in (True, False)]
        upright, level = (ratio * (gap <= rules.max_mesh_spacing() + 1) for ratio, gap in found)
        given = rules.strut_mesh(upright=upright, level=level, slope=slope)
        yield report(criteria.MESH, rules.strut_mesh, 1.0, given, point)


def workmanship_checks(cage: RegionCage, stock_length: float) -> Iterator[Check]:
    region, code, spec = cage.region, cage.code, cage.region.spec
    report = Report(region.guids[0])
    yield report(
        criteria.CONCRETE_STRENGTH, code.min_concrete_strength, code.min_concrete_strength(), spec.fc
    )
    for bent in cage.bents:
        group, db = bent.group, bent.group.diameter
        hoop, points = group.role.transverse, bent.path + bent.offsets[:, None]
        paths = shapely.linestrings(points[..., ::2])
        inside = shapely.distance(paths, region.outline.boundary) * shapely.covers(region.outline, paths)
        cover = min(inside.min(), region.width / 2 - np.abs(points[..., 1]).max()) - db / 2
        least = code.min_cover(exposure=spec.exposure, db=db, stirrup=hoop)
        yield report(criteria.COVER, code.min_cover, least, cover, bent.corners[0])
        yield report(criteria.STOCK_LENGTH, code.tension_lap, group.cut_length, stock_length)
        if group.mandrels:
            fitting = min(group.mandrels) * (bent.straights.min() >= -1)
            yield report(criteria.MANDREL, code.mandrel, code.mandrel(db=db, stirrup=hoop), fitting)
        if group.count > 1:
            pitch = np.linalg.norm(np.diff(bent.offsets, axis=0), axis=1).min()
            clear = code.min_clear_spacing(db=db, aggregate=spec.aggregate, column=False)
            yield report(criteria.CLEAR_SPACING, code.min_clear_spacing, clear, pitch - db, bent.corners[0])
