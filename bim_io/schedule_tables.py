"""The bar-bending schedule as CSV, for scripts, and the cells that the workbook shares with it."""

import csv
from collections.abc import Sequence
from pathlib import Path

from design.detailing.schedule import ScheduleRow

Cell = str | float

_CSV_HEADER = (
    *("mark", "member", "status", "diameter_mm", "count", "cut_length_mm", "mass_kg"),
    *("member_guid", "storey", "role", "legs_mm", "bends_deg", "mandrel_mm"),
)


def write_csv(rows: Sequence[ScheduleRow], path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(_CSV_HEADER)
        for row in rows:
            bar = row.bar
            writer.writerow(
                [
                    *(bar.mark, _inert(row.member), row.status.value, f"{bar.diameter:g}", row.count),
                    *(bar.cut_length, f"{row.mass_kg:.3f}", _inert(bar.member), _inert(row.storey)),
                    *(bar.role.value, legs_cell(row), bends_cell(row), mandrel_cell(row)),
                ]
            )


def legs_cell(row: ScheduleRow) -> str:
    return f"Ø{row.shape.ring_diameter}" if row.shape.ring_diameter else " / ".join(map(str, row.shape.legs))


def bends_cell(row: ScheduleRow) -> str:
    """Turns the way of the first are positive, so that no cell begins like a formula."""
    angles = () if row.shape.ring_diameter else row.shape.angles
    return "; ".join(str(angle if angles[0] >= 0 else -angle) for angle in angles)


def mandrel_cell(row: ScheduleRow) -> Cell:
    return round(min(row.bar.mandrels)) if row.bar.mandrels else ""


def _inert(text: str) -> str:
    """Spreadsheets run a CSV cell that begins like a formula; an apostrophe keeps it text."""
    return f"'{text}" if text.lstrip().startswith(("=", "+", "-", "@")) else text
