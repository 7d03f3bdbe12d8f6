"""The cross-section of a cage: the stirrup's size and sides, and the bars that its inner legs hold."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product

import numpy as np

from design.codes.chapters.ductile_beams import DuctileBeams
from design.codes.protocol import Code
from design.codes.rules import Rules
from design.detailing.beam.hoops import narrowest_hoop
from design.detailing.beam.lanes import inwards
from design.detailing.beam.obstacles import Interval, Obstacles, hits
from design.detailing.bends import corner_inset
from design.members.beam.envelope import Envelope, Face
from design.members.beam.flexure import tension_need
from design.members.beam.hinges import likely_sway, with_capacity_shear
from design.members.beam.shear import ShearNeed, shear_need
from design.members.beam.torsion import torsion_need
from design.model.bars import bar_area
from design.model.spec import FixedBars
from design.model.structure import Span
from design.model.units import Array

STEP = 5.0
"""A cage moves in by multiples of this."""
_MOST_INSET = 55.0
_NARROWINGS = (0.0, 20.0, 40.0, 60.0, 80.0, 100.0)
"""Few, so that beams of one size share few stirrups."""
_FREE_NARROWING, _MOST_NARROWED = 60.0, 0.3
"""Past the first, a cage gives up no more than this share of its width."""
SAME_SIDE = 15.0
WIDEST_SHOULDER = 200.0
SHOULDER_BAR = 12.0
_LEAST_SHOULDER = 45.0
"""A span that stands out less than this from a shared cage has no room there for a bar of its own."""
_SHOULDER_PITCH = 140.0
_LEAST_SHARED = 0.49
_OUTER_BAND = 50.0
"""The depth inside the cover in which the outer layer will lie."""
_LONGEST_TAIL, _OF_A_COLUMN = 320.0, 4
_HANGER_PITCH, _HALF_A_BEAM = 45.0, 100.0
_UNDER_A_BEAM = 25.0
"""That the top bars may yet go deeper, to pass under those that cross them."""
_EASY_PITCH = 100.0
_AT_A_LAP = 60.0
_LIKELY_BAR = 16.0
_LIKELY_EXCESS = 1.2
"""Of the strength of a hinge, over what it needs."""
_LARGEST_STIRRUP = 12.0
_LEG_PITCH = 90.0
"""Closer legs than this leave no way in for the vibrator."""
_WIDEST_LEGS = 450.0
"""Good practice, where the code sets no limit across the web."""


class NoRoomError(Exception):
    """Not even the lightest cage fits in a span."""

    def __init__(self, span: Span) -> None:
        super().__init__(span)
        self.span = span


@dataclass(frozen=True, kw_only=True, eq=False)
class Cage:
    """What spans of about one width have in common. Their main bars lie in the width that they all have."""

    envelopes: tuple[Envelope, ...]
    stirrup: float
    legs: int
    cover: float
    y0: float
    y1: float
    """The stirrup's outer faces."""
    inner: tuple[float, ...] = ()
    """Where bars run through between the corners, in both faces."""

    @property
    def middle(self) -> float:
        return (self.y0 + self.y1) / 2

    @property
    def tied(self) -> tuple[float, ...]:
        """The inner bars that a leg of their own holds."""
        gaps = len(self.inner) + 1
        return tuple(self.inner[round(k * gaps / (self.legs - 1)) - 1] for k in range(1, self.legs - 1))

    @cached_property
    def sides(self) -> Interval:
        """Of the concrete that all its spans have."""
        spans = [envelope.span for envelope in self.envelopes]
        return max(s.y - s.b / 2 for s in spans), min(s.y + s.b / 2 for s in spans)

    def stirrup_sides(self, span: Span) -> Interval:
        """A wider span has wider stirrups, with bars of its own in their corners."""
        low, high = span.y - span.b / 2 + self.cover, span.y + span.b / 2 - self.cover
        least = _LEAST_SHOULDER
        return (
            low if self.sides[0] + self.cover - low >= SAME_SIDE and self.y0 - low >= least else self.y0,
            high if high - self.sides[1] + self.cover >= SAME_SIDE and high - self.y1 >= least else self.y1,
        )

    @cached_property
    def _shoulders(self) -> Array:
        """How far each span's stirrup stands out on each side."""
        sides = np.array([self.stirrup_sides(each.span) for each in self.envelopes])
        return np.asarray(np.abs(sides - [self.y0, self.y1]))

    @cached_property
    def shoulder_area(self) -> float:
        """The most that the bars there add to one face of a span."""
        return float(np.ceil(self._shoulders / _SHOULDER_PITCH).sum(axis=1).max()) * bar_area(SHOULDER_BAR)

    @cached_property
    def shoulder_pitch(self) -> float:
        """The nearest that they come to a main bar."""
        steps = self._shoulders[self._shoulders > 0]
        return float((steps / np.ceil(steps / _SHOULDER_PITCH)).min(initial=np.inf))

    def corners(self, db: float, code: Code) -> Interval:
        """Centres of the bars that sit in the stirrup's bends."""
        inset, least = self._from_leg(db, code), self.bar_cover(db, code) + db / 2
        return max(self.y0 + inset, self.sides[0] + least), min(self.y1 - inset, self.sides[1] - least)

    def seat(self, db: float, code: Code) -> float:
        """From the stirrup's top or bottom to the centres of those bars."""
        usual, inset = corner_inset(db, self.stirrup, code), self._from_leg(db, code)
        if inset >= usual:
            return usual
        bend = code.mandrel(db=self.stirrup, stirrup=True) / 2
        return (
            self.stirrup + bend - math.sqrt(max((bend - db / 2) ** 2 - (self.stirrup + bend - inset) ** 2, 0))
        )

    def _from_leg(self, db: float, code: Code) -> float:
        """In a narrow web the two bars ride up their bends, as far as keeps them apart."""
        apart = (self.y1 - self.y0 - db - self._clear_spacing(db, code)) / 2 - 0.05
        return min(corner_inset(db, self.stirrup, code), max(apart, self.stirrup + db / 2))

    def _clear_spacing(self, db: float, code: Code) -> float:
        return code.min_clear_spacing(db=db, aggregate=self._aggregate, column=False)

    @cached_property
    def _aggregate(self) -> float:
        return max(envelope.span.spec.aggregate for envelope in self.envelopes)

    def bar_cover(self, db: float, code: Code) -> float:
        if db not in self._bar_covers:
            covers = (cover_of(envelope.span, db, code, stirrup=False) for envelope in self.envelopes)
            self._bar_covers[db] = max(covers)
        return self._bar_covers[db]

    @cached_property
    def _bar_covers(self) -> dict[float, float]:
        return {}


def cover_of(span: Span, db: float, code: Code, *, stirrup: bool) -> float:
    return span.spec.cover or code.min_cover(exposure=span.spec.exposure, db=db, stirrup=stirrup)


def extent(spans: Sequence[Span]) -> Interval:
    """With the supports at the two ends."""
    first, last = spans[0], spans[-1]
    return first.start.x0 if first.start else first.x0, last.end.x1 if last.end else last.x1


def cage_groups(envelopes: Sequence[Envelope], step: float) -> list[list[Envelope]]:
    """Spans that can share a cage, as no side of one stands out over `step` from those of the others."""
    groups: list[list[Envelope]] = []
    for envelope in envelopes:
        if groups and _can_share([each.span for each in (*groups[-1], envelope)], step):
            groups[-1].append(envelope)
        else:
            groups.append([envelope])
    return groups


def _can_share(spans: Sequence[Span], step: float) -> bool:
    before, after = spans[-2:]
    sides = np.array([(span.y - span.b / 2, span.y + span.b / 2) for span in spans])
    common = sides[:, 1].min() - sides[:, 0].max()
    close = np.ptp(sides, axis=0).max() <= step and common >= _LEAST_SHARED * max(span.b for span in spans)
    alike = before.spec.bars.stirrups == after.spec.bars.stirrups
    chosen = any(span.spec.bars != FixedBars() for span in spans) and np.ptp(sides, axis=0).max() > SAME_SIDE
    return bool(close and alike and not chosen and before.end is after.start)


def cage_for(envelopes: Sequence[Envelope], obstacles: Obstacles, rules: Rules, pressed: float = 0.0) -> Cage:
    """As wide as the cover allows, or as much narrower as lets its corner bars pass the upright ones.

    `pressed` is the diameter of the compression bars that its stirrups must tie, if there are any.
    """
    code, spans = rules.code, [envelope.span for envelope in envelopes]
    stirrup, legs = stirrup_size(envelopes, pressed, rules)
    cover = max(cover_of(span, stirrup, code, stirrup=True) for span in spans)
    cage = Cage(envelopes=tuple(envelopes), stirrup=stirrup, legs=legs, cover=cover, y0=0.0, y1=0.0)
    cage = replace(cage, y0=cage.sides[0] + cover, y1=cage.sides[1] - cover)
    least = code.mandrel(db=stirrup, stirrup=True) + 2 * stirrup + 2 * STEP
    for span in spans:
        if min(span.b, span.h) - 2 * cover < least:
            raise NoRoomError(span)
    x = extent(spans)
    bands = {
        (face.level(span, cover + stirrup), face.level(span, cover + _OUTER_BAND))
        for span in spans
        for face in Face
    }
    upright = [shadow for band in sorted(bands) for shadow in obstacles.uprights(x, cage.sides, band)]
    # The hook of another beam can still give way, but the bar of a column's corner cannot.
    long = obstacles.only(np.abs(obstacles.end - obstacles.start)[:, 2] > _LONGEST_TAIL)
    upright += _OF_A_COLUMN * [
        shadow for band in sorted(bands) for shadow in long.uprights(x, cage.sides, band)
    ]
    db = _likely_corner_bar(envelopes, rules)
    lapped = x[1] - x[0] + 30 * db > rules.stock_length
    cage = _moved_in(cage, upright, db, lapped=lapped, code=code)
    return replace(cage, inner=_inner_bars(cage, upright, db, lapped=lapped, code=code))


def _likely_corner_bar(envelopes: Sequence[Envelope], rules: Rules) -> float:
    needs = (tension_need(each, face, 50.0, rules.code).at(50.0).max() for each in envelopes for face in Face)
    bars = max(4.0, envelopes[0].span.b / 60)
    wanted = max(bar_area(12.0), min(max(needs) / bars, bar_area(25.0)))
    return next((db for db in rules.diameters if bar_area(db) >= wanted), rules.diameters[-1])


def _moved_in(cage: Cage, upright: Sequence[Interval], db: float, *, lapped: bool, code: Code) -> Cage:
    """The widest of the cages whose corner bars, and their laps, meet the fewest upright bars."""
    near, far = cage.stirrup, corner_inset(db, cage.stirrup, code) + db * (1.5 if lapped else 0.5)
    clear = code.min_clear_spacing(db=db, aggregate=cage.envelopes[0].span.spec.aggregate, column=False)
    insets = np.arange(0.0, _MOST_INSET + 1, STEP).tolist()
    left = {i: hits(upright, cage.y0 + i + near + 1, cage.y0 + i + far) for i in insets}
    right = {i: hits(upright, cage.y1 - i - far, cage.y1 - i - near - 1) for i in insets}
    if any(each.hinging for each in cage.envelopes):
        # Its columns have many bars, and seldom a lane that is free in all. A small overlap is soon cured.
        near = corner_inset(db, cage.stirrup, code) - db / 2
        low, high = cage.y0 + np.array(insets), cage.y1 - np.array(insets)
        left = dict(zip(insets, _overlaps(upright, low + near, low + far), strict=True))
        right = dict(zip(insets, _overlaps(upright, high - far, high - near), strict=True))
        for side, costs in ((0, left), (1, right)):
            costs.update(
                dict.fromkeys((i for i in insets if i > _at_bare_edge(cage, side, far - db / 2, code)), 10**9)
            )
    room = max(0.0, cage.y1 - cage.y0 - max(2 * far + clear, narrowest_hoop(cage.stirrup, code)))
    room = min(room, max(_FREE_NARROWING, _MOST_NARROWED * (cage.y1 - cage.y0)))
    pairs = [(i, j) for i, j in product(insets, insets) if i + j in _NARROWINGS and i + j <= room]
    i, j = min(pairs, key=lambda pair: (left[pair[0]] + right[pair[1]], sum(pair), abs(pair[0] - pair[1])))
    spare = (round(cage.y1 - cage.y0 - i - j, 1) % STEP) / 2
    return replace(cage, y0=cage.y0 + i + spare, y1=cage.y1 - j - spare)


def _at_bare_edge(cage: Cage, side: int, to_bar: float, code: Code) -> float:
    """How far the low (0) or high (1) side of an L beam may move in, and still control the cracks there."""
    spans = [each.span for each in cage.envelopes]
    if not any(it.flange and not (it.flange.right, it.flange.left)[side] for it in spans):
        return math.inf
    pitch = code.crack_control_spacing(
        fy=spans[0].spec.fy, clear_cover=cage.cover + cage.stirrup + _UNDER_A_BEAM
    )
    return max(float(pitch) / 2 - cage.cover - to_bar, 0.0)


def _overlaps(shadows: Sequence[Interval], lows: Array, highs: Array) -> list[int]:
    """For each stretch, the squares of the shifts that would take it off each shadow."""
    starts, ends = np.reshape(shadows, (-1, 2)).T
    shifts = np.minimum(ends - lows[:, None], highs[:, None] - starts).clip(min=0.0).round()
    return [int(each) for each in (shifts**2).sum(axis=1)]


def _inner_bars(
    cage: Cage, upright: Sequence[Interval], db: float, *, lapped: bool, code: Code
) -> tuple[float, ...]:
    """Enough to control cracking and to hold the inner legs."""
    low, high = cage.corners(db, code)
    fy = max(envelope.span.spec.fy for envelope in cage.envelopes)
    # The cage may yet go deeper under a crossing beam, and bars step aside for laps and columns.
    pitch = float(code.crack_control_spacing(fy=fy, clear_cover=cage.cover + cage.stirrup + 25.0))
    gaps = max(1, math.ceil((high - low) / max(pitch - db, _LEG_PITCH) / (cage.legs - 1))) * (cage.legs - 1)
    ys = np.linspace(low, high, gaps + 1).tolist()
    for i in range(1, gaps):
        tried = [ys[i] + way * step for step in range(int(2 * db + STEP)) for way in (1, -1)]
        near = [y for y in tried if max(y - ys[i - 1], ys[i + 1] - y) <= pitch or abs(y - ys[i]) <= db + STEP]
        pairs = {y: sorted((y, *inwards([y], db * lapped, cage.middle))) for y in near}
        ys[i] = min(near, key=lambda y: hits(upright, pairs[y][0] - db / 2, pairs[y][1] + db / 2))
    return tuple(ys[1:-1])


def stirrup_size(envelopes: Sequence[Envelope], pressed: float, rules: Rules) -> tuple[float, int]:
    """The thinnest stirrup that need not stand closer than is easy to concrete, and its legs."""
    code, first = rules.code, envelopes[0].span
    if first.spec.bars.stirrups:
        return first.spec.bars.stirrups.diameter, first.spec.bars.stirrups.legs
    least = max(code.min_stirrup_diameter(), code.min_tie_diameter(bar=pressed) if pressed else 0.0)
    ductile = [each.hinging.beams for each in envelopes if each.hinging]
    least = max(
        [
            least,
            *(each.least_stirrup for each in envelopes),
            *(beams.min_hoop_diameter() for beams in ductile),
        ]
    )
    allowed = [db for db in rules.diameters if db >= least] or [rules.diameters[-1]]
    sizes = [db for db in allowed if db <= _LARGEST_STIRRUP] or allowed[:1]
    needs = [_likely_shear_need(envelope, code) for envelope in envelopes]
    width = (
        max(each.span.b for each in envelopes) - 2 * cover_of(first, sizes[0], code, stirrup=True) - sizes[0]
    )
    across = min(_WIDEST_LEGS, *(0.9 * need.max_leg_spacing for need in needs))
    if pressed:
        across = min(across, 2 * (code.max_unrestrained_bar_distance(tie=sizes[0]) + pressed))
    most = max(2, int(width / _LEG_PITCH) + 1)
    fewest = max(2, math.ceil(width / across) + 1)
    if ductile:
        fewest = max(fewest, _legs_at_hinges(envelopes, width - sizes[0], most, ductile[0], code))
        needs = [
            _for_laps(need, each, extent([e.span for e in envelopes]), rules)
            for need, each in zip(needs, envelopes, strict=True)
        ]
    options = [(db, legs) for legs in range(fewest, max(fewest, most) + 1) for db in sizes]
    for db, legs in options:
        pitches = ((need.spacing(bar_area(db), legs), need.max_spacing) for need in needs)
        easy = all((pitch >= np.minimum(_EASY_PITCH, limit)).all() for pitch, limit in pitches)
        if easy and all(_hangers_fit(*each, db, legs, code) for each in zip(envelopes, needs, strict=True)):
            return db, legs
    return options[-1]


def _hangers_fit(envelope: Envelope, need: ShearNeed, db: float, legs: int, code: Code) -> bool:
    """A load beside a support has room for hangers on one side only."""
    span, x = envelope.span, envelope.x
    reach = span.h / 2 + _HALF_A_BEAM
    spare = legs * bar_area(db) * (1 / _HANGER_PITCH - 1 / need.spacing(bar_area(db), legs))
    return all(
        np.trapezoid(spare, np.clip(x, load.x - reach, load.x + reach))
        >= code.hanger_steel(reaction=load.force, fyt=span.spec.fyt)
        for load in envelope.point_loads
    )


def _legs_at_hinges(
    envelopes: Sequence[Envelope], width: float, most: int, beams: DuctileBeams, code: Code
) -> int:
    """Enough to hold the bars that the outer layers are likely to have. `width` is inside the hoop."""
    width -= _LIKELY_BAR
    fewest = (
        math.ceil(width / beams.max_held_bar_pitch(between=1, db=_LIKELY_BAR, hoop=beams.min_hoop_diameter()))
        + 1
    )
    if beams.max_held_bar_pitch(between=2, db=_LIKELY_BAR):
        return fewest
    area = max(tension_need(each, Face.TOP, 50.0, code).at(50.0).max() for each in envelopes)
    return max(fewest, min(most, math.ceil((area / bar_area(_LIKELY_BAR) + 1) / 2)))


def _for_laps(need: ShearNeed, envelope: Envelope, x: Interval, rules: Rules) -> ShearNeed:
    """Round a lap the hoops may stand closer than is easy, but not without limit."""
    if envelope.hinging is None or x[1] - x[0] + 2 * envelope.span.h < rules.stock_length:
        return need
    spec, db = envelope.span.spec, envelope.hinging.beams.min_running_bars()[1]
    area = max(tension_need(envelope, face, 50.0, rules.code).at(50.0).max() for face in Face)
    hoops = area / bar_area(db) * envelope.hinging.beams.lap_hoops(db=db, fy=spec.fy, fyt=spec.fyt)
    return replace(need, legs=np.maximum(need.legs, _AT_A_LAP / _EASY_PITCH * hoops))


def _likely_shear_need(envelope: Envelope, code: Code) -> ShearNeed:
    span = envelope.span
    cover = cover_of(span, 10.0, code, stirrup=True)
    width, height = (max(side - 2 * cover - 10.0, side / 4) for side in (span.b, span.h))
    d = max(span.h - cover - 40.0, span.h / 2)
    need = shear_need(envelope, d, torsion_need(envelope, width, height, code), code)
    if envelope.hinging is None:
        return need
    sway = likely_sway(envelope, envelope.hinging, _LIKELY_EXCESS)
    return with_capacity_shear(need, envelope, sway, sway.zones, d=d, steel=0.0, code=code)
