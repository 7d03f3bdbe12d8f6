"""The bars that are chosen for a wall, and where they lie in its thickness and along it."""

import math
from dataclasses import dataclass

import numpy as np

from design.model.bars import bar_area
from design.model.units import Array
from design.model.walls import Pier, Spandrel, WallStack


def lap_bend(db: float) -> float:
    """The mandrel of a tie in whose bend a lapped pair of these bars fits."""
    return 5.0 * math.ceil(db / 2)


@dataclass(frozen=True)
class Mesh:
    diameter: float
    spacing: float

    @property
    def density(self) -> float:
        """Of one curtain."""
        return bar_area(self.diameter) / self.spacing


@dataclass(frozen=True)
class Edge:
    """Rows of one bar in each curtain, at both ends of a pier, or at the top and bottom of a spandrel."""

    rows: int
    diameter: float
    pitch: float
    hoops: Mesh | None = None
    middle: bool = False
    """Its first and last rows have a third bar, between the curtains, and a tie along the wall joins them."""

    @property
    def area(self) -> float:
        """In one curtain."""
        return self.rows * bar_area(self.diameter)


@dataclass(frozen=True)
class PierSteel:
    curtains: int
    vertical: Mesh
    edge: Edge
    horizontal: Mesh
    lift: tuple[int, ...] = ()
    """The piers, itself among them, through which its vertical bars run with no lap."""
    unlapped: bool = False
    """They rise from under the critical section."""
    anchorage: float = 1.0
    """What their laps and anchorage are multiplied by."""


@dataclass(frozen=True)
class Diagonals:
    columns: int
    """Bars side by side in each of the two."""
    bars: Edge


@dataclass(frozen=True)
class SpandrelSteel:
    curtains: int
    stirrups: Mesh
    horizontal: Mesh
    chord: Edge
    diagonals: Diagonals | None = None
    anchorage: float = 1.0
    shear: float = 0.0
    """Nominal, at which a coupling beam yields."""


@dataclass(frozen=True)
class Layers:
    """From a face in: the cover, the level bars and hoops, the upright bars, and the chords.

    One curtain has its upright bars on the middle plane, and the others beside them.
    """

    cover: float
    skin: float
    cores: tuple[float, float] = (12.0, 16.0)
    """What the upright bars take up, in one curtain and in each of two."""

    side: float = 1.0
    """Of one curtain, the side of its level bars."""

    def seat(self, db: float) -> float:
        """From the inside of a hoop to the centre of the bar in its corner."""
        radius = max(2 * self.skin, lap_bend(db) / 2)
        return radius - (radius - db / 2) / math.sqrt(2)

    def _faces(self, thickness: float, depth: float) -> list[float]:
        y = thickness / 2 - self.cover - self.skin - depth
        return [-y, y]

    def level(self, thickness: float, curtains: int, db: float) -> list[float]:
        return [self.side * (self.cores[0] + db) / 2] if curtains == 1 else self._faces(thickness, -db / 2)

    def upright(self, thickness: float, curtains: int, db: float, *, edge: bool = False) -> list[float]:
        return [0.0] if curtains == 1 else self._faces(thickness, self.seat(db) if edge else db / 2)

    def chord(self, thickness: float, curtains: int, db: float) -> list[float]:
        return (
            [-self.level(thickness, 1, db)[0]]
            if curtains == 1
            else self._faces(thickness, self.cores[1] + db / 2)
        )

    def end(self, db: float) -> float:
        """From the end of a pier to its first bar."""
        return self.cover + self.skin + self.seat(db)


@dataclass(frozen=True)
class WallSteel:
    piers: tuple[PierSteel, ...]
    spandrels: tuple[SpandrelSteel, ...]
    layers: Layers


@dataclass(frozen=True)
class Surplus:
    """By which bars fell short once they were placed, for want of anchorage or room."""

    vertical: float = 1.0
    edge: float = 1.0
    horizontal: float = 1.0


def curtain_shift(wall: WallStack, spandrel: Spandrel) -> float:
    """From a thin spandrel's middle plane to that of its piers, whose curtain it carries on."""
    ends = [wall.piers[number].y for number in (spandrel.start, spandrel.end) if number is not None]
    return ends[0] - spandrel.y if ends and abs(ends[0] - spandrel.y) <= spandrel.thickness / 5 else 0.0


def places(pier: Pier, vertical: Mesh, edge: Edge, layers: Layers) -> tuple[Array, Array]:
    """Of the edge bars and of the web's."""
    half, middle = max(pier.length / 2 - layers.end(edge.diameter), 0.0), (pier.x0 + pier.x1) / 2
    out = half - edge.pitch * np.arange(edge.rows)
    if out[-1] < 2.5 * edge.diameter + 13:
        return middle + np.r_[-out[:-1], 0.0, out[-2::-1] if len(out) > 1 else []], np.zeros(0)
    count = math.ceil(2 * out[-1] / vertical.spacing - 1e-6)
    return middle + np.r_[-out, out[::-1]], middle + np.linspace(-out[-1], out[-1], count + 1)[1:-1]


def middle_rows(edge: Edge, count: int) -> list[int]:
    """Those with a middle bar, among the rows of both edges. Edges that meet have one hoop."""
    inner = (edge.rows - 1, edge.rows) if count == 2 * edge.rows else ()
    return sorted({0, *inner, count - 1}) if edge.middle else []
