"""Writing a set of sheets."""

from collections.abc import Callable, Sequence
from datetime import datetime
from functools import partial
from itertools import count
from pathlib import Path

from design.model.collector import no_collection
from design.model.issue_date import issue_date
from design.model.outcome import Outcome
from design.model.workers import Piece, shared_out
from drawing.formats.dxf import write_dxf
from drawing.formats.pdf import page_content, write_pdf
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
    (folder / "drawings").mkdir(parents=True, exist_ok=True)
    files, done = [folder / "drawings" / f"{sheet.name}.dxf" for sheet in sheets], count(1)

    def rendered(sheet: Sheet, path: Path) -> bytes:
        write_dxf(sheet, path, date)
        return page_content(sheet) if pdf else b""

    contents = shared_out(
        (
            Piece(_seconds(sheet), partial(rendered, sheet, path))
            for sheet, path in zip(sheets, files, strict=True)
        ),
        lambda _: progress and progress(next(done), len(sheets)),
    )
    if pdf and sheets:
        files.append(folder / pdf)
        write_pdf(sheets, files[-1], date, contents)
    return files


def _seconds(sheet: Sheet) -> float:
    return 1e-5 * sum(len(view.canvas.figures) for view in sheet.page.views)
