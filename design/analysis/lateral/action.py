"""A lateral action as load cases that are ready to be solved."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from design.analysis.lateral.blocks import Block
from design.analysis.solver import Solver
from design.messages import Message
from design.model.errors import InputError
from design.model.lateral_settings import StoreyForce
from design.model.loading import Combination, Nature
from design.model.units import KN, Array


@dataclass(frozen=True, eq=False)
class Push:
    name: str
    loads: Array
    """Shape (node, 6)."""
    peaks: Array | None = None
    """Shape (set, node, 6). The case is then what their quadratic sum adds to the case before it."""
    magnified: bool = False
    """P-Δ is already in it."""
    static: bool = True


@dataclass(frozen=True, kw_only=True, eq=False)
class Action:
    solver: Solver | None = None
    """None for that of the frame under gravity."""
    nature: Nature
    pushes: tuple[Push, ...]
    combinations: tuple[Combination, ...]
    failures: tuple[Message, ...] = ()
    notes: tuple[Message, ...] = ()
    edition: str = ""


def given_forces(blocks: Sequence[Block], forces: Sequence[StoreyForce], place: str) -> list[Array]:
    """For each block, shape (axis, lump). The force on a storey is shared by weight."""
    found = [np.zeros((2, len(block.level_of))) for block in blocks]
    names = [np.array([level.name.casefold() for level in block.levels])[block.level_of] for block in blocks]
    for force in forces:
        shares = [
            b.masses.weight * (own == force.storey.casefold()) for b, own in zip(blocks, names, strict=True)
        ]
        if not (total := sum(float(each.sum()) for each in shares)):
            known = ", ".join(dict.fromkeys(level.name for block in blocks for level in block.levels))
            raise InputError(
                "project", f"`{force.storey}` is no floor above the base; these are: {known}", place
            )
        for own, share in zip(found, shares, strict=True):
            own += np.outer([force.x_kn * KN, force.y_kn * KN], share / total)
    return found
