"""What the analysis under earthquake and wind says of the building as a whole.

x and y are the building's own axes: `Lateral.angle` turns the world's onto them. Whatever comes in pairs is
for x, then y. Periods are in seconds and spectra in g; the rest is in newtons and millimetres.
"""

from dataclasses import dataclass
from enum import StrEnum
from typing import Literal

from design.messages import Message
from design.model.loading import Combination

Pair = tuple[float, float]
Method = Literal["modal", "static", "given", "imported"]
"""`given`: storey forces of the project file. `imported`: the cases of another program."""


class System(StrEnum):
    """What resists the earthquake in one direction."""

    FRAME = "frame"
    DUAL = "dual"
    WALLS = "walls"
    CANTILEVER = "cantilever"
    """Columns that no beam restrains."""


@dataclass(frozen=True, kw_only=True)
class Behaviour:
    reduction: float
    """R."""
    amplification: float
    """Cd: from the displacements under the design forces to the ultimate ones."""
    overstrength: float
    """Ω0."""


@dataclass(frozen=True, kw_only=True)
class Direction:
    """The earthquake along one axis. Shears are summed over the blocks; the rest is the heaviest's."""

    case: str
    """The load case that pushes towards `angle`. It is the solution under one set of static forces, so its
    moments are in equilibrium at every joint: the reference for capacity design."""
    angle: float
    """In plan, in radians from the world's x axis."""
    period: float
    """Of the mode with most mass in this direction, with no cap."""
    behaviour: Behaviour
    system: System = System.FRAME
    wall_share: float = 0.0
    """Of the base shear."""
    coupling: float = 0.0
    """Of the walls' overturning moment, the share that spandrels turn into a couple of axial forces."""
    wall_height: float = 0.0
    """Of the walls that take that shear, over the building's."""
    design_period: float = 0.0
    """With the code's cap: the one that gives `static_shear`."""
    coefficient: float = 0.0
    static_shear: float = 0.0
    base_shear: float = 0.0
    """The one that the members are designed for, before P-Δ."""
    scale: float = 1.0
    """What raises the modal forces to the least share of the static shear."""
    second_order: float = 1.0
    """What the cases were multiplied by for P-Δ."""
    eccentricity: float = 0.0
    """Accidental, as a share of the plan's length across the direction."""


@dataclass(frozen=True, kw_only=True)
class Mode:
    period: float
    shares: tuple[float, float, float]
    """Of the block's mass along x and y, and of its inertia in turning."""
    block: int = 1


@dataclass(frozen=True, kw_only=True)
class Storey:
    """A level with mass, and the height under it."""

    name: str
    level: float
    height: float
    weight: float
    force: Pair
    shear: Pair
    drift: Pair
    """Over the height, at the worst edge. For an earthquake it is the ultimate one."""
    limit: float | None = None
    stability: Pair = (0.0, 0.0)
    """The P-Δ index."""
    twist: Pair = (1.0, 1.0)
    """Drift at the worst edge over the mean, with an eccentricity of 5 %."""
    block: int = 1
    """Blocks stand apart above the base. The heaviest is 1."""


@dataclass(frozen=True, kw_only=True)
class Earthquake:
    method: Method
    directions: tuple[Direction, ...]
    """x and y. Imported forces may hold only one."""
    gravity: tuple[Combination, Combination]
    """What acts with the earthquake, its vertical action included: the most, and the least."""
    weight: float = 0.0
    base: float = 0.0
    """The level from which heights are measured."""
    height: float = 0.0
    site_class: str = ""
    importance: float = 1.0
    vertical: float = 0.0
    """The vertical action, as a share of the dead load."""
    spectrum: tuple[Pair, ...] = ()
    """Period and elastic ordinate."""
    modes: tuple[Mode, ...] = ()
    """Block by block, from the longest period."""
    storeys: tuple[Storey, ...] = ()
    """Block by block, from the lowest."""
    irregularities: tuple[Message, ...] = ()
    skewed: bool = False
    """Some frames run along neither axis, so the earthquake acts on the diagonals too."""

    @property
    def periods(self) -> tuple[float, ...]:
        """Of the heaviest block."""
        return tuple(mode.period for mode in self.modes if mode.block == 1)

    @property
    def base_shear(self) -> tuple[float, ...]:
        return tuple(direction.base_shear for direction in self.directions)


@dataclass(frozen=True, kw_only=True)
class WindAction:
    """Forces and drifts are those of the cases, before `factor`."""

    factor: float
    base_shear: Pair
    storeys: tuple[Storey, ...]
    pressure: float = 0.0
    """The velocity pressure at the roof; 0 where the forces were given."""
    gust: Pair = (0.0, 0.0)


@dataclass(frozen=True, kw_only=True)
class Lateral:
    angle: float = 0.0
    earthquake: Earthquake | None = None
    wind: WindAction | None = None
    failures: tuple[Message, ...] = ()
    """What the building does not meet, whatever its members do: drift, or the limits of the method."""
    notes: tuple[Message, ...] = ()
    """What was assumed. They are among `Structure.notes` too."""
    editions: tuple[str, ...] = ()
    """The regulations that gave the actions."""
