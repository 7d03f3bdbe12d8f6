"""The stirrups of a span: a few zones of one pitch each, with inner legs and hangers."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from design.codes.protocol import Code
from design.detailing.beam.bars import bar_group
from design.detailing.beam.cage import Cage
from design.detailing.beam.hoops import hoop
from design.detailing.beam.obstacles import Interval, merged
from design.detailing.bends import cross_tie, wrapping_tie
from design.members.beam.envelope import Envelope
from design.members.beam.shear import ShearNeed, hanger_need, stirrup_yield
from design.model.bars import BarGroup, Role, bar_area
from design.model.building import Kind
from design.model.structure import BeamLine
from design.model.units import Array

FIRST_STIRRUP = 50.0
"""From the face of a support."""
CLOSEST = 50.0
_TIGHT = 40.0
_PAST_CORNER_BARS = 40.0
"""From the cover of a beam to a hoop that stands inside its cage."""
_SLINGS = (8.0, 10.0, 12.0)
_WIDEST = 300.0
"""Further apart than this, stirrups no longer keep a cage in shape."""
_PITCHES = np.r_[np.arange(CLOSEST, 161.0, 10.0), 180.0, 200.0, 220.0, 250.0, _WIDEST]
_PAST_HOOKS = 60.0
"""From the cover at a cantilever's tip to its last stirrup."""
_SLIGHT = 0.01
_CELL = 100.0
_ZONE_PRICE = 1.5
"""Stirrups that one more zone has to save."""


@dataclass(frozen=True)
class Zone:
    pitch: float
    places: tuple[float, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Stirrups:
    line: BeamLine
    envelope: Envelope
    cage: Cage
    bottom: float
    top: float
    """The stirrup's outer faces."""
    d: float
    need: ShearNeed
    tie_pitch: Array
    """The widest that still holds the compression bars; `inf` where there are none."""
    pressed: float
    """The thickest of those bars, or 0."""
    code: Code

    @property
    def sides(self) -> Interval:
        return self.cage.stirrup_sides(self.envelope.span)

    @property
    def suffice(self) -> bool:
        return not self.need.crushes and bool(self._allowed.min() >= CLOSEST)

    @cached_property
    def _allowed(self) -> Array:
        pitch = self.need.spacing(bar_area(self.cage.stirrup), self.cage.legs)
        return np.asarray(np.minimum(pitch, self.tie_pitch))

    @cached_property
    def zones(self) -> tuple[Zone, ...]:
        span, fixed = self.envelope.span, self.envelope.span.spec.bars.stirrups
        at_tip = self.cage.cover + _PAST_HOOKS
        at_face = min(FIRST_STIRRUP, span.clear - at_tip if span.cantilever else span.clear / 2)
        if at_face < 0:
            # A mere nib, which the hooks of the main bars fill.
            return ()
        first, last = (
            span.x0 + (at_face if span.start else at_tip),
            span.x1 - (at_face if span.end else at_tip),
        )
        if fixed:
            return (Zone(fixed.spacing, tuple(_evenly([first, last], fixed.spacing))),)
        stops = [x for crossing in self._crossings for x in crossing]
        allowed, most = np.clip(self._allowed, CLOSEST, _WIDEST), 5 if self.envelope.hinging else 3
        return zoned(self.envelope.x, allowed, first, last, stops, most)

    @cached_property
    def _crossings(self) -> list[tuple[float, float]]:
        """The faces of the beams that it carries. A stirrup stands at each, clear of their bars."""
        span = self.envelope.span
        low, high = span.x0 - (0 if span.start else span.h), span.x1 + (0 if span.end else span.h)
        beams = [each for each in self.line.carried if each.kind is Kind.BEAM and low < each.x < high]
        return merged(((beam.x0, beam.x1) for beam in beams), gap=CLOSEST)

    @cached_property
    def strength(self) -> Array:
        """φVn along the span, from the steel that torsion and a hung slab leave."""
        x, area = self.envelope.x, bar_area(self.cage.stirrup)
        pitch = np.zeros_like(x)
        for zone in self.zones:
            near = (x >= zone.places[0] - zone.pitch - FIRST_STIRRUP) & (x <= zone.places[-1] + _WIDEST)
            pitch = np.where(near, np.maximum(pitch, zone.pitch), pitch)
        leg = area / np.where(pitch > 0, pitch, np.inf) - self.need.torsion_leg
        av_s = np.maximum(self.cage.legs * leg - self.need.hung, 0)
        span = self.envelope.span
        vs = self.code.stirrup_shear(av_s=av_s, fyt=stirrup_yield(span, self.code), d=self.d)
        vs = np.minimum(vs, self.code.max_stirrup_shear(fc=span.spec.fc, bw=span.b, d=self.d))
        return np.asarray(self.code.shear_strength(vc=self.need.concrete, vs=vs))

    def groups(self) -> Iterator[BarGroup]:
        for zone in self.zones:
            yield self._hoops(zone.places, Role.STIRRUP, zone.pitch)
            yield from self._inner_legs(zone)
        yield from (self._hoops(places, Role.HANGER, None) for places in self._hangers())
        yield from self._on_shelves()
        yield from self._slings()

    def _slings(self) -> Iterator[BarGroup]:
        """Hoops within a beam that the span hangs from, which go from under its bars well up into that."""
        span, (y0, y1) = self.envelope.span, self.sides
        ends = (
            (span.start, span.x0, -1, self.envelope.rising_shear[0], self.line.spans[0]),
            (span.end, span.x1, 1, self.envelope.falling_shear[-1], self.line.spans[-1]),
        )
        for support, face, way, reaction, outer in ends:
            if support is None or reaction <= 0 or not span.hangs_from(support):
                continue
            width, inset = support.x1 - support.x0, self.cage.cover + _PAST_CORNER_BARS
            reach = width - inset if span is outer else (width - _TIGHT) / 2
            most = max(int((reach - inset) / _TIGHT), 0) + 1
            area = float(self.code.hanger_steel(reaction=reaction, fyt=stirrup_yield(span, self.code))) / 2
            sizes = [self.cage.stirrup, *(db for db in _SLINGS if db > self.cage.stirrup)]
            db = next((db for db in sizes if most * bar_area(db) >= area), sizes[-1])
            count = min(most, math.ceil(area / bar_area(db)))
            well_up = support.top - (support.top - support.bottom) / 3
            top = self.top if self.top >= well_up else max(well_up, support.top - 2 * inset)
            outline, mandrels = hoop(y1 - y0, top - self.bottom, db, self.code)
            at = (face + way * min(inset, reach), (y0 + y1) / 2, (top + self.bottom) / 2)
            corners = np.column_stack([np.zeros(len(outline)), outline]) + at
            offsets = np.array([(way * _TIGHT * i, 0.0, 0.0) for i in range(count)])
            yield bar_group(self.line, span.guids, Role.HANGER, db, corners, offsets, mandrels=mandrels)

    def _on_shelves(self) -> Iterator[BarGroup]:
        """Close hoops round the web and its widening, over the column. The span after it lays them."""
        span, (right, left) = self.envelope.span, self.sides
        for end in (span.start, span.end if span is self.line.spans[-1] else None):
            if end and end.shelf:
                cover = self.cage.cover
                first, last = end.x0 + cover + self.cage.stirrup, end.x1 - cover - self.cage.stirrup
                places = np.linspace(first, last, max(int((last - first) / _TIGHT), 0) + 1).tolist()
                sides = (end.shelf.y0 + cover, left) if end.y < span.y else (right, end.shelf.y1 - cover)
                yield self._hoops(places, Role.HANGER, None, sides)

    def _hangers(self) -> Iterator[list[float]]:
        """Between the other stirrups, from the faces of each carried beam outwards."""
        span = self.envelope.span
        taken = sorted(x for zone in self.zones for x in zone.places)
        for x0, x1 in () if span.spec.bars.stirrups else self._crossings:
            wanted = self._hanger_count(x0, x1)
            tightest = 25.0 + self.cage.stirrup
            for gap, reach in ((CLOSEST, 0.3), (max(_TIGHT, tightest), 0.3), (CLOSEST, 0.5), (tightest, 0.5)):
                free = [
                    x for a, b in pairwise(taken) for x in np.linspace(a, b, int((b - a) / gap) + 1)[1:-1]
                ]
                near = [float(x) for x in free if x0 - reach * span.h <= x <= x1 + reach * span.h]
                if sum(not x0 < x < x1 for x in near) >= wanted:
                    break
            near.sort(key=lambda x: (x0 < x < x1, round(abs(x - (x0 + x1) / 2))))
            if near[:wanted]:
                taken = sorted([*taken, *near[:wanted]])
                yield sorted(near[:wanted])

    def _hanger_count(self, x0: float, x1: float) -> int:
        """What shear leaves of the other stirrups helps, but a beam that hangs gets one a side at least."""
        x, span, leg = self.envelope.x, self.envelope.span, bar_area(self.cage.stirrup)
        area = hanger_need(self.envelope, self.line, x0, x1, self.code)
        if area < _SLIGHT * leg:
            return 0
        low, high = x0 - span.h / 2, x1 + span.h / 2
        there = sum(low <= at <= high for zone in self.zones for at in zone.places) * self.cage.legs * leg
        used = np.trapezoid(
            self.need.legs + self.need.hung + 2 * self.need.torsion_leg, np.clip(x, low, high)
        )
        return 2 * max(1, math.ceil((area + 1.05 * used - there) / (4 * leg)))

    def _hoops(
        self, places: Sequence[float], role: Role, pitch: float | None, sides: Interval | None = None
    ) -> BarGroup:
        y0, y1 = sides or self.sides
        outline, mandrels = hoop(y1 - y0, self.top - self.bottom, self.cage.stirrup, self.code)
        offsets = np.array([(x - places[0], 0.0, 0.0) for x in places])
        return self._group(role, outline, mandrels, (places[0], (y0 + y1) / 2), offsets, pitch)

    def _inner_legs(self, zone: Zone) -> Iterator[BarGroup]:
        """Each stands against its hoop, and wraps one running bar of each face."""
        cage = self.cage
        hinging = self.envelope.hinging
        tie = wrapping_tie if hinging and hinging.beams.cross_tie_hook() > 135 else cross_tie
        outline, mandrels = tie(self.top - self.bottom, cage.stirrup, self.code)
        offsets = np.array([(x - zone.places[0], 0.0, 0.0) for x in zone.places])
        for y in cage.tied:
            at = (zone.places[0] + cage.stirrup, y)
            yield self._group(Role.CROSSTIE, outline, mandrels, at, offsets, zone.pitch)

    def _group(
        self,
        role: Role,
        outline: Array,
        mandrels: tuple[float, ...],
        at: tuple[float, float],
        offsets: Array,
        pitch: float | None,
    ) -> BarGroup:
        corners = np.column_stack([np.zeros(len(outline)), outline]) + np.r_[at, (self.top + self.bottom) / 2]
        guids, db = self.envelope.span.guids, self.cage.stirrup
        return bar_group(self.line, guids, role, db, corners, offsets, mandrels=mandrels, spacing=pitch)


def zoned(
    x: Array, allowed: Array, first: float, last: float, stops: Sequence[float] = (), most: int = 3
) -> tuple[Zone, ...]:
    """The fewest stirrups from `first` to `last` that are nowhere further apart than `allowed`."""
    if last - first < CLOSEST:
        return (Zone(float(_usual(allowed).min()), ((first + last) / 2,)),)
    edges = np.linspace(first, last, math.ceil((last - first) / _CELL) + 1)
    centres, reach = (edges[:-1] + edges[1:]) / 2, (edges[1] - edges[0]) / 2 + FIRST_STIRRUP
    cells = np.where(np.abs(np.clip(x, first, last) - centres[:, None]) <= reach + 0.1, allowed, np.inf).min(
        axis=1
    )
    cells = _usual(cells)
    cuts = _best_cuts(cells, edges[1] - edges[0], most)
    pitches = [float(cells[i:j].min()) for i, j in pairwise(cuts)]
    bounds = _in_whole_pitches(edges[cuts].tolist(), pitches)
    zones: list[Zone] = []
    for k, ((x0, x1), pitch) in enumerate(zip(pairwise(bounds), pitches, strict=True)):
        places = _evenly([x0, *(at for at in stops if x0 + CLOSEST <= at <= x1 - CLOSEST), x1], pitch)
        # The stirrup between two zones goes with the closer one.
        skip_first = k > 0 and pitches[k - 1] <= pitch
        skip_last = k + 1 < len(pitches) and pitches[k + 1] < pitch
        places = places[skip_first : len(places) - skip_last]
        zones += [Zone(pitch, tuple(places))] * bool(places)
    return tuple(zones)


def _usual(pitches: Array) -> Array:
    return np.asarray(_PITCHES[np.searchsorted(_PITCHES, pitches + 1e-6) - 1])


def _best_cuts(cells: Array, size: float, most: int) -> list[int]:
    """Where the zones part, with both ends."""
    n = len(cells)
    i, j = np.indices((n + 1, n + 1))
    pitch = np.minimum.accumulate(np.where(j > i, np.r_[np.inf, cells], np.inf), axis=1)
    count = np.where(j > i, (j - i) * size / pitch + _ZONE_PRICE, 0.0)
    count[(j > i) & (j - i < min(n, 5))] = np.inf
    if most > 3:
        return _shortest_path(np.where(j >= i, count, np.inf), most)
    total = np.where(j >= i, count[0, i] + count + count[j, n], np.inf)
    a, b = np.unravel_index(np.argmin(total.round(6)), total.shape)
    return sorted({0, int(a), int(b), n})


def _shortest_path(count: Array, steps: int) -> list[int]:
    """From the first index to the last, in no more than this many steps."""
    best, previous = count[0], []
    for _ in range(steps - 1):
        totals = (best[:, None] + count).round(6)
        previous.append(totals.argmin(axis=0))
        best = totals.min(axis=0)
    cuts = [len(count) - 1]
    for before in reversed(previous):
        cuts.append(int(before[cuts[-1]]))
    return sorted({0, *cuts})


def _in_whole_pitches(bounds: list[float], pitches: Sequence[float]) -> list[float]:
    """A close zone at an end grows to a whole number of its pitch, so that its label is exact."""
    for outer, inner, side in ((0, 1, 1), (-1, -2, -1)) if len(pitches) > 1 else ():
        pitch = pitches[outer]
        grown = bounds[outer] + side * pitch * math.ceil(abs(bounds[inner] - bounds[outer]) / pitch - 1e-9)
        if pitch < pitches[inner] and side * (bounds[inner + side] - grown) >= CLOSEST:
            bounds[inner] = grown
    return bounds


def _evenly(stops: Sequence[float], pitch: float) -> list[float]:
    gaps = [np.linspace(a, b, math.ceil((b - a) / pitch - 1e-9) + 1)[:-1] for a, b in pairwise(stops)]
    return [*np.concatenate(gaps).tolist(), stops[-1]]
