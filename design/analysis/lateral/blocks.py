"""Blocks that stand apart above the base, each with its masses gathered into levels."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Indices, Mask
from design.analysis.lateral.masses import Masses
from design.analysis.plan import groups
from design.analysis.solved import Solved
from design.analysis.uprights import Upright
from design.model.lateral import Storey
from design.model.units import Array, M

SAME_LEVEL = 1105.0
"""Masses this near to a level in height are part of it."""
AT_THE_BASE = 305.0
_LOWEST_STOREY = 2050.0
"""Beams that lie less than this above the footings tie them."""
_MINOR = 0.25
"""A level with no more than this share of the weight of the one under it is a landing or a penthouse."""


@dataclass(frozen=True)
class Level:
    name: str
    axis: float
    """The height of its nodes."""
    top: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Block:
    base: float
    masses: Masses
    levels: tuple[Level, ...]
    level_of: Indices
    """Of each lump."""
    uprights: tuple[Upright, ...]

    @cached_property
    def weights(self) -> Array:
        return self.by_level(self.masses.weight)

    @property
    def weight(self) -> float:
        return float(self.weights.sum())

    @cached_property
    def heights(self) -> Array:
        return np.array([level.top - self.base for level in self.levels])

    @cached_property
    def storeys(self) -> int:
        """The levels up to the roof, which leaves out what stands on it."""
        count = len(self.levels)
        while count > 1 and self.weights[count - 1] <= _MINOR * self.weights[: count - 1][-2:].max():
            count -= 1
        return count

    @property
    def height(self) -> float:
        return float(self.heights[self.storeys - 1])

    @cached_property
    def _members(self) -> Mask:
        return np.asarray(self.level_of[:, None] == np.arange(len(self.levels)))

    def by_level(self, by_lump: Array) -> Array:
        """Sums along the last axis."""
        return np.asarray(by_lump @ self._members)

    def shears(self, by_lump: Array) -> Array:
        return np.asarray(np.cumsum(self.by_level(by_lump)[..., ::-1], axis=-1)[..., ::-1])

    def spread(self, by_level: Array, shares: Array | None = None) -> Array:
        """Among the lumps of each level, by their weight unless `shares` says otherwise."""
        shares = self.masses.weight if shares is None else shares
        return np.asarray(shares * (by_level / self.by_level(shares))[self.level_of])

    def along(self, axis: int, by_lump: Array) -> Array:
        """As forces of shape (lump, 3)."""
        return np.asarray(by_lump[:, None] * np.eye(3)[axis])

    def describe(self, shears: Array, drifts: Array, number: int) -> list[Storey]:
        """Both have the shape (axis, level)."""
        forces, heights = -np.diff(shears, append=0.0), np.diff(self.heights, prepend=0.0)
        return [
            Storey(
                name=level.name,
                level=level.top,
                height=float(heights[k]),
                weight=float(self.weights[k]),
                force=(float(forces[0, k]), float(forces[1, k])),
                shear=(float(shears[0, k]), float(shears[1, k])),
                drift=(float(drifts[0, k]), float(drifts[1, k])),
                block=number,
            )
            for k, level in enumerate(self.levels)
        ]

    def extent(self, shape: BaseGeometry) -> Array:
        """Shape (2, 2): the least and the greatest of x, and of y."""
        points = shapely.get_coordinates(shape) @ self.masses.axes.T
        return np.column_stack([points.min(axis=0), points.max(axis=0)])

    def plan(self, level: int) -> BaseGeometry:
        """The level's rigid floors and lone nodes."""
        own = np.flatnonzero(self.level_of == level)
        parts = [self.masses.plans[i] or shapely.Point(self.masses.point[i, :2]) for i in own]
        return shapely.GeometryCollection(parts)

    def couples(self, by_level: Array) -> Array:
        """Shape (lump, 3): torques by level, as the forces with which each level resists being spun."""
        forces = np.zeros((len(self.level_of), 3))
        for level, torque in enumerate(by_level):
            own = np.flatnonzero(self.level_of == level)
            turning, weights = self.masses[own].turning(), self.masses.by_freedom[own]
            if (inertia := float((weights * turning**2).sum())) > self.weights[level]:
                forces[own] = torque * weights * turning / inertia
        return forces

    def torques(self, axis: int, by_lump: Array) -> Array:
        """Shape (lump, 3): what forces along `axis` add when they move across by the whole plan's length.

        A level with no rigid floor takes it as forces that grow from its middle outwards.
        """
        masses, forces = self.masses, np.zeros((len(by_lump), 3))
        for level in range(len(self.levels)):
            own = np.flatnonzero(self.level_of == level)
            for i in own:
                if (plan := masses.plans[i]) is not None:
                    forces[i, 2] = by_lump[i] * np.ptp(self.extent(plan)[1 - axis])
            arms = masses[own].turning()[:, axis]
            inertia = float(masses.weight[own] @ arms**2)
            if not masses.rigid[own].any() and inertia > masses.weight[own].sum():
                forces[own, axis] = by_lump[own].sum() * np.ptp(arms) * masses.weight[own] * arms / inertia
        return forces


def find_base(solved: Solved) -> float:
    """The level of the beams that tie the foundations, or else of the lowest fifth of these."""
    skeleton, points = solved.model.skeleton, solved.frame.frame.points
    feet = [upright.bottom for upright in skeleton.zones if upright.grounded]
    founding = float(np.quantile(feet or points[list(skeleton.grounded), 2], 0.2, method="lower"))
    ties = [run.top for run in skeleton.stops if not run.sloping and run.top < founding + _LOWEST_STOREY]
    return max(founding, float(np.median(ties))) if len(ties) > 1 else founding


def find_blocks(solved: Solved, masses: Masses, base: float) -> list[Block]:
    """The heaviest first."""
    skeleton, frame = solved.model.skeleton, solved.frame.frame
    above = frame.points[:, 2] > base + AT_THE_BASE
    tied = (pair for diaphragm in frame.diaphragms for pair in pairwise(diaphragm.nodes.tolist()))
    part = np.zeros(len(above), np.intp)
    links = [(a, b) for a, b in (*skeleton.links(), *tied) if above[a] and above[b]]
    for number, nodes in enumerate(groups(len(above), links)):
        part[nodes] = number
    moving, blocks = masses.point[:, 2] > base + AT_THE_BASE, []
    for number in np.unique(part[masses.node[moving]]).tolist():
        own = masses[np.flatnonzero(moving & (part[masses.node] == number))]
        uprights = tuple(u for u, zones in skeleton.zones.items() if part[zones[-1].joint] == number)
        axes = _level_axes(own)
        blocks.append(
            Block(
                base=base,
                masses=own,
                levels=tuple(_level(solved, axis, uprights) for axis in axes.tolist()),
                level_of=np.abs(own.point[:, 2, None] - axes).argmin(axis=1),
                uprights=uprights,
            )
        )
    return sorted(blocks, key=lambda block: -round(block.weight, -2))


def _level_axes(masses: Masses) -> Array:
    """The heights at which most weight lies. A landing between two floors goes with the nearer."""
    heights, index = np.unique(masses.point[:, 2].round(), return_inverse=True)
    left, found = np.bincount(index, masses.weight), dict[float, float]()
    while left.any():
        height = heights[np.argmax(left.round(-1) + (left > 0))]
        near = np.abs(heights - height) < SAME_LEVEL
        found[float(height)] = float(left[near].sum())
        left[near] = 0.0
    kept: list[float] = []
    for height in sorted(found):
        higher = max((weight for other, weight in found.items() if other > height), default=0.0)
        if found[height] > _MINOR * min(higher, found[kept[-1]] if kept else higher):
            kept.append(height)
    return np.array(kept)


def _level(solved: Solved, axis: float, uprights: tuple[Upright, ...]) -> Level:
    points, zones = solved.frame.frame.points, solved.model.skeleton.zones
    tops = [z.high for u in uprights for z in zones[u] if abs(points[z.joint, 2] - axis) < AT_THE_BASE]
    top = max(axis, float(np.median(tops or [axis])))
    storeys = [each for each in solved.model.building.storeys if abs(each.level - top) < SAME_LEVEL]
    nearest = min(storeys, key=lambda each: abs(each.level - top), default=None)
    return Level(nearest.name if nearest else f"{top / M:+.2f}", axis, top)
