"""What a span of a ductile frame needs beyond its combinations: steel in both faces, and capacity shear."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from design.capacity.beam_frames import HOGGING, SAGGING, end_zones, face_at, hinges_at
from design.capacity.beam_sway import Sway, within
from design.codes.protocol import Code
from design.members.beam.envelope import GRID, Envelope, Face, Hinging
from design.members.beam.flexure import INSETS, SteelNeed, flange_face
from design.members.beam.shear import ShearNeed, concrete_shear, stirrup_yield
from design.model.units import Array

_PHI = 0.9
"""The most that any regulation allows in flexure, so that Mu over it is the least that Mn will be."""
_LEVERS = (0.75, 1.05)
"""Mn over As·fy·d, at the least and at the most."""
_BY_AREA = 1.04
"""Covers a rule on strengths that is met by areas."""
_INSET = 60.0
_LAP_DROP = 12.0
"""Bars are sized at the depth of their laps, and lie this much further out between them."""
_MARGIN = 1.01


def likely_sway(envelope: Envelope, hinging: Hinging, excess: float = 1.0) -> Sway:
    """Before there are bars: with `excess` times the steel that the faces need."""
    span, beams = envelope.span, hinging.beams
    d = max(span.h - _INSET, span.h / 2)
    unit = _LEVERS[0] * span.spec.fy * d
    least = unit * float(beams.min_steel(fc=span.spec.fc, fy=span.spec.fy, bw=span.b, d=d))
    nominal = np.maximum(np.column_stack([envelope.sagging, envelope.hogging])[[0, -1]] / _PHI, least)
    nominal[:, SAGGING] = np.maximum(
        nominal[:, SAGGING], beams.min_compression_steel(tension=nominal[:, HOGGING])
    )
    nominal *= excess
    nominal[:, HOGGING] += unit * np.array(hinging.slab)
    nominal *= np.array(hinging.held)[:, None]
    return Sway(hinging.gravity, nominal, beams.overstrength_factor() * nominal, beams)


def with_strength(envelope: Envelope, nominal: Array) -> Envelope:
    """With moments that ask for this Mn at its faces; shape (side, sense)."""
    along = (envelope.x - envelope.span.x0) / envelope.span.clear
    sagging, hogging = (np.interp(along, (0, 0.5, 1), (a, 0, b)) for a, b in _PHI * nominal.T)
    return replace(
        envelope,
        sagging=np.where(sagging > 0, np.maximum(envelope.sagging, sagging), envelope.sagging),
        hogging=np.where(hogging > 0, np.maximum(envelope.hogging, hogging), envelope.hogging),
    )


def with_minimum(need: SteelNeed, envelope: Envelope, hinging: Hinging) -> SteelNeed:
    span = envelope.span
    d = np.maximum(span.h - np.array(INSETS), 0.3 * span.h)[:, None] + _LAP_DROP
    return need.at_least(hinging.beams.min_steel(fc=span.spec.fc, fy=span.spec.fy, bw=span.b, d=d))


def balancing_steel(envelope: Envelope, hinging: Hinging, face: Face, areas: Mapping[Face, Array]) -> Array:
    """What a face must have along the span, given the steel that both have."""
    span, beams, x = envelope.span, hinging.beams, envelope.x
    faces = [-side for side in (0, 1) if hinges_at(span, side)]
    zones = end_zones(span, beams)
    if face is Face.TOP:
        zones = [] if flange_face(span) is Face.TOP else zones + likely_sway(envelope, hinging).span_zones
    wanted = beams.min_compression_steel(tension=areas[face.opposite]) * within(x, zones, GRID)
    greatest = max(area[faces].max() for area in areas.values())
    wanted = np.maximum(wanted, _BY_AREA * beams.min_strength_along(greatest=greatest))
    if face is Face.TOP:
        return np.maximum(wanted, beams.min_running_top_steel(greatest=areas[face][faces].max()))
    wanted[faces] = np.maximum(
        wanted[faces], _BY_AREA * beams.min_sagging_strength(hogging=areas[Face.TOP][faces])
    )
    return np.asarray(wanted)


def steel_from_hinge(envelope: Envelope, hinging: Hinging, face: Face, side: int, area: float) -> Array:
    """What keeps the span elastic while this `area` works at its overstrength at one side."""
    span, factor = envelope.span, hinging.beams.curtailment_overstrength()
    if not factor:
        return np.zeros_like(envelope.x)
    along = np.abs(envelope.x - face_at(span, side)) / span.clear
    far = max(envelope.moment(face.opposite)[side - 1], 0.0) / _PHI * hinges_at(span, 1 - side)
    moment = (-face.value * hinging.gravity.moment(envelope.x)).max(axis=0) - far * along
    lever = np.where(moment > 0, _LEVERS[0] * (span.h - _INSET), _LEVERS[1] * (span.h - _INSET / 2))
    return np.asarray(np.minimum(factor * area * (1 - along) + moment / (span.spec.fy * lever), area))


def with_capacity_shear(
    need: ShearNeed,
    envelope: Envelope,
    sway: Sway,
    zones: Sequence[tuple[float, float]],
    *,
    d: float,
    steel: float,
    code: Code,
) -> ShearNeed:
    """`steel` is the least that either face has anywhere."""
    span, beams, x, fc = envelope.span, sway.beams, envelope.x, envelope.span.spec.fc
    free = code.concrete_shear(fc=fc, bw=span.b, d=d, rho_w=0.0, axial_stress=0.0, min_stirrups=True)
    share = np.where(within(x, zones, GRID), beams.hinge_concrete_share(sway_share=_MARGIN * sway.share), 1.0)
    vc = beams.concrete_shear_stress(fc=fc, rho_w=steel / (span.b * span.h)) * share
    left = concrete_shear(envelope, d, code) / free
    vn = _MARGIN * sway.shear(x) / (beams.phi_capacity_shear() * span.b * d)
    hinge, pulled = within(x, zones, GRID), envelope.pulled
    vc = vc * left + beams.shear_relief(fc=fc, vn=vn, hinge=hinge, pulled=pulled)
    most = beams.max_shear_stress(fc=fc, vc=vc, pulled=pulled)
    prescribed = envelope.hinging and envelope.hinging.prescriptions
    least = _MARGIN * prescribed.min_stirrups() if prescribed else 0.0
    vs = np.maximum(np.minimum(vn, _MARGIN * most) - vc, 0.0)
    return replace(
        need,
        legs=np.maximum(np.maximum(need.legs, least), vs * span.b / stirrup_yield(span, code)),
        max_spacing=np.minimum(need.max_spacing, beams.max_stirrup_spacing(fc=fc, d=d, h=span.h, vs=vs)),
    )
