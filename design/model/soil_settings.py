"""The `[soil]` table of the project file."""

from typing import Self

from pydantic import Field, model_validator

from design.model.table import Table
from design.model.units import KN_PER_M3, KPA

_ULTIMATE_OVER_ALLOWED = 2.5
"""The low end of the safety factors that soil reports use."""
_SUBGRADE_OVER_ALLOWED = 120.0
"""Per metre: three times the allowed pressure, reached at a settlement of 25 mm."""


class Soil(Table):
    bearing_kpa: float = Field(200, ge=10, le=5000)
    """Allowed under service loads, with the weight of the footing and of the fill on it."""
    edge_factor: float = Field(1, ge=1, le=1.5)
    """The peak at an edge may be this many times `bearing_kpa`, as long as the mean is within it."""
    ultimate_kpa: float | None = Field(None, ge=10, le=20_000)
    """The nominal strength, against which an earthquake is checked."""
    subgrade_kn_m3: float | None = Field(None, ge=500, le=5e6)
    friction: float = Field(0.4, ge=0.1, le=1)
    """Between the soil and concrete that is cast on it."""
    passive_coefficient: float = Field(0, ge=0, le=10)
    """On the sides of a foundation over the vertical pressure, against sliding at a frame's overstrength."""
    stability_factor: float = Field(1.5, ge=1, le=3)
    """Against overturning and sliding under service loads."""
    backfill_kn_m3: float = Field(18, ge=0, le=25)
    ground_level_m: float | None = Field(None, ge=-1e4, le=1e4)
    """The top of the fill, in the model's heights. Absent: under the ground floor."""
    earth_coefficient: float = Field(0.5, ge=0.1, le=1.5)
    """The fill's pressure on a wall over its vertical one. At rest, since the floors prop the wall."""
    surcharge_kpa: float = Field(5, ge=0, le=200)
    """On the ground beside a basement."""
    water_level_m: float | None = Field(None, ge=-1e4, le=1e4)
    """Of the water behind basement walls. Absent: the fill is drained."""
    require_ties: bool = True
    """In an earthquake. False where the engineer has allowed for the footings moving apart."""
    propose_pads: bool = False
    """Size a pad for each column that has no foundation in the model."""

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.ultimate_kpa is not None and self.ultimate_kpa < self.bearing_kpa:
            raise ValueError("`ultimate_kpa` cannot be less than `bearing_kpa`")
        return self

    @property
    def allowed(self) -> float:
        return self.bearing_kpa * KPA

    @property
    def ultimate(self) -> float:
        return (self.ultimate_kpa or _ULTIMATE_OVER_ALLOWED * self.bearing_kpa) * KPA

    @property
    def subgrade(self) -> float:
        return (self.subgrade_kn_m3 or _SUBGRADE_OVER_ALLOWED * self.bearing_kpa) * KN_PER_M3
