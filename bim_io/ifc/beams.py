"""A beam's axis and full section, from its solid and the concrete around it.

Exporters cut out of a beam whatever a slab, a column or another beam shares with it. So the box round the
solid is divided into cells, and the beam is prismatic if some concrete, its own or not, fills every cell.
"""

import math
from dataclasses import dataclass, replace

import numpy as np
import shapely

from bim_io.ifc.cells import (
    CHAMFER,
    FINEST,
    JOINT_GAP,
    SLEEVE,
    WIDEST_SUPPORT,
    Axis,
    Cells,
    Rectangle,
    middles,
    run_lengths,
    strongest_rectangle,
)
from bim_io.ifc.flanges import is_web
from bim_io.ifc.haunches import Profile, has_open_dap, profile_of
from bim_io.ifc.openings import web_openings
from bim_io.ifc.parts import Part
from bim_io.ifc.solid import TOUCH, Solid, Surroundings, narrowest_box, polygons, shadow
from design.messages import Text
from design.messages import reading as say
from design.model.building import Beam, Element, Kind, Point3, Section, Stretch
from design.model.checks import Exclusion, Status

_SMALL_PROJECTIONS = 0.1
"""The share of a beam's concrete that may lie outside the rectangle it is designed as."""


@dataclass(frozen=True)
class FittedBeam:
    element: Element
    repair: Text | None = None
    """The note that says how its section differs from its solid."""


def axis_of(solid: Solid, main_angle: float = 0.0) -> Axis:
    """It points along the building's x axis, or else along its y axis, rather than against them."""
    box = solid.box
    backwards = math.cos(box.angle - main_angle - math.radians(40)) < 0
    level = Axis(np.array(box.centre), box.angle + math.pi * backwards, 0.0)
    side = narrowest_box(level.to_local(solid.vertices)[:, ::2])
    sloping = side.width < solid.height - 2 and abs(math.cos(side.angle)) > 0.1
    return replace(level, slope=math.tan(side.angle)) if sloping else level


def fit_beam(part: Part, concrete: Surroundings, slabs: Surroundings, main_angle: float) -> FittedBeam:
    solid = part.body
    axis = axis_of(solid, main_angle)
    cells = Cells.round(solid, axis, concrete)
    if fault := _not_one_line(cells):
        return FittedBeam(Element(kind=Kind.BEAM, exclusion=_excluded(fault), **part.fields()))
    if not part.concrete:
        return FittedBeam(_beam(part, cells, cells.bounds, None))
    if part.substance.precast:
        cells = replace(cells, grouted=SLEEVE)
    core, fault = _own_section(cells, slabs)
    fault = say.DAPPED_END if has_open_dap(cells) else fault
    if fault is say.SHAPED_BEAM and is_web(cells, core):
        return FittedBeam(_beam(part, cells, _with_slab(cells, core, slabs), None), say.ON_ITS_WEB)
    if fault in (say.VARYING_BEAM, say.SHAPED_BEAM) and (profile := profile_of(cells)):
        fault = profile.fault or (say.PIERCED_BEAM if _roofed(profile.cells, slabs) else None)
        if fault is None:
            return FittedBeam(_varying_beam(part, profile, slabs), say.COMMON_SECTION)
    if fault is say.PIERCED_BEAM and (openings := web_openings(cells)):
        full = _with_slab(cells, core, slabs)
        beam = replace(_beam(part, cells, full, None), openings=openings)
        return FittedBeam(beam, say.DEEPENED if full != core else None)
    full = _with_slab(cells, core, slabs) if fault in (None, say.PIERCED_BEAM) else core
    trimmed = say.TRIMMED if fault is None and core != cells.bounds else None
    return FittedBeam(_beam(part, cells, full, fault), say.DEEPENED if full != core else trimmed)


def _excluded(fault: Text | None) -> Exclusion | None:
    return Exclusion(Status.NOT_DESIGNED, fault()) if fault else None


def _centre(axis: Axis, x: float, section: Rectangle) -> Point3:
    local = np.array([x, (section.y0 + section.y1) / 2, (section.z0 + section.z1) / 2])
    east, north, up = axis.to_world(local).round(3).tolist()
    return east, north, up


def _section(axis: Axis, section: Rectangle) -> Section:
    depth = (section.z1 - section.z0) / math.hypot(1, axis.slope)
    return Section(round(section.y1 - section.y0, 1), round(depth, 1))


def _beam(part: Part, cells: Cells, section: Rectangle, fault: Text | None) -> Beam:
    return Beam(
        kind=Kind.BEAM,
        start=_centre(cells.axis, cells.x[0], section),
        end=_centre(cells.axis, cells.x[-1], section),
        section=_section(cells.axis, section),
        exclusion=_excluded(fault),
        **part.fields(),
    )


def _varying_beam(part: Part, profile: Profile, slabs: Surroundings) -> Beam:
    axis, common = profile.cells.axis, profile.common
    full = _with_slab(profile.cells, common, slabs)

    def deepened(own: Rectangle) -> Rectangle:
        return replace(own, z0=min(own.z0, full.z0), z1=max(own.z1, full.z1))

    stretches = tuple(
        Stretch(
            start=_centre(axis, each.x0, deepened(each.mean)),
            end=_centre(axis, each.x1, deepened(each.mean)),
            section=_section(axis, deepened(each.mean)),
            core_start=_centre(axis, each.x0, deepened(each.core)),
            core=_section(axis, deepened(each.core)),
        )
        for each in profile.lengths
    )
    side = max(
        polygons(shadow(axis.to_local(profile.cells.solid.triangles)[:, :, ::2])), key=lambda it: it.area
    )
    ring = axis.to_world(np.insert(np.array(side.exterior.coords), 1, (full.y0 + full.y1) / 2, axis=1))
    outline = tuple((x, y, z) for x, y, z in ring.round(3).tolist())
    return replace(_beam(part, profile.cells, full, None), stretches=stretches, outline=outline)


def _not_one_line(cells: Cells) -> Text | None:
    present = cells.present
    stations = np.asarray(present.any(axis=1))
    if not stations.any():
        return say.UNKNOWN_SHAPE
    common = present[stations].mean(axis=0) > 0.8
    widths = (present * np.diff(cells.y)).sum(axis=1)[stations]
    if not common.any() and np.median(widths) < 0.75 * (cells.y[-1] - cells.y[0]):
        return say.CURVED_BEAM
    void = np.asarray(~(cells.own | cells.shared).any(axis=(1, 2)))
    return say.BROKEN_BEAM if run_lengths(void, cells.x).max() > WIDEST_SUPPORT else None


def _own_section(cells: Cells, slabs: Surroundings) -> tuple[Rectangle, Text | None]:
    if _pierced(cells):
        return cells.bounds, say.PIERCED_BEAM
    if not cells.hollow.any():
        return cells.bounds, None
    core = strongest_rectangle(np.asarray(~cells.hollow.any(axis=0)), cells.y, cells.z)
    areas = cells.station_areas
    if core is not None and core.area >= (1 - _SMALL_PROJECTIONS) * areas.mean():
        return core, None
    if core is not None and _rest_is_slab(cells, core, slabs):
        return core, None
    variation = np.ptp(areas) / max(areas.max(), 1.0)
    fault = say.SHAPED_BEAM if variation < 0.05 else say.VARYING_BEAM
    if variation < 0.2 and _wander(cells) > 2 * CHAMFER:
        fault = say.CURVED_BEAM
    if core is None or core.area < 0.3 * areas.mean():
        core = strongest_rectangle(cells.hollow.mean(axis=0) < 0.5, cells.y, cells.z)
    return core or cells.bounds, fault


def _rest_is_slab(cells: Cells, core: Rectangle, slabs: Surroundings) -> bool:
    """A T or an L whose flange was modelled twice: in the beam's profile, and as the slab."""
    y, z = middles(cells.y), middles(cells.z)
    web = np.outer((y > core.y0) & (y < core.y1), (z > core.z0) & (z < core.z1))
    rest = cells.centres[cells.own & ~web]
    return len(rest) > 0 and slabs.fill(rest, besides=cells.solid).mean() > 0.9


def _wander(cells: Cells) -> float:
    """How far the middle of the section moves sideways along the beam."""
    present = cells.present[cells.present.any(axis=1) & ~cells.joints.any(axis=1)] * np.diff(cells.y)
    return float(np.ptp(present @ middles(cells.y) / present.sum(axis=1))) if len(present) else 0.0


def _pierced(cells: Cells) -> bool:
    """Whether light passes through the beam, sideways or from above, where no other concrete is."""
    if len(cells.solid.faces) <= 12:
        return False
    local = cells.axis.to_local(cells.solid.triangles)
    bounds = cells.bounds
    for seen, depth, middle in (([0, 2], 1, bounds.y0 + bounds.y1), ([0, 1], 2, bounds.z0 + bounds.z1)):
        holes = [
            shapely.Polygon(ring) for part in polygons(shadow(local[:, :, seen])) for ring in part.interiors
        ]
        holes = [hole for hole in holes if hole.area > max(300, cells.grouted**2)]
        centres = shapely.get_coordinates([hole.point_on_surface() for hole in holes])
        probes = cells.axis.to_world(np.insert(centres, depth, middle / 2, axis=1))
        if not cells.concrete.fill(probes, besides=cells.solid).all():
            return True
    return False


def _roofed(cells: Cells, slabs: Surroundings) -> bool:
    """Whether a slab lies over a notch in the top, which makes a duct of it."""
    over = replace(cells, z=cells.z[-1] + np.array([0.0, 2 * TOUCH])).centres[:, :, 0]
    return bool(
        slabs.fill(over[cells.hollow[:, :, -3:].any(axis=2) & cells.present], besides=cells.solid).any()
    )


def _with_slab(cells: Cells, core: Rectangle, slabs: Surroundings) -> Rectangle:
    """The section grown through a slab that lies on it, or under it, over its whole length and width."""
    across = (middles(cells.y) > core.y0) & (middles(cells.y) < core.y1)
    present = cells.present & across
    plan = cells.centres[:, :, 0, :2][present]
    climb = cells.axis.slope * np.broadcast_to(middles(cells.x)[:, None], present.shape)[present]
    tops, soffits = set(), set()
    for slab in slabs.near(cells.solid.footprint, cells.solid.bottom, cells.solid.top):
        low, high = (level - climb for level in slab.extent(plan))
        on = (low <= core.z1 + TOUCH) & (high > core.z1 + FINEST)
        under = (np.abs(high - core.z0) <= TOUCH) & (low < core.z0 - FINEST)
        if on.any():
            tops.add(float(high[on].min()))
        if under.any():
            soffits.add(float(low[under].max()))

    def filled(bottom: float, top: float) -> bool:
        layers = np.linspace(bottom, top, 4)
        strip = replace(cells, z=layers)
        empty = ~(strip.own | strip.shared) & present[:, :, None]
        # The last stretch may run on into a column, past the edge of the slab.
        x = middles(cells.x)
        inner = np.minimum(x - cells.x[0], cells.x[-1] - x) > min(core.y1 - core.y0, np.ptp(cells.x) / 10)
        return not (run_lengths(empty, cells.x)[inner] > JOINT_GAP).any()

    for top in sorted(tops, reverse=True):
        if filled(core.z1, top):
            return replace(core, z1=top)
    for soffit in sorted(soffits):
        if filled(soffit, core.z0):
            return replace(core, z0=soffit)
    return core
