"""Answers that equal members share, where the question holds arrays and `lru_cache` cannot take it."""

from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

R = TypeVar("R")


class Memory(Generic[R]):
    """It forgets everything once it holds `most`. A key must hold all that the answer depends on."""

    def __init__(self, most: int) -> None:
        self._most, self._known = most, dict[Hashable, R]()

    def get(self, key: Hashable, work: Callable[[], R]) -> R:
        if (found := self._known.get(key)) is None:
            if len(self._known) >= self._most:
                self._known.clear()
            found = self._known[key] = work()
        return found
