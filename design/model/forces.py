"""Internal forces, with every load case separate and signed.

Signs, in a member's own axes (x along it):

- `N` is positive in compression.
- `MY` is positive when it compresses the +z face: sagging, in a beam. `VZ` is dMY/dx.
- `MZ` is positive when it compresses the +y face. `VY` is dMZ/dx.
- `T` is right-handed about x on the face that looks towards +x.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from shapely.geometry.base import BaseGeometry

from design.model.brackets import Bracket, Reaction
from design.model.diaphragms import DiaphragmForces
from design.model.foundations import FoundationForces
from design.model.lateral import Lateral
from design.model.loading import Loading
from design.model.slabs import DeckForces
from design.model.stairs import StairForces
from design.model.units import Array
from design.model.walls import WallForces

N, VY, VZ, T, MY, MZ = range(6)


@dataclass(frozen=True, eq=False)
class MemberForces:
    """Forces along a beam line or a lift. Between stations they may be taken as linear."""

    x: Array
    """Stations, never decreasing: the line's x, or a lift's level. Support faces are among them, and a
    station stands twice where a force steps."""
    values: Array
    """Shape (case, station, 6), in the order N, VY, VZ, T, MY, MZ."""
    slope: Array | None = None
    """Beam lines: dz/dx of the deflected axis in the frame analysis, shape (case, station)."""
    least_strength: Array | None = None
    """Ties of foundations, while they are detailed: the Mn needed, shape (span, side, sagging or hogging)."""


@dataclass(frozen=True, eq=False)
class Neck:
    """A section under a lift's foot or over its head, where the column alone passes a moment on."""

    level: float
    total: Array
    sway: Array
    """Shape (case, 6), like `total`."""


@dataclass(frozen=True, eq=False)
class LiftForces:
    """Forces in a lift from its `foot` (first station) to its `head` (last station)."""

    total: MemberForces
    sway: Array
    """The part of `total.values` that is due to the floors moving sideways."""
    stability: Array
    """What each case adds to the storey's stability index Q for sway along y and z; shape (case, 2)."""
    necks: tuple[Neck, ...] = ()


@dataclass(frozen=True)
class CaseTotal:
    """The sum of the loads of a case, and of the reactions to them, in world axes."""

    name: str
    applied: tuple[float, float, float]
    reactions: tuple[float, float, float]


@dataclass(frozen=True, kw_only=True, eq=False)
class BandHead:
    """A column under beams that are wider than its punching perimeter. Outlines are in the world's plan."""

    mark: str
    beams: tuple[str, ...]
    loaded: BaseGeometry
    floor: BaseGeometry
    """The concrete round it, whose edges and openings shape the perimeter."""
    resisting: BaseGeometry
    """The part that has the depth of the beams."""
    h: float
    d: float
    fc: float
    loading: Loading
    actions: Array
    """Shape (case, 3): the force that it puts on them along z, and the moments about x and y."""


@dataclass(frozen=True, eq=False)
class Forces:
    loading: Loading
    lines: Mapping[str, MemberForces]
    """By the name of the beam line, over its whole length."""
    stacks: Mapping[str, tuple[LiftForces, ...]]
    """By the name of the stack, one for each lift."""
    totals: tuple[CaseTotal, ...] = ()
    """One for each case name: the parts of a live load are summed."""
    decks: Mapping[str, DeckForces] = field(default_factory=dict)
    foundations: Mapping[str, FoundationForces] = field(default_factory=dict)
    """By name, like the decks. Those that rest on the soil come once the frame above has its bars."""
    stairs: Mapping[str, StairForces] = field(default_factory=dict)
    heads: tuple[BandHead, ...] = ()
    lateral: Lateral | None = None
    walls: Mapping[str, WallForces] = field(default_factory=dict)
    diaphragms: Mapping[str, tuple[DiaphragmForces, ...]] = field(default_factory=dict)
    """By the name of a deck, those of the whole rigid floor that it is in, for each direction."""
    seats: Mapping[Bracket, tuple[Reaction, ...]] = field(default_factory=dict)
