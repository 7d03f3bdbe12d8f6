"""The stirrups of a strip at its critical sections: shear, torsion and their limits."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from design.model.checks import Check
from design.model.foundations import X
from design.model.units import Array, Values
from design.sections.footing import twisting
from design.verify.foundation import criteria
from design.verify.foundation.placed import Placed

_FULL_DEPTH = 0.6
"""Of the greatest: a section that is shallower lies beyond the web."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Web:
    placed: Placed
    at: Array
    width: Array
    depth: Array
    nominal: Array
    """Vu/φ, shape (row, section)."""

    @cached_property
    def _legs(self) -> tuple[Array, Array]:
        """For each run of hoops, the outer one first: the pitch, and one leg's area over it."""
        pitches, ratios = [], []
        for hoops in self.placed.hoop_runs:
            bars = sorted((h.corners[0, X] + dx, h.group.area) for h in hoops for dx in h.offsets[:, X])
            places, areas = np.array(bars).T
            gaps = np.diff(places) if len(places) > 1 else np.array([np.inf])
            gap = np.clip(np.searchsorted(places, self.at) - 1, 0, len(gaps) - 1)
            beyond = np.maximum(places[0] - self.at, self.at - places[-1])
            pitches.append(np.maximum(gaps[gap], beyond))
            ratios.append(areas[gap] / pitches[-1])
        if not pitches:
            return np.full((1, len(self.at)), 1e5), np.zeros((1, len(self.at)))
        return np.array(pitches), np.array(ratios)

    @cached_property
    def _for_torsion(self) -> float:
        """At/s."""
        placed = self.placed
        if not placed.torque or placed.tube is None:
            return 0.0
        fyt = placed.foundation.spec.fyt
        return float(placed.code.torsion_stirrups(tu=placed.torque, aoh=placed.tube.area, fyt=fyt))

    @cached_property
    def _ratio(self) -> Array:
        return np.asarray(2 * self._legs[1].sum(axis=0))

    @cached_property
    def _least(self) -> Array:
        spec = self.placed.foundation.spec
        return self.placed.code.min_stirrups(fc=spec.fc, fyt=spec.fyt, bw=1.0) * self.width

    def _concrete(self, rho: Values) -> Array:
        fc, code = self.placed.foundation.spec.fc, self.placed.code
        unit = code.concrete_shear(
            fc=fc, bw=1.0, d=self.depth, rho_w=rho, axial_stress=0.0, min_stirrups=True
        )
        return np.asarray(unit * self.width)

    def strength(self, rho: Array) -> Array:
        """Vn with what torsion leaves of the stirrups; none where there is less than the minimum."""
        spec, code = self.placed.foundation.spec, self.placed.code
        most = code.max_stirrup_shear(fc=spec.fc, bw=1.0, d=self.depth) * self.width
        left = np.maximum(self._ratio - 2 * self._for_torsion, 0.0)
        steel = np.minimum(code.stirrup_shear(av_s=left, fyt=spec.fyt, d=self.depth), most)
        return np.asarray((self._concrete(rho) + steel) * (self._ratio >= self._least * (1 - 1e-9)))

    @cached_property
    def _within(self) -> NDArray[np.bool_]:
        return np.asarray(self.depth > _FULL_DEPTH * self.depth.max(initial=0.0))

    def check_limits(self, unaided: Array) -> Iterator[Check]:
        """A flat strip needs stirrups only where the concrete will not do; a web, from half of that."""
        placed, code, at = self.placed, self.placed.code, (X, self.at)
        share = 0.0 if placed.torque else 0.5 if placed.foundation.has_web else 1.0
        needed, least = self._within & (self.nominal > share * unaided), self._least + 0 * self.nominal
        yield from placed.along(criteria.MIN_STIRRUPS, code.min_stirrups, least, self._ratio, needed, at)
        vs = np.maximum(self.nominal - self._concrete(0.0), 0.0) / np.maximum(self.width, 1.0)
        sides = np.unique([end for hoops in placed.hoop_runs for end in placed.sides_of(hoops[0])])
        for criterion, rule, found in (
            (criteria.STIRRUP_SPACING, code.max_stirrup_spacing, self._legs[0].max(axis=0)),
            (criteria.LEG_SPACING, code.max_leg_spacing, np.diff(sides).max(initial=0.0)),
        ):
            limit = rule(fc=placed.foundation.spec.fc, bw=1.0, d=self.depth, vs=vs) + 0 * vs
            yield from placed.along(criterion, rule, found + 0 * vs, limit, needed & np.isfinite(limit), at)

    def check_torsion(self) -> Iterator[Check]:
        """The greatest torque is taken to act at every section, with its shear."""
        placed, code, tube, at = self.placed, self.placed.code, self.placed.tube, (X, self.at)
        if tube is None or not placed.torque:
            return
        row, rows = twisting(placed.foundation, placed.bed, code)[2], np.zeros_like(self.nominal)
        where = self._within & (np.arange(len(rows)) == row)[:, None]
        pitch, outer = (each[0] for each in self._legs)
        yield from placed.along(
            criteria.TORSION_STIRRUPS, code.torsion_stirrups, rows + self._for_torsion, outer, where, at
        )
        widest = rows + code.max_torsion_stirrup_spacing(ph=tube.perimeter)
        yield from placed.along(
            criteria.STIRRUP_SPACING, code.max_torsion_stirrup_spacing, pitch, widest, where, at
        )
        width, fc = np.maximum(self.width, 1.0), placed.foundation.spec.fc
        stress = code.shear_torsion_stress(
            vu=self.nominal * code.phi_shear() / width,
            tu=placed.torque,
            bw=1.0,
            d=self.depth,
            aoh=tube.area,
            ph=tube.perimeter,
        )
        most = code.max_shear_torsion_stress(fc=fc, vc=self._concrete(0.0) / width, bw=1.0, d=self.depth)
        yield from placed.along(
            criteria.SHEAR_TORSION,
            code.max_shear_torsion_stress,
            rows + stress,
            rows + most,
            self._within,
            at,
        )
        yield from self._check_chords()

    def _check_chords(self) -> Iterator[Check]:
        """Half of Al at each face, within the stirrups. Bending has been checked without it."""
        placed = self.placed
        low, high = placed.sides_of(placed.hoop_runs[0][0])
        for top in (False, True):
            strands = layer.strands if (layer := placed.layers.get((X, top))) else ()
            steel = sum(np.pi / 4 * each.diameter**2 for each in strands if low < each.place < high)
            yield placed.check(criteria.TORSION_STEEL, placed.code.torsion_longitudinal, placed.chord, steel)
