"""The zone factor, the rules for shear of article 5.5, and what comes from CIRSOC 201 (1982)."""

import math
from dataclasses import dataclass, field

import numpy as np

from design.codes.clause import clause
from design.model.older_code import OlderCode
from design.model.units import Flags, Values

EDITION = "INPRES-CIRSOC 103-II 1991"
AMPLIFICATION = 1.35
_BLOCK = 0.95
"""The mean stress of a parabola and rectangle over that of the block which stands for them."""


@dataclass(frozen=True, kw_only=True)
class Basis:
    """σ'bk is taken as f'c, and βS as fy."""

    zone: int
    group: str = "B"
    older: OlderCode = field(default_factory=OlderCode)

    @clause(EDITION, "1.2")
    def zone_factor(self) -> float:
        return {1: 1.25, 2: 1.15, 3: 1.05, 4: 1.00}[self.zone]

    @property
    def z(self) -> float:
        return self.zone_factor()

    def beta_r(self, fc: float) -> float:
        return _by_class(self.older.beta_r_mpa, fc)

    def basic_anchorage(self, *, db: float, fc: float, fy: float, top: bool = False) -> float:
        """l0. A top bar has half the bond."""
        return fy * db / (7 * _by_class(self.older.bond_mpa, fc)) * (2 if top else 1)

    def lap(self, *, db: float, fc: float, fy: float, top: bool = False) -> float:
        """αe·l0 of straight bars, with the αe of more than half of them lapped together."""
        factor = self.older.lap_factors[db >= 16]
        return (max(0.75 * factor, 1.0) if top else factor) * self.basic_anchorage(
            db=db, fc=fc, fy=fy, top=top
        )

    def phi_flexure(self, fc: float) -> float:
        """The text has no φ, and a concrete of βR. With this one, a block of 0.85 f'c gives no more."""
        return min(0.9, _BLOCK * self.beta_r(fc) / (0.85 * fc))

    @clause(EDITION, "5.5.5")
    def shear_zones(self, *, fc: float) -> tuple[float, float, float]:
        """The stress at which each of the three ends."""
        first, second = cracking_coefficients(fc)
        root = self.z * math.sqrt(fc)
        return first * root, second * root, 0.95 * root

    @clause(EDITION, "5.5.4")
    def max_shear_stress(self, *, fc: float, pulled: Flags = False) -> Values:
        """A member in tension has its neutral axis outside the section wherever its moment is small."""
        _, second, third = self.shear_zones(fc=fc)
        return np.where(pulled, second, third)

    @clause(EDITION, "5.5.3, 5.5.5")
    def stirrup_stress(self, *, fc: float, stress: Values, whole: Flags = False) -> Values:
        """τu. It stays `whole` in a critical zone and in tension.

        In zone 2 the text has lost a square: only with it is τu a stress, and one that meets zone 3.
        """
        first, second, _ = self.shear_zones(fc=fc)
        share = np.where(whole, 1.0, np.clip(stress / second, 0.5, 1.0))
        return np.where(stress <= first, 0.0, share * stress)


def cracking_coefficients(fc: float) -> tuple[float, float]:
    """On √σ'bk. The lower pair is that of H-13 and H-17."""
    return (0.18, 0.40) if fc < 21 else (0.20, 0.47)


def _by_class(table: tuple[tuple[float, float], ...], fc: float) -> float:
    """Past the last class it grows no more."""
    return float(np.interp(fc, *np.transpose([(0.0, 0.0), *table])))
