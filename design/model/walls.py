"""Walls as they are reinforced: their piers and spandrels, and the forces in these.

A wall's axes: x along it, y level and to the left, z the world level. An elevation is in x and z; a plan, in
x and y. Forces have the order and signs of `design.model.forces`:

- A pier is a column whose own axes are up, the wall's x and the wall's y. In its plane it has VY and MZ,
  which compresses the end at `x1`. Out of it, VZ and MY, which compresses the wall's +y face.
- A spandrel is a beam along the wall's x. In its plane it has VZ and MY, which is positive in sagging.

Piers and spandrels cover the wall, and their forces balance: each can be designed for its own alone.
"""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from shapely import MultiPolygon, Polygon

from design.model.building import Kind, Point2
from design.model.spec import MemberSpec
from design.model.units import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class WallPanel:
    """The share of one element in a wall."""

    guid: str
    mark: str
    storey: str
    outline: Polygon | MultiPolygon
    """In elevation, with its openings."""
    thickness: float
    y: float = 0.0
    """Of its middle plane."""
    spec: MemberSpec = field(default_factory=MemberSpec)


@dataclass(frozen=True, kw_only=True, eq=False)
class Adjoining:
    """Other concrete that a wall meets or stands on: a slab, beam, column, footing or another wall."""

    guid: str
    mark: str
    kind: Kind
    plan: Polygon | MultiPolygon
    """In the wall's axes. Of a slab or a raft, only the part within a few metres."""
    x0: float
    x1: float
    """The length of the wall that it touches."""
    bottom: float
    top: float
    fc: float
    under: bool = False
    """The wall stands on it, and its starters go there."""


@dataclass(frozen=True, kw_only=True)
class Leg:
    """A pier of another wall that is cast with a pier, in the plan axes of the latter's wall."""

    wall: str
    pier: int
    start: Point2
    end: Point2
    thickness: float
    x: float | None = None
    """Where it joins the pier as a flange; None if it is joined only through other legs."""


@dataclass(frozen=True, kw_only=True)
class Pier:
    """A length of wall that is solid from one floor to the next. Levels: bottom <= foot < head <= top."""

    guids: tuple[str, ...]
    storey: str
    x0: float
    x1: float
    bottom: float
    top: float
    """Tops of floors, or the wall's own ends."""
    foot: float
    head: float
    """Its clear height, between the spandrels or floors beside it."""
    thickness: float
    y: float = 0.0
    unbraced: float
    """The clear height between what holds it across its plane. Its `legs` are not counted on."""
    buckling_share: float = 1.0
    """Of its buckling length, what is left by its `legs` and by floors that hold only a part of it."""
    free: bool = False
    """Nothing holds its head across its plane, as in a parapet."""
    base: float
    """The level at which it and the piers under it start: the critical section in an earthquake."""
    summit: float
    """The level at which the piers over it end. From `base`, that is the height hw."""
    storeys: int = 1
    """From `base` to `summit`."""
    founded: bool = True
    """At `base` it stands on the ground, and not on a beam, a slab or an opening."""
    braces: bool = True
    """False for a parapet or partition that is only load on the building, and needs no ductility."""
    retains: int = 0
    """The side with soil against it: +1 for +y, -1, or 0 for none."""
    legs: tuple[Leg, ...] = ()
    """The rest of its L, T, C or core."""
    centroid: Point2 = (0.0, 0.0)
    """Of that whole section, in plan."""
    spec: MemberSpec = field(default_factory=MemberSpec)

    @property
    def length(self) -> float:
        return self.x1 - self.x0


@dataclass(frozen=True, kw_only=True)
class Spandrel:
    """Wall over or under an opening, from `x0` to `x1`; a lintel and the sill on it are one."""

    guids: tuple[str, ...]
    storey: str
    x0: float
    x1: float
    bottom: float
    top: float
    thickness: float
    """The least."""
    y: float = 0.0
    start: int | None = None
    end: int | None = None
    """The numbers of the piers at its ends."""
    couples: bool = False
    """It spans between two piers, clear of the ground: a coupling beam."""
    deep: bool = False
    """It is the piers themselves, where no wall or footing is under them, seen as a deep beam. Its forces
    are those on upright cuts of the same concrete, so its bars are needed as well as theirs."""
    spec: MemberSpec = field(default_factory=MemberSpec)

    @property
    def length(self) -> float:
        return self.x1 - self.x0

    @property
    def depth(self) -> float:
        return self.top - self.bottom


@dataclass(frozen=True, kw_only=True, eq=False)
class WallStack:
    """The walls that adjoin in one plane, through all their storeys: what has one cage."""

    name: str
    origin: Point2
    angle: float
    """Direction in plan of its x axis, in radians from the world's."""
    outline: Polygon | MultiPolygon
    """In elevation: the concrete that its bars may run in, through the floors too. Openings are holes."""
    panels: tuple[WallPanel, ...]
    piers: tuple[Pier, ...]
    """From the lowest up, and then along x."""
    spandrels: tuple[Spandrel, ...] = ()
    adjoining: tuple[Adjoining, ...] = ()

    @cached_property
    def axes(self) -> Array:
        """Rows are the unit x, y and z of the wall."""
        c, s = np.cos(self.angle), np.sin(self.angle)
        return np.array([[c, s, 0.0], [-s, c, 0.0], [0.0, 0.0, 1.0]])

    def to_world(self, local: Array) -> Array:
        return np.asarray(local @ self.axes + np.array([*self.origin, 0.0]))

    def to_local(self, world: Array) -> Array:
        return np.asarray((world - np.array([*self.origin, 0.0])) @ self.axes.T)

    @property
    def guids(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(panel.guid for panel in self.panels))


@dataclass(frozen=True, kw_only=True, eq=False)
class PierForces:
    """By the cases of `Forces.loading`. Between stations they may be taken as linear."""

    z: Array
    """Stations, from the pier's `bottom` to its `top`."""
    values: Array
    """Shape (case, station, 6), on its own concrete and about the middle of that."""
    whole: Array
    """Likewise on it and its `legs` together, about `centroid` and in the same axes."""
    sway: Array
    """The part of `values` that is due to the floors moving sideways."""
    stability: Array
    """What each case adds to the storey's index Q, for sway along the wall and across it; shape (case, 2)."""
    strips: Array
    """Shape (case, strip, station, 3): N, VZ and MY per unit of length, in upright strips about a metre
    wide. They show what a mean would hide: a beam's moment, a column's load, the pressed end. A slab that is
    not solved with the frame rests on the wall's axis, so a least eccentricity must be allowed for."""
    across: Array
    """Shape (case, place, 2): the shear and the moment per unit of height that the level bars resist, where
    it bends between other walls. The moment compresses the +y face. There may be no place at all."""


@dataclass(frozen=True, kw_only=True, eq=False)
class SpandrelForces:
    x: Array
    """Stations, from `x0` to `x1`."""
    values: Array
    """Shape (case, station, 6), about the middle of its depth. N is seldom nil."""


@dataclass(frozen=True, eq=False)
class WallForces:
    piers: tuple[PierForces, ...]
    spandrels: tuple[SpandrelForces, ...] = ()
