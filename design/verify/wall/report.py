"""From demands and capacities to the checks of the elements that a pier or a spandrel is made of."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from design.codes.clause import cite
from design.messages import walls as say
from design.model.checks import Check, Criterion
from design.model.units import M, Values
from design.model.walls import Pier, Spandrel
from design.verify.governing import worst


@dataclass(frozen=True, eq=False)
class Report:
    part: Pier | Spandrel

    def __call__(
        self,
        criterion: Criterion,
        rule: Callable[..., object],
        demand: Values,
        capacity: Values = 1.0,
        names: Sequence[str] = (),
        level: float | None = None,
    ) -> list[Check]:
        """The worst of them. `names` are those of the first axis."""
        part, name = self.part, ""
        if np.ndim(demand) or np.ndim(capacity):
            if (index := worst(demand, capacity)) is None:
                return []
            demand, capacity = (each[index] for each in np.broadcast_arrays(demand, capacity))
            name = names[index[0]] if names else ""
        text = say.IN_PIER if isinstance(part, Pier) else say.IN_SPANDREL
        place = text(x0=part.x0 / M, x1=part.x1 / M, level=(part.bottom if level is None else level) / M)
        return [
            Check(
                member=guid,
                criterion=criterion,
                clause=cite(rule),
                demand=min(float(demand), 1e15),
                capacity=min(float(capacity), 1e15),
                combination=name,
                place=place,
            )
            for guid in part.guids
        ]
