"""Depth, cover, spacing, laps and bends of a footing's bars."""

from collections.abc import Iterator

import numpy as np
import shapely

from design.model.checks import Check
from design.model.foundations import X, Y
from design.model.spec import Exposure
from design.verify.cage import Bent
from design.verify.foundation import criteria
from design.verify.foundation.placed import Layer, Placed

_SLACK = 0.2
_FRESH_CONCRETE = 300.0


def check_workmanship(placed: Placed) -> Iterator[Check]:
    code, spec = placed.code, placed.foundation.spec
    yield placed.check(
        criteria.CONCRETE_STRENGTH, code.min_concrete_strength, code.min_concrete_strength(), spec.fc
    )
    for bent in placed.bent:
        group = bent.group
        yield from _covers(placed, bent)
        yield placed.check(
            criteria.STOCK_LENGTH, code.tension_lap, group.cut_length, placed.rules.stock_length
        )
        if group.mandrels:
            least = code.mandrel(db=group.diameter, stirrup=bent in placed.hoops)
            yield placed.check(criteria.MANDREL, code.mandrel, least, min(group.mandrels))
    for (_, top), layer in placed.layers.items():
        yield from _spacings(placed, layer)
        yield from _laps(placed, layer)
        if not top:
            rule = code.FOUNDATIONS.min_depth
            highest = (
                placed.foundation.edge_thickness if placed.foundation.stepped else placed.foundation.thickness
            )
            lowest = min(each.level for (_, upper), each in placed.layers.items() if not upper)
            yield placed.check(criteria.MIN_DEPTH, rule, rule(), highest - lowest)
    yield from _skin(placed)


def _covers(placed: Placed, bent: Bent) -> Iterator[Check]:
    """The underside and the edge are cast against the soil; the top and a web's sides are not."""
    foundation, code, db = placed.foundation, placed.code, bent.group.diameter
    offsets = bent.offsets[[0, -1]] if foundation.rectangular and foundation.crown is None else bent.offsets
    corners = bent.corners.copy()
    # A cut end has no radius.
    corners[[0, -1]] += bent.directions[[0, -1]] * [[db / 2], [-db / 2]]
    points = (corners + offsets[:, None]).reshape(-1, 3)
    if bent in placed.hoops:
        points = (bent.path + offsets[[0, -1], None]).reshape(-1, 3)
    plan = np.asarray(shapely.points(points[:, :2]))
    edges = shapely.distance(plan, foundation.outline.boundary) * shapely.intersects(plan, foundation.outline)
    cast = float(min(points[:, 2].min(), edges.min())) - db / 2
    yield placed.check(criteria.COVER, code.footing_cover, code.footing_cover(), cast + _SLACK)
    formed = float((foundation.top_at(points[:, :2]) - points[:, 2]).min()) - db / 2
    if (
        foundation.stepped
        and foundation.crown is not None
        and (high := points[:, 2] > foundation.edge_thickness).any()
    ):
        formed = min(formed, float(shapely.distance(plan[high], foundation.crown.boundary).min()) - db / 2)
    exposure = Exposure.WEATHER if foundation.spec.exposure is Exposure.INTERIOR else foundation.spec.exposure
    least = code.min_cover(exposure=exposure, db=db, stirrup=bent in placed.hoops)
    yield placed.check(criteria.COVER, code.min_cover, least, formed + _SLACK)


def _spacings(placed: Placed, layer: Layer) -> Iterator[Check]:
    foundation, code, db = placed.foundation, placed.code, float(layer.diameters.max())
    in_web = foundation.crown is not None and layer.level > foundation.edge_thickness
    shape = foundation.crown if in_web and foundation.crown is not None else foundation.outline
    low, high = shape.bounds[1 - layer.axis :: 2]
    gaps = np.diff(layer.places[layer.rows[0]])
    margins = (
        [layer.places[0] - low, high - layer.places[-1]]
        if foundation.rectangular and not placed.hoops
        else []
    )
    two_way = bool(foundation.size.max() <= 3 * foundation.size.min())
    widest = code.SLABS.max_spacing(h=foundation.edge_thickness, db=layer.diameters.min(), two_way=two_way)
    widest_gap = max([*gaps.tolist(), *margins], default=high - low)
    yield placed.check(criteria.BAR_SPACING, code.SLABS.max_spacing, widest_gap - _SLACK, widest)
    if np.isfinite(layer.rise):
        least = code.min_layer_gap(aggregate=foundation.spec.aggregate)
        yield placed.check(criteria.CLEAR_SPACING, code.min_layer_gap, least, layer.rise - db + _SLACK)
    if np.isfinite(pitch := layer.pitches.min()):
        lapped = any(strand.laps for strand in layer.strands)
        least = code.min_clear_spacing(db=db, aggregate=foundation.spec.aggregate, column=False)
        yield placed.check(criteria.CLEAR_SPACING, code.min_clear_spacing, least, pitch - db * (1 + lapped))


def _laps(placed: Placed, layer: Layer) -> Iterator[Check]:
    code, spec = placed.code, placed.foundation.spec
    for strand, cb in zip(
        layer.strands,
        np.minimum(layer.splitting, (layer.pitches - layer.diameters) / 2).tolist(),
        strict=True,
    ):
        if strand.laps:
            top = strand.level - strand.diameter / 2 > _FRESH_CONCRETE
            needed = code.tension_lap(db=strand.diameter, fc=spec.fc, fy=spec.fy, top=top, cb=cb)
            yield placed.check(criteria.LAP, code.tension_lap, needed, min(strand.laps))


def _skin(placed: Placed) -> Iterator[Check]:
    """Up each side of the stirrups of a strip that is deep or twisted."""
    code, foundation = placed.code, placed.foundation
    if not placed.hoops or not (placed.torque or foundation.thickness > code.skin_steel_depth()):
        return
    sides = np.concatenate([hoop.corners[:, Y] for hoop in placed.hoops])
    limit = code.crack_control_spacing(fy=foundation.spec.fy, clear_cover=code.footing_cover())
    rule = code.max_torsion_bar_spacing if placed.torque else code.skin_steel_depth
    if foundation.thickness <= code.skin_steel_depth():
        limit = code.max_torsion_bar_spacing()
    for side in (sides.min(), sides.max()):
        levels = sorted(strand.level for strand in placed.strands[X] if abs(strand.place - side) < 75)
        gap = np.diff(levels).max() if len(levels) > 1 else foundation.thickness
        yield placed.check(criteria.SKIN_STEEL, rule, gap, limit)
