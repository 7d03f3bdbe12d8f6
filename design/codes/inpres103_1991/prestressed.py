"""Prestressed frames: chapter 8."""

from dataclasses import dataclass

from design.codes.clause import clause
from design.codes.inpres103_1991.basis import EDITION, Basis


@dataclass(frozen=True)
class Prestressed:
    basis: Basis

    @clause(EDITION, "8.2")
    def ductility(self, *, partial: bool) -> float:
        return 3.0 if partial else 2.5

    @clause(EDITION, "5.4, 8.1")
    def concrete_block(self, *, fc: float) -> tuple[float, float, float]:
        """That of CIRSOC 201 (1982), as recalled."""
        return 0.95 * self.basis.beta_r(fc), 0.8, 0.0035

    @clause(EDITION, "8.3")
    def max_frequent_stress(self, *, jacking: float, proportional: float) -> float:
        """The text joins the two with an "or". Both are kept."""
        return min(jacking, proportional)

    @clause(EDITION, "8.4")
    def may_be_unbonded(self, *, partial: bool, bars_share: float, eccentricity: float) -> bool:
        return partial and bars_share >= 0.8 and abs(eccentricity) <= 1 / 6

    @clause(EDITION, "8.5")
    def anchorages_in_joint(self) -> int:
        return 0

    @clause(EDITION, "8.8")
    def smooth_ducts(self) -> int:
        return 0

    @clause(EDITION, "8.6(a)")
    def max_neutral_axis(self, *, h: float, confined: bool) -> float:
        return (0.35 if confined else 0.25) * h

    @clause(EDITION, "8.6(b)")
    def min_strength(self, *, cracking: float) -> float:
        return 1.25 * cracking

    @clause(EDITION, "8.6(b)")
    def prestress_kept(self) -> float:
        return 0.9

    @clause(EDITION, "8.6(c)")
    def face_needs_bars(self, *, nearest_tendon: float) -> bool:
        """A tendon is at a face if it lies in the outer third."""
        return nearest_tendon > 1 / 3

    @clause(EDITION, "8.6(e)")
    def design_shear(self, *, amplified: float, at_flexural_strength: float) -> float:
        return max(amplified, at_flexural_strength)
