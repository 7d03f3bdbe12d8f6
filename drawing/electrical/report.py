"""The technical report of an electrical design."""

from pathlib import Path

from design.electrical import aea771
from design.electrical.checks import reason_for
from design.electrical.listings import listings
from design.electrical.model import Installation
from design.messages import Message, Text
from design.messages import electrical as say
from design.messages.report import WORDS
from design.model.issue_date import issue_date
from design.model.project import Project
from drawing.electrical.sheet_set import printed
from drawing.report.actions import Table
from drawing.report.figures import Figures
from drawing.report.members import check_cells
from drawing.report.page import write_page


def write_electrical_report(installation: Installation, project: Project, path: Path) -> None:
    figures, language = Figures(project.language, technical=False), project.language
    owners = {"TP": None} | {f"{board.name} {board.tenancy.name}": board for board in installation.boards}
    l1, l2, l3 = installation.by_phase
    description: tuple[Message | Text, ...] = (
        say.BALANCE(demand=installation.demand, factor=installation.simultaneity, l1=l1, l2=l2, l3=l3),
        say.EARTH(**vars(installation.earthing)),
        *say.WORKMANSHIP,
    )
    tables = {
        figures.say(each.title): Table(
            [figures.say(title) for title, _ in each.columns],
            [[printed(cell, language) for cell in row] for row in each.rows],
        )
        for each in listings(installation)
    }
    for name, board in owners.items():
        checks = installation.checks_of(board)
        tables[f"{figures.say(say.CHECKED)}: {name}"] = Table(
            [figures.say(WORDS[key]) for key in ("check", "clause", "formula", "place", "ratio")],
            [
                [cells[i] for i in (0, 1, 3, 4, 5)]
                for cells in (check_cells(check, figures) for check in checks)
            ],
            [index for index, check in enumerate(checks) if not check.passes],
        )
    revision = f"{figures.say(WORDS['revision'])} {project.sheets.revision}"
    write_page(
        "electrical.html",
        path,
        language=language,
        title=figures.say(say.REPORT),
        project=project.sheets.project or installation.premises.name,
        lead=f"{aea771.EDITION} · {revision} · {issue_date().date()}",
        troubles={
            name: figures.say(reason)
            for name, board in owners.items()
            if (reason := reason_for(board, installation))
        },
        lists={
            figures.say(WORDS["assumptions"]): list(map(figures.say, installation.assumptions)),
            figures.say(say.DESCRIPTION): list(map(figures.say, description)),
        },
        tables=tables,
    )
