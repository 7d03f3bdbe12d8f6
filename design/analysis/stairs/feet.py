"""Where the weight of a stair reaches the building."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np

from design.analysis.plan import divisions, middles
from design.analysis.stairs.statics import stair_forces
from design.model.stairs import Stair, StairLoads
from design.model.units import KN_PER_M3, KPA, Array


@dataclass(frozen=True, eq=False)
class StairFoot:
    guid: str
    """Of the element that it rests on; empty for the ground."""
    points: Array
    level: float
    share: float


def feet_of(stair: Stair) -> list[StairFoot]:
    """One for each bearing, with its share of the whole load."""
    feet = list(_reactions(stair))
    total = sum(foot.share for foot in feet)
    return [replace(foot, share=foot.share / total) for foot in feet]


def _reactions(stair: Stair) -> Iterator[StairFoot]:
    # The shares hardly depend on how the load divides among weight, finishes and people.
    dead, live = (dict.fromkeys(stair.guids, load * KPA) for load in (1.5, 5.0))
    typical = stair_forces(stair, StairLoads(25 * KN_PER_M3, dead, live))
    for strip, forces in zip(stair.strips, typical.strips, strict=True):
        y = middles(divisions(-strip.width / 2, strip.width / 2))
        for bearing, reaction in zip(strip.bearings, forces.reactions.sum(axis=0), strict=True):
            if bearing.on_strip is None:
                points = strip.to_world(np.c_[np.full(len(y), bearing.x), y, np.zeros(len(y))])
                level = float(np.interp(bearing.x, *strip.soffit.T))
                yield StairFoot(bearing.guid, points[:, :2], level, float(reaction))
