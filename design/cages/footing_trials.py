"""Trying a footing at other sizes: for the remedy of one that fails, and for one that is proposed."""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import pairwise

import numpy as np
import shapely

from design.analysis.soil.bed import solve_bed
from design.analysis.soil.rows import Rows
from design.codes.rules import Rules
from design.detailing.foundation import reinforce_foundation
from design.model.forces import Forces
from design.model.foundations import Bed, Form, Foundation, FoundationForces, X, Y
from design.model.loading import Loading
from design.model.spec import FixedBars
from design.model.units import Array
from design.verify.foundation import criteria, verify_foundation
from design.verify.foundation.placed import Placed
from design.verify.foundation.soil import check_soil

PLAN_STEP, DEPTH_STEP = 100.0, 50.0
_DEEPER = np.array([0, 1, 2, 3, 4, 6, 8, 10, 12, 16, 20, 24]) * DEPTH_STEP
_LONGER = (0.0, 0.25, 0.5)
"""Of its width: what is added at the ends of a strip whose last columns overload the soil."""


@dataclass(frozen=True, eq=False)
class Trials:
    foundation: Foundation
    rows: Callable[[float], Rows]
    """The loads, from how much thicker it is."""
    rules: Rules
    widest: float
    """The most that may be added to its sides."""
    _borne: dict[tuple[float, float, float], bool] = field(default_factory=dict, init=False)

    def smallest(self) -> Foundation | None:
        """The plan that the soil needs, at the least thickness that the concrete needs."""
        ends = (0.0,) if self.foundation.form is Form.PAD else _LONGER
        extras = (round(2 * share * float(self.foundation.size[Y]), -2) for share in ends)
        hopeful = (
            each for each in extras if any(self._least_plan(each, d) is not None for d in (0.0, _DEEPER[-1]))
        )
        if (longer := next(hopeful, None)) is None:
            return None
        wider = None
        for deeper in _DEEPER.tolist():
            if wider is None or not self._soil_bears(wider, longer, deeper):
                wider = self._least_plan(longer, deeper)
            if wider is not None:
                trial = self._grown(wider, longer, deeper)
                if self._stands(trial, solve_bed(trial, self.rows(deeper), self.rules)):
                    return trial
        return None

    def _least_plan(self, longer: float, deeper: float) -> float | None:
        """Found from below, since ledges that are too long for their thickness press the soil no less."""
        steps: list[float] = np.arange(0.0, self.widest + 1, PLAN_STEP).tolist()
        bears = partial(self._soil_bears, longer=longer, deeper=deeper)
        tried = sorted(
            {0, len(steps) - 1, *(2**k for k in range(len(steps).bit_length()) if 2**k < len(steps))}
        )
        for low, high in pairwise([-1, *tried]):
            if bears(steps[high]):
                return steps[bisect_left(steps, True, low + 1, high, key=bears)]
        return None

    def _grown(self, wider: float, longer: float, deeper: float) -> Foundation:
        """A pad grows all round; a strip, across. Either becomes a rectangle."""
        own = self.foundation
        extra: Array = np.array([wider if own.form is Form.PAD else longer, wider]) / 2
        outline = own.outline
        if extra.any():
            outline = shapely.box(*(own.bounds[0] - extra), *(own.bounds[1] + extra))
        crown = own.crown
        if crown is not None and own.form is Form.STRIP and longer:
            crown = shapely.box(*np.add(crown.bounds, [-extra[X], 0, extra[X], 0]))
        return replace(
            own,
            outline=outline,
            crown=crown,
            thickness=own.thickness + deeper,
            edge_thickness=own.edge_thickness + deeper,
            spec=replace(own.spec, bars=FixedBars()),
        )

    def _soil_bears(self, wider: float, longer: float, deeper: float) -> bool:
        if (size := (wider, longer, deeper)) not in self._borne:
            self._borne[size] = self._is_borne(self._grown(*size), deeper)
        return self._borne[size]

    def _is_borne(self, trial: Foundation, deeper: float) -> bool:
        bed = solve_bed(trial, self.rows(deeper), self.rules, sections=False)
        checks = check_soil(Placed(trial, bed, (), self.rules))
        # Sliding is that of all the footings that are tied together, and no one of them can cure it.
        tied = self.rows(0.0).burden.partners.any()
        return all(check.passes or (tied and check.criterion is criteria.SLIDING) for check in checks)

    def _stands(self, trial: Foundation, bed: Bed) -> bool:
        loading = Loading((), ())
        own = FoundationForces(loading=loading, burden=bed.burden, bed=bed)
        forces = Forces(loading, {}, {}, foundations={trial.name: own})
        checks = verify_foundation(
            trial, forces, reinforce_foundation(trial, forces, self.rules, ()).bars, self.rules
        )
        apart: Sequence[object] = (criteria.TIES, criteria.SLIDING, criteria.CONCRETE_STRENGTH)
        return all(check.passes or check.criterion in apart for check in checks)
