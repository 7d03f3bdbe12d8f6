"""The ribs of a slab, from its void formers."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
import shapely
from shapely import Polygon

from design.analysis.plan import GAP, bounding_rectangle, heading, left_of, merged, polygons_of
from design.model.building import Slab
from design.model.slabs import Ribs
from design.model.units import Array

_USUAL_SPACING = 500.0
_ONE_WAY = 2.5
"""Voids that are this many times as long as wide lie between ribs that run one way."""
_IN_STEP = 15.0
_LEAST_SOLID = 410.0


@dataclass(frozen=True, eq=False)
class Ribbing:
    angle: float
    """Of the x of `ribs`, in plan."""
    ribs: Ribs
    """With its origin in plan."""
    solid: list[Polygon]
    """Where the slab has no voids."""


@lru_cache(maxsize=256)
def ribbing_of(slab: Slab, angle: float) -> Ribbing | None:
    """Where no voids are shown, a waffle along `angle` with the slab's volume of concrete is assumed."""
    if not slab.topping:
        return None
    cells = polygons_of(merged(slab.voids, GAP / 2)) if slab.voids else []
    if len(cells) > 1 and (found := _from_cells(slab, cells, angle)):
        return found
    filled = (slab.volume / slab.footprint.area - slab.topping) / max(slab.thickness - slab.topping, 1.0)
    width = _USUAL_SPACING * (1 - np.sqrt(1 - np.clip(filled, 0.05, 1.0)))
    x, y = slab.footprint.centroid.coords[0]
    ribs = Ribs(topping=slab.topping, width=round(width), spacing=_USUAL_SPACING, origin=(x, y), assumed=True)
    return Ribbing(angle, ribs, [])


def _from_cells(slab: Slab, cells: list[Polygon], angle: float) -> Ribbing | None:
    along = bounding_rectangle(max(cells, key=lambda cell: round(cell.area, -3)))[1]
    turn = (np.arctan2(along[1], along[0]) - angle + np.pi / 4) % (np.pi / 2) - np.pi / 4
    angle += float(turn) if abs(turn) > 0.01 else 0.0
    axes = np.array([heading(angle), left_of(heading(angle))])
    boxes = shapely.bounds(shapely.transform(np.array(cells), lambda points: points @ axes.T))
    sizes = np.percentile(boxes[:, 2:] - boxes[:, :2], 75, axis=0)
    # Along each axis, the rows of ribs that cross it.
    rows = {k: row for k in range(2) if sizes[k] < _ONE_WAY * sizes[1 - k] and (row := _row(boxes, k))}
    if not rows:
        return None
    spacing, width, _, _ = min(rows.values(), key=lambda row: row[1] / row[0])
    x, y = np.array([rows[k][2] if k in rows else boxes[0, k] for k in range(2)]) @ axes
    ribs = Ribs(
        topping=slab.topping or 0.0,
        width=round(width),
        spacing=round(spacing),
        along_x=1 in rows,
        along_y=0 in rows,
        origin=(float(x), float(y)),
    )
    regular = all(even and abs(pitch - spacing) < 2 for pitch, _, _, even in rows.values())
    hollow = merged(cells, 1.5 * width).buffer(_LEAST_SOLID / 2, join_style="mitre")
    solid = slab.footprint.difference(hollow).buffer(_LEAST_SOLID / 2, join_style="mitre")
    zones = polygons_of(solid.intersection(slab.footprint))
    return Ribbing(angle, replace(ribs, assumed=not regular), zones)


def _row(boxes: Array, k: int) -> tuple[float, float, float, bool] | None:
    """Along the axis `k`: the pitch and width of the ribs, the place of one, and whether all keep step."""
    low, high, side, other = boxes[:, k], boxes[:, k + 2], boxes[:, 1 - k], boxes[:, 3 - k]
    sample = slice(None, None, 1 + len(boxes) // 400)
    gaps = low - high[sample, None]
    abreast = np.minimum(other, other[sample, None]) - np.maximum(side, side[sample, None]) > GAP
    nearest = np.where(abreast & (gaps > GAP / 2), gaps, np.inf).min(axis=1)
    if not (found := np.isfinite(nearest)).any():
        return None
    width = float(np.percentile(nearest[found], 40, method="lower"))
    spacing = round(float(np.percentile(high - low, 75, method="higher")) + width)
    axes = (high[sample] + nearest / 2)[np.abs(nearest - width) < _IN_STEP]
    off = np.abs((axes - axes[:, None] + spacing / 2) % spacing - spacing / 2) < _IN_STEP
    lead = int(off.sum(axis=1).argmax())
    return spacing, width, float(axes[lead]), bool(off[lead].mean() > 0.9)
