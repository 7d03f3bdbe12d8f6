"""The sections across a deck's bars at which it is designed and checked."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from design.model.units import Array
from design.sections.envelopes import Indices, Mask


@dataclass(frozen=True, kw_only=True, eq=False)
class Cuts:
    """Flat arrays, one entry for each cut. Forces are factored, per unit of width, and never negative."""

    axis: int
    """0 if the bars that cross them run along x, 1 if along y."""
    names: tuple[str, ...]
    """Of the combinations."""
    at: Array
    """Along the bars."""
    low: Array
    high: Array
    sagging: Array
    hogging: Array
    shear: Array
    by: Indices
    """Shape (cut, 3): the combination that gives each of the three forces."""
    bent: Mask
    """Shape (cut, 2): sagging and hogging are more than twist and Poisson's effect."""
    service: Array
    """Shape (cut, 3): the direct moment of the dead load, and the greatest and least of the live load."""
    thickness: Array
    solid: Mask
    """False along ribs. Across one-way ribs the slab is solid, and as thick as its topping."""
    web: Array
    """The share of the width that is concrete under the topping."""
    topping: Array
    """The whole thickness, where the slab is solid."""
    least_steel: Array
    """Per unit of width, that a column asks of the face in tension over it."""
    tension: Array
    racking: Array
    """In the plane of a floor under an earthquake: the direct force and the shear."""
    shaken: Array
    """Shape (cut, 2): the sagging and the hogging that go with those."""

    def __len__(self) -> int:
        return len(self.at)

    def __getitem__(self, chosen: Mask | Indices) -> "Cuts":
        return Cuts(
            axis=self.axis, names=self.names, **{name: getattr(self, name)[chosen] for name in _ARRAYS}
        )

    @classmethod
    def of(
        cls,
        axis: int,
        names: tuple[str, ...],
        places: Array,
        concrete: Mapping[str, Array],
        **given: NDArray[Any],
    ) -> "Cuts":
        """`places` has a row of at, low and high for each. Forces that are not given are nil."""
        count = len(places)
        nil: dict[str, Any] = {
            name: np.zeros(count)
            for name in ("sagging", "hogging", "shear", "least_steel", "tension", "racking")
        }
        nil |= {
            "by": np.zeros((count, 3), np.intp),
            "bent": np.zeros((count, 2), bool),
            "service": np.zeros((count, 3)),
            "shaken": np.zeros((count, 2)),
        }
        at, low, high = np.reshape(places, (count, 3)).T
        solid = concrete["web"] == 1
        nil |= {**concrete, **given}
        return cls(axis=axis, names=names, at=at, low=low, high=high, solid=solid, **nil)

    @classmethod
    def joined(cls, parts: Sequence["Cuts"]) -> "Cuts":
        """Of one direction and one deck."""
        arrays = {name: np.concatenate([getattr(part, name) for part in parts]) for name in _ARRAYS}
        return cls(axis=parts[0].axis, names=parts[0].names, **arrays)

    @property
    def width(self) -> Array:
        return self.high - self.low

    @cached_property
    def points(self) -> Array:
        """The middle of each, in the deck's axes."""
        return np.column_stack([self.at, (self.low + self.high) / 2][:: -1 if self.axis else 1])

    @property
    def line(self) -> Indices:
        """The number of each one's station."""
        return np.unique(self.at, return_inverse=True)[1]

    def moment(self, *, top: bool) -> Array:
        return self.hogging if top else self.sagging


_ARRAYS = [each.name for each in fields(Cuts) if each.name not in ("axis", "names")]
