"""The axes of a floor: on its top face, and along its ribs or most of its supports."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.floors import is_level
from design.analysis.plan import heading
from design.analysis.plates.ribs import ribbing_of
from design.model.building import Slab
from design.model.units import Array

G = TypeVar("G", bound=BaseGeometry)

_PARALLEL = 0.02
_CLEARLY_MORE = 1.5


@dataclass(frozen=True, eq=False)
class Facing:
    origin: Array
    axes: Array
    """Rows are the unit x, y and z."""
    angle: float
    """Of x, in plan."""

    @property
    def cosine(self) -> float:
        return float(self.axes[2, 2])

    @cached_property
    def _from_plan(self) -> Array:
        return np.asarray(np.linalg.inv(self.axes[:2, :2]), dtype=float)

    def local(self, points: Array) -> Array:
        """Of the top face, plumb over points in plan."""
        return np.asarray((points - self.origin[:2]) @ self._from_plan)

    def plan(self, points: Array) -> Array:
        return np.asarray(self.origin[:2] + points @ self.axes[:2, :2])

    def shape(self, shape: G) -> G:
        """Rounded, so that equal floors get equal figures."""
        found = shapely.transform(shape, lambda points: (self.local(points) + 1e-4).round(2))
        return found if found.is_valid else found.buffer(0)  # type: ignore[return-value]

    def height(self, point: Array, level: float) -> float:
        """The z of what is at `level` over a point in plan."""
        return float((np.array([*point, level]) - self.origin) @ self.axes[2])


def is_planar(slab: Slab) -> bool:
    return is_level(slab) or slab.plane is not None


def facing_of(slabs: Sequence[Slab], angle: float, sides: Array) -> Facing:
    """`angle` is that of the building, and `sides` (side, 2) are the lengths of support, as vectors."""
    main = max(slabs, key=lambda slab: round(slab.footprint.area, -3))
    ribbings = [found for slab in (main, *slabs) if (found := ribbing_of(slab, angle))]
    angle = ribbings[0].angle if ribbings else _prevailing(sides, angle)
    level, *slope = main.plane if main.plane and len(slabs) == 1 else (main.top, 0.0, 0.0)
    normal, x = np.array([-slope[0], -slope[1], 1.0]), np.array([*heading(angle), heading(angle) @ slope])
    normal, x = normal / np.linalg.norm(normal), x / np.linalg.norm(x)
    centre = np.array([*main.footprint.centroid.coords[0], level])
    facing = Facing(centre, np.array([x, np.cross(normal, x), normal]), angle)
    corner = facing.local(shapely.get_coordinates([slab.footprint for slab in slabs])).min(axis=0)
    return Facing(centre + corner @ facing.axes[:2], facing.axes, angle)


def _prevailing(sides: Array, angle: float) -> float:
    """The building's own direction, unless clearly more of the sides run square to another."""
    lengths = np.linalg.norm(sides, axis=1)
    turns = (np.arctan2(sides[:, 1], sides[:, 0]) - angle + np.pi / 4) % (np.pi / 2) - np.pi / 4
    tried = np.array([0.0, *np.unique(turns.round(6))])
    votes = (np.abs(np.sin(2 * (turns - tried[:, None]))) < 2 * _PARALLEL) @ lengths
    votes[0] *= _CLEARLY_MORE
    return angle + float(tried[np.argmax(votes.round())])
