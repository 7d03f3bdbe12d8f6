"""Load cases, and their combination under every pattern of the live load that matters."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from design.model.units import Array

SUSTAINED_LIVE = 0.25
"""The share of the live load that stays long enough to make beams, slabs and stairs creep."""


class Nature(StrEnum):
    DEAD = "D"
    LIVE = "L"
    ROOF_LIVE = "Lr"
    FACTORED = "U"
    """Given already factored: it is a combination by itself, and says nothing of service loads."""
    EARTHQUAKE = "E"
    WIND = "W"
    OTHER = "X"
    """Like the two above, it acts only in a combination that names its case."""

    @property
    def gravity(self) -> bool:
        return self not in (Nature.EARTHQUAKE, Nature.WIND, Nature.OTHER)


@dataclass(frozen=True)
class LoadCase:
    name: str
    nature: Nature
    part: int | None = None
    """Set on each of the parts of a live load that may be present or absent, one apart from another."""
    static: bool = True
    """False for the result of a modal analysis."""


@dataclass(frozen=True)
class Combination:
    name: str
    factors: Mapping[Nature, float]
    by_case: Mapping[str, float] = field(default_factory=dict)
    """Factors by the name of the case, which come before those by nature."""
    patterned: bool = True
    """False where the live load acts whole, as it does with an earthquake or the wind."""

    @property
    def principal(self) -> Nature:
        """The load that the combination is there for. Without such a load, another one governs."""
        return max(self.factors, key=lambda nature: (nature is not Nature.DEAD, self.factors[nature]))


@dataclass(frozen=True, eq=False)
class Factored:
    """Combinations with their live-load patterns: each row is one set of loads that act together."""

    names: tuple[str, ...]
    factors: Array
    """Shape (row, case)."""

    def of(self, by_case: Array) -> Array:
        """Combine any array whose first axis is the load case."""
        flat = by_case.reshape(len(by_case), math.prod(by_case.shape[1:]))
        return np.asarray(self.factors.dot(flat).reshape(*self.factors.shape[:-1], *by_case.shape[1:]))


@dataclass(frozen=True, eq=False)
class Loading:
    cases: tuple[LoadCase, ...]
    combinations: tuple[Combination, ...]
    service_loads_given: bool = False
    """Beside any factored cases, the dead and live ones are the whole gravity load."""

    @property
    def has_service_loads(self) -> bool:
        return self.service_loads_given or all(case.nature is not Nature.FACTORED for case in self.cases)

    def factors(self, by_nature: Mapping[Nature, float]) -> Array:
        return np.array([by_nature.get(case.nature, 0.0) for case in self.cases])

    def row(self, combination: Combination) -> Array:
        by_nature = zip(self.cases, self.factors(combination.factors), strict=True)
        return np.array([combination.by_case.get(case.name, factor) for case, factor in by_nature])

    def index(self, name: str) -> int:
        """Of the first case with this name."""
        return [case.name for case in self.cases].index(name)

    @cached_property
    def movable(self) -> Array:
        """1 for each case that is a part of a live load, else 0."""
        return np.array([float(case.part is not None) for case in self.cases])

    @cached_property
    def _in_force(self) -> list[tuple[Combination, Array]]:
        natures = {case.nature for case in self.cases}
        return [
            (each, self.row(each)) for each in self.combinations if each.by_case or each.principal in natures
        ]

    def acts(self, nature: Nature, factors: Array) -> NDArray[np.bool_]:
        """Whether each row of factors by case holds a load of this nature."""
        return np.asarray(np.abs(factors) @ self.factors({nature: 1.0}) > 0)

    def greatest(self, effects: Array) -> Array:
        """Of each effect, under the worst combination and pattern. The load case is the first axis."""
        flat = effects.reshape(len(effects), -1)
        rows = np.array([self.row(each) for each in self.combinations])
        worst = rows @ np.where(self.movable[:, None] == 1, np.maximum(flat, 0), flat)
        return np.asarray(worst.max(axis=0).reshape(effects.shape[1:]))

    def patterns(self, effects: Array) -> Array:
        """Rows of 0 and 1 by case that take each effect to its greatest and to its least.

        `effects` has the load case as first axis. The full load is always among the rows.
        """
        flat = effects.reshape(len(self.cases), -1)
        # Parts with no effect to speak of stay on, so that round-off does not breed patterns.
        noise = 1e-9 * np.abs(flat).max(axis=0, initial=0.0) + 1e-6
        switches = np.hstack([np.ones((len(flat), 1), bool), flat > -noise, flat < noise]).T
        switches = switches | (self.movable == 0)
        packed = np.ascontiguousarray(np.packbits(switches, axis=1))
        _, firsts = np.unique(packed.view(f"V{packed.shape[1]}"), return_index=True)
        return np.asarray(switches[firsts[::-1]], dtype=float)

    def combine(self, effects: Array) -> Factored:
        """Every combination, under every pattern that takes one of `effects` to an extreme."""
        patterns = self.patterns(effects)
        rows: dict[bytes, str] = {}
        for combination, whole in self._in_force:
            own = (patterns if combination.patterned else patterns[:1]) * whole
            own = np.ascontiguousarray(own[own.any(axis=1)])
            for row in own.view(f"V{whole.nbytes}").ravel().tolist():
                rows.setdefault(row, combination.name)
        rows |= self._factored
        factors = np.frombuffer(bytearray().join(rows))
        return Factored(tuple(rows.values()), factors.reshape(-1, len(self.cases)) if rows else factors)

    @cached_property
    def _factored(self) -> dict[bytes, str]:
        rows = zip(self.cases, np.eye(len(self.cases)), strict=True)
        return {row.tobytes(): case.name for case, row in rows if case.nature is Nature.FACTORED}
