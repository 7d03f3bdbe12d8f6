"""Hooks that point to the far face of the column, so that the core's strut bears in their bends."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.codes.protocol import Code
from design.detailing.column.hooks import Hook, Room, hook_size, long_hooks, turn_hooks
from design.members.column.layout import Layout
from design.model.column_shapes import depth_within, outline
from design.model.units import Array

Layered = list[tuple[Hook, float]]
"""Each hook, and how far it lies behind the outer layer."""
_PASSING = 1.15
"""In diameters, how far apart the axes of two hooks from opposite faces are."""


def inward_hooks(
    layout: Layout, region: BaseGeometry, cover: float, height: float, code: Code, tails: Sequence[float] = ()
) -> Layered:
    """At 90° in two layers if `region` has room for them; otherwise turned as they fit.

    `tails` are asked of them where the standard ones are too short. If those cannot fit, they are given up.
    """
    if not layout.section.circular:
        layered = _two_layers(layout, code, tails)
        tips = layout.points + np.array([hook.width * hook.direction for hook, _ in layered])
        core = region.buffer(0.3 - cover - float(layout.diameters.min()) / 2) if tails else region
        if (depth_within(region, tips) >= cover + layout.diameters / 2).all() and shapely.covers(
            core, shapely.MultiPoint([*tips, *layout.points]).convex_hull
        ):
            return layered
    room = Room(region=region, cover=cover, bars=np.zeros((0, 2, 2)), diameters=np.zeros(0), height=height)
    if tails:
        return _turned_in_layers(layout, tails, room, code) or inward_hooks(
            layout, region, cover, height, code
        )
    return [(hook, 0.0) for hook in turn_hooks(layout.points, layout.diameters, layout.inward, room, code)]


@lru_cache(maxsize=512)
def roof_hooks(layout: Layout, code: Code) -> Layered:
    return inward_hooks(layout, outline(layout.section), layout.cover + layout.tie - 0.2, math.inf, code)


def _turned_in_layers(layout: Layout, tails: Sequence[float], room: Room, code: Code) -> Layered | None:
    """Each layer passes between the bars of the other."""
    found: dict[int, tuple[Hook, float]] = {}
    points, sizes = layout.points, layout.diameters
    along_z = np.abs(layout.inward[:, 0]) < 0.5
    for own, behind in ((~along_z, 0.0), (along_z, float(sizes.max()))):
        among = replace(room, bars=np.stack([points[~own]] * 2, axis=1), diameters=sizes[~own])
        chosen = np.flatnonzero(own).tolist()
        if not chosen:
            continue
        hooks = long_hooks(
            points[own], sizes[own], layout.inward[own], [tails[i] for i in chosen], among, code
        )
        if hooks is None:
            return None
        found |= {i: (hook, behind) for i, hook in zip(chosen, hooks, strict=True)}
    return [found[i] for i in range(len(points))]


def _two_layers(layout: Layout, code: Code, tails: Sequence[float]) -> Layered:
    """Those along y, the corners among them, lie outside those along z. All lean the same way round."""
    thickest = float(layout.diameters.max())
    layered: Layered = []
    for (y, z), inward, db in zip(layout.points, layout.inward, layout.diameters.tolist(), strict=True):
        along_z = inward[0] == 0
        reach = abs(z if along_z else y)
        lean = min(_PASSING * thickest / (2 * reach), 0.5)
        if inward[0] and inward[1]:
            # A corner's hook can only lean into the core, so one of each two leans further.
            direction: Array = np.array([1.0, lean * (0.0 if y * z < 0 else 2.0)])
            direction *= -np.sign([y, z]) / np.linalg.norm(direction)
        else:
            direction = math.sqrt(1 - lean**2) * inward + lean * np.array([-inward[1], inward[0]])
        layered.append(
            (
                Hook(direction, hook_size(db, 90, 10.0, code, tails[len(layered)] if tails else 0.0)[0]),
                thickest * along_z,
            )
        )
    return layered
