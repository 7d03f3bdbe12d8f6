"""One beam or column described by its dimensions and forces, as the user writes it."""

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.messages import Language
from design.model.lateral_settings import Seismic
from design.model.project import ChosenBars, CodeName, Detailing, Materials, Override, Project, Sheets, Side
from design.model.single_frame import DesignAction, FrameKeys, JointBeam
from design.model.table import Table

Length = Annotated[float, Field(ge=0.3, le=40)]
Force = Annotated[float, Field(ge=-1e6, le=1e6)]
Pair = tuple[Force, Force]
GravityNature = Literal["factored", "dead", "live"]
NatureName = Literal[GravityNature, "earthquake"]


class SingleMember(Table):
    code: CodeName = "cirsoc201-2005"
    language: Language = "es"
    mark: Annotated[str, Field(min_length=1, max_length=40)] | None = None
    materials: Materials = Materials()
    detailing: Detailing = Detailing()
    sheets: Sheets = Sheets()
    bars: ChosenBars = ChosenBars()

    def project(self, guid: str) -> Project:
        given = {key: getattr(self, key) for key in self.model_fields_set & Project.model_fields.keys()}
        return Project(**given, overrides=(Override(guid=guid, bars=self.bars),))


class PointForce(Table):
    x_m: float = Field(ge=0)
    p_kn: Force


class BeamCase(Table):
    """Loads act downwards, sagging is positive, and x runs from the centre of the first support."""

    name: str | None = None
    nature: NatureName = "factored"
    w_kn_m: Force | None = None
    points: tuple[PointForce, ...] = ()
    m_ends_knm: Pair = (0, 0)
    m_span_knm: Force | None = None
    """At midspan. It stands in for `w_kn_m`, which is then the uniform load that gives this moment."""
    v_kn: Annotated[float, Field(ge=0, le=1e6)] = 0
    """At the support faces, where it is more than the loads give."""
    t_knm: Force = 0
    n_kn: Force = 0

    @model_validator(mode="after")
    def _one_load(self) -> Self:
        if self.w_kn_m is not None and self.m_span_knm is not None:
            raise ValueError("give `w_kn_m` or `m_span_knm`, not both")
        return self


def _earthquakes(cases: Sequence["BeamCase | ColumnCase"], seismic: Seismic | None) -> list[int]:
    """Which of the cases are earthquakes."""
    found = [i for i, case in enumerate(cases) if case.nature == "earthquake"]
    if found and seismic is None:
        raise ValueError('an "earthquake" case needs a [seismic] table')
    if found and len(found) == len(cases):
        raise ValueError('an "earthquake" case needs a gravity case to act with')
    names = [case.name for case in cases if case.name]
    if seismic and len(set(names)) < len(names):
        raise ValueError("with [seismic], each case needs a `name` of its own")
    return found


class SlabFlange(Table):
    thickness_mm: float = Field(ge=40, le=1000)
    width_mm: float = Field(ge=80, le=20_000)
    """Of the slab that belongs to the beam, with the web. The code's limits are applied to it."""
    shape: Literal["T", "L"] = "T"


class SingleBeam(SingleMember):
    kind: Literal["beam"]
    b_mm: Side
    h_mm: Side
    span_m: Length
    """Between support centres, or from the support's centre to the tip."""
    support_mm: Side = 300
    cantilever: bool = False
    perimeter: bool = False
    self_weight: bool = True
    flange: SlabFlange | None = None
    seismic: Seismic | None = None
    support_width_mm: Side | None = None
    """Across the beam. Absent: the beam's."""
    slab_steel_mm2: float | None = Field(None, ge=0, le=20_000)
    """What the slab's bars add to the hogging overstrength at each face."""
    cases: Annotated[tuple[BeamCase, ...], Field(min_length=1)]

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if self.support_mm >= 1000 * self.span_m:
            raise ValueError("`support_mm` leaves no clear span")
        if self.flange and (self.flange.width_mm <= self.b_mm or self.flange.thickness_mm >= self.h_mm):
            raise ValueError("the flange must be wider than `b_mm` and thinner than `h_mm`")
        if any(point.x_m > self.span_m for case in self.cases for point in case.points):
            raise ValueError("a point load lies beyond `span_m`")
        if self.cantilever and any(any(case.m_ends_knm) or case.m_span_knm for case in self.cases):
            raise ValueError("a cantilever's moments follow from its loads: give `w_kn_m` or `points`")
        if self.bars.longitudinal:
            raise ValueError("a beam takes `bars.top` and `bars.bottom`, not `bars.longitudinal`")
        shaking = _earthquakes(self.cases, self.seismic)
        if self.seismic and (len(shaking) != 1 or self.cantilever):
            raise ValueError('with [seismic], a beam spans between columns and has one "earthquake" case')
        return self


class ColumnCase(Table):
    """Moments are [bottom, top], of one sign in single curvature. `mx` bends h, and `my` b."""

    name: str | None = None
    nature: NatureName = "factored"
    n_kn: Force
    mx_knm: Pair = (0, 0)
    my_knm: Pair = (0, 0)
    sway_mx_knm: Pair = (0, 0)
    sway_my_knm: Pair = (0, 0)
    """Due to sway, on top of `mx_knm` and `my_knm`."""
    stability_index: float = Field(0, ge=0, le=2)
    """What this case adds to the storey's Q."""

    @property
    def plane(self) -> int:
        """1 if it bends the side h more than the side b."""
        return int(sum(map(abs, self.mx_knm)) >= sum(map(abs, self.my_knm)))

    @model_validator(mode="after")
    def _sway_is_magnified(self) -> Self:
        if any(self.sway_mx_knm + self.sway_my_knm) and "stability_index" not in self.model_fields_set:
            raise ValueError("sway moments need `stability_index`, by which they are magnified")
        return self


class SingleColumn(SingleMember):
    kind: Literal["column"]
    b_mm: Side | None = None
    h_mm: Side | None = None
    diameter_mm: Side | None = None
    height_m: Length
    """Clear."""
    joint_mm: Side = 500
    """Depth of the floor above, in which the bars end."""
    footing_mm: Side = 600
    """Depth of the concrete below, which takes the starters."""
    psi: tuple[Annotated[float, Field(ge=0)], Annotated[float, Field(ge=0)]] | None = None
    """Column stiffness over beam stiffness, [bottom, top]. Absent: both ends pinned."""
    free_standing: bool = False
    """Nothing holds its head: a cantilever."""
    cases: Annotated[tuple[ColumnCase, ...], Field(min_length=1)]
    seismic: Seismic | None = None
    frame: FrameKeys = FrameKeys()
    beams: tuple[JointBeam, ...] = ()
    design_actions: Annotated[tuple[DesignAction, ...], Field(max_length=6)] = ()

    @property
    def joint_depth(self) -> float:
        return max((beam.h_mm for beam in self.beams), default=self.joint_mm)

    @model_validator(mode="after")
    def _in_a_frame(self) -> Self:
        planes = [self.cases[i].plane for i in _earthquakes(self.cases, self.seismic)]
        if self.seismic is None:
            if self.model_fields_set & {"frame", "beams", "design_actions"}:
                raise ValueError("[frame], [[beams]] and [[design_actions]] need a [seismic] table")
            return self
        if len(set(planes)) < len(planes):
            raise ValueError('give at most two "earthquake" cases: one with `mx_knm`, and one with `my_knm`')
        if len({beam.side for beam in self.beams}) < len(self.beams):
            raise ValueError("two beams have the same `side`")
        if any((beam.d_mm or 0) >= beam.h_mm for beam in self.beams):
            raise ValueError("a beam's `d_mm` must be less than its `h_mm`")
        if self.free_standing and (self.frame.storey != "only" or self.beams):
            raise ValueError('a free-standing column has `frame.storey = "only"`, and no beams')
        if not (self.design_actions or self.free_standing or self.frame.overstrength):
            beamed = {int(beam.side[1] == "h") for beam in self.beams}
            if not beamed or not beamed.issuperset(planes):
                raise ValueError(
                    "give [[beams]] along each earthquake, `frame.overstrength` or [[design_actions]]"
                )
        if self.frame.overstrength and not planes:
            raise ValueError('`frame.overstrength` multiplies an "earthquake" case, and there is none')
        return self

    @model_validator(mode="after")
    def _possible(self) -> Self:
        given = [side is not None for side in (self.b_mm, self.h_mm, self.diameter_mm)]
        if given not in ([True, True, False], [False, False, True]):
            raise ValueError("give `b_mm` and `h_mm`, or else `diameter_mm`")
        if self.bars.top or self.bars.bottom:
            raise ValueError("a column takes `bars.longitudinal`, not `bars.top` or `bars.bottom`")
        if self.psi is None and (self.free_standing or any(case.stability_index for case in self.cases)):
            raise ValueError("a column that sways needs `psi`")
        return self


class SingleJoint(SingleColumn):
    """A joint is designed with the column under it, whose cage holds its hoops."""

    kind: Literal["joint"]  # type: ignore[assignment]
    seismic: Seismic
    beams: Annotated[tuple[JointBeam, ...], Field(min_length=1)]
