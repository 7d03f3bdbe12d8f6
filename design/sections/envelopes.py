"""The greatest factored effects in a deck, over every combination and every pattern of the live load."""

from collections.abc import Collection
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from design.model.loading import Loading
from design.model.slabs import MX, MXY, MY
from design.model.units import Array

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Envelope:
    """Factors by combination and case, apart for the loads that stay and for those that come and go."""

    names: tuple[str, ...]
    fixed: Array
    movable: Array

    @classmethod
    def of(cls, loading: Loading) -> "Envelope":
        rows = loading.combine(np.zeros(len(loading.cases)))
        whole = {each.name for each in loading.combinations if not each.patterned}
        moves = np.outer([name not in whole for name in rows.names], loading.movable)
        return cls(rows.names, rows.factors * (1 - moves), rows.factors * moves)

    def only(self, names: Collection[str]) -> "Envelope":
        own = [i for i, name in enumerate(self.names) if name in names]
        return Envelope(tuple(self.names[i] for i in own), self.fixed[own], self.movable[own])

    def greatest(self, effects: Array) -> tuple[Array, Indices]:
        """Of effects of shape (case, place), with the combination that gives each."""
        combined = self.fixed @ effects + self.movable @ np.maximum(effects, 0.0)
        return combined.max(axis=0), combined.argmax(axis=0)

    def largest(self, effects: Array) -> tuple[Array, Indices]:
        """The same, whatever the sign."""
        (up, up_by), (down, down_by) = self.greatest(effects), self.greatest(-effects)
        return np.maximum(up, down), np.where(up >= down, up_by, down_by)

    def design_moment(self, moments: Array, axis: int) -> tuple[Array, Indices]:
        """Wood-Armer sagging for the bars along an axis, from moments of shape (case, place, 3).

        The patterns are those that take the direct moment, and it plus or minus the twist, to their greatest.
        """
        own, cross, twist = (
            np.ascontiguousarray(moments[..., i]) for i in ((MX, MY, MXY), (MY, MX, MXY))[axis]
        )
        steady = [self.fixed @ each for each in (own, cross, twist)]
        worst = np.zeros_like(steady[0])
        for lean in (-1, 0, 1) if self.movable.any() else (0,):
            on = own + lean * twist > 0
            moved = (
                base + self.movable @ (each * on)
                for base, each in zip(steady, (own, cross, twist), strict=True)
            )
            worst = np.maximum(worst, wood_armer(*moved))
        return worst.max(axis=0), worst.argmax(axis=0)


def wood_armer(own: Array, cross: Array, twist: Array) -> Array:
    """What the bottom bars of one direction must resist. Change the signs for the top ones.

    Where the bars across them are not needed, the compression that way takes part of the twist.
    """
    size = np.abs(twist)
    return np.asarray(np.maximum(own + size * size / np.maximum(np.maximum(size, -cross), 1e-12), 0.0))
