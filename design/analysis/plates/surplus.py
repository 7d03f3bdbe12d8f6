"""The load that a plate puts on a beam beyond its tributary area: by continuity, or along one-way ribs.

The plate and its bare beams are each solved under an even load. Where the plate bends a span more, the
difference is added along that span and taken off again at its ends, so no other member is relieved.

A slender beam that is hardly deeper than its slab is the exception: it keeps only what the plate leaves it.
That holds for its own weight and walls too, which the plate is then designed for and hands to other beams.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from design.analysis.bars import Indices
from design.analysis.load_path import LoadPath, Parcels
from design.analysis.plan import heading, middles
from design.analysis.plates.choice import needs_help
from design.analysis.plates.grillage import Rail, Supported
from design.analysis.plates.on_beams import OwnPlate, Solvable
from design.analysis.plates.ribs import ribbing_of
from design.analysis.runs import Run
from design.analysis.skeleton import Stop
from design.analysis.solver import factorised
from design.analysis.tributary import Tributary
from design.model.units import KN, Array

_NOTICEABLE = 0.02
_KEPT = 0.1
"""The least share of a load that a helped beam keeps."""
_AT_THE_END = 1.5
"""What is shed at a support lies near the end of the next beam. As a triangle of load fills out to a
rectangle, the shear gains this much more than the moment."""
_LIGHT = 0.5 * KN
_PARTS = 16
_SHORTEST = 4.0
"""Depths. In a shorter length the plate's moments say nothing of its load: one step would pass for tonnes."""

Place = tuple[int, int]
"""The number of a rail, and of the stop at which a span starts."""
Shares = dict[Place | None, dict[Place, float]]
"""What each span gains for a unit load on a helped span; under None, over its own load from the slab."""
_Loads = dict[Run, tuple[Array, Array]]
"""Places along each run, and the force at each."""


def surplus_loads(
    path: LoadPath, own: OwnPlate, case_of: Indices, known: dict[Solvable, Shares]
) -> Iterator[tuple[Run | int, Parcels]]:
    """For runs and joints, by case, once the loads are settled. `known` keeps the shares of equal floors."""
    if not _is_solved(path, own):
        return
    if own.solvable not in known:
        known[own.solvable] = {None: _shares(path, own)}
    shares, spans = known[own.solvable], _spans(path, own)
    gains = {
        place: share * _from_slab(path, own, case_of, *spans[place]) for place, share in shares[None].items()
    }
    for helped, load in _borne_by_helped(path, own, case_of).items():
        if helped not in shares:
            shares[helped] = _shares_of_span(path, own, helped)
        gains |= {place: gains.get(place, 0.0) + share * load for place, share in shares[helped].items()}
    for place, gain in gains.items():
        (run, a, b), cases = spans[place], np.flatnonzero(gain)
        start, end = (np.tile(run.point(stop.x, run.main)[:2], (len(cases), 1)) for stop in (a, b))
        yield run, Parcels.of(cases, (start + end) / 2, gain[cases], (b.x - a.x) * run.cosine)
        yield a.joint, Parcels.of(cases, start, -gain[cases] / 2)
        yield b.joint, Parcels.of(cases, end, -gain[cases] / 2)


def shed_loads(path: LoadPath, own: OwnPlate, case_of: Indices) -> Parcels:
    """What stands on the beams that the plate helps, spread evenly along each span, by case."""
    spans, found = _spans(path, own), []
    for place, load in _borne_by_helped(path, own, case_of).items() if _is_solved(path, own) else ():
        run, a, b = spans[place]
        points = np.array([run.point(x, run.main)[:2] for x in _along(a, b)])
        found += [Parcels.of(int(case), points, load[case] / _PARTS) for case in np.flatnonzero(load)]
    return Parcels.joined(found)


def _is_solved(path: LoadPath, own: OwnPlate) -> bool:
    return not len(own.solvable.fallen) and bool(path.pressures[own.bearers.floor] and own.rails)


def _spans(path: LoadPath, own: OwnPlate) -> dict[Place, tuple[Run, Stop, Stop]]:
    return {
        (number, index): (run, a, b)
        for number, run in enumerate(own.rails)
        for index, (a, b) in enumerate(pairwise(path.model.skeleton.stops[run]))
        if b.x - a.x >= _SHORTEST * run.main.h and _is_end(a) and _is_end(b)
    }


def _is_helped(path: LoadPath, own: OwnPlate, run: Run, a: Stop, b: Stop) -> bool:
    """Not one that carries a beam or a column: its plate knows nothing of their loads."""
    skeleton = path.model.skeleton
    return (
        run in own.bearers.runs
        and all(stop.bearing for stop in skeleton.stops[run][1:-1])
        and needs_help(skeleton, run, own.bearers.floor)
        and all(_takes_the_slab(path, own, stop) for stop in (a, b))
    )


def _takes_the_slab(path: LoadPath, own: OwnPlate, stop: Stop) -> bool:
    """A wall or a true beam does. At a column among shallow beams, nothing would check punching."""
    skeleton = path.model.skeleton
    uprights = [upright for upright, _ in skeleton.uprights_at.get(stop.joint, [])]
    return all(upright.founded for upright in uprights) and (
        any(upright.is_wall for upright in uprights)
        or any(not needs_help(skeleton, run, own.bearers.floor) for run, _ in skeleton.runs_at[stop.joint])
    )


def _along(a: Stop, b: Stop) -> Array:
    return middles(np.linspace(a.x, b.x, _PARTS + 1))


def _by_case(case: Indices, force: Array, case_of: Indices) -> Array:
    return np.bincount(case[case >= 0], force[case >= 0], case_of.max() + 1).astype(float)


def _from_slab(path: LoadPath, own: OwnPlate, case_of: Indices, run: Run, a: Stop, b: Stop) -> Array:
    """By case, the even loads of the floor that its tributary area brings a span."""
    floor = own.bearers.floor
    sites = path.tributaries[floor].sites
    x = run.local(sites.point)[:, 0]
    on = (sites.seat == path.number[run]) & (x > a.x) & (x < b.x)
    loads = [_by_case(case_of[it.source], it.force * on[it.sites], case_of) for it in path.pressures[floor]]
    return np.asarray(np.sum(loads, axis=0))


def _borne_by_helped(path: LoadPath, own: OwnPlate, case_of: Indices) -> dict[Place, Array]:
    """By case, all else that each helped span carries."""
    found = {}
    for place, (run, a, b) in _spans(path, own).items():
        if _is_helped(path, own, run, a, b):
            held = path.held(path.number[run])
            x, half = run.local(held.point)[:, 0], np.maximum(held.length, 1.0) / 2
            within = (np.clip(x + half, a.x, b.x) - np.clip(x - half, a.x, b.x)) / (2 * half)
            rest = _by_case(held.source, held.force * within, case_of) - _from_slab(
                path, own, case_of, run, a, b
            )
            found[place] = np.where(rest > _LIGHT, rest.round(-1), 0.0)
    return found


def _shares(path: LoadPath, own: OwnPlate) -> dict[Place, float]:
    floor, facing = own.bearers.floor, own.bearers.facing
    area = path.tributaries[floor]
    site, areas, _ = area.share(floor.footprint)
    loads = {}
    for run in own.rails:
        on = area.sites.seat[site] == path.number[run]
        loads[run] = run.local(area.sites.point[site[on]])[:, 0], areas[on] / facing.cosine
    along_ribs, spans, shares = _along_ribs(area, facing.angle), _spans(path, own), {}
    for place, gain in _gains(path, own, own.solvable.under_unit_load, loads).items():
        run, a, b = spans[place]
        (x, force), on = loads[run], np.flatnonzero(area.sites.seat == path.number[run])
        at, carried = run.local(area.sites.point[on])[:, 0], force[(x > a.x) & (x < b.x)].sum()
        if carried > 0:
            share = max(gain, along_ribs[on[(at > a.x) & (at < b.x)]].sum() - carried) / carried
            if share > _NOTICEABLE or _is_helped(path, own, run, a, b):
                shares[place] = round(max(float(share), _KEPT - 1), 3)
    return shares


def _shares_of_span(path: LoadPath, own: OwnPlate, helped: Place) -> dict[Place, float]:
    run, a, b = _spans(path, own)[helped]
    loads = {run: (_along(a, b), np.full(_PARTS, 1 / _PARTS))}
    nodal = _nodal(own, loads)
    moved = own.solvable.factors.solve(np.pad(nodal, (0, own.solvable.factors.shape[0] - len(nodal))))
    gains = _gains(path, own, moved, loads)
    return {
        place: round(max(gain, _KEPT - 1), 3)
        for place, gain in gains.items()
        if gain > _NOTICEABLE or place == helped
    }


def _gains(path: LoadPath, own: OwnPlate, moved: Array, loads: _Loads) -> dict[Place, float]:
    """The even load by which each span is bent more in the plate that has `moved` than bare under `loads`."""
    plate, nodal = own.solvable.plate, _nodal(own, loads)
    more = _moments(plate, moved[: len(nodal)] - factorised(plate.bare).solve(nodal))
    spans = _spans(path, own)
    gains = {place: _even_load(more, *own.rails[run], a.x, b.x) for place, (run, a, b) in spans.items()}
    helped = {place for place, span in spans.items() if _is_helped(path, own, *span)}
    ends = {stop.joint for place in helped for stop in spans[place][1:]}
    for place, (_, a, b) in spans.items():
        if place not in helped and gains[place] > 0 and ends & {a.joint, b.joint}:
            gains[place] *= _AT_THE_END
    return gains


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


def _nodal(own: OwnPlate, loads: _Loads) -> Array:
    nodal = np.zeros((len(own.solvable.plate.grillage.points), 3))
    for run, (x, force) in loads.items():
        rail, stations = own.rails[run]
        place = np.interp(x, stations, np.arange(len(stations)))
        before = np.minimum(place.astype(np.intp), len(stations) - 2)
        np.subtract.at(nodal[:, 0], rail.nodes[before], force * (before + 1 - place))
        np.subtract.at(nodal[:, 0], rail.nodes[before + 1], force * (place - before))
    return nodal.ravel()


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
