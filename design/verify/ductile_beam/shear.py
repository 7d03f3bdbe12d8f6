"""The shear that the hinges of a span can put into it, against its stirrups and diagonal bars."""

import numpy as np

from design.capacity.beam_frames import INWARD, face_at
from design.model.checks import Check
from design.model.units import Array
from design.verify.beam.report import check
from design.verify.cage import SLACK
from design.verify.ductile_beam import criteria
from design.verify.ductile_beam.hinged import Hinged

_SINES = (0.3, 0.9)
"""Of the slopes at which a leg is a diagonal."""
_NEAR_FACE = 25.0
_BOND = 1.5
"""cb over db, for bars that lie in the core."""


def capacity_shear_checks(hinged: Hinged, shaken: np.typing.NDArray[np.bool_]) -> list[Check]:
    """`shaken` marks the rows of the earthquake, whose torsion and hung slab take their part of the hoops."""
    cage, span, beams, web, stirrups = hinged.cage, hinged.span, hinged.beams, hinged.web, hinged.stirrups
    x, d, fc, phi = web.at.x, web.at.d.min(axis=0), span.spec.fc, beams.phi_capacity_shear()
    shear, gap, pulled = hinged.sway.shear(x), stirrups.gap_at(x), web.at.pulled[shaken].any(axis=0)
    vn = shear / (phi * span.b * d)
    vc = _concrete(hinged, d, shaken) + beams.shear_relief(
        fc=fc, vn=vn, hinge=hinged.in_zones(x), pulled=pulled
    )
    av_s = np.maximum(stirrups.av_s[gap] - web.taken_av_s[shaken].max(axis=0, initial=0.0), 0.0)
    strength = phi * (vc * span.b * d + cage.code.stirrup_shear(av_s=av_s, fyt=span.spec.fyt, d=d))
    most = beams.max_shear_stress(fc=fc, vc=vc, pulled=pulled)
    widest = beams.max_stirrup_spacing(fc=fc, d=d, h=span.h, vs=vn - vc)
    terms = {"bw": span.b, "d": d, "Vc": vc * span.b * d, "Av/s": av_s, "fyt": span.spec.fyt, "φ": phi}
    return [
        *check(cage, criteria.CAPACITY_SHEAR, beams.capacity_shear, shear, strength, x=x, terms=terms),
        *check(cage, criteria.CAPACITY_SECTION, beams.max_shear_stress, vn, most, x=x),
        *check(cage, criteria.STIRRUP_SPACING, beams.max_stirrup_spacing, stirrups.spacing[gap], widest, x=x),
    ]


def diagonal_checks(hinged: Hinged) -> list[Check]:
    d = hinged.web.at.d.min(axis=0)
    return [found for side in hinged.sides for found in _diagonals(hinged, side, float(d[-side]))]


def _concrete(hinged: Hinged, d: Array, shaken: np.typing.NDArray[np.bool_]) -> Array:
    """vc. Either face may be in tension, and axial tension takes what it does by the concrete code."""
    span, beams, at, code = hinged.span, hinged.beams, hinged.web.at, hinged.cage.code
    rho = (at.main_area * at.in_web).sum(axis=-1).min(axis=0) / (span.b * d)
    pulled, free = (
        code.concrete_shear(
            fc=span.spec.fc, bw=span.b, d=d, rho_w=0.0, axial_stress=stress, min_stirrups=True
        )
        for stress in (hinged.web.axial_stress[shaken].min(axis=0, initial=0.0), 0.0)
    )
    share = np.where(hinged.in_zones(at.x), beams.hinge_concrete_share(sway_share=hinged.sway.share), 1.0)
    return np.asarray(beams.concrete_shear_stress(fc=span.spec.fc, rho_w=rho) * share * pulled / free)


def _diagonals(hinged: Hinged, side: int, d: float) -> list[Check]:
    """They must slope from the face to d from it, and count as far as they are developed on both sides."""
    cage, spec, legs, face = hinged.cage, hinged.span.spec, hinged.diagonals, face_at(hinged.span, side)
    if not (needed := hinged.sway.diagonal_shear(side, d)):
        return []
    low, high = sorted((face + INWARD[side] * _NEAR_FACE, face + INWARD[side] * (d - SLACK)))
    sine = np.abs(legs.directions[:, 2])
    legs = legs[(legs.low[:, 0] <= low) & (legs.high[:, 0] >= high) & (sine > _SINES[0]) & (sine < _SINES[1])]
    ld = [
        cage.code.development_length(db=db, fc=spec.fc, fy=spec.fy, top=False, cb=_BOND * db)
        for db in legs.db
    ]
    share = np.minimum(np.minimum(legs.embedment(low), legs.embedment(high)) / ld, 1.0)
    taken = hinged.beams.phi_capacity_shear() * spec.fy * (legs.area * share) @ np.abs(legs.directions[:, 2])
    return check(cage, criteria.DIAGONAL_BARS, hinged.beams.diagonal_shear, needed, float(taken), x=face)
