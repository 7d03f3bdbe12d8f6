"""The bars of one layer, cut to the outline and lapped to the stock length."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np
import shapely

from design.codes.rules import Rules
from design.members.foundation.mats import Mat, hook_height
from design.model.bars import BarGroup, Role
from design.model.foundations import Foundation
from design.model.units import Array

_STEP = 10.0
_UNEVEN_STEP = 50.0
"""Bars that follow a slanting edge are cut to this, so that they come in fewer lengths."""
_SHORTEST = 300.0


def mat_bars(
    foundation: Foundation, mat: Mat, layer: int, starters: Array, rules: Rules
) -> Iterator[BarGroup]:
    """`starters` holds the x, y and diameter of each upright bar that passes."""
    role = Role.TOP if mat.top else Role.BOTTOM
    if mat.top:
        mat = replace(
            mat, runs=tuple(dodged(run, mat.diameter, starters[:, [1 - mat.axis, 2]]) for run in mat.runs)
        )
    for number, places in enumerate(mat.runs):
        spacing = math.ceil(np.diff(places).max() / _STEP - 1e-6) * _STEP if len(places) > 1 else None
        for ends, own in groupby(
            zip(_ends(foundation, mat, places), places, strict=True), lambda pair: pair[0]
        ):
            across = np.array([place for _, place in own])
            for corners, shift in _pieces(foundation, mat, ends, rules):
                beside = across + shift * np.where(across > across.mean() + 1, -1, 1)
                yield BarGroup(
                    cage=foundation.name,
                    serves=foundation.guids,
                    role=role,
                    diameter=mat.diameter,
                    centreline=foundation.to_world(_placed(corners, mat.axis, beside[0])),
                    mandrels=(rules.code.mandrel(db=mat.diameter, stirrup=False),) * (len(corners) - 2),
                    offsets=np.outer(beside - beside[0], foundation.axes[1 - mat.axis]),
                    spacing=spacing,
                    layer=layer,
                    run=f"{role}-{'xy'[mat.axis]}{number + 1}",
                )


def dodged(places: Array, diameter: float, obstacles: Array) -> Array:
    """Each is moved the least that clears `obstacles`, rows of place and diameter. The outermost stay."""
    if not len(obstacles):
        return places
    shifts = np.array([0, *(side * step for step in range(2, 32, 2) for side in (1, -1))], dtype=float)
    gaps = (
        np.abs(places[:, None, None] + shifts[:, None] - obstacles[:, 0]) - (diameter + obstacles[:, 1]) / 2
    )
    moves = shifts[(gaps >= 0).all(axis=2).argmax(axis=1)]
    moves[[0, -1]] = 0.0
    return np.asarray(places + moves)


def _ends(foundation: Foundation, mat: Mat, places: Array) -> list[tuple[float, float]]:
    """The outer ends of each bar; equal where there is no room for one."""
    crown = foundation.crown if mat.level > foundation.edge_thickness else None
    if crown is not None or foundation.rectangular:
        start, end = (crown or foundation.outline).bounds[mat.axis :: 2]
        inset = mat.end + (end - start - 2 * mat.end + 1e-6) % _STEP / 2
        return [(start + inset, end - inset)] * len(places)
    lines = np.empty((len(places), 2, 2))
    lines[:, :, mat.axis], lines[:, :, 1 - mat.axis] = foundation.bounds[:, mat.axis], places[:, None]
    inner = foundation.outline.buffer(-mat.end - mat.diameter / 2, join_style="mitre")
    chords = np.nan_to_num(shapely.bounds(shapely.intersection(shapely.linestrings(lines), inner)))
    low, high = chords[:, mat.axis] - mat.diameter / 2, chords[:, 2 + mat.axis] + mat.diameter / 2
    spare = (high - low + 1e-6) % _UNEVEN_STEP / 2
    return list(zip((low + spare).round(1).tolist(), (high - spare).round(1).tolist(), strict=True))


def _pieces(
    foundation: Foundation, mat: Mat, ends: tuple[float, float], rules: Rules
) -> Iterator[tuple[Array, float]]:
    """Corners along the axis and in height, and how far the piece lies to the side of the one before."""
    if ends[1] - ends[0] < _SHORTEST:
        return
    hook = _hook(mat, rules) if ends[1] - ends[0] > 2 * _SHORTEST or mat.hook == 90 else np.zeros((1, 2))
    spec, db = foundation.spec, mat.diameter
    cb = min(mat.level, foundation.thickness - mat.level, mat.end, (mat.pitch - db) / 2 - 1, mat.apart / 2)
    lap = rules.code.tension_lap(db=db, fc=spec.fc, fy=spec.fy, top=mat.level > 300, cb=max(cb, db / 2))
    lap = math.ceil(lap / _UNEVEN_STEP) * _UNEVEN_STEP
    usable = rules.stock_length - 2 * float(np.abs(np.diff(hook, axis=0)).sum()) - _UNEVEN_STEP
    count = max(1, math.ceil((ends[1] - ends[0] - lap) / (usable - lap)))
    starts = (np.linspace(ends[0], ends[1] - lap, count + 1) - ends[0]) // _STEP * _STEP + ends[0]
    for index, (start, following) in enumerate(pairwise(starts.tolist())):
        first = hook[::-1] + np.array([ends[0], 0.0]) if index == 0 else np.array([[start, 0.0]])
        last = hook * [-1, 1] + [ends[1], 0.0] if index == count - 1 else np.array([[following + lap, 0.0]])
        yield np.vstack([first, last]) + np.array([0.0, mat.level]), db * (index % 2)


def _hook(mat: Mat, rules: Rules) -> Array:
    """Its corners from the bend outwards, from the bar's outer end and its axis."""
    if not mat.hook:
        return np.zeros((1, 2))
    db, sense = mat.diameter, -1 if mat.top else 1
    if mat.hook == 90:
        return np.array([[db / 2, 0.0], [db / 2, sense * hook_height(db, 90, rules)]])
    width = rules.code.mandrel(db=db, stirrup=False) + db
    tail = db / 2 + width / 2 + rules.code.hook_tail(db=db, degrees=180, stirrup=False)
    return np.array(
        [[db / 2, 0.0], [db / 2, sense * width], [math.ceil(tail / _STEP) * _STEP, sense * width]]
    )


def _placed(corners: Array, axis: int, across: float) -> Array:
    points = np.empty((len(corners), 3))
    points[:, axis], points[:, 1 - axis], points[:, 2] = corners[:, 0], across, corners[:, 1]
    return points
