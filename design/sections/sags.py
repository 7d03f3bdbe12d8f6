"""Deflection of a deck's panels: that of the uncracked plate, scaled by the inertia of its cracked strips."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from design.codes.protocol import Code
from design.model.building import Kind
from design.model.loading import SUSTAINED_LIVE, Nature
from design.model.slabs import Deck, DeckForces
from design.model.units import Array
from design.sections.cuts import Cuts
from design.sections.deck_plan import TOUCH, among, inside, joined, loaded_area, plan_of
from design.sections.envelopes import Indices, Mask
from design.sections.panels import Panel
from design.sections.slab import cracked_inertia, cracking_moment, gross_section
from design.sections.strips import cuts_of

_LEVELS = np.array([0.0, SUSTAINED_LIVE, 1.0])
_ENCLOSED = math.radians(200)


@dataclass(frozen=True, kw_only=True)
class Sag:
    point: tuple[float, float]
    span: float
    overhangs: bool
    live: float
    long_term: float
    """After the finishes are in place: creep, and the live load."""


@dataclass(frozen=True, eq=False)
class Sags:
    """`steel` and `depth` go with the cuts of each direction, and have shape (2, cut): bottom, then top."""

    deck: Deck
    forces: DeckForces
    code: Code
    steel: Sequence[Array]
    depth: Sequence[Array]

    def of(self, panel: Panel, beyond: float = 0.0) -> Sag | None:
        """Below the supports nearest to its lowest point, of those further than `beyond` from any.

        None with no deflections, nodes or supports.
        """
        nodes, loading = self.forces.nodes, self.forces.loading
        if not self.forces.deflections.size:
            return None
        own = self._used[among(panel.outline.buffer(1.0, join_style="mitre"), nodes[self._used])]
        if not len(self._held) or not len(own := own[self._tree.query(nodes[own])[0] >= beyond]):
            return None
        dead, live = (
            loading.factors({Nature.DEAD: 1.0}),
            loading.factors({Nature.LIVE: 1.0, Nature.ROOF_LIVE: 1.0}),
        )
        reaches, nearest = (np.asarray(each) for each in self._tree.query(nodes[own]))
        drops = self.forces.deflections[:, own] - self.forces.deflections[:, self._held[nearest]]
        sizes = dead @ drops + live @ np.maximum(drops, 0.0)
        lowest = int(sizes.argmax())
        if not self._is_enclosed(nodes[own[lowest]], max(float(reaches[lowest]), self.deck.thickness)):
            sloping = self._on_a_slope(own, self._held[nearest], dead + live)
            lowest = int(np.where(sloping, -np.inf, sizes).argmax()) if sloping[lowest] else lowest
        point, reach = nodes[own[lowest]], max(float(reaches[lowest]), self.deck.thickness)
        around = self._held[self._tree.query_ball_point(point, 1.3 * reach)]
        drop = self.forces.deflections[:, own[lowest]] - self.forces.deflections[:, around].mean(axis=1)
        first, sustained, full = (dead @ drop + _LEVELS * (live @ np.maximum(drop, 0.0))) / self._stiffness(
            panel
        )
        creep = self.code.long_term_multiplier(compression_ratio=0.0)
        return Sag(
            point=(float(point[0]), float(point[1])),
            span=self._span(panel, point, reach),
            overhangs=not self._is_enclosed(point, reach),
            live=max(float(full - first), 0.0),
            long_term=max(float(creep * sustained + full - first), 0.0),
        )

    @cached_property
    def _used(self) -> Indices:
        return np.unique(self.forces.triangles)

    @cached_property
    def _held(self) -> Indices:
        """The nodes on the supports. A wall or a column that only stands on the deck is none."""
        supports, soffit = self.deck.supports, -self.deck.thickness - TOUCH
        under = [loaded_area(each) for each in supports if each.kind is Kind.BEAM or each.bottom < soffit]
        held = plan_of(self.deck).held if len(under) in (0, len(supports)) else shapely.union_all(under)
        near = held.buffer(TOUCH, join_style="mitre")
        return self._used[shapely.contains_xy(near, *self.forces.nodes[self._used].T)]

    @cached_property
    def _tree(self) -> KDTree:
        return KDTree(self.forces.nodes[self._held])

    @cached_property
    def _all_nodes(self) -> KDTree:
        return KDTree(self.forces.nodes[self._used])

    @cached_property
    def _slab(self) -> BaseGeometry:
        return joined([self.deck.outline.buffer(TOUCH)])

    def _span(self, panel: Panel, point: Array, reach: float) -> float:
        """Twice the way to the nearest support if there are supports all round; else it is a cantilever."""
        if not self._is_enclosed(point, reach):
            return reach
        return min(2 * reach, max(float(panel.frame[2][0]), reach))

    def _is_enclosed(self, point: Array, reach: float) -> bool:
        rays = self.forces.nodes[self._held[self._tree.query_ball_point(point, 2.2 * reach)]] - point
        angles = np.sort(np.arctan2(rays[:, 1], rays[:, 0]))
        return bool(np.diff(np.r_[angles, angles[0] + 2 * math.pi]).max() <= _ENCLOSED)

    def _on_a_slope(self, own: Indices, supports: Indices, load: Array) -> Mask:
        """The slab goes on, and on down, away from the support: no tip, but the side of a longer span."""
        nodes, sunk = self.forces.nodes, load @ self.forces.deflections
        further = nodes[own] + (nodes[own] - nodes[supports]) / 2
        there = self._used[self._all_nodes.query(further)[1]]
        within = inside(self._slab, further)
        return np.asarray(within & (sunk[there] - sunk[own] > np.abs(sunk[own] - sunk[supports]) / 5))

    @cached_property
    def _strips(self) -> list[tuple[Cuts, list[tuple[Array, Array]]]]:
        """By direction and face: the service moment of each cut, and its Ie/Ig at each level of load."""
        found = []
        for cuts, steel, depth in zip(
            cuts_of(self.deck, self.forces, self.code), self.steel, self.depth, strict=True
        ):
            found.append((cuts, [self._face(cuts, steel[top], depth[top], top=bool(top)) for top in (0, 1)]))
        return found

    def _face(self, cuts: Cuts, steel: Array, depth: Array, *, top: bool) -> tuple[Array, Array]:
        spec, code = self.deck.spec, self.code
        moments = np.maximum(
            (-1 if top else 1) * (cuts.service[:, 0] + np.outer(_LEVELS, cuts.service[:, 1 + top])), 0.0
        )
        gross = gross_section(cuts.thickness, cuts.topping, cuts.web)[0]
        cracked = cracked_inertia(steel, depth, cuts, spec, code, top=top) / gross
        ratio = code.effective_inertia(
            ig=1.0, icr=cracked, mcr=1.0, ma=moments / cracking_moment(cuts, spec, code, top=top)
        )
        return moments[-1] / np.sqrt(gross), np.asarray(ratio)

    def _stiffness(self, panel: Panel) -> Array:
        """Ie/Ig at each level: of the most stressed strip of each direction and sign, by strain energy."""
        weights, ratios = [1e-12], [np.ones(len(_LEVELS))]
        for cuts, faces in self._strips:
            own = panel.holds(cuts)
            if not len(own):
                continue
            stations, line = np.unique(cuts.at[own], return_inverse=True)
            areas = cuts.width[own] * (np.gradient(stations)[line] if len(stations) > 1 else 1.0)
            for moment, ratio in faces:
                weights.append(float(areas @ moment[own] ** 2))
                ratios.append(ratio[:, own[moment[own].argmax()]])
        return np.maximum(np.average(ratios, axis=0, weights=weights), 1e-3)
