"""The curtains of a pier: shear, least steel, spacing, laps and the bars along its openings."""

from collections.abc import Callable, Iterator

import numpy as np

from design.model.bars import bar_area
from design.model.checks import Check
from design.model.units import Array
from design.sections.wall_concrete import beside_opening
from design.sections.wall_loads import spacing_limits
from design.verify.wall import criteria
from design.verify.wall.piers import WINDOW, PierCage
from design.verify.wall.placed import Legs, densities, widest_gap

TRIM_BAND = 350.0
"""From the side of an opening, within which bars trim it."""
_AT_END = 75.0
_EDGE = 25.0
_PROBE = 0.01


def vertical_ratio(cage: PierCage) -> float:
    legs, pier = cage.uprights, cage.pier
    least = (
        densities(legs.place, legs.area * legs.crossing(z), pier.x0, pier.x1, WINDOW).min() for z in cage.weak
    )
    return float(min(least)) / pier.thickness


def _cuts(cage: PierCage) -> list[float]:
    legs, pier = cage.levels, cage.pier
    inset = min(_AT_END + (pier.thickness / 2 - np.abs(legs.y - pier.y)).min(initial=50.0), pier.length / 2)
    ends = np.unique(np.r_[legs.low - 1, legs.high + 1].round())
    inner = ends[(ends > pier.x0 + inset) & (ends < pier.x1 - inset)].tolist()
    return [pier.x0 + inset, (pier.x0 + pier.x1) / 2, pier.x1 - inset, *inner]


def horizontal_ratio(cage: PierCage) -> float:
    """On the upright cut with least steel. Bars count as far as a hook or their length anchors them."""
    legs, pier = cage.levels, cage.pier
    areas = min((legs.area * legs.shares(x, stirrups=True) for x in _cuts(cage)), key=np.sum)
    window = max(WINDOW, (pier.top - pier.bottom) / 2)
    return float(densities(legs.place, areas, pier.bottom, pier.top, window).min()) / pier.thickness


def spacing_checks(
    cage: PierCage, rule: Callable[..., object], limits: tuple[float, float]
) -> Iterator[Check]:
    pier, (upright, level) = cage.pier, spacing_limits(limits, cage.pier)
    for legs, station, low, high, criterion, limit in (
        (cage.uprights, cage.weak[0], pier.x0, pier.x1, criteria.VERTICAL_SPACING, upright),
        (cage.levels, (pier.x0 + pier.x1) / 2, pier.bottom, pier.top, criteria.HORIZONTAL_SPACING, level),
    ):
        faces = cage.curtains(legs, legs.area * legs.crossing(station))
        gap = max(widest_gap(legs.place[areas > 0], low + _EDGE, high - _EDGE) for areas in faces)
        yield from cage.report(criterion, rule, gap, limit)


def steel_checks(
    cage: PierCage, rule: Callable[..., object], least: tuple[float, float], rho_t: float
) -> Iterator[Check]:
    t = cage.pier.thickness
    yield from cage.report(criteria.MIN_VERTICAL, rule, least[0] * t, vertical_ratio(cage) * t)
    yield from cage.report(criteria.MIN_HORIZONTAL, rule, least[1] * t, rho_t * t)


def curtain_count(cage: PierCage) -> int:
    return 1 + cage.doubled


def web_checks(cage: PierCage) -> Iterator[Check]:
    loads, pier, report, rules = cage.loads, cage.pier, cage.report, cage.placed.code.WALLS
    spec, area, rho_t = pier.spec, pier.length * pier.thickness, horizontal_ratio(cage)
    rows = np.flatnonzero(~loads.seismic | (cage.ductile is None))
    (stress, axial, span), names = (
        (each[rows] for each in loads.shear),
        [loads.rows.names[row] for row in rows],
    )
    vc = rules.concrete_shear_stress(fc=spec.fc, aspect=loads.aspect, axial_stress=axial, shear_span=span)
    bare, probed, held = (rules.shear_strength(vc=vc, rho_t=rho, fyt=spec.fy) for rho in (0.0, _PROBE, rho_t))
    yield from report(criteria.SHEAR, rules.shear_strength, stress * area, held * area, names)
    most = rules.max_shear_stress(fc=spec.fc)
    yield from report(criteria.SHEAR_SECTION, rules.max_shear_stress, stress * area, most * area, names)
    needed = float((_PROBE * (stress - bare) / (probed - bare)).max(initial=0.0))
    sheared = bool((stress > rules.low_shear_stress(fc=spec.fc, aspect=loads.aspect, vc=vc)).any())
    db = float(np.median(cage.uprights.db)) if len(cage.uprights) else 0.0
    least = rules.min_steel(fy=spec.fy, db=db, sheared=sheared, aspect=loads.aspect, rho_t=needed)
    yield from steel_checks(cage, rules.min_steel, least, rho_t)
    limits = rules.max_spacing(h=pier.thickness, lw=pier.length, sheared=needed > 0)
    yield from spacing_checks(cage, rules.max_spacing, limits)
    curtains = 2 if pier.thickness > rules.max_single_curtain() else 1
    yield from report(criteria.CURTAINS, rules.max_single_curtain, curtains, curtain_count(cage))
    yield from _trimming(cage)
    yield from _laps(cage)
    yield from _between_cross_walls(cage)


def _trimming(cage: PierCage) -> Iterator[Check]:
    legs, pier, rule = cage.uprights, cage.pier, cage.placed.code.WALLS.opening_bars
    count, db = rule(curtains=curtain_count(cage))
    for x, trimmed in zip((pier.x0, pier.x1), beside_opening(cage.placed.wall, cage.index), strict=True):
        if trimmed:
            near = legs.area * (np.abs(legs.place - x) < TRIM_BAND)
            least = min(float(near @ legs.shares(z)) for z in cage.weak)
            yield from cage.report(criteria.TRIMMING, rule, count * bar_area(db), least)


def overlaps(cage: PierCage) -> tuple[Legs, Array]:
    """The vertical bars that start in the pier with no hook, and how far each overlaps one from below."""
    legs, pier = cage.uprights, cage.pier
    upper = legs[(legs.low >= pier.bottom - 1) & ~legs.hooks[:, 0] & (legs.high - legs.low > 2.2 * legs.lap)]
    offset = np.hypot(upper.place[:, None] - legs.place, upper.y[:, None] - legs.y)
    reach = np.array([cage.placed.code.max_lap_offset(lap=lap) for lap in upper.lap.tolist()])
    beside = (
        (offset <= reach[:, None]) & (legs.low < upper.low[:, None] - 1) & (legs.high < upper.high[:, None])
    )
    return upper, np.where(beside, legs.high - upper.low[:, None], 0.0).max(axis=1, initial=0.0)


def _laps(cage: PierCage) -> Iterator[Check]:
    """A bar that stands on the joint must be lapped. One that starts over an opening need not."""
    upper, lengths = overlaps(cage)
    spliced = (upper.low < cage.pier.bottom + 1) | ((lengths > 0) & (upper.low > cage.pier.bottom + 100))
    times = cage.ductile.yield_anchorage() if cage.ductile and cage.pier.bottom < cage.pier.base + 1 else 1.0
    yield from cage.report(
        criteria.LAP, cage.placed.code.tension_lap, times * upper.lap[spliced], lengths[spliced]
    )


def _between_cross_walls(cage: PierCage) -> Iterator[Check]:
    loads, legs, pier, code = cage.loads, cage.levels, cage.pier, cage.placed.code
    if not loads.forces.across.size:
        return
    forces, found = loads.rows.of(loads.forces.across), []
    shares = min((legs.shares(x, stirrups=True) for x in _cuts(cage)), key=lambda it: float(it @ legs.area))
    for areas in cage.curtains(legs, legs.area * shares):
        least = densities(legs.place, areas, pier.bottom, pier.top, WINDOW).min()
        found.append((float(areas @ (legs.y - pier.y)) / max(areas.sum(), 1e-9), least * 1e3, 1.0))
    y, area, _ = bars = np.array(found).T
    ratios = cage.across(bars).ratio(loads, 0 * forces[..., 1], forces[..., 1] * 1e3)
    yield from cage.report(criteria.HORIZONTAL_BENDING, code.flexural_strength, ratios, 1.0, loads.rows.names)
    d = pier.thickness / 2 + min(-y.min(), y.max())
    vc = code.concrete_shear(
        fc=pier.spec.fc, bw=1.0, d=d, rho_w=area.min() / 1e3 / d, axial_stress=0.0, min_stirrups=False
    )
    held = code.shear_strength(vc=vc, vs=0.0)
    yield from cage.report(
        criteria.SHEAR_ACROSS, code.concrete_shear, np.abs(forces[..., 0]), held, loads.rows.names
    )
