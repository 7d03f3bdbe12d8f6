"""Checks that hold for any bar: cover, mandrels and stock length; and those on the concrete alone."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from design.model.building import Kind
from design.model.checks import Check
from design.model.structure import Base
from design.model.units import Array
from design.sections.column_head import head_plan
from design.verify.cage import SLACK
from design.verify.column import criteria
from design.verify.column.concrete import in_lift, side_depth
from design.verify.column.groups import Group
from design.verify.column.placed import PlacedLift


def check_concrete(placed: PlacedLift) -> Iterator[Check]:
    lift, code = placed.lift, placed.code
    yield placed.check(
        criteria.CONCRETE_STRENGTH, code.min_concrete_strength, code.min_concrete_strength(), lift.spec.fc
    )
    if least := code.min_column_side(spiral=False):
        yield placed.check_length(criteria.LEAST_SIDE, code.min_column_side, least, min(lift.section.webs))


def check_bars(placed: PlacedLift, groups: Sequence[Group], stock_length: float) -> Iterator[Check]:
    """Of every bar that has some length in the lift, or in the base under it."""
    lift, code = placed.lift, placed.code
    low = lift.bottom if placed.index else -np.inf
    high = lift.top if lift is not placed.stack.lifts[-1] else np.inf
    alike: dict[tuple[float, bool], list[Group]] = {}
    for bent in groups:
        (bottom, top), flat = bent.extent, bent.flat
        if top > low and bottom < high:
            alike.setdefault((bent.group.diameter, flat), []).append(bent)
    for (db, stirrup), bents in alike.items():
        points = np.vstack([_points(bent, lift.bottom, lift.top) for bent in bents])
        yield from _check_cover(placed, points[(points[:, 0] >= low) & (points[:, 0] <= high)], db, stirrup)
        longest = max(bent.shape.group.cut_length for bent in bents)
        yield placed.check(criteria.STOCK_LENGTH, code.tension_lap, longest, stock_length)
        if mandrels := [mandrel for bent in bents for mandrel in bent.group.mandrels]:
            yield placed.check_length(
                criteria.MANDREL, code.mandrel, code.mandrel(db=db, stirrup=stirrup), min(mandrels)
            )


def _points(bent: Group, bottom: float, top: float) -> Array:
    """On the axis of every bar of the group, with those where a leg crosses the lift's two ends."""
    paths = bent.shape.path + bent.corners[0] + bent.offsets[:, None]
    points, (low, high) = [paths.reshape(-1, 3)], bent.extent
    for level in (level for level in (bottom + SLACK, top - SLACK) if low < level < high):
        starts, ends = paths[:, :-1].reshape(-1, 3), paths[:, 1:].reshape(-1, 3)
        crosses = (starts[:, 0] - level) * (ends[:, 0] - level) < 0
        start, step = starts[crosses], ends[crosses] - starts[crosses]
        points.append(start + step * ((level - start[:, 0]) / step[:, 0])[:, None])
    return np.vstack(points) if len(points) > 1 else points[0]


def _side_depth(placed: PlacedLift, points: Array, margin: float) -> Array:
    """The tail of a hook may go on into a beam that covers it by `margin` above and below."""
    lift, depth = placed.lift, side_depth(placed.stack, placed.lift, points)
    for i in np.flatnonzero((depth < margin - SLACK) & (points[:, 0] > lift.head)).tolist():
        level, y, z = in_lift(placed.stack, lift, points[i]).tolist()
        plan = head_plan(lift, level - margin + SLACK, level + margin - SLACK)
        if shapely.contains_xy(plan, y, z):
            depth[i] = plan.boundary.distance(shapely.Point(y, z))
    return depth


def _check_cover(placed: PlacedLift, points: Array, db: float, stirrup: bool) -> Iterator[Check]:
    stack, lift, code, below = placed.stack, placed.lift, placed.code, placed.below
    spiral = bool(placed.hoops.spiral)
    needed = code.min_cover(exposure=lift.spec.exposure, db=db, stirrup=stirrup, spiral=spiral)
    buried = points[:, 0] < lift.bottom - SLACK
    shaft, root = points[~buried], points[buried]
    if len(shaft):
        # The top of the floor is a face wherever no column goes on above.
        exposed = np.ones(len(shaft), bool)
        if lift is not stack.lifts[-1]:
            exposed = side_depth(stack, stack.lifts[placed.index + 1], shaft) < 0
        depth = np.minimum(
            _side_depth(placed, shaft, needed + db / 2), np.where(exposed, lift.top - shaft[:, 0], np.inf)
        )
        yield placed.check_length(
            criteria.COVER, code.min_cover, needed, depth.min() - db / 2, shaft[depth.argmin(), 0]
        )
    if not len(root):
        return
    lowest = float(root[:, 0].min())
    if not isinstance(below, Base):
        yield placed.check(criteria.COVER, code.min_cover, needed, 0.0, lowest)
        return
    yield placed.check_length(
        criteria.COVER, code.min_cover, needed, side_depth(stack, below, root).min() - db / 2, lowest
    )
    on_soil = below.kind in (Kind.FOOTING, Kind.PILE)
    rule, under = (code.footing_cover, code.footing_cover()) if on_soil else (code.min_cover, needed)
    yield placed.check_length(criteria.COVER, rule, under, lowest - below.bottom - db / 2, lowest)
