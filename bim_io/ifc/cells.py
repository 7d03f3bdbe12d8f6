"""The box round a beam's solid, divided into cells, and which of them hold concrete."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from bim_io.ifc.solid import Mask, Solid, Surroundings, plan_axes
from design.model.units import Array

FINEST = 8.0
"""Faces closer than this bound no cell of their own."""
CHAMFER = 30.0
JOINT_GAP = 60.0
SLEEVE = 80.0
"""A hole no wider in a precast member is for a dowel or for lifting, and is grouted."""
WIDEST_SUPPORT = 1500.0
"""A longer gap, with no concrete in it, parts two beams."""


@dataclass(frozen=True)
class Axis:
    """x runs along the beam in plan, y to its left, and z up from a line that climbs by `slope`."""

    origin: Array
    angle: float
    slope: float

    def to_local(self, world: Array) -> Array:
        plan = (world[..., :2] - self.origin) @ plan_axes(self.angle).T
        return np.concatenate([plan, world[..., 2:] - self.slope * plan[..., :1]], axis=-1)

    def to_world(self, local: Array) -> Array:
        plan = local[..., :2] @ plan_axes(self.angle) + self.origin
        return np.concatenate([plan, local[..., 2:] + self.slope * local[..., :1]], axis=-1)


@dataclass(frozen=True)
class Rectangle:
    y0: float
    y1: float
    z0: float
    z1: float

    @property
    def area(self) -> float:
        return (self.y1 - self.y0) * (self.z1 - self.z0)


def _divisions(coordinates: Array, step: float, most: int) -> Array:
    """Cell faces: at the solid's own vertices, and between them at most `step` apart."""
    low, high = float(coordinates.min()), float(coordinates.max())
    finest = max(FINEST, (high - low) / most)
    faces = [low]
    for value in [*np.unique(coordinates[coordinates < high - finest].round(2)).tolist(), high]:
        if value - faces[-1] >= finest or value == high:
            count = max(1, math.ceil((value - faces[-1]) / max(step, finest) - 0.01))
            faces += np.linspace(faces[-1], value, count + 1)[1:].tolist()
    return np.array(faces)


def middles(faces: Array) -> Array:
    return (faces[:-1] + faces[1:]) / 2


def run_lengths(mask: Mask, faces: Array) -> Array:
    """For each marked cell, the length along the first axis of the unbroken run that it is in."""
    faces = faces.reshape(-1, *[1] * (mask.ndim - 1))
    start = np.maximum.accumulate(np.where(mask, faces[0], faces[1:]), axis=0)
    end = np.minimum.accumulate(np.where(mask, faces[-1], faces[:-1])[::-1], axis=0)[::-1]
    return np.where(mask, end - start, 0.0)


@dataclass(frozen=True, eq=False)
class Cells:
    """A box in a beam's axes, divided at `x`, `y` and `z`. Masks are indexed in that order."""

    solid: Solid
    axis: Axis
    concrete: Surroundings
    x: Array
    y: Array
    z: Array
    grouted: float = 0.0
    """The width up to which a hole counts as filled."""

    @classmethod
    def round(cls, solid: Solid, axis: Axis, concrete: Surroundings) -> "Cells":
        x, y, z = axis.to_local(solid.vertices).T
        across, up = (_divisions(v, float(np.ptp(v)) / 4, 40) for v in (y, z))
        return cls(solid, axis, concrete, _divisions(x, 300, 2000), across, up)

    def finer(self) -> "Cells":
        """Close enough together to follow a sloping face."""
        x, y, z = self.axis.to_local(self.solid.vertices).T
        return replace(self, x=_divisions(x, 100, 2000), y=_divisions(y, 40, 40), z=_divisions(z, 20, 60))

    @property
    def bounds(self) -> Rectangle:
        return Rectangle(float(self.y[0]), float(self.y[-1]), float(self.z[0]), float(self.z[-1]))

    @cached_property
    def centres(self) -> Array:
        grid = np.meshgrid(middles(self.x), middles(self.y), middles(self.z), indexing="ij")
        return self.axis.to_world(np.stack(grid, axis=-1))

    @cached_property
    def areas(self) -> Array:
        return np.outer(np.diff(self.y), np.diff(self.z))

    @cached_property
    def own(self) -> Mask:
        rays = self.centres.reshape(-1, len(self.z) - 1, 3)
        return self.solid.contains_levels(rays[:, 0, :2], rays[:, :, 2]).reshape(self.centres.shape[:3])

    @cached_property
    def present(self) -> Mask:
        """In plan."""
        return np.asarray(self.own.any(axis=2))

    @cached_property
    def shared(self) -> Mask:
        filled = np.zeros_like(self.own)
        filled[~self.own] = self.concrete.fill(self.centres[~self.own], besides=self.solid)
        return filled

    @cached_property
    def joints(self) -> Mask:
        """The places in plan where the beam is absent for an ordinary reason: a mitre, or a support."""
        absent = ~self.present
        short = run_lengths(absent, self.x) <= WIDEST_SUPPORT
        at_end = np.logical_and.accumulate(absent) | np.logical_and.accumulate(absent[::-1])[::-1]
        x, reach = middles(self.x), 2 * (self.y[-1] - self.y[0])
        # A notch in one side leaves the other whole; a support, however skew, parts both or fills the notch.
        parted = np.ones(len(x), dtype=bool)
        for line in absent.T:
            parted &= (np.abs(x[:, None] - x[line]) <= reach).any(axis=1)
        at_support = parted[:, None] | self.shared.any(axis=2)
        ends = np.minimum(x - self.x[0], self.x[-1] - x) < abs(self.axis.slope) * (self.z[-1] - self.z[0])
        return np.asarray((absent & short & (at_end | at_support)) | ends[:, None])

    @cached_property
    def hollow(self) -> Mask:
        """Cells with no concrete, where a prismatic beam would have some."""
        empty = ~(self.own | self.shared | self.joints[:, :, None])
        y, z = (np.minimum(f[1:] - f[0], f[-1] - f[:-1]) <= CHAMFER for f in (self.y, self.z))
        return np.asarray((run_lengths(empty, self.x) > max(JOINT_GAP, self.grouted)) & ~np.outer(y, z))

    @cached_property
    def station_areas(self) -> Array:
        """Of concrete, at each station clear of the joints."""
        clear = self.own.any(axis=(1, 2)) & ~self.joints.any(axis=1)
        return np.asarray((~self.hollow * self.areas).sum(axis=(1, 2))[clear if clear.any() else ...])


def strongest_rectangle(filled: Mask, y: Array, z: Array) -> Rectangle | None:
    """Of greatest b·h², so that in a T it is the web and not the flange."""
    best, most = None, 0.0
    for first in range(len(filled)):
        depths = run_lengths(np.logical_and.accumulate(filled[first:]).T, z)
        moduli = depths**2 * (y[first + 1 :] - y[first])
        low, last = np.unravel_index(np.argmax(moduli), moduli.shape)
        if moduli[low, last] > most:
            most, z0 = moduli[low, last], float(z[low])
            best = Rectangle(float(y[first]), float(y[first + last + 1]), z0, z0 + float(depths[low, last]))
    return best
