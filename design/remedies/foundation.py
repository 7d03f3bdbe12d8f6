"""What would cure a failing foundation."""

import math
from collections.abc import Sequence

from design.analysis.soil.rows import Rows
from design.cages.footing_trials import Trials
from design.codes.rules import Rules
from design.messages import Message
from design.messages import foundations as say
from design.messages import verdicts as general
from design.model.checks import Check
from design.model.forces import Forces
from design.model.foundations import Bed, Form, Foundation
from design.verify.foundation import criteria

_PRESSURES = (criteria.SOIL_PRESSURE, criteria.MEAN_SOIL_PRESSURE, criteria.SOIL_STRENGTH)


def foundation_remedies(
    foundation: Foundation, forces: Forces, failed: Sequence[Check], rules: Rules
) -> dict[str, Message]:
    bed = forces.foundations[foundation.name].bed
    assert bed is not None
    failures = {check.criterion for check in failed}
    found = [say.ADD_TIES()] if criteria.TIES in failures else []
    failures -= {criteria.TIES, criteria.CONCRETE_STRENGTH}
    if criteria.SLIDING in failures and (bed.burden.partners.any() or foundation.form is Form.RAFT):
        failures.remove(criteria.SLIDING)
        found.append(say.ADD_KEYS())
    if foundation.form is Form.RAFT:
        # What else fails is the deck's, whose own advice is not to be overwritten.
        if not failures <= set(criteria.OF_THE_SOIL):
            return {}
        if ratios := [check.ratio for check in failed if check.criterion in _PRESSURES]:
            found.append(
                say.STRONGER_SOIL(bearing=math.ceil(max(ratios) * rules.soil.bearing_kpa / 10) * 10.0)
            )
    elif failures:
        found.append(_other_size(foundation, bed, rules))
    while len(found) > 1:
        found[-2:] = [say.BOTH(first=found[-2], second=found[-1])]
    return dict.fromkeys(foundation.guids, found[0]) if found else {}


def _other_size(foundation: Foundation, bed: Bed, rules: Rules) -> Message:
    """It is thickened upwards, so that the loads at its underside stay as they are."""
    rows = Rows(bed.names, bed.states, bed.burden)
    trial = Trials(foundation, lambda _: rows, rules, 2 * float(foundation.size.min())).smallest()
    if trial is None:
        return say.LIFTED() if (bed.weight <= 0).any() else say.NO_FOOTING()
    if trial.outline.equals(foundation.outline) and trial.thickness == foundation.thickness:
        return general.OTHER_BARS()
    length, width = trial.size.tolist()
    return say.LARGER_FOOTING(length=length, width=width, depth=trial.thickness)
