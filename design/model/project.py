"""The project settings, as the user writes them. Every name carries its unit."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from design.messages import Language
from design.model.building import Kind, Material, Use
from design.model.electrical_settings import Electrical
from design.model.force_settings import ForceSettings
from design.model.lateral_settings import Seismic, Wind
from design.model.slab_settings import Slabs
from design.model.soil_settings import Soil
from design.model.spec import Exposure
from design.model.table import Table

CodeName = Literal["cirsoc201-2005", "cirsoc201-25", "aci318-14", "aci318-19"]
ConcreteStrength = Annotated[float, Field(ge=10, le=100)]
SteelStrength = Annotated[float, Field(ge=200, le=550)]
AreaLoad = Annotated[float, Field(ge=0, le=60)]
LineLoad = Annotated[float, Field(ge=0, le=1000)]
PointLoad = Annotated[float, Field(ge=0, le=20_000)]
Cover = Annotated[float, Field(ge=10, le=120)]
Side = Annotated[float, Field(ge=80, le=5000)]
Diameter = Annotated[float, Field(ge=4, le=40)]
PlanPoint = tuple[float, float]
"""x and y in metres, in the IFC's world coordinates."""


class Materials(Table):
    fc_mpa: ConcreteStrength | None = None
    fy_mpa: SteelStrength | None = None
    fyt_mpa: SteelStrength | None = None
    aggregate_mm: float = Field(19, ge=6, le=50)
    concrete_kn_m3: float = Field(25, ge=22, le=30)
    masonry_kn_m3: float = Field(17, ge=3, le=30)


class AddedLineLoad(Table):
    """A façade or partition: on beams by mark or GlobalId, on a storey's perimeter, or along a path."""

    on: tuple[str, ...] = ()
    storey: str | None = None
    perimeter: bool = False
    path_m: tuple[PlanPoint, ...] = ()
    dead_kn_m: LineLoad = 0
    live_kn_m: LineLoad = 0

    @model_validator(mode="after")
    def _placed_once(self) -> Self:
        if bool(self.on) + self.perimeter + bool(self.path_m) != 1:
            raise ValueError("give one of `on`, `perimeter` and `path_m`")
        if self.path_m and (len(self.path_m) < 2 or self.storey is None):
            raise ValueError("`path_m` needs two points or more, and a `storey`")
        if self.on and self.storey is not None:
            raise ValueError("`on` already names the beams: leave out `storey`")
        return self


class AddedPointLoad(Table):
    storey: str
    at_m: PlanPoint
    dead_kn: PointLoad = 0
    live_kn: PointLoad = 0


class AddedAreaLoad(Table):
    """On top of the floor's own loads, over an outline or else the whole storey."""

    storey: str
    outline_m: Annotated[tuple[PlanPoint, ...], Field(min_length=3)] | None = None
    dead_kpa: AreaLoad = 0
    live_kpa: AreaLoad = 0


class Loads(Table):
    dead_kpa: AreaLoad = 1.5
    live_kpa: AreaLoad = 2.0
    roof_live_kpa: AreaLoad | None = None
    """Absent: roofs take `live_kpa`, since a model does not say that nobody will walk on them."""
    balcony_live_kpa: AreaLoad | None = None
    stair_live_kpa: AreaLoad | None = None
    """Absent: the code's load, or `live_kpa` if that is more."""
    line: tuple[AddedLineLoad, ...] = ()
    point: tuple[AddedPointLoad, ...] = ()
    area: tuple[AddedAreaLoad, ...] = ()


class Analysis(Table):
    base: Literal["fixed", "pinned"] = "fixed"
    rigid_floors: bool = True
    live_patterns: bool = True
    torsion_stiffness: float = Field(0.1, ge=0.001, le=1)
    """Share of a beam's uncracked torsional stiffness that is kept."""


class Detailing(Table):
    exposure: Exposure | None = None
    cover_mm: Cover | None = None
    curtailment: Literal["exact", "simplified"] = "exact"
    diameters_mm: Annotated[tuple[Diameter, ...], Field(min_length=1)] | None = None
    stock_length_mm: float = Field(12_000, ge=6000, le=12_000)
    spiral: bool = False
    fragile_finishes: bool = False


class Sheets(Table):
    project: str | None = None
    revision: str = "0"
    paper: Literal["A0", "A1", "A2"] = "A1"


class Bars(Table):
    count: int = Field(ge=1, le=100)
    diameter_mm: Diameter


class Stirrups(Table):
    diameter_mm: Diameter
    spacing_mm: float = Field(ge=30, le=1000)
    legs: int = Field(2, ge=2, le=12)


class ChosenBars(Table):
    top: tuple[Bars, ...] = ()
    bottom: tuple[Bars, ...] = ()
    longitudinal: tuple[Bars, ...] = ()
    stirrups: Stirrups | None = None


class Override(Table):
    """Values for the elements that match every selector given: `storey`, `kind`, `mark`, `guid`."""

    storey: str | None = None
    kind: Kind | None = None
    mark: str | None = None
    guid: str | None = None

    fc_mpa: ConcreteStrength | None = None
    fy_mpa: SteelStrength | None = None
    fyt_mpa: SteelStrength | None = None
    exposure: Exposure | None = None
    cover_mm: Cover | None = None
    spiral: bool | None = None
    fragile_finishes: bool | None = None
    under_stiff_element: bool | None = None
    bars: ChosenBars | None = None

    dead_kpa: AreaLoad | None = None
    live_kpa: AreaLoad | None = None
    use: Use | None = None
    on_ground: bool | None = None
    retains: Literal["+x", "-x", "+y", "-y", "none"] | None = None

    ignore: bool | None = None
    treat_as: Kind | None = None
    material: Material | None = None
    b_mm: Side | None = None
    h_mm: Side | None = None
    thickness_mm: Annotated[float, Field(ge=40, le=3000)] | None = None

    @model_validator(mode="after")
    def _selects(self) -> Self:
        if not (self.storey or self.kind or self.mark or self.guid):
            raise ValueError("say what it applies to, with `storey`, `kind`, `mark` or `guid`")
        return self


class Project(Table):
    code: CodeName = "cirsoc201-2005"
    language: Language = "es"
    materials: Materials = Materials()
    loads: Loads = Loads()
    soil: Soil = Soil()
    seismic: Seismic | None = None
    wind: Wind | None = None
    slabs: Slabs = Slabs()
    analysis: Analysis = Analysis()
    detailing: Detailing = Detailing()
    sheets: Sheets = Sheets()
    forces: ForceSettings = ForceSettings()
    electrical: Electrical = Electrical()
    overrides: tuple[Override, ...] = ()
