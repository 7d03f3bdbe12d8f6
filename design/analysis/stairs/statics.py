"""The forces in a stair. With upright reactions, a folded strip bends like a beam of its length in plan."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy.integrate import cumulative_trapezoid

from design.analysis.plan import middles
from design.model.loading import Combination, LoadCase, Loading, Nature
from design.model.stairs import Stair, StairForces, StairLoads, Strip, StripForces
from design.model.units import Array

_STEP = 50.0


def stair_forces(stair: Stair, loads: StairLoads, combinations: Sequence[Combination] = ()) -> StairForces:
    """The live load of each span and each overhang is a part of its own."""
    firsts = np.cumsum([0, *(len(strip.bearings) + 1 for strip in stair.strips)])
    parts = [LoadCase("live", Nature.LIVE, part) for part in range(firsts[-1])]
    cases = (LoadCase("self_weight", Nature.DEAD), LoadCase("dead", Nature.DEAD), *parts)
    solved: list[StripForces] = []
    for index, strip in enumerate(stair.strips):
        x = _stations(strip)
        load = _own_load(strip, middles(x), loads, len(cases), 2 + firsts[index])
        for other, forces in zip(stair.strips, solved, strict=False):
            load += _carried(strip, index, x, other, forces)
        solved.append(_solve(strip, x, load))
    landings = np.zeros((len(cases), len(stair.landings)))
    for column, waist in enumerate(landing.waist for landing in stair.landings):
        landings[:3, column] = (
            loads.concrete * waist.mean_depth,
            loads.dead[waist.guid],
            loads.live[waist.guid],
        )
    return StairForces(
        loading=Loading(cases, tuple(combinations)), loads=loads, strips=tuple(solved), landings=landings
    )


def _stations(strip: Strip) -> Array:
    held = [bearing.x for bearing in strip.bearings]
    start, end = min(strip.x0, held[0]), max(strip.x1, held[-1])
    faces = np.clip([face for bearing in strip.bearings for face in bearing.faces], start, end)
    breaks = np.unique([start, end, *held, *faces, *(each.x1 for each in strip.segments)])
    plain = [np.linspace(a, b, int((b - a) / _STEP + 2.001))[:-1] for a, b in pairwise(breaks)]
    return np.sort(np.concatenate([*plain, [end], held]))


def _own_load(strip: Strip, at: Array, loads: StairLoads, cases: int, first_part: int) -> Array:
    """By case and interval, per length in plan."""
    load = np.zeros((cases, len(at)))
    segments = [strip.segment_at(x) for x in at]
    load[0] = [loads.concrete * each.mean_depth * each.loaded_width for each in segments]
    load[1] = [loads.dead[each.guid] * each.loaded_width for each in segments]
    part = first_part + np.searchsorted([bearing.x for bearing in strip.bearings], at)
    load[part, np.arange(len(at))] = [loads.live[each.guid] * each.loaded_width for each in segments]
    return load


def _carried(strip: Strip, index: int, x: Array, other: Strip, forces: StripForces) -> Array:
    """The reactions of another strip, spread over its width."""
    load = np.zeros((len(forces.reactions), len(x) - 1))
    for bearing, reaction in zip(other.bearings, forces.reactions.T, strict=True):
        if bearing.on_strip == index:
            centre = strip.to_local(other.to_world(np.array([bearing.x, 0, 0])))[0]
            under = np.abs(middles(x) - centre) < other.width / 2
            load += np.outer(reaction, under) / (under @ np.diff(x))
    return load


def _solve(strip: Strip, x: Array, load: Array) -> StripForces:
    """By the force method, on the gross sections."""
    held, steps = np.array([bearing.x for bearing in strip.bearings]), np.diff(x)
    weight = np.c_[np.zeros(len(load)), np.cumsum(load * steps, axis=1)]
    turning = cumulative_trapezoid(weight, x, initial=0)
    levers = np.maximum(x - held[:, None], 0.0)
    segments = [strip.segment_at(at) for at in x]
    flexibility = np.array([np.hypot(1.0, each.slope) / each.thickness**3 for each in segments])

    def rise(moment: Array) -> Array:
        slope = cumulative_trapezoid(moment * flexibility, x, initial=0)
        return np.asarray(cumulative_trapezoid(slope, x, initial=0)[:, np.searchsorted(x, held)].T)

    rigid = np.c_[np.ones(len(held)), held]
    matrix = np.block(
        [[rise(levers), rigid], [np.array([np.ones(len(held)), levers[:, -1]]), np.zeros((2, 2))]]
    )
    reactions = np.linalg.solve(matrix, np.vstack([rise(turning), weight[:, -1], turning[:, -1]]))[:-2].T
    passed = (x > held[:, None]) | ((x == held[:, None]) & np.r_[False, steps == 0])
    return StripForces(
        x=x, moment=reactions @ levers - turning, shear=reactions @ passed - weight, reactions=reactions
    )
