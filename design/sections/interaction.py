"""Interaction diagrams of a column about its own two axes, kept for the many columns that share a section.

Plane 0 is movement along y, which goes with the moment about z; plane 1 is movement along z.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from design.codes.protocol import Code
from design.model.building import Section
from design.model.units import Array, Values
from design.sections.column import ColumnSection, at_neutral_axis, limbs_of

_DEPTHS = np.r_[1e-6, np.geomspace(0.01, 0.08, 8), np.linspace(0.1, 1.2, 45), 1.35, 1.6, 2.0, 3.0, 1e3]
"""Of the neutral axis, over the side. Chords between them lie about 0.1 % inside the curve."""
_TOWARDS = np.array([[0.0, np.pi], [np.pi / 2, -np.pi / 2]])[..., None]


@dataclass(frozen=True, eq=False)
class Diagram:
    """Arrays have the shape (plane, sense, point), from pure tension to pure compression."""

    axial: Array
    moment: Array
    strain: Array

    def weaker(self, plane: int, load: Values) -> Array:
        """The moment under an axial force, in the sense that takes less; 0 beyond the diagram."""
        return np.asarray(self._both(plane, load).min(axis=0))

    def stronger(self, plane: int, load: Values) -> Array:
        return np.asarray(self._both(plane, load).max(axis=0))

    def at_eccentricity(self, plane: int, eccentricity: float) -> float:
        """The compression that goes with this ratio of moment to axial force."""
        axial, moment = self.axial[plane, int(eccentricity < 0)], self.moment[plane, int(eccentricity < 0)]
        beyond = np.where(axial > 0, abs(eccentricity) * axial - moment, -np.abs(moment) - 1.0)
        return float(np.interp(0.0, np.maximum.accumulate(beyond), axial))

    def reduced(self, phi: Values) -> "Diagram":
        return Diagram(np.maximum.accumulate(phi * self.axial, axis=-1), phi * self.moment, self.strain)

    def _both(self, plane: int, load: Values) -> Array:
        curves = zip(self.axial[plane], self.moment[plane], strict=True)
        return np.maximum([np.interp(load, p, m, left=0.0, right=0.0) for p, m in curves], 0.0)


def diagram(section: Section, fc: float, fy: float, bars: Array, code: Code) -> Diagram:
    """Nominal. The rows of `bars` are y, z, area, and the shares of fy in tension and in compression."""
    padded = bars if bars.shape[1] else np.zeros((5, 1))
    return _diagram(section, fc, fy, (padded.round(2) + 0.0).tobytes(), code)


@lru_cache(maxsize=4096)
def _diagram(section: Section, fc: float, fy: float, packed: bytes, code: Code) -> Diagram:
    y, z, area, pulled, pushed = np.frombuffer(packed).reshape(5, -1)
    kernel = ColumnSection(
        b=section.b,
        h=section.h,
        fc=fc,
        fy=fy,
        y=y,
        z=z,
        area=area,
        circular=section.circular,
        limbs=limbs_of(section),
        tension_limit=pulled * fy,
        compression_limit=pushed * fy,
    )
    sides = np.array([section.b, section.h])[:, None, None]
    state = at_neutral_axis(kernel, code, c=sides * _DEPTHS, angle=_TOWARDS)
    moment = state.mnz * np.cos(_TOWARDS) + state.mny * np.sin(_TOWARDS)
    return Diagram(np.maximum.accumulate(state.pn, axis=-1), moment, state.strain)
