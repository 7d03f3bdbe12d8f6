"""What the regulations ask of each form of region, beyond its truss."""

from collections.abc import Iterator

import numpy as np
from shapely import LineString

from design.model.checks import Check
from design.model.regions import Cap, Corbel, Knee, Pull, Web
from design.sections.truss.bond import hook_length
from design.verify.region import criteria
from design.verify.region.concrete import Report, slopes
from design.verify.region.placed import RegionCage, X, Y
from design.verify.region.steel import strut_points


def form_checks(cage: RegionCage) -> Iterator[Check]:
    report = Report(cage.region.guids[0])
    match cage.region.form:
        case Web() as web:
            yield from _web(cage, web, report)
        case Corbel() as corbel:
            yield from _corbel(cage, corbel, report)
        case Knee() as knee:
            yield from _closing(cage, report)
            yield from _opening(cage, knee, report)
            yield from _bundles(cage, report)
        case Cap() as cap:
            yield from _cap(cage, cap, report)
        case Pull() as pull:
            yield from _pull(cage, pull, report)


def _spacing(cage: RegionCage, tie: int, report: Report) -> Iterator[Check]:
    if main := [legs for legs in cage.ties[tie].legs if not legs.closed]:
        legs, rule = (
            max(main, key=lambda legs: legs.group.area * legs.group.count),
            cage.code.crack_control_spacing,
        )
        limit = rule(fy=cage.region.spec.fy, clear_cover=cage.region.cover + 12.0)
        yield report(criteria.CRACK_SPACING, rule, min(legs.pitch, cage.region.width), limit)


def _web(cage: RegionCage, web: Web, report: Report) -> Iterator[Check]:
    """The first tie is a part of the bottom chord."""
    region, code, spec, b = cage.region, cage.code, cage.region.spec, cage.region.width
    layout = region.trusses[0].layout
    d = web.h - layout.nodes[layout.ties[0].start].at[2]
    least = code.min_flexural_steel(fc=spec.fc, fy=spec.fy, bw=b, d=d)
    pulls = np.max([truss.pulls for truss in region.trusses], axis=0)
    chord = max((i for i, tie in enumerate(layout.ties) if tie.steel == 0), key=lambda i: pulls[i])
    waived = code.min_steel_waiver() * pulls[chord] / code.TRUSSES.tie_strength(area=1.0, fy=spec.fy)
    yield report(criteria.MIN_STEEL, code.min_flexural_steel, min(least, waived), cage.ties[chord].area)
    yield from _spacing(cage, chord, report)
    if not web.deep:
        depth = code.min_beam_depth(span=web.span, continuous_ends=0, cantilever=False, fy=spec.fy)
        yield report(criteria.MIN_DEPTH, code.min_beam_depth, depth, web.h)
    for truss in region.trusses:
        under, points, walls = Report(report.member, truss), truss.layout.points, code.WALLS
        order = np.argsort(points[:, 0], kind="stable")
        passed = np.cumsum(truss.loads[order, 2])[:-1][np.diff(points[order, 0]) > 1]
        most = walls.max_deep_beam_stress(fc=spec.fc) * b * d
        yield under(criteria.DEEP_SHEAR, walls.max_deep_beam_stress, np.abs(passed).max(initial=0.0), most)
        for strut in np.flatnonzero(slopes(truss) > 1e-3).tolist() if web.deep else ():
            for point in strut_points(truss, strut):
                ways = (criteria.UPRIGHT_STEEL, criteria.LEVEL_STEEL), walls.deep_beam_steel()
                for criterion, ratio in zip(*ways, strict=True):
                    given, gap = cage.mesh_at(point, upright=criterion is criteria.UPRIGHT_STEEL)
                    yield report(criterion, walls.deep_beam_steel, ratio * b, given * b, point)
                    limit = walls.deep_beam_spacing(d=d)
                    yield report(
                        criteria.MESH_SPACING, walls.deep_beam_spacing, min(gap, web.span), limit, point
                    )


def _corbel(cage: RegionCage, corbel: Corbel, report: Report) -> Iterator[Check]:
    """Only closed hoops that cross the face of the column count. The main ones pass under the bearing."""
    region, code, rules, spec = cage.region, cage.code, cage.code.TRUSSES, cage.region.spec
    layout, fy = region.trusses[0].layout, min(spec.fy, spec.fyt)
    level, band = layout.nodes[layout.ties[0].start].at[2], layout.ties[0].band
    loops = [it for it in cage.along(X) if it.closed and it.passes(0 * X)]
    bars = np.array(
        [(z, it.group.area, it.passes(corbel.av * X)) for it in loops for z in it.ends[:, 0, 2]]
    ).reshape(-1, 3)
    main = (np.abs(bars[:, 0] - level) <= band) & (bars[:, 2] > 0)
    asc = float(bars[main, 1].sum())
    d = float(bars[main, 0] @ bars[main, 1] / asc) if asc else level
    ah = float(bars[~main & (bars[:, 0] >= d / 3) & (bars[:, 0] < d), 1].sum())
    for truss, vu, nuc in zip(region.trusses, corbel.shear.tolist(), corbel.pull.tolist(), strict=True):
        under, b = Report(report.member, truss), region.width
        needed = rules.corbel_steel(vu=vu, nuc=nuc, av=corbel.av, h=corbel.h, d=d, b=b, fc=spec.fc, fy=fy)
        friction = rules.friction_steel(vu=vu, fy=fy) + nuc / rules.tie_strength(area=1.0, fy=fy)
        yield under(
            criteria.CORBEL_SHEAR, rules.max_corbel_shear, vu, rules.max_corbel_shear(fc=spec.fc, b=b, d=d)
        )
        yield under(criteria.CORBEL_STEEL, rules.corbel_steel, needed, asc)
        yield under(
            criteria.CORBEL_HOOPS, rules.corbel_hoops, rules.corbel_hoops(asc=needed, nuc=nuc, fy=fy), ah
        )
        yield under(criteria.FRICTION, rules.friction_steel, friction, asc + ah)
    edge = corbel.av + corbel.bearing / 2
    under_edge = (region.outline & LineString([(edge, -corbel.h), (edge, corbel.h)])).length
    yield report(criteria.CORBEL_TIP, rules.corbel_tip_depth, rules.corbel_tip_depth(d=d), under_edge)
    for legs in cage.ties[0].legs:
        db, x = legs.group.diameter, legs.bent.path[:, 0]
        straight = rules.corbel_bearing_reach(straight=x.max() - float(legs.group.radii.max()))
        yield report(
            criteria.BEARING_REACH, rules.corbel_bearing_reach, corbel.av + corbel.bearing / 2, straight
        )
        length = hook_length(db, cage.side_cover(legs), region.width, spec, code)
        yield report(criteria.ANCHORAGE, code.hook_length, length, db / 2 - x.min())


def _closing(cage: RegionCage, report: Report) -> Iterator[Check]:
    """The first two ties are the bars round the outside, whose bend makes the outer node."""
    region, rules, spec = cage.region, cage.code.TRUSSES, cage.region.spec
    pull, steel = max(truss.pulls[:2].max() for truss in region.trusses), cage.ties[0]
    round_it = [legs for legs in steel.legs if any(legs.bent is it.bent for it in cage.ties[1].legs)]
    round_it = [legs for legs in round_it if len(legs.group.mandrels) == 1]
    area = sum(legs.group.area * legs.group.count for legs in round_it)
    if pull <= 1:
        return
    strength = float(rules.tie_strength(area=area, fy=spec.fy))
    yield report(criteria.TIE, rules.tie_strength, pull, strength)
    for legs in round_it:
        db = legs.group.diameter
        needed = rules.corner_mandrel(
            db=db,
            area=area,
            b=region.width,
            side=cage.side_cover(legs) + db / 2,
            pitch=legs.pitch,
            fc=spec.fc,
            fy=spec.fy,
            used=min(pull / strength, 1.0),
        )
        assumed = 2 * region.trusses[0].layout.nodes[0].bearing / region.width
        yield report(
            criteria.CORNER_MANDREL, rules.corner_mandrel, max(needed, assumed), legs.group.mandrels[0]
        )


def _bundles(cage: RegionCage, report: Report) -> Iterator[Check]:
    """Bars that cross in a corner lie side by side, and no more than four may go without a full gap."""
    top = [it for it in cage.along(X) if not it.closed and it.ends[0, 0, 2] > -3 * cage.region.cover - 25]
    bars = np.array(sorted((y, it.group.diameter) for it in top for y in it.ends[:, 0, 1])).reshape(-1, 2)
    gaps, rule = np.diff(bars[:, 0]) - (bars[1:, 1] + bars[:-1, 1]) / 2, cage.code.min_clear_spacing
    for first in range(len(gaps) - 3):
        clear = rule(db=bars[:, 1].max(), aggregate=cage.region.spec.aggregate, column=False)
        yield report(criteria.CLEAR_SPACING, rule, clear, gaps[first : first + 4].max())


def _opening(cage: RegionCage, knee: Knee, report: Report) -> Iterator[Check]:
    region, rules = cage.region, cage.code.TRUSSES
    pull = max(truss.pulls[2:].max() for truss in region.trusses)
    area = pull / float(rules.tie_strength(area=1.0, fy=region.spec.fy))
    if needed := rules.corner_diagonals(area=area, b=region.width, d=knee.d):
        inner = region.trusses[0].layout.points[1]
        across = [it for it in cage.along(np.array([1.0, 0.0, 1.0]) / np.sqrt(2)) if it.passes(inner)]
        given = sum(it.group.area * it.group.count for it in across)
        yield report(criteria.CORNER_DIAGONALS, rules.corner_diagonals, needed, given)


def _cap(cage: RegionCage, cap: Cap, report: Report) -> Iterator[Check]:
    region, rules = cage.region, cage.code.TRUSSES
    layout, (low, _, high, _) = region.trusses[0].layout, region.outline.bounds
    d = cap.h - layout.nodes[layout.ties[0].start].at[2]
    yield report(criteria.CAP_DEPTH, rules.min_cap_depth, rules.min_cap_depth(), d)
    for way, breadth in ((X, region.width), (Y, high - low))[: 1 + region.massive]:
        own = [it for it in cage.along(way) if not it.closed and it.ends[0, 0, 2] < cap.h / 2]
        area = sum(it.group.area * it.group.count for it in own)
        yield report(criteria.MIN_STEEL, rules.min_cap_steel, rules.min_cap_steel(h=cap.h) * breadth, area)


def _pull(cage: RegionCage, pull: Pull, report: Report) -> Iterator[Check]:
    region, rule = cage.region, cage.code.TRUSSES.min_tension_steel
    least = rule(fc=region.spec.fc, fy=region.spec.fy, area=region.width * pull.h)
    yield report(criteria.MIN_STEEL, rule, least, sum(steel.area for steel in cage.ties))
    for tie in range(len(cage.ties)):
        yield from _spacing(cage, tie, report)
