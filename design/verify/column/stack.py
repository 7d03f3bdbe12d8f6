"""Every check of every lift, and the one that governs each criterion for each element."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from design.codes.chapters.ductile_columns import DuctileColumns
from design.codes.rules import Rules
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.forces import Forces
from design.model.structure import ColumnStack, Lift, Structure
from design.model.twins import stack_cage, stack_shape
from design.sections.slenderness import Actions, amplified, lift_actions
from design.verify.column.groups import Group
from design.verify.column.hoops import read_hoops
from design.verify.column.longitudinal import check_amount, check_cranks, check_crowding, check_laps
from design.verify.column.placed import PlacedLift
from design.verify.column.strands import read_strands
from design.verify.column.strength import check_bearing, check_slenderness, check_strength
from design.verify.column.transverse import check_shear, check_spiral, check_ties
from design.verify.column.workmanship import check_bars, check_concrete
from design.verify.governing import governing


class Readings:
    """Stacks with equal concrete and bars are read once. Each is still checked under its own forces."""

    def __init__(self) -> None:
        self._read: dict[Hashable, list[PlacedLift]] = {}

    def of(
        self,
        stack: ColumnStack,
        forces: Forces,
        bars: Sequence[BarGroup],
        rules: Rules,
        ductile: DuctileColumns | None = None,
        also: Hashable = None,
    ) -> list[PlacedLift]:
        """They may be the lifts of an equal stack, with this one's forces. `also` must be equal too."""
        guids = set(stack.guids)
        own = [bar for bar in bars if guids.intersection(bar.serves)]
        key = (stack_shape(stack), tuple(lift.storey for lift in stack.lifts), stack_cage(stack, own), also)
        if key not in self._read:
            self._read[key] = read_lifts(stack, forces, own, rules, ductile)
            return self._read[key]
        return [
            replace(each, actions=_actions(stack, each.index, forces, rules, ductile))
            for each in self._read[key]
        ]


def verify_columns(
    structure: Structure,
    forces: Forces,
    bars: Sequence[BarGroup],
    rules: Rules,
    readings: Readings | None = None,
) -> list[Check]:
    readings = readings or Readings()
    return governing(
        check.of(guid)
        for stack in structure.stacks
        for lift, checks in zip(
            stack.lifts, verify_lifts(readings.of(stack, forces, bars, rules), rules), strict=True
        )
        for check in governing(checks)
        for guid in lift.guids
    )


def read_lifts(
    stack: ColumnStack,
    forces: Forces,
    bars: Sequence[BarGroup],
    rules: Rules,
    ductile: DuctileColumns | None = None,
) -> list[PlacedLift]:
    code, guids = rules.code, set(stack.guids)
    own = [bar for bar in bars if guids.intersection(bar.serves) and np.isfinite(bar.centreline).all()]
    groups = [Group.of(bar, stack.lifts[0].to_local) for bar in own]
    strands = read_strands(stack, [group for group in groups if not group.flat], code)
    floors = [-np.inf, *(lift.top for lift in stack.lifts[:-1]), np.inf]
    present = [
        [g for g in groups if g.extent[1] >= low and g.extent[0] < high] for low, high in pairwise(floors)
    ]
    through = [strands.own(lift) for lift in stack.lifts]
    hoops = [
        read_hoops(lift, [_seen(group, stack, lift) for group in here if group.flat], cut, code)
        for lift, here, cut in zip(stack.lifts, present, through, strict=True)
    ]
    firsts: list[list[float]] = [each.rounds[:1, 0].tolist() for each in hoops[1:]]
    return [
        PlacedLift(
            index=index,
            strands=strands,
            upright=tuple(bent for bent in present[index] if not bent.flat),
            groups=tuple(present[index]),
            bars=through[index],
            hoops=hoops[index],
            next_hoop=(first or [lift.top])[0],
            actions=_actions(stack, index, forces, rules, ductile),
            code=code,
            ductile=ductile,
        )
        for index, (lift, first) in enumerate(zip(stack.lifts, [*firsts, []], strict=True))
    ]


def _actions(
    stack: ColumnStack, index: int, forces: Forces, rules: Rules, ductile: DuctileColumns | None
) -> Actions:
    return amplified(
        lift_actions(stack, index, forces, rules.code), ductile.moment_factor() if ductile else 1.0
    )


def _seen(group: Group, stack: ColumnStack, lift: Lift) -> Group:
    aligned = (lift.centre, lift.angle) == (stack.lifts[0].centre, stack.lifts[0].angle)
    return group if aligned else Group.of(group.group, lift.to_local)


def verify_lifts(lifts: Sequence[PlacedLift], rules: Rules) -> list[list[Check]]:
    """Of each lift of a stack."""
    # A helix that falls short of a spiral is still a continuous tie, unless a spiral was asked for.
    spirals = [bool(own) and all(check.passes for check in own) for own in map(_of_spiral, lifts)]
    return [
        [*strength, *_verify_lift(placed, rules, spiral)]
        for placed, spiral, strength in zip(lifts, spirals, check_strength(lifts, spirals), strict=True)
    ]


def _of_spiral(placed: PlacedLift) -> list[Check]:
    return placed.once("spiral", lambda: list(check_spiral(placed)))


def _verify_lift(placed: PlacedLift, rules: Rules, spiral: bool) -> Iterator[Check]:
    yield from check_slenderness(placed)
    yield from check_shear(placed)
    yield from check_bearing(placed)
    yield from check_laps(placed)
    yield from _of_spiral(placed) if spiral or placed.lift.spec.spiral else ()
    yield from placed.once("cage", lambda: governing(_verify_cage(placed, rules, spiral)))


def _verify_cage(placed: PlacedLift, rules: Rules, spiral: bool) -> Iterator[Check]:
    yield from check_amount(placed, spiral=spiral)
    yield from check_crowding(placed)
    yield from check_cranks(placed)
    yield from check_ties(placed)
    yield from check_bars(placed, placed.groups, rules.stock_length)
    yield from check_concrete(placed)
