"""A sheet as a DXF file: views at full size in model space, and a layout that shows each at its scale.

Model space is laid out like the sheet, enlarged by its main scale, and repeats the frame and the title
block outside every viewport. So a program that has no layouts still prints a whole sheet.
"""

from datetime import datetime
from pathlib import Path

from ezdxf.lldxf.const import BLK_NON_CONSTANT_ATTRIBUTES
from ezdxf.math import Vec2

from drawing.formats.dxf_document import document
from drawing.formats.dxf_entities import Pen
from drawing.formats.dxf_records import Records
from drawing.paper.layers import Layer
from drawing.sheets.sheet import Sheet
from drawing.sheets.title_block import FIELDS, filled_in, frame, ruling
from drawing.views.notation import Notation

_TITLE_BLOCK = "TITLE-BLOCK"


def write_dxf(sheet: Sheet, path: Path, date: datetime) -> None:
    scales = tuple(sheet.page.scales) or (1,)
    blank, main = document(sheet.page.paper, scales, sheet.language, date), max(scales)
    model, layout = blank.spaces()
    _draw_border(layout, sheet)
    _repeat_border(model, sheet, main)
    for number, view in enumerate(sheet.page.views, 2):
        # A view at a larger scale than the main one takes less of model space, so no two windows overlap.
        scale, centre = view.canvas.scale or main, view.box.centre
        Pen(model, scale, centre * main - (centre - view.shift) * scale).draw(view.canvas.figures)
        layout.viewport(number, view.box, centre * main, scale)
    path.write_bytes(blank.filled(sheet.name, sheet.fields, model, layout).encode())


def _draw_border(layout: Records, sheet: Sheet) -> None:
    paper, write = sheet.page.paper, Notation(sheet.language)
    block = Pen(layout.blocks.new(_TITLE_BLOCK, BLK_NON_CONSTANT_ATTRIBUTES))
    block.draw(ruling(write))
    for field in FIELDS:
        block.define_attribute(field.tag, write(field.caption), field.label(""))
    Pen(layout).draw(frame(paper))
    pen = Pen(layout, 1, paper.title_block.corners[0])
    pen.insert(_TITLE_BLOCK, Layer.FRAME, Vec2(0, 0), 1.0, filled_in(sheet.fields))


def _repeat_border(model: Records, sheet: Sheet, main: int) -> None:
    """With plain text, since the programs that need it draw no attributes either."""
    paper = sheet.page.paper
    Pen(model, main).draw(frame(paper))
    pen = Pen(model, main, paper.title_block.corners[0] * main)
    pen.draw([*ruling(Notation(sheet.language)), *filled_in(sheet.fields).values()])
