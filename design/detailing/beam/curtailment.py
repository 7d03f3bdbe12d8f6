"""Where the bars of a run start and stop. The six conditions are numbered as in docs/beams.md."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray

from design.detailing.beam.anchorage import (
    ENTRY_PLAY,
    LENGTH_STEP,
    Anchorage,
    development_length,
    tension_shift,
)
from design.detailing.beam.bars import Bar, End
from design.detailing.beam.choice import Chooser, Layout, Peak
from design.detailing.beam.hinges import past_hinges
from design.detailing.beam.inflection import inflections
from design.detailing.beam.layers import tightened
from design.detailing.beam.obstacles import Interval, merged
from design.detailing.beam.runs import END, START, Row, Run, area_of, inset_of
from design.detailing.beam.simplified import simplified_stretches
from design.members.beam.envelope import GRID, Face
from design.model.structure import Span
from design.model.units import Array

_NOT_WORTH_CUTTING = 300.0
"""Two bars in line that would leave less than this between them are one."""
_NEAR_TIP = 300.0
_TIP_SLACK = 30.0


@dataclass(frozen=True, eq=False)
class NoCutZones:
    """Condition 1: where a face is in tension and the shear is too near the strength for a bar to end."""

    zones: tuple[Interval, ...]

    @classmethod
    def of(cls, x: Array, barred: NDArray[np.bool_]) -> "NoCutZones":
        margin = GRID + LENGTH_STEP
        return cls(tuple(merged((at - margin, at + margin) for at in x[barred].tolist())))

    def past(self, x: float, side: int) -> float:
        """The first place from `x` on, towards this side, where a bar may end."""
        return next((zone[side == END] for zone in self.zones if zone[0] < x < zone[1]), x)


def curtail(chooser: Chooser, layout: Layout, no_cuts: NoCutZones) -> list[list[Bar]]:
    """The running bars, and then the bars of each peak."""
    run = layout.run
    ends = _Ends(chooser, layout, no_cuts)
    running = [
        Bar(run.face, row, run.z(row.inset), ends.anchored(row, START), ends.anchored(row, END))
        for row in layout.running
    ]
    return [running, *(list(_added_bars(ends, peak)) for peak in layout.peaks)]


def _added_bars(ends: "_Ends", peak: Peak) -> Iterator[Bar]:
    run, running = ends.layout.run, ends.layout.running
    total = area_of(running) + area_of(peak.rows) + run.cage.shoulder_area
    for i, row in enumerate(peak.rows):
        before = (*(tightened(each, peak.rows) for each in running), *peak.rows[:i])
        stretches = _for_strength(ends.chooser, peak, before, row)
        if run.face is Face.BOTTOM:
            stretches = [*stretches, *_into_supports(run, stretches, area_of(before) / total)]
            stretches = [*stretches, *_past_zero_moment(run, stretches, before, row)]
        else:
            stretches = [*stretches, *_past_inflection(run, stretches, area_of(before) / total, row)]
        stretches = [*stretches, *_through_deep_spans(run, stretches, row)]
        if run.rules.simplified_curtailment:
            stretches = [*stretches, *simplified_stretches(run, stretches)]
        stretches = [(ends.stop(x0, START), ends.stop(x1, END)) for x0, x1 in merged(stretches)]
        stretches = merged(stretches, gap=_NOT_WORTH_CUTTING)
        while run.hinging:
            longer = merged([*stretches, *past_hinges(run, stretches, area_of(before), row, total)])
            longer = merged(
                ((ends.stop(x0, START), ends.stop(x1, END)) for x0, x1 in longer), _NOT_WORTH_CUTTING
            )
            if longer == stretches:
                break
            stretches = longer
        for x0, x1 in stretches:
            yield Bar(run.face, row, run.z(row.inset), ends.at(x0, row, START), ends.at(x1, row, END))


def _for_strength(chooser: Chooser, peak: Peak, before: Sequence[Row], row: Row) -> list[Interval]:
    """Conditions 2 and 3: the tension shift past the need, and ld past wherever the row works fully."""
    run = chooser.run
    inside = (run.x >= peak.x0) & (run.x <= peak.x1)
    held = sum(chooser.developed(each) for each in before)
    needed = inside & (chooser.need.at(inset_of(before)) > held)
    left = np.where(needed, chooser.need.at(inset_of([*before, row])) - held, -np.inf)
    if not needed.any():
        return []
    share = np.where(left >= left.max() - 1e-6, 1.0, np.clip(left / row.area, 0.0, 1.0))
    shift = max(tension_shift(run, row, span) for span in _spans_at(run, [(peak.x0, peak.x1)]))
    embedment = run.code.continuing_bar_embedment(ld=development_length(run, row))
    reach = np.maximum(max(shift, run.code.min_development_length()), share * embedment) + GRID
    return merged(zip((run.x - reach)[needed].tolist(), (run.x + reach)[needed].tolist(), strict=True))


def _into_supports(run: Run, stretches: Sequence[Interval], share: float) -> Iterator[Interval]:
    """Condition 4. `share` is how much of the bottom steel goes further than this row."""
    for span in _spans_at(run, stretches):
        inside = [x for x0, x1 in stretches if x0 < span.x1 and x1 > span.x0 for x in (x0, x1)]
        for side, support, face in ((START, span.start, span.x0), (END, span.end, span.x1)):
            last = span is run.line.spans[0 if side == START else -1]
            wanted, entry = run.code.bottom_steel_into_support(continuous=not last)
            if support is not None and share < wanted and not span.cantilever:
                yield min(face + side * entry, *inside), max(face + side * entry, *inside)


def _past_inflection(run: Run, stretches: Sequence[Interval], share: float, row: Row) -> Iterator[Interval]:
    """Condition 5. `share` is how much of the top steel goes further than this row."""
    for envelope in run.envelopes:
        span, clear = envelope.span, envelope.x[envelope.hogging <= 0]
        wanted, beyond = run.code.top_steel_past_inflection(d=span.h, db=row.diameter, clear_span=span.clear)
        if share < wanted and _covers(stretches, span.x0):
            yield span.x0, min(clear.min(initial=span.x1) + beyond, span.x1 + GRID)
        if share < wanted and _covers(stretches, span.x1):
            yield max(clear.max(initial=span.x0) - beyond, span.x0 - GRID), span.x1


def _past_zero_moment(
    run: Run, stretches: Sequence[Interval], before: Sequence[Row], row: Row
) -> Iterator[Interval]:
    """Condition 6: the row goes on past a point of inflection that the others could not develop from."""
    for point in inflections(run):
        if not point.allows(run, before):
            reach = tension_shift(run, row, point.span) + GRID
            for x0, x1 in stretches:
                if x0 < point.span.x1 and x1 > point.span.x0:
                    yield min(x0, point.x - reach), max(x1, point.x + reach)


def _through_deep_spans(run: Run, stretches: Sequence[Interval], row: Row) -> Iterator[Interval]:
    """An inner layer stands in for a row of the web's mesh, and so may not stop within it."""
    for span in (each.span for each in run.envelopes if each.deep and row.layer > 1):
        if any(x0 < span.x1 - span.clear / 3 and x1 > span.x0 + span.clear / 3 for x0, x1 in stretches):
            yield span.x0, span.x1


def _covers(stretches: Sequence[Interval], x: float) -> bool:
    return any(x0 <= x <= x1 for x0, x1 in stretches)


def _spans_at(run: Run, stretches: Sequence[Interval]) -> list[Span]:
    return [span for span in run.spans if any(x0 < span.x1 and x1 > span.x0 for x0, x1 in stretches)]


@dataclass(frozen=True, eq=False)
class _Ends:
    chooser: Chooser
    layout: Layout
    no_cuts: NoCutZones

    def stop(self, x: float, side: int) -> float:
        """`x`, or further on if a bar may not end there. Any bar may end in a support."""
        line = self.layout.run.line
        for span in line.spans[::side]:
            if span.x0 - LENGTH_STEP < x < span.x1 + LENGTH_STEP:
                face = span.x1 if side == END else span.x0
                x = side * max(side * x, min(side * self.no_cuts.past(x, side), side * face + LENGTH_STEP))
        return x

    def at(self, x: float, row: Row, side: int) -> End:
        """A straight end, where the concrete goes that far."""
        run, held = self.layout.run, self.chooser.anchorage(row, side)
        support = run.outer(side).span.start if side == START else run.outer(side).span.end
        room = support.x1 - support.x0 - run.cage.cover if support and held.goes_on else held.reach
        room *= not run.hinges(side)
        if side * (x - run.face_x(side)) <= room - LENGTH_STEP - run.cage.stirrup:
            return End(x)
        return self.anchored(row, side)

    def anchored(self, row: Row, side: int) -> End:
        run = self.layout.run
        rows = self._rows_at(side)
        held = self.chooser.anchorage(tightened(row, rows[len(self.layout.running) :]), side)
        held = self._before_the_layers(held, row, rows, side)
        x = run.face_x(side) + side * held.reach
        if held.goes_on:
            return End(self._stop_beyond(x, side))
        if held.reach < 0:
            return self._at_tip(End(x, held.hook, slack=0.0), row, side)
        least = max(held.needed, self._least_reach(held, rows, side))
        spare = held.reach - self._least_hold(held, row, side)
        end = End(x, held.hook, slack=max(0.0, held.reach - least), spare=spare, further=held.further)
        if not held.hook or not self._is_idle(held, row, side):
            return end
        # A hook is no help to added bars that come to a support only to be pressed.
        end, added = replace(end, idle=True), row not in self.layout.running
        return end.straightened() if added and run.face is Face.BOTTOM else end

    def _is_idle(self, held: Anchorage, row: Row, side: int) -> bool:
        """Whether a straight end would do as well as its hook, for strength and for integrity."""
        run = self.layout.run
        # From a point of inflection, condition 6 sees to the rest of the length.
        lacking = max(development_length(run, row) / 2, run.code.min_development_length()) - held.reach
        tie = row in self.layout.running and not run.code.integrity_by_stirrups(perimeter=run.line.perimeter)
        return not (tie or run.fixed or run.beyond(side) or run.pulled(side, lacking + LENGTH_STEP))

    def _least_hold(self, held: Anchorage, row: Row, side: int) -> float:
        run, span = self.layout.run, self.layout.run.outer(side).span
        support = span.start if side == START else span.end
        assert support is not None
        if run.pulled(side, 0.0):
            return held.least
        if row not in self.layout.running:
            return 0.0
        entry = (
            run.code.bottom_steel_into_support(continuous=False)[1]
            if run.face is Face.BOTTOM
            else LENGTH_STEP
        )
        return min(entry, support.x1 - support.x0 - run.cage.cover - ENTRY_PLAY)

    def _before_the_layers(self, held: Anchorage, row: Row, rows: Sequence[Row], side: int) -> Anchorage:
        """A hook that stands back for more cover must not push the hooks behind it out of their hold."""
        outermost, *others = (self.chooser.anchorage(each, side) for each in rows)
        back = outermost.reach - held.reach
        behind = (end for end, each in zip(others, rows[1:], strict=True) if each.layer > 1 and end.hook)
        lost = any(0 <= end.reach - end.least < back for end in behind)
        hooked = row.layer == 1 and held.hook is not None and outermost.hook is not None
        return replace(held, reach=outermost.reach, further=0.0) if hooked and lost else held

    def _stop_beyond(self, x: float, side: int) -> float:
        beyond = self.layout.run.beyond(side)
        assert beyond is not None
        return float(np.clip(self.stop(x, side), beyond.x0 - 0.0, beyond.x1 + 0.0))

    def _at_tip(self, end: End, row: Row, side: int) -> End:
        """Top bars turn down round the tip. Bottom bars turn up only if they work near it."""
        run = self.layout.run
        idle = max(development_length(run, row), tension_shift(run, row, run.outer(side).span))
        near = np.abs(run.x - run.face_x(side)) < idle + run.cage.cover + LENGTH_STEP + GRID
        if run.face is Face.BOTTOM and not self.chooser.need.at(row.inset)[near].any():
            return replace(end, hook=None, slack=LENGTH_STEP)
        rows = self.layout.sections(run.face_x(side) - _NEAR_TIP, run.face_x(side) + _NEAR_TIP)[0]
        return replace(end, slack=_TIP_SLACK * (self._used(rows, near) <= 0.7))

    def _rows_at(self, side: int) -> tuple[Row, ...]:
        face = self.layout.run.face_x(side)
        return self.layout.sections(face - 1, face + 1)[0]

    def _used(self, rows: Sequence[Row], near: NDArray[np.bool_]) -> float:
        """The greatest share of their developed area that is needed at these sections."""
        there = np.sum([self.chooser.developed(row) for row in rows], axis=0)
        return float((self.chooser.need.at(inset_of(rows))[near] / np.maximum(there[near], 1e-9)).max())

    def _least_reach(self, held: Anchorage, rows: Sequence[Row], side: int) -> float:
        """The shortest anchorage that still carries the need, and passes the support's centre."""
        run, face = self.layout.run, self.layout.run.face_x(side)
        span = run.outer(side).span
        support = span.start if side == START else span.end
        assert support is not None
        if held.hook is None or run.fixed or not run.code.hook_takes_excess_steel():
            return max(held.full, held.least, side * (support.x - face) + LENGTH_STEP / 2)
        used = self._used(rows, side * (face - run.x) < held.full)
        least = run.code.min_hook_length(db=max(row.diameter for row in rows))
        return max(
            1.02 * used * min(held.full, held.reach), least, side * (support.x - face) + LENGTH_STEP / 2
        )
