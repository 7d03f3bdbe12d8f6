"""What sizing knows of one wall, and the bars that it may choose among."""

from bisect import bisect_left
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

from design.capacity.quake import Quake
from design.capacity.walls import Flanges
from design.codes.rules import Rules
from design.members.wall.layout import Layers, Mesh, Surplus
from design.model.bars import bar_area
from design.model.forces import Forces
from design.model.walls import Pier, Spandrel, WallStack

T = TypeVar("T")
SPACINGS = (400.0, 300.0, 250.0, 200.0, 175.0, 150.0, 125.0, 100.0)
CLOSE_SPACINGS = (80.0, 60.0, 50.0)
_TWO_CURTAINS = 100.0
"""The room inside the covers that two curtains take with ease."""
_NUDGE = 45.0
_TIGHT = 80.0
_FIXING = 8.0
"""What tying one more bar costs, in mm² of steel."""


def lightest(choices: Sequence[T], does: Callable[[T], bool]) -> T:
    """Of rising choices, the first that does; or else the last."""
    if does(choices[0]):
        return choices[0]
    return choices[min(bisect_left(choices, True, lo=1, key=does), len(choices) - 1)]


def nudged(widest: float) -> float:
    """The spacing that stays within a limit when a bar is moved aside."""
    return widest - min(_NUDGE, 0.15 * widest)


@dataclass(frozen=True, eq=False)
class Setting:
    wall: WallStack
    forces: Forces
    rules: Rules
    quake: Quake | None
    layers: Layers
    flanges: Flanges
    surplus: Mapping[Pier | Spandrel, Surplus]

    def curtains(self, thickness: float) -> int:
        return 2 if thickness - 2 * self.layers.cover >= (_TIGHT if self.quake else _TWO_CURTAINS) else 1

    def sizes(self, least: float, most: float) -> list[float]:
        """Never none: failing any within the limits, the nearest under them."""
        every = self.rules.diameters
        return [db for db in every if least <= db <= most] or [
            max((db for db in every if db <= most), default=every[0])
        ]

    def thickest(self, thickness: float) -> float:
        """That leaves room for the other layers."""
        room = thickness - 2 * self.layers.cover
        return min(room / 7 if self.curtains(thickness) == 2 else min(room / 2.5, 16.0), 32.0)

    def meshes(self, sizes: Sequence[float], widest: float, density: float) -> list[Mesh]:
        """Those with at least a density, each denser and dearer than the one before."""
        spacings = [s for s in SPACINGS if s <= widest] or [
            next((s for s in CLOSE_SPACINGS if s <= widest), 50.0)
        ]
        every = sorted(
            (Mesh(db, s) for db in sizes for s in spacings),
            key=lambda it: (bar_area(it.diameter) + _FIXING) / it.spacing,
        )
        rising: list[Mesh] = []
        for mesh in every:
            if mesh.density >= density and (not rising or mesh.density > rising[-1].density):
                rising.append(mesh)
        return rising or every[-1:]

    def trimming(self, curtains: int) -> float:
        """The steel along an opening, in each curtain."""
        count, db = self.rules.code.WALLS.opening_bars(curtains=curtains)
        return count * bar_area(db) / curtains
