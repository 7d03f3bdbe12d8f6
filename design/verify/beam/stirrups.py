"""The stirrups of a span as they really stand: what each gap between two of them provides."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from design.codes.protocol import Code
from design.model.structure import Span
from design.model.units import Array
from design.sections.truss.openings import Holes
from design.verify.cage import Bent

_SQUARE = 0.9
"""Least cosine between a leg and the direction in which it is counted."""
_SAME_ROW = 15.0
"""Legs this close across the beam follow one another in one row."""
_TOUCHING = 17.0
_IMAGINED = 40.0
_NEIGHBOURS = np.arange(5)
_PAST_COVER = 60.0
"""How far inside the cover a leg may end: the cage may have moved to pass crossing bars."""


@dataclass(frozen=True)
class Stirrup:
    """One transverse bar. A leg is listed only if it crosses the section and is anchored at both ends."""

    x: float
    diameter: float
    area: float
    legs: tuple[float, ...]
    """y of each upright leg."""
    flat_legs: int
    outline: tuple[float, float, float, float]
    """Least and greatest y, then z, of its axis without the tails, which may stick out of a narrow hoop."""
    hoop: bool
    closed: bool
    """A hoop whose hooks hold when the cover spalls, as torsion and integrity ask."""
    imagined: bool = False
    """It stands for the hoops over and under an opening, so that the checks of sections can pass over it."""


@dataclass(frozen=True, eq=False)
class Stirrups:
    """Arrays have one value for each gap, the two between a face and the nearest stirrup included."""

    span: Span
    placed: tuple[Stirrup, ...]
    """In the order of x."""

    @classmethod
    def of(cls, span: Span, transverse: Sequence[Bent], code: Code) -> "Stirrups":
        placed = [stirrup for bent in transverse for stirrup in _in_span(bent, span, code)]
        for holes in Holes.of(span, code):
            placed = _bridged(placed, holes)
        return cls(span, tuple(sorted(placed, key=lambda stirrup: stirrup.x)))

    @cached_property
    def edges(self) -> Array:
        inner = np.clip([stirrup.x for stirrup in self.placed], self.span.x0, self.span.x1)
        return np.unique(np.r_[self.span.x0, inner, self.span.x1])

    @cached_property
    def middles(self) -> Array:
        return (self.edges[:-1] + self.edges[1:]) / 2

    def gap_at(self, x: Array) -> np.typing.NDArray[np.intp]:
        return np.asarray(np.searchsorted(self.edges[1:-1], x))

    @cached_property
    def rows(self) -> tuple[Array, Array]:
        """The y of each row of upright legs, and its area for unit length; shapes (row,) and (row, gap)."""
        legs = np.array([(y, s.x, s.area) for s in self.placed for y in s.legs]).reshape(-1, 3)
        legs = legs[np.argsort(legs[:, 0], kind="stable")]
        rows = np.split(legs, np.flatnonzero(np.diff(legs[:, 0]) > _SAME_ROW) + 1) if len(legs) else []
        density = [self._density(row[:, 1], row[:, 2]) for row in rows]
        return np.array([row[:, 0].mean() for row in rows]), np.reshape(density, (-1, len(self.middles)))

    @cached_property
    def av_s(self) -> Array:
        return np.asarray(self.rows[1].sum(axis=0))

    @cached_property
    def at_s(self) -> Array:
        """Of one leg of the closed hoops that go round the whole web."""
        return self._density_of([(s.x, s.area) for s in self.outer_hoops])

    @cached_property
    def flat_av_s(self) -> Array:
        """Of the legs that resist shear across the beam."""
        return self._density_of([(s.x, s.area * s.flat_legs) for s in self.placed if s.flat_legs])

    @cached_property
    def outer_hoops(self) -> list[Stirrup]:
        closed = [s for s in self.placed if s.closed and len(s.legs) >= 2]
        widest = max((s.outline[1] - s.outline[0] for s in closed), default=0.0)
        return [s for s in closed if s.outline[1] - s.outline[0] >= widest - 2 * _SAME_ROW]

    @cached_property
    def spacing(self) -> Array:
        """Between stirrups; a cross-tie beside a hoop does not halve it."""
        whole = [s for s in self.placed if len(s.legs) >= 2] or [s for s in self.placed if s.legs]
        return self.spacing_of(whole)

    def spacing_of(self, chosen: Sequence[Stirrup]) -> Array:
        x = np.r_[self.span.x0, np.clip([s.x for s in chosen], self.span.x0, self.span.x1), self.span.x1]
        return np.asarray(np.diff(x)[np.clip(np.searchsorted(x, self.middles) - 1, 0, len(x) - 2)])

    @cached_property
    def leg_spacing(self) -> Array:
        """The widest gap across the web between legs; the web's width where there are fewer than two."""
        y, density = self.rows
        last = np.fmax.accumulate(np.where(density > 0, y[:, None], np.nan), axis=0)
        widest = np.nan_to_num(np.diff(last, axis=0)).max(axis=0, initial=0.0)
        return np.where(widest > 0, widest, self.span.b)

    def _density_of(self, legs: list[tuple[float, float]]) -> Array:
        return self._density(*np.array(legs).T) if legs else np.zeros_like(self.middles)

    def _density(self, x: Array, area: Array) -> Array:
        """Legs that touch may be read as one."""
        order = np.argsort(x, kind="stable")
        x, area = x[order], area[order]
        density = self._between(x, area)
        first = np.flatnonzero(np.r_[True, np.diff(x) > _TOUCHING])
        if len(first) < len(x):
            total = np.add.reduceat(area, first)
            density = np.maximum(density, self._between(np.add.reduceat(x * area, first) / total, total))
        return density

    def _between(self, x: Array, area: Array) -> Array:
        """The lesser of two legs over their distance, for the best pair: an added leg never lowers it."""
        first, last = (x[1] - x[0], x[-1] - x[-2]) if len(x) > 1 else (0.0, 0.0)
        x = np.r_[min(self.span.x0, x[0] - first), x, max(self.span.x1, x[-1] + last)]
        area = np.r_[area[0], area, area[-1]]
        after = np.searchsorted(x, self.middles)[:, None, None]
        left = np.maximum(after - 1 - _NEIGHBOURS[:, None], 0)
        right = np.minimum(after + _NEIGHBOURS, len(x) - 1)
        apart = np.maximum(np.round(x[right] - x[left]), _TOUCHING)
        density = np.where(apart <= self.span.h, np.minimum(area[left], area[right]) / apart, 0.0)
        return np.asarray(density.max(axis=(1, 2)))


def _bridged(placed: list[Stirrup], holes: Holes) -> list[Stirrup]:
    """Sections say nothing at an opening, where its truss is checked. The stirrups beside it go on across."""
    for first, last in holes.voids:
        placed = [it for it in placed if not first - holes.cover < it.x < last + holes.cover]
        before = [it for it in placed if first - holes.hanger < it.x < first]
        if before and any(last < it.x < last + holes.hanger for it in placed):
            at = max(it.x for it in before if it.hoop or it is before[0])
            moves = np.arange(_IMAGINED, last + holes.cover - at, _IMAGINED).tolist()
            own = [it for it in before if abs(it.x - at) <= _TOUCHING]
            placed += [replace(it, x=it.x + by, imagined=True) for by in moves for it in own]
    return placed


def _in_span(bent: Bent, span: Span, code: Code) -> list[Stirrup]:
    db = bent.group.diameter
    x = bent.corners[:, 0].mean() + bent.offsets[:, 0]
    inside = (x >= span.x0 - db) & (x <= span.x1 + db)
    if not inside.any():
        return []
    hoop = bent.is_hoop(code)
    slab_both_sides = span.flange is not None and min(span.flange.left, span.flange.right) > 0
    closed = hoop and (slab_both_sides or bent.is_hoop(code, degrees=135))
    anchored = _anchored_legs(bent, code)
    shapes: dict[tuple[float, float], tuple[tuple[float, ...], int, tuple[float, float, float, float]]] = {}
    stirrups = []
    for at, (dy, dz) in zip(x[inside].tolist(), bent.offsets[inside, 1:].round(1).tolist(), strict=True):
        if (dy, dz) not in shapes:
            shapes[dy, dz] = _shape(bent, anchored, np.array([dy, dz]), span, code)
        stirrups.append(Stirrup(at, db, bent.group.area, *shapes[dy, dz], hoop, closed))
    return stirrups


def _anchored_legs(bent: Bent, code: Code) -> list[int]:
    """A leg needs a bend at each end, and if that is the bar's last bend, a standard hook."""
    last = len(bent.directions) - 1
    first_hooked, last_hooked = (bent.end_hook(end, code, stirrup=True) is not None for end in (0, 1))
    first = bent.hook_corners(0) if first_hooked else 2
    return list(range(first, last + 1 - (bent.hook_corners(1) if last_hooked else 2)))


def _shape(
    bent: Bent, anchored: list[int], shift: Array, span: Span, code: Code
) -> tuple[tuple[float, ...], int, tuple[float, float, float, float]]:
    corners = (bent.corners[:, 1:] + shift).tolist()
    path = (bent.path[1:-1] if bent.group.mandrels else bent.path)[:, 1:] + shift
    cover = code.min_cover(exposure=span.spec.exposure, db=bent.group.diameter, stirrup=True)
    margin = max(cover, span.spec.cover or 0.0) + _PAST_COVER
    upright, flat = [], 0
    for leg in anchored:
        (y0, z0), (y1, z1) = corners[leg], corners[leg + 1]
        short = max(min(z0, z1) - span.bottom, span.top - max(z0, z1))
        if abs(bent.directions[leg, 2]) >= _SQUARE and short <= max(margin, span.h / 5):
            upright += [(y0 + y1) / 2] * (abs((y0 + y1) / 2 - span.y) < span.b / 2)
        flat += abs(bent.directions[leg, 1]) >= _SQUARE and abs(y1 - y0) >= span.b - 2 * margin
    (y0, z0), (y1, z1) = path.min(axis=0).tolist(), path.max(axis=0).tolist()
    return tuple(upright), int(flat), (y0, y1, z0, z1)
