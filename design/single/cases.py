"""The load cases of a member file."""

from collections.abc import Iterable
from typing import Protocol

from design.model.loading import LoadCase, Nature

_NATURES = {
    "factored": Nature.FACTORED,
    "dead": Nature.DEAD,
    "live": Nature.LIVE,
    "earthquake": Nature.EARTHQUAKE,
}
SELF_WEIGHT = LoadCase("self_weight", Nature.DEAD)


class GivenCase(Protocol):
    @property
    def name(self) -> str | None: ...

    @property
    def nature(self) -> str: ...


def load_cases(given: Iterable[GivenCase]) -> tuple[LoadCase, ...]:
    """Each live case may be present or absent. One with no name is called by its nature and number."""
    natures = ((case.name, _NATURES[case.nature]) for case in given)
    return tuple(
        LoadCase(name or f"{nature}{number}", nature, number if nature is Nature.LIVE else None)
        for number, (name, nature) in enumerate(natures, 1)
    )
