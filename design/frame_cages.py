"""Reinforcing and checking the beams and columns of a structure."""

from collections.abc import Callable, Container, Mapping, Sequence
from dataclasses import replace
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
from design.model.twins import Family, Twin, is_large, line_families
from design.verify.beam import verify_line
from design.verify.column import Readings, verify_columns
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
    only: Container[str] | None = None,
) -> Checked:
    """`bars` are those of the whole structure. `step` is called after each line and stack."""
    cages, frame, parts = by_cage(bars), ductile_frame(structure, forces, bars, rules), []
    if only is not None:
        lines, stacks = structure.lines, structure.stacks
        structure = replace(
            structure,
            lines=tuple(line for line in lines if line.name in only),
            stacks=tuple(stack for stack in stacks if stack.name in only),
        )
    shared = _passing_together(structure, forces, cages, frame_rules(rules), frame)
    readings = Readings()
    for host in structure.frame:
        own = partial(verify_host, host, forces, cages.get(host.name, []), rules, frame)
        parts.append(checked(host.guids, partial(own, shared.get(host.name), readings)))
        step()
    return together(parts)


def _passing_together(
    structure: Structure,
    forces: Forces,
    cages: Mapping[str, Sequence[BarGroup]],
    rules: Rules,
    frame: Frame | None,
) -> dict[str, list[Check]]:
    """The checks of the lines with equal concrete and bars that pass under the forces of them all.

    A family that fails is left to be checked line by line, so that none fails for another's forces.
    """
    lines = structure.lines if is_large(structure) else ()
    found = {}
    for family in line_families(lines, forces, lambda twin: twin.cage(cages.get(twin.line.name, []))):
        if len(family) == 1:
            continue
        first = family[0].line
        checks, _ = checked(
            (), partial(_verify_family, family, forces, cages.get(first.name, []), rules, frame)
        )
        for line in (twin.line for twin in family if checks and all(check.passes for check in checks)):
            guids = dict(zip(first.guids, line.guids, strict=True))
            found[line.name] = [replace(check, member=guids[check.member]) for check in checks]
    return found


def _verify_family(
    family: Family, forces: Forces, cage: Sequence[BarGroup], rules: Rules, frame: Frame | None
) -> list[Check]:
    if frame is None:
        return verify_line(family, forces, cage, rules)
    return verify_ductile_line(family[0].line, forces, frame.strengths, rules, family[1:])


def ductile_frame(
    structure: Structure, forces: Forces, bars: Sequence[BarGroup], rules: Rules
) -> Frame | None:
    """The strength of every beam as these bars give it; None with no earthquake design."""
    rules = frame_rules(rules)
    quake = quake_of(forces, rules)
    return Frame(BeamStrengths(structure, bars, rules), quake) if quake else None


def verify_host(
    host: FrameHost,
    forces: Forces,
    cage: Sequence[BarGroup],
    rules: Rules,
    frame: Frame | None,
    shared: Sequence[Check] | None = None,
    readings: Readings | None = None,
) -> list[Check]:
    """A line must be one of the `frame`'s own. A stack may have another section than it has there.

    `shared` are the checks that a line has passed with its family.
    """
    rules = frame_rules(rules)
    if isinstance(host, ColumnStack):
        if frame is None:
            return verify_columns(alone(host), forces, cage, rules, readings)
        return verify_ductile_stack(frame.hierarchy(host), cage, rules, readings)
    return [
        *(shared or _verify_family([Twin(host)], forces, cage, rules, frame)),
        *(verify_beam_bars(frame.strengths.of(host), frame.quake.code.joints, rules.code) if frame else ()),
    ]
