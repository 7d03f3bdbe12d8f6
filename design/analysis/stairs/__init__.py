"""Stairs, and the forces in them."""

from design.analysis.solved import Solved
from design.model.forces import Forces
from design.model.structure import Structure


def with_stairs(structure: Structure, forces: Forces, solved: Solved) -> tuple[Structure, Forces]:
    return structure, forces
