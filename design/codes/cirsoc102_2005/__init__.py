"""CIRSOC 102-2005: wind. Its map gives speeds of 50 years. Its clauses were not confirmed in its text."""

from design.codes.clause import clause
from design.codes.formulas import wind
from design.codes.formulas.wind import Terrain
from design.model.lateral_settings import Wind
from design.model.units import KPA, Array, Values

EDITION = "CIRSOC 102-2005"

_TERRAINS = {
    "B": Terrain(7.0, 366, 1 / 4, 0.45, 0.30, 98, 1 / 3, 9.2),
    "C": Terrain(9.5, 274, 1 / 6.5, 0.65, 0.20, 152, 1 / 5, 4.6),
    "D": Terrain(11.5, 213, 1 / 9, 0.80, 0.15, 198, 1 / 8, 2.1),
}
_IMPORTANCE = {"I": 0.87, "II": 1.0, "III": 1.15, "IV": 1.15}


@clause("CIRSOC 201-2005", "9.2.1")
def load_factor() -> float:
    return 1.6


@clause(EDITION, "5.10")
def velocity_pressure(*, height: Values, speed: float, settings: Wind) -> Array:
    terrain, factor = _TERRAINS[settings.exposure], settings.topography * _IMPORTANCE[settings.category]
    return factor * wind.velocity_pressure(height=height, speed=speed, terrain=terrain, greatest=2.01)


@clause(EDITION, "5.8")
def gust_factor(
    *, height: float, width: float, depth: float, period: float, speed: float, exposure: str
) -> float:
    terrain = _TERRAINS[exposure]
    return wind.gust_factor(
        height=height, width=width, depth=depth, period=period, speed=speed, terrain=terrain
    )


wall_coefficients = clause(EDITION, "5.12.2")(wind.wall_coefficients)
parapet_coefficient = clause("CIRSOC 102-25", "2.4.5")(wind.parapet_coefficient)


@clause(EDITION, "1.4")
def min_pressure() -> float:
    return 0.5 * KPA
