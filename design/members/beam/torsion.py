"""Closed stirrups and longitudinal steel that a span needs for torsion."""

import math
from dataclasses import dataclass

import numpy as np

from design.codes.protocol import Code
from design.members.beam.envelope import GRID, Envelope, widened
from design.model.structure import Span
from design.model.units import Array

_OVERHANG = 4
"""Slab thicknesses beside the web that may count in the threshold."""
_ROUND_OFF = 1e-5


@dataclass(frozen=True, eq=False)
class TorsionNeed:
    """Zero wherever torsion may be ignored."""

    leg: Array
    """At/s of one leg of the closed stirrup."""
    longitudinal: Array
    """Al, round the whole perimeter."""
    max_spacing: float = math.inf
    aoh: float = math.inf
    ph: float = 0.0

    @property
    def acts(self) -> Array:
        return np.asarray(self.longitudinal > 0)


def torsion_need(envelope: Envelope, width: float, height: float, code: Code) -> TorsionNeed:
    """`width` and `height` are those of the stirrup's centreline."""
    span, spec = envelope.span, envelope.span.spec
    acp = span.b * span.h
    stress = -np.maximum(envelope.tension, 0.0) / acp
    area, perimeter = max(_outlines(span), key=lambda outline: outline[0] ** 2 / outline[1])
    threshold = code.threshold_torsion(fc=spec.fc, acp=area, pcp=perimeter, axial_stress=stress)
    matters = envelope.torsion > np.maximum(threshold, _ROUND_OFF * envelope.cracking_moment)
    if not matters.any():
        return TorsionNeed(np.zeros_like(envelope.x), np.zeros_like(envelope.x))
    aoh, ph = width * height, 2 * (width + height)
    fy, fyt = (min(strength, code.max_stirrup_yield()) for strength in (spec.fy, spec.fyt))
    leg = np.where(matters, code.torsion_stirrups(tu=envelope.torsion, aoh=aoh, fyt=fyt), 0.0)
    # The minimum falls as the torsion rises, and near a support the torsion is that of a section d away.
    lightest = np.maximum(-widened(envelope.x, -envelope.least_torsion, span.h), threshold)
    at_s = code.torsion_stirrups(tu=lightest, aoh=aoh, fyt=fyt)
    least = code.min_torsion_longitudinal(fc=spec.fc, fy=fy, fyt=fyt, acp=acp, ph=ph, bw=span.b, at_s=at_s)
    longitudinal = np.maximum(code.torsion_longitudinal(tu=envelope.torsion, aoh=aoh, ph=ph, fy=fy), least)
    # Torsion cracks wind along the member, so its steel goes on for b + d past the need.
    beyond = widened(envelope.x, longitudinal * matters, span.b + span.h + GRID)
    return TorsionNeed(leg, beyond, code.max_torsion_stirrup_spacing(ph=ph), aoh, ph)


def _outlines(span: Span) -> list[tuple[float, float]]:
    """Acp and pcp of the web alone, and with the slab that is cast with it."""
    area, perimeter, flange = span.b * span.h, 2 * (span.b + span.h), span.flange
    if flange is None:
        return [(area, perimeter)]
    reach = max(min(span.h - flange.thickness, _OVERHANG * flange.thickness), 0.0)
    overhangs = min(flange.left, reach) + min(flange.right, reach)
    return [(area, perimeter), (area + overhangs * flange.thickness, perimeter + 2 * overhangs)]
