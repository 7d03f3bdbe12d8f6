"""Straight bars on the sides of a web, which get no credit in sizing: skin steel and shoulders."""

import math
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from design.codes.rules import Rules
from design.detailing.beam.anchorage import LENGTH_STEP, round_down, round_up
from design.detailing.beam.bars import bar_group, served
from design.detailing.beam.cage import SHOULDER_BAR
from design.detailing.beam.obstacles import Interval, Obstacles
from design.detailing.beam.runs import Row
from design.detailing.beam.stirrups import Stirrups
from design.detailing.bends import corner_inset
from design.members.beam.envelope import Face
from design.model.bars import BarGroup, Role, bar_area
from design.model.structure import BeamLine, Span
from design.model.units import Array

LIGHT_BAR = 8.0
_TORSION_BAR = 10.0
_THICKEST_SIDE_BAR = 16.0
_PROBE = 6.0
_PAST_A_TAIL = 45.0
_TIP_HOOKS = 250.0
"""From a cantilever's tip, the length in which hooks may stand."""
_SHOULDER_ENTRY = 200.0


def skin_bars(stirrups: Stirrups, main: Obstacles, obstacles: Obstacles, rules: Rules) -> Iterator[BarGroup]:
    """Evenly up both sides of a deep web, and of any web in torsion. `main` are the line's own bars."""
    code, span, cage = rules.code, stirrups.envelope.span, stirrups.cage
    (y0, y1), pitch, least = stirrups.sides, math.inf, LIGHT_BAR
    if span.h > code.skin_steel_depth():
        cover = max(y0 - span.y, span.y - y1) + span.b / 2 + cage.stirrup
        pitch = max(100.0, float(code.crack_control_spacing(fy=span.spec.fy, clear_cover=cover)))
    if stirrups.need.torsion_leg.any():
        widest = max((zone.pitch for zone in stirrups.zones), default=0.0)
        pitch = min(pitch, code.max_torsion_bar_spacing())
        least = max(_TORSION_BAR, float(code.min_torsion_bar(stirrup_spacing=widest)))
    if deep := stirrups.envelope.deep:
        pitch = min(pitch, deep.pitch)
        least = max(least, math.sqrt(2 * deep.level * pitch / math.pi))
    db = size_from(least, rules)
    low, high = stirrups.bottom + cage.stirrup + 5, stirrups.top - cage.stirrup - 5
    gaps = math.ceil((high - low) / pitch)
    if gaps < 2 or not stirrups.zones:
        return
    # An even number of gaps puts a bar at mid-depth, where the tension zone of either face ends.
    gaps += gaps % 2 if span.h > code.skin_steel_depth() else 0
    ys = (y0 + cage.stirrup + db / 2, y1 - cage.stirrup - db / 2)
    rows = np.linspace(low, high, gaps + 1)[1:-1]
    hooked = (-math.inf, math.inf)
    if deep:
        clear = db / 2 + code.min_clear_spacing(db=db, aggregate=span.spec.aggregate, column=False) + 1
        under, over = _between_layers((span.x0, span.x1), main, (low, high))
        hooked = (under + clear, over - clear)
        middle = (span.x0 + span.clear / 3, span.x1 - span.clear / 3)
        under, over = _between_layers(middle, main, (low, high))
        first, last = max(rows[0], under + clear), min(rows[-1], over - clear)
        if first < last:
            rows = np.linspace(first, last, math.ceil((last - first) / pitch) + 1)
    # A row at the level of a hook's returning tail passes inside it.
    inward = [0.0 if hooked[0] - 1 <= z <= hooked[1] + 1 else min(_PAST_A_TAIL, span.b / 6) for z in rows]
    places = np.array(
        [(y, z) for z, step in zip(rows, inward, strict=True) for y in (ys[0] + step, ys[1] - step)]
    )
    x0, x1 = _skin_length(span, places, db, cage.cover, obstacles)
    yield from straight_bars(stirrups.line, [span], Role.SKIN, db, (x0, x1), places, rules)


def _between_layers(along: Interval, main: Obstacles, levels: Interval) -> Interval:
    """The levels that the main bars leave free. A deep span's close rows would lie among them."""
    layers = main.within(along, (-math.inf, math.inf), levels)
    layers = layers.only(np.abs(layers.start[:, 2] - layers.end[:, 2]) < 1)
    below = layers.start[:, 2] < sum(levels) / 2
    under, over = layers.high[below, 2].max(initial=levels[0]), layers.low[~below, 2].min(initial=levels[1])
    return float(under), float(over)


def hinge_side_bars(stirrups: Stirrups, area: float, others: Obstacles, rules: Rules) -> Iterator[BarGroup]:
    """Of this area on each side, in the middle third of the depth and clear of the skin bars."""
    span, cage, (y0, y1) = stirrups.envelope.span, stirrups.cage, stirrups.sides
    sizes = [db for db in rules.diameters if LIGHT_BAR <= db <= _THICKEST_SIDE_BAR] or [rules.diameters[0]]
    count = math.ceil(area / bar_area(sizes[-1]))
    db = next(db for db in sizes if count * bar_area(db) >= area)
    ys, middle = (y0 + cage.stirrup + db / 2, y1 - cage.stirrup - db / 2), (span.x0 + span.x1) / 2
    gap = db / 2 + rules.code.min_clear_spacing(db=db, aggregate=span.spec.aggregate, column=False)
    levels: list[float] = []
    for rise in sorted(np.linspace(-0.16, 0.16, 33).round(2).tolist(), key=abs):
        z = span.top - (0.5 - rise) * span.h
        beside = (others.within((middle - 1, middle + 1), (y - db, y + db), (z - gap, z + gap)) for y in ys)
        if not any(len(each.radius) for each in beside) and all(abs(z - at) >= gap + db / 2 for at in levels):
            levels.append(z)
    if len(places := np.array([(y, z) for z in levels[:count] for y in ys])):
        length = _skin_length(span, places, db, cage.cover, others)
        yield from straight_bars(stirrups.line, [span], Role.SKIN, db, length, places, rules)


def _skin_length(span: Span, places: Array, db: float, cover: float, obstacles: Obstacles) -> Interval:
    """To the middle of each support, or as far into it as is free."""
    ends = []
    for side, support, face in ((-1, span.start, span.x0), (1, span.end, span.x1)):
        if support is None:
            x = face - side * (cover + np.arange(min(_TIP_HOOKS, max(span.clear / 2, 50.0)), 40.0, -_PROBE))
        elif places[:, 1].min() < support.bottom + cover or places[:, 1].max() > support.top:
            x = np.array([face])
        else:
            entry = max(_PROBE, min((support.x1 - support.x0) / 2 - 15, 300.0))
            x = face + side * np.arange(0.0, entry, _PROBE)
        points = np.array([[(at, y, z) for y, z in places] for at in x])
        near = obstacles.within(*zip(points.min(axis=(0, 1)) - db, points.max(axis=(0, 1)) + db, strict=True))
        blocked = np.flatnonzero(near.touched_by(points, db / 2).any(axis=(1, 2)))
        ends.append(float(x[max(0, blocked[0] - 2)] if len(blocked) else x[-1]))
    length = ends[1] - ends[0]
    spare = length - round_down(length, LENGTH_STEP)
    entries = (max(0.0, span.x0 - ends[0]), max(0.0, ends[1] - span.x1))
    if spare > sum(entries):
        return ends[0], ends[1]
    share = entries[0] / sum(entries) if sum(entries) else 0.5
    return ends[0] + spare * share, ends[1] - spare * (1 - share)


def shoulder_bars(stirrups: Stirrups, running: Mapping[Face, Row], rules: Rules) -> Iterator[BarGroup]:
    """In the corners of a span that is wider than the cage that it shares with its neighbours."""
    span, cage = stirrups.envelope.span, stirrups.cage
    entries = [
        min(_SHOULDER_ENTRY, (end.x1 - end.x0) / 2 - 20) if end else -cage.cover - 25
        for end in (span.start, span.end)
    ]
    length = round_down(span.clear + sum(entries), LENGTH_STEP)
    start = span.x0 - entries[0] + (span.clear + sum(entries) - length) / 2
    for face, row in running.items():
        db = min(row.diameter, size_from(SHOULDER_BAR, rules))
        inset = corner_inset(db, cage.stirrup, rules.code)
        z = stirrups.top - inset if face is Face.TOP else stirrups.bottom + inset
        corners = zip(stirrups.sides, (cage.y0, cage.y1), (inset, -inset), strict=True)
        cover = face.value * (face.level(span) - z) - db / 2
        pitch = max(
            100.0, float(rules.code.crack_control_spacing(fy=span.spec.fy, clear_cover=cover)) - 2 * db - 20
        )
        ys = [
            np.linspace(own, shared, math.ceil(abs(own - shared) / pitch), endpoint=False) + inward
            for own, shared, inward in corners
        ]
        places = np.array([(y, z) for y in np.concatenate(ys)])
        role = Role.TOP if face is Face.TOP else Role.BOTTOM
        if len(places):
            yield from straight_bars(stirrups.line, [span], role, db, (start, start + length), places, rules)


def straight_bars(
    line: BeamLine, spans: Sequence[Span], role: Role, db: float, x: Interval, places: Array, rules: Rules
) -> Iterator[BarGroup]:
    """Bars along x at each (y, z), in equal lapped pieces if they are longer than stock."""
    spec = spans[0].spec
    lap = round_up(rules.code.tension_lap(db=db, fc=spec.fc, fy=spec.fy, top=True, cb=db), LENGTH_STEP)
    pieces = max(1, math.ceil((x[1] - x[0] - lap) / (rules.stock_length - lap - LENGTH_STEP)))
    length = round_up((x[1] - x[0] - lap) / pieces + lap, LENGTH_STEP) if pieces > 1 else x[1] - x[0]
    offsets = np.column_stack([np.zeros(len(places)), places - places[0]])
    for i, start in enumerate(np.linspace(x[0], x[1] - length, pieces).tolist()):
        y, z = places[0] - np.array([0.0, db * (i % 2)])
        corners = np.array([(start, y, z), (start + length, y, z)])
        yield bar_group(line, served(spans, start, start + length), role, db, corners, offsets)


def size_from(least: float, rules: Rules) -> float:
    return next((db for db in rules.diameters if db >= least), rules.diameters[-1])
