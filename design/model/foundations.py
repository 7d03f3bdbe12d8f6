"""Pads, strips and tie beams as they are reinforced, and the forces in them. A raft is a deck."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True, eq=False)
class Foundation:
    name: str
    guids: tuple[str, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class FoundationForces:
    pass
