"""The electrical design, from a model's spaces or a rooms file."""

from collections.abc import Iterable
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

import ifcopenshell

from armado._original import ModelSource, Original
from armado._progress import Progress, silent
from armado._result import Written, skipped_outputs
from bim_io.electrical_results import BuildingResult, UnitResult, electrical_results, write_listings
from bim_io.ifc.spaces import read_premises
from bim_io.output_folder import publish
from bim_io.project_file import ProjectSource, open_project, read_project
from bim_io.results import results_json
from bim_io.settings_file import SettingsFile
from design.electrical.installation import design_installation
from design.electrical.model import Installation, Premises
from design.electrical.premises import described, listed_rooms
from design.messages import Language
from design.model.electrical_settings import Electrical
from design.model.errors import InputError
from design.model.project import Project, Sheets


class RoomsFile(Electrical):
    language: Language = "es"
    sheets: Sheets = Sheets()


class ElectricalResult:
    """What `electrical` returns. Its attributes are fields of results.json."""

    def __init__(self, installation: Installation, project: Project) -> None:
        self._installation, self._project = installation, project
        self._results = electrical_results(installation)

    @property
    def units(self) -> tuple[UnitResult, ...]:
        return self._results.units

    @property
    def building(self) -> BuildingResult:
        return self._results.building

    @property
    def assumptions(self) -> tuple[str, ...]:
        return self._results.assumptions

    @property
    def ok(self) -> bool:
        return self.building.status == "ok" and all(unit.status == "ok" for unit in self.units)

    def to_dict(self) -> dict[str, Any]:
        return self._results.model_dump(mode="json")

    def write(
        self, folder: str | PathLike[str], *, skip: Iterable[str] = (), progress: Progress | None = None
    ) -> Written:
        """As `Result.write`. Raises `OutputError`."""
        fill = partial(self._fill, skipped=skipped_outputs(skip), report=progress or silent)
        files, kept = publish(Path(folder), fill, job="electrical")
        return Written(tuple(files), tuple(kept))

    def _fill(self, folder: Path, *, skipped: set[str], report: Progress) -> None:
        from drawing.electrical import write_electrical_report, write_electrical_sheets  # slow to import

        installation, project = self._installation, self._project
        (folder / "results.json").write_text(results_json(self._results), encoding="utf-8", newline="\n")
        write_listings(installation, folder / "schedule.xlsx", project.language)
        if "report" not in skipped:
            write_electrical_report(installation, project, folder / "report.html")
        write_electrical_sheets(
            installation, project, folder, pdf="pdf" not in skipped, progress=partial(report, "drawing")
        )


def electrical(
    source: ModelSource, project: ProjectSource = None, *, progress: Progress | None = None
) -> ElectricalResult:
    """Design the installation of a rooms file (.toml), or of a model's spaces. Raises `InputError`."""
    report = progress or silent
    report("reading", 0, 1)
    listed = not isinstance(source, ifcopenshell.file) and Path(source).suffix.lower() == ".toml"
    if listed and project is not None:
        raise InputError(str(source), "a rooms file holds its own settings, and takes no project file")
    file = SettingsFile.read(Path(str(source))) if listed else open_project(project)
    with file.blamed():
        premises, whole = _from_rooms(file) if listed else _from_model(source, file)
        report("designing", 0, 1)
        return ElectricalResult(design_installation(premises, whole.electrical, whole.language), whole)


def _from_rooms(file: SettingsFile) -> tuple[Premises, Project]:
    given = file.as_model(RoomsFile)
    premises = Premises(name=Path(file.name).stem, rooms=tuple(listed_rooms(given)))
    return premises, Project(language=given.language, sheets=given.sheets, electrical=given)


def _from_model(source: ModelSource, file: SettingsFile) -> tuple[Premises, Project]:
    project, model = read_project(file), Original.of(source)
    return described(read_premises(model.path, model.text), project.electrical), project
