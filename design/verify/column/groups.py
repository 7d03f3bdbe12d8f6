"""Groups of bars in a column's axes. A building has thousands, in few shapes, and each shape is read once."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from design.codes.protocol import Code
from design.model.bars import BarGroup, Role
from design.model.units import Array
from design.verify.cage import Bent, Run

_STEEPEST = 0.3
"""Of a bar that goes round the column rather than up it."""
_DECIMALS = 7


@dataclass(frozen=True, eq=False)
class Group:
    group: BarGroup
    corners: Array
    offsets: Array
    shape: Bent
    """One such bar, with its first corner at the origin."""

    @classmethod
    def of(cls, group: BarGroup, to_local: Callable[[Array], Array]) -> "Group":
        placed = Bent.of(group, to_local)
        outline = (placed.corners - placed.corners[0]).round(_DECIMALS) + 0.0
        return cls(
            group, placed.corners, placed.offsets, _shape(outline.tobytes(), group.diameter, group.mandrels)
        )

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The lowest and the highest level of its bars' axes."""
        levels, lifts = self.corners[:, 0].tolist(), self.offsets[:, 0].tolist()
        return min(levels) + min(lifts), max(levels) + max(lifts)

    @property
    def flat(self) -> bool:
        return _goes_round(self.shape)

    def runs(self, code: Code) -> list[Run]:
        return [Run(run.points + self.corners[0], run.hooks) for run in _runs(self.shape, code)]


@lru_cache(maxsize=8192)
def _shape(outline: bytes, diameter: float, mandrels: tuple[float, ...]) -> Bent:
    corners = np.frombuffer(outline).reshape(-1, 3)
    bar = BarGroup(
        cage="", serves=(), role=Role.TIE, diameter=diameter, centreline=corners, mandrels=mandrels
    )
    return Bent(bar, corners, bar.offsets)


@lru_cache(maxsize=8192)
def _goes_round(shape: Bent) -> bool:
    return bool((np.abs(np.diff(shape.corners[:, 0])) <= _STEEPEST * shape.group.legs).all())


@lru_cache(maxsize=8192)
def _runs(shape: Bent, code: Code) -> list[Run]:
    return shape.runs(code)
