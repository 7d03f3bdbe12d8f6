"""The sheets as one vector PDF: a page each, at true scale, black on white.

Text is set in Helvetica, which every reader has and whose widths the layout assumes.
"""

from collections.abc import Iterable, Iterator
from datetime import datetime
from pathlib import Path

import matplotlib as mpl
from ezdxf.math import Vec2
from matplotlib.artist import Artist
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure as PdfPage
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path as Curve
from matplotlib.textpath import TextPath
from matplotlib.transforms import Affine2D

from drawing.paper.figures import BarMark, Circle, Dimension, Figure, Label, Stroke, Symbol
from drawing.paper.layers import Layer
from drawing.paper.lettering import CAP_HEIGHT, plain, width_of
from drawing.sheets.sheet import Sheet
from drawing.sheets.title_block import filled_in, frame, ruling
from drawing.views.notation import Notation

_POINT = 72 / 25.4
_BLACK = (0.0, 0.0, 0.0)
_FONTS = Path(mpl.get_data_path()) / "fonts"


def write_pdf(sheets: Iterable[Sheet], path: Path, date: datetime) -> None:
    metadata = {"Creator": "armado", "CreationDate": date}
    with mpl.rc_context():
        # The user's own matplotlib settings must not reach the sheets.
        mpl.rcdefaults()
        mpl.rcParams.update({"pdf.use14corefonts": True, "path.simplify": False})
        with PdfPages(path, metadata=metadata) as pages:
            for sheet in sheets:
                paper = sheet.page.paper
                page = PdfPage(figsize=(paper.width / 25.4, paper.height / 25.4))
                page.add_artist(_SheetArtist(sheet))
                pages.savefig(page)


class _SheetArtist(Artist):
    """Draws straight on the renderer: an artist for each figure would take twenty times as long."""

    def __init__(self, sheet: Sheet) -> None:
        super().__init__()
        self._sheet = sheet

    def draw(self, renderer: RendererBase) -> None:
        sheet = self._sheet
        _draw(renderer, frame(sheet.page.paper), Vec2(0, 0))
        title = [*ruling(Notation(sheet.language)), *filled_in(sheet.fields).values()]
        _draw(renderer, title, sheet.page.paper.title_block.corners[0])
        for view in sheet.page.views:
            _draw(renderer, view.canvas.figures, view.shift)


def _draw(renderer: RendererBase, figures: Iterable[Figure], shift: Vec2) -> None:
    to_page = Affine2D().translate(shift.x, shift.y).scale(_POINT)
    outlines: dict[Layer, list[Curve]] = {}
    ink = _pen(renderer, None)
    for part in _parts(figures):
        if isinstance(part, Label):
            _letter(renderer, ink, part, shift)
        elif part.filled:
            renderer.draw_path(ink, _curve(part), to_page, _BLACK)
        else:
            outlines.setdefault(part.layer, []).append(_curve(part))
    for layer, curves in outlines.items():
        renderer.draw_path(_pen(renderer, layer), Curve.make_compound_path(*curves), to_page)


def _parts(figures: Iterable[Figure]) -> Iterator[Stroke | Circle | Label]:
    for figure in figures:
        if isinstance(figure, Dimension):
            yield from figure.lines()
            yield figure.label
        elif isinstance(figure, BarMark | Symbol):
            yield from figure.parts()
        else:
            yield figure


def _pen(renderer: RendererBase, layer: Layer | None) -> GraphicsContextBase:
    pen = renderer.new_gc()
    pen.set_foreground(_BLACK)
    pen.set_linewidth(layer.pen * _POINT if layer else 0.0)
    pen.set_joinstyle("round")
    pen.set_snap(False)
    if layer and layer.dashes.value:
        pen.set_dashes(0, [length * _POINT for length in layer.dashes.value])
    return pen


def _curve(figure: Stroke | Circle) -> Curve:
    if isinstance(figure, Circle):
        return Curve.circle((figure.centre.x, figure.centre.y), figure.radius)
    return Curve([(point.x, point.y) for point in figure.flattened()], closed=figure.closed)


def _letter(renderer: RendererBase, ink: GraphicsContextBase, label: Label, shift: Vec2) -> None:
    text, size = plain(label.text), label.height / CAP_HEIGHT * _POINT
    if not text:
        return
    width = width_of(text, label.height)
    start = (label.foot + shift - Vec2.from_deg_angle(label.angle, width * label.align.value)) * _POINT
    if text.encode("cp1252", "replace").decode("cp1252") == text:
        font = FontProperties(family=["Helvetica"], weight="medium", size=size)
        renderer.draw_text(ink, start.x, start.y, text, font, label.angle)
        return
    # Helvetica has the Western European letters only. Others are drawn as outlines, to the same width.
    font = FontProperties(fname=_FONTS / "ttf" / "DejaVuSans.ttf")
    outline = TextPath((0, 0), text.replace("$", r"\$"), size, font)
    squeeze = min(1.0, width * _POINT / max(outline.vertices[:, 0].max(initial=0.0), 1e-6))
    place = Affine2D().scale(squeeze, 1).rotate_deg(label.angle).translate(start.x, start.y)
    renderer.draw_path(ink, outline, place, _BLACK)
