"""Lets the detailer ask the checks about a cage that it doubts. The verdict is still given afterwards."""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.detailing.beam.retries import Examiner, Failing
from design.model.bars import BarGroup
from design.model.forces import Forces
from design.model.twins import Family
from design.verify.beam import criteria, verify_line

_OF_THE_SECTION = (
    criteria.SHEAR_SECTION,
    criteria.TORSION_SECTION,
    criteria.AXIAL_LOAD,
    criteria.BRACING,
    criteria.MIN_DEPTH,
    criteria.LIVE_DEFLECTION,
    criteria.LONG_TERM_DEFLECTION,
    criteria.CONCRETE_STRENGTH,
)
"""Other bars change these only by the little depth that they gain."""
_NEARLY = 1.05


def examiner(forces: Forces, rules: Rules) -> Examiner:
    def examine(family: Family, bars: Sequence[BarGroup]) -> Failing:
        failed = [c for c in verify_line(family, forces, bars, rules) if not c.passes]
        hopeless = {c.member for c in failed if c.criterion in _OF_THE_SECTION and c.ratio > _NEARLY}
        return {check.member: check.member not in hopeless for check in failed}

    return examine
