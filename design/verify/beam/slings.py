"""The hoops by which a beam hangs from a shallower or a higher one."""

from collections.abc import Iterator, Sequence

import numpy as np

from design.model.checks import Check
from design.model.forces import VZ
from design.model.structure import Support
from design.verify.beam import criteria
from design.verify.beam.report import check
from design.verify.beam.stations import NUDGE, SpanCage
from design.verify.cage import SLACK, Bent

_ROUND_THE_BARS = 100.0
"""A hoop whose bottom is further above the soffit does not hold the main bars."""


def sling_checks(cage: SpanCage, bents: Sequence[Bent]) -> Iterator[Check]:
    span, code = cage.span, cage.code
    for side, support in enumerate((span.start, span.end)):
        if support is None or not span.hangs_from(support):
            continue
        face, inward = (span.x0, span.x1)[side], (1, -1)[side]
        far = (support.x0 + support.x1) / 2 if cage.interior(side) else (support.x0, support.x1)[side]
        reaction = inward * cage.diagrams.at(np.array([face + inward * NUDGE]))[:, 0, VZ]
        placed = sum(_legs(bent, support, sorted((face, far)), cage) for bent in bents if bent.transverse)
        needed, rule = code.hanger_steel(reaction=reaction, fyt=span.spec.fyt), code.hanger_steel
        where, rows = reaction * span.h > cage.negligible, np.arange(len(reaction))
        yield from check(cage, criteria.SLINGS, rule, needed, placed, where=where, x=face, row=rows)


def _legs(bent: Bent, support: Support, between: Sequence[float], cage: SpanCage) -> float:
    """The area of those that go from under the bottom bars to the upper half of the carrier."""
    x = bent.corners[:, 0].mean() + bent.offsets[:, 0]
    low, high = (level + bent.offsets[:, 2] for level in (bent.path[:, 2].min(), bent.path[:, 2].max()))
    reaches = (low <= cage.span.bottom + _ROUND_THE_BARS) & (high >= (support.bottom + support.top) / 2)
    count = int((reaches & (x > between[0] + SLACK) & (x < between[1] - SLACK)).sum())
    return 2 * bent.group.area * count if count and bent.is_hoop(cage.code) else 0.0
