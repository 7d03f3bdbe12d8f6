"""Writing a set of sheets."""

import gc
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from itertools import count
from pathlib import Path

from design.model.issue_date import issue_date
from design.model.outcome import Outcome
from drawing.formats.dxf import write_dxf
from drawing.formats.pdf import write_pdf
from drawing.sheets.model_set import compose_model
from drawing.sheets.sheet import Sheet
from drawing.sheets.sheet_set import compose

Progress = Callable[[int, int], None]
"""Takes the steps done and the steps in all."""


def write_sheets(
    outcome: Outcome, folder: Path, *, pdf: bool, progress: Progress | None = None
) -> list[Path]:
    """Write the reinforcement drawings: `drawings/NN-kind.dxf`, and `drawings.pdf` if asked."""
    date = issue_date()
    with _no_collection():
        return write_set(compose(outcome, date), folder, "drawings.pdf" if pdf else None, date, progress)


def write_idealisation(outcome: Outcome, folder: Path, *, pdf: bool) -> list[Path]:
    """Write the model as it is analysed: `drawings/model-NN.dxf`, and `model.pdf` if asked."""
    date = issue_date()
    return write_set(compose_model(outcome, date), folder, "model.pdf" if pdf else None, date, None)


@contextmanager
def _no_collection() -> Iterator[None]:
    """A set is millions of small figures with no cycles, which the collector would search again and again."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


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
