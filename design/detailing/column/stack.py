"""From the forces in the stacks to their bars."""

from dataclasses import replace
from functools import partial

import numpy as np
from shapely.errors import ShapelyError

from design.codes.rules import Rules
from design.detailing.column.groups import Piece, grouped
from design.detailing.column.laps import rounded_up, splice_at_foot
from design.detailing.column.ties import place_ties
from design.detailing.column.verticals import Verticals
from design.members.column.sizing import Cage, has_open_head, size_stack, takes_spiral
from design.members.column.tiers import seen_from
from design.messages import Message
from design.messages import columns as text
from design.model import workers
from design.model.bars import BarGroup, Reinforcement
from design.model.checks import Exclusion, Status
from design.model.forces import Forces
from design.model.structure import ColumnStack, Structure

_THINNEST = 120.0
"""No tie can be bent to fit a thinner column."""
_LIFT_SECONDS = 0.012


def reinforce_columns(structure: Structure, forces: Forces, rules: Rules) -> Reinforcement:
    bars: list[BarGroup] = []
    exclusions: dict[str, Exclusion] = {}
    designed: list[list[Cage]] = []
    pieces = (
        workers.Piece(_LIFT_SECONDS * len(stack.lifts), partial(_reinforced, stack, forces, rules))
        for stack in structure.stacks
    )
    kept = (each for stack in structure.stacks for each in (stack, *stack.lifts, stack.base) if each)
    for stack, found in zip(structure.stacks, workers.shared_out(pieces, keep=kept), strict=True):
        if isinstance(found, Message):
            exclusions |= dict.fromkeys(stack.guids, Exclusion(Status.NOT_DESIGNED, found))
        else:
            designed.append(found[0])
            bars += found[1]
    return Reinforcement(tuple(bars), exclusions, _notes(designed, rules))


def _reinforced(
    stack: ColumnStack, forces: Forces, rules: Rules
) -> tuple[list[Cage], list[BarGroup]] | Message:
    """Its cages and their bars, or why it has none."""
    if reason := obstacle(stack, forces):
        return reason
    try:
        cages = size_stack(stack, forces, rules)
        return cages, detail_stack(cages, rules)
    except (ArithmeticError, LookupError, ValueError, ShapelyError) as error:
        return text.FAULT(stack=stack.name, error=f"{type(error).__name__}: {error}")


def detail_stack(cages: list[Cage], rules: Rules) -> list[BarGroup]:
    splices = [splice_at_foot(cage, cages[i - 1] if i else None, rules.code) for i, cage in enumerate(cages)]
    tiers = list(zip(cages, splices, strict=True))
    lowers, uppers = [None, *tiers[:-1]], [*tiers[1:], None]
    pieces = [Verticals(*tier, rules).pieces() for tier in zip(cages, splices, lowers, uppers, strict=True)]
    groups = []
    for i, (cage, upper) in enumerate(zip(cages, uppers, strict=True)):
        from_above = [_moved(piece, upper[0], cage) for piece in pieces[i + 1]] if upper else []
        groups += grouped(pieces[i], cage.tier.first, cage.tier.stack.name)
        groups += place_ties(cage, upper[0] if upper else None, [*pieces[i], *from_above], rules)
    return groups


def _moved(piece: Piece, owner: Cage, viewer: Cage) -> Piece:
    plan = seen_from(viewer.tier.first, owner.tier.first, piece.corners[:, 1:])
    return replace(piece, corners=np.column_stack([piece.corners[:, 0], plan]))


def obstacle(stack: ColumnStack, forces: Forces) -> Message | None:
    thinnest = min(min(lift.section.webs) for lift in stack.lifts)
    if thinnest < _THINNEST:
        return text.TOO_THIN(stack=stack.name, side=float(thinnest))
    lifts = forces.stacks.get(stack.name, ())
    arrays = [array for lift in lifts for array in (lift.total.values, lift.sway, lift.stability)]
    if len(lifts) != len(stack.lifts) or not all(np.isfinite(array).all() for array in arrays):
        return text.NO_FORCES(stack=stack.name)
    return None


def _notes(stacks: list[list[Cage]], rules: Rules) -> tuple[Message, ...]:
    def names(cages: list[Cage]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(cage.tier.stack.name for cage in cages))

    lowest = [cages[0] for cages in stacks]
    bare = [cage for cage in lowest if cage.tier.below is None]
    open_heads = [cages[-1] for cages in stacks if has_open_head(cages[-1].tier)]
    hooped = [
        cage
        for cages in stacks
        for cage in cages
        if cage.tier.spec.spiral
        and cage.tier.section.circular
        and not takes_spiral(cage.tier.section, cage.tier.spec, rules.code)
    ]
    notes = []
    if len(bare) < len(lowest):
        notes.append(text.BASE_MAT())
    if bare:
        lap = max(float(splice_at_foot(cage, None, rules.code).laps.max()) for cage in bare)
        notes.append(text.NO_BASE(stacks=names(bare), lap=rounded_up(lap) + 50))
    if open_heads:
        notes.append(text.OPEN_HEAD(stacks=names(open_heads)))
    if hooped:
        notes.append(text.NO_SPIRAL(stacks=names(hooped), side=rules.code.min_column_side(spiral=True)))
    return tuple(notes)
