"""Foundations, and the soil under them."""

from collections.abc import Sequence

from design.analysis.solved import Solved
from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.forces import Forces
from design.model.structure import Structure


def with_foundations(structure: Structure, forces: Forces, solved: Solved) -> tuple[Structure, Forces]:
    return structure, forces


def on_soil(structure: Structure, forces: Forces, bars: Sequence[BarGroup], rules: Rules) -> Forces:
    """Adds the forces in pads, strips and rafts. `bars` are those of the frame that stands on them."""
    return forces
