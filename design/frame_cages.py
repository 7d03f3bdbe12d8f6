"""Reinforcing and checking the beams and columns of a structure."""

from collections.abc import Callable, Sequence
from functools import partial

from design.beam_trials import examiner
from design.codes.rules import Rules
from design.detailing.beam import reinforce_beams
from design.detailing.column import reinforce_columns
from design.mishaps import Checked, checked, together
from design.model.bars import BarGroup, Reinforcement, by_cage
from design.model.forces import Forces
from design.model.structure import BeamLine, ColumnStack, Structure
from design.verify.beam import verify_beams
from design.verify.column import verify_columns

FrameHost = BeamLine | ColumnStack


def alone(host: FrameHost) -> Structure:
    return Structure(lines=(host,)) if isinstance(host, BeamLine) else Structure(stacks=(host,))


def reinforce_frame(
    structure: Structure, forces: Forces, rules: Rules, placed: Sequence[BarGroup] = ()
) -> Reinforcement:
    """Columns come first: their bars run straight through a joint, and beam bars thread between them."""
    columns = reinforce_columns(structure, forces, rules)
    return columns + reinforce_beams(
        structure, forces, rules, [*placed, *columns.bars], examiner(forces, rules)
    )


def verify_frame(
    structure: Structure,
    forces: Forces,
    bars: Sequence[BarGroup],
    rules: Rules,
    step: Callable[[], None] = lambda: None,
) -> Checked:
    """`bars` are those of the whole structure. `step` is called after each line and stack."""
    cages, parts = by_cage(bars), []
    for host in structure.frame:
        verify = verify_beams if isinstance(host, BeamLine) else verify_columns
        parts.append(
            checked(host.guids, partial(verify, alone(host), forces, cages.get(host.name, []), rules))
        )
        step()
    return together(parts)
