"""Where drift is measured: at every column and wall from level to level, and at the edges of rigid floors."""

from dataclasses import dataclass

import numpy as np

from design.analysis.bars import Indices, Mask
from design.analysis.lateral.blocks import AT_THE_BASE, SAME_LEVEL, Block
from design.analysis.plan import heading
from design.analysis.solved import Solved
from design.model.units import Array

_MAIN_FLOOR = 0.25
"""The least share of its level's weight for a floor's twist to count."""


@dataclass(frozen=True, kw_only=True, eq=False)
class Gauges:
    """Along one axis, a gauge to a row."""

    nodes: Indices
    """Shape (gauge, 2): the foot and the head."""
    reading: Array
    """Shape (gauge, 2, 6): the drift, over the height, for a unit movement of each freedom of these."""
    level: Indices
    upright: Mask
    """It is a column or wall, and no edge."""
    edges: Indices
    """Shape (floor, 2): the gauges at the two edges of each rigid floor."""
    levels: int

    def drifts(self, moved: Array) -> Array:
        """From (case, node, 6) to (case, gauge)."""
        return np.asarray(np.einsum("cgek,gek->cg", moved[:, self.nodes], self.reading))

    def worst(self, drifts: Array) -> Array:
        """By level."""
        found = np.zeros(self.levels)
        np.maximum.at(found, self.level, np.abs(drifts))
        return found

    def mean(self, drifts: Array) -> Array:
        """By level: half way between the edges, or with no rigid floor, the mean of the uprights."""
        edged = np.isin(self.level, self.level[self.edges])
        used = np.where(edged, ~self.upright, self.upright)
        count = np.bincount(self.level, used, self.levels)
        return np.asarray(np.abs(np.bincount(self.level, drifts * used, self.levels)) / np.maximum(count, 1))

    def twist(self, drifts: Array) -> Array:
        """By level: the drift at the worst edge over the mean of the two; 1 with no rigid floor."""
        pairs, found = drifts[self.edges], np.ones(self.levels)
        ratios = np.abs(pairs).max(axis=1) / np.maximum(np.abs(pairs.mean(axis=1)), 1e-12)
        np.maximum.at(found, self.level[self.edges[:, 0]], np.minimum(ratios, 9.99))
        return found


def find_gauges(solved: Solved, block: Block, axis: int) -> Gauges:
    points, masses = solved.frame.frame.points, block.masses
    lifts = np.array(_lifts(solved, block, axis), np.intp).reshape(-1, 3)
    across = points[lifts[:, 1], :2] @ masses.axes[1 - axis]
    rows, places = list(range(len(lifts))), list(across)
    diaphragms = {int(each.nodes.min()): each.nodes for each in solved.frame.frame.diaphragms}
    for lump, plan in enumerate(masses.plans):
        level = block.level_of[lump]
        if plan is None or masses.weight[lump] < _MAIN_FLOOR * block.weights[level]:
            continue
        under = np.flatnonzero(np.isin(lifts[:, 1], diaphragms[int(masses.node[lump])]))
        if len(under := _of_the_usual_height(under, lifts, points)):
            for edge in block.extent(plan)[1 - axis]:
                rows.append(int(under[np.argmin(np.abs(across[under] - edge).round())]))
                places.append(edge)
    nodes, reading = lifts[rows, :2], np.zeros((len(rows), 2, 6))
    reading[:, :, :2] = masses.axes[axis]
    # A floor that turns anticlockwise moves against x on its +y side, and along y on its +x side.
    reading[:, :, 5] = ((np.array(places) - across[rows]) * (-1, 1)[axis])[:, None]
    heights = points[nodes[:, 1], 2] - points[nodes[:, 0], 2]
    return Gauges(
        nodes=nodes,
        reading=reading * np.array([-1, 1])[:, None] / heights[:, None, None],
        level=lifts[rows, 2],
        upright=np.arange(len(rows)) < len(lifts),
        edges=np.arange(len(lifts), len(rows)).reshape(-1, 2),
        levels=len(block.levels),
    )


def _of_the_usual_height(rows: Indices, lifts: Indices, points: Array) -> Indices:
    """A column through two storeys, or on a deeper footing, would pass for a twist of the floor."""
    heights = points[lifts[rows, 1], 2] - points[lifts[rows, 0], 2]
    usual = np.quantile(heights, 0.5, method="lower") if len(rows) else 0.0
    return np.asarray(rows[np.abs(heights - usual) < AT_THE_BASE])


def _lifts(solved: Solved, block: Block, axis: int) -> list[tuple[int, int, int]]:
    """The foot, head and level of each upright between one level and the next.

    A wall that no floor holds says nothing of the storey when it bends out of its plane.
    """
    points, found = solved.frame.frame.points, []
    tied = {node for each in solved.frame.frame.diaphragms for node in each.nodes.tolist()}
    for upright in block.uprights:
        nodes = np.array([zone.joint for zone in solved.model.skeleton.zones[upright]])
        if solved.sway.unstable.intersection(nodes.tolist()):
            continue
        z = points[nodes, 2]
        across = upright.is_wall and abs(heading(upright.posts[0].angle) @ block.masses.axes[axis]) < 0.9
        foot = max(int(np.searchsorted(z, block.base + AT_THE_BASE)) - 1, 0)
        for number, level in enumerate(block.levels):
            head = int(np.argmin(np.abs(z - level.axis).round()))
            if abs(z[head] - level.axis) < SAME_LEVEL and z[head] - z[foot] > SAME_LEVEL:
                if not across or nodes[head] in tied:
                    found.append((int(nodes[foot]), int(nodes[head]), number))
                foot = head
    return found
