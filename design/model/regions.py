"""Discontinuity regions: concrete that is designed as a truss of struts and ties."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from shapely import Polygon

from design.messages import Message, Text
from design.model.bars import Role
from design.model.building import Point2, Point3
from design.model.spec import MemberSpec
from design.model.units import Array


class NoTrussError(ValueError):
    """The concrete admits no truss for its loads."""

    def __init__(self, reason: Message) -> None:
        super().__init__(str(reason))
        self.reason = reason


@dataclass(frozen=True)
class Node:
    """A nodal zone: a box about a point, whose faces the struts share."""

    at: Point3
    bearing: float
    """Area of its level face."""
    flank: float
    """Area of its upright face."""
    reach: float = 0.0
    """From the point to where a tie leaves the zone, and must be developed."""


@dataclass(frozen=True)
class Tie:
    """Where a tie may run, between two nodes."""

    start: int
    end: int
    steel: int
    """Which of the region's sets of bars makes it."""
    band: float
    """Bars within this distance of its axis are part of it."""
    tendon: float = 0.0
    """Nominal strength of the prestressing steel in it."""


@dataclass(frozen=True, eq=False)
class Layout:
    """The places of nodes and ties. Struts may join any two nodes that see each other."""

    nodes: tuple[Node, ...]
    ties: tuple[Tie, ...]
    outline: Polygon
    """The concrete, in x and z."""
    width: float
    struts: tuple[tuple[int, int], ...] = ()
    """If there are any, the only pairs of nodes that a strut may join."""

    @cached_property
    def points(self) -> Array:
        return np.array([node.at for node in self.nodes], dtype=float)


@dataclass(frozen=True, eq=False)
class Truss:
    """In equilibrium under one combination."""

    combination: str
    layout: Layout
    loads: Array
    """On each node, reactions included; shape (node, 3)."""
    struts: NDArray[np.intp]
    """Their nodes; shape (strut, 2)."""
    thrusts: Array
    pulls: Array
    """One for each tie of the layout; 0 in those that are idle."""


@dataclass(frozen=True, kw_only=True)
class Course:
    """Bars side by side that follow one path in an upright plane."""

    role: Role
    path: tuple[Point2, ...]
    """The axis of their centroid, along the plane and up."""
    hooks: tuple[int, int] = (0, 0)
    """At each end: 1 for a hook that points up, -1 down, 0 for none."""
    layers: int = 1
    area: float = 0.0
    """The least, whatever its ties ask."""
    count: int | None = None
    """In each layer, where the bars must pass between those of other courses."""
    lane: int | None = None
    """Courses that have one cross each other, and lie side by side in its order."""
    mandrel: float = 0.0
    """Of the bends of its path, where more than the standard one."""
    origin: Point2 = (0.0, 0.0)
    angle: float = 0.0
    """Its plane, in the region's plan."""
    breadth: float | None = None
    """Between its outer bars. Absent: all the width inside the hoops."""
    pitch: float = 200.0
    """The widest."""
    largest: float = 25.0


@dataclass(frozen=True, kw_only=True)
class Hoops:
    """Closed hoops one after another, or straight bars on both sides of the web."""

    role: Role
    upright: bool
    """Their legs are upright and they follow one another along x; otherwise the other way round."""
    spread: Point2
    extent: Point2
    """Of their legs, outside to outside."""
    pitch: float
    """The widest."""
    ratio: float = 0.0
    area: float = 0.0
    """The least: as a share of the concrete, and of all the legs together."""
    closed: bool = True
    largest: float = 12.0


@dataclass(frozen=True, kw_only=True)
class Web:
    """A beam, with the clear span that sets its least depth."""

    h: float
    span: float
    deep: bool


@dataclass(frozen=True, kw_only=True, eq=False)
class Corbel:
    """It springs towards +x from x = 0, with its soffit at z = 0. Forces are by combination."""

    h: float
    av: float
    bearing: float
    shear: Array
    pull: Array


@dataclass(frozen=True, kw_only=True)
class Knee:
    """Its first node is at the outer corner, and its second at the inner one."""

    d: float
    """Of the shallower member."""


@dataclass(frozen=True, kw_only=True)
class Cap:
    h: float


@dataclass(frozen=True, kw_only=True)
class Pull:
    """A member in tension all through."""

    h: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Region:
    """Its axes: x along `angle` from `origin`, y across, z up. Its concrete is the layout's outline."""

    name: str
    title: Text
    guids: tuple[str, ...]
    form: Web | Corbel | Knee | Cap | Pull
    trusses: tuple[Truss, ...]
    steel: tuple[Course | Hoops, ...]
    cover: float
    spec: MemberSpec = field(default_factory=MemberSpec)
    storey: str = ""
    origin: Point3 = (0.0, 0.0, 0.0)
    angle: float = 0.0
    massive: bool = False
    """Its truss is in space, and the concrete round each strut confines it."""
    around: tuple[Polygon, ...] = ()
    """Supports and what stands on it, in x and z, for the drawing."""
    in_plan: tuple[Polygon, ...] = ()

    @property
    def outline(self) -> Polygon:
        return self.trusses[0].layout.outline

    @property
    def width(self) -> float:
        return self.trusses[0].layout.width

    @cached_property
    def axes(self) -> Array:
        c, s = np.cos(self.angle), np.sin(self.angle)
        return np.array([[c, s, 0.0], [-s, c, 0.0], [0.0, 0.0, 1.0]])

    def to_world(self, local: Array) -> Array:
        return np.asarray(local @ self.axes + np.array(self.origin))

    def to_local(self, world: Array) -> Array:
        return np.asarray((world - np.array(self.origin)) @ self.axes.T)
