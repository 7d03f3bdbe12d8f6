"""What a regulation with no capacity design prescribes for walls, besides the rules that all of them have."""

from collections.abc import Iterator, Sequence

import numpy as np

from design.codes.chapters.prescriptions import WallRules
from design.messages import prescriptions as say
from design.model.bars import BarGroup
from design.model.checks import Check, Criterion, Unit
from design.verify.cage import SLACK, Bent
from design.verify.wall.piers import PierCage

THICKNESS = Criterion("seismic_thickness", say.WALL_THICKNESS, Unit.MM)
LEAST_BAR = Criterion("min_bar_diameter", say.LEAST_WALL_BAR, Unit.MM)
FOOT = Criterion("hook_tail", say.HOOK_TAIL, Unit.MM)
LEG_SPACING = Criterion("hoop_leg_spacing", say.LEG_SPACING, Unit.MM)
EDGE_BARS = Criterion("coupling_edge_bars", say.COUPLING_EDGE_BARS, Unit.NONE)
COUPLING_SPAN = Criterion("coupling_span", say.COUPLING_SPAN, Unit.MM)

_UPRIGHT = 0.995


def prescribed_checks(cage: PierCage, bars: Sequence[BarGroup], rules: WallRules) -> Iterator[Check]:
    pier, report, legs = cage.pier, cage.report, cage.uprights
    least = rules.min_thickness(storey_height=max(pier.unbraced, pier.top - pier.bottom))
    yield from report(THICKNESS, rules.min_thickness, least, pier.thickness)
    yield from report(LEAST_BAR, rules.min_bar, rules.min_bar(), legs.db[legs.crossing(cage.middle)])
    if pier.founded and abs(pier.bottom - pier.base) < 1:
        for db, tail in _feet(cage, bars):
            yield from report(
                FOOT, rules.min_foot, rules.min_foot(db=db, fc=pier.spec.fc, fy=pier.spec.fy), tail + SLACK
            )


def _feet(cage: PierCage, bars: Sequence[BarGroup]) -> Iterator[tuple[float, float]]:
    """The diameter and the straight foot of the bars that rise out of the foundation into the pier."""
    pier = cage.pier
    for bent in (Bent.of(group, cage.placed.wall.to_local) for group in bars):
        rising = np.abs(bent.directions[:, 2]) > _UPRIGHT
        low, high = np.sort([bent.corners[:-1, 2], bent.corners[1:, 2]], axis=0)
        x = bent.corners[:-1, 0] + bent.offsets[:, :1]
        leaves = (
            rising
            & (low < pier.base - SLACK)
            & (high > pier.base)
            & ((x > pier.x0) & (x < pier.x1)).any(axis=0)
        )
        for leg in np.flatnonzero(leaves).tolist():
            foot = leg - 1 if bent.directions[leg, 2] > 0 else leg + 1
            hooked = 0 <= foot < len(rising) and not rising[foot]
            yield bent.group.diameter, float(bent.straights[foot]) if hooked else 0.0
