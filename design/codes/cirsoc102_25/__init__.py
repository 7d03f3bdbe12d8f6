"""CIRSOC 102-25: wind. Its maps give ultimate speeds, one map for each category of risk."""

from design.codes.clause import clause
from design.codes.formulas import wind
from design.codes.formulas.wind import Terrain
from design.model.lateral_settings import Wind
from design.model.units import KPA, Array, Values

EDITION = "CIRSOC 102-25"

_TERRAINS = {
    "B": Terrain(7.5, 1000, 1 / 4.5, 0.47, 0.30, 98, 1 / 3, 9.2),
    "C": Terrain(9.8, 750, 1 / 6.4, 0.66, 0.20, 152, 1 / 5, 4.6),
    "D": Terrain(11.5, 590, 1 / 8, 0.78, 0.15, 198, 1 / 8, 2.1),
}


@clause("CIRSOC 101-25", "2.3.2")
def load_factor() -> float:
    return 1.0


@clause(EDITION, "1.13")
def velocity_pressure(*, height: Values, speed: float, settings: Wind) -> Array:
    """With Ke = 1: no credit for altitude."""
    terrain = _TERRAINS[settings.exposure]
    return settings.topography * wind.velocity_pressure(
        height=height, speed=speed, terrain=terrain, greatest=2.41
    )


@clause(EDITION, "1.9")
def gust_factor(
    *, height: float, width: float, depth: float, period: float, speed: float, exposure: str
) -> float:
    terrain = _TERRAINS[exposure]
    return wind.gust_factor(
        height=height, width=width, depth=depth, period=period, speed=speed, terrain=terrain
    )


wall_coefficients = clause(EDITION, "2.4.1")(wind.wall_coefficients)
parapet_coefficient = clause(EDITION, "2.4.5")(wind.parapet_coefficient)


@clause(EDITION, "2.1.5")
def min_pressure() -> float:
    return 0.75 * KPA
