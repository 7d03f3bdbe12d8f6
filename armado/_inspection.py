"""What armado understood of a model, before any design."""

from collections.abc import Iterable
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from armado._original import ModelSource
from armado._pipeline import prepared
from armado._progress import Progress, silent
from armado._result import Written, skipped_outputs
from bim_io.output_folder import publish
from bim_io.project_file import ProjectSource
from bim_io.project_template import project_template
from bim_io.results import ElementResult, element_result
from design.model.outcome import Outcome
from design.verdicts import foresee


class Inspection:
    """What `inspect` returns."""

    def __init__(self, outcome: Outcome) -> None:
        self._outcome = outcome

    @property
    def members(self) -> tuple[ElementResult, ...]:
        verdicts = self._outcome.verdicts
        return tuple(element_result(each, verdicts[each.guid]) for each in self._outcome.building.elements)

    @property
    def levels_mm(self) -> dict[str, float]:
        """Of each storey, by its name."""
        return {storey.name: round(storey.level, 1) + 0.0 for storey in self._outcome.building.storeys}

    @property
    def assumptions(self) -> tuple[str, ...]:
        return tuple(map(str, self._outcome.assumptions))

    def to_dict(self) -> dict[str, Any]:
        return {
            "members": [member.model_dump(mode="json") for member in self.members],
            "storeys": [{"name": name, "level_mm": level} for name, level in self.levels_mm.items()],
            "assumptions": list(self.assumptions),
        }

    def project_file(self) -> str:
        """The text of a commented project file for this model."""
        return project_template(self._outcome.building, self._outcome.verdicts, self._outcome.assumptions)

    def write(self, folder: str | PathLike[str], *, skip: Iterable[str] = ()) -> Written:
        """Draw the idealised model, with its supports and what was left out. Raises `OutputError`."""
        from drawing import write_idealisation

        fill = partial(write_idealisation, self._outcome, pdf="pdf" not in skipped_outputs(skip))
        files, kept = publish(Path(folder), fill, job="inspect")
        return Written(tuple(files), tuple(kept))


def inspect(
    model: ModelSource, project: ProjectSource = None, *, progress: Progress | None = None
) -> Inspection:
    """What is read, repaired and left out of an IFC model, without designing it. Raises `InputError`."""
    job, _ = prepared(model, project, None, progress or silent)
    outcome = Outcome(
        project=job.project,
        building=job.building,
        structure=job.structure,
        bars=(),
        verdicts=foresee(job.building, job.structure),
        assumptions=(*job.building.notes, *job.structure.notes),
    )
    return Inspection(outcome)
