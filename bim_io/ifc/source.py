"""Opening an IFC file, or refusing it in plain words."""

import re
import zipfile
import zlib
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell

from design.model.errors import InputError

MAX_BYTES = 1_000_000_000
"""Of the file, and of the model inside an .ifczip."""
_SCHEMAS = {r"IFC2X3(_\w+)?": "IFC2X3", r"IFC4(X[12])?(_\w+)?": "IFC4", r"IFC4X3(_\w+)?": "IFC4X3_ADD2"}
"""Each edition is parsed as the one of its family that ifcopenshell ships: members are the same in all."""
_EXPORT_AGAIN = "export it again as IFC2X3, IFC4 or IFC4X3"
_HEAD = 65_536
_RECORD = re.compile(r"#(\d{1,18})\s*=\s*(\w+)\s*\(")


@dataclass(frozen=True)
class Source:
    model: ifcopenshell.file
    faults: int
    """Records of an unknown class, and references to records that are not there."""


def read_text(path: Path) -> str:
    """The records of a model, in ASCII."""
    text = _decode(_content(path))
    _check_envelope(path, text)
    return _escaped(text)


def open_model(path: Path, text: str | None = None) -> Source:
    """`text` is that of `read_text`, where the caller has it already."""
    text = _with_known_schema(path, text or read_text(path))
    take_log()
    try:
        model = ifcopenshell.file.from_string(text)
    except (ifcopenshell.Error, RuntimeError, OSError) as error:
        raise damaged(path) from error
    unknown = _check_records(path, text, model)
    if not model.good():
        raise damaged(path)
    return Source(model, unknown + len(set(re.findall(r"Instance reference (#\d+)", take_log()))))


def damaged(path: Path, place: str = "") -> InputError:
    return InputError(path, "the IFC data is damaged and cannot be read; export it again", place)


def take_log() -> str:
    """What ifcopenshell has logged since it was last asked. It reports a partial result nowhere else."""
    return str(ifcopenshell.get_log())


def _check_records(path: Path, text: str, model: ifcopenshell.file) -> int:
    """After a slip of syntax the parser drops records in silence. Returns how many are of unknown classes."""
    parsed = set(model.entity_names())
    if all(int(record[1]) in parsed for record in _RECORD.finditer(text)):
        return 0
    if not parsed:
        raise damaged(path)
    schema = ifcopenshell.schema_by_name(model.schema_identifier)
    classes = {entity.name().upper() for entity in schema.entities()}
    unknown = 0
    for token in re.finditer(rf"'[^'\n]*'|/\*.*?(?:\*/|\Z)|{_RECORD.pattern}", text, re.DOTALL):
        if token[1] and int(token[1]) not in parsed:
            if token[2].upper() in classes:
                raise damaged(path, f"near line {text.count(chr(10), 0, token.start()) + 1}")
            unknown += 1
    return unknown


def _content(path: Path) -> bytes:
    try:
        if path.is_dir():
            raise InputError(path, "this is a folder, not an IFC file")
        if not path.exists():
            raise InputError(path, "there is no such file")
        if not path.is_file():
            raise InputError(path, "this is not an ordinary file")
        _check_size(path, path.stat().st_size)
        with path.open("rb") as file:
            zipped = file.read(2) == b"PK"
        return _unzipped(path) if zipped else path.read_bytes()
    except OSError as error:
        raise InputError(path, f"the file cannot be read ({error.strerror or error})") from error


def _check_size(path: Path, size: int) -> None:
    if size > MAX_BYTES:
        raise InputError(
            path, f"the model is over the limit of {MAX_BYTES / 1e6:g} MB; export only the structure"
        )


def _unzipped(path: Path) -> bytes:
    try:
        with zipfile.ZipFile(path) as archive:
            models = [
                entry
                for entry in archive.infolist()
                if entry.filename.lower().endswith(".ifc") and not entry.filename.startswith("__MACOSX/")
            ]
            if len(models) != 1:
                raise InputError(path, f"the archive holds {len(models)} .ifc files, and must hold one")
            _check_size(path, models[0].file_size)
            with archive.open(models[0]) as file:
                return file.read(models[0].file_size)
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError) as error:
        raise InputError(path, "the archive is damaged, cut short or protected by a password") from error


def _decode(content: bytes) -> str:
    """The standard asks for ASCII, but editors and some exporters write UTF-8, UTF-16 or a Windows page."""
    if content[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return content.decode("utf-16", errors="replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("latin-1")


def _escaped(text: str) -> str:
    """The parser drops letters outside ASCII unless they are written in the escapes of ISO 10303-21."""
    if text.isascii():
        return text
    return re.sub(
        r"[^\x00-\x7f]+", lambda run: f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\", text
    )


def _check_envelope(path: Path, text: str) -> None:
    head = text[:_HEAD]
    if not head.strip():
        raise InputError(path, "the file is empty")
    if head.lstrip().startswith("<") and "ifc" in head.lower():
        raise InputError(path, "ifcXML is not read; export the model as a plain .ifc file")
    if not re.match(r"\s*(/\*.*?\*/\s*)?ISO-10303-21\s*;", head, re.DOTALL):
        raise InputError(path, "this is not an IFC file: it does not begin with ISO-10303-21")
    # The parser takes whatever it finds before the cut, and half a building would be designed as a whole.
    if "END-ISO-10303-21" not in text[-_HEAD:]:
        place = f"line {text.count(chr(10)) + 1}"
        raise InputError(path, "the file is cut short (truncated); export or copy it again", place)


def _with_known_schema(path: Path, text: str) -> str:
    named = re.search(r"FILE_SCHEMA\s*\(\s*\(\s*'(\w{1,60})", text[:_HEAD], re.IGNORECASE)
    if named is None:
        raise InputError(path, f"it names no IFC schema; {_EXPORT_AGAIN}", "header")
    for family, schema in _SCHEMAS.items():
        if re.fullmatch(family, named[1].upper()):
            return text[: named.start(1)] + schema + text[named.end(1) :]
    raise InputError(path, f"the schema {named[1]} is not supported; {_EXPORT_AGAIN}", "header")
