"""From a member file to the first of some layouts whose bars pass."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from shapely import Polygon, box
from shapely.geometry.base import BaseGeometry

from design.analysis.region.webs import TO_BAR, Lattice
from design.codes.protocol import Code
from design.codes.rules import Rules
from design.detailing.region import reinforce_region
from design.members.region.sizes import LAYER_PITCH
from design.messages import regions as say
from design.model.building import Building, Element, Kind
from design.model.errors import InputError
from design.model.forces import Forces
from design.model.job import Job
from design.model.loading import Loading
from design.model.precedence import spec_for
from design.model.regions import NoTrussError, Region
from design.model.single_region import Case, SingleRegion
from design.model.spec import MemberSpec
from design.model.structure import Structure
from design.model.units import KN_PER_M3, Array
from design.single.cases import SELF_WEIGHT, load_cases
from design.verify.region import verify_region


@dataclass(frozen=True, eq=False)
class Trials:
    member: SingleRegion
    cases: Sequence[Case]
    code: Code
    kind: Kind = Kind.BEAM
    given_spec: MemberSpec | None = None

    @property
    def mark(self) -> str:
        return self.member.mark or "D1"

    def _element(self, outline: Polygon) -> Element:
        (x0, bottom, x1, top), b = outline.bounds, self.member.b_mm
        plan, mark = box(x0, -b / 2, x1, b / 2), self.mark
        return Element(
            guid=mark,
            kind=self.kind,
            mark=mark,
            footprint=plan,
            bottom=bottom,
            top=top,
            volume=outline.area * b,
        )

    @cached_property
    def spec(self) -> MemberSpec:
        return self.given_spec or spec_for(self.member.project(self.mark), self._element(box(0, 0, 1, 1)))

    @cached_property
    def cover(self) -> float:
        return self.spec.cover or self.code.min_cover(exposure=self.spec.exposure, db=25, stirrup=False)

    @cached_property
    def loading(self) -> Loading:
        """The last case is the member's own weight, if any other is unfactored."""
        weighed = any(case.nature != "factored" for case in self.cases)
        return Loading(load_cases(self.cases) + (SELF_WEIGHT,) * weighed, self.code.combinations())

    @property
    def unit_weight(self) -> float:
        return self.member.materials.concrete_kn_m3 * KN_PER_M3

    def combined(
        self, by_case: Sequence[Sequence[float]], weight: Sequence[float]
    ) -> list[tuple[str, Array]]:
        values = np.array([*by_case, weight], dtype=float)[: len(self.loading.cases)]
        rows = self.loading.combine(np.c_[values, -np.eye(len(values)) * 2 + 1])
        if found := [(name, row) for name, row in zip(rows.names, rows.of(values), strict=True) if row.any()]:
            return found
        raise NoTrussError(say.NO_LOAD())

    def lattice(self, outline: BaseGeometry, layers: int, pitch: float = 250.0) -> Lattice:
        inset = self.cover + TO_BAR + (layers - 1) * LAYER_PITCH / 2
        if self.member.h_mm < 2 * inset + 50 or not isinstance(outline, Polygon) or not outline.is_valid:
            raise NoTrussError(say.NO_ROOM())
        return Lattice(outline, self.member.b_mm, self.cover, inset, layers, pitch)

    def best(self, trials: Iterable[Callable[[], Region]]) -> Region:
        rules, forces = Rules.of(self.code, self.member.detailing), Forces(self.loading, {}, {})
        found, refusals = [], []
        for trial in trials:
            try:
                region = trial()
            except NoTrussError as error:
                refusals.append(error)
                continue
            checks = verify_region(region, forces, reinforce_region(region, forces, rules).bars, rules)
            found.append((max(check.ratio for check in checks), region))
            if all(check.passes for check in checks):
                break
        if not found:
            raise refusals[0]
        return min(found, key=lambda each: each[0])[1]

    def job(self, trials: Iterable[Callable[[], Region]]) -> Job:
        try:
            region, forces = self.best(trials), Forces(self.loading, {}, {})
        except NoTrussError as error:
            raise InputError("member", str(error)) from error
        notes = (say.METHOD(), say.PILES() if self.kind is Kind.FOOTING else say.ONLY_THE_REGION())
        building = Building(self.mark, (self._element(region.outline),), ())
        return Job(
            self.member.project(self.mark), building, Structure(regions=(region,), notes=notes), forces
        )
