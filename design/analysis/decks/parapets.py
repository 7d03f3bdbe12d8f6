"""The load cases that parapets add to the floor on which they stand."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from design.analysis.floors import Floor
from design.analysis.lateral.combinations import gravity, together
from design.analysis.overturning import Parapet, on_floor
from design.analysis.plates.facing import Facing
from design.analysis.plates.mesh import Mesh
from design.model.loading import LoadCase, Loading, Nature
from design.model.units import Array

_RAILING = tuple(LoadCase("railing", Nature.LIVE, part) for part in (100, 101))
"""Outwards and inwards."""
_PUSHED = LoadCase("Fp", Nature.OTHER, static=False)
"""The worse of wind and earthquake, already factored."""
_PROBE = 1000.0


@dataclass(frozen=True, kw_only=True, eq=False)
class Overturning:
    cases: tuple[LoadCase, ...]
    points: Array
    """In plan."""
    tilts: Array
    """Shape (case, point, 2): moments, as vectors towards the side that they press down."""

    @classmethod
    def of(cls, parapets: Sequence[Parapet], floor: Floor, loading: Loading) -> "Overturning":
        live = loading.factors({Nature.LIVE: 1.0})
        lateral = np.array([not case.nature.gravity for case in loading.cases])
        rows = np.abs([loading.row(each) for each in loading.combinations]) * lateral
        points, tilts = [np.zeros((0, 2))], [np.zeros((3, 0, 2))]
        for parapet in parapets:
            own = on_floor(parapet, floor)
            sizes = [live @ parapet.moment, -live @ parapet.moment, (rows @ parapet.moment).max()]
            points.append(own)
            tilts.append(np.multiply.outer(sizes, np.tile(_outward(parapet, floor), (len(own), 1))))
        whole = np.hstack(tilts)
        acts = np.asarray(whole.any(axis=(1, 2)))
        cases = tuple(case for case, on in zip((*_RAILING, _PUSHED), acts, strict=True) if on)
        return cls(cases=cases, points=np.vstack(points), tilts=whole[acts])

    def joined_to(self, loading: Loading) -> Loading:
        if not self.cases:
            return loading
        pushed = [
            together(under, {_PUSHED.name: sense})
            for under in (gravity(1.2, 1.0, 0.5), gravity(0.9))
            for sense in (1.0, -1.0)
            if _PUSHED in self.cases
        ]
        return Loading((*loading.cases, *self.cases), (*loading.combinations, *pushed))

    def on(self, mesh: Mesh, facing: Facing) -> Array:
        """Shape (case, freedom). The mesh is in the axes of `facing`."""
        nodal = np.zeros((len(self.cases), len(mesh.points), 3))
        if self.cases:
            shares = mesh.shares(facing.local(self.points))[::3]
            nodal[..., 1:] = [shares @ (-tilts @ facing.axes[:2, :2].T) for tilts in self.tilts]
        return nodal.reshape(len(self.cases), 3 * len(mesh.points))


def _outward(parapet: Parapet, floor: Floor) -> Array:
    """Towards the side with less slab, so that all the parapets of a balcony bend it the same way."""
    ahead, behind = (
        shapely.contains_xy(floor.footprint, parapet.body.samples + side * _PROBE * parapet.normal).sum()
        for side in (1, -1)
    )
    return -parapet.normal if ahead > behind else parapet.normal
