"""From waists to strips: each flight, with the landings and flights that lie in line with it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.analysis.plan import GAP, left_of, snap
from design.model.building import Element
from design.model.stairs import Segment, Strip, Waist, crossing
from design.model.units import Array

SOLE = 480.0
"""The most that a stair reaches past its plane soffits, in the sole of a flight or in a last step."""
_FAR = 1e5


@dataclass(frozen=True, eq=False)
class Lane:
    strip: Strip
    waists: tuple[Waist, ...]
    """One for each segment."""


def find_lanes(waists: Sequence[Waist], elements: Mapping[str, Element]) -> list[Lane]:
    lanes: list[Lane] = []
    for flight in sorted((w for w in waists if w.sloping), key=lambda w: round(w.level)):
        if not any(flight in lane.waists for lane in lanes):
            lanes.append(_lane(flight, waists, elements))
    return lanes


def lane_across(landing: Waist, direction: Array) -> Lane:
    """A landing as a strip of its own."""
    blank = _band(landing, direction)
    return Lane(replace(blank, segments=(_segment(blank, landing),)), (landing,))


def reach_along(strip: Strip, shape: BaseGeometry) -> tuple[float, float] | None:
    """The stations between which a shape lies on the strip's middle line."""
    middle = shapely.LineString(strip.to_world(np.array([[-_FAR, 0, 0], [_FAR, 0, 0]]))[:, :2])
    x = (shapely.get_coordinates(middle & shape) - strip.origin) @ np.array(strip.direction)
    return (snap(x.min()), snap(x.max())) if len(x) else None


def _band(waist: Waist, direction: Array) -> Strip:
    corners, side = shapely.get_coordinates(waist.outline), left_of(direction)
    x, y = (corners - corners[0]) @ direction, (corners - corners[0]) @ side
    east, north = corners[0] + x.min() * direction + (y.min() + y.max()) / 2 * side
    return Strip(
        origin=(float(east), float(north)),
        direction=(float(direction[0]), float(direction[1])),
        width=snap(np.ptp(y)),
        segments=(),
    )


def _segment(strip: Strip, waist: Waist) -> Segment:
    x0, x1 = reach_along(strip, waist.outline) or (0.0, 0.0)
    return Segment(
        guid=waist.guid,
        x0=x0,
        x1=x1,
        z0=snap(waist.soffit(strip.to_world(np.array([x0, 0, 0]))[:2])),
        slope=round(float(np.dot(waist.gradient, strip.direction)), 5),
        thickness=waist.thickness,
        mean_depth=waist.mean_depth,
        loaded_width=strip.width,
    )


def _lane(flight: Waist, waists: Sequence[Waist], elements: Mapping[str, Element]) -> Lane:
    blank = _band(flight, np.array(flight.gradient) / np.hypot(*flight.gradient))
    lying = {waist: _segment(blank, waist) for waist in waists if _is_in_line(blank, waist)}
    lying[flight] = _segment(blank, flight)
    chain = [*list(_following(flight, lying, -1))[::-1], flight, *_following(flight, lying, 1)]
    segments = [lying[waist] for waist in chain]
    folds = [snap(crossing(a, 0, b, 0)[0]) for a, b in pairwise(segments)]
    first, last = (reach_along(blank, elements[w.guid].footprint) for w in (chain[0], chain[-1]))
    start = max(first[0], segments[0].x0 - SOLE) if first else segments[0].x0
    end = min(last[1], segments[-1].x1 + SOLE) if last else segments[-1].x1
    cut = tuple(
        replace(each, x0=x0, x1=x1, z0=float(each.at(x0)[1]))
        for each, (x0, x1) in zip(segments, pairwise([start, *folds, end]), strict=True)
    )
    own = [elements[waist.guid] for waist in chain]
    levels = min(each.bottom for each in own), max(each.top for each in own)
    return Lane(replace(blank, segments=cut, levels=levels), tuple(chain))


def _is_in_line(strip: Strip, waist: Waist) -> bool:
    reach = reach_along(strip, waist.outline)
    if reach is None or reach[1] - reach[0] < SOLE / 2:
        return False
    band = strip.plan(*reach)
    covered = (band & waist.outline.buffer(GAP, join_style="mitre")).area > 0.8 * band.area
    if not waist.sloping:
        return covered
    rises = np.dot(waist.gradient, strip.direction) > 0.999 * np.hypot(*waist.gradient)
    return bool(covered and rises and band.area > 0.9 * waist.outline.area)


def _following(start: Waist, lying: Mapping[Waist, Segment], way: int) -> Iterator[Waist]:
    """The waists that go on from one, up the lane or down it."""
    seen = [start]
    while found := [
        waist
        for waist, segment in lying.items()
        if waist not in seen and _fold_together(*(lying[seen[-1]], segment)[::way])
    ]:
        seen.append(found[0])
        yield found[0]


def _fold_together(lower: Segment, upper: Segment) -> bool:
    if abs(lower.slope - upper.slope) < 0.02 or abs(upper.x0 - lower.x1) > 2 * SOLE:
        return False
    fold = crossing(lower, 0, upper, 0)[0]
    return bool(max(lower.x0, lower.x1 - SOLE) < fold < min(upper.x1, upper.x0 + SOLE))
