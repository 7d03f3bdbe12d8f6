"""The bar-bending schedule as tables: of the whole job by member, and of one sheet by drawing."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import groupby

from design.codes import code_named
from design.detailing.schedule import ScheduleRow, schedule, totals_by_diameter
from design.messages import sheets as say
from design.model.bars import Role, by_cage
from design.model.checks import Status
from design.model.outcome import Outcome
from design.model.units import M
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align
from drawing.paper.panel import Panel
from drawing.paper.table import Heading, Row, Table
from drawing.views.mandrels import other_mandrels
from drawing.views.notation import Notation
from drawing.views.runs import entry
from drawing.views.sketch import sketch

STAMPS = {Status.FAILS: say.FAILS, Status.NOT_DESIGNED: say.NOT_DESIGNED}
_MANY_MARKS, _LEAST_FAMILY = 24, 3
"""In a longer list, so many marks that differ only in length share a row."""


class Schedules:
    """Keeps the sketches and rows that it has made, since sheets are packed by trial."""

    def __init__(self, outcome: Outcome, width: float) -> None:
        self._outcome = outcome
        self._write = write = Notation(outcome.project.language)
        self._sketches: dict[tuple[str, Role], Canvas] = {}
        self._rows: dict[tuple[str, Role, int, float], list[Row]] = {}
        self._listings: dict[Panel, tuple[list[ScheduleRow], list[Row]]] = {}
        self._shape_width = width - 86
        headings = (
            Heading(write(say.MARK), 11),
            Heading(write(say.DIAMETER), 10),
            Heading(write(say.COUNT), 12, Align.RIGHT),
            Heading(write(say.SHAPE), self._shape_width),
            Heading(write(say.CUT_LENGTH), 17, Align.RIGHT),
            Heading(write(say.TOTAL_LENGTH), 18, Align.RIGHT),
            Heading(write(say.MASS), 18, Align.RIGHT),
        )
        self.of_sheet = Table(write(say.SHEET_SCHEDULE), headings)
        self.of_job = Table(write(say.SCHEDULE), headings)

    @cached_property
    def job_rows(self) -> list[Row]:
        """Member by member, and last the totals."""
        outcome, rows = self._outcome, []
        decks = {deck.name: deck for deck in outcome.structure.decks if len(deck.guids) > 1}
        listed = schedule(outcome, (bar for bar in outcome.bars if bar.cage not in decks))
        # Slabs that share their meshes are listed together.
        for name, bars in by_cage(bar for bar in outcome.bars if bar.cage in decks).items():
            marks = ", ".join(outcome.building.by_guid[guid].mark for guid in decks[name].guids)
            own = _by_mark(schedule(outcome, bars))
            listed += [replace(row, member=marks, storey=decks[name].storey) for row in own]
        listed.sort(key=lambda row: natural(row.member))
        for (member, storey), same in groupby(listed, key=lambda row: (row.member, row.storey)):
            rows += self._block(f"{member} ({storey})" if storey else member, list(same))
        return rows + self._totals(listed) if listed else []

    def sheet_rows(self, panels: Sequence[Panel]) -> list[Row]:
        listings = [self._listing(panel) for panel in panels if panel.bars]
        if not listings:
            return []
        totals = self._totals([row for listed, _ in listings for row in listed])
        return [row for _, rows in listings for row in rows] + totals

    def _listing(self, panel: Panel) -> tuple[list[ScheduleRow], list[Row]]:
        if panel not in self._listings:
            listed = _by_mark(schedule(self._outcome, panel.bars))
            copies = f" ({self._write(say.COPIES, count=panel.copies)})" * (panel.copies > 1)
            self._listings[panel] = listed, self._block(panel.title + copies, listed)
        return self._listings[panel]

    def _block(self, title: str, rows: Sequence[ScheduleRow]) -> list[Row]:
        stamps = [
            self._write(text) for status, text in STAMPS.items() if any(r.status is status for r in rows)
        ]
        band = self.of_job.band(" - ".join([title, *stamps]))
        families: dict[Hashable, list[ScheduleRow]] = {}
        for row in rows:
            families.setdefault(_family(row) if len(rows) > _MANY_MARKS else row, []).append(row)
        lines = (
            self._family_rows(own)
            if len(own) >= _LEAST_FAMILY
            else [it for row in own for it in self._row(row)]
            for own in families.values()
        )
        return band + [line for own in lines for line in own]

    def _family_rows(self, rows: Sequence[ScheduleRow]) -> list[Row]:
        """One sketch and one total, and then the count and the length of each mark."""
        write, first = self._write, rows[0]
        legs = write.range((max(row.shape.legs) for row in rows), 10)
        bars = "; ".join(entry(row.bar.mark, row.count, row.bar.cut_length, write) for row in rows)
        return self.of_job.rows(
            write(say.SEVERAL),
            write.number(first.bar.diameter),
            str(sum(row.count for row in rows)),
            self._sketch(first, legs),
            write(say.SEVERAL),
            write.number(sum(row.total_length for row in rows) / M, 2, zeros=True),
            write.number(sum(row.mass_kg for row in rows), zeros=True),
        ) + self.of_job.footnote(write(say.FAMILY, bars=bars))

    def _row(self, row: ScheduleRow) -> list[Row]:
        if (key := (row.bar.mark, row.bar.role, row.count, row.mass_kg)) not in self._rows:
            self._rows[key] = self._new_row(row)
        return self._rows[key]

    def _new_row(self, row: ScheduleRow) -> list[Row]:
        write, bar = self._write, row.bar
        if (bar.mark, bar.role) not in self._sketches:
            self._sketches[bar.mark, bar.role] = self._sketch(row)
        return self.of_job.rows(
            bar.mark,
            write.number(bar.diameter),
            str(row.count),
            self._sketches[bar.mark, bar.role],
            write.cm(bar.cut_length),
            write.number(row.total_length / M, 2, zeros=True),
            write.number(row.mass_kg, zeros=True),
        )

    def _sketch(self, row: ScheduleRow, longest: str = "") -> Canvas:
        mandrels = other_mandrels(row.bar, code_named(self._outcome.project.code))
        return sketch(row.bar, row.shape, self._write, self._shape_width - 1, longest, mandrels)

    def _totals(self, listed: Sequence[ScheduleRow]) -> list[Row]:
        write, table = self._write, self.of_job
        rows = table.band(write(say.TOTALS))
        for diameter, (length, mass) in totals_by_diameter(listed).items():
            figures = write.number(length / M, zeros=True), write.number(mass, zeros=True)
            rows += table.rows("", write.number(diameter), "", "", "", *figures)
        mass = sum(row.mass_kg for row in listed)
        return rows + table.rows("", "", "", write(say.NO_WASTE), "", "", write.number(mass, zeros=True))


def _family(row: ScheduleRow) -> Hashable:
    """The same for bars that differ only in their longest leg, from whichever end they are read."""
    shape = row.shape
    if row.bar.role.transverse or shape.legs.count(max(shape.legs)) > 1:
        return row
    legs = tuple(0 if leg == max(shape.legs) else leg for leg in shape.legs)
    readings = (
        (legs[::way], tuple(side * it for it in shape.angles[::way])) for way in (1, -1) for side in (1, -1)
    )
    return row.bar.diameter, tuple(sorted(row.bar.mandrels)), min(readings)


def natural(mark: str) -> list[str]:
    """So that V99 comes before V100."""
    return [part.zfill(12) if part.isdigit() else part for part in re.split(r"([0-9]+)", mark)]


def _by_mark(rows: Sequence[ScheduleRow]) -> list[ScheduleRow]:
    """A cage is fixed as a whole, so the rows of its members are added up."""
    merged: dict[str, ScheduleRow] = {}
    for row in rows:
        if first := merged.get(row.bar.mark):
            status = row.status if first.status is Status.OK else first.status
            row = replace(
                first, count=first.count + row.count, mass_kg=first.mass_kg + row.mass_kg, status=status
            )
        merged[row.bar.mark] = row
    return [merged[mark] for mark in sorted(merged, key=int)]
