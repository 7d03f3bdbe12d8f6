"""The workbook, ready to print: schedule, shapes, totals, cutting plan and quantities."""

import io
from collections import Counter
from collections.abc import Collection, Hashable, Iterator, Sequence
from datetime import datetime
from pathlib import Path
from string import ascii_uppercase

import xlsxwriter
from xlsxwriter.worksheet import Worksheet

from bim_io import sketches
from bim_io.schedule_tables import Cell, bends_cell, legs_cell, mandrel_cell
from design.detailing.schedule import ScheduleRow, totals_by_diameter
from design.detailing.shop import Shop
from design.messages import Language, Message, Text, tables
from design.model.checks import Status
from design.model.collector import no_collection
from design.model.units import M

Columns = Sequence[tuple[Text, int, str]]
"""Title, width and number format."""
Cells = Sequence[Cell | Text | Message]

_SCHEDULE: Columns = (
    (tables.MARK, 10, "General"),
    (tables.MEMBER, 11, "@"),
    (tables.STOREY, 20, "@"),
    (tables.STATUS, 13, "@"),
    (tables.DIAMETER, 9, "General"),
    (tables.COUNT, 10, "0"),
    (tables.LEGS, 40, "@"),
    (tables.BENDS, 24, "@"),
    (tables.MANDREL, 10, "General"),
    (tables.CUT_LENGTH, 13, "0"),
    (tables.TOTAL_LENGTH, 12, "0.00"),
    (tables.MASS, 11, "0.00"),
)
_SHAPES: Columns = (
    _SCHEDULE[0],
    (tables.SHAPE, 22, "@"),
    *_SCHEDULE[4:10],
    (tables.MASS, 11, "0.00"),
    (tables.WITHHELD, 14, "0"),
)
_TOTALS: Columns = (
    (tables.DIAMETER, 10, "General"),
    (tables.TOTAL_LENGTH, 18, "0.0"),
    (tables.MASS, 14, "0.0"),
    (tables.STOCK_BARS, 14, "0"),
    (tables.LEAST_STOCK, 14, "0"),
    (tables.WASTE, 14, "0.0"),
)
_CUTTING: Columns = (_TOTALS[0], _TOTALS[3], (tables.PIECES, 100, "@"), (tables.OFFCUT, 12, "0"))
_QUANTITIES: Columns = (
    (tables.STOREY, 24, "@"),
    (tables.KIND, 14, "@"),
    (tables.MEMBERS, 12, "0"),
    *((title, 14, "0.0") for title in (tables.STEEL, tables.CONCRETE, tables.FORMWORK, tables.STEEL_RATIO)),
)


@no_collection()
def write_workbook(
    rows: Sequence[ScheduleRow], shop: Shop, path: Path, language: Language, created: datetime
) -> None:
    by_mark: dict[int, list[ScheduleRow]] = {}
    for row in sorted(rows, key=lambda row: int(row.bar.mark)):
        by_mark.setdefault(int(row.bar.mark), []).append(row)
    flagged = {index for index, row in enumerate(rows) if row.status is not Status.OK}
    content = io.BytesIO()
    with xlsxwriter.Workbook(content, {"in_memory": True}) as book:
        book.set_properties({"created": created.replace(tzinfo=None)})
        add_sheet(book, tables.SCHEDULE, _SCHEDULE, list(map(_scheduled, rows)), language, flagged)
        add_sheet(book, tables.TOTALS, _TOTALS, list(_totals(rows, shop)), language)
        shapes = add_sheet(book, tables.SHAPES, _SHAPES, list(map(_marked, by_mark.values())), language)
        _add_sketches(shapes, [equal[0] for equal in by_mark.values()])
        add_sheet(book, tables.CUTTING, _CUTTING, list(_cuts(rows, shop)), language)
        add_sheet(book, tables.QUANTITIES, _QUANTITIES, list(_quantities(shop)), language)
    path.write_bytes(content.getvalue())


def _scheduled(row: ScheduleRow) -> Cells:
    return (
        *(int(row.bar.mark), row.member, row.storey, tables.STATUSES[row.status]),
        *(row.bar.diameter, row.count, legs_cell(row), bends_cell(row), mandrel_cell(row)),
        *(row.bar.cut_length, row.total_length / M, round(row.mass_kg, 3)),
    )


def _marked(rows: Sequence[ScheduleRow]) -> Cells:
    first = rows[0]
    lettered = "  ".join(
        f"{letter}={leg}" for letter, leg in zip(ascii_uppercase, first.shape.legs, strict=False)
    )
    return (
        *(int(first.bar.mark), "", first.bar.diameter, sum(row.count for row in rows)),
        *(
            legs_cell(first) if first.shape.ring_diameter else lettered,
            bends_cell(first),
            mandrel_cell(first),
        ),
        *(first.bar.cut_length, round(sum(row.mass_kg for row in rows), 3)),
        sum(row.count for row in rows if row.status is not Status.OK) or "",
    )


def _add_sketches(sheet: Worksheet, rows: Sequence[ScheduleRow]) -> None:
    drawn: dict[Hashable, io.BytesIO] = {}
    for index, row in enumerate(rows, 1):
        key = sketches.likeness(row.shape)
        drawn[key] = drawn.get(key) or sketches.sketch(row.shape)
        sheet.set_row_pixels(index, sketches.HEIGHT // 2 + 4)
        place = {"x_scale": 0.5, "y_scale": 0.5, "x_offset": 4, "y_offset": 2, "decorative": True}
        sheet.insert_image(index, 1, "shape.png", {"image_data": drawn[key], **place})


def _totals(rows: Sequence[ScheduleRow], shop: Shop) -> Iterator[Cells]:
    stock = {plan.diameter: (plan.stock_bars, plan.lower_bound, plan.waste / M) for plan in shop.plans}
    for diameter, (length, mass) in totals_by_diameter(rows).items():
        yield diameter, length / M, mass, *stock.get(diameter, ())
    yield tables.TOTAL, "", sum(row.mass_kg for row in rows)


def _cuts(rows: Sequence[ScheduleRow], shop: Shop) -> Iterator[Cells]:
    marks: dict[tuple[float, int], set[int]] = {}
    for row in rows:
        marks.setdefault((row.bar.diameter, row.bar.cut_length), set()).add(int(row.bar.mark))
    for plan in shop.plans:
        for cuts in plan.cuts:
            pieces = (
                f"{count} × {length} ({', '.join(map(str, sorted(marks[plan.diameter, length])))})"
                for length, count in Counter(cuts.lengths).items()
            )
            yield plan.diameter, cuts.count, " + ".join(pieces), plan.stock_length - sum(cuts.lengths)


def _quantities(shop: Shop) -> Iterator[Cells]:
    def amounts(members: float, steel: float, concrete: float, formwork: float) -> Cells:
        return members, steel, concrete / M**3, formwork / M**2, steel / concrete * M**3 if concrete else ""

    figures = [(each.members, each.steel_kg, each.concrete, each.formwork) for each in shop.quantities]
    for each, own in zip(shop.quantities, figures, strict=True):
        yield each.storey, tables.KINDS[each.kind], *amounts(*own)
    if figures:
        yield tables.TOTAL, "", *amounts(*map(sum, zip(*figures, strict=True)))


def add_sheet(
    book: xlsxwriter.Workbook,
    name: Text,
    columns: Columns,
    rows: Sequence[Cells],
    language: Language,
    flagged: Collection[int] = (),
) -> Worksheet:
    sheet = book.add_worksheet(name().render(language))
    heading = book.add_format({"bold": True, "text_wrap": True, "bottom": 2, "align": "center"})
    for column, (title, width, number_format) in enumerate(columns):
        style = {"num_format": number_format, "align": "center", "valign": "vcenter", "bottom": 7}
        style["text_wrap"] = width >= 40
        plain, alarm = book.add_format(style), book.add_format(style | {"font_color": "#C00000"})
        sheet.set_column(column, column, width)
        sheet.write_string(0, column, title().render(language), heading)
        for index, cell in enumerate(row[column] if column < len(row) else "" for row in rows):
            words = cell() if isinstance(cell, Text) else cell
            value = words.render(language) if isinstance(words, Message) else words
            # write_string, since `write` would make a formula or a link of some names.
            write = sheet.write_string if isinstance(value, str) else sheet.write_number
            write(index + 1, column, value, alarm if index in flagged else plain)
    sheet.freeze_panes(1, 0)
    sheet.repeat_rows(0)
    sheet.set_landscape()
    sheet.set_paper(9)
    sheet.fit_to_pages(1, 0)
    sheet.set_footer("&L&A&R&P / &N")
    return sheet
