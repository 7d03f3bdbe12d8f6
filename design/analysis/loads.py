"""The loads that the building itself gives: weights, finishes and live load."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Indices
from design.analysis.bodies import SOIL, Body, samples_of
from design.analysis.cases import DEAD, DOUBTFUL, MASONRY, SELF_WEIGHT, Sources
from design.analysis.floors import Floor
from design.analysis.load_path import LoadPath, Parcels
from design.analysis.plan import GAP, remainder
from design.analysis.runs import Run
from design.analysis.stated.floor_loads import FloorChoice, Giver
from design.analysis.stated.weights import self_weight_factor
from design.analysis.tributary import Tributary
from design.analysis.uprights import Post
from design.analysis.weights import net_volumes, unit_weight
from design.codes.protocol import Code
from design.model.building import Element, Kind, Material, Slab, Use
from design.model.loading import Nature
from design.model.precedence import override_for
from design.model.project import Project
from design.model.units import KN, KN_PER_M, KPA, Array

_HEADROOM = 1500.0
_LEAST_BALCONY = 450.0
"""A cantilever that projects less than this is a ledge."""
_LIGHT = 5 * KN
"""A loose part that weighs less than this casts no doubt on what lies under it."""
_PROP = 20 * KN
"""Stands for the unknown load of a column on a bare slab, to find which members would feel it."""
_WALL_PROP = 5 * KN_PER_M
"""Likewise, of a carried wall under a plate."""


@dataclass(eq=False)
class Loader:
    """Puts loads on the load path, and keeps what it had to assume."""

    path: LoadPath
    project: Project
    code: Code
    choices: Mapping[Element, FloorChoice] = field(default_factory=dict)
    """For the floors of an analysis model, which may have loads of their own."""
    sources: Sources = field(default_factory=Sources)
    post_weights: dict[Post, tuple[int, float]] = field(default_factory=dict)
    """The source and weight of each column and wall of the skeleton."""
    balconies: list[Element] = field(default_factory=list)
    stairs: list[Element] = field(default_factory=list)
    loose: list[Element] = field(default_factory=list)
    """Parts of some weight that rest on nothing."""
    _panels: dict[tuple[Floor, int, Nature], int] = field(default_factory=dict)

    def apply(self) -> None:
        model = self.path.model
        stated = model.building.analysis_model
        factor = max(1.0, self_weight_factor(stated)) if stated else 1.0
        weights = {
            element: factor * volume * unit_weight(element.material, self.project.materials)
            for element, volume in net_volumes(model).items()
        }
        for run in model.skeleton.stops:
            self._beam_weights(run, weights)
        for post in (post for upright in model.skeleton.zones for post in upright.posts):
            self.post_weights[post] = (_source(post.element), weights[post.element])
        for element in [*model.ground.foundations.prisms, *model.ground_slabs]:
            centre = shapely.get_coordinates(element.footprint.centroid)
            self._spread(SOIL, element, centre, weights[element], falls=False)
        for floor in model.floors:
            self._floor(floor, weights)
        for body in self.path.bodies:
            share = (body.top - body.bottom + 1e-9) / (body.element.top - body.element.bottom + 1e-9)
            seat = self.path.number[body]
            self._spread(seat, body.element, body.samples, weights[body.element] * share, falls=not body.feet)
            if body.element.kind is Kind.COLUMN and self._props_a_floor(body):
                self.loose.append(body.element)
                self.path.put(seat, Parcels.of(DOUBTFUL, body.samples, _PROP / len(body.samples)))
            elif body in self.path.propping:
                self.loose.append(body.element)
                self.path.put(
                    seat,
                    Parcels.of(
                        DOUBTFUL, body.samples, _WALL_PROP * body.footprint.length / 2 / len(body.samples)
                    ),
                )

    def _props_a_floor(self, body: Body) -> bool:
        """A column outside the frame would still draw load from the beams or the slab at its head."""
        near = self.path.seats.indices(body.footprint, body.top - GAP, body.top + GAP)
        over = (self.path.seats.prisms[number].taker for number in near)
        return body.element.material is not Material.OTHER and any(
            isinstance(each, Run) or (isinstance(each, Floor) and each.bottom > body.bottom + _HEADROOM)
            for each in over
        )

    def live_load(self, element: Element, *, cantilevered: bool = False) -> tuple[float, Nature]:
        if element in self.choices and self.choices[element].live is Giver.MODEL:
            return 0.0, Nature.LIVE
        own, loads = override_for(self.project, element), self.project.loads
        use = own.use or (element.use if isinstance(element, Slab) else Use.STAIR)
        if (
            cantilevered
            and own.use is None
            and (use is Use.FLOOR or (use is Use.ROOF and self._is_reached(element)))
        ):
            use = Use.BALCONY
        nature = Nature.ROOF_LIVE if use is Use.ROOF and loads.roof_live_kpa is not None else Nature.LIVE
        by_use = {
            Use.ROOF: loads.roof_live_kpa,
            Use.BALCONY: loads.balcony_live_kpa,
            Use.STAIR: loads.stair_live_kpa,
        }
        given = by_use.get(use) if own.live_kpa is None else own.live_kpa
        if given is not None:
            return given * KPA, nature
        if use not in (Use.BALCONY, Use.STAIR):
            return loads.live_kpa * KPA, nature
        (self.balconies if use is Use.BALCONY else self.stairs).append(element)
        return max(self.code.live_load(use=use), loads.live_kpa * KPA), nature

    def _is_reached(self, slab: Element) -> bool:
        """Whether a cantilever under the open sky is a balcony and not eaves: it has rooms beside it."""
        loads = self.project.loads
        if loads.balcony_live_kpa is not None and loads.roof_live_kpa is None:
            return True
        above = (floor for floor in self.path.model.floors if floor.bottom > slab.top + _HEADROOM)
        return any(floor.footprint.dwithin(slab.footprint, _HEADROOM) for floor in above)

    def dead_load(self, element: Element) -> float:
        if element in self.choices and self.choices[element].dead is Giver.MODEL:
            return 0.0
        own = override_for(self.project, element).dead_kpa
        return (self.project.loads.dead_kpa if own is None else own) * KPA

    def _beam_weights(self, run: Run, weights: dict[Element, float]) -> None:
        stops = self.path.model.skeleton.stops[run]
        columns = [(s.bearing.x0, s.bearing.x1) for s in stops if s.bearing and s.bearing.on_column]
        for piece in run.pieces:
            parts = np.array(remainder(piece.x0, piece.x1, columns) or [(piece.x0, piece.x1)])
            lengths = parts[:, 1] - parts[:, 0]
            points = np.array([run.point(x)[:2] for x in parts.mean(axis=1)])
            force = weights[piece.beam] * lengths / lengths.sum()
            self.path.put(
                self.path.number[run], Parcels.of(_source(piece.beam), points, force, lengths * run.cosine)
            )

    def _spread(self, seat: int, element: Element, points: Array, weight: float, *, falls: bool) -> None:
        """The weight of an element that is not divided into panels, and the floor load on it."""
        loads = [(_source(element), weight)]
        if element.kind is Kind.STAIR or self._is_walked_on(element):
            live, nature = self.live_load(element)
            source = self.sources.patch(points, element.top, nature)
            loads += [(DEAD, self.dead_load(element) * element.footprint.area)]
            loads += [(source, live * element.footprint.area)]
        total = sum(force for _, force in loads)
        if falls and total > _LIGHT:
            self.loose.append(element)
            loads.append((DOUBTFUL, total))
        for source, force in loads:
            self.path.put(seat, Parcels.of(source, points, force / len(points)))

    def _is_walked_on(self, element: Element) -> bool:
        return element.kind is Kind.SLAB and element not in self.path.model.layers

    def _floor(self, floor: Floor, weights: dict[Element, float]) -> None:
        area = self.path.tributaries.get(floor)
        if area is None:
            for slab in floor.slabs:
                self._spread(
                    self.path.number[floor], slab, samples_of(slab.footprint), weights[slab], falls=True
                )
            return
        balcony = _balcony_panels(area)
        if floor in self.path.plates:
            self._plate(area, weights, balcony)
            return
        for index, slab in enumerate(floor.slabs):
            sites, areas, arms = area.share(slab.footprint)
            weight = weights[slab] * areas / areas.sum()
            source = np.full(len(sites), _source(slab))
            self.path.press(area, slab.footprint, weights[slab] / areas.sum(), (sites, source, weight))
            self.path.put_on_sites(area, sites, source, weight, weight * arms)
            beside, strips = _over_supports(area, np.flatnonzero(area.slab == index))
            sites, areas = np.concatenate([sites, beside]), np.concatenate([areas, strips])
            arms = np.concatenate([arms, np.zeros(len(beside))])
            self._on_sites(area, slab.footprint, (sites, areas, arms), self.dead_load(slab), None)
            for cantilevered in (False, True):
                own = balcony[area.panel[sites]] == cantilevered
                if own.any():
                    load, nature = self.live_load(slab, cantilevered=cantilevered)
                    self._on_sites(area, slab.footprint, (sites[own], areas[own], arms[own]), load, nature)

    def _plate(self, area: Tributary, weights: dict[Element, float], balcony: Array) -> None:
        for index, slab in enumerate(area.floor.slabs):
            points, areas, panels = self.path.on_plate(area, slab.footprint)
            weight = Parcels.of(_source(slab), points, weights[slab] * areas / areas.sum())
            self.path.put(self.path.number[area.floor], weight)
            beside, strips = _over_supports(area, np.flatnonzero(area.slab == index))
            points, areas = np.vstack([points, area.sites.point[beside]]), np.concatenate([areas, strips])
            panels = np.concatenate([panels, area.panel[beside]])
            bays = self.path.bays(area, points, panels)
            self._on_bays(area.floor, (points, areas, bays), self.dead_load(slab), None)
            for cantilevered in (False, True):
                if (own := balcony[panels] == cantilevered).any():
                    load, nature = self.live_load(slab, cantilevered=cantilevered)
                    self._on_bays(area.floor, (points[own], areas[own], bays[own]), load, nature)

    def _on_bays(
        self, floor: Floor, pieces: tuple[Array, Array, Indices], load: float, live: Nature | None
    ) -> None:
        points, areas, bays = pieces
        source = np.full(len(points), DEAD)
        if live is not None:
            for bay in np.unique(bays).tolist():
                if (floor, bay, live) not in self._panels:
                    self._panels[floor, bay, live] = self.sources.patch(points[bays == bay], floor.top, live)
                source[bays == bay] = self._panels[floor, bay, live]
        if load:
            self.path.put(self.path.number[floor], Parcels.of(source, points, load * areas))

    def area_load(self, area: Tributary, shape: BaseGeometry, dead: float, live: float) -> None:
        if area.floor in self.path.plates:
            points, areas, panels = self.path.on_plate(area, shape)
            bays = self.path.bays(area, points, panels)
            self._on_bays(area.floor, (points, areas, bays), dead, None)
            self._on_bays(area.floor, (points, areas, bays), live, Nature.LIVE)
            return
        shares = area.share(shape)
        self._on_sites(area, shape, shares, dead, None)
        self._on_sites(area, shape, shares, live, Nature.LIVE)

    def _on_sites(
        self,
        area: Tributary,
        shape: BaseGeometry,
        shares: tuple[Indices, Array, Array],
        load: float,
        live: Nature | None,
    ) -> None:
        sites, areas, arms = shares
        source = np.full(len(sites), DEAD)
        if live is not None:
            for panel in dict.fromkeys(area.panel[sites].tolist()):
                key = (area.floor, panel, live)
                if key not in self._panels:
                    self._panels[key] = self.sources.patch(
                        area.sites.probes[area.panel == panel], area.floor.top, live
                    )
                source[area.panel[sites] == panel] = self._panels[key]
        if load:
            self.path.press(area, shape, load, (sites, source, load * areas))
            self.path.put_on_sites(area, sites, source, load * areas, load * areas * arms)


def _source(element: Element) -> int:
    return {Material.CONCRETE: SELF_WEIGHT, Material.MASONRY: MASONRY}.get(element.material, DEAD)


def _balcony_panels(area: Tributary) -> Array:
    """1 for each panel that is mostly a cantilever."""
    projecting = area.cantilevered & (area.reach > _LEAST_BALCONY)
    overhang = np.bincount(
        area.panel, area.sites.length * area.reach * projecting, minlength=len(area.panels)
    )
    return np.asarray(overhang > 0.4 * shapely.area(area.panels), dtype=float)


def _over_supports(area: Tributary, sites: Indices) -> tuple[Indices, Array]:
    """A slab that stops at the face of a beam still has finishes and people over the beam."""
    points = area.sites.point[sites] + area.sites.normal[sites]
    shapely.prepare(area.floor.footprint)
    bare = ~shapely.intersects_xy(area.floor.footprint, *points.T) & area.sites.normal[sites].any(axis=1)
    short = shapely.distance(area.floor.footprint, shapely.points(area.sites.point[sites[bare]]))
    sites = sites[bare]
    return sites, area.sites.length[sites] * np.minimum(short, area.sites.face[sites] + GAP)
