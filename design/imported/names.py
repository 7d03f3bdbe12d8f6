"""The foreign members that a GlobalId, a name map or a common name ties to one of our elements."""

from collections.abc import Iterable
from difflib import get_close_matches

from design.model.building import Building
from design.model.errors import InputError
from design.model.force_settings import ForceSettings
from design.model.force_table import ForceTable


class Names:
    """Letter case counts only where two names differ in nothing else. A name used twice names nothing."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self._exact: dict[str, set[str]] = {}
        self._folded: dict[str, set[str]] = {}
        for name, owner in pairs:
            self._exact.setdefault(name, set()).add(owner)
            self._folded.setdefault(name.casefold(), set()).add(owner)

    def find(self, name: str) -> str | None:
        owners = self._exact.get(name) or self._folded.get(name.casefold(), set())
        return next(iter(owners)) if len(owners) == 1 else None

    def require(self, name: str, source: str, where: str) -> str:
        if owner := self.find(name):
            return owner
        hint = "".join(f". Did you mean `{each}`?" for each in get_close_matches(name, self._exact, n=1))
        cause = f"[forces.members] in the project file names `{name}`, which is not one member of {where}"
        raise InputError(source, cause + hint)


def named_members(table: ForceTable, building: Building, settings: ForceSettings) -> dict[str, str]:
    """GlobalIds by the names of the table, in the order of the name map and then of the table."""
    elements = Names((key, e.guid) for e in building.elements for key in (e.guid, e.mark))
    members = Names((key, m.name) for m in table.members for key in (m.name, *m.aliases))
    named = {
        members.require(name, table.source, "the table"): elements.require(target, table.source, "the model")
        for name, target in settings.members.items()
    }
    titles = Names((element.name, element.guid) for element in building.elements)
    for member in table.members:
        keys = (member.name, *member.aliases)
        found: list[str | None] = [key for key in keys if key in building.by_guid]
        # Another program's C1 is our C1 only by chance, unless the engineer says so.
        if settings.by_name or (table.named_by_mark and member.start is None):
            found += [names.find(key) for names in (elements, titles) for key in keys]
        if guid := next(filter(None, found), None):
            named.setdefault(member.name, guid)
    return named
