"""The concrete of a stack. Points are (level, y, z) in the axes of its first lift, unless a lift is named."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from design.model.column_shapes import depth_inside, outline
from design.model.structure import Base, ColumnStack, Lift
from design.model.units import Array


def in_lift(stack: ColumnStack, lift: Lift, points: Array) -> Array:
    first = stack.lifts[0]
    aligned = lift.centre == first.centre and lift.angle == first.angle
    return points if aligned else lift.to_local(first.to_world(points))


def host_at(stack: ColumnStack, level: float) -> Lift | Base:
    if stack.base is not None and level < stack.lifts[0].bottom:
        return stack.base
    return next((lift for lift in stack.lifts if level < lift.top), stack.lifts[-1])


def side_depth(stack: ColumnStack, host: Lift | Base, points: Array) -> Array:
    """From each point to the nearest upright face of a lift or of the base; negative outside."""
    if isinstance(host, Lift):
        return depth_inside(host.section, in_lift(stack, host, points)[:, 1:])
    plan = stack.lifts[0].to_world(points)[:, :2]
    reach = shapely.distance(host.footprint.boundary, shapely.points(plan))
    return np.asarray(np.where(shapely.contains_xy(host.footprint, plan[:, 0], plan[:, 1]), reach, -reach))


def plan_of(host: Lift | Base) -> BaseGeometry:
    """In the world's coordinates."""
    if isinstance(host, Base):
        return host.footprint
    own = outline(host.section)
    return shapely.transform(own, lambda plan: host.to_world(np.insert(plan, 0, 0.0, axis=1))[:, :2])
