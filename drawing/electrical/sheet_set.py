"""The electrical set: plans, diagrams and schedules."""

from collections.abc import Iterator
from pathlib import Path

from ezdxf.math import Vec2

from design.electrical.listings import Cell, Listing, listings
from design.electrical.model import Installation
from design.messages import Language, Message, Text
from design.messages import electrical as say
from design.messages.report import WORDS
from design.messages.sheets import NOTES
from design.model.building import Building
from design.model.issue_date import issue_date
from design.model.outcome import Outcome
from design.model.project import Project
from design.model.structure import Structure
from drawing.electrical.diagrams import diagrams
from drawing.electrical.plans import plans
from drawing.electrical.symbols import legend
from drawing.output import Progress, write_set
from drawing.paper.figures import Align
from drawing.paper.lettering import number
from drawing.paper.panel import MARGIN, Panel, View
from drawing.paper.table import Heading, Table, paragraphs
from drawing.sheets.packing import GAP, TABLE_WIDTH, Packer
from drawing.sheets.sheet import PAPERS
from drawing.sheets.title_block import numbered
from drawing.views.schedule import Schedules

_LETTER = 1.9


def write_electrical_sheets(
    installation: Installation, project: Project, folder: Path, *, pdf: bool, progress: Progress
) -> None:
    language, date = project.language, issue_date()
    # The title block and the packer ask for a design, and this one has no concrete.
    bare = Outcome(
        project=project,
        building=Building(installation.premises.name, (), ()),
        structure=Structure(),
        bars=(),
        verdicts={},
    )
    sentences = [printed(each, language) for each in say.WORKMANSHIP]
    notes = next(paragraphs(printed(NOTES, language), sentences, TABLE_WIDTH, float("inf")))
    notes.paste(legend(language), Vec2(0, notes.extent.bottom - GAP / 2))
    packer = Packer(PAPERS[project.sheets.paper], notes, Schedules(bare, TABLE_WIDTH))
    width, height = packer.room()
    assumed = [printed(each, language) for each in installation.assumptions]
    texts = map(Panel.of, paragraphs(printed(WORDS["assumptions"], language), assumed, TABLE_WIDTH, height))
    tables = [
        panel
        for listing in listings(installation)
        for panel in _table(listing, language, height - 2 * MARGIN)
    ]
    pages = [
        *packer.pages("wiring", list(plans(installation, language, width, height))),
        *packer.pages("diagrams", list(diagrams(installation, language))),
        *packer.pages("loads", [*tables, *texts]),
    ]
    write_set(
        numbered(bare, pages, "{number}-{kind}", date),
        folder,
        "drawings.pdf" if pdf else None,
        date,
        progress,
    )


def printed(cell: Cell, language: Language) -> str:
    if isinstance(cell, Text | Message):
        return (cell() if isinstance(cell, Text) else cell).render(language)
    return cell if isinstance(cell, str) else number(cell, 2, language)


def _table(listing: Listing, language: Language, height: float) -> Iterator[Panel]:
    headings = (
        Heading(printed(title, language), 3 + _LETTER * width, Align.LEFT if width > 17 else Align.CENTRE)
        for title, width in listing.columns
    )
    table = Table(printed(listing.title, language), tuple(headings))
    rows = [part for row in listing.rows for part in table.rows(*(printed(cell, language) for cell in row))]
    return (Panel((View.hung(it),), table.title) for it in table.columns(rows, height))
