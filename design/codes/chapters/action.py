"""What a regulation says of the earthquake that acts on a building, and of its analysis."""

from dataclasses import dataclass
from enum import Enum, auto
from typing import Protocol

import numpy as np

from design.model.lateral import Behaviour, System
from design.model.lateral_settings import Seismic
from design.model.units import Array, Values


@dataclass(frozen=True, kw_only=True)
class Spectrum:
    """Elastic accelerations in g, at 5 % of damping."""

    ground: float
    plateau: float
    start: float
    corner: float
    """The plateau runs from `start` to `corner`."""
    decay: float = 1.0
    far: float = np.inf
    """From this period on the displacement is constant."""
    table: tuple[tuple[float, float], ...] = ()
    """If there is one, it gives the ordinates. Past its ends they stay level."""

    @classmethod
    def of_table(cls, table: tuple[tuple[float, float], ...]) -> "Spectrum":
        plateau = max(ordinate for _, ordinate in table)
        top = [period for period, ordinate in table if ordinate > 0.99 * plateau]
        return cls(ground=plateau / 2.5, plateau=plateau, start=top[0], corner=top[-1], table=table)

    def at(self, period: Values) -> Array:
        if self.table:
            return np.asarray(np.interp(period, *np.transpose(self.table)))
        rising = np.interp(period, [0.0, self.start], [self.ground, self.plateau])
        falling = (self.corner / np.maximum(period, self.corner)) ** self.decay
        return np.asarray(rising * falling / np.maximum(period / self.far, 1.0))

    def without_rise(self, period: float) -> float:
        """A building that cracks further only lengthens its period, and so would climb to the plateau."""
        return self.plateau if period <= self.corner else float(self.at(period))


@dataclass(frozen=True, kw_only=True)
class Shape:
    """What regularity is judged on. A ratio is that of the worst storey."""

    levels: int
    height: float
    twist: float = 1.0
    """Drift at the worst edge over the mean of the two edges."""
    softness: float = 1.0
    """Drift over that of the storey above."""
    stiffness: float = 1.0
    """Stiffness over that of the storey above."""
    mass: float = 1.0
    size: float = 1.0
    """These two: the greater over the lesser of two adjacent levels."""
    notch: float = 0.0
    """How far the plan projects past a re-entrant corner, as a share of its length."""
    openings: float = 0.0
    """As a share of a floor's area."""
    skewed: bool = False
    """Some frames or walls run along neither axis."""
    interrupted: bool = False
    """A column stands on a beam."""


class Irregularity(Enum):
    TORSION = auto()
    EXTREME_TORSION = auto()
    CORNERS = auto()
    OPENINGS = auto()
    SKEW = auto()
    STIFFNESS = auto()
    EXTREME_STIFFNESS = auto()
    MASS = auto()
    GEOMETRY = auto()
    INTERRUPTION = auto()


Irregularities = frozenset[Irregularity]


class SeismicAction(Protocol):
    """Periods are in seconds. A coefficient is a share of the weight."""

    EDITION: str
    ZONES: range
    UNUSED_KEYS: frozenset[str]
    """Those of `[seismic]` that belong to other regulations."""

    # The site and the use
    def site_class(self, *, velocity: float) -> str: ...
    def spectrum(self, *, site: str, settings: Seismic) -> Spectrum: ...
    def importance(self, settings: Seismic) -> float: ...
    def nominal_coefficient(self, settings: Seismic) -> float | None: ...

    # Weight and combinations
    def live_share(self, settings: Seismic, live: float = 0.0) -> float: ...
    def live_factor(self, *, share: float, live: float) -> float: ...
    def vertical_share(self, *, spectrum: Spectrum, importance: float) -> float: ...
    def overhang_shares(self, *, spectrum: Spectrum, importance: float) -> tuple[float, float]: ...
    def orthogonal_share(self) -> float: ...

    # The structure
    def beam_inertia(self, *, flanged: Array) -> Array: ...
    def column_inertia(self, *, axial: float) -> float: ...
    def wall_inertia(self, *, axial: float) -> float: ...
    def behaviour(
        self, *, system: System, limited: bool, aspect: float, coupling: float = 0.0
    ) -> Behaviour: ...
    def irregularities(self, shape: Shape) -> Irregularities: ...
    def regularity_factor(self, found: Irregularities, settings: Seismic) -> float: ...
    def forbidden(self, found: Irregularities, settings: Seismic) -> Irregularities: ...
    def flat_slabs_resist(self) -> bool: ...
    def needs_soil_springs(self, settings: Seismic) -> bool: ...

    # The methods
    def max_period(self, *, height: float, bare_frame: bool, zone: int) -> float: ...
    def min_coefficient(self, *, spectrum: Spectrum, reduction: float, settings: Seismic) -> float: ...
    def distribution(self, *, period: float, design_period: float, corner: float) -> tuple[float, float]: ...
    def eccentricity(self, *, twist: float) -> float: ...
    def static_allowed(
        self, shape: Shape, found: Irregularities, *, period: float, corner: float, settings: Seismic
    ) -> bool: ...
    def modal_ordinates(self, *, spectrum: Spectrum, periods: Array, fundamental: int) -> Array: ...
    def min_modal_share(self, found: Irregularities) -> float: ...

    # Displacements
    def drift_factor(self, *, behaviour: Behaviour, importance: float) -> float: ...
    def drift_follows_design_shear(self) -> bool: ...
    def max_drift(self, settings: Seismic) -> float | None: ...
    def max_stability_index(self, *, behaviour: Behaviour) -> float: ...
    def second_order_factor(self, *, index: float) -> float: ...
