"""Each member as the report lists it, and the data behind its row."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely

from design.codes import code_named
from design.messages import report as say
from design.messages import tables
from design.model.bars import BarGroup
from design.model.building import Beam, Column, Element, Footing, Slab, Wall
from design.model.checks import Check, Status, Unit
from design.model.column_shapes import letter
from design.model.outcome import Outcome
from design.model.stairs import StairBody
from drawing.report.conditions import CONDITIONS, TERMS
from drawing.report.figures import Figures
from drawing.report.plots import plots_of
from drawing.report.solids import bar_data, prisms_of

_FORCES = (Unit.KN, Unit.KNM, Unit.KPA, Unit.KN_PER_M, Unit.KNM_PER_M)
_ALSO_STRENGTH = ("axial_bending", "punching", "joint_shear", "live_deflection", "long_term_deflection")


@dataclass(frozen=True, kw_only=True)
class Row:
    mark: str
    kind: str
    storey: str
    section: str
    status: Status
    verdict: str
    reason: str
    governing: Sequence[str]
    """The cells of its governing check; none if it has no checks."""


@dataclass
class Phrases:
    """Thousands of checks share a few hundred titles and clauses."""

    numbers: dict[str, int] = field(default_factory=dict)

    def __call__(self, text: str) -> int:
        return self.numbers.setdefault(text, len(self.numbers))


def listed(outcome: Outcome) -> list[Element]:
    return [
        each for each in outcome.building.elements if outcome.verdicts[each.guid].status is not Status.SKIPPED
    ]


def by_weight(checks: Sequence[Check]) -> list[Check]:
    """Failures, then strength: a spacing at its limit says nothing of how hard a member works."""

    def is_detailing(check: Check) -> bool:
        return check.criterion.unit not in _FORCES and check.criterion.id not in _ALSO_STRENGTH

    return sorted(checks, key=lambda check: (check.passes, is_detailing(check), -check.ratio))


def row_of(element: Element, outcome: Outcome, figures: Figures) -> Row:
    verdict = outcome.verdicts[element.guid]
    return Row(
        mark=element.mark,
        kind=figures.say(tables.KINDS[element.kind]),
        storey=element.storey,
        section=_size(element),
        status=verdict.status,
        verdict=figures.say(tables.STATUSES[verdict.status]),
        reason=figures.say(verdict.reason),
        governing=check_cells(by_weight(verdict.checks)[0], figures) if verdict.checks else (),
    )


def member_data(outcome: Outcome, figures: Figures) -> dict[str, object]:
    elements, code, phrase = listed(outcome), code_named(outcome.project.code), Phrases()
    solid = [each for each in elements if not each.footprint.is_empty]
    plan = shapely.total_bounds([each.footprint for each in solid]) if solid else np.zeros(4)
    origin = np.round([plan[0], plan[1], 0.0])
    own: dict[str, list[int]] = {}
    for number, bar in enumerate(outcome.bars):
        for guid in bar.serves:
            own.setdefault(guid, []).append(number)
    members = []
    for element in elements:
        verdict, bars = outcome.verdicts[element.guid], own.get(element.guid, [])
        checks = by_weight(verdict.checks)
        members.append(
            {
                "kind": element.kind.value,
                "level": round(element.bottom),
                "status": verdict.status.value,
                "use": round(checks[0].ratio, 2) if checks else 0,
                "name": f"{element.name} · {element.guid}",
                "reason": figures.say(verdict.reason or verdict.warning),
                "steel": _steel([outcome.bars[number] for number in bars], element),
                "checks": [
                    [int(not check.passes), *map(phrase, check_cells(check, figures))] for check in checks
                ],
                "plots": [plot for check in verdict.checks for plot in plots_of(check, figures, code)],
                "prisms": list(prisms_of(element, origin)),
                "bars": bars,
            }
        )
    bars_data = [bar_data(bar, origin) for bar in outcome.bars]
    return {"members": members, "bars": bars_data, "phrases": list(phrase.numbers)}


def check_cells(check: Check, figures: Figures) -> tuple[str, ...]:
    """Title, clause, condition with its terms, numbers, place and ratio."""
    unit = check.criterion.unit
    demand, capacity = (figures.number(value, unit) for value in (check.demand, check.capacity))
    terms = (
        f"{symbol} = {figures.number(value, TERMS[symbol])} {figures.unit(TERMS[symbol])[0]}".strip()
        for symbol, value in check.terms
    )
    return (
        figures.say(check.criterion.title),
        check.clause,
        "; ".join([CONDITIONS.get(check.criterion.id) or figures.say(say.COMPARED), *terms]),
        f"{demand} {'≤' if check.passes else '>'} {capacity} {figures.unit(unit)[0]}".strip(),
        "; ".join(filter(None, (figures.say(check.place), check.combination))),
        figures.ratio(check.ratio),
    )


def _steel(bars: Sequence[BarGroup], element: Element) -> str:
    counts = Counter[tuple[int, float, int]]()
    for bar in (bar for bar in bars if bar.member == element.guid):
        counts[int(bar.mark), bar.diameter, bar.cut_length] += bar.count
    return " · ".join(f"({mark}) {n}Ø{db:g} L={length}" for (mark, db, length), n in sorted(counts.items()))


def _size(element: Element) -> str:
    match element:
        case Beam(section=size) | Column(section=size):
            b, h = size.sides
            return f"Ø{b:.0f}" if size.circular else f"{letter(size)} {b:.0f}×{h:.0f}".lstrip()
        case Slab(thickness=thickness) | Wall(thickness=thickness):
            return f"{thickness:.0f}"
        case Footing():
            return f"{element.top - element.bottom:.0f}"
        case StairBody(waists=waists) if waists:
            return f"{min(waist.thickness for waist in waists):.0f}"
    return ""
