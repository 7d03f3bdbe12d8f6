"""Which elements of a line are deep beams, by their span or their loads, that no truss was found for."""

from collections.abc import Sequence

import numpy as np

from design.codes.protocol import Code
from design.members.beam.envelope import Envelope
from design.members.beam.shear import concrete_shear
from design.messages import Message
from design.messages import beams as say
from design.messages.regions import ODD_OPENING, SHAKEN_HAUNCH
from design.model.building import Kind
from design.model.structure import Junction, Span
from design.sections.truss.openings import Holes
from design.sections.truss.spans import anchors_no_tie, is_too_shallow

_DEPTH_SHARE = 0.85
"""d over h, before there are bars to measure it from."""


def outside_the_method(
    envelopes: Sequence[Envelope], carried: Sequence[Junction], code: Code
) -> dict[str, Message]:
    """Reasons by GlobalId. An element has one status, so all its spans go together."""
    reasons: dict[str, Message] = {}
    slender = {guid for each in envelopes if not is_deep(each.span, code) for guid in each.span.guids}
    for envelope in (each for each in envelopes if not each.deep):
        span = envelope.span
        if is_deep(span, code) and not _is_stub(envelope, slender, code):
            text = say.CORBEL if span.cantilever else say.DEEP_BEAM
            reasons |= dict.fromkeys(span.guids, text(clear=round(span.clear), h=round(span.h)))
        elif (distance := _strut_length(envelope, carried, code)) is not None:
            reasons |= dict.fromkeys(
                span.guids, say.LOAD_NEAR_SUPPORT(distance=round(distance), h=round(span.h))
            )
    for envelope in (each for each in envelopes if each.span.openings):
        odd = ODD_OPENING() if envelope.deep or envelope.hinging or is_deep(envelope.span, code) else None
        found = (odd or holes.obstacle(carried) for holes in Holes.of(envelope.span, code))
        if reason := next(filter(None, found), None):
            reasons |= dict.fromkeys(envelope.span.guids, reason)
    for envelope in (each for each in envelopes if each.span.haunches and each.hinging):
        reasons |= dict.fromkeys(envelope.span.guids, SHAKEN_HAUNCH())
    return with_their_spans(reasons, [envelope.span for envelope in envelopes])


def with_their_spans(reasons: dict[str, Message], spans: Sequence[Span]) -> dict[str, Message]:
    """Also the elements that make up a span together with one that is left out."""
    for span in [*spans, *reversed(spans)]:
        if reasons.keys() & span.guids:
            reasons = dict.fromkeys(span.guids, say.SHARES_A_SPAN()) | reasons
    return reasons


def is_deep(span: Span, code: Code) -> bool:
    """A cantilever works as half a span.

    The regulation's deep beam is supported on the face opposite its load, so that struts run between them.
    One that hangs from the sides of other beams has no such struts, and its commentary sends it to the
    ordinary rules; they are trusted down to half the limit.
    """
    hung = not any(support.direct for support in (span.start, span.end) if support)
    length = span.clear * (2 if span.cantilever else 1)
    return length <= code.deep_beam_span(h=span.h) / (2 if hung else 1)


def _is_stub(envelope: Envelope, slender: set[str], code: Code) -> bool:
    """A short length that the concrete carries without inclined cracks forms no struts to design."""
    span = envelope.span
    uncracked = code.shear_strength(vc=concrete_shear(envelope, _DEPTH_SHARE * span.h, code), vs=0.0)
    no_truss = is_too_shallow(span, code) or anchors_no_tie(span)
    belongs = slender.issuperset(span.guids) or (span.clear > span.h and (span.cantilever or no_truss))
    return belongs and bool((envelope.shear <= uncracked).all())


def _strut_length(envelope: Envelope, carried: Sequence[Junction], code: Code) -> float | None:
    """From a support's face to a load on top that is so near that it goes straight there, if there is one.

    A load that the concrete could carry by itself does not count, nor a beam, which enters through the side.
    """
    span = envelope.span
    uncracked = np.min(code.shear_strength(vc=concrete_shear(envelope, _DEPTH_SHARE * span.h, code), vs=0.0))
    beams = [each for each in carried if each.kind is Kind.BEAM]
    faces = [face for end, face in ((span.start, span.x0), (span.end, span.x1)) if end and end.direct]
    distances = [
        abs(load.x - face)
        for load in envelope.point_loads
        if load.force > uncracked and not any(beam.x0 <= load.x <= beam.x1 for beam in beams)
        for face in faces
    ]
    return min((each for each in distances if each <= code.deep_beam_span(h=span.h) / 2), default=None)
