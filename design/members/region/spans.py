"""What the trusses of a deep span add to the needs of an ordinary beam."""

from dataclasses import replace

import numpy as np

from design.codes.protocol import Code
from design.members.beam.envelope import DeepNeed, Envelope
from design.model.forces import MemberForces
from design.model.loading import Loading
from design.model.regions import NoTrussError
from design.model.structure import BeamLine
from design.sections.truss.spans import POST, TOP, DeepSpan

_INSET = 70.0
_MARGIN = 1.08
"""For bars that lie deeper than was assumed."""
_WHOLE_STIRRUPS = 1.3
"""A band may hold one stirrup fewer than its length and their pitch give."""


def with_truss(
    envelope: Envelope, line: BeamLine, forces: MemberForces, loading: Loading, code: Code
) -> Envelope:
    """Unchanged if the span needs no truss or admits none."""
    span, x = envelope.span, envelope.x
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
