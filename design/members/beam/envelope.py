"""The extremes of the factored forces along the clear length of each span."""

import math
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np
from numpy.typing import NDArray

from design.capacity.beam_frames import hinges_at, is_ductile, is_held
from design.capacity.beam_sway import Gravity, earthquake_rows, with_earthquake
from design.capacity.beams import BeamStrengths
from design.codes.chapters.ductile_beams import DuctileBeams
from design.codes.chapters.joints import Joints
from design.codes.chapters.prescriptions import Prescriptions
from design.codes.protocol import Code
from design.members.beam.redistribution import redistribution
from design.model.forces import MY, VZ, MemberForces, N, T
from design.model.loading import Loading, Nature
from design.model.structure import BeamLine, Span
from design.model.units import Array
from design.sections.hung_loads import hung_load
from design.sections.truss.openings import Pierced

GRID = 50.0
"""The widest gap between the sections at which a span is sized."""
_HAIR = 1e-3
"""Parts the two sides of a station that stands twice."""
_NEGLIGIBLE = 0.019
"""Share of the cracking moment under which a moment is the noise of the analysis."""


class Face(Enum):
    """A face of a beam. Its value is the direction of z that points out of it."""

    TOP = 1
    BOTTOM = -1

    @property
    def opposite(self) -> "Face":
        return Face(-self.value)

    def level(self, span: Span, inset: float = 0.0) -> float:
        """z at this distance inside the face."""
        return span.top - inset if self is Face.TOP else span.bottom + inset


@dataclass(frozen=True)
class PointLoad:
    x: float
    force: float
    """The greatest factored step in the shear, downwards."""


@dataclass(frozen=True, eq=False)
class Hinging:
    """What a span of a ductile frame has besides its forces. Pairs are for its start and its end."""

    strengths: BeamStrengths
    gravity: Gravity
    held: tuple[bool, ...]
    slab: tuple[float, ...]
    """Area of the slab's bars that pull with its top ones."""
    least_slab: tuple[float, ...] = ()
    """Of lines that share a cage, where `slab` is the greatest."""

    @property
    def beams(self) -> DuctileBeams:
        return self.strengths.beams

    @property
    def joints(self) -> Joints:
        return self.strengths.seismic.joints

    @property
    def prescriptions(self) -> Prescriptions | None:
        return self.strengths.seismic.prescriptions


@dataclass(frozen=True, eq=False)
class DeepNeed:
    """What the truss of a deep span asks: areas at each x, and areas for unit length in the web."""

    bottom: Array
    top: Array
    upright: float
    level: float
    pitch: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Envelope:
    """Each array is the greatest value of its kind at `x`, and is negative where that kind never occurs."""

    span: Span
    x: Array
    sagging: Array
    hogging: Array
    rising_shear: Array
    """VZ of the sign that a support at the start gives by pushing up."""
    falling_shear: Array
    torsion: Array
    least_torsion: Array
    """Of any combination; 0 where it changes sign among them."""
    tension: Array
    compression: Array
    hung: Array
    """Load for unit length that a low slab hangs from the web."""
    point_loads: tuple[PointLoad, ...]
    cracking_moment: float
    """Of the web alone."""
    simple_ends: tuple[bool, bool]
    """At the start and the end: the line ends on a support that never puts its bottom in tension."""
    hinging: Hinging | None = None
    deep: DeepNeed | None = None
    pierced: tuple[Pierced, ...] = ()
    least_stirrup: float = 0.0
    """The diameter that the trusses round its openings ask for."""
    elastic_hogging: Array | None = None
    """Before redistribution, where there is any. The slab cracks before the hinges yield."""

    @property
    def shear(self) -> Array:
        return np.maximum(self.rising_shear, self.falling_shear)

    def moment(self, face: Face) -> Array:
        """That stretches this face."""
        return self.hogging if face is Face.TOP else self.sagging

    def stretches(self, face: Face) -> NDArray[np.bool_]:
        return self.moment(face) > _NEGLIGIBLE * self.cracking_moment

    def rests_freely(self, side: int) -> bool:
        return self.simple_ends[side > 0]

    @property
    def pulled(self) -> NDArray[np.bool_]:
        """By more than the same small share of the force that cracks the web."""
        return self.tension > 6 * _NEGLIGIBLE * self.cracking_moment / self.span.h

    def pulled_at(self, side: int) -> bool:
        return bool(self.pulled[-(side > 0)])


def envelopes(
    line: BeamLine, forces: MemberForces, loading: Loading, code: Code, strengths: BeamStrengths | None = None
) -> list[Envelope]:
    """One for each span. `strengths` is given for earthquake design, and knows the slabs' bars."""
    effects = forces.values[:, :, [N, VZ, T, MY]]
    twice = np.flatnonzero(np.diff(forces.x) < _HAIR)
    steps = forces.values[:, twice, VZ] - forces.values[:, twice + 1, VZ]
    combined = loading.combine(np.hstack([effects.reshape(len(effects), -1), steps]))
    factors = combined.factors if len(combined.names) else np.zeros((1, len(effects)))
    rows = np.tensordot(factors, effects, axes=1)
    if not np.isfinite(rows).all():
        raise ValueError("its forces are not finite")
    stations = forces.x.copy()
    stations[twice] -= _HAIR
    stations[twice + 1] += _HAIR
    extremes = np.hstack([rows.max(axis=0), -rows.min(axis=0)]).T
    loads = [
        PointLoad(float(x), float(step.max()))
        for x, step in zip(forces.x[twice], (factors @ steps).T, strict=True)
        if np.abs(step).max() > 1.0
    ]
    elastic = [_of_span(line, span, stations, extremes, rows[..., 1], loads, code) for span in line.spans]
    if strengths is None or not any(map(is_ductile, line.spans)):
        return elastic
    # Spans can share the storey's shear only under loads that are the same for them all.
    whole = np.isin(
        combined.names or [""], [each.name for each in loading.combinations if not each.patterned]
    )
    shaken = loading.acts(Nature.EARTHQUAKE, factors) & whole
    moved = _redistributed(elastic, stations, rows, shaken, strengths.beams.max_redistribution())
    gravity, quakes = with_earthquake(loading), earthquake_rows(loading)

    def hinging(span: Span) -> Hinging:
        held = tuple(is_held(line, span, side) for side in (0, 1))
        slab = tuple(strengths.slab_steel(line, span, side)[0] for side in (0, 1))
        return Hinging(strengths, Gravity.of(span, forces, gravity, quakes), held, slab)

    return [replace(each, hinging=hinging(each.span)) if is_ductile(each.span) else each for each in moved]


def _redistributed(
    elastic: list[Envelope], stations: Array, rows: Array, shaken: NDArray[np.bool_], limit: float
) -> list[Envelope]:
    """The bars may turn out to need less of it, so away from the faces the elastic hogging is kept."""
    hinged = [each for each in elastic if hinges_at(each.span, 0) and hinges_at(each.span, 1)]
    if not (hinged and limit and shaken.any()):
        return elastic
    moved, shear, moment = {}, rows[..., 1], rows[..., 3]
    changes = redistribution([each.span for each in hinged], stations, moment, shaken, limit)
    for each, added in zip(hinged, changes, strict=True):
        span, x = each.span, each.x
        slope = np.diff(added) / span.clear
        moments = moment + added[:, :1] + slope * (stations - span.x0)
        sagging, hogging, rising, falling = (
            np.interp(x, stations, values.max(axis=0))
            for values in (moments, -moments, shear + slope, -shear - slope)
        )
        at_face = np.where(x < (span.x0 + span.x1) / 2, hogging[0], hogging[-1])
        moved[each] = replace(
            each,
            elastic_hogging=np.maximum(hogging, each.hogging),
            sagging=sagging,
            hogging=np.maximum(hogging, np.minimum(each.hogging, at_face)),
            rising_shear=np.maximum(rising, each.rising_shear),
            falling_shear=np.maximum(falling, each.falling_shear),
        )
    return [moved.get(each, each) for each in elastic]


def _of_span(
    line: BeamLine,
    span: Span,
    stations: Array,
    extremes: Array,
    shear: Array,
    loads: list[PointLoad],
    code: Code,
) -> Envelope:
    first, last = span.x0 + 2 * _HAIR, span.x1 - 2 * _HAIR
    even = np.linspace(first, last, math.ceil(round(span.clear / GRID, 6)) + 1)
    x = np.union1d(even, stations[(stations > first) & (stations < last)])
    compression, rising, twist, sagging, tension, falling, untwist, hogging = (
        np.interp(x, stations, extreme) for extreme in extremes
    )
    cracking = code.rupture_modulus(fc=span.spec.fc) * span.b * span.h**2 / 6
    at_start, at_end = (
        span is outer
        and end is not None
        and np.interp(end.x, stations, extremes[3]) <= _NEGLIGIBLE * cracking
        for outer, end in ((line.spans[0], span.start), (line.spans[-1], span.end))
    )
    return Envelope(
        span=span,
        x=x,
        sagging=sagging,
        hogging=hogging,
        rising_shear=rising,
        falling_shear=falling,
        torsion=np.maximum(twist, untwist),
        least_torsion=np.maximum(-np.minimum(twist, untwist), 0.0),
        tension=tension,
        compression=compression,
        hung=hung_load(line, span, stations, shear, x).max(axis=0),
        point_loads=tuple(load for load in loads if first < load.x < last),
        cracking_moment=cracking,
        simple_ends=(bool(at_start), bool(at_end)),
    )


def widened(x: Array, values: Array, reach: float) -> Array:
    """The greatest of `values` within `reach` of each x."""
    near = np.abs(x[:, None] - x) <= reach
    return np.asarray(np.where(near, values, -np.inf).max(axis=1))
