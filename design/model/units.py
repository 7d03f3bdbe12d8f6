"""The units of `design`: newtons, millimetres and megapascals. Multiply by a constant to come in."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Array: TypeAlias = NDArray[np.float64]
Flags: TypeAlias = bool | np.bool_ | NDArray[np.bool_]
Values: TypeAlias = float | Array
"""One number, or an array of them that broadcasts with the other arguments."""

M = 1000.0
KN = 1000.0
KNM = 1e6
KPA = 1e-3
KN_PER_M = 1.0
KN_PER_M3 = 1e-6

CONCRETE_POISSON = 0.2
STEEL_MODULUS = 200_000.0
STEEL_KG_PER_MM3 = 7850e-9
