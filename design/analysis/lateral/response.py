"""The earthquake on one block along one axis, by the static or the modal method."""

from dataclasses import dataclass, replace

import numpy as np

from design.analysis.lateral.blocks import Block
from design.analysis.lateral.gauges import Gauges
from design.analysis.lateral.hazard import Hazard
from design.analysis.lateral.modes import Modes, correlation, uncorrelated, well_apart
from design.analysis.lateral.shape import Survey
from design.analysis.solver import Solver
from design.codes.chapters.action import Irregularities
from design.model.lateral import Direction
from design.model.units import Array

CASES = ("Ex", "Ey")
_BARE = 0.05
"""Walls that take less of the shear than this leave a frame a bare frame."""
_UNSTABLE = 0.5
"""Past this index P-Δ grows no further: the building has failed long before, and still gets finite forces."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Shaken:
    """A block, with all that is known of it before the forces."""

    hazard: Hazard
    solver: Solver
    block: Block
    gauges: list[Gauges]
    modes: Modes
    survey: Survey
    irregularities: Irregularities
    infilled: bool


@dataclass(frozen=True, kw_only=True, eq=False)
class Response:
    """Forces are for design: scaled, and with P-Δ. They have the shape (lump, 3)."""

    direction: Direction
    push: Array
    torsion: Array
    peaks: Array | None
    """By the modal method, sets of forces: the root of the sum of the squares of their effects is the CQC."""
    shears: Array
    """By level, like the two below, and before P-Δ."""
    drifts: Array
    stability: Array


@dataclass(frozen=True, eq=False)
class _Forces:
    by_lump: Array
    peaks: Array | None = None
    relief: float = 1.0
    """The forces for drift over these."""


def respond(shaken: Shaken, axis: int, given: Array | None = None, least: float = 0.0) -> Response:
    """`given` are forces by lump that stand for the method's. The base shear is raised to `least`."""
    hazard, block = shaken.hazard, shaken.block
    direction = static_direction(shaken, axis)
    if given is not None:
        forces = _Forces(given)
    elif hazard.settings.method == "static":
        forces = _static(shaken, direction)
    else:
        forces = _modal(shaken, direction, axis)
        least = max(least, hazard.code.min_modal_share(shaken.irregularities) * direction.static_shear)
    scale = max(1.0, least / max(float(forces.by_lump.sum()), 1e-9))
    push = block.along(axis, forces.by_lump)
    torsion = direction.eccentricity * block.torques(axis, forces.by_lump)
    worst, stability = _displaced(shaken, axis, push, torsion, forces.peaks)
    growth = hazard.code.second_order_factor(index=min(float(stability.max()), _UNSTABLE))
    relief = scale if hazard.code.drift_follows_design_shear() else forces.relief
    ultimate = hazard.code.drift_factor(behaviour=direction.behaviour, importance=hazard.importance)
    shears = scale * block.shears(forces.by_lump)
    return Response(
        direction=replace(direction, base_shear=float(shears[0]), scale=scale, second_order=growth),
        push=scale * growth * push,
        torsion=scale * growth * torsion,
        peaks=None if forces.peaks is None else scale * growth * forces.peaks,
        shears=shears,
        drifts=worst * relief * growth * ultimate,
        stability=stability,
    )


def static_direction(shaken: Shaken, axis: int) -> Direction:
    hazard, block, resistance = shaken.hazard, shaken.block, shaken.survey.resistances[axis]
    settings, system = hazard.settings, hazard.settings.system or resistance.system
    period = float(shaken.modes.periods[shaken.modes.fundamental(axis)])
    bare = resistance.wall_share < _BARE and not shaken.infilled
    cap = hazard.code.max_period(height=block.height, bare_frame=bare, zone=settings.zone)
    eccentricity = 0.0 if hazard.nominal else hazard.code.eccentricity(twist=shaken.survey.shape.twist)
    x, y = block.masses.axes[axis]
    direction = Direction(
        case=CASES[axis],
        angle=float(np.arctan2(y, x)),
        period=period,
        behaviour=hazard.behaviour(system, resistance.aspect, resistance.coupling),
        system=system,
        wall_share=resistance.wall_share,
        coupling=resistance.coupling,
        wall_height=resistance.wall_height,
        design_period=min(period, cap),
        eccentricity=eccentricity if settings.eccentricity is None else settings.eccentricity,
    )
    coefficient = hazard.nominal or _coefficient(shaken, direction, direction.design_period)
    return replace(direction, coefficient=coefficient, static_shear=coefficient * block.weight)


def _reduction(shaken: Shaken, direction: Direction) -> float:
    """From an elastic ordinate to a design coefficient."""
    hazard = shaken.hazard
    regularity = hazard.code.regularity_factor(shaken.irregularities, hazard.settings)
    return hazard.importance / (direction.behaviour.reduction * regularity)


def _coefficient(shaken: Shaken, direction: Direction, period: float) -> float:
    hazard = shaken.hazard
    least = hazard.code.min_coefficient(
        spectrum=hazard.spectrum, reduction=direction.behaviour.reduction, settings=hazard.settings
    )
    return max(hazard.spectrum.without_rise(period) * _reduction(shaken, direction), least)


def storey_shares(weights: Array, heights: Array, power: float, top: float, roof: int) -> Array:
    """Of the base shear, by level. The share `top` goes to the level `roof` alone."""
    shares = weights * (heights / heights.max()) ** power
    shares *= (1 - top) / shares.sum()
    shares[roof] += top
    return np.asarray(shares)


def _static(shaken: Shaken, direction: Direction) -> _Forces:
    hazard, block = shaken.hazard, shaken.block
    power, top = hazard.code.distribution(
        period=direction.period, design_period=direction.design_period, corner=hazard.spectrum.corner
    )
    shares = storey_shares(block.weights, block.heights, power, top, block.storeys - 1)
    relief = _coefficient(shaken, direction, direction.period) / direction.coefficient
    return _Forces(block.spread(direction.static_shear * shares), relief=relief)


def uses_srss(shaken: Shaken, axis: int) -> bool:
    modes = shaken.modes
    return shaken.hazard.settings.modal_combination == "srss" and well_apart(
        modes.periods, modes.shares[:, axis]
    )


def _modal(shaken: Shaken, direction: Direction, axis: int) -> _Forces:
    """The forces by lump are those that give the combined storey shears."""
    hazard, block, modes = shaken.hazard, shaken.block, shaken.modes
    ordinates = hazard.code.modal_ordinates(
        spectrum=hazard.spectrum, periods=modes.periods, fundamental=modes.fundamental(axis)
    )
    peaks = modes.forces(block.masses, axis, ordinates * _reduction(shaken, direction))
    if not uses_srss(shaken, axis):
        peaks = uncorrelated(peaks, correlation(modes.periods))
    shears = np.linalg.norm(block.shears(peaks[:, :, axis]), axis=0)
    shares = np.linalg.norm(peaks[:, :, axis], axis=0) + 1e-9 * block.masses.weight
    return _Forces(block.spread(-np.diff(shears, append=0.0), shares), peaks)


def _displaced(
    shaken: Shaken, axis: int, push: Array, torsion: Array, peaks: Array | None
) -> tuple[Array, Array]:
    """By level: the elastic drift at the worst edge, and the stability index P·Δ/(V·h) of the mean one."""
    block, gauges = shaken.block, shaken.gauges[axis]
    sets = np.array([push, torsion, *(() if peaks is None else peaks)])
    pushed, turned, *by_mode = gauges.drifts(shaken.solver.displace(block.masses.loads(sets)))
    swayed = np.linalg.norm(by_mode, axis=0) if by_mode else np.abs(pushed)
    shears = block.shears(push[:, axis])
    index = block.shears(block.masses.weight) * gauges.mean(pushed)
    stability = np.divide(index, shears, out=np.zeros_like(index), where=shears > 0)
    return gauges.worst(swayed + np.abs(turned)), stability
