"""The earthquake as capacity design needs it: its rules, its combinations and its reference forces."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.codes.protocol import Code
from design.codes.rules import Rules
from design.codes.seismic import SeismicCode, seismic_code
from design.model.forces import Forces
from design.model.lateral import Direction, Earthquake
from design.model.loading import Factored, Nature
from design.model.units import Array


@dataclass(frozen=True, eq=False)
class Quake:
    forces: Forces
    action: Earthquake
    code: SeismicCode
    concrete: Code

    @cached_property
    def every(self) -> Factored:
        """All the combinations, with the live load whole or absent."""
        return self.forces.loading.combine(np.ones((len(self.forces.loading.cases), 1)))

    @cached_property
    def rows(self) -> Factored:
        """The combinations with earthquake."""
        loading, every = self.forces.loading, self.every
        kept = np.flatnonzero(loading.acts(Nature.EARTHQUAKE, every.factors))
        return Factored(tuple(every.names[row] for row in kept), every.factors[kept])

    @cached_property
    def gravity(self) -> Factored:
        """The same rows with no horizontal action."""
        still = 1 - self.forces.loading.factors({Nature.EARTHQUAKE: 1.0})
        return Factored(self.rows.names, self.rows.factors * still)

    @property
    def loads_foundations(self) -> bool:
        """Whether they are designed for the overstrength of what stands on them."""
        return bool(self.code.columns.foundation_overstrength(hinge=1.0, elastic=1.0))

    def pushing(self, angle: float) -> Array:
        """Factors by case of the reference forces towards any direction in plan."""
        factors = np.zeros(len(self.forces.loading.cases))
        for direction in self.action.directions:
            factors[self.forces.loading.index(direction.case)] = math.cos(angle - direction.angle)
        return factors

    def along(self, angle: float) -> Direction:
        return max(self.action.directions, key=lambda each: round(abs(math.cos(angle - each.angle)), 6))


def quake_of(forces: Forces, rules: Rules) -> Quake | None:
    """None where there is no earthquake design."""
    code, action = seismic_code(rules), forces.lateral and forces.lateral.earthquake
    if code is None or not action or not action.directions:
        return None
    return Quake(forces, action, code, rules.code)
