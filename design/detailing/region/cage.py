"""Real bars for each set of a region."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import groupby

import numpy as np
from shapely import LineString, get_coordinates

from design.codes.rules import Rules
from design.detailing.bends import closed_stirrup
from design.members.region.sizes import LAYER_PITCH, needs, size_course, size_hoops
from design.model.bars import BarGroup, Role
from design.model.building import Point2
from design.model.regions import Corbel, Course, Hoops, Region
from design.model.units import Array

_SHORTEST_HOOP = 120.0
_LANE = 26.0
"""The width that is kept for a bar of a course that crosses others."""


@dataclass(frozen=True, eq=False)
class Cage:
    region: Region
    rules: Rules
    narrower: float = 0.0
    shorter: float = 0.0
    """How far its hoops stand in from the cover: at each side, and at their first end."""

    def bars(self) -> Iterator[BarGroup]:
        region, code, side = self.region, self.rules.code, self.region.cover + self.narrower
        for upright in (True, False):
            own = [
                (each, *size_hoops(each, needs(region, index, code), region.width, self.rules))
                for index, each in enumerate(region.steel)
                if isinstance(each, Hoops) and each.upright is upright
            ]
            for hoops, db, runs in own:
                for run in runs:
                    for extent, places in groupby(run.tolist(), partial(self._extent, hoops)):
                        if extent[1] - extent[0] >= _SHORTEST_HOOP:
                            yield self._hoops(replace(hoops, extent=extent), db, np.array(list(places)), side)
            side += max((db for _, db, _ in own), default=0.0)
        lanes = [each.lane for each in region.steel if isinstance(each, Course) and each.lane is not None]
        for index, course in enumerate(region.steel):
            if isinstance(course, Course):
                spare = 0.0 if course.lane is None else _LANE * max(lanes)
                room = course.breadth or region.width - 2 * side - 4 - spare
                db, count = size_course(course, needs(region, index, code), room, region, self.rules)
                across = np.linspace(db - room, room - db, count) / 2 - spare / 2 + _LANE * (course.lane or 0)
                yield from (self._layer(course, db, across, layer) for layer in range(course.layers))

    def _extent(self, hoops: Hoops, place: float) -> Point2:
        """Under a corbel's sloping soffit each hoop has its own length."""
        (low, high), region = hoops.extent, self.region
        if not isinstance(region.form, Corbel):
            return low, high
        ends = np.array([(place, low), (place, high)])[:, :: 1 if hoops.upright else -1]
        band = LineString(ends).buffer(8.0, cap_style="flat")
        outside = band - region.outline.buffer(0.5 - region.cover, join_style="mitre")
        beyond = get_coordinates(outside)[:, int(hoops.upright)]
        if hoops.upright:
            return float(beyond.max(initial=low)), high
        return low + self.shorter, float(beyond[beyond > 0].min(initial=high))

    def _hoops(self, hoops: Hoops, db: float, places: Array, side: float) -> BarGroup:
        (low, high), width = hoops.extent, self.region.width - 2 * side
        flat, mandrels = closed_stirrup(width, high - low, db, self.rules.code)
        across = [0.0]
        if not hoops.closed:
            flat, mandrels = np.array([[db - width, low - high], [db - width, high - low]]) / 2, ()
            across.append(width - db)
        order = [0, 1, 2] if hoops.upright else [2, 1, 0]
        corners = np.c_[np.full(len(flat), places[0]), flat[:, 0], flat[:, 1] + (low + high) / 2]
        offsets = np.array([(place - places[0], y, 0.0) for y in across for place in places])
        pitch = math.ceil(round(places[1] - places[0], 3) / 5) * 5.0 if len(places) > 1 else None
        return self._group(hoops.role, db, corners[:, order], mandrels, offsets[:, order], pitch)

    def _layer(self, course: Course, db: float, across: Array, layer: int) -> BarGroup:
        """The hooks of each layer nest inside those of the one before."""
        code, path = self.rules.code, np.array(course.path)
        standard = code.mandrel(db=db, stirrup=False)
        mandrels = [max(course.mandrel, standard)] * (len(path) - 2)
        path[:, 1] += (course.hooks[0] or 1) * LAYER_PITCH * (layer - (course.layers - 1) / 2)
        tail = (standard + db) / 2 + code.hook_tail(db=db, degrees=90, stirrup=False)
        for hook in course.hooks[::-1]:
            if hook:
                path[-1, 0] -= np.sign(path[-1, 0] - path[-2, 0]) * (db / 2 + LAYER_PITCH * layer)
                path, mandrels = np.vstack([path, path[-1] + [0.0, hook * tail]]), [*mandrels, standard]
            path, mandrels = path[::-1].copy(), mandrels[::-1]
        c, s = math.cos(course.angle), math.sin(course.angle)
        along, aside = np.array([c, s, 0.0]), np.array([-s, c, 0.0])
        corners = np.outer(path[:, 0], along) + across[0] * aside + np.array([*course.origin, 0.0])
        corners[:, 2] = path[:, 1]
        offsets = np.outer(across - across[0], aside)
        return self._group(course.role, db, corners, tuple(mandrels), offsets, None, layer + 1)

    def _group(
        self,
        role: Role,
        db: float,
        corners: Array,
        mandrels: tuple[float, ...],
        offsets: Array,
        spacing: float | None,
        layer: int = 1,
    ) -> BarGroup:
        return BarGroup(
            cage=self.region.name,
            serves=self.region.guids,
            role=role,
            diameter=db,
            centreline=self.region.to_world(corners),
            mandrels=mandrels,
            offsets=offsets @ self.region.axes,
            spacing=spacing,
            layer=layer,
        )
