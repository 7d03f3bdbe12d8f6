"""The wind on each block, taken as an enclosed box as wide as its floors."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from design.analysis.lateral.action import Action, Push, given_forces
from design.analysis.lateral.blocks import Block, find_base, find_blocks
from design.analysis.lateral.combinations import PARTIAL_WIND, wind_combinations
from design.analysis.lateral.gauges import find_gauges
from design.analysis.lateral.masses import find_masses
from design.analysis.lateral.modes import find_modes
from design.analysis.solved import Solved
from design.analysis.solver import Solver
from design.codes.actions import WIND_CODES
from design.codes.chapters.wind import WindCode
from design.messages import Message
from design.messages import lateral as says
from design.model.errors import InputError
from design.model.lateral import Earthquake, WindAction
from design.model.lateral_settings import Wind
from design.model.loading import Nature
from design.model.units import KN, KPA, Array, M

CASES = ("Wx", "Wy")
_ECCENTRICITY = 0.15
_LIVE_SHARE = 0.25
"""In the mass that gives the period for gusts."""
_NARROWEST = 300.0
_SLIGHT = 1.15
"""Up to this the plain cases are raised to cover torsion, as the code allows. It saves 32 combinations."""
_GOVERNS = 1.5
"""An earthquake with this many times the wind's shear in every storey stands in for the wind's torsion."""


@dataclass(frozen=True, kw_only=True, eq=False)
class _Blown:
    """A block under the wind along one axis. Forces have the shape (lump, 3)."""

    push: Array
    torsion: Array
    gust: float = 0.0
    pressure: float = 0.0


def blow(solved: Solved, settings: Wind, earthquake: Earthquake | None) -> tuple[Action, WindAction] | None:
    """None if nothing stands above the ground."""
    code, solver = WIND_CODES[settings.code], solved.solver
    ground = find_base(solved) if settings.ground_level_m is None else settings.ground_level_m * M
    blocks = find_blocks(solved, find_masses(solved, _LIVE_SHARE), ground)
    if not blocks and settings.ground_level_m is not None:
        raise InputError("project", "no floor lies above this level", "wind.ground_level_m")
    if not blocks:
        return None
    if settings.speed_m_s:
        blown = [_pressed(solved, solver, block, settings, settings.speed_m_s) for block in blocks]
    else:
        given = zip(blocks, given_forces(blocks, settings.forces, "wind.forces"), strict=True)
        blown = [
            [_centred(block, axis, block.by_level(own[axis])) for axis in (0, 1)] for block, own in given
        ]
    summary, growth = _summary(solved, solver, blocks, blown, code)
    growth = 1.0 if _earthquake_governs(earthquake, summary) else growth
    twists = growth > _SLIGHT
    factor = summary.factor * (1.0 if twists else growth)
    pushes = []
    for axis, name in enumerate(CASES):
        own = zip(blocks, (pair[axis] for pair in blown), strict=True)
        push, torsion = np.sum([b.masses.loads(np.array([w.push, w.torsion])) for b, w in own], axis=0)
        pushes += [Push(name, push), *[Push(f"{name}_torsion", torsion)] * twists]
    roof = any(case.nature is Nature.ROOF_LIVE for case in solved.loading.cases)
    action = Action(
        nature=Nature.WIND,
        pushes=tuple(pushes),
        combinations=wind_combinations(factor, CASES, oblique=not settings.forces, torsion=twists, roof=roof),
        notes=_notes(code, settings, summary, ground),
        edition=code.EDITION,
    )
    return action, summary


def _sizes(block: Block) -> Array:
    """Shape (level, axis)."""
    sizes = [np.ptp(block.extent(block.plan(level)), axis=1) for level in range(len(block.levels))]
    return np.maximum(sizes, _NARROWEST)


def _pressed(solved: Solved, solver: Solver, block: Block, settings: Wind, speed: float) -> list[_Blown]:
    """Each level takes half of the wall under it and half of the wall over it, each at its top's pressure."""
    code, modes, sizes = WIND_CODES[settings.code], find_modes(solver, block.masses), _sizes(block)
    plan = block.plan(len(block.levels) - 1).convex_hull.buffer(_NARROWEST)
    ridges = [
        floor.top for floor in solved.model.floors if not floor.rigid and floor.footprint.intersects(plan)
    ]
    tops = block.heights
    crest = max([tops[-1], *(top - block.base for top in ridges)])
    halves = np.diff(tops, prepend=0.0) / 2
    over = np.append(halves[1:], crest - tops[-1])

    def pressure(height: Array | float) -> Array:
        return code.velocity_pressure(height=height, speed=speed, settings=settings)

    roof, parapet, found = float(pressure(crest)), settings.parapet_m * M, []
    for axis in (0, 1):
        widths, (depth, width) = sizes[:, 1 - axis], sizes[: block.storeys].max(axis=0)[[axis, 1 - axis]]
        period = float(modes.periods[modes.fundamental(axis)])
        gust = code.gust_factor(
            height=crest, width=width, depth=depth, period=period, speed=speed, exposure=settings.exposure
        )
        windward, leeward = code.wall_coefficients(width=width, depth=depth)
        net = gust * (windward * pressure(np.array([tops, tops + over])) + leeward * roof)
        areas = np.array([halves * widths, over * np.append(widths[1:], widths[-1])])
        forces = (np.maximum(net, code.min_pressure()) * areas).sum(axis=0)
        edge = block.storeys - 1
        forces[edge] += (
            code.parapet_coefficient() * float(pressure(tops[edge] + parapet)) * parapet * widths[edge]
        )
        push, torsion = _centred(block, axis, forces).push, block.couples(_ECCENTRICITY * widths * forces)
        found.append(_Blown(push=push, torsion=torsion, gust=gust, pressure=roof))
    return found


def _centred(block: Block, axis: int, forces: Array) -> _Blown:
    """Forces by level act at the middle of the façade, and not at the centre of mass."""
    masses = block.masses
    middles = np.array([block.extent(block.plan(k))[1 - axis].mean() for k in range(len(forces))])
    centres = block.by_level(masses.weight * (masses.point[:, :2] @ masses.axes[1 - axis])) / block.weights
    push = block.along(axis, block.spread(forces)) + block.couples(
        (-1, 1)[axis] * forces * (middles - centres)
    )
    return _Blown(push=push, torsion=0 * push)


def _summary(
    solved: Solved, solver: Solver, blocks: Sequence[Block], blown: Sequence[Sequence[_Blown]], code: WindCode
) -> tuple[WindAction, float]:
    """With how many times further the wind with torsion moves a storey than the whole wind does."""
    storeys, growth, base = [], 1.0, np.zeros(2)
    for number, (block, pair) in enumerate(zip(blocks, blown, strict=True), 1):
        drifts = []
        for axis, each in enumerate(pair):
            gauges = find_gauges(solved, block, axis)
            pushed, turned = gauges.drifts(
                solver.displace(block.masses.loads(np.array([each.push, each.torsion])))
            )
            whole, partial = (
                gauges.worst(pushed),
                PARTIAL_WIND * gauges.worst(np.abs(pushed) + np.abs(turned)),
            )
            drifts.append(np.maximum(whole, partial))
            growth = max(growth, float((partial / np.maximum(whole, 1e-12)).max()))
        shears = np.array([block.shears(each.push[:, axis]) for axis, each in enumerate(pair)])
        storeys += block.describe(shears, np.array(drifts), number)
        base += shears[:, 0]
    summary = WindAction(
        factor=code.load_factor(),
        base_shear=(float(base[0]), float(base[1])),
        storeys=tuple(storeys),
        pressure=blown[0][0].pressure,
        gust=(blown[0][0].gust, blown[0][1].gust),
    )
    return summary, math.ceil(round(100 * growth, 6)) / 100


def _earthquake_governs(earthquake: Earthquake | None, wind: WindAction) -> bool:
    if earthquake is None or max(max(each.twist) for each in earthquake.storeys) > 1.2:
        return False
    shears = {(each.block, each.name): np.array(each.shear) for each in earthquake.storeys}
    least = _GOVERNS * wind.factor
    return all(
        (shears.get((s.block, s.name), np.zeros(2)) >= least * np.array(s.shear)).all() for s in wind.storeys
    )


def _notes(code: WindCode, settings: Wind, wind: WindAction, ground: float) -> tuple[Message, ...]:
    x, y = (shear / KN for shear in wind.base_shear)
    shears = says.WIND_SHEARS(x=x, y=y, factor=wind.factor, edition=code.EDITION)
    if not settings.speed_m_s:
        return says.WIND_GIVEN(), shears
    site = says.WIND(
        speed=float(settings.speed_m_s),
        exposure=settings.exposure,
        ground=ground / M + 0.0,
        pressure=wind.pressure / KPA,
        gust=max(wind.gust),
    )
    return site, shears, says.WIND_NOT_CHECKED()
