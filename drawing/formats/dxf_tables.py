"""Layers, line types, and the styles of text and dimensions."""

from collections.abc import Sequence

from ezdxf.document import Drawing

from design.messages import Language
from drawing.paper.canvas import MM_PER_CM, dimension_decimals
from drawing.paper.figures import OVERSHOOT, TEXT_GAP, TICK
from drawing.paper.layers import Dashes, Layer
from drawing.paper.lettering import NORMAL

TEXT_STYLE = "ARMADO"
VIEWPORT_LAYER = "S-VIEWPORTS"
_NO_TRAILING_ZEROS = 8


def dimension_style(scale: int) -> str:
    return f"ARMADO-{scale}"


def define_tables(doc: Drawing, scales: Sequence[int], language: Language) -> None:
    for dashes in Dashes:
        if dashes.lengths:
            pattern = [length * (-1) ** index for index, length in enumerate(dashes.lengths)]
            doc.linetypes.add(dashes.name, [sum(dashes.lengths), *pattern])
    for layer in Layer:
        linetype = layer.dashes.name if layer.dashes.lengths else "Continuous"
        doc.layers.add(layer.title, color=layer.colour, linetype=linetype, lineweight=round(layer.pen * 100))
    doc.layers.add(VIEWPORT_LAYER, color=9, plot=False)
    doc.styles.add(TEXT_STYLE, font="arial.ttf").set_extended_font_data("Arial")
    for scale in scales:
        doc.dimstyles.new(dimension_style(scale), dxfattribs=_dimension_variables(scale, language))
    # LibreCAD redraws every dimension from the header, so that must hold the main style.
    doc.dimstyles.get(dimension_style(max(scales))).copy_to_header(doc)
    doc.header["$DIMSTYLE"] = dimension_style(max(scales))
    doc.header["$TEXTSTYLE"] = TEXT_STYLE
    doc.header["$LTSCALE"] = max(scales)
    doc.header["$PSLTSCALE"] = 0
    doc.header["$LWDISPLAY"] = 1
    doc.header["$MEASUREMENT"] = 1


def _dimension_variables(scale: int, language: Language) -> dict[str, object]:
    return {
        "dimscale": scale,
        "dimlfac": 1 / MM_PER_CM,
        "dimdec": dimension_decimals(scale),
        "dimzin": _NO_TRAILING_ZEROS,
        "dimdsep": ord("," if language == "es" else "."),
        "dimlunit": 2,
        "dimtxsty": TEXT_STYLE,
        "dimtxt": NORMAL,
        "dimgap": TEXT_GAP,
        "dimtad": 1,
        "dimtih": 0,
        "dimtoh": 0,
        "dimtix": 1,
        "dimtofl": 1,
        "dimtmove": 2,
        "dimtsz": TICK,
        "dimasz": TICK,
        "dimexe": OVERSHOOT,
        "dimexo": 0.0,
        "dimdle": 0.0,
    }
