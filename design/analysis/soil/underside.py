"""The underside of a footing as a grid of cells, whose lines pass through every critical section."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely

from design.analysis.plan import divisions, middles
from design.model.building import Kind
from design.model.foundations import Form, Foundation, X, Y
from design.model.units import Array

GAUSS = np.array([[-1, -1], [-1, 1], [1, -1], [1, 1]]) / np.sqrt(3)
"""In a box that reaches 1 each way. Four points give the force and moments of a linear pressure exactly."""
_CELLS = 12
_LONGEST_CELL = 250.0
_OFF_THE_STEP = 0.5
_LEAST_SLICE = 1000.0


@dataclass(frozen=True, eq=False)
class Underside:
    foundation: Foundation

    @cached_property
    def steps(self) -> Array:
        """Just outside a step, where the thin section is: the least x and y, then the greatest."""
        crown = self.foundation.crown
        if crown is None or not self.foundation.stepped:
            return np.zeros((0, 2))
        return np.asarray(np.reshape(crown.bounds, (2, 2)) + np.array([[-1], [1]]) * _OFF_THE_STEP)

    @cached_property
    def spine(self) -> Array:
        """Across a strip, the faces from which its ledges project."""
        if len(self.steps):
            return self.steps[:, Y]
        faces = np.array([seat.faces[:, Y] for seat in self.foundation.seats])
        return np.sort([faces[:, 0].max(), faces[:, 1].min()])

    @cached_property
    def posts(self) -> Array:
        """Along a strip, the columns that its ledges hang from; none if a web or a wall holds them."""
        seats = self.foundation.seats
        walled = sum(np.ptp(s.faces[:, X]) for s in seats if s.kind is Kind.WALL and not s.masonry)
        if len(self.steps) or walled > 0.75 * self.foundation.size[X]:
            return np.zeros(0)
        return np.unique([seat.faces[:, X].mean() for seat in seats if seat.kind is Kind.COLUMN])

    @cached_property
    def slices(self) -> Array:
        """The ends of the lengths of a strip that bend across it each as one."""
        low, high = self.foundation.bounds[:, X]
        if len(self.posts):
            return np.array([low, *middles(self.posts), high])
        return divisions(low, high, max(_LEAST_SLICE, self.foundation.size[Y], (high - low) / 12))

    @cached_property
    def lines(self) -> tuple[Array, Array]:
        return self._lines(X), self._lines(Y)

    def _lines(self, axis: int) -> Array:
        foundation = self.foundation
        low, high = foundation.bounds[:, axis]
        marks: list[Array] = [
            np.array([low, high]),
            self.steps[:, axis],
            *(seat.faces[:, axis] for seat in foundation.seats),
        ]
        if foundation.form is Form.STRIP:
            marks.append(self.slices if axis == X else self.spine)
        fixed = np.unique(np.clip(np.concatenate(marks), low, high))
        fixed = fixed[np.r_[True, np.diff(fixed) > 1e-4]]
        step = min((high - low) / _CELLS, _LONGEST_CELL) + 1e-3
        return np.concatenate([fixed[:1], *(divisions(a, b, step)[1:] for a, b in pairwise(fixed))])

    @cached_property
    def cells(self) -> tuple[Array, Array]:
        """Four points in each, shape (x, y, 4, 2), and the area of each point, shape (x, y, 4)."""
        corners = np.stack(np.meshgrid(*self.lines, indexing="ij"), axis=-1)
        low, high = corners[:-1, :-1], corners[1:, 1:]
        points = (low + high)[:, :, None] / 2 + (high - low)[:, :, None] / 2 * GAUSS
        areas = np.prod(high - low, axis=-1)
        if not self.foundation.rectangular:
            boxes = shapely.box(low[..., X], low[..., Y], high[..., X], high[..., Y])
            pieces = shapely.intersection(boxes, self.foundation.outline)
            whole, areas = areas, shapely.area(pieces)
            cut = (areas > 0) & (areas < 0.9999 * whole)
            points[cut] = shapely.get_coordinates(shapely.centroid(pieces[cut]))[:, None]
        return points, np.repeat(areas[:, :, None] / 4, 4, axis=2)
