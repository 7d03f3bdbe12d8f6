"""A finished design: all that the writers need."""

from collections.abc import Mapping
from dataclasses import dataclass

from design.messages import Message
from design.model.bars import BarGroup
from design.model.building import Building
from design.model.checks import Verdict
from design.model.forces import CaseTotal
from design.model.lateral import Lateral
from design.model.project import Project
from design.model.structure import Structure


@dataclass(frozen=True, kw_only=True, eq=False)
class Outcome:
    project: Project
    building: Building
    structure: Structure
    bars: tuple[BarGroup, ...]
    """With their marks."""
    verdicts: Mapping[str, Verdict]
    """By GlobalId, one for every element of the building."""
    totals: tuple[CaseTotal, ...] = ()
    assumptions: tuple[Message, ...] = ()
    imported_forces: bool = False
    lateral: Lateral | None = None

    @property
    def steel_kg(self) -> float:
        return sum(bar.mass_kg for bar in self.bars)
