"""Concrete under or over the rectangle on which a span is designed: a haunch, a ridge, or a deeper length.

The span's own chords run straight past it, so its strength owes nothing to this concrete. But stresses do
spread into it, and turn where its face does.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from shapely import Polygon, intersects, linestrings

from design.model.bars import BarGroup
from design.model.structure import BeamLine, Span
from design.model.units import Array, Values

LEAST_DEPTH = 60.0
"""Any less is only more cover."""
_STEEP = 1.05
_LEVER = 0.8
_STRAIGHT = 0.01
_LEAST_LENGTH = 250.0


def enters(bar: BarGroup, line: BeamLine, haunches: Sequence[Polygon]) -> bool:
    if not haunches:
        return False
    # The sharp corners of a hoop's hooks stand outside it.
    corners = bar.centreline[2:-2] if bar.role.transverse and len(bar.centreline) > 5 else bar.centreline
    paths = linestrings(line.to_local(corners + bar.offsets[:, None])[..., ::2])
    return bool(intersects(np.array(paths, dtype=object)[:, None], np.array(haunches)).any())


def within_the_spans(bars: Iterable[BarGroup], line: BeamLine) -> list[BarGroup]:
    haunches = line.haunches
    return [it for it in bars if not enters(it, line, haunches)]


@dataclass(frozen=True)
class Turn:
    """A place where the force along a face deviates, and the length whose hoops hold it."""

    x: float
    band: tuple[float, float]
    compressed: float
    """The pull on the hoops for a unit moment that compresses the face."""
    stretched: float

    def pull(self, sagging: float, hogging: float, side: int) -> float:
        pressing, pulling = (sagging, hogging)[::side]
        return max(pressing * self.compressed, pulling * self.stretched, 0.0)


@dataclass(frozen=True, eq=False)
class Haunch:
    span: Span
    shape: Polygon

    @classmethod
    def of(cls, span: Span) -> list["Haunch"]:
        return [cls(span, it) for it in span.haunches]

    @cached_property
    def side(self) -> int:
        """1 over the span, -1 under it."""
        return 1 if self.shape.centroid.y > self.span.top else -1

    @property
    def base(self) -> float:
        return self.span.top if self.side > 0 else self.span.bottom

    @cached_property
    def face(self) -> Array:
        """Its corners from left to right, as x and the depth beyond the base, where they start and end."""
        ring = np.array(self.shape.exterior.coords)[:-1]
        ring = np.c_[ring[:, 0], self.side * (ring[:, 1] - self.base)].round(1)
        ring = ring[::-1] if Polygon(ring).exterior.is_ccw else ring
        first = int(np.where(ring[:, 1] < 1, ring[:, 0], np.inf).argmin())
        return np.asarray(np.roll(ring, -first, axis=0))

    @property
    def depth(self) -> float:
        return float(self.face[:, 1].max())

    def depth_at(self, x: Values) -> Array:
        knots, depths = np.maximum.accumulate(self.face[:, 0]), self.face[:, 1]
        return np.array(np.interp(np.asarray(x, dtype=float), knots, depths, 0.0, 0.0), dtype=float)

    @cached_property
    def slopes(self) -> Array:
        steps = np.diff(self.face, axis=0)
        return np.asarray(steps[:, 1] / np.maximum(steps[:, 0], 1e-3))

    @cached_property
    def chains(self) -> list[Array]:
        """The lengths of its face that one bar may follow: round no step, and no re-entrant corner."""
        flat = np.abs(self.slopes) <= _STEEP
        joined = np.r_[False, flat[:-1] & flat[1:] & (np.diff(self.slopes) < _STRAIGHT)]
        stops = [*np.flatnonzero(~joined).tolist(), len(flat)]
        found = (self.face[a : b + 1] for a, b in pairwise(stops) if flat[a])
        return [it for it in found if np.ptp(it[:, 0]) > _LEAST_LENGTH and it[:, 1].max() > LEAST_DEPTH]

    def turns(self) -> Iterator[Turn]:
        """At a ridge, a thrust pushes outwards. At a step, Schlaich and Schäfer's tie takes either moment."""
        span = self.span
        for chain in self.chains:
            slopes = np.diff(chain[:, 1]) / np.diff(chain[:, 0])
            for (x, depth), turn in zip(chain[1:-1].tolist(), (-np.diff(slopes)).tolist(), strict=True):
                h = span.h + depth
                yield Turn(x, (x - h / 2, x + h / 2), max(turn, 0.0) / (_LEVER * h), 0.0)
        for ends, slope in zip(pairwise(self.face.tolist()), self.slopes.tolist(), strict=True):
            (_, low), (x, high) = sorted(ends, key=lambda it: it[1])
            if abs(slope) > _STEEP and high - low > LEAST_DEPTH and span.x0 + 5 < x < span.x1 - 5:
                near, far = _LEVER * (span.h + low), _LEVER * (span.h + high)
                share = (far - near) / (far * 1.5 * math.sqrt(near * (far - near)))
                end = x + math.copysign(span.h + high, slope)
                yield Turn(x, (min(x, end), max(x, end)), share, share)
