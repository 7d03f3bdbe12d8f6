"""The `[seismic.cirsoc201_82]` table: what INPRES-CIRSOC 103 II (1991) takes from CIRSOC 201 (1982).

That text was not at hand. The defaults are recalled, and so each can be replaced.
"""

from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field

from design.model.table import Table

_Stress = Annotated[float, Field(gt=0, le=100)]
_Pairs = tuple[tuple[_Stress, _Stress], ...]


def _rising(table: _Pairs) -> _Pairs:
    if not table or any(a[0] >= b[0] for a, b in pairwise(table)):
        raise ValueError("give pairs of a concrete strength and its value, with rising strengths")
    return table


_ByClass = Annotated[_Pairs, AfterValidator(_rising)]
_LapFactor = Annotated[float, Field(ge=1, le=3)]


class OlderCode(Table):
    beta_r_mpa: _ByClass = ((13, 10.5), (17, 14), (21, 17.5), (30, 23), (38, 27), (47, 30))
    """βR, for each σ'bk."""
    bond_mpa: _ByClass = ((13, 1.4), (17, 1.6), (21, 1.8), (30, 2.2), (38, 2.6), (47, 3.0))
    """The allowed bond stress of a ribbed bar in a good position, which gives l0."""
    lap_factors: tuple[_LapFactor, _LapFactor] = (1.6, 2.2)
    """αe under Ø16, and from Ø16 up."""
    lapped_share: float = Field(1.0, ge=0.3, le=1.5)
    """Of the bars, those that may be lapped at one section. A beam has two thirds of it."""
    lever_arm: float = Field(0.85, ge=0.7, le=0.95)
    """Over the effective depth, in the shear stress."""
    kc_table: bool = False
    """Confinement comes from Tabla 6, instead of the formulas that it approximates."""
