"""How far a row of bars can go past the end of its run, and how much of its strength that develops."""

import math
from dataclasses import dataclass, replace

import numpy as np

from design.codes.protocol import Code
from design.detailing.beam.cage import Cage, cover_of
from design.detailing.beam.obstacles import Obstacles
from design.detailing.beam.runs import START, Row, Run
from design.members.beam.envelope import Envelope, Face
from design.model.building import Kind
from design.model.structure import Span, Support
from design.model.units import Array

LENGTH_STEP = 50.0
FINE_STEP = 10.0
_FRESH_CONCRETE = 300.0
_TAIL_COVER = 50.0
"""With this much concrete behind it, a hook may need less length."""
ENTRY_PLAY = 25.0
"""In a support too narrow for the entry that the code asks, bars may stop this far short of the cover."""
_COLUMN_HOOP = 12.0
_LEANING = 1.02
"""A tail is measured upright, and may lean."""
_LONGEST_HOOKED = 600.0
"""In a longer support than this, bars stop once they are developed."""


@dataclass(frozen=True)
class Hook:
    degrees: int
    radius: float
    """Of the bar's axis."""
    tail: float
    """The straight part after the bend."""
    square: bool = False
    """It may not be folded into a half turn."""


@dataclass(frozen=True)
class Anchorage:
    reach: float
    """From the end of the clear length to the outside of the bar; negative at a cantilever's tip."""
    full: float
    """The length that develops the yield stress."""
    least: float
    """A shorter length than this develops nothing."""
    hook: Hook | None = None
    goes_on: bool = False
    """Straight into the next span."""
    needed: float = 0.0
    """The reach that the joint of a hinge asks for, whatever the stress."""
    further: float = 0.0
    """By which a hook stands back, for the cover that shortens it."""

    def share(self, distance: float | Array = 0.0) -> Array:
        """Of the yield stress, this far inside the clear length."""
        length = np.asarray(self.reach + distance)
        return np.where(length >= self.least - 0.01, np.minimum(length / self.full, 1.0), 0.0)


def development_length(run: Run, row: Row) -> float:
    top, cb = _bond_conditions(run, row)
    return run.code.development_length(db=row.diameter, fc=run.fc, fy=run.fy, top=top, cb=cb)


def lap_length(run: Run, row: Row) -> float:
    top, cb = _bond_conditions(run, row)
    return run.code.tension_lap(db=row.diameter, fc=run.fc, fy=run.fy, top=top, cb=cb)


def tension_shift(run: Run, row: Row, span: Span) -> float:
    return run.code.bar_extension(d=span.h - run.cage.cover - run.cage.stirrup, db=row.diameter)


def _bond_conditions(run: Run, row: Row) -> tuple[bool, float]:
    below = run.z(row.inset) - run.soffit
    sides = min(row.ys[0] - run.cage.sides[0], run.cage.sides[1] - row.ys[-1])
    pitch = min(row.pitch, run.cage.shoulder_pitch) if row.layer == 1 else row.pitch
    return below >= _FRESH_CONCRETE, max(min(row.inset, sides, pitch / 2), row.diameter / 2)


def anchorage(run: Run, row: Row, side: int, laid: Obstacles) -> Anchorage:
    """`laid` holds the line's own bars so far, among which these would have to go on."""
    span = run.outer(side).span
    support = span.start if side == START else span.end
    if support is None:
        return _at_tip(run, row, span)
    held = _in_support(run, row, side, support)
    if run.hinges(side):
        thin = row.diameter <= _through(run, support)
        going_on = held.reach < held.needed and thin and _going_on(run, row, side, support, laid, needed=True)
        return going_on or held
    if row.layer > 1 and anchorage(run, _outermost(run, row), side, laid).hook:
        # It would have to pass through the tails of the first layer.
        return held
    # A column takes the moment from a hook. Over anything else it has to pass from bar to bar.
    if run.face is Face.TOP and support.direct and held.share() >= 1:
        return held
    return _going_on(run, row, side, support, laid, needed=bool(held.share() < 1)) or held


def _at_tip(run: Run, row: Row, span: Span) -> Anchorage:
    cover = _end_cover(run, row)
    if row.layer > 1:
        cover = max(cover, _nesting(row, outer := _at_tip(run, _outermost(run, row), span)) - outer.reach)
    hook = _hook(run, row, _room(run, row, span.bottom, span.top))
    if hook is None:
        return Anchorage(-cover, development_length(run, row), 0.0)
    return Anchorage(-cover, _hook_length(run, row, *run.cage.sides, cover, in_column=False), 0.0, hook)


def _in_support(run: Run, row: Row, side: int, support: Support) -> Anchorage:
    key = (side, row.diameter, row.ys[0], row.ys[-1], row.inset, row.layer, row.pitch, row.outer)
    if key not in run.held:
        run.held[key] = (_in_joint if run.hinges(side) else _best_in_support)(run, row, side, support)
    found: Anchorage = run.held[key]
    return found


def _best_in_support(run: Run, row: Row, side: int, support: Support) -> Anchorage:
    code, span, ld = run.code, run.outer(side).span, development_length(run, row)
    width = side * ((support.x0 if side == START else support.x1) - run.face_x(side))
    far_enough = max(_LONGEST_HOOKED, width / 2 + LENGTH_STEP)
    reach = min(width - _end_cover(run, row), max(ld + LENGTH_STEP, far_enough))
    simple, hook = run.excused(side), _hook_in(run, row, span, support)
    if row.layer > 1 and (outer := _in_support(run, _outermost(run, row), side, support)).hook:
        # In a long support, the thinner bars of the first layer may stop sooner.
        outermost = min(outer.reach, far_enough)
        nested = outermost - _nesting(row, outer)
        if outer.hook.degrees == 180 and nested < code.min_hook_length(db=row.diameter):
            # A hook behind the tail would hold nothing, and a straight end fits inside the half turn.
            nested, hook = max(nested, outermost - outer.hook.radius - row.outer / 2), None
        reach = min(reach, nested)
    # Where the line goes on, a straight end is a cut like any other, and the tension shift applies.
    least = max(code.min_development_length(), tension_shift(run, row, span) if run.beyond(side) else 0.0)
    entry = min(
        code.bottom_steel_into_support(continuous=False)[1], width - _end_cover(run, row) - ENTRY_PLAY
    )
    by_custom = run.line.perimeter or (run.face is Face.TOP and width - reach < 2 * LENGTH_STEP)
    if hook is None or (reach >= max(ld, least) + LENGTH_STEP and not by_custom):
        return Anchorage(reach, ld, entry if simple else least)
    y0, y1 = min(support.y0, run.cage.sides[0]), max(support.y1, run.cage.sides[1])

    def hooked(reach: float) -> Anchorage:
        ldh = _hook_length(run, row, y0, y1, width - reach, in_column=support.kind is Kind.COLUMN)
        least = code.min_hook_length(db=row.diameter) if code.hook_takes_excess_steel() else ldh
        return Anchorage(reach, ldh, entry if simple else least, hook)

    reach = min(reach, width - run.behind_ties(side))
    furthest, covered = hooked(reach), hooked(min(reach, width - _TAIL_COVER))
    keeps_its_hold = covered.reach >= max(
        covered.least, code.min_hook_length(db=row.diameter), width / 2 + 20
    )
    better = covered.reach - covered.full > furthest.reach - furthest.full
    return replace(covered, further=reach - covered.reach) if keeps_its_hold and better else furthest


def _through(run: Run, support: Support) -> float:
    assert run.hinging is not None
    return run.hinging.joints.max_through_bar(hc=support.x1 - support.x0, fy=run.fy)


def _in_joint(run: Run, row: Row, side: int, support: Support) -> Anchorage:
    """At a hinge every bar ends in a right angle, at the far side of the core."""
    code, span, hook = run.code, run.outer(side).span, right_angle(row.diameter, run.outer(side), run.code)
    reach, needed = joint_reach(run.outer(side), support, row, run.cage, code)
    room = _room(run, row, min(support.bottom, span.bottom), max(support.top, span.top))
    if hook.radius + hook.tail + row.diameter / 2 > room:
        return replace(_best_in_support(run, row, side, support), needed=math.inf)
    y0, y1 = min(support.y0, run.cage.sides[0]), max(support.y1, run.cage.sides[1])
    ldh = _hook_length(run, row, y0, y1, _TAIL_COVER, in_column=support.kind is Kind.COLUMN)
    least = code.min_hook_length(db=row.diameter) if code.hook_takes_excess_steel() else ldh
    return Anchorage(reach - (row.layer - 1) * (row.outer + 1.0), ldh, least, hook, needed=needed)


def joint_reach(
    envelope: Envelope, support: Support, row: Row, cage: Cage, code: Code
) -> tuple[float, float]:
    """How far into the support of a hinge the outermost hooks can go, and how far they must."""
    assert envelope.hinging is not None
    joints, spec, db, hc = envelope.hinging.joints, envelope.span.spec, row.diameter, support.x1 - support.x0
    ordinary = code.hook_length(
        db=db,
        fc=spec.fc,
        fy=spec.fy,
        side_cover=min(row.ys[0] - support.y0, support.y1 - row.ys[-1]) - db / 2,
        tail_cover=_TAIL_COVER,
        pitch=row.pitch if row.layer == 1 else min(row.pitch, 2 * db),
        in_column=support.kind is Kind.COLUMN,
    )
    needed = joints.anchorage_start(db=db, hc=hc) + joints.hook_length(
        db=db, fc=spec.fc, fy=spec.fy, ordinary=ordinary
    )
    return hc - max(_TAIL_COVER, cage.cover + _COLUMN_HOOP), max(needed, joints.min_hook_reach(hc=hc))


def right_angle(db: float, envelope: Envelope, code: Code) -> Hook:
    spec, tail = envelope.span.spec, code.hook_tail(db=db, degrees=90, stirrup=False)
    if prescribed := envelope.hinging and envelope.hinging.prescriptions:
        tail = max(tail, _LEANING * prescribed.beam_tail(db=db, fc=spec.fc, fy=spec.fy))
    bend = code.mandrel(db=db, stirrup=False) / 2 + db
    leg = round_up(bend + tail, FINE_STEP)
    return Hook(90, bend - db / 2, leg - bend, square=True)


def _hook_in(run: Run, row: Row, span: Span, support: Support) -> Hook | None:
    """Within the beam's depth; or down into the support, where that leaves no room for the other face's."""
    room = _room(run, row, span.bottom, span.top)
    hook, margin = _hook(run, row, room), _end_cover(run, row) + row.diameter / 2
    within = support.y0 + margin <= row.ys[0] and row.ys[-1] <= support.y1 - margin
    bulky = hook is not None and hook.degrees == 180 and row.inset + 2 * hook.radius > span.h / 2
    if within and (hook is None or bulky):
        return _hook(run, row, _room(run, row, min(support.bottom, span.bottom), span.top))
    return hook


def _going_on(
    run: Run, row: Row, side: int, support: Support, laid: Obstacles, *, needed: bool
) -> Anchorage | None:
    """A lap's length into the next span, if the bars stay inside its stirrups and clear of its bars."""
    beyond = run.beyond(side)
    if beyond is None:
        return None
    z, db, width = run.z(row.inset), row.diameter, support.x1 - support.x0
    margin = cover_of(beyond, run.cage.stirrup, run.code, stirrup=True) + run.cage.stirrup + db / 2 - 0.01
    inside = min(z - beyond.bottom, beyond.top - z, *(beyond.b / 2 - abs(y - beyond.y) for y in row.ys))
    ld = development_length(run, row)
    length = max(lap_length(run, row) if run.face is Face.TOP else ld, tension_shift(run, row, beyond))
    if needed and not beyond.cantilever:
        # A span too short for a lap from each side may still develop the bars that its support cannot.
        least = max(ld, tension_shift(run, row, beyond)) - width + LENGTH_STEP
        length = min(length, least) if beyond.clear < 2 * length + 6 * LENGTH_STEP else length
    if inside < margin or length + 2 * LENGTH_STEP > beyond.clear:
        return None
    # Where the support would do, bars go on only into a span that is free all along.
    ahead = min(beyond.clear, length + 4 * LENGTH_STEP) if needed else beyond.clear
    near, far = sorted((run.face_x(side) + side * width, run.face_x(side) + side * (width + ahead)))
    gap = db / 2 + run.clear_spacing(db)
    if any(len(laid.within((near, far), (y - gap, y + gap), (z - gap, z + gap)).radius) for y in row.ys):
        return None
    return Anchorage(width + length, ld, 0.0, goes_on=True)


def _outermost(run: Run, row: Row) -> Row:
    """Stands for the first layer, on whose hooks those of this row depend."""
    step = row.outer + run.code.min_layer_gap(aggregate=run.aggregate)
    return replace(row, diameter=row.outer, inset=row.inset - (row.layer - 1) * step, layer=1)


def _nesting(row: Row, outer: Anchorage) -> float:
    """How far an inner layer ends behind the first. The tail of a half turn comes back under it."""
    folded = outer.hook.radius + outer.hook.tail if outer.hook and outer.hook.degrees == 180 else 0.0
    return (row.layer - 1) * (row.outer + 1.0) + folded


def _end_cover(run: Run, row: Row) -> float:
    return max(run.cage.cover, run.cage.bar_cover(row.diameter, run.code))


def _room(run: Run, row: Row, bottom: float, top: float) -> float:
    """From the outside of the bars to the cover of the opposite face."""
    z = run.z(row.inset)
    return (z - bottom if run.face is Face.TOP else top - z) + row.diameter / 2 - _end_cover(run, row)


def _hook(run: Run, row: Row, room: float) -> Hook | None:
    """A right angle with a leg of round length, or else a U."""
    db = row.diameter
    radius = (run.code.mandrel(db=db, stirrup=False) + db) / 2
    bend = radius + db / 2
    for step in (LENGTH_STEP, FINE_STEP):
        leg = round_up(bend + run.code.hook_tail(db=db, degrees=90, stirrup=False), step)
        if leg + run.cage.stirrup + db <= room:
            return Hook(90, radius, leg - bend)
    # That of an inner layer stands so far back that the bars of the other face must pass it.
    passing = (run.cage.stirrup + db + FINE_STEP) * (row.layer > 1)
    return half_turn(db, run.code) if 2 * bend + passing <= room else None


def half_turn(db: float, code: Code) -> Hook:
    bend = code.mandrel(db=db, stirrup=False) / 2 + db
    leg = round_up(bend + code.hook_tail(db=db, degrees=180, stirrup=False), FINE_STEP)
    return Hook(180, bend - db / 2, leg - bend)


def _hook_length(run: Run, row: Row, y0: float, y1: float, tail_cover: float, *, in_column: bool) -> float:
    return run.code.hook_length(
        db=row.diameter,
        fc=run.fc,
        fy=run.fy,
        side_cover=min(row.ys[0] - y0, y1 - row.ys[-1]) - row.diameter / 2,
        tail_cover=tail_cover,
        pitch=row.pitch if row.layer == 1 else min(row.pitch, 2 * row.diameter),
        in_column=in_column,
    )


def round_up(length: float, step: float) -> float:
    return math.ceil(round(length / step, 4)) * step


def round_down(length: float, step: float) -> float:
    return math.floor(round(length / step, 4)) * step
