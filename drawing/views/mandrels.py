"""The mandrels of the regulation, which the notes list, and the bends that take another."""

from collections.abc import Iterable

from design.codes.protocol import Code
from design.detailing.shapes import shape_of
from design.messages import sheets as say
from design.model.bars import BarGroup, Role
from drawing.paper.canvas import Canvas
from drawing.paper.figures import Align
from drawing.paper.table import Heading, Table
from drawing.views.notation import Notation


def mandrel_table(bars: Iterable[BarGroup], code: Code, write: Notation, width: float) -> Canvas:
    bent = {(bar.diameter, _is_stirrup(bar)) for bar in bars if bar.mandrels}
    diameters = sorted({db for db, _ in bent})
    if not diameters:
        return Canvas()
    each = min(22.0, (width - 56) / len(diameters))
    first = Heading(write(say.MANDREL), width - each * len(diameters), Align.LEFT)
    table = Table("", (first, *(Heading(f"Ø{write.number(it)}", each) for it in diameters)))
    rows = []
    for stirrup, title in ((False, say.MAIN_BARS), (True, say.STIRRUPS)):
        cells = (
            f"{code.mandrel(db=db, stirrup=stirrup):.0f}" if (db, stirrup) in bent else "-"
            for db in diameters
        )
        rows += table.rows(write(title), *cells)
    return table.drawn(rows)


def other_mandrels(bar: BarGroup, code: Code) -> dict[int, float]:
    """By corner, those that the table does not give. The size of a ring says its own."""
    usual = code.mandrel(db=bar.diameter, stirrup=_is_stirrup(bar))
    others = {corner: it for corner, it in enumerate(bar.mandrels) if abs(it - usual) >= 1}
    return others if others and shape_of(bar).ring_diameter is None else {}


def _is_stirrup(bar: BarGroup) -> bool:
    return bar.role.transverse or bar.role is Role.PUNCHING
