"""What a regulation says of the wind on the main structure of an enclosed building."""

from typing import Protocol

from design.model.lateral_settings import Wind
from design.model.units import Array, Values


class WindCode(Protocol):
    """Speeds are in m/s and periods in seconds. `width` is across the wind, and `depth` along it."""

    EDITION: str

    def load_factor(self) -> float: ...
    def velocity_pressure(self, *, height: Values, speed: float, settings: Wind) -> Array: ...
    def gust_factor(
        self, *, height: float, width: float, depth: float, period: float, speed: float, exposure: str
    ) -> float: ...
    def wall_coefficients(self, *, width: float, depth: float) -> tuple[float, float]: ...
    def parapet_coefficient(self) -> float: ...
    def min_pressure(self) -> float: ...
