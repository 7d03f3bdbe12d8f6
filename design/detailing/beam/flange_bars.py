"""Bars in the slab beside a web, wherever hogging cracks it. Only a lean cage is sized with them."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import product

import numpy as np

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.detailing.beam.anchorage import LENGTH_STEP, round_down, round_up
from design.detailing.beam.cage import cover_of, extent
from design.detailing.beam.obstacles import Interval, Obstacles, merged
from design.detailing.beam.runs import grouped
from design.detailing.beam.side_bars import LIGHT_BAR, size_from, straight_bars
from design.members.beam.envelope import Envelope, Face
from design.members.beam.flexure import flange_face
from design.model.bars import BarGroup, Role
from design.model.building import Kind
from design.model.structure import BeamLine, Flange, Span
from design.model.units import Array

_SIDEWAYS = (0.0, 10.0, -10.0, 20.0, -20.0)
_DOWNWARDS = (0.0, 10.0, 20.0, 30.0)
"""How far the bars may move to pass others."""
_LANES = range(-80, 81, 5)
"""And the only bar of a side, between those of a column."""
_CLEAR = 27.0
_SLAB_GOES_ON = 80.0
"""Past the effective flange of a short span, beside a longer one."""
_STEP_IN_WEB = 60.0
"""Bars go on past a change of width up to this."""
_CORNER = 55.0
"""From the stirrup's cover to the centre of the web's corner bar, in a cage that has moved in."""


def flange_bars(
    line: BeamLine, envelopes: Sequence[Envelope], obstacles: Obstacles, rules: Rules
) -> Iterator[BarGroup]:
    db = size_from(LIGHT_BAR, rules)
    places: dict[Interval, list[Array]] = {}
    for side in (-1, 1):
        with_slab = [each for each in envelopes if _overhang(each.span, side, db, rules)]
        for group in grouped(with_slab, partial(_in_line, side)):
            for x, place in _one_side(group, _reach(group, with_slab), side, db, obstacles, rules):
                places.setdefault(x, []).append(place)
    designed = [each.span for each in envelopes]
    for x, found in sorted(places.items()):
        yield from straight_bars(line, designed, Role.FLANGE, db, x, np.array(found), rules)


def flange_steel(line: BeamLine, envelopes: Sequence[Envelope], x: Array, rules: Rules) -> Array:
    """The area of those that are surely developed at each x."""
    area, spec = np.zeros_like(x), envelopes[0].span.spec
    for group in flange_bars(line, envelopes, Obstacles.joined([]), rules):
        db, (low, high) = group.diameter, np.sort(line.to_local(group.centreline)[:, 0])
        ld = rules.code.development_length(db=db, fc=spec.fc, fy=spec.fy, top=False, cb=2.5 * db)
        area += group.count * group.area * ((x >= low + ld) & (x <= high - ld))
    return area


def _in_line(side: int, before: Span, after: Span) -> bool:
    level = abs(before.top - after.top) <= 2
    return before.end is after.start and level and abs(_web(before, side) - _web(after, side)) <= _STEP_IN_WEB


def _reach(group: Sequence[Envelope], with_slab: Sequence[Envelope]) -> Interval:
    """A support is shared with the flange bars of the span beyond it, if they lie about as high."""
    start, end = group[0].span.start, group[-1].span.end
    level = [each.span for each in with_slab if abs(each.span.top - group[0].span.top) < LENGTH_STEP]
    return (
        start.x if start and any(span.end is start for span in level) else -math.inf,
        end.x if end and any(span.start is end for span in level) else math.inf,
    )


def _web(span: Span, side: int) -> float:
    """The web's face, measured outwards on this side."""
    return side * span.y + span.b / 2


def _one_side(
    envelopes: Sequence[Envelope], reach: Interval, side: int, db: float, obstacles: Obstacles, rules: Rules
) -> Iterator[tuple[Interval, Array]]:
    """Each bar's length and (y, z). It runs only in the spans whose slab is known to reach it."""
    cracked = [(each.span, x) for each in envelopes for x in _cracked(each, db, rules)]
    cover = max(_cover(each.span, db, rules) for each in envelopes)
    z = min(each.span.top for each in envelopes) - cover - db / 2 - 2
    for x0, x1 in merged((x for _, x in cracked), gap=2 * LENGTH_STEP):
        spans = [span for span, x in cracked if x0 <= x[0] and x[1] <= x1]
        for y in (places := _places(spans, side, cover, rules)):
            holding = [
                each
                for each in envelopes
                if _web(each.span, side) + _overhang(each.span, side, db, rules) + _SLAB_GOES_ON >= y
            ]
            for group in grouped(holding, lambda before, after: before.end is after.start):
                held = [each.span for each in group]
                if any(span in spans for span in held):
                    low, high = extent(held)
                    x = _within((x0, x1), (max(low, reach[0]), min(high, reach[1])), cover + 10.0)
                    room = min(_slab(span).thickness for span in held) - 2 * cover - db - 2
                    low = min(room, *(_lowest(span, side, cover, rules) for span in held))
                    moves = [(dy, dz) for dz, dy in product(_DOWNWARDS, _SIDEWAYS) if dz <= max(low, 0.0)]
                    if _passes_a_column(held, x, side * y):
                        level = _top_bars(held[0], x, obstacles) if envelopes[0].hinging else None
                        best = 0.0 if level is None else z - level
                        drops = [dz for dz in (best, *_DOWNWARDS) if 0 <= dz <= room and len(places) == 1]
                        moves += _lone_moves(spans, side, y, drops, cover, rules)
                        moves.sort(key=lambda move: (round(abs(move[1] - best)), abs(move[0])))
                    web = max(_web(span, side) for span in held)
                    moves = [(dy, dz) for dy, dz in moves if dy >= 0 or y + dy > web]
                    tried = np.array([side * y, z]) + np.multiply(moves, [side, -1.0])
                    yield x, _clear_of(tried, x, db, obstacles)


def _passes_a_column(spans: Sequence[Span], x: Interval, y: float) -> bool:
    ends = (end for span in spans for end in (span.start, span.end) if end and end.kind is Kind.COLUMN)
    return any(end.x0 < x[1] and end.x1 > x[0] and end.y0 < y < end.y1 for end in ends)


def _top_bars(span: Span, x: Interval, obstacles: Obstacles) -> float | None:
    """The level of the web's own. In a joint, a bar that keeps to it takes no other slot from the hoops."""
    middle = (max(x[0], span.x0) + min(x[1], span.x1)) / 2
    web = obstacles.within(
        (middle - 1, middle + 1), (span.y - span.b / 2, span.y + span.b / 2), (span.bottom, span.top)
    )
    own = web.main & (web.radius > LIGHT_BAR / 2) & (np.abs(web.end - web.start)[:, 0] > span.h)
    return float(web.start[own, 2].max()) if own.any() else None


def _lone_moves(
    spans: Sequence[Span], side: int, y: float, drops: Sequence[float], cover: float, rules: Rules
) -> Iterator[tuple[float, float]]:
    """Outwards and down: wherever the only bar of its side still controls the cracks."""
    webs, spreads = [_web(span, side) for span in spans], [spread(span, side, rules.code) for span in spans]
    edge, inset = max(np.add(webs, spreads)), cover + _CORNER + max(_SIDEWAYS)
    slab = min(_web(span, side) + (_slab(span).right, _slab(span).left)[side > 0] for span in spans)
    bare = any(not (_slab(span).left, _slab(span).right)[side > 0] for span in spans)
    for dz in drops:
        limit = float(rules.code.crack_control_spacing(fy=spans[0].spec.fy, clear_cover=cover + dz + 2))
        low, high = max(max(webs) + _CLEAR, edge - limit / 2), min(min(webs) - inset + limit, slab - cover)
        if not bare or limit >= 2 * inset:
            yield from ((dy, dz) for dy in _LANES if low <= y + dy <= high)


def _lowest(span: Span, side: int, cover: float, rules: Rules) -> float:
    """An L beam's bare edge is served by a corner bar, within a limit that falls as these bars sink."""
    if (_slab(span).left, _slab(span).right)[side > 0] > 0:
        return math.inf
    rule, bare = rules.code.crack_control_spacing, 2 * (cover + _CORNER + max(_SIDEWAYS))
    fit = (dz for dz in _DOWNWARDS if rule(fy=span.spec.fy, clear_cover=cover + dz + 2) >= bare)
    return max(fit, default=0.0)


def _cover(span: Span, db: float, rules: Rules) -> float:
    return max(cover_of(span, db, rules.code, stirrup=each) for each in (False, True))


def _slab(span: Span) -> Flange:
    assert span.flange is not None
    return span.flange


def _overhang(span: Span, side: int, db: float, rules: Rules) -> float:
    """Of a slab on top that is thick enough to cover a bar."""
    if flange_face(span) is not Face.TOP or _slab(span).thickness < 2 * _cover(span, db, rules) + db:
        return 0.0
    return _slab(span).left if side > 0 else _slab(span).right


def _cracked(envelope: Envelope, db: float, rules: Rules) -> list[Interval]:
    """Each length that cracks, and as much more as develops a bar."""
    span = envelope.span
    ld = rules.code.development_length(db=db, fc=span.spec.fc, fy=span.spec.fy, top=False, cb=2.5 * db)
    reach = max(ld, span.h) + LENGTH_STEP
    hogging = envelope.hogging if envelope.elastic_hogging is None else envelope.elastic_hogging
    cracks = envelope.x[hogging > 0.98 * envelope.cracking_moment].tolist()
    return merged((x - reach, x + reach) for x in cracks)


def _within(x: Interval, slab: Interval, cover: float) -> Interval:
    low, high = slab[0] + cover, slab[1] - cover
    length = min(round_up(min(x[1], high) - max(x[0], low), LENGTH_STEP), round_down(high - low, LENGTH_STEP))
    start = min(max((x[0] + x[1] - length) / 2, low), high - length)
    return start, start + length


def _places(spans: Sequence[Span], side: int, cover: float, rules: Rules) -> list[float]:
    """Outwards: bars that leave no part of any span's slab in tension over half a pitch from one."""
    pitch = float(rules.code.crack_control_spacing(fy=spans[0].spec.fy, clear_cover=cover + max(_DOWNWARDS)))
    pitch = max(pitch - 2 * max(_SIDEWAYS), 100.0)
    web = max(_web(span, side) for span in spans)
    ys = [min(_web(span, side) for span in spans) - cover - _CORNER]
    for edge in sorted(_web(span, side) + spread(span, side, rules.code) for span in spans):
        count, last = math.ceil((edge - ys[-1]) / pitch - 0.5) * (edge > ys[0] + cover + _CORNER + 2), ys[-1]
        for k in range(1, count + 1):
            even = round(last + (edge - last) * k / (count + 0.5), -1)
            ys.append(max(min(max(even, web + 2 * max(_SIDEWAYS)), edge - max(_SIDEWAYS) - 1), web + 1))
    return ys[1:]


def spread(span: Span, side: int, code: Code) -> float:
    """How far beyond the web the steel is to be spread. An L beam has all of that on one side."""
    flange = _slab(span)
    own, other = (flange.left, flange.right)[::side]
    beyond = code.tension_flange_width(effective=span.b + own + other, span=span.length) - span.b
    return max(0.0, min(own, beyond - min(other, beyond / 2)))


def _clear_of(places: Array, x: Interval, db: float, obstacles: Obstacles) -> Array:
    """The first that is off the bars that cross it and apart from those beside it, or else the freest."""
    near = obstacles.within(x, *zip(places.min(axis=0) - 50, places.max(axis=0) + 50, strict=True))
    beside = np.abs(near.end - near.start)[:, 0] > 0.99 * np.linalg.norm(near.end - near.start, axis=1)
    beside &= near.main
    reach = np.where(beside, db / 2 + _CLEAR, db / 2 - 1.5)[:, None]
    met = ((near.low[:, 1:] < places[:, None] + reach) & (near.high[:, 1:] > places[:, None] - reach)).all(
        axis=-1
    )
    # Stirrups and ties can slide out of its way.
    return np.asarray(places[(met @ np.where(beside, 1000, np.where(near.main, 20, 1))).argmin()])
