"""What a wall must take once its critical section has reached its overstrength."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.capacity.quake import Quake
from design.capacity.wall_couplers import couplers_over
from design.codes.chapters.ductile_walls import Cantilever, DuctileWalls
from design.model.building import Kind
from design.model.forces import MZ, VY, N
from design.model.lateral import Direction, System
from design.model.units import Array
from design.model.walls import Pier, WallStack
from design.sections.wall import Curve, curve
from design.sections.wall_concrete import NEAR
from design.sections.wall_loads import PierLoads

Flanges = Mapping[tuple[str, int], float]
"""By wall and pier: the vertical steel in each unit of its length."""
_STRONGEST = 50.0
"""Mn/ME of a wall that the earthquake hardly bends."""


def base_of(wall: WallStack, index: int) -> int:
    """The pier that holds the critical section of another."""
    pier = wall.piers[index]
    under = [
        (min(it.x1, pier.x1) - max(it.x0, pier.x0), -number)
        for number, it in enumerate(wall.piers)
        if abs(it.bottom - pier.base) < NEAR and it.braces
    ]
    overlap, number = max(under, default=(0.0, 0))
    return -number if overlap > 0 else index


def cantilever(wall: WallStack, index: int, quake: Quake) -> Cantilever:
    """Before its strength is known."""
    pier, direction = wall.piers[index], quake.along(wall.angle)
    return Cantilever(
        fc=pier.spec.fc,
        fy=pier.spec.fy,
        lw=pier.length,
        hw=max(it.summit for n, it in enumerate(wall.piers) if n == index or base_of(wall, n) == index)
        - pier.base,
        bw=pier.thickness,
        storeys=pier.storeys,
        first_storey=pier.top - pier.base,
        reduction=direction.behaviour.reduction,
        drift=_drift(quake, direction),
        coupled=bool(couplers_over(wall, pier)),
        static=quake.action.method != "modal",
        wall_share=min(direction.wall_share, 0.999) if direction.system is System.DUAL else 1.0,
    )


def _drift(quake: Quake, direction: Direction) -> float:
    """With no storeys to go by, the most that the regulations allow."""
    storeys, axis = quake.action.storeys, quake.action.directions.index(direction)
    height = sum(it.height for it in storeys)
    return sum(it.drift[axis] * it.height for it in storeys) / height if height else 0.02


@dataclass(frozen=True, eq=False)
class Critical:
    """The section at the base of a wall, with its bars. Pairs are by sense."""

    loads: PierLoads
    bars: Array
    walls: tuple[Cantilever, Cantilever]
    depths: tuple[float, float]
    """Of the neutral axis, under the greatest compression."""
    own: Curve
    """Without its flanges."""

    @property
    def wall(self) -> Cantilever:
        return max(self.walls, key=lambda it: it.strength)


def critical(
    wall: WallStack, index: int, loads: PierLoads, bars: Array, flanges: Flanges, quake: Quake
) -> Critical:
    """Flanges take the web's curvature, so the earthquake's moment grows with the inertia that they add."""
    pier, code, plain = loads.pier, quake.code.walls, cantilever(wall, index, quake)
    web, rows = np.array([[pier.x0, pier.x1, pier.thickness]]), loads.seismic
    own = whole = curve(web, bars, pier.spec, loads.code)
    blocks, steel = _flanges(pier, code.flange_overhangs(hw=plain.hw), flanges)
    if len(blocks):
        whole = curve(np.vstack([web, blocks]), np.hstack([bars, steel]), pier.spec, loads.code)
    every = np.vstack([web, blocks])
    areas, centres = (every[:, 1] - every[:, 0]) * every[:, 2], every[:, :2].mean(axis=1)
    centroid = areas @ centres / areas.sum()
    inertias = areas * (every[:, 1] - every[:, 0]) ** 2 / 12
    stiffer = (inertias.sum() + areas @ (centres - centroid) ** 2) / inertias[0]
    moment = max(float(np.abs(loads.shaken[rows, 0, MZ]).max()) * stiffer, 1.0)
    axial = _axial_stress(loads) * areas.sum()
    walls, depths = [], []
    for sense, way in enumerate((1, -1)):
        mn = whole.moment_at(axial, sense) - way * axial * (centroid - centres[0])
        walls.append(replace(plain, strength=min(max(float(mn.max()) / moment, 1.0), _STRONGEST)))
        depths.append(float(whole.depth_at(axial.max(), sense)))
    return Critical(loads, bars, (walls[0], walls[1]), (depths[0], depths[1]), own)


def _axial_stress(loads: PierLoads) -> Array:
    """The mean of the whole section."""
    pier = loads.pier
    area = pier.length * pier.thickness + sum(math.dist(it.start, it.end) * it.thickness for it in pier.legs)
    return np.asarray(loads.rows.of(loads.forces.whole[:, 0, N])[loads.seismic] / area)


def _flanges(pier: Pier, overhangs: tuple[float, float], flanges: Flanges) -> tuple[Array, Array]:
    """Their concrete as blocks, and their steel as bars."""
    blocks, bars = [], []
    for leg in (leg for leg in pier.legs if leg.x is not None):
        assert leg.x is not None
        ends, half = np.sort([leg.start[1], leg.end[1]]) - pier.y, pier.thickness / 2
        pulled, pressed = (
            float(np.ptp(ends.clip(half, half + reach)) + np.ptp(ends.clip(-half - reach, -half)))
            for reach in overhangs
        )
        if pressed > 0:
            blocks.append((leg.x - leg.thickness / 2, leg.x + leg.thickness / 2, pressed))
            bars.append((leg.x, pulled * flanges.get((leg.wall, leg.pier), 0.0), 1.0))
    return np.reshape(blocks, (-1, 3)), np.reshape(bars, (-1, 3)).T


def in_hinge(pier: Pier, wall: Cantilever, code: DuctileWalls) -> bool:
    return pier.bottom - pier.base < code.hinge_height(wall) - 1


@dataclass(frozen=True, eq=False)
class Yielding:
    """A pier of a wall that yields at its base. Rows are those with earthquake."""

    base: Critical
    loads: PierLoads
    code: DuctileWalls

    @cached_property
    def wall(self) -> Cantilever:
        pier = self.loads.pier
        return replace(self.base.wall, lw=pier.length, bw=pier.thickness, fc=pier.spec.fc, fy=pier.spec.fy)

    @cached_property
    def hinge(self) -> bool:
        return in_hinge(self.loads.pier, self.base.wall, self.code)

    @property
    def is_base(self) -> bool:
        return self.loads.pier == self.base.loads.pier

    @property
    def height(self) -> float:
        return self.loads.pier.bottom - self.loads.pier.base

    @property
    def names(self) -> list[str]:
        return [name for name, kept in zip(self.loads.rows.names, self.loads.seismic, strict=True) if kept]

    def _raised(self, loads: PierLoads, factor: float) -> Array:
        along = [loads.at(z)[:, VY] + (factor - 1) * loads.shaken_at(z)[:, VY] for z in loads.clear]
        return np.asarray(np.abs(along).T[loads.seismic] / (loads.pier.length * loads.pier.thickness))

    @cached_property
    def shear_stress(self) -> Array:
        """By row and level."""
        factor, under = self.code.shear_factor(self.base.wall), self.base.loads
        least = (
            self.code.shear_envelope(self.base.wall, height=self.height) * self._raised(under, factor).max()
        )
        own = self._raised(self.loads, factor)
        # The envelope goes with the rows that shear this pier, and so with their axial force.
        return np.asarray(
            own * max(least * under.pier.thickness / self.loads.pier.thickness / (own.max() + 1e-9), 1)
        )

    @cached_property
    def axial_stress(self) -> Array:
        return np.asarray(self.loads.shear[1][self.loads.seismic])

    @cached_property
    def concrete_stress(self) -> Array:
        span = self.loads.shear[2][self.loads.seismic]
        return np.asarray(
            self.code.concrete_shear_stress(
                self.wall, hinge=self.hinge, axial_stress=self.axial_stress, shear_span=span
            )
        )

    def joint(self, rho: float) -> tuple[Array, Array]:
        """Stress and strength of the construction joint at its foot."""
        strength = self.code.joint_strength(self.wall, rho=rho, axial_stress=self.axial_stress[:, 0])
        return self.shear_stress[:, 0], np.asarray(strength)

    def sliding(self, rho: float) -> tuple[Array, Array]:
        """Likewise of a squat wall's base."""
        wall, axial = self.wall, self.loads.values[self.loads.seismic, 0, N]
        c = np.minimum(self.base.own.depth_at(axial, 0), self.base.own.depth_at(axial, 1))
        factor = min(self.code.overstrength(wall), self.code.shear_factor(wall))
        return self._raised(self.loads, factor)[:, 0], np.asarray(
            self.code.sliding_strength(wall, rho=rho, c=c)
        )

    def envelope(self) -> tuple[float, float]:
        """The least axial force at its foot, and the Mn that it needs under it.

        Bars that go on uncut meet the rule, and so does the elastic response.
        """
        pier, under, rows = self.loads.pier, self.base.loads, self.loads.seismic
        load, resting = (float((it.values - it.shaken)[it.seismic, 0, N].min()) for it in (self.loads, under))
        share = self.code.moment_envelope(self.base.wall, height=self.height)
        at_base, uncut = (min(float(self.base.own.moment_at(p, s)) for s in (0, 1)) for p in (resting, load))
        shaken = max(float(np.abs(under.shaken[under.seismic, 0, MZ]).max()), 1.0)
        at_base = min(at_base, self.wall.reduction * shaken)
        if abs(pier.length - under.pier.length) > 0.05 * pier.length:
            return load, bool(share) * at_base / shaken * float(np.abs(self.loads.shaken[rows, 0, MZ]).max())
        return load, min(share * at_base, 0.98 * uncut)

    def depth(self, end: int) -> float:
        """Of the compressed zone at one end, as at the base."""
        return self.base.depths[1 - end] * min(self.loads.pier.length / self.base.wall.lw, 1.0)

    def towards(self, end: int) -> Cantilever:
        return replace(self.wall, strength=self.base.walls[1 - end].strength)

    def confined(self, end: int) -> float:
        pier, forces = self.loads.pier, self.loads.at(self.loads.pier.foot)[self.loads.seismic]
        pressing = forces[:, N] + (1 if end else -1) * 6 * forces[:, MZ] / pier.length
        stress = float(pressing.max()) / (pier.length * pier.thickness)
        return self.code.confined_length(
            self.towards(end), hinge=self.hinge, c=self.depth(end), edge_stress=stress
        )


def boundary(wall: WallStack, pier: Pier, end: int) -> tuple[float, float]:
    """The width and the area of the flange or the column at one end; with none, the web's width."""
    x, found = (pier.x0, pier.x1)[end], [(pier.thickness, 0.0)]
    for leg in pier.legs:
        if leg.x is not None and abs(leg.x - x) <= leg.thickness + NEAR:
            width = float(
                np.ptp([leg.start[1], leg.end[1], pier.y - pier.thickness / 2, pier.y + pier.thickness / 2])
            )
            found.append((width, width * leg.thickness))
    for other in wall.adjoining:
        x0, y0, x1, y1 = other.plan.bounds
        level = other.bottom < (pier.foot + pier.head) / 2 < other.top
        if other.kind is Kind.COLUMN and level and x0 - NEAR <= x <= x1 + NEAR:
            found.append((y1 - y0, other.plan.area))
    return max(found)
