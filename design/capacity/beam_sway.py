"""A span whose ends have yielded in opposite senses: its shear, and where it hinges."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from design.capacity.beam_frames import HOGGING, INWARD, SAGGING, end_zones, hinges_at, is_held
from design.capacity.beams import BeamEnd
from design.codes.chapters.ductile_beams import DuctileBeams
from design.model.forces import MY, VZ, MemberForces
from design.model.loading import Loading, Nature
from design.model.structure import Span
from design.model.units import Array

_HAIR = 1e-6
"""Parts the two sides of a station that stands twice."""
_STATIONS = 81
_ELASTIC = 8.0
"""The most by which the forces of an earthquake may have been reduced."""


@lru_cache(maxsize=4)
def with_earthquake(loading: Loading) -> Array:
    """The factors by case of each gravity load that acts with an earthquake; of all, if there is none."""
    if not len(rows := earthquake_rows(loading)):
        return loading.combine(np.zeros(len(loading.cases))).factors
    return np.unique(rows * (1 - loading.factors({Nature.EARTHQUAKE: 1.0})), axis=0)


@lru_cache(maxsize=4)
def earthquake_rows(loading: Loading) -> Array:
    """The factors by case of the combinations with earthquake."""
    rows = np.array([loading.row(each) for each in loading.combinations]).reshape(-1, len(loading.cases))
    return rows[loading.acts(Nature.EARTHQUAKE, rows)]


@dataclass(frozen=True, eq=False)
class Gravity:
    """Those loads on the clear span, as if it were simply supported at its faces. Arrays are (load, x)."""

    span: Span
    stations: Array
    moments: Array
    shears: Array
    combined: Array
    """The greatest and the least shear of the combinations with earthquake, as the analysis gives them."""
    at_faces: Array
    """As analysed: sagging and hogging under gravity, the earthquake's moment, and its change along the span.

    The shape is (span, side, 4).
    """

    @classmethod
    def of(cls, span: Span, forces: MemberForces, factors: Array, shaken: Array | None = None) -> "Gravity":
        """`shaken` holds the factors of the combinations with earthquake."""
        twice = np.diff(forces.x) < _HAIR
        x = forces.x + _HAIR * (np.r_[0, twice] - np.r_[twice, 0])
        moments, shears = (factors @ forces.values[..., part] for part in (MY, VZ))
        faces = np.array([span.x0 + 2 * _HAIR, span.x1 - 2 * _HAIR])
        resting = _at(x, moments, faces)
        start, end = resting.T[..., None]
        slope = (end - start) / span.clear
        rows = factors if shaken is None or not len(shaken) else shaken
        whole, bent = rows @ forces.values[..., VZ], _at(x, rows @ forces.values[..., MY], faces)
        combined = np.stack([whole.max(axis=0), whole.min(axis=0)])
        swayed = _beyond(bent, resting), _beyond(np.diff(bent), np.diff(resting)).repeat(2)
        at_faces = np.column_stack([resting.max(axis=0), -resting.min(axis=0), *swayed])[None]
        return cls(span, x, moments - start - slope * (x - span.x0), shears - slope, combined, at_faces)

    @classmethod
    def joined(cls, every: Sequence["Gravity"]) -> "Gravity":
        """Of equal spans, as more loads on the first."""
        combined = np.vstack([each.combined for each in every])
        return cls(
            every[0].span,
            every[0].stations,
            np.vstack([each.moments for each in every]),
            np.vstack([each.shears for each in every]),
            np.stack([combined.max(axis=0), combined.min(axis=0)]),
            np.vstack([each.at_faces for each in every]),
        )

    def most_beyond(self, side: int, hinge: Array) -> Array:
        """The moments, by sense, of a side that is no hinge, while the other has these overstrengths.

        The earthquake is raised until the hinge has them, and at least to the elastic response.
        """
        near, far = self.at_faces[:, 1 - side], self.at_faces[:, side]
        if (near[:, 2] <= 0).any():
            return np.full(2, np.inf)
        scale = np.maximum((hinge.max() + np.abs(near[:, :2]).max(axis=1)) / near[:, 2], _ELASTIC)
        both = (scale * near[:, 3])[:, None] + far[:, :2] + near[:, 1::-1]
        return np.asarray(np.maximum(both.max(axis=0) - hinge[::-1], 0.0))

    def moment(self, x: Array) -> Array:
        return _at(self.stations, self.moments, self._inside(x))

    def shear(self, x: Array) -> Array:
        return _at(self.stations, self.shears, self._inside(x))

    def combined_shear(self, x: Array) -> Array:
        return _at(self.stations, self.combined, self._inside(x))

    def _inside(self, x: Array) -> Array:
        return np.clip(x, self.span.x0 + 2 * _HAIR, self.span.x1 - 2 * _HAIR)


def _beyond(rows: Array, resting: Array) -> Array:
    """How much wider their envelope is."""
    return np.asarray(
        np.maximum(rows.max(axis=0) - resting.max(axis=0), resting.min(axis=0) - rows.min(axis=0))
    )


def _at(stations: Array, rows: Array, x: Array) -> Array:
    place = np.interp(x, stations, np.arange(len(stations)))
    left = np.minimum(place.astype(int), len(stations) - 2)
    return np.asarray(rows[:, left] + (rows[:, left + 1] - rows[:, left]) * (place - left))


@dataclass(frozen=True, eq=False)
class Sway:
    """Strengths have the shape (side, sense). The frame sways so that one side or the other hogs."""

    gravity: Gravity
    nominal: Array
    overstrength: Array
    beams: DuctileBeams

    @classmethod
    def of(cls, gravity: Gravity, ends: Iterable[BeamEnd], beams: DuctileBeams) -> "Sway":
        strengths = np.zeros((2, 2, 2))
        for end in ends:
            if end.span is gravity.span and is_held(end.line, end.span, end.side):
                strengths[:, end.side] = end.nominal, end.overstrength
        nominal, most = strengths
        for side in (0, 1):
            if hinges_at(gravity.span, 1 - side) and not hinges_at(gravity.span, side):
                most[side] = np.minimum(most[side], gravity.most_beyond(side, most[1 - side]))
        return cls(gravity, nominal, most, beams)

    @property
    def span(self) -> Span:
        return self.gravity.span

    def shears(self, x: Array) -> Array:
        """Signed as VZ; shape (side that hogs, load, x)."""
        moments = INWARD * (self.overstrength[:, HOGGING] + self.overstrength[::-1, SAGGING])
        return np.asarray(
            self.beams.capacity_shear(
                moments=moments[:, None, None],
                length=self.span.clear,
                gravity=self.gravity.shear(x),
                combined=self.gravity.combined_shear(x)[:, None],
            )
        )

    def shear(self, x: Array) -> Array:
        """The greatest in size."""
        return np.asarray(np.abs(self.shears(x)).max(axis=(0, 1)))

    @cached_property
    def _faces(self) -> Array:
        return np.array([self.span.x0, self.span.x1])

    @cached_property
    def share(self) -> float:
        """Of the shear at a face, the part that is not gravity's: the most that it may be."""
        moments = self.overstrength[:, HOGGING] + self.overstrength[::-1, SAGGING]
        return float((moments / self.span.clear / np.maximum(self.shear(self._faces), 1.0)).max())

    def diagonal_shear(self, side: int, d: float) -> float:
        """What diagonal bars must take at a face, so that the hinge does not slide."""
        both = self.shears(self._faces)[..., side]
        greatest, least = np.take_along_axis(both, np.argsort(-np.abs(both), axis=0), axis=0)
        shear = np.maximum(np.abs(greatest), 1.0)
        r, vn = np.sign(greatest) * least / shear, shear / (self.beams.phi_capacity_shear() * self.span.b * d)
        taken = self.beams.diagonal_shear(fc=self.span.spec.fc, vn=vn, r=r, shear=shear)
        return float(np.max(taken)) * hinges_at(self.span, side)

    def sagging_hinge(self, side: int) -> float:
        """Its x while the other side hogs: this face, unless gravity bends the span more further in.

        The bars at this face are taken to go on. Any that are added in the span bring the hinge nearer.
        """
        x = np.linspace(self._faces[side], self._faces[1 - side], _STATIONS)[:-1]
        along = np.abs(x - x[0]) / self.span.clear
        left = self.nominal[side, SAGGING] - self.gravity.moment(x).max(axis=0)
        at_face = (left + self.nominal[1 - side, HOGGING] * along) / (1 - along)
        return float(x[at_face.argmin()])

    @cached_property
    def span_zones(self) -> list[tuple[float, float]]:
        """From each face to a hinge's length past the sagging hinge, where that lies within the span."""
        span, length, zones = self.span, self.beams.hinge_length(h=self.span.h), []
        for side, face in enumerate(self._faces.tolist() if self.beams.hinges_within_span() else ()):
            if hinges_at(span, side) and (hinge := self.sagging_hinge(side)) != face:
                low, high = sorted((face, hinge + INWARD[side] * length))
                zones.append((max(low, span.x0), min(high, span.x1)))
        return zones

    @property
    def zones(self) -> list[tuple[float, float]]:
        return [*end_zones(self.span, self.beams), *self.span_zones]


@dataclass(frozen=True, eq=False)
class Sways(Sway):
    """Of equal spans with one cage: the worst of each kind."""

    every: Sequence[Sway]

    def shears(self, x: Array) -> Array:
        return np.concatenate([each.shears(x) for each in self.every], axis=1)

    @cached_property
    def share(self) -> float:
        return max(each.share for each in self.every)

    def diagonal_shear(self, side: int, d: float) -> float:
        return max(each.diagonal_shear(side, d) for each in self.every)

    @cached_property
    def span_zones(self) -> list[tuple[float, float]]:
        return sorted({zone for each in self.every for zone in each.span_zones})


def worst_sway(every: Sequence[Sway]) -> Sway:
    """In the place of the first. Those with the same strengths differ only in their loads."""
    alike: dict[bytes, list[Sway]] = {}
    for each in every:
        alike.setdefault(np.round([each.nominal, each.overstrength], -1).tobytes(), []).append(each)
    kinds = [
        replace(own[0], gravity=Gravity.joined([each.gravity for each in own])) for own in alike.values()
    ]
    if len(kinds) == 1:
        return kinds[0]
    nominal, overstrength = np.max([(each.nominal, each.overstrength) for each in kinds], axis=0)
    return Sways(
        Gravity.joined([each.gravity for each in kinds]), nominal, overstrength, every[0].beams, kinds
    )


def within(x: Array, stretches: Iterable[tuple[float, float]], margin: float = 0.0) -> NDArray[np.bool_]:
    inside = np.zeros(np.shape(x), bool)
    for low, high in stretches:
        inside |= (x >= low - margin) & (x <= high + margin)
    return inside
