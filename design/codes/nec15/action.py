"""The seismic action of NEC-SE-DS (2015). The numbers of its clauses were not confirmed in its text."""

import numpy as np

from design.codes.chapters.action import Irregularities, Irregularity, Shape, Spectrum
from design.codes.clause import clause
from design.model.lateral import Behaviour, System
from design.model.lateral_settings import Seismic
from design.model.units import KPA, Array, M

EDITION = "NEC-SE-DS 2015"
ZONES = range(1, 7)
UNUSED_KEYS = frozenset({"cirsoc201_82", "special_walls"})

_Z = (0.15, 0.25, 0.30, 0.35, 0.40, 0.50)
_FA = {
    "A": (0.9,) * 6,
    "B": (1.0,) * 6,
    "C": (1.40, 1.30, 1.25, 1.23, 1.20, 1.18),
    "D": (1.60, 1.40, 1.30, 1.25, 1.20, 1.12),
    "E": (1.80, 1.40, 1.25, 1.10, 1.00, 0.85),
}
_FD = {
    "A": (0.9,) * 6,
    "B": (1.0,) * 6,
    "C": (1.36, 1.28, 1.19, 1.15, 1.11, 1.06),
    "D": (1.62, 1.45, 1.36, 1.28, 1.19, 1.11),
    "E": (2.10, 1.75, 1.70, 1.65, 1.60, 1.50),
}
_FS = {
    "A": (0.75,) * 6,
    "B": (0.75,) * 6,
    "C": (0.85, 0.94, 1.02, 1.06, 1.11, 1.23),
    "D": (1.02, 1.06, 1.11, 1.19, 1.28, 1.40),
    "E": (1.50, 1.60, 1.70, 1.80, 1.90, 2.00),
}
_ETA = {"coast": 1.80, "highlands": 2.48, "east": 2.60}
_PENALTY = 0.9


# The site and the use


@clause(EDITION, "3.2.1")
def site_class(*, velocity: float) -> str:
    bounds = (("A", 1500), ("B", 760), ("C", 360), ("D", 180))
    return next((name for name, least in bounds if velocity >= least), "E")


@clause(EDITION, "3.3.1")
def spectrum(*, site: str, settings: Seismic) -> Spectrum:
    """With no region, the highlands'."""
    z = max(settings.z or 0.0, _Z[settings.zone - 1])
    fa, fd, fs = (table[site][settings.zone - 1] for table in (_FA, _FD, _FS))
    return Spectrum(
        ground=z * fa,
        plateau=_ETA[settings.region or "highlands"] * z * fa,
        start=0.10 * fs * fd / fa,
        corner=0.55 * fs * fd / fa,
        decay=1.5 if site == "E" else 1.0,
    )


@clause(EDITION, "4.1")
def importance(settings: Seismic) -> float:
    """Essential, special and other buildings."""
    return {"Ao": 1.5, "A": 1.3}.get(settings.group, 1.0)


@clause(EDITION, "3.1.1")
def nominal_coefficient(settings: Seismic) -> float | None:
    """No zone is exempt."""
    return None


# Weight and combinations


@clause(EDITION, "6.1.7")
def live_share(settings: Seismic, live: float = 0.0) -> float:
    """A building with over 5 kPa is taken for a store."""
    return 0.25 if live > 5 * KPA else 0.0


@clause("NEC-SE-CG 2015", "3.4.3")
def live_factor(*, share: float, live: float) -> float:
    return 1.0


@clause(EDITION, "3.4")
def vertical_share(*, spectrum: Spectrum, importance: float) -> float:
    """The combinations have none: it acts on cantilevers."""
    return 0.0


@clause(EDITION, "3.4.4")
def overhang_shares(*, spectrum: Spectrum, importance: float) -> tuple[float, float]:
    """Of a cantilever's weight: what is added downwards, and the net force upwards, against 0.9D."""
    reversible = 2 / 3 * importance * spectrum.plateau
    return reversible, max(reversible - 0.9, 0.0)


@clause(EDITION, "3.5.1")
def orthogonal_share() -> float:
    return 0.3


# The structure


@clause(EDITION, "6.1.6")
def beam_inertia(*, flanged: Array) -> Array:
    return 0.5 * flanged


@clause(EDITION, "6.1.6")
def column_inertia(*, axial: float) -> float:
    return 0.8


@clause(EDITION, "6.1.6")
def wall_inertia(*, axial: float) -> float:
    return 0.6


@clause(EDITION, "6.3.4")
def behaviour(*, system: System, limited: bool, aspect: float, coupling: float = 0.0) -> Behaviour:
    """Cd is the 0.75R of 6.3.9. Ω0 is ASCE 7's."""
    r = {System.FRAME: 8.0, System.DUAL: 8.0, System.WALLS: 5.0, System.CANTILEVER: 2.0}[system]
    r = min(r, 3.0) if limited else r
    omega = {System.FRAME: 3.0, System.CANTILEVER: 1.25}.get(system, 2.5)
    return Behaviour(reduction=r, amplification=0.75 * r, overstrength=omega)


@clause(EDITION, "5.2.3")
def irregularities(shape: Shape) -> Irregularities:
    """Those in elevation count only where a storey drifts 1.3 times as much as the one above."""
    uneven = shape.softness > 1.3
    found = {
        Irregularity.TORSION: shape.twist > 1.2,
        Irregularity.CORNERS: shape.notch > 0.15,
        Irregularity.OPENINGS: shape.openings > 0.5,
        Irregularity.SKEW: shape.skewed,
        Irregularity.STIFFNESS: uneven and shape.stiffness < 0.7,
        Irregularity.MASS: uneven and shape.mass > 1.5,
        Irregularity.GEOMETRY: uneven and shape.size > 1.3,
        Irregularity.INTERRUPTION: shape.interrupted,
    }
    return frozenset(kind for kind, holds in found.items() if holds)


@clause(EDITION, "5.2.3")
def regularity_factor(found: Irregularities, settings: Seismic) -> float:
    """φP·φE, which divides the forces. Each is the product of the penalties of two families."""
    kind = Irregularity

    def penalty(*family: Irregularity) -> float:
        return 1.0 if found.isdisjoint(family) else _PENALTY

    plan = penalty(kind.TORSION, kind.CORNERS, kind.OPENINGS) * penalty(kind.SKEW)
    elevation = penalty(kind.STIFFNESS) * penalty(kind.MASS, kind.GEOMETRY)
    return (settings.phi_p or plan) * (settings.phi_e or elevation)


@clause(EDITION, "5.2")
def forbidden(found: Irregularities, settings: Seismic) -> Irregularities:
    return frozenset()


@clause(EDITION, "6.3.4")
def flat_slabs_resist() -> bool:
    """Only with band beams, which a plate is not."""
    return False


@clause(EDITION, "6.1.6")
def needs_soil_springs(settings: Seismic) -> bool:
    return False


# The methods


@clause(EDITION, "6.3.3")
def max_period(*, height: float, bare_frame: bool, zone: int) -> float:
    return float(1.3 * 0.055 * (height / M) ** (0.9 if bare_frame else 0.75))


@clause(EDITION, "6.3.2")
def min_coefficient(*, spectrum: Spectrum, reduction: float, settings: Seismic) -> float:
    return 0.0


@clause(EDITION, "6.3.5")
def distribution(*, period: float, design_period: float, corner: float) -> tuple[float, float]:
    """The power of the height, and the share of the shear that goes to the top."""
    return float(np.clip(0.75 + 0.5 * design_period, 1, 2)), 0.0


@clause(EDITION, "6.3.7")
def eccentricity(*, twist: float) -> float:
    """5 %, times Ax."""
    return 0.05 * float(np.clip((twist / 1.2) ** 2, 1, 3))


@clause(EDITION, "4.5.1")
def static_allowed(
    shape: Shape, found: Irregularities, *, period: float, corner: float, settings: Seismic
) -> bool:
    return not found


@clause(EDITION, "3.3.1")
def modal_ordinates(*, spectrum: Spectrum, periods: Array, fundamental: int) -> Array:
    """The rising branch is only for modes other than the fundamental one."""
    ordinates = spectrum.at(periods)
    ordinates[fundamental] = spectrum.without_rise(float(periods[fundamental]))
    return ordinates


@clause(EDITION, "6.2.2")
def min_modal_share(found: Irregularities) -> float:
    return 0.85 if found else 0.80


# Displacements


@clause(EDITION, "6.3.9")
def drift_factor(*, behaviour: Behaviour, importance: float) -> float:
    return behaviour.amplification


@clause(EDITION, "6.3.9")
def drift_follows_design_shear() -> bool:
    return True


@clause(EDITION, "4.2.2")
def max_drift(settings: Seismic) -> float | None:
    return 0.02


@clause(EDITION, "6.3.8")
def max_stability_index(*, behaviour: Behaviour) -> float:
    return 0.30


@clause(EDITION, "6.3.8")
def second_order_factor(*, index: float) -> float:
    return 1 / (1 - index) if index >= 0.10 else 1.0
