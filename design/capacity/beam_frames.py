"""Which spans belong to the frame that resists an earthquake, and where they may hinge at its columns.

The others, such as cantilevers and beams that rest on beams, only follow the frame. They are designed for
the combinations, the earthquake's included, by the concrete code alone.
"""

from design.codes.chapters.ductile_beams import DuctileBeams
from design.codes.protocol import Code
from design.model.building import Kind
from design.model.structure import BeamLine, Span, Support

SAGGING, HOGGING = 0, 1
"""The two senses of bending, which stretch the bottom and the top."""
INWARD = (1, -1)
"""Direction of x from a span's start (side 0) and from its end (side 1) towards its middle."""

_LEAST_WALL = 400.0
"""A wall that is shorter than this along the beam lies across it, and cannot make it yield."""


def support_at(span: Span, side: int) -> Support | None:
    return span.end if side else span.start


def face_at(span: Span, side: int) -> float:
    return span.x1 if side else span.x0


def hinges_at(span: Span, side: int) -> bool:
    support = support_at(span, side)
    if support is None or span.cantilever or span.rib or not support.direct:
        return False
    return support.kind is Kind.COLUMN or (
        support.kind is Kind.WALL and support.x1 - support.x0 >= _LEAST_WALL
    )


def core_of(span: Span, support: Support, code: Code) -> tuple[float, float]:
    """Its sides, across the line."""
    cover = code.min_cover(exposure=span.spec.exposure, db=10.0, stirrup=True)
    return support.y0 + cover, support.y1 - cover


def is_ductile(span: Span) -> bool:
    return hinges_at(span, 0) or hinges_at(span, 1)


def is_held(line: BeamLine, span: Span, side: int) -> bool:
    """Whether this end can take its full strength. One that stops on another beam cannot."""
    return not span.cantilever and (hinges_at(span, side) or span is not line.spans[-side])


def from_faces(span: Span, length: float) -> list[tuple[float, float]]:
    """The stretches of x within this length of a face where the span hinges."""
    stretches = ((span.x0, min(span.x0 + length, span.x1)), (max(span.x1 - length, span.x0), span.x1))
    return [stretch for side, stretch in enumerate(stretches) if hinges_at(span, side)]


def end_zones(span: Span, beams: DuctileBeams) -> list[tuple[float, float]]:
    """The hinge zones at its columns, in the x of its line."""
    return from_faces(span, beams.hinge_length(h=span.h))
