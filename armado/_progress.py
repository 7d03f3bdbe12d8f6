"""How a caller hears of the work as it goes on."""

from collections.abc import Callable

Progress = Callable[[str, int, int], None]
"""Takes the name of a stage, the steps done and their total."""


def silent(stage: str, done: int, total: int) -> None:
    """The progress callback that shows nothing."""
