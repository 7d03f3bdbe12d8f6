"""What a seismic regulation must say of the prestressed beams of a frame, besides its rules for any beam."""

from typing import Protocol


class Prestressed(Protocol):
    def ductility(self, *, partial: bool) -> float:
        """The greatest reduction of the elastic forces."""

    def concrete_block(self, *, fc: float) -> tuple[float, float, float]:
        """At failure: its stress, its share of the neutral axis's depth, and the concrete's strain."""

    def max_frequent_stress(self, *, jacking: float, proportional: float) -> float:
        """In a tendon, under a frequent earthquake."""

    def may_be_unbonded(self, *, partial: bool, bars_share: float, eccentricity: float) -> bool:
        """`bars_share` is that of the strength, and `eccentricity` is over the depth."""

    def anchorages_in_joint(self) -> int: ...
    def smooth_ducts(self) -> int:
        """Like the one above, how many are allowed."""

    def max_neutral_axis(self, *, h: float, confined: bool) -> float: ...
    def min_strength(self, *, cracking: float) -> float: ...
    def prestress_kept(self) -> float:
        """The share of it that strength may count on."""

    def face_needs_bars(self, *, nearest_tendon: float) -> bool:
        """`nearest_tendon` is its distance from the face, over the depth."""

    def design_shear(self, *, amplified: float, at_flexural_strength: float) -> float: ...
