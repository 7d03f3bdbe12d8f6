"""The loads of an analysis model. Those that press down take the same path as any other."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from design.analysis.bodies import NOWHERE, SOIL, land, samples_of
from design.analysis.cases import StatedName
from design.analysis.load_path import Parcels
from design.analysis.loads import Loader
from design.analysis.plan import GAP, divisions, middles
from design.analysis.runs import Run
from design.analysis.stated.combinations import name_of
from design.model.analysis_model import AnalysisModel, FloorLoad, LineLoad
from design.model.building import Element, Kind
from design.model.loading import Nature
from design.model.units import Array

DirectLoad = tuple[int, LineLoad]
"""A load that goes straight on the frame, with its source."""


def add_stated_loads(loader: Loader, model: AnalysisModel) -> list[DirectLoad]:
    """Returns what the load path cannot take: horizontal forces, moments, and loads along columns."""
    placer, by_guid = _Placer(loader), loader.path.model.building.by_guid
    for case in model.cases:
        name = name_of(case)
        for load in case.floor_loads:
            choice = loader.choices.get(by_guid[load.guid])
            if choice is None or choice.keeps(case.origin):
                placer.on_floor(name, by_guid[load.guid], load)
        for line in case.line_loads:
            placer.on_line(name, line)
    return placer.direct


class _Placer:
    def __init__(self, loader: Loader) -> None:
        self._path, self._sources = loader.path, loader.sources
        model = loader.path.model
        self._runs = {piece.beam.guid: run for run in model.skeleton.stops for piece in run.pieces}
        self._floors = {slab.guid: floor for floor in model.floors for slab in floor.slabs}
        self._bodies = {body.element.guid: body for body in reversed(loader.path.bodies)}
        self._columns = {post.element.guid for u in model.skeleton.zones if not u.is_wall for post in u.posts}
        self._patches: dict[tuple[StatedName, object], int] = {}
        self.direct: list[DirectLoad] = []

    def _source(self, name: StatedName, place: object, points: Array, level: float) -> int:
        """The live load of one panel, span or node comes and goes together; other cases are one source."""
        key = (name, place if name.nature in (Nature.LIVE, Nature.ROOF_LIVE) else None)
        if key not in self._patches:
            self._patches[key] = self._sources.patch(points, level, name.nature, name.name)
        return self._patches[key]

    def on_floor(self, name: StatedName, slab: Element, load: FloorLoad) -> None:
        floor = self._floors.get(slab.guid)
        area = self._path.tributaries.get(floor) if floor else None
        if area is not None and area.floor in self._path.plates:
            points, areas, panels = self._path.on_plate(area, load.outline)
            bays = self._path.bays(area, points, panels)
            for bay in np.unique(bays).tolist():
                own = bays == bay
                number = self._source(name, (floor, bay), points[own], slab.top)
                self._path.put(
                    self._seat_of(slab), Parcels.of(number, points[own], load.pressure * areas[own])
                )
            return
        if area is not None and len((shares := area.share(load.outline))[0]):
            sites, areas, arms = shares
            source = np.zeros(len(sites), np.intp)
            for panel in dict.fromkeys(area.panel[sites].tolist()):
                probes = area.sites.probes[area.panel == panel]
                source[area.panel[sites] == panel] = self._source(name, (floor, panel), probes, slab.top)
            force = load.pressure * load.outline.area * areas / areas.sum()
            self._path.press(area, load.outline, load.pressure, (sites, source, force))
            self._path.put_on_sites(area, sites, source, force, force * arms)
            return
        points = samples_of(load.outline)
        each = load.pressure * load.outline.area / len(points)
        self._path.put(
            self._seat_of(slab), Parcels.of(self._source(name, slab, points, slab.top), points, each)
        )

    def _seat_of(self, element: Element) -> int:
        taker = self._floors.get(element.guid) or self._bodies.get(element.guid)
        if taker is not None:
            return self._path.number[taker]
        grounded = element.kind is Kind.FOOTING or element in self._path.model.ground_slabs
        return SOIL if grounded else NOWHERE

    def on_line(self, name: StatedName, load: LineLoad) -> None:
        ends = np.array([load.start, load.end])
        placed = load.force[2] and load.guid not in self._columns and self._pressed(name, load, ends)
        rest = replace(load, force=(*load.force[:2], 0.0)) if placed else load
        if any(rest.force) or any(rest.moment):
            self.direct.append((self._source(name, load.guid or load.start, ends[:, :2], ends[0, 2]), rest))

    def _pressed(self, name: StatedName, load: LineLoad, ends: Array) -> bool:
        """Put the vertical force on the load path, if there is a seat for all of it."""
        if run := self._runs.get(load.guid):
            self._on_run(name, run, ends, -load.force[2])
            return True
        length = float(np.hypot(*(ends[1] - ends[0])[:2]))
        shares = middles(divisions(0, length)) / length if length > 1 else np.array([0.5])
        points = ends[0, :2] + shares[:, None] * (ends[1] - ends[0])[:2]
        seats = self._path.seats
        if load.guid in self._bodies:
            landed = np.full(len(points), self._path.number[self._bodies[load.guid]])
        else:
            level = (seats.bottoms < ends[:, 2].max() + GAP) & (seats.tops > ends[:, 2].min() - GAP)
            landed = land(points, seats, level)
        if (landed == NOWHERE).any():
            return False
        source = self._source(name, load.guid or load.start, points, ends[0, 2])
        self._path.put(landed, Parcels.of(source, points, -load.force[2] / len(points), length / len(points)))
        return True

    def _on_run(self, name: StatedName, run: Run, ends: Array, force: float) -> None:
        stops = self._path.model.skeleton.stops[run]
        bearings = [stop.x for stop in stops if stop.bearing]
        start, end = np.sort(run.local(ends[:, :2])[:, 0]).tolist()
        for a, b in pairwise([start, *(x for x in bearings if start < x < end), end]):
            span = int(np.searchsorted(bearings, (a + b) / 2))
            reach = [run.x0, *bearings, run.x1][span : span + 2]
            source = self._source(name, (run, span), np.array([run.point(x)[:2] for x in reach]), run.top)
            share = (b - a) / (end - start) if end > start else 1.0
            point = run.point((a + b) / 2)[None, :2]
            self._path.put(
                self._path.number[run], Parcels.of(source, point, force * share, (b - a) * run.cosine)
            )
