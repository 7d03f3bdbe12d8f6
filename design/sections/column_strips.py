"""The column strips of a slab with no beams, span by span."""

from dataclasses import dataclass

import numpy as np
import shapely

from design.codes.protocol import Code
from design.model.slabs import Deck, DeckSupport
from design.model.units import Array
from design.sections.deck_plan import TOUCH, DeckPlan, loaded_area, plan_of

_CONE = 0.25
"""A support that lies within this slope of a row of columns belongs to the row."""


@dataclass(frozen=True, kw_only=True, eq=False)
class ColumnStrip:
    """From one face of a column to the next support."""

    support: DeckSupport
    axis: int
    side: int
    face: float
    clear: float
    longer: float
    """The greater clear span of the two at this column."""
    low: float
    high: float


def column_strips(deck: Deck, code: Code) -> list[ColumnStrip]:
    """Of the columns under the deck that no beam meets. A cantilever has none."""
    plan, found = plan_of(deck), []
    for column in () if deck.on_soil else plan.bare_columns:
        if column.bottom > -deck.thickness - TOUCH:
            continue
        box = np.reshape(loaded_area(column).bounds, (2, 2))
        clear = np.array([[_clear_span(plan, box, axis, side) for side in (-1, 1)] for axis in (0, 1)])
        spans = np.where(clear > 0, clear + np.diff(box, axis=0).T, np.inf)
        for axis, end in np.argwhere(clear > 0).tolist():
            reaches = [
                code.SLABS.column_strip_reach(span=min(spans[axis, end], each)) for each in spans[1 - axis]
            ]
            middle = box[:, 1 - axis].mean()
            found.append(
                ColumnStrip(
                    support=column,
                    axis=axis,
                    side=2 * end - 1,
                    face=float(box[end, axis]),
                    clear=float(clear[axis, end]),
                    longer=float(clear[axis].max()),
                    low=float(middle - reaches[0]),
                    high=float(middle + reaches[1]),
                )
            )
    return found


def _clear_span(plan: DeckPlan, box: Array, axis: int, side: int) -> float:
    """Zero where the slab ends before any support."""
    along, across = side * np.eye(2)[axis], np.eye(2)[1 - axis]
    start = box.mean(axis=0) + along * np.ptp(box[:, axis]) / 2
    far = float(np.ptp(np.reshape(plan.floor.bounds, (2, 2))[:, axis]))
    apex = start + 2 * TOUCH * along
    ray = shapely.LineString([apex, apex + far * along])
    rays = (plan.column_boxes[:, 0 if side > 0 else 1, axis] - start[axis]) * side
    ahead = rays[
        (rays > plan.deck.thickness)
        & (np.abs((plan.column_boxes.mean(axis=1) - start) @ across) < _CONE * rays)
    ]
    crossed = (
        shapely.get_coordinates(ray.intersection(plan.lined))
        if plan.lined.intersects(ray)
        else np.zeros((0, 2))
    )
    clear = float(np.r_[ahead, (crossed - start) @ along].min(initial=np.inf))
    if clear == np.inf or clear <= plan.deck.thickness:
        return 0.0
    return clear if plan.floor.covers(shapely.LineString([apex, start + 0.6 * clear * along])) else 0.0
