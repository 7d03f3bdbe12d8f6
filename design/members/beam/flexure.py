"""Longitudinal steel that each face of a span needs for bending and axial force."""

from bisect import bisect
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from design.codes.protocol import Code
from design.members.beam.envelope import Envelope, Face
from design.model.structure import Span
from design.model.units import STEEL_MODULUS, Array, Values
from design.sections.beam import BeamSection, gross_properties, required_steel
from design.sections.stresses import BLOCK_STRESS, CRUSHING_STRAIN

INSETS = (25.0, 40.0, 55.0, 75.0, 100.0, 130.0, 170.0, 250.0)
"""Distances from a face to the centroid of its steel, at which the need is tabulated."""
_MARGIN = 1.003
"""Covers the interpolation between insets."""
_OVER_LEAST_STRAIN, _SHORTER_LEVER = 1.05, 1.04
_HOPELESS = 0.08
"""Share of the web that stands for the need where no amount of steel would do."""


@dataclass(frozen=True, eq=False)
class SteelNeed:
    """The area that a face needs at each `x`, for each of `INSETS`; shape (inset, x)."""

    x: Array
    areas: Array

    def at(self, inset: float) -> Array:
        upper = bisect(INSETS, inset, 1, len(INSETS) - 1)
        share = max(0.0, (inset - INSETS[upper - 1]) / (INSETS[upper] - INSETS[upper - 1]))
        return np.asarray((1 - share) * self.areas[upper - 1] + share * self.areas[upper])

    def at_least(self, area: Values) -> "SteelNeed":
        return SteelNeed(self.x, np.maximum(self.areas, area))

    def plus(self, area: Values) -> "SteelNeed":
        return SteelNeed(self.x, self.areas + area)

    @classmethod
    def joined(cls, needs: Sequence["SteelNeed"]) -> "SteelNeed":
        return cls(np.concatenate([need.x for need in needs]), np.hstack([need.areas for need in needs]))


def section_of(span: Span, stretched: Face) -> BeamSection:
    """The slab counts only where it is flush with the compressed face."""
    flange, spec = span.flange, span.spec
    if flange is not None and flange_face(span) is stretched.opposite:
        width, depth = span.b + flange.left + flange.right, min(flange.thickness, span.h)
        return BeamSection(b=span.b, h=span.h, fc=spec.fc, fy=spec.fy, flange_width=width, flange_depth=depth)
    return BeamSection(b=span.b, h=span.h, fc=spec.fc, fy=spec.fy)


def flange_face(span: Span) -> Face | None:
    """The face that the slab is flush with, if any."""
    flange = span.flange
    if flange is None or flange.left + flange.right <= 0:
        return None
    if abs(flange.top - span.top) <= 1:
        return Face.TOP
    return Face.BOTTOM if abs(flange.top - flange.thickness - span.bottom) <= 1 else None


def tension_need(envelope: Envelope, face: Face, far_inset: float, code: Code) -> SteelNeed:
    """With the minimum steel, or the excess that waives it. Axial compression is given no credit."""
    span, spec = envelope.span, envelope.span.spec
    section = section_of(span, face)
    d = np.maximum(span.h - np.array(INSETS), 0.3 * span.h)[:, None]
    moment, pull = envelope.moment(face) * envelope.stretches(face), np.maximum(envelope.tension, 0.0)
    # About the tension steel, a pull at the centroid relieves the concrete, and is carried by the bars.
    arm = np.maximum(d - max(float(gross_properties(section).centroid), span.h / 2), 0.0)
    about_steel = np.maximum(moment - pull * arm, 0.0)
    bending = required_steel(section, code, mu=about_steel, d=d, d_compression=far_inset).tension
    direct = pull / (code.phi_flexure(strain=1.0, fy=spec.fy) * spec.fy)
    share = np.minimum(1.0, 0.5 + moment / np.maximum(2 * pull * arm, 1.0))
    area = np.minimum(bending + share * direct, _HOPELESS * span.b * span.h) * _MARGIN
    least = code.min_flexural_steel(fc=spec.fc, fy=spec.fy, bw=_width_for_minimum(span, face), d=d)
    waived = code.min_steel_waiver() * area
    if face is Face.TOP and envelope.elastic_hogging is not None:
        # Bars that are strong enough without it are checked with no redistribution.
        waived *= np.maximum(envelope.elastic_hogging / np.maximum(moment, 1.0), 1.0)
    return SteelNeed(envelope.x, np.maximum(area, _lesser(least, waived)))


def _lesser(falling: Values, rising: Array) -> Array:
    """By inset, raised on both sides of where the two cross, so that interpolation cuts off no peak."""
    falling = np.broadcast_to(falling, rising.shape)
    lesser = np.minimum(falling, rising)
    crosses = (rising[:-1] < falling[:-1]) & (rising[1:] > falling[1:])
    peak = np.minimum(falling[:-1], rising[1:]) * crosses
    return np.asarray(
        np.max([lesser, np.pad(peak, ((0, 1), (0, 0))), np.pad(peak, ((1, 0), (0, 0)))], axis=0)
    )


def _width_for_minimum(span: Span, face: Face) -> float:
    """A cantilever whose slab is in tension cracks at a higher moment, and cannot shed it."""
    if span.flange is not None and span.cantilever and flange_face(span) is face:
        return min(2 * span.b, span.b + span.flange.left + span.flange.right)
    return span.b


def compression_need(
    envelope: Envelope,
    stretched: Face,
    area: Array,
    inset: float,
    far_inset: float,
    code: Code,
    needed: Array | None = None,
) -> Array:
    """Steel in the other face that keeps a section with this tension `area` tension-controlled.

    Given the area that is `needed`, it only keeps the φ at which the section is still strong enough.
    """
    span, spec = envelope.span, envelope.span.spec
    section = section_of(span, stretched)
    controlled = code.tension_controlled_strain(fy=spec.fy)
    limit = controlled if needed is None else _least_strain(needed / np.maximum(area, 1.0), spec.fy, code)
    c = (span.h - inset) * CRUSHING_STRAIN / (CRUSHING_STRAIN + limit)
    block = code.beta1(fc=spec.fc) * c
    overhangs = np.maximum(section.flange_width - span.b, 0.0) * np.minimum(section.flange_depth, block)
    concrete = BLOCK_STRESS * spec.fc * (span.b * block + overhangs)
    stress = (
        np.minimum(spec.fy, STEEL_MODULUS * CRUSHING_STRAIN * (1 - far_inset / c)) - BLOCK_STRESS * spec.fc
    )
    thrust = np.maximum(envelope.compression, 0.0) / code.phi_flexure(strain=limit, fy=spec.fy)
    excess = np.maximum(area * spec.fy + thrust - concrete, 0.0)
    helps = envelope.stretches(stretched) & (stress > 0.1 * spec.fy)
    if span.cantilever and needed is None:
        # Bars that only run on to a tip, where the web does not crack, ask for nothing.
        moment = envelope.moment(stretched)
        helps &= moment > 0.9 * min(envelope.cracking_moment, moment.max())
    return np.where(helps, excess / np.maximum(stress, 1.0), 0.0)


def _least_strain(used: Array, fy: float, code: Code) -> Array:
    """At which φ has fallen by no more than the share of the steel that is to spare."""
    controlled = code.tension_controlled_strain(fy=fy)
    strains = [min(_OVER_LEAST_STRAIN * code.min_beam_strain(fy=fy), controlled), controlled]
    phis = [float(code.phi_flexure(strain=strain, fy=fy)) for strain in strains]
    return np.asarray(np.interp(_SHORTER_LEVER * used * phis[1], phis, strains))
