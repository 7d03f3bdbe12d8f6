"""Where each pier and spandrel really ends, and the cuts at which its forces are read."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from design.analysis.bars import Indices
from design.analysis.plan import GAP, middles, snap
from design.analysis.walls.cuts import Cuts
from design.analysis.walls.mesh import VOID
from design.analysis.walls.parts import Part
from design.analysis.walls.sheets import stretches_at
from design.model.units import Array

_STRIP = 1000.0
_AS_A_COLUMN = [2, 0, 1]


@dataclass(frozen=True, kw_only=True, eq=False)
class CutPier:
    """Its fields of indices are numbers of cuts."""

    part: Part
    ends: tuple[float, float]
    section: list[Part]
    centroid: Array
    """Of `section`, in the world's plan."""
    own: Indices
    whole: Indices
    strips: Indices
    """Shape (strip, station)."""
    widths: Array
    across: Indices
    heights: Array
    """Of each cut in `across`."""


def true_ends(part: Part) -> tuple[float, float]:
    """The mesh stops at the axis of a wall that it meets, and the concrete at one of its faces."""
    grid, (x0, x1) = part.grid, part.x
    level = float(middles(grid.z)[part.waist])
    stretches = [each for pane in part.panes for each in stretches_at(pane.solid, level)]
    own = [(a, b) for a, b in stretches if min(b, x1) - max(a, x0) > GAP / 2]
    if not own:
        return x0, x1
    reach = 400.0 + GAP
    start, end = min(a for a, _ in own), max(b for _, b in own)
    beside = np.pad(grid.pane[:, part.waist] != VOID, 1)
    start = start if abs(start - x0) < (reach if not beside[part.left] else 2 * GAP) else x0
    end = end if abs(end - x1) < (reach if not beside[part.right + 1] else 2 * GAP) else x1
    return snap(start), snap(end)


def cut_piers(cuts: Cuts, sections: dict[Part, list[Part]], pressed: set[Part]) -> list[CutPier]:
    ends = {part: true_ends(part) for part in sections}
    centres = {part: part.grid.sheet.world(sum(ends[part]) / 2, part.panes[0].y, 0.0) for part in sections}
    areas = {part: (ends[part][1] - ends[part][0]) * part.panes[0].thickness for part in sections}
    found = []
    for part, section in sections.items():
        grid, rows = part.grid, slice(part.low, part.high)
        up, axes = np.outer(grid.z[part.low : part.high + 1], [0, 0, 1]), grid.sheet.axes[_AS_A_COLUMN]
        centroid = np.average([centres[leg] for leg in section], 0, [areas[leg] for leg in section])
        own = whole = cuts.across(part.cells, centres[part] + up, axes)
        if len(section) > 1:
            cells = np.concatenate([leg.grid.cell[leg.left : leg.right, rows] for leg in section])
            whole = cuts.across(cells, centroid + up, axes)
        lines = _strip_lines(part)
        middle = grid.sheet.world(middles(grid.x[lines]), part.panes[0].y, 0.0)
        strips = [
            cuts.across(grid.cell[a:b, rows], centre + up, axes)
            for (a, b), centre in zip(pairwise(lines.tolist()), middle, strict=True)
        ]
        # The mesh may be longer than the concrete, which then has to take all of its forces.
        shrinking = min(1.0, (ends[part][1] - ends[part][0]) / (part.x[1] - part.x[0]))
        across, heights = _across(cuts, part) if part in pressed else (np.zeros(0, np.intp), np.zeros(0))
        found.append(
            CutPier(
                part=part,
                ends=ends[part],
                section=section,
                centroid=centroid[:2],
                own=own,
                whole=whole,
                strips=np.array(strips),
                widths=np.diff(grid.x[lines]) * shrinking,
                across=across,
                heights=heights,
            )
        )
    return found


def _strip_lines(part: Part) -> Indices:
    x = part.grid.x[part.left : part.right + 1]
    wanted = np.linspace(x[0], x[-1], max(1, round((x[-1] - x[0]) / _STRIP + 0.13)) + 1)
    return np.unique(part.left + np.abs(x - wanted[:, None]).round().argmin(axis=1)).astype(np.intp)


def _across(cuts: Cuts, part: Part) -> tuple[Indices, Array]:
    rows = [Part(part.grid, part.left, part.right, row, row + 1) for row in range(part.low, part.high)]
    heights = np.diff(part.grid.z[part.low : part.high + 1])
    return np.concatenate([cut_spandrel(cuts, row) for row in rows]), np.repeat(heights, len(part.cells) + 1)


def cut_spandrel(cuts: Cuts, part: Part) -> Indices:
    sheet, x = part.grid.sheet, part.grid.x[part.left : part.right + 1]
    thinnest = min(part.panes, key=lambda pane: pane.thickness)
    return cuts.upright(part.cells, sheet.world(x, thinnest.y, sum(part.z) / 2), sheet.axes)
