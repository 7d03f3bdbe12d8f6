"""What a regulation says of struts and ties, corbels and frame corners. Angles are in radians."""

from typing import Protocol

from design.model.units import Values


class Trusses(Protocol):
    def equilibrium(self) -> float:
        """Share of the greatest load by which a node may be out of balance."""

    def min_strut_angle(self) -> float: ...
    def strut_stress(self, *, fc: float, boundary: bool, meshed: bool, in_cap: bool = False) -> float:
        """φ·fce."""

    def node_stress(self, *, fc: float, ties: int) -> float:
        """φ·fce of a nodal zone that anchors this many ties."""

    def tie_strength(self, *, area: Values, fy: float, tendon: float = 0.0) -> Values:
        """φFnt."""

    def tendon_stress(self, *, fse: float, fpy: float, bonded: bool) -> float: ...
    def tie_offset(self) -> float:
        """How far inside the axis of a tie the centroid of its bars may lie."""

    def strut_mesh(self, *, upright: float, level: float, slope: float) -> float:
        """The steel ratios that cross a strut of this slope, over what is needed: 1 or more is enough."""

    def max_mesh_spacing(self) -> float: ...
    def friction_steel(self, *, vu: Values, fy: float) -> Values:
        """Avf across concrete that is cast in one piece."""

    def min_corbel_pull(self, *, vu: Values) -> Values: ...
    def max_corbel_shear(self, *, fc: float, b: float, d: float) -> float: ...
    def corbel_steel(
        self, *, vu: Values, nuc: Values, av: float, h: float, d: float, b: float, fc: float, fy: float
    ) -> Values:
        """Asc."""

    def corbel_hoops(self, *, asc: Values, nuc: Values, fy: float) -> Values:
        """Ah, within two thirds of d from the main bars."""

    def corbel_tip_depth(self, *, d: float) -> float:
        """The least, under the outer edge of the bearing."""

    def corbel_bearing_reach(self, *, straight: float) -> float:
        """How far out the bearing may reach, where the main bars are straight as far as this."""

    def corner_mandrel(
        self,
        *,
        db: float,
        area: float,
        b: float,
        side: float,
        pitch: float,
        fc: float,
        fy: float,
        used: float,
    ) -> float:
        """Of bars round a closing corner. `side`: to the side face; `used`: of their strength."""

    def corner_diagonals(self, *, area: float, b: float, d: float) -> float:
        """Across the inside of an opening corner, whose members need this much steel."""

    def min_cap_depth(self) -> float: ...
    def min_cap_steel(self, *, h: float) -> float:
        """Each way, for unit width."""

    def min_tension_steel(self, *, fc: float, fy: float, area: float) -> float:
        """Of a member in tension all through."""

    def corner_shear(self, *, fc: float, b: float, hc: float, hb: float) -> float:
        """φVn of the joint, against the pull of the beam's bars."""

    def hooked_corner_steel(self, *, fc: float, fy: float, b: float, d: float, closing: bool) -> float:
        """The most steel that a corner may need and still have only standard hooks."""

    def max_corner_mandrel(self, *, d: float) -> float: ...
