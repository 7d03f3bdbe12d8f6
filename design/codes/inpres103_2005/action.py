"""The seismic action of INPRES-CIRSOC 103 Part I (2018), with the cracked sections of Part II (2005)."""

import numpy as np

from design.codes.chapters.action import Irregularities, Irregularity, Shape, Spectrum
from design.codes.clause import clause
from design.model.lateral import Behaviour, System
from design.model.lateral_settings import Seismic
from design.model.units import KPA, Array, M

EDITION = "INPRES-CIRSOC 103-I 2018"
_PART_II = "INPRES-CIRSOC 103-II 2005"
ZONES = range(5)
UNUSED_KEYS = frozenset({"region", "z", "phi_p", "phi_e", "cirsoc201_82", "special_walls"})

_NV = 1.2
"""For nearness to faults, in zones 3 and 4. Na is 1."""
_GROUND = {1: 0.08, 2: 0.15, 3: 0.25, 4: 0.35}
_CA_CV = {
    1: ((0.09, 0.13), (0.12, 0.18), (0.19, 0.26)),
    2: ((0.18, 0.25), (0.22, 0.32), (0.30, 0.50)),
    3: ((0.29, 0.39), (0.32, 0.47), (0.35, 0.74)),
    4: ((0.37, 0.51), (0.40, 0.59), (0.36, 0.90)),
}
_T3 = {1: 3.0, 2: 5.0, 3: 8.0, 4: 13.0}
_CU = {0: 1.70, 1: 1.70, 2: 1.60, 3: 1.45, 4: 1.40}


def _severe(settings: Seismic) -> bool:
    return settings.zone >= 3


# The site and the use


@clause(EDITION, "2.3.1")
def site_class(*, velocity: float) -> str:
    """`velocity` is that of shear waves over 30 m, in m/s. On a boundary, the softer class."""
    bounds = (("A", 1500), ("B", 760), ("C", 360), ("D", 180))
    return next((name for name, least in bounds if velocity > least), "E")


@clause(EDITION, "3.5.1")
def spectrum(*, site: str, settings: Seismic) -> Spectrum:
    """Table 3.1 has no zone 0, which takes that of zone 1."""
    zone = max(settings.zone, 1)
    ca, cv = _CA_CV[zone][{"D": 1, "E": 2}.get(site, 0)]
    corner = cv * (_NV if _severe(settings) else 1.0) / (2.5 * ca)
    return Spectrum(ground=ca, plateau=2.5 * ca, start=0.2 * corner, corner=corner, far=_T3[zone])


@clause(EDITION, "2.4")
def importance(settings: Seismic) -> float:
    return {"Ao": 1.5, "A": 1.3, "B": 1.0, "C": 0.8}[settings.group]


@clause(EDITION, "2.5.2")
def nominal_coefficient(settings: Seismic) -> float | None:
    """What stands for the whole regulation where it does not apply. Its exemptions are not taken."""
    return 0.015 if settings.zone == 0 and settings.group != "Ao" else None


# Weight and combinations


@clause(EDITION, "3.6")
def live_share(settings: Seismic, live: float = 0.0) -> float:
    """Stores, for which over 5 kPa is taken; the public buildings of groups Ao and A; housing and offices."""
    return 0.75 if live > 5 * KPA else 0.5 if settings.group in ("Ao", "A") else 0.25


@clause(_PART_II, "1.3.1")
def live_factor(*, share: float, live: float) -> float:
    """Never under the f1 of Part I, which is also the share in the weight."""
    return 1.0 if live > 5 * KPA else max(0.5, share)


@clause(EDITION, "3.5.2")
def vertical_share(*, spectrum: Spectrum, importance: float) -> float:
    return spectrum.ground / 2 * importance


@clause(EDITION, "6.3")
def overhang_shares(*, spectrum: Spectrum, importance: float) -> tuple[float, float]:
    """Of a cantilever's weight: what is added downwards, and the net force upwards."""
    return spectrum.ground * importance, spectrum.ground


@clause(EDITION, "3.2")
def orthogonal_share() -> float:
    return 0.0


# The structure


@clause(_PART_II, "2.2.2")
def beam_inertia(*, flanged: Array) -> Array:
    """Over the web's gross inertia. `flanged` is that of the T or L, with half its flange, over the same."""
    return np.maximum(0.40, 0.35 * flanged)


@clause(_PART_II, "Tabla 2.2")
def column_inertia(*, axial: float) -> float:
    """`axial` is P/(f'c·Ag)."""
    return float(np.interp(axial, [-0.05, 0.2, 0.5], [0.40, 0.60, 0.80]))


@clause(_PART_II, "Tabla 3.2")
def wall_inertia(*, axial: float) -> float:
    return float(np.interp(axial, [-0.1, 0.0, 0.2], [0.15, 0.25, 0.45]))


@clause(EDITION, "5.1")
def behaviour(*, system: System, limited: bool, aspect: float, coupling: float = 0.0) -> Behaviour:
    """`aspect` is the height of the walls over their length. A is at most 2/3, where R reaches 7."""
    walls = (3 * min(coupling, 2 / 3) + 5) / float(np.clip(2.5 - 0.5 * aspect, 1, 2))
    r, cd, omega = {
        System.FRAME: (7.0, 5.5, 3.0),
        System.DUAL: (6.0, 5.0, 2.5),
        System.WALLS: (walls, walls, 2.5),
        System.CANTILEVER: (2.5, 2.5, 1.5),
    }[system]
    if limited and r > 3.5:
        r, cd, omega = 3.5, 3.5, 2.5
    return Behaviour(reduction=r, amplification=cd, overstrength=omega)


@clause(EDITION, "2.6")
def irregularities(shape: Shape) -> Irregularities:
    found = {
        Irregularity.TORSION: 1.2 < shape.twist <= 1.4,
        Irregularity.EXTREME_TORSION: shape.twist > 1.4,
        Irregularity.SKEW: shape.skewed,
        Irregularity.CORNERS: shape.notch >= 0.15,
        Irregularity.STIFFNESS: 1.4 < shape.softness <= 1.7,
        Irregularity.EXTREME_STIFFNESS: shape.softness > 1.7,
        Irregularity.MASS: shape.mass >= 1 / 0.7,
        Irregularity.GEOMETRY: shape.size >= 1 / 0.7,
        Irregularity.INTERRUPTION: shape.interrupted,
    }
    return frozenset(kind for kind, holds in found.items() if holds)


@clause(EDITION, "2.6.3")
def regularity_factor(found: Irregularities, settings: Seismic) -> float:
    """An irregularity bars methods and adds checks; it does not raise the forces."""
    return 1.0


@clause(EDITION, "8.3.1.1")
def forbidden(found: Irregularities, settings: Seismic) -> Irregularities:
    applies = settings.group == "Ao" or (_severe(settings) and settings.group != "C")
    return found & {Irregularity.EXTREME_TORSION, Irregularity.EXTREME_STIFFNESS} if applies else frozenset()


@clause(EDITION, "8.3.5")
def flat_slabs_resist() -> bool:
    return False


@clause(EDITION, "8.2.2")
def needs_soil_springs(settings: Seismic) -> bool:
    return settings.group in ("Ao", "A")


# The methods


@clause(EDITION, "6.2.3")
def max_period(*, height: float, bare_frame: bool, zone: int) -> float:
    cr, x = (0.0466, 0.90) if bare_frame else (0.0488, 0.75)
    return float(_CU[zone] * cr * (height / M) ** x)


@clause(EDITION, "6.2.2")
def min_coefficient(*, spectrum: Spectrum, reduction: float, settings: Seismic) -> float:
    if _severe(settings):
        return 0.8 * _GROUND[settings.zone] * _NV / reduction
    return 0.11 * spectrum.ground * importance(settings)


@clause(EDITION, "6.2.4.1")
def distribution(*, period: float, design_period: float, corner: float) -> tuple[float, float]:
    """The power of the height, and the share of the shear that goes to the top."""
    return 1.0, 0.1 if period > 2 * corner else 0.0


@clause(EDITION, "6.2.4.2")
def eccentricity(*, twist: float) -> float:
    return 0.0 if twist <= 1.2 else 0.05 if twist <= 1.4 else 0.10


@clause(EDITION, "2.7.2")
def static_allowed(
    shape: Shape, found: Irregularities, *, period: float, corner: float, settings: Seismic
) -> bool:
    """Group C, which Table 2.5 leaves out, is held to the limits of group B."""
    if period > 3 * corner:
        return False
    if shape.levels <= 3 or shape.height < 9 * M:
        return True
    kind, rank = Irregularity, {"Ao": 0, "A": 1}.get(settings.group, 2)
    barred = {kind.EXTREME_TORSION, kind.EXTREME_STIFFNESS, kind.MASS, kind.GEOMETRY}
    if rank == 0:
        barred.add(kind.STIFFNESS)
    if _severe(settings):
        barred.update(((kind.TORSION, kind.SKEW, kind.CORNERS), (kind.CORNERS,), ())[rank])
    tallest = ((12, 30, 45) if _severe(settings) else (16, 45, 60))[rank]
    return shape.height <= tallest * M and barred.isdisjoint(found)


@clause(EDITION, "7.2.2")
def modal_ordinates(*, spectrum: Spectrum, periods: Array, fundamental: int) -> Array:
    return spectrum.at(periods)


@clause(EDITION, "7.2.5")
def min_modal_share(found: Irregularities) -> float:
    """Of the static shear."""
    return 0.85


# Displacements


@clause(EDITION, "6.4")
def drift_factor(*, behaviour: Behaviour, importance: float) -> float:
    return behaviour.amplification / importance


@clause(EDITION, "6.4.1")
def drift_follows_design_shear() -> bool:
    """Neither the cap on the period nor the scaling of 7.2.5 applies to displacements."""
    return False


@clause(EDITION, "6.4.2")
def max_drift(settings: Seismic) -> float | None:
    if settings.group == "C":
        return None
    damageable, detached = (0.015, 0.025) if settings.group == "B" else (0.010, 0.015)
    return damageable if settings.partitions == "damageable" else detached


@clause(EDITION, "8.4.4.1")
def max_stability_index(*, behaviour: Behaviour) -> float:
    """With β = 1, which the clause allows."""
    return min(0.5 / behaviour.amplification, 0.25)


@clause(EDITION, "8.4.4.2")
def second_order_factor(*, index: float) -> float:
    return 1 / (1 - index) if index >= 0.10 else 1.0
