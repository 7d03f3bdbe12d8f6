"""The steel that keeps a slender span within its deflection limits, where steel can."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.protocol import Code
from design.members.beam.envelope import Envelope, Face
from design.members.beam.flexure import section_of
from design.model.forces import MY, MemberForces
from design.model.loading import SUSTAINED_LIVE, Loading, Nature
from design.model.units import Array
from design.sections.beam import cracked_inertia, gross_properties

_TENSION_FACTORS = np.linspace(1.0, 2.0, 21)[:, None]
_COMPRESSION_SHARES = np.array([0.0, 0.25, 0.5, 0.75])
"""Of the tension steel. Compression steel holds back creep."""
_MARGIN = 0.97
_RESTRAINED = 0.3
"""Hogging at a face, over the span's sagging, from which that end is continuous."""


@dataclass(frozen=True)
class Steel:
    area: float
    inset: float


@dataclass(frozen=True, eq=False)
class Deflection:
    """Of one span, cracked as it is at midspan or at a cantilever's root."""

    envelope: Envelope
    forces: MemberForces
    loading: Loading
    neighbours: tuple[bool, bool]
    """Whether another span comes before it, and after it."""
    code: Code

    @property
    def face(self) -> Face:
        return Face.TOP if self.envelope.span.cantilever else Face.BOTTOM

    @property
    def length(self) -> float:
        span = self.envelope.span
        return span.clear if span.cantilever else span.length

    @property
    def matters(self) -> bool:
        """Not in a span as deep as the code's table asks, nor where service loads are unknown."""
        envelope, span = self.envelope, self.envelope.span
        held = envelope.hogging[[0, -1]] >= _RESTRAINED * envelope.sagging.max()
        least = self.code.min_beam_depth(
            span=self.length,
            continuous_ends=int((held & self.neighbours).sum()),
            cantilever=span.cantilever,
            fy=span.spec.fy,
        )
        known = self.loading.has_service_loads
        return known and (span.spec.fragile_finishes or span.h < least) and self.moments[-1].max() > 0

    @property
    def critical(self) -> float:
        return float(self.envelope.x[self.moments[-1].argmax()])

    @cached_property
    def moments(self) -> Array:
        """That stretch `face`, along the envelope: under dead, sustained and full load."""
        return np.asarray(self._levels @ self._by_case(self.envelope.x)) * -self.face.value

    def cure(self, tension: Steel, compression: Steel) -> tuple[float, float] | None:
        """The least areas that will do, if those given will not and up to twice the tension steel will."""
        areas = tension.area * _TENSION_FACTORS + 0 * _COMPRESSION_SHARES
        opposite = np.maximum(compression.area, areas * _COMPRESSION_SHARES)
        ratio = self._ratio(areas, opposite, tension.inset, compression.inset)
        if ratio[0, 0] <= _MARGIN + 0.01 or ratio.min() > _MARGIN:
            return None
        best = np.unravel_index(np.where(ratio <= _MARGIN, areas + opposite, np.inf).argmin(), ratio.shape)
        return float(areas[best]), float(opposite[best])

    def _ratio(self, tension: Array, compression: Array, inset: float, far_inset: float) -> Array:
        """Deflection over its limit, for each pair of areas."""
        code, span = self.code, self.envelope.span
        section, d = section_of(span, self.face), span.h - inset
        gross = gross_properties(section)
        ig = float(gross.inertia)
        mcr = code.rupture_modulus(fc=span.spec.fc) * ig / (span.h - float(gross.centroid))
        icr = cracked_inertia(
            section, code, depth=np.array([d, far_inset]), area=np.stack([tension, compression], axis=-1)
        )
        ma = np.maximum(self.moments[:, self.moments[-1].argmax()], 1.0)[:, None, None]
        stiffness = code.elastic_modulus(fc=span.spec.fc) * code.effective_inertia(
            ig=ig, icr=icr, mcr=mcr, ma=ma
        )
        bending, tilt = ((self._levels @ shape)[:, None, None] for shape in self._shapes)
        dead, sustained, full = bending / np.asarray(stiffness)[..., None] + tilt
        ratios = compression / (max(span.b, float(section.flange_width)) * d)
        creep = np.reshape(
            [code.long_term_multiplier(compression_ratio=r) for r in ratios.flat], ratios.shape
        )
        in_time = (creep[..., None] * sustained + full - dead).max(axis=-1)
        return np.asarray(
            np.maximum(
                (full - dead).max(axis=-1) / code.live_deflection_limit(span=self.length),
                in_time
                / code.long_term_deflection_limit(span=self.length, fragile=span.spec.fragile_finishes),
            )
        )

    def _by_case(self, x: Array) -> Array:
        return np.array([np.interp(x, self.forces.x, case) for case in self.forces.values[..., MY]])

    @cached_property
    def _shapes(self) -> tuple[Array, Array]:
        """Downwards, by case and station: EI times the span's own bending, and the turn of its root."""
        span = self.envelope.span
        ends = (span.start.x, span.end.x) if span.start and span.end else (span.x0, span.x1)
        x = np.linspace(ends[0] + 0.01, ends[1] - 0.01, 81)
        slope = _integral(self._by_case(x), x)
        rise = _integral(slope, x)
        if not span.cantilever:
            return rise[:, -1:] * np.linspace(0, 1, len(x)) - rise, np.zeros_like(rise)
        root = 0 if span.start else -1
        slopes = np.zeros(self.forces.values.shape[:2]) if self.forces.slope is None else self.forces.slope
        turn = np.array([[np.interp(x[root], self.forces.x, case)] for case in slopes])
        return rise[:, [root]] + slope[:, [root]] * (x - x[root]) - rise, -turn * (x - x[root])

    @cached_property
    def _levels(self) -> Array:
        """Factors by case. The live load stands only where it lowers this span."""
        span, (bending, tilt) = self.envelope.span, self._shapes
        probe = (0 if span.end else -1) if span.cantilever else bending.shape[1] // 2
        inertia = self.code.cracked_beam_inertia() * span.b * span.h**3 / 12
        lowers = (
            bending[:, probe] / (self.code.elastic_modulus(fc=span.spec.fc) * inertia) + tilt[:, probe] > 0
        )
        live = self.loading.factors({Nature.LIVE: 1.0, Nature.ROOF_LIVE: 1.0})
        live = live * (lowers | (self.loading.movable == 0))
        return np.asarray(self.loading.factors({Nature.DEAD: 1.0}) + np.outer([0, SUSTAINED_LIVE, 1], live))


def _integral(values: Array, x: Array) -> Array:
    steps = (values[:, 1:] + values[:, :-1]) / 2 * np.diff(x)
    return np.hstack([np.zeros((len(values), 1)), steps.cumsum(axis=1)])
