"""The nominal interaction surface of column sections, and the search for points on it.

A point is named by a `turn` and a `share`. The turn is the direction of the compressed side once the outline
is scaled to a square, so that a slender section is no harder than a square one; the share is that of
`axis_depth`. Forces are scaled likewise, to (P, My/h, Mz/b) over f'c·b·h.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from design.model.units import Array
from design.sections.blocks import Box, circle_block, limb_edges, limbs_block, rectangle_block
from design.sections.roots import Index, bracketed_roots
from design.sections.stresses import BLOCK_STRESS, axis_depth, net_bar_stress

_TOLERANCE = 1e-6
_NEWTON_STEPS = 24
_NUDGE = 1e-7
_COHESION = 1e-8
"""A tensile strength too small to count. It keeps the origin inside the surface if no bar can pull."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Surfaces:
    """One section for each row. Arrays have the shape (row,) or (bar, row)."""

    b: Array
    h: Array
    y: Array
    z: Array
    area: Array
    width: Array
    tension: Array
    compression: Array
    fc: float
    beta1: float
    circular: bool
    limbs: tuple[Box, ...] = ()
    """The same in every row: two rectangles and their overlap."""

    def take(self, rows: Index) -> "Surfaces":
        fields = vars(self).copy()
        fields.update(
            {name: v.take(rows, axis=-1) for name, v in fields.items() if isinstance(v, np.ndarray)}
        )
        return Surfaces(**fields)

    @property
    def scale(self) -> Array:
        """From scaled forces to P, My and Mz."""
        return np.array([np.ones_like(self.b), self.h, self.b]) * self.fc * self.b * self.h

    def axis(self, turn: Array, share: Array) -> tuple[Array, Array, Array]:
        """The real direction of the compressed side, as (ny, nz), and the depth c."""
        ny, nz = np.cos(turn) * self.h, np.sin(turn) * self.b
        length = np.hypot(ny, nz)
        ny, nz = ny / length, nz / length
        return ny, nz, axis_depth(share, self._height(ny, nz))

    def _height(self, ny: Array, nz: Array) -> Array:
        if self.limbs:
            return self._edge(ny, nz) + self._edge(-ny, -nz)
        return self.h if self.circular else self.b * np.abs(ny) + self.h * np.abs(nz)

    def _edge(self, ny: Array, nz: Array) -> Array:
        """From the centre to the most compressed fibre."""
        if self.limbs:
            return np.asarray(np.maximum(*limb_edges(self.limbs[:2], ny, nz)))
        return self._height(ny, nz) / 2

    def _block(self, ny: Array, nz: Array, a: Array) -> tuple[Array, Array, Array]:
        if self.limbs:
            return limbs_block(self.limbs, ny, nz, a)
        return (
            circle_block(self.h, ny, nz, a) if self.circular else rectangle_block(self.b, self.h, ny, nz, a)
        )

    def bar_depths(self, ny: Array, nz: Array) -> Array:
        return self._edge(ny, nz)[..., None, :] - self.y * ny[..., None, :] - self.z * nz[..., None, :]

    def forces(self, ny: Array, nz: Array, c: Array) -> Array:
        """Scaled, with shape (3, ..., row)."""
        block = self._block(ny, nz, np.minimum(self.beta1 * c, self._height(ny, nz)))
        bars = self.area * net_bar_stress(
            depth=self.bar_depths(ny, nz),
            c=c[..., None, :],
            width=self.width,
            tension=self.tension,
            compression=self.compression,
            fc=self.fc,
            beta1=self.beta1,
        )
        steel = np.array([bars.sum(axis=-2), (bars * self.z).sum(axis=-2), (bars * self.y).sum(axis=-2)])
        p, my, mz = (BLOCK_STRESS * np.array(block) + steel / self.fc) / (self.b * self.h)
        return np.array([p - _COHESION, my / self.h, mz / self.b])

    def helpless(self, load: Array) -> NDArray[np.bool_]:
        """The rows that bear nothing: no bar can pull, and the scaled load lies outside the concrete."""
        if not (slack := ~(self.area * self.tension).any(axis=0)).any():
            return np.asarray(slack)
        my, mz = load[1] * self.h, load[2] * self.b
        angles = np.array([np.arctan2(my, mz), np.copysign(np.pi / 2, my), np.pi * (mz < 0)])
        ny, nz = np.cos(angles), np.sin(angles)
        return np.asarray(slack & (my * nz + mz * ny > load[0] * self._edge(ny, nz)).any(axis=0))

    def point(self, turn: Array, share: Array) -> Array:
        return self.forces(*self.axis(turn, share))


Misses: TypeAlias = Callable[[Array, Index], tuple[Array, Array]]
"""How far points are from what some rows seek: along the meridian, and across it. Both rise through zero."""


def along_ray(surfaces: Surfaces, load: Array) -> tuple[Array, Array]:
    """Turn and share at which the rays through scaled loads, of shape (3, row), leave the surfaces."""
    ends = np.zeros((2, load.shape[1])) + np.array([[0.0], [1.0]])
    poles = surfaces.point(np.zeros_like(ends), ends)
    leaning = poles[1:] / poles[0]

    def globe(point: Array, rows: Index) -> tuple[Array, Array]:
        # Moments are taken about the plastic centroids, which puts both poles on the axis for any layout.
        p = point[0]
        my, mz = (
            point[1 + i] - p * np.where(p > 0, leaning[i, 1, rows], leaning[i, 0, rows]) for i in range(2)
        )
        return np.arctan2(p, 4 * np.hypot(my, mz)), np.arctan2(my, mz)

    latitude, longitude = globe(load, np.arange(load.shape[1]))

    def misses(point: Array, rows: Index) -> tuple[Array, Array]:
        up, around = globe(point, rows)
        return up - latitude[rows], _wrapped(around - longitude[rows]) * np.cos(latitude[rows])

    turn, share = longitude.copy(), (latitude > 0).astype(float)
    share[helpless := surfaces.helpless(load)] = 0.0
    rows = np.flatnonzero((np.cos(latitude) > _TOLERANCE) & ~helpless)
    share[rows] = 0.24 + 0.10 * latitude[rows] + 0.105 * np.maximum(latitude[rows], 0.0)
    rows = _newton(surfaces, misses, turn, share, rows)
    turn[rows], share[rows] = _bracketed(surfaces, misses, longitude, rows)
    return turn, share


def on_contour(surfaces: Surfaces, load: Array) -> tuple[Array, Array]:
    """Turn and share with the axial force of scaled loads and their direction of moment; NaN if none."""
    longitude = np.arctan2(load[1], load[2])

    def misses(point: Array, rows: Index) -> tuple[Array, Array]:
        across = point[1] * np.cos(longitude[rows]) - point[2] * np.sin(longitude[rows])
        return point[0] - load[0, rows], 10 * across

    turn, share = longitude.copy(), np.clip(0.12 + 0.4 * load[0], 0.02, 0.5)
    left = _newton(surfaces, misses, turn, share, np.arange(len(turn)))
    # A moment against the one asked for also misses nothing across.
    rows = np.union1d(left, np.flatnonzero(np.abs(turn - longitude) > np.pi / 2))
    turn[rows], share[rows] = _bracketed(surfaces, misses, longitude, rows)
    return turn, share


def _wrapped(angle: Array) -> Array:
    return (angle + np.pi) % (2 * np.pi) - np.pi


def _newton(surfaces: Surfaces, misses: Misses, turn: Array, share: Array, rows: Index) -> Index:
    """Improve `turn` and `share` in place. Returns the rows left unsolved, by a kink or a flat."""
    nudges = _NUDGE * np.eye(3)[:, :, None]
    for step in range(_NEWTON_STEPS):
        if not len(rows):
            break
        up, across = misses(surfaces.take(rows).point(turn[rows] + nudges[1], share[rows] + nudges[2]), rows)
        going = np.maximum(np.abs(up[0]), np.abs(across[0])) > _TOLERANCE
        rows, up, across = rows[going], up[:, going], across[:, going]
        (up_turn, up_share), (across_turn, across_share) = up[1:] - up[0], across[1:] - across[0]
        determinant = (up_share * across_turn - up_turn * across_share) / _NUDGE
        flat = np.abs(determinant) < 1e-16
        determinant[flat] = np.inf
        by_turn = (up[0] * across_share - across[0] * up_share) / determinant
        by_share = np.where(flat, -np.sign(up[0]), (across[0] * up_turn - up[0] * across_turn) / determinant)
        reach = 0.85**step
        turn[rows] += np.clip(by_turn, -0.4 * reach, 0.4 * reach)
        # Past a half the block soon covers the section, and the surface gives no lead.
        stride = np.clip((0.54 - share[rows]) / 2, 0.02, 0.15) * reach
        share[rows] += np.clip(by_share, -np.minimum(share[rows] / 2, 1.5 * stride), stride)
    return rows


def _bracketed(surfaces: Surfaces, misses: Misses, longitude: Array, rows: Index) -> tuple[Array, Array]:
    """Slow and sure: the depth is found for each trial turn, within a right angle of the moment."""

    def shares(turn: Array, some: Index) -> Array:
        def up(share: Array, these: Index) -> Array:
            return misses(surfaces.take(some[these]).point(turn[these], share), some[these])[0]

        return bracketed_roots(up, np.zeros(len(some)), np.ones(len(some)), _TOLERANCE / 10)

    def across(turn: Array, these: Index) -> Array:
        some = rows[these]
        return misses(surfaces.take(some).point(turn, shares(turn, some)), some)[1]

    if not len(rows):
        return np.zeros(0), np.zeros(0)
    # Mostly the section is symmetric about the plane of the moment, and needs no turning.
    turn = longitude[rows]
    share = shares(turn, rows)
    skew = np.flatnonzero(~(np.abs(misses(surfaces.take(rows).point(turn, share), rows)[1]) <= _TOLERANCE))
    if len(skew):
        rows = rows[skew]
        turn[skew] = bracketed_roots(across, turn[skew] - np.pi / 2, turn[skew] + np.pi / 2, _TOLERANCE)
        share[skew] = shares(turn[skew], rows)
    return turn, share
