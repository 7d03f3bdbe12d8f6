"""Floors: the suspended slabs that adjoin at one level, and so span and brace together."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.movement_joints import MovementJoints
from design.analysis.plan import GAP, HAIRLINE, Finder, Prism, bounding_rectangle, groups, merged
from design.analysis.runs import Run
from design.model.building import Element, Material, Slab
from design.model.units import Array

_WIDEST_BEAM = 1250.0
_MOST = 0.8
_FAR = 1e12


@dataclass(frozen=True, eq=False)
class Floor:
    slabs: tuple[Slab, ...]
    across: frozenset[Run] = frozenset()
    """The beams of the next block, which lie beyond a movement joint and do not hold it."""

    @cached_property
    def footprint(self) -> BaseGeometry:
        if len(self.slabs) == 1:
            return self.slabs[0].footprint
        return merged([slab.footprint for slab in self.slabs], GAP)

    @cached_property
    def bottom(self) -> float:
        return min(slab.bottom for slab in self.slabs)

    @cached_property
    def top(self) -> float:
        return max(slab.top for slab in self.slabs)

    @property
    def rigid(self) -> bool:
        """Whether it is stiff enough in the horizontal plane to act as a diaphragm."""
        return all(is_level(slab) and slab.material is Material.CONCRETE for slab in self.slabs)


def is_level(slab: Slab) -> bool:
    return slab.top - slab.bottom < slab.thickness + 3 * GAP


def meets(slab: Slab, outline: BaseGeometry, levels: Callable[[Array], Array]) -> bool:
    """Whether a support touches a sloping slab for most of its length, and does not just pass under or over.

    `levels` gives its soffit and top at points in plan. Light roofs stand on purlins that no model shows.
    """
    shared = outline & slab.footprint.buffer(2 * GAP, join_style="mitre")
    if slab.plane is None or slab.material is not Material.CONCRETE or not shared.area:
        return True
    level, *slope = slab.plane
    corners = shapely.get_coordinates(shared)
    top = level + (corners - slab.footprint.centroid.coords[0]) @ slope
    low, high = levels(corners).T
    slack = 2 * GAP + np.linalg.norm(slope) * bounding_rectangle(shared)[3]
    gaps = (top - slab.thickness - high, low - top)
    return all(gap.min() + _MOST * np.ptp(gap) < slack for gap in gaps)


def standing(prism: Prism) -> Callable[[Array], Array]:
    """The `levels` of a wall or column, which may also stand on the slab."""
    return lambda points: np.tile([-_FAR, prism.top], (len(points), 1))


def is_solid(slab: Slab) -> bool:
    return slab.topping is None and slab.volume > 0.9 * slab.footprint.area * slab.thickness


def without_layers(slabs: Sequence[Slab]) -> list[Slab]:
    """Leave out screeds and drop panels: slabs that lie against a greater one, which takes the floor load."""
    ranked = sorted(slabs, key=lambda s: (s.material is not Material.CONCRETE, -round(s.volume, -6)))
    finder, kept = Finder(ranked), set[Slab]()
    for slab in ranked:
        greater = [s for s in finder.near(slab.footprint, slab.bottom - GAP, slab.top + GAP) if s in kept]
        if sum(s.footprint.intersection(slab.footprint).area for s in greater) < 0.8 * slab.footprint.area:
            kept.add(slab)
    return [slab for slab in slabs if slab in kept]


def find_floors(slabs: Sequence[Slab], runs: Finder[Run], gaps: MovementJoints) -> list[Floor]:
    finder = Finder(slabs)
    beams = [set(runs.touching(slab, HAIRLINE)) for slab in slabs]
    pairs = [
        (i, j)
        for i, slab in enumerate(slabs)
        for j in finder.indices(slab.footprint, slab.bottom + 1, slab.top - 1, _WIDEST_BEAM)
        if j > i
        and is_level(slab)
        and is_level(slabs[j])
        and (beams[i] & beams[j] or slab.footprint.distance(slabs[j].footprint) < HAIRLINE)
    ]
    floors = []
    for group in groups(len(slabs), pairs):
        near = [(slabs[i], run) for i in group for run in runs.touching(slabs[i])]
        held = set[Run]().union(*(beams[i] for i in group))
        held |= {run for slab, run in near if run not in held and not gaps.parts(slab, _nearest(run, slab))}
        floors.append(Floor(tuple(slabs[i] for i in group), frozenset(run for _, run in near) - held))
    return floors


def _nearest(run: Run, slab: Slab) -> Element:
    return min((piece.beam for piece in run.pieces), key=lambda beam: beam.footprint.distance(slab.footprint))
