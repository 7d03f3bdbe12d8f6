"""One span with its cage and its forces, and what stands and acts at chosen sections of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.protocol import Code
from design.model.forces import MY, MemberForces, N
from design.model.loading import Loading
from design.model.structure import BeamLine, Span
from design.model.units import Array
from design.sections.beam import BeamSection, required_steel
from design.verify.beam.anchorage import Anchorage, Lap, tip_zone
from design.verify.beam.bars import Bars, Mask, depths, in_flange, in_web, near_face
from design.verify.beam.stirrups import Stirrups

SAGGING = np.array([1.0, -1.0])
"""Sign of the moment that puts each face in tension."""
NUDGE = 1e-5
"""Moves a section to one side of a step in the forces or in the steel."""

_NEGLIGIBLE = 0.02
"""Share of the cracking moment under which a moment asks for no steel."""
_DEPTH_WITHOUT_STEEL = 0.8


def cracking_moment(span: Span, code: Code) -> float:
    """Of the web alone."""
    return code.rupture_modulus(fc=span.spec.fc) * span.b * span.h**2 / 6


def negligible_moment(span: Span, code: Code) -> float:
    return _NEGLIGIBLE * cracking_moment(span, code)


@dataclass(frozen=True, eq=False)
class Diagrams:
    """Factored forces over a span and its supports."""

    names: tuple[str, ...]
    x: Array
    """Strictly rising: the two stations of a step stand a hair apart."""
    values: Array
    """Shape (row, station, 6)."""
    lines: int = 1
    """How many equal spans have their rows in it, one after another."""

    @classmethod
    def joined(cls, every: Sequence["Diagrams"]) -> "Diagrams":
        names = tuple(name for each in every for name in each.names)
        return cls(names, every[0].x, np.concatenate([each.values for each in every]), len(every))

    @classmethod
    def of(cls, span: Span, forces: MemberForces, loading: Loading) -> "Diagrams":
        low, high = span.start.x if span.start else span.x0, span.end.x if span.end else span.x1
        first = max(int(np.searchsorted(forces.x, min(low, span.x0), side="right")) - 1, 0)
        stop = int(np.searchsorted(forces.x, max(high, span.x1), side="left")) + 1
        x, values = forces.x[first:stop], forces.values[:, first:stop]
        factored = loading.combine(values)
        twice = np.diff(x) < NUDGE
        x = x + NUDGE * (np.r_[0, twice] - np.r_[twice, 0]) / 2
        return cls(factored.names, x, factored.of(values))

    def at(self, x: Array) -> Array:
        right = np.searchsorted(self.x[1:-1], x) + 1
        width = np.maximum(self.x[right] - self.x[right - 1], NUDGE)
        share = np.clip((x - self.x[right - 1]) / width, 0, 1)[:, None]
        low = self.values.take(right - 1, axis=1)
        step = self.values.take(right, axis=1)
        step -= low
        step *= share
        return np.asarray(np.add(low, step, out=low))


@dataclass(frozen=True, eq=False)
class SpanCage:
    line: BeamLine
    index: int
    diagrams: Diagrams
    bars: Bars
    """Those that reach the span or its supports."""
    anchorage: Anchorage
    laps: tuple[Lap, ...]
    """Long enough or not, by the indices of `bars`."""
    stirrups: Stirrups
    code: Code

    @property
    def span(self) -> Span:
        return self.line.spans[self.index]

    @cached_property
    def cracking(self) -> float:
        return cracking_moment(self.span, self.code)

    @cached_property
    def negligible(self) -> float:
        return negligible_moment(self.span, self.code)

    def interior(self, side: int) -> bool:
        """Whether another span follows on this side: 0 the start, 1 the end."""
        return self.index != (0, len(self.line.spans) - 1)[side]

    @cached_property
    def flanges(self) -> Array:
        """Width and depth of the compressed flange, by the face in tension; shape (2, face)."""
        span, flange, sizes = self.span, self.span.flange, np.zeros((2, 2))
        if flange is not None and flange.left + flange.right > 0:
            soffit, width = flange.top - flange.thickness, span.b + flange.left + flange.right
            if flange.top >= span.top - 1 and soffit < span.top:
                sizes[:, 0] = width, min(span.top - soffit, span.h)
            if soffit <= span.bottom + 1 and flange.top > span.bottom:
                sizes[:, 1] = width, min(flange.top - span.bottom, span.h)
        return sizes

    def section(self, face: int | np.typing.NDArray[np.intp]) -> BeamSection:
        span, (width, depth) = self.span, self.flanges[:, face]
        return BeamSection(
            b=span.b, h=span.h, fc=span.spec.fc, fy=span.spec.fy, flange_width=width, flange_depth=depth
        )

    @cached_property
    def bent_range(self) -> tuple[float, float]:
        """The clear span, less the tip of a cantilever."""
        span = self.span
        low, high = (0.0 if support else tip_zone(span) for support in (span.start, span.end))
        return span.x0 + low + NUDGE, span.x1 - high - NUDGE

    @cached_property
    def stations(self) -> "Stations":
        """Both sides of every change in the forces or in the longitudinal steel."""
        anchorage = self.anchorage
        steps = np.r_[anchorage.cut_points.ravel(), anchorage.owns.ravel()]
        x = np.r_[self.diagrams.x, steps - 0.01, steps + 0.01, anchorage.kinks.ravel(), self.bent_range]
        return Stations(self, np.unique(np.clip(x, *self.bent_range)))


@dataclass(frozen=True, eq=False)
class Stations:
    """Axes come in the order face, row, station, bar."""

    cage: SpanCage
    x: Array

    @cached_property
    def forces(self) -> Array:
        return self.cage.diagrams.at(self.x)

    @cached_property
    def moments(self) -> Array:
        """Positive where they put the face in tension; shape (face, row, station)."""
        return np.asarray(SAGGING[:, None, None] * self.forces[..., MY])

    @cached_property
    def envelope(self) -> Array:
        return np.asarray(self.moments.max(axis=1))

    @cached_property
    def envelope_rows(self) -> np.typing.NDArray[np.intp]:
        return np.asarray(self.moments.argmax(axis=1))

    @cached_property
    def in_tension(self) -> Mask:
        return self.envelope > self.cage.negligible

    @cached_property
    def peaks(self) -> Mask:
        """The greatest sagging and hogging moment, and hogging at the faces; shape (face, station)."""
        peaks = np.arange(len(self.x)) == self.envelope.argmax(axis=1)[:, None]
        peaks[1, [0, -1]] |= np.array([self.cage.span.start is not None, self.cage.span.end is not None])
        return np.asarray(peaks & self.in_tension)

    @cached_property
    def cracked(self) -> Mask:
        """Where the rules for a section in flexure apply: the peaks, and wherever the web cracks."""
        return self.peaks | (self.envelope > self.cage.cracking)

    @cached_property
    def position(self) -> Array:
        return self.cage.bars.position(self.x[:, None])

    @cached_property
    def depths(self) -> Array:
        return depths(self.cage.span, self.position)

    @cached_property
    def in_web(self) -> Mask:
        return in_web(self.cage.span, self.position)

    @cached_property
    def held(self) -> Array:
        """Area of each bar that the section holds; shape (station, bar)."""
        bars, inside = self.cage.bars, self.in_web | in_flange(self.cage.span, self.position)
        return np.asarray(bars.area * (inside & bars.present(self.x[:, None])))

    @cached_property
    def area(self) -> Array:
        """The same with a lap counted once."""
        return np.asarray(self.held * self.cage.anchorage.counted(self.x))

    @cached_property
    def main_area(self) -> Array:
        """The same without side bars, for each face."""
        return np.asarray(self.area * near_face(self.cage.span, self.position))

    @cached_property
    def developed(self) -> Array:
        return self.cage.anchorage.tension(self.x)

    @cached_property
    def anchored(self) -> Array:
        return self.cage.anchorage.anchored(self.x)

    @cached_property
    def pulled(self) -> Mask:
        """By more than the same small share of the force that cracks the web; shape (row, station)."""
        return np.asarray(-self.forces[..., N] > 6 * self.cage.negligible / self.cage.span.h)

    @cached_property
    def d(self) -> Array:
        """Of each face's main steel; with none, that of the other face. Shape (face, station)."""
        total = self.main_area.sum(axis=-1)
        own = (self.main_area * self.depths).sum(axis=-1) / np.maximum(total, 1e-9)
        other = np.where(total[::-1] > 0, own[::-1], _DEPTH_WITHOUT_STEEL * self.cage.span.h)
        return np.asarray(np.where(total > 0, own, other))

    def required(self, moment: Array) -> Array:
        """Tension steel at the real depth for moments of shape (face, ..., station), in simple bending."""
        faces = np.arange(2).reshape(2, *[1] * (moment.ndim - 1))
        d = self.d.reshape(2, *[1] * (moment.ndim - 2), -1)
        across = np.minimum(self.cage.span.h - d[::-1], d / 4)
        section = self.cage.section(faces)
        return required_steel(section, self.cage.code, mu=moment, d=d, d_compression=across).tension

    def by_row(self, by_face: Array) -> Array:
        """From (face, station) to (row, station), by the face that each row puts in tension."""
        return np.asarray(np.where(self.forces[..., MY] < -self.cage.negligible, by_face[1], by_face[0]))
