"""Beams that meet a support with only a part of their section."""

from collections.abc import Iterable, Iterator

from design.analysis.lines import Spanned, pieces_of
from design.analysis.plan import GAP
from design.analysis.skeleton import Skeleton
from design.messages import Message
from design.messages import analysis as text
from design.model.building import Element, Kind, Material
from design.model.structure import Span, Support

_LEAST_SHARE = 0.39
"""Of the web or the support, whichever is narrower. With less, their bars do not interlock."""
_COVER = GAP / 2 + 3


def grazing(spanned: Iterable[Spanned], skeleton: Skeleton) -> Iterator[tuple[Element, Message]]:
    """Those that pass beside a column or a wall, and hold on to it by plain concrete."""
    # A steel or timber post that stands on a beam is bolted to it, and has no bars to join.
    every = (post.element for upright in skeleton.zones for post in upright.posts)
    posts = {element.guid for element in every if element.material is not Material.CONCRETE}
    for each, span, support in _ends(spanned):
        if support.kind not in (Kind.COLUMN, Kind.WALL) or support.shelf:
            continue
        if not support.direct and support.guid in posts:
            continue
        shared = min(support.y1, span.y + span.b / 2) - max(support.y0, span.y - span.b / 2)
        needed = _LEAST_SHARE * min(span.b, support.y1 - support.y0)
        if shared < needed and not _is_bracketed(each, support, skeleton):
            reason = text.GRAZES(mark=support.mark, shared=max(round(shared), 0))
            yield from ((piece.beam, reason) for piece in pieces_of(each.run, span))


def cast_through(spanned: Iterable[Spanned]) -> Iterator[Element]:
    """Those that stop at the face of a support which is not there for all their bars to enter."""
    for each, span, support in _ends(spanned):
        beside = max(span.y + span.b / 2 - support.y1, support.y0 - span.y + span.b / 2)
        beyond = max(support.bottom - span.bottom, span.top - support.top) * (support.kind is Kind.BEAM)
        middle = (support.x0 + support.x1) / 2
        if max(beside, beyond) > _COVER and not any(
            p.x0 < middle + 1 and middle - 1 < p.x1 for p in each.run.pieces
        ):
            yield from (piece.beam for piece in pieces_of(each.run, span))


def _ends(spanned: Iterable[Spanned]) -> Iterator[tuple[Spanned, Span, Support]]:
    for each in spanned:
        yield from ((each, span, end) for span in each.spans for end in (span.start, span.end) if end)


def _is_bracketed(spanned: Spanned, support: Support, skeleton: Skeleton) -> bool:
    """Whether another beam comes out of that support and goes on through this one."""
    run, held = spanned.run, spanned.held
    joints = {j for s, own in zip(held.supports, held.joints, strict=True) if s is support for j in own}
    axis = run.strip(support.x0, support.x1, -run.piece_at(support.x).b / 2)
    return any(
        other is not run and abs(other.along @ run.along) < 0.9 and other.footprint.intersects(axis)
        for joint in joints
        for other, _ in skeleton.runs_at[joint]
    )
