"""The bars of a run at the hinges of a ductile frame: how far they go, and what a choice of them breaks."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from design.capacity.beam_frames import INWARD, core_of, face_at, hinges_at, support_at
from design.codes.chapters.ductile_beams import DuctileBeams
from design.detailing.beam.anchorage import development_length, lap_length
from design.detailing.beam.obstacles import Interval, hits
from design.detailing.beam.runs import Row, Run
from design.members.beam.envelope import GRID, Envelope
from design.members.beam.hinges import steel_from_hinge
from design.model.bars import bar_area

_NEARLY = 70.0
"""An end this near a joint may be rounded into it."""
_LONG_SPAN = 0.7
"""Of the longest one."""
_HOOP_SHARE = 0.7
"""Of the hoops of a hinge zone, laid to the thinnest bars of one face."""


def past_hinges(
    run: Run, stretches: Sequence[Interval], before: float, row: Row, total: float
) -> Iterator[Interval]:
    """A row that enters a joint goes through it, and on until the others can take the hinge's overstrength.

    `before` is the area that goes further than this row, and `total` that of all.
    """
    ld = development_length(run, row)
    for envelope in run.envelopes:
        for side in (side for side in (0, 1) if envelope.hinging and hinges_at(envelope.span, side)):
            support = support_at(envelope.span, side)
            assert support is not None
            if hits(stretches, support.x0 - _NEARLY, support.x1 + _NEARLY):
                reach = _reach(run, envelope, side, before, row, total)
                yield min(support.x0 - ld, reach), max(support.x1 + ld, reach)


def _reach(run: Run, envelope: Envelope, side: int, before: float, row: Row, total: float) -> float:
    hinging, span, inward = envelope.hinging, envelope.span, INWARD[side]
    assert hinging is not None
    share = (steel_from_hinge(envelope, hinging, run.face, side, total) - before) / row.area
    ld, d = development_length(run, row), span.h - run.cage.cover - run.cage.stirrup
    full, least = hinging.beams.bar_extensions(d=d, db=row.diameter, ld=ld)
    ends = inward * envelope.x + np.maximum(least, full - ld * (1 - np.minimum(share, 1.0))) + GRID
    # Past the far face the rules of that support take over.
    far = inward * envelope.x[side - 1] + GRID
    return float(inward * min(ends[share > 0].max(initial=inward * envelope.x[-side]), far))


def are_held(
    ys: Sequence[Interval], tied: Sequence[float], db: float, hoop: float, beams: DuctileBeams
) -> bool:
    """Whether legs hold enough of an outer layer. Each bar is given as the stretch that its laps cover."""
    ys = sorted(ys)
    held = [i for i, (low, high) in enumerate(ys) if any(low - db <= y <= high + db for y in tied)]
    held = sorted({0, *held, len(ys) - 1})
    return all(
        ys[j][1] - ys[i][0] <= beams.max_held_bar_pitch(between=j - i - 1, db=db, hoop=hoop)
        for i, j in pairwise(held)
    )


def cores(run: Run) -> Iterator[tuple[float, Interval]]:
    """The x of each face where it hinges, and the sides of that support's core."""
    for envelope, side in product(run.envelopes, (0, 1)):
        span, support = envelope.span, support_at(envelope.span, side)
        if envelope.hinging and support and hinges_at(span, side):
            yield face_at(span, side), core_of(span, support, run.code)


def enter_cores(run: Run, sections: Callable[[float, float], Sequence[Sequence[Row]]]) -> bool:
    """Whether enough of the bars at each hinge do. `sections` gives the rows between two x."""
    share = run.hinging.beams.min_share_in_core() if run.hinging else 0.0
    for x, (low, high) in cores(run) if share else ():
        for rows in sections(x - GRID, x + GRID):
            if sum(((low < y < high) - share) * row.diameter**2 for row in rows for y in row.ys) < -1e-6:
                return False
    return True


def lap_fits(run: Run, row: Row, aside: float) -> bool:
    """Between the hinges of its longest span, with the pitch less by `aside`.

    Laps that must be staggered need that room in the other long spans too.
    """
    staggered = run.hinging is not None and run.hinging.prescriptions is not None
    long = max(span.clear for span in run.spans) * (_LONG_SPAN if staggered else 0.0)
    rooms = [
        each.span.clear - (2 * each.hinging.beams.lap_free_length(h=each.span.h) if each.hinging else 0.0)
        for each in run.envelopes
        if each.span.clear >= long
    ]
    room = min(rooms) - 2 * _NEARLY if staggered else max(rooms)
    return lap_length(run, replace(row, pitch=row.pitch - aside)) <= room


def price_of_hoops(run: Run, db: float) -> float:
    """Thin bars buckle sooner, so they bring the hoops closer."""
    price = 0.0
    for envelope in run.envelopes:
        if hinging := envelope.hinging:
            span = envelope.span
            pitch = hinging.beams.max_hoop_spacing(d=0.9 * span.h, h=span.h, db=db, reversing=True)
            hoop = bar_area(run.cage.stirrup) * (run.cage.legs * span.h + 2 * span.b)
            price += 2 * hinging.beams.hinge_length(h=span.h) / pitch * hoop
    return _HOOP_SHARE * price
