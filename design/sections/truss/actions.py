"""The combinations of a region, which is brittle and so must outlast the frame round it."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from design.model.building import Kind
from design.model.forces import Forces, MemberForces
from design.model.loading import Combination, Loading, Nature
from design.model.structure import Span
from design.model.units import Array

HAIR = 0.01


@lru_cache(maxsize=2)
def region_loading(forces: Forces) -> Loading:
    """With the earthquake times the overstrength of the building, Ω0."""
    loading, quake = forces.loading, forces.lateral and forces.lateral.earthquake
    if not quake or not quake.directions:
        return loading
    omega = max(it.behaviour.overstrength for it in quake.directions)
    shaken = {case.name for case in loading.cases if case.nature is Nature.EARTHQUAKE}

    def amplified(it: Combination) -> Combination:
        by_case = {name: factor * (omega if name in shaken else 1) for name, factor in it.by_case.items()}
        return it if by_case == it.by_case else replace(it, name=f"{it.name} (Ω0)", by_case=by_case)

    return replace(loading, combinations=tuple(map(amplified, loading.combinations)))


def may_yield(span: Span, loading: Loading) -> bool:
    """An earthquake bends it against a column or a wall, so its bars and not its loads set its forces."""
    framed = any(it and it.direct and it.kind in (Kind.COLUMN, Kind.WALL) for it in (span.start, span.end))
    shaken = any(it.nature is Nature.EARTHQUAKE for it in loading.cases)
    return framed and shaken and not span.cantilever and not span.rib


def forces_at(forces: MemberForces, x: Array) -> Array:
    """By case; shape (case, place, 6). A place may be a hair to either side of a step."""
    twice = np.diff(forces.x) < HAIR
    stations = forces.x + HAIR * (np.r_[0, twice] - np.r_[twice, 0])
    weights = np.array([np.interp(x, stations, unit) for unit in np.eye(len(stations))])
    return np.asarray(np.einsum("csk,so->cok", forces.values, weights))
