"""The two diagonals of a coupling beam. They pass side by side, each within its own ties."""

import math

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.detailing.wall.draft import Draft, Owner, evenly
from design.detailing.wall.hoops import hoop, tie
from design.detailing.wall.horizontals import JOINED
from design.members.wall.layout import Diagonals
from design.members.wall.spandrels import diagonal_rise
from design.model.bars import Role
from design.model.units import Array

_TOP_BAR = 1.3
_CLEAR = 30.0
"""Between the two columns of one diagonal."""
_UNDER_CAPS = 15.0


def place_diagonals(draft: Draft, index: int, diagonals: Diagonals, anchorage: float) -> None:
    it, bars, code = draft.wall.spandrels[index], diagonals.bars, draft.code
    assert bars.hoops
    owner, db, dt = Owner(f"spandrel {index}", it.guids, it.spec), bars.diameter, bars.hoops.diameter
    rise, centre = (
        diagonal_rise(it, bars, draft.layers.cover),
        np.array([it.x0 + it.x1, it.bottom + it.top]) / 2,
    )
    half = math.hypot(rise, it.length) / 2
    reach = (
        half
        + draft.length(owner, db, min(bars.pitch, db + _CLEAR) / 2, times=_TOP_BAR * anchorage)
        + bars.rows * bars.pitch
    )
    mandrel, apart = max(code.mandrel(db=dt, stirrup=True), db), (db + _CLEAR) * (diagonals.columns - 1)
    wide, high = (apart + mandrel + dt) / 2, ((bars.rows - 1) * bars.pitch + db + dt) / 2 + (mandrel - db) / 4
    flat = tie(high, dt, mandrel, code) if diagonals.columns == 1 else hoop(wide, high, dt, mandrel, code)
    room = draft.concrete.room(it.y, draft.layers.cover + db, JOINED)
    for way in (1, -1):
        along = np.array([it.length, way * rise]) / (2 * half)
        square, y = np.array([-along[1], along[0]]), it.y + way * (wide + dt / 2)
        rows = (np.arange(bars.rows) - (bars.rows - 1) / 2) * bars.pitch
        lines = [shapely.LineString(centre + row * square + np.outer([-reach, reach], along)) for row in rows]
        inside = [max(shapely.get_parts(line & room), key=lambda part: part.length) for line in lines]
        spans = np.sort([(shapely.get_coordinates(part)[[0, -1]] - centre) @ along for part in inside])
        ends = _bent(centre, along, (spans[:, 0].max(), spans[:, 1].min()), reach, room)
        moves = [
            (row * square[0], y + side, row * square[1])
            for row in rows
            for side in np.unique([-apart / 2, apart / 2])
        ]
        draft.add(owner, Role.DIAGONAL, db, np.insert(ends, 1, 0.0, axis=1), moves, run=f"diagonal {way}")
        corners = np.insert(centre + np.outer(flat[:, 1], square), 1, y - way * flat[:, 0], axis=1)
        steps = np.insert(np.outer(evenly(-half, half, bars.hoops.spacing), along), 1, 0.0, axis=1)
        role = Role.CROSSTIE if diagonals.columns == 1 else Role.TIE
        draft.add(
            owner,
            role,
            dt,
            corners,
            steps,
            mandrel=mandrel,
            spacing=bars.hoops.spacing,
            run=f"diagonal ties {way}",
        )


def _bent(centre: Array, along: Array, stops: tuple[float, float], reach: float, room: BaseGeometry) -> Array:
    """The axis of a diagonal. An end that meets the top of the wall goes on level, under the closing bars."""
    halves = []
    for way, stop in zip((-1, 1), map(abs, stops), strict=True):
        slope = way * along
        if stop > reach - 1 or slope[1] < 0:
            halves.append([centre + stop * slope])
            continue
        stop -= _UNDER_CAPS / slope[1]
        corner = centre + stop * slope
        level = shapely.LineString([corner, corner + np.array([way * (reach - stop), 0.0])]) & room
        tail = min(shapely.get_parts(level), key=shapely.Point(corner).distance).length - _UNDER_CAPS
        bends = tail > 4 * _UNDER_CAPS / slope[1]
        halves.append(
            [corner, corner + np.array([way * tail, 0.0])]
            if bends
            else [centre + abs(stops[way > 0]) * slope]
        )
    return np.array([*halves[0][::-1], *halves[1]])
