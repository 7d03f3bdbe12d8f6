"""What a regulation must say of slabs."""

from typing import Protocol


class Slabs(Protocol):
    pass
