"""Every check of one foundation."""

from collections.abc import Sequence
from dataclasses import replace

from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.forces import Forces
from design.model.foundations import Form, Foundation
from design.verify.foundation.flexure import check_flexure
from design.verify.foundation.placed import Placed
from design.verify.foundation.punching import check_bearing, check_punching
from design.verify.foundation.shear import check_shear
from design.verify.foundation.soil import check_soil, check_ties
from design.verify.foundation.workmanship import check_workmanship
from design.verify.governing import governing

_OF_THE_CONCRETE = (check_flexure, check_shear, check_punching, check_bearing, check_workmanship)


def verify_foundation(
    foundation: Foundation, forces: Forces, bars: Sequence[BarGroup], rules: Rules
) -> list[Check]:
    """Of a raft, only the soil: its concrete is checked as a deck."""
    own = forces.foundations.get(foundation.name)
    if own is None or own.bed is None:
        return []
    placed = Placed(foundation, own.bed, bars, rules)
    steps = (check_soil, check_ties, *(() if foundation.form is Form.RAFT else _OF_THE_CONCRETE))
    checks = governing(check for step in steps for check in step(placed))
    return [replace(check, member=guid) for guid in foundation.guids for check in checks]
