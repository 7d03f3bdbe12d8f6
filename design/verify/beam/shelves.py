"""A widening that rests on a column beside the web. Its hoops lift the reaction and tie it back."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from design.model.checks import Check
from design.model.forces import MY, VZ, MemberForces, T
from design.model.loading import Loading
from design.model.structure import Support
from design.model.units import Array
from design.verify.beam import criteria
from design.verify.beam.report import check
from design.verify.beam.stations import Diagrams, SpanCage
from design.verify.cage import Bent

_LEVER = 0.8
"""Of the height of the hoops."""
_ROUND_THE_WEB = 100.0
"""A leg further inside the web or its depth does not hold the main bars."""


def shelf_checks(
    cage: SpanCage, bents: Sequence[Bent], forces: MemberForces, loading: Loading
) -> Iterator[Check]:
    span, code = cage.span, cage.code
    for support in (each for each in (span.start, span.end) if each and each.shelf):
        assert support.shelf
        passed = np.abs(_passed(cage, support, forces, loading))
        hoops = [bent for bent in bents if _is_hoop_of(bent, support, cage)]
        height = min((float(np.ptp(bent.path[:, 2])) for bent in hoops), default=span.h)
        tie = (passed[:, VZ] * abs(support.y - span.y) + passed[:, T]) / (_LEVER * height)
        needed = code.hanger_steel(reaction=np.maximum(passed[:, VZ], tie), fyt=span.spec.fyt)
        placed = sum(bent.group.area * _count(bent, support) for bent in hoops)
        rows = np.arange(len(passed))
        yield from check(cage, criteria.SHELF_HOOPS, code.hanger_steel, needed, placed, x=support.x, row=rows)
        # Nothing is placed for the beam's moment, which twists the root of the widening.
        root, rule = support.shelf.root, code.threshold_torsion
        limit = rule(fc=span.spec.fc, acp=root * span.h, pcp=2 * (root + span.h), axial_stress=0.0)
        yield from check(cage, criteria.SHELF_TORSION, rule, passed[:, MY], limit, x=support.x, row=rows)


def _passed(cage: SpanCage, support: Support, forces: MemberForces, loading: Loading) -> Array:
    """The step in the forces across a support; shape (combination, 6)."""
    over = Diagrams.of(
        replace(cage.span, start=None, end=None, x0=support.x0, x1=support.x1), forces, loading
    )
    before, after = np.moveaxis(over.at(support.x + np.array([-1.0, 1.0])), 1, 0)
    return np.asarray(after * (support.x < forces.x[-1] - 1) - before * (support.x > forces.x[0] + 1))


def _is_hoop_of(bent: Bent, support: Support, cage: SpanCage) -> bool:
    """It goes round the web and past the middle of the column."""
    if not bent.is_hoop(cage.code):
        return False
    span, (_, y0, z0), (_, y1, z1) = cage.span, bent.path.min(axis=0), bent.path.max(axis=0)
    inside = max(y0 - span.y + span.b / 2, span.y + span.b / 2 - y1, z0 - span.bottom, span.top - z1)
    return bool(y0 <= support.y <= y1 and inside <= _ROUND_THE_WEB)


def _count(bent: Bent, support: Support) -> int:
    x = bent.corners[:, 0].mean() + bent.offsets[:, 0]
    return int(((x >= support.x0) & (x <= support.x1)).sum())
