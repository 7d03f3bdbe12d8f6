"""A footing that lies partly over a deeper one bears on it, through the fill or directly."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from design.analysis.plan import GAP, Finder
from design.analysis.soil.blocks import Block
from design.analysis.soil.rows import resultants
from design.analysis.soil.shapes import in_axes
from design.analysis.soil.ties import weight_of
from design.model.foundations import Burden, Form, Foundation

Loaded = tuple[Block, Foundation, Burden]


def over_one_another(every: Sequence[Loaded]) -> Iterator[tuple[int, int]]:
    """The upper and the lower of each pair, from the top down. A raft is a floor over what is under it."""
    blocks = [block for block, _, _ in every]
    finder = Finder(blocks)
    for upper in sorted(range(len(every)), key=lambda i: -blocks[i].bottom):
        block, foundation, _ = every[upper]
        for lower in finder.indices(block.footprint, -np.inf, block.bottom - GAP):
            shared = block.footprint.intersection(blocks[lower].footprint)
            if foundation.form is not Form.RAFT and not shared.buffer(-GAP / 2).is_empty:
                yield upper, lower


def with_the_upper(lower: Loaded, upper: Loaded) -> Burden:
    """The lower one takes the plane pressure of the other, over the plan that they share."""
    (block, foundation, burden), (over, above, on_it) = lower, upper
    shared = block.footprint.intersection(over.footprint)
    offset = np.array(in_axes(above, shared).centroid.coords[0]) - above.outline.centroid.coords[0]
    moments = resultants(on_it)
    moments = moments[:, 1:] - moments[:, :1] * above.outline.centroid.coords[0]
    force = (weight_of(above, on_it) + moments @ (12 * offset / above.size**2)) * shared.area
    piece = in_axes(foundation, shared)
    box = shapely.bounds(piece).reshape(1, 2, 2)
    lever = np.r_[1.0, piece.centroid.coords[0] - box[0].mean(axis=0)]
    return replace(
        burden,
        boxes=np.concatenate([burden.boxes, box]),
        seats=np.r_[burden.seats, -1],
        patches=np.concatenate(
            [burden.patches, np.outer(force / above.outline.area, lever)[:, None]], axis=1
        ),
    )
