"""One rectangular panel of solid or ribbed slab, with a condition on each edge."""

from typing import Annotated, Literal, Self

import shapely
from pydantic import Field, model_validator

from design.analysis.plates.lone import CLAMPED, SIMPLE, AreaLoad, DeckLoad, LineLoad, solve_deck
from design.codes.protocol import Code
from design.messages import slab_checks as say
from design.model import project as keys
from design.model.building import Kind, Use
from design.model.job import Job
from design.model.loading import LoadCase, Loading, Nature
from design.model.single_member import Length
from design.model.slabs import DeckSupport, Neighbour, Ribs
from design.model.table import Table
from design.model.units import KN_PER_M, KN_PER_M3, KPA, M
from design.single import punching
from design.single.deck import SingleDeck, deck_job, deck_of
from design.single.kind import Kinds, MemberKind

Edge = Literal["simple", "fixed", "free"]
Intensity = Annotated[float, Field(ge=0, le=500)]
_DEAD, _LIVE = range(2)
_STIFF = 10.0
"""αf of the beams, which the analysis takes as unyielding."""
_NEXT_SPAN = 1500.0


class Edges(Table):
    """West is x = 0 and south is y = 0. A fixed edge is continuous with a slab beyond it."""

    west: Edge = "simple"
    east: Edge = "simple"
    south: Edge = "simple"
    north: Edge = "simple"

    @property
    def in_order(self) -> tuple[Edge, ...]:
        return self.west, self.east, self.south, self.north


class SlabRibs(Table):
    topping_mm: float = Field(ge=30, le=300)
    width_mm: float = Field(ge=50, le=600)
    spacing_mm: float = Field(ge=200, le=2000)
    along: Literal["x", "y", "both"] = "both"


class SlabLine(Table):
    """A wall or a railing."""

    from_m: tuple[float, float]
    to_m: tuple[float, float]
    dead_kn_m: Intensity = 0
    live_kn_m: Intensity = 0


class SingleSlab(SingleDeck):
    kind: Literal["slab"]
    lx_m: Length
    ly_m: Length
    """Between the centres of the supports, or to a free edge."""
    edges: Edges = Edges()
    support_mm: keys.Side = 200
    ribs: SlabRibs | None = None
    dead_kpa: keys.AreaLoad = 1.5
    """On top of the weight of the concrete; fillers belong here."""
    live_kpa: keys.AreaLoad | None = None
    """Absent: the code's load for floors."""
    lines: tuple[SlabLine, ...] = ()

    @model_validator(mode="after")
    def _possible(self) -> Self:
        edges, ribs = self.edges.in_order, self.ribs
        if ribs and ribs.along != "both":
            edges = edges[:2] if ribs.along == "x" else edges[2:]
        if "fixed" not in edges and edges.count("simple") < 2:
            raise ValueError("the slab, or its ribs, must have a fixed edge or two simple ones")
        if min(self.lx_m, self.ly_m) * M < self.support_mm + 2 * self.h_mm:
            raise ValueError("each clear span must be twice `h_mm` or more")
        if ribs and (ribs.topping_mm >= self.h_mm or ribs.width_mm >= ribs.spacing_mm):
            raise ValueError(
                "the topping must be thinner than `h_mm`, and the ribs narrower than their spacing"
            )
        ends = [end for line in self.lines for end in (line.from_m, line.to_m)]
        if any(not (0 <= x <= self.lx_m and 0 <= y <= self.ly_m) for x, y in ends):
            raise ValueError("a line load lies outside the slab")
        return self

    @property
    def mean_thickness(self) -> float:
        if self.ribs is None:
            return self.h_mm
        hollow = (1 - self.ribs.width_mm / self.ribs.spacing_mm) ** (2 if self.ribs.along == "both" else 1)
        return self.h_mm - hollow * (self.h_mm - self.ribs.topping_mm)


def _slab(slab: SingleSlab, code: Code) -> Job:
    half, edges, spans = slab.support_mm / 2, slab.edges.in_order, (slab.lx_m * M, slab.ly_m * M)
    west, east, south, north = (0.0 if edge == "free" else half for edge in edges)
    x0, x1, y0, y1 = -west, spans[0] + east, -south, spans[1] + north

    def band(side: int, inner: float, outer: float) -> shapely.Polygon:
        """Along an edge, between two distances outwards from its axis."""
        a, b = (spans[side // 2] + each if side % 2 else -each for each in (inner, outer))
        return (
            shapely.box(x0, min(a, b), x1, max(a, b))
            if side // 2
            else shapely.box(min(a, b), y0, max(a, b), y1)
        )

    held = [side for side, edge in enumerate(edges) if edge != "free"]
    supports = tuple(_beam("ABCD"[side], band(side, -half, half), slab.h_mm) for side in held)
    neighbours = tuple(
        Neighbour(
            name="",
            outline=band(side, half, half + max(_NEXT_SPAN, min(spans) / 2)),
            bottom=-slab.h_mm,
            top=0.0,
        )
        for side in held
        if edges[side] == "fixed"
    )
    panel = shapely.box(west, south, spans[0] - east, spans[1] - north)
    deck, element = deck_of(
        slab,
        shapely.box(x0, y0, x1, y1),
        slab.mean_thickness,
        supports=supports,
        neighbours=neighbours,
        panels=(panel,),
        ribs=_ribs(slab, panel),
    )
    live = code.live_load(use=Use.FLOOR) if slab.live_kpa is None else slab.live_kpa * KPA
    loading = Loading((LoadCase("dead", Nature.DEAD), LoadCase("live", Nature.LIVE, 0)), code.combinations())
    holds = [CLAMPED if edges[side] == "fixed" else SIMPLE for side in held]
    forces = solve_deck(
        deck, loading, _loads(slab, live), modulus=code.elastic_modulus(fc=deck.spec.fc), holds=holds
    )
    return deck_job(slab, deck, element, forces, (say.PANEL(dead=float(slab.dead_kpa), live=live / KPA),))


def _beam(mark: str, outline: shapely.Polygon, h: float) -> DeckSupport:
    bottom = -max(400.0, 2 * h)
    return DeckSupport(
        guid="", mark=mark, kind=Kind.BEAM, outline=outline, bottom=bottom, top=0.0, stiffness_ratio=_STIFF
    )


def _ribs(slab: SingleSlab, panel: shapely.Polygon) -> Ribs | None:
    """Set out from the middle, with as many ribs as fit clear of the edges."""
    if slab.ribs is None:
        return None
    ribs, (x0, y0, x1, y1) = slab.ribs, panel.bounds
    x, y = (
        (low + high) / 2 + ((high - low - ribs.width_mm) // ribs.spacing_mm % 2) * ribs.spacing_mm / 2
        for low, high in ((x0, x1), (y0, y1))
    )
    return Ribs(
        topping=ribs.topping_mm,
        width=ribs.width_mm,
        spacing=ribs.spacing_mm,
        along_x=ribs.along != "y",
        along_y=ribs.along != "x",
        origin=(x, y),
    )


def _loads(slab: SingleSlab, live: float) -> list[DeckLoad]:
    weight = slab.mean_thickness * slab.materials.concrete_kn_m3 * KN_PER_M3
    loads: list[DeckLoad] = [AreaLoad(_DEAD, weight + slab.dead_kpa * KPA), AreaLoad(_LIVE, live)]
    for line in slab.lines:
        start, end = ((x * M, y * M) for x, y in (line.from_m, line.to_m))
        loads += [
            LineLoad(case, w * KN_PER_M, start, end)
            for case, w in enumerate((line.dead_kn_m, line.live_kn_m))
            if w
        ]
    return loads


KINDS: Kinds = {"slab": MemberKind(SingleSlab, _slab), **punching.KINDS}
