"""Stairs: the waists found in a solid, the folded strips that they make, and the forces in those."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from design.model.building import Element, Kind, Point2
from design.model.loading import Loading
from design.model.spec import MemberSpec
from design.model.units import Array


@dataclass(frozen=True, kw_only=True, eq=False)
class Waist:
    """A plane piece of a stair's soffit, with the concrete over it that no step cuts into."""

    guid: str
    outline: Polygon
    """In plan."""
    level: float
    """Of the soffit, at the outline's centroid."""
    gradient: Point2 = (0.0, 0.0)
    thickness: float
    """Square to the soffit."""
    mean_depth: float
    """Plumb and with the steps: what it weighs."""

    @property
    def sloping(self) -> bool:
        return self.gradient != (0.0, 0.0)

    def soffit(self, point: Array) -> float:
        return self.level + float((point - self.outline.centroid.coords[0]) @ np.array(self.gradient))


@dataclass(frozen=True, kw_only=True, eq=False)
class StairBody(Element):
    """A flight, a ramp, or a whole stair with its landings."""

    waists: tuple[Waist, ...]


@dataclass(frozen=True, kw_only=True)
class Segment:
    """A flight or a landing in a strip, from one fold of the soffit to the next."""

    guid: str
    x0: float
    x1: float
    z0: float
    """The soffit at `x0`."""
    slope: float
    thickness: float
    mean_depth: float
    loaded_width: float
    """More than the strip's own where it carries a share of a wider landing."""

    @property
    def along(self) -> Array:
        return np.asarray(np.array([1.0, self.slope]) / math.hypot(1.0, self.slope))

    @property
    def up(self) -> Array:
        return np.array([-self.along[1], self.along[0]])

    def at(self, x: float, height: float = 0.0) -> Array:
        """The point (x, z) on the line that lies `height` over the soffit, square to it."""
        return np.array([x, self.z0 + self.slope * (x - self.x0) + height * math.hypot(1.0, self.slope)])


def crossing(first: Segment, first_height: float, second: Segment, second_height: float) -> Array:
    """Where two lines meet that lie at these heights over the soffits of two segments."""
    x = first.x1
    gap = second.at(x, second_height)[1] - first.at(x, first_height)[1]
    return first.at(x + gap / (first.slope - second.slope), first_height)


@dataclass(frozen=True, kw_only=True)
class Bearing:
    """What a strip rests on, in the strip's axes. With no `guid` it is the ground, or a strip across."""

    guid: str = ""
    mark: str = ""
    kind: Kind = Kind.OTHER
    x: float
    """Where the reaction acts."""
    faces: tuple[float, float]
    """Between them the strip is borne, and takes no check."""
    concrete: Polygon | MultiPolygon = field(default_factory=Polygon)
    """The support in section (x, z), in which bars may be anchored; empty if it is not concrete."""
    underfoot: bool = False
    """The flight stands on it, and so is cast after it, round starters."""
    on_strip: int | None = None
    """The index of the strip that carries it."""
    edge: float | None = None
    """Where it really ends, if it is taken to be cast out under the sole: bars are anchored past that."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Strip:
    """A folded slab that spans one way. x runs level from `origin`, y to the left; z is the world's."""

    origin: Point2
    direction: Point2
    width: float
    segments: tuple[Segment, ...]
    bearings: tuple[Bearing, ...] = ()
    levels: tuple[float, float] = (-math.inf, math.inf)
    """Its concrete is cut off level at these."""
    layer: int = 1
    """2 where its bars lie inside those of a strip that crosses it."""

    @property
    def x0(self) -> float:
        return self.segments[0].x0

    @property
    def x1(self) -> float:
        return self.segments[-1].x1

    @cached_property
    def axes(self) -> Array:
        c, s = self.direction
        return np.array([[c, s, 0.0], [-s, c, 0.0], [0.0, 0.0, 1.0]])

    def to_world(self, local: Array) -> Array:
        return np.asarray(local @ self.axes + np.array([*self.origin, 0.0]))

    def to_local(self, world: Array) -> Array:
        return np.asarray((world - np.array([*self.origin, 0.0])) @ self.axes.T)

    def plan(self, x0: float, x1: float) -> Polygon:
        """The part of it between two stations, in the world's plan."""
        half = self.width / 2
        corners = np.array([[x0, -half, 0], [x1, -half, 0], [x1, half, 0], [x0, half, 0]])
        return Polygon(self.to_world(corners)[:, :2])

    def segment_at(self, x: float) -> Segment:
        return next((each for each in self.segments if x <= each.x1), self.segments[-1])

    def waist_at(self, x: float) -> float:
        """Beside a fold, the thinner of the two waists sets the depth."""
        reach = self.segment_at(x).thickness
        return min(self.segment_at(at).thickness for at in (x - reach, x, x + reach))

    @cached_property
    def soffit(self) -> Array:
        return np.array([self.segments[0].at(self.x0), *(each.at(each.x1) for each in self.segments)])

    @cached_property
    def back(self) -> Array:
        """The upper face of the waist, through the inner corners of the steps."""
        first, last = self.segments[0], self.segments[-1]
        folds = np.reshape(
            [crossing(a, a.thickness, b, b.thickness) for a, b in pairwise(self.segments)], (-1, 2)
        )
        return np.vstack([first.at(self.x0, first.thickness), folds, last.at(self.x1, last.thickness)])

    @cached_property
    def profile(self) -> Polygon:
        """The waist in section (x, z)."""
        whole = shapely.make_valid(Polygon([*self.soffit, *self.back[::-1]]))
        _, low, _, high = whole.bounds
        cut = whole & shapely.box(self.x0, max(low, self.levels[0]), self.x1, min(high, self.levels[1]))
        return max((p for p in shapely.get_parts(cut) if isinstance(p, Polygon)), key=lambda p: p.area)


@dataclass(frozen=True, kw_only=True, eq=False)
class Landing:
    """A level part of a stair. Where no strip gives it bars in one direction, it takes a mesh."""

    waist: Waist
    overhang: float
    """The furthest that it reaches beside the strips."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Stair:
    """Flights and landings that are cast together."""

    name: str
    storey: str
    guids: tuple[str, ...]
    strips: tuple[Strip, ...]
    """One that carries others comes after them."""
    landings: tuple[Landing, ...] = ()
    spec: MemberSpec = field(default_factory=MemberSpec)


@dataclass(frozen=True)
class StairLoads:
    concrete: float
    """Its unit weight."""
    dead: Mapping[str, float]
    live: Mapping[str, float]
    """Both by area in plan, by GlobalId."""


@dataclass(frozen=True, kw_only=True, eq=False)
class StripForces:
    """In the whole width of a strip, by load case and station."""

    x: Array
    """A station stands twice at a bearing."""
    moment: Array
    """Sagging is positive."""
    shear: Array
    """Vertical."""
    reactions: Array
    """Shape (case, bearing), upwards."""


@dataclass(frozen=True, kw_only=True, eq=False)
class StairForces:
    loading: Loading
    loads: StairLoads
    strips: tuple[StripForces, ...]
    landings: Array
    """Shape (case, landing): the load on each, by area."""
