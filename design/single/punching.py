"""The slab round one column, from the forces that pass between them."""

from typing import Annotated, Literal, Self, cast

import numpy as np
import shapely
from pydantic import Field, model_validator
from shapely.geometry.base import BaseGeometry

from design.analysis.plates.mesh import triangulate
from design.codes.protocol import Code
from design.messages import slab_checks as say
from design.messages import verdicts
from design.model.building import Kind
from design.model.job import Job
from design.model.loading import Loading
from design.model.project import Side
from design.model.single_member import Force, GravityNature
from design.model.slabs import Deck, DeckForces, DeckSupport, Neighbour, Thickening
from design.model.table import Table
from design.model.units import KN, KNM, KPA, Array, M
from design.sections.deck_plan import inside, loaded_area, plan_of
from design.single.cases import load_cases
from design.single.deck import SingleDeck, Thickness, deck_job, deck_of
from design.single.kind import Kinds, MemberKind

Offset = Annotated[float, Field(ge=-10_000, le=10_000)]
Hogging = Annotated[float, Field(ge=0, le=1e4)]
_Area = shapely.Polygon | shapely.MultiPolygon
_STOREY = 1000.0
_MESH = 250.0
_FADING = np.linspace(50.0, 500.0, 10)
"""The distances from a free edge over which the moment across it dies away."""


class PunchingCase(Table):
    """Moments are about the column's centre. `mx` hogs the slab on the side of +y, and `my` on that of +x."""

    name: str | None = None
    nature: GravityNature = "factored"
    v_kn: float = Field(ge=0, le=1e6)
    mx_knm: Force = 0
    my_knm: Force = 0
    q_kpa: float = Field(0, ge=0, le=200)
    """On the slab. What stands within a perimeter does not cross it."""
    hogging_knm_m: tuple[Hogging, Hogging] | None = None
    """For the top bars along x and y. Absent: an eighth of `v_kn`."""


class DropPanel(Table):
    h_mm: Thickness
    """With the slab."""
    side_m: float = Field(ge=0.4, le=10)


class Opening(Table):
    """Its centre is measured from that of the column."""

    x_mm: Offset
    y_mm: Offset
    b_mm: float = Field(ge=50, le=5000)
    h_mm: float = Field(ge=50, le=5000)

    @property
    def outline(self) -> shapely.Polygon:
        x, y, b, h = self.x_mm, self.y_mm, self.b_mm / 2, self.h_mm / 2
        return shapely.box(x - b, y - h, x + b, y + h)


class SinglePunching(SingleDeck):
    kind: Literal["punching"]
    column_mm: tuple[Side, Side] | None = None
    """Along x and y."""
    diameter_mm: Side | None = None
    position: Literal["interior", "edge", "corner"] = "interior"
    """An edge lies on the side of -x, and a corner's second one on that of -y."""
    overhang_mm: float = Field(0, ge=0, le=3000)
    drop: DropPanel | None = None
    openings: tuple[Opening, ...] = ()
    cases: Annotated[tuple[PunchingCase, ...], Field(min_length=1)]

    @model_validator(mode="after")
    def _possible(self) -> Self:
        if (self.column_mm is None) == (self.diameter_mm is None):
            raise ValueError("give `column_mm` or else `diameter_mm`")
        if self.drop and (self.drop.h_mm <= self.h_mm or self.drop.side_m * M <= max(self.sides) + self.h_mm):
            raise ValueError(
                "the drop panel must be thicker than the slab, and wider than the column by `h_mm`"
            )
        if any(opening.outline.intersects(self.column) for opening in self.openings):
            raise ValueError("an opening cuts the column")
        return self

    @property
    def sides(self) -> tuple[float, float]:
        return self.column_mm or (self.diameter_mm or 0.0, self.diameter_mm or 0.0)

    @property
    def column(self) -> shapely.Polygon:
        b, h = self.sides
        return (
            shapely.box(-b / 2, -h / 2, b / 2, h / 2) if self.column_mm else shapely.Point(0, 0).buffer(b / 2)
        )

    def patch(self, beyond: float = 0.0) -> shapely.Polygon:
        """Wide enough for any links and for the openings that matter."""
        half = np.array(self.sides) / 2
        drop = self.drop.side_m * M / 2 if self.drop else 0.0
        holes = [np.abs(opening.outline.bounds).max() + 3 * self.h_mm for opening in self.openings]
        reach = max(half.max() + 8 * self.h_mm, drop + 4 * self.h_mm, *holes) + beyond
        edged = [self.position != "interior", self.position == "corner"]
        left, bottom = map(float, np.where(edged, -half - self.overhang_mm, -reach))
        return shapely.box(left, bottom, float(reach), float(reach))


def _punching(joint: SinglePunching, code: Code) -> Job:
    outline = cast(_Area, joint.patch() - shapely.union_all([opening.outline for opening in joint.openings]))
    column = DeckSupport(
        guid="",
        mark="C",
        kind=Kind.COLUMN,
        outline=joint.column,
        bottom=-joint.h_mm - _STOREY,
        top=0.0,
        circular=joint.column_mm is None,
    )
    drops = []
    if joint.drop:
        square = shapely.Point(0, 0).buffer(joint.drop.side_m * M / 2, cap_style="square")
        drops = [
            Thickening(
                guid=joint.mark or "L1", outline=cast(_Area, square & outline), thickness=joint.drop.h_mm
            )
        ]
    rest = Neighbour(
        name="", outline=cast(_Area, joint.patch(2 * M) - joint.patch()), bottom=-joint.h_mm, top=0.0
    )
    deck, element = deck_of(
        joint, outline, joint.h_mm, supports=(column,), thickenings=tuple(drops), neighbours=(rest,)
    )
    notes = verdicts.GIVEN_FORCES(), verdicts.SELF_WEIGHT_NOT_ADDED(), say.CONNECTION_ONLY()
    return deck_job(joint, deck, element, _forces(joint, deck, code), notes)


def _forces(joint: SinglePunching, deck: Deck, code: Code) -> DeckForces:
    """There is no analysis: the field holds the hogging that was given, and no deflection."""
    loaded, cases = loaded_area(deck.supports[0]), joint.cases
    lines: list[list[BaseGeometry]] = [
        [loaded.boundary],
        [zone.outline.boundary for zone in deck.thickenings],
    ]
    mesh = triangulate(deck.outline, max(_MESH, joint.h_mm), lines=lines, fine=[loaded])
    triangles = mesh.triangles[~shapely.contains_xy(loaded, *mesh.centroids.T)]
    hogging = np.array([case.hogging_knm_m or [case.v_kn / 8] * 2 for case in cases]) * KN
    moments = np.zeros((len(cases), len(mesh.points), 3))
    moments[..., :2] = -hogging[:, None] * _shares(deck, mesh.points)
    return DeckForces(
        loading=Loading(load_cases(cases), code.combinations()),
        nodes=mesh.points,
        triangles=triangles,
        moments=moments[:, triangles],
        shears=np.zeros((len(cases), len(triangles), 2)),
        deflections=np.zeros((len(cases), 0)),
        pressures=np.outer([case.q_kpa * KPA for case in cases], np.ones(len(triangles))),
        transfers={0: np.array([[case.v_kn * KN, case.mx_knm * KNM, -case.my_knm * KNM] for case in cases])},
    )


def _shares(deck: Deck, points: Array) -> Array:
    """Shape (point, 2): of the hogging along x and y, which no free edge across it takes."""
    steps = np.multiply.outer(np.outer([-1, 1], _FADING), np.eye(2))
    within = inside(plan_of(deck).floor.buffer(1.0), points[:, None, None, None] + steps)
    return np.asarray(np.cumprod(within, axis=2).mean(axis=2).min(axis=1))


KINDS: Kinds = {"punching": MemberKind(SinglePunching, _punching)}
