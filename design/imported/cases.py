"""What each case of a table is used for. A load that would be lost stops the design."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from design.imported.bays import at_stations
from design.imported.coverage import LATERAL, coverage
from design.messages import Message
from design.messages import forces as say
from design.messages.shortlist import shortlist
from design.model.errors import InputError
from design.model.force_table import CaseKind, ForceTable, ForeignMember, TableCase
from design.model.loading import Nature
from design.model.project import Project
from design.model.units import Array

_NATURES = {
    CaseKind.DEAD: Nature.DEAD,
    CaseKind.LIVE: Nature.LIVE,
    CaseKind.ROOF_LIVE: Nature.ROOF_LIVE,
    CaseKind.COMBINATION: Nature.FACTORED,
    CaseKind.EARTHQUAKE: Nature.EARTHQUAKE,
    CaseKind.WIND: Nature.WIND,
}


@dataclass(frozen=True, eq=False)
class Cases:
    """Those that the design uses."""

    used: tuple[TableCase, ...]
    has_service_loads: bool
    """The dead and live cases are known to be the whole gravity load."""
    notes: tuple[Message, ...]

    @property
    def natures(self) -> list[Nature]:
        return [_NATURES[case.kind] for case in self.used]

    def gravity(self, member: ForeignMember) -> tuple[Array, Array]:
        """Stations and forces that show how a member works under gravity, to no particular scale."""
        own = [case for case in self.used if case.name in member.diagrams]
        own = [case for case in own if case.kind not in LATERAL] or own
        plain = [case for case in own if case.kind is not CaseKind.COMBINATION]
        chosen = plain or [case for case in own if case.gravity_only] or own
        diagrams = [member.diagrams[case.name] for case in chosen]
        x = max((diagram.x for diagram in diagrams), key=len)
        return x, np.sum(
            [at_stations(diagram, (diagram.low + diagram.high) / 2, x) for diagram in diagrams], axis=0
        )


def sort_cases(table: ForceTable, project: Project) -> Cases:
    """Raises `InputError`."""
    settings = project.forces
    empty = [case for case in table.cases if not _acts(table, case.name)]
    acting = [case for case in table.cases if case not in empty]
    combined = _combined_here(acting, project, table.source)
    loose = [case for case in acting if case.kind in (*LATERAL, CaseKind.UNKNOWN) and case not in combined]
    cover = coverage(table, acting, stated=(*settings.cases, *settings.combinations))
    used = tuple(case for case in acting if case.kind in _NATURES and case not in loose)
    _refuse_lost_loads(table, used, [case.name for case in loose if cover[case.name] is False])
    service = [case for case in acting if case.kind is CaseKind.SERVICE]
    if any(case.kind is CaseKind.COMBINATION for case in used):
        # `D+L` may have been given load factors whatever its name says, and does no harm if it has none.
        sums = [case for case in service if "+" in case.name]
        used += tuple(replace(case, kind=CaseKind.COMBINATION) for case in sums)
        service = [case for case in service if case not in sums]
    named = {
        say.CASES_EMPTY: empty,
        say.CASES_SERVICE: service,
        say.CASES_COVERED: [case for case in loose if cover[case.name]],
        say.CASES_PRESUMED_COVERED: [case for case in loose if cover[case.name] is None],
        **{text: [case for case in used if case.kind == kind] for kind, text in say.CASES_TAKEN.items()},
    }
    notes = [text(cases=shortlist([case.name for case in cases])) for text, cases in named.items() if cases]
    known = _has_service_loads({case.kind for case in (*used, *loose)})
    if (project.seismic or project.wind or combined) and not (
        known and CaseKind.DEAD in {c.kind for c in used}
    ):
        raise InputError(
            table.source,
            "earthquake and wind are combined with the dead and the live load, which it does not give apart. "
            "Export those cases, and say what each case is under [forces.cases] in the project file",
        )
    return Cases(used, known, (*notes, *_limits(used, service=known)))


def _combined_here(cases: list[TableCase], project: Project, source: str) -> list[TableCase]:
    """The lateral cases that the project asks us to combine. Others must be in a combination already."""
    marked = {name.casefold() for name, role in project.forces.cases.items() if role in LATERAL}
    found = []
    for case in cases:
        asked = project.seismic if case.kind is CaseKind.EARTHQUAKE else project.wind
        if case.kind is CaseKind.EARTHQUAKE and case.name.casefold() in marked and not asked:
            raise InputError(
                source, f"`{case.name}` is marked as earthquake: the project file needs [seismic] too"
            )
        if case.kind in LATERAL and (asked or case.name.casefold() in marked):
            found.append(case)
    return found


def _has_service_loads(kinds: set[CaseKind]) -> bool:
    """Beside combinations, a dead load may have been exported without the rest of the gravity load."""
    whole = CaseKind.DEAD in kinds and CaseKind.UNKNOWN not in kinds
    return CaseKind.COMBINATION not in kinds or (whole and bool(kinds & {CaseKind.LIVE, CaseKind.ROOF_LIVE}))


def _limits(used: tuple[TableCase, ...], *, service: bool) -> Iterator[Message]:
    kinds = [case.kind for case in used]
    if not service:
        yield say.NO_SERVICE_LOADS()
    if CaseKind.COMBINATION not in kinds and kinds.count(CaseKind.LIVE) == 1:
        yield say.NO_PATTERNS()


def _refuse_lost_loads(table: ForceTable, used: tuple[TableCase, ...], lost: list[str]) -> None:
    if lost:
        raise InputError(
            table.source,
            f"no combination of the table includes {shortlist([f'`{name}`' for name in lost])} together with "
            "the dead load. Export the factored combinations too, or say in the project file what each is: "
            f'under [forces.cases], "{lost[0]}" = "dead", "live", "roof_live", "earthquake", "wind", '
            '"factored" or "ignore"; or '
            "combine it under [forces.combinations]",
        )
    if not any(case.kind in (CaseKind.DEAD, CaseKind.COMBINATION) for case in used):
        cases = shortlist([f"`{case.name}`" for case in table.cases])
        cure = "Export them, or say what each case is under [forces.cases] in the project file"
        raise InputError(
            table.source, f"has neither a dead load nor a factored combination in {cases}. {cure}"
        )
    for case in used:
        if case.one_sided and case.kind is not CaseKind.EARTHQUAKE:
            cure = 'Export both, or set it to "ignore" under [forces.cases] in the project file'
            raise InputError(
                table.source, f"the envelope `{case.name}` has only Max rows or only Min rows. {cure}"
            )


def _acts(table: ForceTable, case: str) -> bool:
    diagrams = (member.diagrams[case] for member in table.members if case in member.diagrams)
    return any(diagram.high.any() or diagram.low.any() for diagram in diagrams)
