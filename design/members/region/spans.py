"""What the trusses of a deep or pierced span add to the needs of an ordinary beam."""

import math
from dataclasses import replace

import numpy as np

from design.codes.protocol import Code
from design.members.beam.envelope import DeepNeed, Envelope
from design.model.forces import MemberForces
from design.model.loading import Loading
from design.model.regions import NoTrussError
from design.model.structure import BeamLine
from design.sections.truss import openings
from design.sections.truss.openings import Pierced
from design.sections.truss.spans import POST, TOP, DeepSpan

_INSET = 70.0
_MARGIN = 1.08
"""For bars that lie deeper than was assumed."""
_TIGHT_PITCH = 55.0
_WHOLE_STIRRUPS = 1.3
"""A band may hold one stirrup fewer than its length and their pitch give."""


def with_truss(
    envelope: Envelope, line: BeamLine, forces: MemberForces, loading: Loading, code: Code
) -> Envelope:
    """Unchanged if the span needs no truss or admits none."""
    span, x = envelope.span, envelope.x
    for pierced in Pierced.of(line, span, forces, loading, code):
        envelope = _with_openings(envelope, pierced)
    deep = DeepSpan.of(line, span, forces, loading, code)
    try:
        trusses = deep.trusses((min(_INSET, span.h / 5),) * 2) if deep else []
    except NoTrussError:
        return envelope
    if not trusses:
        return envelope
    chords, legs, stress = np.zeros((2, len(x))), 0.0, code.TRUSSES.tie_strength(area=1.0, fy=1.0)
    for truss in trusses:
        for tie, pull in zip(truss.layout.ties, truss.pulls.tolist(), strict=True):
            start, end = truss.layout.points[[tie.start, tie.end], 0]
            if tie.steel == POST:
                legs = max(legs, _WHOLE_STIRRUPS * pull / (stress * span.spec.fyt * 2 * tie.band))
            else:
                area = _MARGIN * pull / (stress * span.spec.fy) * ((x > start - 50) & (x < end + 50))
                chords[tie.steel] = np.maximum(chords[tie.steel], area)
    chords[TOP] = np.maximum(chords[TOP], _MARGIN * deep.corbel_steel(span.h - _INSET)[0] if deep else 0.0)
    mesh = 1.04 * max(code.WALLS.deep_beam_steel()) * span.b
    # Side bars and stirrups may have to shift a little to pass other bars.
    pitch = 0.96 * code.WALLS.deep_beam_spacing(d=span.h - min(100.0, span.h / 4))
    return replace(envelope, deep=DeepNeed(chords[0], chords[1], max(legs, mesh), mesh, pitch))


def _with_openings(envelope: Envelope, pierced: Pierced) -> Envelope:
    """Each chord of the truss asks for the moment that would give it its steel."""
    holes, code, span, x = pierced.holes, pierced.code, envelope.span, envelope.x
    envelope = replace(envelope, pierced=(*envelope.pierced, pierced))
    try:
        trusses = pierced.trusses((holes.inset + 10,) * 2)
    except NoTrussError:
        return envelope
    layout, stress = trusses[0].layout, code.TRUSSES.tie_strength(area=1.0, fy=1.0)
    areas = (np.max([it.pulls for it in trusses], axis=0) + pierced.reserved(layout)) / stress
    moments = {openings.BOTTOM: envelope.sagging.copy(), openings.TOP: envelope.hogging.copy()}
    lever, legs = _MARGIN * code.phi_flexure(strain=1.0, fy=span.spec.fy) * 0.85 * span.h, 0.0
    for tie, area in zip(layout.ties, areas.tolist(), strict=True):
        if tie.steel >= openings.POST:
            legs = max(legs, area / span.spec.fyt / holes.panel)
        elif tie.steel in moments and area > 0:
            start, end = layout.points[[tie.start, tie.end], 0]
            own = (x > start - 50) & (x < end + 50)
            moments[tie.steel][own] = np.maximum(moments[tie.steel][own], area * lever)
    least = min(math.sqrt(2 * legs * _TIGHT_PITCH / math.pi), 12.0)
    return replace(
        envelope,
        sagging=moments[openings.BOTTOM],
        hogging=moments[openings.TOP],
        least_stirrup=max(envelope.least_stirrup, least),
    )
