"""Reinforcing and checking the beams and columns of a structure."""

from collections.abc import Callable, Container, Hashable, Mapping, Sequence
from functools import partial

from design.cages.beam_trials import examiner
from design.cages.ductile_frame import reinforce_ductile_frame
from design.capacity.arms import Frame
from design.capacity.beams import BeamStrengths
from design.capacity.quake import quake_of
from design.codes.amended import frame_rules
from design.codes.rules import Rules
from design.detailing.beam import reinforce_beams
from design.detailing.column import reinforce_columns
from design.mishaps import Checked, checked, together
from design.model.bars import BarGroup, Reinforcement, by_cage
from design.model.checks import Check
from design.model.forces import Forces
from design.model.structure import BeamLine, ColumnStack, Structure
from design.model.twins import Family, Twin, is_large, line_families, stack_shape
from design.model.workers import Piece, shared_out
from design.verify.beam import verify_line
from design.verify.column import Readings, verify_columns
from design.verify.ductile_beam import verify_ductile_line
from design.verify.ductile_column import verify_beam_bars, verify_ductile_stack

FrameHost = BeamLine | ColumnStack

_SPAN_SECONDS, _LIFT_SECONDS = 0.005, 0.005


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
    cages, frame, readings = by_cage(bars), ductile_frame(structure, forces, bars, rules), Readings()
    lines = [line for line in structure.lines if only is None or line.name in only]
    stacks = [stack for stack in structure.stacks if only is None or stack.name in only]
    if frame:
        frame.strengths.work_out(structure.lines if stacks else lines)
    families = [[Twin(line)] for line in lines]
    if is_large(Structure(lines=tuple(lines))):
        families = line_families(lines, forces, lambda twin: twin.cage(cages.get(twin.line.name, [])))

    def of_host(host: FrameHost, shared: Sequence[Check] | None = None) -> Checked:
        cage = cages.get(host.name, [])
        return checked(host.guids, partial(verify_host, host, forces, cage, rules, frame, shared, readings))

    def of_family(family: Family) -> dict[str, Checked]:
        shared = _passing_together(family, forces, cages, frame_rules(rules), frame)
        return {twin.line.name: of_host(twin.line, shared.get(twin.line.name)) for twin in family}

    def of_stacks(same: Sequence[ColumnStack]) -> dict[str, Checked]:
        return {stack.name: of_host(stack) for stack in same}

    lots = _with_like_bars(stacks, cages)
    pieces = [
        *(
            Piece(_SPAN_SECONDS * len(it[0].line.spans) * (3 + len(it)), partial(of_family, it))
            for it in families
        ),
        *(Piece(_LIFT_SECONDS * len(it[0].lifts) * (1 + len(it)), partial(of_stacks, it)) for it in lots),
    ]
    sizes = [*map(len, families), *map(len, lots)]

    def count(piece: int) -> None:
        for _ in range(sizes[piece]):
            step()

    parts = shared_out(pieces, count)
    found = {name: each for part in parts for name, each in part.items()}
    return together(found[host.name] for host in structure.frame if host.name in found)


def _with_like_bars(
    stacks: Sequence[ColumnStack], cages: Mapping[str, Sequence[BarGroup]]
) -> list[list[ColumnStack]]:
    """Those that may share a reading of their bars."""
    lots: dict[Hashable, list[ColumnStack]] = {}
    for stack in stacks:
        bars = tuple((bar.diameter, bar.count) for bar in cages.get(stack.name, ()))
        lots.setdefault((stack_shape(stack), bars), []).append(stack)
    return list(lots.values())


def _passing_together(
    family: Family, forces: Forces, cages: Mapping[str, Sequence[BarGroup]], rules: Rules, frame: Frame | None
) -> dict[str, list[Check]]:
    """The checks of lines with equal concrete and bars, if they pass under the forces of them all.

    A family that fails is left to be checked line by line, so that none fails for another's forces.
    """
    if len(family) == 1:
        return {}
    first, found = family[0].line, {}
    checks, _ = checked((), partial(_verify_family, family, forces, cages.get(first.name, []), rules, frame))
    for line in (twin.line for twin in family) if all(check.passes for check in checks) else ():
        guids = dict(zip(first.guids, line.guids, strict=True))
        found[line.name] = [check.of(guids[check.member]) for check in checks]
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
