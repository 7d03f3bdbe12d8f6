"""The concrete as a structure: continuous beam lines and column stacks, and all else that has a cage."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from shapely import MultiPolygon, Polygon, box, union_all

from design.messages import Message
from design.model.arms import Surroundings
from design.model.building import Kind, Point2, Point3, Section
from design.model.checks import Exclusion
from design.model.foundations import Foundation
from design.model.regions import Region
from design.model.slabs import Deck
from design.model.spec import MemberSpec
from design.model.stairs import Stair
from design.model.units import Array
from design.model.walls import WallStack


@dataclass(frozen=True, kw_only=True)
class Junction:
    """Another element where it meets a beam line: a box of its concrete, in the line's axes."""

    guid: str
    mark: str
    kind: Kind
    x: float
    """Where the analysis joins the two."""
    x0: float
    x1: float
    """Its faces along the line. A bar that ends in it may reach a face, less cover."""
    y0: float
    y1: float
    bottom: float
    top: float
    """For a column or a wall, as far as the stack runs below and above the line."""

    @property
    def y(self) -> float:
        return (self.y0 + self.y1) / 2


@dataclass(frozen=True)
class Shelf:
    """A widening of a beam, as deep as its web, that rests on a column beside the web."""

    y0: float
    y1: float
    """The sides of the concrete, web included, all along the column."""
    root: float
    """The length near the column over which it is joined to the web."""


@dataclass(frozen=True, kw_only=True)
class Support(Junction):
    direct: bool = True
    """The beam bears on it from above, as on a column; not so on another beam or a hanger."""
    continued: bool = False
    """The line and its column end here, but make no corner: a wall goes on up from the column, or another
    line from the far side, nearly straight and at the same level."""
    shelf: Shelf | None = None


@dataclass(frozen=True)
class Flange:
    """The slab that is cast with a span."""

    thickness: float
    top: float
    """z of the slab's top in the line's axes: below the span's own top in an upstand beam."""
    left: float
    right: float
    """Effective overhangs beyond the web, towards +y and -y, within the code's limits; 0 with no slab."""


@dataclass(frozen=True, kw_only=True)
class Span:
    """A prismatic length of beam between two supports, or a cantilever from one."""

    guids: tuple[str, ...]
    """The elements that make it up: nearly always one."""
    start: Support | None
    end: Support | None
    """None at a free end."""
    x0: float
    x1: float
    """The clear span: support faces, or the very end of the concrete at a free end."""
    b: float
    h: float
    y: float = 0.0
    top: float = 0.0
    """The web's middle plane and top face, in the line's axes."""
    flange: Flange | None = None
    openings: tuple[Polygon, ...] = ()
    """Through the web, in x and z."""
    low_slab: bool = False
    """Some slab that loads it, flange or not, enters the lower part of its web."""
    rib: bool = False
    """It lies in or on a foundation between the feet of walls, so their sway does not bend it."""
    haunches: tuple[Polygon, ...] = ()
    """Concrete under or over its rectangle, in x and z."""
    spec: MemberSpec = field(default_factory=MemberSpec)

    @property
    def clear(self) -> float:
        return self.x1 - self.x0

    @property
    def length(self) -> float:
        """Between support centres, or from the support's centre to the tip."""
        return (self.end.x if self.end else self.x1) - (self.start.x if self.start else self.x0)

    @property
    def bottom(self) -> float:
        return self.top - self.h

    @property
    def cantilever(self) -> bool:
        return self.start is None or self.end is None

    @property
    def web(self) -> Polygon:
        """Its concrete in x and z, to the centres of its supports."""
        x = [self.x0, self.x1, *(it.x for it in (self.start, self.end) if it)]
        whole = box(min(x), self.bottom, max(x), self.top)
        whole = union_all([whole, *self.haunches], grid_size=0.1).buffer(0) if self.haunches else whole
        return Polygon(whole.exterior, [it.exterior for it in self.openings if whole.contains_properly(it)])

    def posts(self, carried: Sequence[Junction]) -> list[Junction]:
        """The columns that stand on it."""
        return [
            it for it in carried if it.kind is Kind.COLUMN and self.x0 < it.x < self.x1 and it.top > self.top
        ]

    @property
    def has_hung_slab(self) -> bool:
        return self.low_slab or (self.flange is not None and self.flange.top < self.top - self.h / 2)

    def hangs_from(self, support: Support) -> bool:
        """Whether its bottom bars pass well under the beam that carries it."""
        return support.kind is Kind.BEAM and support.bottom - self.bottom > self.h / 5 + 1


@dataclass(frozen=True, kw_only=True)
class BeamLine:
    """Spans that follow one another in a straight line, with one cage.

    Its axes start at `origin`: x along the line, y level and to the left, z up, square to both. Neighbouring
    spans share their `Support`. They may differ in section, level and side offset.
    """

    name: str
    storey: str
    origin: Point3
    direction: Point3
    spans: tuple[Span, ...]
    carried: tuple[Junction, ...] = ()
    """Beams and columns that rest on it, or only cross it. Their load is the step in the shear at `x`."""
    perimeter: bool = False

    @cached_property
    def axes(self) -> Array:
        """Rows are the unit x, y and z of the line."""
        x = np.array(self.direction, dtype=float)
        y = np.cross([0.0, 0.0, 1.0], x)
        y /= np.linalg.norm(y)
        return np.array([x, y, np.cross(x, y)])

    def to_world(self, local: Array) -> Array:
        return np.asarray(local @ self.axes + np.array(self.origin))

    def to_local(self, world: Array) -> Array:
        return np.asarray((world - np.array(self.origin)) @ self.axes.T)

    @property
    def haunches(self) -> list[Polygon]:
        return [it for span in self.spans for it in span.haunches]

    @property
    def supports(self) -> tuple[Support, ...]:
        ends = [self.spans[0].start, *(span.end for span in self.spans)]
        return tuple(support for support in ends if support is not None)

    @property
    def guids(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(guid for span in self.spans for guid in span.guids))


@dataclass(frozen=True, kw_only=True)
class Restraint:
    """How a lift is held against buckling in one plane."""

    length: float
    """Unsupported length. It runs past a floor that gives no hold in this plane."""
    psi_bottom: float
    psi_top: float
    """Column stiffness over beam stiffness at each end; `inf` at a pin or a free end."""
    loaded: bool = False
    """A load acts across the column within that length, so its end moments do not describe its bending."""
    free: bool = False
    """Nothing but the column itself holds its head in this plane."""


@dataclass(frozen=True, kw_only=True)
class FramingBeam:
    """A beam that enters the joint at the head of a lift."""

    mark: str
    angle: float
    """Direction in plan in which it leaves the column, in radians from the world's x axis."""
    b: float
    bottom: float
    top: float
    axis: tuple[float, float] | None = None
    """A point of its axis in plan; None if it passes through the column's."""


@dataclass(frozen=True, kw_only=True)
class Lift:
    """One storey of a column. Its axes: x up, y along the side `b`, z along the side `h` (x × y).

    Levels are world z: bottom <= foot < head <= top, and a lift's `top` is the next one's `bottom`.
    """

    guids: tuple[str, ...]
    storey: str
    """The floor that it holds up."""
    centre: Point2
    angle: float
    """Direction in plan of its y axis, in radians from the world's x axis."""
    section: Section
    bottom: float
    """Top of the floor, footing or beam that it stands on."""
    foot: float
    """Start of the clear height: above `bottom` only where a ground beam sits right on the footing."""
    head: float
    """End of the clear height: the soffit of the deepest beam, or of the slab."""
    top: float
    restraint_y: Restraint
    """Against moving along y, which goes with the moment about z."""
    restraint_z: Restraint
    beams: tuple[FramingBeam, ...] = ()
    spec: MemberSpec = field(default_factory=MemberSpec)

    @cached_property
    def axes(self) -> Array:
        c, s = np.cos(self.angle), np.sin(self.angle)
        return np.array([[0.0, 0.0, 1.0], [c, s, 0.0], [-s, c, 0.0]])

    def to_world(self, local: Array) -> Array:
        """From the lift's axes, in which x is the world level."""
        return np.asarray(local @ self.axes + np.array([*self.centre, 0.0]))

    def to_local(self, world: Array) -> Array:
        return np.asarray((world - np.array([*self.centre, 0.0])) @ self.axes.T)


@dataclass(frozen=True, kw_only=True, eq=False)
class Base:
    """The concrete that a stack stands on and takes its starters, from the first lift's `bottom` down."""

    guid: str
    mark: str
    kind: Kind
    bottom: float
    footprint: Polygon | MultiPolygon
    fc: float


@dataclass(frozen=True, kw_only=True)
class ColumnStack:
    name: str
    lifts: tuple[Lift, ...]
    """From the lowest up."""
    base: Base | None
    """None where the model shows nothing under it and a support was assumed."""
    surroundings: Surroundings | None = None
    """What a member file says of the frame round a single column."""

    @property
    def goes_on(self) -> bool:
        """It is a single storey of a taller column, whose bars do not end at its top."""
        return self.surroundings is not None and self.surroundings.storey in ("first", "middle")

    @property
    def guids(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(guid for lift in self.lifts for guid in lift.guids))


Host = BeamLine | ColumnStack | Deck | Foundation | Stair | WallStack | Region
"""What has one cage. Its name is unique among them all."""


@dataclass(frozen=True, eq=False)
class Structure:
    """Every concrete element is in one host, or is excluded here or on reading."""

    lines: tuple[BeamLine, ...] = ()
    stacks: tuple[ColumnStack, ...] = ()
    exclusions: Mapping[str, Exclusion] = field(default_factory=dict)
    """By GlobalId. An element that is listed here gets no verdict from any host."""
    notes: tuple[Message, ...] = ()
    """What was assumed or repaired to make a structure of the building, and to load it."""
    decks: tuple[Deck, ...] = ()
    foundations: tuple[Foundation, ...] = ()
    stairs: tuple[Stair, ...] = ()
    walls: tuple[WallStack, ...] = ()
    regions: tuple[Region, ...] = ()
    volumes: Mapping[str, float] = field(default_factory=dict)
    """By GlobalId, with the concrete that elements share counted once."""

    @property
    def frame(self) -> tuple[ColumnStack | BeamLine, ...]:
        return (*self.stacks, *self.lines)

    @property
    def hosts(self) -> tuple[Host, ...]:
        return (*self.frame, *self.decks, *self.foundations, *self.stairs, *self.walls, *self.regions)
