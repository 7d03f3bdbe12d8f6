"""The layers of a footing, from the outside in, and its stirrups."""

import math
from dataclasses import dataclass

import numpy as np
import shapely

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
        inner = self._bottom(1 - first, outer.inner_face, self.starters - outer.inner_face)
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

    def _across(self, axis: int) -> tuple[float, float]:
        low, high = self.foundation.bounds[:, 1 - axis]
        inset = min(self.cover + _CLEAR_OF_HOOKS, (high - low) / 3)
        return low + inset, high - inset

    def _bottom(self, axis: int, face: float, thickest: float, corners: tuple[float, ...] = ()) -> Mat:
        room = Room(
            face=face,
            across=self._across(axis),
            end=self.cover,
            rise=self.foundation.edge_thickness - self.formed_cover,
            thickest=thickest + 1e-6,
            corners=corners,
        )
        return choose_mat(self._bands(axis, top=False), room, self.rules)

    def _top(self, axis: int, face: float, floor: float, corners: tuple[float, ...] = ()) -> Mat:
        across = (corners[0], corners[-1]) if corners else self._across(axis)
        room = Room(face=face, across=across, end=self.cover + _NESTED, rise=floor, corners=corners)
        return choose_mat(self._bands(axis, top=True), room, self.rules)

    def _hogs(self, axis: int) -> bool:
        return any(band.loaded.any() for band in self._bands(axis, top=True))

    def _tops(self, first: int, floor: float) -> tuple[Mat, ...]:
        """A flat mat, as high as the edge allows. Where one way needs bars, the other holds them."""
        if not (self._hogs(X) or self._hogs(Y)):
            return ()
        outer = self._top(first, self.foundation.edge_thickness - self.formed_cover, floor)
        return outer, self._top(1 - first, outer.inner_face, floor)

    def _with_links(self, across: Mat) -> Cage:
        """They stand on the bars that cross the strip, and hold those that run along it."""
        foundation, mats = self.foundation, [across]
        low, high = across.inner_face, foundation.thickness - self.formed_cover
        if self._hogs(Y) or not foundation.has_web:
            mats.append(self._top(Y, foundation.edge_thickness - self.formed_cover, low + 2 * _USUAL_BAR))
            high = high if foundation.has_web else mats[-1].inner_face
        level = max(low, foundation.thickness - high) + 1.6 * _USUAL_BAR
        links = choose_links(self._bands(X, top=False)[0], level, self._web(), self.rules)
        bottom = self._bottom(X, low + links.diameter, math.inf, links.corners)
        top = self._top(X, high - links.diameter, bottom.inner_face, links.corners)
        return Cage(mats=(*mats, bottom, top), links=links, link_levels=(low, high))

    def _web(self) -> Array:
        """The box in plan that the stirrups may fill."""
        foundation = self.foundation
        inner = foundation.outline.buffer(-self.cover - _CLEAR_OF_HOOKS / 2, join_style="mitre")
        if foundation.crown is not None:
            inner = inner.intersection(foundation.crown.buffer(-self.formed_cover, join_style="mitre"))
        x0, y0, x1, y1 = inner.bounds
        start, end = x0 + 2 * _CLEAR_OF_HOOKS, x1 - 2 * _CLEAR_OF_HOOKS
        cuts = (inner.intersection(shapely.LineString([(x, y0), (x, y1)])) for x in (start, end))
        sides = np.array([cut.bounds[1::2] for cut in cuts])
        return np.array([[start, sides[:, 0].max()], [end, sides[:, 1].min()]])
