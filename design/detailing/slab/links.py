"""Punching links: single legs, hooked round both meshes, in rings round a column."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.codes.protocol import Code
from design.detailing.slab.groups import Bars, bent
from design.detailing.slab.mat import Mat
from design.members.slab import links as sizing
from design.members.slab.links import Links
from design.members.slab.needs import likely_depth
from design.model.bars import Role
from design.model.units import Array
from design.sections.deck_plan import frame_of, plan_of
from design.sections.envelopes import Mask
from design.sections.perimeters import shadows
from design.sections.punching import Connection, Punch
from design.sections.slices import ranges

_MOST_ROWS = 16
_SAMPLE = 10.0
_BACK = np.arange(0.0, 35.0, 5.0)
_ASIDE = np.array([0, 1, -1, 2, -2, 3, -3, 4, -4])
_OUT = np.array([0.0, 7.0, 14.0])
"""To pass the meshes: how far in a ring may move, a leg along it in samples, and a leg outwards."""
_WELL_WITHIN = 0.93
_SHALLOWER = 4.0
"""Than the main bars, for the trimming bars that may count with them."""


def link_shape(low: float, high: float, db: float, code: Code) -> Array:
    """Along and up: a leg between two levels of its axis, with a 180° hook at each end."""
    width = code.mandrel(db=db, stirrup=True) + db
    tail = min(width / 2 + code.hook_tail(db=db, degrees=180, stirrup=True), (high - low) / 2)
    return np.array(
        [[width, high - tail], [width, high], [0, high], [0, low], [width, low], [width, low + tail]]
    )


def punching_links(mat: Mat) -> Iterator[Bars]:
    for each in mat.demand.connections:
        head, likely = _Head(mat, each), likely_depth(each)
        punch = each.punch(likely)
        # The stress grows no faster than this as the depth shrinks, so most columns need no second look.
        if (
            not each.floor.drift
            and punch.stress * max(likely / head.d, 1.0) ** 3 < _WELL_WITHIN * punch.capacity
        ):
            continue
        if links := sizing.punching_links(each, head.d, mat.rules):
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
        near = [self.mat.laid[axis].near(*box[:, :: -1 if axis else 1]) for axis in (0, 1)]
        return [bars[np.argsort(bars[:, 0])] for bars in near]

    @cached_property
    def d(self) -> float:
        """The mean of the two layers in tension, with the heaviest bars that pass the column."""
        top, insets = not self.connection.downward, []
        box = np.reshape(self.connection.loaded.buffer(self.connection.thickness).bounds, (2, 2))
        for axis in (0, 1):
            near = self.mat.laid[axis].near(*box[:, :: -1 if axis else 1])
            insets.append(
                self.mat.layers.get((axis, top), self.mat.layers[axis, True]).inset(
                    float(near[:, 3].max(initial=self.mat.sizes[0]))
                )
            )
        depth = self.connection.thickness if top else self.mat.deck.thickness
        return depth - sum(insets) / 2 - _SHALLOWER

    @cached_property
    def _covered(self) -> BaseGeometry:
        """Where steel may be, from the top of the slab to its soffit."""
        deck, around = self.mat.deck, self.connection.loaded.buffer(_MOST_ROWS * self.connection.thickness)
        solid = (self.mat.solid | self.connection.loaded) & deck.outline if deck.ribs else deck.outline
        return (solid & around).buffer(-self.mat.cover(16.0) - 8.0, join_style="mitre")

    @cached_property
    def _room(self) -> BaseGeometry:
        """Where a leg may stand and count."""
        plan, covered = plan_of(self.mat.deck), self._covered
        reach = self.mat.rules.code.SLABS.opening_reach(h=self.mat.deck.thickness)
        lost = shapely.union_all([plan.held & covered, *shadows(self.connection.loaded, plan.floor, reach)])
        return (covered - lost).buffer(-_OUT[-1] - 2, join_style="mitre")

    def _struck(self, points: Array, db: float) -> Mask:
        """Whether something upright at each point would meet a bar."""
        hits, flat = np.zeros(points.size // 2, bool), points.reshape(-1, 2)
        for axis, bars in enumerate(self._bars):
            along, across = flat[:, axis], flat[:, 1 - axis]
            point, bar = ranges(*np.searchsorted(bars[:, 0], [across - 16 - db / 2, across + 16 + db / 2]))
            met = np.abs(across[point] - bars[bar, 0]) < (bars[bar, 3] + db) / 2
            hits[point[met & (along[point] > bars[bar, 1]) & (along[point] < bars[bar, 2])]] = True
        return hits.reshape(points.shape[:-1])

    @cached_property
    def _frame(self) -> tuple[Array, Array, Array]:
        return frame_of(self.connection.loaded)

    def _rectangle(self, distance: float, step: float) -> tuple[Array, Array]:
        """Points round the column at this distance from its faces, and their outward normals."""
        centre, axes, sides = self._frame
        half, points, normals = sides / 2 + distance, [], []
        for k, sense, way in ((0, 1, 1), (1, 1, -1), (0, -1, -1), (1, -1, 1)):
            along = way * np.arange(-half[1 - k], half[1 - k], step)
            points.append(centre + sense * half[k] * axes[k] + along[:, None] * axes[1 - k])
            normals.append(np.broadcast_to(sense * axes[k], (len(along), 2)))
        return np.vstack(points), np.vstack(normals)

    def _ring(self, distance: float) -> tuple[Array, Array]:
        """Those where links may stand: in the slab, and nearer to this column than to any other."""
        points, normals = self._rectangle(distance, _SAMPLE)
        kept, own = shapely.contains_xy(self._room, *points.T), self.connection.loaded
        every = np.array([each.loaded for each in self.mat.demand.connections if each is not self.connection])
        for other in every[shapely.dwithin(own, every, 3 * distance)] if len(every) else ():
            spots = shapely.points(points)
            kept &= shapely.distance(spots, own) + 2 * _OUT[-1] < shapely.distance(spots, other)
        return points[kept], normals[kept]

    def _freest(self, tries: Array, db: float) -> float:
        """The distance at which the fewest sides of a ring lie along a bar."""
        points, normals = self._rectangle(float(tries[0]), 0.15 * (self._frame[2][1] + 2 * tries[0]))
        struck = self._struck(points + (tries - tries[0])[:, None, None] * normals, db).sum(axis=1)
        return float(tries[(struck + 0.1 * (tries[0] - tries)).argmin()])

    def _row(self, distance: float, links: Links, before: Array) -> Array:
        """Legs evenly along a ring: x, y and the way that their hooks turn. `before` is the last row."""
        points, normals = self._ring(distance)
        # An open ring starts at a gap, or its first and last samples would make two arcs of one.
        gaps = np.linalg.norm(points - np.roll(points, 1, axis=0), axis=1) > 3 * _SAMPLE
        points, normals = (
            np.roll(each, -gaps.argmax() if gaps.any() else 0, axis=0) for each in (points, normals)
        )
        apart = np.linalg.norm(np.diff(points, axis=0), axis=1) > 3 * _SAMPLE
        arcs = np.split(np.arange(len(points)), np.flatnonzero(apart) + 1) if len(points) else []
        pitch = min(links.gap, _SAMPLE * len(points) / links.legs)
        closed = len(arcs) == 1 and np.linalg.norm(points[0] - points[-1]) < 3 * _SAMPLE
        spare = 0.5 if closed else 0.2
        counts = [math.ceil(_SAMPLE * len(arc) / pitch + 1 - 2 * spare - 1e-6) for arc in arcs]
        places = [
            arc[0] + np.linspace(spare, n - spare, n) * len(arc) // n if n > 1 else arc[len(arc) // 2 :][:1]
            for arc, n in zip(arcs, counts, strict=True)
        ]
        if not places or pitch < 3 * links.db:
            return np.zeros((0, 3))
        moves = np.array(list(product(_OUT, _ASIDE, (1, -1))))
        sample = np.clip(np.concatenate(places)[:, None] + moves[:, 1], 0, len(points) - 1).astype(int)
        legs = points[sample] + normals[sample] * moves[:, :1]
        tails = legs + np.outer(moves[:, 2] * self._width(links.db), np.eye(2)[self.mat.outer])
        price = (
            10.0 * self._struck(legs, links.db)
            + 4 * self._struck(tails, links.db)
            + np.linspace(0, 1, len(moves))
        )
        price += 50 * ~shapely.contains_xy(self._covered, tails[..., 0], tails[..., 1])
        boxes, size = (legs + tails) / 2, self._width(links.db) * np.eye(2)[self.mat.outer]
        laid = list(before[:, :2] + before[:, 2:] * size / 2)
        found = []
        for own, box, at in zip(price, boxes, legs, strict=True):
            met = (np.abs(box[:, None] - np.reshape(laid, (-1, 2))) < size + links.db).all(axis=2).any(axis=1)
            best = int((own + 10 * met).argmin())
            laid.append(box[best])
            found.append((*at[best], moves[best, 2]))
        return np.array(found)

    def _width(self, db: float) -> float:
        return self.mat.rules.code.mandrel(db=db, stirrup=True) + db

    def _legs(self, links: Links) -> Array:
        """Ring after ring, until the concrete beyond them is enough or the slab ends."""
        rows, distance, wanted = [np.zeros((0, 3))], links.first - links.pitch, 2
        while len(rows) <= _MOST_ROWS:
            tries = distance + links.pitch - _BACK[links.pitch / 2.5 > _BACK]
            distance = self._freest(tries, links.db)
            if len(row := self._row(distance, links, rows[-1])) < links.legs:
                break
            rows.append(row)
            if len(rows) > wanted and distance >= links.reach:
                beyond = self._beyond(shapely.MultiPoint(np.vstack(rows)[:, :2]).convex_hull)
                if (ratio := sizing.MARGIN * beyond.stress / max(beyond.capacity, 1e-9)) <= 1:
                    break
                wanted += max(math.floor(min(ratio - 1, 2.0) * wanted), 1)
        return np.vstack(rows)

    def _beyond(self, hull: BaseGeometry) -> Punch:
        """With the depth of the slab, once the perimeter leaves the drop panel."""
        each, deck = self.connection, self.mat.deck
        reached = hull.buffer(self.d / 2 + 5) & deck.outline
        within = each.head is None or (each.head.outline | each.loaded).buffer(1.0).contains(reached)
        return each.punch_beyond(hull, self.d if within else self.d - each.thickness + deck.thickness)

    def bars(self, links: Links) -> Iterator[Bars]:
        """The hooks lie in the outer layers and turn round the inner bars, to the side that is free."""
        mat, legs, db, axis = self.mat, self._legs(links), links.db, self.mat.outer
        if not len(legs):
            return
        legs, senses = legs[:, :2], legs[:, 2]
        depths = plan_of(mat.deck).thickness_at(legs)[0]
        high, low = mat.layers[axis, True].level(db), mat.layer(axis, 0.0, top=False).inset(db)
        for depth, sense in np.unique(np.column_stack([depths, senses]), axis=0):
            own = legs[(depths == depth) & (senses == sense)][:, :: -1 if axis else 1]
            corners = link_shape(low - depth, high, db, mat.rules.code) * [sense, 1]
            yield bent(corners, own, axis, db, Role.PUNCHING, links.pitch)
