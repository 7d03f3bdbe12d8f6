"""A wall's cage in the making. Bars that run the same way are moved aside until they only touch."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.members.wall.layout import Layers
from design.model.bars import BarGroup, Role
from design.model.spec import MemberSpec
from design.model.units import Array
from design.model.walls import WallStack
from design.sections.wall_concrete import Concrete, bond

LEVEL, UPRIGHT = 0, 1
STEP = 50.0
ANY_DEPTH = (-1e4, 1e4)
"""Of a bar that crosses the wall's thickness."""
_MOVES = np.r_[0.0, np.ravel([np.arange(1.0, 71), -np.arange(1.0, 71)], "F")]
_COSTS = np.where(_MOVES < 0, -4 * _MOVES, _MOVES)


class Owner(NamedTuple):
    """A pier or a spandrel."""

    name: str
    guids: tuple[str, ...]
    spec: MemberSpec


def stepped(length: float) -> float:
    return STEP * math.ceil(length / STEP - 1e-6)


@dataclass(eq=False)
class Draft:
    wall: WallStack
    concrete: Concrete
    layers: Layers
    rules: Rules
    bars: list[BarGroup] = field(default_factory=list)
    ends: Array = field(default_factory=lambda: np.zeros((0, 5)))
    """Of the vertical bars that may be lapped with: x, y, diameter, lowest and highest level."""
    _taken: list[Array] = field(default_factory=lambda: [np.zeros((0, 6)), np.zeros((0, 6))])

    @property
    def code(self) -> Code:
        return self.rules.code

    def pier(self, *numbers: int) -> Owner:
        piers = [self.wall.piers[number] for number in numbers]
        guids = tuple(dict.fromkeys(guid for it in piers for guid in it.guids))
        return Owner(f"pier {numbers[0]}", guids, min((it.spec for it in piers), key=lambda it: it.fc))

    def length(self, owner: Owner, db: float, cb: float, *, lap: bool = False, times: float = 1.0) -> float:
        """To anchor or lap a bar."""
        return stepped(times * bond(owner.spec, self.code, db, cb, lap=lap) + 1)

    def free(
        self,
        axis: int,
        places: Array,
        width: tuple[float, float],
        depth: tuple[float, float],
        extent: tuple[float, float],
        way: Array | float = 1.0,
    ) -> Array:
        """The free places nearest to these, which it then holds.

        `width` is what a bar takes up to each side of its place. It moves `way` sooner than against it.
        """
        taken, places = self._taken[axis], np.array(places, dtype=float)
        near = taken[
            (taken[:, 2] < depth[1] - 0.5)
            & (depth[0] + 0.5 < taken[:, 3])
            & (taken[:, 4] < extent[1])
            & (extent[0] < taken[:, 5])
        ]
        low, high = near[:, 0] - width[1] + 0.4, near[:, 1] - width[0] - 0.4
        hit = np.flatnonzero(((places[:, None] > low) & (places[:, None] < high)).any(axis=1))
        if len(hit):
            tried = places[hit, None] + np.broadcast_to(way, places.shape)[hit, None] * _MOVES
            blocked = ((tried[..., None] > low) & (tried[..., None] < high)).any(axis=-1)
            places[hit] = tried[np.arange(len(hit)), (_COSTS + 1e3 * blocked).argmin(axis=1)]
        rows = np.c_[places[:, None] + width, np.tile([*depth, *extent], (len(places), 1))]
        self._taken[axis] = np.vstack([taken, rows])
        return places

    def add(
        self,
        owner: Owner,
        role: Role,
        db: float,
        corners: Sequence[Sequence[float]] | Array,
        moves: Sequence[Sequence[float]] | Array,
        *,
        mandrel: float = 0.0,
        spacing: float | None = None,
        run: str = "",
    ) -> None:
        """Equal bars, one at each of the `moves` from the `corners`."""
        shifts, points = np.array(moves, dtype=float), np.array(corners, dtype=float)
        if len(shifts):
            group = BarGroup(
                cage=self.wall.name,
                serves=owner.guids,
                role=role,
                diameter=db,
                centreline=self.wall.to_world(points + shifts[0]),
                mandrels=(mandrel or self.code.mandrel(db=db, stirrup=False),) * (len(points) - 2),
                offsets=(shifts - shifts[0]) @ self.wall.axes,
                spacing=spacing,
                run=f"{owner.name} {run} {db:g}" if run else "",
            )
            self.bars.append(group)

    def foot(self, db: float) -> float:
        """From the corner of a 90° hook to its tip."""
        bend = (self.code.mandrel(db=db, stirrup=False) + db) / 2
        return 10 * math.ceil((bend + self.code.hook_tail(db=db, degrees=90, stirrup=False)) / 10)

    def turn(self, db: float) -> tuple[float, float]:
        """Of a 180° hook: the distance between its axes, and from its corner to its tip."""
        width = self.code.mandrel(db=db, stirrup=False) + db
        return width, 5 * math.ceil((width / 2 + self.code.hook_tail(db=db, degrees=180, stirrup=False)) / 5)

    def pieces(self, low: float, high: float, lap: float, spare: float) -> list[tuple[float, float]]:
        """A length within the stock, less `spare` for its hooks."""
        longest = self.rules.stock_length - spare
        count = max(math.ceil((high - low - lap) / (longest - lap - STEP)), 1) if high - low > longest else 1
        each = stepped((high - low + (count - 1) * lap) / count)
        starts = [low + k * (each - lap) for k in range(count)]
        return [(start, min(start + each, high)) for start in starts]


def about(db: float, y: float = 0.0) -> tuple[float, float]:
    return y - db / 2, y + db / 2


def evenly(low: float, high: float, spacing: float) -> Array:
    """Each in the middle of its share, so that the next storey's carry on the same pitch."""
    count = max(math.ceil((high - low) / spacing - 1e-6), 1)
    return np.asarray(low + (np.arange(count) + 0.5) * (high - low) / count)
