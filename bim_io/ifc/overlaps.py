"""Elements that only make sense beside another: duplicates, finishes, widenings and corbels."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from bim_io.ifc.parts import Part
from bim_io.ifc.solid import TOUCH, Solid, Surroundings
from design.messages import Text
from design.messages import reading as say
from design.model.building import Beam, Column, Element, Kind, Wall
from design.model.checks import Status

_WITHIN = 0.85
"""An element with this share of its height inside another of its kind is a copy of it."""
_OVERRUN = 1000.0
"""A widening may run on this far past the beams that it lies against, at a corner or a column."""
_NARROWER = 0.75
_JOINT_GAP = 60.0
_SIDE_GAP = 5.0
"""Twin beams at a movement joint stand further apart."""


@dataclass(frozen=True)
class Dependence:
    """An exclusion that names another element, and so waits until marks are given."""

    reason: Text
    other: str
    status: Status
    in_frame: bool = False
    """It passes load from one member to another, and so stays a beam."""


def find_copies(kinds: Mapping[Part, Kind]) -> dict[str, Dependence]:
    """Duplicates, and finishes modelled as a second column round the first."""
    found: dict[str, Dependence] = {}
    for kind in Kind:
        parts = [part for part in kinds if kinds[part] is kind]
        parts.sort(key=lambda p: (not p.concrete, -float(f"{p.body.volume:.4g}"), p.substance.assumed))
        rank = {part.body: i for i, part in enumerate(parts)}
        around = Surroundings([part.body for part in parts])
        for part in parts:
            solid = part.body
            near = around.near(solid.footprint, solid.bottom + 2 * TOUCH, solid.top - 2 * TOUCH)
            for other in (parts[rank[body]] for body in near if rank[body] < rank[solid]):
                if other.guid in found or part.guid in found:
                    continue
                if kind is Kind.COLUMN and (pair := _wrapped(part, other)):
                    found[pair[0].guid] = Dependence(say.FINISH, pair[1].guid, Status.SKIPPED)
                elif part.substance.material is other.substance.material and _inside(solid, other.body):
                    found[part.guid] = Dependence(say.DUPLICATE, other.guid, Status.SKIPPED)
    return found


def _shared_height(a: Solid | Element, b: Solid | Element) -> float:
    return min(a.top, b.top) - max(a.bottom, b.bottom)


def _inside(solid: Solid, other: Solid) -> bool:
    if _shared_height(solid, other) < _WITHIN * solid.height:
        return False
    if solid.footprint.intersection(other.footprint).area < 0.95 * solid.footprint.area:
        return False
    if other.upright_prism:
        return True
    plan = shapely.get_coordinates(shapely.point_on_surface(shapely.polygons(solid.triangles[:200, :, :2])))
    (low, high), (other_low, other_high) = solid.extent(plan), other.extent(plan)
    shared = np.nansum(np.clip(np.minimum(high, other_high) - np.maximum(low, other_low), 0, None))
    return bool(shared >= _WITHIN * np.nansum(high - low))


def _wrapped(first: Part, second: Part) -> tuple[Part, Part] | None:
    """The finish and the column, if one wraps the other. In doubt the column is the smaller."""
    inner, outer = sorted((first, second), key=lambda part: part.body.footprint.convex_hull.area)
    core, casing = inner.body.footprint.convex_hull, outer.body.footprint.convex_hull
    wraps = (
        inner.concrete
        and casing.area > 1.05 * core.area
        and casing.buffer(1).contains(core)
        and _shared_height(inner.body, outer.body) > _WITHIN * outer.body.height
        and outer.body.height > 1500
        and core.area > 0.2 * casing.area
    )
    return (outer, inner) if wraps else None


def find_attachments(elements: Sequence[Element]) -> dict[str, Dependence]:
    """Strips along a beam, corbels on a column and packing blocks, which exporters class as beams."""
    members = [
        element
        for element in elements
        if isinstance(element, Beam | Column | Wall)
        and (element.exclusion is None or element.exclusion.status is not Status.SKIPPED)
    ]
    tree = shapely.STRtree([member.footprint for member in members])
    found = {}
    for beam in (member for member in members if isinstance(member, Beam)):
        near = [members[i] for i in sorted(tree.query(beam.footprint, "dwithin", _JOINT_GAP))]
        near = [other for other in near if other is not beam and _shared_height(beam, other) > -TOUCH]
        if dependence := _as_short_piece(beam, near) or _as_widening(beam, near):
            found[beam.guid] = dependence
    return found


def _length(beam: Beam) -> float:
    return math.dist(beam.start[:2], beam.end[:2])


def _as_short_piece(beam: Beam, near: list[Element]) -> Dependence | None:
    if not near or _length(beam) > 4 * max(beam.section.b, beam.section.h):
        return None
    beside = [other for other in near if _shared_height(beam, other) > TOUCH]
    beams = [other for other in near if isinstance(other, Beam)]
    packing = [other for other in beams if other not in beside]
    covered = shapely.union_all([other.footprint for other in packing]).intersection(beam.footprint).area
    if covered > 0.5 * beam.footprint.area and not any(other in beside for other in beams):
        return Dependence(say.BLOCK, packing[0].guid, Status.NOT_DESIGNED)
    uprights = [other for other in beside if not isinstance(other, Beam)]
    if len(uprights) != 1 or any(other in beside for other in beams):
        return None
    projection = beam.footprint.difference(uprights[0].footprint).area / beam.section.b
    ends = np.array([beam.start, beam.end])[:, :2]
    axis = shapely.LineString(ends + (ends - ends[::-1]) * _JOINT_GAP / _length(beam))
    # One that springs from the upright is a cantilever of the frame.
    if projection > beam.section.h or (
        projection > beam.section.h / 3 and axis.intersects(uprights[0].footprint)
    ):
        return None
    return Dependence(say.CORBEL, uprights[0].guid, Status.NOT_DESIGNED, in_frame=len(near) > 1)


def _as_widening(strip: Beam, near: list[Element]) -> Dependence | None:
    hosts = list(_hosts(strip, near))
    alongside = sum(length for length, _ in hosts)
    if alongside < max(_length(strip) / 2, _length(strip) - _OVERRUN):
        return None
    return Dependence(say.WIDENING, max(hosts, key=lambda pair: round(pair[0]))[1].guid, Status.NOT_DESIGNED)


def _hosts(strip: Beam, near: list[Element]) -> Iterator[tuple[float, Beam]]:
    """The larger beams that the strip lies against, and for what length."""
    for host in near:
        if not isinstance(host, Beam) or host.exclusion or not _lesser(strip, host):
            continue
        along = (np.array(host.end) - host.start)[:2] / _length(host)
        ends = (np.array([strip.start, strip.end]) - host.start)[:, :2]
        x, y = ends @ along, ends @ [-along[1], along[0]]
        against = np.abs(y).max() <= (host.section.b + strip.section.b) / 2 + _SIDE_GAP
        if against and np.ptp(y) < 0.1 * np.ptp(x):
            yield max(0.0, min(x.max(), _length(host)) - max(x.min(), 0.0)), host


def _lesser(strip: Beam, host: Beam) -> bool:
    """A beam beside a thin, tall panel is smaller, but no narrower."""
    ratio = strip.section.area / host.section.area
    smaller = ratio <= _NARROWER or (ratio <= 1 and _length(strip) < _length(host) / 3)
    return smaller and strip.section.b <= host.section.b + TOUCH
