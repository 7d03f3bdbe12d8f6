"""The bars across the flights of a stair, and those of its landings."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from design.codes.clause import cite
from design.codes.protocol import Code
from design.messages import stairs as say
from design.model.bars import BarGroup
from design.model.checks import Check
from design.model.stairs import Landing, Stair, StairForces
from design.model.units import Array
from design.sections.strip import bending_strength
from design.verify.stair import criteria
from design.verify.stair.placed import StripCage

_NOTCH = 250.0
"""A narrower part of a landing, beside a flight, holds no bar of its own."""


def flight_checks(cage: StripCage) -> Iterator[Check]:
    strip, slabs = cage.strip, cage.code.SLABS
    points, areas = _crossing(cage)
    for segment in (each for each in strip.segments if each.slope):
        height = (points - segment.at(segment.x0)) @ segment.up
        own = (
            (points[:, 0] >= segment.x0)
            & (points[:, 0] <= segment.x1)
            & (height > 0)
            & (height < segment.thickness)
        )
        x, length = (segment.x0 + segment.x1) / 2, (segment.x1 - segment.x0) / segment.along[0]
        least = slabs.shrinkage_steel(fy=cage.stair.spec.fy, ag=segment.thickness)
        yield from cage.checks(
            criteria.DISTRIBUTION, slabs.shrinkage_steel, least, areas[own].sum() / length, x
        )
        along = np.sort(np.r_[segment.x0, points[own, 0], segment.x1]) / segment.along[0]
        limit = slabs.max_shrinkage_spacing(h=segment.thickness)
        yield from cage.checks(
            criteria.DISTRIBUTION_SPACING, slabs.max_shrinkage_spacing, np.diff(along).max(), limit, x
        )


def _crossing(cage: StripCage) -> tuple[Array, Array]:
    """Where, in section, each bar lies that runs across nearly the whole width, and its area."""
    points, areas = [np.zeros((0, 2))], [np.zeros(0)]
    for bar in cage.bars:
        local, reach = cage.strip.to_local(bar.centreline), cage.strip.width / 2 - 100
        if np.ptp(local[:, 0]) < 5 and local[:, 1].min() < -reach and local[:, 1].max() > reach:
            points.append(local[0, ::2] + (bar.offsets @ cage.strip.axes.T)[:, ::2])
            areas.append(np.full(bar.count, bar.area))
    return np.vstack(points), np.concatenate(areas)


def landing_checks(
    stair: Stair, forces: StairForces, bars: Sequence[BarGroup], code: Code
) -> Iterator[Check]:
    if not stair.landings:
        return
    slabs, spec = code.SLABS, stair.spec
    loads = forces.loading.combine(forces.landings).of(forces.landings).max(axis=0)
    for landing, load in zip(stair.landings, loads, strict=True):
        waist = landing.waist
        for direction in stair.strips[0].axes[:2, :2]:
            lines, areas, heights = _lying_in(landing, bars, direction)
            steel = areas * shapely.length(lines) / waist.outline.area
            upper = heights > waist.thickness / 2
            depths = np.where(upper, heights, waist.thickness - heights)
            strength = min(
                float(
                    bending_strength(
                        code,
                        spec,
                        width=1.0,
                        area=steel[face].sum(),
                        d=depths[face].min(initial=waist.thickness),
                    )[0]
                )
                for face in (upper, ~upper)
            )
            gap = _widest_gap(landing, lines)
            for criterion, rule, demand, capacity in (
                (
                    criteria.DISTRIBUTION,
                    slabs.shrinkage_steel,
                    slabs.shrinkage_steel(fy=spec.fy, ag=waist.thickness),
                    steel.sum(),
                ),
                (
                    criteria.DISTRIBUTION_SPACING,
                    slabs.max_shrinkage_spacing,
                    gap,
                    slabs.max_shrinkage_spacing(h=waist.thickness),
                ),
                (criteria.OVERHANG, code.flexural_strength, load * landing.overhang**2 / 2, strength),
            ):
                yield Check(
                    member=waist.guid,
                    criterion=criterion,
                    clause=cite(rule),
                    demand=float(demand),
                    capacity=float(capacity),
                    place=say.ON_LANDING(),
                )


def _lying_in(landing: Landing, bars: Sequence[BarGroup], direction: Array) -> tuple[Array, Array, Array]:
    """The parts of bars that run this way within a landing, with the area of each and its height in it."""
    waist, ends, areas = landing.waist, [np.zeros((0, 2, 3))], [np.zeros(0)]
    for bar in bars:
        legs = np.stack([bar.centreline[:-1], bar.centreline[1:]], axis=1)
        legs = legs[np.abs((legs[:, 1, :2] - legs[:, 0, :2]) @ direction) > 0.8 * bar.legs]
        ends.append((legs + bar.offsets[:, None, None]).reshape(-1, 2, 3))
        areas.append(np.full(len(ends[-1]), bar.area))
    every = np.concatenate(ends)
    heights = every[:, :, 2].mean(axis=1) - waist.level
    own = (heights > 0) & (heights < waist.thickness) & (np.ptp(every[:, :, 2], axis=1) < 2)
    lines = (
        shapely.intersection(shapely.linestrings(every[own, :, :2]), waist.outline)
        if own.any()
        else np.array([])
    )
    return np.asarray(lines), np.concatenate(areas)[own], heights[own]


def _widest_gap(landing: Landing, lines: Array) -> float:
    """Twice the furthest that the landing lies from a bar, its rim aside."""
    core = landing.waist.outline.buffer(-_NOTCH, join_style="mitre")
    if core.is_empty or not len(lines):
        return 0.0 if len(lines) else np.inf
    origin, corners = np.array(core.centroid.coords[0]), shapely.get_coordinates(core)
    reach = np.arange(-(far := np.linalg.norm(corners - origin, axis=1).max()), far, 25.0)
    grid = origin + np.stack(np.meshgrid(reach, reach), axis=-1).reshape(-1, 2)
    points = shapely.points(np.vstack([grid[shapely.contains_xy(core, grid)], corners]))
    return 2 * float(shapely.distance(shapely.union_all(lines), points).max())
