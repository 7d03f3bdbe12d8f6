"""A clause is a small function that carries its citation."""

from collections.abc import Callable
from functools import wraps
from types import FunctionType
from typing import ParamSpec, TypeVar

P = ParamSpec("P")
R = TypeVar("R")


def clause(edition: str, number: str) -> Callable[[Callable[P, R]], Callable[P, R]]:
    """Cite a function. It is copied, so that editions can give one formula different numbers."""

    def cited(rule: Callable[P, R]) -> Callable[P, R]:
        applied = wraps(rule)(_copy(rule))
        vars(applied)["citation"] = f"{edition} {number}"
        return applied

    return cited


def _copy(rule: Callable[P, R]) -> Callable[P, R]:
    """A building applies millions of clauses, and a wrapper would double the cost of most."""
    if not isinstance(rule, FunctionType):
        return lambda *args, **kwargs: rule(*args, **kwargs)
    own = FunctionType(rule.__code__, rule.__globals__, rule.__name__, rule.__defaults__, rule.__closure__)
    own.__kwdefaults__ = rule.__kwdefaults__
    return own


def cite(rule: Callable[..., object]) -> str:
    """The edition and number of a clause, as in `CIRSOC 201-2005 10.5.1`."""
    return str(vars(rule)["citation"])


def cited_as(other: Callable[..., object], rule: Callable[P, R]) -> Callable[P, R]:
    """A function that applies another clause, with that clause's citation."""
    vars(rule)["citation"] = cite(other)
    return rule
