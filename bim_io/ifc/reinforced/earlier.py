"""Taking out of a model what an earlier run of armado added, and nothing else."""

import re
from collections.abc import Iterable

import ifcopenshell
from ifcopenshell import entity_instance as Entity

from bim_io.ifc.reinforced.records import OWN

_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(.*?\)\s*\)\s*;", re.DOTALL | re.IGNORECASE)


def is_own(entity: Entity) -> bool:
    return entity.is_a("IfcRoot") and str(entity.GlobalId).startswith(OWN)


def without_own(model: ifcopenshell.file, text: str) -> str:
    """The model's text, as it came unless it holds something of armado's."""
    roots = [each for each in model.by_type("IfcRoot") if is_own(each)] if f"'{OWN}" in text else []
    if not roots:
        return text
    own = _reached(model, roots)
    # Another program may have listed armado's bars in a relation of its own, or used one of their points.
    for root in roots:
        if any(user.id() not in own for user in model.get_inverse(root)):
            model.remove(root)
    records = str(model.to_string()).splitlines(keepends=True)
    numbers = [int(line[1 : line.index("=")]) if line.startswith("#") else 0 for line in records]
    while shared := own & _referred(line for line, n in zip(records, numbers, strict=True) if n not in own):
        own -= shared
    kept = "".join(line for line, number in zip(records, numbers, strict=True) if number not in own)
    schema = _SCHEMA.search(text)
    return _SCHEMA.sub(lambda found: (schema or found)[0], kept, count=1)


def _reached(model: ifcopenshell.file, roots: list[Entity]) -> set[int]:
    """They and what they are made of."""
    found, waiting = {root.id() for root in roots}, list(roots)
    while waiting:
        for part in model.traverse(waiting.pop(), max_levels=1)[1:]:
            foreign = part.is_a("IfcRoot") or part.is_a("IfcRepresentationContext")
            if part.id() and part.id() not in found and not foreign:
                found.add(part.id())
                waiting.append(part)
    return found


def _referred(records: Iterable[str]) -> set[int]:
    bare = re.sub(r"'[^'\n]*'|^#\d+=", "", "".join(records), flags=re.MULTILINE)
    return set(map(int, re.findall(r"#(\d+)", bare)))
