"""The stages one by one, for a script that changes forces or bars and verifies again."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from os import PathLike

import numpy as np
from numpy.typing import ArrayLike, NDArray

from armado._original import ModelSource, Original
from armado._pipeline import prepared, reinforced, rules_of
from armado._progress import Progress, silent
from armado._result import Result
from armado._verification import verified
from bim_io.project_file import ProjectSource
from bim_io.results import BarResult, bar_group
from design.cages.structure import reinforce_down
from design.messages import given_bars as say
from design.model.bars import Reinforcement
from design.model.forces import MemberForces
from design.model.job import Job
from design.model.units import KN, KNM, M

_UNITS = np.array([KN, KN, KN, KNM, KNM, KNM])


@dataclass(frozen=True, eq=False)
class Diagrams:
    """The forces of a column's storey, or of the whole line of beams that a beam is part of."""

    cases: tuple[str, ...]
    """A live load stands once for each of its parts."""
    stations_m: NDArray[np.float64]
    """Along a line from its origin; in a column, levels."""
    values: NDArray[np.float64]
    """Shape (case, station, 6): N, Vy, Vz in kN and T, My, Mz in kNm, in the member's axes."""


class Analysis:
    """A model with its forces, ready to be reinforced. No method changes it."""

    def __init__(self, job: Job, original: Original) -> None:
        self._job, self._original = job, original

    @property
    def members(self) -> dict[str, str]:
        """The GlobalIds of the beams and columns that have forces, by mark."""
        by_guid = self._job.building.by_guid
        return {by_guid[guid].mark: guid for host in self._job.structure.frame for guid in host.guids}

    def forces(self, guid: str, *, lift: int = 0) -> Diagrams:
        """`lift` counts the storeys of a column that runs through several, from 0. Raises `KeyError`."""
        name, index = self._place(guid, lift)
        forces = self._job.forces
        own = forces.lines[name] if index is None else forces.stacks[name][index].total
        return Diagrams(tuple(case.name for case in forces.loading.cases), own.x / M, own.values / _UNITS)

    def with_forces(self, guid: str, values: ArrayLike, *, lift: int = 0) -> "Analysis":
        """Another analysis, in which `forces(guid).values` are these. No other member's forces change."""
        (name, index), given, forces = (
            self._place(guid, lift),
            np.asarray(values, dtype=float),
            self._job.forces,
        )
        if (
            given.shape != (shape := self.forces(guid, lift=lift).values.shape)
            or not np.isfinite(given).all()
        ):
            raise ValueError(f"the forces must be finite, and of the shape {shape}")
        if index is None:
            forces = replace(
                forces, lines={**forces.lines, name: replace(forces.lines[name], values=given * _UNITS)}
            )
        else:
            lifts = list(forces.stacks[name])
            lifts[index] = replace(lifts[index], total=MemberForces(lifts[index].total.x, given * _UNITS))
            forces = replace(forces, stacks={**forces.stacks, name: tuple(lifts)})
        note = say.FORCES_CHANGED(mark=self._job.building.by_guid[guid].mark)
        return Analysis(
            replace(self._job, forces=forces, assumptions=(*self._job.assumptions, note)), self._original
        )

    def reinforce(self, *, progress: Progress | None = None) -> Result:
        """What `design` gives."""
        return Result(reinforced(self._job, progress or silent), self._original)

    def verify(self, bars: Iterable[BarResult], *, progress: Progress | None = None) -> Result:
        """Check these bars, such as a result's with changes. Marks and cut lengths are set anew."""
        given = Reinforcement(tuple(map(bar_group, bars)), notes=(say.BARS_GIVEN(),))
        return Result(verified(self._job, given, self._own, progress or silent), self._original)

    @cached_property
    def _own(self) -> Reinforcement:
        return reinforce_down(self._job.structure, self._job.forces, rules_of(self._job))[0]

    def _place(self, guid: str, lift: int) -> tuple[str, int | None]:
        structure = self._job.structure
        places: list[tuple[str, int | None]] = [
            (line.name, None) for line in structure.lines if guid in line.guids
        ]
        places += [
            (s.name, i) for s in structure.stacks for i, each in enumerate(s.lifts) if guid in each.guids
        ]
        if not 0 <= lift < len(places):
            raise KeyError(f"no beam or column with forces has the GlobalId {guid!r} and the lift {lift}")
        return places[lift]


def analyse(
    model: ModelSource,
    project: ProjectSource = None,
    *,
    forces: str | PathLike[str] | None = None,
    progress: Progress | None = None,
) -> Analysis:
    """The first half of `design`, with the same arguments. Raises `InputError`."""
    return Analysis(*prepared(model, project, forces, progress or silent))
