"""How the nodes of a mesh follow the frame: with a joint, or with the cross-section of a bar.

Each rule gives (node, 3, k): w, ∂w/∂x and ∂w/∂y from the k freedoms of the frame's nodes. A movement of the
whole as a rigid body strains nothing, so the forces that pass are in equilibrium.
"""

import numpy as np
from scipy import sparse

from design.analysis.bars import Bars, Indices
from design.model.units import Array


def with_joints(offsets: Array) -> Array:
    """For nodes at `offsets` in plan from their joints; k is 6."""
    ties = np.zeros((len(offsets), 3, 6))
    ties[:, 0, 2], ties[:, 0, 3], ties[:, 0, 4] = 1.0, offsets[:, 1], -offsets[:, 0]
    ties[:, 1, 4], ties[:, 2, 3] = -1.0, 1.0
    return ties


def with_bars(points: Array, bar: Indices, bars: Bars, nodes: Array) -> Array:
    """For `points` in plan beside level bars, which bend as a cubic and twist evenly; k is 12."""
    axes, length = bars.axes[bar, :2, :2], bars.length[bar]
    x, y = np.einsum("nij,nj->in", axes, points - bars.ends[bar, 0, :2])
    s, local = x / length, np.zeros((len(bar), 3, 12))
    for first, near, far, sign in ((0, 1 - s, s, 1), (6, s, 1 - s, -1)):
        local[:, 0, first + 2] = near**2 * (1 + 2 * far)
        local[:, 1, first + 2] = -6 * sign * near * far / length
        local[:, 0, first + 4] = -sign * length * far * near**2
        local[:, 1, first + 4] = near * (2 * far - near)
        local[:, :, first + 3] = np.column_stack([y * near, -sign * y / length, near])
    local[:, 1:] = axes.transpose(0, 2, 1) @ local[:, 1:]
    return np.asarray(local @ bars.transformation(nodes)[bar])


def to_frame(places: Array, bar: Indices, joint: Indices, points: Array, bars: Bars) -> sparse.csr_array:
    """From every freedom of a frame to those of `places`. Each follows its bar, or else any joint."""
    rigid, beside = np.flatnonzero((bar < 0) & (joint >= 0)), np.flatnonzero(bar >= 0)
    shape = (3 * len(places), 6 * len(points))
    fast = with_joints(places[rigid] - points[joint[rigid], :2])
    along = with_bars(places[beside], bar[beside], bars, points)
    on_joints = _placed(fast, rigid, joint[rigid, None], shape)
    return sparse.csr_array(on_joints + _placed(along, beside, bars.nodes[bar[beside]], shape))


def _placed(blocks: Array, followers: Indices, leaders: Indices, shape: tuple[int, int]) -> sparse.csr_array:
    node, row, column = np.nonzero(blocks)
    places = (3 * followers[node] + row, 6 * leaders[node, column // 6] + column % 6)
    return sparse.coo_array((blocks[node, row, column], places), shape=shape).tocsr()
