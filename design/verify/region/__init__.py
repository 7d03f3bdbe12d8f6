"""Checks on the placed bars of a discontinuity region.

`placed` reads the bars, `concrete` checks struts and nodes, `steel` ties and workmanship, and `forms` what is
particular to corbels, corners and the rest. `spans` does the same for a deep span of a beam line.
"""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.forces import Forces
from design.model.regions import Region
from design.verify.governing import governing
from design.verify.region.forms import form_checks
from design.verify.region.placed import RegionCage
from design.verify.region.steel import truss_checks, workmanship_checks


def verify_region(region: Region, _: Forces, bars: Sequence[BarGroup], rules: Rules) -> list[Check]:
    """Its forces are in its trusses, whose equilibrium is the first check."""
    cage = RegionCage(region, bars, rules.code)
    strength = [check for truss in region.trusses for check in truss_checks(cage, truss)]
    return governing([*strength, *form_checks(cage), *workmanship_checks(cage, rules.stock_length)])
