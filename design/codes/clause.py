"""A clause is a small function that carries its citation."""

from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")


def clause(edition: str, number: str) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Cite a function. It is wrapped, so that editions can give one formula different numbers."""

    def cited(rule: Callable[P, R]) -> Callable[P, R]:
        @wraps(rule)
        def applied(*args: P.args, **kwargs: P.kwargs) -> R:
            return rule(*args, **kwargs)

        vars(applied)["citation"] = f"{edition} {number}"
        return applied

    return cited


def cite(rule: Callable[..., object]) -> str:
    """The edition and number of a clause, as in `CIRSOC 201-2005 10.5.1`."""
    return str(vars(rule)["citation"])


def cited_as(other: Callable[..., object], rule: Callable[P, R]) -> Callable[P, R]:
    """A function that applies another clause, with that clause's citation."""
    vars(rule)["citation"] = cite(other)
    return rule
