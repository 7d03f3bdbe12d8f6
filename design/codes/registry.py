"""Every clause that is written, found by its citation."""

import importlib
import inspect
import pkgutil
import re
from collections.abc import Iterator
from dataclasses import dataclass
from types import ModuleType

import design.codes
from design.codes.clause import cite

_EDITION = re.compile(r"INPRES-CIRSOC \S+ \d{4}|(?:CIRSOC|ACI) \S+|\S+(?: 20\d\d)?")


@dataclass(frozen=True, order=True)
class Clause:
    edition: str
    subject: str
    """The name of its module."""
    number: str
    name: str


def clauses() -> list[Clause]:
    names = (each.name for each in pkgutil.walk_packages(design.codes.__path__, "design.codes."))
    return sorted({found for name in names for found in _of_module(importlib.import_module(name))})


def _of_module(module: ModuleType) -> Iterator[Clause]:
    subject = "general" if hasattr(module, "__path__") else module.__name__.rpartition(".")[2]
    classes = [
        own for own in vars(module).values() if inspect.isclass(own) and own.__module__ == module.__name__
    ]
    for holder in (module, *classes):
        for name, rule in vars(holder).items():
            if inspect.isfunction(rule) and "citation" in vars(rule):
                edition = _EDITION.match(citation := cite(rule))
                assert edition is not None
                yield Clause(edition[0], subject.removesuffix("_19"), citation[edition.end() :].strip(), name)
