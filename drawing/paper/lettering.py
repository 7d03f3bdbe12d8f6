"""Text sizes and widths. Widths come from a table, so that no layout depends on the fonts installed."""

import re
import unicodedata
from functools import lru_cache

from design.messages import Language

LEAST, SMALL, NORMAL, HEADING = 1.8, 2.0, 2.5, 3.5
"""Heights of capitals."""
LEADING = 1.6
CAP_HEIGHT = 0.718
"""Of Arial and Helvetica, which share their metrics, as a share of the font size."""

_GLYPHS = {
    222: "'ijl‚‘’",
    278: " !,./:;I[\\]ft·ìíîï|",
    333: '()-`r“”¡{}²³"',
    400: "ºª*°",
    500: "Jcksvxyz^",
    556: "#$0123456789?L_abdeghnopqu–§«µ»",
    611: "FTZ¿ßø+<=>~±×÷",
    667: "&ABEKPSVXY",
    722: "CDHNRUw",
    778: "GOQØ",
    833: "Mm",
    889: "%",
}
_WIDTHS = {glyph: width for width, glyphs in _GLYPHS.items() for glyph in glyphs}
_WIDEST = 1000
_PROSE = 1.1
_CAD_CODE = re.compile(r"%(?=%)|\\(?=[UuMm]\+)")


@lru_cache(maxsize=20_000)
def plain(text: str) -> str:
    """One line that a CAD program shows as it is: `%%c` and `\\U+00D8` are parted by a space."""
    if not text.isprintable():
        text = "".join(glyph if glyph.isprintable() else " " for glyph in text)
    return _CAD_CODE.sub(r"\g<0> ", " ".join(unicodedata.normalize("NFC", text).split()))


@lru_cache(maxsize=20_000)
def width_of(text: str, height: float) -> float:
    return sum(map(_glyph_width, plain(text))) / 1000 * height / CAP_HEIGHT


def wrap(text: str, height: float, width: float) -> list[str]:
    """With room to spare, since CAD programs that lack Arial set prose up to a tenth wider."""
    if width_of(text, height) * _PROSE <= width:
        return [plain(text)] if plain(text) else []
    lines: list[str] = []
    for word in plain(text).split():
        if lines and width_of(f"{lines[-1]} {word}", height) * _PROSE <= width:
            lines[-1] += f" {word}"
            continue
        while (count := max(1, _fitting(word, height, width))) < len(word):
            lines.append(word[:count])
            word = word[count:]
        lines.append(word)
    return lines


def shortened(text: str, height: float, width: float) -> str:
    text = plain(text)
    if width_of(text, height) <= width:
        return text
    return text[: _fitting(text, height, width - width_of("...", height))].rstrip() + "..."


def number(value: float, decimals: int, language: Language, *, zeros: bool = False) -> str:
    """With the language's decimal mark, and without trailing zeros unless they are asked for."""
    text = f"{value + 1e-7:.{decimals}f}"
    if decimals and not zeros:
        text = text.rstrip("0").rstrip(".")
    return text.replace(".", ",") if language == "es" else text


def _glyph_width(glyph: str) -> int:
    return _WIDTHS.get(glyph) or _WIDTHS.get(unicodedata.normalize("NFD", glyph)[0], _WIDEST)


def _fitting(text: str, height: float, width: float) -> int:
    room = width / height * CAP_HEIGHT * 1000 + 1e-6
    for count, glyph in enumerate(text):
        room -= _glyph_width(glyph)
        if room < 0:
            return count
    return len(text)
