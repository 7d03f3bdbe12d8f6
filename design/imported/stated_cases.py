"""What the project file says of a table's cases: their natures, and further combinations of them."""

from collections.abc import Mapping
from dataclasses import replace
from difflib import get_close_matches

import numpy as np

from design.imported.bays import at_stations
from design.messages import forces as say
from design.messages.shortlist import shortlist
from design.model.errors import InputError
from design.model.force_settings import ForceSettings
from design.model.force_table import CaseKind, Diagram, ForceTable, ForeignMember, TableCase

_ROLES = {
    "dead": CaseKind.DEAD,
    "live": CaseKind.LIVE,
    "roof_live": CaseKind.ROOF_LIVE,
    "earthquake": CaseKind.EARTHQUAKE,
    "wind": CaseKind.WIND,
    "factored": CaseKind.COMBINATION,
}
_GRAVITY = (CaseKind.DEAD, CaseKind.LIVE, CaseKind.ROOF_LIVE)


def with_settings(table: ForceTable, settings: ForceSettings) -> ForceTable:
    """With the natures and the combinations of the project file."""
    roles = {_known(table, name): role for name, role in settings.cases.items()}
    cases = [
        replace(case, kind=_ROLES[roles[case.name]]) if roles.get(case.name) in _ROLES else case
        for case in table.cases
    ]
    sums = {
        name: {_known(table, case): factor for case, factor in factors.items()}
        for name, factors in settings.combinations.items()
    }
    by_name = {case.name: case for case in cases}
    for name, factors in sums.items():
        if name in by_name:
            raise InputError(table.source, f"already has a case `{name}`: rename it in [forces.combinations]")
        parts = [by_name[case] for case in factors]
        gravity = all(part.kind in _GRAVITY for part in parts)
        lopsided = any(part.one_sided for part in parts)
        cases.append(TableCase(name, CaseKind.COMBINATION, tuple(factors), lopsided, gravity))
    members = tuple(_with_sums(member, sums) for member in table.members) if sums else table.members
    ignored = tuple(name for name, role in roles.items() if role == "ignore")
    return replace(
        table,
        members=members,
        cases=tuple(case for case in cases if case.name not in ignored),
        notes=(*table.notes, *([say.CASES_IGNORED(cases=shortlist(ignored))] if ignored else [])),
    )


def _known(table: ForceTable, name: str) -> str:
    names = [case.name for case in table.cases]
    alike = [known for known in names if known.casefold() == name.casefold()]
    if name in names or len(alike) == 1:
        return name if name in names else alike[0]
    nearest = get_close_matches(name, names, n=1)
    hint = f"Did you mean `{nearest[0]}`?" if nearest else f"It has {shortlist(names)}"
    raise InputError(
        table.source, f"has no case `{name}`, which the project file names under [forces]. {hint}"
    )


def _with_sums(member: ForeignMember, sums: Mapping[str, Mapping[str, float]]) -> ForeignMember:
    diagrams = dict(member.diagrams)
    for name, factors in sums.items():
        if all(case in member.diagrams for case in factors):
            parts = [(factor, member.diagrams[case]) for case, factor in factors.items()]
            x = max((part.x for _, part in parts), key=len)
            sides = np.array(
                [
                    [factor * at_stations(part, side, x) for side in (part.low, part.high)]
                    for factor, part in parts
                ]
            )
            diagrams[name] = Diagram(x, sides.min(axis=1).sum(axis=0), sides.max(axis=1).sum(axis=0))
    return replace(member, diagrams=diagrams)
