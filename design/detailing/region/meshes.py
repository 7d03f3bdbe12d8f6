"""The light mesh of a pile cap, among the feet of its column's bars."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from design.detailing.region.cage import Cage
from design.detailing.region.threading import Thicket, bars_near, outwards
from design.model.bars import BarGroup, Role

_ASIDE = outwards(100.0, 5.0)


def among_starters(cage: Cage, placed: Sequence[BarGroup]) -> Iterator[BarGroup]:
    """Each inner bar of the mesh steps aside as little as frees it. The ties keep their bands."""
    region, own = cage.region, list(cage.bars())
    mesh = [group for group in own if group.role is Role.DISTRIBUTION and group.count > 2]
    near = bars_near(region, placed) if mesh else []
    others = Thicket.of([*near, *(group for group in own if near and group not in mesh)], region.to_local)
    for group in own:
        if near and group in mesh:
            axis, found = region.to_local(group.centreline), group.offsets @ region.axes.T
            across = np.outer(_ASIDE, found[1] / np.linalg.norm(found[1]))
            found[1:-1] = [others.place(axis, group.diameter, at + across) for at in found[1:-1]]
            yield replace(group, offsets=found @ region.axes)
        else:
            yield group
