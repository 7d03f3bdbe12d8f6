"""The choice of bars for a run: the least steel that fits, in two diameters at most."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import product

import numpy as np

from design.detailing.beam.anchorage import Anchorage, anchorage, development_length, tension_shift
from design.detailing.beam.cage import extent
from design.detailing.beam.hinges import cores, enter_cores, lap_fits, price_of_hoops
from design.detailing.beam.inflection import Inflection, inflections
from design.detailing.beam.layers import (
    GOOD_SIDE_COVER,
    HOOK_ALLOWANCE,
    MOST_LAYERS,
    Crossings,
    Layers,
    fixed_rows,
    tightened,
)
from design.detailing.beam.obstacles import Interval, Obstacles, hits, merged
from design.detailing.beam.runs import SIDES, Row, Run, area_of, inset_of
from design.members.beam.envelope import Face
from design.members.beam.flexure import SteelNeed
from design.model.bars import bar_area
from design.model.units import Array

# What makes a cage harder to tie is priced as so much more steel.
_PER_BAR = 45.0
"""mm² for each added bar."""
_PER_MARK = 2e5
"""mm³, or about 1.5 kg, for each added row: it is one more item to cut, label and find."""
_PER_LAYER = 1.07
"""Of the whole face, for each layer over the first."""
_PER_LAYER_AT_HINGES = 1.15
"""There each layer is one more row of hooks to nest in a joint."""
_PER_LEAN_LAYER = 1.02
_PER_HINGE = 30_000.0
"""mm of bar for each mm² at a hinge of a lean cage: more than anything that it saves elsewhere."""
_PER_UPPER_ROW = 0.4
"""mm² for each millimetre of the width, and each layer up."""
_THICKER_INSIDE = 1.06
"""Bottom bars look wrong with the thin ones in the corners."""
_SECOND_DIAMETER = 1.03
_THINNEST = 10.0
_THINNEST_OF_ALL = 8.0
"""Too limp to keep its place, and so kept for a web or a support too narrow for any other."""
_IN_THE_SLAB = 300.0
"""mm² that flange bars may yet add to the top steel."""
_HEAVY = 0.01
_CRAMMED = 0.025
"""Shares of the web that the greatest need takes."""
_FAR_SHORT = 0.7
_MOST_TUCK = 20.0
_SLIGHT = 0.05
_CLASH, _LEAN_CLASH = 1.5, 1.1
_NESTED = 2
_LARGEST_RATIO = 2.0
"""Between the diameters of one face."""
_AT_FACE = 100.0
_UNBUILDABLE = 1000
"""Faults that bars count as when there is no room between them."""


@dataclass(frozen=True)
class Peak:
    """A stretch where the running bars are not enough, and the rows added there."""

    x0: float
    x1: float
    rows: tuple[Row, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Layout:
    run: Run
    running: tuple[Row, ...]
    peaks: tuple[Peak, ...] = ()
    stirrup_inset: float
    lapped: bool
    cost: float = 0.0
    faults: int = 0
    """Spans that even these bars leave short, and rules that they break."""
    shortfall: float = 0.0

    @property
    def rank(self) -> tuple[float, ...]:
        return self.faults, round(self.shortfall, 1), self.cost

    @property
    def hopeless(self) -> bool:
        """It falls so far short that no small change would mend it."""
        return self.shortfall > _FAR_SHORT * max(self.faults, 1)

    def sections(self, x0: float, x1: float) -> list[tuple[Row, ...]]:
        """The rows at each peak between these two, or the running ones if there is none."""
        near = [self.running + peak.rows for peak in self.peaks if peak.x0 < x1 and peak.x1 > x0]
        return near or [self.running]


@dataclass(frozen=True, eq=False)
class Chooser:
    run: Run
    need: SteelNeed
    laid: Obstacles
    """The line's own bars, in the runs that were chosen before this one."""
    together: tuple[Interval, ...] = ()
    """Stretches that must be one peak, because the bars of two would meet."""
    _anchorages: dict[tuple[Row, int], Anchorage] = field(default_factory=dict)
    _developed: dict[Row, Array] = field(default_factory=dict)

    def anchorage(self, row: Row, side: int) -> Anchorage:
        if (row, side) not in self._anchorages:
            self._anchorages[row, side] = anchorage(self.run, row, side, self.laid)
        return self._anchorages[row, side]

    def developed(self, row: Row) -> Array:
        """The area that counts along the run, if the row goes to both its ends."""
        if row not in self._developed:
            run = self.run
            shares = (self.anchorage(row, side).share(side * (run.face_x(side) - run.x)) for side in SIDES)
            self._developed[row] = row.area * np.minimum(*shares)
        return self._developed[row]

    def best(self) -> Layout:
        """More running bars are tried only where the fewest will not do."""
        crossings = Crossings(self.run, self.laid)
        if self.run.fixed:
            layers, rows = fixed_rows(crossings, self._is_lapped(max(b.diameter for b in self.run.fixed)))
            return Layout(
                run=self.run, running=rows, stirrup_inset=layers.stirrup_inset, lapped=layers.lapped
            )
        best = self._best_with(crossings, 0)
        # Otherwise bars far thicker than the need might be chosen only to close the gap between them.
        too_far_apart = not Layers(crossings, _THINNEST, _THINNEST).controls_cracks
        extras = (1, 2) if self.run.cage.legs == 2 else (1,) * (too_far_apart or self._wants_running(best))
        for extra in () if self._crammed else extras:
            if 0 < best.faults < _UNBUILDABLE or (extra == 1 and too_far_apart) or self.run.lean:
                best = min(best, self._best_with(crossings, extra), key=lambda layout: layout.rank)
        if best.faults and not self._crammed and self._tucking_helps(best.running[0]):
            best = min(best, self._best_with(crossings, 0, tucked=True), key=lambda layout: layout.rank)
        return self._gathered(best) if best.faults and self.run.hinging and not self._crammed else best

    def _wants_running(self, best: Layout) -> bool:
        """Between hinges there is little room for the long laps of bars that are added all along."""
        run = self.run
        return run.lean or (run.hinging is not None and any(map(self._is_too_long, best.peaks)))

    def _is_too_long(self, peak: Peak) -> bool:
        return peak.x1 - peak.x0 + 4 * min(span.h for span in self.run.spans) > self.run.rules.stock_length

    def _gathered(self, best: Layout) -> Layout:
        """With the bars drawn towards the middle of the joints, if they miss a core or lack side cover."""
        faces = {side: self.run.face_x(side) for side in filter(self.run.hinges, SIDES)}
        ends = ((side, best.sections(x - _AT_FACE, x + _AT_FACE)) for side, x in faces.items())
        short = any(self._is_short(row, side) for side, near in ends for rows in near for row in rows)
        for covered in [False] * (not enter_cores(self.run, best.sections)) + [True] * short:
            crossings = Crossings(self.run, self.laid, cored=True, covered=covered)
            best = min(best, *(self._best_with(crossings, n) for n in (0, 2)), key=lambda each: each.rank)
        return best

    def _tucking_helps(self, row: Row) -> bool:
        """A hook falls short, and the corner bars have nearly the side cover that would shorten it."""
        cage, ends = self.run.cage, (self.anchorage(row, side) for side in SIDES)
        near = 0 < GOOD_SIDE_COVER - cage.cover - cage.stirrup <= _MOST_TUCK
        return near and any(end.hook and 0 < end.reach < end.full for end in ends)

    @cached_property
    def _greatest_need(self) -> float:
        return float(self.need.at(self.run.cage.cover + 2 * self.run.cage.stirrup).max())

    @property
    def _crammed(self) -> bool:
        """So much steel is needed that more or thinner bars are not worth trying."""
        return self._steel_ratio > _CRAMMED

    @cached_property
    def _steel_ratio(self) -> float:
        return self._greatest_need / min(span.b * span.h for span in self.run.spans)

    def _holds(self, row: Row) -> bool:
        """Whether the supports anchor any of its strength where it is needed."""
        return not (self.need.at(row.inset)[self.developed(row) <= 0] > 0).any()

    def _most_area(self, db: float) -> float:
        """That bars of this size could give with nothing in their way."""
        clear, cage = self.run.clear_spacing(db), self.run.cage
        return (cage.y1 - cage.y0 + clear) // (db + clear) * MOST_LAYERS * bar_area(db)

    def _best_with(self, crossings: Crossings, extra: int, *, tucked: bool = False) -> Layout:
        code, diameters = self.run.code, self.run.rules.diameters
        usable = [db for db in diameters if _THINNEST <= db <= code.max_lapped_bar()] or [diameters[-1]]
        thin = [db for db in diameters if _THINNEST_OF_ALL <= db < usable[0]]
        if self.run.hinging:
            return self._best_at_hinges(crossings, extra, tucked, usable)
        if self._crammed:
            held = [db for db in usable if self._holds(Layers(crossings, db, db).through)] or usable
            usable = [db for db in held if self._most_area(db) >= self._greatest_need or db in held[-3:]]
        pattern = Layers(crossings, usable[0], usable[0], extra, tucked=tucked)
        best = self._best_of(pattern, usable)
        if best.faults and thin and not self._crammed:
            best = min(best, self._best_of(pattern, [*thin, *usable[:3]]), key=lambda each: each.rank)
        return best

    def _best_at_hinges(
        self, crossings: Crossings, extra: int, tucked: bool, sizes: Sequence[float]
    ) -> Layout:
        """Bars too thick for the joints are tried only where the others cannot give the strength."""
        assert self.run.hinging is not None
        least = self.run.hinging.beams.min_running_bars()[1]
        sizes = [db for db in sizes if db >= least] or sizes[-1:]
        pattern = Layers(crossings, sizes[0], sizes[0], extra, tucked=tucked)
        thin = [db for db in sizes if db <= self.run.thickest_through] or sizes[:1]
        best = self._best_of(pattern, thin)
        if best.shortfall > 3 * _SLIGHT and len(thin) < len(sizes):
            best = min(
                best, self._best_of(pattern, sizes[len(thin) - 1 : len(thin) + 2]), key=lambda each: each.rank
            )
        return best

    def _hinge_lacks(self, layers: Layers, peaks: Sequence[Peak]) -> list[float]:
        """Legs that hold too few bars, laps with no room, bars that miss or fill a joint, too much steel."""
        run, through = self.run, layers.through
        if run.hinging is None:
            return []
        sections = [(through, *peak.rows) for peak in peaks] or [(through,)]
        beams = run.hinging.beams
        most = float(beams.max_steel_ratio(fc=run.fc, fy=run.fy, r=beams.min_compression_steel(tension=1.0)))
        span = min(run.spans, key=lambda span: span.b * span.h)
        lapped = [row for p in peaks if self._is_too_long(p) for row in p.rows]
        short = False
        for side in filter(run.hinges, SIDES):
            face = run.face_x(side)
            near = [row for p in peaks if min(abs(p.x0 - face), abs(p.x1 - face)) < span.h for row in p.rows]
            short |= any(self._is_short(row, side) for row in (tightened(through, near), *near))
        layout = Layout(run=run, running=(through,), peaks=tuple(peaks), stirrup_inset=0.0, lapped=False)
        broken = (
            not layers.holds(),
            not enter_cores(run, layout.sections),
            layers.lapped and not lap_fits(run, through, 0.0),
            not all(lap_fits(run, row, 2 * row.diameter) for row in lapped),
            short,
            max(row.diameter for rows in sections for row in rows) > run.thickest_through,
            any(area_of(rows) > most * span.b * (span.h - inset_of(rows)) for rows in sections),
        )
        return [_SLIGHT * each for each in broken]

    def _is_short(self, row: Row, side: int) -> bool:
        """Where the hooks of the two faces overlap, the bottom ones stand behind two layers of others."""
        held, h = self.anchorage(row, side), self.run.outer(side).span.h
        if held.hook is None:
            return held.needed > 0
        overlap = 2 * (row.inset + held.hook.radius + held.hook.tail + row.diameter) > h
        return (
            held.reach - _NESTED * (row.diameter + 2) * (overlap and self.run.face is Face.BOTTOM)
            < held.needed
        )

    def _best_of(self, pattern: Layers, diameters: Sequence[float]) -> Layout:
        """Running bars from the thinnest up, until they alone weigh more than the best layout so far."""
        plain: dict[Layers, Layout] = {}
        for running in diameters:
            alone = replace(pattern, running=running, added=running, lapped=self._is_lapped(running))
            cheapest = min((layout.cost for layout in plain.values() if not layout.faults), default=np.inf)
            if plain and (self._price_of_running(alone) >= cheapest or not alone.has_room):
                break
            plain[alone] = self._layout(alone)
        best = min(plain.values(), key=lambda layout: layout.rank)
        for layers in () if best.hopeless and self._steel_ratio > _HEAVY else self._mixed(plain, diameters):
            if best.faults or self._price_of_running(layers) < best.cost:
                best = min(best, self._layout(layers), key=lambda layout: layout.rank)
        return best

    def _mixed(self, plain: Mapping[Layers, Layout], diameters: Sequence[float]) -> Iterator[Layers]:
        """With a second diameter. Much steel is slow to place, so there one of them is the best alone."""
        best = min(plain, key=lambda layers: plain[layers].rank).running
        for (alone, layout), added in product(plain.items(), diameters):
            near = 1 < max(added, alone.running) / min(added, alone.running) <= _LARGEST_RATIO
            likely = best in (added, alone.running) or self._steel_ratio < _HEAVY or self.run.lean
            if near and likely and (layout.peaks or layout.faults):
                yield replace(alone, added=added)

    def _price_of_running(self, layers: Layers) -> float:
        ends = 30 * layers.running * (1 + 2 * layers.lapped)
        at_hinges = _PER_HINGE * len(self._lean_faces)
        return layers.through.area * (self.run.extent[1] - self.run.extent[0] + ends + at_hinges)

    @cached_property
    def _lean_faces(self) -> list[float]:
        return [x for x, _ in cores(self.run)] if self.run.lean else []

    def _is_lapped(self, db: float) -> bool:
        run = self.run
        going_on = sum(run.beyond(side) is not None for side in SIDES) * 70 * db
        return run.extent[1] - run.extent[0] + 2 * HOOK_ALLOWANCE * db + going_on > run.rules.stock_length

    def _layout(self, layers: Layers) -> Layout:
        run, through = self.run, layers.through
        peaks, unmet = [], np.zeros_like(run.x)
        for x0, x1 in self._stretches(through):
            rows, short = self._fill(layers, x0, x1)
            peaks += [Peak(x0, x1, rows)] * bool(rows)
            unmet = unmet + short
        most = (
            through.area + run.cage.shoulder_area + max((area_of(peak.rows) for peak in peaks), default=0.0)
        )
        tight = tightened(through, [row for peak in peaks for row in peak.rows])
        lacks = [
            # However small, a want of strength counts for more than the doubts about a joint.
            *(lack + 3 * _SLIGHT * bool(lack and run.hinging) for lack in self._by_span(unmet)),
            *self._integrity_lacks(tight, most),
            float(not layers.controls_cracks),
            float(not layers.within_reach),
            _SLIGHT * self._too_thick(through, peaks),
            *self._hinge_lacks(layers, peaks),
        ]
        return Layout(
            run=run,
            running=(through,),
            peaks=tuple(peaks),
            stirrup_inset=layers.stirrup_inset,
            lapped=layers.lapped,
            cost=self._price(layers, peaks),
            faults=sum(lack > 0 for lack in lacks) + _UNBUILDABLE * (not layers.has_room),
            shortfall=sum(lacks),
        )

    @cached_property
    def _inflections(self) -> list[Inflection]:
        return inflections(self.run)

    def _too_thick(self, through: Row, peaks: Sequence[Peak]) -> bool:
        """For some point of inflection, even if the bars added in its span go on past it."""
        for point in self._inflections:
            near = (peak.rows for peak in peaks if peak.x0 < point.span.x1 and peak.x1 > point.span.x0)
            added = max(near, key=area_of, default=())
            rows = (tightened(through, added), *added)
            if not any(point.allows(self.run, rows[:count]) for count in range(1, len(rows) + 1)):
                return True
        return False

    def _price(self, layers: Layers, peaks: Sequence[Peak]) -> float:
        run, half = self.run, layers.running / 2
        upright = layers.crossings.lanes(run.extent)
        clashes = any(hits(upright, low - half, high + half) for low, high in layers.taken)
        awkward = (_LEAN_CLASH if run.lean else _CLASH) if clashes or self._bulky(layers.through) else 1.0
        price = self._price_of_running(layers) * awkward
        price += sum(self._price_of_added(layers.through, peak) for peak in peaks)
        if run.hinging:
            beside = (row.diameter for peak in peaks for row in peak.rows if row.layer == 1)
            price += price_of_hoops(run, min([layers.running, *beside]))
        upper = max((row.layer - 1 for peak in peaks for row in peak.rows), default=0)
        if run.lean:
            return (price + self._price_at_hinges(peaks)) * _PER_LEAN_LAYER**upper
        price *= (_PER_LAYER_AT_HINGES if run.hinging else _PER_LAYER) ** upper
        price *= _SECOND_DIAMETER if layers.added != layers.running else 1.0
        return price * (_THICKER_INSIDE if run.face is Face.BOTTOM and layers.added > layers.running else 1.0)

    def _price_at_hinges(self, peaks: Sequence[Peak]) -> float:
        """Of the added bars. One that enters a joint goes through it, and so counts at both its faces."""
        h = max(span.h for span in self.run.spans)
        near = (peak for peak in peaks for x in self._lean_faces if peak.x0 - 2 * h < x < peak.x1 + 2 * h)
        return _PER_HINGE * sum(area_of(peak.rows) for peak in near)

    def _bulky(self, row: Row) -> bool:
        """Even as half turns its hooks pass mid-depth, and so meet those of the other face."""
        hooks = ((self.anchorage(row, side).hook, self.run.outer(side).span.h) for side in SIDES)
        return any(hook and row.inset + 2 * hook.radius + row.diameter / 2 > h / 2 for hook, h in hooks)

    def _by_span(self, unmet: Array) -> list[float]:
        """How badly each span falls short: by its worst ratio of need to steel, and on the whole."""
        if not unmet.any():
            return []
        parts = np.split(unmet, np.cumsum([len(envelope.x) for envelope in self.run.envelopes])[:-1])
        return [float(part.mean() - np.log1p(-0.99 * part.max())) for part in parts]

    def _integrity_lacks(self, through: Row, most: float) -> list[float]:
        """The running bars are the integrity steel, where closed stirrups may not stand in for it."""
        code, perimeter = self.run.code, self.run.line.perimeter
        share = code.integrity_steel(perimeter=perimeter)[self.run.face is Face.BOTTOM]
        if code.integrity_by_stirrups(perimeter=perimeter) or not share:
            return []
        most += _IN_THE_SLAB * (self.run.face is Face.TOP and any(span.flange for span in self.run.spans))
        ends = (self.anchorage(through, side) for side in SIDES)
        held = [end for end in ends if end.hook is None or code.integrity_hook_develops_yield()]
        return [
            _lack(through.area, share * most),
            *(_lack(end.reach, end.full) for end in held if end.reach > 0),
        ]

    def _stretches(self, through: Row) -> list[Interval]:
        short = self.need.at(inset_of([through])) > self.developed(through) + 1e-6
        edges = np.flatnonzero(np.diff(np.r_[False, short, False])).reshape(-1, 2)
        stretches = [(float(self.run.x[a]), float(self.run.x[b - 1])) for a, b in edges]
        for x0, x1 in self.together:
            inside = [x for a, b in stretches if a <= x1 and b >= x0 for x in (a, b)]
            stretches += [(min(inside), max(inside))] if inside else []
        return merged(stretches, gap=2 * max(span.h for span in self.run.spans))

    def reach_of(self, x0: float, x1: float) -> Interval:
        """As far as the bars added over a stretch are likely to go."""
        spans = [span for span in self.run.spans if span.x0 <= x1 and span.x1 >= x0]
        if self.run.face is Face.BOTTOM:
            return extent(spans)
        margin = 3 * max(span.h for span in spans)
        return x0 - margin, x1 + margin

    def _fill(self, layers: Layers, x0: float, x1: float) -> tuple[tuple[Row, ...], Array]:
        """The lightest rows that are enough, or else those that lack least; and the share left unmet."""
        inside = (self.run.x >= x0) & (self.run.x <= x1)
        highest = SteelNeed(np.zeros(1), self.need.areas[:, inside].max(axis=1, keepdims=True))
        too_light: list[tuple[Row, ...]] = [()]
        tried = []
        reach = self.reach_of(x0, x1)
        # Bottom bars seldom reach the columns if the running ones are all that a support asks for.
        margin = 1.5 * max(span.h for span in self.run.spans)
        stop_short = self.run.face is Face.BOTTOM and layers.through.area >= 0.35 * highest.areas[2, 0]
        likely = (max(reach[0], x0 - margin), min(reach[1], x1 + margin)) if stop_short else reach
        for added in layers.options(reach, likely):
            rows = (layers.through, *added)
            if area_of(rows) < highest.at(inset_of(rows))[0]:
                too_light.append(added)
                continue
            tried.append((added, self._unmet(layers.through, added) * inside))
            if not tried[-1][1].any():
                return tried[-1]
        tried = tried or [(added, self._unmet(layers.through, added) * inside) for added in too_light[-2:]]
        return min(tried, key=lambda each: (round(sum(self._by_span(each[1])), 2), area_of(each[0])))

    def _unmet(self, through: Row, added: Sequence[Row]) -> Array:
        """The share of the need along the run, with each row counted as far as it is developed."""
        rows = (tightened(through, added), *added)
        needed = self.need.at(inset_of(rows))
        short = needed - sum(self.developed(row) for row in rows) - 1e-6
        return np.asarray(np.maximum(short, 0.0) / np.maximum(needed, 1.0))

    def _price_of_added(self, through: Row, peak: Peak) -> float:
        x0, x1, rows = peak.x0, peak.x1, peak.rows
        run, cost, before = self.run, 0.0, through.area
        span = next(span for span in run.spans if span.x1 >= (x0 + x1) / 2)
        wanted = self.need.at(through.inset)[(run.x >= x0) & (run.x <= x1)]
        for row in rows:
            needed = (x1 - x0) * float(np.mean(wanted >= min(before, wanted.max())))
            length = max(needed + 2 * tension_shift(run, row, span), 2 * development_length(run, row))
            if run.hinging and run.hinging.beams.curtailment_overstrength():
                length = max(length, min(needed, span.length) + span.length / 2)
            if before < (through.area + area_of(rows)) / 3:
                length = max(length, span.length)
            cost += (row.area + _PER_BAR * len(row.ys) + _PER_UPPER_ROW * span.b * (row.layer - 1)) * length
            cost += _PER_MARK
            before += row.area
        return cost


def _lack(area: float, needed: float) -> float:
    return 0.0 if area >= needed - 1e-6 else 1 - area / needed
