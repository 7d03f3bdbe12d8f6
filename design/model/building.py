"""The building as it was read: one element for each IFC element, in the IFC's world coordinates, z up."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from typing import TypeVar

from shapely import MultiPolygon, Polygon

from design.messages import Message
from design.model.analysis_model import AnalysisModel
from design.model.brackets import Bracket
from design.model.checks import Exclusion

Point2 = tuple[float, float]
Point3 = tuple[float, float, float]


class Kind(StrEnum):
    BEAM = "beam"
    COLUMN = "column"
    SLAB = "slab"
    WALL = "wall"
    FOOTING = "footing"
    PILE = "pile"
    STAIR = "stair"
    OTHER = "other"


class Material(StrEnum):
    CONCRETE = "concrete"
    MASONRY = "masonry"
    STEEL = "steel"
    TIMBER = "timber"
    OTHER = "other"


class Use(StrEnum):
    """What a slab is for, which sets its default live load."""

    FLOOR = "floor"
    ROOF = "roof"
    BALCONY = "balcony"
    STAIR = "stair"


@dataclass(frozen=True)
class Section:
    """A rectangle `b` by `h`, a circle whose diameter is both, or a column of two limbs."""

    b: float
    h: float
    circular: bool = False
    limbs: tuple[tuple[float, float, float, float], ...] = ()
    """Of an L, a T or a cross: the rectangle along y and that along z, as y0, z0, y1, z1 from the centroid.

    Then `b` by `h` is the rectangle of its area and proportions.
    """

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        if self.limbs:
            return self.limbs[0][0], self.limbs[1][1], self.limbs[0][2], self.limbs[1][3]
        return -self.b / 2, -self.h / 2, self.b / 2, self.h / 2

    @property
    def sides(self) -> tuple[float, float]:
        """Overall."""
        y0, z0, y1, z1 = self.bounds
        return y1 - y0, z1 - z0

    @property
    def webs(self) -> tuple[float, float]:
        """The width that takes a shear along y, and along z."""
        if self.limbs:
            return self.limbs[0][3] - self.limbs[0][1], self.limbs[1][2] - self.limbs[1][0]
        return self.h, self.b

    @property
    def area(self) -> float:
        return self.b * self.h * (math.pi / 4 if self.circular else 1.0)


@dataclass(frozen=True, kw_only=True, eq=False)
class Element:
    """Any structural element. One that fits no subclass is still a body with a place and a weight."""

    guid: str
    kind: Kind
    name: str = ""
    mark: str = ""
    """Unique in the building, and the same in every language: V101, C3b, L101."""
    storey: str = ""
    material: Material = Material.CONCRETE
    fc: float | None = None
    """Concrete strength, if the model gives it."""
    lightweight: bool = False
    """By the name of its concrete. Its shear, bond and stiffness are less than armado takes them to be."""
    footprint: Polygon | MultiPolygon
    """The solid seen from above, with its holes; empty if the element has no body."""
    bottom: float
    top: float
    volume: float
    """Of the solid as exported, whatever it shares with its neighbours."""
    exclusion: Exclusion | None = None
    """Why it will not be designed, where reading already shows that."""
    weightless: bool = False
    """A duplicate of another element: it neither loads nor supports anything."""


@dataclass(frozen=True, kw_only=True)
class Stretch:
    """A short or even length of a beam whose section changes."""

    start: Point3
    end: Point3
    section: Section
    """Its mean section, which gives its stiffness and weight; `start` and `end` are at the centre of this."""
    core_start: Point3
    core: Section
    """The rectangle that is concrete all along it, with its centre at the start."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Beam(Element):
    """A straight beam. Gaps that columns and other beams cut in it are not its ends."""

    start: Point3
    end: Point3
    """`start` and `end` are the centre of the full section, at the two ends of the solid."""
    section: Section
    """With the depth that a slab cut away. If it changes, the rectangle that is common to all of it."""
    stretches: tuple[Stretch, ...] = ()
    """From `start` to `end`, only if the section changes."""
    outline: tuple[Point3, ...] = ()
    """Of its side, only if the section changes."""
    openings: tuple[tuple[Point3, ...], ...] = ()
    """The outline of each that goes right through its web, on its middle plane."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Column(Element):
    """An upright column from `bottom` to `top`, which may pass through several storeys."""

    centre: Point2
    angle: float
    """Direction in plan of the side `b`, in radians from the x axis."""
    section: Section
    brackets: tuple[Bracket, ...] = ()


@dataclass(frozen=True, kw_only=True, eq=False)
class Slab(Element):
    thickness: float
    use: Use = Use.FLOOR
    topping: float | None = None
    """Solid concrete over the void formers of a ribbed slab: what may act as a flange."""
    voids: tuple[Polygon | MultiPolygon, ...] = ()
    """Those formers, in plan."""
    plane: Point3 | None = None
    """Of a sloping slab with a flat top: its level over the centroid of the footprint, dz/dx and dz/dy."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Wall(Element):
    """A straight wall, with `start` and `end` on its middle plane."""

    start: Point2
    end: Point2
    thickness: float
    elevation: Polygon | MultiPolygon | None = None
    """By the distance from `start` and the level, if it is no plain rectangle."""


@dataclass(frozen=True, kw_only=True, eq=False)
class CorneredWall(Element):
    """One element that turns corners."""

    legs: tuple[Wall, ...]


@dataclass(frozen=True, kw_only=True, eq=False)
class Footing(Element):
    """A pad, strip or raft."""

    edge_thickness: float
    """Less than `top - bottom` in a tapered pad."""
    crown: Polygon | None = None
    """The flat top of one that slopes or steps."""


@dataclass(frozen=True)
class Storey:
    name: str
    level: float
    """Where the floor really lies: the top of its concrete."""


@dataclass(frozen=True)
class GridAxis:
    name: str
    start: Point2
    end: Point2


E = TypeVar("E", bound=Element)


@dataclass(frozen=True, eq=False)
class Building:
    name: str
    elements: tuple[Element, ...]
    storeys: tuple[Storey, ...]
    """From the lowest up."""
    grid: tuple[GridAxis, ...] = ()
    angle: float = 0.0
    """Direction in plan of the building's main axis, in radians from x, within ±45°."""
    notes: tuple[Message, ...] = ()
    """What was assumed or repaired in reading."""
    analysis_model: AnalysisModel | None = None
    """Supports, releases and loads, where the elements come from an analysis model."""

    @cached_property
    def by_guid(self) -> Mapping[str, Element]:
        return {element.guid: element for element in self.elements}

    def of_type(self, cls: type[E]) -> list[E]:
        return [element for element in self.elements if isinstance(element, cls)]
