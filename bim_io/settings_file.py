"""TOML settings files, checked against a schema, with errors that name the line, the key and the cure."""

import re
import tomllib
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from difflib import get_close_matches
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from bim_io.text_file import read_text
from design.model.errors import InputError

S = TypeVar("S", bound=BaseModel)
Location = tuple[int | str, ...]

_MOST_FAULTS = 10
_UNITS = {
    "_mpa": "MPa (1 MPa is about 10 kgf/cm²)",
    "_kpa": "kPa, that is kN/m² (1 kPa is about 100 kgf/m²)",
    "_kn_m3": "kN/m³",
    "_kn_m": "kN/m",
    "_knm": "kNm",
    "_kn": "kN",
    "_mm2": "mm²",
    "_mm": "millimetres",
    "_m": "metres",
}
_PLAIN = {
    "model_type": "should be a table",
    "tuple_type": "should be a list",
    "float_parsing": "should be a number, with a decimal point and no unit",
    "float_type": "should be a number",
}


class SettingsFile:
    """A parsed file, which remembers its text so that a fault can be placed."""

    def __init__(self, name: str, values: Mapping[str, Any], text: str = "") -> None:
        self.name, self.values, self._lines = name, values, text.split("\n")

    @classmethod
    def read(cls, path: Path) -> "SettingsFile":
        text = read_text(path).replace("\xa0", " ")  # no-break spaces come with pasted text
        try:
            return cls(str(path), tomllib.loads(text), text)
        except tomllib.TOMLDecodeError as error:
            raise _syntax_error(path, text, str(error)) from error
        except (RecursionError, ValueError) as error:
            raise InputError(path, "is not valid TOML: a value is too long or nested too deeply") from error

    def as_model(self, schema: type[S]) -> S:
        try:
            return schema.model_validate(self.values)
        except ValidationError as error:
            faults = sorted(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden")
            first, *others = [(self.place(f["loc"]), _cause(schema, f)) for f in faults[:_MOST_FAULTS]]
            more = "".join(f"\n{InputError(self.name, cause, place)}" for place, cause in others)
            raise InputError(self.name, first[1] + more, first[0]) from error

    def get(self, key: str) -> object:
        """A value at the top of the file, in whatever letter case its key is written; None if absent."""
        return next((value for name, value in self.values.items() if str(name).lower() == key), None)

    def refuse(self, location: Location, cause: str) -> InputError:
        return InputError(self.name, cause, self.place(location))

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """The engineering sees settings and not their file, and so refuses them under the name `project`."""
        try:
            yield
        except InputError as error:
            if error.file != "project":
                raise
            raise InputError(self.name, error.cause, error.place) from error

    def place(self, location: Location) -> str:
        """As in `line 7, overrides[2].mark`; entries of a list count from 1."""
        key = "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part}" for part in location)
        line = self._line(location)
        return f"line {line}, {key.lstrip('.')}" if line else key.lstrip(".")

    def _line(self, location: Location) -> int:
        """The line that holds the longest beginning of the location, or 0. The parser keeps no positions."""
        wanted = tuple(part.lower() if isinstance(part, str) else part for part in location)
        found = [(len(key), -number) for number, key in self._keys() if wanted[: len(key)] == key]
        return -max(found, default=(0, 0))[1]

    def _keys(self) -> Iterator[tuple[int, Location]]:
        table: Location = ()
        seen: dict[Location, int] = {}
        for number, line in enumerate(map(str.lower, self._lines), 1):
            if header := re.match(r"\s*(\[\[?)\s*([\w.-]+)\s*\]", line):
                table = tuple(header[2].split("."))
                if header[1] == "[[":
                    seen[table] = seen.get(table, -1) + 1
                    table = (*table, seen[table])
                yield number, table
            elif entry := re.match(r"\s*([\w.-]+)\s*=", line):
                yield number, (*table, *entry[1].split("."))


def suggestion(word: str, known: list[str]) -> str:
    """A sentence that names the nearest of the known words, or else all of them if they are few."""
    folded = {name.casefold(): name for name in known}
    begun = [name for name in folded if name.startswith(f"{word.casefold()}_")]
    if nearest := begun or get_close_matches(word.casefold(), folded, n=1, cutoff=0.5):
        return f"Did you mean `{folded[nearest[0]]}`?"
    return f"Known: {', '.join(known[:20])}{', ...' if len(known) > 20 else '.'}"


def _syntax_error(path: Path, text: str, message: str) -> InputError:
    at = re.search(r" \(at line (\d+), column \d+\)", message)
    if at is None:
        return InputError(path, f"is not valid TOML: {message}")
    line = text.split("\n")[int(at[1]) - 1].strip()
    hint = ""
    if re.search(r"=\s*-?\d+,\d", line):
        hint = " Write decimals with a point."
    elif re.search(r"=\s*([“”‘’]|[^\W\d])", line):
        hint = ' Write text between straight quotes: "like this".'
    return InputError(
        path, f"not valid TOML: {message[: at.start()]} in {line[:80]!r}.{hint}", f"line {at[1]}"
    )


def _cause(schema: type[BaseModel], fault: ErrorDetails) -> str:
    keys = [part for part in fault["loc"] if isinstance(part, str)]
    if fault["type"] == "extra_forbidden":
        return _unknown_key(schema, keys)
    if fault["type"] == "missing":
        return "is missing"
    cause = _PLAIN.get(fault["type"], fault["msg"].removeprefix("Value error, ").removeprefix("Input "))
    if not isinstance(fault["input"], Mapping):
        cause += f", not {repr(fault['input'])[:60]}"
    if keys and fault["type"].startswith(("less_than", "greater_than")):
        cause += next((f". It is in {unit}" for end, unit in _UNITS.items() if keys[-1].endswith(end)), "")
    return cause


def _unknown_key(schema: type[BaseModel], keys: list[str]) -> str:
    *path, key = (key.lower() for key in keys)
    tables = dict(_tables(schema, ()))
    known = list(tables[tuple(path)].model_fields)
    homes = [".".join(home) for home, table in tables.items() if key in table.model_fields]
    if homes and not get_close_matches(key, known, cutoff=0.9):
        return f"unknown key here. It belongs {f'under [{homes[0]}]' if homes[0] else 'at the top'}."
    return f"unknown key. {suggestion(key, known)}"


def _tables(annotation: object, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], type[BaseModel]]]:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        yield path, annotation
        for name, field in annotation.model_fields.items():
            yield from _tables(field.annotation, (*path, name))
    for argument in get_args(annotation):
        yield from _tables(argument, path)
