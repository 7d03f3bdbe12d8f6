"""Load cases, whose forces act together, from the cases of a table, whose forces may not."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import product

import numpy as np
from numpy.typing import NDArray

from design.imported.bays import HAIR, Bay
from design.imported.cases import Cases
from design.imported.stations import BayForces
from design.model.forces import MY, MZ, VY, VZ, N, T
from design.model.loading import LoadCase, Nature
from design.model.structure import BeamLine
from design.model.units import Array

_CORNERS = np.array(list(product((True, False), repeat=3)))
"""Whether each of three forces is at its greatest. Holding one side all along a column bends it in single
curvature, the worst for its slenderness."""
_IN_A_COLUMN = {N: 0, T: 0, MY: 1, VZ: 1, MZ: 2, VY: 2}
_IN_A_BEAM = {N: 0, MY: 1, VZ: 2}
_HANGER_CORNER = 2
"""The corner of a beam that gives up its greatest shear just past a carried beam, to show the whole step."""
_ROUND_OFF = 1e-9


@dataclass(frozen=True, eq=False)
class Rows:
    """Earthquake and wind are not among them."""

    cases: tuple[LoadCase, ...]
    source: NDArray[np.intp]
    """The case of the table that each comes from."""
    enveloped: tuple[bool, ...]
    natures: tuple[Nature, ...]
    """These two by the case of the table."""

    @classmethod
    def of(cls, cases: Cases, forces: Sequence[BayForces]) -> "Rows":
        width = np.max([(each.high - each.low).max(axis=(1, 2)) for each in forces], axis=0)
        size = np.max([np.abs(each.high).max(axis=(1, 2)) for each in forces], axis=0)
        enveloped = tuple(((width > _ROUND_OFF * size) & [each.gravity for each in cases.natures]).tolist())
        made, source = list[LoadCase](), list[int]()
        for index, (case, nature) in enumerate(zip(cases.used, cases.natures, strict=True)):
            live = nature in (Nature.LIVE, Nature.ROOF_LIVE)
            count = 1 if not enveloped[index] or nature is Nature.DEAD else 2 if live else len(_CORNERS)
            count *= nature.gravity
            # Each live case may be present or absent, apart from the others.
            made += [LoadCase(case.name, nature, len(source) + i if live else None) for i in range(count)]
            source += [index] * count
        return cls(tuple(made), np.array(source), enveloped, tuple(cases.natures))

    def values(self, bay: Bay, forces: BayForces, *, flat: bool) -> Array:
        """Shape (load case, station, 6). `flat` says that the table gives only each member's extremes."""
        rows = []
        for low, high, enveloped, nature in zip(
            forces.low, forces.high, self.enveloped, self.natures, strict=True
        ):
            larger = np.where(np.abs(high) >= np.abs(low), high, low)
            if not nature.gravity:
                continue
            if not enveloped or nature is Nature.DEAD:
                rows.append(larger[None])
            elif nature is not Nature.FACTORED:
                rows.append(np.array([larger, (low + high - larger) * (low * high < 0)]))
            elif isinstance(bay.host, BeamLine):
                corners = _corners(low, high, larger, _IN_A_BEAM)
                _show_steps(corners[_HANGER_CORNER], bay.host, forces.x, low, high, flat=flat)
                rows.append(corners)
            else:
                rows.append(_corners(low, high, larger, _IN_A_COLUMN))
        return np.concatenate(rows)


def _corners(low: Array, high: Array, larger: Array, bits: dict[int, int]) -> Array:
    rows = np.repeat(larger[None], len(_CORNERS), axis=0)
    for force, bit in bits.items():
        rows[..., force] = np.where(_CORNERS[:, [bit]], high[:, force], low[:, force])
    return rows


def _show_steps(row: Array, line: BeamLine, x: Array, low: Array, high: Array, *, flat: bool) -> None:
    """The greatest shear before a carried beam and the least after it may be of one loading."""
    for i in np.flatnonzero(np.diff(x) == 0):
        if any(abs(junction.x - x[i]) < HAIR for junction in line.carried):
            fall = max(high[i, VZ] - high[i + 1, VZ], low[i, VZ] - low[i + 1, VZ], 0.0)
            least = low[i + 1, VZ] if flat else max(low[i + 1, VZ], high[i, VZ] - 2 * fall)
            row[i + 1, VZ] = min(row[i + 1, VZ], least)
