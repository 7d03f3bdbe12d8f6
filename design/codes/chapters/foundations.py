"""What a regulation must say of foundations."""

from typing import Protocol


class Foundations(Protocol):
    pass
