"""Ruled tables and running text, which can be cut into columns of any height."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, takewhile

from ezdxf.math import Vec2

from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align, Box, Label, line, rectangle
from drawing.paper.layers import Layer
from drawing.paper.lettering import HEADING, LEADING, NORMAL, SMALL, width_of, wrap

_PAD = 1.2
_TITLE_ROOM = 7.0
_MOST_LINES = 20
"""A longer cell goes on in another row, so that no row is taller than a sheet."""


@dataclass(frozen=True)
class Heading:
    title: str
    width: float
    align: Align = Align.CENTRE


@dataclass(frozen=True, eq=False)
class Row:
    cells: tuple[list[str] | Canvas, ...]
    height: float
    band: bool = False
    """Its one cell runs across the table, and heads the rows that follow."""
    footnote: bool = False
    """Its one cell runs across the table, in small letters."""


@dataclass(frozen=True)
class Table:
    title: str
    headings: tuple[Heading, ...]

    @cached_property
    def width(self) -> float:
        return sum(heading.width for heading in self.headings)

    def rows(self, *cells: str | Canvas) -> list[Row]:
        """One row, unless a cell is very long."""
        filled = [
            cell if isinstance(cell, Canvas) else wrap(cell, NORMAL, heading.width - 2 * _PAD)
            for cell, heading in zip(cells, self.headings, strict=True)
        ]
        if (height := max(map(_height, filled))) < _MOST_LINES * NORMAL * LEADING:
            return [Row(tuple(filled), height)]
        return [Row(part, max(map(_height, part))) for part in _parts(filled)]

    def band(self, text: str) -> list[Row]:
        lines = wrap(text, NORMAL, self.width - 2 * _PAD)
        return [Row(part, _height(part[0]), band=True) for part in _parts([lines])]

    def footnote(self, text: str) -> list[Row]:
        parts = _parts([wrap(text, SMALL, self.width - 2 * _PAD)])
        return [Row(part, _height(part[0], SMALL), footnote=True) for part in parts]

    def height(self, rows: Sequence[Row]) -> float:
        return _TITLE_ROOM * bool(self.title) + self._head_height + sum(row.height for row in rows)

    def split(self, rows: Sequence[Row], height: float) -> tuple[Sequence[Row], Sequence[Row]]:
        """The rows that fit in a height, and the rest under their band once more. A band never comes last."""
        room = height - self.height([])
        count = sum(1 for _ in takewhile(lambda used: used <= room, accumulate(row.height for row in rows)))
        if count == len(rows):
            return rows, []
        if count and rows[count - 1].band and not rows[count].band:
            count -= 1
        band = next((row for row in reversed(rows[:count]) if row.band), None)
        again = [band] if band and count > 1 and not rows[count].band else []
        return rows[:count], [*again, *rows[count:]]

    def columns(self, rows: Sequence[Row], height: float) -> Iterator[Canvas]:
        while rows:
            taken, rest = self.split(rows, height)
            yield self.drawn(taken or rows[:1])
            rows = rest if taken else rows[1:]

    def drawn(self, rows: Sequence[Row]) -> Canvas:
        """From the origin to the right and down."""
        canvas = Canvas()
        top = -_TITLE_ROOM * bool(self.title)
        if self.title:
            canvas.add(Label(self.title, Vec2(0.8, -2.6), HEADING, Align.LEFT, layer=Layer.TITLES))
        edges = [0.0, *accumulate(heading.width for heading in self.headings)]
        for heading, left in zip(self.headings, edges, strict=False):
            cell = Box(left, top - self._head_height, left + heading.width, top)
            _letter(canvas, self._head_lines(heading), cell, Align.CENTRE, SMALL)
        ruled, y = top, top - self._head_height
        for row in rows:
            canvas.add(line(Layer.TABLES, Vec2(0, y), Vec2(self.width, y)))
            self._fill(canvas, row, edges, y)
            if row.band or row.footnote:
                _rule(canvas, edges, ruled, y)
                ruled = y - row.height
            y -= row.height
        _rule(canvas, edges, ruled, y)
        canvas.add(rectangle(Layer.CONCRETE, Box(0, y, self.width, top)))
        return canvas

    @cached_property
    def _head_height(self) -> float:
        return max(len(self._head_lines(heading)) for heading in self.headings) * SMALL * LEADING + 1.6

    def _head_lines(self, heading: Heading) -> list[str]:
        return wrap(heading.title, SMALL, heading.width - 2)

    def _fill(self, canvas: Canvas, row: Row, edges: list[float], top: float) -> None:
        for cell, heading, left in zip(row.cells, self.headings, edges, strict=False):
            right = self.width if row.band or row.footnote else left + heading.width
            box = Box(left, top - row.height, right, top)
            if isinstance(cell, Canvas):
                canvas.paste(cell, box.centre - cell.extent.centre)
            elif row.band:
                _letter(canvas, cell, box, Align.LEFT, NORMAL, Layer.TITLES)
            elif row.footnote:
                _letter(canvas, cell, box, Align.LEFT, SMALL)
            else:
                _letter(canvas, cell, box, heading.align, NORMAL)


def paragraphs(title: str, texts: Sequence[str], width: float, height: float) -> Iterator[Canvas]:
    """Numbered paragraphs under a heading, in columns no taller than `height`."""
    indent = width_of(f"{len(texts)}. ", NORMAL) + 1
    lines = [
        (f"{index}." if not at else "", text)
        for index, whole in enumerate(texts, 1)
        for at, text in enumerate(wrap(whole, NORMAL, width - indent - 3))
    ]
    pitch = NORMAL * LEADING
    count = max(1, int(min(len(lines), (height - _TITLE_ROOM) / pitch)))
    for first in range(0, len(lines), count):
        canvas = Canvas()
        canvas.add(Label(title, Vec2(0.8, -2.6), HEADING, Align.LEFT, layer=Layer.TITLES))
        for at, (lead, text) in enumerate(lines[first : first + count]):
            y = -_TITLE_ROOM - (at + 0.4) * pitch
            if lead:
                canvas.add(Label(lead, Vec2(0.8, y), align=Align.LEFT))
            canvas.add(Label(text, Vec2(0.8 + indent, y), align=Align.LEFT))
        yield canvas


def _parts(cells: Sequence[list[str] | Canvas]) -> Iterator[tuple[list[str] | Canvas, ...]]:
    longest = max((len(cell) for cell in cells if isinstance(cell, list)), default=1)
    for first in range(0, max(1, longest), _MOST_LINES):
        yield tuple(
            cell[first : first + _MOST_LINES] if isinstance(cell, list) else [] if first else cell
            for cell in cells
        )


def _height(cell: list[str] | Canvas, letters: float = NORMAL) -> float:
    if isinstance(cell, Canvas):
        return cell.extent.height + 1.2
    return max(1, len(cell)) * letters * LEADING + 1.0


def _letter(
    canvas: Canvas, lines: list[str], cell: Box, align: Align, height: float, layer: Layer = Layer.TEXT
) -> None:
    x = cell.left + _PAD + (cell.width - 2 * _PAD) * align
    first = (cell.bottom + cell.top) / 2 + (len(lines) - 1) * height * LEADING / 2
    for at, text in enumerate(lines):
        canvas.add(Label(text, Vec2(x, first - at * height * LEADING), height, align, layer=layer))


def _rule(canvas: Canvas, edges: list[float], top: float, bottom: float) -> None:
    if top > bottom:
        canvas.add(*(line(Layer.TABLES, Vec2(x, top), Vec2(x, bottom)) for x in edges[1:-1]))
