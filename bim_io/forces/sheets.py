"""A workbook or a delimited text file, as rows of cells."""

import csv
import io
import re
import zipfile
import zlib
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TypeAlias

from python_calamine import CalamineWorkbook

from bim_io.text_file import read_text
from design.model.errors import InputError

Row: TypeAlias = Sequence[object]

MAX_BYTES = 200 * 2**20
MAX_UNZIPPED_BYTES = 1000 * 2**20
MAX_CELLS = 40_000_000
"""Of the rectangle that holds a sheet's cells, which is laid out in memory whole."""

_ZIP, _COMPOUND = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_OF_NO_USE = re.compile(r"shell|displacem|reactions|drift|^(pier|spandrel)(?! forces)|2dedge", re.IGNORECASE)
"""Sheets that are often most of a workbook."""
_DELIMITERS = "\t;,|"
_SAMPLE_LINES = 500
_CHUNK = 2**23


@dataclass(frozen=True, eq=False)
class Sheet:
    path: Path
    name: str
    """Empty for a text file."""
    rows: Sequence[Row]
    delimiter: str = ""

    def refuse(self, row: int, cause: str) -> InputError:
        place = f"sheet `{self.name}`, row {row + 1}" if self.name else f"line {row + 1}"
        return InputError(self.path, cause, place)


def read_sheets(path: Path) -> list[Sheet]:
    """The kind of file is told from its first bytes, not from its name."""
    try:
        with path.open("rb") as file:
            magic = file.read(4)
        size = path.stat().st_size
    except OSError as error:
        raise InputError(path, f"cannot be read ({error.strerror})") from error
    if size > MAX_BYTES:
        raise InputError(path, f"is over {MAX_BYTES // 2**20} MB. Export only the frame forces")
    if magic == _ZIP:
        _check_archive(path)
    return _workbook(path) if magic in (_ZIP, _COMPOUND) else [_text(path)]


def _check_archive(path: Path) -> None:
    try:
        with zipfile.ZipFile(path) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > MAX_UNZIPPED_BYTES:
                limit = MAX_UNZIPPED_BYTES // 2**20
                raise InputError(path, f"unzips to over {limit} MB. Export only the frame forces")
            for entry in archive.infolist():
                if _extent(archive, entry) > MAX_CELLS:
                    cause = f"has a sheet that spreads over more than {MAX_CELLS:,} cells"
                    raise InputError(path, f"{cause}. Delete stray cells, or export fewer cases")
    except (zipfile.BadZipFile, zlib.error, OSError, EOFError, RuntimeError, ValueError) as error:
        raise InputError(path, f"is a damaged workbook ({error})") from error


def _extent(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> int:
    """Rows times columns, by the addresses of the cells."""
    width, height, tail = 0, 0, b""
    with archive.open(entry) as file:
        while chunk := file.read(_CHUNK):
            text, tail = tail + chunk, chunk[-32:]
            for letters in set(re.findall(rb' r="([A-Za-z]{1,7})\d', text)):
                width = max(width, sum((c - 64) * 26**i for i, c in enumerate(reversed(letters.upper()))))
            height = max([height, *map(int, set(re.findall(rb' r="[A-Za-z]*(\d{1,12})', text)))])
    return width * height


def _workbook(path: Path) -> list[Sheet]:
    try:
        with path.open("rb") as file:
            book = CalamineWorkbook.from_filelike(file)
        return [
            Sheet(path, name, [] if _OF_NO_USE.search(name) else _rows(book, name))
            for name in book.sheet_names
        ]
    except (KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # A panic in the Rust reader is no Exception.
        raise InputError(path, f"is not a workbook that can be read ({str(error)[:100]})") from error


def _rows(book: CalamineWorkbook, name: str) -> Sequence[Row]:
    return book.get_sheet_by_name(name).to_python(skip_empty_area=False)


def _text(path: Path) -> Sheet:
    text = read_text(path, MAX_BYTES)
    declared = re.match(r'"?sep=(.)"?\s*\n', text, re.IGNORECASE)
    delimiter = declared[1] if declared and declared[1] in _DELIMITERS else _delimiter(text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
    rows: list[Row] = []
    try:
        for row in reader:
            if reader.line_num > len(rows) + 1 and any(cell.count(delimiter) > 2 for cell in row):
                raise InputError(path, "a quotation mark is not closed", f"line {len(rows) + 1}")
            rows += [row, *[()] * (reader.line_num - len(rows) - 1)]
    except csv.Error as error:
        raise InputError(path, f"is not a table ({error})", f"line {len(rows) + 1}") from error
    return Sheet(path, "", rows, delimiter)


def _delimiter(text: str) -> str:
    """Commas may be decimal, so any other mark that parts most lines into columns comes first."""
    lines = [re.sub(r'"[^"]*"', "", line) for line in text[:200_000].split("\n")[:_SAMPLE_LINES]]
    parted = Counter({mark: sum(line.count(mark) >= 2 for line in lines) for mark in _DELIMITERS})
    return next((mark for mark in "\t;|" if 2 * parted[mark] > max(parted.values())), ",")
