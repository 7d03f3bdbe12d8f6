"""What walls deliver to their foundations once their bases have reached their overstrength."""

from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from design.capacity.quake import Quake
from design.capacity.wall_couplers import at_overstrength
from design.capacity.walls import critical
from design.model.bars import BarGroup, by_cage
from design.model.forces import MZ
from design.model.structure import Structure
from design.model.units import Array
from design.model.walls import Pier, WallStack
from design.sections.wall_loads import pier_loads

_CLEAR_OF_LAPS = 0.75
"""The share of a pier's height at which its vertical bars are counted."""


def upright_bars(wall: WallStack, bars: Sequence[BarGroup]) -> list[Array]:
    """For each pier the x, area and a share of 1 of the bars that rise through it."""
    rows = [np.zeros((0, 4))]
    for group in bars:
        leg = int(group.legs.argmax())
        ends, moves = wall.to_local(group.centreline[leg : leg + 2]), group.offsets @ wall.axes.T
        rows.append(
            np.c_[
                ends[0, 0] + moves[:, 0], np.sort(ends[:, 2]) + moves[:, 2:], np.full(group.count, group.area)
            ]
        )
    x, low, high, area = np.vstack(rows).T

    def through(pier: Pier) -> Array:
        level = pier.bottom + _CLEAR_OF_LAPS * (pier.top - pier.bottom)
        own = (x > pier.x0) & (x < pier.x1) & (low < (pier.bottom + level) / 2) & (level < high)
        return np.array([x[own], area[own], np.ones(own.sum())])

    return [through(pier) for pier in wall.piers]


def flanges_of(structure: Structure, bars: Sequence[BarGroup]) -> dict[tuple[str, int], float]:
    cages = by_cage(bars)
    return {
        (wall.name, index): float(own[1].sum()) / wall.piers[index].length
        for wall in structure.walls
        for index, own in enumerate(upright_bars(wall, cages.get(wall.name, [])))
    }


def base_scales(
    structure: Structure, bars: Sequence[BarGroup], quake: Quake
) -> dict[str, tuple[float, float]]:
    """By GlobalId: what raises the earthquake's forces at a wall's base, and its moment there.

    Empty where the regulation asks for no more than the combinations. A wall with no bars gives the most.
    """
    rule, forces = quake.code.columns.foundation_overstrength, quake.forces
    found: dict[str, tuple[float, float]] = {}
    if not quake.loads_foundations:
        return {}
    cages, flanges = by_cage(bars), flanges_of(structure, bars)
    for wall in (it for it in structure.walls if it.name in forces.walls):
        elastic = quake.along(wall.angle).behaviour.reduction
        for index, steel in enumerate(upright_bars(wall, cages.get(wall.name, []))):
            pier, hinge = wall.piers[index], np.inf
            if not (pier.braces and pier.founded and abs(pier.bottom - pier.base) < 1):
                continue
            loads = pier_loads(pier, forces.walls[wall.name].piers[index], forces.loading, quake.concrete)
            with suppress(ArithmeticError, LookupError, ValueError):
                if steel.size:
                    hinge = quake.code.walls.overstrength(
                        critical(
                            wall, index, at_overstrength(wall, loads, {}, quake), steel, flanges, quake
                        ).wall
                    )
            own = float(rule(hinge=hinge, elastic=elastic)), float(np.abs(loads.shaken[:, 0, MZ]).max()) + 1.0
            for guid in pier.guids:
                found[guid] = max(found.get(guid, own), own, key=lambda it: it[1])
    return found
