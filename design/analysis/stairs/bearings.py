"""What a strip of a stair rests on."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon

from design.analysis.plan import GAP, Finder, merged, polygons_of, snap
from design.model.building import Beam, Element, Kind, Material, Slab
from design.model.stairs import Bearing, Strip
from design.model.units import Array

SHORT = 310.0
"""A flight that ends in a riser is exported up to one tread short of its floor."""
_BUILD_UP = 160.0
"""The foot of a flight may be drawn on the finished floor."""
_STEP = 5.0
_ANCHORING = 1200.0
_SEAT = 100.0
_ONE_SUPPORT = 500.0
_ACROSS = np.linspace(-0.45, 0.45, 10)


def find_bearings(strip: Strip, carriers: Finder[Element]) -> list[Bearing]:
    """Whatever touches most of its width, in order along it. Concrete comes before masonry and steel."""
    reach = strip.plan(strip.x0 - SHORT, strip.x1 + SHORT)
    _, low, _, high = strip.profile.bounds
    found = [
        bearing
        for element in carriers.near(reach, low - _BUILD_UP, high + GAP)
        for bearing in _bearings_on(strip, element)
    ]
    bearings: list[Bearing] = []
    for each in sorted(found, key=lambda it: (it.concrete.is_empty, it.kind is Kind.SLAB, gap_to(strip, it))):
        twin = next((i for i, other in enumerate(bearings) if _apart(each, other) < _ONE_SUPPORT), None)
        if twin is None:
            bearings.append(each)
        elif gap_to(strip, each) < gap_to(strip, bearings[twin]) - GAP and not each.concrete.is_empty:
            bearings[twin] = _joined(each, bearings[twin])
        else:
            bearings[twin] = _joined(bearings[twin], each)
    return sorted(bearings, key=lambda bearing: bearing.x)


def gap_to(strip: Strip, bearing: Bearing) -> float:
    return max(0.0, bearing.faces[0] - strip.x1, strip.x0 - bearing.faces[1])


def misses(strip: Strip, bearing: Bearing) -> bool:
    return gap_to(strip, bearing) > GAP or _is_overhead(strip, bearing) or _is_tiptoe(strip, bearing)


def _is_overhead(strip: Strip, bearing: Bearing) -> bool:
    """A flight that ends a riser under its floor meets a shallow beam with the top of its waist only."""
    at_head = bearing.kind is Kind.BEAM and bearing.faces[0] > strip.x1 - GAP
    return at_head and bool(bearing.concrete.bounds[1] > (strip.soffit[-1, 1] + strip.back[-1, 1]) / 2)


def _heel(strip: Strip) -> float:
    """Where the sole of a flight meets its soffit."""
    first = strip.segments[0]
    return first.x0 + (strip.levels[0] - first.z0) / first.slope


def _is_tiptoe(strip: Strip, bearing: Bearing) -> bool:
    """A flight is exported cut level at its floor, also where it starts over the edge of the opening."""
    if strip.segments[0].slope <= 0 or bearing.concrete.is_empty or bearing.faces[0] > strip.x0 + GAP:
        return False
    _, _, edge, top = bearing.concrete.bounds
    return bool(top < strip.levels[0] + GAP and edge < _heel(strip) - GAP)


def ground_bearing(strip: Strip) -> Bearing:
    return Bearing(x=strip.x0 + _SEAT, faces=(strip.x0, strip.x0 + 2.5 * _SEAT))


def resting(strip: Strip, bearings: Sequence[Bearing]) -> Strip:
    """The strip on its bearings. One that it stops short of is taken to be cast out to meet it."""
    return replace(strip, bearings=tuple(_met(strip, each) for each in bearings))


def _met(strip: Strip, bearing: Bearing) -> Bearing:
    if _is_tiptoe(strip, bearing):
        return _cast_under(strip, bearing)
    return _cast_out(strip, bearing) if gap_to(strip, bearing) or _is_overhead(strip, bearing) else bearing


def _cast_under(strip: Strip, bearing: Bearing) -> Bearing:
    """The soffit goes on down to the support. The span is still taken from where that really is."""
    heel, sole, back = _heel(strip), strip.levels[0], bearing.faces[0]
    wedge = Polygon([(heel, sole), (back, sole), (back, sole - (heel - back) * strip.segments[0].slope)])
    whole = bearing.concrete | shapely.clip_by_rect(wedge, back, bearing.concrete.bounds[1], heel, sole)
    concrete = shapely.MultiPolygon(polygons_of(whole))
    return replace(bearing, faces=(back, heel), concrete=concrete, underfoot=True, edge=bearing.faces[1])


def _cast_out(strip: Strip, bearing: Bearing) -> Bearing:
    x0, x1 = min(bearing.faces[0], strip.x1), max(bearing.faces[1], strip.x0)
    _, bottom, _, top = bearing.concrete.bounds
    if _is_overhead(strip, bearing):
        bottom = strip.soffit[-1, 1]
    whole = bearing.concrete | shapely.box(x0, bottom, x1, top)
    return replace(bearing, faces=(x0, x1), concrete=shapely.MultiPolygon(polygons_of(whole)))


def _apart(first: Bearing, second: Bearing) -> float:
    return max(first.faces[0] - second.faces[1], second.faces[0] - first.faces[1])


def _joined(main: Bearing, other: Bearing) -> Bearing:
    pieces = [each.concrete for each in (main, other) if not each.concrete.is_empty]
    if len(pieces) < 2:
        return main
    return replace(main, concrete=shapely.MultiPolygon(polygons_of(merged(pieces, GAP))))


def _bearings_on(strip: Strip, element: Element) -> Iterator[Bearing]:
    x = np.arange(np.floor((strip.x0 - _ANCHORING) / _STEP), (strip.x1 + _ANCHORING) / _STEP) * _STEP
    local = np.stack(np.broadcast_arrays(x[:, None] + _STEP / 2, _ACROSS * strip.width, 0.0), axis=-1)
    points = strip.to_world(local)
    covered = shapely.contains_xy(element.footprint, points[..., 0], points[..., 1]).mean(axis=1) > 0.55
    if not covered.any() or _slopes(element):
        return
    soffit = np.maximum(np.interp(x, *strip.soffit.T), strip.levels[0])
    back = np.minimum(np.interp(x, *strip.back.T), strip.levels[1])
    on_sole = (soffit <= strip.levels[0] + 1) & (strip.segments[0].slope > 0)
    floor = element.kind in (Kind.SLAB, Kind.FOOTING)
    touching = covered & (element.top >= soffit - np.where(on_sole & floor, _BUILD_UP, GAP / 2))
    # A wall that only stands on a landing does not hold it up.
    butts = floor or (element.kind is Kind.BEAM and not covered[x < strip.x1 - GAP].any())
    touching &= element.bottom < (
        np.maximum(back, soffit + _SEAT) - GAP / 2 if butts else (soffit + back) / 2
    )
    touching &= (x > strip.x0 - SHORT) & (x < strip.x1 + SHORT - _STEP)
    for x0, x1 in _stretches(x, touching):
        whole = next((a, b) for a, b in _stretches(x, covered) if a <= x0 and x1 <= b)
        if bearing := _bearing(strip, element, (x0, x1), whole):
            yield bearing


def _slopes(element: Element) -> bool:
    if isinstance(element, Beam):
        return abs(element.start[2] - element.end[2]) > GAP
    return isinstance(element, Slab) and element.top - element.bottom > element.thickness + 3 * GAP


def _stretches(x: Array, chosen: Array) -> list[tuple[float, float]]:
    edges = np.flatnonzero(np.diff(np.r_[0, chosen.astype(int), 0])).reshape(-1, 2)
    return [(float(x[first]), float(x[last - 1]) + _STEP) for first, last in edges]


def _bearing(
    strip: Strip, element: Element, contact: tuple[float, float], whole: tuple[float, float]
) -> Bearing | None:
    (x0, x1), cast = contact, element.material is Material.CONCRETE
    seated = min(x1, strip.x1) - max(x0, strip.x0)
    if not cast and seated < 0.9 * _SEAT:
        return None
    at_start, at_end = x0 < strip.x0 + GAP, x1 > strip.x1 - GAP
    underfoot = (
        at_start and strip.segments[0].slope > 0 and element.top < strip.levels[0] + GAP and seated > GAP
    )
    seat = min((x1 - x0) / 2, 1.5 * _SEAT if underfoot else _SEAT)
    x = x1 - seat if at_start else x0 + seat if at_end else (x0 + x1) / 2
    if underfoot:
        x = max(x, strip.x0 + min(seated / 2, _SEAT / 2))
    top = max(element.top, strip.levels[0]) if underfoot else element.top
    return Bearing(
        guid=element.guid,
        mark=element.mark,
        kind=element.kind,
        x=snap(x),
        faces=(x0, x1),
        concrete=shapely.box(whole[0], element.bottom, whole[1], top) if cast else Polygon(),
        underfoot=underfoot and cast,
    )
