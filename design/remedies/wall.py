"""The thickness that would cure a failing wall, found by designing it again under the same forces."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace

from design.cages.walls import reinforce_wall
from design.capacity.wall_bases import flanges_of
from design.capacity.walls import Flanges
from design.codes.rules import Rules
from design.messages import Message
from design.messages import walls as say
from design.mishaps import MISHAPS
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.forces import Forces
from design.model.structure import Structure
from design.model.walls import WallStack

_STEP = 50.0
_STEPS = (1, 2, 4)
_MOST_PIERS = 120
"""Tried in all, so that a building of failing walls stays quick. The rest get an estimate."""


def wall_remedies(
    structure: Structure, forces: Forces, bars: Sequence[BarGroup], failed: Sequence[Check], rules: Rules
) -> dict[str, Message]:
    failing = {check.member for check in failed}
    walls = [wall for wall in structure.walls if failing.intersection(wall.guids)]
    flanges, left = flanges_of(structure, bars) if walls else {}, _MOST_PIERS
    found: dict[str, Message] = {}
    for wall in sorted(walls, key=lambda it: len(it.piers)):
        waiting = failing.intersection(wall.guids)
        # The wall fails all the same: it only goes without advice.
        with suppress(*MISHAPS):
            for thickness in _thicknesses(wall, waiting):
                if left <= 0:
                    found |= dict.fromkeys(waiting, say.TRY_THICKER(thickness=thickness))
                    break
                left -= len(wall.piers)
                still = waiting & _failing(_thickened(wall, thickness), forces, rules, flanges)
                found |= dict.fromkeys(waiting - still, say.THICKER(thickness=thickness))
                found |= dict.fromkeys(waiting := still, say.NO_THICKNESS(thickness=thickness))
                if not waiting:
                    break
    return found


def _thicknesses(wall: WallStack, guids: set[str]) -> Iterator[float]:
    thinnest = max(panel.thickness for panel in wall.panels if panel.guid in guids)
    return ((round(thinnest) // _STEP + steps) * _STEP for steps in _STEPS)


def _failing(wall: WallStack, forces: Forces, rules: Rules, flanges: Flanges) -> set[str]:
    _, findings = reinforce_wall(wall, forces, rules, flanges, trials=2)
    return {check.member for own in findings.values() for check in own if not check.passes}


def _thickened(wall: WallStack, thickness: float) -> WallStack:
    return replace(
        wall,
        panels=tuple(replace(it, thickness=max(it.thickness, thickness)) for it in wall.panels),
        piers=tuple(replace(it, thickness=max(it.thickness, thickness)) for it in wall.piers),
        spandrels=tuple(replace(it, thickness=max(it.thickness, thickness)) for it in wall.spandrels),
    )
