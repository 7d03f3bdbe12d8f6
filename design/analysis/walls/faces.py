"""What bends a wall across its plane between floors: its own inertia, the wind, and people on a parapet.

The frame has its masses and wind at the floors, so these are added by hand, with the sign that does harm.
"""

from dataclasses import replace

import numpy as np

from design.analysis.lateral.wind import CASES as WIND_CASES
from design.analysis.plan import heading, left_of
from design.analysis.solved import Solved
from design.analysis.walls.bracing import level_span
from design.model.forces import MY, VZ
from design.model.loading import Nature
from design.model.units import KN_PER_M3, Array
from design.model.walls import Pier, PierForces

_SHAKEN = (0.4, 1.2)
"""Of the spectrum's plateau, for a wall held at its head and for a free one: ASCE 7 12.11.1 and 13.3.1."""
_BLOWN = (1.3, 2.5)
"""Likewise, of the velocity pressure at the roof."""
_RAILING = 1.0
"""N/mm at the top of a parapet."""
_HIGHEST_RAILING = 1600.0


def with_face_loads(pier: Pier, forces: PierForces, angle: float, solved: Solved) -> PierForces:
    """`angle` is that of its wall."""
    pressure = _pressures(pier, left_of(heading(angle)), solved)
    upright = pier.unbraced * (2 if pier.free else 1)
    span = min(
        upright, level_span((pier.x0, pier.x1), [(leg.x, leg.x) for leg in pier.legs if leg.x is not None])
    )
    # As a simple span, or half of one for a cantilever; the greatest is taken all the way up.
    added = np.outer(pressure, [span / 2, span**2 / 8])
    live = [i for i, case in enumerate(solved.loading.cases) if case.nature is Nature.LIVE]
    if pier.free and pier.unbraced < _HIGHEST_RAILING and live:
        added[live[0]] += _RAILING * np.array([1.0, pier.unbraced])
    values, whole, strips = forces.values.copy(), forces.whole.copy(), forces.strips.copy()
    across = [VZ, MY]
    whole[..., across] += (step := _harmful(values[..., across], added[:, None] * pier.length))
    values[..., across] += step
    strips[..., 1:] += _harmful(strips[..., 1:], added[:, None, None])
    level = np.concatenate([forces.across, added[:, None]], axis=1) if span < upright else forces.across
    return replace(forces, values=values, whole=whole, strips=strips, across=level)


def _harmful(present: Array, added: Array) -> Array:
    return np.asarray(np.where(present < -1e-6 * added, -added, added))


def _pressures(pier: Pier, normal: Array, solved: Solved) -> Array:
    """By case."""
    loading, lateral = solved.loading, solved.lateral
    found, names = np.zeros(len(loading.cases)), [case.name for case in loading.cases]
    if lateral and (quake := lateral.earthquake):
        weight = pier.thickness * solved.loader.project.materials.concrete_kn_m3 * KN_PER_M3
        plateau = max((ordinate for _, ordinate in quake.spectrum), default=0.0) * quake.importance
        for each in (each for each in quake.directions if each.case in names):
            share = max(_SHAKEN[pier.free] * plateau, each.coefficient)
            found[names.index(each.case)] = share * weight * abs(heading(each.angle) @ normal)
    if lateral and lateral.wind and not pier.retains:
        for axis, name in enumerate(WIND_CASES):
            if name in names:
                way = heading(lateral.angle + axis * np.pi / 2)
                found[names.index(name)] = _BLOWN[pier.free] * lateral.wind.pressure * abs(way @ normal)
    return found
