"""Stairs as they are reinforced."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True, eq=False)
class Stair:
    name: str
    guids: tuple[str, ...]
