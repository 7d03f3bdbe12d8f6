"""Stirrups that a span needs for shear and torsion together."""

from dataclasses import dataclass

import numpy as np

from design.codes.protocol import Code
from design.members.beam.envelope import Envelope
from design.members.beam.torsion import TorsionNeed
from design.model.structure import BeamLine, Span
from design.model.units import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class ShearNeed:
    """At each x of the envelope."""

    concrete: Array
    """Vc."""
    legs: Array
    """Av/s for shear, of all legs together."""
    hung: Array
    """What a low slab takes of them besides."""
    torsion_leg: Array
    least: float
    """The minimum Av/s, which every span gets."""
    max_spacing: Array
    max_leg_spacing: float
    crushes: bool
    """The web is too small, whatever its stirrups."""

    def spacing(self, area: float, legs: int) -> Array:
        """The widest pitch of stirrups with this many legs of this area."""
        counted = np.where(self.torsion_leg > 0, 2, legs)
        each = np.maximum((self.legs + self.hung) / legs + self.torsion_leg, self.least / counted)
        return np.asarray(np.minimum(area / each, self.max_spacing))


def stirrup_yield(span: Span, code: Code) -> float:
    return min(span.spec.fyt, code.max_stirrup_yield())


def concrete_shear(envelope: Envelope, d: float, code: Code) -> Array:
    """Vc with the minimum stirrups, and no credit for axial compression or longitudinal steel."""
    span = envelope.span
    stress = -np.maximum(envelope.tension, 0.0) / (span.b * span.h)
    vc = code.concrete_shear(
        fc=span.spec.fc, bw=span.b, d=d, rho_w=0.0, axial_stress=stress, min_stirrups=True
    )
    return np.asarray(vc + np.zeros_like(stress))


def design_shear(envelope: Envelope, d: float) -> Array:
    """Within d of a support that pushes up on the beam, with no load there that is concentrated or hung
    from the soffit, the shear at d."""
    span, x = envelope.span, envelope.x
    rising, falling = envelope.rising_shear, envelope.falling_shear
    if span.has_hung_slab or span.clear <= 2 * span.h:
        return envelope.shear
    loads = [load.x for load in envelope.point_loads]
    if span.start and span.start.direct and not any(at <= span.x0 + span.h for at in loads):
        rising = np.where(x < span.x0 + d, np.minimum(rising, np.interp(span.x0 + d, x, rising)), rising)
    if span.end and span.end.direct and not any(at >= span.x1 - span.h for at in loads):
        falling = np.where(x > span.x1 - d, np.minimum(falling, np.interp(span.x1 - d, x, falling)), falling)
    return np.asarray(np.maximum(np.maximum(rising, falling), 0.0))


def shear_need(envelope: Envelope, d: float, torsion: TorsionNeed, code: Code) -> ShearNeed:
    span, fc = envelope.span, envelope.span.spec.fc
    fyt = stirrup_yield(span, code)
    vc = concrete_shear(envelope, d, code)
    vu, tu = design_shear(envelope, d), envelope.torsion * (torsion.leg > 0)
    stress = code.shear_torsion_stress(vu=vu, tu=tu, bw=span.b, d=d, aoh=torsion.aoh, ph=torsion.ph)
    vs = np.maximum(vu / code.phi_shear() - vc, 0.0)
    # Past this limit the web crushes, and more stirrups would only crowd a span that fails anyway.
    vs = np.minimum(vs, code.max_stirrup_shear(fc=fc, bw=span.b, d=d))
    along = code.max_stirrup_spacing(fc=fc, bw=span.b, d=d, vs=vs)
    least = code.min_stirrups(fc=fc, fyt=fyt, bw=span.b)
    if envelope.deep:
        least, along = max(least, envelope.deep.upright), np.minimum(along, envelope.deep.pitch)
    return ShearNeed(
        concrete=vc,
        legs=vs / code.stirrup_shear(av_s=1.0, fyt=fyt, d=d),
        hung=np.asarray(code.hanger_steel(reaction=envelope.hung, fyt=fyt)),
        torsion_leg=torsion.leg,
        crushes=bool(np.any(stress > code.max_shear_torsion_stress(fc=fc, vc=vc, bw=span.b, d=d))),
        least=least,
        max_spacing=np.minimum(along, np.where(torsion.acts, torsion.max_spacing, np.inf)),
        max_leg_spacing=float(np.min(code.max_leg_spacing(fc=fc, bw=span.b, d=d, vs=vs))),
    )


def hanger_need(envelope: Envelope, line: BeamLine, x0: float, x1: float, code: Code) -> float:
    """Area of legs that lifts what the beams carried between `x0` and `x1` put into the web."""
    span = envelope.span
    reaction = sum(max(load.force, 0.0) for load in envelope.point_loads if x0 - 1 <= load.x <= x1 + 1)
    # At the tip of a cantilever the load may stand on the very end, where the shear shows no step.
    reaction += max(envelope.falling_shear[0], 0.0) * (span.start is None and x0 <= span.x0 + 1)
    reaction += max(envelope.rising_shear[-1], 0.0) * (span.end is None and x1 >= span.x1 - 1)
    soffit = min(each.bottom for each in line.carried if x0 <= each.x0 and each.x1 <= x1)
    # The part of the web under the carried beam takes its share in direct bearing.
    hung = float(np.clip(1 - (soffit - span.bottom) / span.h, 0.0, 1.0))
    return float(code.hanger_steel(reaction=hung * reaction, fyt=stirrup_yield(span, code)))
