"""The `[forces]` table of the project file: how to read the forces of another program."""

from typing import Annotated, Literal

from pydantic import Field

from design.model.table import Table

CaseRole = Literal["dead", "live", "roof_live", "earthquake", "wind", "factored", "ignore"]
_Factor = Annotated[float, Field(ge=-10, le=10)]
_Shift = Annotated[float, Field(ge=-1e8, le=1e8)]


class ForceSettings(Table):
    force_unit: Literal["N", "daN", "kN", "MN", "kgf", "tonf", "lb", "kip"] | None = None
    length_unit: Literal["mm", "cm", "m", "in", "ft"] | None = None
    """For columns that state no unit. Moments are then in the product of the two."""
    decimal: Literal["point", "comma"] | None = None
    geometry: tuple[str, ...] = ()
    """Other files, beside the table of forces, that hold its nodes and members."""
    vertical: Literal["z", "-z"] | None = None
    """The axis of an RFEM model that points up."""

    members: dict[str, str] = Field(default_factory=dict)
    """From a name in the table to a mark or GlobalId. Several for one element are listed from end to end."""
    by_name: bool = False
    """The table's names are the marks or the names of the model's elements."""
    turn_deg: float | None = Field(None, ge=-360, le=360)
    shift_m: tuple[_Shift, _Shift, _Shift] | None = None
    """The table's model is turned anticlockwise about its origin, then shifted, to lie on the IFC."""
    default_axes: bool = False
    """Where the table does not give a member's axes, they are its program's defaults."""

    cases: dict[str, CaseRole] = Field(default_factory=dict)
    combinations: dict[str, Annotated[dict[str, _Factor], Field(min_length=1)]] = Field(default_factory=dict)
    """Further factored combinations of the table's cases, by name."""
    second_order: bool = False
    """The table's combinations already include the effect of sway (P-Δ)."""
