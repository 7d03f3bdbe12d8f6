"""Punching with moment under each column and short wall, and bearing on the concrete."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.messages import foundations as say
from design.model.building import Kind
from design.model.checks import Check
from design.model.foundations import Foundation, X, Y
from design.model.units import Array
from design.sections.deck_plan import segments_of
from design.sections.perimeters import Perimeter
from design.verify.foundation import criteria
from design.verify.foundation.placed import Placed
from design.verify.governing import worst

_WAYS = np.vstack([np.eye(2), -np.eye(2)])
_ALONG_A_SIDE = np.linspace(0.1, 0.9, 5)[:, None, None]


def check_punching(placed: Placed) -> Iterator[Check]:
    """A narrow web carries its columns in one-way shear. Columns that stand close may also punch as one."""
    foundation = placed.foundation
    if not all((axis, False) in placed.layers for axis in (X, Y)):
        return
    level = (placed.layers[X, False].level + placed.layers[Y, False].level) / 2
    boxes = {
        index: shapely.box(*seat.faces.ravel())
        for index, seat in enumerate(foundation.seats)
        if seat.kind is not Kind.BEAM and not seat.masonry
    }
    areas: list[tuple[Sequence[int], BaseGeometry]] = [([index], box) for index, box in boxes.items()]
    areas += [
        ((i, j), boxes[i].union(boxes[j]).convex_hull)
        for i, j in combinations(boxes, 2)
        if boxes[i].dwithin(boxes[j], 2 * foundation.thickness)
    ]
    d, web = (
        foundation.thickness - level,
        foundation.crown if foundation.stepped and foundation.has_web else None,
    )
    for seats, loaded in areas:
        if web is None or loaded.bounds[3] - loaded.bounds[1] + d < web.bounds[3] - web.bounds[1]:
            yield from _punch(placed, seats, loaded, d, level)
    if foundation.stepped and foundation.crown is not None and boxes:
        yield from _punch(placed, list(boxes), foundation.crown, foundation.edge_thickness - level, level)


def _punch(
    placed: Placed, seats: Sequence[int], loaded: BaseGeometry, d: float, level: float
) -> Iterator[Check]:
    """`d` places the section. Where the top slopes, what resists is the mean depth at the section itself."""
    foundation, code, rule = placed.foundation, placed.code, placed.code.FOUNDATIONS.punching_stress
    sides = np.ptp(shapely.get_coordinates(loaded), axis=0)
    place = say.UNDER(mark=tuple(foundation.seats[index].mark for index in seats))
    for section in _sections(loaded, d, foundation) if d > 0 else ():
        places = section.segments[:, 0] + _ALONG_A_SIDE * (section.segments[:, 1] - section.segments[:, 0])
        depth = min(
            d, float(foundation.top_at(places).mean(axis=0) @ section.lengths / section.length) - level
        )
        force, along_x, along_y = _net_load(placed, seats, section).T
        stresses = np.abs(section.stresses(np.column_stack([force, along_y, -along_x]), code)).max(axis=1)
        strength = rule(
            fc=foundation.spec.fc,
            d=depth,
            bo=section.length,
            beta=sides.max() / sides.min(),
            sides=section.sides,
        )
        stresses, strengths = stresses * d / max(depth, 1.0), placed.phi(code.phi_shear())[:, 0] * strength
        for row in worst(stresses, strengths, placed.bed.factored) or ():
            check = placed.check(criteria.PUNCHING, rule, stresses[row], strengths[row], row, place)
            yield replace(check, terms=(("Vu", force[row]), ("bo", section.length), ("d", depth)))


def _sections(loaded: BaseGeometry, d: float, foundation: Foundation) -> Iterator[Perimeter]:
    """The closed one, and each shorter one that runs out to an edge.

    The shortest need not govern, as it does in a slab: it encloses more of the soil's push.
    """
    closed, far = loaded.buffer(d / 2, join_style="mitre", mitre_limit=1.5), foundation.size.sum()
    corners, centre = shapely.get_coordinates(closed), np.array(loaded.centroid.coords[0])
    rings = [
        shapely.multipoints(np.vstack([corners + far * np.array(move) for move in product((0, x), (0, y))]))
        for x, y in product((0, -1, 1), repeat=2)
    ]
    hulls = shapely.convex_hull(np.array(rings))
    lines = shapely.intersection(
        shapely.boundary(hulls), foundation.outline.buffer(-0.01, join_style="mitre")
    )
    rays = shapely.linestrings(centre + far * np.stack([0 * _WAYS, _WAYS], axis=1))
    for index, (hull, line) in enumerate(zip(hulls, lines, strict=True)):
        if line.length < 1 or (index and line.length > lines[0].length - 1):
            continue
        segments = segments_of([part for part in shapely.get_parts(line) if part.length > 0])
        # Straight from edge to edge, it is a section of one-way shear.
        if np.abs(segments[:, 1] - segments[:, 0]).sum(axis=0).min() > 1:
            yield Perimeter(
                segments=segments,
                enclosed=hull.intersection(foundation.outline),
                centre=centre,
                axes=np.eye(2),
                d=d,
                open_ways=_WAYS[~shapely.intersects(line, rays)],
                closed=closed.length,
            )


def _net_load(placed: Placed, seats: Sequence[int], section: Perimeter) -> Array:
    """Shape (row, 3): the seats' force less the soil's within the section, and its moments."""
    bed, burden = placed.bed, placed.bed.burden
    own = np.isin(burden.seats, seats)
    total = burden.patches[:, own].sum(axis=1)
    total[:, 1:] += burden.patches[:, own, 0] @ (burden.centres[own] - section.centre)
    box = np.reshape(section.enclosed.bounds, (2, 2))
    x, y = (np.clip(bed.grid[axis], *box[:, axis]) - section.centre[axis] for axis in (X, Y))
    widths, moments = (np.diff(x), np.diff(y)), (np.diff(x**2) / 2, np.diff(y**2) / 2)
    pairs = (widths, (moments[X], widths[Y]), (widths[X], moments[Y]))
    soil = np.column_stack([bed.lifts @ across @ along for along, across in pairs])
    filled = section.enclosed.area / np.prod(box[1] - box[0])
    return np.asarray((total - filled * soil) * bed.stable[:, None])


def check_bearing(placed: Placed) -> Iterator[Check]:
    """A column with starters has this check as its own. Steel counts by its outline, with no plate."""
    foundation, bed, rule = placed.foundation, placed.bed, placed.code.FOUNDATIONS.bearing_strength
    for index, seat in enumerate(foundation.seats):
        if seat.stack or seat.masonry:
            continue
        loads = bed.burden.patches[:, bed.burden.seats == index, 0].sum(axis=1)
        strength = rule(
            fc=foundation.spec.fc, area=seat.outline.area, spread=_spread(foundation, seat.outline)
        )
        for row in worst(loads, strength, bed.factored) or ():
            yield placed.check(criteria.BEARING, rule, loads[row], strength, row, say.UNDER(mark=seat.mark))


def _spread(foundation: Foundation, loaded: BaseGeometry) -> float:
    """√(A2/A1), with the load spreading at 1 in 2 as far as the concrete goes."""
    steep = foundation.crown is not None and (
        foundation.stepped
        or foundation.thickness - foundation.edge_thickness
        > foundation.crown.distance(foundation.outline.boundary) / 2
    )
    limit = foundation.crown if steep and foundation.crown is not None else foundation.outline
    reach = min(loaded.distance(limit.boundary), 2 * foundation.thickness)
    return 1 + 2 * reach / float(np.ptp(shapely.get_coordinates(loaded), axis=0).max())
