"""A sheet's true concrete, what it meets, and what holds it across its plane."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.geometry.base import BaseGeometry

from design.analysis.idealisation import Idealisation
from design.analysis.plan import GAP, HAIRLINE, Finder, merged, polygons_of, snap
from design.analysis.uprights import FLOOR_BUILD_UP
from design.analysis.walls.bracing import Stretch, level_span
from design.analysis.walls.sheets import Pane, Sheet, band
from design.model.building import Element, Kind, Material, Slab
from design.model.precedence import spec_for
from design.model.project import Project
from design.model.walls import Adjoining, WallPanel

_SHOWN = 2500.0
"""Of a slab or a raft, from the wall."""
_HELD_BY_A_BEAM = 1500.0
_BESIDE = 4 * GAP
_PRISM = 0.9


def as_area(shape: BaseGeometry) -> Polygon | MultiPolygon:
    parts = polygons_of(shape)
    return parts[0] if len(parts) == 1 else MultiPolygon(parts)


@dataclass(frozen=True)
class Hold:
    """How a length of wall is held across its plane at one level."""

    soffit: float | None
    """Of what holds it; None if over half of it is free."""
    span: float
    """The level span that the slabs there leave it."""


@dataclass(frozen=True, eq=False)
class Surveyor:
    model: Idealisation
    project: Project

    @cached_property
    def _concrete(self) -> Finder[Element]:
        cast = (
            e for e in self.model.building.elements if e.material is Material.CONCRETE and not e.weightless
        )
        return Finder(e for e in cast if e.footprint.area > 0 and e.kind is not Kind.STAIR)

    @cached_property
    def _slabs(self) -> Finder[Slab]:
        """A landing holds a wall too, since its flights tie it to the floors."""
        model = self.model
        landings = [
            e for e in model.building.elements if isinstance(e, Slab) and e.guid in model.stairs.guids
        ]
        return Finder([*(slab for floor in model.floors for slab in floor.slabs), *landings])

    @cached_property
    def _strengths(self) -> dict[Element, float]:
        return {element: spec_for(self.project, element).fc for element in self.model.building.elements}

    def panel(self, pane: Pane, *, buried: bool) -> WallPanel:
        element = pane.post.element
        return WallPanel(
            guid=element.guid,
            mark=element.mark,
            storey=element.storey,
            outline=as_area(pane.outline),
            thickness=pane.thickness,
            y=pane.y,
            spec=spec_for(self.project, element, buried=buried),
        )

    def adjoining(self, sheet: Sheet) -> tuple[Adjoining, ...]:
        own, met = {pane.post.element for pane in sheet.panes}, dict[Element, list[Pane]]()
        for pane in sheet.panes:
            low, high = min(pane.levels[0], pane.post.bottom) - GAP, pane.levels[-1] + GAP
            near = self._concrete.near(pane.post.footprint, low, high, HAIRLINE)
            for element in (e for e in dict.fromkeys([*near, pane.upright.footing]) if e and e not in own):
                met.setdefault(element, []).append(pane)
        return tuple(each for element, panes in met.items() for each in self._met(sheet, element, panes))

    def _met(self, sheet: Sheet, element: Element, panes: list[Pane]) -> Iterator[Adjoining]:
        feet = shapely.union_all([pane.post.footprint for pane in panes])
        contact = element.footprint.intersection(feet.buffer(GAP, join_style="mitre"))
        if element.kind is Kind.FOOTING and not contact.area:
            contact = feet
        if not contact.area:
            return
        x = sheet.local(shapely.get_coordinates(contact))[:, 0]
        ends = sheet.local(shapely.get_coordinates(feet))[:, 0]
        shown = element.footprint.intersection(feet.buffer(_SHOWN, join_style="mitre"))
        lowest = [pane for pane in panes if not any(each.is_wall for each in pane.upright.below)]
        under, odd = any(self._is_under(element, pane) for pane in lowest), element.kind is Kind.OTHER
        # A ring beam in one piece is not designed, but it is concrete that starters can stand in.
        if odd and not (
            under and element.volume > _PRISM * element.footprint.area * (element.top - element.bottom)
        ):
            return
        yield Adjoining(
            guid=element.guid,
            mark=element.mark,
            kind=Kind.BEAM if odd else element.kind,
            plan=as_area(shapely.transform(shown, lambda points: sheet.local(points).round(1))),
            x0=snap(max(x.min(), ends.min())),
            x1=snap(min(x.max(), ends.max())),
            bottom=element.bottom,
            top=self._top(element),
            fc=self._strengths[element],
            under=under,
        )

    def _top(self, element: Element) -> float:
        """A beam has the depth that a slab cut from it."""
        return max(element.top, self._beam_tops.get(element, element.top))

    @cached_property
    def _beam_tops(self) -> dict[Element, float]:
        runs = self.model.skeleton.stops
        return {p.beam: run.levels((p.x0 + p.x1) / 2)[1] for run in runs for p in run.pieces}

    def _is_under(self, element: Element, pane: Pane) -> bool:
        foot = pane.levels[0]
        level = element.bottom < foot - GAP and foot - FLOOR_BUILD_UP < self._top(element) < foot + 3 * GAP
        shared = element.footprint.intersection(pane.post.footprint).area > GAP**2
        return element is pane.upright.footing or (level and shared)

    def outline(self, sheet: Sheet, adjoining: tuple[Adjoining, ...]) -> Polygon | MultiPolygon:
        """A joint counts where a wall goes on over it, or where a slab or beam fills the wall's thickness."""
        own = shapely.union_all([pane.outline for pane in sheet.panes])
        parts = [own]
        for pane in sheet.panes:
            joints = pane.solid.difference(pane.outline)
            if not joints.area:
                continue
            x0, foot, x1, head = pane.solid.bounds
            filled: list[BaseGeometry] = [shapely.box(x0, foot, x1, max(pane.post.top, foot + 1))]
            filled.append(band(own, head + 3 * GAP, foot, head))
            axis = shapely.LineString([(x0, pane.y), (x1, pane.y)])
            for each in (each for each in adjoining if each.bottom < head and each.top > pane.post.top):
                ends = [
                    part.bounds for part in shapely.get_parts(each.plan.intersection(axis)) if part.length
                ]
                filled += [shapely.box(a, pane.post.top, b, each.top) for a, _, b, _ in ends]
            holes = [Polygon(ring) for part in polygons_of(pane.outline) for ring in part.interiors]
            parts.append(joints.intersection(shapely.union_all(filled)).difference(shapely.union_all(holes)))
        crossing = [
            shapely.box(each.plan.bounds[0], each.bottom, each.plan.bounds[2], each.top)
            for each in adjoining
            if each.kind is Kind.WALL and _lies_between(each, own)
        ]
        return as_area(
            merged([part for part in (*parts, *crossing) if part.area], 2 * HAIRLINE).simplify(0.5)
        )

    def hold(self, sheet: Sheet, ends: Stretch, pane: Pane, level: float) -> Hold:
        axis = shapely.LineString(sheet.world(np.array(ends), pane.y, 0.0)[:, :2])
        reach = pane.thickness / 2 + _BESIDE
        slabs = self._slabs.near(axis, level - FLOOR_BUILD_UP, level + GAP, reach)
        strip = axis.buffer(reach, cap_style="flat")
        beside = shapely.union_all([slab.footprint.intersection(strip) for slab in slabs])
        places = [sheet.local(shapely.get_coordinates(part))[:, 0] for part in polygons_of(beside)]
        held, span = sum(map(np.ptp, places)), level_span(ends, [(x.min(), x.max()) for x in places])
        zone = min(pane.zones, key=lambda zone: abs(zone.high - level))
        across = [
            run
            for run, _ in zone.runs
            if abs(run.along @ sheet.axes[1, :2]) > 0.5 and run.footprint.dwithin(axis, reach)
        ]
        if held + _HELD_BY_A_BEAM * len(across) * (abs(zone.high - level) < _BESIDE) < axis.length / 2:
            return Hold(None, span)
        return Hold(max([level - slab.thickness for slab in slabs] or [zone.low]), span)


def _lies_between(wall: Adjoining, own: BaseGeometry) -> bool:
    """Whether a wall that lies across cuts the sheet in two."""
    x0, _, x1, _ = wall.plan.bounds
    level = (wall.bottom + wall.top) / 2
    return x1 - x0 < 605.0 and bool(shapely.contains_xy(own, [x0 - GAP / 2, x1 + GAP / 2], level).all())
