"""Writing a set of sheets."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from itertools import count
from pathlib import Path

from design.model.collector import no_collection
from design.model.issue_date import issue_date
from design.model.outcome import Outcome
from drawing.formats.dxf import write_dxf
from drawing.formats.pdf import write_pdf
from drawing.sheets.model_set import compose_model
from drawing.sheets.sheet import Sheet
from drawing.sheets.sheet_set import compose

Progress = Callable[[int, int], None]
"""Takes the steps done and the steps in all."""


@no_collection()
def write_sheets(
    outcome: Outcome,
    folder: Path,
    *,
    pdf: bool,
    progress: Progress | None = None,
    undrawn: Callable[[str], None] | None = None,
) -> list[Path]:
    """Write the reinforcement drawings: `drawings/NN-kind.dxf`, and `drawings.pdf` if asked.

    `undrawn` is told of each drawing that failed: its sheet, and the marks of its members.
    """
    date = issue_date()
    sheets = compose(outcome, date)
    for sheet in sheets:
        for panel in sheet.page.panels:
            if undrawn and not panel.drawn:
                undrawn(": ".join(filter(None, (sheet.name, panel.title))))
    return write_set(sheets, folder, "drawings.pdf" if pdf else None, date, progress)


def write_idealisation(outcome: Outcome, folder: Path, *, pdf: bool) -> list[Path]:
    """Write the model as it is analysed: `drawings/model-NN.dxf`, and `model.pdf` if asked."""
    date = issue_date()
    return write_set(compose_model(outcome, date), folder, "model.pdf" if pdf else None, date, None)


def write_set(
    sheets: Sequence[Sheet], folder: Path, pdf: str | None, date: datetime, progress: Progress | None
) -> list[Path]:
    done = count(1)

    def reported() -> Iterator[Sheet]:
        for sheet in sheets:
            yield sheet
            if progress:
                progress(next(done), len(sheets) * (2 if pdf else 1))

    (folder / "drawings").mkdir(parents=True, exist_ok=True)
    files = []
    for sheet in reported():
        files.append(folder / "drawings" / f"{sheet.name}.dxf")
        write_dxf(sheet, files[-1], date)
    if pdf and sheets:
        files.append(folder / pdf)
        write_pdf(reported(), files[-1], date)
    return files
