"""What a seismic regulation must say of the joints between beams and columns.

`hc` is the column's side along the beams, and `bc` the one across them. Where a regulation has no such rule,
its clause gives the value that asks for nothing: 0 or `inf`.
"""

from dataclasses import dataclass
from typing import Protocol

from design.model.units import Values


@dataclass(frozen=True, kw_only=True)
class Faces:
    """What confines a joint. Each beam is given as the share of the column's face that it covers."""

    along: tuple[float, ...]
    """The one or two beams that load it."""
    across: tuple[float, ...]
    roof: bool


class Joints(Protocol):
    def effective_width(self, *, bc: float, bw: float, hc: float, offset: float) -> float:
        """`offset` is between the axes of beam and column."""

    def flexural_band(self, *, bc: float, bj: float) -> float:
        """The width of the column whose bars count against the beams' moments."""

    def joint_shear(self, *, steel: Values, fy: float, column_shear: Values) -> Values:
        """Vjh, from the area of the beam bars that pull on its two sides."""

    def max_joint_stress(self, *, fc: float, faces: Faces) -> float:
        """With φ."""

    def joint_hoops(self, *, confinement: float, shear: float) -> float:
        """From what the column's ends need for each of the two."""

    def min_vertical_steel(self, *, face: float) -> float:
        """Between the corner bars; `face` is the steel of a face that the beams enter."""

    def min_joint_depth(self, *, hb: float) -> float:
        """hc."""

    def max_through_bar(self, *, hc: float, fy: float) -> float:
        """Of a beam."""

    def max_column_bar(self, *, hb: float) -> float:
        """Through a joint with beams on both sides."""

    def anchorage_start(self, *, db: float, hc: float) -> float:
        """How far inside the face the anchorage of a beam's bar begins."""

    def hook_length(self, *, db: float, fc: float, fy: float, ordinary: float) -> float:
        """`ordinary` is that of the concrete code, with no credit for excess steel."""

    def min_hook_reach(self, *, hc: float) -> float:
        """From the face to the outside of a beam bar's hook."""
