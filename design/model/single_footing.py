"""One pad or strip described by its dimensions and loads, as the user writes it."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.model.project import Side
from design.model.single_member import Force, GravityNature, SingleMember
from design.model.soil_settings import Soil
from design.model.table import Table

PlanSide = Annotated[float, Field(ge=300, le=15_000)]
Depth = Annotated[float, Field(ge=120, le=3000)]
ByColumn = Force | tuple[Force, ...]
"""One value for all the columns, or one for each."""


class StandingColumn(Table):
    """`b_mm` lies along x. Its centre is measured from the footing's."""

    b_mm: Side | None = None
    h_mm: Side | None = None
    diameter_mm: Side | None = None
    x_m: float = Field(0, ge=-50, le=50)
    y_m: float = Field(0, ge=-50, le=50)

    @model_validator(mode="after")
    def _has_a_section(self) -> Self:
        given = [side is not None for side in (self.b_mm, self.h_mm, self.diameter_mm)]
        if given not in ([True, True, False], [False, False, True]):
            raise ValueError("give `b_mm` and `h_mm`, or else `diameter_mm`")
        return self

    @property
    def sides(self) -> tuple[float, float]:
        return self.b_mm or self.diameter_mm or 0.0, self.h_mm or self.diameter_mm or 0.0


class FootingCase(Table):
    """At the top of the footing. `mx_knm` presses the +y edge, as `vy_kn` does; `my_knm` the +x edge."""

    name: str | None = None
    nature: GravityNature = "factored"
    n_kn: ByColumn = 0
    mx_knm: ByColumn = 0
    my_knm: ByColumn = 0
    vx_kn: ByColumn = 0
    vy_kn: ByColumn = 0
    w_kn_m: Force = 0
    """Along a wall."""
    m_knm_m: Force = 0
    """Of a wall: it presses the +y edge."""

    @property
    def on_columns(self) -> tuple[ByColumn, ...]:
        return self.n_kn, self.my_knm, self.mx_knm, self.vx_kn, self.vy_kn


class SingleFoundation(SingleMember):
    soil: Soil = Soil()
    fill_m: float = Field(0, ge=0, le=10)
    """Of soil over its top."""
    self_weight: bool = True
    cases: Annotated[tuple[FootingCase, ...], Field(min_length=1)]

    def check_loads(
        self, columns: tuple[StandingColumn, ...], length: float, width: float, *, wall: bool
    ) -> None:
        if self.bars.longitudinal:
            raise ValueError("a footing takes `bars.bottom` and `bars.top`, not `bars.longitudinal`")
        if max(len(self.bars.top), len(self.bars.bottom)) > 2:
            raise ValueError("give the bars along x, and then any along y: at most two entries for a face")
        for case in self.cases:
            if any(isinstance(values, tuple) and len(values) != len(columns) for values in case.on_columns):
                raise ValueError(f"a list of forces needs one value for each of the {len(columns)} columns")
            if (not wall and (case.w_kn_m or case.m_knm_m)) or (not columns and any(case.on_columns)):
                raise ValueError("`w_kn_m` and `m_knm_m` load a wall, and the other forces load columns")
        for column in columns:
            b, h = column.sides
            if 2000 * abs(column.x_m) + b > length + 1 or 2000 * abs(column.y_m) + h > width + 1:
                raise ValueError(
                    "a column lies beyond the edge: `x_m` and `y_m` run from the footing's centre"
                )


class SingleFooting(SingleFoundation):
    kind: Literal["footing"]
    length_mm: PlanSide | None = None
    width_mm: PlanSide | None = None
    h_mm: Depth | None = None
    """With none of the three, armado sizes it."""
    edge_mm: Depth | None = None
    """The thickness at the edge of a tapered or stepped pad."""
    top_mm: tuple[Side, Side] | None = None
    """The flat top of such a pad, centred on its columns. Absent: 25 mm more than them all round."""
    stepped: bool = False
    columns: Annotated[tuple[StandingColumn, ...], Field(min_length=1, max_length=12)]

    @model_validator(mode="after")
    def _possible(self) -> Self:
        sizes = [size is not None for size in (self.length_mm, self.width_mm, self.h_mm)]
        if any(sizes) != all(sizes):
            raise ValueError("give `length_mm`, `width_mm` and `h_mm`, or none of them")
        lone = len(self.columns) == 1 and not (self.columns[0].x_m or self.columns[0].y_m)
        if not any(sizes) and (not lone or self.edge_mm):
            raise ValueError("only a flat pad under one centred column can be sized: give its dimensions")
        if self.edge_mm is None and (self.top_mm or self.stepped):
            raise ValueError("`top_mm` and `stepped` need `edge_mm`")
        if self.edge_mm and self.h_mm and self.edge_mm >= self.h_mm:
            raise ValueError("`edge_mm` must be less than `h_mm`")
        if len(self.columns) == 1 and self.bars.stirrups:
            raise ValueError("a pad under one column takes no stirrups")
        self.check_loads(self.columns, self.length_mm or 1e6, self.width_mm or 1e6, wall=False)
        return self


class SingleStrip(SingleFoundation):
    kind: Literal["strip_footing"]
    length_m: float = Field(ge=1, le=100)
    width_mm: Annotated[float, Field(ge=250, le=4500)]
    h_mm: Depth
    web_mm: Side | None = None
    flange_mm: Depth | None = None
    """With `web_mm`, an inverted T."""
    wall_mm: Side | None = None
    """The thickness of a wall along its whole axis."""
    masonry: bool = False
    columns: Annotated[tuple[StandingColumn, ...], Field(max_length=40)] = ()

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if (self.web_mm is None) != (self.flange_mm is None):
            raise ValueError("give both `web_mm` and `flange_mm`, or neither")
        if (self.web_mm or 0) >= self.width_mm or (self.flange_mm or 0) >= self.h_mm:
            raise ValueError("the web must be narrower than `width_mm`, and the flange thinner than `h_mm`")
        if not self.columns and self.wall_mm is None:
            raise ValueError("give [[columns]] or `wall_mm`")
        if (self.wall_mm or 0) > (self.web_mm or self.width_mm):
            raise ValueError("the wall is wider than what it stands on")
        self.check_loads(self.columns, 1000 * self.length_m, self.width_mm, wall=self.wall_mm is not None)
        return self
