"""From the length that a bar needs to bars that can be ordered: lapped, rounded, and with hooks set clear."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise, product

import numpy as np

from design.capacity.beam_frames import hinges_at, support_at
from design.codes.protocol import Code
from design.detailing.beam.anchorage import FINE_STEP, LENGTH_STEP, lap_length, round_down, round_up
from design.detailing.beam.bars import Bar, End
from design.detailing.beam.hooks import cuts_in, hook_points, touched, untangled
from design.detailing.beam.layers import lap_partner
from design.detailing.beam.leaning import leaned
from design.detailing.beam.obstacles import Obstacles
from design.detailing.beam.runs import END, START, Run
from design.members.beam.envelope import Face
from design.model.structure import BeamLine
from design.model.units import Array

_Lap = tuple[float, float, float]
"""Its middle, half its length, and the area of its bars."""
_LAP_GRID = 250.0
_OUT_OF_PLACE = 1.2
"""The price of a lap away from its usual place, where one more lap costs 1."""
_AT_A_HINGE = 100.0
_STAGGER = 1.45
"""In laps, between the middles of two that are not at one section, with room for rounding."""
_ROUNDING = 60.0
"""By which an end may yet grow."""
_LAP_STEEL = 1500.0
"""Half the length of lap that costs as much again."""
_LEAST_ALONE = 700.0
"""Of a piece, outside its laps."""
_NEAR = 150.0
_MOST_SETBACK = 100.0
_SETBACK_STEP = 5.0
_PROBE = 10.0
"""Between the points at which a hook is tested for clashes."""


def lapped_run(bars: Sequence[Bar], run: Run, needs: Sequence[Array]) -> list[Bar]:
    """The heaviest rows choose their laps first. `needs` is the steel required along the run, for each."""
    made: list[_Lap] = []
    order = sorted(range(len(bars)), key=lambda i: -bars[i].row.diameter)
    pieces = {i: lapped_to_stock(bars[i], run, needs[i], bars, made) for i in order}
    return [piece for i in range(len(bars)) for piece in pieces[i]]


def lapped_to_stock(bar: Bar, run: Run, need: Array, beside: Sequence[Bar], made: list[_Lap]) -> list[Bar]:
    """Every second piece lies beside its neighbours.

    `need` is the steel required along the run, and `beside` holds all the run's bars. The laps are
    added to those already `made`.
    """
    if bar.length + bar.hook_steel(START) + bar.hook_steel(END) <= run.rules.stock_length - LENGTH_STEP:
        return [bar]
    centres, prices = _lap_places(bar, run)
    halves = _lap_lengths(bar, run, centres, beside) / 2
    used = np.where(np.abs(centres[:, None] - run.x) <= halves[:, None], need / bar.row.area, 0.0)
    prices = 1 + prices + np.minimum(used.max(axis=1, initial=0.0), 3.0) + halves / _LAP_STEEL
    prices += _AT_A_HINGE * _near_hinges(run, centres - halves, centres + halves)
    lows, highs, pieces = centres - halves, centres + halves, []
    for part in _staggered(bar, run):
        crowded = _too_many(part, run, centres, halves, beside, made)
        laps = _cheapest_laps(part, lows, highs, prices + _AT_A_HINGE / 2 * crowded, run.rules.stock_length)
        pieces += _pieces(part, run, lows[laps].tolist(), highs[laps].tolist())
        made += [(float(centres[i]), float(halves[i]), part.row.area) for i in laps]
    return pieces


def _too_many(
    bar: Bar, run: Run, centres: Array, halves: Array, beside: Sequence[Bar], made: Sequence[_Lap]
) -> Array:
    """1 for each lap that would bring more of the bars to one section than the regulation allows."""
    prescribed = run.hinging and run.hinging.prescriptions
    if not (prescribed and made):
        return np.zeros_like(centres)
    at, half, area = np.transpose(made)
    near = np.abs(centres[:, None] - at) < _STAGGER * (halves[:, None] + half)
    running = sum(other.row.area for other in beside if other.length > run.rules.stock_length - _LEAST_ALONE)
    return np.asarray(
        near.any(axis=1) & (near @ area + bar.row.area > prescribed.max_lapped_share() * running), float
    )


def _staggered(bar: Bar, run: Run) -> list[Bar]:
    """Every second bar is lapped elsewhere, where the regulation does not let all be lapped together."""
    prescribed, ys = run.hinging and run.hinging.prescriptions, bar.row.ys
    if not prescribed or prescribed.max_lapped_share() >= 1 or len(ys) < 2:
        return [bar]
    return [replace(bar, row=replace(bar.row, ys=ys[first::2])) for first in (0, 1)]


def _pieces(bar: Bar, run: Run, lows: Sequence[float], highs: Sequence[float]) -> list[Bar]:
    starts, ends = [bar.start, *map(End, lows)], [*map(End, highs), bar.end]
    partner = lap_partner(bar.row, run.cage.middle)
    pieces = (bar, replace(bar, row=partner, z=run.z(partner.inset)))
    return [replace(pieces[i % 2], start=a, end=b) for i, (a, b) in enumerate(zip(starts, ends, strict=True))]


def _lap_places(bar: Bar, run: Run) -> tuple[Array, Array]:
    """Each with its price. Top bars are best lapped at midspan, and bottom bars over a support.

    In a ductile frame that is where the hinges are, so all go to midspan.
    """
    if run.face is Face.TOP or run.hinging:
        usual = [(span.x0 + span.x1) / 2 for span in run.spans if not span.cantilever]
    else:
        usual = [(before.x1 + after.x0) / 2 for before, after in pairwise(run.spans)]
    prices = dict.fromkeys(np.arange(bar.start.x, bar.end.x, _LAP_GRID).tolist(), _OUT_OF_PLACE)
    prices |= dict.fromkeys((x for x in usual if bar.start.x < x < bar.end.x), 0.0)
    centres = sorted(prices)
    return np.array(centres), np.array([prices[x] for x in centres])


def _near_hinges(run: Run, lows: Array, highs: Array) -> Array:
    """For each lap, how many hinges it comes too near."""
    count = np.zeros_like(lows)
    for each, side in product(run.envelopes, (0, 1)):
        if each.hinging and hinges_at(each.span, side) and (support := support_at(each.span, side)):
            free = each.hinging.beams.lap_free_length(h=each.span.h)
            low, high = support.x0 - free * side, support.x1 + free * (1 - side)
            count += ((highs > low) & (lows < high)) + 0.1 * (
                (highs > low - _ROUNDING) & (lows < high + _ROUNDING)
            )
    return count


def _lap_lengths(bar: Bar, run: Run, centres: Array, beside: Sequence[Bar]) -> Array:
    """A lap is longer where other bars crowd its layer."""

    def length(pitch: float) -> float:
        return round_up(lap_length(run, replace(bar.row, pitch=min(pitch, bar.row.pitch))), LENGTH_STEP)

    # Only the first row of a run has its pitch measured with room for laps.
    lengths = np.full_like(centres, length(bar.row.pitch - 2 * bar.row.diameter * (bar is not beside[0])))
    for other in beside[1:]:
        if other is not bar and other.row.layer == bar.row.layer:
            # Beside a hinge every lap must hold, so allow for the other bars moving aside at their own.
            moved = other.row.diameter * (
                run.hinging is not None and other.length > run.rules.stock_length - _LEAST_ALONE
            )
            crowded = length(other.row.pitch - moved - bar.row.diameter * (bar is not beside[0]))
            near = (centres + lengths / 2 + _NEAR > other.start.x) & (
                centres - lengths / 2 - _NEAR < other.end.x
            )
            lengths = np.where(near, np.maximum(lengths, crowded), lengths)
    return lengths


def _cheapest_laps(bar: Bar, lows: Array, highs: Array, prices: Array, stock: float) -> list[int]:
    """Which of the laps from `lows` to `highs` to make: the shortest path from one end to the other."""
    starts = np.r_[bar.start.x - bar.hook_steel(START), lows, np.inf]
    ends = np.r_[-np.inf, highs, bar.end.x + bar.hook_steel(END)]
    alone_from, alone_to = np.r_[bar.start.x, highs, np.inf], np.r_[-np.inf, lows, bar.end.x]
    price = np.r_[0.0, prices, 0.0]
    best, previous = np.zeros(len(price)), np.zeros(len(price), int)
    for j in range(1, len(price)):
        lengths = ends[j] - starts[:j]
        fits = (lengths <= stock - 2 * LENGTH_STEP) & (alone_to[j] - alone_from[:j] >= _LEAST_ALONE)
        # The square leans towards pieces of one length.
        totals = np.where(fits, best[:j] + 0.1 * (lengths / stock) ** 2, np.inf)
        previous[j] = np.argmin(totals.round(6))
        best[j] = totals[previous[j]] + price[j]
    if not np.isfinite(best[-1]):
        raise ValueError(f"bars of {bar.row.diameter:g} mm cannot be lapped within the stock length")
    laps, at = [], int(previous[-1])
    while at:
        laps.append(at - 1)
        at = int(previous[at])
    return laps[::-1]


def finished(bars: Sequence[Bar], line: BeamLine, obstacles: Obstacles, code: Code) -> list[Bar]:
    """The innermost hooks move first, which leaves room for those outside them."""
    done = untangled(leaned(bars, line, code), code)
    for i in sorted(range(len(bars)), key=lambda i: (bars[i].face is Face.TOP, -bars[i].row.layer)):
        done[i] = _to_round_length(_set_back(done[i], obstacles, [*done[:i], *done[i + 1 :]]), line)
    return done


def _set_back(bar: Bar, obstacles: Obstacles, own: Sequence[Bar]) -> Bar:
    """Draws back the ends that can spare it: clear of other bars, and then to a round length."""
    bounded = bar.start.slack is not None and bar.end.slack is not None
    odd = round(bar.length - round_down(bar.length, _SETBACK_STEP), 6) * bounded
    first, last = (
        np.unique(np.r_[0.0, np.arange(start, min(end.slack or 0.0, _MOST_SETBACK) + 0.01, _SETBACK_STEP)])
        for end, start in ((bar.start, odd / 2), (bar.end, odd / 2))
    )
    clashes = _clashes(bar, START, first, obstacles, own)[:, None] + _clashes(bar, END, last, obstacles, own)
    lengths = bar.length - first[:, None] - last
    uneven = [bounded * (np.abs((lengths + 1) % step - 1) > 0.01) for step in (LENGTH_STEP, FINE_STEP)]
    keys = (np.abs(first[:, None] - last).round(3), -lengths.round(3), *uneven[::-1], clashes)
    i, j = np.unravel_index(np.lexsort([key.ravel() for key in keys])[0], lengths.shape)
    return replace(
        bar, start=replace(bar.start, x=bar.start.x + first[i]), end=replace(bar.end, x=bar.end.x - last[j])
    )


def _clashes(bar: Bar, side: int, setbacks: Array, obstacles: Obstacles, own: Sequence[Bar]) -> Array:
    """For each setback, how many pieces of other cages' bars the hooks would cut into; `inf` for its own."""
    if bar.end_at(side).hook is None or len(setbacks) == 1:
        return np.zeros(len(setbacks))
    points = bar.placed(hook_points(bar, side, _PROBE)).reshape(-1, 3)
    # A hook may always stay where it is, though it only just clears its neighbour there.
    barred = cuts_in(bar, side, setbacks, own) & (setbacks > 0)
    return np.where(barred, np.inf, touched(points, side, setbacks, bar, obstacles))


def _to_round_length(bar: Bar, line: BeamLine) -> Bar:
    start, end = bar.start, bar.end
    if start.slack is None and end.slack is None:
        # Equal on both sides, so that mirrored spans get equal bars; and a round distance from a face.
        length = round_up(bar.length + FINE_STEP, LENGTH_STEP)
        x = (start.x + end.x - length) / 2
        face = min((at for span in line.spans for at in (span.x0, span.x1)), key=lambda at: abs(at - x))
        x = face + round((x - face) / FINE_STEP) * FINE_STEP
        return replace(bar, start=End(x), end=End(x + length))
    if start.slack is None or end.slack is None:
        side = START if start.slack is None else END
        more = round_up(bar.length, LENGTH_STEP) - bar.length
        return bar.with_end(side, End(bar.end_at(side).x + side * more))
    return bar
