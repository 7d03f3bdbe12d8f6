"""Reinforcing and checking the beams and columns of a structure."""

from collections.abc import Callable, Sequence
from functools import partial

from design.beam_trials import examiner
from design.capacity.arms import Frame
from design.capacity.beams import BeamStrengths
from design.capacity.quake import quake_of
from design.codes.amended import frame_rules
from design.codes.rules import Rules
from design.detailing.beam import reinforce_beams
from design.detailing.column import reinforce_columns
from design.ductile_frame import reinforce_ductile_frame
from design.mishaps import Checked, checked, together
from design.model.bars import BarGroup, Reinforcement, by_cage
from design.model.checks import Check
from design.model.forces import Forces
from design.model.structure import BeamLine, ColumnStack, Structure
from design.verify.beam import verify_beams
from design.verify.column import verify_columns
from design.verify.ductile_beam import verify_ductile_line
from design.verify.ductile_column import verify_beam_bars, verify_ductile_stack

FrameHost = BeamLine | ColumnStack


def alone(host: FrameHost) -> Structure:
    return Structure(lines=(host,)) if isinstance(host, BeamLine) else Structure(stacks=(host,))


def reinforce_frame(
    structure: Structure, forces: Forces, rules: Rules, placed: Sequence[BarGroup] = ()
) -> Reinforcement:
    """Under gravity columns come first: their bars run through a joint, and beam bars thread between them."""
    rules = frame_rules(rules)
    if quake := quake_of(forces, rules):
        return reinforce_ductile_frame(structure, quake, rules, placed)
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
    cages, frame, parts = by_cage(bars), ductile_frame(structure, forces, bars, rules), []
    for host in structure.frame:
        parts.append(
            checked(host.guids, partial(verify_host, host, forces, cages.get(host.name, []), rules, frame))
        )
        step()
    return together(parts)


def ductile_frame(
    structure: Structure, forces: Forces, bars: Sequence[BarGroup], rules: Rules
) -> Frame | None:
    """The strength of every beam as these bars give it; None with no earthquake design."""
    rules = frame_rules(rules)
    quake = quake_of(forces, rules)
    return Frame(BeamStrengths(structure, bars, rules), quake) if quake else None


def verify_host(
    host: FrameHost, forces: Forces, cage: Sequence[BarGroup], rules: Rules, frame: Frame | None
) -> list[Check]:
    """A line must be one of the `frame`'s own. A stack may have another section than it has there."""
    rules = frame_rules(rules)
    if frame is None:
        verify = verify_beams if isinstance(host, BeamLine) else verify_columns
        return verify(alone(host), forces, cage, rules)
    if isinstance(host, ColumnStack):
        return verify_ductile_stack(frame.hierarchy(host), cage, rules)
    return [
        *verify_ductile_line(host, forces, frame.strengths, rules),
        *verify_beam_bars(frame.strengths.of(host), frame.quake.code.joints, rules.code),
    ]
