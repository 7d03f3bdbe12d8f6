"""The least change to the moments of an earthquake with which the placed bars will do.

Each span gets a straight line added to its moments, so it stays in equilibrium with its load. The line has a
`shift`, which eases one face at the cost of the other, and a `tilt`, which changes the span's part of the
storey's shear. The tilts of a line sum to nothing. The ordinary checks then judge the result.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.capacity.beam_frames import hinges_at
from design.codes.chapters.ductile_beams import DuctileBeams
from design.model.checks import Check
from design.model.forces import MY, VZ
from design.model.units import Array, Values
from design.verify.beam.bars import BOTTOM, TOP
from design.verify.beam.flexure import Bending
from design.verify.beam.report import check
from design.verify.beam.shear import Web
from design.verify.beam.stations import SpanCage
from design.verify.beam.torsion import torsion_steel
from design.verify.ductile_beam import criteria

_SPARE = 0.02
"""Of the greatest moment: what is moved beyond the need, where there is room."""
_SPARE_TILT = 1.1
_AT_AXES = 1.5
"""The most that a tilt grows from the faces to the axes of the columns."""
_LEVER = 0.95
"""φ·jd over h, and more for the side bars and the pull that torsion's own check counts otherwise."""


@dataclass(frozen=True, eq=False)
class _Span:
    """Arrays have the shape (row, station), over the rows of the earthquake."""

    cage: SpanCage
    rows: list[int]

    @cached_property
    def moments(self) -> Array:
        return self.cage.stations.forces[self.rows, :, MY]

    @cached_property
    def greatest(self) -> Array:
        """Between the axes of the supports."""
        return np.asarray(np.maximum(np.abs(self.cage.diagrams.values[self.rows, :, MY]).max(axis=1), 1.0))

    @cached_property
    def room(self) -> tuple[Array, Array]:
        """How far the moments may rise, and how far they must, with no help from compression bars."""
        bending = Bending(self.cage.stations)
        strength = bending.solve(np.array(True), bending.tension, 0 * bending.compression)[0].min(axis=0)
        return strength[BOTTOM] - self.moments, -strength[TOP] - self.moments

    @cached_property
    def kept(self) -> Array:
        """The strength that torsion takes of each face, by row."""
        web, span = Web(self.cage.stations), self.cage.span
        if not web.tu.any():
            return np.zeros(len(self.rows))
        half = (torsion_steel(web) * (web.tu > 0))[self.rows].max(axis=1) / 2
        return np.asarray(half * span.spec.fy * _LEVER * span.h)

    def slope(self, x: Array) -> Array:
        """1 at the first face and -1 at the other."""
        return np.asarray(1 - 2 * (x - self.cage.span.x0) / self.cage.span.clear)

    def most_tilt(self, sense: Array) -> Array:
        """That leaves the hogging face and every sagging section within their strength."""
        above, below = self.room
        at_face = np.where(sense > 0, below[:, -1], below[:, 0])[:, None]
        lever = 1 + sense[:, None] * self.slope(self.cage.stations.x)
        return np.asarray(((above - at_face) / np.maximum(lever, 1e-3)).min(axis=1))

    def shift(self, tilt: Array, limit: float) -> Array:
        """What bending needs, and as much more for torsion and to spare as the limit allows."""
        above, below = (room - tilt[:, None] * self.slope(self.cage.stations.x) for room in self.room)
        low, high = below.max(axis=1), above.min(axis=1)
        needed = _nearest(low, high, 0.0)
        wanted = _nearest(low + self.kept, high - self.kept, _SPARE * self.greatest)
        free = np.maximum(limit * self.greatest - _AT_AXES * np.abs(tilt), 0.0)
        return np.asarray(np.clip(wanted, np.minimum(needed, -free), np.maximum(needed, free)))


def _nearest(low: Array, high: Array, spare: Values) -> Array:
    """To nothing, between the two; their middle where they cross."""
    spare = np.minimum(spare, (high - low) / 2)
    return np.where((low <= 0) & (high >= 0), 0.0, np.clip(0.0, low + spare, high - spare))


def redistributed(
    cages: Sequence[SpanCage], shaken: Sequence[str], beams: DuctileBeams
) -> list[tuple[SpanCage, list[Check]]]:
    """`shaken` names the combinations of the earthquake. Only spans that hinge at both ends take part."""
    result: list[tuple[SpanCage, list[Check]]] = [(cage, []) for cage in cages]
    names = {name for name in shaken if all(c.diagrams.names.count(name) == c.diagrams.lines for c in cages)}
    spans = [
        _Span(cage, [row for row, name in enumerate(cage.diagrams.names) if name in names])
        for cage in cages
        if hinges_at(cage.span, 0) and hinges_at(cage.span, 1) and cage.stations.held.any()
    ]
    if not (spans and names and beams.max_redistribution()):
        return result
    for span, tilt in zip(spans, _tilts(spans, beams.max_redistribution()), strict=True):
        cage, shift = span.cage, span.shift(tilt, beams.max_redistribution())
        if not (shift.any() or tilt.any()):
            continue
        values = cage.diagrams.values.copy()
        values[span.rows, :, MY] += shift[:, None] + tilt[:, None] * span.slope(cage.diagrams.x)
        values[span.rows, :, VZ] -= 2 * tilt[:, None] / cage.span.clear
        before, after = cage.diagrams.values[span.rows, :, MY], values[span.rows, :, MY]
        fall = np.minimum(np.sign(before) * (before - after), np.abs(before)).max(axis=1) / span.greatest
        rule = beams.max_redistribution
        checks = check(cage, criteria.REDISTRIBUTION, rule, fall, rule(), row=np.array(span.rows))
        result[cage.index] = replace(cage, diagrams=replace(cage.diagrams, values=values)), checks
    return result


def _tilts(spans: Sequence[_Span], limit: float) -> Array:
    """Spans that are short shed to those with strength to spare; shape (span, row).

    A span that no lawful change would save sheds nothing, so that it fails alone.
    """
    weights = np.array([span.cage.span.length / span.cage.span.clear for span in spans])
    sense = np.where(weights @ [span.moments[:, 0] - span.moments[:, -1] for span in spans] < 0, -1.0, 1.0)
    most, greatest = np.array([(span.most_tilt(sense), span.greatest) for span in spans]).swapaxes(0, 1)
    tilts = np.zeros_like(most)
    for room in (most, most - [span.kept for span in spans]):
        short, spare = (
            np.maximum(-room, 0.0) * (-room <= limit * greatest),
            np.clip(room, 0.0, limit * greatest),
        )
        used = weights @ short / np.maximum(weights @ spare, 1e-9)
        more = np.minimum(_SPARE_TILT, (1 + used) / np.maximum(2 * used, 1e-9))
        tilts = np.where((used > 0) & (used <= 1), sense * more * (used * spare - short), tilts)
    return np.asarray(tilts)
