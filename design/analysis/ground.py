"""Where the ground is. A model seldom says, so it is read from the footings and the lowest feet."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.floors import is_level
from design.analysis.plan import GAP, Finder, Prism
from design.analysis.runs import Run
from design.model.analysis_model import NodeSupport
from design.model.building import Element, Kind, Slab, Storey, Use
from design.model.precedence import override_for
from design.model.project import Project

SUPPORT_REACH = 305.0
"""In height, between a support of an analysis model and the concrete that it holds."""
_SHALLOW = 1550.0
"""A foot no higher than this above the founding level is taken to be in the ground."""
_HEADROOM = 2050.0
_CRAWL_SPACE = 550.0
_LEAST_STOREY = 2350.0
_MOST = 0.8


class Ground:
    def __init__(
        self,
        foundations: Sequence[Element],
        standing: Sequence[Prism],
        supports: Sequence[NodeSupport] = (),
        columns: Sequence[Prism] = (),
    ) -> None:
        self.foundations = Finder(foundations)
        self._standing = Finder(standing)
        self._columns = Finder(columns)
        self.supports = supports
        """Where a model states any, none are assumed."""
        self._props = np.array([each.point for each in supports if each.stiffness[2]]).reshape(-1, 3)
        feet = np.array([prism.bottom for prism in standing] or [0.0])
        # The median keeps a lift pit from setting the level of the whole building.
        self._lowest = float(np.median(feet[feet < feet.min() + _LEAST_STOREY]))

        low = [prism for prism in standing if self.is_low(prism)]
        shod = sum(prism.footprint.area for prism in low if self.foundations.touching(prism, _SHALLOW / 3))
        self.has_footings = shod > sum(prism.footprint.area for prism in low) / 2
        """Whether the model shows the foundations of most of what stands on the ground."""

    def props(self, prism: Prism) -> bool:
        """Whether the model has a support under its foot."""
        level = self._props[np.abs(self._props[:, 2] - prism.bottom) < SUPPORT_REACH]
        return len(level) > 0 and bool(
            shapely.dwithin(prism.footprint, shapely.points(level[:, :2]), GAP).any()
        )

    def level(self, shape: BaseGeometry) -> float:
        """The founding level: the top of the nearest foundations."""
        if not self.foundations.prisms:
            return self._lowest
        tree = self.foundations.tree
        distance = tree.query_nearest(shape, return_distance=True, all_matches=False)[1][0]
        return float(np.median(self.foundations.tops[tree.query(shape, "dwithin", distance + GAP)]))

    def surface(self, shape: BaseGeometry) -> float:
        """The level under which a member is taken as buried."""
        return self.level(shape) + _HEADROOM

    def is_low(self, prism: Prism) -> bool:
        return prism.bottom <= self.level(prism.footprint) + _SHALLOW

    def bears(self, slab: Slab, runs: Finder[Run], project: Project, storeys: Sequence[Storey]) -> bool:
        """Whether a slab lies on the soil. One on beams that have room under them is taken as suspended."""
        said = override_for(project, slab).on_ground
        if said is not None:
            return said
        level = self.level(slab.footprint)
        if slab.top - slab.thickness > level + _HEADROOM:
            return False
        beams = runs.touching(slab)
        if slab.use is Use.STAIR or self._is_between_floors(slab, level, storeys):
            return False
        if self.supports:
            return not beams
        if self._is_a_lid(slab) or (not beams and self._is_on_stilts(slab)):
            return False
        piled = any(f.kind is Kind.PILE for f in self.foundations.near(slab.footprint, -np.inf, slab.top))
        # A ramp is in the air if the beam at its head is.
        soffit = (min if is_level(slab) else max)((run.bottom for run in beams), default=-np.inf)
        return not beams or (not piled and soffit < level + _CRAWL_SPACE)

    def _is_between_floors(self, slab: Slab, founding: float, storeys: Sequence[Storey]) -> bool:
        """A platform well over the lowest floor, which no column or wall goes through."""
        lowest = max([founding, *(each.level for each in storeys if each.level < founding + _HEADROOM)])
        rising = self._standing.near(slab.footprint, slab.top + GAP, slab.top + 2 * GAP, GAP)
        return slab.bottom > lowest + _CRAWL_SPACE and not rising

    def _is_a_lid(self, slab: Slab) -> bool:
        """Of a tank or a pit: walls reach it from a raft that lies well under most of it."""
        level = slab.bottom - _CRAWL_SPACE
        under = [each for each in self.foundations.near(slab.footprint, -np.inf, level) if each.top < level]
        covered = shapely.union_all([each.footprint for each in under]) & slab.footprint
        walled = len(_reaching(self._standing, slab)) > len(_reaching(self._columns, slab))
        return walled and bool(covered.area > _MOST * slab.footprint.area)

    def _is_on_stilts(self, slab: Slab) -> bool:
        """Columns end in it with nothing on them, and so are there to hold it up."""
        return any(
            not self._standing.near(each.footprint, slab.top + GAP, slab.top + 2 * GAP, GAP)
            for each in _reaching(self._columns, slab)
        )


def _reaching(standing: Finder[Prism], slab: Slab) -> list[Prism]:
    near = standing.near(slab.footprint, slab.bottom - GAP, slab.bottom, GAP)
    return [each for each in near if each.bottom < slab.bottom - _CRAWL_SPACE]
