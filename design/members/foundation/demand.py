"""The steel that a band of a footing needs at one face."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.protocol import Code
from design.model.foundations import Bed, Cuts, Foundation, State, X
from design.model.units import Array
from design.sections.footing import Bending, Profile, between_stations, near_edge, shear_sections

_SPARE = 1.01
_RATIOS = np.geomspace(0.001, 0.01, 40)
"""Of steel, that are tried where the concrete's shear strength depends on it."""


@dataclass(frozen=True, eq=False)
class Band:
    foundation: Foundation
    bed: Bed
    cuts: Cuts
    top: bool
    code: Code

    @cached_property
    def bending(self) -> Bending:
        spec = self.foundation.spec
        return Bending(Profile.of(self.foundation, self.cuts), self.top, spec.fc, spec.fy, self.code)

    @cached_property
    def moments(self) -> tuple[Array, Array]:
        """The greatest at each station: of the rows that take φ, and of those at overstrength."""
        own = self.cuts.moments * (-1 if self.top else 1) * (self.cuts.clear >= 0)
        whole = self.bed.among(State.CAPACITY)
        return own[self.bed.factored & ~whole].max(axis=0, initial=0.0), own[whole].max(axis=0, initial=0.0)

    @cached_property
    def loaded(self) -> Array:
        """1 at the stations where the concrete alone will not do."""
        profile, moment = self.bending.profile, np.maximum(*self.moments)
        allowed = near_edge(self.foundation, self.cuts, profile.height) | (self.top and self.cuts.plain)
        return np.asarray(moment > allowed * profile.plain_strength(self.bending.fc, self.code) + 1e3, float)

    def for_bending(self, level: float) -> Array:
        reduced, whole = self.moments
        steel = self.bending.steel_for(reduced, level)
        if whole.any():
            steel = np.maximum(steel, self.bending.steel_for(whole, level, reduced=False))
        return np.asarray(_SPARE * steel * self.loaded)

    def least(self, level: float, needed: float) -> float:
        """A web has the minimum of a beam, unless it has a third more than it needs."""
        if self.cuts.shears is None:
            return 0.0
        profile, spec, code = self.bending.profile, self.foundation.spec, self.code
        free = self.cuts.clear >= 0
        area = float(profile.area[free].max() if free.any() else profile.area.max())
        least = float(code.SLABS.min_flexural_steel(fy=spec.fy, ag=area))
        if not (self.foundation.has_web and self.cuts.axis == X):
            return least
        deepest = int(profile.height.argmax())
        web, depth = profile.top_width[deepest], self.bending.depth(level)[deepest]
        beam = float(code.min_flexural_steel(fc=spec.fc, fy=spec.fy, bw=web, d=depth))
        return max(least * (not self.top), min(beam, code.min_steel_waiver() * _SPARE**3 * needed))

    def shears(self, level: float) -> tuple[Array, Array, Profile]:
        """The critical sections, Vu/φ at each, and their concrete. `level` is that of the bottom bars."""
        assert self.cuts.shears is not None
        cuts, at = self.cuts, shear_sections(self.foundation, self.cuts, level)
        phi = np.where(self.bed.among(State.CAPACITY), 1.0, self.code.phi_shear())[:, None]
        values = np.abs(between_stations(self.cuts.shears, cuts.stations, at)) / phi
        profile = Profile.through(self.foundation, cuts.axis, (cuts.low, cuts.high), at)
        return at, values[self.bed.factored].max(axis=0, initial=0.0), profile

    def for_shear(self, level: float) -> float:
        """More steel, where that alone raises the concrete's strength enough."""
        if self.cuts.shears is None or (self.foundation.has_web and self.cuts.axis == X):
            return 0.0
        _, shears, profile = self.shears(level)
        areas = np.maximum(profile.shear_area(level), 1.0)
        d = self.foundation.beam_depth(self.cuts.axis, float(profile.height.max(initial=0.0)) - level)
        strengths = self.code.FOUNDATIONS.one_way_shear(
            fc=self.bending.fc, area=1.0, rho_w=_RATIOS, beam_depth=d
        )
        first = np.searchsorted(np.broadcast_to(strengths, _RATIOS.shape), _SPARE * shears / areas)
        return 0.0 if (first == len(_RATIOS)).any() else float((_RATIOS[first] * areas).max(initial=0.0))
