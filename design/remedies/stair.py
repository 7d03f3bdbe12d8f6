"""The waist that would cure a failing stair, found by reinforcing and checking it with its greater weight."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from design.analysis.stairs.statics import stair_forces
from design.codes.rules import Rules
from design.detailing.stair import reinforce_stair
from design.messages import Message
from design.messages import stairs as say
from design.model.checks import Check
from design.model.forces import Forces
from design.model.stairs import Segment, Stair, Waist
from design.verify.stair import verify_stair

P = TypeVar("P", Segment, Waist)
_STEP = 20.0
_STEPS = (1, 2, 3, 4, 6, 8, 11, 14)


def stair_remedies(stair: Stair, forces: Forces, failed: Sequence[Check], rules: Rules) -> dict[str, Message]:
    own = forces.stairs[stair.name]
    thinnest = min(each.thickness for strip in stair.strips for each in strip.segments)
    trials = [(thinnest // _STEP + steps) * _STEP for steps in _STEPS]
    advice = say.NO_THICKNESS(thickness=trials[-1])
    for thickness in trials:
        thicker = _thickened(stair, thickness)
        heavier = replace(
            forces, stairs={stair.name: stair_forces(thicker, own.loads, own.loading.combinations)}
        )
        bars = reinforce_stair(thicker, heavier, rules, ()).bars
        if all(check.passes for check in verify_stair(thicker, heavier, bars, rules)):
            advice = say.THICKER(thickness=thickness)
            break
    return {check.member: advice for check in failed}


def _thickened(stair: Stair, thickness: float) -> Stair:
    """Upwards from the soffit, so that it rests on its supports as before."""

    more = thickness - min(each.thickness for strip in stair.strips for each in strip.segments)
    strips = tuple(
        replace(
            strip,
            segments=tuple(_grown(each, thickness, 1 / each.along[0]) for each in strip.segments),
            levels=(strip.levels[0], strip.levels[1] + more),
        )
        for strip in stair.strips
    )
    landings = tuple(replace(each, waist=_grown(each.waist, thickness, 1.0)) for each in stair.landings)
    return replace(stair, strips=strips, landings=landings)


def _grown(piece: P, thickness: float, plumb: float) -> P:
    more = max(0.0, thickness - piece.thickness)
    return replace(piece, thickness=piece.thickness + more, mean_depth=piece.mean_depth + more * plumb)
