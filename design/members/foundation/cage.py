"""The layers of a footing, from the outside in, and its stirrups."""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.codes.rules import Rules
from design.members.foundation.demand import Band
from design.members.foundation.links import Links, choose_links, needs_links
from design.members.foundation.mats import Mat, Room, choose_mat
from design.model.foundations import Bed, Form, Foundation, X, Y
from design.model.spec import Exposure
from design.model.units import Array

_CLEAR_OF_HOOKS = 50.0
"""From the cover to the axis of the outermost bar, which must miss the bends of those that cross it."""
_NESTED = 35.0
"""Top bars end this much sooner, so that their hooks pass inside those of the bottom bars."""
_USUAL_BAR = 20.0
_SHORTEST_BAR = 400.0


@dataclass(frozen=True, kw_only=True)
class Cage:
    mats: tuple[Mat, ...]
    links: Links | None = None
    link_levels: tuple[float, float] = (0.0, 0.0)
    """Their outer faces."""


@dataclass(frozen=True, eq=False)
class Sizer:
    foundation: Foundation
    bed: Bed
    rules: Rules
    starters: float = math.inf
    """The level of the underside of the starters' feet."""

    @property
    def cover(self) -> float:
        """At the underside and the sides, which are cast against the soil."""
        return max(self.rules.code.footing_cover(), self.formed_cover)

    @property
    def formed_cover(self) -> float:
        spec = self.foundation.spec
        exposure = Exposure.WEATHER if spec.exposure is Exposure.INTERIOR else spec.exposure
        least = self.rules.code.min_cover(exposure=exposure, db=_USUAL_BAR, stirrup=False)
        return max(least, spec.cover or 0.0)

    def cage(self) -> Cage:
        """The long way lies lowest in a pad; the short way in a strip, whose ledges are thin."""
        foundation = self.foundation
        first = Y if foundation.form is Form.STRIP else int(foundation.size[Y] > foundation.size[X] + 1)
        outer = self._bottom(first, self.cover, (self.starters - self.cover) / 2)
        inner = self._bottom(1 - first, outer.inner_face, self.starters - outer.inner_face, over=outer)
        if foundation.has_web:
            return self._with_links(outer)
        mats = (outer, inner, *self._tops(first, inner.inner_face))
        if foundation.form is Form.STRIP:
            steel = min(mat.area for mat in mats if mat.axis == X)
            level = max([inner.level, *(foundation.thickness - m.level for m in mats[2:] if m.axis == X)])
            if needs_links(self._bands(X, top=False)[0], level, steel):
                return self._with_links(outer)
        return Cage(mats=mats)

    def _bands(self, axis: int, *, top: bool) -> list[Band]:
        own = (cuts for cuts in self.bed.cuts if cuts.axis == axis and (cuts.shears is not None or not top))
        return [Band(self.foundation, self.bed, cuts, top, self.rules.code) for cuts in own]

    def _across(self, axis: int, over: Mat | None = None) -> tuple[float, float]:
        """`over` is the layer within whose hooks the bars lie."""
        low, high = self.foundation.bounds[:, 1 - axis]
        inset = self.cover + _CLEAR_OF_HOOKS
        if over and over.hook:
            bend = self.rules.code.mandrel(db=over.diameter, stirrup=False) / 2 + over.diameter
            inset = max(inset, over.end + bend)
        inset = min(inset, (high - low) / 3)
        if self.foundation.rectangular:
            return low + inset, high - inset
        # Towards a corner or a slanting edge there is no room for a bar.
        lines = np.empty((101, 2, 2))
        places = np.linspace(low + inset, high - inset, len(lines))
        lines[:, :, axis], lines[:, :, 1 - axis] = self.foundation.bounds[:, axis], places[:, None]
        inner = self.foundation.outline.buffer(-inset, join_style="mitre")
        roomy = places[
            shapely.length(shapely.intersection(shapely.linestrings(lines), inner)) > _SHORTEST_BAR
        ]
        return float(roomy[0]), float(roomy[-1])

    def _bottom(
        self, axis: int, face: float, thickest: float, links: Links | None = None, over: Mat | None = None
    ) -> Mat:
        room = Room(
            face=face,
            across=self._across(axis, over),
            end=self.cover,
            rise=self.foundation.edge_thickness - self.formed_cover,
            thickest=thickest + 1e-6,
        )
        return self._mat(axis, room, links, top=False)

    def _top(
        self, axis: int, face: float, floor: float, links: Links | None = None, over: Mat | None = None
    ) -> Mat:
        across = (links.corners[0], links.corners[1]) if links else self._across(axis, over)
        room = Room(face=face, across=across, end=self.cover + _NESTED, rise=floor)
        return self._mat(axis, room, links, top=True)

    def _mat(self, axis: int, room: Room, links: Links | None, *, top: bool) -> Mat:
        """Of the bars that the engineer chose, the first run along x and any second along y."""
        chosen = self.foundation.spec.bars.top if top else self.foundation.spec.bars.bottom
        both_ways = self.foundation.form is Form.PAD and len(chosen) == 1
        room = replace(room, chosen=next(iter(chosen if both_ways else chosen[axis:]), None))
        if links:
            room = replace(room, corners=links.corners, chord=links.torsion_steel / 2)
            # The bottom bars of an inverted T spread into its flange, which has no room for more.
            room = replace(room, stackable=top or self.foundation.crown is None)
        return choose_mat(self._bands(axis, top=top), room, self.rules)

    def _hogs(self, axis: int) -> bool:
        return any(band.loaded.any() for band in self._bands(axis, top=True))

    def _tops(self, first: int, floor: float) -> tuple[Mat, ...]:
        """A flat mat, as high as the edge allows. Where one way needs bars, the other holds them."""
        if not (self._hogs(X) or self._hogs(Y) or self.foundation.spec.bars.top):
            return ()
        outer = self._top(first, self.foundation.edge_thickness - self.formed_cover, floor)
        return outer, self._top(1 - first, outer.inner_face, floor, over=outer)

    def _with_links(self, across: Mat) -> Cage:
        """They stand on the bars that cross the strip, and hold those that run along it."""
        foundation, mats = self.foundation, [across]
        low, high = across.inner_face, foundation.thickness - self.formed_cover
        if self._hogs(Y) or foundation.crown is None:
            mats.append(self._top(Y, foundation.edge_thickness - self.formed_cover, low + 2 * _USUAL_BAR))
            high = high if foundation.crown else mats[-1].inner_face
        level = max(low, foundation.thickness - high) + 1.6 * _USUAL_BAR
        links = choose_links(self._bands(X, top=False)[0], level, self._web(), high - low, self.rules)
        bottom = self._bottom(X, low + links.diameter, math.inf, links)
        top = self._top(X, high - links.diameter, bottom.inner_face, links)
        return Cage(mats=(*mats, bottom, top), links=links, link_levels=(low, high))

    def _web(self) -> Array:
        """The box in plan that the stirrups may fill."""
        foundation = self.foundation
        inner: BaseGeometry = foundation.outline.buffer(-self.cover - _CLEAR_OF_HOOKS / 2, join_style="mitre")
        if foundation.crown is not None:
            inner = inner.intersection(foundation.crown.buffer(-self.formed_cover, join_style="mitre"))
        x0, y0, x1, y1 = inner.bounds
        start, end = x0 + 2 * _CLEAR_OF_HOOKS, x1 - 2 * _CLEAR_OF_HOOKS
        cuts = (inner.intersection(shapely.LineString([(x, y0), (x, y1)])) for x in (start, end))
        sides = np.array([cut.bounds[1::2] for cut in cuts])
        return np.array([[start, sides[:, 0].max()], [end, sides[:, 1].min()]])
