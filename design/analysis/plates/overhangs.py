"""The part of a cantilever's moment that its plate gives to the frame, and not to the slab behind.

It goes in through the columns at the root and the twisting of the root beam. The slab behind is designed
only for the rest, so the frame must be given this.
"""

import numpy as np

from design.analysis.cracking import cracking_torque
from design.analysis.load_path import Framed
from design.analysis.loads import Loader
from design.analysis.plates.on_beams import OwnPlate, Solvable
from design.model.units import Array

_LEDGE = 450.0
_LOAD_FACTOR = 1.5


def framed_shares(loader: Loader, own: OwnPlate, known: dict[tuple[Solvable, bytes], Array]) -> Framed | None:
    """`known` keeps the solutions of equal floors."""
    path = loader.path
    area, facing, plate = path.tributaries[own.bearers.floor], own.bearers.facing, own.solvable.plate
    sites = area.sites
    rooted = (area.anchors[1] > 0) & (area.reach > _LEDGE) & path.seats.is_run[sites.seat]
    if not rooted.any() or len(own.solvable.fallen):
        return None
    points = facing.plan(plate.mesh.points)
    site = np.asarray(area.nearest.query(points)[1])
    load = plate.mesh.areas_at_points * rooted[site]
    applied = np.bincount(site, load * area.arms(site, points), len(rooted))
    key = own.solvable, rooted[site].tobytes()
    if key not in known:
        known[key] = _tilts(own.solvable, load)
    tilts, shares = known[key] @ facing.axes[:2, :2], np.zeros((3, len(rooted)))
    for run, (rail, stations) in own.rails.items():
        on = rooted & (sites.seat == path.number[run])
        if applied[on].sum() <= 0:
            continue
        ends = [stop.x for stop in path.model.skeleton.stops[run] if stop.bearing or stop.crossings]
        taken = tilts[rail.nodes] @ (applied[on] @ sites.normal[on]) / applied[on].sum() ** 2
        share = float(np.clip(taken.sum(), 0.0, 1.0))
        twist = float(np.clip(taken[~np.isin(stations, ends)].sum(), 1e-6, max(share, 1e-6)))
        span = min(np.diff(ends).max(initial=1.0), sites.length[on].sum())
        cracks = (
            2 * cracking_torque(run.main.beam, loader.project, loader.code) / (_LOAD_FACTOR * twist * span)
        )
        shares[:, on] = np.array([share, twist, cracks])[:, None]
    return Framed(whole=shares[0].round(3), twisting=shares[1].round(3), cracks=shares[2])


def _tilts(solvable: Solvable, load: Array) -> Array:
    """Shape (node, 2): the moments on the grillage, as vectors towards the side that they press down."""
    nodal = np.zeros(3 * len(load))
    nodal[::3] = -load
    bare = solvable.plate.bare
    _, about_x, about_y = (bare @ solvable.solve(nodal)[: bare.shape[0]]).reshape(-1, 3).T
    return np.column_stack([about_y, -about_x])
