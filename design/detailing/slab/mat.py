"""The four layers of a deck while they are being laid."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.codes.rules import Rules
from design.detailing.slab.lanes import Lanes, Way, closed_up, sides_of, turned
from design.detailing.slab.laying import Laid, Part, Takes
from design.detailing.slab.rows import Layer, Row, supply
from design.detailing.slab.tiers import Fixer
from design.members.slab.meshes import at_least, bar_sizes, widest_pitch
from design.members.slab.needs import LIKELY_BAR, Demand, Need, need_at
from design.model.bars import BarGroup, bar_area
from design.model.slabs import Deck
from design.model.units import Array
from design.sections.deck_plan import TOUCH, plan_of
from design.sections.slab import slab_cover

_INTO_BEAMS = 600.0
"""The bars of a solid zone run this far into the supports that it touches."""


@dataclass(eq=False)
class Mat:
    demand: Demand
    rules: Rules
    outer: int
    """The direction whose bars lie nearest to both faces."""
    stiffening: Sequence[Array]
    free: Sequence[float] = (0.0, 0.0)
    """The depth that the top bars of each direction leave to those of other cages."""
    layers: dict[tuple[int, bool], Layer] = field(default_factory=dict)
    meshes: dict[int, Lanes] = field(default_factory=dict)
    """The lanes of the bottom mesh, by direction."""

    _rooms: dict[tuple[Layer, float], Array] = field(default_factory=dict)

    @cached_property
    def laid(self) -> tuple[Laid, Laid]:
        clear = self.rules.code.min_clear_spacing(db=0.0, aggregate=self.deck.spec.aggregate, column=False)
        return Laid(clear), Laid(clear)

    @property
    def deck(self) -> Deck:
        return self.demand.deck

    @property
    def axes(self) -> tuple[int, int]:
        return self.outer, 1 - self.outer

    @cached_property
    def ways(self) -> tuple[Way, Way]:
        return Way(self.deck, 0), Way(self.deck, 1)

    @cached_property
    def sizes(self) -> tuple[float, ...]:
        return bar_sizes(self.deck, self.rules)

    @property
    def rows(self) -> list[Row]:
        return [row for top in (False, True) for axis in self.axes for row in self.laid[axis].on(top=top)]

    def cover(self, db: float) -> float:
        """At the edges."""
        return max(slab_cover(self.deck, self.rules.code, db, top=top) for top in (False, True))

    def taken(self, axes: Sequence[int], *, top: bool) -> float:
        """The depth from a face that the layers of these directions take up, or may."""
        layers = [self.layers[axis, top] for axis in axes if (axis, top) in self.layers]
        rows = [row for axis in axes for row in self.laid[axis].on(top=top)]
        depths = [row.layer.cover(row.db) + row.db for row in rows]
        return max([*depths, *(layer.cover(self.sizes[0]) + self.sizes[0] for layer in layers)], default=0.0)

    def layer(self, axis: int, pitch: float, *, top: bool, under: float = 0.0) -> Layer:
        under = max(under, self.free[axis] * top)
        if axis != self.outer:
            under = max(under, self.taken([self.outer], top=top))
        return Layer(self.deck, self.rules.code, axis, top, pitch, 1 if axis == self.outer else 2, under)

    def steel(self, axis: int) -> tuple[Array, Array]:
        """At each strip, bottom and then top: the anchored steel, and the depth of its heaviest bars."""
        cuts, faces = self.demand.strips[axis], {top: self.laid[axis].on(top=top) for top in (False, True)}
        insets = {
            top: max((row.layer.inset(row.db) for row in rows), default=0.0) for top, rows in faces.items()
        }
        return (
            np.array([supply(rows, need_at(cuts, 0.0, 0.0)).developed for rows in faces.values()]),
            np.array([self.demand.depth(cuts, inset, top=top) for top, inset in insets.items()]),
        )

    def likely_need(self, axis: int, *, top: bool) -> Need:
        inset = slab_cover(self.deck, self.rules.code, LIKELY_BAR, top=top) + LIKELY_BAR
        need = self.demand.in_strips(axis, inset, top=top, stiffening=self.stiffening[axis])
        return need[need.total > 0]

    def fixer(self, layer: Layer, pitch: float) -> Fixer:
        """Each cut is sized for the depth of the bars that would meet it alone, `pitch` apart."""
        axis, top = layer.axis, layer.top
        self.layers[axis, top] = layer
        first = self.demand.in_strips(
            axis, layer.inset(LIKELY_BAR), top=top, stiffening=self.stiffening[axis]
        )
        areas = np.array([bar_area(db) for db in self.sizes])
        size = np.searchsorted(areas, np.maximum(1.2 * first.total * pitch, bar_area(10.0)))
        insets = np.array([layer.inset(db) for db in self.sizes])[np.minimum(size, len(areas) - 1)]
        need = self.demand.need(axis, insets, top=top, stiffening=self.stiffening[axis])
        return Fixer(layer, self.ways[axis], self.laid[axis], need, self.rules.stock_length, self.room)

    def lanes(
        self, layer: Layer, across: Array, pitch: float, db: float, girth: float | None = None
    ) -> Lanes:
        """For bars up to `db`, with room to each side for one to be moved aside."""
        girth = 1.5 * db if girth is None else girth
        return self.ways[layer.axis].lanes(
            across, pitch, self.room(layer, db), girth, layer.lap(min(db, 12.0))
        )

    def solid_lanes(self, layer: Layer, across: Array, pitch: float, db: float) -> Lanes:
        """They go right through the supports. In a ribbed slab they keep to the solid zones."""
        room = self.inside(layer, db)
        if self.deck.ribs:
            room &= self.solid.buffer(-self.cover(db), join_style="mitre")
        return self.ways[layer.axis].lanes(
            across, pitch, sides_of(turned(room, layer.axis)), 1.5 * db, np.inf
        )

    @cached_property
    def solid(self) -> BaseGeometry:
        zones = closed_up(zone.outline for zone in self.deck.thickenings)
        return closed_up([zones, plan_of(self.deck).held & zones.buffer(_INTO_BEAMS, join_style="mitre")])

    def room(self, layer: Layer, db: float) -> Array:
        if (layer, db) not in self._rooms:
            self._rooms[layer, db] = sides_of(turned(self.inside(layer, db), layer.axis))
        return self._rooms[layer, db]

    def loose_bar(self, axis: int, least: float) -> float:
        """The lightest from `least` up that may lie in a mesh, whose spacing goes by its lightest bar."""
        pitch = self.meshes[axis].pitch if axis in self.meshes else 0.0
        sizes = at_least(self.sizes, least)
        return next(
            (db for db in sizes if widest_pitch(self.deck, self.rules, db, top=False) >= pitch), sizes[0]
        )

    def inside(self, layer: Layer, db: float) -> BaseGeometry:
        """Inside the cover. Bars run on into a neighbour that has concrete at their level.

        Bottom bars do so only where no beam or wall lies under the joint.
        """
        deck, cover, level = self.deck, self.cover(db), layer.level(db)
        shapes: list[BaseGeometry] = [deck.outline]
        for each in deck.neighbours:
            spare = min(layer.cover(db), cover) + db / 2 - 1
            if each.bottom + spare <= level <= each.top - spare:
                joint = deck.outline.boundary.intersection(each.outline.buffer(TOUCH))
                if not layer.top:
                    joint = joint.difference(plan_of(deck).lined.buffer(2 * TOUCH))
                reach = joint.buffer(layer.lap(db) + cover, cap_style="flat", join_style="mitre")
                shapes.append(reach.intersection(each.outline))
        whole = closed_up(shapes) if len(shapes) > 1 else deck.outline
        return whole.buffer(-cover, join_style="mitre")

    def make_way(self, placed: Sequence[BarGroup]) -> None:
        """For the bars of the neighbours that reach into this deck, or that its own will lie among."""
        names = {each.name for each in self.deck.neighbours}
        for bar in (bar for bar in placed if bar.cage in names):
            leg = int(bar.legs.argmax())
            start, end = self.deck.to_local(bar.centreline[leg : leg + 2])
            axis = int(np.abs(end - start).argmax())
            if axis == 2 or abs(end - start)[1 - axis] > 1 or not -self.deck.thickness < start[2] < 0:
                continue
            moves = bar.offsets @ self.deck.axes.T
            low, high = min(start[axis], end[axis]), max(start[axis], end[axis])
            span = low + moves[:, axis].min(), high + moves[:, axis].max()
            across = start[1 - axis] + moves[:, 1 - axis]
            box = np.array([span, (across.min(), across.max())]).T[:, :: -1 if axis else 1]
            if shapely.dwithin(self.deck.outline, shapely.box(*box.ravel()), 1000.0):
                self.laid[axis].take(across, [Part(*span, bar.diameter, Takes.UPRIGHT)])
