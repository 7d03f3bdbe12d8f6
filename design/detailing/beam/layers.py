"""How bars of chosen diameters are laid in the layers of one face, clear of the bars that cross them."""

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import count, islice, pairwise, takewhile

import numpy as np

from design.capacity.beam_frames import support_at
from design.detailing.beam.cage import STEP, NoRoomError
from design.detailing.beam.hinges import are_held, cores
from design.detailing.beam.hoops import top_sag
from design.detailing.beam.lanes import free_lanes, inwards, packed, spread
from design.detailing.beam.obstacles import Interval, Obstacles, hits, merged
from design.detailing.beam.runs import SIDES, Row, Run, area_of
from design.detailing.bends import corner_inset
from design.members.beam.envelope import Face
from design.model.building import Kind

Stretches = tuple[Interval, ...]

MOST_LAYERS = 3
HOOK_ALLOWANCE = 20.0
"""Diameters that a hook adds to a bar, at most."""
GOOD_SIDE_COVER = 65.0
"""With this much, every regulation shortens a hook."""
_MOST_YIELD, _YIELD_OF_A_DEEP_BEAM = 50.0, 70.0
"""How far a face's bars go deeper to pass a crossing beam's."""
_STIRRUP_STEP = 20.0
"""Kept to where it will do, so that beams of one size share few stirrups."""
_OUTER_LAYER = 70.0
"""A carrier's bars this near its soffit are its lowest layer."""
_MOST_STAGGER = 45
"""Further from its place than this, a bar would no longer stand in the stirrup's bend."""
_HELD = 10.0
"""In a hinge, a leg still holds a bar that is this and two diameters from its place, lap included."""
_ALL = (-np.inf, np.inf)
_ENTERED = 100.0
"""Bars of both spans are this far into the support between them."""
_BAND = 150.0
_WIDEST = 5000.0
_SAME_DEPTH = 2.0
_RIBS = 0.6
"""Bars that cross may be drawn this much nearer than their radii allow, besides the play of `hits`."""
_DEEPEST = 168.0
"""Further from the face than this, or than a fifth of the depth, a bar is no longer main steel."""


@dataclass(frozen=True, eq=False)
class Crossings:
    """What stands in the way of a run's bars."""

    run: Run
    laid: Obstacles
    """The line's own bars, from which these keep the clear spacing."""
    cored: bool = False
    """Bars keep to the cores of the supports where they hinge, as far as they can."""
    covered: bool = False
    """They keep well in from the sides of the columns where they end, which shortens their hooks."""
    _lanes: dict[Interval, list[Interval]] = field(default_factory=dict)
    _shifts: dict[Hashable, float] = field(default_factory=dict)
    _barred: dict[Hashable, Stretches] = field(default_factory=dict)

    @cached_property
    def levels(self) -> tuple[Interval, ...]:
        """Insets that crossing bars take up. A carrier's lowest bars bar everything under them too."""
        run = self.run
        band = sorted((run.z(0.0), run.z(2 * _BAND)))
        near = run.obstacles.within(run.extent, (run.cage.y0, run.cage.y1), (band[0], band[1]))
        across = near.only(near.main).running_along(1)
        across = across.only(np.abs(across.end[:, 2] - across.start[:, 2]) < across.radius)
        depth = (run.z(0.0) - across.start[:, 2]) * run.face.value
        low, high = depth - across.radius, depth + across.radius
        for support in run.line.supports if run.face is Face.BOTTOM else ():
            if support.kind is Kind.BEAM:
                inside = (across.high[:, 0] > support.x0) & (across.low[:, 0] < support.x1)
                low = np.where(inside & (across.start[:, 2] < support.bottom + _OUTER_LAYER), 0.0, low)
        # One for each row of each crossing beam, so that a level is weighed by how many rows it meets.
        rows = np.column_stack([low, high, across.start[:, 0] / (2 * _BAND)]).round()
        return tuple((low, high) for low, high, _ in np.unique(rows, axis=0).tolist())

    def lanes(self, x: Interval) -> list[Interval]:
        """Stretches of y that upright bars take up."""
        if x not in self._lanes:
            run, cage = self.run, self.run.cage
            band = (run.z(cage.cover + cage.stirrup), run.z(cage.cover + _OUTER_LAYER))
            self._lanes[x] = merged(run.obstacles.uprights(x, (cage.y0, cage.y1), band))
        return self._lanes[x]

    def beside(self, x: Interval, inset: float, db: float) -> Stretches:
        """Where the centre of a bar at this inset would be too near one of the line's own."""
        if (key := (x, inset, db)) not in self._barred:
            self._barred[key] = tuple(self._beside(*key)) if len(self.laid.radius) else ()
        return self._barred[key]

    def _beside(self, x: Interval, inset: float, db: float) -> list[Interval]:
        run, z = self.run, self.run.z(inset)
        above = db / 2 + run.code.min_layer_gap(aggregate=run.aggregate) - 0.01
        near = self.laid.within(x, _ALL, (z - above, z + above))
        aside = db / 2 + run.clear_spacing(max(db, 2 * near.radius.max(initial=0.0))) + 1
        return [(low - aside, high + aside) for low, high in near.shadows()]

    def in_line(self, x: Interval, inset: float, db: float, *, added: bool = True) -> Stretches:
        """At a step in the face, where its centre would be so that one's hook ran through the other.

        The `added` bars of the other span may turn out to stop short of the support.
        """
        if (key := (x, inset, db, added)) not in self._barred:
            self._barred[key] = tuple(self._in_line(*key))
        return self._barred[key]

    def _in_line(self, x: Interval, inset: float, db: float, added: bool) -> list[Interval]:
        run, z, found = self.run, self.run.z(inset), []
        bounds, inset_y = list(cores(run)) if self.cored else [], GOOD_SIDE_COVER + db / 2
        for side in filter(run.hinges, SIDES) if self.covered else ():
            if column := support_at(run.outer(side).span, side > 0):
                bounds.append((run.face_x(side), (column.y0 + inset_y, column.y1 - inset_y)))
        for face, (low, high) in bounds:
            if x[0] - _ENTERED <= face <= x[1] + _ENTERED:
                found += [(low - _WIDEST, low + 1), (high - 1, high + _WIDEST)]
        for side in (side for side in SIDES if len(self.laid.radius) and run.beyond(side)):
            face = run.face_x(side)
            if x[0] - 1 <= face <= x[1] + 1:
                beyond = self.laid.within(
                    (face + side * _ENTERED - 1, face + side * _ENTERED + 1), _ALL, _ALL
                )
                step, sizes = np.abs(beyond.start[:, 2] - z), np.maximum(2 * beyond.radius, db)
                met = beyond.only((step < HOOK_ALLOWANCE * sizes + 20) & (beyond.main | added))
                found += [(low - db / 2 - 1, high + db / 2 + 1) for low, high in met.shadows()]
        return found

    def crowds(self, x: Interval, inset: float, db: float, stretches: Sequence[Interval]) -> bool:
        """Whether bars with their centres in these stretches of y would be."""
        near = self.beside(x, inset, db) if stretches else ()
        return any(low < end and high > start for low, high in stretches for start, end in near)

    def first_free(
        self, inset: float, db: float, running: Sequence[Interval] = (), drop: float = 0.0
    ) -> float:
        """How much deeper than `inset` a layer has to go. The `running` bars take the stirrup with them."""
        if not self.levels and not len(self.laid.radius):
            return 0.0
        if (key := (inset, db, tuple(running), drop)) not in self._shifts:
            self._shifts[key] = self._least_shift(*key)
        return self._shifts[key]

    def _least_shift(self, inset: float, db: float, running: Sequence[Interval], drop: float) -> float:
        shifts = np.arange(0.0, 3 * _MOST_YIELD, STEP).tolist()
        roomy = (
            s for s in shifts if not self.crowds(self.run.extent, inset + s + drop / 2, db + drop, running)
        )
        cage, h = self.run.cage, min(span.h for span in self.run.spans)
        most = max(_MOST_YIELD, min(h / 5 - cage.cover - cage.stirrup / 2, _YIELD_OF_A_DEEP_BEAM))
        near = [next(roomy, 0.0), *takewhile(lambda s: s <= most, roomy)]
        near.sort(key=lambda s: (s % _STIRRUP_STEP > 0, s % (2 * STEP) > 0) if running else ())
        low, high = inset - db / 2 + _RIBS, inset + db / 2 + drop - _RIBS
        return float(min(near, key=lambda s: hits(self.levels, low + s, high + s)))


@dataclass(frozen=True, eq=False)
class Layers:
    """The places for `running` bars, which go right through a run, and for `added` ones."""

    crossings: Crossings
    running: float
    added: float
    extra: int = 0
    """Running bars besides those that the cage asks for."""
    lapped: bool = False
    tucked: bool = False
    """The corner bars stand a little way in, where more side cover shortens their hooks."""

    @property
    def run(self) -> Run:
        return self.crossings.run

    @property
    def _largest(self) -> float:
        return max(self.running, self.added)

    @cached_property
    def _seat(self) -> float:
        cage, code = self.run.cage, self.run.code
        sag = top_sag(round(cage.y1 - cage.y0, 1), cage.stirrup, code) if self.run.face is Face.TOP else 0.0
        return cage.seat(self._largest, code) + max(sag, 0.0)

    @cached_property
    def stirrup_inset(self) -> float:
        """From the face to the outside of the stirrup."""
        cage, db = self.run.cage, self._largest
        seat = self._seat
        wanting = max(0.0, cage.bar_cover(db, self.run.code) + db / 2 - seat - cage.cover)
        least = cage.cover + math.ceil(wanting / STEP) * STEP
        return least + self.crossings.first_free(least + seat, db, self.taken, self._drop)

    @cached_property
    def _hook_pitch(self) -> float:
        """A 135° hook leaves its bar at 45°, and passes inside the bars this far from it."""
        cage = self.run.cage
        radius = (self.run.code.mandrel(db=cage.stirrup, stirrup=True) + cage.stirrup) / 2
        return math.sqrt(2) * (radius + (self.added + cage.stirrup) / 2 - 1)

    @property
    def _corner_pitch(self) -> float:
        return self._hook_pitch if self.run.face is Face.TOP else 0.0

    @cached_property
    def _stacked(self) -> bool:
        """In a web with no room for laps side by side, one bar lies over the other."""
        return self.lapped and _pitch(self._ys) < 3 * self.running + self.run.clear_spacing(self.running)

    @cached_property
    def _drop(self) -> float:
        """A bar that laps with the one in the top corner lies a little lower, between those hooks."""
        cage, code, db = self.run.cage, self.run.code, self.running
        if self._stacked:
            return db
        if not self.lapped or self.run.face is Face.BOTTOM:
            return 0.0
        lower = corner_inset(self._largest, cage.stirrup, code) - corner_inset(db, cage.stirrup, code)
        play = max(0.0, (code.mandrel(db=cage.stirrup, stirrup=True) - db) / 2) + 1.5
        return float(np.clip(math.ceil(db - lower - math.sqrt(2) * play), 0.0, db / 2))

    def insets(self) -> Iterator[float]:
        """Of one layer after another."""
        run, db = self.run, self._largest
        inset = self.stirrup_inset + self._seat
        step = max(db + run.code.min_layer_gap(aggregate=run.aggregate) + self._drop, self._corner_pitch)
        while True:
            yield inset
            inset += math.ceil(step)
            inset += self.crossings.first_free(inset, db)

    @cached_property
    def _ys(self) -> tuple[float, ...]:
        low, high = self.run.cage.corners(self.running, self.run.code)
        if self.tucked:
            (y0, y1), inset = self.run.cage.sides, GOOD_SIDE_COVER + self.running / 2
            low, high = max(low, y0 + inset), min(high, y1 - inset)
        inner = self.run.cage.inner
        if self.extra and self.run.cage.tied:
            # Tied bars must stay at their legs, so each gap is halved.
            inner = tuple(sorted([*inner, *((a + b) / 2 for a, b in pairwise((low, *inner, high)))]))
        elif self.extra:
            inner = tuple(np.linspace(low, high, len(inner) + self.extra + 2)[1:-1].tolist())
        run, ys = self.run, (low, *inner, high)
        inset = run.cage.cover + corner_inset(self.running, run.cage.stirrup, run.code)
        if not (met := self.crossings.in_line(run.extent, inset, self.running)):
            return ys
        surely = self.crossings.in_line(run.extent, inset, self.running, added=False)
        lap = self.running * self.lapped
        most = int(_HELD + 2 * self.running - lap) if self.crossings.cored else _MOST_STAGGER
        tries = ((met, lap), (surely, lap), (surely, 0.0))
        return tuple(_staggered(y, tries, most, (low, high), run.cage.middle) for y in ys)

    @cached_property
    def through(self) -> Row:
        """The running bars."""
        pitch = min(after[0] - before[1] for before, after in pairwise(self.taken))
        return Row(self.running, self._ys, next(self.insets()), pitch=pitch, drop=self._drop)

    @cached_property
    def taken(self) -> list[Interval]:
        """The stretch of y over which the centre of each running bar lies, laps included."""
        aside = self.lapped and not self._stacked
        beside = inwards(self._ys, self.running, self.run.cage.middle) if aside else self._ys
        return [(min(pair), max(pair)) for pair in zip(self._ys, beside, strict=True)]

    @property
    def has_room(self) -> bool:
        pitch = self.running + self.run.clear_spacing(self.running)
        return all(after[0] - before[1] >= pitch - 0.01 for before, after in pairwise(self.taken))

    @property
    def within_reach(self) -> bool:
        """A stirrup that stops further from the face no longer crosses the section."""
        cage, h = self.run.cage, min(span.h for span in self.run.spans)
        return self.stirrup_inset + cage.stirrup / 2 <= max(cage.cover + _MOST_YIELD + 10.0, h / 5)

    @property
    def controls_cracks(self) -> bool:
        cover = self.through.inset + self._drop - self.running / 2
        widest = float(self.run.code.crack_control_spacing(fy=self.run.fy, clear_cover=cover))
        return all(after[1] - before[0] <= widest for before, after in pairwise(self.taken))

    def holds(self, added: Sequence[Row] = ()) -> bool:
        """Whether the legs keep the outer layer from buckling in a hinge, with these bars added to it."""
        if self.run.hinging is None:
            return True
        ys = [*self.taken, *((y, y) for row in added for y in row.ys)]
        return are_held(
            ys,
            self.run.cage.tied,
            min(self.running, self.added),
            self.run.cage.stirrup,
            self.run.hinging.beams,
        )

    def _needs_own_ties(self, inset: float) -> bool:
        if self.run.hinging is None:
            return False
        _, deepest, free = self.run.hinging.beams.tied_depths(h=max(span.h for span in self.run.spans))
        return inset - self.stirrup_inset - self.run.cage.stirrup > deepest and inset <= free + _SAME_DEPTH

    def options(self, x: Interval, likely: Interval) -> Iterator[tuple[Row, ...]]:
        """Symmetric sets of bars to add over this length at most, from the lightest up."""
        run, length = self.run, x[1] - x[0]
        if run.hinging and run.hinging.beams.curtailment_overstrength():
            # Bars that leave a hinge may go on for half a span more at each end.
            length = min(length + max(span.clear for span in run.spans), run.extent[1] - run.extent[0])
        spare = self.added if length + HOOK_ALLOWANCE * self.added > run.rules.stock_length else 0.0
        lanes, pitch = (
            self._lanes(x, likely, spare),
            self.added + self.run.clear_spacing(self.added) + 2 * spare,
        )
        step = 1 + len(self.through.ys) % 2
        firsts = [
            self._first_layer(spread(bars, self.through.ys, lanes, pitch))
            for bars in range(0, len(packed(lanes, pitch)) + 1, step)
        ]
        firsts = [firsts[0], *filter(self.holds, firsts[1:])]
        if run.lean:
            yield from sorted([*firsts[1:], *self._upper_options(firsts, x, pitch)], key=area_of)
        else:
            yield from firsts[1:]
            yield from self._upper_options(firsts[-2:], x, pitch)

    def _upper_options(
        self, firsts: Sequence[tuple[Row, ...]], x: Interval, pitch: float
    ) -> Iterator[tuple[Row, ...]]:
        insets = self.insets()
        next(insets)
        bases = list(firsts)
        for inset in islice(insets, MOST_LAYERS - 1):
            h = min(span.h for span in self.run.spans)
            if inset > min(0.38 * h, max(_DEEPEST, h / 5)) or self._needs_own_ties(inset):
                return
            stacks = [(*base, row) for base in bases for row in self._above(base, inset, x, pitch)]
            yield from sorted(stacks, key=lambda rows: (sum(len(row.ys) for row in rows), len(rows[-1].ys)))
            bases = stacks[-2:] or bases

    def _lanes(self, x: Interval, likely: Interval, spare: float) -> list[Interval]:
        """`spare` is kept beside each bar for a lap."""
        apart = (self.running + self.added) / 2 + self.run.clear_spacing(self._largest) + spare
        low, high = self.through.ys[0], self.through.ys[-1]
        taken = [(start - apart, end + apart) for start, end in self.taken]
        taken += [(a - self.added / 2, b + self.added / 2) for a, b in self.crossings.lanes(likely)]
        taken += [(y - self._hook_pitch, y + self._hook_pitch) for y in self.run.cage.tied]
        taken += self.crossings.beside(x, self.through.inset, self.added)
        taken += self.crossings.in_line(x, self.through.inset, self.added)
        return free_lanes((low + self._corner_pitch, high - self._corner_pitch), taken)

    def _first_layer(self, ys: tuple[float, ...]) -> tuple[Row, ...]:
        beside = [y for stretch in self.taken for y in stretch]
        pitch = min([_pitch(ys), *(abs(y - other) for y in ys for other in beside)])
        return (Row(self.added, ys, self.through.inset, pitch=pitch),) if ys else ()

    def _above(self, base: Sequence[Row], inset: float, x: Interval, pitch: float) -> Iterator[Row]:
        """Rows that stand right over bars of the layer below, so that the concrete can pass."""
        rows = (self.through, *base)
        below = [y for row in rows if row.layer == rows[-1].layer for y in row.ys]
        low, high = self.run.cage.corners(self._largest, self.run.code)
        ys = sorted(min(max(y, low), high) for y in below)
        barred = [*self.crossings.beside(x, inset, self.added), *self.crossings.in_line(x, inset, self.added)]
        ys = [y for y in ys if not any(start < y < end for start, end in barred)]
        for bars in range(1 if self.run.lean else 2, len(ys) + 1):
            if bars % 2 <= len(ys) % 2:
                middle = ys[len(ys) // 2 : len(ys) // 2 + bars % 2]
                chosen = (*ys[: bars // 2], *middle, *ys[len(ys) - bars // 2 :])
                if _pitch(chosen) >= pitch - 0.01:
                    yield Row(
                        self.added, chosen, inset, rows[-1].layer + 1, _pitch(chosen), outer=self._largest
                    )


@lru_cache(maxsize=4096)
def _staggered(
    y: float, tries: tuple[tuple[Stretches, float], ...], most: int, corners: Interval, middle: float
) -> float:
    """The nearest place where neither a running bar nor, if that can be, its lap is in line."""
    places = [y + way * step for step in range(most + 1) for way in (1, -1)]
    places = [at for at in places if corners[0] <= at <= corners[1]]
    for barred, aside in dict.fromkeys(tries):
        both = np.array([places, inwards(places, aside, middle)])[..., None]
        starts, ends = np.reshape(barred, (-1, 2)).T
        if (free := ~((starts < both) & (both < ends)).any(axis=(0, 2))).any():
            return places[int(free.argmax())]
    return y


def fixed_rows(crossings: Crossings, lapped: bool) -> tuple[Layers, tuple[Row, ...]]:
    """The engineer's own bars: the thickest in the corners, and in further layers what does not fit."""
    run = crossings.run
    left = sorted((bars.diameter for bars in run.fixed for _ in range(bars.count)), reverse=True)
    layers = Layers(crossings, left[0], left[0], lapped=lapped)
    low, high = run.cage.corners(left[0], run.code)
    spare = left[0] if lapped else 0.0
    most = max(2, int((high - low - spare) / (left[0] + spare + run.clear_spacing(left[0])) + 1e-9) + 1)
    rows: list[Row] = []
    for layer, inset in zip(count(1), layers.insets()):
        if not left:
            break
        if inset > min(span.h for span in run.spans) / 2:
            raise NoRoomError(run.spans[0])
        here, left = left[:most], left[most:]
        ys = np.linspace(low, high, len(here)).tolist() if len(here) > 1 else [run.cage.middle]
        outside_in = sorted(ys, key=lambda y: -round(abs(y - run.cage.middle), 3))
        for db in dict.fromkeys(here):
            own = sorted(y for y, size in zip(outside_in, here, strict=True) if size == db)
            rows.append(Row(db, tuple(own), inset, layer, _pitch(ys) - 2 * spare, outer=layers.running))
    return layers, tuple(rows)


def lap_partner(row: Row, middle: float) -> Row:
    """The bars that lap with these: touching them, on the side of the cage's middle or else further in."""
    ys = row.ys if row.drop >= row.diameter else inwards(row.ys, row.diameter, middle)
    return replace(row, ys=ys, inset=row.inset + row.drop, drop=0.0)


def tightened(row: Row, added: Sequence[Row]) -> Row:
    """A running row, with the pitch that the bars added beside it leave."""
    return replace(row, pitch=min([row.pitch, *(other.pitch for other in added if other.layer == row.layer)]))


def _pitch(ys: Sequence[float]) -> float:
    return min((after - before for before, after in pairwise(ys)), default=math.inf)
