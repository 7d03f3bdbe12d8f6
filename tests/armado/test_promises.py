"""What scripts may rely on. A release may add to tests/armado/promised.txt, and never take from it."""

import inspect
from pathlib import Path
from typing import get_args

from pydantic import BaseModel

import armado
from bim_io.electrical_results import ElectricalResults
from bim_io.results import Results
from cli.main import main
from design.model.project import Project
from design.single import KINDS

PROMISED = Path(__file__).with_name("promised.txt")


def names():
    for name in armado.__all__:
        value = getattr(armado, name)
        if not inspect.isclass(value):
            yield from parameters(name, value)
            continue
        yield name
        for part, member in vars(value).items():
            if inspect.isfunction(member) and part[0] != "_":
                yield from parameters(f"{name}.{part}", member)
            elif isinstance(member, property):
                yield f"{name}.{part}"
        yield from (f"{name}.{field}" for field in getattr(value, "__dataclass_fields__", ()))


def parameters(name, function):
    """Those that may be given by position, in order; the others one by one."""
    found = [each for each in inspect.signature(function).parameters.values() if each.name != "self"]
    yield f"{name}({', '.join(each.name for each in found if each.kind is not each.KEYWORD_ONLY)})"
    yield from (f"{name}({each.name}=)" for each in found if each.kind is each.KEYWORD_ONLY)


def fields(prefix, annotation):
    if inspect.isclass(annotation) and issubclass(annotation, BaseModel):
        yield prefix, list(annotation.model_fields)
        for name, field in annotation.model_fields.items():
            yield from fields(f"{prefix}.{name}", field.annotation)
    for argument in get_args(annotation):
        yield from fields(prefix, argument)


def surface():
    groups = [("python", list(names()))]
    groups += [
        (f"armado {name}", [flag for each in it.params for flag in each.opts])
        for name, it in main.commands.items()
    ]
    for prefix, model in (
        ("results", Results),
        ("electrical results", ElectricalResults),
        ("project", Project),
    ):
        groups += fields(prefix, model)
    shared = Project.model_fields
    for kind, entry in KINDS.items():
        groups += [
            (path, keys)
            for path, keys in fields(f"member {kind}", entry.keys)
            if [*path.split("."), ""][1] not in shared
        ]
    return {prefix: list(dict.fromkeys(own)) for prefix, own in groups}


def test_nothing_that_was_promised_is_gone_and_nothing_new_is_unlisted():
    promised = dict(line.split(": ") for line in PROMISED.read_text(encoding="utf-8").splitlines())
    assert {prefix: set(own) for prefix, own in surface().items()} == {
        prefix: set(own.split("; ")) - {""} for prefix, own in promised.items()
    }
