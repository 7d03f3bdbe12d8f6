"""The main job, for a building or for one member."""

from os import PathLike
from pathlib import Path

from armado._original import ModelSource
from armado._pipeline import prepared, reinforced
from armado._progress import Progress, silent
from armado._result import Result
from bim_io.member_file import read_member
from bim_io.project_file import ProjectSource
from design.codes import code_named
from design.model.collector import rare_collection
from design.model.errors import InputError
from design.single import set_up


@rare_collection()
def design(
    model: ModelSource,
    project: ProjectSource = None,
    *,
    forces: str | PathLike[str] | None = None,
    progress: Progress | None = None,
) -> Result:
    """Analyse, design, detail and verify the concrete of an IFC model.

    `model` is a path or an open file. `project` is the path of a project file, or a mapping with the same
    keys. `forces` is a table from another program, to be used instead of armado's own forces. `progress` is
    called with the name of a stage, the steps done and their total. Raises `InputError`; prints and writes
    nothing.
    """
    report = progress or silent
    job, source = prepared(model, project, forces, report)
    return Result(reinforced(job, report), source)


def member(file: str | PathLike[str], *, progress: Progress | None = None) -> Result:
    """Design one member from the dimensions and forces in a member file. Raises `InputError`."""
    described = read_member(Path(file))
    try:
        job = set_up(described, code_named(described.code))
    except InputError as error:
        raise InputError(str(file), error.cause, error.place) from error
    return Result(reinforced(job, progress or silent))
