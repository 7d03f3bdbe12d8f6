"""Whether a bar that moves keeps its cover. Verification has the last word; this spares it most refusals."""

from collections.abc import Iterable

import numpy as np
import shapely

from design.model.building import CorneredWall, Element, Material, Wall
from design.model.units import Array
from design.sections.bar_axes import Mask, expanded

_SHARES = np.array([1.0, 0.75, 0.5, 0.0])
"""Of the usual cover. A point keeps the greatest that it has."""
_SLACK = 0.3
_STEP = 350.0


class Concrete:
    """The elements as upright prisms, in the world."""

    def __init__(self, elements: Iterable[Element]) -> None:
        solid = [e for e in elements if e.material is Material.CONCRETE and not e.footprint.is_empty]
        self._solids = [leg for e in solid for leg in (e.legs if isinstance(e, CorneredWall) else (e,))]
        boxes = [(*e.footprint.bounds[:2], e.bottom, *e.footprint.bounds[2:], e.top) for e in self._solids]
        self._low, self._high = np.reshape(boxes, (-1, 2, 3)).transpose(1, 0, 2)
        self._low, self._high = self._low - _SLACK, self._high + _SLACK
        # Grown a little, to close the seams between them.
        self._plans = shapely.buffer([e.footprint for e in self._solids], _SLACK, join_style="mitre")
        shapely.prepare(self._plans)

    def holds(self, points: Array) -> Mask:
        flat = points.reshape(-1, 3)
        (x, y, z), inside = np.ascontiguousarray(flat.T), np.zeros(len(flat), bool)
        if not len(flat):
            return inside.reshape(points.shape[:-1])
        near = (self._low < [x.max(), y.max(), z.max()]) & (self._high > [x.min(), y.min(), z.min()])
        for i in np.flatnonzero(near.all(axis=1)).tolist():
            (x0, y0, z0), (x1, y1, z1) = self._low[i].tolist(), self._high[i].tolist()
            own = np.flatnonzero(~inside & (z > z0) & (z < z1) & (x > x0) & (x < x1) & (y > y0) & (y < y1))
            if len(own):
                inside[own] = shapely.contains_xy(self._plans[i], x[own], y[own])
                if isinstance(wall := self._solids[i], Wall) and wall.elevation is not None:
                    along = np.subtract(wall.end, wall.start)
                    at = (flat[own, :2] - wall.start) @ along / np.linalg.norm(along)
                    inside[own] &= shapely.intersects_xy(wall.elevation, at, z[own])
        return inside.reshape(points.shape[:-1])

    def kept(self, before: Array, after: Array, ways: Array, radius: float, cover: float) -> Mask:
        """Whether each point keeps its cover in these directions. `after` has one more axis in front."""
        reach = radius + cover * _SHARES - _SLACK
        had = self.holds(before[..., None, None, :] + ways[:, None] * reach[:, None])
        probes = after[..., None, :] + ways * reach[had.argmax(axis=-1)][..., None]
        return np.asarray((self.holds(probes) | ~had.any(axis=-1)).all(axis=-1))


def samples(axis: Array) -> Array:
    """Weights that give, from the points of an axis, those and more along its long pieces."""
    counts = 1 + (np.linalg.norm(np.diff(axis, axis=0), axis=1) / _STEP + 0.013).astype(np.intp)
    piece, step = expanded(counts)
    weights, rows = np.zeros((len(piece) + 1, len(axis))), np.arange(len(piece))
    weights[rows, piece], weights[rows, piece + 1] = 1 - step / counts[piece], step / counts[piece]
    weights[-1, -1] = 1.0
    return weights
