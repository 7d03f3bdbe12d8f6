"""The diagonal bars of a coupling beam, which take all the shear of the earthquake."""

from collections.abc import Iterator

import numpy as np

from design.capacity.wall_couplers import Coupler
from design.model.checks import Check
from design.model.units import Array
from design.model.walls import Spandrel
from design.sections.wall_concrete import bond
from design.verify.wall import criteria
from design.verify.wall.placed import Placed, widest_gap
from design.verify.wall.report import Report


def diagonals_of(placed: Placed, spandrel: Spandrel) -> list[Array]:
    """Those that rise and those that fall, from left to right; or none at all."""
    bars, middle = placed.slanting, (spandrel.x0 + spandrel.x1) / 2
    slope = (bars[:, 5] - bars[:, 2]) / np.maximum(bars[:, 3] - bars[:, 0], 1e-9)
    level = bars[:, 2] + slope * (middle - bars[:, 0])
    own = (bars[:, 0] < middle) & (middle < bars[:, 3]) & (level > spandrel.bottom) & (level < spandrel.top)
    return [bars[own & (slope > 0)], bars[own & (slope < 0)]] if own.any() else []


def diagonal_checks(placed: Placed, coupler: Coupler, diagonals: list[Array]) -> Iterator[Check]:
    it, code, report = coupler.spandrel, coupler.quake.code.walls, Report(coupler.spandrel)
    for bars in diagonals:
        yield from report(criteria.DIAGONAL_BARS, code.min_diagonal_bars, code.min_diagonal_bars(), len(bars))
        if not len(bars):
            continue
        along, db = bars[0, 3:6] - bars[0, :3], float(bars[:, 6].min())
        along /= np.linalg.norm(along)
        area, sine = float(np.pi / 4 * (bars[:, 6] ** 2).sum()), abs(float(along[2]))
        held = code.diagonal_strength(
            area=area, fy=it.spec.fy, sine=sine, fc=it.spec.fc, section=it.thickness * it.depth
        )
        yield from report(criteria.COUPLING_SHEAR, code.diagonal_strength, coupler.shear, held)
        apart = np.linalg.norm(bars[:, None, :3] - bars[:, :3], axis=-1)
        cb = min(apart[apart > 0].min(initial=1e3) / 2, it.thickness / 2 - np.abs(bars[:, 1] - it.y).max())
        needed = code.coupling_anchorage() * bond(it.spec, placed.code, db, cb, top=True)
        inside = np.c_[it.x0 - bars[:, 0], bars[:, 3] - it.x1] / along[0]
        inside = inside + bars[:, 7:] * (inside > 0)
        yield from report(criteria.COUPLING_ANCHORAGE, code.coupling_anchorage, needed, inside)
        centre, ties = bars[:, :3].mean(axis=0), placed.skew_ties
        stations = (ties[:, :3] - centre) @ along
        round_it = np.linalg.norm(ties[:, :3] - centre - np.outer(stations, along), axis=1) < np.maximum(
            ties[:, 4] / 2, 35
        )
        round_it &= np.sign(ties[:, 1] - it.y) == np.sign(centre[1] - it.y)
        gap = widest_gap(stations[round_it], (it.x0 - centre[0]) / along[0], (it.x1 - centre[0]) / along[0])
        yield from report(
            criteria.HOOP_SPACING, code.diagonal_tie_spacing, gap, code.diagonal_tie_spacing(db=db)
        )
        if (ratio := code.diagonal_confinement(fc=it.spec.fc, fyt=it.spec.fyt)) and round_it.any():
            legs = 2 * np.pi / 4 * ties[round_it, 3].min() ** 2 / gap
            yield from report(
                criteria.CONFINEMENT, code.diagonal_confinement, ratio * ties[round_it, 4].max(), legs
            )
