"""The piers and spandrels of each sheet, as rectangles of its cells."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby, pairwise

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from design.analysis.bars import Indices, Mask
from design.analysis.plan import middles
from design.analysis.walls.mesh import VOID, Grid, Mesh
from design.analysis.walls.sheets import Pane

_LEAST_SPAN = 505.0
"""Over a narrower gap, a wall is no beam."""


@dataclass(frozen=True, eq=False)
class Part:
    """From the column `left` and the row `low`, up to but not including `right` and `high`."""

    grid: Grid
    left: int
    right: int
    low: int
    high: int
    deep: bool = False

    @property
    def cells(self) -> Indices:
        return self.grid.cell[self.left : self.right, self.low : self.high]

    @property
    def panes(self) -> list[Pane]:
        """The one that fills most of it first."""
        own = self.grid.pane[self.left : self.right, self.low : self.high]
        numbers, counts = np.unique(own[own != VOID], return_counts=True)
        return [self.grid.sheet.panes[number] for number in numbers[np.argsort(-counts, kind="stable")]]

    @property
    def x(self) -> tuple[float, float]:
        return float(self.grid.x[self.left]), float(self.grid.x[self.right])

    @property
    def z(self) -> tuple[float, float]:
        return float(self.grid.z[self.low]), float(self.grid.z[self.high])

    @property
    def clear(self) -> tuple[int, int]:
        """The rows between the spandrels beside it."""
        sides = [i for i in (self.left - 1, self.right) if 0 <= i < len(self.grid.pane)]
        void = self.grid.pane[sides, self.low : self.high] == VOID
        rows = np.flatnonzero(void[~void.all(axis=1)].any(axis=0))
        return (self.low + int(rows[0]), self.low + int(rows[-1]) + 1) if len(rows) else (self.low, self.high)

    @property
    def waist(self) -> int:
        """The row in the middle of those."""
        return (sum(self.clear) - 1) // 2


def find_piers(grid: Grid) -> list[Part]:
    """From the lowest up. One reaches the next floor, or a free top."""
    solid, taken = grid.pane != VOID, np.zeros(grid.pane.shape, bool)
    bands: dict[tuple[int, int, float, float], list[int]] = {}
    for number, pane in enumerate(grid.sheet.panes):
        for low, high in [] if pane.upright.infill else pairwise(map(grid.row_at, pane.levels)):
            for column in np.flatnonzero((grid.pane[:, low:high] == number).any(axis=1)).tolist():
                own = solid[column, low:high] & ~taken[column, low:high]
                reach = low + int(np.argmin(np.append(own, False)))
                if reach == high or (reach > low and not solid[column, reach : high + 1].any()):
                    bands.setdefault((low, reach, pane.thickness, round(pane.y)), []).append(column)
                    taken[column, low:reach] = True
    piers = [
        Part(grid, left, right, low, high)
        for (low, high, _, _), columns in bands.items()
        for left, right in _runs(np.isin(np.arange(len(solid)), columns))
    ]
    return sorted(piers, key=lambda part: (part.low, part.left))


def find_spandrels(grid: Grid, piers: list[Part]) -> list[Part]:
    """All that is no pier, and then the piers that nothing is under."""
    rest = grid.pane != VOID
    for pier in piers:
        rest[pier.left : pier.right, pier.low : pier.high] = False
    found = [
        Part(grid, left, right, low, high)
        for low, high in sorted({run for column in rest for run in _runs(column)})
        for left, right in _runs(np.array([(low, high) in _runs(column) for column in rest]))
    ]
    return [*found, *_deep_beams(grid, rest)]


def _runs(flags: Mask) -> list[tuple[int, int]]:
    steps = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return list(zip(steps[::2], steps[1::2], strict=True))


def _deep_beams(grid: Grid, rest: Mask) -> Iterator[Part]:
    """Wall that is further over a gap than the gap is wide takes no part in spanning it."""
    solid = grid.pane != VOID
    soffits = solid & ~np.pad(solid, ((0, 0), (1, 0)))[:, :-1]
    for number, pane in enumerate(grid.sheet.panes):
        if pane.upright.grounded and (foot := grid.row_at(pane.levels[0])) < solid.shape[1]:
            soffits[grid.pane[:, foot] == number, foot] = False
    floors = sorted({grid.row_at(level) for pane in grid.sheet.panes for level in pane.levels})
    for low in np.flatnonzero(soffits.any(axis=0)).tolist():
        for left, right in _runs(soffits[:, low]):
            enough = grid.z[low] + grid.x[right] - grid.x[left]
            cap = next((row for row in floors if grid.z[row] >= enough), floors[-1])
            highs = low + np.argmin(np.pad(solid[left:right, low:cap], ((0, 0), (0, 1))), axis=1)
            for high, run in groupby(range(left, right), dict(enumerate(highs.tolist(), left)).get):
                own = list(run)
                wide = grid.x[own[-1] + 1] - grid.x[own[0]] > _LEAST_SPAN
                if high and wide and not rest[own, low:high].all():
                    yield Part(grid, own[0], own[-1] + 1, low, high, deep=True)


def find_sections(mesh: Mesh, piers: list[Part]) -> dict[Part, list[Part]]:
    """For each pier, itself and those that are cast with it at its waist."""
    number, found = np.full(len(mesh.pane), VOID), {}
    for index, pier in enumerate(piers):
        number[pier.cells] = index
    waists: dict[float, list[int]] = {}
    for index, pier in enumerate(piers):
        waists.setdefault(float(middles(pier.grid.z)[pier.waist]), []).append(index)
    for level, own in waists.items():
        cells = np.flatnonzero((number != VOID) & (mesh.box[:, 0, 1] <= level) & (level < mesh.box[:, 1, 1]))
        meets = sparse.coo_array(
            (np.ones(2 * len(cells)), (np.repeat(number[cells], 2), mesh.nodes[cells, :2].ravel())),
            shape=(len(piers), len(mesh.points)),
        ).tocsr()
        label = connected_components(meets @ meets.T, directed=False)[1]
        found.update({piers[i]: [piers[k] for k in np.flatnonzero(label == label[i])] for i in own})
    return found
