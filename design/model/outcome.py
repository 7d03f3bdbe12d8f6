"""A finished design: all that the writers need."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from design.messages import Message
from design.model.bars import BarGroup
from design.model.building import Building
from design.model.checks import Status, Verdict
from design.model.forces import CaseTotal
from design.model.lateral import Lateral
from design.model.precedence import spec_for
from design.model.project import Project
from design.model.spec import MemberSpec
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
    combinations: tuple[str, ...] = ()
    assumptions: tuple[Message, ...] = ()
    imported_forces: bool = False
    lateral: Lateral | None = None

    @property
    def approved(self) -> list[BarGroup]:
        """The bars that may be made: every member that they serve is `ok`."""
        return [bar for bar in self.bars if all(self.verdicts[g].status is Status.OK for g in bar.serves)]

    def grade_of(self, bar: BarGroup) -> float:
        """The yield strength of its steel."""
        spec = self._specs[bar.member]
        return spec.fyt if bar.role.transverse else spec.fy

    @cached_property
    def _specs(self) -> dict[str, MemberSpec]:
        members = dict.fromkeys(bar.member for bar in self.bars)
        return {guid: spec_for(self.project, self.building.by_guid[guid]) for guid in members}

    @property
    def steel_kg(self) -> float:
        return sum(bar.mass_kg for bar in self.bars)
