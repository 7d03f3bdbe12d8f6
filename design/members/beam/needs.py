"""All that asks for longitudinal steel in one face of a span, in one figure."""

import numpy as np

from design.codes.protocol import Code
from design.members.beam.envelope import Envelope, Face
from design.members.beam.flexure import SteelNeed, tension_need
from design.members.beam.hinges import with_minimum
from design.members.beam.shear import shear_need
from design.members.beam.torsion import TorsionNeed, torsion_need
from design.model.units import Array

_LIKELY_INSET = 70.0
_CROWDED = 0.015
"""Of b·d: about what is tension-controlled in ordinary concrete, with no compression steel."""
_TIP = 150.0
"""No bar is developed this near the end of a cantilever: its hooks and stirrups hold the load there."""


def face_need(envelope: Envelope, face: Face, torsion: TorsionNeed, inset: float, code: Code) -> SteelNeed:
    """`inset` is about where the bars will lie."""
    span = envelope.span
    d = span.h - inset
    need = tension_need(envelope, face, inset, code)
    relief = np.maximum(-envelope.moment(face), 0.0) / (0.9 * d * span.spec.fy)
    need = need.plus(np.maximum(torsion.longitudinal / 2 - relief, 0.0))
    if face is Face.BOTTOM:
        need = need.at_least(_support_tie(envelope, d, code))
    if envelope.deep:
        need = need.at_least(envelope.deep.top if face is Face.TOP else envelope.deep.bottom)
    if envelope.hinging:
        need = with_minimum(need, envelope, envelope.hinging)
    tip = min(_TIP, span.clear / 2)
    first, last = span.x0 + tip * (span.start is None), span.x1 - tip * (span.end is None)
    return SteelNeed(need.x, need.areas * ((need.x >= first) & (need.x <= last)))


def is_crowded(envelope: Envelope, code: Code) -> bool:
    """A quick guess that a face needs more than about two layers of bars, or that the web crushes."""
    span = envelope.span
    d = max(span.h - _LIKELY_INSET, span.h / 2)
    steel = max(tension_need(envelope, face, _LIKELY_INSET, code).at(_LIKELY_INSET).max() for face in Face)
    torsion = torsion_need(envelope, 0.75 * span.b, 0.85 * span.h, code)
    return bool(steel > _CROWDED * span.b * d or shear_need(envelope, d, torsion, code).crushes)


def _support_tie(envelope: Envelope, d: float, code: Code) -> Array:
    """The inclined strut pulls on the bottom bars at a support where the moment does not."""
    span, area = envelope.span, np.zeros_like(envelope.x)
    for side, at in ((-1, 0), (1, -1)):
        if not span.cantilever and envelope.rests_freely(side):
            force = code.support_tie_force(vu=envelope.shear[at], fc=span.spec.fc, bw=span.b, d=0.9 * d)
            area[at] = force / (code.phi_flexure(strain=1.0, fy=span.spec.fy) * span.spec.fy)
    return area
