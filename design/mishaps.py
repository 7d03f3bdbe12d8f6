"""One odd member must not stop the building, and must not pass either."""

from collections.abc import Callable, Iterable

from shapely.errors import ShapelyError

from design.messages import verdicts as say
from design.model.bars import Reinforcement
from design.model.checks import Check, Exclusion, Status

Checked = tuple[list[Check], dict[str, Exclusion]]
"""Checks, and the members that could not be checked."""
MISHAPS = (ArithmeticError, LookupError, ValueError, RuntimeError, ShapelyError)
"""A mesh of no area and a singular matrix come as RuntimeError."""


def detailed(guids: Iterable[str], detail: Callable[[], Reinforcement]) -> Reinforcement:
    try:
        return detail()
    except MISHAPS as error:
        return Reinforcement((), broken(guids, error))


def checked(guids: Iterable[str], check: Callable[[], list[Check]]) -> Checked:
    try:
        return check(), {}
    except MISHAPS as error:
        return [], broken(guids, error)


def together(parts: Iterable[Checked]) -> Checked:
    checks: list[Check] = []
    unchecked: dict[str, Exclusion] = {}
    for own, lost in parts:
        checks += own
        unchecked |= lost
    return checks, unchecked


def broken(guids: Iterable[str], error: Exception) -> dict[str, Exclusion]:
    return dict.fromkeys(guids, Exclusion(Status.NOT_DESIGNED, say.CHECK_BROKE(error=repr(error))))
