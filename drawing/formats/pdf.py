"""The sheets as one vector PDF: a page each, at true scale, black on white."""

import zlib
from collections.abc import Iterator, Sequence
from datetime import datetime
from pathlib import Path

from ezdxf.math import Vec2

from drawing.formats.pdf_operators import FONT, operators
from drawing.sheets.sheet import Sheet
from drawing.sheets.title_block import filled_in, frame, ruling
from drawing.views.notation import Notation

_POINT = 72 / 25.4
_HELVETICA = "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>"
_QUICK = 3
"""Of zlib's levels. The usual 6 takes three times as long, for a file a tenth smaller."""


def write_pdf(sheets: Sequence[Sheet], path: Path, date: datetime, contents: Sequence[bytes] = ()) -> None:
    """Objects 1 to 4 are the catalogue, the list of pages, the font and the file's description.

    `contents` are those of the pages, if they are already made.
    """
    filled = enumerate(zip(sheets, contents or map(page_content, sheets), strict=True))
    pages = [body for index, (sheet, content) in filled for body in _page(sheet, content, 5 + 2 * index)]
    kids = " ".join(f"{number} 0 R" for number in range(5, 5 + len(pages), 2))
    first = (
        "<< /Type /Catalog /Pages 2 0 R /ViewerPreferences << /PrintScaling /None >> >>",
        f"<< /Type /Pages /Kids [ {kids} ] /Count {len(pages) // 2} >>",
        _HELVETICA,
        f"<< /Creator (armado) /CreationDate (D:{date:%Y%m%d%H%M%S}) >>",
    )
    with path.open("wb") as file:
        file.writelines(_indexed([*(it.encode() for it in first), *pages]))


def page_content(sheet: Sheet) -> bytes:
    paper = sheet.page.paper
    title = [*ruling(Notation(sheet.language)), *filled_in(sheet.fields).values()]
    parts = (
        f"{_POINT:.7f} 0 0 {_POINT:.7f} 0 0 cm 1 j\n",
        operators(frame(paper), Vec2(0, 0)),
        operators(title, paper.title_block.corners[0]),
        *(operators(view.canvas.figures, view.shift) for view in sheet.page.views),
    )
    return zlib.compress("".join(parts).encode("cp1252"), _QUICK)


def _page(sheet: Sheet, content: bytes, number: int) -> tuple[bytes, bytes]:
    """Its object, which has the given number, and that of its content."""
    paper = sheet.page.paper
    page = (
        f"<< /Type /Page /Parent 2 0 R /Resources << /Font << {FONT} 3 0 R >> >> /Contents {number + 1} 0 R"
        f" /MediaBox [ 0 0 {paper.width * _POINT:.3f} {paper.height * _POINT:.3f} ] >>"
    )
    return page.encode(), b"<< /Filter /FlateDecode /Length %d >>\nstream\n%b\nendstream" % (
        len(content),
        content,
    )


def _indexed(objects: list[bytes]) -> Iterator[bytes]:
    """The file: its objects, and the table of where each starts (ISO 32000-1, 7.5)."""
    yield (head := b"%PDF-1.6\n%\xac\xdc\xab\xba\n")
    place, table = len(head), ["0000000000 65535 f \n"]
    for number, body in enumerate(objects, 1):
        yield (written := b"%d 0 obj\n%b\nendobj\n" % (number, body))
        table.append(f"{place:010} 00000 n \n")
        place += len(written)
    trailer = f"trailer\n<< /Size {len(table)} /Root 1 0 R /Info 4 0 R >>\nstartxref\n{place}\n%%EOF\n"
    yield f"xref\n0 {len(table)}\n{''.join(table)}{trailer}".encode()
