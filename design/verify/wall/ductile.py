"""A pier of a wall that yields at its base in an earthquake."""

import math
from collections.abc import Iterator

import numpy as np

from design.capacity.walls import Yielding, boundary
from design.model.checks import Check
from design.sections.wall_strength import in_plane
from design.verify.wall import criteria
from design.verify.wall.edges import edge_checks
from design.verify.wall.piers import PierCage
from design.verify.wall.placed import densities
from design.verify.wall.web import curtain_count, horizontal_ratio, overlaps, spacing_checks, steel_checks

_LOCAL = 400.0
"""The length over which a local steel ratio is taken."""
_PROBE = 0.01


def ductile_checks(cage: PierCage, own: Yielding) -> Iterator[Check]:
    yield from _shear(cage, own)
    yield from _bars(cage, own)
    if not own.is_base:
        load, moment = own.envelope()
        section = in_plane(cage.loads, cage.bars(cage.weak[0]), own.code).nominal
        held = min(float(section.moment_at(load, sense)) for sense in (0, 1))
        yield from cage.report(criteria.ENVELOPE, own.code.moment_envelope, moment, held)
    for end in (0, 1):
        yield from edge_checks(cage, own, end)
        if own.hinge:
            yield from _hinge_edge(cage, own, end)


def _shear(cage: PierCage, own: Yielding) -> Iterator[Check]:
    pier, code, wall, report, names = cage.pier, own.code, own.wall, cage.report, own.names
    area, rho_t, stress = pier.length * pier.thickness, horizontal_ratio(cage), own.shear_stress
    bare, probed, held = (
        code.shear_strength(wall, vc=own.concrete_stress, rho_t=rho, fyt=pier.spec.fy)
        for rho in (0.0, _PROBE, rho_t)
    )
    yield from report(criteria.CAPACITY_SHEAR, code.shear_strength, stress * area, held * area, names)
    most = code.max_shear_stress(wall, hinge=own.hinge)
    yield from report(criteria.SHEAR_SECTION, code.max_shear_stress, stress * area, most * area, names)
    _, areas, shares = cage.bars(cage.lowest)
    rho = float(areas @ shares) / area
    across, friction = own.joint(rho)
    yield from report(criteria.JOINT, code.joint_strength, across * area, friction * area, names)
    if own.is_base and np.isfinite((sliding := own.sliding(rho))[1]).all():
        yield from report(
            criteria.SLIDING, code.sliding_strength, sliding[0] * area, sliding[1] * area, names
        )
    needed = max(float((_PROBE * (stress - bare) / (probed - bare)).max()), 0.0)
    least = code.min_steel(fc=pier.spec.fc, fy=pier.spec.fy, shear_stress=float(stress.max()))
    yield from steel_checks(
        cage,
        code.min_steel,
        (
            max(
                least[0],
                code.min_vertical_for_shear(wall, rho_t=needed, axial_stress=float(own.axial_stress.min())),
            ),
            least[1],
        ),
        rho_t,
    )
    yield from spacing_checks(cage, code.max_spacing, code.max_spacing(bw=pier.thickness, lw=pier.length))
    curtains = max(
        code.min_curtains(own.towards(end), shear_stress=float(stress.max()), c=own.depth(end) * own.hinge)
        for end in (0, 1)
    )
    yield from report(criteria.CURTAINS, code.min_curtains, curtains, curtain_count(cage))


def _bars(cage: PierCage, own: Yielding) -> Iterator[Check]:
    pier, code, report, legs = cage.pier, own.code, cage.report, cage.uprights
    assert cage.quake
    beams, t = cage.quake.code.beams, pier.thickness
    least, most = beams.concrete_strength_limits()
    yield from report(criteria.CONCRETE_STRENGTH, beams.concrete_strength_limits, least, pier.spec.fc)
    yield from report(criteria.STEEL_GRADE, beams.max_bar_yield, pier.spec.fy, beams.max_bar_yield())
    if math.isfinite(most):
        yield from report(criteria.MAX_CONCRETE_STRENGTH, beams.concrete_strength_limits, pier.spec.fc, most)
    if math.isfinite(thickest := code.max_bar(thickness=t)):
        yield from report(criteria.BAR_DIAMETER, code.max_bar, legs.db[legs.crossing(cage.middle)], thickest)
    # A long lap may cover the whole lower half.
    for levels, lapped in (([cage.lowest + 99], True), (cage.weak, False)):
        densest = min(
            densities(legs.place, legs.area * legs.crossing(z + 1), pier.x0, pier.x1, _LOCAL).max()
            for z in levels
        )
        yield from report(
            criteria.MAX_STEEL, code.max_steel, densest, t * code.max_steel(fy=pier.spec.fy, lapped=lapped)
        )
    if own.hinge and code.max_lapped_share() < 1:
        upper, lengths = overlaps(cage)
        spliced = upper[(lengths > 0) & (upper.low < pier.base + code.hinge_height(own.base.wall))]
        together = np.abs(spliced.low[:, None] - spliced.low) < 1.99 * spliced.lap
        share = float((together @ spliced.area).max(initial=0.0)) / max(
            float(cage.bars(cage.weak[0])[1].sum()), 1.0
        )
        yield from report(criteria.HINGE_LAPS, code.max_lapped_share, share, code.max_lapped_share())


def _hinge_edge(cage: PierCage, own: Yielding, end: int) -> Iterator[Check]:
    """A flange or a column stands in for a thicker edge."""
    pier, code, wall, report = cage.pier, own.code, own.towards(end), cage.report
    (x, areas, _), clear = cage.bars(cage.weak[0]), pier.unbraced
    inward = np.abs(x - (pier.x0, pier.x1)[end])
    local = min(max(_LOCAL, pier.length / 10), pier.length)
    rho = float(areas[inward <= local].sum()) / (local * pier.thickness)
    width, area = boundary(cage.placed.wall, pier, end)
    least = code.min_edge_thickness(wall, clear_height=clear, c=own.depth(end) * bool(own.confined(end)))
    yield from report(criteria.EDGE_THICKNESS, code.min_edge_thickness, least, width)
    if own.is_base:
        least = code.buckling_thickness(wall, clear_height=clear, rho=rho, curtains=curtain_count(cage))
        enough = area >= code.min_boundary_area(wall, thickness=least)
        yield from report(
            criteria.EDGE_THICKNESS, code.buckling_thickness, least, width if enough else pier.thickness
        )
    ratio, length = code.min_edge_steel(wall)
    if ratio:
        held = float(areas[inward <= max(length, _LOCAL / 2)].sum())
        yield from report(criteria.EDGE_STEEL, code.min_edge_steel, ratio * length * pier.thickness, held)
