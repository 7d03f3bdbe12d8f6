"""Torsion above the threshold: the section, its closed stirrups and its longitudinal steel."""

import numpy as np

from design.model.checks import Check
from design.model.units import Array
from design.verify.beam import criteria
from design.verify.beam.bars import Mask
from design.verify.beam.report import all_rows, check
from design.verify.beam.shear import Web
from design.verify.cage import SLACK

_AT_THE_HOOP = 45.0
"""Clear distance from a hoop's axis within which a bar lies on its perimeter."""
_MID_DEPTH = 30.0
"""A bar this near mid-depth serves both halves of the section."""


def torsion_checks(web: Web) -> list[Check]:
    twisted = web.tu > 0
    if not twisted.any():
        return []
    at, cage, span, code = web.at, web.at.cage, web.at.cage.span, web.at.cage.code
    (aoh, ph), stirrups, row = web.tube, cage.stirrups, all_rows(cage)
    stress = code.shear_torsion_stress(vu=web.vu, tu=web.tu, bw=span.b, d=web.d, aoh=aoh, ph=ph)
    most = code.max_shear_torsion_stress(fc=span.spec.fc, vc=web.vc, bw=span.b, d=web.d)
    spacing = stirrups.spacing_of(stirrups.outer_hoops)[web.gap]
    widest = code.max_torsion_stirrup_spacing(ph=ph)
    carried_on = np.abs(at.x[:, None] - at.x[twisted.any(axis=0)]).min(axis=1) <= span.b + web.d.min(axis=0)
    low, high = cage.bent_range
    bent = twisted & (at.x >= low - SLACK) & (at.x <= high + SLACK)
    needed, placed, alone, anchored = _longitudinal(web)
    compared = (
        (criteria.TORSION_SECTION, code.max_shear_torsion_stress, stress, most, twisted, row),
        (criteria.TORSION, code.torsion_stirrups, web.at_s, stirrups.at_s[web.gap], twisted, row),
        (criteria.TORSION_SPACING, code.max_torsion_stirrup_spacing, spacing, widest, carried_on, None),
        (criteria.TORSION_STEEL, code.torsion_longitudinal, needed, placed, bent, row),
        (criteria.TORSION_STEEL, code.torsion_longitudinal, alone, anchored, bent & (alone > 0), row),
        (
            criteria.TORSION_BAR_SPACING,
            code.max_torsion_bar_spacing,
            _bar_spacing(web, spacing, np.asarray(bent.any(axis=0))),
            code.max_torsion_bar_spacing(),
            bent.any(axis=0),
            None,
        ),
    )
    return [
        found
        for criterion, rule, demand, capacity, where, rows in compared
        for found in check(cage, criterion, rule, demand, capacity, where=where, x=at.x, row=rows)
    ]


def torsion_steel(web: Web) -> Array:
    """Al, wherever torsion acts; shape (row, station)."""
    span, spec, code, (aoh, ph) = web.at.cage.span, web.at.cage.span.spec, web.at.cage.code, web.tube
    least = code.min_torsion_longitudinal(
        fc=spec.fc, fy=spec.fy, fyt=spec.fyt, acp=span.b * span.h, ph=ph, bw=span.b, at_s=web.at_s
    )
    return np.asarray(np.maximum(code.torsion_longitudinal(tu=web.tu, aoh=aoh, ph=ph, fy=spec.fy), least))


def _longitudinal(web: Web) -> tuple[Array, Array, Array, Array]:
    """Needed and developed steel of the lower and the upper half; shape (face, row, station).

    Then the same without the steel for bending, which alone is excused anything at a simple support.
    """
    at, span = web.at, web.at.cage.span
    half, spec = torsion_steel(web) / 2, span.spec
    relief = np.maximum(-at.moments, 0.0) / (0.9 * web.d * spec.fy)
    pull = np.maximum(-web.axial_stress, 0.0) * span.b * span.h / (2 * 0.9 * spec.fy)
    alone = np.maximum(half + pull - relief, 0.0)
    beyond = at.depths - span.h / 2
    share = np.where(np.abs(beyond) <= _MID_DEPTH, 0.5, beyond > 0)
    steel = at.held * at.developed * share
    # Bars in the slab lie outside the hoop, so they serve the bending alone.
    in_slab = np.minimum((steel * ~at.in_web).sum(axis=-1)[:, None], at.required(at.moments))
    placed = (steel * at.in_web).sum(axis=-1)[:, None] + in_slab
    anchored = (at.held * at.anchored * share * at.in_web).sum(axis=-1)[:, None]
    return at.required(at.moments) + alone, placed, alone, anchored


def _bar_spacing(web: Web, stirrup_spacing: Array, where: Mask) -> Array:
    """The widest gap, round the hoop, between the bars that are thick enough to count."""
    at, cage, span = web.at, web.at.cage, web.at.cage.span
    hoops = cage.stirrups.outer_hoops
    whole = (span.y - span.b / 2, span.y + span.b / 2, span.bottom, span.top)
    y0, y1, z0, z1 = hoops[0].outline if hoops else whole
    y, z = at.position[..., 0], at.position[..., 1]
    inset = np.minimum(np.minimum(y - y0, y1 - y), np.minimum(z - z0, z1 - z)) - cage.bars.db / 2
    least = np.asarray(cage.code.min_torsion_bar(stirrup_spacing=np.minimum(stirrup_spacing, span.h)))
    counted = (at.held > 0) & at.in_web & (inset <= _AT_THE_HOOP) & (cage.bars.db >= least[:, None] - 1e-6)
    angle = np.arctan2((z - (z0 + z1) / 2) / (z1 - z0), (y - (y0 + y1) / 2) / (y1 - y0))
    widest = np.zeros(len(at.x))
    for station in np.flatnonzero(where):
        ring = at.position[station, counted[station]][np.argsort(angle[station, counted[station]])]
        gaps = np.linalg.norm(ring - np.roll(ring, 1, axis=0), axis=1)
        widest[station] = gaps.max() if len(ring) >= 4 else web.tube[1]
    return widest
