"""Discontinuity regions described by their dimensions and forces, as the user writes them."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.model.project import AreaLoad, ChosenBars, Side
from design.model.single_member import Force, GravityNature, Length, PointForce, SingleMember
from design.model.table import Table

Size = Annotated[float, Field(ge=150, le=12_000)]
Place = Annotated[float, Field(ge=-10_000, le=10_000)]


class Case(Table):
    name: str | None = None
    nature: GravityNature = "factored"


class SpanCase(Case):
    w_kn_m: Force = 0
    hung_kn_m: Force = 0
    """Applied at the soffit."""
    points: tuple[PointForce, ...] = ()


class CorbelCase(Case):
    v_kn: Force
    h_kn: Force = 0


class KneeCase(Case):
    m_knm: Force
    """Negative closes the corner."""
    v_kn: Force = 0
    """The beam's shear, downwards on the column."""
    n_kn: Force = 0


class AxialCase(Case):
    n_kn: Force
    mx_knm: Force = 0
    my_knm: Force = 0


class CapCase(AxialCase):
    """As on a footing: `mx_knm` presses the +y edge, as `vy_kn` does, and `my_knm` the +x edge."""

    vx_kn: Force = 0
    vy_kn: Force = 0


class SingleRegion(SingleMember):
    b_mm: Size
    h_mm: Size

    @model_validator(mode="after")
    def _no_chosen_bars(self) -> Self:
        if self.bars != ChosenBars():
            raise ValueError("the bars of a discontinuity region cannot be chosen")
        return self


class SingleWeb(SingleRegion):
    span_m: Length
    spans: int = Field(1, ge=1, le=6)
    support_mm: Side = 300
    plate_mm: Side = 300
    """Under each concentrated load."""
    cases: Annotated[tuple[SpanCase, ...], Field(min_length=1)]

    @model_validator(mode="after")
    def _loads_in_the_spans(self) -> Self:
        span, half = self.span_m * 1000, self.support_mm / 2
        places = [point.x_m * 1000 for case in self.cases for point in case.points]
        if 4 * half >= span or any(
            x > span * self.spans or not half < x % span < span - half for x in places
        ):
            raise ValueError("the supports must leave a clear span, and point loads must lie in it")
        if self.spans > 1 and not isinstance(self, SingleDeepBeam):
            raise ValueError("only a deep beam may have several `spans`")
        return self


class SingleDeepBeam(SingleWeb):
    kind: Literal["deep_beam"]
    overhang_mm: float = Field(0, ge=0, le=1000)


class SingleDappedEnd(SingleWeb):
    kind: Literal["dapped_end"]
    nib_depth_mm: Size
    nib_length_mm: Size


class SingleWebOpening(SingleWeb):
    kind: Literal["web_opening"]
    opening_x_m: Length
    opening_length_mm: Side
    opening_height_mm: Side
    opening_sill_mm: Side


class SingleCorbel(SingleRegion):
    kind: Literal["corbel"]
    length_mm: Size
    av_mm: float = Field(gt=0)
    plate_mm: float = Field(100, ge=40, le=1000)
    column_mm: Size = 400
    cases: Annotated[tuple[CorbelCase, ...], Field(min_length=1)]


class SingleKnee(SingleRegion):
    kind: Literal["knee_joint"]
    column_mm: Size
    cases: Annotated[tuple[KneeCase, ...], Field(min_length=1)]


class Tendon(Table):
    area_mm2: float = Field(gt=0)
    fse_mpa: float = Field(gt=0)
    fpy_mpa: float = Field(gt=0)
    bonded: bool = True


class SingleTie(SingleRegion):
    kind: Literal["tension_tie"]
    length_m: Length
    anchor_mm: Size = 500
    tendon: Tendon | None = None
    cases: Annotated[tuple[AxialCase, ...], Field(min_length=1)]


class SinglePileCap(SingleRegion):
    kind: Literal["pile_cap"]
    length_mm: Size
    column_mm: tuple[Side, Side]
    pile_mm: Size
    piles_mm: Annotated[tuple[tuple[Place, Place], ...], Field(min_length=2, max_length=16)]
    cases: Annotated[tuple[CapCase, ...], Field(min_length=1)]

    @model_validator(mode="after")
    def _piles_under_it(self) -> Self:
        piles, room = self.piles_mm, self.pile_mm + 200
        if any(2 * abs(x) + room > self.length_mm or 2 * abs(y) + room > self.b_mm for x, y in piles):
            raise ValueError("the cap must reach 100 mm past every pile")
        if any(abs(complex(*a) - complex(*b)) < self.pile_mm for i, a in enumerate(piles) for b in piles[:i]):
            raise ValueError("two piles overlap")
        xs, ys = zip(*piles, strict=True)
        if any(ys) and (len(piles) == 2 or len(set(xs)) == 1 or len(set(ys)) == 1):
            raise ValueError("a single row of piles lies along x, with y = 0")
        return self


class Fold(Table):
    length_m: float = Field(ge=0.6, le=12)
    rise_m: float = Field(0, ge=-6, le=6)


class SingleFoldedSlab(SingleMember):
    kind: Literal["folded_slab"]
    width_m: float = Field(ge=0.5, le=10)
    h_mm: float = Field(ge=80, le=600)
    parts: Annotated[tuple[Fold, ...], Field(min_length=2, max_length=5)]
    support_mm: Side = 200
    dead_kpa: AreaLoad = 1.5
    live_kpa: AreaLoad = 2.0

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if any(abs(part.rise_m) > part.length_m for part in self.parts) or self.bars != ChosenBars():
            raise ValueError("a folded slab slopes by 45° at most, and its bars cannot be chosen")
        return self
