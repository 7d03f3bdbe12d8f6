"""A beam that is a rectangle at every place, but not the same one: haunched, stepped, tapered or widened."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from bim_io.ifc.cells import CHAMFER, Cells, Rectangle, middles, strongest_rectangle
from bim_io.ifc.solid import Mask, polygons, shadow
from design.messages import Text
from design.messages import reading as say
from design.model.units import Array

_LEAST_COMMON = 0.4
"""Of the largest section."""
_RECTANGULAR = 0.9
"""The share of each section that its rectangle must hold. With less, a ledge or a corbel stands out."""
_THROUGHOUT = 0.97
_STEP = 75.0
"""A face that moves this much from one station to the next has a step, and not a slope."""
_LONG = 290.0
_SHORT = 60.0
"""A slope is divided into lengths of about the first, and none is shorter than the second."""
_OPEN = 8.0
_DAP_REACH = 1.5
"""Depths from an end within which a step up in the soffit makes a dapped end."""


@dataclass(frozen=True)
class Length:
    x0: float
    x1: float
    mean: Rectangle
    core: Rectangle
    """What is concrete all along it."""


@dataclass(frozen=True, eq=False)
class Profile:
    cells: Cells
    common: Rectangle
    lengths: tuple[Length, ...] = ()
    fault: Text | None = None


def profile_of(coarse: Cells) -> Profile | None:
    """None if its section does not change, or is somewhere no rectangle."""
    missing = coarse.hollow.mean(axis=0)
    if not ((missing > 0) & (missing < _THROUGHOUT)).any():
        return None
    cells = _levelled(coarse).finer()
    common = strongest_rectangle(np.asarray(~cells.hollow.any(axis=0)), cells.y, cells.z)
    common = common and _between_corners(cells, common)
    if common is None:
        return None
    stations = _stations(cells, common)
    areas = (stations[:, 1] - stations[:, 0]) * (stations[:, 3] - stations[:, 2])
    if (areas < _RECTANGULAR * (cells.own * cells.areas).sum(axis=(1, 2))).any():
        return None
    if _dapped(cells.x, stations[:, 2], float(np.ptp(cells.z))):
        return Profile(cells, common, fault=say.DAPPED_END)
    if common.area < _LEAST_COMMON * areas.max() - 1:
        return Profile(cells, common, fault=say.LITTLE_IN_COMMON)
    lengths = (_length(cells, common, stations, group) for group in _groups(cells.x, stations))
    return Profile(cells, common, tuple(lengths))


def has_open_dap(cells: Cells) -> bool:
    """A notch under an end, with air between its face and the corbel or ledge in it.

    Elsewhere so narrow a gap is taken as cast, but here it leaves only the nib to carry the beam.
    """
    if len(cells.solid.faces) <= 12:
        return False
    local, box = cells.axis.to_local(cells.solid.triangles), cells.bounds
    side = max(polygons(shadow(local[:, :, ::2])), key=lambda it: it.area)
    x0, bottom, x1, top = side.bounds
    for (x, z), (u, w) in pairwise(side.exterior.simplify(1.0).coords):
        way, nib = min((-1, x - x0), (1, x1 - x), key=lambda it: it[1])
        step = abs(x - u) < 1 and abs(z - w) > _STEP and min(z, w) < bottom + 1 and max(z, w) < top - _STEP
        if step and _SHORT < nib < _DAP_REACH * (top - bottom):
            probes = [(x + way * by, (box.y0 + box.y1) / 2, (z + w) / 2) for by in (_OPEN, _OPEN + _STEP)]
            near, far = cells.concrete.fill(cells.axis.to_world(np.array(probes)), besides=cells.solid)
            if far and not near:
                return True
    return False


def _levelled(cells: Cells) -> Cells:
    """The narrowest box round a taper follows its sloping face, but the beam follows its level one."""
    solid, level = cells.solid, replace(cells.axis, slope=0.0)
    x, _, z = level.to_local(solid.vertices).T
    flat = (np.ptp(x[np.abs(z - face) < 1]) > 0.9 * np.ptp(x) for face in (solid.top, solid.bottom))
    return replace(cells, axis=level) if any(flat) else cells


def _between_corners(cells: Cells, rectangle: Rectangle) -> Rectangle | None:
    """Drawn in to the planes of the solid's corners: a sloping face is furthest in at one of them."""
    _, y, z = cells.axis.to_local(cells.solid.vertices).T
    ys = y[(y > rectangle.y0 - 1) & (y < rectangle.y1 + 1)]
    zs = z[(z > rectangle.z0 - 1) & (z < rectangle.z1 + 1)]
    if not len(ys) or not len(zs) or min(np.ptp(ys), np.ptp(zs)) < CHAMFER:
        return None
    return Rectangle(float(ys.min()), float(ys.max()), float(zs.min()), float(zs.max()))


def _stations(cells: Cells, common: Rectangle) -> Array:
    """The sides of the largest rectangle round the common one; shape (station, 4).

    Other elements fill only the common one, or a column would pass for a haunch.
    """
    y, z = middles(cells.y), middles(cells.z)
    across, up = (y > common.y0) & (y < common.y1), (z > common.z0) & (z < common.z1)
    mitred = cells.joints[:, :, None] & across[:, None] & np.asarray(cells.own.any(axis=1))[:, None]
    filled = cells.own | mitred | (cells.shared & up) & cells.present[:, :, None] | np.outer(across, up)
    sides = []
    for section in filled:
        low, high = _grown(section[across].all(axis=0), up)
        right, left = _grown(section[:, low:high].all(axis=1), across)
        sides.append((cells.y[right], cells.y[left], cells.z[low], cells.z[high]))
    # In a gap that a support cut, the beam is as it is on the nearer side.
    there, x = np.flatnonzero(cells.own.any(axis=(1, 2))), middles(cells.x)
    return np.asarray(np.array(sides)[there[np.abs(x[:, None] - x[there]).argmin(axis=1)]])


def _grown(filled: Mask, seed: Mask) -> tuple[int, int]:
    """The faces of the unbroken row of filled cells that holds the seed."""
    first, last = np.flatnonzero(seed)[[0, -1]]
    empty = np.flatnonzero(~filled)
    return int(empty[empty < first].max(initial=-1)) + 1, int(empty[empty > last].min(initial=len(filled)))


def _dapped(x: Array, soffits: Array, depth: float) -> bool:
    rise, at, reach = np.diff(soffits), x[1:-1], _DAP_REACH * depth
    return bool((((rise < -_STEP) & (at < x[0] + reach)) | ((rise > _STEP) & (at > x[-1] - reach))).any())


def _groups(x: Array, stations: Array) -> list[Sequence[int]]:
    """Stations that go together: an even length whole, and a slope in short lengths."""
    groups = [[0]]
    for i in range(1, len(stations)):
        moved, length = np.abs(stations[i] - stations[i - 1]).max(), x[i] - x[groups[-1][0]]
        settles = i + 3 < len(stations) and not np.ptp(stations[i : i + 4], axis=0).any()
        parts = moved > _STEP or (moved > 0 and (length > _LONG or settles))
        if parts and min(length, x[-1] - x[i]) > _SHORT:
            groups.append([])
        groups[-1].append(i)
    return list(groups)


def _length(cells: Cells, common: Rectangle, stations: Array, group: Sequence[int]) -> Length:
    own = stations[list(group)]
    mean = np.average(own, axis=0, weights=np.diff(cells.x)[list(group)])
    inner = Rectangle(own[:, 0].max(), own[:, 1].min(), own[:, 2].max(), own[:, 3].min())
    core = _between_corners(cells, inner) or common
    x0, x1 = cells.x[[group[0], group[-1] + 1]].tolist()
    return Length(x0, x1, Rectangle(*mean.tolist()), core)
