"""What a table of forces holds, for the engineer to look over."""

from dataclasses import dataclass

import numpy as np

from design.messages import Message
from design.model.building import Kind
from design.model.force_table import ForceTable, ForeignMember, WallPart
from design.model.forces import MY, MZ, VY, VZ, N


@dataclass(frozen=True)
class TableMember:
    name: str
    kind: str
    """`beam`, `column`, `wall` or `other`."""
    moment_max: float
    """The largest in size about the strong axis (M3 or My), in any case."""


@dataclass(frozen=True)
class TableSummary:
    layout: str
    members: tuple[TableMember, ...]
    cases: tuple[str, ...]
    notes: tuple[Message, ...]


def summarise(table: ForceTable) -> TableSummary:
    return TableSummary(
        layout=table.layout,
        members=tuple(map(_member, table.members)),
        cases=tuple(case.name for case in table.cases),
        notes=table.notes,
    )


def _member(member: ForeignMember) -> TableMember:
    values = np.concatenate([side for each in member.diagrams.values() for side in (each.low, each.high)])
    largest, kind = np.abs(values).max(axis=0), member.kind
    if kind is Kind.OTHER and member.start is None and not member.aliases:
        # The table says nothing of it, so its forces must: a column is pressed more than it is sheared.
        kind = Kind.COLUMN if values[:, N].max() > max(largest[VY], largest[VZ]) else Kind.BEAM
    return TableMember(member.name, kind.value, float(largest[MZ if member.part is WallPart.PIER else MY]))
