"""The keys of a prestressed beam of a frame, whose tendons and bars are given at a column's face."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.model.lateral_settings import Seismic
from design.model.project import Side
from design.model.single_member import SingleMember
from design.model.table import Table

_Size = Annotated[float, Field(ge=0, le=1e6)]
_Stress = Annotated[float, Field(ge=100, le=2500)]


class Tendon(Table):
    area_mm2: float = Field(gt=0, le=1e5)
    depth_mm: float = Field(gt=0, le=5000)
    """From the top."""
    stress_mpa: _Stress
    """After all losses."""
    jacking_mpa: _Stress
    proportional_mpa: _Stress
    yield_mpa: _Stress
    modulus_mpa: float = Field(195_000, ge=150_000, le=220_000)
    grouted: bool = True
    ribbed_duct: bool = True
    anchored_in_joint: bool = False

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if (
            self.stress_mpa > self.jacking_mpa
            or max(self.jacking_mpa, self.proportional_mpa) > self.yield_mpa
        ):
            raise ValueError("`stress_mpa` may not pass `jacking_mpa`, nor any stress `yield_mpa`")
        return self


class SinglePrestressedBeam(SingleMember):
    """Pairs are sizes, for sagging and for hogging."""

    kind: Literal["prestressed_beam"]
    seismic: Seismic
    b_mm: Side
    h_mm: Side
    clear_span_m: float = Field(ge=0.5, le=60)
    prestress: Literal["total", "partial"] = "total"
    tendons: Annotated[tuple[Tendon, ...], Field(min_length=1)]
    m_knm: tuple[_Size, _Size]
    v_kn: _Size
    """These two are of the combinations with earthquake, with the secondary effects of the prestress."""
    gravity_v_kn: _Size
    """Of their gravity loads, on a simple span."""
    frequent_m_knm: tuple[_Size, _Size]
    """Under service loads and a frequent earthquake."""

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if any(tendon.depth_mm >= self.h_mm for tendon in self.tendons):
            raise ValueError("a tendon lies outside the section: `depth_mm` must be under `h_mm`")
        if self.bars.stirrups is None or self.bars.longitudinal:
            raise ValueError("give `stirrups` in [bars], and any bars as `top` and `bottom`")
        return self
