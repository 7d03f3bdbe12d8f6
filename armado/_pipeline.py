"""The stages, joined.

    model, project, forces ─ prepared ─▶ Job ─ reinforced ─▶ bars ─ judged ─▶ Outcome ─▶ Result.write

A `Job` is a building with its structure and forces. `check` puts given bars in the place of the second stage,
and `member` a member file in that of the first.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path

import numpy as np

from armado._original import ModelSource, Original
from armado._progress import Progress
from bim_io.forces import read_force_table
from bim_io.ifc import read_building
from bim_io.project_file import ProjectSource, check_overrides, open_project, read_project
from bim_io.settings_file import SettingsFile
from design.analysis import analyse
from design.assumptions import check_assumptions, load_assumptions, material_assumptions, own_load_assumptions
from design.cages.structure import verify
from design.cages.untangling import reinforce_clear
from design.cautions import with_cautions
from design.codes import code_named
from design.codes.rules import Rules
from design.corbels import with_corbels
from design.corrections import corrected
from design.detailing.marks import assign_marks
from design.imported import with_table_forces
from design.messages import Message
from design.messages.slab_checks import DEEPER_BANDS
from design.mishaps import Checked
from design.model.bars import Reinforcement
from design.model.building import Building
from design.model.checks import Check, Verdict
from design.model.collector import rare_collection
from design.model.force_table import ForceTable
from design.model.forces import Forces
from design.model.job import Job
from design.model.outcome import Outcome
from design.model.project import Project
from design.pile_caps import with_pile_caps
from design.proposals import with_proposed_pads
from design.remedies import find_remedies
from design.verdicts import judge, judge_in_part
from design.verify.band_heads import band_checks
from design.verify.clashes import clash_checks, meetings, with_warnings
from design.verify.congestion import congested


@rare_collection()
def prepared(
    model: ModelSource, project: ProjectSource, forces: str | PathLike[str] | None, report: Progress
) -> tuple[Job, Original]:
    """Read and analyse. The quick files come first, so that a fault in one shows at once."""
    file = open_project(project)
    settings = read_project(file)
    table = None if forces is None else read_force_table(Path(forces), settings.forces)
    report("reading", 0, 1)
    source = Original.of(model)
    building = _building(source, file, settings)
    report("analysing", 0, 1)
    with file.blamed():
        job = _analysed(building, settings)
        job = job if table is None else _with_table(job, table)
    rules = rules_of(job)
    return with_corbels(with_pile_caps(job, rules), rules), source


@rare_collection()
def reinforced(job: Job, report: Progress) -> Outcome:
    """Size and place the bars, move them clear of one another, and judge them."""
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
    """Verify the bars, and give every element its status.

    `forces` hold those in the foundations too. With `advise`, a failure says what size would do. `checked` is
    what `verify` has already found of these very bars.
    """
    building, structure, rules = job.building, job.structure, rules_of(job)
    bars = assign_marks(placed.bars)
    checks, unchecked = checked or verify(structure, forces, bars, rules, partial(report, "verifying"))
    crossing = meetings(bars)
    checks = [*checks, *clash_checks(crossing, building, {check.member for check in checks}, rules.code)]
    exclusions = {**structure.exclusions, **placed.exclusions, **unchecked}

    report("sizing what fails", 0, 1)
    failed = [check for check in checks if not check.passes and check.member not in exclusions]
    remedies = find_remedies(structure, forces, bars, failed, rules) if advise else {}
    # No bars cure this, so it stays out of the search for remedies.
    for check in band_checks(forces.heads, {check.member for check in checks}, rules.code):
        checks.append(check)
        if not check.passes:
            failed.append(check)
            remedies[check.member] = DEEPER_BANDS()
    sound = {check.member for check in checks} - {check.member for check in failed} - exclusions.keys()
    for check, remedy in congested(crossing, bars, building, structure, sound, rules.code):
        checks.append(check)
        remedies[check.member] = remedy
    verdicts = judge(building, checks, exclusions, remedies)
    if job.partial_checks:
        verdicts = judge_in_part(building, *job.partial_checks)
    verdicts, clash_notes = with_warnings(crossing, building, verdicts)
    verdicts, cautions = with_cautions(job, verdicts, bars)
    notes = (*placed.notes, *clash_notes, *cautions)

    return Outcome(
        project=job.project,
        building=building,
        structure=structure,
        bars=bars,
        verdicts=verdicts,
        totals=forces.totals,
        combinations=_combinations(forces),
        lateral=forces.lateral,
        imported_forces=job.imported_forces,
        assumptions=tuple(dict.fromkeys(_assumptions(job, notes, checks, verdicts))),
    )


def rules_of(job: Job) -> Rules:
    return Rules.of_project(code_named(job.project.code), job.project)


def _building(source: Original, file: SettingsFile, project: Project) -> Building:
    as_read = read_building(source.path, source.text)
    building = corrected(as_read, project)
    check_overrides(file, project, (*as_read.elements, *building.elements))
    return building


def _analysed(building: Building, project: Project) -> Job:
    structure, forces = analyse(building, project, code_named(project.code))
    return Job(project, building, structure, forces, tuple(load_assumptions(project, building)))


def _with_table(job: Job, table: ForceTable) -> Job:
    project, building = job.project, job.building
    code = code_named(project.code)
    structure, forces = with_table_forces(building, job.structure, job.forces, table, project, code)
    assumptions = tuple(own_load_assumptions(project, building))
    return replace(job, structure=structure, forces=forces, assumptions=assumptions, imported_forces=True)


def _combinations(forces: Forces) -> tuple[str, ...]:
    return tuple(dict.fromkeys(forces.loading.combine(np.zeros((len(forces.loading.cases), 1))).names))


def _assumptions(
    job: Job, of_bars: Sequence[Message], checks: Sequence[Check], verdicts: Mapping[str, Verdict]
) -> Iterator[Message]:
    designed = [element for element in job.building.elements if verdicts[element.guid].checks]
    yield from job.assumptions
    yield from material_assumptions(job.project, designed, code_named(job.project.code))
    yield from (*job.building.notes, *job.structure.notes, *of_bars)
    yield from check_assumptions(job.building, checks)
