"""Punching links: single legs, hooked round both meshes, in arms that go out from the faces of a column."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from design.codes.protocol import Code
from design.detailing.slab.groups import Bars, bent
from design.detailing.slab.mat import Mat
from design.members.slab import links as sizing
from design.members.slab.links import Links
from design.model.bars import Role
from design.model.units import Array
from design.sections.deck_plan import frame_of, plan_of
from design.sections.punching import Connection

_MOST_ROWS = 16
_CLOSEST = 60.0
_BACK = np.arange(0.0, 35.0, 5.0)
_ASIDE = np.array([0.0, 8, -8, 16, -16, 24, -24])
"""How far a row, and a line of legs, may move to pass the bars of the meshes."""


def link_shape(low: float, high: float, db: float, code: Code) -> Array:
    """Along and up: a leg between two levels of its axis, with a 180° hook at each end."""
    width = code.mandrel(db=db, stirrup=True) + db
    tail = min(width / 2 + code.hook_tail(db=db, degrees=180, stirrup=True), (high - low) / 2)
    return np.array(
        [[width, high - tail], [width, high], [0, high], [0, low], [width, low], [width, low + tail]]
    )


def punching_links(mat: Mat) -> Iterator[Bars]:
    for each in mat.demand.connections:
        head = _Head(mat, each)
        if 1.02 * (punch := each.punch(head.d)).stress <= punch.capacity:
            continue
        width = min((arm[2] for arm in head.arms), default=0.0)
        widest = max((arm[2] for arm in head.arms), default=0.0)
        if width and (links := sizing.punching_links(each, head.d, len(head.arms), widest, mat.rules)):
            yield from head.bars(links)


@dataclass(frozen=True, eq=False)
class _Head:
    mat: Mat
    connection: Connection

    @cached_property
    def _bars(self) -> list[Array]:
        """Of each direction, near the column: across, start, end and diameter."""
        box = np.reshape(
            self.connection.loaded.buffer(_MOST_ROWS * self.connection.thickness / 2).bounds, (2, 2)
        )
        return [self.mat.laid[axis].near(*box[:, :: -1 if axis else 1]) for axis in (0, 1)]

    @cached_property
    def d(self) -> float:
        """The mean of the two layers in tension, with the heaviest bars that pass the column."""
        top, insets = not self.connection.downward, []
        box = np.reshape(self.connection.loaded.buffer(self.connection.thickness).bounds, (2, 2))
        for axis in (0, 1):
            near = self.mat.laid[axis].near(*box[:, :: -1 if axis else 1])
            insets.append(self.mat.layers[axis, top].inset(float(near[:, 3].max(initial=self.mat.sizes[0]))))
        depth = self.connection.thickness if top else self.mat.deck.thickness
        return depth - sum(insets) / 2

    @cached_property
    def _room(self) -> shapely.Geometry:
        deck, plan, around = self.mat.deck, plan_of(self.mat.deck), self.connection.loaded.buffer(3000.0)
        solid = shapely.union_all([zone.outline for zone in deck.thickenings]) if deck.ribs else deck.outline
        solid = (
            shapely.union_all([solid, self.connection.loaded]).intersection(deck.outline).intersection(around)
        )
        return solid.buffer(-self.mat.cover(12.0) - _CLOSEST, join_style="mitre").difference(plan.held)

    @cached_property
    def arms(self) -> list[tuple[Array, Array, float]]:
        """The middle of each face with slab beyond it, its outward normal and its width."""
        centre, axes, sides = frame_of(self.connection.loaded)
        every = [
            (centre + s * axes[k] * sides[k] / 2, s * axes[k], float(sides[1 - k]))
            for k in (0, 1)
            for s in (1, -1)
        ]
        return [arm for arm in every if shapely.contains_xy(self._room, *(arm[0] + arm[1] * self.d))]

    def _struck(self, points: Array, db: float) -> Array:
        """Whether something upright at each point would meet a bar."""
        hits = np.zeros(points.shape[:-1], bool)
        for axis, bars in enumerate(self._bars):
            along, across = points[..., axis, None], points[..., 1 - axis, None]
            met = np.abs(across - bars[:, 0]) < (bars[:, 3] + db) / 2
            hits |= (met & (along > bars[:, 1]) & (along < bars[:, 2])).any(axis=-1)
        return hits.astype(float)

    def _lines(self, links: Links) -> tuple[Array, Array]:
        """Where each line of legs leaves the column, and its direction."""
        starts, normals = [], []
        for middle, normal, width in self.arms:
            tangent = np.array([-normal[1], normal[0]])
            half = max(width - 20.0, _CLOSEST * (links.legs - 1)) / 2
            places = np.linspace(-half, half, links.legs)
            if not shapely.contains_xy(
                self._room, *(middle + normal * self.d + np.outer(places, tangent)).T
            ).all():
                fine = np.linspace(-3 * half, 3 * half, 61)
                fine = fine[
                    shapely.contains_xy(self._room, *(middle + normal * self.d + np.outer(fine, tangent)).T)
                ]
                inside = np.clip([-half, half], fine.min() + 24, fine.max() - 24)
                places = np.linspace(*inside, links.legs)
            for place in places:
                tries = middle + np.outer(place + _ASIDE, tangent)
                along = tries[:, None] + np.outer(np.arange(1, 14) * 37.0, normal)
                starts.append(tries[self._struck(along, links.db).sum(axis=1).argmin()])
                normals.append(normal)
        return np.array(starts), np.array(normals)

    def _legs(self, links: Links) -> Array:
        """Row after row, until the concrete beyond them is enough or the slab ends."""
        starts, normals = self._lines(links)
        rows, distance, wanted = [], links.first - links.pitch, 2
        while len(rows) < _MOST_ROWS:
            tries = distance + links.pitch - _BACK[_BACK < links.pitch / 2.5]
            points = starts + tries[:, None, None] * normals
            best = int(self._struck(points, links.db).sum(axis=1).argmin())
            inside = shapely.contains_xy(self._room, *points[best].T)
            if len(rows) >= 2 and inside.sum() < len(rows[0]):
                break
            distance = tries[best]
            rows.append(points[best][inside])
            if len(rows) >= wanted:
                beyond = self.connection.punch_beyond(
                    shapely.multipoints(np.vstack(rows)).convex_hull, self.d
                )
                if (ratio := 1.02 * beyond.stress / max(beyond.capacity, 1e-9)) <= 1:
                    break
                wanted = len(rows) + max(math.floor(min(ratio - 1, 2.0) * len(rows)), 1)
        return np.vstack(rows)

    def bars(self, links: Links) -> Iterator[Bars]:
        """The hooks lie in the outer layers and turn round the inner bars, to the side that is free."""
        mat, legs, db, axis = self.mat, self._legs(links), links.db, self.mat.outer
        if not len(legs):
            return
        depths = plan_of(mat.deck).thickness_at(legs)[0]
        high, low = mat.layers[axis, True].level(db), mat.layers[axis, False].level(db) + mat.deck.thickness
        width = mat.rules.code.mandrel(db=db, stirrup=True) + db
        forward, back = (self._struck(legs + s * width * np.eye(2)[axis], db + 4) for s in (1, -1))
        senses = np.where(forward > back, -1, 1)
        for depth, sense in np.unique(np.column_stack([depths, senses]), axis=0):
            own = legs[(depths == depth) & (senses == sense)][:, :: -1 if axis else 1]
            corners = link_shape(low - depth, high, db, mat.rules.code) * [sense, 1]
            yield bent(corners, own, axis, db, Role.PUNCHING, links.pitch)
