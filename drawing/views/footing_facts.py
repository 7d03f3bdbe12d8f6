"""What plans, tables and details all say of a foundation."""

from collections.abc import Iterable

from design.messages.foundations import MEAN_SOIL_PRESSURE, SOIL_PRESSURE
from design.model.foundations import Foundation
from design.model.outcome import Outcome
from drawing.views.notation import Notation


def soil_pressures(outcome: Outcome, guids: Iterable[str], write: Notation) -> str:
    """`183 / 200`: the pressure that comes nearest to its limit, and that limit, in kPa."""
    checks = [it for guid in guids for it in outcome.verdicts[guid].checks]
    own = [it for it in checks if it.criterion.title in (SOIL_PRESSURE, MEAN_SOIL_PRESSURE)]
    if (worst := max(own, key=lambda it: it.ratio, default=None)) is None:
        return ""
    return " / ".join(
        write.number(it / worst.criterion.unit.size, 0) for it in (worst.demand, worst.capacity)
    )


def plan_size(footing: Foundation, write: Notation) -> str:
    return "×".join(write.cm(side, 10) for side in footing.size)


def depth(footing: Foundation, write: Notation) -> str:
    """`30..60` where it thins towards its edge."""
    return write.range((footing.edge_thickness, footing.thickness), 10)
