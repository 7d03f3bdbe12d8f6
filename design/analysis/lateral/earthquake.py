"""The earthquake on a building: each block by itself, and their forces gathered into load cases."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from design.analysis.lateral.action import Action, Push, given_forces
from design.analysis.lateral.blocks import Block, find_base, find_blocks
from design.analysis.lateral.combinations import earthquake_combinations, gravity_with_earthquake
from design.analysis.lateral.findings import failures_of, irregularities_of, notes_of
from design.analysis.lateral.gauges import find_gauges
from design.analysis.lateral.hazard import Hazard
from design.analysis.lateral.masses import find_masses
from design.analysis.lateral.modes import find_modes
from design.analysis.lateral.response import CASES, Response, Shaken, respond
from design.analysis.lateral.shape import survey
from design.analysis.lateral.stiffness import cracked_frame, on_rigid_base, on_springs
from design.analysis.solved import Solved
from design.analysis.solver import Solver
from design.model.building import Kind, Material
from design.model.errors import InputError
from design.model.lateral import Earthquake, Method, Mode, Storey
from design.model.loading import Nature
from design.model.units import KN_PER_M3, Array, M

_OF_THE_FIXED_BASE = 0.85
"""The least share of the shear on a fixed base that soil springs may leave."""


def shake(solved: Solved, hazard: Hazard) -> tuple[Action, Earthquake] | None:
    """None if nothing stands above the ground."""
    settings = hazard.settings
    base = find_base(solved) if settings.base_level_m is None else settings.base_level_m * M
    blocks = find_blocks(solved, find_masses(solved, hazard.live_share), base)
    if not blocks and settings.base_level_m is not None:
        raise InputError("project", "no floor lies above this level", "seismic.base_level_m")
    if not blocks:
        return None
    frame = cracked_frame(solved, hazard)
    rigid = on_rigid_base(frame, solved)
    shaken, responses = _solve(solved, hazard, Solver(rigid), blocks, np.zeros((len(blocks), 2)))
    if settings.subgrade_kn_m3:
        frame = on_springs(rigid, solved, settings.subgrade_kn_m3 * KN_PER_M3)
    if frame is not rigid:
        fixed = np.array([[each.direction.base_shear for each in pair] for pair in responses])
        shaken, responses = _solve(solved, hazard, Solver(frame), blocks, _OF_THE_FIXED_BASE * fixed)
    summary = _summary(hazard, shaken, responses)
    pushes = [push for axis in (0, 1) for push in _pushes(blocks, [pair[axis] for pair in responses], axis)]
    action = Action(
        solver=shaken[0].solver,
        nature=Nature.EARTHQUAKE,
        pushes=tuple(pushes),
        combinations=earthquake_combinations(
            hazard, CASES, [push.name for push in pushes], skewed=summary.skewed
        ),
        failures=failures_of(shaken, summary),
        notes=notes_of(solved, shaken, summary),
        edition=hazard.code.EDITION,
    )
    return action, summary


def _solve(
    solved: Solved, hazard: Hazard, solver: Solver, blocks: Sequence[Block], least: Array
) -> tuple[list[Shaken], list[list[Response]]]:
    shaken = [_shaken(solved, hazard, solver, block) for block in blocks]
    given: Sequence[Array | None] = [None] * len(blocks)
    if hazard.settings.forces:
        given = given_forces(blocks, hazard.settings.forces, "seismic.forces")
    elif hazard.nominal:
        given = [np.tile(hazard.nominal * block.masses.weight, (2, 1)) for block in blocks]
    return shaken, [
        [respond(each, axis, None if own is None else own[axis], floor[axis]) for axis in (0, 1)]
        for each, own, floor in zip(shaken, given, least, strict=True)
    ]


def _shaken(solved: Solved, hazard: Hazard, solver: Solver, block: Block) -> Shaken:
    gauges = [find_gauges(solved, block, axis) for axis in (0, 1)]
    surveyed, settings = survey(solved, solver, block, gauges), hazard.settings
    masonry = any(e.kind is Kind.WALL and e.material is Material.MASONRY for e in solved.model.bodies)
    return Shaken(
        hazard=hazard,
        solver=solver,
        block=block,
        gauges=gauges,
        modes=find_modes(solver, block.masses),
        survey=surveyed,
        irregularities=hazard.code.irregularities(surveyed.shape),
        infilled=masonry and settings.partitions == "damageable"
        if settings.infill is None
        else settings.infill,
    )


def _pushes(blocks: Sequence[Block], responses: Sequence[Response], axis: int) -> list[Push]:
    both = list(zip(blocks, responses, strict=True))
    push, torsion = np.sum([block.masses.loads(np.array([r.push, r.torsion])) for block, r in both], axis=0)
    magnified = responses[0].direction.second_order > 1
    sets = [block.masses.loads(r.peaks) for block, r in both if r.peaks is not None]
    pushes = [Push(CASES[axis], push, magnified=magnified, static=not sets)]
    if sets:
        peaks = np.zeros((max(map(len, sets)), *push.shape))
        for each in sets:
            peaks[: len(each)] += each
        pushes.append(Push(f"{CASES[axis]}_modes", 0 * push, peaks=peaks, magnified=magnified, static=False))
    if torsion.any():
        pushes.append(Push(f"{CASES[axis]}_torsion", torsion, magnified=magnified, static=not sets))
    return pushes


def _summary(hazard: Hazard, shaken: Sequence[Shaken], responses: Sequence[Sequence[Response]]) -> Earthquake:
    method: Method = (
        "given" if hazard.settings.forces else "static" if hazard.nominal else hazard.settings.method
    )
    directions = tuple(
        replace(
            responses[0][axis].direction,
            static_shear=sum(pair[axis].direction.static_shear for pair in responses),
            base_shear=sum(pair[axis].direction.base_shear for pair in responses),
        )
        for axis in (0, 1)
    )
    return Earthquake(
        method=method,
        directions=directions,
        gravity=gravity_with_earthquake(hazard),
        weight=sum(each.block.weight for each in shaken),
        base=shaken[0].block.base,
        height=shaken[0].block.height,
        site_class=f"S{hazard.site}",
        importance=hazard.importance,
        vertical=hazard.vertical,
        spectrum=() if hazard.nominal else hazard.ordinates(),
        modes=tuple(
            Mode(period=period, shares=(x, y, turn), block=number)
            for number, each in enumerate(shaken, 1)
            for period, (x, y, turn) in zip(
                each.modes.periods.tolist(), each.modes.shares.tolist(), strict=True
            )
        ),
        storeys=tuple(
            storey
            for number, (each, pair) in enumerate(zip(shaken, responses, strict=True), 1)
            for storey in _storeys(each, pair, number)
        ),
        irregularities=irregularities_of(shaken[0]),
        skewed=any(each.survey.shape.skewed for each in shaken),
    )


def _storeys(shaken: Shaken, pair: Sequence[Response], number: int) -> list[Storey]:
    hazard, (x, y) = shaken.hazard, pair
    limit = None if hazard.nominal else hazard.code.max_drift(hazard.settings)
    plain = shaken.block.describe(np.array([x.shears, y.shears]), np.array([x.drifts, y.drifts]), number)
    return [
        replace(
            storey,
            limit=limit,
            stability=(float(x.stability[k]), float(y.stability[k])),
            twist=(float(shaken.survey.twists[0, k]), float(shaken.survey.twists[1, k])),
        )
        for k, storey in enumerate(plain)
    ]
