"""The engineer's corrections to what was read: an element's kind, material or size, or its very presence."""

import math
from dataclasses import fields, replace
from typing import Any

import numpy as np
from shapely import LineString, Point, Polygon

from design.analysis.plan import bounding_rectangle
from design.messages import corrections as say
from design.messages.shortlist import shortlist
from design.model.building import (
    Beam,
    Building,
    Column,
    Element,
    Footing,
    Kind,
    Material,
    Section,
    Slab,
    Wall,
)
from design.model.checks import Exclusion, Status
from design.model.precedence import override_for
from design.model.project import Override, Project

CORRECTIONS = ("ignore", "treat_as", "material", "b_mm", "h_mm", "thickness_mm")


def corrected(building: Building, project: Project) -> Building:
    elements = []
    marks: dict[tuple[str, ...], list[str]] = {}
    for element in building.elements:
        own = override_for(project, element)
        settings = tuple(f"{key} = {_shown(getattr(own, key))}" for key in CORRECTIONS if getattr(own, key))
        if settings:
            marks.setdefault(settings, []).append(element.mark)
        elements.append(_corrected(element, own) if settings else element)
    notes = (say.CORRECTED(settings=settings, marks=shortlist(named)) for settings, named in marks.items())
    return replace(building, elements=tuple(elements), notes=(*building.notes, *notes))


def _shown(value: object) -> str:
    return f"{value:g}" if isinstance(value, float) else str(value).lower()


def _corrected(element: Element, own: Override) -> Element:
    if own.ignore:
        return Element(
            **_common(element, weightless=True, exclusion=Exclusion(Status.SKIPPED, say.IGNORED()))
        )
    if element.footprint.is_empty:
        return element
    if own.treat_as:
        element = _recast(element, own.treat_as)
    if own.material and element.lightweight:
        element = replace(element, lightweight=False)
    if own.material and own.material is not element.material:
        concrete = own.material is Material.CONCRETE
        exclusion = None if concrete else Exclusion(Status.SKIPPED, say.NOT_CONCRETE())
        element = replace(element, material=own.material, exclusion=exclusion)
    return _resized(element, own)


def _common(element: Element, **changes: Any) -> dict[str, Any]:
    return {field.name: getattr(element, field.name) for field in fields(Element)} | changes


def _recast(element: Element, kind: Kind) -> Element:
    """It keeps its own axis and section if it has them, and otherwise takes the box round its solid."""
    exclusion = None if element.material is Material.CONCRETE else element.exclusion
    common = _common(element, kind=kind, exclusion=exclusion, weightless=False)
    if kind is element.kind and type(element) is not Element:
        return replace(element, **common)
    centre, along, length, width = bounding_rectangle(element.footprint)
    (x0, y0), (x1, y1) = (centre + np.outer([-length / 2, length / 2], along)).tolist()
    height, middle = element.top - element.bottom, (element.top + element.bottom) / 2
    match kind:
        case Kind.BEAM:
            return Beam(
                **common, start=(x0, y0, middle), end=(x1, y1, middle), section=Section(width, height)
            )
        case Kind.COLUMN:
            angle = math.atan2(y1 - y0, x1 - x0)
            return Column(
                **common, centre=(centre[0], centre[1]), angle=angle, section=Section(length, width)
            )
        case Kind.WALL:
            return Wall(**common, start=(x0, y0), end=(x1, y1), thickness=width)
        case Kind.SLAB:
            return Slab(**common, thickness=height)
        case Kind.FOOTING:
            return Footing(**common, edge_thickness=height)
    return Element(**common)


def _resized(element: Element, own: Override) -> Element:
    """A beam or a slab keeps its top face, and a beam or a column its axis in plan."""
    if isinstance(element, Beam) and (own.b_mm or own.h_mm):
        return _resized_beam(element, Section(own.b_mm or element.section.b, own.h_mm or element.section.h))
    if isinstance(element, Column) and (own.b_mm or own.h_mm):
        b, h = own.b_mm or element.section.sides[0], own.h_mm or element.section.sides[1]
        diameter = own.b_mm or h
        circle = element.section.circular
        return _resized_column(
            element, Section(diameter, diameter, circular=True) if circle else Section(b, h)
        )
    if isinstance(element, Slab) and own.thickness_mm:
        return replace(
            element,
            thickness=own.thickness_mm,
            bottom=element.bottom + element.thickness - own.thickness_mm,
            volume=element.footprint.area * own.thickness_mm,
            topping=None,
        )
    return element


def _resized_beam(beam: Beam, section: Section) -> Beam:
    drop = (section.h - beam.section.h) / 2
    start, end = ((x, y, z - drop) for x, y, z in (beam.start, beam.end))
    return replace(
        beam,
        start=start,
        end=end,
        section=section,
        stretches=(),
        footprint=_strip(start[:2], end[:2], section.b),
        bottom=min(start[2], end[2]) - section.h / 2,
        top=max(start[2], end[2]) + section.h / 2,
        volume=section.area * math.dist(start, end),
    )


def _resized_column(column: Column, section: Section) -> Column:
    (x, y), half = column.centre, section.b / 2
    dx, dy = half * math.cos(column.angle), half * math.sin(column.angle)
    outline = (
        Point(x, y).buffer(half)
        if section.circular
        else _strip((x - dx, y - dy), (x + dx, y + dy), section.h)
    )
    return replace(
        column, section=section, footprint=outline, volume=section.area * (column.top - column.bottom)
    )


def _strip(start: tuple[float, float], end: tuple[float, float], width: float) -> Polygon:
    return LineString([start, end]).buffer(width / 2, cap_style="flat")
