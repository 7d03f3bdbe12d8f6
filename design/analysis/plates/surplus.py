"""The load that a plate puts on a beam beyond its tributary area: by continuity, or along one-way ribs.

The plate and its bare beams are each solved under an even load. Where the plate bends a span more, the
difference is added along that span and taken off again at its ends, so no other member is relieved.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from design.analysis.bars import Indices
from design.analysis.load_path import LoadPath, Parcels
from design.analysis.plan import heading
from design.analysis.plates.grillage import Rail, Supported
from design.analysis.plates.on_beams import OwnPlate, Solvable
from design.analysis.plates.ribs import ribbing_of
from design.analysis.runs import Run
from design.analysis.skeleton import Stop
from design.analysis.solver import factorised
from design.analysis.tributary import Tributary
from design.model.units import Array

_NOTICEABLE = 0.02
_SHORTEST = 4.0
"""Depths. In a shorter length the plate's moments say nothing of its load: one step would pass for tonnes."""

Shares = dict[tuple[int, int], float]
"""By the number of a rail and of a stop: the surplus of the span that starts there, over its own load."""


def surplus_loads(
    path: LoadPath, own: OwnPlate, case_of: Indices, known: dict[Solvable, Shares]
) -> Iterator[tuple[Run | int, Parcels]]:
    """For runs and joints, by case. `known` keeps the shares of equal floors."""
    floor = own.bearers.floor
    if len(own.solvable.fallen) or not path.pressures[floor] or not own.rails:
        return
    if own.solvable not in known:
        known[own.solvable] = _shares(path, own)
    sites, runs = path.tributaries[floor].sites, list(own.rails)
    site, source, force = (
        np.concatenate([getattr(each, name) for each in path.pressures[floor]])
        for name in ("sites", "source", "force")
    )
    for (number, index), share in known[own.solvable].items():
        run = runs[number]
        a, b = path.model.skeleton.stops[run][index : index + 2]
        rows = np.flatnonzero(sites.seat[site] == path.number[run])
        x = run.local(sites.point[site[rows]])[:, 0]
        rows = rows[(x > a.x) & (x < b.x)]
        cases, which = np.unique(case_of[source[rows]], return_inverse=True)
        added = share * np.bincount(which, force[rows]).astype(float)
        start, end = (np.tile(run.point(stop.x, run.main)[:2], (len(cases), 1)) for stop in (a, b))
        yield run, Parcels.of(cases, (start + end) / 2, added, (b.x - a.x) * run.cosine)
        yield a.joint, Parcels.of(cases, start, -added / 2)
        yield b.joint, Parcels.of(cases, end, -added / 2)


def _shares(path: LoadPath, own: OwnPlate) -> Shares:
    floor, facing, plate = own.bearers.floor, own.bearers.facing, own.solvable.plate
    area = path.tributaries[floor]
    site, areas, _ = area.share(floor.footprint)
    loads = {}
    for run in own.rails:
        on = area.sites.seat[site] == path.number[run]
        loads[run] = run.local(area.sites.point[site[on]])[:, 0], areas[on] / facing.cosine
    count = 3 * len(plate.grillage.points)
    by_plate, by_areas = (
        _moments(plate, moved) for moved in (own.solvable.under_unit_load[:count], _bare(own, loads))
    )
    along_ribs = _along_ribs(area, facing.angle)
    shares = {}
    for number, (run, (rail, stations)) in enumerate(own.rails.items()):
        x, force = loads[run]
        on = np.flatnonzero(area.sites.seat == path.number[run])
        at = run.local(area.sites.point[on])[:, 0]
        for index, (a, b) in enumerate(pairwise(path.model.skeleton.stops[run])):
            carried = force[(x > a.x) & (x < b.x)].sum()
            if b.x - a.x < _SHORTEST * run.main.h or carried <= 0 or not (_is_end(a) and _is_end(b)):
                continue
            whole, bare = (_even_load(each, rail, stations, a.x, b.x) for each in (by_plate, by_areas))
            share = max(whole - bare, along_ribs[on[(at > a.x) & (at < b.x)]].sum() - carried) / carried
            if share > _NOTICEABLE:
                shares[number, index] = round(float(share), 3)
    return shares


def _along_ribs(area: Tributary, angle: float) -> Array:
    """For each site, the area that one-way ribs would bring it: half their span, or a whole cantilever."""
    sites, found = area.sites, np.zeros(len(area.panel))
    for index, slab in enumerate(area.floor.slabs):
        ribbing = ribbing_of(slab, angle)
        if ribbing and ribbing.ribs.along_x != ribbing.ribs.along_y:
            ribs = heading(ribbing.angle + ribbing.ribs.along_y * np.pi / 2)
            own = area.slab == index
            widths = sites.face + area.reach * np.where(area.free, 1.0, 0.5)
            found[own] = (sites.length * widths * (sites.normal @ ribs) ** 2)[own]
    return found


def _is_end(stop: Stop) -> bool:
    return bool(stop.bearing or stop.crossings)


def _bare(own: OwnPlate, loads: dict[Run, tuple[Array, Array]]) -> Array:
    """The movements of the beams under forces at places along them, with no plate."""
    plate = own.solvable.plate
    nodal = np.zeros((len(plate.grillage.points), 3))
    for run, (rail, stations) in own.rails.items():
        x, force = loads[run]
        place = np.interp(x, stations, np.arange(len(stations)))
        before = np.minimum(place.astype(np.intp), len(stations) - 2)
        np.subtract.at(nodal[:, 0], rail.nodes[before], force * (before + 1 - place))
        np.subtract.at(nodal[:, 0], rail.nodes[before + 1], force * (place - before))
    return np.asarray(factorised(plate.bare).solve(nodal.ravel()))


def _moments(plate: Supported, moved: Array) -> Array:
    """Shape (bar, 2): sagging, at each end."""
    bars, full = plate.frame.bars, np.pad(moved.reshape(-1, 3), ((0, 0), (2, 1)))
    ends = bars.stiffness @ bars.transformation(plate.frame.points) @ full[bars.nodes].reshape(-1, 12, 1)
    return np.asarray(ends[:, [4, 10], 0] * [1, -1])


def _even_load(moments: Array, rail: Rail, stations: Array, start: float, end: float) -> float:
    """The whole of an even load that would give a span as much moment between its middle and its ends."""
    bars = np.flatnonzero((stations[:-1] > start - 1) & (stations[1:] < end + 1))
    x, values = np.column_stack([stations[bars], stations[bars + 1]]), moments[rail.first_bar + bars]
    if len(bars) < 4:
        return 0.0
    # The bars at the ends lie within the supports, where the plate goes straight to the joint.
    x, values = x[1:-1].ravel(), values[1:-1].ravel()
    free = np.interp((x[0] + x[-1]) / 2, x, values) - (values[0] + values[-1]) / 2
    return float(8 * free * (end - start) / (x[-1] - x[0]) ** 2)
