"""All the checks of a beam line, span by span."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.codes.clause import cite
from design.codes.rules import Rules
from design.model.bars import BarGroup, Role
from design.model.checks import Check
from design.model.forces import MY, Forces, MemberForces
from design.model.structure import BeamLine, Span, Structure
from design.model.twins import Family, Twin
from design.sections.truss.haunches import enters
from design.verify.beam import criteria
from design.verify.beam.anchorage import Bond
from design.verify.beam.bars import Bars
from design.verify.beam.clashes import Meetings
from design.verify.beam.concrete import Concrete, extent
from design.verify.beam.cracking import cracking_checks
from design.verify.beam.curtailment import curtailment_checks
from design.verify.beam.deflection import deflection_checks
from design.verify.beam.flexure import Bending, flexure_checks
from design.verify.beam.integrity import integrity_checks
from design.verify.beam.placing import Covers, placing_checks
from design.verify.beam.report import check
from design.verify.beam.shear import Web, shear_checks
from design.verify.beam.shelves import shelf_checks
from design.verify.beam.slings import sling_checks
from design.verify.beam.stations import Diagrams, SpanCage, negligible_moment
from design.verify.beam.stirrups import Stirrups
from design.verify.beam.torsion import torsion_checks
from design.verify.cage import Bent
from design.verify.governing import governing
from design.verify.region.lines import region_checks


def verify_beams(structure: Structure, forces: Forces, bars: Sequence[BarGroup], rules: Rules) -> list[Check]:
    """The governing check of each criterion for every element of every beam line."""
    cages: dict[str, list[BarGroup]] = {}
    for group in bars:
        cages.setdefault(group.cage, []).append(group)
    return governing(
        found
        for line in structure.lines
        for found in verify_line([Twin(line)], forces, cages.get(line.name, []), rules)
    )


def is_known(forces: MemberForces, groups: Sequence[BarGroup]) -> bool:
    of_bars = (array for group in groups for array in (group.centreline, group.offsets))
    of_forces = (forces.x, forces.values, 0.0 if forces.slope is None else forces.slope)
    return all(np.isfinite(array).all() for array in (*of_bars, *of_forces))


@dataclass(frozen=True, eq=False)
class LineCage:
    """The bars of a line as they are read, once for all its spans."""

    family: Family
    """The line, and any others with the same concrete and bars whose forces it is to bear as well."""
    forces: Forces
    groups: Sequence[BarGroup]
    rules: Rules
    idle: tuple[Role, ...] = ()
    """Bars that need their room and their cover, and get no credit."""

    @property
    def line(self) -> BeamLine:
        return self.family[0].line

    @cached_property
    def _diagrams(self) -> list[list[Diagrams]]:
        """By span, and by line of the family."""
        every = [twin.forces(self.forces) for twin in self.family]
        return [[Diagrams.of(span, own, self.forces.loading) for own in every] for span in self.line.spans]

    @cached_property
    def _sorted(self) -> tuple[list[Bent], list[Bent]]:
        """Those within the rectangles of the spans, and those that enter a haunch."""
        found: tuple[list[Bent], list[Bent]] = ([], [])
        haunches = self.line.haunches
        for group in self.groups:
            found[enters(group, self.line, haunches)].append(Bent.of(group, self.line.to_local))
        return found

    @property
    def bents(self) -> list[Bent]:
        return self._sorted[0]

    @cached_property
    def spans(self) -> list[SpanCage]:
        working = [
            bent for bent in self.bents if bent.group.role not in (*self.idle, Role.TRIMMER, Role.DIAGONAL)
        ]
        diagrams = [Diagrams.joined(own) for own in self._diagrams]
        return _span_cages(self.line, diagrams, working, self._concrete, self.rules)

    @cached_property
    def _concrete(self) -> Concrete:
        return Concrete.of(self.line)

    @cached_property
    def _room(self) -> tuple[Covers, Meetings]:
        return Covers.of(self.bents, self._concrete), Meetings.of(self.bents)

    def checks(self, web: Web) -> list[Check]:
        """Of one span, in the name of its first element."""
        cage = web.at.cage
        if not cage.stations.held.any():
            return check(cage, criteria.NO_BARS, cage.code.min_flexural_steel, 1.0, 0.0)
        bending = Bending(cage.stations)
        return [
            *region_checks(cage, *self._sorted, self.family, self.forces),
            *flexure_checks(bending),
            *shear_checks(web),
            *torsion_checks(web),
            *sling_checks(cage, self.bents),
            *shelf_checks(cage, self.bents, self.forces.lines[self.line.name], self.forces.loading),
            *curtailment_checks(bending, web),
            *integrity_checks(cage),
            *cracking_checks(cage.stations),
            *self._deflections(cage),
            *placing_checks(cage, self.bents, *self._room, self.rules),
        ]

    def _deflections(self, cage: SpanCage) -> Iterator[Check]:
        """Line by line, since more hogging would lower them."""
        for twin, own in zip(self.family, self._diagrams[cage.index], strict=True):
            alone = cage if len(self.family) == 1 else replace(cage, diagrams=own)
            yield from deflection_checks(alone, self.forces.lines[twin.line.name], self.forces.loading)


def for_each_element(span: Span, checks: Sequence[Check]) -> list[Check]:
    return [each.of(guid) for guid in span.guids for each in checks]


def verify_line(family: Family, forces: Forces, groups: Sequence[BarGroup], rules: Rules) -> list[Check]:
    """Of the first line of a family, whose bars these are, under the forces of them all."""
    line = family[0].line
    if not is_known(forces.lines[line.name], groups):
        clause = cite(rules.code.flexural_strength)
        return [
            Check(member=guid, criterion=criteria.SAGGING, clause=clause, demand=np.nan, capacity=0.0)
            for guid in line.guids
        ]
    read = LineCage(family, forces, groups, rules)
    return governing(
        found for cage in read.spans for found in for_each_element(cage.span, read.checks(Web.of(cage)))
    )


def _span_cages(
    line: BeamLine, diagrams: Sequence[Diagrams], bents: Sequence[Bent], concrete: Concrete, rules: Rules
) -> list[SpanCage]:
    code = rules.code
    stirrups = [Stirrups.of(span, [bent for bent in bents if bent.transverse], code) for span in line.spans]
    bars = Bars.of([bent for bent in bents if not bent.transverse], concrete, code)
    first, last = (
        support is not None
        and bool(
            diagrams[i].at(np.array([support.x]))[..., MY].max() <= negligible_moment(line.spans[i], code)
        )
        for i, support in ((0, line.spans[0].start), (-1, line.spans[-1].end))
    )
    bond = Bond(line, bars, concrete, stirrups, (first, last), code)
    cages = []
    for index, span in enumerate(line.spans):
        low, high = extent(span)
        near = (bars.ends[:, 1] > low) & (bars.ends[:, 0] < high)
        renumbered = np.cumsum(near) - 1
        laps = tuple(
            replace(lap, first=int(renumbered[lap.first]), second=int(renumbered[lap.second]))
            for lap in bond.laps
            if near[lap.first] and near[lap.second]
        )
        cages.append(
            SpanCage(
                line, index, diagrams[index], bars[near], bond.anchorage[near], laps, stirrups[index], code
            )
        )
    return cages
