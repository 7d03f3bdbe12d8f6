"""Corbels on the sides of columns, and what rests on them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import Polygon

from design.model.units import Array

THICKEST_PAD = 60.0
"""A beam whose soffit is no higher than this over a corbel rests on it."""
_SUNK = 15.0
_FREE_TIP = 85.0
"""The cover and the bends of the main loops, which no bearing may reach."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Bracket:
    """Its axes: x out from the face of the column, y across, and z the world's."""

    guid: str
    """Of its own element, or of the column if it is a part of that solid."""
    root: tuple[float, float]
    """In plan, its middle on the face of the column."""
    angle: float
    b: float
    profile: Polygon
    """In x and z. It is convex, and its top is level."""

    @property
    def length(self) -> float:
        return float(self.profile.bounds[2])

    @property
    def bottom(self) -> float:
        return float(self.profile.bounds[1])

    @property
    def top(self) -> float:
        return float(self.profile.bounds[3])

    @cached_property
    def axes(self) -> Array:
        c, s = math.cos(self.angle), math.sin(self.angle)
        return np.array([[c, s], [-s, c]])

    @cached_property
    def footprint(self) -> Polygon:
        return self._plan(self.length)

    @cached_property
    def bearing(self) -> Polygon:
        """The part of its top on which a beam may bear."""
        return self._plan(max(self.length - _FREE_TIP, self.length / 2))

    def holds(self, soffit: float) -> bool:
        return -_SUNK <= soffit - self.top <= THICKEST_PAD

    def local(self, shape: shapely.Geometry) -> Array:
        return np.asarray((shapely.get_coordinates(shape) - self.root) @ self.axes.T)

    def _plan(self, length: float) -> Polygon:
        corners = np.array([[0, -1], [1, -1], [1, 1], [0, 1]]) * [length, self.b / 2]
        return Polygon(corners @ self.axes + self.root)


@dataclass(frozen=True, eq=False)
class Reaction:
    """Of one beam on a corbel. Arrays are by load case."""

    guid: str
    pad: Polygon
    """In plan."""
    down: Array
    pull: Array
    """Away from the column."""
    moment: Array
    """That the analysis passes through a bare seat, which can take none."""
