"""results.json: its schema, which is also what scripts see, and how an outcome fills it."""

from typing import Literal

import numpy as np
from pydantic_core import to_json

from bim_io.lateral_results import DriftResult, EarthquakeResult, WindResult, lateral_fields
from bim_io.record import Record, figure
from bim_io.shop_results import CuttingResult, QuantityResult, cutting_result, quantity_result
from design.detailing.shop import Shop
from design.model.bars import BarGroup, Role
from design.model.building import Beam, Column, Element, Footing, Slab, Wall
from design.model.checks import Check, Status, Verdict
from design.model.collector import no_collection
from design.model.forces import CaseTotal
from design.model.outcome import Outcome
from design.model.stairs import StairBody
from design.model.units import KN, Array

Vector = tuple[float, float, float]


class CheckResult(Record):
    """One check at its governing place. A `ratio` above 1 is a failure."""

    id: str
    clause: str
    combination: str
    place: str
    demand: float
    capacity: float
    unit: str
    ratio: float


class Identity(Record):
    guid: str
    kind: str
    mark: str
    name: str
    storey: str
    material: str
    section: dict[str, float]


class ElementResult(Identity):
    """One element of the model, as it was read. `ready`: one that goes on to be designed."""

    status: Literal["ready", "not_designed", "skipped"]
    reason: str


class MemberResult(Identity):
    """One element of the model, with its verdict."""

    status: Literal["ok", "fails", "not_designed", "skipped"]
    reason: str
    warning: str | None = None
    """What must be settled before a member that is `ok` is built."""
    checks: tuple[CheckResult, ...]


class BarResult(Record):
    """A group of equal bars: one for each of `offsets_mm`."""

    mark: str
    member: str
    serves: tuple[str, ...]
    role: str
    diameter_mm: float
    mandrel_mm: float
    mandrels_mm: tuple[float, ...] | None = None
    cut_length_mm: int
    centreline_mm: tuple[Vector, ...]
    offsets_mm: tuple[Vector, ...]
    cage: str = ""
    """The line, stack, floor or other whole that it was placed for."""
    spacing_mm: float | None = None
    layer: int = 1
    run: str = ""
    """Names the groups of a cage that are one run of a mesh, or one zone of hoops."""


class CaseResult(Record):
    """The loads of a static case, summed, and the reactions to them."""

    name: str
    applied_kn: Vector
    reactions_kn: Vector


class AnalysisResult(Record):
    """All but `cases` are there only with earthquake or wind."""

    cases: tuple[CaseResult, ...]
    periods_s: tuple[float, ...] | None = None
    weight_kn: float | None = None
    base_shear_kn: tuple[float, ...] | None = None
    drifts: tuple[DriftResult, ...] | None = None
    earthquake: EarthquakeResult | None = None
    wind: WindResult | None = None


class Results(Record):
    format: Literal[1] = 1
    code: str
    failures: tuple[str, ...] = ()
    """What the building as a whole does not meet, such as its drift."""
    members: tuple[MemberResult, ...]
    bars: tuple[BarResult, ...]
    steel_kg: float
    withheld_kg: float = 0.0
    cutting: tuple[CuttingResult, ...] = ()
    quantities: tuple[QuantityResult, ...] = ()
    analysis: AnalysisResult
    assumptions: tuple[str, ...]


@no_collection()
def results_of(outcome: Outcome, shop: Shop) -> Results:
    return Results(
        code=outcome.project.code,
        failures=tuple(map(str, outcome.lateral.failures if outcome.lateral else ())),
        members=tuple(_member(each, outcome.verdicts[each.guid]) for each in outcome.building.elements),
        bars=tuple(_bar(bar) for bar in outcome.bars),
        steel_kg=round(outcome.steel_kg, 2),
        withheld_kg=round(outcome.steel_kg - sum(bar.mass_kg for bar in outcome.approved), 2) + 0.0,
        cutting=tuple(map(cutting_result, shop.plans)),
        quantities=tuple(map(quantity_result, shop.quantities)),
        analysis=AnalysisResult(
            cases=tuple(_case(total) for total in outcome.totals), **lateral_fields(outcome.lateral)
        ),
        assumptions=tuple(str(assumption) for assumption in outcome.assumptions),
    )


def results_json(results: Record) -> str:
    """One line for each member and each group of bars, so that two runs can be compared with diff."""

    def entry(value: object) -> bytes:
        if isinstance(value, tuple) and value:
            return b"[\n  " + b",\n  ".join([to_json(item, exclude_none=True) for item in value]) + b"\n ]"
        return to_json(value, exclude_none=True)

    fields = (b' "%b": %b' % (key.encode(), entry(value)) for key, value in results if value is not None)
    return (b"{\n" + b",\n".join(fields) + b"\n}\n").decode()


def element_result(element: Element, verdict: Verdict) -> ElementResult:
    status = "ready" if verdict.status is Status.OK else verdict.status.value
    return ElementResult(**dict(_identity(element)), status=status, reason=str(verdict.reason or ""))


def _member(element: Element, verdict: Verdict) -> MemberResult:
    return MemberResult(
        **dict(_identity(element)),
        status=verdict.status.value,
        reason=str(verdict.reason or ""),
        warning=str(verdict.warning) if verdict.warning else None,
        checks=tuple(check_result(check) for check in verdict.checks),
    )


def _identity(element: Element) -> Identity:
    return Identity(
        guid=element.guid,
        kind=element.kind.value,
        mark=element.mark,
        name=element.name,
        storey=element.storey,
        material=element.material.value,
        section={key: round(size, 1) for key, size in _section(element).items()},
    )


def _section(element: Element) -> dict[str, float]:
    match element:
        case Beam(section=section) | Column(section=section):
            sides = {"b_mm": section.sides[0], "h_mm": section.sides[1]}
            if section.limbs:
                return sides | {"limb_b_mm": section.webs[1], "limb_h_mm": section.webs[0]}
            return sides | {"diameter_mm": section.b} if section.circular else sides
        case Slab(thickness=thickness) | Wall(thickness=thickness):
            return {"thickness_mm": thickness}
        case StairBody(waists=waists) if waists:
            return {"thickness_mm": min(waist.thickness for waist in waists)}
        case Footing():
            return {"thickness_mm": element.top - element.bottom}
    return {}


def check_result(check: Check) -> CheckResult:
    unit, ratio = check.criterion.unit, round(check.ratio, 3)
    return CheckResult(
        id=check.criterion.id,
        clause=check.clause,
        combination=check.combination,
        place=str(check.place or ""),
        demand=figure(check.demand / unit.size),
        capacity=figure(check.capacity / unit.size),
        unit=unit.symbol,
        # Rounding must not move a check from one side of 1 to the other.
        ratio=ratio if ratio != 1 or check.passes else 1.001,
    )


def _bar(bar: BarGroup) -> BarResult:
    return BarResult(
        mark=bar.mark,
        member=bar.member,
        serves=bar.serves,
        role=bar.role.value,
        diameter_mm=bar.diameter,
        mandrel_mm=min(bar.mandrels, default=0),
        mandrels_mm=bar.mandrels if len(set(bar.mandrels)) > 1 else None,
        cut_length_mm=bar.cut_length,
        centreline_mm=_points(bar.centreline),
        offsets_mm=_points(bar.offsets),
        cage=bar.cage,
        spacing_mm=bar.spacing,
        layer=bar.layer,
        run=bar.run,
    )


def bar_group(bar: BarResult) -> BarGroup:
    """Raises `ValueError` for a bar that a script has left without a shape."""
    corners, offsets = np.array(bar.centreline_mm, dtype=float), np.array(bar.offsets_mm, dtype=float)
    if (
        len(corners) < 2
        or not len(offsets)
        or not bar.diameter_mm > 0
        or not np.diff(corners, axis=0).any(axis=1).all()
    ):
        raise ValueError(f"bar {bar.mark} needs a diameter, an offset, and two or more points that differ")
    return BarGroup(
        cage=bar.cage,
        serves=tuple(dict.fromkeys((bar.member, *bar.serves))),
        role=Role(bar.role),
        diameter=bar.diameter_mm,
        centreline=corners + offsets[0],
        mandrels=bar.mandrels_mm or (bar.mandrel_mm,) * (len(corners) - 2),
        offsets=offsets - offsets[0],
        spacing=bar.spacing_mm,
        layer=bar.layer,
        run=bar.run,
    )


def _points(points: Array) -> tuple[Vector, ...]:
    # Adding zero turns -0.0 into 0.0.
    return tuple([(x, y, z) for x, y, z in (points.round(2) + 0.0).tolist()])


def _case(total: CaseTotal) -> CaseResult:
    def kilonewtons(force: Vector) -> Vector:
        x, y, z = (round(float(component) / KN, 4) + 0.0 for component in force)
        return x, y, z

    return CaseResult(
        name=total.name, applied_kn=kilonewtons(total.applied), reactions_kn=kilonewtons(total.reactions)
    )
