"""One pass over a line: bars chosen for given needs, stirrups for the depths that result, cut-offs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from design.capacity.beam_frames import end_zones
from design.codes.protocol import Code
from design.detailing.beam.anchorage import development_length, tension_shift
from design.detailing.beam.bars import Bar, End
from design.detailing.beam.cage import SHOULDER_BAR, Cage, NoRoomError
from design.detailing.beam.choice import Chooser, Layout
from design.detailing.beam.curtailment import NoCutZones, curtail
from design.detailing.beam.layers import lap_partner
from design.detailing.beam.obstacles import Obstacles, hits
from design.detailing.beam.runs import END, SIDES, Row, Run, area_of, inset_of
from design.detailing.beam.stirrups import Stirrups
from design.members.beam.envelope import GRID, Envelope, Face, widened
from design.members.beam.flexure import SteelNeed, compression_need
from design.members.beam.hinges import likely_sway, with_capacity_shear
from design.members.beam.shear import shear_need
from design.members.beam.torsion import TorsionNeed, torsion_need
from design.model.bars import bar_area
from design.model.units import Array

SpanFace = tuple[Envelope, Face]
Needs = Mapping[SpanFace, SteelNeed]
Layouts = Mapping[SpanFace, Layout]

_TOLERANCE = 4.0
"""Taken off the depth and the stirrup's sides, for bars that are yet to be nudged."""
_APART = 150.0
"""Between the ends of the bars of two peaks, before they are rounded."""
_GOING_ON_STEP = 150.0
"""Bars from a face further in than this are no part of the main steel."""
_HOOK_LEG = 500.0
_GOING_ON = 3000.0
"""No bar goes further than this into the next run."""


@dataclass(frozen=True, eq=False)
class Draft:
    needs: Needs
    layouts: Layouts
    stirrups: Sequence[Stirrups]
    bars: Mapping[Run, Sequence[Bar]]
    """At their full length, before laps."""
    choosers: Mapping[Run, Chooser]

    @property
    def faults(self) -> int:
        """Places where it is known to fall short."""
        in_bars = sum(layout.faults for layout in dict.fromkeys(self.layouts.values()))
        return in_bars + sum(not each.suffice for each in self.stirrups)

    @property
    def shortfall(self) -> float:
        return sum(layout.shortfall for layout in dict.fromkeys(self.layouts.values()))

    @property
    def hopeless(self) -> bool:
        return any(layout.hopeless for layout in self.layouts.values())

    @property
    def volume(self) -> float:
        """Of steel."""
        main = sum(bar.row.area * bar.length for bars in self.bars.values() for bar in bars)
        hoops = (
            len(zone.places) * bar_area(each.cage.stirrup) * each.cage.legs * each.envelope.span.h
            for each in self.stirrups
            for zone in each.zones
        )
        return main + sum(hoops)

    def need_of(self, run: Run) -> SteelNeed:
        return _need_of(run, self.needs)

    def present(self, envelope: Envelope, face: Face) -> Array:
        """The area along a span, with the bars that come in from another run."""
        x = envelope.x
        bars = (bar for run, own in self.bars.items() if run.face is face for bar in own)
        return np.asarray(sum(bar.row.area * ((x >= bar.start.x) & (x <= bar.end.x)) for bar in bars))

    def developed(self, run: Run, x: Array, *, surely: bool) -> Array:
        """The area that can yield at each x: `surely`, or else at the most."""
        total, chooser = np.zeros_like(x), self.choosers[run]
        for bar in self.bars[run]:
            area = bar.row.area * ((x >= bar.start.x) & (x <= bar.end.x))
            for side in SIDES:
                end = bar.end_at(side)
                length = side * (end.x - x)
                if end.hook:
                    full = chooser.anchorage(bar.row, side).full
                    area = np.minimum(area, bar.row.area * np.clip(length / full, 0.0, 1.0))
                elif surely:
                    shift = max(tension_shift(run, bar.row, span) for span in run.spans)
                    area = area * (length >= max(shift, development_length(run, bar.row)))
            total += area
        return total


def drafted(runs: Sequence[Run], needs: Needs, code: Code) -> Draft:
    """Where two runs meet in a support, the one that comes later in `runs` makes way."""
    chosen: dict[Run, tuple[Chooser, Layout]] = {}
    laid = Obstacles.joined([])
    for run in runs:
        low, high = sorted((run.z(-_HOOK_LEG), run.z(0.45 * min(span.h for span in run.spans))))
        near = laid.within(
            (run.extent[0] - _GOING_ON, run.extent[1] + _GOING_ON), (-np.inf, np.inf), (low, high)
        )
        chooser = Chooser(run, _need_of(run, needs), near)
        chosen[run] = chooser, chooser.best()
        laid = Obstacles.joined([laid, *_past_the_ends(*chosen[run])])
    layouts = _by_span([layout for _, layout in chosen.values()])
    envelopes = sorted((envelope for envelope, face in layouts if face is Face.TOP), key=lambda e: e.span.x0)
    stirrups = [_stirrups(envelope, layouts, code) for envelope in envelopes]
    no_cuts = {face: _no_cut_zones(stirrups, face, code) for face in Face}
    in_order = sorted(runs, key=lambda run: (-run.face.value, run.extent))
    cut = {run: _curtailed(*chosen[run], no_cuts[run.face]) for run in in_order}
    if (final := _by_span([layout for layout, _ in cut.values()])) != layouts:
        stirrups = [_stirrups(envelope, final, code) for envelope in envelopes]
    bars = {run: own for run, (_, own) in cut.items()}
    return Draft(needs, final, stirrups, bars, {run: chooser for run, (chooser, _) in chosen.items()})


def torsion_in(cage: Cage, envelope: Envelope, height: float, code: Code) -> TorsionNeed:
    """`height` is that of the stirrup."""
    y0, y1 = cage.stirrup_sides(envelope.span)
    less = cage.stirrup + _TOLERANCE / 2
    return torsion_need(envelope, y1 - y0 - less, height - less, code)


def _need_of(run: Run, needs: Needs) -> SteelNeed:
    return SteelNeed.joined([needs[envelope, run.face] for envelope in run.envelopes])


def _by_span(layouts: Sequence[Layout]) -> Layouts:
    return {(envelope, layout.run.face): layout for layout in layouts for envelope in layout.run.envelopes}


def _past_the_ends(chooser: Chooser, layout: Layout) -> Iterator[Obstacles]:
    """The places that a layout may take where its run meets another. Only running bars are `main`."""
    run = layout.run
    partners = [lap_partner(row, run.cage.middle) for row in layout.running]
    for side in (side for side in SIDES if run.beyond(side)):
        face = run.face_x(side)
        near = [
            peak for peak in layout.peaks if hits([chooser.reach_of(peak.x0, peak.x1)], face - 1, face + 1)
        ]
        rows = [*layout.running, *(row for peak in near for row in peak.rows)]
        reach = max(chooser.anchorage(row, side).reach for row in rows)
        start, end = sorted((face, face + side * reach))
        for row in rows + partners * (layout.lapped and side == END):
            pieces = Bar(run.face, row, run.z(row.inset), End(start), End(end)).pieces
            yield replace(pieces, main=pieces.main & (row in (*layout.running, *partners)))


def _curtailed(chooser: Chooser, layout: Layout, no_cuts: NoCutZones) -> tuple[Layout, list[Bar]]:
    """Where the bars of two peaks would run into each other, they are chosen again as one."""
    while True:
        running, *added = curtail(chooser, layout, no_cuts)
        peaks = [(peak, bars) for peak, bars in zip(layout.peaks, added, strict=True) if bars]
        meeting = tuple(
            (a.x0, b.x1)
            for (a, first), (b, second) in pairwise(peaks)
            if max(bar.end.x for bar in first) + _APART > min(bar.start.x for bar in second)
        )
        if set(meeting) <= set(chooser.together):
            return layout, [*running, *(bar for bars in added for bar in bars)]
        chooser = replace(chooser, together=chooser.together + meeting)
        layout = chooser.best()


def _stirrups(envelope: Envelope, layouts: Layouts, code: Code) -> Stirrups:
    span, top, bottom = envelope.span, layouts[envelope, Face.TOP], layouts[envelope, Face.BOTTOM]
    cage, high, low = top.run.cage, top.run.z(top.stirrup_inset), bottom.run.z(bottom.stirrup_inset)
    sections = {
        face: layouts[envelope, face].sections(span.x0 - 3 * span.h, span.x1 + 3 * span.h) for face in Face
    }
    rows = {face: max(sections[face], key=area_of) for face in Face}
    if sum(max(row.inset + row.diameter / 2 for row in rows[face]) for face in Face) > span.h:
        raise NoRoomError(span)
    mixed = [each for face in Face for each in (*sections[face], *_with_visitors(envelope, face, layouts))]
    d = span.h - max(inset_of(each) for each in mixed) - _TOLERANCE
    tie_pitch, pressed = _ties(envelope, sections, cage, code)
    need = shear_need(envelope, d, torsion_in(cage, envelope, high - low, code), code)
    if hinging := envelope.hinging:
        steel, zones = min(area_of(top.running), area_of(bottom.running)), end_zones(span, hinging.beams)
        need = with_capacity_shear(
            need, envelope, likely_sway(envelope, hinging), zones, d=d, steel=steel, code=code
        )
    return Stirrups(
        line=top.run.line,
        envelope=envelope,
        cage=cage,
        bottom=low,
        top=high,
        d=d,
        need=need,
        tie_pitch=tie_pitch,
        pressed=pressed,
        code=code,
    )


def _with_visitors(envelope: Envelope, face: Face, layouts: Layouts) -> Iterator[tuple[Row, ...]]:
    """The running bars together with those that may come in from a shallower span, higher up."""
    span, own = envelope.span, layouts[envelope, face]
    for (other, its_face), layout in layouts.items():
        meets = other.span.end is span.start is not None or other.span.start is span.end is not None
        step = face.value * (face.level(span) - face.level(other.span))
        if meets and its_face is face and layout is not own and 0 < step < _GOING_ON_STEP:
            yield (*own.running, *(replace(row, inset=row.inset + step) for row in layout.running))


def _ties(
    envelope: Envelope, sections: Mapping[Face, Sequence[Sequence[Row]]], cage: Cage, code: Code
) -> tuple[Array, float]:
    """The widest pitch that holds the compression bars that the span relies on, and the thickest of them."""
    span, pitches, thickest = envelope.span, np.full_like(envelope.x, np.inf), 0.0
    for face in Face:
        pulled, pressed = (
            max(sections[face], key=area_of),
            [row for rows in sections[face.opposite] for row in rows],
        )
        area = np.full_like(envelope.x, area_of(pulled))
        need = compression_need(envelope, face, area, inset_of(pulled), inset_of(pressed), code)
        if need.any():
            shoulders = cage.stirrup_sides(span) != (cage.y0, cage.y1)
            bar = min(SHOULDER_BAR if shoulders else np.inf, *(row.diameter for row in pressed))
            pitch = code.max_tie_spacing(bar=bar, tie=cage.stirrup, least_side=min(span.b, span.h))
            pitches = np.where(widened(envelope.x, need, GRID) > 0, np.minimum(pitches, pitch), pitches)
            thickest = max(thickest, *(row.diameter for row in pressed))
    return pitches, thickest


def _no_cut_zones(stirrups: Sequence[Stirrups], face: Face, code: Code) -> NoCutZones:
    barred = [
        each.envelope.stretches(face)
        & (each.envelope.shear > code.max_shear_at_cut(strength=each.strength, doubled=False))
        for each in stirrups
    ]
    return NoCutZones.of(np.concatenate([each.envelope.x for each in stirrups]), np.concatenate(barred))
