"""Pads and strips as they are reinforced, the loads on them, and the soil's answer.

A raft has a `Foundation` for the soil under it, and a `Deck` for its bars. A tie beam is a beam line.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.spatial import ConvexHull
from shapely import MultiPolygon, Polygon

from design.model.building import Kind, Point3
from design.model.loading import Loading
from design.model.spec import MemberSpec
from design.model.units import Array, Values

X, Y = range(2)
HIGHEST_TIE = 1550.0
"""From the top of a footing to the soffit of a beam that still counts as its tie."""


class Form(StrEnum):
    PAD = "pad"
    """Rigid, under one column or a short wall."""
    STRIP = "strip"
    """A beam on the soil along x: under a wall or a row of columns, or a combined footing."""
    RAFT = "raft"


@dataclass(frozen=True, kw_only=True, eq=False)
class Seat:
    """A column, a wall or a beam where it stands on a foundation, in the foundation's axes."""

    guid: str
    mark: str
    kind: Kind
    outline: Polygon | MultiPolygon
    circular: bool = False
    masonry: bool = False
    stack: str = ""
    """The column stack whose starters stand here, if it has any."""

    @cached_property
    def faces(self) -> Array:
        """The critical sections: the least x and y, then the greatest.

        What is round or skew counts as a rectangle of its area. Masonry counts as half as thick.
        """
        low, high = np.reshape(self.outline.bounds, (2, 2))
        half = (high - low) / 2 * np.sqrt(self.outline.area / np.prod(high - low))
        if self.masonry:
            half[np.argmin(half)] /= 2
        return np.asarray((low + high) / 2 + np.outer([-1, 1], half))


@dataclass(frozen=True, kw_only=True, eq=False)
class Foundation:
    """Its axes start at `origin`, the centroid of its underside: x along its length, z up.

    The bars run along x and y, and every outline is in these axes.
    """

    name: str
    guids: tuple[str, ...]
    storey: str = ""
    form: Form = Form.PAD
    origin: Point3 = (0.0, 0.0, 0.0)
    angle: float = 0.0
    """Of its x axis, in radians from the world's."""
    outline: Polygon | MultiPolygon
    """Convex, unless it is a raft's."""
    thickness: float
    """The greatest."""
    edge_thickness: float
    crown: Polygon | None = None
    """The flat top of one that is thinner at its edge: in a strip, the web."""
    stepped: bool = False
    """The top drops straight down from the crown, and does not slope to the edge."""
    seats: tuple[Seat, ...] = ()
    ties: tuple[float, ...] | None = None
    """The directions, in its own axes, of the ground beams that tie it; None outside a building."""
    proposed: bool = False
    """The model does not have it."""
    spec: MemberSpec = field(default_factory=MemberSpec)

    @cached_property
    def axes(self) -> Array:
        c, s = np.cos(self.angle), np.sin(self.angle)
        return np.array([[c, s, 0.0], [-s, c, 0.0], [0.0, 0.0, 1.0]])

    def to_world(self, local: Array) -> Array:
        return np.asarray(local @ self.axes + np.array(self.origin))

    def to_local(self, world: Array) -> Array:
        return np.asarray((world - np.array(self.origin)) @ self.axes.T)

    @cached_property
    def bounds(self) -> Array:
        """The least x and y, then the greatest."""
        return np.reshape(self.outline.bounds, (2, 2))

    @property
    def size(self) -> Array:
        return np.asarray(self.bounds[1] - self.bounds[0])

    def beam_depth(self, axis: int, d: Values) -> Values | None:
        """`d` along a strip, which bends on the soil; None where the foundation is taken as rigid."""
        return d if self.form is Form.STRIP and axis == X else None

    @property
    def has_web(self) -> bool:
        """An inverted T under a row of columns."""
        return self.form is Form.STRIP and self.crown is not None and self.columns > 1

    @property
    def columns(self) -> int:
        return sum(seat.kind is Kind.COLUMN for seat in self.seats)

    @cached_property
    def rectangular(self) -> bool:
        return bool(self.outline.area > 0.9999 * np.prod(self.size))

    def top_at(self, points: Array) -> Array:
        """The thickness at points in plan that lie within the outline; the last axis holds x and y."""
        if self.crown is None:
            return np.full(points.shape[:-1], self.thickness)
        if self.stepped:
            on_crown = shapely.intersects_xy(self.crown, points[..., X], points[..., Y])
            return np.where(on_crown, self.thickness, self.edge_thickness)
        return np.asarray((points @ self._slopes[:, :2].T + self._slopes[:, 2]).min(axis=-1))

    @cached_property
    def _slopes(self) -> Array:
        """The planes of the top, as z = a·x + b·y + c."""
        rings = ((self.outline, 0.0), (self.outline, self.edge_thickness), (self.crown, self.thickness))
        corners = [(x, y, z) for shape, z in rings for x, y in shapely.get_coordinates(shape)]
        planes = ConvexHull(np.array(corners)).equations
        planes = planes[planes[:, 2] > 1e-3]
        return np.asarray(np.unique((-planes[:, [0, 1, 3]] / planes[:, 2:3]).round(9), axis=0))


@dataclass(frozen=True, kw_only=True, eq=False)
class Burden:
    """All that loads a foundation, in its axes. The first axis of the values is the case or the combination.

    A patch is a box in plan under a pressure that varies linearly. A long wall is several.
    """

    boxes: Array
    """Shape (patch, 2, 2): the least x and y, then the greatest."""
    seats: NDArray[np.intp]
    """The seat that each patch is a part of, or -1."""
    patches: Array
    """Shape (case, patch, 3): the force downwards, and that times its offset along x and along y from the
    middle of the box, at the level of the underside."""
    spread: Array
    """Shape (case, 2): an even pressure, and one for each millimetre of the concrete's thickness."""
    thrust: Array
    """Shape (case, 2): the horizontal force that friction must take."""
    partners: Array
    """Shape (case,): the weight on the foundations that it is tied to. `thrust` is then that of them all."""
    passive: float = 0.0
    """The most that the soil gives against their sides."""

    @property
    def centres(self) -> Array:
        return np.asarray(self.boxes.mean(axis=1))

    def combined(self, factors: Array) -> "Burden":
        """`factors` has shape (row, case)."""
        return Burden(
            boxes=self.boxes,
            seats=self.seats,
            patches=np.tensordot(factors, self.patches, axes=1),
            spread=factors @ self.spread,
            thrust=factors @ self.thrust,
            partners=factors @ self.partners,
            passive=self.passive,
        )


class State(StrEnum):
    """What a row of loads is checked for."""

    SERVICE = "service"
    SERVICE_WIND = "service_wind"
    FACTORED = "factored"
    EARTHQUAKE = "earthquake"
    CAPACITY = "capacity"
    """An earthquake that brings the frame to its overstrength. No strength is reduced by φ."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Cuts:
    """Vertical sections, square to one axis, through a band of a foundation."""

    axis: int
    low: float
    high: float
    """The band's sides, along the other axis. Only its own concrete and bars resist."""
    stations: Array
    moments: Array
    """Shape (row, station), positive with the underside in tension."""
    shears: Array | None
    """Likewise. None in a band that is there only to gather the bars under a column."""
    faces: Array
    """Shape (seat, 2): the stretches under what stands on it, where there is no critical section."""
    plain: bool = True
    """Only weight that has left the soil bends it the other way, which the concrete alone may carry."""

    @cached_property
    def clear(self) -> Array:
        """From each station to the nearest face; negative under a seat."""
        beyond = np.maximum(self.faces[:, :1] - self.stations, self.stations - self.faces[:, 1:])
        return np.asarray(beyond.min(axis=0, initial=np.inf)).round(3)


@dataclass(frozen=True, kw_only=True, eq=False)
class Bed:
    """The soil's answer to each row of loads."""

    names: tuple[str, ...]
    states: tuple[State, ...]
    burden: Burden
    weight: Array
    """The whole load on the soil."""
    peak: Array
    even: Array
    """The even pressure that has the same resultant; on springs, the peak of the mean across the width."""
    contact: Array
    """The share of the underside that bears."""
    tilt: Array
    """How far the resultant lies from the centroid towards the edge, as a share of the way."""
    stable: NDArray[np.bool_]
    """If not, it overturns or lifts, and the forces of that row are zero."""
    cuts: tuple[Cuts, ...] = ()
    torques: Array = field(default_factory=lambda: np.zeros(0))
    """Of a strip: the greatest in each row."""
    grid: tuple[Array, Array] = field(default_factory=lambda: (np.zeros(1), np.zeros(1)))
    lifts: Array = field(default_factory=lambda: np.zeros((0, 0, 0)))
    """Shape (row, x, y): on each cell of the grid, the push of the soil less the spread loads."""

    def among(self, *states: State) -> NDArray[np.bool_]:
        return np.array([state in states for state in self.states], dtype=bool)

    @property
    def factored(self) -> NDArray[np.bool_]:
        return self.among(State.FACTORED, State.EARTHQUAKE, State.CAPACITY)


@dataclass(frozen=True, kw_only=True, eq=False)
class FoundationForces:
    loading: Loading
    burden: Burden
    """By case."""
    bed: Bed | None = None
    """It comes once the frame above has its bars."""
    pushes: Mapping[str, Array] = field(default_factory=dict)
    """The own thrust of itself and of each that it is tied to, by name; shape (case, 2), in world axes."""
