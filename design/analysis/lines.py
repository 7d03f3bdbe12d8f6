"""Beam lines: runs divided into spans by their supports."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import groupby, pairwise

from design.analysis.plan import GAP, snap
from design.analysis.runs import Piece, Run
from design.analysis.supports import Held
from design.model.structure import BeamLine, Span, Support

_LEAST_CANTILEVER = 305.0
_STRAY = 105.0
"""A beam that runs no further than this into the next span does not set that span's section."""


@dataclass(frozen=True, eq=False)
class Spanned:
    """A run with all its spans, whether or not they will be designed."""

    run: Run
    held: Held
    spans: list[Span]

    def beside(self, joint: int) -> Iterator[tuple[Span, int]]:
        """The spans that leave a joint as their support, each with its direction along the run."""
        there = [s for s, joints in zip(self.held.supports, self.held.joints, strict=True) if joint in joints]
        for span in self.spans:
            if any(span.start is support for support in there):
                yield span, 1
            if any(span.end is support for support in there):
                yield span, -1


def divide_run(run: Run, held: Held) -> Spanned:
    supports, carried = held.supports, held.carried
    start = min([run.x0, *(junction.x0 for junction in carried)])
    end = max([run.x1, *(junction.x1 for junction in carried)])
    ends: list[Support | None] = []
    # A short end with nothing on it is only more room for the hooks.
    if supports[0].x0 - start > _LEAST_CANTILEVER or any(j.x < supports[0].x0 for j in carried):
        ends.append(None)
    else:
        supports[0] = replace(supports[0], x0=min(supports[0].x0, run.x0))
    overhung = end - supports[-1].x1 > _LEAST_CANTILEVER or any(j.x > supports[-1].x1 for j in carried)
    if not overhung:
        supports[-1] = replace(supports[-1], x1=max(supports[-1].x1, run.x1))
    ends += [*supports, *([None] if overhung else [])]
    spans = [_span(run, a, b, a.x1 if a else start, b.x0 if b else end) for a, b in pairwise(ends)]
    return Spanned(run, held, _with_every_piece(run, spans))


def _span(run: Run, start: Support | None, end: Support | None, x0: float, x1: float) -> Span:
    """Where the section changes between supports, the span has the concrete that is common to all."""
    lengths = {piece: min(piece.x1, x1) - max(piece.x0, x0) for piece in run.pieces}
    pieces = [p for p in run.pieces if lengths[p] > _STRAY] or [max(lengths, key=lambda p: lengths[p])]
    guids = tuple(dict.fromkeys(piece.beam.guid for piece in pieces))
    # No stretch of these elements is too short to count, and at the ends of the run they hold the hooks.
    low = run.x0 if start is None or start.x0 <= run.x0 + GAP else x0
    high = run.x1 if end is None or end.x1 >= run.x1 - GAP else x1
    pieces += [
        p
        for p in run.pieces
        if p.beam.stretches and p.beam.guid in guids and min(p.x1, high) - max(p.x0, low) > 1
    ]
    rights, lefts, bottoms, tops = zip(*map(run.core, pieces), strict=True)
    right, left, bottom, top = max(rights), min(lefts), max(bottoms), min(tops)
    return Span(
        guids=guids,
        start=start,
        end=end,
        x0=x0,
        x1=x1,
        b=snap(left - right),
        h=snap(top - bottom),
        y=snap((left + right) / 2),
        top=snap(top),
    )


def _with_every_piece(run: Run, spans: list[Span]) -> list[Span]:
    """An element that lies wholly within a support goes with the nearest span."""
    listed = {guid for span in spans for guid in span.guids}
    for piece in (piece for piece in run.pieces if spans and piece.beam.guid not in listed):
        listed.add(piece.beam.guid)
        index = min(range(len(spans)), key=lambda i: max(spans[i].x0 - piece.x1, piece.x0 - spans[i].x1))
        spans[index] = replace(spans[index], guids=(*spans[index].guids, piece.beam.guid))
    return spans


def pieces_of(run: Run, span: Span) -> list[Piece]:
    return [piece for piece in run.pieces if piece.beam.guid in span.guids]


def is_stepped(run: Run, span: Span) -> bool:
    """Whether the common section is well short of one of the elements that make the span."""
    within = [p for p in pieces_of(run, span) if min(p.x1, span.x1) - max(p.x0, span.x0) > _STRAY]
    return any(p.b > span.b + GAP / 5 or p.h > span.h + GAP / 5 for p in within)


def lines_of(spanned: Spanned, designed: Callable[[Span], bool]) -> list[BeamLine]:
    """One line for each unbroken series of spans that will be designed."""
    run, lines = spanned.run, []
    for wanted, series in groupby(spanned.spans, designed):
        spans = tuple(series)
        if not wanted:
            continue
        beams = list(dict.fromkeys(piece.beam for span in spans for piece in pieces_of(run, span)))
        names = dict.fromkeys(beam.mark or beam.guid for beam in (beams[0], beams[-1]))
        x, y, z = run.origin.tolist()
        dx, dy, dz = run.axes[0].tolist()
        line = BeamLine(
            name="-".join(names),
            storey=beams[0].storey,
            origin=(x, y, z),
            direction=(dx, dy, dz),
            spans=spans,
            carried=tuple(j for j in spanned.held.carried if spans[0].x0 - GAP < j.x < spans[-1].x1 + GAP),
        )
        lines.append(line)
    return lines
