"""The schedule of the whole job, cut into columns and sheets."""

from collections.abc import Sequence
from dataclasses import replace

from drawing.paper.panel import MARGIN, Panel
from drawing.paper.table import Row
from drawing.sheets.packing import GAP, TABLE_WIDTH, Packer
from drawing.sheets.sheet import PAPERS, Page, Paper

_AIRIER = (2.2, 2.0, 1.85, 1.7, 1.55, 1.4, 1.25, 1.1)
"""The rows of a last sheet are made taller by the greatest of these that fits."""


def schedule_pages(packer: Packer) -> list[Page]:
    """Full sheets, and then the least paper that holds the rest."""
    papers = [paper for paper in PAPERS.values() if paper.width <= packer.paper.width]
    rows: Sequence[Row] = packer.schedules.job_rows
    pages = []
    while rows:
        paper = next((it for it in papers if not _columns(packer, rows, it)[1]), None)
        if paper:
            taller = ([replace(row, height=row.height * factor) for row in rows] for factor in _AIRIER)
            rows = next((it for it in taller if not _columns(packer, it, paper)[1]), rows)
        paper = paper or packer.paper
        columns, rows = _columns(packer, rows, paper)
        panels = [Panel.of(packer.schedules.of_job.drawn(column)) for column in columns]
        pages += replace(packer, paper=paper).pages("schedule", panels)
    return pages


def _columns(packer: Packer, rows: Sequence[Row], paper: Paper) -> tuple[list[Sequence[Row]], Sequence[Row]]:
    """Columns of the paper's height and a shorter one over the notes; and the rows that are left."""
    width, height = packer.room(paper)
    full = int((width + GAP) // (TABLE_WIDTH + 2 * MARGIN + GAP))
    columns = []
    for room in [height] * full + [packer.over_notes(paper)]:
        taken, rest = packer.schedules.of_job.split(rows, room - 2 * MARGIN)
        if taken:
            columns.append(taken)
            rows = rest
    return columns, rows
