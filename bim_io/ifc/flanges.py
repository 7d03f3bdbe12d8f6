"""A beam of L, T, I or like section, which is designed as its web if its flanges carry only themselves."""

from collections.abc import Container

import numpy as np
from shapely import LineString

from bim_io.ifc.cells import CHAMFER, Cells, Rectangle
from bim_io.ifc.parts import Part
from bim_io.ifc.solid import TOUCH, Solid, Surroundings
from design.model.building import Beam, Element

_THINNEST_WEB = 100.0
_LEAST_WEB = 0.35
"""Of the whole section."""
_GRAZE = 2500.0
"""A neighbour that shares less plan than this with a flange only passes its corner."""


def is_web(cells: Cells, core: Rectangle) -> bool:
    """Whether the rectangle is the one web of the section, from its soffit to its top."""
    filled = cells.hollow.mean(axis=0) < 0.5
    webs = np.diff(filled.astype(int), axis=0, prepend=0).clip(0).sum(axis=0)
    return bool(
        webs.max() == 1
        and core.z1 - core.z0 > np.ptp(cells.z) - CHAMFER
        and core.y1 - core.y0 >= _THINNEST_WEB
        and core.area > _LEAST_WEB * cells.station_areas.mean()
    )


def loads_a_flange(part: Part, beam: Element, others: Surroundings, in_place: Container[Solid]) -> bool:
    """Whether something meets only a flange, or lies on a ledge without being cast with the web."""
    assert isinstance(beam, Beam)
    solid = part.body
    web = LineString([beam.start[:2], beam.end[:2]]).buffer(beam.section.b / 2 + TOUCH, cap_style="flat")
    flanges = solid.footprint.buffer(TOUCH, join_style="mitre").difference(web)
    for other in others.near(flanges, solid.bottom, solid.top):
        if other is solid or other.footprint.intersection(flanges).area < _GRAZE:
            continue
        on_a_ledge = solid.bottom + CHAMFER < other.bottom < solid.top - CHAMFER
        if not other.footprint.intersects(web) or (on_a_ledge and other not in in_place):
            return True
    return False
