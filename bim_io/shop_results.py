"""The part of results.json that holds the cutting plan and the quantities."""

from bim_io.record import Record
from design.detailing.cutting_plan import CuttingPlan
from design.detailing.quantities import Quantity
from design.model.units import M


class PatternResult(Record):
    """`count` stock bars, each cut into these lengths."""

    count: int
    lengths_mm: tuple[int, ...]


class CuttingResult(Record):
    diameter_mm: float
    stock_length_mm: float
    stock_bars: int
    lower_bound: int
    waste_m: float
    patterns: tuple[PatternResult, ...]


class QuantityResult(Record):
    storey: str
    kind: str
    members: int
    steel_kg: float
    concrete_m3: float
    formwork_m2: float


def cutting_result(plan: CuttingPlan) -> CuttingResult:
    return CuttingResult(
        diameter_mm=plan.diameter,
        stock_length_mm=plan.stock_length,
        stock_bars=plan.stock_bars,
        lower_bound=plan.lower_bound,
        waste_m=round(plan.waste / M, 2),
        patterns=tuple(PatternResult(count=each.count, lengths_mm=each.lengths) for each in plan.cuts),
    )


def quantity_result(quantity: Quantity) -> QuantityResult:
    return QuantityResult(
        storey=quantity.storey,
        kind=quantity.kind.value,
        members=quantity.members,
        steel_kg=round(quantity.steel_kg, 1),
        concrete_m3=round(quantity.concrete / M**3, 2),
        formwork_m2=round(quantity.formwork / M**2, 1),
    )
