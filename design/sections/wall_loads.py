"""The factored forces in a pier or a spandrel, with the effects of slenderness."""

from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from design.codes.protocol import Code
from design.model.forces import MY, MZ, VY, VZ, N
from design.model.loading import Factored, Loading, Nature
from design.model.units import Array
from design.model.walls import Pier, PierForces, SpandrelForces

STRIP_N, STRIP_V, STRIP_M = range(3)
_SUSTAINED = 0.6
"""Of a load that is given factored."""
_MOST = 10.0
"""Stands for the magnifier of what buckles."""
_PATTERNED = 0.02
"""A part of the live load that does less than this share of the greatest part's effect is left on."""


def between(stations: Array, values: Array, place: float) -> Array:
    """`values` has the station as its last axis but one."""
    upper = int(np.clip(np.searchsorted(stations, place), 1, len(stations) - 1))
    share = min(
        max((place - stations[upper - 1]) / max(stations[upper] - stations[upper - 1], 1e-9), 0.0), 1.0
    )
    return np.asarray(values[..., upper - 1, :] * (1 - share) + values[..., upper, :] * share)


def _rows(loading: Loading, effects: Array) -> Factored:
    flat = effects.reshape(len(effects), -1)
    greatest = np.abs(flat * loading.movable[:, None]).max(axis=0)
    return loading.combine(np.where(np.abs(flat) > _PATTERNED * greatest, flat, 0.0))


@dataclass(frozen=True, eq=False)
class Loads:
    rows: Factored
    loading: Loading
    stations: Array
    values: Array
    """Shape (row, station, 6)."""
    shaken: Array
    """The part of `values` that is the earthquake's."""

    @cached_property
    def seismic(self) -> NDArray[np.bool_]:
        return self.loading.acts(Nature.EARTHQUAKE, self.rows.factors)

    def at(self, place: float) -> Array:
        return between(self.stations, self.values, place)

    def shaken_at(self, place: float) -> Array:
        return between(self.stations, self.shaken, place)


def _earthquake(rows: Factored, loading: Loading, by_case: Array) -> Array:
    return Factored(rows.names, rows.factors * loading.factors({Nature.EARTHQUAKE: 1.0})).of(by_case)


@lru_cache(maxsize=4096)
def spandrel_loads(forces: SpandrelForces, loading: Loading) -> Loads:
    rows = _rows(loading, forces.values[:, [0, len(forces.x) // 2, -1]][..., [VZ, MY]])
    return Loads(rows, loading, forces.x, rows.of(forces.values), _earthquake(rows, loading, forces.values))


@dataclass(frozen=True, eq=False)
class PierLoads(Loads):
    pier: Pier
    forces: PierForces
    code: Code
    sway: Array
    """The storey's magnifiers along the wall and across it; shape (row, 2)."""

    @cached_property
    def clear(self) -> list[float]:
        """The levels of the clear height at which forces may peak."""
        pier = self.pier
        return [
            pier.foot,
            *(z for z in self.stations.tolist() if pier.foot + 1 < z < pier.head - 1),
            pier.head,
        ]

    @cached_property
    def _strips(self) -> Array:
        strips = self.rows.of(self.forces.strips)
        strips[..., STRIP_M] *= self.sway[:, 1, None, None]
        if self.pier.braces:
            # A wall that yields has no elastic peak at its edge, whose stability has rules of its own.
            shaken = _earthquake(self.rows, self.loading, self.forces.strips[..., STRIP_N])
            strips[..., STRIP_N] += self.shaken[:, None, :, N] / self.pier.length - shaken
        # Bending in the plane pulls on one end; the whole section's bars take that, and not the strip's.
        least = np.minimum(self.values[:, None, :, N] / self.pier.length, 0.0)
        strips[..., STRIP_N] = np.maximum(strips[..., STRIP_N], least)
        return strips

    def strips_at(self, level: float) -> Array:
        """Shape (row, strip, 3)."""
        return between(self.stations, self._strips, level)

    @property
    def buckling_length(self) -> float:
        return self._unbraced * self.code.WALLS.effective_length_factor(restrained=False, free=self.pier.free)

    @property
    def _unbraced(self) -> float:
        return self.pier.unbraced * self.pier.buckling_share

    @property
    def slenderness(self) -> float:
        return self.buckling_length / self.code.radius_of_gyration(side=self.pier.thickness, circular=False)

    @cached_property
    def _sustained(self) -> Array:
        axial = self.forces.values[:, 0, N]
        lasting = self.loading.factors({Nature.DEAD: 1.0, Nature.FACTORED: _SUSTAINED})
        return np.asarray(np.clip(self.rows.of(axial * lasting) / np.maximum(self.rows.of(axial), 1.0), 0, 1))

    def magnified(self, load: Array, moments: Array, side: float, length: float) -> tuple[Array, Array]:
        """The moment of a unit width between the ends, and its magnifier.

        `load` has the shape (row, strip), and `moments` the levels of `clear` as one more axis.
        """
        code, first, last = self.code, moments[..., 0], moments[..., -1]
        most = np.abs(moments).max(axis=-1)
        shares = (np.array(self.clear) - self.pier.foot) / max(self.pier.head - self.pier.foot, 1.0)
        bowed = np.abs(moments - first[..., None] - (last - first)[..., None] * shares).max(axis=-1)
        ends = first * last / np.maximum(np.maximum(first**2, last**2), 1e-9)
        ends = np.where((bowed > 0.1 * most) | self.pier.free, 1.0, ends)
        limit = code.slenderness_limit(end_ratio=ends, sway=self.pier.free)
        slender = length / code.radius_of_gyration(side=side, circular=False) > limit
        stiffness = code.buckling_stiffness(
            ec=code.elastic_modulus(fc=self.pier.spec.fc), ig=side**3 / 12, ise=0.0, sustained=self._sustained
        )
        critical, pressed = np.asarray(code.critical_load(ei=stiffness, length=length))[:, None], load.clip(0)
        least = code.min_column_moment(pu=pressed, h=side)
        graded, even = (
            np.minimum(code.non_sway_magnifier(cm=cm, pu=pressed, pc=critical), _MOST)
            for cm in (code.moment_gradient_factor(end_ratio=ends), 1.0)
        )
        moment = np.where(slender, np.maximum(graded * most, even * least), most)
        return moment, np.where(slender, moment / np.maximum(np.maximum(most, least), 1e-9), 1.0)

    @cached_property
    def slender_strips(self) -> tuple[Array, Array, Array, Array]:
        """By row and strip: the axial force, the greatest moment, it magnified, and the magnifier."""
        along = np.stack([self.strips_at(z) for z in self.clear], axis=-1)
        load = self.strips_at((self.pier.foot + self.pier.head) / 2)[..., STRIP_N]
        moments = along[:, :, STRIP_M]
        magnified = self.magnified(load, moments, self.pier.thickness, self.buckling_length)
        return load, np.abs(moments).max(axis=-1), *magnified

    @cached_property
    def slender_plane(self) -> tuple[Array, Array]:
        """By row: the axial force and the moment in the plane. Only a short pier has its moment raised."""
        pier, along = self.pier, np.stack([self.at(z) for z in self.clear], axis=-1) / self.pier.thickness
        length = (pier.head - pier.foot) * (2 if pier.free else 1)
        load = along[:, N].mean(axis=-1, keepdims=True)
        moment, raised = self.magnified(load, along[:, None, MZ], pier.length, length)
        return load[:, 0] * pier.thickness, (moment * (raised > 1))[:, 0] * pier.thickness

    @cached_property
    def empirical(self) -> Array:
        """By row and strip, the ratio by the empirical method; `inf` where that does not apply."""
        pier, rules, h = self.pier, self.code.WALLS, self.pier.thickness
        least = rules.min_empirical_thickness(
            unbraced=self._unbraced, length=pier.length, basement=bool(pier.retains)
        )
        length = self._unbraced * rules.effective_length_factor(restrained=pier.founded, free=pier.free)
        strength = rules.empirical_strength(fc=pier.spec.fc, h=h, buckling_length=length)
        load, moment, _, _ = self.slender_strips
        applies = (h >= least) & (strength > 0) & (moment <= load * h / 6)
        return np.where(applies, load / max(strength, 1e-9), np.inf)

    @cached_property
    def shear(self) -> tuple[Array, Array, Array]:
        """By row and level of `clear`: the mean shear and axial stresses, and Mu/(Vu·lw)."""
        along, area = (
            np.stack([self.at(z) for z in self.clear], axis=1),
            self.pier.length * self.pier.thickness,
        )
        force = np.abs(along[..., VY])
        return force / area, along[..., N] / area, np.abs(along[..., MZ]) / (force + 1.0) / self.pier.length

    @property
    def aspect(self) -> float:
        return (self.pier.summit - self.pier.base) / self.pier.length


@lru_cache(maxsize=4096)
def pier_loads(pier: Pier, forces: PierForces, loading: Loading, code: Code) -> PierLoads:
    rows = _rows(loading, forces.values[:, [0, -1]][..., [N, VY, MY, MZ]])
    index = rows.of(forces.stability)
    sway = np.where(index > code.max_non_sway_index(), np.minimum(code.sway_magnifier(q=index), _MOST), 1.0)
    values, swayed = rows.of(forces.values), rows.of(forces.sway)
    values[..., [MZ, MY]] += (sway - 1)[:, None] * swayed[..., [MZ, MY]]
    shaken = _earthquake(rows, loading, forces.values)
    return PierLoads(rows, loading, forces.z, values, shaken, pier, forces, code, sway)


def spacing_limits(limits: tuple[float, float], pier: Pier) -> tuple[float, float]:
    """Shares of the length make no sense in a pier as short as a column, whose own rules stand in."""
    return max(limits[0], pier.thickness), max(limits[1], min(pier.thickness, 0.4 * pier.length))
