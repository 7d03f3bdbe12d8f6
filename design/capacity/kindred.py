"""Equal stacks that share one cage: their demands stand side by side, as more rows of one hierarchy."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import product

import numpy as np

from design.capacity.columns import Demands, Hierarchy, Steel
from design.capacity.reaches import FOOT, HEAD, Reach
from design.codes.chapters.ductile_columns import End
from design.model.units import Array, Values

_ENDS = list(End)


@dataclass(frozen=True, eq=False)
class Kindred(Hierarchy):
    """For sizing only. Each stack is verified under its own hierarchy."""

    members: Sequence[Hierarchy]

    @cached_property
    def reaches(self) -> list[Reach]:
        return self.members[0].reaches

    @cached_property
    def cantilevers(self) -> list[Reach]:
        return [reach for each in self.members for reach in each.cantilevers]

    @cached_property
    def combined_axial(self) -> Array:
        return np.concatenate([each.combined_axial for each in self.members])

    @cached_property
    def axial(self) -> Array:
        return _rows([each.axial for each in self.members])

    @cached_property
    def relief(self) -> Array:
        return _rows([each.relief for each in self.members])

    def roof_strain(self, plane: int, nominal: Callable[[Array], Array]) -> Values:
        return reduce(np.maximum, (each.roof_strain(plane, nominal) for each in self.members))

    def amplified(self, index: int, end: int, plane: int) -> tuple[Array, Array]:
        pu, mu = zip(*(each.amplified(index, end, plane) for each in self.members), strict=True)
        return _rows(pu), _rows(mu)

    def protection(self, steel: Steel | None) -> tuple[Array, Array]:
        moment, shared = zip(*(each.protection(steel) for each in self.members), strict=True)
        return _rows(moment), _rows(shared)

    def demands(self, steel: Steel) -> Demands:
        every = [each.demands(steel) for each in self.members]
        ranks = np.max([[[_ENDS.index(end) for end in ends] for ends in each.ends] for each in every], axis=0)
        return Demands(
            ends=[(_ENDS[foot], _ENDS[head]) for foot, head in ranks.tolist()],
            moment=_rows([each.moment for each in every]),
            shared=_rows([each.shared for each in every]),
            overstrength=_rows([each.overstrength for each in every]),
            shear=_rows([each.shear for each in every]),
            lengths=np.max([each.lengths for each in every], axis=0),
        )


def together(members: Sequence[Hierarchy]) -> Hierarchy:
    """In the place of the first."""
    first = members[0]
    if len(members) == 1:
        return first
    arms = [[arm for each in members for arm in each.arms[index]] for index in range(len(first.arms))]
    return Kindred(first.stack, arms, first.quake, members)


def framing(hierarchy: Hierarchy) -> Hashable:
    """What sizing reads of the first stack alone, and so must be equal in all."""
    lifts = hierarchy.stack.lifts
    joints = tuple(
        (joint := hierarchy.joint(*place)) and (joint.interior, round(joint.depth), hierarchy.band(*place))
        for place in product(range(len(lifts)), (FOOT, HEAD), (0, 1))
    )
    reaches = tuple((reach.lifts, reach.first) for reach in hierarchy.reaches)
    # Long tails lie in the beams, and so go their way.
    beams = tuple(
        (i, round(beam.angle, 3), round(beam.b), round(beam.bottom), round(beam.top))
        for i, lift in enumerate(lifts if hierarchy.quake.code.prescriptions else ())
        for beam in lift.beams
    )
    head = hierarchy.roof_may_hinge, hierarchy.light_head
    return joints, reaches, beams, tuple(hierarchy.planned_ends), head


def _rows(arrays: Sequence[Array]) -> Array:
    return np.concatenate(arrays, axis=-1)
