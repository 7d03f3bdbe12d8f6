"""The stages, joined."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from os import PathLike
from pathlib import Path

import ifcopenshell
import numpy as np

from armado._inspection import Inspection
from armado._result import Original, Progress, Result, silent
from bim_io.forces import read_force_table
from bim_io.ifc import read_building
from bim_io.ifc.source import read_text
from bim_io.member_file import read_member
from bim_io.project_file import ProjectSource, check_overrides, open_project, read_project
from bim_io.settings_file import SettingsFile
from design.analysis import analyse
from design.assumptions import check_assumptions, load_assumptions, material_assumptions
from design.cages import verify
from design.codes import code_named
from design.codes.rules import Rules
from design.corbels import with_corbels
from design.corrections import corrected
from design.detailing.marks import assign_marks
from design.imported import with_table_forces
from design.mishaps import Checked
from design.model.bars import Reinforcement
from design.model.collector import rare_collection
from design.model.errors import InputError
from design.model.force_table import ForceTable
from design.model.forces import Forces
from design.model.job import Job
from design.model.outcome import Outcome
from design.pile_caps import with_pile_caps
from design.proposals import with_proposed_pads
from design.remedies import find_remedies
from design.single import set_up
from design.untangling import reinforce_clear
from design.verdicts import foresee, judge, judge_in_part
from design.verify.clashes import clash_checks, meetings, with_warnings

ModelSource = str | PathLike[str] | ifcopenshell.file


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


def inspect(
    model: ModelSource, project: ProjectSource = None, *, progress: Progress | None = None
) -> Inspection:
    """What is read, repaired and left out of an IFC model, without designing it. Raises `InputError`."""
    file = open_project(project)
    job = _with_regions(_analysed(original(model), file, progress or silent))
    outcome = Outcome(
        project=job.project,
        building=job.building,
        structure=job.structure,
        bars=(),
        verdicts=foresee(job.building, job.structure),
        assumptions=(*job.building.notes, *job.structure.notes),
    )
    return Inspection(outcome)


def member(file: str | PathLike[str], *, progress: Progress | None = None) -> Result:
    """Design one member from the dimensions and forces in a member file. Raises `InputError`."""
    described = read_member(Path(file))
    try:
        job = set_up(described, code_named(described.code))
    except InputError as error:
        raise InputError(str(file), error.cause, error.place) from error
    return Result(reinforced(job, progress or silent))


def prepared(
    model: ModelSource, project: ProjectSource, forces: str | PathLike[str] | None, report: Progress
) -> tuple[Job, Original]:
    file = open_project(project)
    table = None if forces is None else read_force_table(Path(forces), read_project(file).forces)
    source = original(model)
    job = _analysed(source, file, report)
    if table is not None:
        with _blaming(file):
            job = _with_table(job, table)
    return _with_regions(job), source


def original(model: ModelSource) -> Original:
    if isinstance(model, ifcopenshell.file):
        return Original(Path("model.ifc"), model.to_string())
    return Original(Path(model), read_text(Path(model)))


def rules_of(job: Job) -> Rules:
    return Rules.of_project(code_named(job.project.code), job.project)


@rare_collection()
def _analysed(model: Original, file: SettingsFile, report: Progress) -> Job:
    project = read_project(file)

    report("reading", 0, 1)
    as_read = read_building(model.path, model.text)
    building = corrected(as_read, project)
    check_overrides(file, project, (*as_read.elements, *building.elements))

    report("analysing", 0, 1)
    with _blaming(file):
        structure, forces = analyse(building, project, code_named(project.code))
    return Job(project, building, structure, forces, tuple(load_assumptions(project, building)))


def _with_regions(job: Job) -> Job:
    rules = rules_of(job)
    return with_corbels(with_pile_caps(job, rules), rules)


def _with_table(job: Job, table: ForceTable) -> Job:
    code = code_named(job.project.code)
    structure, forces = with_table_forces(job.building, job.structure, job.forces, table, job.project, code)
    return Job(job.project, job.building, structure, forces, imported_forces=True)


@contextmanager
def _blaming(file: SettingsFile) -> Iterator[None]:
    """The engineering sees settings, and not the file that they came from."""
    try:
        yield
    except InputError as error:
        raise InputError(
            file.name if error.file == "project" else error.file, error.cause, error.place
        ) from error


@rare_collection()
def reinforced(job: Job, report: Progress) -> Outcome:
    report("detailing", 0, 1)
    rules = rules_of(job)
    job = with_proposed_pads(job, rules)
    placed, forces, checked = reinforce_clear(job, rules, report)
    return judged(job, placed, forces, report, advise=True, checked=checked)


def judged(
    job: Job,
    placed: Reinforcement,
    forces: Forces,
    report: Progress,
    *,
    advise: bool,
    checked: Checked | None = None,
) -> Outcome:
    """`forces` hold those in the foundations too. With `advise`, a failure says what size would do.

    `checked` is what `verify` has already found of these very bars.
    """
    project, building, structure = job.project, job.building, job.structure
    rules = rules_of(job)
    bars = assign_marks(placed.bars)

    checks, unchecked = checked or verify(structure, forces, bars, rules, partial(report, "verifying"))
    crossing = meetings(bars)
    checks = [*checks, *clash_checks(crossing, building, {check.member for check in checks}, rules.code)]
    exclusions = {**structure.exclusions, **placed.exclusions, **unchecked}

    report("sizing what fails", 0, 1)
    failed = [check for check in checks if not check.passes and check.member not in exclusions]
    remedies = find_remedies(structure, forces, bars, failed, rules) if advise else {}
    verdicts = judge(building, checks, exclusions, remedies)
    if job.partial_checks:
        verdicts = judge_in_part(building, *job.partial_checks)
    verdicts, clash_notes = with_warnings(crossing, building, verdicts)

    designed = [element for element in building.elements if verdicts[element.guid].checks]
    assumptions = (
        *job.assumptions,
        *material_assumptions(project, designed, rules.code),
        *building.notes,
        *structure.notes,
        *placed.notes,
        *clash_notes,
        *check_assumptions(building, checks),
    )
    return Outcome(
        project=project,
        building=building,
        structure=structure,
        bars=bars,
        verdicts=verdicts,
        totals=forces.totals,
        combinations=tuple(
            dict.fromkeys(forces.loading.combine(np.zeros((len(forces.loading.cases), 1))).names)
        ),
        lateral=forces.lateral,
        imported_forces=job.imported_forces,
        assumptions=tuple(dict.fromkeys(assumptions)),
    )
