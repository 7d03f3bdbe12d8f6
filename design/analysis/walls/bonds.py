"""Which walls are cast together, end to end, at a corner or one on another."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from shapely.geometry.base import BaseGeometry

from design.analysis.plan import GAP, HAIRLINE, Finder, heading, left_of
from design.analysis.uprights import Post, Upright

Bond = tuple[Upright, Upright]
_PARALLEL = 0.02
"""As a sine."""


@dataclass(frozen=True, eq=False)
class _Reach:
    wall: Upright
    footprint: BaseGeometry
    bottom: float
    top: float


def find_bonds(levels: Mapping[Upright, tuple[float, float]]) -> list[Bond]:
    """`levels` are the foot and head of each wall. Two that stand back to back are not bonded."""
    finder = Finder(_Reach(wall, wall.footprint, *own) for wall, own in levels.items())
    bonds: dict[Bond, None] = {}
    for index, reach in enumerate(finder.prisms):
        a = reach.wall
        for other in finder.indices(reach.footprint, reach.bottom - GAP, reach.top + GAP, HAIRLINE):
            b = finder.prisms[other].wall
            if other < index and (not are_parallel(a, b) or in_one_plane(a, b)):
                bonds[b, a] = None
        bonds.update({(lower, a): None for lower in a.below if lower in levels})
    return list(bonds)


def are_parallel(a: Upright, b: Upright) -> bool:
    return a in b.below or b in a.below or abs(np.sin(a.posts[0].angle - b.posts[0].angle)) < _PARALLEL


def in_one_plane(a: Upright, b: Upright) -> bool:
    return are_parallel(a, b) and _overlap(a.posts[0], b.posts[0])


def _overlap(a: Post, b: Post) -> bool:
    longer = max(a, b, key=lambda post: round(post.section.b))
    offset = abs(float((a.centre - b.centre) @ left_of(heading(longer.angle))))
    return offset < (a.section.h + b.section.h) / 2 - 1.0
