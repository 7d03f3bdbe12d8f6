"""What the reduction factor of a wall building depends on: how slender its walls are, and how coupled."""

from collections.abc import Collection

import numpy as np

from design.analysis.plan import left_of
from design.analysis.uprights import Upright
from design.analysis.walls.members import Stacking
from design.analysis.walls.shell import Shell
from design.analysis.walls.stations import CutPier
from design.model.units import Array

_LEAST_COUPLING = 1 / 3
"""Under this, Part II of INPRES-CIRSOC 103 takes the piers as separate cantilevers."""
_TWO_CURTAINS = 150.0
"""A thinner wall may get one curtain, and its 3.3.2 then allows no more ductility than a cantilever's."""


def measure_walls(
    shell: Shell, cuts: Array, way: Array, level: float, walls: Collection[Upright]
) -> tuple[float, float]:
    """Height over length of the pier that takes most shear at `level`, and the degree of coupling.

    `cuts` are those of the shell under forces along `way`. The coupling is the mean, by their shear, of that
    of each group of bonded walls. Beams of the frame count only between the piers of one group.
    """
    piers = [
        pier
        for pier in shell.piers
        if pier.part.z[0] <= level < pier.part.z[1] and pier.part.panes[0].upright in walls
    ]
    if not piers:
        return 1.0, 0.0
    forces = np.array([_at_the_foot(pier, cuts, way) for pier in piers])
    main = piers[int(np.argmax(forces[:, 1].round()))]
    base, summit, _ = Stacking(shell).height(main.part)
    group, coupled = np.array([pier.part.grid.group for pier in piers]), 0.0
    for own in (np.flatnonzero(group == number) for number in np.unique(group)):
        coupled += forces[own, 1].sum() * _coupling([piers[i] for i in own], forces[own], way)
    share = float(np.clip(coupled / max(forces[:, 1].sum(), 1e-9), 0.0, 1.0))
    counts = share > _LEAST_COUPLING and min(pier.part.panes[0].thickness for pier in piers) >= _TWO_CURTAINS
    return (summit - base) / (main.ends[1] - main.ends[0]), share if counts else 0.0


def _at_the_foot(pier: CutPier, cuts: Array, way: Array) -> tuple[float, float, float, float]:
    """Of its clear height: its compression, its shear, its overturning moment and its place along `way`."""
    part = pier.part
    axes = part.grid.sheet.axes[[2, 0, 1]]
    force, moment = cuts[pier.own[part.clear[0] - part.low]].reshape(2, 3) @ axes
    centre = part.grid.sheet.world(sum(pier.ends) / 2, part.panes[0].y, 0.0)[:2]
    return force[2], -force[:2] @ way, -moment[:2] @ left_of(way), float(centre @ way)


def _coupling(piers: list[CutPier], forces: Array, way: Array) -> float:
    axial, _, moments, places = forces.T
    areas = np.array([(pier.ends[1] - pier.ends[0]) * pier.part.panes[0].thickness for pier in piers])
    middle = np.average(places, weights=areas)
    whole = moments.sum() + axial @ (places - middle)
    couple = axial @ (np.array([pier.centroid @ way for pier in piers]) - middle)
    return float(np.clip(couple / whole, 0.0, 1.0)) if whole > 0 else 0.0
