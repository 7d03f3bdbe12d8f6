"""AEA 90364-7-771: copper conductors in PVC within conduits, their protection, and earthing."""

import math
from bisect import bisect_left

from design.codes.clause import clause
from design.electrical.aea771 import EDITION
from design.electrical.model import Service
from design.model.electrical_settings import Electrical

VOLTS = 220.0
RATINGS = (10, 16, 20, 25, 32, 40, 50, 63, 80, 100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000)
RESIDUAL_RATINGS = (25, 40, 63, 80, 100, *RATINGS[10:])
BREAKING = (3000, 4500, 6000, 10_000, 15_000, 25_000, 36_000, 50_000)
TRIPS_AT = {"C": 10.0, "B": 5.0}
"""Times its rating, from which a breaker of each curve opens at once."""
_WIRES = {
    1.5: (3.5, 15, 14),
    2.5: (4.2, 21, 18),
    4.0: (4.8, 28, 25),
    6.0: (6.3, 36, 32),
    10.0: (7.6, 50, 43),
    16.0: (8.8, 66, 59),
    25.0: (11.0, 88, 77),
    35.0: (12.5, 109, 96),
    50.0: (14.5, 131, 117),
    70.0: (17.0, 167, 149),
}
"""By section: outside diameter, and amperes with two and with three loaded conductors at 40 °C."""
SECTIONS = tuple(_WIRES)
CONDUITS = {
    "RS 19": 177,
    "RS 22": 255,
    "RS 25": 346,
    "RS 32": 616,
    "RS 38": 908,
    "RS 51": 1662,
    "PVC 75": 3700,
}
"""Inside areas."""
_COLD, _HOT = 0.0172, 0.027
"""Resistivity of copper in Ω·mm²/m: for the greatest fault current, and for the least."""
_LIMITING = ((18e3, 30e3, 42e3, 84e3), (22e3, 39e3, 55e3, 110e3))
"""I²t of class 3 breakers of curve C, up to 16 A and up to 32 A, at the first four breaking capacities."""
_ROD_LENGTH, _ROD_DIAMETER, _ROD_GROUPING = 3.0, 0.016, 0.8


@clause(EDITION, "771.13")
def least_section(*, service: Service | None) -> float:
    """None for a feeder."""
    return 4.0 if service is None else 1.5 if service is Service.IUG else 2.5


@clause(EDITION, "771.7.6")
def rating_limits(*, service: Service | None) -> tuple[float, float]:
    """The usual breaker of a circuit, and the greatest."""
    usual = {Service.IUG: (10, 16), Service.TUG: (16, 20), Service.IUE: (10, 32), Service.TUE: (20, 32)}
    return usual.get(service, (10, math.inf)) if service else (25, math.inf)


@clause(EDITION, "771.19.2")
def ampacity(*, section: float, phases: int, settings: Electrical) -> float:
    given = {each.section_mm2: (each.single_phase_a, each.three_phase_a) for each in settings.ampacities}
    return float(given.get(section, _WIRES[section][1:])[phases == 3])


@clause(EDITION, "771.19.7")
def voltage_drop(*, current: float, length: float, section: float, phases: int) -> float:
    """In per cent, by the gradient of drop, with the whole load at the far end."""
    gradient, volts = (0.035, 380.0) if phases == 3 else (0.04, VOLTS)
    return 100 * gradient * current * length / (section * volts)


@clause(EDITION, "771.13")
def most_drop(*, feeder: bool) -> float:
    """From the meters: to a unit's board, and to any outlet."""
    return 1.0 if feeder else 3.0


@clause(EDITION, "771.19.2.2")
def greatest_fault(*, fault: float, length: float, section: float, phases: int) -> float:
    """At the end of a line that starts with `fault`."""
    return VOLTS / (VOLTS / fault + (1 if phases == 3 else 2) * _COLD * length / section)


def loop_impedance(*, length: float, section: float) -> float:
    return 2 * _HOT * length / section


@clause(EDITION, "771.19.2.2")
def least_fault(*, impedance: float) -> float:
    return 0.8 * VOLTS / impedance


@clause(EDITION, "771.19.2.2")
def let_through(*, fault: float, rating: float) -> float:
    """I²t. A breaker beyond the limiting classes is taken to pass half a cycle."""
    step = bisect_left(BREAKING, fault)
    half_cycle = fault**2 * 0.01
    return min(_LIMITING[rating > 16][step], half_cycle) if rating <= 32 and step < 4 else half_cycle


def withstood(*, section: float) -> float:
    """k²S² of copper in PVC."""
    return (115 * section) ** 2


@clause(EDITION, "771.12.3")
def conduit_fill(*, section: float, wires: int, protective: float) -> float:
    """The inside area that a conduit needs, for its wires to take 35 % of it."""
    return math.pi / 4 * (wires * _WIRES[section][0] ** 2 + _WIRES[protective][0] ** 2) / 0.35


@clause(EDITION, "771.18.5")
def protective_section(*, section: float) -> float:
    return next(each for each in SECTIONS if each >= max(2.5, min(section, 16), section / 2))


@clause(EDITION, "771.3.3")
def most_earth_resistance() -> float:
    return 40.0


def earth_resistance(*, resistivity: float, rods: int) -> float:
    """Of rods 3 m long, two lengths apart."""
    one = resistivity / (2 * math.pi * _ROD_LENGTH) * (math.log(8 * _ROD_LENGTH / _ROD_DIAMETER) - 1)
    return one if rods == 1 else one / (_ROD_GROUPING * rods)


@clause(EDITION, "701")
def wet_zone_reach() -> float:
    """From the rim of a bath or shower, within which there is no socket or switch, in millimetres."""
    return 600.0
