"""Checks on the placed bars of a stair.

`placed` reads the bars in the section of each strip; `strength` and `workmanship` check them, and `meshes`
the bars that lie across.
"""

from collections.abc import Sequence

from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.forces import Forces
from design.model.stairs import Stair
from design.verify.governing import governing
from design.verify.stair.meshes import flight_checks, landing_checks
from design.verify.stair.placed import StripCage
from design.verify.stair.strength import strength_checks
from design.verify.stair.workmanship import bar_checks, strip_checks


def verify_stair(stair: Stair, forces: Forces, bars: Sequence[BarGroup], rules: Rules) -> list[Check]:
    own, checks = forces.stairs[stair.name], list(bar_checks(stair, bars, rules))
    for index in range(len(stair.strips)):
        cage = StripCage(stair, index, bars, rules.code)
        checks += [*strength_checks(cage, own), *strip_checks(cage), *flight_checks(cage)]
    return governing([*checks, *landing_checks(stair, own, bars, rules.code)])
