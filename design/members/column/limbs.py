"""Bars and ties of an L, a T or a cross: a hoop round each limb, and a bar wherever a hoop meets a face."""

import math
from collections.abc import Iterator
from itertools import pairwise, product

import numpy as np
import shapely

from design.codes.protocol import Code
from design.model.building import Section
from design.model.column_shapes import outline
from design.model.units import Array

Chord = tuple[int, float, float, float]
"""A cross-tie: 0 if it runs along z and 1 if along y, where it stands, and the two faces that it joins."""

_NEAR = 0.5


def pitches(section: Section, inset: float, closest: float, widest: float) -> Iterator[float]:
    """Each greatest pitch that gives one more bar to some face, from the widest down."""
    gaps = np.concatenate([np.diff(_hoop_lines(section, inset, axis)) for axis in (0, 1)])
    found = {round(gap / parts, 3) for gap in gaps.tolist() for parts in range(1, int(gap / closest) + 1)}
    yield from sorted({widest, *(pitch for pitch in found if pitch < widest)}, reverse=True)


def bar_places(section: Section, db: float, to_tie: float, bend: float, pitch: float) -> tuple[Array, Array]:
    """The bars, and the way from each to the bar that laps with it.

    `to_tie` is from a face to the inside of the ties, and `bend` the inside radius of their corners.
    """
    inset = to_tie + db / 2
    ys, zs = (_bar_lines(section, inset, axis, pitch) for axis in (0, 1))
    core = outline(section).buffer(-inset, join_style="mitre")
    nodes = np.array(list(product(ys, zs)))
    points = nodes[shapely.distance(core.boundary, shapely.points(nodes)) < _NEAR]
    ways = np.array(list(product((1.0, -1.0), repeat=2)))
    inward = shapely.contains_xy(core, *(points[:, None] + ways).transpose(2, 0, 1)) @ ways
    # A bar thinner than the tie's bend sits in it, a little further from both legs.
    sunk = max(0.0, (bend - db / 2) * (1 - 1 / math.sqrt(2)))
    into = np.zeros_like(points)
    for box in _hoop_boxes(section, inset):
        sides = (np.abs(points - box[0]) < _NEAR) * 1.0 - (np.abs(points - box[1]) < _NEAR)
        into = np.where(sides.all(axis=1, keepdims=True), sides, into)
    # At a hoop's corner the lap lies between the tails of its hooks.
    inward = np.where(into.any(axis=1, keepdims=True), into, inward)
    return (points + sunk * into).round(3), inward / np.linalg.norm(inward, axis=1, keepdims=True)


def cross_ties(
    section: Section, points: Array, db: float, to_tie: float, tie: float, code: Code
) -> tuple[Chord, ...]:
    """For the bars that no hoop holds: every second one, or all where they are too far apart for that."""
    chords: list[Chord] = []
    near = code.max_unrestrained_bar_distance(tie=tie) - 1.0
    for axis in (0, 1):
        for low, high in pairwise(_hoop_lines(section, to_tie + db / 2, axis)):
            places = np.unique(points[:, axis].round(1))
            places = places[(places > low + db / 2) & (places < high - db / 2)]
            alternate = (high - low) / (len(places) + 1) - db <= near
            for at in places[1::2].tolist() if alternate else places.tolist():
                met = [box for box in section.limbs if box[axis] < at < box[axis + 2]]
                chords.append(
                    (axis, at, min(box[1 - axis] for box in met), max(box[3 - axis] for box in met))
                )
    return tuple(chords)


def _hoop_boxes(section: Section, inset: float) -> Array:
    """Shape (limb, low and high, 2)."""
    return np.asarray(np.reshape(section.limbs, (-1, 2, 2)) + np.array([[inset], [-inset]]))


def _hoop_lines(section: Section, inset: float, axis: int) -> list[float]:
    return list(np.unique(_hoop_boxes(section, inset)[..., axis].round(3)).tolist())


def _bar_lines(section: Section, inset: float, axis: int, pitch: float) -> Array:
    lines = _hoop_lines(section, inset, axis)
    parts = (np.linspace(a, b, math.ceil((b - a) / pitch - 1e-3) + 1)[1:] for a, b in pairwise(lines))
    return np.concatenate([lines[:1], *parts])
