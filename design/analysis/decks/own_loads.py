"""The load cases of a floor that is solved on its own. Its live load is split by its own panels."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.bars import Indices, Mask
from design.analysis.cases import parts_of
from design.analysis.load_path import Parcels, Pressure
from design.analysis.plan import nearest_of
from design.analysis.plates.bays import bays_at
from design.analysis.plates.choice import PlateFloor
from design.analysis.plates.mesh import Mesh
from design.analysis.plates.on_beams import OwnPlate
from design.analysis.plates.surplus import shed_loads
from design.analysis.solved import Solved
from design.analysis.tributary import Tributary
from design.model.loading import Combination, LoadCase, Loading
from design.model.units import KPA, Array

_MOST_PARTS = 9
_SMALL, _HEAVY = 2e6, 50 * KPA


@dataclass(frozen=True, kw_only=True, eq=False)
class OwnLoads:
    """In the axes of the floor, and square to it."""

    loading: Loading
    bays: list[BaseGeometry]
    areas: list[tuple[BaseGeometry, float, Indices]]
    """A shape, its pressure, and the case in each bay: -1 where it has none."""
    points: Array
    case: Indices
    force: Array

    @cached_property
    def signature(self) -> bytes:
        figures = [np.ravel(each).round(1) for each in (self.points, self.case, self.force)]
        parts = [shape.wkb + f"{value:.6g}".encode() + cases.tobytes() for shape, value, cases in self.areas]
        return b"".join([repr(self.loading.cases).encode(), np.concatenate(figures).tobytes(), *parts])

    def patches(self, count: int) -> tuple[tuple[BaseGeometry, Array], ...]:
        """The heavy loads on small areas, with their force in each of `count` cases."""
        found: dict[BaseGeometry, Array] = {}
        for shape, value, cases in self.areas:
            if shape.area < _SMALL and value > _HEAVY:
                case = cases[shapely.STRtree(self.bays).nearest(shape.centroid)]
                force = found.setdefault(shape.convex_hull, np.zeros(count))
                force[case] += value * shape.area * (case >= 0)
        return tuple(found.items())

    def on(self, mesh: Mesh) -> tuple[Array, Indices, Array]:
        """All of them, as points, cases and forces."""
        found, bays = [(self.points, self.case, self.force)], shapely.STRtree(self.bays)
        pieces = {}
        for shape, value, cases in self.areas:
            if shape not in pieces:
                points, areas = mesh.cover(shape)
                pieces[shape] = points, areas, nearest_of(bays, points)
            points, areas, bay = pieces[shape]
            on = cases[bay] >= 0
            found.append((points[on], cases[bay][on], value * areas[on]))
        points, case, force = (np.concatenate(each) for each in zip(*found, strict=True))
        return points, case, force


def own_loads(solved: Solved, own: OwnPlate) -> OwnLoads:
    path, floor, facing = solved.loader.path, own.bearers.floor, own.bearers.facing
    area, whole = path.tributaries[floor], solved.loading.cases
    bays, panel = _bays(area, own)
    bays = [facing.shape(bay) for bay in bays]
    part = parts_of([shapely.get_coordinates(bay.envelope)[:4] for bay in bays], _MOST_PARTS)
    numbers: dict[LoadCase, int] = {}

    def number(case: int, own_part: int) -> int:
        each = whole[case]
        return numbers.setdefault(
            LoadCase(each.name, each.nature, None if each.part is None else own_part), len(numbers)
        )

    areas = []
    for pressure in (each for each in path.pressures[floor] if each.shape.area > 0):
        cases = solved.loaded.case_of[_sources(area, pressure)[panel]]
        loaded = _is_loaded(area, pressure)[panel] & (cases >= 0)
        own_cases = [
            number(*pair) if on else -1 for on, *pair in zip(loaded, cases, part.tolist(), strict=True)
        ]
        areas.append((facing.shape(pressure.shape), pressure.value * facing.cosine**2, np.array(own_cases)))
    shed = shed_loads(path, own, solved.loaded.case_of)
    parcels = Parcels.joined([path.passed.get(floor, Parcels.joined([])), shed])
    parcels = parcels[parcels.source >= 0]
    # Each part of a live load that is not spread over panels comes and goes by itself.
    present, first, which = np.unique(parcels.source, return_index=True, return_inverse=True)
    added = np.zeros(len(present), np.intp)
    for rank, index in enumerate(np.argsort(first).tolist(), _MOST_PARTS):
        added[index] = number(present[index], rank)
    return OwnLoads(
        loading=_loading(tuple(numbers), solved.loading),
        bays=bays,
        areas=areas,
        points=facing.local(parcels.point).round(2),
        case=added[which],
        force=parcels.force * facing.cosine,
    )


def _loading(cases: tuple[LoadCase, ...], whole: Loading) -> Loading:
    """Combinations with wind or earthquake stay for their gravity load, which holds the vertical shaking."""
    own, distinct = Loading(cases, ()), dict[bytes, Combination]()
    added = [each for each in whole.combinations if each.by_case]
    for each in sorted(added, key=lambda each: not each.patterned):
        if (row := own.row(each)).any():
            distinct.setdefault(row.tobytes(), each)
    return Loading(cases, (*(each for each in whole.combinations if not each.by_case), *distinct.values()))


def _sources(area: Tributary, pressure: Pressure) -> Indices:
    """By panel. One that has no site of the load takes the source of another."""
    sources = np.full(len(area.panels), pressure.source.max(initial=0))
    sources[area.panel[pressure.sites]] = pressure.source
    return sources


def _is_loaded(area: Tributary, pressure: Pressure) -> Mask:
    """By panel. A slab's live load is given in two parts, for its balconies and for the rest."""
    panels = np.arange(len(area.panels))
    return np.isin(panels, area.panel[pressure.sites]) | ~np.isin(panels, area.panel)


def _bays(area: Tributary, own: OwnPlate) -> tuple[list[BaseGeometry], Indices]:
    """The panels, cut along the rows of columns where they rest on bare ones; and the panel of each bay."""
    bare = np.unique(area.panel[~area.sites.normal.any(axis=1)]).tolist()
    bays: list[tuple[BaseGeometry, int]] = [
        (panel, i) for i, panel in enumerate(area.panels) if i not in bare
    ]
    facing, of = own.bearers.facing, PlateFloor(area.floor, own.bearers.patches, [])
    if bare:
        corners = facing.plan(own.solvable.plate.mesh.corners)
        centroids = corners.mean(axis=1)
        between = bays_at(of, centroids, facing.angle)
        for index in bare:
            within = shapely.contains_xy(area.panels[index], *centroids.T)
            hulls = (
                shapely.multipoints(corners[within & (between == n)].reshape(-1, 2))
                for n in np.unique(between[within])
            )
            bays += [(hull.convex_hull.intersection(area.panels[index]), index) for hull in hulls] or [
                (area.panels[index], index)
            ]
    bays.sort(key=lambda bay: facing.local(np.array(bay[0].centroid.coords[0])).round(-1).tolist())
    return [bay for bay, _ in bays], np.array([index for _, index in bays])
