"""A pier under axial force and bending, with its bars as far as they are developed at each level."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from design.capacity.quake import Quake
from design.codes.chapters.ductile_walls import DuctileWalls
from design.model.checks import Check
from design.model.units import Array
from design.model.walls import Pier
from design.sections import wall_strength as strength
from design.sections.wall_concrete import hangs
from design.sections.wall_loads import PierLoads
from design.verify.wall import criteria
from design.verify.wall.placed import Legs, Placed, densities
from design.verify.wall.report import Report

WINDOW = 1000.0
_FROM_END = 100.0
"""Where the concrete ends no bar is anchored yet, and the forces are those of this far in."""


@dataclass(frozen=True, eq=False)
class PierCage:
    placed: Placed
    index: int
    loads: PierLoads
    quake: Quake | None

    @property
    def pier(self) -> Pier:
        return self.loads.pier

    @property
    def ductile(self) -> DuctileWalls | None:
        return self.quake.code.walls if self.quake and self.pier.braces else None

    @cached_property
    def report(self) -> Report:
        return Report(self.pier)

    @cached_property
    def uprights(self) -> Legs:
        legs, it = self.placed.upright, self.pier
        inside = (legs.place > it.x0) & (legs.place < it.x1) & (np.abs(legs.y - it.y) < it.thickness / 2)
        return legs[inside & (legs.high > it.bottom) & (legs.low < it.top)]

    @cached_property
    def levels(self) -> Legs:
        legs, it = self.placed.level, self.pier
        inside = (
            (legs.place >= it.bottom) & (legs.place < it.top) & (np.abs(legs.y - it.y) < it.thickness / 2)
        )
        return legs[inside & (legs.high > it.x0) & (legs.low < it.x1)]

    @property
    def middle(self) -> float:
        return (self.pier.foot + self.pier.head) / 2

    @cached_property
    def lowest(self) -> float:
        return self.pier.bottom + (3 * _FROM_END if hangs(self.placed.wall, self.pier) else 1.0)

    def _developed(self, level: float) -> Array:
        times = self.ductile.yield_anchorage() if self.ductile and level < self.pier.base + 10 else 1.0
        return self.uprights.shares(level, times=times)

    @cached_property
    def _most(self) -> float:
        return max(float(self.uprights.area @ self._developed(z)) for z in (self.lowest, self.weak[0]))

    def shares(self, level: float) -> Array:
        """Within a lap, its two bars together count for no more than those outside it."""
        shares = self._developed(level)
        return shares * min(self._most / max(float(self.uprights.area @ shares), 1e-9), 1.0)

    @cached_property
    def weak(self) -> list[float]:
        """In each half of the clear height, the level with least steel among those where bars end."""
        legs, pier, found = self.uprights, self.pier, []
        ends = np.unique(np.r_[legs.low, legs.high].round())
        for low, high in (
            (max(self.lowest, pier.foot) + 5, self.middle),
            (self.middle, min(pier.head, pier.top - 400)),
        ):
            tried = [self.middle, *ends[(ends > low) & (ends < high)].tolist()]
            areas = [float(legs.area @ legs.shares(z)) for z in tried]
            found.append(tried[int(np.argmin(np.round(areas)))])
        return found

    @cached_property
    def sections(self) -> list[float]:
        pier = self.pier
        head = max(min(pier.head, pier.top - _FROM_END), self.middle)
        return sorted({self.lowest, max(pier.foot, self.lowest), *self.weak, head})

    def bars(self, level: float) -> Array:
        shares = self.shares(level)
        return np.array([self.uprights.place, self.uprights.area, shares])[:, shares > 0]

    @property
    def yielding_bars(self) -> Array:
        """At the base and in full, since more strength there asks more of the rest."""
        x, area, shares = self.bars(self.lowest)
        return np.array([x, area, np.ones(len(x))])[:, shares > 0.1]

    def curtains(self, legs: Legs, areas: Array) -> list[Array]:
        """The areas of each curtain, with those of the others at nothing."""
        return [areas * (way * (legs.y - self.pier.y) > 0) for way in (-1, 1)] if self.doubled else [areas]

    @cached_property
    def doubled(self) -> bool:
        """It has vertical bars near both faces."""
        legs = self.uprights[self.uprights.crossing(self.middle)]
        faces = (legs.area @ (way * (legs.y - self.pier.y) > self.pier.thickness / 8) for way in (-1, 1))
        return bool(min(faces) > 0.25 * legs.area.sum())

    def metre(self, level: float, *, mean: bool = False) -> Array:
        """The bars of the metre with least steel, or of the mean metre."""
        legs, pier, found = self.uprights, self.pier, []
        for areas in self.curtains(legs, legs.area * self.shares(level)):
            least = densities(legs.place, areas, pier.x0, pier.x1, pier.length if mean else WINDOW).min()
            found.append((float(areas @ (legs.y - pier.y)) / max(areas.sum(), 1e-9), least * 1e3, 1.0))
        return np.array(found).T

    def across(self, bars: Array) -> strength.Strength:
        return strength.across(self.pier.thickness, bars, self.pier.spec, self.placed.code, self.ductile)


def strength_checks(cage: PierCage) -> Iterator[Check]:
    loads, report, code = cage.loads, cage.report, cage.placed.code
    rule, names = code.WALLS.axial_bending_strength, loads.rows.names
    for level in cage.sections:
        plane, bars = strength.in_plane(loads, cage.bars(level), cage.ductile), cage.metre(level)
        ratios, metre = strength.plane_ratios(loads, plane, level), cage.across(bars)
        if level in cage.weak:
            ratios = np.maximum(ratios, strength.slender_plane_ratios(loads, plane))
            yield from _slenderness(cage, metre, bars)
        both = strength.biaxial_ratios(loads, plane, cage.across(cage.metre(level, mean=True)), level)
        yield from report(criteria.AXIAL_BENDING, rule, ratios, 1.0, names, level)
        yield from report(criteria.BIAXIAL_BENDING, rule, both * (ratios <= 1), 1.0, names, level)
        yield from report(
            criteria.OUT_OF_PLANE, rule, strength.strip_ratios(loads, metre, level), 1.0, names, level
        )
    y, area, _ = cage.metre(cage.weak[0])
    d = cage.pier.thickness / 2 + min(-y.min(), y.max())
    demand, capacity = strength.strip_shears(loads, d, area.min() / 1e3)
    yield from report(criteria.SHEAR_ACROSS, code.concrete_shear, demand, capacity, names)
    yield from report(criteria.SWAY, code.max_sway_magnifier, loads.sway, code.max_sway_magnifier(), names)


def _slenderness(cage: PierCage, metre: strength.Strength, bars: Array) -> list[Check]:
    """Each strip may pass by any method."""
    code, every = cage.placed.code, strength.slenderness_ratios(cage.loads, metre, bars)
    ratios, rules = every.min(axis=0), (code.non_sway_magnifier, code.WALLS.empirical_strength)
    method = int(every.reshape(len(every), -1)[:, ratios.argmax()].argmin())
    rule = (*rules, code.WALLS.slender_wall_ratio)[method]
    return cage.report(criteria.SLENDERNESS, rule, ratios, 1.0, cage.loads.rows.names, cage.middle)
