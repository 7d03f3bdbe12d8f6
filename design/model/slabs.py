"""Slabs and rafts as they are reinforced, and the forces in them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from design.model.building import Kind, Point3
from design.model.loading import Loading
from design.model.spec import MemberSpec
from design.model.units import Array

MX, MY, MXY = range(3)


@dataclass(frozen=True, kw_only=True)
class Ribs:
    """The ribs under the topping of a ribbed or waffle slab."""

    topping: float
    width: float
    spacing: float
    along_x: bool = True
    along_y: bool = True
    origin: tuple[float, float] = (0.0, 0.0)
    """A point where the axes of two ribs cross, or would."""
    assumed: bool = False
    """The model gives the weight of the slab but does not show its ribs."""


@dataclass(frozen=True, kw_only=True, eq=False)
class DeckPart:
    """The share of one element in a deck."""

    guid: str
    mark: str
    outline: Polygon | MultiPolygon


@dataclass(frozen=True, kw_only=True, eq=False)
class Thickening:
    """A drop panel under a slab, or a solid zone in a ribbed one."""

    guid: str
    outline: Polygon | MultiPolygon
    thickness: float
    """From the top of the deck."""


@dataclass(frozen=True, kw_only=True, eq=False)
class DeckSupport:
    """A beam, wall or column that holds a deck up, or that stands on a raft."""

    guid: str
    mark: str
    kind: Kind
    outline: Polygon | MultiPolygon
    bottom: float
    top: float
    """z of its concrete, into which a bar may be hooked."""
    stiffness_ratio: float = 0.0
    """Of a beam: its EI over that of the slab which it carries."""
    circular: bool = False


@dataclass(frozen=True, kw_only=True, eq=False)
class Neighbour:
    """Another deck that one is continuous with, at another level or of another thickness."""

    name: str
    outline: Polygon | MultiPolygon
    bottom: float
    top: float


@dataclass(frozen=True, kw_only=True, eq=False)
class Deck:
    """Adjoining slabs with one top face and one thickness, or a raft: what takes one set of meshes.

    Its axes start at `origin`, on the top face: x and y are the directions of its bars, and z points out of
    that face. Every outline and level is in these axes.
    """

    name: str
    storey: str
    origin: Point3
    x_axis: Point3 = (1.0, 0.0, 0.0)
    normal: Point3 = (0.0, 0.0, 1.0)
    thickness: float
    outline: Polygon | MultiPolygon
    """All the concrete that its bars may run in, over its supports too. Openings are holes."""
    parts: tuple[DeckPart, ...]
    supports: tuple[DeckSupport, ...] = ()
    panels: tuple[Polygon, ...] = ()
    """The bays between beams and walls, or between rows of columns."""
    neighbours: tuple[Neighbour, ...] = ()
    thickenings: tuple[Thickening, ...] = ()
    ribs: Ribs | None = None
    on_soil: bool = False
    """It is cast on the ground: a raft, or a floor."""
    raft: bool = False
    spec: MemberSpec = field(default_factory=MemberSpec)

    @cached_property
    def axes(self) -> Array:
        """Rows are the unit x, y and z of the deck."""
        return np.array([self.x_axis, np.cross(self.normal, self.x_axis), self.normal], dtype=float)

    def to_world(self, local: Array) -> Array:
        return np.asarray(local @ self.axes + np.array(self.origin))

    def to_local(self, world: Array) -> Array:
        return np.asarray((world - np.array(self.origin)) @ self.axes.T)

    @property
    def guids(self) -> tuple[str, ...]:
        guids = [part.guid for part in self.parts] + [zone.guid for zone in self.thickenings]
        return tuple(dict.fromkeys(guids))


@dataclass(frozen=True, eq=False)
class Membrane:
    """The design forces of an earthquake in the plane of a floor, in a deck's axes. They act either way."""

    corners: Array
    """Shape (triangle, 3, 2). They cover the supports too."""
    forces: Array
    """Shape (earthquake, triangle, 3), per unit of width: along x, along y, and the shear."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Concentrated:
    """The loads that enter a mesh at points, downwards."""

    points: Array
    forces: Array
    """Shape (case, point)."""
    patches: tuple[tuple[BaseGeometry, Array], ...] = ()
    """Even loads on small areas, each with its whole force by case."""


@dataclass(frozen=True, kw_only=True, eq=False)
class DeckForces:
    """A field of forces over a mesh of triangles, in the deck's axes and per unit of width.

    The mesh has edges along the faces of the supports, and no triangle lies within one.
    """

    loading: Loading
    """Its own. On soil that takes no tension, each case is a factored combination."""
    nodes: Array
    """Shape (node, 2)."""
    triangles: NDArray[np.intp]
    """Shape (triangle, 3)."""
    moments: Array
    """Shape (case, triangle, corner, 3), linear in a triangle: MX, which the bars along x resist, MY and
    MXY. Sagging is positive."""
    shears: Array
    """Shape (case, triangle, 2): on cuts square to x and to y; the first is dMX/dx + dMXY/dy."""
    deflections: Array
    """Shape (case, node), downwards, with the gross section and the supports' own movement."""
    pressures: Array
    """Shape (case, triangle): the load on the top face, less the push of any soil."""
    reactions: Array | None = None
    """Shape (case, node): the upward force that the supports put on the deck, soil apart."""
    transfers: Mapping[int, Array] = field(default_factory=dict)
    """By the index of a column among the supports, shape (case, 3): the force along z that it puts on the
    deck, and the moments about x and y through its centre. What beams bring to it is not included."""
    concentrated: Concentrated | None = None
    membranes: tuple[Membrane, ...] = ()
    """Those of all the equal floors that share these forces."""
