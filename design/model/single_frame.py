"""What a member file says of the ductile frame round a single column or joint."""

from typing import Annotated, Literal

from pydantic import Field

from design.model.project import Side
from design.model.table import Table

_Size = Annotated[float, Field(ge=0, le=1e6)]
_Steel = Annotated[float, Field(ge=50, le=50_000)]


class FrameKeys(Table):
    storey: Literal["first", "middle", "top", "only"] = "middle"
    floors_above: int | None = Field(None, ge=0, le=60)
    """Over the one that the column holds up. Absent: 2, or none over a top storey."""
    space: bool = True
    """The frame has beams in both directions."""
    overstrength: float | None = Field(None, ge=1, le=20)
    """φo, instead of the one that the beams give."""
    beam_shears_kn: _Size | None = None
    """The sum of the beams' shears at overstrength from the roof down, which acts in both senses."""
    column_shear_kn: _Size | None = None
    """What relieves the joint, instead of the shear that balances the beams."""


class JointBeam(Table):
    side: Literal["+h", "-h", "+b", "-b"]
    """The side of the column along which it leaves."""
    b_mm: Side
    h_mm: Side
    d_mm: Side | None = None
    clear_span_m: float = Field(5, ge=0.5, le=40)
    top_mm2: _Steel
    """With the slab's."""
    bottom_mm2: _Steel
    bar_mm: float | None = Field(None, ge=6, le=40)
    """The thickest that passes through the joint."""
    offset_mm: float = Field(0, ge=-2000, le=2000)


class DesignAction(Table):
    """Already found by capacity design, for φ = 1. `mx` and `vx` go with bending of h."""

    n_kn: float = Field(ge=-1e6, le=1e6)
    mx_knm: _Size = 0
    my_knm: _Size = 0
    vx_kn: _Size = 0
    vy_kn: _Size = 0
