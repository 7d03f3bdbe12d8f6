"""The `[seismic]` and `[wind]` tables of the project file."""

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from design.model.lateral import System
from design.model.older_code import OlderCode
from design.model.table import Table

SiteClass = Literal["SA", "SB", "SC", "SD", "SE", "SF", "A", "B", "C", "D", "E", "F"]
"""As INPRES-CIRSOC 103 and as NEC-15 write it. Either code takes both."""
Group = Literal["Ao", "A", "B", "C"]

_Force = Annotated[float, Field(ge=0, le=1e6)]
_Period = Annotated[float, Field(ge=0, le=30)]
_Fundamental = Annotated[float, Field(gt=0, le=30)]
_Ordinate = Annotated[float, Field(gt=0, le=5)]
_DeadFactor = Annotated[float, Field(ge=0.5, le=2)]
_Level = Annotated[float, Field(ge=-1e4, le=1e4)]
_ROMAN = ("I", "II", "III", "IV", "V", "VI")
_GROUPS = {"a0": "Ao", "essential": "Ao", "special": "A", "other": "B"}
PROFILE_DEPTH = 30.0


class SoilLayer(Table):
    thickness_m: float = Field(gt=0, le=1000)
    vs_m_s: float = Field(ge=20, le=5000)


class StoreyForce(Table):
    """Along the building's axes. Each acts by itself, in both senses."""

    storey: str
    x_kn: _Force = 0
    y_kn: _Force = 0


class Seismic(Table):
    code: Literal["inpres103-2005", "inpres103-1991", "nec15"] = "inpres103-2005"
    zone: int = Field(ge=0, le=6)
    site_class: SiteClass | None = None
    """Absent: from `shear_wave`, or else D."""
    shear_wave: tuple[SoilLayer, ...] = ()
    """From the surface down."""
    group: Group = "B"
    method: Literal["modal", "static"] = "modal"
    ductility: Literal["full", "limited"] = "full"

    region: Literal["coast", "highlands", "east"] | None = None
    z: float | None = Field(None, ge=0.15, le=1)
    phi_p: float | None = Field(None, ge=0.5, le=1)
    phi_e: float | None = Field(None, ge=0.5, le=1)
    """These four are NEC-15's. Absent, the factors φ follow from the irregularities that are found."""

    cirsoc201_82: OlderCode | None = None
    special_walls: bool | None = None
    """These two are of the 1991 rules. The second is for walls with "special conditions of ductility"."""

    spectrum: tuple[tuple[_Period, _Ordinate], ...] = ()
    """Periods in seconds with their elastic ordinates in g, instead of the code's."""
    forces: tuple[StoreyForce, ...] = ()
    """Design forces, already reduced, instead of the method's."""

    system: System | None = None
    r: float | None = Field(None, ge=1, le=8)
    cd: float | None = Field(None, ge=1, le=8)
    """Absent: the code's, for the system that is found in each direction."""
    period_s: tuple[_Fundamental, _Fundamental] | None = None
    """Along x and y, for capacity design on imported forces."""
    live_share: float | None = Field(None, ge=0, le=1)
    """Of the live load, in the seismic weight."""
    live_factor: float | None = Field(None, ge=0.2, le=1)
    """Of the live load, in the combinations."""
    dead_factors: tuple[_DeadFactor, _DeadFactor] | None = None
    """The greater and the lesser in the combinations, with the vertical action included."""
    partitions: Literal["damageable", "detached"] = "damageable"
    infill: bool | None = None
    """Masonry restrains the frames, which shortens the period allowed. Absent: if the model has any."""
    modal_combination: Literal["cqc", "srss"] = "cqc"
    eccentricity: float | None = Field(None, ge=0, le=0.25)
    directions: Literal["separate", "100-30"] | None = None
    base_level_m: _Level | None = None
    subgrade_kn_m3: float | None = Field(None, ge=1000, le=5e6)
    """The soil's modulus under quick loads. With it the footings rock and settle on springs."""
    units: Literal["si", "kgf"] = "si"
    """Of the report."""

    @field_validator("zone", mode="before")
    @classmethod
    def _roman(cls, value: object) -> object:
        word = value.strip().upper() if isinstance(value, str) else None
        return _ROMAN.index(word) + 1 if word in _ROMAN else value

    @field_validator("group", mode="before")
    @classmethod
    def _named(cls, value: object) -> object:
        return _GROUPS.get(value.strip().lower(), value) if isinstance(value, str) else value

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.shear_wave and self.site_class:
            raise ValueError("give `site_class` or `shear_wave`, not both")
        if self.shear_wave and sum(layer.thickness_m for layer in self.shear_wave) < PROFILE_DEPTH - 1e-6:
            raise ValueError("the layers of `shear_wave` must reach a depth of 30 m")
        if len(self.spectrum) == 1 or any(a[0] >= b[0] for a, b in pairwise(self.spectrum)):
            raise ValueError("`spectrum` needs two points or more, with rising periods")
        if self.dead_factors and self.dead_factors[0] <= self.dead_factors[1]:
            raise ValueError("`dead_factors` takes the greater factor first")
        _check_forces(self.forces)
        return self


class Wind(Table):
    code: Literal["cirsoc102-2005", "cirsoc102-25"] = "cirsoc102-2005"
    speed_m_s: float | None = Field(None, ge=15, le=120)
    """The basic speed, from the map of that same edition."""
    exposure: Literal["B", "C", "D"] = "C"
    category: Literal["I", "II", "III", "IV"] = "II"
    topography: float = Field(1, ge=1, le=3)
    """Kzt."""
    ground_level_m: _Level | None = None
    parapet_m: float = Field(0, ge=0, le=5)
    forces: tuple[StoreyForce, ...] = ()
    """Before the edition's load factor, instead of its pressures."""

    @model_validator(mode="after")
    def _has_a_load(self) -> Self:
        if (self.speed_m_s is None) == (not self.forces):
            raise ValueError("give one of `speed_m_s` and `forces`")
        _check_forces(self.forces)
        return self


def _check_forces(forces: tuple[StoreyForce, ...]) -> None:
    if forces and not (any(each.x_kn for each in forces) and any(each.y_kn for each in forces)):
        raise ValueError("`forces` must load both directions, with `x_kn` and `y_kn`")
