"""The stirrups of a ductile span, once its bars are final: for their overstrength, buckling and laps."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations

import numpy as np

from design.capacity.beam_frames import end_zones
from design.capacity.beam_sway import Sway, within
from design.detailing.beam.bars import Bar
from design.detailing.beam.obstacles import Interval
from design.detailing.beam.stirrups import Stirrups
from design.members.beam.envelope import GRID, Face
from design.members.beam.hinges import with_capacity_shear
from design.model.bars import bar_area
from design.model.units import Array

_PLAY = 3.0
"""By which a bar may lie nearer the hoop than it is taken to."""
_MARGIN = 1.03


def confined(stirrups: Stirrups, bars: Sequence[Bar], sway: Sway) -> Stirrups:
    """Never lighter than they were, since the bars were cut for those."""
    envelope, beams = stirrups.envelope, sway.beams
    span, x = envelope.span, envelope.x
    bars = [bar for bar in bars if bar.start.x < span.x1 and bar.end.x > span.x0]
    pitch = stirrups.tie_pitch
    limits = [
        *((zone, _against_buckling(stirrups, _near(bars, zone), sway)) for zone in end_zones(span, beams)),
        *((zone, _spacing(stirrups, _near(bars, zone, Face.TOP), sway, False)) for zone in sway.span_zones),
    ]
    for zone, widest in limits:
        pitch = np.where(within(x, [zone], GRID), np.minimum(pitch, widest), pitch)
    steel = min(_least_area([bar for bar in bars if bar.face is face], x) for face in Face)
    need = with_capacity_shear(
        stirrups.need, envelope, sway, sway.zones, d=stirrups.d, steel=steel, code=stirrups.code
    )
    return replace(stirrups, need=need, tie_pitch=np.minimum(pitch, _round_laps(stirrups, bars, sway)))


def _near(bars: Sequence[Bar], zone: Interval, face: Face | None = None) -> list[Bar]:
    return [bar for bar in bars if bar.start.x < zone[1] and bar.end.x > zone[0] and face in (None, bar.face)]


def _least_area(bars: Sequence[Bar], x: Array) -> float:
    """A lap counts twice, but not all along a span."""
    return float(np.min(sum(bar.row.area * within(x, [(bar.start.x, bar.end.x)]) for bar in bars)))


def _spacing(stirrups: Stirrups, bars: Sequence[Bar], sway: Sway, reversing: bool) -> float:
    db = min((bar.row.diameter for bar in bars if bar.row.layer == 1), default=np.inf)
    return sway.beams.max_hoop_spacing(d=stirrups.d, h=sway.span.h, db=db, reversing=reversing)


def _against_buckling(stirrups: Stirrups, bars: Sequence[Bar], sway: Sway) -> float:
    """The widest pitch in a hinge zone at a column."""
    cage, span, pitch = stirrups.cage, stirrups.envelope.span, _spacing(stirrups, bars, sway, True)
    reach = sway.beams.tied_depths(h=span.h)[0] + cage.stirrup + _PLAY
    for face, level in ((Face.TOP, stirrups.top), (Face.BOTTOM, stirrups.bottom)):
        near = [
            (y, bar.row.diameter, bar.row.layer)
            for bar in bars
            for y in bar.row.ys
            if abs(bar.z - level) <= reach and bar.face is face
        ]
        if len(near) < 2:
            continue
        y, db, layer = np.array(near).T
        legs = np.array([cage.y0, *cage.tied, cage.y1])[:, None]
        nearest = np.unique((np.abs(legs - y) + 1e6 * (layer > 1)).argmin(axis=1))
        nearest = nearest[np.argsort(y[nearest])]
        held = np.array(
            [np.interp(y, y[nearest], unit) @ (np.pi / 4 * db**2) for unit in np.eye(len(nearest))]
        )
        leg = np.max(sway.beams.tie_leg(held=held, db=db[nearest], fy=span.spec.fy, fyt=span.spec.fyt))
        pitch = min(pitch, bar_area(cage.stirrup) / max(_MARGIN * float(leg), 1e-9))
    return pitch


def _laps(bars: Sequence[Bar]) -> Iterator[tuple[Interval, Bar]]:
    for first, second in combinations(sorted(bars, key=lambda bar: bar.start.x), 2):
        rows = first.row, second.row
        alike = first.face is second.face and rows[0].diameter == rows[1].diameter
        apart = np.hypot(rows[0].ys[0] - rows[1].ys[0], first.z - second.z)
        if alike and apart <= 1.5 * rows[0].diameter and second.start.x < first.end.x < second.end.x:
            yield (second.start.x, first.end.x), first


def _round_laps(stirrups: Stirrups, bars: Sequence[Bar], sway: Sway) -> Array:
    x, spec, cage = stirrups.envelope.x, stirrups.envelope.span.spec, stirrups.cage
    needed, pitch = {face: np.zeros_like(x) for face in Face}, np.full_like(x, np.inf)
    for lap, bar in _laps(bars):
        along = within(x, [lap], GRID)
        each = sway.beams.lap_hoops(db=bar.row.diameter, fy=spec.fy, fyt=spec.fyt)
        needed[bar.face] += along * each * len(bar.row.ys)
        pitch[along] = sway.beams.max_lap_hoop_spacing(d=stirrups.d)
    most = np.maximum(np.maximum(*needed.values()), 1e-9)
    return np.asarray(np.minimum(pitch, cage.legs * bar_area(cage.stirrup) / most))
