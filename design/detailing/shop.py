"""What the shop and the surveyor need besides the schedule."""

from dataclasses import dataclass

from design.detailing.cutting_plan import CuttingPlan, cutting_plans
from design.detailing.quantities import Quantity, quantities
from design.model.outcome import Outcome


@dataclass(frozen=True)
class Shop:
    plans: list[CuttingPlan]
    """Of the bars that may be made."""
    quantities: list[Quantity]

    @classmethod
    def of(cls, outcome: Outcome, *, cutting: bool = True) -> "Shop":
        bars = outcome.approved if cutting else []
        return cls(cutting_plans(bars, outcome.project.detailing.stock_length_mm), quantities(outcome))
