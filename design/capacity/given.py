"""A single column whose design actions were worked out elsewhere."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.capacity.columns import SENSES, Hierarchy, Steel
from design.capacity.reaches import FOOT, Reach
from design.model.units import Array


@dataclass(frozen=True, eq=False)
class GivenHierarchy(Hierarchy):
    """They stand for the rows. What the column's own hinges and any beams deliver still counts."""

    @cached_property
    def _given(self) -> Array:
        """Pu, and the moment and the shear of each plane; shape (5, row)."""
        assert self.stack.surroundings is not None
        return np.resize(np.array(self.stack.surroundings.actions), (len(SENSES), 5)).T

    @cached_property
    def axial(self) -> Array:
        return np.broadcast_to(self._given[0], (1, 2, 2, len(SENSES)))

    def protection(self, steel: Steel | None) -> tuple[Array, Array]:
        moment, shared = super().protection(steel)
        given = np.broadcast_to(self._given[1:3], moment.shape).copy()
        given[:, FOOT] *= not self.reach(0, 0).first
        return np.maximum(moment, given), shared

    @cached_property
    def relief(self) -> Array:
        """It may have been taken already."""
        return np.ones_like(self.axial)

    @cached_property
    def roof_may_hinge(self) -> bool:
        return False

    def shear(self, reach: Reach, steel: Steel, overstrength: Array, roof_yields: bool) -> Array:
        own = super().shear(reach, steel, overstrength, roof_yields)
        return np.asarray(np.maximum(own, self._given[3 + reach.plane]))
